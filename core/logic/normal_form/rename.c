/* Making bound variables distinct. */
#include "core/logic/normal_form.h"
#include "core/logic/rewrite.h"
#include "core/logic/traverse.h"

typedef struct renaming {
    map taken;     /* every name so far */
    map forbidden; /* what a binder must not bind */
    map next;      /* name -> the last number that was tried after it */
} renaming;

static const formula *rebind_if_forbidden(elim_env *env, const formula *f, renaming *r)
{
    if (!formula_is_binder(f) || !map_has(&r->forbidden, f->variable))
        return f;
    size_t from = ++map_enter(&r->next, f->variable)->number;
    const term *y = formula_variable_like(env, f->variable, from, &r->taken);
    map_add(&r->taken, y);
    return formula_rebind(env, f, y);
}

static void renaming_clear(renaming *r)
{
    map_clear(&r->taken);
    map_clear(&r->forbidden);
    map_clear(&r->next);
}

/* Each occurrence of a shared subformula gets its own names, so nothing is memoised. */
static const formula *rename_apart(elim_env *env, const formula *f, renaming *r)
{
    if (!f->has_quantifier && !f->has_bounded)
        return f;
    f = rebind_if_forbidden(env, f, r);
    if (env_should_stop(env))
        return NULL;
    if (f->variable)
        map_add(&r->forbidden, f->variable);
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&parts, env_failed(env) ? NULL : rename_apart(env, f->parts[i], r));
    f = formula_with_parts(env, f, parts.items);
    vector_clear(&parts);
    return f;
}

const formula *formula_rename_apart(elim_env *env, const formula *f)
{
    if (!f)
        return NULL;
    renaming r = {0};
    term_list free_variables = {0};
    formula_gather_all(&r.taken, f);
    formula_free_variables(f, &free_variables);
    for (size_t i = 0; i < free_variables.count; i++)
        map_add(&r.forbidden, free_variables.items[i]);
    f = rename_apart(env, f, &r);
    vector_clear(&free_variables);
    renaming_clear(&r);
    return f;
}

static const formula *rename_away(rewriter *r, const formula *f)
{
    if (!f->has_quantifier && !f->has_bounded)
        return f;
    f = rebind_if_forbidden(r->env, f, r->context);
    return f ? rewrite_parts(r, f) : NULL;
}

const formula *formula_rename_away(elim_env *env, const formula *f, const formula *other)
{
    if (!f || !other)
        return NULL;
    if (!(f->occurs.signature & other->occurs.signature))
        return f;
    renaming r = {0};
    formula_gather_all(&r.forbidden, other);
    formula_gather_all(&r.taken, other);
    formula_gather_all(&r.taken, f);
    f = rewrite_with(env, rename_away, &r, f);
    renaming_clear(&r);
    return f;
}
