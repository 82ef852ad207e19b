/* Robinson's algorithm (1965): descend through both terms from the left, and bind a variable at
 * each disagreement. The terms are read as trees, so a shared subterm is visited as often as it
 * occurs, and the time can be exponential. */
#include "theories/terms/unification/graph.h"

static node_id instantiate(const term_graph *graph, node_id n)
{
    while (graph->nodes.items[n].binding != NO_NODE && !env_should_stop(graph->env))
        n = graph->nodes.items[n].binding;
    return n;
}

static bool occurs(const term_graph *graph, node_id variable, node_id n)
{
    node_list stack = {0};
    bool found = false;
    vector_push(&stack, n);
    while (stack.count > 0 && !found && !env_should_stop(graph->env)) {
        node_id at = instantiate(graph, vector_pop(&stack));
        found = at == variable;
        for (size_t i = 0; i < graph->nodes.items[at].arity; i++)
            vector_push(&stack, graph_argument(graph, at, i));
    }
    vector_clear(&stack);
    return found;
}

static bool bind_variable(term_graph *graph, node_id variable, node_id n)
{
    if (variable == n)
        return true;
    if (graph->occurs_check && occurs(graph, variable, n)) {
        graph_explain_occurs(graph, variable, n);
        return false;
    }
    explain(graph->env, "bind", NULL, "%s := %s", graph_text(graph, variable),
            graph_instance_text(graph, n));
    graph->nodes.items[variable].binding = n;
    return true;
}

/* Infinite terms bring the descent back to a pair that it has entered; that pair then agrees. */
static bool is_first_visit(const term_graph *graph, map *entered, node_pair pair)
{
    const node *nodes = graph->nodes.items;
    return graph->occurs_check || map_add(entered, poly_subtract(graph->env, nodes[pair.left].term,
                                                                 nodes[pair.right].term));
}

bool unify_by_descent(term_graph *graph)
{
    elim_env *env = graph->env;
    const node *nodes = graph->nodes.items;
    node_pair_list stack = {0};
    map entered = {0};
    bool unifiable = true;
    graph_push_equations(graph, &stack);
    while (unifiable && stack.count > 0 && !env_should_stop(env)) {
        node_pair pair = vector_pop(&stack);
        node_id s = instantiate(graph, pair.left), t = instantiate(graph, pair.right);
        if (graph_is_variable(graph, s)) {
            unifiable = bind_variable(graph, s, t);
        } else if (graph_is_variable(graph, t)) {
            unifiable = bind_variable(graph, t, s);
        } else if (unify_clashes(env, nodes[s].term, nodes[t].term)) {
            unifiable = false;
        } else if (nodes[s].arity > 0 && is_first_visit(graph, &entered, (node_pair){s, t})) {
            explain(env, "descend", NULL, "%s = %s", graph_instance_text(graph, s),
                    graph_instance_text(graph, t));
            graph_push_arguments(graph, (node_pair){s, t}, &stack);
        }
    }
    vector_clear(&stack);
    map_clear(&entered);
    return unifiable && !env_failed(env);
}
