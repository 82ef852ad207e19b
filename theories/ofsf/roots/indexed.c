#include "theories/ofsf/roots/indexed.h"

#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "core/logic/resolve.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/roots/nearest.h"

#include <string.h>

enum {
    MOST_INDEX = 100,
};

/* k - 1 roots come before the value, and no other. */
const formula *indexed_is_root(elim_env *env, const poly *p, const term *x, slong k,
                               const poly *value)
{
    relation before = k > 0 ? RELATION_LT : RELATION_GT;
    const term *z = term_scratch(env);
    const poly *any = poly_term(env, z), *next = value;
    const formula *chain = formula_sign(env, RELATION_EQ, poly_substitute(env, p, x, value));
    const formula *other =
        formula_and(env, formula_sign(env, RELATION_EQ, poly_substitute(env, p, x, any)),
                    formula_sign(env, before, poly_subtract(env, any, value)));
    term_list earlier = {0};
    for (slong i = 1; i < labs(k); i++) {
        vector_push(&earlier, term_scratch(env));
        const poly *y = poly_term(env, vector_last(&earlier));
        chain =
            formula_and(env, chain, formula_sign(env, RELATION_EQ, poly_substitute(env, p, x, y)));
        chain = formula_and(env, chain, formula_sign(env, before, poly_subtract(env, y, next)));
        other = formula_and(env, other, formula_sign(env, RELATION_NE, poly_subtract(env, any, y)));
        next = y;
    }
    const formula *none = formula_quantifier(env, FORMULA_ALL, z, formula_negate(env, other));
    chain = formula_quantify(env, FORMULA_EX, &earlier, formula_and(env, chain, none));
    vector_clear(&earlier);
    return chain;
}

static const term *innermost_root(const poly *p)
{
    map terms = {0};
    poly_gather_all(&terms, p);
    const term *found = NULL;
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        if ((t->arity == 2 || t->bound) && !strcmp(t->name, "realroot") &&
            (!found || t->depth < found->depth))
            found = t;
    }
    map_clear(&terms);
    return found;
}

static const formula *resolve_atom(elim_env *env, const formula *atom, void *context)
{
    const term *root = atom->occurs.application ? innermost_root(atom->poly) : NULL;
    if (!root || env_should_stop(env))
        return env_failed(env) ? NULL : atom;
    const fmpz *index = poly_constant_term(root->arguments[1]);
    if (!poly_is_constant(root->arguments[1]) || fmpz_is_zero(index) ||
        fmpz_cmp_si(index, MOST_INDEX) > 0 || fmpz_cmp_si(index, -MOST_INDEX) < 0)
        return env_fail(env, "the index in %s must be an integer from -%d to %d, and not 0",
                        term_text(env, root), MOST_INDEX, MOST_INDEX);
    const term *closed = term_close(env, root), *y = term_scratch(env), *z = term_scratch(env);
    const term *x = closed->bound ? closed->bound : root_variable(env);
    const poly *p = closed->arguments[0], *value = poly_term(env, y);
    slong k = fmpz_get_si(index);
    const formula *exists =
        formula_quantifier(env, FORMULA_EX, z, indexed_is_root(env, p, x, k, poly_term(env, z)));
    const formula *definition = formula_or(
        env, indexed_is_root(env, p, x, k, value),
        formula_and(env, formula_sign(env, RELATION_EQ, value), formula_negate(env, exists)));
    definition = formula_and(env, resolve_domain(env, p), definition);
    atom = formula_atom(env, atom->relation, poly_substitute(env, atom->poly, root, value));
    return formula_quantifier(env, FORMULA_EX, y,
                              formula_and(env, definition, resolve_atom(env, atom, context)));
}

const formula *indexed_resolve(elim_env *env, const formula *f)
{
    return f && f->occurs.application ? formula_map_atoms(env, f, resolve_atom, NULL) : f;
}
