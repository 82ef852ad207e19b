/* The real points of a plot. On a line, the roots of the formula's polynomials cut out points and
 * intervals in each of which the formula has one truth value, which is found exactly. Scanning
 * every grid line in this way finds the regions and curves. What lies between the grid lines, such
 * as an isolated point, is met by one of the lines of a cylindrical decomposition, and these are
 * scanned too. */
#include "core/session/show/plot/real.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/traverse.h"

typedef struct scan {
    elim_env *env;
    plot *plot;
    const formula *formula;
    poly_list factors;
    bool horizontal;
    const plot_axis *along;
} scan;

bool plot_holds(elim_env *env, const formula *f, real_point *point)
{
    if (env_should_stop(env))
        return false;
    if (f->kind == FORMULA_ATOM)
        return relation_allows(f->relation, real_point_sign(env, point, f->poly));
    bool conjunction = f->kind == FORMULA_AND || f->kind == FORMULA_TRUE;
    for (size_t i = 0; i < f->count; i++)
        if (plot_holds(env, f->parts[i], point) != conjunction)
            return !conjunction;
    return conjunction;
}

static int ascending(const void *left, const void *right, void *context)
{
    (void)context;
    return real_point_compare(*(real_point *const *)left, *(real_point *const *)right);
}

real_point_list plot_roots(elim_env *env, real_point *base, const poly_list *polys)
{
    real_point_list all = {0};
    map seen = {0};
    for (size_t i = 0; i < polys->count && !env_should_stop(env); i++) {
        const real_point_list *roots = real_point_roots(env, base, polys->items[i]);
        for (size_t k = 0; k < roots->count; k++)
            if (map_add(&seen, roots->items[k]))
                vector_push(&all, roots->items[k]);
    }
    map_clear(&seen);
    vector_sort(&all, ascending, NULL);
    return all;
}

/* The distinct roots above the base that lie on the axis, with the axis's ends, ascending. */
static real_point_list cuts_of(elim_env *env, real_point *base, const poly_list *polys,
                               const plot_axis *axis)
{
    real_point_list cuts = {0};
    real_point *low = real_point_rational(env, base, axis->low);
    real_point *high = real_point_rational(env, base, axis->high);
    real_point_list roots = plot_roots(env, base, polys);
    vector_push(&cuts, low);
    for (size_t i = 0; i < roots.count; i++)
        if (real_point_compare(low, roots.items[i]) < 0 &&
            real_point_compare(roots.items[i], high) < 0)
            vector_push(&cuts, roots.items[i]);
    vector_push(&cuts, high);
    vector_clear(&roots);
    return cuts;
}

size_t plot_point_position(elim_env *env, const plot_axis *axis, real_point *point)
{
    fmpq_t q;
    fmpq_init(q);
    fmpq_sub(q, axis->high, axis->low);
    slong bits = 20 + MAX(0, (slong)fmpz_bits(fmpq_denref(q)) - (slong)fmpz_bits(fmpq_numref(q)));
    real_point_approximate(env, q, point, bits);
    slong position = plot_position(axis, q);
    fmpq_clear(q);
    return MIN((size_t)MAX(position, 0), (axis->count - 1) * PLOT_SUBSTEPS);
}

static void flag(scan *s, size_t line, size_t node, unsigned flags)
{
    size_t column = s->horizontal ? node : line;
    size_t row = s->horizontal ? line : node;
    s->plot->nodes[row * s->plot->x.count + column] |= (uint8_t)flags;
}

static void mark(scan *s, size_t line, size_t position, unsigned kind)
{
    flag(s, plot_nearest(line), plot_nearest(position), kind);
    vector_push(&s->plot->marks, s->horizontal ? (plot_mark){position, line, kind}
                                               : (plot_mark){line, position, kind});
}

/* An interval of the set on a grid line, between two positions. */
static void fill(scan *s, size_t line, size_t from, size_t to)
{
    if (plot_nearest(from) == plot_nearest(to))
        flag(s, line, plot_nearest(from), PLOT_SLIVER);
    for (size_t node = (from + PLOT_SUBSTEPS - 1) / PLOT_SUBSTEPS; node * PLOT_SUBSTEPS <= to;
         node++)
        flag(s, line, node, PLOT_INSIDE);
}

/* The line above the base, whose position is `line`. Beyond the frame the set is taken to go on as
 * it is just inside, so that the frame is not mistaken for a boundary. */
static void scan_line(scan *s, real_point *base, size_t line, bool on_grid)
{
    elim_env *env = s->env;
    real_point_list cuts = cuts_of(env, base, &s->factors, s->along);
    bool before = false;
    size_t previous = 0;
    for (size_t i = 0; i < cuts.count && !env_should_stop(env); i++) {
        real_point *cut = cuts.items[i];
        bool after = i + 1 == cuts.count
                         ? before
                         : plot_holds(env, s->formula,
                                      real_point_between(env, base, cut, cuts.items[i + 1]));
        before = i == 0 ? after : before;
        bool here = plot_holds(env, s->formula, cut);
        size_t position = plot_point_position(env, s->along, cut);
        if (on_grid && i > 0 && before)
            fill(s, line / PLOT_SUBSTEPS, previous, position);
        if (here != before || here != after)
            mark(s, line, position, here ? PLOT_INCLUDED : PLOT_EXCLUDED);
        if (s->plot->overlay == PLOT_CELLS && i > 0 && i + 1 < cuts.count)
            flag(s, plot_nearest(line), plot_nearest(position), PLOT_SECTION);
        before = after;
        previous = position;
    }
    vector_clear(&cuts);
}

static void scan_grid(scan *s, real_point *origin, const plot_axis *across)
{
    fmpq_t at;
    fmpq_t step;
    fmpq_init(at);
    fmpq_init(step);
    fmpq_sub(step, across->high, across->low);
    fmpq_set_si(at, 1, across->count - 1);
    fmpq_mul(step, step, at);
    fmpq_set(at, across->low);
    for (size_t line = 0; line < across->count && !env_should_stop(s->env); line++) {
        scan_line(s, real_point_rational(s->env, origin, at), line * PLOT_SUBSTEPS, true);
        real_point_prune(origin);
        fmpq_add(at, at, step);
    }
    fmpq_clear(step);
    fmpq_clear(at);
}

static void add_factors(elim_env *env, poly_list *factors, map *seen, const poly *p)
{
    if (poly_is_constant(p) || env_should_stop(env))
        return;
    factorization f = poly_factorize(env, p);
    for (size_t i = 0; i < f.factors.count; i++)
        if (map_add(seen, f.factors.items[i].base))
            vector_push(factors, f.factors.items[i].base);
    factorization_clear(&f);
}

poly_list plot_project(elim_env *env, const poly_list *factors, const term *y)
{
    poly_list projection = {0};
    map seen = {0};
    for (size_t i = 0; i < factors->count; i++) {
        const poly *p = factors->items[i];
        add_factors(env, &projection, &seen, poly_leading_coefficient(env, p, y));
        if (poly_degree(p, y) > 1)
            add_factors(env, &projection, &seen, poly_discriminant(env, p, y));
        for (size_t k = 0; k < i && poly_degree(p, y) > 0 && !env_should_stop(env); k++)
            if (poly_degree(factors->items[k], y) > 0)
                add_factors(env, &projection, &seen, poly_resultant(env, p, factors->items[k], y));
    }
    map_clear(&seen);
    return projection;
}

static void scan_critical(scan *s, real_point *origin)
{
    elim_env *env = s->env;
    const plot_axis *x = &s->plot->x;
    poly_list projection = plot_project(env, &s->factors, s->plot->y.variable);
    real_point_list cuts = cuts_of(env, origin, &projection, x);
    for (size_t i = 1; i < cuts.count && !env_should_stop(env); i++) {
        real_point *lines[] = {real_point_between(env, origin, cuts.items[i - 1], cuts.items[i]),
                               cuts.items[i]};
        for (size_t k = 0; k < ARRAY_LENGTH(lines); k++) {
            scan_line(s, lines[k], plot_point_position(env, x, lines[k]), false);
            real_point_prune(lines[k]);
        }
    }
    vector_clear(&cuts);
    vector_clear(&projection);
}

static void scan_direction(scan *s, bool horizontal)
{
    const plot_axis *across = horizontal ? &s->plot->y : &s->plot->x;
    s->horizontal = horizontal;
    s->along = horizontal ? &s->plot->x : &s->plot->y;
    const term *variables[] = {across->variable, s->along->variable};
    real_space *space =
        across->variable ? real_space_new(variables, 2) : real_space_new(variables + 1, 1);
    if (across->variable)
        scan_grid(s, real_space_origin(space), across);
    else
        scan_line(s, real_space_origin(space), 0, true);
    if (!horizontal)
        scan_critical(s, real_space_origin(space));
    real_space_free(space);
}

bool plot_find_region(elim_env *env, plot *p, const formula *quantifier_free)
{
    scan s = {.env = env, .plot = p, .formula = quantifier_free};
    formula_list atoms = {0};
    map seen = {0};
    formula_atoms(quantifier_free, &atoms);
    for (size_t i = 0; i < atoms.count; i++)
        add_factors(env, &s.factors, &seen, atoms.items[i]->poly);
    scan_direction(&s, true);
    if (p->y.variable)
        scan_direction(&s, false);
    if (p->overlay)
        plot_find_samples(env, p, quantifier_free, &s.factors);
    map_clear(&seen);
    vector_clear(&atoms);
    vector_clear(&s.factors);
    return !env_failed(env);
}
