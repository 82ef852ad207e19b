#include "theories/acfsf/system.h"

void poly_system_add_zero(factor_cache *cache, poly_system *s, const poly *p)
{
    if (poly_is_zero(p) || s->is_false)
        return;
    const factorization *factored = factor_cache_find(cache, p);
    const poly *product = poly_si(cache->env, 1);
    for (size_t i = 0; i < factored->factors.count; i++) {
        if (poly_list_has(&s->zero, factored->factors.items[i].base))
            return;
        if (!poly_list_has(&s->nonzero, factored->factors.items[i].base))
            product = poly_multiply(cache->env, product, factored->factors.items[i].base);
    }
    if (poly_is_constant(product))
        s->is_false = true;
    else if (!poly_list_has(&s->zero, product))
        vector_push(&s->zero, product);
}

void poly_system_add_nonzero(factor_cache *cache, poly_system *s, const poly *p)
{
    s->is_false |= poly_is_zero(p);
    if (s->is_false)
        return;
    const factorization *factored = factor_cache_find(cache, p);
    size_t before = s->nonzero.count;
    for (size_t i = 0; i < factored->factors.count; i++)
        if (!poly_list_has(&s->nonzero, factored->factors.items[i].base))
            vector_push(&s->nonzero, factored->factors.items[i].base);
    if (s->nonzero.count == before)
        return;
    poly_list equations = s->zero;
    s->zero = (poly_list){0};
    for (size_t i = 0; i < equations.count; i++)
        poly_system_add_zero(cache, s, equations.items[i]);
    vector_clear(&equations);
}

poly_system poly_system_of(factor_cache *cache, const formula_list *literals)
{
    poly_system s = {0};
    for (size_t i = 0; i < literals->count; i++)
        if (literals->items[i]->relation == RELATION_NE)
            poly_system_add_nonzero(cache, &s, literals->items[i]->poly);
    for (size_t i = 0; i < literals->count; i++)
        if (literals->items[i]->relation == RELATION_EQ)
            poly_system_add_zero(cache, &s, literals->items[i]->poly);
    return s;
}

poly_system poly_system_copy(const poly_system *s)
{
    poly_system copy = {.is_false = s->is_false};
    for (size_t i = 0; i < s->zero.count; i++)
        vector_push(&copy.zero, s->zero.items[i]);
    for (size_t i = 0; i < s->nonzero.count; i++)
        vector_push(&copy.nonzero, s->nonzero.items[i]);
    return copy;
}

void poly_system_clear(poly_system *s)
{
    vector_clear(&s->zero);
    vector_clear(&s->nonzero);
}

void poly_list_remove(poly_list *list, const poly *p)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] != p)
            list->items[count++] = list->items[i];
    list->count = count;
}

const poly *poly_system_doubtful_factor(factor_cache *cache, const poly_system *s, const poly *p)
{
    const factorization *factored = factor_cache_find(cache, p);
    for (size_t i = 0; i < factored->factors.count; i++)
        if (!poly_list_has(&s->nonzero, factored->factors.items[i].base))
            return factored->factors.items[i].base;
    return NULL;
}

const formula *poly_system_formula(elim_env *env, const poly_system *s, const term_list *variables)
{
    formula_list atoms = {0};
    vector_push(&atoms, formula_truth(env, !s->is_false));
    for (size_t i = 0; i < s->zero.count; i++)
        if (!variables || !poly_mentions_any(s->zero.items[i], variables))
            vector_push(&atoms, formula_atom(env, RELATION_EQ, s->zero.items[i]));
    for (size_t i = 0; i < s->nonzero.count; i++)
        if (!variables || !poly_mentions_any(s->nonzero.items[i], variables))
            vector_push(&atoms, formula_atom(env, RELATION_NE, s->nonzero.items[i]));
    return formula_list_finish(env, FORMULA_AND, &atoms);
}
