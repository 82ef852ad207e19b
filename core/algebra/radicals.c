#include "core/algebra/radicals.h"

#include "core/algebra/algebraic.h"
#include "core/algebra/poly_divide.h"

#include <flint/ulong_extras.h>
#include <string.h>

#define GREATEST_TRIAL_DIVISOR 10000

/* Sets `root` so that root^2 divides the positive n. */
static void square_part(elim_env *env, fmpz_t root, const fmpz_t n)
{
    fmpz_t rest, factor;
    fmpz_init_set(rest, n);
    fmpz_init(factor);
    fmpz_one(root);
    for (ulong p = 2;
         p < GREATEST_TRIAL_DIVISOR && !fmpz_abs_fits_ui(rest) && !env_should_stop(env);
         p = n_nextprime(p, 1)) {
        fmpz_set_ui(factor, p);
        fmpz_pow_ui(factor, factor, (ulong)fmpz_remove(rest, rest, factor) / 2);
        fmpz_mul(root, root, factor);
    }
    if (fmpz_is_square(rest)) {
        fmpz_sqrt(rest, rest);
        fmpz_mul(root, root, rest);
    } else if (fmpz_abs_fits_ui(rest)) {
        n_factor_t primes;
        n_factor_init(&primes);
        n_factor(&primes, fmpz_get_ui(rest), 1);
        for (int i = 0; i < primes.num; i++)
            fmpz_mul_ui(root, root, n_pow(primes.p[i], (ulong)primes.exp[i] / 2));
    }
    fmpz_clear(factor);
    fmpz_clear(rest);
}

const poly *radicals_square_root(elim_env *env, const poly *p)
{
    if (poly_is_zero(p))
        return p;
    fmpz_t root, square;
    fmpz_init(root);
    fmpz_init(square);
    poly_content(square, p);
    square_part(env, root, square);
    fmpz_mul(square, root, root);
    p = poly_divide_integer(env, p, square);
    p = poly_scale(env, poly_apply(env, term_name(env, "sqrt"), &p, 1), root);
    fmpz_clear(square);
    fmpz_clear(root);
    return p;
}

static bool is_root_of_integer(const term *t)
{
    return t->function == FUNCTION_SQRT && poly_is_constant(t->arguments[0]) &&
           poly_leading_sign(t->arguments[0]) > 0;
}

static bool may_be_squared(elim_env *env, const term *root, bool anywhere)
{
    const term *inside = poly_as_term(root->arguments[0]);
    int sign = 0;
    if (inside && inside->function == FUNCTION_QUOTIENT)
        return false;
    return anywhere ||
           (algebraic_sign(env, &sign, fraction_poly(env, root->arguments[0])) && sign >= 0);
}

/* The monomial with its outermost square roots reduced, or NULL if it has none to reduce. */
static const poly *reduce_monomial(elim_env *env, const monomial *m, bool anywhere)
{
    const monomial *rest = m;
    const poly *factor = poly_si(env, 1), *radicand = factor;
    bool squared = false, merged = false;
    for (const power *part = m->powers; part < m->powers + m->count; part++) {
        const term *t = part->base;
        if (t->function != FUNCTION_SQRT)
            continue;
        if (part->exponent > 1 && may_be_squared(env, t, anywhere)) {
            factor =
                poly_multiply(env, factor, poly_power(env, t->arguments[0], part->exponent / 2));
            rest = monomial_with_exponent(env, rest, t, part->exponent % 2);
            squared = true;
        }
        if (is_root_of_integer(t) && part->exponent % 2) {
            radicand = poly_multiply(env, radicand, t->arguments[0]);
            rest = monomial_with_exponent(env, rest, t, 0);
            merged = true;
        }
    }
    if (!squared && !merged)
        return NULL;
    factor = poly_multiply(env, factor, radicals_square_root(env, radicand));
    return poly_multiply(env, factor, poly_summand(env, &(fmpz){1}, rest));
}

static const poly *reduce_square_roots(elim_env *env, const poly *p, bool anywhere)
{
    poly_builder sum = {0};
    for (const summand *s = p->summands; s < p->summands + p->count; s++) {
        const poly *reduced =
            s->monomial->occurs.partial ? reduce_monomial(env, s->monomial, anywhere) : NULL;
        if (reduced)
            poly_builder_add_scaled(&sum, &s->coefficient, reduced);
        else
            poly_builder_add_summand(&sum, &s->coefficient, s->monomial);
    }
    return poly_builder_finish(env, &sum);
}

/* Whether p vanishes at t. A real root may be missing; root_of is a root by its definition, as long
 * as its polynomial keeps its degree. */
static bool is_root(elim_env *env, const poly *p, const term *t, bool anywhere)
{
    bool keeps_degree = poly_is_constant(poly_leading_coefficient(env, p, t));
    int sign = 0;
    if (!strcmp(t->name, "root_of"))
        return keeps_degree || anywhere;
    return keeps_degree && algebraic_sign(env, &sign, fraction_poly(env, p)) && sign == 0;
}

/* The numerator modulo the polynomial of the root t. */
static fraction reduce_root(elim_env *env, fraction f, const term *t, bool anywhere)
{
    size_t degree = poly_degree(t->arguments[0], t->bound);
    if (degree == 0 || poly_degree(f.numerator, t) < degree)
        return f;
    const poly *p = poly_substitute(env, t->arguments[0], t->bound, poly_term(env, t));
    if (!is_root(env, p, t, anywhere))
        return f;
    const poly *leading = poly_leading_coefficient(env, p, t);
    pseudo_division division = poly_pseudo_divide(env, f.numerator, p, t);
    return (fraction){division.remainder,
                      poly_multiply(env, f.denominator, poly_power(env, leading, division.steps))};
}

bool radicals_occur(const poly *p)
{
    bool found = p->occurs.partial;
    for (size_t i = 0; p->occurs.application && i < p->count && !found; i++) {
        const monomial *m = p->summands[i].monomial;
        for (size_t j = 0; j < m->count; j++)
            found |= m->powers[j].base->bound != NULL;
    }
    return found;
}

/* A round brings out terms from inside those that it reduces, so the rounds end. */
fraction radicals_reduce(elim_env *env, const poly *p, bool anywhere)
{
    fraction f = fraction_poly(env, p);
    for (const poly *before = NULL; f.numerator != before && !env_should_stop(env);) {
        before = f.numerator;
        if (before->occurs.partial)
            f.numerator = reduce_square_roots(env, before, anywhere);
        map terms = {0};
        poly_gather_terms(&terms, f.numerator);
        for (size_t i = 0; i < terms.count; i++)
            if (((const term *)terms.entries[i].key)->bound)
                f = reduce_root(env, f, terms.entries[i].key, anywhere);
        map_clear(&terms);
    }
    return f;
}

bool radicals_may_be_rational(const poly *p)
{
    bool found = false;
    for (const summand *s = p->summands; s < p->summands + p->count; s++)
        for (size_t j = 0; j < s->monomial->count; j++) {
            const term *t = s->monomial->powers[j].base;
            if (!t->function && !t->bound)
                return false;
            found |= !is_root_of_integer(t);
        }
    return found;
}
