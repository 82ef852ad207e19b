#include "theories/terms/unification/graph.h"

enum {
    INSTANCE_SYMBOLS = 200, /* bindings are unfolded this far for display */
};

static node_id node_of(const term_graph *graph, const poly *t)
{
    return (node_id)(map_find(&graph->subterms, t) - graph->subterms.entries);
}

/* Gives each gathered subterm its node. */
static void make_nodes(term_graph *graph)
{
    vector_reserve(&graph->nodes, graph->subterms.count);
    while (graph->nodes.count < graph->subterms.count) {
        const poly *t = graph->subterms.entries[graph->nodes.count].key;
        node made = {t, term_theory_is_variable(graph->language, t), (uint32_t)syntax_arity(t),
                     (uint32_t)graph->edges.count, NO_NODE};
        for (size_t i = 0; i < made.arity; i++)
            vector_push(&graph->edges, node_of(graph, syntax_argument(t, i)));
        vector_push(&graph->nodes, made);
    }
}

node_id graph_add(term_graph *graph, const poly *t)
{
    if (!syntax_gather(graph->env, &graph->subterms, t))
        return NO_NODE;
    make_nodes(graph);
    return node_of(graph, t);
}

bool graph_build(term_graph *graph, const equation_list *problem)
{
    for (size_t i = 0; i < problem->count && !env_failed(graph->env); i++) {
        node_id left = graph_add(graph, problem->items[i].left);
        node_id right = graph_add(graph, problem->items[i].right);
        vector_push(&graph->equations, (node_pair){left, right});
    }
    return term_theory_check(graph->env, graph->language, &graph->subterms);
}

void graph_clear(term_graph *graph)
{
    map_clear(&graph->subterms);
    vector_clear(&graph->nodes);
    vector_clear(&graph->edges);
    vector_clear(&graph->equations);
}

void graph_push_equations(const term_graph *graph, node_pair_list *stack)
{
    for (size_t i = graph->equations.count; i-- > 0;)
        vector_push(stack, graph->equations.items[i]);
}

void graph_push_arguments(const term_graph *graph, node_pair pair, node_pair_list *stack)
{
    for (size_t i = graph->nodes.items[pair.left].arity; i-- > 0;)
        vector_push(stack, (node_pair){graph_argument(graph, pair.left, i),
                                       graph_argument(graph, pair.right, i)});
}

const char *graph_text(const term_graph *graph, node_id n)
{
    return syntax_text(graph->env, graph->nodes.items[n].term);
}

/* The term of n with bindings unfolded while the allowance lasts. The variables in `open` are being
 * unfolded, and stay as they are. */
static const poly *unfold(const term_graph *graph, node_id n, node_list *open, size_t *allowance)
{
    const node *at = &graph->nodes.items[n];
    bool stays = *allowance == 0;
    for (size_t i = 0; i < open->count; i++)
        stays |= open->items[i] == n;
    if (stays)
        return at->term;
    --*allowance;
    if (at->binding != NO_NODE) {
        vector_push(open, n);
        const poly *image = unfold(graph, at->binding, open, allowance);
        open->count--;
        return image;
    }
    poly_list arguments = {0};
    for (size_t i = 0; i < at->arity; i++)
        vector_push(&arguments, unfold(graph, graph_argument(graph, n, i), open, allowance));
    const poly *instance = syntax_with_arguments(graph->env, at->term, arguments.items);
    vector_clear(&arguments);
    return instance;
}

static const char *instance_text(const term_graph *graph, node_id n, node_id kept)
{
    node_list open = {0};
    size_t allowance = INSTANCE_SYMBOLS;
    vector_push(&open, kept);
    const poly *instance = unfold(graph, n, &open, &allowance);
    vector_clear(&open);
    return syntax_text(graph->env, instance);
}

const char *graph_instance_text(const term_graph *graph, node_id n)
{
    return instance_text(graph, n, NO_NODE);
}

bool unify_clashes(elim_env *env, const poly *a, const poly *b)
{
    if (syntax_same_symbol(a, b))
        return false;
    explain(env, "symbol clash", NULL, "%s and %s differ in %s = %s", syntax_symbol_text(env, a),
            syntax_symbol_text(env, b), syntax_text(env, a), syntax_text(env, b));
    return true;
}

void graph_explain_occurs(const term_graph *graph, node_id variable, node_id n)
{
    explain(graph->env, "occurs check", NULL, "%s occurs in %s", graph_text(graph, variable),
            instance_text(graph, n, variable));
}
