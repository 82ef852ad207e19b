#include "core/algebra/groebner/quotient.h"

#include "core/algebra/tuning.def"

static const monomial *times(elim_env *env, const monomial *m, const term *x)
{
    return monomial_multiply(env, m, monomial_make(env, &(power){x, 1}, 1));
}

static const monomial *without_factor(elim_env *env, const monomial *m, size_t i)
{
    return monomial_with_exponent(env, m, m->powers[i].base, m->powers[i].exponent - 1);
}

static bool is_standard(const quotient *q, const monomial *m)
{
    env_spend(q->env, q->leads.count / 8);
    for (size_t i = 0; i < q->leads.count; i++)
        if (monomial_divides(q->leads.entries[i].key, m))
            return false;
    return true;
}

quotient *quotient_new(elim_env *env, const poly_list *basis, const term_list *variables,
                       const term_list *parameters)
{
    quotient *q = memory_new(1, sizeof *q);
    q->env = env;
    coefficients_init(&q->field, env, parameters);
    for (size_t v = 0; v < variables->count; v++)
        vector_push(&q->variables, variables->items[v]);
    size_t pure_powers = 0, most = tuned(env, quotient_most_dimension);
    for (size_t i = 0; i < basis->count; i++) {
        const monomial *lead = groebner_lead(env, basis->items[i], variables).monomial;
        map_put(&q->leads, lead, basis->items[i]);
        pure_powers += lead->count == 1;
    }
    if (pure_powers == variables->count)
        map_add(&q->standard, monomial_make(env, NULL, 0));
    for (size_t i = 0; i < q->standard.count && i <= most && !env_should_stop(env); i++)
        for (size_t v = 0; v < variables->count; v++) {
            const monomial *m = times(env, q->standard.entries[i].key, variables->items[v]);
            if (is_standard(q, m))
                map_add(&q->standard, m);
        }
    if (q->standard.count > 0 && q->standard.count <= most && !env_failed(env))
        return q;
    quotient_free(q);
    return NULL;
}

static void free_all(quotient *q, map *arrays, size_t length)
{
    for (size_t i = 0; i < arrays->count; i++) {
        ratios *array = arrays->entries[i].data;
        for (size_t j = 0; j < length; j++)
            ratios_free(&q->field, array[j]);
        free(array);
    }
    map_clear(arrays);
}

void quotient_free(quotient *q)
{
    if (!q)
        return;
    free_all(q, &q->residues, 1);
    free_all(q, &q->matrices, 1);
    free_all(q, &q->representations, q->standard.count + 1);
    ratios_free(&q->field, q->trace);
    map_clear(&q->standard);
    map_clear(&q->leads);
    vector_clear(&q->variables);
    coefficients_clear(&q->field);
    free(q);
}

size_t quotient_dimension(const quotient *q)
{
    return q->standard.count;
}

/* Takes over the array. NULL after a failure, whose results are not kept. */
static const ratios *remember(quotient *q, map *cache, const void *key, const ratios *array,
                              size_t length)
{
    if (!env_failed(q->env))
        return map_enter(cache, key)->data = memory_copy(array, length, sizeof *array);
    for (size_t i = 0; i < length; i++)
        ratios_free(&q->field, array[i]);
    return NULL;
}

static const ratios *monomial_residue(quotient *q, const monomial *m);

static void add_residue(quotient *q, ratios sum, const coefficient *numerator,
                        const coefficient *denominator, const monomial *m)
{
    const ratios *residue = numerator->length > 0 ? monomial_residue(q, m) : NULL;
    if (residue)
        ratios_add(&q->field, sum, 0, numerator, denominator, *residue);
}

/* The residue of p; or that of p's leading monomial, if it is given, modulo p. */
static ratios combine_residues(quotient *q, const poly *p, const monomial *lead)
{
    ratios sum = ratios_new(&q->field, q->standard.count), factor = ratios_new(&q->field, 1);
    map parts = {0};
    groebner_split(q->env, p, &q->variables, &parts);
    if (lead)
        poly_to_flint(ratios_denominator(factor), poly_negate(q->env, map_get(&parts, lead)),
                      &q->field.ring);
    for (size_t i = 0; i < parts.count && !env_failed(q->env); i++) {
        const map_entry *place = map_find(&q->standard, parts.entries[i].key);
        if (place)
            poly_to_flint(sum.items + (place - q->standard.entries), parts.entries[i].value,
                          &q->field.ring);
    }
    for (size_t i = 0; i < parts.count && !env_failed(q->env); i++) {
        if (parts.entries[i].key == lead || map_has(&q->standard, parts.entries[i].key))
            continue;
        poly_to_flint(factor.items, parts.entries[i].value, &q->field.ring);
        add_residue(q, sum, factor.items, NULL, parts.entries[i].key);
    }
    coefficient_multiply(&q->field, ratios_denominator(sum), ratios_denominator(sum),
                         ratios_denominator(factor));
    ratios_cancel(&q->field, sum);
    ratios_free(&q->field, factor);
    map_clear(&parts);
    return sum;
}

/* A monomial that is neither standard nor leading is x*n for some n that is not standard either,
 * and x times the residue of n has only lower monomials (Faugère, Gianni, Lazard and Mora 1993). */
static ratios residue_from_divisor(quotient *q, const monomial *m)
{
    size_t i = m->count - 1;
    while (map_has(&q->standard, without_factor(q->env, m, i)))
        i--;
    const ratios *divisor = monomial_residue(q, without_factor(q->env, m, i));
    ratios sum = ratios_new(&q->field, q->standard.count);
    for (size_t j = 0; divisor && j < divisor->count; j++)
        add_residue(q, sum, divisor->items + j, NULL,
                    times(q->env, q->standard.entries[j].key, m->powers[i].base));
    if (divisor)
        coefficient_multiply(&q->field, ratios_denominator(sum), ratios_denominator(sum),
                             ratios_denominator(*divisor));
    ratios_cancel(&q->field, sum);
    return sum;
}

static const ratios *monomial_residue(quotient *q, const monomial *m)
{
    if (env_should_stop(q->env))
        return NULL;
    if (map_has(&q->residues, m))
        return map_get(&q->residues, m);
    const poly *member = map_get(&q->leads, m);
    ratios residue = member ? combine_residues(q, member, m)
                     : map_has(&q->standard, m)
                         ? combine_residues(q, poly_summand(q->env, &(fmpz){1}, m), NULL)
                         : residue_from_divisor(q, m);
    return remember(q, &q->residues, m, &residue, 1);
}

ratios quotient_residue(quotient *q, const poly *p)
{
    return combine_residues(q, p, NULL);
}

static const ratios *multiplication_matrix(quotient *q, const poly *p)
{
    if (map_has(&q->matrices, p))
        return map_get(&q->matrices, p);
    size_t d = q->standard.count;
    ratios matrix = ratios_new(&q->field, d * d);
    for (size_t j = d; j-- > 0 && !env_should_stop(q->env);) {
        const poly *b = poly_summand(q->env, &(fmpz){1}, q->standard.entries[j].key);
        ratios column = quotient_residue(q, poly_multiply(q->env, p, b));
        ratios_add(&q->field, matrix, j * d, NULL, NULL, column);
        ratios_free(&q->field, column);
    }
    return remember(q, &q->matrices, p, &matrix, 1);
}

ratios quotient_multiply(quotient *q, ratios residue, const poly *p)
{
    size_t d = q->standard.count;
    const ratios *matrix = multiplication_matrix(q, p);
    ratios product = ratios_new(&q->field, d);
    if (!matrix)
        return product;
    for (size_t j = 0; j < d; j++)
        for (size_t i = 0; i < d && residue.items[j].length > 0; i++)
            coefficient_add_product(&q->field, product.items + i, matrix->items + j * d + i,
                                    residue.items + j);
    coefficient_multiply(&q->field, ratios_denominator(product), ratios_denominator(residue),
                         ratios_denominator(*matrix));
    ratios_cancel(&q->field, product);
    return product;
}

ratios quotient_shift(quotient *q, ratios form, const poly *p)
{
    const ratios *matrix = multiplication_matrix(q, p);
    return matrix ? ratios_apply(&q->field, form, *matrix) : ratios_new(&q->field, form.count);
}

/* Standard monomial i > 0 is *x times the returned one. The least variable has the cheapest matrix.
 */
static size_t parent_of(quotient *q, size_t i, const poly **x)
{
    const monomial *m = q->standard.entries[i].key;
    *x = poly_term(q->env, m->powers[m->count - 1].base);
    return (size_t)(map_find(&q->standard, without_factor(q->env, m, m->count - 1)) -
                    q->standard.entries);
}

/* The trace of r is the sum, over the standard monomials b, of the coordinate b of b*r. Horner's
 * rule along the tree of their divisors needs one product with a matrix for each. */
static const ratios *trace_form(quotient *q)
{
    if (q->trace.items)
        return &q->trace;
    size_t d = q->standard.count;
    ratios *sums = memory_new(d, sizeof *sums);
    for (size_t i = 0; i < d; i++) {
        sums[i] = ratios_new(&q->field, d);
        fmpz_mpoly_one(sums[i].items + i, q->field.ring.context);
    }
    for (size_t i = d; i-- > 1;) {
        const poly *x;
        size_t parent = parent_of(q, i, &x);
        ratios shifted = quotient_shift(q, sums[i], x);
        ratios_add(&q->field, sums[parent], 0, NULL, NULL, shifted);
        ratios_free(&q->field, shifted);
        ratios_free(&q->field, sums[i]);
    }
    ratios_cancel(&q->field, sums[0]);
    if (env_failed(q->env))
        ratios_free(&q->field, sums[0]);
    else
        q->trace = sums[0];
    free(sums);
    return q->trace.items ? &q->trace : NULL;
}

/* The radical is the kernel of Hermite's form. */
bool quotient_annuls(quotient *q, const poly_list *factors)
{
    const ratios *trace = trace_form(q);
    ratios form = ratios_new(&q->field, q->standard.count);
    if (trace)
        ratios_add(&q->field, form, 0, NULL, NULL, *trace);
    for (size_t i = 0; i < factors->count; i++) {
        ratios shifted = quotient_shift(q, form, factors->items[i]);
        ratios_free(&q->field, form);
        form = shifted;
    }
    bool is_zero = true;
    for (size_t i = 0; i < form.count; i++)
        is_zero &= form.items[i].length == 0;
    ratios_free(&q->field, form);
    return is_zero;
}

ratios *quotient_hermite_rows(quotient *q, const poly *weight)
{
    size_t d = q->standard.count;
    const ratios *trace = trace_form(q);
    ratios *rows = memory_new(d, sizeof *rows);
    rows[0] = trace ? quotient_shift(q, *trace, weight) : ratios_new(&q->field, d);
    for (size_t i = 1; i < d; i++) {
        const poly *x;
        size_t parent = parent_of(q, i, &x);
        rows[i] = quotient_shift(q, rows[parent], x);
    }
    return rows;
}

/* Form k at t is -(k + 1)*c(k + 1), by Newton's identities. That is the method of Faddeev and
 * Le Verrier on one row, and it avoids the power sums, whose denominators grow. */
const ratios *quotient_forms(quotient *q, const poly *t)
{
    const ratios *trace = trace_form(q);
    if (!trace || map_has(&q->representations, t))
        return map_get(&q->representations, t);
    coefficients *field = &q->field;
    size_t d = q->standard.count;
    ratios *forms = memory_new(d + 1, sizeof *forms), c = ratios_new(field, 1);
    ratios polynomial = ratios_new(field, d + 1), next = ratios_new(field, d);
    fmpz_mpoly_one(c.items, field->ring.context);
    for (size_t k = 0; k < d; k++) {
        ratios_add(field, polynomial, d - k, NULL, NULL, c);
        ratios_add(field, next, 0, c.items, ratios_denominator(c), *trace);
        ratios_cancel(field, next);
        forms[k] = next;
        next = quotient_shift(q, next, t);
        ratios_free(field, c);
        c = ratios_entry(field, next, 0);
        fmpz_mpoly_scalar_mul_si(ratios_denominator(c), ratios_denominator(c), -(slong)(k + 1),
                                 field->ring.context);
        ratios_cancel(field, c);
    }
    ratios_add(field, polynomial, 0, NULL, NULL, c);
    ratios_cancel(field, polynomial);
    forms[d] = polynomial;
    const ratios *kept = remember(q, &q->representations, t, forms, d + 1);
    ratios_free(field, next);
    ratios_free(field, c);
    free(forms);
    return kept;
}

/* The numerators as the coefficients of x^0, x^1, ... */
static const poly *in_powers(quotient *q, ratios v, const term *x)
{
    poly_builder sum = {0};
    for (size_t k = 0; k < v.count; k++)
        poly_builder_add(&sum, poly_multiply(q->env, poly_power(q->env, poly_term(q->env, x), k),
                                             poly_from_flint(q->env, v.items + k, &q->field.ring)));
    return poly_builder_finish(q->env, &sum);
}

const poly *quotient_characteristic(quotient *q, const poly *t, const term *x)
{
    const ratios *forms = quotient_forms(q, t);
    return forms ? in_powers(q, forms[q->standard.count], x) : poly_term(q->env, x);
}

const poly *quotient_compose(quotient *q, const poly *p, const term *x, const poly *t)
{
    size_t d = q->standard.count;
    ratios sum = ratios_new(&q->field, d), c = ratios_new(&q->field, 1);
    for (size_t k = poly_degree(p, x) + 1; k-- > 0 && !env_should_stop(q->env);) {
        ratios next = quotient_multiply(q, sum, t);
        poly_to_flint(c.items, poly_coefficient(q->env, p, x, k), &q->field.ring);
        ratios_add(&q->field, next, 0, NULL, NULL, c);
        ratios_free(&q->field, sum);
        sum = next;
    }
    poly_builder result = {0};
    for (size_t i = 0; i < d; i++)
        poly_builder_add(&result,
                         poly_multiply(q->env,
                                       poly_summand(q->env, &(fmpz){1}, q->standard.entries[i].key),
                                       poly_from_flint(q->env, sum.items + i, &q->field.ring)));
    ratios_free(&q->field, sum);
    ratios_free(&q->field, c);
    return poly_builder_finish(q->env, &result);
}

fraction quotient_represent(quotient *q, const poly *t, const poly *p, const term *x)
{
    size_t d = q->standard.count;
    const ratios *forms = quotient_forms(q, t);
    ratios residue = quotient_residue(q, p), g = ratios_new(&q->field, d);
    for (size_t k = 0; forms && k < d; k++) {
        ratios value = ratios_apply(&q->field, forms[k], residue);
        ratios_add(&q->field, g, d - 1 - k, forms[d].items + d, NULL, value);
        ratios_free(&q->field, value);
    }
    ratios_cancel(&q->field, g);
    fraction result = {in_powers(q, g, x),
                       poly_from_flint(q->env, ratios_denominator(g), &q->field.ring)};
    ratios_free(&q->field, g);
    ratios_free(&q->field, residue);
    return result;
}
