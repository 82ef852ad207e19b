/* Whether a term is a tree, a condition or a list of equations. */
#include "theories/trees/tree.h"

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
