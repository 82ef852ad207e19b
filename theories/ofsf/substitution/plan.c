#include "theories/ofsf/substitution/plan.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/substitution/cubic.h"

typedef struct planner {
    const term *x;
    plan_rules rules;
    formula_list atoms;
} planner;

size_t plan_poly_weight(const poly *p)
{
    size_t weight = 0;
    for (size_t i = 0; i < p->count; i++)
        weight += 1 + p->summands[i].monomial->degree * p->summands[i].monomial->degree;
    return weight;
}

size_t plan_weight(const formula *f)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    size_t weight = 0;
    for (size_t i = 0; i < atoms.count; i++)
        weight += plan_poly_weight(atoms.items[i]->poly);
    vector_clear(&atoms);
    return weight;
}

int plan_compare_weights(const void *left, const void *right, void *context)
{
    (void)context;
    size_t a = plan_weight(*(const formula *const *)left);
    size_t b = plan_weight(*(const formula *const *)right);
    return (a > b) - (a < b);
}

/* Points that differ only in the known sign of a linear root's slope are joined. */
static void add_point(elim_env *env, point_list *points, test_point point)
{
    if (point.kind != POINT_INFINITE &&
        (!point.root.guard || point.root.guard->kind == FORMULA_FALSE))
        return;
    env_spend(env, points->count / 8);
    for (size_t i = 0; i < points->count; i++) {
        test_point *old = &points->items[i];
        if (old->kind != point.kind || old->side != point.side || old->root.a != point.root.a ||
            old->root.b != point.root.b || old->root.c != point.root.c ||
            old->root.cubic != point.root.cubic || old->root.branch != point.root.branch)
            continue;
        if (old->root.slope != point.root.slope && !root_is_linear(&point.root))
            continue;
        if (old->root.guard != point.root.guard)
            old->root.guard = formula_or(env, old->root.guard, point.root.guard);
        if (old->root.slope != point.root.slope)
            old->root.slope = 0;
        return;
    }
    vector_push(points, point);
}

/* Adds the roots of p, of degree 1 or 2, at which its derivative may have the sign `slope`, or all
 * of them if that is 0. `shape` gives the points' kind and side. */
static void add_quadratic_roots(elim_env *env, point_list *points, const poly *p, const term *x,
                                int slope, test_point shape)
{
    if (poly_leading_sign(poly_leading_coefficient(env, p, x)) < 0) {
        p = poly_negate(env, p);
        slope = -slope;
    }
    root r = {poly_coefficient(env, p, x, 2), poly_coefficient(env, p, x, 1),
              poly_coefficient(env, p, x, 0), .slope = 0};
    const formula *is_linear = formula_sign(env, RELATION_EQ, r.a);
    if (!root_is_linear(&r)) {
        r.guard = formula_and(env, formula_sign(env, RELATION_NE, r.a),
                              formula_sign(env, RELATION_GE, root_discriminant(env, &r)));
        for (r.slope = 1; r.slope >= -1; r.slope -= 2) {
            shape.root = r;
            if (slope != -r.slope)
                add_point(env, points, shape);
        }
    }
    r.a = poly_si(env, 0);
    r.slope = poly_is_constant(r.b) ? poly_leading_sign(r.b) : slope;
    r.guard = formula_and(env, is_linear,
                          formula_sign(env, slope ? relation_of_sign(slope) : RELATION_NE, r.b));
    shape.root = r;
    add_point(env, points, shape);
}

/* The same up to degree 3. */
static void add_roots(elim_env *env, point_list *points, const poly *p, const term *x, int slope,
                      test_point shape)
{
    if (poly_degree(p, x) < 3) {
        add_quadratic_roots(env, points, p, x, slope, shape);
        return;
    }
    for (int sign = 1; sign >= -1; sign -= 2)
        for (cubic_branch branch = BRANCH_LEFT; branch <= BRANCH_RIGHT; branch++)
            if (slope != (branch == BRANCH_FALLING ? sign : -sign)) {
                shape.root = cubic_root(env, poly_scale_si(env, p, sign), x, branch);
                add_point(env, points, shape);
            }
    const formula *falls = formula_sign(env, RELATION_EQ, poly_leading_coefficient(env, p, x));
    point_list lower = {0};
    add_quadratic_roots(env, &lower, poly_reductum(env, p, x), x, slope, shape);
    for (size_t i = 0; i < lower.count; i++) {
        lower.items[i].root.guard = formula_and(env, falls, lower.items[i].root.guard);
        add_point(env, points, lower.items[i]);
    }
    vector_clear(&lower);
}

/* The factors of p that have x. *is_plain tells whether p is a positive multiple of the only one.
 * False if a degree is too high. */
static bool factors_in(elim_env *env, const planner *by, const poly *p, poly_list *factors,
                       bool *is_plain)
{
    *is_plain = true;
    if (poly_degree(p, by->x) == 1 && poly_is_constant(poly_coefficient(env, p, by->x, 1))) {
        vector_push(factors, p);
        return true;
    }
    factorization all = poly_factorize(env, p);
    bool in_reach = !env_failed(env);
    *is_plain = all.factors.count == 1 && all.factors.items[0].multiplicity == 1;
    for (size_t i = 0; i < all.factors.count; i++) {
        size_t degree = poly_degree(all.factors.items[i].base, by->x);
        in_reach = in_reach && degree <= by->rules.most_degree;
        if (degree > 0)
            vector_push(factors, *is_plain ? p : all.factors.items[i].base);
    }
    factorization_clear(&all);
    return in_reach;
}

static size_t root_cost(const root *r)
{
    if (r->cubic)
        return 200;
    return (root_is_linear(r) ? 2 : 12) * (poly_is_constant(root_leading_coefficient(r)) ? 1 : 2);
}

static size_t points_cost(const point_list *points)
{
    size_t cost = 0;
    for (size_t i = 0; i < points->count; i++) {
        const test_point *point = &points->items[i];
        if (point->kind == POINT_INFINITE)
            cost += 1;
        else
            cost += root_cost(&point->root) + (point->kind != POINT_ROOT);
    }
    return cost;
}

static bool add_solutions(elim_env *env, const planner *by, const formula *f, point_list *points)
{
    if (f->kind != FORMULA_ATOM || f->relation != RELATION_EQ || !poly_degree(f->poly, by->x))
        return false;
    poly_list factors = {0};
    bool is_plain, in_reach = factors_in(env, by, f->poly, &factors, &is_plain);
    for (size_t i = 0; in_reach && i < factors.count; i++)
        add_roots(env, points, factors.items[i], by->x, 0,
                  (test_point){.kind = POINT_ROOT, .origin = f});
    vector_clear(&factors);
    return in_reach;
}

/* Adds points that hold all solutions of f, if its equations leave finitely many for all values of
 * the parameters. */
static bool add_finite_set(elim_env *env, const planner *by, const formula *f, point_list *points)
{
    if (env_should_stop(env) || !(f->occurs.signature & term_bit(by->x)))
        return false;
    if (f->kind == FORMULA_ATOM)
        return f->relation == RELATION_EQ &&
               point_identically(env, RELATION_EQ, f->poly, by->x) == formula_truth(env, false) &&
               add_solutions(env, by, f, points);
    if (f->kind == FORMULA_OR) {
        for (size_t i = 0; i < f->count; i++)
            if (!add_finite_set(env, by, f->parts[i], points))
                return false;
        return true;
    }
    point_list best = {0};
    bool found = false;
    for (size_t i = 0; f->kind == FORMULA_AND && i < f->count; i++) {
        point_list next = {0};
        if (add_finite_set(env, by, f->parts[i], &next) &&
            (!found || points_cost(&next) < points_cost(&best))) {
            point_list worse = best;
            best = next;
            next = worse;
            found = true;
        }
        vector_clear(&next);
    }
    for (size_t i = 0; i < best.count; i++)
        add_point(env, points, best.items[i]);
    vector_clear(&best);
    return found;
}

static size_t saturated_product(size_t a, size_t b)
{
    const size_t most = SIZE_MAX >> 24;
    return b && a > most / b ? most : a * b;
}

/* The weight of p at x = -c/b, if nothing cancels. A quadratic root squares it. */
static size_t weight_at(const poly *p, const term *x, const root *r)
{
    size_t degree = poly_degree(p, x), weight = 0;
    const poly *above = r->c, *below = root_leading_coefficient(r);
    bool quadratic = !root_is_linear(r);
    size_t above_count = above->count + (quadratic ? r->b->count : 0);
    size_t above_degree = MAX(above->degree, quadratic ? r->b->degree : 0);
    for (size_t i = 0; i < p->count; i++) {
        const monomial *m = p->summands[i].monomial;
        size_t k = monomial_exponent(m, x);
        size_t own = m->degree - k + k * above_degree + (degree - k) * below->degree;
        own = 1 + own * own;
        for (size_t j = 0; j < MIN(degree, 64); j++)
            own = saturated_product(own, j < k ? above_count : below->count);
        weight += own;
    }
    return saturated_product(weight, quadratic && degree ? 8 * p->count : 1);
}

static size_t growth_of(elim_env *env, const planner *by, const plan *p)
{
    size_t growth = 0;
    for (size_t j = 0; j < by->atoms.count; j++) {
        const poly *q = by->atoms.items[j]->poly;
        for (size_t i = 0; i < p->points.count; i++) {
            const test_point *point = &p->points.items[i];
            growth += point->kind == POINT_INFINITE ? plan_poly_weight(q)
                                                    : weight_at(q, by->x, &point->root);
        }
        growth = saturated_product(1, growth + (p->leftover ? plan_poly_weight(q) : 0));
        env_spend(env, p->points.count * q->count / 4);
    }
    return growth;
}

int plan_compare(const plan *a, const plan *b, plan_rules rules)
{
    if (rules.by_growth && a->growth != b->growth)
        return a->growth < b->growth ? -1 : 1;
    return (a->cost > b->cost) - (a->cost < b->cost);
}

/* Takes over the candidate, and keeps the cheaper of the two. */
static void offer(elim_env *env, const planner *by, plan *best, plan candidate)
{
    candidate.cost = points_cost(&candidate.points) + (candidate.leftover ? 3 : 0);
    /* An equation also takes itself out of the problem. */
    if (!candidate.by_equation)
        candidate.cost += candidate.cost / 2;
    candidate.growth = by->rules.by_growth ? growth_of(env, by, &candidate) : 0;
    if (best->x && plan_compare(best, &candidate, by->rules) <= 0) {
        vector_clear(&candidate.points);
        return;
    }
    vector_clear(&best->points);
    *best = candidate;
}

static void offer_equations(elim_env *env, const planner *by, const formula *f, plan *best)
{
    plan finite = {.x = by->x, .by_equation = true};
    if (add_finite_set(env, by, f, &finite.points))
        offer(env, by, best, finite);
    else
        vector_clear(&finite.points);

    formula_list parts = {0};
    formula_list_add_parts(&parts, FORMULA_AND, f);
    for (size_t i = 0; i < parts.count && !env_should_stop(env); i++) {
        const formula *equation = parts.items[i];
        plan candidate = {.x = by->x, .by_equation = true};
        if (equation->kind != FORMULA_ATOM || equation->relation != RELATION_EQ)
            continue;
        const formula *void_case = point_identically(env, RELATION_EQ, equation->poly, by->x);
        if (!void_case || void_case->kind == FORMULA_FALSE ||
            !add_solutions(env, by, equation, &candidate.points))
            continue;
        parts.items[i] = void_case;
        candidate.leftover = formula_junction(env, FORMULA_AND, parts.items, parts.count);
        parts.items[i] = equation;
        offer(env, by, best, candidate);
    }
    vector_clear(&parts);
}

typedef struct boundary {
    /* Where an atom turns true as x rises (ends[0]) and as it falls (ends[1]): at a root for a weak
     * relation, and beside a root for a strict one. */
    point_list ends[2];
    map positive; /* the factors of strict atoms, with each sign that can be positive there */
} boundary;

static void add_ends(elim_env *env, boundary *b, const poly *factor, const term *x,
                     const formula *atom, int true_sign)
{
    relation r = atom->relation;
    for (int side = 1; side >= -1; side -= 2) {
        test_point beside = {.kind = POINT_BESIDE, .side = side, .origin = atom};
        add_roots(env, &b->ends[side < 0], factor, x, true_sign * side,
                  r & RELATION_EQ ? (test_point){.kind = POINT_ROOT, .origin = atom} : beside);
        if (!(r & RELATION_EQ) && true_sign != -side)
            map_add(&b->positive, poly_scale_si(env, factor, side));
    }
}

static bool find_boundary(elim_env *env, const planner *by, const formula *f, boundary *b)
{
    formula_list atoms = {0};
    poly_list factors = {0};
    formula_atoms(f, &atoms);
    bool in_reach = true;
    for (size_t i = 0; i < atoms.count && in_reach; i++) {
        relation r = atoms.items[i]->relation;
        bool is_plain = false;
        if (poly_degree(atoms.items[i]->poly, by->x) == 0)
            continue;
        factors.count = 0;
        in_reach =
            !env_should_stop(env) && factors_in(env, by, atoms.items[i]->poly, &factors, &is_plain);
        int true_sign = is_plain ? !!(r & RELATION_GT) - !!(r & RELATION_LT) : 0;
        for (size_t j = 0; in_reach && j < factors.count; j++)
            add_ends(env, b, factors.items[j], by->x, atoms.items[i], true_sign);
    }
    vector_clear(&atoms);
    vector_clear(&factors);
    return in_reach;
}

/* The sign of p's derivative if that is a number, and else 0. */
static int fixed_slope(elim_env *env, const poly *p, const term *x)
{
    const poly *derivative = poly_derivative(env, p, x);
    return poly_is_constant(derivative) ? poly_leading_sign(derivative) : 0;
}

/* Let p and q be positive on an interval that begins at a root of p and ends at a root of q. If one
 * of them is 0 at both ends, its vertex lies inside. Otherwise p - q rises through 0 there. */
static void add_inner_points(elim_env *env, const boundary *b, const term *x, point_list *points)
{
    const test_point shape = {.kind = POINT_ROOT};
    for (size_t i = 0; i < b->positive.count; i++) {
        const poly *p = b->positive.entries[i].key;
        if (poly_degree(p, x) == 2)
            add_roots(env, points, poly_derivative(env, p, x), x, -1, shape);
    }
    for (size_t i = 0; i < b->positive.count; i++)
        for (size_t j = 0; j < b->positive.count && !env_should_stop(env); j++) {
            const poly *p = b->positive.entries[i].key, *q = b->positive.entries[j].key;
            if (p != q && p != poly_negate(env, q) && fixed_slope(env, p, x) >= 0 &&
                fixed_slope(env, q, x) <= 0)
                add_roots(env, points, poly_subtract(env, p, q), x, 1, shape);
        }
}

/* The ends of that kind, with a step of 1 in place of an infinitesimal. */
static void add_real_ends(elim_env *env, const boundary *b, point_kind kind, point_list *points)
{
    for (size_t side = 0; side < 2; side++)
        for (size_t i = 0; i < b->ends[side].count; i++) {
            test_point end = b->ends[side].items[i];
            if (end.kind == kind)
                add_point(env, points,
                          (test_point){kind == POINT_ROOT ? kind : POINT_STEP, end.side, end.root,
                                       end.origin});
        }
}

/* An interval on which some atoms hold is the whole line, or has a closed end, or two open ones, or
 * one open end and a point 1 inside it. */
static void add_real_points(elim_env *env, const boundary *b, const term *x, point_list *points)
{
    add_real_ends(env, b, POINT_ROOT, points);
    add_roots(env, points, poly_term(env, x), x, 0, (test_point){.kind = POINT_ROOT});
    add_inner_points(env, b, x, points);
    add_real_ends(env, b, POINT_BESIDE, points);
}

static void offer_bounds(elim_env *env, const planner *by, const formula *f, plan *best)
{
    boundary b = {0};
    bool in_reach = find_boundary(env, by, f, &b);
    if (in_reach && by->rules.real_points) {
        plan candidate = {.x = by->x};
        add_real_points(env, &b, by->x, &candidate.points);
        offer(env, by, best, candidate);
    }
    for (int side = 1; in_reach && !by->rules.real_points && side >= -1; side -= 2) {
        plan candidate = {.x = by->x};
        vector_push(&candidate.points, (test_point){.kind = POINT_INFINITE, .side = -side});
        for (size_t i = 0; i < b.ends[side < 0].count; i++)
            vector_push(&candidate.points, b.ends[side < 0].items[i]);
        offer(env, by, best, candidate);
    }
    vector_clear(&b.ends[0]);
    vector_clear(&b.ends[1]);
    map_clear(&b.positive);
}

static bool is_under_quantifier(const formula *f, const term *x)
{
    if (!f->has_quantifier || formula_is_binder(f))
        return f->has_quantifier && formula_mentions(f, x);
    for (size_t i = 0; i < f->count; i++)
        if (is_under_quantifier(f->parts[i], x))
            return true;
    return false;
}

bool plan_for_variable(elim_env *env, const formula *f, const term *x, plan_rules rules,
                       plan *found)
{
    planner by = {.x = x, .rules = rules};
    if (rules.by_growth)
        formula_atoms(f, &by.atoms);
    *found = (plan){0};
    bool is_hidden = is_under_quantifier(f, x);
    if (is_hidden)
        by.rules.most_degree = 1;
    offer_equations(env, &by, f, found);
    if (!is_hidden && !found->x)
        offer_bounds(env, &by, f, found);
    vector_clear(&by.atoms);
    return found->x != NULL;
}

const formula *plan_definition(elim_env *env, const formula *f, const term_list *variables,
                               const term **x)
{
    formula_list parts = {0};
    formula_list_add_parts(&parts, FORMULA_AND, f);
    const formula *best = NULL;
    for (size_t i = 0; i < parts.count; i++) {
        const poly *p = parts.items[i]->poly, *q = best ? best->poly : NULL;
        if (parts.items[i]->kind != FORMULA_ATOM || parts.items[i]->relation != RELATION_EQ ||
            (q && (q->degree != p->degree ? q->degree < p->degree : q->count <= p->count)))
            continue;
        for (size_t j = 0; j < variables->count && best != parts.items[i]; j++)
            if (poly_degree(p, variables->items[j]) == 1 &&
                poly_is_constant(poly_coefficient(env, p, variables->items[j], 1))) {
                best = parts.items[i];
                *x = variables->items[j];
            }
    }
    vector_clear(&parts);
    return best;
}

bool plan_by_definition(elim_env *env, const formula *f, const term_list *variables, plan *found)
{
    *found = (plan){.by_equation = true};
    const formula *definition = plan_definition(env, f, variables, &found->x);
    if (definition)
        add_roots(env, &found->points, definition->poly, found->x, 0,
                  (test_point){.kind = POINT_ROOT, .origin = definition});
    return definition != NULL;
}
