/* Projection by the convex hull method (Lassez and Lassez 1992). The inequalities that hold at the
 * points and rays found so far form a cone, whose extreme rays are the facets of their hull. A
 * linear program either confirms a facet or finds a point or ray beyond it.
 *
 * Strict constraints p > 0 become p >= e with one more coordinate 0 <= e <= 1. A facet q >= c*e
 * with c > 0 of that projection then stands for q > 0. */
#include "theories/linear/polytope/cone.h"
#include "theories/linear/polytope/polytope.h"

#include <flint/fmpz_vec.h>

typedef struct hull {
    simplex *program;
    poly_list coordinates; /* 1, then the terms that stay, then e if there is one */
    const term *margin;    /* e, or NULL */
    cone valid;
} hull;

static const poly *facet_poly(elim_env *env, const hull *h, const fmpz *vector)
{
    poly_builder sum = {0};
    for (size_t i = 0; i < h->coordinates.count; i++)
        if (!fmpz_is_zero(vector + i))
            poly_builder_add_scaled(&sum, vector + i, h->coordinates.items[i]);
    return poly_builder_finish(env, &sum);
}

/* Adds the program's current solution to the hull, or its unbounded ray. */
static void extend(elim_env *env, hull *h, bool by_ray)
{
    size_t n = h->coordinates.count;
    fmpz *point = _fmpz_vec_init(n);
    fmpq_t coordinate;
    fmpq_init(coordinate);
    for (size_t i = 0; i < n; i++) {
        if (by_ray) {
            simplex_slope(h->program, h->coordinates.items[i], point + i);
        } else {
            simplex_value(h->program, h->coordinates.items[i], coordinate, NULL);
            fmpq_mul_fmpz(coordinate, coordinate, simplex_denominator(h->program));
            fmpz_set(point + i, fmpq_numref(coordinate));
        }
    }
    cone_cut(env, &h->valid, point);
    fmpq_clear(coordinate);
    _fmpz_vec_clear(point, n);
}

/* Whether p >= 0 holds on the set; if not, the hull grows. */
static bool confirm(elim_env *env, hull *h, const poly *p)
{
    fmpq_t least;
    fmpq_init(least);
    simplex_status status = simplex_minimise(env, h->program, p, least, NULL);
    bool valid = status == SIMPLEX_FEASIBLE && fmpq_sgn(least) >= 0;
    fmpq_clear(least);
    if (!valid && status != SIMPLEX_FAILED)
        extend(env, h, status == SIMPLEX_UNBOUNDED);
    return valid;
}

/* Whether all the generators are confirmed. Stops at the first that is not. */
static bool confirm_all(elim_env *env, hull *h, generator_list *list, bool both_ways)
{
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].checked)
            continue;
        const poly *p = facet_poly(env, h, list->items[i].vector);
        if (!confirm(env, h, p) || (both_ways && !confirm(env, h, poly_negate(env, p))))
            return false;
        list->items[i].checked = true;
    }
    return true;
}

/* Moves the constraints that have one of the variables from the system to the program. */
static void load(elim_env *env, hull *h, constraint_list *system, const term_list *variables)
{
    map terms = {0};
    size_t kept = 0;
    for (size_t i = 0; i < system->count; i++) {
        constraint c = system->items[i];
        if (!constraint_mentions(c, variables)) {
            system->items[kept++] = c;
            continue;
        }
        poly_gather_terms(&terms, c.poly);
        if (c.relation == RELATION_GT) {
            h->margin = h->margin ? h->margin : term_scratch(env);
            c = (constraint){poly_subtract(env, c.poly, poly_term(env, h->margin)), RELATION_GE};
        }
        constraint_assert(h->program, c, 0);
    }
    system->count = kept;
    vector_push(&h->coordinates, poly_si(env, 1));
    for (size_t i = 0; i < terms.count; i++)
        if (!term_list_has(variables, terms.entries[i].key))
            vector_push(&h->coordinates, poly_term(env, terms.entries[i].key));
    map_clear(&terms);
    if (h->margin) {
        const poly *margin = poly_term(env, h->margin);
        vector_push(&h->coordinates, margin);
        simplex_assert(h->program, margin, SIMPLEX_GE, 0);
        simplex_assert(h->program, poly_add_si(env, margin, -1), SIMPLEX_LE, 0);
    }
}

static void add_facets(elim_env *env, hull *h, constraint_list *system)
{
    for (size_t i = 0; i < h->valid.lines.count; i++)
        constraint_add(env, system, RELATION_EQ,
                       facet_poly(env, h, h->valid.lines.items[i].vector));
    for (size_t i = 0; i < h->valid.rays.count; i++) {
        fmpz *vector = h->valid.rays.items[i].vector;
        int margin_sign = h->margin ? fmpz_sgn(vector + h->valid.dimension - 1) : 0;
        if (margin_sign < 0)
            fmpz_zero(vector + h->valid.dimension - 1);
        if (margin_sign <= 0)
            constraint_add(env, system, margin_sign ? RELATION_GT : RELATION_GE,
                           facet_poly(env, h, vector));
    }
}

bool polytope_project_hull(elim_env *env, constraint_list *system, const term_list *variables)
{
    hull h = {.program = simplex_new()};
    load(env, &h, system, variables);
    bool only_facets = system->count == 0 && !h.margin;
    h.valid = cone_whole_space(h.coordinates.count);
    if (simplex_check(env, h.program) == SIMPLEX_FEASIBLE)
        extend(env, &h, false);
    while (!env_should_stop(env))
        if (confirm_all(env, &h, &h.valid.lines, true) &&
            confirm_all(env, &h, &h.valid.rays, false)) {
            add_facets(env, &h, system);
            break;
        }
    cone_clear(&h.valid);
    vector_clear(&h.coordinates);
    simplex_free(h.program);
    return !env_failed(env) && (only_facets || polytope_prune(env, system));
}
