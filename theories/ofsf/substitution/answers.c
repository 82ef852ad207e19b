/* Witnesses with parameters. The test points are real numbers here, so each case of the elimination
 * is an answer once the later variables' values are put into the earlier ones' points. */
#include "theories/ofsf/substitution/driver.h"

#include "core/logic/minimise.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "theories/ofsf/tuning.def"

#include <flint/ulong_extras.h>

typedef struct answering {
    driver base;
    const term_list *block;
    answer_list rows;
} answering;

/* Replaces sqrt(q)^2 by q. */
static const poly *reduce_squares(elim_env *env, const poly *p)
{
    for (size_t i = 0; i < p->count && !env_should_stop(env); i++) {
        const monomial *m = p->summands[i].monomial;
        for (size_t j = 0; j < m->count; j++) {
            const term *radical = m->powers[j].base;
            size_t exponent = m->powers[j].exponent;
            if (radical->function != FUNCTION_SQRT || exponent < 2)
                continue;
            const poly *base = poly_term(env, radical);
            const poly *zero =
                poly_subtract(env, poly_multiply(env, base, base), radical->arguments[0]);
            const poly *cofactor = poly_multiply(env, poly_coefficient(env, p, radical, exponent),
                                                 poly_power(env, base, exponent - 2));
            return reduce_squares(env, poly_subtract(env, p, poly_multiply(env, cofactor, zero)));
        }
    }
    return p;
}

/* sqrt(p), with the squares of small primes taken out. */
static const poly *square_root(elim_env *env, const poly *p)
{
    enum {
        SMALL = 1000
    };
    if (poly_is_zero(p))
        return p;
    fmpz_t content, outside;
    fmpz_init(content);
    fmpz_init_set_ui(outside, 1);
    poly_content(content, p);
    for (ulong prime = 2; prime < SMALL && fmpz_cmp_ui(content, prime) > 0;
         prime = n_nextprime(prime, 1))
        while (fmpz_divisible_si(content, (slong)(prime * prime)) && !env_should_stop(env)) {
            fmpz_divexact_ui(content, content, prime * prime);
            fmpz_mul_ui(outside, outside, prime);
        }
    fmpz_mul(content, outside, outside);
    const poly *inside = poly_divide_integer(env, p, content);
    const poly *result =
        poly_scale(env, poly_apply(env, term_name(env, "sqrt"), &inside, 1), outside);
    fmpz_clear(content);
    fmpz_clear(outside);
    return result;
}

/* Puts the values into the coefficients, which all gain one positive factor. */
static root with_values(elim_env *env, root r, const term_list *block, const fraction *values)
{
    const poly **coefficients[] = {&r.a, &r.b, &r.c};
    for (size_t i = 0; i < block->count; i++) {
        const term *y = block->items[i];
        size_t degree = MAX(MAX(poly_degree(r.a, y), poly_degree(r.b, y)), poly_degree(r.c, y));
        if (!poly_is_constant(values[i].denominator) && !root_is_linear(&r))
            degree += degree % 2;
        for (size_t j = 0; degree > 0 && j < ARRAY_LENGTH(coefficients); j++)
            *coefficients[j] =
                reduce_squares(env, poly_at_fraction(env, *coefficients[j], y, values[i].numerator,
                                                     values[i].denominator, degree));
    }
    return r;
}

/* Not in lowest terms; the denominator can be 0 in a case that never arises. */
static fraction value_of_root(elim_env *env, root r, const term_list *block, const fraction *values)
{
    bool is_linear = root_is_linear(&r);
    r = with_values(env, r, block, values);
    if (is_linear)
        return (fraction){poly_negate(env, r.c), r.b};
    const poly *radical = square_root(env, reduce_squares(env, root_discriminant(env, &r)));
    return (fraction){poly_subtract(env, poly_scale_si(env, radical, r.slope), r.b),
                      poly_scale_si(env, r.a, 2)};
}

static fraction point_value(elim_env *env, const test_point *point, const term_list *block,
                            const fraction *values)
{
    fraction v = value_of_root(env, point->root, block, values);
    if (point->kind == POINT_STEP)
        v.numerator = poly_add(env, v.numerator, poly_scale_si(env, v.denominator, point->side));
    return (fraction){reduce_squares(env, v.numerator), reduce_squares(env, v.denominator)};
}

static void add_row(elim_env *env, driver *base, const formula *condition)
{
    answering *self = (answering *)base;
    const term_list *block = self->block;
    fraction *values = memory_new(block->count + 1, sizeof *values);
    for (size_t i = 0; i < block->count; i++)
        values[i] = fraction_poly(env, poly_si(env, 0));
    for (size_t i = base->choices.count; i-- > 0;) {
        const choice *chosen = &base->choices.items[i];
        fraction v = point_value(env, &chosen->point, block, values);
        if (poly_is_zero(v.denominator) || env_failed(env)) {
            free(values);
            return;
        }
        for (size_t j = 0; j < block->count; j++)
            if (block->items[j] == chosen->x)
                values[j] = fraction_make(env, v.numerator, v.denominator);
    }
    vector_push(&self->rows, (answer){condition, values});
}

bool substitution_answers(elim_env *env, const theory *t, const term_list *block,
                          const formula *body, const formula *assumption, answer_list *found)
{
    answering self = {
        .base = {t, assumption, SUBSTITUTE_QUADRATIC, .must_finish = true, .reach_leaf = add_row},
        .block = block,
    };
    driver *d = &self.base;
    if (body && body->has_quantifier)
        body = service_eliminate_lowered(env, d->theory, body, formula_truth(env, true));
    body = body ? simplify(env, d->theory, body, d->assumption) : NULL;
    driver_eliminate_block(env, d, block, body);
    driver_clear(d);
    answer_list_join(env, &self.rows, block->count);
    answer_list_drop_covered(env, t, &self.rows, d->assumption);
    for (size_t i = 0; i < self.rows.count && !env_should_stop(env); i++) {
        answer *row = &self.rows.items[i];
        row->condition =
            minimise(env, d->theory, row->condition, d->assumption, tuned(env, reals_row_steps));
    }
    if (env_failed(env)) {
        answer_list_clear(&self.rows);
        return false;
    }
    for (size_t i = 0; i < self.rows.count; i++)
        vector_push(found, self.rows.items[i]);
    vector_clear(&self.rows);
    return true;
}
