/* Linear formulas are solved for one unknown after the other. For the rest, a decomposition takes
 * turns with that method where the last unknown allows it. */
#include "theories/ofsf/reduce/reduce.h"

#include "core/logic/block.h"
#include "core/logic/portfolio.h"
#include "core/logic/traverse.h"
#include "theories/linear/linear.h"
#include "theories/ofsf/reduce/parameters.h"
#include "theories/ofsf/reduce/systems.h"
#include "theories/ofsf/reduce/tuning.def"
#include "theories/ofsf/strategy.h"
#include "theories/ofsf/strategy/contest.h"

static void *start_cells(elim_env *env, const task *job)
{
    describer *self = memory_new(1, sizeof *self);
    cylinder_init(env, &self->cells, job->shared);
    return self;
}

/* One parameter is treated as the first unknown. */
static const formula *write_all(writer *w, const reduction *r)
{
    cell *root = &w->describer->cells.root;
    if (w->describer->cells.parameters > 1)
        return write_by_parameters(w, r);
    const void *d = describe(w->env, w->describer, root);
    if (!d || d == line_indifferent)
        return formula_truth(w->env, false);
    return write_description(w, d, 0, root);
}

static const formula *resume_cells(elim_env *env, const task *job, void *state)
{
    describer *self = state;
    while (!env_should_stop(env) && cylinder_project(env, &self->cells)) {
        writer w = {env, .describer = self};
        const formula *f = write_all(&w, job->shared);
        vector_clear(&w.values);
        if (!w.unwritten.of || env_failed(env))
            return env_failed(env) ? NULL : f;
        cylinder_add_residue(env, &self->cells, w.unwritten.nullified_at, w.unwritten.of);
    }
    return NULL;
}

static void free_cells(void *state)
{
    describer_clear(state);
    free(state);
}

static const method by_cells = {
    .name = "solving by cells",
    .first_turn = &tuning_reduce_cells_turn,
    .start = start_cells,
    .resume = resume_cells,
    .free = free_cells,
};

static bool has_linear_factors(elim_env *env, const task *job)
{
    const reduction *r = job->shared;
    formula_list atoms = {0};
    formula_atoms(r->formula, &atoms);
    bool can_factor = true;
    for (size_t i = 0; i < atoms.count; i++)
        can_factor &=
            poly_degree(atoms.items[i]->poly, vector_last(r->unknowns)) <= PROJECTOR_MAX_DEGREE;
    vector_clear(&atoms);
    return can_factor && reduce_has_linear_factors(env, r);
}

static const formula *resume_bounds(elim_env *env, const task *job, void *state)
{
    (void)job;
    return reduce_last_unknown(env, state);
}

static const method by_bounds = {
    .name = "solving by bounds",
    .applies = has_linear_factors,
    .needs = "factors that are linear in the last unknown",
    .first_turn = &tuning_reduce_bounds_turn,
    .resume = resume_bounds,
};

static const formula *solve_by_portfolio(elim_env *env, const reduction *r)
{
    static const method *const methods[] = {&by_cells, &solve_by_points, &by_bounds, NULL};
    reduction own = *r;
    if (linear_accepts(r->formula) && linear_accepts(r->assumption))
        return reduce_last_unknown(env, r);
    return portfolio_solve(env, methods, (task){r->theory, r->formula, r->assumption, &own});
}

/* The conjuncts that have a parameter which no conjunct with an unknown has, and the others. */
static const formula *split_off_conditions(elim_env *env, const reduction *r, const formula **rest)
{
    formula_list with = {0}, without = {0}, outer = {0};
    term_list own = {0};
    block_partition(r->unknowns, r->formula, &with, &without);
    for (size_t i = 0; i < with.count; i++)
        gather_indeterminates(&own, with.items[i]);
    for (size_t i = 0; i < without.count; i++) {
        formula_list *side = block_is_closed(&own, without.items[i]) ? &with : &outer;
        vector_push(side, without.items[i]);
    }
    vector_clear(&own);
    vector_clear(&without);
    *rest = formula_list_finish(env, FORMULA_AND, &with);
    return formula_list_finish(env, FORMULA_AND, &outer);
}

static const formula *solve(elim_env *env, const reduction *r)
{
    if (linear_accepts(r->formula))
        return solve_by_portfolio(env, r);
    reduction outer = *r, inner = *r;
    outer.formula = split_off_conditions(env, r, &inner.formula);
    if (outer.formula->kind != FORMULA_TRUE) { /* they would add dimensions to the cells */
        const formula *condition = reduce(env, &outer);
        inner.assumption = formula_and(env, r->assumption, outer.formula);
        return formula_decides(FORMULA_AND, condition)
                   ? condition
                   : formula_and(env, condition, reduce(env, &inner));
    }
    const poly *determinant = NULL;
    const formula *regular = solve_by_cramer(env, r, &determinant);
    if (!regular)
        return env_failed(env) ? NULL : solve_by_portfolio(env, r);
    reduction singular = *r;
    singular.formula = formula_and(env, r->formula, formula_sign(env, RELATION_EQ, determinant));
    singular.solve = solve_by_portfolio;
    return formula_or(env, regular, reduce(env, &singular));
}

/* Merging makes up for needless polynomials, so the result of the elimination is shortened only if
 * it is too long to be solved at once. */
const formula *reduce_reals(elim_env *env, const theory *t, const formula *f,
                            const term_list *unknowns, const formula *assumption)
{
    reduction r = {t, f, unknowns, assumption, false, solve};
    if (!f->has_quantifier)
        return reduce(env, &r);
    contest *c = strategy_contest(env, t, f, assumption);
    const formula *solved = NULL;
    r.formula = c ? contest_find(env, c) : NULL;
    if (r.formula && !c->shortened) {
        env_quota quota = env_quota_begin(env, tuned(env, reduce_unshortened_steps));
        solved = reduce(env, &r);
        if (env_quota_end(env, quota) || env_recover(env, FAILURE_UNSUPPORTED))
            solved = NULL;
    }
    if (!solved && !env_failed(env))
        r.formula = contest_finish(env, c);
    contest_free(c);
    return solved || env_failed(env) ? solved : reduce(env, &r);
}
