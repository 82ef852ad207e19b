#include "theories/ofsf/strategy.h"

#include "core/logic/rewrite.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/linear/linear.h"
#include "theories/ofsf/cells/solution.h"
#include "theories/ofsf/intervals.h"
#include "theories/ofsf/strategy/contest.h"
#include "theories/ofsf/substitution/substitution.h"

const switch_declaration fall_back_switch = {
    .name = "rlqefb",
    .initially_on = true,
    .summary = "Over the reals, rlqe falls back on cells where the degrees are too high for "
               "substitution; when off, it leaves those quantifiers in the result.",
};

const formula *strategy_matrix(const formula *f)
{
    const formula *body = f;
    while (formula_is_binder(f) && body->kind == f->kind)
        body = formula_body(body);
    return body->has_quantifier ? NULL : body;
}

/* The conjuncts of the assumption that are linked to f by variables. */
static const formula *relevant_part(elim_env *env, const formula *assumption, const formula *f)
{
    formula_list conjuncts = {0}, kept = {0};
    formula_list_add_parts(&conjuncts, FORMULA_AND, assumption);
    term_list variables = {0};
    gather_indeterminates(&variables, f);
    for (size_t i = 0; i < variables.count && !env_should_stop(env); i++)
        for (size_t j = 0; j < conjuncts.count; j++)
            if (conjuncts.items[j] && formula_mentions(conjuncts.items[j], variables.items[i])) {
                gather_indeterminates(&variables, conjuncts.items[j]);
                vector_push(&kept, conjuncts.items[j]);
                conjuncts.items[j] = NULL;
            }
    vector_clear(&variables);
    vector_clear(&conjuncts);
    return formula_list_finish(env, FORMULA_AND, &kept);
}

/* Whether a bound variable has a degree at which even factoring would not end. */
static bool is_beyond_reach(const formula *f)
{
    formula_list atoms = {0};
    term_list bound = {0};
    formula_atoms(f, &atoms);
    formula_bound_variables(f, &bound);
    bool beyond = false;
    for (size_t i = 0; i < atoms.count; i++)
        for (size_t j = 0; j < bound.count && atoms.items[i]->poly->degree > PROJECTOR_MAX_DEGREE;
             j++)
            beyond |= poly_degree(atoms.items[i]->poly, bound.items[j]) > PROJECTOR_MAX_DEGREE;
    vector_clear(&atoms);
    vector_clear(&bound);
    return beyond;
}

/* A polynomial of odd degree has a root: "ex x p = 0" holds unless the leading coefficient is 0. */
static const formula *use_odd_degree(rewriter *r, const formula *f)
{
    if (!f->has_quantifier)
        return f;
    elim_env *env = r->env;
    bool existential = f->kind == FORMULA_EX;
    const formula *atom = formula_is_binder(f) ? formula_body(f) : f;
    if (atom->kind != FORMULA_ATOM || atom->relation != (existential ? RELATION_EQ : RELATION_NE) ||
        poly_degree(atom->poly, f->variable) % 2 == 0)
        return rewrite_parts_absorbing(r, f);
    const formula *rest =
        formula_sign(env, atom->relation, poly_reductum(env, atom->poly, f->variable));
    const formula *cases[] = {formula_sign(env, relation_negate(atom->relation),
                                           poly_leading_coefficient(env, atom->poly, f->variable)),
                              rewrite(r, formula_quantifier(env, f->kind, f->variable, rest))};
    return formula_junction(env, existential ? FORMULA_OR : FORMULA_AND, cases, 2);
}

/* An "ex" over a conjunction is false if intervals refute its atoms, and dually for "all". */
static const formula *use_intervals(rewriter *r, const formula *f)
{
    if (!f->has_quantifier)
        return f;
    if (!formula_is_binder(f))
        return rewrite_parts_absorbing(r, f);
    bool universal = f->kind == FORMULA_ALL;
    term_list block = {0};
    formula_list parts = {0}, atoms = {0};
    const formula *body = formula_block(f, f->kind, &block);
    formula_list_add_parts(&parts, universal ? FORMULA_OR : FORMULA_AND, body);
    for (size_t i = 0; i < parts.count; i++)
        if (parts.items[i]->kind == FORMULA_ATOM)
            vector_push(&atoms,
                        universal ? formula_opposite(r->env, parts.items[i]) : parts.items[i]);
    if (intervals_refute(r->env, &atoms, NULL))
        f = formula_truth(r->env, universal);
    else
        f = formula_quantify(r->env, f->kind, &block, rewrite(r, body));
    vector_clear(&atoms);
    vector_clear(&parts);
    vector_clear(&block);
    return f;
}

static const formula *prepare(elim_env *env, const theory *t, const formula *f,
                              const formula *assumption)
{
    bool paused = explain_pause(env);
    const formula *prepared = substitution_reduce(env, t, f, assumption, SUBSTITUTE_EQUATIONS);
    prepared = rewrite_with(env, use_intervals, NULL, prepared);
    prepared = simplify(env, t, rewrite_with(env, use_odd_degree, NULL, prepared), assumption);
    explain_resume(env, paused);
    if (prepared && trace_begin(env)) {
        if (prepared != simplify(env, t, f, assumption))
            explain_rewrite(
                env, "prepare", NULL, f, prepared,
                "quantifiers move inward, linear equations are solved, degrees are lowered");
        trace_end(env);
    }
    return prepared && is_beyond_reach(prepared) ? coverings_refuse_degree(env) : prepared;
}

static bool is_linear_equation(const formula *f)
{
    return f->kind == FORMULA_ATOM && f->relation == RELATION_EQ && f->poly->degree == 1;
}

/* f with the linear equations among its conjuncts in reduced echelon form, if that reads better. */
static const formula *solve_equations(elim_env *env, const theory *t, const formula *f,
                                      const formula *assumption)
{
    if (!f || f->kind != FORMULA_AND)
        return f;
    formula_list parts = {0};
    formula_list_add_parts(&parts, FORMULA_AND, f);
    for (size_t i = 0; i < parts.count && !env_should_stop(env); i++) {
        const poly *p = is_linear_equation(parts.items[i]) ? parts.items[i]->poly : NULL;
        for (size_t j = 0; p && j < parts.count; j++) {
            if (j == i || !is_linear_equation(parts.items[j]))
                continue;
            const term *pivot = p->summands[0].monomial->powers[0].base;
            const poly *rest = poly_pseudo_divide(env, parts.items[j]->poly, p, pivot).remainder;
            parts.items[j] = formula_sign(env, RELATION_EQ, poly_primitive(env, rest));
        }
    }
    const formula *solved = formula_list_finish(env, FORMULA_AND, &parts);
    solved = solved == f ? f : simplify(env, t, solved, assumption);
    return solved && !reads_shorter(solved, f) ? f : solved;
}

const formula *strategy_eliminate(elim_env *env, const theory *t, const formula *f,
                                  const formula *assumption)
{
    if (!linear_accepts(f) && !env_switch(env, &fall_back_switch))
        return substitution_reduce(env, t, f, assumption, SUBSTITUTE_QUADRATIC);
    return strategy_race(env, t, f, assumption);
}

contest *strategy_contest(elim_env *env, const theory *t, const formula *f,
                          const formula *assumption)
{
    if (!linear_accepts(f))
        f = prepare(env, t, f, assumption);
    assumption = f ? relevant_part(env, assumption, f) : NULL;
    return !assumption || env_failed(env) ? NULL : contest_new(t, f, assumption, NULL);
}

const formula *strategy_race(elim_env *env, const theory *t, const formula *f,
                             const formula *assumption)
{
    contest *c = strategy_contest(env, t, f, assumption);
    if (!c)
        return NULL;
    f = contest_finish(env, c);
    if (!linear_accepts(c->job.formula) || !linear_accepts(c->job.assumption))
        f = solve_equations(env, t, f, c->job.assumption);
    contest_free(c);
    return f;
}

static const formula *eliminate_by_cells(elim_env *env, const theory *t, const formula *f,
                                         const formula *assumption, const term_list *leading,
                                         verification verify)
{
    solution *s = solution_new(env, f, assumption, ORDER_BY_DEGREE, leading, verify);
    const formula *result = s ? solution_find(env, s) : NULL;
    if (result)
        result = simplify(env, t, solution_shorten(env, s, NULL, solution_steps(env, result)),
                          assumption);
    if (result)
        solution_explain(env, s, "solution formula", result);
    solution_free(s);
    return result;
}

const formula *strategy_coverings(elim_env *env, const theory *t, const formula *f,
                                  const formula *assumption)
{
    return eliminate_by_cells(env, t, f, assumption, NULL, verify_by_coverings);
}

const formula *strategy_decomposition(elim_env *env, const theory *t, const formula *f,
                                      const formula *assumption)
{
    return eliminate_by_cells(env, t, f, assumption, NULL, verify_by_decomposition);
}

const formula *strategy_ordered_decomposition(elim_env *env, const theory *t, const formula *f,
                                              const formula *assumption, const term_list *leading)
{
    return eliminate_by_cells(env, t, f, assumption, leading, verify_by_decomposition);
}
