#include "theories/trees/boolean.h"

const poly *boolean_not(elim_env *env, const poly *a)
{
    if (!a)
        return NULL;
    shape kind = shape_of(a);
    if (kind == SHAPE_TRUE || kind == SHAPE_FALSE)
        return shape_truth(env, kind == SHAPE_FALSE);
    return kind == SHAPE_NOT ? syntax_argument(a, 0) : shape_make(env, SHAPE_NOT, &a);
}

static bool negates(const poly *a, const poly *b)
{
    return shape_of(a) == SHAPE_NOT && syntax_argument(a, 0) == b;
}

static bool has_operand(const poly *t, shape kind, const poly *operand)
{
    return shape_of(t) == kind &&
           (syntax_argument(t, 0) == operand || syntax_argument(t, 1) == operand);
}

const poly *boolean_join(elim_env *env, shape kind, const poly *a, const poly *b)
{
    if (!a || !b)
        return NULL;
    shape dual = kind == SHAPE_AND ? SHAPE_OR : SHAPE_AND;
    shape neutral = kind == SHAPE_AND ? SHAPE_TRUE : SHAPE_FALSE;
    shape decisive = kind == SHAPE_AND ? SHAPE_FALSE : SHAPE_TRUE;
    if (shape_of(a) == decisive || shape_of(b) == decisive || negates(a, b) || negates(b, a))
        return shape_make(env, decisive, NULL);
    if (a == b || shape_of(b) == neutral || has_operand(b, dual, a))
        return a;
    if (shape_of(a) == neutral || has_operand(a, dual, b))
        return b;
    return shape_make(env, kind, (const poly *[]){a, b});
}

const poly *boolean_equivalence(elim_env *env, const poly *a, const poly *b)
{
    return boolean_join(env, SHAPE_OR, boolean_join(env, SHAPE_AND, a, b),
                        boolean_join(env, SHAPE_AND, boolean_not(env, a), boolean_not(env, b)));
}

const poly *boolean_reduce(elim_env *env, const poly *t, map *images)
{
    if (!t || env_should_stop(env))
        return NULL;
    const poly *result = map_get(images, t);
    shape kind = shape_of(t);
    if (result || !shape_is_connective(kind))
        return result ? result : t;
    const poly *first = boolean_reduce(env, syntax_argument(t, 0), images);
    result = kind == SHAPE_NOT ? boolean_not(env, first)
                               : boolean_join(env, kind, first,
                                              boolean_reduce(env, syntax_argument(t, 1), images));
    map_put(images, t, result);
    return result;
}

/* t with the atom, which may be NULL, given that truth value. */
static const poly *cofactor(elim_env *env, const poly *t, const poly *atom, bool truth)
{
    map images = {0};
    if (atom)
        map_put(&images, atom, shape_truth(env, truth));
    t = boolean_reduce(env, t, &images);
    map_clear(&images);
    return t;
}

/* An atom near the top of t, or NULL; with `constant`, one that is no variable. */
static const poly *find_atom(const poly *t, bool constant)
{
    map reached = {0};
    const poly *found = NULL;
    map_add(&reached, t);
    for (size_t i = 0; i < reached.count && !found; i++) {
        const poly *part = reached.entries[i].key;
        if (shape_of(part) == SHAPE_ATOM &&
            !(constant && term_theory_is_variable(&tree_language, part)))
            found = part;
        for (size_t k = 0; k < syntax_arity(part); k++)
            map_add(&reached, syntax_argument(part, k));
    }
    map_clear(&reached);
    return found;
}

/* Whether some truth values make the reduced t false: of all atoms, or of the `constants` alone.
 * This is the truth table, row by row, without the rows that the laws decide. `tried` holds the
 * formulas for which the answer was no. */
static bool can_fail(elim_env *env, const poly *t, bool constants, map *tried)
{
    if (!t || env_should_stop(env) || !map_add(tried, t))
        return false;
    const poly *atom = find_atom(t, constants);
    if (!atom)
        return constants ? boolean_is_tautology(env, boolean_not(env, t))
                         : shape_of(t) == SHAPE_FALSE;
    return can_fail(env, cofactor(env, t, atom, false), constants, tried) ||
           can_fail(env, cofactor(env, t, atom, true), constants, tried);
}

static bool search_failure(elim_env *env, const poly *t, bool constants)
{
    map tried = {0};
    bool fails = can_fail(env, cofactor(env, t, NULL, false), constants, &tried);
    map_clear(&tried);
    return fails;
}

bool boolean_is_tautology(elim_env *env, const poly *t)
{
    return !search_failure(env, t, false);
}

bool boolean_is_never_tautology(elim_env *env, const poly *t)
{
    return search_failure(env, t, true);
}
