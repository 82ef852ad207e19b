/* A conjunction is decided by eliminating all its variables, and a model is an answer. */
#include "theories/terms/talp/solver.h"

#include "core/logic/conflict.h"
#include "core/logic/traverse.h"
#include "theories/terms/talp/eliminate.h"
#include "theories/terms/talp/literal.h"

typedef struct term_solver {
    solver base;
    const talp *algebra;
    const formula *satisfiable; /* the conjunction of the last check */
} term_solver;

typedef struct term_model {
    model base;
    const talp *algebra;
    map values; /* term -> its ground value */
} term_model;

static void gather_variables(const talp *algebra, const formula *f, term_list *variables)
{
    map terms = {0};
    formula_gather_all(&terms, f);
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        if (term_theory_is_variable_name(&algebra->language.base, t))
            vector_push(variables, t);
    }
    map_clear(&terms);
}

static fraction model_value(elim_env *env, model *self, const term *x)
{
    term_model *m = (term_model *)self;
    map_entry *entry = map_enter(&m->values, poly_term(env, x));
    if (!entry->value)
        entry->value = term_theory_is_variable_name(&m->algebra->language.base, x)
                           ? talp_first_ground_term(env, m->algebra)
                           : entry->key;
    return fraction_poly(env, entry->value);
}

static const formula *evaluate_atom(elim_env *env, const formula *atom, void *context)
{
    term_model *m = context;
    term_list variables = {0};
    gather_variables(m->algebra, atom, &variables);
    for (size_t i = 0; i < variables.count; i++)
        model_value(env, &m->base, variables.items[i]);
    vector_clear(&variables);
    return talp_normal_atom(env, m->algebra, atom, &m->values);
}

static bool model_holds(elim_env *env, model *self, const formula *f)
{
    const formula *truth = formula_map_atoms(env, f, evaluate_atom, self);
    return truth && truth->kind == FORMULA_TRUE;
}

static const formula *conjunction(elim_env *env, const formula_list *literals)
{
    return formula_junction(env, FORMULA_AND, literals->items, literals->count);
}

static const formula *model_project(elim_env *env, model *self, const term_list *variables,
                                    const formula_list *literals, fraction *witness)
{
    const talp *algebra = ((term_model *)self)->algebra;
    const formula *result = NULL;
    answer_list found = {0};
    bool paused = explain_pause(env);
    if (witness)
        talp_witnesses(env, algebra, variables, conjunction(env, literals), &found);
    else
        result = talp_project(env, algebra, variables, conjunction(env, literals));
    explain_resume(env, paused);
    for (size_t i = 0; i < found.count && !result; i++) {
        if (!model_holds(env, self, found.items[i].condition))
            continue;
        result = found.items[i].condition;
        for (size_t k = 0; k < variables->count; k++)
            witness[k] = found.items[i].values[k];
    }
    answer_list_clear(&found);
    return env_failed(env) ? NULL : result;
}

static void model_free(model *self)
{
    map_clear(&((term_model *)self)->values);
    free(self);
}

static verdict decide(elim_env *env, solver *self, const formula_list *literals)
{
    const talp *algebra = ((const term_solver *)self)->algebra;
    const formula *f = conjunction(env, literals);
    if (!f)
        return VERDICT_FAILED;
    term_list variables = {0};
    gather_variables(algebra, f, &variables);
    bool paused = explain_pause(env);
    const formula *truth = talp_project(env, algebra, &variables, f);
    explain_resume(env, paused);
    vector_clear(&variables);
    return !truth ? VERDICT_FAILED : truth->kind == FORMULA_TRUE ? VERDICT_SAT : VERDICT_UNSAT;
}

static verdict solver_check(elim_env *env, solver *self, const formula_list *literals, effort how,
                            formula_list *conflict)
{
    term_solver *s = (term_solver *)self;
    if (how == EFFORT_QUICK)
        return VERDICT_OPEN;
    s->satisfiable = conjunction(env, literals);
    return conflict_check(env, self, decide, literals, conflict);
}

static model *solver_new_model(elim_env *env, solver *self)
{
    static const model_ops ops = {
        .holds = model_holds, .value = model_value, .project = model_project, .free = model_free};
    const term_solver *s = (term_solver *)self;
    term_list variables = {0};
    answer_list found = {0};
    term_model *m = NULL;
    gather_variables(s->algebra, s->satisfiable, &variables);
    bool paused = explain_pause(env);
    if (talp_witnesses(env, s->algebra, &variables, s->satisfiable, &found)) {
        m = memory_new(1, sizeof *m);
        *m = (term_model){.base = {&ops}, .algebra = s->algebra};
        for (size_t i = 0; i < variables.count; i++)
            map_put(&m->values, poly_term(env, variables.items[i]),
                    found.items[0].values[i].numerator);
    }
    explain_resume(env, paused);
    answer_list_clear(&found);
    vector_clear(&variables);
    return m ? &m->base : NULL;
}

static void solver_free(solver *self)
{
    free(self);
}

solver *talp_new_solver(elim_env *env, const theory *self, const formula *f)
{
    static const solver_ops ops = {
        .check = solver_check, .new_model = solver_new_model, .free = solver_free};
    (void)f;
    const talp *algebra = talp_of(self);
    if (!algebra->is_infinite && algebra->constant_count == 0)
        return env_unsupported(env, "the signature has no constant, so there are no ground terms");
    return memory_copy(&(term_solver){.base = {&ops}, .algebra = algebra}, 1, sizeof(term_solver));
}
