#include "core/logic/minimiser/prune.h"

#include "core/logic/minimiser/tuning.def"
#include <string.h>

/* What is least welcome comes first: the long, the nonlinear, congruences, many variables. */
static int compare_burden(const void *left, const void *right, void *context)
{
    (void)context;
    const formula *a = *(const formula *const *)left, *b = *(const formula *const *)right;
    if (a->atom_count != b->atom_count)
        return a->atom_count > b->atom_count ? -1 : 1;
    if (a->kind != FORMULA_ATOM || b->kind != FORMULA_ATOM)
        return 0;
    if (a->poly->degree != b->poly->degree)
        return a->poly->degree > b->poly->degree ? -1 : 1;
    if (!a->modulus != !b->modulus)
        return a->modulus ? -1 : 1;
    return (a->poly->count < b->poly->count) - (a->poly->count > b->poly->count);
}

static bool is_needless(elim_env *env, oracle *o, formula_kind kind, const formula *part)
{
    return oracle_ask(env, o, kind == FORMULA_AND ? formula_not(env, part) : part) ==
               VERDICT_UNSAT &&
           !env_failed(env);
}

static int compare_hashes(const void *left, const void *right, void *context)
{
    (void)context;
    const formula *a = *(const formula *const *)left, *b = *(const formula *const *)right;
    if (a->atom_count != b->atom_count)
        return a->atom_count < b->atom_count ? -1 : 1;
    return (a->header.hash > b->header.hash) - (a->header.hash < b->header.hash);
}

/* Drops the members that those kept before them make needless. In a scrambled order, few are kept
 * if few are needed, so the questions stay small. */
static void sift_members(elim_env *env, oracle *o, formula_kind kind, formula_list *parts)
{
    size_t height = o->context.count, kept = 0;
    vector_sort(parts, compare_hashes, NULL);
    for (size_t i = 0; i < parts->count; i++) {
        const formula *part = parts->items[i];
        uint64_t start = env->work;
        if (is_needless(env, o, kind, part)) {
            o->deadline +=
                MIN(env->work - start, tuned(env, minimiser_refund) * MIN(part->atom_count, 100));
            continue;
        }
        parts->items[kept++] = part;
        if (!oracle_is_spent(env, o))
            oracle_assume_siblings(env, o, kind, &(formula_list){&part, 1, 1}, SIZE_MAX);
    }
    parts->count = kept;
    o->context.count = height;
}

static void drop_members(elim_env *env, oracle *o, formula_kind kind, formula_list *parts)
{
    size_t height = o->context.count;
    if (parts->count > tuned(env, minimiser_sifted_members))
        sift_members(env, o, kind, parts);
    vector_sort(parts, compare_burden, NULL);
    for (size_t i = 0; i < parts->count && !oracle_is_spent(env, o);) {
        const formula *part = parts->items[i];
        oracle_assume_siblings(env, o, kind, parts, i);
        bool needless = is_needless(env, o, kind, part);
        o->context.count = height;
        if (needless)
            memmove(parts->items + i, parts->items + i + 1, (--parts->count - i) * sizeof part);
        else
            i++;
    }
}

static const formula *sweep(elim_env *env, oracle *o, const formula *f, bool descends)
{
    if (!f || !formula_is_junction(f) || oracle_is_spent(env, o))
        return f;
    formula_list parts = {0};
    size_t height = o->context.count;
    formula_list_add_parts(&parts, f->kind, f);
    drop_members(env, o, f->kind, &parts);
    for (size_t i = 0; descends && i < parts.count && !oracle_is_spent(env, o); i++) {
        if (!formula_is_junction(parts.items[i]))
            continue;
        oracle_assume_siblings(env, o, f->kind, &parts, i);
        parts.items[i] = sweep(env, o, parts.items[i], true);
        o->context.count = height;
    }
    return formula_list_finish(env, f->kind, &parts);
}

const formula *prune_members(elim_env *env, oracle *o, const formula *f)
{
    return sweep(env, o, f, false);
}

const formula *prune(elim_env *env, oracle *o, const formula *f)
{
    while (f) {
        const formula *shorter = sweep(env, o, f, true);
        if (!shorter || shorter->atom_count == f->atom_count || f->depth <= 1)
            return shorter;
        f = shorter;
    }
    return NULL;
}
