/* Projection by a comprehensive Gröbner system (Kapur, Sun and Wang 2010). An inequation becomes an
 * equation in a new variable, and then there is a solution on each segment whose conditions hold.
 */
#include "core/algebra/groebner_finite.h"
#include "core/algebra/groebner_system.h"
#include "theories/acfsf/system.h"
#include "theories/acfsf/tuning.def"

typedef struct projection {
    elim_env *env;
    factor_cache *cache;
    term_list variables; /* with those for the inequations */
} projection;

/* If each variable that occurs is integral over the parameters, the projection is closed: the
 * conditions on the parameters suffice. */
static bool is_integral(const projection *w, const poly_list *basis)
{
    map occurring = {0}, integral = {0};
    for (size_t i = 0; i < basis->count; i++) {
        block_lead lead = groebner_lead(w->env, basis->items[i], &w->variables);
        poly_gather_terms(&occurring, basis->items[i]);
        if (lead.monomial->count == 1 && poly_is_constant(lead.coefficient))
            map_add(&integral, lead.monomial->powers[0].base);
    }
    bool finite = true;
    for (size_t i = 0; i < w->variables.count; i++)
        finite &= map_has(&integral, w->variables.items[i]) ||
                  !map_has(&occurring, w->variables.items[i]);
    map_clear(&occurring);
    map_clear(&integral);
    return finite;
}

/* A basis has far more members than its ideal needs. Adds those to the system that do not follow
 * from the ones before them; once that gets dear, all the rest. */
static void add_generators(const projection *w, const poly_list *ascending, poly_system *s)
{
    elim_env *env = w->env;
    poly_list basis = {0};
    size_t next = 0;
    env_quota quota = env_quota_begin(env, tuned(env, complex_generator_steps));
    for (; next < ascending->count; next++) {
        const poly *rest = groebner_reduce(env, ascending->items[next], &basis, NULL);
        if (!rest)
            break;
        if (poly_is_zero(rest))
            continue;
        poly_list generators = basis;
        basis = (poly_list){0};
        vector_push(&generators, rest);
        bool done = next + 1 == ascending->count || groebner_basis(env, &generators, NULL, &basis);
        vector_clear(&generators);
        if (!done)
            break;
        poly_system_add_zero(w->cache, s, ascending->items[next]);
    }
    env_quota_end(env, quota);
    for (; next < ascending->count; next++)
        poly_system_add_zero(w->cache, s, ascending->items[next]);
    vector_clear(&basis);
}

/* Right wherever the inequations of `known`, which are on parameters, hold. */
static const formula *project(const projection *w, segment *s, const poly_system *known)
{
    elim_env *env = w->env;
    if (!s)
        return NULL;
    poly_system here = poly_system_copy(known);
    add_generators(w, &s->conditions, &here);
    here.is_false = here.is_false || segment_excludes(env, s, &here.nonzero);
    size_t critical = here.is_false || is_integral(w, &s->basis) ? 0 : s->critical.count;
    const formula *necessary = poly_system_formula(
        env, &(poly_system){.zero = here.zero, .is_false = here.is_false}, NULL);
    formula_list parts = {0};
    vector_push(&parts, necessary);
    here.zero.count = 0;
    /* (h1 <> 0 or the case h1 = 0) and (h1 = 0 or h2 <> 0 or the case h1 <> 0, h2 = 0) and ... */
    const formula *earlier = formula_truth(env, false);
    for (size_t i = 0; i < critical && !env_should_stop(env); i++) {
        const poly *h = s->critical.items[i];
        if (poly_list_has(&here.nonzero, h))
            continue;
        const formula *special = project(w, segment_special(env, s, i), &here);
        special = formula_or(env, formula_atom(env, RELATION_NE, h), special);
        vector_push(&parts, formula_or(env, earlier, special));
        earlier = formula_or(env, earlier, formula_atom(env, RELATION_EQ, h));
        vector_push(&here.nonzero, h);
    }
    poly_system_clear(&here);
    const formula *result = formula_list_finish(env, FORMULA_AND, &parts);
    return env_failed(env) ? NULL : result;
}

/* Two equations in one variable, one of them with a constant leading coefficient, have a common
 * root just where their resultant vanishes. For other systems: NULL, which is no failure. */
static const formula *by_resultant(elim_env *env, const poly_system *s, const term_list *variables)
{
    const poly *pair[2];
    size_t count = 0;
    bool has_constant_lead = false, applies = variables->count == 1;
    for (size_t i = 0; i < s->nonzero.count; i++)
        applies &= !poly_mentions_any(s->nonzero.items[i], variables);
    for (size_t i = 0; i < s->zero.count && applies; i++)
        if (poly_mentions_any(s->zero.items[i], variables)) {
            pair[count++ % 2] = s->zero.items[i];
            has_constant_lead |= poly_is_constant(
                poly_leading_coefficient(env, s->zero.items[i], variables->items[0]));
        }
    if (!applies || count != 2 || !has_constant_lead)
        return NULL;
    return formula_and(
        env, poly_system_formula(env, s, variables),
        formula_sign(env, RELATION_EQ, poly_resultant(env, pair[0], pair[1], variables->items[0])));
}

/* If one parameter and the variables have finitely many values together, a characteristic
 * polynomial gives those of the parameter. That needs only the graded basis, which is cheap, and
 * from which the other one starts. */
static const formula *project_equations(const projection *w, const poly_list *equations,
                                        const poly_system *known)
{
    elim_env *env = w->env;
    term_list parameters = {0}, all = {0};
    poly_list graded = {0};
    groebner_parameters(equations, &w->variables, &parameters);
    groebner_parameters(equations, &(term_list){0}, &all);
    quotient *q = NULL;
    if (parameters.count == 1 && equations->count >= all.count &&
        groebner_basis(env, equations, NULL, &graded) && !poly_is_constant(graded.items[0]))
        q = quotient_new(env, &graded, &all, &(term_list){0});
    segment *root = q ? NULL : segment_new(env, graded.count ? &graded : equations, &w->variables);
    const term *a = q ? parameters.items[0] : NULL;
    const formula *result =
        q ? formula_sign(env, RELATION_EQ, quotient_characteristic(q, poly_term(env, a), a))
          : project(w, root, known);
    segment_free(root);
    quotient_free(q);
    vector_clear(&graded);
    vector_clear(&all);
    vector_clear(&parameters);
    return env_failed(env) ? NULL : result;
}

/* The last variable of which no power leads a member of the basis, or NULL. */
static const term *unbounded_variable(elim_env *env, const poly_list *basis,
                                      const term_list *variables)
{
    map bounded = {0};
    for (size_t i = 0; i < basis->count; i++) {
        const monomial *lead = groebner_lead(env, basis->items[i], variables).monomial;
        if (lead->count == 1)
            map_add(&bounded, lead->powers[0].base);
    }
    const term *found = NULL;
    for (size_t v = 0; v < variables->count; v++)
        found = map_has(&bounded, variables->items[v]) ? found : variables->items[v];
    map_clear(&bounded);
    return found;
}

/* Decides a system without parameters, and without new variables for its inequations, if the
 * equations have finitely many solutions. Otherwise some variables get arbitrary values, which can
 * only show that there is a solution. NULL, which need be no failure, if it cannot tell. */
static const formula *decide_by_slice(elim_env *env, const poly_system *s,
                                      const term_list *variables)
{
    term_list parameters = {0};
    groebner_parameters(&s->zero, variables, &parameters);
    groebner_parameters(&s->nonzero, variables, &parameters);
    poly_list basis = {0};
    bool going = parameters.count == 0 && s->nonzero.count > 0 &&
                 groebner_basis(env, &s->zero, NULL, &basis);
    slong cuts = 0;
    for (const term *x; going && !poly_is_constant(basis.items[0]) &&
                        (x = unbounded_variable(env, &basis, variables));) {
        poly_list generators = basis;
        basis = (poly_list){0};
        vector_push(&generators, poly_add_si(env, poly_term(env, x), 7 + 6 * cuts++));
        going = groebner_basis(env, &generators, NULL, &basis);
        vector_clear(&generators);
    }
    bool is_empty = going && poly_is_constant(basis.items[0]);
    quotient *q = going && !is_empty ? quotient_new(env, &basis, variables, &parameters) : NULL;
    is_empty |= q && quotient_annuls(q, &s->nonzero);
    const formula *result =
        (is_empty ? cuts == 0 : q != NULL) ? formula_truth(env, !is_empty) : NULL;
    quotient_free(q);
    vector_clear(&basis);
    vector_clear(&parameters);
    return env_failed(env) ? NULL : result;
}

const formula *poly_system_project_by_bases(factor_cache *cache, const poly_system *s,
                                            const term_list *variables)
{
    elim_env *env = cache->env;
    if (s->is_false)
        return formula_truth(env, false);
    bool has_equation = false;
    for (size_t i = 0; i < s->zero.count; i++)
        has_equation |= poly_mentions_any(s->zero.items[i], variables);
    if (!has_equation) /* then there is nothing to divide, and no case either */
        return poly_system_project_by_cases(cache, s, variables);
    const formula *direct = by_resultant(env, s, variables);
    direct = direct ? direct : decide_by_slice(env, s, variables);
    if (direct || env_failed(env))
        return direct;
    projection w = {.env = env, .cache = cache};
    poly_system generators = poly_system_copy(&(poly_system){.zero = s->zero}), known = {0};
    for (size_t i = 0; i < variables->count; i++)
        vector_push(&w.variables, variables->items[i]);
    for (size_t i = 0; i < s->nonzero.count; i++) {
        const poly *q = s->nonzero.items[i];
        if (poly_mentions_any(q, variables))
            vector_push(&generators.zero, inverse_equation(env, q, &w.variables));
        else
            vector_push(&known.nonzero, q);
    }
    const formula *result = project_equations(&w, &generators.zero, &known);
    result = formula_and(env, poly_system_formula(env, &known, NULL), result);
    poly_system_clear(&generators);
    poly_system_clear(&known);
    vector_clear(&w.variables);
    return result;
}

bool poly_system_closure(elim_env *env, const poly_system *s, poly_list *basis)
{
    poly_system generators = poly_system_copy(&(poly_system){.zero = s->zero});
    term_list inverses = {0};
    poly_list all = {0};
    for (size_t i = 0; i < s->nonzero.count; i++)
        vector_push(&generators.zero, inverse_equation(env, s->nonzero.items[i], &inverses));
    bool done = groebner_basis(env, &generators.zero, &inverses, &all);
    for (size_t i = 0; i < all.count && !poly_mentions_any(all.items[i], &inverses); i++)
        vector_push(basis, all.items[i]);
    vector_clear(&all);
    vector_clear(&inverses);
    poly_system_clear(&generators);
    return done;
}
