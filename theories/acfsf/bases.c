/* Projection by Gröbner bases (Kapur, Sun and Wang 2010).
 *
 * An inequation q <> 0 becomes the equation t*q = 1 in a new variable t. Take a basis with the
 * variables above the parameters. Its members without variables must vanish. Where they do, and the
 * leading coefficients of the members with minimal leading monomials do not, the basis specialises
 * to a basis without a constant, so there is a solution. The zeros of each factor of these
 * coefficients are treated in the same way, with a strictly larger ideal. */
#include "core/algebra/groebner.h"
#include "core/algebra/poly_divide.h"
#include "theories/acfsf/finite.h"
#include "theories/acfsf/system.h"

enum {
    STEPS_FOR_FEW_GENERATORS = 50000
};

typedef struct projection {
    elim_env *env;
    factor_cache *cache;
    term_list variables; /* with those for the inequations */
} projection;

static const poly *inverse_equation(elim_env *env, const poly *q, term_list *variables)
{
    vector_push(variables, term_scratch(env));
    return poly_add_si(env, poly_multiply(env, poly_term(env, vector_last(variables)), q), -1);
}

/* Appends the factors, as far as they may vanish, of the leading coefficients that matter. The
 * basis ascends, so divisors come first. */
static void find_critical_factors(const projection *w, const poly_list *basis,
                                  const poly_system *here, poly_list *critical)
{
    VECTOR(const monomial *) minimal = {0};
    for (size_t i = 0; i < basis->count && !env_should_stop(w->env); i++) {
        block_lead lead = groebner_lead(w->env, basis->items[i], &w->variables);
        bool matters = lead.monomial->count > 0;
        for (size_t j = 0; j < minimal.count && matters; j++)
            matters = !monomial_divides(minimal.items[j], lead.monomial);
        if (!matters)
            continue;
        vector_push(&minimal, lead.monomial);
        const factorization *factored = factor_cache_find(w->cache, lead.coefficient);
        for (size_t j = 0; j < factored->factors.count; j++)
            if (!poly_list_has(&here->nonzero, factored->factors.items[j].base) &&
                !poly_list_has(critical, factored->factors.items[j].base))
                vector_push(critical, factored->factors.items[j].base);
    }
    vector_clear(&minimal);
}

/* If each variable that occurs is integral over the parameters, the projection is closed: the
 * conditions on the parameters suffice. */
static bool is_finite(const projection *w, const poly_list *basis)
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

/* Whether a polynomial that must not vanish evidently does. */
static bool is_excluded(const projection *w, const poly_list *equations, const poly_list *nonzero)
{
    for (size_t i = 0; i < nonzero->count; i++) {
        const poly *rest = groebner_reduce(w->env, nonzero->items[i], equations, NULL);
        if (!rest || poly_is_zero(rest))
            return true;
    }
    return false;
}

/* A basis has far more members than its ideal needs. Adds those to the system that do not follow
 * from the ones before them; once that gets dear, all the rest. */
static void add_generators(const projection *w, const poly_list *ascending, poly_system *s)
{
    elim_env *env = w->env;
    poly_list basis = {0};
    size_t next = 0;
    env_quota quota = env_quota_begin(env, STEPS_FOR_FEW_GENERATORS);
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
static const formula *project(const projection *w, const poly_list *generators,
                              const poly_system *known)
{
    elim_env *env = w->env;
    poly_list basis = {0}, conditions = {0}, critical = {0};
    poly_system here = poly_system_copy(known);
    here.is_false = !groebner_basis(env, generators, &w->variables, &basis);
    for (size_t i = 0; i < basis.count && !poly_mentions_any(basis.items[i], &w->variables); i++)
        vector_push(&conditions, basis.items[i]);
    add_generators(w, &conditions, &here);
    here.is_false = here.is_false || is_excluded(w, &conditions, &here.nonzero);
    if (!here.is_false && !is_finite(w, &basis))
        find_critical_factors(w, &basis, &here, &critical);
    const formula *necessary = poly_system_formula(
        env, &(poly_system){.zero = here.zero, .is_false = here.is_false}, NULL);
    formula_list parts = {0};
    vector_push(&parts, necessary);
    here.zero.count = 0;
    /* (h1 <> 0 or the case h1 = 0) and (h1 = 0 or h2 <> 0 or the case h1 <> 0, h2 = 0) and ... */
    const formula *earlier = formula_truth(env, false);
    for (size_t i = 0; i < critical.count && !env_should_stop(env); i++) {
        const poly *h = critical.items[i];
        vector_push(&basis, h);
        const formula *special = project(w, &basis, &here);
        basis.count--;
        special = formula_or(env, formula_atom(env, RELATION_NE, h), special);
        vector_push(&parts, formula_or(env, earlier, special));
        earlier = formula_or(env, earlier, formula_atom(env, RELATION_EQ, h));
        vector_push(&here.nonzero, h);
    }
    vector_clear(&basis);
    vector_clear(&conditions);
    vector_clear(&critical);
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
    if (direct)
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
    const poly *eliminant = finite_eliminant(env, &generators.zero, &w.variables);
    const formula *result = eliminant ? formula_sign(env, RELATION_EQ, eliminant)
                                      : project(&w, &generators.zero, &known);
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
