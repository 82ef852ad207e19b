/* A convex quadratic objective on a polyhedron. A feasible point is optimal just if the gradient
 * there is a combination of the normals of the constraints that are tight, with multipliers of the
 * right sign (Karush 1939; Kuhn and Tucker 1951). These conditions are linear in the point, so the
 * regions are polyhedra and the points affine in parameters that enter linearly (Bemporad, Morari,
 * Dua and Pistikopoulos 2002). Without such a point the objective has no lower bound on a
 * polyhedron that is not empty (Frank and Wolfe 1956). */
#include "core/logic/optimiser/ways.h"

#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"

/* Whether the quadratic part of p in the variables has numbers as coefficients and is never
 * negative, and there is no higher one. The square is completed for one variable after another. */
static bool is_convex(elim_env *env, const poly *p, const term_list *variables)
{
    for (size_t i = 0; i < variables->count && !env_should_stop(env); i++) {
        const term *x = variables->items[i];
        const poly *square = poly_coefficient(env, p, x, 2),
                   *linear = poly_coefficient(env, p, x, 1);
        if (poly_degree(p, x) > 2 || !poly_is_constant(square) || poly_leading_sign(square) < 0)
            return false;
        for (size_t j = i + 1; j < variables->count; j++) {
            const poly *mixed = poly_derivative(env, linear, variables->items[j]);
            if (poly_is_zero(square) ? !poly_is_zero(mixed) : !poly_is_constant(mixed))
                return false;
        }
        p = poly_coefficient(env, p, x, 0);
        if (!poly_is_zero(square))
            p = poly_subtract(env, poly_multiply(env, poly_scale_si(env, square, 4), p),
                              poly_power(env, linear, 2));
        p = poly_scale_si(env, poly_primitive(env, p), poly_leading_sign(p));
    }
    return true;
}

static bool is_closed_half_space(elim_env *env, const formula *f, const term_list *variables)
{
    if (f->kind != FORMULA_ATOM || !relation_is_order(f->relation) || !(f->relation & RELATION_EQ))
        return false;
    for (size_t i = 0; i < variables->count; i++)
        if (!poly_is_constant(poly_derivative(env, f->poly, variables->items[i])))
            return false;
    return true;
}

/* The conditions, with the multipliers bound; NULL if the constraints are no polyhedron. */
static const formula *is_stationary(elim_env *env, const programme *p, const formula *constraints)
{
    formula_list parts = {0}, conditions = {0};
    term_list multipliers = {0};
    formula_list_add_parts(&parts, FORMULA_AND, constraints);
    const poly *lagrangian = p->objectives.items[0].numerator;
    bool is_polyhedron = true;
    for (size_t i = 0; i < parts.count && is_polyhedron && !env_should_stop(env); i++) {
        const formula *part = parts.items[i];
        if (!formula_mentions_any(part, &p->variables))
            continue;
        if (!(is_polyhedron = is_closed_half_space(env, part, &p->variables)))
            break;
        vector_push(&multipliers, term_scratch(env));
        const poly *m = poly_term(env, vector_last(&multipliers));
        lagrangian = poly_subtract(env, lagrangian, poly_multiply(env, m, part->poly));
        const formula *presses = formula_and(env, formula_atom(env, part->relation, m),
                                             formula_atom(env, RELATION_EQ, part->poly));
        if (part->relation != RELATION_EQ)
            vector_push(&conditions, formula_or(env, formula_atom(env, RELATION_EQ, m), presses));
    }
    for (size_t i = 0; i < p->variables.count; i++)
        vector_push(&conditions,
                    formula_sign(env, RELATION_EQ,
                                 poly_derivative(env, lagrangian, p->variables.items[i])));
    const formula *f = formula_list_finish(env, FORMULA_AND, &conditions);
    f = is_polyhedron
            ? formula_quantify(env, FORMULA_EX, &multipliers, formula_and(env, constraints, f))
            : NULL;
    vector_clear(&parts);
    vector_clear(&multipliers);
    return f;
}

static void add_cases(elim_env *env, const programme *p, const formula *is_optimal,
                      optimum_list *cases)
{
    const theory *t = p->theory;
    term_list block = {0};
    answer_list answers = {0};
    const formula *feasible = formula_quantify(env, FORMULA_EX, &p->variables, p->constraints);
    const formula *unbounded = feasible;
    is_optimal = formula_quantify(env, FORMULA_EX, &p->variables, is_optimal);
    bool is_answered = is_optimal && service_answers(env, t, is_optimal, NULL, &block, &answers);
    for (size_t i = 0; is_answered && i < answers.count; i++) {
        const answer *found = &answers.items[i];
        unbounded = formula_and(env, unbounded, formula_not(env, found->condition));
        optimum_add_point(env, p, cases, found);
    }
    if (!env_failed(env)) {
        optimum_add(cases, service_eliminate(env, t, unbounded, NULL, NULL), OPTIMUM_UNBOUNDED, 0);
        optimum_add(cases, service_eliminate(env, t, formula_not(env, feasible), NULL, NULL),
                    OPTIMUM_INFEASIBLE, 0);
    }
    vector_clear(&block);
    answer_list_clear(&answers);
}

bool optimise_convex(elim_env *env, const programme *p, optimum_list *cases)
{
    fraction cost = p->objectives.items[0];
    if (p->is_integral || p->objectives.count > 1 || p->variables.count == 0 ||
        cost.numerator->degree < 2)
        return false;
    const formula *constraints =
        simplify(env, p->theory, service_lower(env, p->theory, p->constraints), NULL);
    if (!constraints || !optimum_is_polynomial(p) || !is_convex(env, cost.numerator, &p->variables))
        return false;
    const formula *is_optimal = is_stationary(env, p, constraints);
    if (is_optimal)
        add_cases(env, p, is_optimal, cases);
    return is_optimal != NULL;
}
