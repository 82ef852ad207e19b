/* Simplifying a tree, by a walk down from the root with what is known on the way. */
#include "theories/trees/boolean.h"
#include "theories/trees/knowledge.h"

static const poly *simplify_node(elim_env *env, const poly *t, const knowledge *known);

/* The condition without its decided predicates, reduced by the elementary equivalences. */
static const poly *simplify_condition(elim_env *env, const poly *condition, const knowledge *known)
{
    map parts = {0}, images = {0};
    syntax_gather(env, &parts, condition);
    for (size_t i = 0; i < parts.count && !env_should_stop(env); i++) {
        const poly *part = parts.entries[i].key;
        shape kind = shape_of(part);
        if (kind < SHAPE_SAME || kind > SHAPE_EQUIVALENT || part == condition)
            continue;
        truth_value truth = knowledge_decide(env, known, part);
        if (truth != TRUTH_NOTDEF)
            map_put(&images, part, shape_truth(env, truth == TRUTH_TRUE));
    }
    const poly *shorter = boolean_reduce(env, condition, &images);
    if (shorter && shorter != condition)
        explain(env, "shorten the condition", NULL, "%s is %s %s", syntax_text(env, condition),
                syntax_text(env, shorter), knowledge_text(env, known));
    map_clear(&parts);
    map_clear(&images);
    return shorter;
}

static const poly *simplify_branch(elim_env *env, const poly *branch, const knowledge *known,
                                   const poly *condition, bool truth)
{
    knowledge there = knowledge_assume(env, known, condition, truth);
    branch = simplify_node(env, branch, &there);
    vector_clear(&there);
    return branch;
}

static const poly *simplify_test(elim_env *env, const poly *t, const knowledge *known)
{
    const poly *condition = syntax_argument(t, 0);
    truth_value truth = knowledge_decide(env, known, condition);
    if (truth != TRUTH_NOTDEF) {
        bool holds = truth == TRUTH_TRUE;
        explain(env, holds ? "cut the no branch" : "cut the yes branch", NULL, "%s is %s %s",
                syntax_text(env, condition), holds ? "true" : "false", knowledge_text(env, known));
        return simplify_node(env, syntax_argument(t, holds ? 1 : 2), known);
    }
    const poly *shorter = simplify_condition(env, condition, known);
    const poly *yes = simplify_branch(env, syntax_argument(t, 1), known, shorter, true);
    const poly *no = simplify_branch(env, syntax_argument(t, 2), known, shorter, false);
    if (!yes || yes != no)
        return shape_make(env, SHAPE_TEST, (const poly *[]){shorter, yes, no});
    explain(env, "drop the test", NULL, "both branches of %s are %s", syntax_text(env, shorter),
            syntax_text(env, yes));
    return yes;
}

/* Why the equation lets nothing through that the others stop; NULL if it may. */
static const char *why_useless(elim_env *env, const poly *e, const poly *others,
                               const knowledge *known)
{
    knowledge solved = knowledge_assume(env, known, e, true);
    const char *reason = NULL;
    if (solved.count == 0)
        reason = "has no solution";
    else if (!knowledge_allows(env, &solved, others, false))
        reason = "has only solutions of the other equations";
    vector_clear(&solved);
    return reason;
}

/* The later of two equations that cover each other goes. */
static const poly *useful_equations(elim_env *env, const poly *list, const knowledge *known)
{
    poly_list others = {0};
    for (size_t i = syntax_arity(list); i-- > 0 && !env_should_stop(env);) {
        others.count = 0;
        for (size_t k = 0; k < syntax_arity(list); k++)
            if (k != i)
                vector_push(&others, syntax_argument(list, k));
        const poly *e = syntax_argument(list, i),
                   *rest = shape_list(env, others.items, others.count);
        const char *reason = why_useless(env, e, rest, known);
        if (reason) {
            explain(env, "drop an equation", NULL, "%s %s %s", syntax_text(env, e), reason,
                    syntax_arity(known->items[0]) > 0 ? knowledge_text(env, known) : "at all");
            list = rest;
        }
    }
    vector_clear(&others);
    return list;
}

static const poly *first_leaf(const poly *t)
{
    while (shape_of(t) != SHAPE_LEAF)
        t = syntax_argument(t, 1);
    return t;
}

static bool stops_everything(const poly *t)
{
    return shape_of(t) == SHAPE_GIVEN && syntax_arity(syntax_argument(t, 0)) == 0;
}

static const poly *simplify_given(elim_env *env, const poly *t, const knowledge *known)
{
    const poly *equations = syntax_argument(t, 0), *next = syntax_argument(t, 1);
    if (!knowledge_allows(env, known, equations, false)) {
        explain(env, "drop the node", NULL, "one of %s holds %s", syntax_text(env, equations),
                knowledge_text(env, known));
        return simplify_node(env, next, known);
    }
    equations = useful_equations(env, equations, known);
    if (syntax_arity(equations) == 0) {
        if (shape_of(next) != SHAPE_LEAF)
            explain(env, "cut the rest", NULL, "no equation is left, so nothing gets past");
        next = first_leaf(next);
    } else {
        next = simplify_branch(env, next, known, equations, true);
    }
    if (!next || !stops_everything(next))
        return shape_make(env, SHAPE_GIVEN, (const poly *[]){equations, next});
    explain(env, "drop the node", NULL, "what gets past %s is stopped next",
            syntax_text(env, equations));
    return next;
}

/* Where nothing arrives any tree will do. That is found out late only if knowledge was given up. */
static const poly *simplify_node(elim_env *env, const poly *t, const knowledge *known)
{
    if (env_should_stop(env))
        return NULL;
    if (shape_of(t) == SHAPE_LEAF || known->count == 0)
        return first_leaf(t);
    return shape_of(t) == SHAPE_TEST ? simplify_test(env, t, known) : simplify_given(env, t, known);
}

const poly *tree_simplify(elim_env *env, const poly *t)
{
    knowledge known = knowledge_of_nothing(env);
    t = simplify_node(env, t, &known);
    vector_clear(&known);
    return env_failed(env) ? NULL : t;
}
