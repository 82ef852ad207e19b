#include "core/logic/symmetry.h"

#include "core/logic/normal_form.h"
#include "core/logic/rewrite.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "core/logic/tuning.def"

bool symmetry_interchanges(elim_env *env, const theory *t, const map *conjuncts, const term *x,
                           const term *y)
{
    map exchange = {0};
    map_put(&exchange, x, poly_term(env, y));
    map_put(&exchange, y, poly_term(env, x));
    bool symmetric = true;
    for (size_t i = 0; i < conjuncts->count && symmetric; i++) {
        const formula *part = conjuncts->entries[i].key;
        if (!formula_mentions(part, x) && !formula_mentions(part, y))
            continue;
        part = formula_substitute_all(env, part, &exchange);
        part = part && part->kind == FORMULA_ATOM ? simplify_atoms(env, t, part)
                                                  : simplify(env, t, part, NULL);
        symmetric = !env_should_stop(env) && map_has(conjuncts, part);
    }
    map_clear(&exchange);
    return symmetric;
}

/* The swaps of neighbours in a chain generate all its permutations, so a solution of f stays one
 * when its values are sorted along the chain. A variable has one successor and one predecessor. */
const formula *symmetry_chains(elim_env *env, const theory *t, const term_list *block,
                               const formula *f)
{
    if (block->count <= tuned(env, symmetry_harmless_variables))
        return formula_truth(env, true);
    if (!(f = simplify(env, t, f, NULL)))
        return NULL;
    formula_list links = {0};
    map has_predecessor = {0}, conjuncts = {0};
    for (size_t i = 0; i < (f->kind == FORMULA_AND ? f->count : 1); i++)
        map_add(&conjuncts, f->kind == FORMULA_AND ? f->parts[i] : f);
    env_quota quota =
        env_quota_begin(env, tuned(env, symmetry_steps_per_atom) *
                                 MIN(f->atom_count, tuned(env, symmetry_steps_per_atom)));
    for (size_t i = 0; i < block->count; i++)
        for (size_t j = i + 1; j < block->count && !env_should_stop(env); j++) {
            const term *x = block->items[i], *y = block->items[j];
            if (map_has(&has_predecessor, y) || !symmetry_interchanges(env, t, &conjuncts, x, y))
                continue;
            map_add(&has_predecessor, y);
            const poly *gap = poly_subtract(env, poly_term(env, x), poly_term(env, y));
            vector_push(&links, formula_sign(env, RELATION_LE, gap));
            break;
        }
    env_quota_end(env, quota);
    map_clear(&has_predecessor);
    map_clear(&conjuncts);
    return formula_list_finish(env, FORMULA_AND, &links);
}

static const formula *break_block(rewriter *r, const formula *f)
{
    if (!f->has_quantifier)
        return f;
    if (!formula_is_binder(f))
        return rewrite_parts_absorbing(r, f);
    elim_env *env = r->env;
    term_list bound = {0}, block = {0};
    const formula *body = rewrite(r, formula_block(f, f->kind, &bound));
    for (size_t i = 0; i < bound.count; i++)
        if (!term_list_has(&block, bound.items[i]))
            vector_push(&block, bound.items[i]);
    vector_clear(&bound);
    const formula *sorted = symmetry_chains(env, r->context, &block, body);
    body = f->kind == FORMULA_ALL ? formula_or(env, body, formula_negate(env, sorted))
                                  : formula_and(env, body, sorted);
    f = formula_quantify(env, f->kind, &block, body);
    vector_clear(&block);
    return f;
}

const formula *symmetry_break(elim_env *env, const theory *t, const formula *f)
{
    f = rewrite_with(env, break_block, (void *)t, f);
    return env_failed(env) ? NULL : f;
}
