/* Polynomials in some of their indeterminates, with the others in the coefficients. */
#include "core/algebra/groebner.h"

void groebner_split(elim_env *env, const poly *p, const term_list *variables, map *coefficients)
{
    map sums = {0};
    for (const summand *s = p->summands; s < p->summands + p->count; s++) {
        const monomial *own = s->monomial, *rest = s->monomial;
        for (size_t i = 0; i < s->monomial->count; i++) {
            const term *x = s->monomial->powers[i].base;
            const monomial **without = term_list_has(variables, x) ? &rest : &own;
            *without = monomial_with_exponent(env, *without, x, 0);
        }
        map_entry *sum = map_enter(&sums, own);
        if (!sum->data)
            sum->data = memory_new(1, sizeof(poly_builder));
        poly_builder_add_summand(sum->data, &s->coefficient, rest);
    }
    for (size_t i = 0; i < sums.count; i++) {
        map_put(coefficients, sums.entries[i].key, poly_builder_finish(env, sums.entries[i].data));
        free(sums.entries[i].data);
    }
    map_clear(&sums);
}

void groebner_parameters(const poly_list *polys, const term_list *variables, term_list *parameters)
{
    map terms = {0}, others = {0};
    for (size_t i = 0; i < polys->count; i++)
        poly_gather_terms(&terms, polys->items[i]);
    for (size_t i = 0; i < terms.count; i++)
        if (!term_list_has(variables, terms.entries[i].key))
            map_add(&others, terms.entries[i].key);
    term_list_add_keys(parameters, &others);
    map_clear(&others);
    map_clear(&terms);
}

/* Negative if a is the greater in the graded reverse lexicographic order. */
static int compare_graded(const monomial *a, const monomial *b)
{
    if (a->degree != b->degree)
        return a->degree > b->degree ? -1 : 1;
    for (size_t i = a->count, j = b->count; i-- > 0 && j-- > 0;) {
        int order = term_compare(a->powers[i].base, b->powers[j].base);
        if (order != 0)
            return order;
        if (a->powers[i].exponent != b->powers[j].exponent)
            return a->powers[i].exponent < b->powers[j].exponent ? -1 : 1;
    }
    return 0;
}

block_lead groebner_lead(elim_env *env, const poly *nonzero, const term_list *first)
{
    map coefficients = {0};
    groebner_split(env, nonzero, first ? first : &(term_list){0}, &coefficients);
    const map_entry *lead = coefficients.entries;
    for (size_t i = 1; i < coefficients.count; i++)
        if (compare_graded(coefficients.entries[i].key, lead->key) < 0)
            lead = &coefficients.entries[i];
    block_lead found = {lead->key, lead->value};
    map_clear(&coefficients);
    return found;
}
