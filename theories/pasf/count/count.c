#include "theories/pasf/count/count.h"

#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/portfolio.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/count/methods.h"
#include "theories/pasf/nonlinear/nonlinear.h"
#include "theories/pasf/numeric/abstraction.h"
#include "theories/pasf/numeric/numeric.h"
#include "theories/pasf/numeric/shortening/shorten.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/strategy.h"
#include "theories/pasf/weak/setting.h"

static const method *const methods[] = {&count_by_polytopes, &count_by_values,
                                        &count_by_enumeration, NULL};

bool count_has_no_parameters(elim_env *env, const task *job)
{
    (void)env;
    return block_is_closed(((count_query *)job->shared)->unknowns, job->formula);
}

const formula *count_is(elim_env *env, const task *job, const poly *number)
{
    case_list *cases = &((count_query *)job->shared)->cases;
    cases->count = 0;
    vector_push(cases, (count_case){job->assumption, fraction_poly(env, number)});
    return job->formula;
}

static void present(elim_env *env, const theory *t, const abstraction *a, const case_list *cases,
                    answer_list *found)
{
    bool enormous = false;
    for (size_t i = 0; i < cases->count && !env_should_stop(env); i++) {
        count_case c = cases->items[i];
        c.condition = cases->count == 1 ? formula_truth(env, true)
                                        : shorten_result(env, t, c.condition, a->context,
                                                         cases->count, &enormous);
        if (c.condition && a->originals.count > 0)
            c.condition =
                simplify(env, t, formula_substitute_all(env, c.condition, &a->originals), NULL);
        if (c.count.numerator)
            c.count.numerator = poly_substitute_all(env, c.count.numerator, &a->originals);
        if (c.condition && c.condition->kind != FORMULA_FALSE)
            vector_push(found, (answer){c.condition, memory_copy(&c.count, 1, sizeof c.count)});
    }
    if (enormous && !env_failed(env))
        shorten_notice(env, cases->count);
}

static bool count_linear(elim_env *env, const theory *t, const formula *f,
                         const term_list *unknowns, const formula *assumption, answer_list *found)
{
    abstraction a = {0};
    count_query state = {.unknowns = unknowns};
    if (abstraction_of_solutions(env, t, &a, f, unknowns, assumption) &&
        portfolio_solve(env, methods, (task){t, a.formula, a.context, &state}))
        present(env, t, &a, &state.cases, found);
    abstraction_clear(&a);
    vector_clear(&state.cases);
    return !env_failed(env);
}

/* The count so far of a formula without parameters. */
typedef struct total {
    const theory *theory;
    const term_list *unknowns;
    fraction count;
} total;

static bool add_piece(elim_env *env, const formula *piece, void *context)
{
    total *sum = context;
    answer_list found = {0};
    if (count_linear(env, sum->theory, piece, sum->unknowns, formula_truth(env, true), &found)) {
        fraction count = found.items[0].values[0];
        sum->count = count.numerator ? count_add(env, sum->count, count) : count;
    }
    answer_list_clear(&found);
    return sum->count.numerator != NULL;
}

/* A bound on one variable whose coefficient has parameters and a known sign is a bound by a
 * quotient, and that counts as a further parameter. */
typedef struct quotient_names {
    setting setting;
    term_list variables; /* the unknowns and the bound ones */
    map names, quotients;
} quotient_names;

static const formula *name_quotient(elim_env *env, const formula *atom, void *context)
{
    quotient_names *n = context;
    term_list own = {0};
    block_restrict(&n->variables, atom, &own);
    const term *x = own.count == 1 ? own.items[0] : NULL;
    vector_clear(&own);
    if (!x || !relation_is_bound(atom->relation) || poly_degree(atom->poly, x) != 1)
        return atom;
    const poly *slack = pasf_bound_slack(env, atom), *c = poly_coefficient(env, slack, x, 1);
    relation signs = poly_is_constant(c) ? RELATION_ALWAYS : setting_signs(n->setting, c);
    if (signs != RELATION_GT && signs != RELATION_LT)
        return atom;
    slong sign = signs == RELATION_GT ? 1 : -1;
    const poly *rest = poly_reductum(env, slack, x), *quotient = rest;
    if (!poly_is_zero(rest)) {
        quotient = poly_apply(env, term_name(env, "div"),
                              (const poly *[]){rest, poly_scale_si(env, c, sign)}, 2);
        if (!map_has(&n->names, quotient))
            map_put(&n->names, quotient, term_scratch(env));
        map_put(&n->quotients, map_get(&n->names, quotient), quotient);
        quotient = poly_term(env, map_get(&n->names, quotient));
    }
    return formula_atom(env, RELATION_GE,
                        poly_add(env, poly_scale_si(env, poly_term(env, x), sign), quotient));
}

/* Puts the quotients back. Cases that their values never reach go, as far as that is seen. */
static void restore_quotients(const quotient_names *n, answer_list *found)
{
    setting s = n->setting;
    elim_env *env = s.env;
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++) {
        answer a = found->items[i];
        const formula *condition = formula_substitute_all(env, a.condition, &n->quotients);
        a.condition = formula_shorter(setting_simplify(s, service_lower(env, s.theory, condition)),
                                      condition);
        if (a.condition && a.condition->has_quantifier)
            a.condition = condition;
        if (a.values->numerator)
            a.values->numerator = poly_substitute_all(env, a.values->numerator, &n->quotients);
        if (a.condition && a.condition->kind != FORMULA_FALSE)
            found->items[kept++] = a;
        else
            free(a.values);
    }
    found->count = kept;
}

static void count_by_cases(setting s, const formula *f, const term_list *unknowns,
                           answer_list *found)
{
    elim_env *env = s.env;
    quotient_names n = {.setting = s};
    if (!numeric_applies(env, formula_quantify(env, FORMULA_EX, unknowns, f)) &&
        (f = setting_simplify(s, formula_rename_apart(env, f)))) {
        formula_bound_variables(f, &n.variables);
        for (size_t i = 0; i < unknowns->count; i++)
            vector_push(&n.variables, unknowns->items[i]);
        f = formula_map_atoms(env, f, name_quotient, &n);
    }
    f = f ? nonlinear_union(env, s.theory, f, unknowns) : NULL;
    if (f && count_linear(env, s.theory, f, unknowns, s.known, found) && n.quotients.count > 0)
        restore_quotients(&n, found);
    vector_clear(&n.variables);
    map_clear(&n.names);
    map_clear(&n.quotients);
}

bool pasf_count(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                const formula *assumption, answer_list *found)
{
    total sum = {t, unknowns, fraction_poly(env, poly_si(env, 0))};
    bool paused = explain_pause(env);
    if (!block_is_closed(unknowns, f)) {
        count_by_cases((setting){.env = env, .theory = t, .known = assumption}, f, unknowns, found);
    } else if (nonlinear_pieces(env, t, f, unknowns, add_piece, &sum)) {
        vector_push(found, (answer){formula_truth(env, true),
                                    memory_copy(&sum.count, 1, sizeof sum.count)});
    }
    explain_resume(env, paused);
    pasf_refuse_finally(env);
    return !env_failed(env);
}
