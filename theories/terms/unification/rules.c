/* The rule system of Martelli and Montanari (1982). It rewrites a set of equations, always at the
 * first unsolved one, until the set is in solved form. Each rule keeps the set of unifiers. */
#include "theories/terms/unification/graph.h"

typedef struct rule_system {
    term_graph *graph;
    elim_env *env;
    equation_list pending; /* the first equation is last */
    equation_list solved;
    map cyclic;   /* variable -> index of its equation x = t(x) in `solved` */
    map unfolded; /* the equations, as differences, that the rule "unfold" has rewritten */
} rule_system;

static void explain_rule(const rule_system *system, const char *rule, equation chosen)
{
    elim_env *env = system->env;
    if (!trace_is_on(env))
        return;
    equation_list all = {0};
    for (size_t i = 0; i < system->solved.count; i++)
        vector_push(&all, system->solved.items[i]);
    for (size_t i = system->pending.count; i-- > 0;)
        vector_push(&all, system->pending.items[i]);
    explain(env, rule, NULL, "%s = %s, giving %s", syntax_text(env, chosen.left),
            syntax_text(env, chosen.right), equations_text(env, all.items, all.count));
    vector_clear(&all);
}

static void replace_in(elim_env *env, equation_list *equations, map *images)
{
    for (size_t i = 0; i < equations->count && !env_failed(env); i++) {
        equation *e = &equations->items[i];
        e->left = syntax_replace(env, e->left, images);
        e->right = syntax_replace(env, e->right, images);
    }
}

/* Moves x = t to the solved equations; the bindings, as they are found, are the triangular form. */
static void record(rule_system *system, equation e)
{
    node_id variable = graph_add(system->graph, e.left), value = graph_add(system->graph, e.right);
    if (!env_failed(system->env))
        system->graph->nodes.items[variable].binding = value;
    vector_push(&system->solved, e);
}

static bool solve_variable(rule_system *system, equation e)
{
    elim_env *env = system->env;
    if (!syntax_contains(env, e.right, e.left)) {
        map images = {0};
        map_put(&images, e.left, e.right);
        replace_in(env, &system->pending, &images);
        replace_in(env, &system->solved, &images);
        map_clear(&images);
        record(system, e);
        explain_rule(system, "eliminate", e);
        return true;
    }
    if (system->graph->occurs_check) {
        explain(env, "occurs check", NULL, "%s occurs in %s", syntax_text(env, e.left),
                syntax_text(env, e.right));
        return false;
    }
    map_enter(&system->cyclic, e.left)->number = system->solved.count;
    record(system, e);
    explain_rule(system, "keep the cycle", e);
    return true;
}

/* Beside x = t(x), the equation x = u says t(x) = u. One that comes back holds already. */
static void unfold(rule_system *system, equation e)
{
    const poly *value = system->solved.items[map_find(&system->cyclic, e.left)->number].right;
    bool is_new = map_add(&system->unfolded, poly_subtract(system->env, e.left, e.right));
    if (is_new)
        vector_push(&system->pending, (equation){value, e.right});
    explain_rule(system, is_new ? "unfold" : "delete", e);
}

/* Of an equation's two sides, the one that ranks higher goes to the left. */
typedef enum rank {
    NO_VARIABLE,
    CYCLIC_VARIABLE,
    OPEN_VARIABLE
} rank;

static rank rank_of(const rule_system *system, const poly *t)
{
    if (!term_theory_is_variable(system->graph->language, t))
        return NO_VARIABLE;
    return map_has(&system->cyclic, t) ? CYCLIC_VARIABLE : OPEN_VARIABLE;
}

static bool apply_rule(rule_system *system, equation e)
{
    rank left = rank_of(system, e.left);
    if (e.left == e.right) {
        explain_rule(system, "delete", e);
    } else if (left < rank_of(system, e.right)) {
        vector_push(&system->pending, (equation){e.right, e.left});
        explain_rule(system, "orient", e);
    } else if (left == OPEN_VARIABLE) {
        return solve_variable(system, e);
    } else if (left == CYCLIC_VARIABLE) {
        unfold(system, e);
    } else if (unify_clashes(system->env, e.left, e.right)) {
        return false;
    } else {
        for (size_t i = syntax_arity(e.left); i-- > 0;)
            vector_push(&system->pending,
                        (equation){syntax_argument(e.left, i), syntax_argument(e.right, i)});
        explain_rule(system, "decompose", e);
    }
    return true;
}

bool unify_by_rules(term_graph *graph)
{
    rule_system system = {.graph = graph, .env = graph->env};
    for (size_t i = graph->equations.count; i-- > 0;) {
        node_pair pair = graph->equations.items[i];
        vector_push(&system.pending, (equation){graph->nodes.items[pair.left].term,
                                                graph->nodes.items[pair.right].term});
    }
    bool unifiable = true;
    while (unifiable && system.pending.count > 0 && !env_should_stop(graph->env))
        unifiable = apply_rule(&system, vector_pop(&system.pending));
    vector_clear(&system.pending);
    vector_clear(&system.solved);
    map_clear(&system.cyclic);
    map_clear(&system.unfolded);
    return unifiable && !env_failed(graph->env);
}
