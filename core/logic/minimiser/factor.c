/* Algebraic factoring (Brayton 1987). The comments speak of a sum of products; a conjunction of
 * disjunctions is treated alike. */
#include "core/logic/minimiser/factor.h"

static const formula *const *factors_of(const formula *const *product, formula_kind inner,
                                        size_t *count)
{
    *count = (*product)->kind == inner ? (*product)->count : 1;
    return (*product)->kind == inner ? (*product)->parts : product;
}

/* The factor whose extraction saves most atoms, or NULL. */
static const formula *best_factor(elim_env *env, formula_kind inner, const formula_list *products)
{
    map uses = {0};
    const formula *best = NULL;
    size_t best_saving = 0;
    for (size_t i = 0; i < products->count; i++) {
        size_t count;
        const formula *const *factors = factors_of(&products->items[i], inner, &count);
        for (size_t j = 0; j < count; j++) {
            size_t saving = map_enter(&uses, factors[j])->number++ * factors[j]->atom_count;
            if (saving > best_saving) {
                best = factors[j];
                best_saving = saving;
            }
        }
        env_spend(env, 1 + count / 4);
    }
    map_clear(&uses);
    return best;
}

/* The product without the factor; the product itself if it lacks it. */
static const formula *divide(elim_env *env, formula_kind inner, const formula *product,
                             const formula *factor)
{
    size_t count, position = 0;
    const formula *const *factors = factors_of(&product, inner, &count);
    while (position < count && factors[position] != factor)
        position++;
    if (position == count)
        return product;
    formula_list rest = {0};
    for (size_t i = 0; i < count; i++)
        if (i != position)
            vector_push(&rest, factors[i]);
    return formula_list_finish(env, inner, &rest);
}

/* Sorted, so that equal sums are recognised as common factors in their turn. */
static const formula *finish_sorted(elim_env *env, formula_kind kind, formula_list *parts)
{
    const formula *f = formula_list_finish(env, kind, parts);
    if (!f || f->kind != kind || env_failed(env))
        return env_failed(env) ? NULL : f;
    formula_list_add_parts(parts, kind, f);
    formula_list_sort(parts);
    return formula_list_finish(env, kind, parts);
}

/* Clears the list. */
static const formula *factor_sum(elim_env *env, formula_kind outer, formula_list *products)
{
    formula_kind inner = formula_dual(outer);
    const formula *factor;
    while (!env_should_stop(env) && (factor = best_factor(env, inner, products))) {
        formula_list quotients = {0};
        size_t kept = 0;
        for (size_t i = 0; i < products->count; i++) {
            const formula *quotient = divide(env, inner, products->items[i], factor);
            if (quotient == products->items[i])
                products->items[kept++] = quotient;
            else if (quotient)
                formula_list_add_parts(&quotients, outer, quotient);
        }
        products->count = kept;
        const formula *both[] = {factor, factor_sum(env, outer, &quotients)};
        const formula *product = formula_junction(env, inner, both, 2);
        if (product)
            formula_list_add_parts(products, outer, product);
    }
    return finish_sorted(env, outer, products);
}

const formula *factor_formula(elim_env *env, const formula *f)
{
    if (!f || env_should_stop(env))
        return NULL;
    if (!formula_is_junction(f))
        return f;
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++) {
        const formula *part = factor_formula(env, f->parts[i]);
        if (part)
            formula_list_add_parts(&parts, f->kind, part);
    }
    return factor_sum(env, f->kind, &parts);
}
