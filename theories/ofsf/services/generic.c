/* Generic elimination (Dolzmann, Sturm and Weispfenning 1998): virtual substitution that assumes
 * leading coefficients in the parameters not to be 0, and so leaves out the degenerate cases. */
#include "theories/ofsf/services/services.h"

#include "core/logic/minimise.h"
#include "core/logic/normal_form.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/services/positive.h"
#include "theories/ofsf/services/tuning.def"
#include "theories/ofsf/substitution/driver.h"

typedef struct generic_problem {
    const theory *theory;
    const formula *formula, *given; /* as the user sees them */
    map parameters;                 /* about which something may be assumed */
    formula_list assumed;
} generic_problem;

static generic_problem problem_of(const invocation *call, const formula *f, const formula *given,
                                  const value *except)
{
    generic_problem p = {.theory = call->theory, .formula = f, .given = given};
    term_list variables = {0}, excepted = {0};
    if (f)
        formula_free_variables(f, &variables);
    command_variables(except, &excepted);
    for (size_t i = 0; i < variables.count; i++)
        if (!term_list_has(&excepted, variables.items[i]))
            map_add(&p.parameters, variables.items[i]);
    vector_clear(&variables);
    vector_clear(&excepted);
    return p;
}

static const formula *all_assumed(elim_env *env, const generic_problem *p)
{
    return formula_and(env, p->given,
                       formula_junction(env, FORMULA_AND, p->assumed.items, p->assumed.count));
}

/* {assumptions, result}, with the user's own first. The problem is cleared. */
static const value *problem_finish(elim_env *env, generic_problem *p, const formula *own,
                                   const value *result)
{
    formula_list atoms = {0};
    value_list listed = {0};
    formula_list_add_parts(&atoms, FORMULA_AND, own);
    for (size_t i = 0; i < atoms.count + p->assumed.count; i++)
        vector_push(&listed,
                    value_formula(env, i < atoms.count ? atoms.items[i]
                                                       : p->assumed.items[i - atoms.count]));
    vector_clear(&atoms);
    vector_clear(&p->assumed);
    map_clear(&p->parameters);
    return value_pair(env, value_list_finish(env, &listed), result);
}

/* Makes the assumptions, and returns what is left to eliminate under them. */
static const formula *substitute(elim_env *env, generic_problem *p, substitution_reach reach)
{
    driver d = {.theory = p->theory, .reach = reach, .generic = &p->parameters};
    d.must_finish = reach == SUBSTITUTE_QUADRATIC;
    d.assumption = service_lower_assumption(env, p->theory, p->given);
    const formula *rest = driver_run(env, &d, service_lower(env, p->theory, p->formula));
    for (size_t i = 0; rest && i < d.assumed.count; i++)
        vector_push(&p->assumed, d.assumed.items[i]);
    driver_clear(&d);
    if (reach == SUBSTITUTE_QUADRATIC && env_recover(env, FAILURE_UNSUPPORTED))
        return substitute(env, p, SUBSTITUTE_LINEAR);
    return rest;
}

static const formula *eliminate_generically(elim_env *env, generic_problem *p)
{
    const formula *rest = substitute(env, p, SUBSTITUTE_QUADRATIC);
    return rest ? service_eliminate(env, p->theory, rest, all_assumed(env, p), NULL) : NULL;
}

/* Whether the result is shown, within the steps, to be right in the degenerate case too. */
static bool holds_in_case(elim_env *env, const generic_problem *p, const formula *result,
                          const formula *degenerate, uint64_t steps)
{
    env_quota quota = env_quota_begin(env, steps);
    const formula *differ =
        formula_not(env, formula_binary(env, FORMULA_EQUIV, p->formula, result));
    const formula *f = formula_and(env, formula_and(env, all_assumed(env, p), degenerate), differ);
    term_list variables = {0};
    if (f)
        formula_free_variables(f, &variables);
    f = service_eliminate(env, p->theory, formula_quantify(env, FORMULA_EX, &variables, f), NULL,
                          NULL);
    vector_clear(&variables);
    return !env_quota_end(env, quota) && !env_recover(env, FAILURE_UNSUPPORTED) && f &&
           f->kind == FORMULA_FALSE;
}

/* The latest assumptions go first, since they are the most involved. */
static void drop_needless(elim_env *env, generic_problem *p, const formula *result)
{
    bool paused = explain_pause(env);
    for (size_t i = p->assumed.count; result && i-- > 0 && !env_should_stop(env);) {
        const formula *atom = p->assumed.items[i];
        p->assumed.items[i] = formula_truth(env, true);
        if (!holds_in_case(env, p, result, formula_opposite(env, atom),
                           tuned(env, generic_case_steps))) {
            p->assumed.items[i] = atom;
            continue;
        }
        p->assumed.count--;
        for (size_t j = i; j < p->assumed.count; j++)
            p->assumed.items[j] = p->assumed.items[j + 1];
    }
    explain_resume(env, paused);
}

static bool has_sum(const formula_list *atoms)
{
    bool found = false;
    for (size_t i = 0; i < atoms->count; i++)
        found |= atoms->items[i]->poly->count > 1;
    return found;
}

/* A coefficient such as a - b may vanish in a harmless case, say for a right angle, and yet be
 * needed since it also vanishes at a = b = 0. So the assumptions are thinned out once more, with
 * "x <> 0" on offer for each parameter. */
static void weaken_assumptions(elim_env *env, generic_problem *p, const formula *result)
{
    drop_needless(env, p, result);
    if (!result || !has_sum(&p->assumed))
        return;
    generic_problem other = *p;
    other.assumed = (formula_list){0};
    for (size_t i = 0; i < p->parameters.count; i++)
        vector_push(&other.assumed,
                    formula_atom(env, RELATION_NE, poly_term(env, p->parameters.entries[i].key)));
    for (size_t i = 0; i < p->assumed.count; i++)
        if (!poly_as_term(p->assumed.items[i]->poly))
            vector_push(&other.assumed, p->assumed.items[i]);
    drop_needless(env, &other, result);
    bool is_better = other.assumed.count <= p->assumed.count;
    env_quota quota = env_quota_begin(env, tuned(env, generic_case_steps));
    is_better = is_better && service_satisfy(env, p->theory, all_assumed(env, &other), NULL,
                                             NULL) == VERDICT_SAT;
    if (!env_quota_end(env, quota) && is_better) {
        formula_list worse = p->assumed;
        p->assumed = other.assumed;
        other.assumed = worse;
    }
    vector_clear(&other.assumed);
}

static const value *run_generic(const invocation *call, bool is_positive, bool with_answers)
{
    elim_env *env = call->env;
    const formula *f = call->arguments[0]->formula, *own = call->arguments[1]->formula;
    const formula *given = is_positive ? formula_and(env, own, positive_parameters(env, f)) : own;
    generic_problem p =
        problem_of(call, is_positive ? positive_restrict(env, f) : f, given, call->arguments[2]);
    if (with_answers) {
        bool assumed = substitute(env, &p, SUBSTITUTE_QUADRATIC);
        return problem_finish(
            env, &p, own, assumed ? answers_value(call, p.formula, all_assumed(env, &p)) : NULL);
    }
    const formula *result = eliminate_generically(env, &p);
    weaken_assumptions(env, &p, result);
    return problem_finish(env, &p, own, value_formula(env, result));
}

static const value *run_rlgqe(const invocation *call)
{
    return run_generic(call, false, false);
}

static const value *run_rlgqea(const invocation *call)
{
    return run_generic(call, false, true);
}

static const value *run_rlposgqe(const invocation *call)
{
    return run_generic(call, true, false);
}

static const value *run_rlposgqea(const invocation *call)
{
    return run_generic(call, true, true);
}

/* The generic case, and then each one in which the first assumption to fail is that one. */
static const value *run_rlqeg(const invocation *call)
{
    elim_env *env = call->env;
    const formula *given = service_lower_assumption(env, call->theory, call->arguments[1]->formula);
    generic_problem p = problem_of(call, call->arguments[0]->formula, given, NULL);
    const formula *result = given ? eliminate_generically(env, &p) : NULL;
    while (result && p.assumed.count > 0) {
        const formula *atom = vector_pop(&p.assumed), *degenerate = formula_opposite(env, atom);
        const formula *there = formula_and(env, degenerate, p.formula);
        const formula *other =
            service_eliminate(env, call->theory, there, all_assumed(env, &p), NULL);
        result = formula_or(env, formula_and(env, atom, result), other);
    }
    vector_clear(&p.assumed);
    map_clear(&p.parameters);
    return value_formula(env,
                         result ? service_eliminate(env, call->theory, result, given, NULL) : NULL);
}

static bool has_only_parameters(const generic_problem *p, const formula *atom)
{
    map terms = {0};
    poly_gather_terms(&terms, atom->poly);
    bool only = true;
    for (size_t i = 0; i < terms.count; i++)
        only &= map_has(&p->parameters, terms.entries[i].key);
    map_clear(&terms);
    return only;
}

static const value *run_rlgentheo(const invocation *call)
{
    elim_env *env = call->env;
    const formula *own = call->arguments[0]->formula;
    const formula *given = service_lower_assumption(env, call->theory, own);
    const formula *f = service_lower(env, call->theory, call->arguments[1]->formula);
    f = f && given ? simplify(env, call->theory, formula_rename_apart(env, f), given) : NULL;
    generic_problem p = problem_of(call, f, given, call->arguments[2]);
    formula_list atoms = {0};
    if (f)
        formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count && !env_should_stop(env); i++) {
        const formula *atom = atoms.items[i];
        if (relation_mirror(atom->relation) != atom->relation || !has_only_parameters(&p, atom))
            continue;
        atom = formula_atom(env, RELATION_NE, atom->poly);
        const formula *more = formula_and(env, all_assumed(env, &p), atom);
        const formula *shorter = simplify(env, call->theory, f, more);
        if (shorter && shorter != f &&
            service_satisfy(env, call->theory, more, NULL, NULL) == VERDICT_SAT) {
            vector_push(&p.assumed, atom);
            f = shorter;
        }
    }
    vector_clear(&atoms);
    f = env_failed(env) ? NULL : service_simplify(env, call->theory, f, all_assumed(env, &p));
    return problem_finish(env, &p, own, value_formula(env, f));
}

#define GENERIC_PARAMETERS                                                                         \
    {                                                                                              \
        {"formula", PARAMETER_FORMULA, false}, {"assume", PARAMETER_CONJUNCTION, true},            \
        {                                                                                          \
            "except", PARAMETER_VARIABLES, true                                                    \
        }                                                                                          \
    }

const command rlgqe_command = {
    .name = "rlgqe",
    .aliases = "rlgcad rlghqe",
    .parameters = GENERIC_PARAMETERS,
    .needs_context = true,
    .summary = "Eliminates quantifiers, assuming that leading coefficients are not 0.",
    .details = "The result is {assumptions, formula}; the formula is equivalent to the input where "
               "the assumptions hold. One that is shown to be needless is dropped. Nothing is "
               "assumed about the variables in except. rlgcad and rlghqe are other names for the "
               "same method: virtual substitution, and then rlqe.",
    .example = "rlset ofsf$ rlgqe ex(x, a*x = b);",
    .run = run_rlgqe,
};

const command rlgqea_command = {
    .name = "rlgqea",
    .parameters = GENERIC_PARAMETERS,
    .needs_context = true,
    .summary = "Gives {assumptions, answers}: the answers of rlqea in the generic case.",
    .example = "rlset ofsf$ rlgqea ex(x, a*x = b);",
    .run = run_rlgqea,
};

const command rlposgqe_command = {
    .name = "rlposgqe",
    .parameters = GENERIC_PARAMETERS,
    .needs_context = true,
    .summary = "As rlgqe, with all variables, free and bound, taken to be positive.",
    .example = "rlset ofsf$ rlposgqe ex(x, (a - b)*x = c);",
    .run = run_rlposgqe,
};

const command rlposgqea_command = {
    .name = "rlposgqea",
    .parameters = GENERIC_PARAMETERS,
    .needs_context = true,
    .summary = "As rlgqea, with all variables, free and bound, taken to be positive.",
    .example = "rlset ofsf$ rlposgqea ex(x, (a - b)*x = c);",
    .run = run_rlposgqea,
};

const command rlqeg_command = {
    .name = "rlqeg",
    .parameters = {{"formula", PARAMETER_FORMULA, false}, {"assume", PARAMETER_CONJUNCTION, true}},
    .needs_context = true,
    .summary = "As rlqe, by generic elimination and then the cases that it has left out.",
    .example = "rlset ofsf$ rlqeg ex(x, a*x + b = 0);",
    .run = run_rlqeg,
};

const command rlgentheo_command = {
    .name = "rlgentheo",
    .parameters = {{"assume", PARAMETER_CONJUNCTION, false},
                   {"formula", PARAMETER_FORMULA, false},
                   {"except", PARAMETER_VARIABLES, true}},
    .needs_context = true,
    .summary =
        "Gives {assumptions, formula}: the formula simplified as if none of its equations in "
        "the free variables held.",
    .details = "Nothing is assumed about the variables in except, or against what is given.",
    .example = "rlset ofsf$ rlgentheo({a > 0}, a*b = 0 or c > 0, {c});",
    .run = run_rlgentheo,
};
