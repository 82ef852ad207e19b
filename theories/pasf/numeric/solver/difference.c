/* Edges are added one by one to a graph whose nodes have values that satisfy all edges so far. A
 * new edge raises its head, and that spreads; if it comes back to the tail, the edges form a cycle
 * that nothing satisfies. */
#include "theories/pasf/numeric/solver/difference.h"

/* head >= tail + weight */
typedef struct edge {
    size_t tail, head;
    slong weight;
    const formula *literal;
} edge;

typedef struct node {
    slong value;
    VECTOR(edge) edges; /* that leave it */
    edge cause;         /* of its last rise */
} node;

typedef struct rise {
    size_t node;
    slong before;
} rise;

typedef struct graph {
    map index; /* variable -> its node; node 0 stands for the number 0 */
    VECTOR(node) nodes;
    VECTOR(rise) rises; /* through the last edge */
} graph;

/* Sums along paths of such numbers fit in a word. */
static bool is_small(const fmpz_t n, size_t path_length)
{
    slong limit = WORD_MAX / 8 / (slong)(path_length + 1);
    return fmpz_cmp_si(n, limit) <= 0 && fmpz_cmp_si(n, -limit) >= 0;
}

static size_t node_of(graph *g, const term *x)
{
    map_entry *entry = map_enter(&g->index, x);
    if (entry->number == 0) {
        entry->number = g->nodes.count;
        vector_push(&g->nodes, (node){0});
    }
    return entry->number;
}

static bool is_difference(const formula *literal, size_t path_length)
{
    const poly *p = literal->poly;
    size_t count = linear_term_count(p);
    if (literal->modulus || literal->relation == RELATION_NEVER || count == 0 || count > 2 ||
        !is_small(poly_constant_term(p), path_length))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!fmpz_is_pm1(&p->summands[i].coefficient) || term_is_floor(linear_term(p, i)))
            return false;
    return count == 1 || !fmpz_equal(&p->summands[0].coefficient, &p->summands[1].coefficient);
}

/* The edge for "sign * p >= 0", or "> 0", where p is the literal's polynomial. */
static edge edge_of(graph *g, const formula *literal, int sign, bool strict)
{
    const poly *p = literal->poly;
    edge e = {.weight = strict - sign * fmpz_get_si(poly_constant_term(p)), .literal = literal};
    for (size_t i = 0; i < linear_term_count(p); i++)
        *(fmpz_sgn(&p->summands[i].coefficient) == sign ? &e.head : &e.tail) =
            node_of(g, linear_term(p, i));
    return e;
}

static slong shortfall(const graph *g, edge e)
{
    return g->nodes.items[e.tail].value + e.weight - g->nodes.items[e.head].value;
}

static void relax(graph *g, edge e)
{
    slong missing = shortfall(g, e);
    if (missing <= 0)
        return;
    node *head = &g->nodes.items[e.head];
    vector_push(&g->rises, (rise){e.head, head->value});
    head->value += missing;
    head->cause = e;
}

/* False if the edge closes a cycle, which the causes then trace from its tail; it is left out. */
static bool add_edge(elim_env *env, graph *g, edge e)
{
    slong tail_value = g->nodes.items[e.tail].value;
    g->rises.count = 0;
    relax(g, e);
    for (size_t i = 0; i < g->rises.count && g->nodes.items[e.tail].value == tail_value; i++) {
        const node *risen = &g->nodes.items[g->rises.items[i].node];
        for (size_t k = 0; k < risen->edges.count; k++)
            relax(g, risen->edges.items[k]);
        env_spend(env, risen->edges.count / 16);
        if (i % 16 == 15 && env_should_stop(env))
            return false;
    }
    bool fits = g->nodes.items[e.tail].value == tail_value;
    if (fits)
        vector_push(&g->nodes.items[e.tail].edges, e);
    for (size_t i = g->rises.count; !fits && i-- > 0;)
        g->nodes.items[g->rises.items[i].node].value = g->rises.items[i].before;
    return fits;
}

static verdict add_bounds(elim_env *env, graph *g, const formula *literal, formula_list *conflict)
{
    for (int sign = -1; sign <= 1; sign += 2) {
        if (relation_allows(literal->relation, -sign))
            continue;
        edge e = edge_of(g, literal, sign, !(literal->relation & RELATION_EQ));
        if (add_edge(env, g, e))
            continue;
        if (env_failed(env))
            return VERDICT_FAILED;
        for (size_t at = e.tail; at != e.head; at = g->nodes.items[at].cause.tail)
            vector_push(conflict, g->nodes.items[at].cause.literal);
        vector_push(conflict, literal);
        return VERDICT_UNSAT;
    }
    return VERDICT_SAT;
}

/* Puts each disequation that fails on one side for good. */
static verdict separate(elim_env *env, graph *g, const formula_list *literals)
{
    for (bool changed = true; changed && !env_should_stop(env);) {
        changed = false;
        env_spend(env, literals->count / 2);
        for (size_t i = 0; i < literals->count; i++) {
            const formula *literal = literals->items[i];
            if (literal->relation != RELATION_NE ||
                shortfall(g, edge_of(g, literal, 1, false)) != 0)
                continue;
            changed = true;
            if (!add_edge(env, g, edge_of(g, literal, -1, true)) &&
                (env_failed(env) || !add_edge(env, g, edge_of(g, literal, 1, true))))
                return VERDICT_OPEN;
        }
    }
    return VERDICT_SAT;
}

verdict difference_solve(elim_env *env, const formula_list *literals, integer_point *solution,
                         formula_list *conflict)
{
    size_t path_length = 2 * literals->count;
    for (size_t i = 0; i < literals->count; i++)
        if (!is_difference(literals->items[i], path_length))
            return VERDICT_OPEN;
    graph g = {0};
    vector_push(&g.nodes, (node){0});
    for (size_t i = 0; i < literals->count; i++)
        edge_of(&g, literals->items[i], 1, false);
    fmpz_t value;
    fmpz_init(value);
    for (size_t i = 0; i < g.index.count; i++) {
        term_value_at(value, solution, g.index.entries[i].key);
        g.nodes.items[i + 1].value = is_small(value, path_length) ? fmpz_get_si(value) : 0;
    }
    env_spend(env, literals->count);
    verdict result = VERDICT_SAT;
    for (size_t i = 0; i < literals->count && result == VERDICT_SAT; i++)
        result = add_bounds(env, &g, literals->items[i], conflict);
    if (result == VERDICT_SAT)
        result = separate(env, &g, literals);
    for (size_t i = 0; i < g.index.count && result == VERDICT_SAT && !env_failed(env); i++) {
        fmpz_set_si(value, g.nodes.items[i + 1].value - g.nodes.items[0].value);
        integer_point_assign(solution, g.index.entries[i].key, value);
    }
    fmpz_clear(value);
    for (size_t i = 0; i < g.nodes.count; i++)
        vector_clear(&g.nodes.items[i].edges);
    vector_clear(&g.nodes);
    vector_clear(&g.rises);
    map_clear(&g.index);
    return env_failed(env) ? VERDICT_FAILED : result;
}
