/* The change of order of Faugère, Gianni, Lazard and Mora (1993). The monomials are visited in
 * ascending order. One whose residue depends on those of the earlier ones leads a member of the new
 * basis, and its multiples are passed over. */
#include "core/algebra/groebner/quotient.h"

typedef struct echelon_row {
    const monomial *monomial;
    ratios residue; /* of the monomial times h */
    ratios entries; /* a residue, and then the combination of visited monomials that has it */
    size_t pivot;
} echelon_row;

typedef VECTOR(echelon_row) echelon;
typedef VECTOR(const monomial *) monomial_list;

static int compare_descending(const void *left, const void *right, void *context)
{
    const term_list *variables = context;
    for (size_t v = 0; v < variables->count; v++) {
        size_t a = monomial_exponent(*(const monomial *const *)left, variables->items[v]);
        size_t b = monomial_exponent(*(const monomial *const *)right, variables->items[v]);
        if (a != b)
            return a > b ? -1 : 1;
    }
    return 0;
}

/* A visited monomial times a variable has its residue from that one's. */
static ratios residue_of(quotient *q, const echelon *rows, const monomial *m, const poly *h)
{
    for (size_t i = rows->count; i-- > 0;) {
        const monomial *divisor = rows->items[i].monomial;
        if (divisor->degree + 1 != m->degree || !monomial_divides(divisor, m))
            continue;
        const power *factor = m->powers;
        while (monomial_exponent(divisor, factor->base) == factor->exponent)
            factor++;
        return quotient_multiply(q, rows->items[i].residue, poly_term(q->env, factor->base));
    }
    return quotient_residue(q, h);
}

/* Its pivot is the dimension if its residue has become 0. */
static echelon_row reduced_row(quotient *q, const echelon *rows, const monomial *m, const poly *h)
{
    size_t d = q->standard.count;
    echelon_row row = {m, residue_of(q, rows, m, h), ratios_new(&q->field, 2 * d + 1), 0};
    fmpz_mpoly_one(row.entries.items + d + rows->count, q->field.ring.context);
    ratios_add(&q->field, row.entries, 0, NULL, NULL, row.residue);
    for (size_t i = 0; i < rows->count; i++)
        ratios_eliminate(&q->field, row.entries, rows->items[i].entries, rows->items[i].pivot);
    while (row.pivot < d && row.entries.items[row.pivot].length == 0)
        row.pivot++;
    return row;
}

static const poly *relation_of(quotient *q, const echelon *rows, echelon_row last)
{
    coefficient *combination = last.entries.items + q->standard.count;
    coefficients_cancel(&q->field, combination, rows->count + 1, NULL);
    poly_builder sum = {0};
    for (size_t i = 0; i <= rows->count && !env_failed(q->env); i++) {
        fmpz sign = fmpz_sgn(combination[rows->count].coeffs);
        const monomial *m = i < rows->count ? rows->items[i].monomial : last.monomial;
        poly_builder_add(&sum,
                         poly_multiply(q->env, poly_summand(q->env, &sign, m),
                                       poly_from_flint(q->env, combination + i, &q->field.ring)));
    }
    return poly_builder_finish(q->env, &sum);
}

void quotient_lex_basis(quotient *q, const term_list *variables, const poly *h, poly_list *basis)
{
    elim_env *env = q->env;
    echelon rows = {0};
    monomial_list waiting = {0}, leads = {0};
    term_list order = *variables;
    map seen = {0};
    vector_push(&waiting, monomial_make(env, NULL, 0));
    while (waiting.count > 0 && !env_should_stop(env)) {
        const monomial *m = vector_pop(&waiting);
        bool passed = !map_add(&seen, m);
        for (size_t i = 0; i < leads.count && !passed; i++)
            passed = monomial_divides(leads.items[i], m);
        if (passed)
            continue;
        echelon_row row = reduced_row(q, &rows, m, h);
        if (row.pivot == q->standard.count) {
            vector_push(basis, relation_of(q, &rows, row));
            vector_push(&leads, m);
            ratios_free(&q->field, row.entries);
            ratios_free(&q->field, row.residue);
            continue;
        }
        vector_push(&rows, row);
        for (size_t v = 0; v < order.count; v++)
            vector_push(&waiting, monomial_multiply(
                                      env, m, monomial_make(env, &(power){order.items[v], 1}, 1)));
        vector_sort(&waiting, compare_descending, &order);
    }
    for (size_t i = 0; i < rows.count; i++) {
        ratios_free(&q->field, rows.items[i].entries);
        ratios_free(&q->field, rows.items[i].residue);
    }
    vector_clear(&rows);
    vector_clear(&waiting);
    vector_clear(&leads);
    map_clear(&seen);
}
