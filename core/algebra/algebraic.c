/* Each term of a number is a coordinate of one point, from the inside out. So the polynomials are
 * evaluated as they stand, and the point's own arithmetic decides every sign. */
#include "core/algebra/algebraic.h"

#include <string.h>

#define GUARD_BITS 32

bool algebraic_read_mark(fmpq_t a, const poly *p)
{
    fmpq_set_si(a, 1, 1);
    if (poly_is_constant(p)) {
        fmpq_mul_fmpz(a, a, poly_constant_term(p));
        return true;
    }
    const term *t =
        p->count == 1 && p->degree == 1 ? p->summands[0].monomial->powers[0].base : NULL;
    if (!t || t->function != FUNCTION_QUOTIENT || !poly_is_constant(t->arguments[0]) ||
        !poly_is_constant(t->arguments[1]) || poly_is_zero(t->arguments[1]))
        return false;
    fmpq_set_fmpz_frac(a, poly_constant_term(t->arguments[0]), poly_constant_term(t->arguments[1]));
    fmpq_mul_fmpz(a, a, &p->summands[0].coefficient);
    return true;
}

/* Two neighbours r and s are told apart by the sign of r + s - 2*a. */
size_t algebraic_nearest(elim_env *env, const real_point_list *roots, const poly *p, const term *x,
                         const fmpq_t a)
{
    size_t above = 0;
    real_point *mark = real_point_rational(env, real_point_base(roots->items[0]), a);
    while (above < roots->count && real_point_compare(roots->items[above], mark) < 0)
        above++;
    if (above == 0 || above == roots->count)
        return above ? above - 1 : 0;
    const term *y = term_scratch(env);
    real_space *plane = real_space_new((const term *[]){x, y}, 2);
    const poly *sum = poly_scale(env, poly_add(env, poly_term(env, x), poly_term(env, y)), &a->den);
    const poly *excess = poly_subtract(env, sum, poly_scale_si(env, poly_integer(env, &a->num), 2));
    const real_point_list *first = real_point_roots(env, real_space_origin(plane), p);
    if (!env_failed(env)) {
        const real_point_list *second = real_point_roots(
            env, first->items[above - 1], poly_substitute(env, p, x, poly_term(env, y)));
        if (!env_failed(env) && real_point_sign(env, second->items[above], excess) >= 0)
            above--;
    }
    real_space_free(plane);
    return above;
}

/* The functions below add the coordinate t to the base, and give NULL where it is undefined. */

static real_point *last_root(elim_env *env, real_point *base, const poly *p)
{
    const real_point_list *roots = real_point_roots(env, base, p);
    return roots->count && !env_failed(env) ? vector_last(roots) : NULL;
}

static real_point *with_value(elim_env *env, real_point *base, const term *t, fraction f)
{
    if (real_point_sign(env, base, f.denominator) == 0)
        return NULL;
    return last_root(
        env, base,
        poly_subtract(env, poly_multiply(env, f.denominator, poly_term(env, t)), f.numerator));
}

static real_point *with_extremum(elim_env *env, real_point *base, const term *t)
{
    const poly *best = t->arguments[0];
    if (t->function == FUNCTION_ABS)
        best = poly_scale_si(env, best, real_point_sign(env, base, best));
    for (size_t i = 1; i < t->arity; i++)
        if ((real_point_sign(env, base, poly_subtract(env, t->arguments[i], best)) < 0) ==
            (t->function == FUNCTION_MIN))
            best = t->arguments[i];
    return with_value(env, base, t, fraction_poly(env, best));
}

static real_point *with_indexed_root(elim_env *env, real_point *base, const term *t, const poly *p)
{
    const fmpz *k = poly_constant_term(t->arguments[1]);
    if (!poly_is_constant(t->arguments[1]) || fmpz_is_zero(k) || fmpz_bits(k) > 16)
        return NULL;
    slong index = fmpz_get_si(k);
    const real_point_list *roots =
        real_point_nullifies(env, base, p) ? NULL : real_point_roots(env, base, p);
    if (!roots || (size_t)labs(index) > roots->count)
        return last_root(env, base, poly_term(env, t));
    return roots->items[index > 0 ? index - 1 : (slong)roots->count + index];
}

static real_point *with_root(elim_env *env, real_point *base, const term *t)
{
    const poly *p = poly_substitute(env, t->arguments[0], t->bound, poly_term(env, t));
    if (p->degree > ALGEBRAIC_MAX_DEGREE || env_failed(env))
        return NULL;
    if (!strcmp(t->name, "realroot"))
        return with_indexed_root(env, base, t, p);
    fmpq_t a;
    fmpq_init(a);
    real_point *found = NULL;
    if (!t->arguments[0]->occurs.application && algebraic_read_mark(a, t->arguments[1])) {
        const real_point_list *roots = real_point_roots(env, base, p);
        if (roots->count && !env_failed(env))
            found = roots->items[algebraic_nearest(env, roots, t->arguments[0], t->bound, a)];
    }
    fmpq_clear(a);
    return found;
}

static real_point *with_term(elim_env *env, real_point *base, const term *t)
{
    switch (t->function) {
    case FUNCTION_NONE:
        return with_root(env, base, t);
    case FUNCTION_QUOTIENT:
        return with_value(env, base, t, (fraction){t->arguments[0], t->arguments[1]});
    case FUNCTION_SQRT:
        return last_root(
            env, base, poly_subtract(env, poly_power(env, poly_term(env, t), 2), t->arguments[0]));
    default:
        return with_extremum(env, base, t);
    }
}

static bool is_numeric_function(const term *t)
{
    if (t->bound)
        return strcmp(t->name, "root_of") != 0;
    return t->function && t->function != FUNCTION_DIV && t->function != FUNCTION_MOD &&
           !function_rounds(t->function) && !t->occurs.loose;
}

/* Appends the terms of f from the inside out, and tells whether all can be numbers. */
static bool list_terms(fraction f, term_list *terms)
{
    map all = {0};
    poly_gather_all(&all, f.numerator);
    poly_gather_all(&all, f.denominator);
    bool numeric = !f.numerator->occurs.loose && !f.denominator->occurs.loose;
    for (size_t i = 0; i < all.count && numeric; i++) {
        const term *t = all.entries[i].key;
        numeric = t->arity ? is_numeric_function(t) : t->occurs.loose;
        if (t->arity)
            vector_push(terms, t);
    }
    map_clear(&all);
    term_list_sort_by_depth(terms);
    return numeric;
}

typedef struct number {
    fraction fraction;
    real_space *space;
    real_point *terms;  /* has a coordinate for each */
    const term *itself; /* the variable after those */
    real_point *point;  /* has that one too; NULL until it is needed */
} number;

static void number_close(number *n)
{
    if (n->space)
        real_space_free(n->space);
}

/* After false there is nothing to close. */
static bool number_open(elim_env *env, number *n, fraction f)
{
    *n = (number){.fraction = f};
    term_list terms = {0};
    if (list_terms(f, &terms)) {
        n->itself = term_scratch(env);
        vector_push(&terms, n->itself);
        n->space = real_space_new(terms.items, terms.count);
        n->terms = real_space_origin(n->space);
    }
    for (size_t i = 0; n->terms && i + 1 < terms.count; i++)
        n->terms = env_should_stop(env) ? NULL : with_term(env, n->terms, terms.items[i]);
    vector_clear(&terms);
    if (n->terms && real_point_sign(env, n->terms, f.denominator) != 0 && !env_failed(env))
        return true;
    number_close(n);
    return false;
}

/* The sign of n - q. */
static int number_compare(elim_env *env, const number *n, const fmpq_t q)
{
    const poly *difference =
        poly_subtract(env, poly_scale(env, n->fraction.numerator, fmpq_denref(q)),
                      poly_scale(env, n->fraction.denominator, fmpq_numref(q)));
    return real_point_sign(env, n->terms, difference) *
           real_point_sign(env, n->terms, n->fraction.denominator);
}

/* An interval around n with the radius 2^-bits. */
static void number_enclose(elim_env *env, fmpq_t low, fmpq_t high, number *n, slong bits)
{
    if (!n->point)
        n->point = with_value(env, n->terms, n->itself, n->fraction);
    if (n->point)
        real_point_approximate(env, low, n->point, bits);
    fmpq_t radius;
    fmpq_init(radius);
    fmpq_one(radius);
    fmpq_div_2exp(radius, radius, (ulong)bits);
    fmpq_add(high, low, radius);
    fmpq_sub(low, low, radius);
    fmpq_clear(radius);
}

/* floor(scale * n + shift). An enclosure leaves at most two integers, and a sign decides. */
static void number_floor(elim_env *env, fmpz_t floor, number *n, const fmpq_t scale,
                         const fmpq_t shift)
{
    fmpq_t low, high, step;
    fmpq_init(low);
    fmpq_init(high);
    fmpq_init(step);
    slong size = (slong)fmpz_bits(fmpq_numref(scale)) - (slong)fmpz_bits(fmpq_denref(scale));
    number_enclose(env, low, high, n, MAX(size, 0) + GUARD_BITS);
    int direction = fmpq_sgn(scale);
    fmpq_mul(step, direction > 0 ? high : low, scale);
    fmpq_add(step, step, shift);
    fmpz_fdiv_q(floor, fmpq_numref(step), fmpq_denref(step));
    fmpq_sub_fmpz(step, shift, floor);
    fmpq_neg(step, step);
    fmpq_div(step, step, scale); /* where scale * n + shift reaches that integer */
    if (fmpq_cmp(low, step) <= 0 && fmpq_cmp(step, high) <= 0 &&
        direction * number_compare(env, n, step) < 0)
        fmpz_sub_ui(floor, floor, 1);
    fmpq_clear(step);
    fmpq_clear(high);
    fmpq_clear(low);
}

bool algebraic_sign(elim_env *env, int *sign, fraction f)
{
    if (poly_is_constant(f.numerator) && poly_is_constant(f.denominator)) {
        *sign = poly_leading_sign(f.numerator) * poly_leading_sign(f.denominator);
        return true;
    }
    number n;
    if (!number_open(env, &n, f))
        return false;
    *sign = number_compare(env, &n, &(fmpq){0, 1});
    number_close(&n);
    return !env_failed(env);
}

bool algebraic_floor(elim_env *env, fmpz_t floor, fraction f)
{
    if (poly_is_constant(f.numerator) && poly_is_constant(f.denominator)) {
        fmpz_fdiv_q(floor, poly_constant_term(f.numerator), poly_constant_term(f.denominator));
        return true;
    }
    number n;
    if (!number_open(env, &n, f))
        return false;
    number_floor(env, floor, &n, &(fmpq){1, 1}, &(fmpq){0, 1});
    number_close(&n);
    return !env_failed(env);
}

/* An interval that narrow holds at most one rational whose denominator fits a word, and that is its
 * simplest. */
bool algebraic_as_rational(elim_env *env, fmpq_t q, fraction f)
{
    enum {
        DENOMINATOR_BITS = 64
    };
    number n;
    if (!number_open(env, &n, f))
        return false;
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    number_enclose(env, low, high, &n, 2 * DENOMINATOR_BITS + GUARD_BITS);
    fmpq_simplest_between(q, low, high);
    bool is_rational = fmpz_bits(fmpq_denref(q)) <= DENOMINATOR_BITS && !env_failed(env) &&
                       number_compare(env, &n, q) == 0;
    fmpq_clear(high);
    fmpq_clear(low);
    number_close(&n);
    return is_rational && !env_failed(env);
}

/* For n other than 0, a number that is at most log10 |n|, and not far below it. */
static slong least_order(elim_env *env, number *n)
{
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    for (slong bits = GUARD_BITS; fmpq_sgn(low) * fmpq_sgn(high) <= 0 && !env_should_stop(env);
         bits *= 2)
        number_enclose(env, low, high, n, bits);
    const fmpq *inner = fmpq_sgn(low) > 0 ? low : high;
    slong order = (slong)fmpz_sizeinbase(fmpq_numref(inner), 10) -
                  (slong)fmpz_sizeinbase(fmpq_denref(inner), 10) - 2;
    fmpq_clear(high);
    fmpq_clear(low);
    return order;
}

bool algebraic_round(elim_env *env, fmpz_t mantissa, slong *exponent, fraction f, size_t digits)
{
    number n;
    if (!number_open(env, &n, f))
        return false;
    int sign = number_compare(env, &n, &(fmpq){0, 1});
    fmpz_t limit;
    fmpq_t scale;
    fmpz_init_set_ui(limit, 10);
    fmpz_pow_ui(limit, limit, digits);
    fmpq_init(scale);
    fmpz_zero(mantissa);
    *exponent = sign ? least_order(env, &n) - (slong)digits + 1 : 0;
    for (; sign && !env_should_stop(env); ++*exponent) {
        fmpq_pow_si(scale, &(fmpq){10, 1}, -*exponent);
        fmpq_mul_si(scale, scale, sign);
        number_floor(env, mantissa, &n, scale, &(fmpq){1, 2});
        if (fmpz_cmp(mantissa, limit) < 0)
            break;
    }
    fmpz_mul_si(mantissa, mantissa, sign);
    fmpq_clear(scale);
    fmpz_clear(limit);
    number_close(&n);
    return !env_failed(env);
}
