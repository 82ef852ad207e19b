/* Conjunctions and disjunctions, as algorithms build them. */
#include "core/logic/formula.h"

static formula_kind neutral_of(formula_kind junction)
{
    return junction == FORMULA_AND ? FORMULA_TRUE : FORMULA_FALSE;
}

/* Adds f's flattened parts to the set; false if one of them decides the junction. */
static bool gather_parts(map *parts, map *nested, formula_kind kind, const formula *f)
{
    if (formula_is_truth(f))
        return f->kind == neutral_of(kind);
    if (f->kind != kind)
        map_add(parts, f);
    else if (map_add(nested, f))
        for (size_t i = 0; i < f->count; i++)
            if (!gather_parts(parts, nested, kind, f->parts[i]))
                return false;
    return true;
}

const formula *formula_junction(elim_env *env, formula_kind kind, const formula *const *parts,
                                size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!parts[i])
            return NULL;
    map distinct = {0}, nested = {0};
    bool open = true;
    for (size_t i = 0; i < count && open; i++)
        open = gather_parts(&distinct, &nested, kind, parts[i]);
    formula_list flat = {0};
    for (size_t i = 0; open && i < distinct.count; i++)
        vector_push(&flat, distinct.entries[i].key);
    const formula *result = open ? formula_connect(env, kind, flat.items, flat.count)
                                 : formula_truth(env, kind == FORMULA_OR);
    vector_clear(&flat);
    map_clear(&distinct);
    map_clear(&nested);
    return result;
}

const formula *formula_and(elim_env *env, const formula *a, const formula *b)
{
    return formula_junction(env, FORMULA_AND, (const formula *[]){a, b}, 2);
}

const formula *formula_or(elim_env *env, const formula *a, const formula *b)
{
    return formula_junction(env, FORMULA_OR, (const formula *[]){a, b}, 2);
}

const formula *formula_list_finish(elim_env *env, formula_kind kind, formula_list *list)
{
    const formula *result = formula_junction(env, kind, list->items, list->count);
    vector_clear(list);
    return result;
}

void formula_list_add_parts(formula_list *list, formula_kind kind, const formula *f)
{
    if (f && f->kind == kind)
        for (size_t i = 0; i < f->count; i++)
            vector_push(list, f->parts[i]);
    else if (!f || f->kind != neutral_of(kind))
        vector_push(list, f);
}
