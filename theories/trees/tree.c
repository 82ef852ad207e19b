/* The shapes of the terms, and their language. */
#include "theories/trees/tree.h"

#include <string.h>

static const struct {
    const char *name;
    size_t arity;
} shapes[] = {
    [SHAPE_TRUE] = {"true", 0},
    [SHAPE_FALSE] = {"false", 0},
    [SHAPE_NOT] = {"not", 1},
    [SHAPE_AND] = {"and", 2},
    [SHAPE_OR] = {"or", 2},
    [SHAPE_SAME] = {"same", 2},
    [SHAPE_SUBFORMULA] = {"subformula", 2},
    [SHAPE_EQUIVALENT] = {"equivalent", 2},
    [SHAPE_LEAF] = {"leaf", 1},
    [SHAPE_TEST] = {"test", 3},
    [SHAPE_GIVEN] = {"given", 2},
    [SHAPE_LIST] = {TERM_BRACES, 0},
};

shape shape_of(const poly *t)
{
    const term *top = poly_as_term(t);
    if (!top)
        return poly_is_constant(t) ? SHAPE_ATOM : SHAPE_OTHER;
    for (shape kind = SHAPE_TRUE; kind <= SHAPE_LIST; kind++)
        if ((kind == SHAPE_LIST || top->arity == shapes[kind].arity) &&
            strcmp(top->name, shapes[kind].name) == 0)
            return kind;
    return top->arity == 0 ? SHAPE_ATOM : SHAPE_OTHER;
}

const poly *shape_make(elim_env *env, shape kind, const poly *const *parts)
{
    return syntax_apply(env, shapes[kind].name, parts, shapes[kind].arity);
}

const poly *shape_list(elim_env *env, const poly *const *items, size_t count)
{
    return syntax_apply(env, shapes[SHAPE_LIST].name, items, count);
}

static bool admit(elim_env *env, const theory *self, const formula *atom)
{
    (void)self;
    (void)atom;
    return env_fail(env, "trees has conditions in place of atoms: write same(f, g), and ask "
                         "treevalue about it");
}

static bool admit_symbol(elim_env *env, const term_theory *self, const poly *t)
{
    (void)self;
    return shape_of(t) <= SHAPE_OR || shape_of(t) == SHAPE_ATOM ||
           env_fail(env, "%s is not a formula: names joined by and, or, not", syntax_text(env, t));
}

const theory_ops tree_operations = {.name = "trees", .admit = admit};

const term_theory tree_language = {{&tree_operations}, term_theory_is_late_letter, admit_symbol};

const poly *tree_find_variable(elim_env *env, const poly *t)
{
    map subterms = {0};
    const poly *found = NULL;
    syntax_gather(env, &subterms, t);
    for (size_t i = 0; i < subterms.count && !found; i++)
        if (term_theory_is_variable(&tree_language, subterms.entries[i].key))
            found = subterms.entries[i].key;
    map_clear(&subterms);
    return found;
}
