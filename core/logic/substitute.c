/* Substituting for free variables, and renaming bound ones. */
#include "core/logic/rewrite.h"
#include "core/logic/traverse.h"

typedef struct substitution {
    const map *images;
    uint64_t signature;
    map involved; /* every term of the keys and the images; filled at the first binder */
} substitution;

const term *formula_variable_like(elim_env *env, const term *x, size_t from, const map *taken)
{
    return x->occurs.scratch ? term_in_sort(env, term_scratch(env), x->sort)
                             : term_rename_apart(env, x, from, taken);
}

static const formula *substitute_in_parts(elim_env *env, const formula *binder,
                                          const term *variable, const map *images)
{
    const formula *parts[2] = {0};
    for (size_t i = 0; i < binder->count; i++)
        parts[i] = formula_substitute_all(env, binder->parts[i], images);
    return formula_with_variable(env, binder, variable, parts);
}

const formula *formula_rebind(elim_env *env, const formula *binder, const term *y)
{
    map images = {0};
    map_put(&images, binder->variable, poly_term(env, y));
    binder = substitute_in_parts(env, binder, y, &images);
    map_clear(&images);
    return binder;
}

/* For a binder whose variable occurs in a key or an image. */
static const formula *substitute_under(elim_env *env, const formula *binder, const map *images)
{
    const term *x = binder->variable;
    map inner = {0}, taken = {0};
    for (const map_entry *e = images->entries; e < images->entries + images->count; e++)
        if (!poly_mentions(poly_term(env, e->key), x) && formula_mentions(binder, e->key)) {
            map_put(&inner, e->key, e->value);
            poly_gather_all(&taken, e->value);
        }
    if (map_has(&taken, x)) {
        formula_gather_all(&taken, binder);
        x = formula_variable_like(env, x, 0, &taken);
        map_put(&inner, binder->variable, poly_term(env, x));
    }
    binder = substitute_in_parts(env, binder, x, &inner);
    map_clear(&inner);
    map_clear(&taken);
    return binder;
}

static const formula *substitute(rewriter *r, const formula *f)
{
    substitution *s = r->context;
    elim_env *env = r->env;
    if (!(f->occurs.signature & s->signature))
        return f;
    if (f->kind == FORMULA_ATOM)
        return formula_with_polys(env, f, poly_substitute_all(env, f->poly, s->images),
                                  f->modulus ? poly_substitute_all(env, f->modulus, s->images)
                                             : NULL);
    if (formula_is_binder(f) && s->involved.count == 0)
        for (size_t i = 0; i < s->images->count; i++) {
            poly_gather_all(&s->involved, poly_term(env, s->images->entries[i].key));
            poly_gather_all(&s->involved, s->images->entries[i].value);
        }
    if (formula_is_binder(f) && map_has(&s->involved, f->variable))
        return substitute_under(env, f, s->images);
    return rewrite_parts(r, f);
}

const formula *formula_substitute_all(elim_env *env, const formula *f, const map *images)
{
    substitution s = {.images = images, .signature = term_set_signature(images)};
    f = rewrite_with(env, substitute, &s, f);
    map_clear(&s.involved);
    return f;
}

const formula *formula_substitute(elim_env *env, const formula *f, const term *x, const poly *image)
{
    map images = {0};
    map_put(&images, x, image);
    f = image ? formula_substitute_all(env, f, &images) : NULL;
    map_clear(&images);
    return f;
}

/* From the outside in, each binder takes the first name that does not occur in it or around it. */
static const formula *name_scratch(rewriter *r, const formula *f)
{
    if (!f->occurs.scratch || !(f->has_quantifier || f->has_bounded))
        return f;
    if (!formula_is_binder(f) || !f->variable->occurs.scratch)
        return rewrite_parts(r, f);
    const map *around = r->context;
    map taken = {0};
    for (size_t i = 0; i < around->count; i++)
        map_add(&taken, around->entries[i].key);
    const term *name = term_name_apart(r->env, "k", 1, &taken);
    map_add(&taken, name);
    f = rewrite_with(r->env, name_scratch, &taken, formula_rebind(r->env, f, name));
    map_clear(&taken);
    return f;
}

const formula *formula_name_scratch(elim_env *env, const formula *f)
{
    if (!f || !f->occurs.scratch)
        return f;
    map terms = {0}, taken = {0};
    formula_gather_all(&terms, f);
    for (size_t i = 0; i < terms.count; i++)
        if (((const term *)terms.entries[i].key)->name[0] == 'k')
            map_add(&taken, terms.entries[i].key);
    f = rewrite_with(env, name_scratch, &taken, f);
    map_clear(&terms);
    map_clear(&taken);
    return f;
}
