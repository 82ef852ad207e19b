/* The way of one assignment through a tree. */
#include "theories/trees/knowledge.h"

/* On ground formulas every predicate is decided. */
static bool holds_for(elim_env *env, const poly *condition, map *images)
{
    const poly *instance = syntax_replace(env, condition, images);
    const poly *missing = instance ? tree_find_variable(env, instance) : NULL;
    if (missing)
        return env_fail(env, "the assignment has no value for %s, which %s needs",
                        syntax_text(env, missing), syntax_text(env, condition));
    knowledge known = knowledge_of_nothing(env);
    bool holds = knowledge_allows(env, &known, instance, true);
    vector_clear(&known);
    if (!env_failed(env))
        explain(env, shape_of(condition) == SHAPE_LIST ? "given" : "test", NULL, "%s: %s",
                syntax_text(env, instance), holds ? "yes" : "no");
    return holds;
}

const poly *tree_run(elim_env *env, const poly *t, const equation_list *assignment)
{
    for (size_t i = 0; i < assignment->count; i++) {
        const poly *variable = tree_find_variable(env, assignment->items[i].right);
        if (variable)
            return env_fail(env, "the value of %s must be ground, but holds the variable %s",
                            syntax_text(env, assignment->items[i].left),
                            syntax_text(env, variable));
    }
    map images = substitution_images(assignment);
    while (t && shape_of(t) != SHAPE_LEAF && !env_should_stop(env)) {
        if (holds_for(env, syntax_argument(t, 0), &images))
            t = syntax_argument(t, 1);
        else
            t = shape_of(t) == SHAPE_TEST ? syntax_argument(t, 2) : NULL;
    }
    map_clear(&images);
    return env_failed(env) ? NULL : t ? t : syntax_name(env, "stopped");
}
