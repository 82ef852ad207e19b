/* Huet's algorithm (1976): build the least equivalence of subterms that holds the equations and
 * passes from applications to their arguments. Classes are joined by size, with path compression,
 * so the time is almost linear. Cycles are looked for once, when the solution is read off. */
#include "theories/terms/unification/graph.h"

typedef struct term_class {
    node_id parent; /* itself for a representative, which alone has the other two fields */
    uint32_t size;
    node_id schema; /* a member that is a variable only if all are */
} term_class;

static node_id find(term_class *classes, node_id n)
{
    while (classes[n].parent != n) {
        classes[n].parent = classes[classes[n].parent].parent;
        n = classes[n].parent;
    }
    return n;
}

static void join(term_class *classes, node_id a, node_id b, node_id schema)
{
    node_id large = classes[a].size >= classes[b].size ? a : b, small = large == a ? b : a;
    classes[small].parent = large;
    classes[large].size += classes[small].size;
    classes[large].schema = schema;
}

static bool build_closure(term_graph *graph, term_class *classes)
{
    elim_env *env = graph->env;
    const node *nodes = graph->nodes.items;
    node_pair_list stack = {0};
    bool homogeneous = true;
    graph_push_equations(graph, &stack);
    while (stack.count > 0 && !env_should_stop(env)) {
        node_pair pair = vector_pop(&stack);
        node_id a = find(classes, pair.left), b = find(classes, pair.right);
        if (a == b)
            continue;
        node_id s = classes[a].schema, t = classes[b].schema;
        if (!nodes[s].is_variable && !nodes[t].is_variable) {
            homogeneous = !unify_clashes(env, nodes[s].term, nodes[t].term);
            if (!homogeneous)
                break;
            graph_push_arguments(graph, (node_pair){s, t}, &stack);
        }
        node_id schema = !nodes[s].is_variable && nodes[t].is_variable ? s : t;
        explain(env, "union", NULL, "the classes of %s and %s, with the schema %s",
                graph_text(graph, pair.left), graph_text(graph, pair.right),
                graph_text(graph, schema));
        join(classes, a, b, schema);
    }
    vector_clear(&stack);
    return homogeneous && !env_failed(env);
}

bool unify_by_closure(term_graph *graph)
{
    term_class *classes = memory_new(graph->nodes.count, sizeof *classes);
    for (node_id n = 0; n < graph->nodes.count; n++)
        classes[n] = (term_class){n, 1, n};
    bool homogeneous = build_closure(graph, classes);
    for (node_id n = 0; homogeneous && n < graph->nodes.count; n++) {
        node_id schema = classes[find(classes, n)].schema;
        if (!graph_is_variable(graph, n) || schema == n)
            continue;
        explain(graph->env, "bind", NULL, "%s := %s, the schema of its class", graph_text(graph, n),
                graph_text(graph, schema));
        graph->nodes.items[n].binding = schema;
    }
    free(classes);
    return homogeneous;
}
