#include "core/logic/rewrite.h"

#include "core/logic/traverse.h"

const formula *rewrite(rewriter *r, const formula *f)
{
    if (!f || env_should_stop(r->env))
        return NULL;
    const formula *image = map_get(&r->images, f);
    if (!image) {
        image = r->step(r, f);
        map_put(&r->images, f, image);
    }
    return image;
}

const formula *rewrite_with(elim_env *env, const formula *(*step)(rewriter *self, const formula *f),
                            void *context, const formula *f)
{
    rewriter r = {.env = env, .step = step, .context = context};
    f = rewrite(&r, f);
    map_clear(&r.images);
    return f;
}

const formula *rewrite_parts(rewriter *r, const formula *f)
{
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&parts, rewrite(r, f->parts[i]));
    f = formula_with_parts(r->env, f, parts.items);
    vector_clear(&parts);
    return f;
}

static const formula *not_absorbing(elim_env *env, const formula *f)
{
    return formula_is_truth(f) ? formula_truth(env, f->kind == FORMULA_FALSE) : formula_not(env, f);
}

/* f, which is no junction and has a truth value among its parts, without that truth value. */
static const formula *absorb(elim_env *env, const formula *f)
{
    const formula *first = f->parts[0], *last = f->parts[f->count - 1];
    switch (f->kind) {
    case FORMULA_NOT:
        return not_absorbing(env, first);
    case FORMULA_IMPL:
        return formula_or(env, not_absorbing(env, first), last);
    case FORMULA_REPL:
        return formula_or(env, first, not_absorbing(env, last));
    case FORMULA_EQUIV: {
        const formula *truth = formula_is_truth(first) ? first : last;
        const formula *other = truth == first ? last : first;
        return truth->kind == FORMULA_TRUE ? other : not_absorbing(env, other);
    }
    case FORMULA_BEX:
    case FORMULA_BALL: {
        const formula *if_empty = formula_truth(env, f->kind == FORMULA_BALL);
        return first->kind == FORMULA_FALSE || last == if_empty ? if_empty : f;
    }
    default:
        return last;
    }
}

const formula *rewrite_parts_absorbing(rewriter *r, const formula *f)
{
    if (formula_is_junction(f)) {
        formula_list parts = {0};
        for (size_t i = 0; i < f->count; i++) {
            vector_push(&parts, rewrite(r, f->parts[i]));
            if (formula_decides(f->kind, vector_last(&parts)))
                break;
        }
        return formula_list_finish(r->env, f->kind, &parts);
    }
    f = rewrite_parts(r, f);
    if (!f || f->count == 0)
        return f;
    bool has_truth = formula_is_truth(f->parts[0]) || formula_is_truth(f->parts[f->count - 1]);
    return has_truth ? absorb(r->env, f) : f;
}

typedef struct atom_mapping {
    atom_rewriter replace;
    void *context;
} atom_mapping;

static const formula *map_atoms(rewriter *r, const formula *f)
{
    const atom_mapping *mapping = r->context;
    return f->kind == FORMULA_ATOM ? mapping->replace(r->env, f, mapping->context)
                                   : rewrite_parts_absorbing(r, f);
}

const formula *formula_map_atoms(elim_env *env, const formula *f, atom_rewriter replace,
                                 void *context)
{
    return rewrite_with(env, map_atoms, &(atom_mapping){replace, context}, f);
}
