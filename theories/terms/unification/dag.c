/* The algorithm of Corbin and Bidoit (1983): Robinson's descent on a graph. Once two nodes are
 * unified, every edge into one is moved to the other, so no pair is unified twice. Each occurs
 * check searches the graph once, which makes the time quadratic. */
#include "theories/terms/unification/graph.h"

#define NO_EDGE UINT32_MAX

typedef struct descent {
    node_pair pair;
    uint32_t next; /* argument */
} descent;

typedef struct sharing {
    term_graph *graph;
    node_id *target;        /* edge -> the node that it points to now */
    uint32_t *first_parent; /* node -> an edge into it */
    uint32_t *next_parent;  /* edge -> another edge into the same node */
    node_id *replacement;   /* node -> the node that took its place, or itself */
    node_id *searched_for;  /* node -> 1 + the variable whose occurs check last passed it */
    VECTOR(descent) stack;
} sharing;

static void link_edge(sharing *s, uint32_t edge, node_id to)
{
    s->target[edge] = to;
    s->next_parent[edge] = s->first_parent[to];
    s->first_parent[to] = edge;
}

static void replace(sharing *s, node_id old, node_id by)
{
    while (s->first_parent[old] != NO_EDGE) {
        uint32_t edge = s->first_parent[old];
        s->first_parent[old] = s->next_parent[edge];
        link_edge(s, edge, by);
        env_spend(s->graph->env, 1);
    }
    s->replacement[old] = by;
}

/* The sides of the given equations are no edges, and may have been replaced. */
static node_id find(const sharing *s, node_id n)
{
    while (s->replacement[n] != n) {
        s->replacement[n] = s->replacement[s->replacement[n]];
        n = s->replacement[n];
    }
    return n;
}

static bool occurs(sharing *s, node_id variable, node_id n)
{
    node_list stack = {0};
    bool found = false;
    vector_push(&stack, n);
    while (stack.count > 0 && !found && !env_should_stop(s->graph->env)) {
        node_id at = vector_pop(&stack);
        found = at == variable;
        if (s->searched_for[at] == variable + 1)
            continue;
        s->searched_for[at] = variable + 1;
        const node *parent = &s->graph->nodes.items[at];
        for (size_t i = 0; i < parent->arity; i++)
            vector_push(&stack, s->target[parent->first_edge + i]);
    }
    vector_clear(&stack);
    return found;
}

static bool bind_variable(sharing *s, node_id variable, node_id n)
{
    term_graph *graph = s->graph;
    if (graph->occurs_check && occurs(s, variable, n)) {
        graph_explain_occurs(graph, variable, n);
        return false;
    }
    explain(graph->env, "redirect", NULL, "the edges into %s go to %s", graph_text(graph, variable),
            graph_instance_text(graph, n));
    graph->nodes.items[variable].binding = n;
    replace(s, variable, n);
    return true;
}

static bool enter(sharing *s, node_id left, node_id right)
{
    term_graph *graph = s->graph;
    if (left == right)
        return true;
    if (graph_is_variable(graph, left))
        return bind_variable(s, left, right);
    if (graph_is_variable(graph, right))
        return bind_variable(s, right, left);
    if (unify_clashes(graph->env, graph->nodes.items[left].term, graph->nodes.items[right].term))
        return false;
    explain(graph->env, "descend", NULL, "%s = %s", graph_instance_text(graph, left),
            graph_instance_text(graph, right));
    if (!graph->occurs_check) /* on a cycle the descent ends only if the nodes merge first */
        replace(s, left, right);
    vector_push(&s->stack, (descent){{left, right}, 0});
    return true;
}

static bool unify_nodes(sharing *s, node_pair pair)
{
    term_graph *graph = s->graph;
    bool unifiable = enter(s, find(s, pair.left), find(s, pair.right));
    while (unifiable && s->stack.count > 0 && !env_should_stop(graph->env)) {
        descent *top = &vector_last(&s->stack);
        const node *left = &graph->nodes.items[top->pair.left];
        const node *right = &graph->nodes.items[top->pair.right];
        if (top->next < left->arity) {
            uint32_t i = top->next++;
            unifiable = enter(s, s->target[left->first_edge + i], s->target[right->first_edge + i]);
            continue;
        }
        explain(graph->env, "merge", NULL, "both are now the node %s",
                graph_instance_text(graph, top->pair.right));
        if (graph->occurs_check)
            replace(s, top->pair.left, top->pair.right);
        s->stack.count--;
    }
    return unifiable && !env_should_stop(graph->env);
}

bool unify_by_sharing(term_graph *graph)
{
    size_t nodes = graph->nodes.count, edges = graph->edges.count;
    sharing s = {
        .graph = graph,
        .target = memory_new(edges, sizeof *s.target),
        .first_parent = memory_new(nodes, sizeof *s.first_parent),
        .next_parent = memory_new(edges, sizeof *s.next_parent),
        .replacement = memory_new(nodes, sizeof *s.replacement),
        .searched_for = memory_new(nodes, sizeof *s.searched_for),
    };
    for (node_id n = 0; n < nodes; n++) {
        s.first_parent[n] = NO_EDGE;
        s.replacement[n] = n;
    }
    for (uint32_t edge = 0; edge < edges; edge++)
        link_edge(&s, edge, graph->edges.items[edge]);
    bool unifiable = true;
    for (size_t i = 0; unifiable && i < graph->equations.count; i++)
        unifiable = unify_nodes(&s, graph->equations.items[i]);
    free(s.target);
    free(s.first_parent);
    free(s.next_parent);
    free(s.replacement);
    free(s.searched_for);
    vector_clear(&s.stack);
    return unifiable;
}
