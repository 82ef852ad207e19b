/* The literals are the edges of a graph on the variables and the constant 0. They have a solution
 * unless a cycle has an odd number of odd edges; a spanning forest finds one or the other. */
#include "theories/ibalp/solver.h"

#include "core/logic/traverse.h"
#include "theories/ibalp/atom.h"

#define NO_EDGE SIZE_MAX

typedef struct vertex {
    size_t first_edge;
    size_t tree_edge; /* from its parent */
    size_t depth;     /* from 1; 0 until it is reached */
    bool value;
} vertex;

/* Literal i has the edges 2i and 2i + 1, one each way. */
typedef struct edge {
    size_t target, next;
    bool odd;
} edge;

typedef struct parity_solver {
    solver base;
    bool has_pairs; /* without p = q, the prover itself sees every conflict */
    map indices;    /* variable -> vertex; vertex 0 is the constant */
    VECTOR(vertex) vertices;
    VECTOR(edge) edges;
    VECTOR(size_t) queue;
} parity_solver;

typedef struct assignment {
    model base;
    map ones;
} assignment;

static bool value_of(const model *self, const term *x)
{
    return x && map_has(&((const assignment *)self)->ones, x);
}

static bool holds(elim_env *env, model *self, const formula *atom)
{
    (void)env;
    parity p;
    parity_read(atom, &p);
    return (value_of(self, p.first) != value_of(self, p.second)) == p.odd;
}

static fraction value(elim_env *env, model *self, const term *x)
{
    return fraction_poly(env, poly_si(env, value_of(self, x)));
}

/* Puts in the model's values. */
static const formula *project(elim_env *env, model *self, const term_list *variables,
                              const formula_list *literals, fraction *witness)
{
    map bound = {0};
    for (size_t i = 0; i < variables->count; i++) {
        map_add(&bound, variables->items[i]);
        if (witness)
            witness[i] = value(env, self, variables->items[i]);
    }
    formula_list rest = {0};
    for (size_t i = 0; i < literals->count; i++) {
        parity p;
        parity_read(literals->items[i], &p);
        const term **ends[] = {&p.first, &p.second};
        for (size_t j = 0; j < 2; j++) {
            if (*ends[j] && map_has(&bound, *ends[j])) {
                p.odd ^= value_of(self, *ends[j]);
                *ends[j] = NULL;
            }
        }
        const formula *literal = parity_atom(env, p);
        vector_push(&rest, literal);
    }
    map_clear(&bound);
    return formula_list_finish(env, FORMULA_AND, &rest);
}

static void free_model(model *self)
{
    map_clear(&((assignment *)self)->ones);
    free(self);
}

static model *new_model(elim_env *env, solver *self)
{
    static const model_ops ops = {
        .holds = holds, .value = value, .project = project, .free = free_model};
    const parity_solver *s = (parity_solver *)self;
    assignment *a = memory_new(1, sizeof *a);
    a->base.ops = &ops;
    for (size_t i = 0; i < s->indices.count; i++)
        if (s->vertices.items[i + 1].value)
            map_add(&a->ones, s->indices.entries[i].key);
    env_spend(env, s->indices.count / 4);
    return &a->base;
}

static size_t vertex_of(parity_solver *s, const term *x)
{
    if (!x)
        return 0;
    map_entry *entry = map_enter(&s->indices, x);
    if (entry->number == 0) {
        entry->number = s->vertices.count;
        vector_push(&s->vertices, (vertex){.first_edge = NO_EDGE});
    }
    return entry->number;
}

static void build_graph(parity_solver *s, const formula_list *literals)
{
    map_clear(&s->indices);
    s->vertices.count = s->edges.count = 0;
    vector_push(&s->vertices, (vertex){.first_edge = NO_EDGE});
    for (size_t i = 0; i < literals->count; i++) {
        parity p;
        parity_read(literals->items[i], &p);
        size_t ends[2];
        ends[0] = vertex_of(s, p.first);
        ends[1] = vertex_of(s, p.second);
        for (size_t j = 0; j < 2; j++) {
            vertex *v = &s->vertices.items[ends[j]];
            vector_push(&s->edges, (edge){ends[1 - j], v->first_edge, p.odd});
            v->first_edge = s->edges.count - 1;
        }
    }
}

/* Gives values to the root's component; returns an edge that they violate, or NO_EDGE. */
static size_t grow_tree(parity_solver *s, size_t root)
{
    vertex *vertices = s->vertices.items;
    vertices[root].depth = 1;
    s->queue.count = 0;
    vector_push(&s->queue, root);
    for (size_t done = 0; done < s->queue.count; done++) {
        const vertex *from = &vertices[s->queue.items[done]];
        for (size_t e = from->first_edge; e != NO_EDGE; e = s->edges.items[e].next) {
            const edge *step = &s->edges.items[e];
            vertex *to = &vertices[step->target];
            if (to->depth == 0) {
                *to = (vertex){to->first_edge, e, from->depth + 1, from->value != step->odd};
                vector_push(&s->queue, step->target);
            } else if (to->value != (from->value != step->odd)) {
                return e;
            }
        }
    }
    return NO_EDGE;
}

static verdict check(elim_env *env, solver *self, const formula_list *literals, effort how,
                     formula_list *conflict)
{
    parity_solver *s = (parity_solver *)self;
    if (how == EFFORT_QUICK && !s->has_pairs)
        return VERDICT_OPEN;
    env_spend(env, literals->count);
    build_graph(s, literals);
    size_t e = NO_EDGE;
    for (size_t root = 0; root < s->vertices.count && e == NO_EDGE; root++)
        if (s->vertices.items[root].depth == 0)
            e = grow_tree(s, root);
    if (e == NO_EDGE)
        return VERDICT_SAT;

    vector_push(conflict, literals->items[e / 2]);
    for (size_t a = s->edges.items[e].target, b = s->edges.items[e ^ 1].target; a != b;) {
        size_t *deeper = s->vertices.items[a].depth >= s->vertices.items[b].depth ? &a : &b;
        size_t up = s->vertices.items[*deeper].tree_edge;
        vector_push(conflict, literals->items[up / 2]);
        *deeper = s->edges.items[up ^ 1].target;
    }
    return VERDICT_UNSAT;
}

static void keep_solver(elim_env *env, solver *self)
{
    map_keep_keys(env, &((parity_solver *)self)->indices);
}

static void free_solver(solver *self)
{
    parity_solver *s = (parity_solver *)self;
    map_clear(&s->indices);
    vector_clear(&s->vertices);
    vector_clear(&s->edges);
    vector_clear(&s->queue);
    free(s);
}

solver *ibalp_new_solver(elim_env *env, const theory *t, const formula *f)
{
    (void)t;
    static const solver_ops ops = {.check = check,
                                   .new_model = new_model,
                                   .free = free_solver,
                                   .keep = keep_solver,
                                   .propositional = true};
    parity_solver *s = memory_new(1, sizeof *s);
    s->base.ops = &ops;
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    env_spend(env, atoms.count / 4);
    for (size_t i = 0; i < atoms.count; i++) {
        parity p;
        s->has_pairs |= parity_read(atoms.items[i], &p) && p.second;
    }
    vector_clear(&atoms);
    return &s->base;
}
