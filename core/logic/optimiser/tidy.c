/* Simpler cases. An optimal point is often a double root, and comes with a square root of a square.
 * Under a case's condition the sign of what is squared is usually known, and so is the value of a
 * parameter that an equation fixes. */
#include "core/logic/optimiser/ways.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/optimiser/tuning.def"
#include "core/logic/services.h"

typedef struct region {
    elim_env *env;
    const theory *theory;
    const formula *condition;
} region;

/* False also where that cannot be decided. */
static bool holds_throughout(const region *r, relation sign, const poly *p)
{
    elim_env *env = r->env;
    if (poly_is_constant(p))
        return relation_allows(sign, poly_leading_sign(p));
    const formula *fails = formula_not(env, formula_atom(env, sign, p));
    verdict found =
        service_satisfy(env, r->theory, formula_and(env, r->condition, fails), NULL, NULL);
    env_recover(env, FAILURE_UNSUPPORTED);
    return found == VERDICT_UNSAT;
}

static const poly *apply(elim_env *env, const char *function, const poly *argument)
{
    return poly_apply(env, term_name(env, function), &argument, 1);
}

/* sqrt(q^2 * rest) = |q| * sqrt(rest), wherever the rest is not negative. */
static const poly *simplify_root(const region *r, const poly *radicand)
{
    elim_env *env = r->env;
    factorization factors = poly_factorize(env, radicand);
    const poly *q = poly_si(env, 1), *rest = factors.unit;
    for (size_t i = 0; i < factors.factors.count; i++) {
        poly_factor f = factors.factors.items[i];
        q = poly_multiply(env, q, poly_power(env, f.base, f.multiplicity / 2));
        rest = poly_multiply(env, rest, poly_power(env, f.base, f.multiplicity % 2));
    }
    factorization_clear(&factors);
    if (poly_is_constant(q) || !holds_throughout(r, RELATION_GE, rest))
        return apply(env, "sqrt", radicand);
    const poly *magnitude = holds_throughout(r, RELATION_GE, q)   ? q
                            : holds_throughout(r, RELATION_LE, q) ? poly_negate(env, q)
                                                                  : apply(env, "abs", q);
    return poly_multiply(env, magnitude, apply(env, "sqrt", rest));
}

/* Uses sqrt(q)^2 = q. */
static const poly *reduce_squares(elim_env *env, const poly *p)
{
    map terms = {0};
    poly_gather_terms(&terms, p);
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        if (t->function != FUNCTION_SQRT)
            continue;
        const poly *vanishing =
            poly_subtract(env, poly_power(env, poly_term(env, t), 2), t->arguments[0]);
        p = poly_pseudo_divide(env, p, vanishing, t).remainder;
    }
    map_clear(&terms);
    return p;
}

static const poly *simplify_roots(const region *r, const poly *p)
{
    map terms = {0}, images = {0};
    if (p->occurs.partial)
        poly_gather_terms(&terms, p);
    for (size_t i = 0; i < terms.count && !env_should_stop(r->env); i++) {
        const term *t = terms.entries[i].key;
        if (t->function == FUNCTION_SQRT)
            map_put(&images, t, simplify_root(r, simplify_roots(r, t->arguments[0])));
    }
    p = images.count > 0 ? reduce_squares(r->env, poly_substitute_all(r->env, p, &images)) : p;
    map_clear(&terms);
    map_clear(&images);
    return p;
}

/* The number of summands and factors, at any depth. */
static size_t poly_size(const poly *p)
{
    size_t size = p->count;
    for (size_t i = 0; i < p->count; i++) {
        const monomial *m = p->summands[i].monomial;
        for (size_t j = 0; j < m->count; j++)
            for (size_t k = 0; k <= m->powers[j].base->arity; k++)
                size += k == 0 ? 1 : poly_size(m->powers[j].base->arguments[k - 1]);
    }
    return size;
}

static size_t fraction_size(fraction value)
{
    return poly_size(value.numerator) + poly_size(value.denominator);
}

/* The quotient if it is defined and smaller than `old`, which it equals. */
static fraction prefer(elim_env *env, fraction old, const poly *numerator, const poly *denominator)
{
    if (env_failed(env) || poly_is_zero(denominator))
        return old;
    fraction fresh = fraction_make(env, numerator, denominator);
    return fraction_size(fresh) < fraction_size(old) ? fresh : old;
}

/* A factor sqrt(p) moves to the other side of the quotient if p then cancels there:
 * a * p / sqrt(p) = a * sqrt(p), and sqrt(p) / (d * p) = 1 / (d * sqrt(p)). */
static fraction cancel_roots(elim_env *env, fraction value)
{
    map terms = {0};
    poly_gather_terms(&terms, value.numerator);
    poly_gather_terms(&terms, value.denominator);
    for (size_t i = 0; i < terms.count && !env_should_stop(env); i++) {
        const term *t = terms.entries[i].key;
        if (t->function != FUNCTION_SQRT || poly_is_zero(t->arguments[0]))
            continue;
        const poly *root = poly_term(env, t), *p = t->arguments[0];
        const poly *n = poly_exact_quotient(env, value.numerator, root);
        const poly *d = poly_exact_quotient(env, value.denominator, n ? p : root);
        if (d && n)
            value = prefer(env, value, n, poly_multiply(env, d, root));
        else if (d)
            value = prefer(env, value, poly_multiply(env, value.numerator, root),
                           poly_multiply(env, d, p));
    }
    map_clear(&terms);
    return value;
}

/* Uses an equation that is solved for one of its terms with the coefficient 1 or -1. */
static fraction use_equation(elim_env *env, fraction value, const poly *p)
{
    for (size_t i = 0; p->degree == 1 && i < p->count; i++) {
        const summand *s = &p->summands[i];
        if (s->monomial->degree == 0 || !fmpz_is_pm1(&s->coefficient) ||
            s->monomial->powers[0].base->arity > 0)
            continue;
        const term *x = s->monomial->powers[0].base;
        const poly *image =
            poly_subtract(env, poly_term(env, x), poly_scale(env, p, &s->coefficient));
        value = prefer(env, value, poly_substitute(env, value.numerator, x, image),
                       poly_substitute(env, value.denominator, x, image));
    }
    return value;
}

static fraction simplify_value(const region *r, fraction value)
{
    elim_env *env = r->env;
    formula_list parts = {0};
    formula_list_add_parts(&parts, FORMULA_AND, r->condition);
    for (size_t i = 0; i < parts.count; i++)
        if (parts.items[i]->kind == FORMULA_ATOM && parts.items[i]->relation == RELATION_EQ)
            value = use_equation(env, value, parts.items[i]->poly);
    vector_clear(&parts);
    const poly *numerator = simplify_roots(r, value.numerator);
    const poly *denominator = simplify_roots(r, value.denominator);
    if (env_failed(env) || poly_is_zero(denominator))
        return value;
    return cancel_roots(env, fraction_make(env, numerator, denominator));
}

static const poly *gap_between(elim_env *env, fraction a, fraction b)
{
    return poly_subtract(env, poly_multiply(env, a.numerator, b.denominator),
                         poly_multiply(env, b.numerator, a.denominator));
}

/* The value at some point of the region, or a fraction of NULLs. */
static fraction sample(const region *r, fraction value)
{
    elim_env *env = r->env;
    const term *w = term_scratch(env);
    const poly *gap = gap_between(env, value, fraction_poly(env, poly_term(env, w)));
    const formula *f = formula_and(env, r->condition, formula_atom(env, RELATION_EQ, gap));
    fraction number = {0};
    bool is_found = service_satisfy(env, r->theory, f, TERM_LIST_OF(w), &number) == VERDICT_SAT;
    env_recover(env, FAILURE_UNSUPPORTED);
    return is_found && number.numerator && poly_is_constant(number.numerator) ? number
                                                                              : (fraction){0};
}

/* Terms with div or sqrt have no normal form, so it takes a proof that two values are equal. */
static bool are_equal(const region *r, fraction value, fraction other)
{
    const poly *gap = gap_between(r->env, value, other);
    bool is_plain = !gap->occurs.application && poly_is_constant(other.denominator);
    return poly_is_zero(gap) || (!is_plain && holds_throughout(r, RELATION_EQ, gap) &&
                                 holds_throughout(r, RELATION_NE, other.denominator));
}

/* Whether the host's values serve the guest too, whose region is r. */
static bool can_join(const region *r, const optimum *host, const optimum *guest)
{
    bool can = !env_failed(r->env) && host->kind == guest->kind && host->settled == guest->settled;
    for (size_t i = 0; can && i < guest->values.count; i++)
        can = are_equal(r, guest->values.items[i], host->values.items[i]);
    return can && !env_should_stop(r->env);
}

/* Simplifies the last case's values, and returns an earlier case that it can join, or itself. */
static optimum *simplify_values(elim_env *env, const theory *t, optimum *first, optimum *last)
{
    region r = {env, t, last->condition};
    env_quota quota = env_quota_begin(env, tuned(env, optimum_tidying_steps));
    for (size_t i = 0; i < last->values.count && !env_should_stop(env); i++) {
        fraction simpler = simplify_value(&r, last->values.items[i]);
        if (!env_failed(env))
            last->values.items[i] = simpler;
    }
    for (size_t i = 0; i < last->values.count && !env_should_stop(env); i++) {
        fraction value = last->values.items[i];
        fraction number = value.numerator->occurs.application ? sample(&r, value) : (fraction){0};
        if (number.numerator && are_equal(&r, value, number) && !env_failed(env))
            last->values.items[i] = number;
    }
    optimum *twin = first;
    for (; twin < last && !can_join(&r, twin, last); twin++) {
        if (can_join(&(region){env, t, twin->condition}, last, twin)) {
            fraction_list replaced = twin->values;
            twin->values = last->values;
            last->values = replaced;
            break;
        }
    }
    env_quota_end(env, quota);
    return twin;
}

/* rlqe looks for other polynomials that describe the same region. */
static void simplify_condition(elim_env *env, const theory *t, optimum *o)
{
    env_quota quota = env_quota_begin(env, tuned(env, optimum_tidying_steps));
    const formula *plain = service_eliminate(env, t, o->condition, NULL, NULL);
    if (!env_quota_end(env, quota) && !env_recover(env, FAILURE_UNSUPPORTED) && !env_failed(env))
        o->condition = formula_shorter(plain, o->condition);
}

static int compare_kinds(const void *left, const void *right, void *context)
{
    (void)context;
    return (int)((const optimum *)left)->kind - (int)((const optimum *)right)->kind;
}

void optimum_tidy(elim_env *env, const programme *p, optimum_list *cases)
{
    bool paused = explain_pause(env);
    vector_sort(cases, compare_kinds, NULL);
    size_t kept = 0;
    for (size_t i = 0; i < cases->count; i++) {
        cases->items[kept] = cases->items[i];
        optimum *next = &cases->items[kept];
        if (!env_failed(env) && !optimum_is_linear(next->condition))
            simplify_condition(env, p->theory, next);
        optimum *twin = simplify_values(env, p->theory, cases->items, next);
        if (twin == next) {
            kept++;
            continue;
        }
        vector_clear(&next->values);
        twin->condition = formula_or(env, twin->condition, next->condition);
        simplify_condition(env, p->theory, twin);
    }
    cases->count = kept;
    explain_resume(env, paused);
}
