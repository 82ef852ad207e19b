/* Elimination by pseudo-division, with cases on leading coefficients and on factors.
 *
 * Let p be the equation of least degree d > 0 in x, and let its leading coefficient not vanish. The
 * other equations can be replaced by their pseudo-remainders by p, until p alone has x. Then, with
 * q the product of the inequations,
 *
 *     ex x (p = 0 and q <> 0)  <=>  p does not divide q^d,
 *
 * which says that the pseudo-remainder of q^d is not 0 for all x. Without equations, inequations
 * have a common solution unless one of them is identically 0, since the field is infinite. */
#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "theories/acfsf/system.h"

typedef struct splitter {
    elim_env *env;
    factor_cache *cache;
    const term_list *variables;
} splitter;

/* The equation that is divided by next, as a polynomial in x. */
typedef struct pivot {
    const term *x;
    const poly *p;
} pivot;

static const formula *split(const splitter *w, poly_system s, const term *x);

/* Some coefficient of p, as a polynomial in the variables from `first` on, is not 0. */
static const formula *not_identically_zero(const splitter *w, const poly *p, size_t first)
{
    if (first == w->variables->count || poly_is_constant(p))
        return formula_sign(w->env, RELATION_NE, p);
    const term *x = w->variables->items[first];
    const formula *some = formula_truth(w->env, false);
    for (; !poly_is_zero(p) && some && some->kind != FORMULA_TRUE;
         p = poly_reductum(w->env, p, x)) {
        if (env_should_stop(w->env))
            return NULL;
        const poly *lead = poly_leading_coefficient(w->env, p, x);
        some = formula_or(w->env, some, not_identically_zero(w, lead, first + 1));
    }
    return some;
}

static const formula *without_equations(const splitter *w, const poly_system *s)
{
    formula_list parts = {0};
    vector_push(&parts, poly_system_formula(w->env, s, w->variables));
    for (size_t i = 0; i < s->nonzero.count; i++) {
        const poly *q = s->nonzero.items[i];
        if (!poly_mentions_any(q, w->variables))
            continue;
        vector_push(&parts, not_identically_zero(w, q, 0));
        explain(w->env, "finitely many roots", vector_last(&parts),
                "%s <> 0 has a solution unless all its coefficients vanish", poly_text(w->env, q));
    }
    return formula_list_finish(w->env, FORMULA_AND, &parts);
}

/* Low degrees first, then few equations in x, then simple leading coefficients. A variable, once
 * begun, is finished: that is what makes the recursion end. */
static pivot choose_pivot(const splitter *w, const poly_system *s, const term *begun)
{
    pivot best = {0};
    uint64_t least = UINT64_MAX;
    for (size_t v = 0; v < w->variables->count; v++) {
        const term *x = w->variables->items[v];
        uint64_t uses = 0, degrees = 0;
        for (size_t i = 0; i < s->zero.count && (!begun || x == begun); i++) {
            size_t degree = poly_degree(s->zero.items[i], x);
            uses += degree > 0;
            degrees += degree;
        }
        for (size_t i = 0; i < s->zero.count && uses > 0; i++) {
            const poly *p = s->zero.items[i];
            uint64_t degree = poly_degree(p, x);
            if (degree == 0)
                continue;
            const poly *lead = poly_leading_coefficient(w->env, p, x);
            uint64_t cost = degree << 40 | (uint64_t)!poly_is_constant(lead) << 39 |
                            MIN(degrees, 511) << 30 | MIN(lead->count, 1023) << 20 |
                            MIN(p->count, (1 << 20) - 1);
            if (cost < least) {
                least = cost;
                best = (pivot){x, p};
            }
        }
    }
    return best.x || !begun ? best : choose_pivot(w, s, NULL);
}

/* The cases c <> 0 and c = 0; in the latter the pivot becomes `rest`. Takes over s. */
static const formula *distinguish(const splitter *w, poly_system s, pivot at, const poly *c,
                                  const poly *rest)
{
    elim_env *env = w->env;
    poly_system generic = poly_system_copy(&s);
    poly_system_add_nonzero(w->cache, &generic, c);
    explain(env, "case", formula_atom(env, RELATION_NE, c), "");
    explain_indent(env);
    const formula *first = split(w, generic, at.x);
    explain_outdent(env);
    if (!first || first->kind == FORMULA_TRUE) {
        poly_system_clear(&s);
        return first;
    }
    poly_list_remove(&s.zero, at.p);
    poly_system_add_zero(w->cache, &s, c);
    poly_system_add_zero(w->cache, &s, rest);
    explain(env, "case", formula_atom(env, RELATION_EQ, c), "");
    explain_indent(env);
    const formula *second = split(w, s, at.x);
    explain_outdent(env);
    return formula_or(env, first, second);
}

static const poly *remainder_by(const splitter *w, const poly *q, pivot at)
{
    return poly_primitive(w->env, poly_pseudo_divide(w->env, q, at.p, at.x).remainder);
}

/* Replaces the other equations in x by their remainders, and tells whether there were any. */
static bool divide_equations(const splitter *w, poly_system *s, pivot at)
{
    poly_list dividends = {0};
    for (size_t i = 0; i < s->zero.count; i++)
        if (s->zero.items[i] != at.p && poly_degree(s->zero.items[i], at.x) > 0)
            vector_push(&dividends, s->zero.items[i]);
    bool any = dividends.count > 0;
    for (size_t i = 0; i < dividends.count; i++)
        poly_list_remove(&s->zero, dividends.items[i]);
    for (size_t i = 0; i < dividends.count && !s->is_false && !env_should_stop(w->env); i++)
        poly_system_add_zero(w->cache, s, remainder_by(w, dividends.items[i], at));
    vector_clear(&dividends);
    return any;
}

/* Removes the only equation in x. A linear one has one root, so each inequation is tested alone. */
static void test_divisibility(const splitter *w, poly_system *s, pivot at)
{
    elim_env *env = w->env;
    size_t degree = poly_degree(at.p, at.x);
    poly_list tested = {0};
    for (size_t i = 0; i < s->nonzero.count; i++)
        if (poly_degree(s->nonzero.items[i], at.x) > 0)
            vector_push(&tested, s->nonzero.items[i]);
    poly_list_remove(&s->zero, at.p);
    for (size_t i = 0; i < tested.count; i++)
        poly_list_remove(&s->nonzero, tested.items[i]);
    const poly *product = poly_si(env, 1);
    for (size_t i = 0; i < tested.count * degree && !env_should_stop(env); i++) {
        const poly *q = tested.items[i % tested.count];
        if (degree == 1)
            poly_system_add_nonzero(w->cache, s, remainder_by(w, q, at));
        else
            product = remainder_by(w, poly_multiply(env, product, q), at);
    }
    if (!env_failed(env))
        poly_system_add_nonzero(w->cache, s, product);
    explain(env, tested.count > 0 ? "divisibility test" : "a root exists",
            poly_system_formula(env, s, NULL), "%s = 0 has degree %zu in %s", poly_text(env, at.p),
            degree, term_text(env, at.x));
    vector_clear(&tested);
}

/* An inequation in x that no equation in x accompanies only asks for a nonzero coefficient.
 * Settling that before the next variable keeps the polynomials small. */
static bool find_unaccompanied(const splitter *w, const poly_system *s, const term *x, pivot *found)
{
    for (size_t i = 0; x && i < s->zero.count; i++)
        if (poly_degree(s->zero.items[i], x) > 0)
            return false;
    bool others = false;
    for (size_t i = 0; i < s->zero.count; i++)
        others |= poly_mentions_any(s->zero.items[i], w->variables);
    for (size_t i = 0; x && others && i < s->nonzero.count; i++)
        if (poly_degree(s->nonzero.items[i], x) > 0) {
            *found = (pivot){x, s->nonzero.items[i]};
            return true;
        }
    return false;
}

/* Takes over s. */
static const formula *split_on_coefficients(const splitter *w, poly_system s, pivot at)
{
    poly_list_remove(&s.nonzero, at.p);
    const formula *some = formula_truth(w->env, false);
    for (const poly *q = at.p;
         !poly_is_zero(q) && some && some->kind != FORMULA_TRUE && !s.is_false;
         q = poly_reductum(w->env, q, at.x)) {
        const poly *lead = poly_leading_coefficient(w->env, q, at.x);
        poly_system branch = poly_system_copy(&s);
        poly_system_add_nonzero(w->cache, &branch, lead);
        some = formula_or(w->env, some, split(w, branch, at.x));
        s.is_false = !poly_system_doubtful_factor(w->cache, &s, lead);
    }
    poly_system_clear(&s);
    return some;
}

/* Takes over s. x is the variable that has been begun, or NULL. */
static const formula *split(const splitter *w, poly_system s, const term *x)
{
    elim_env *env = w->env;
    pivot at;
    while (!s.is_false && !env_should_stop(env)) {
        if (find_unaccompanied(w, &s, x, &at))
            return split_on_coefficients(w, s, at);
        at = choose_pivot(w, &s, x);
        if (!at.x)
            break;
        x = at.x;
        const factorization *factored = factor_cache_find(w->cache, at.p);
        if (factored->factors.count > 1)
            return distinguish(w, s, at, factored->factors.items[0].base, poly_si(env, 0));
        const poly *c =
            poly_system_doubtful_factor(w->cache, &s, poly_leading_coefficient(env, at.p, x));
        if (c)
            return distinguish(w, s, at, c, poly_reductum(env, at.p, x));
        if (divide_equations(w, &s, at))
            explain(env, "pseudo-division", poly_system_formula(env, &s, NULL), "by %s",
                    poly_text(env, at.p));
        else
            test_divisibility(w, &s, at);
    }
    if (s.is_false)
        explain(env, "contradiction", formula_truth(env, false), "");
    const formula *result = s.is_false ? formula_truth(env, false) : without_equations(w, &s);
    poly_system_clear(&s);
    return env_failed(env) ? NULL : result;
}

const formula *poly_system_project_by_cases(factor_cache *cache, const poly_system *s,
                                            const term_list *variables)
{
    return split(&(splitter){cache->env, cache, variables}, poly_system_copy(s), NULL);
}
