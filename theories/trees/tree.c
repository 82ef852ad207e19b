/* The shapes of trees, and the check that a term is one. */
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

const poly *tree_find_variable(elim_env *env, const poly *t)
{
    map subterms = {0};
    const poly *found = NULL;
    syntax_gather(env, &subterms, t);
    for (size_t i = 0; i < subterms.count && !found; i++)
        if (syntax_is_variable(&tree_language, subterms.entries[i].key))
            found = subterms.entries[i].key;
    map_clear(&subterms);
    return found;
}

typedef enum level {
    LEVEL_FORMULA,
    LEVEL_CONDITION,
    LEVEL_EQUATIONS,
    LEVEL_TREE,
    LEVELS
} level;

typedef struct checker {
    elim_env *env;
    VECTOR(const char *) path; /* the steps from the root to the term at hand */
    map checked[LEVELS];
} checker;

static bool check(checker *c, const poly *t, level expected);

static bool reject(checker *c, const poly *t, const char *expected)
{
    enum {
        SHOWN_STEPS = 12
    };
    text place = {0};
    for (size_t i = 0; i < c->path.count; i++)
        if (i == 0 || i + SHOWN_STEPS >= c->path.count)
            text_printf(&place, "%s%s", i > 0 ? " > " : "", c->path.items[i]);
        else if (i == 1)
            text_add(&place, " > ...");
    env_fail(c->env, "at %s: %s is not %s", text_string(&place), syntax_text(c->env, t), expected);
    text_clear(&place);
    return false;
}

static bool check_part(checker *c, const poly *t, size_t index, const char *step, level expected)
{
    vector_push(&c->path, step);
    bool good = check(c, syntax_argument(t, index), expected);
    c->path.count--;
    return good;
}

static bool check_arguments(checker *c, const poly *t, level expected)
{
    for (size_t i = 0; i < syntax_arity(t); i++)
        if (!check(c, syntax_argument(t, i), expected))
            return false;
    return true;
}

static bool check_equations(checker *c, const poly *list)
{
    if (shape_of(list) != SHAPE_LIST)
        return reject(c, list, "a list {same(f, g), ...}");
    for (size_t i = 0; i < syntax_arity(list); i++)
        if (shape_of(syntax_argument(list, i)) != SHAPE_SAME)
            return reject(c, syntax_argument(list, i), "an equation same(f, g)");
    return check_arguments(c, list, LEVEL_CONDITION);
}

static bool check_node(checker *c, const poly *t)
{
    switch (shape_of(t)) {
    case SHAPE_LEAF:
        return true;
    case SHAPE_TEST:
        return check_part(c, t, 0, "condition", LEVEL_CONDITION) &&
               check_part(c, t, 1, "yes", LEVEL_TREE) && check_part(c, t, 2, "no", LEVEL_TREE);
    case SHAPE_GIVEN:
        return check_part(c, t, 0, "equations", LEVEL_EQUATIONS) &&
               check_part(c, t, 1, "next", LEVEL_TREE);
    default:
        return reject(c, t,
                      "a tree: leaf(label), test(condition, yes, no) or given({same(f, g), ...}, "
                      "next)");
    }
}

static bool check(checker *c, const poly *t, level expected)
{
    if (env_should_stop(c->env))
        return false;
    if (!map_add(&c->checked[expected], t))
        return true;
    if (expected == LEVEL_TREE)
        return check_node(c, t);
    if (expected == LEVEL_EQUATIONS)
        return check_equations(c, t);
    shape kind = shape_of(t);
    if (kind <= SHAPE_OR)
        return check_arguments(c, t, expected);
    if (expected == LEVEL_FORMULA)
        return kind == SHAPE_ATOM || reject(c, t, "a formula: names joined by and, or, not");
    if (kind > SHAPE_EQUIVALENT)
        return reject(c, t, "a condition: same, subformula or equivalent, joined by and, or, not");
    return check_arguments(c, t, LEVEL_FORMULA);
}

static bool check_from(elim_env *env, const poly *t, const char *place, level expected)
{
    checker c = {.env = env};
    vector_push(&c.path, place);
    bool good = t && check(&c, t, expected);
    vector_clear(&c.path);
    for (size_t i = 0; i < LEVELS; i++)
        map_clear(&c.checked[i]);
    return good;
}

bool tree_check(elim_env *env, const poly *t, const char *place)
{
    return check_from(env, t, place, LEVEL_TREE);
}

bool tree_check_condition(elim_env *env, const poly *t, const char *place)
{
    return check_from(env, t, place, LEVEL_CONDITION);
}

bool tree_check_equations(elim_env *env, const poly *list, const char *place)
{
    return check_from(env, list, place, LEVEL_EQUATIONS);
}
