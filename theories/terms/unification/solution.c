/* Reads the unifier off the bindings: one depth-first pass finds cycles, orders the variables and
 * builds each value once, from the values of its parts. For Huet's method this pass is the only
 * occurs check. */
#include "theories/terms/unification/graph.h"

typedef enum progress {
    UNSEEN,
    ON_PATH,
    FINISHED
} progress;

typedef struct path_entry {
    node_id node;
    uint32_t next;
} path_entry;

typedef struct reading {
    const term_graph *graph;
    unsigned char *progress;
    VECTOR(path_entry) path;
    node_list finished; /* each node after those it points to */
    bool cyclic;
} reading;

/* A bound variable points to its binding, and an application to its arguments. */
static node_id successor(const term_graph *graph, node_id n, uint32_t index)
{
    const node *at = &graph->nodes.items[n];
    if (at->binding != NO_NODE)
        return index == 0 ? at->binding : NO_NODE;
    return index < at->arity ? graph_argument(graph, n, index) : NO_NODE;
}

/* The terms are finite, so the cycle that closes at the path's end holds a variable. */
static void explain_cycle(const reading *r)
{
    size_t i = r->path.count - 1;
    while (!graph_is_variable(r->graph, r->path.items[i].node))
        i--;
    node_id variable = r->path.items[i].node;
    graph_explain_occurs(r->graph, variable, r->graph->nodes.items[variable].binding);
}

static void enter(reading *r, node_id n)
{
    r->progress[n] = ON_PATH;
    vector_push(&r->path, (path_entry){n, 0});
}

static bool search_from(reading *r, node_id root)
{
    if (r->progress[root] == UNSEEN)
        enter(r, root);
    while (r->path.count > 0 && !env_should_stop(r->graph->env)) {
        path_entry *top = &vector_last(&r->path);
        node_id next = successor(r->graph, top->node, top->next++);
        if (next == NO_NODE) {
            r->progress[top->node] = FINISHED;
            vector_push(&r->finished, top->node);
            r->path.count--;
        } else if (r->progress[next] == UNSEEN) {
            enter(r, next);
        } else if (r->progress[next] == ON_PATH) {
            r->cyclic = true;
            if (r->graph->occurs_check) {
                explain_cycle(r);
                return false;
            }
        }
    }
    return !env_failed(r->graph->env);
}

static void write_triangular(const reading *r, equation_list *unifier)
{
    const node *nodes = r->graph->nodes.items;
    for (size_t i = r->finished.count; i-- > 0;) {
        const node *at = &nodes[r->finished.items[i]];
        if (at->binding != NO_NODE)
            vector_push(unifier, (equation){at->term, nodes[at->binding].term});
    }
}

static void write_idempotent(const reading *r, const node_list *bound, equation_list *unifier)
{
    const term_graph *graph = r->graph;
    const poly **values = memory_new(graph->nodes.count, sizeof *values);
    poly_list arguments = {0};
    for (size_t i = 0; i < r->finished.count && !env_should_stop(graph->env); i++) {
        node_id n = r->finished.items[i];
        const node *at = &graph->nodes.items[n];
        arguments.count = 0;
        for (size_t k = 0; k < at->arity; k++)
            vector_push(&arguments, values[graph_argument(graph, n, k)]);
        values[n] = at->binding != NO_NODE
                        ? values[at->binding]
                        : syntax_with_arguments(graph->env, at->term, arguments.items);
    }
    for (size_t i = 0; i < bound->count && !env_failed(graph->env); i++) {
        node_id n = bound->items[i];
        vector_push(unifier, (equation){graph->nodes.items[n].term, values[n]});
    }
    vector_clear(&arguments);
    free(values);
}

/* Sorting goes by a copy of the names' keys, to stay in the cache. */
typedef struct named_node {
    uint64_t key;
    const term *name;
    node_id node;
} named_node;

static int compare_names(const void *left, const void *right, void *context)
{
    (void)context;
    const named_node *a = left, *b = right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key)
                            : term_compare(a->name, b->name);
}

static node_list bound_variables(const term_graph *graph)
{
    VECTOR(named_node) named = {0};
    for (node_id n = 0; n < graph->nodes.count; n++) {
        if (graph->nodes.items[n].binding == NO_NODE)
            continue;
        const term *name = poly_as_term(graph->nodes.items[n].term);
        vector_push(&named, (named_node){name->name_key, name, n});
    }
    vector_sort(&named, compare_names, NULL);
    node_list bound = {0};
    for (size_t i = 0; i < named.count; i++)
        vector_push(&bound, named.items[i].node);
    vector_clear(&named);
    return bound;
}

unify_outcome graph_solution(const term_graph *graph, bool triangular, equation_list *unifier)
{
    reading r = {.graph = graph, .progress = memory_new(graph->nodes.count, 1)};
    node_list bound = bound_variables(graph);
    bool solved = true;
    for (size_t i = bound.count; solved && i-- > 0;)
        solved = search_from(&r, bound.items[i]);
    if (solved && (triangular || r.cyclic))
        write_triangular(&r, unifier);
    else if (solved)
        write_idempotent(&r, &bound, unifier);
    vector_clear(&bound);
    vector_clear(&r.path);
    vector_clear(&r.finished);
    free(r.progress);
    return !solved ? UNIFY_NONE : r.cyclic ? UNIFY_CYCLIC : UNIFY_FOUND;
}
