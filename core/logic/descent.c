#include "core/logic/descent.h"

#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/tuning.def"

const formula *descent_widen(const descent *d, const formula *context, formula_kind junction,
                             const formula *part)
{
    if (!context || !part)
        return NULL;
    size_t room = tuned(d->env, context_atoms);
    if (formula_is_truth(part) || part->has_bounded ||
        part->atom_count > MIN(d->largest_neighbour, room) ||
        context->atom_count + part->atom_count > room)
        return context;
    return formula_and(d->env, context,
                       junction == FORMULA_AND ? part : formula_negate(d->env, part));
}

/* A finished part serves only the later ones: two parts must not each rely on the other. */
static const formula *descend_into_junction(descent *d, const formula *f, const formula *context)
{
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        if (!f->parts[i]->has_quantifier)
            context = descent_widen(d, context, f->kind, f->parts[i]);
    for (size_t i = 0; i < f->count; i++) {
        const formula *part = descend(d, f->parts[i], context);
        vector_push(&parts, part);
        if (formula_decides(f->kind, part))
            break;
        if (f->parts[i]->has_quantifier && !part->has_quantifier)
            context = descent_widen(d, context, f->kind, part);
    }
    return formula_list_finish(d->env, f->kind, &parts);
}

static const formula *visit(descent *d, const formula *f, const formula *context)
{
    if (formula_is_junction(f))
        return descend_into_junction(d, f, context);
    if (f->kind == FORMULA_EX || f->kind == FORMULA_ALL)
        return d->eliminate_block(d, f, context);
    /* A bound must stay finite outside the context too. */
    const formula *bound = descend(d, f->parts[0], formula_truth(d->env, true));
    return formula_bounded(d->env, f->kind, f->variable, bound, descend(d, f->parts[1], context));
}

/* What is known of a free variable says nothing of a bound one with its name. */
static const formula *context_inside(elim_env *env, const formula *context, const formula *binder)
{
    term_list block = {0};
    for (const formula *f = binder; f->kind == binder->kind; f = formula_body(f))
        vector_push(&block, f->variable);
    context = block_conjuncts_without(env, &block, context);
    vector_clear(&block);
    return context;
}

const formula *descend(descent *d, const formula *f, const formula *context)
{
    elim_env *env = d->env;
    if (!f || !context || env_should_stop(env))
        return NULL;
    if (!f->has_quantifier)
        return f;
    if (formula_is_binder(f) && context->kind != FORMULA_TRUE)
        context = context_inside(env, context, f);
    if (!map_has(&d->first_contexts, f))
        map_put(&d->first_contexts, f, context);
    else if (map_get(&d->first_contexts, f) != context)
        context = formula_truth(env, true);
    const formula *key = formula_binary(env, FORMULA_IMPL, context, f);
    const formula *result = key ? map_get(&d->finished, key) : NULL;
    if (!key || result)
        return result;
    result = visit(d, f, context);
    if (env_failed(env))
        return NULL;
    map_put(&d->finished, key, result);
    return result;
}

void descent_clear(descent *d)
{
    map_clear(&d->first_contexts);
    map_clear(&d->finished);
}

const formula *descend_once(descent d, const formula *f)
{
    f = descend(&d, f, formula_truth(d.env, true));
    descent_clear(&d);
    return f;
}
