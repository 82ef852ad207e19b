/* A unification problem as a graph with one node for each distinct subterm, and the four methods
 * that solve it. A method only binds variables; graph_solution reads the unifier off. */
#ifndef ELIM_THEORIES_TERMS_UNIFICATION_GRAPH_H
#define ELIM_THEORIES_TERMS_UNIFICATION_GRAPH_H

#include "theories/terms/unification/unify.h"

#define NO_NODE UINT32_MAX

typedef uint32_t node_id;

typedef struct node {
    const poly *term;
    bool is_variable;
    uint32_t arity;
    uint32_t first_edge;
    node_id binding; /* of a variable, or NO_NODE */
} node;

typedef struct node_pair {
    node_id left, right;
} node_pair;

typedef VECTOR(node_id) node_list;
typedef VECTOR(node_pair) node_pair_list;

typedef struct term_graph {
    elim_env *env;
    const term_theory *language;
    bool occurs_check;
    map subterms; /* entry i is the term of node i */
    VECTOR(node) nodes;
    node_list edges;
    node_pair_list equations;
} term_graph;

/* Checks the terms against the language. The graph is to be cleared even after a failure. */
bool graph_build(term_graph *graph, const equation_list *problem);
node_id graph_add(term_graph *graph, const poly *t); /* NO_NODE after a failure */
void graph_clear(term_graph *graph);

static inline bool graph_is_variable(const term_graph *graph, node_id n)
{
    return graph->nodes.items[n].is_variable;
}

static inline node_id graph_argument(const term_graph *graph, node_id n, size_t index)
{
    return graph->edges.items[graph->nodes.items[n].first_edge + index];
}

/* Push so that the first equation, or the first pair of arguments, is popped first. */
void graph_push_equations(const term_graph *graph, node_pair_list *stack);
void graph_push_arguments(const term_graph *graph, node_pair pair, node_pair_list *stack);

/* The node's term for an explained step: as it was given, or with the bindings applied. */
const char *graph_text(const term_graph *graph, node_id n);
const char *graph_instance_text(const term_graph *graph, node_id n);

/* The two reasons for which there is no unifier, with their explained steps. */
bool unify_clashes(elim_env *env, const poly *a, const poly *b); /* whether the symbols differ */
void graph_explain_occurs(const term_graph *graph, node_id variable, node_id n);

/* The methods: false if there is no unifier, or after a failure. */
bool unify_by_descent(term_graph *graph);
bool unify_by_rules(term_graph *graph);
bool unify_by_sharing(term_graph *graph);
bool unify_by_closure(term_graph *graph);

unify_outcome graph_solution(const term_graph *graph, bool triangular, equation_list *unifier);

#endif
