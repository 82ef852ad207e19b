/* Sets that are given by points and rays: "ex w (w >= 0 and A*w + r = 0)", where the entries of r
 * are free of w. By Farkas' lemma this says u*r <= 0 for all u with u*A >= 0, and those u form a
 * cone with one cut for each weight. The cost hardly depends on the number of weights. */
#include "theories/linear/polytope/cone.h"
#include "theories/linear/polytope/polytope.h"

#include <flint/fmpz_vec.h>

/* Whether the constraints on the variables are equations, and "x >= 0" for each of them. */
static bool read_shape(const constraint_list *system, const term_list *variables,
                       poly_list *equations, constraint_list *others)
{
    map weights = {0};
    bool fits = true;
    for (size_t i = 0; i < system->count && fits; i++) {
        constraint c = system->items[i];
        if (!constraint_mentions(c, variables))
            vector_push(others, c);
        else if (c.relation == RELATION_EQ)
            vector_push(equations, c.poly);
        else if (c.relation == RELATION_GE && poly_as_term(c.poly))
            map_add(&weights, c.poly);
        else
            fits = false;
    }
    fits = fits && weights.count == variables->count && equations->count < variables->count;
    map_clear(&weights);
    return fits;
}

static void add_constraints(elim_env *env, constraint_list *system, relation r,
                            const generator_list *multipliers, const poly_list *rests)
{
    for (size_t i = 0; i < multipliers->count && !env_should_stop(env); i++) {
        poly_builder sum = {0};
        for (size_t j = 0; j < rests->count; j++)
            poly_builder_add_scaled(&sum, multipliers->items[i].vector + j, rests->items[j]);
        constraint_add(env, system, r, poly_builder_finish(env, &sum));
    }
}

static const poly *without_variables(elim_env *env, const poly *p, const term_list *variables)
{
    poly_builder rest = {0};
    for (size_t i = 0; i < p->count; i++) {
        const monomial *m = p->summands[i].monomial;
        if (m->count == 0 || !term_list_has(variables, m->powers[0].base))
            poly_builder_add_summand(&rest, &p->summands[i].coefficient, m);
    }
    return poly_builder_finish(env, &rest);
}

/* Whether each extreme u gives a facet. That is so if r can be any vector, or any on one hyperplane
 * that all of the set's cone faces: it shows as the one equation among the weights alone. */
static bool has_only_facets(elim_env *env, const poly_list *equations, const term_list *weights)
{
    constraint_list relations = {0};
    map terms = {0};
    for (size_t i = 0; i < equations->count; i++) {
        constraint_add(env, &relations, RELATION_EQ, equations->items[i]);
        poly_gather_terms(&terms, without_variables(env, equations->items[i], weights));
    }
    term_list parameters = {0};
    term_list_add_keys(&parameters, &terms);
    size_t given = parameters.count;
    constraints_use_equations(env, &relations, &parameters);
    size_t rank = given - parameters.count;
    bool only = rank == equations->count;
    if (rank + 1 == equations->count && relations.count == 1) {
        const poly *sum = relations.items[0].poly;
        only = fmpz_sgn(poly_constant_term(sum)) < 0;
        for (size_t i = 0; i + 1 < sum->count; i++)
            only &= fmpz_sgn(&sum->summands[i].coefficient) > 0;
    }
    vector_clear(&parameters);
    vector_clear(&relations);
    map_clear(&terms);
    return only;
}

bool polytope_project_generated(elim_env *env, constraint_list *system, const term_list *variables)
{
    poly_list equations = {0};
    constraint_list result = {0};
    bool fits = read_shape(system, variables, &equations, &result) && equations.count > 0;
    if (fits) {
        bool only_facets = result.count == 0 && has_only_facets(env, &equations, variables);
        cone multipliers = cone_whole_space(equations.count);
        fmpz *column = _fmpz_vec_init(equations.count);
        for (size_t i = 0; i < variables->count && !env_should_stop(env); i++) {
            for (size_t j = 0; j < equations.count; j++)
                fmpz_set(column + j, linear_coefficient(equations.items[j], variables->items[i]));
            cone_cut(env, &multipliers, column);
        }
        for (size_t j = 0; j < equations.count; j++)
            equations.items[j] = without_variables(env, equations.items[j], variables);
        add_constraints(env, &result, RELATION_EQ, &multipliers.lines, &equations);
        add_constraints(env, &result, RELATION_LE, &multipliers.rays, &equations);
        constraints_replace(system, &result);
        _fmpz_vec_clear(column, equations.count);
        cone_clear(&multipliers);
        if (!only_facets)
            polytope_prune(env, system);
    }
    vector_clear(&equations);
    vector_clear(&result);
    return fits;
}

/* Makes each inequality p >= 0 on the variables say that a weight is not negative: p itself if it
 * is a variable, and else a new one with the equation p = w. False if one is strict. */
static bool add_weights(elim_env *env, constraint_list *system, term_list *others,
                        term_list *weights)
{
    term_list variables = variables_copy(others);
    bool weak = true;
    for (size_t i = system->count; i-- > 0 && weak && !env_should_stop(env);) {
        constraint c = system->items[i];
        if (!constraint_mentions(c, &variables))
            continue;
        weak = c.relation == RELATION_GE;
        const term *w = poly_as_term(c.poly);
        if (!w || term_list_has(weights, w)) {
            w = term_scratch(env);
            system->items[i].poly = poly_term(env, w);
            constraint_add(env, system, RELATION_EQ, poly_subtract(env, c.poly, poly_term(env, w)));
        }
        vector_push(weights, w);
    }
    others->count = 0;
    for (size_t i = 0; i < variables.count; i++)
        if (!term_list_has(weights, variables.items[i]))
            vector_push(others, variables.items[i]);
    vector_clear(&variables);
    return weak;
}

bool polytope_project_slacks(elim_env *env, constraint_list *system, const term_list *variables)
{
    constraint_list shaped = constraints_copy(system);
    term_list others = variables_copy(variables), weights = {0};
    bool fits = add_weights(env, &shaped, &others, &weights);
    if (fits)
        constraints_use_equations(env, &shaped, &others);
    fits = fits && !env_failed(env) && polytope_project_generated(env, &shaped, &weights);
    if (fits)
        constraints_replace(system, &shaped);
    vector_clear(&shaped);
    vector_clear(&others);
    vector_clear(&weights);
    return fits;
}
