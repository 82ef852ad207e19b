/* The points at which an elimination tries a formula: the sample points of a cylindrical algebraic
 * decomposition (Collins 1975), or the test points of virtual substitution (Weispfenning 1997). */
#include "core/session/show/plot/real.h"

#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/syntax/print.h"

enum {
    DECIMALS = 3,
    DECIMAL_SCALE = 1000,
};

/* Whether the point lies on the axis; it is negative before it and positive after it. */
static int side_of(elim_env *env, const plot_axis *axis, real_point *point)
{
    real_point *base = real_point_base(point);
    if (real_point_compare(point, real_point_rational(env, base, axis->low)) < 0)
        return -1;
    return real_point_compare(point, real_point_rational(env, base, axis->high)) > 0;
}

/* A sample between two roots, or NULL for none; it is on the axis if some of the sector is. */
static real_point *sector_sample(elim_env *env, real_point *base, const plot_axis *axis,
                                 real_point *lower, real_point *upper)
{
    real_point *low = real_point_rational(env, base, axis->low);
    real_point *high = real_point_rational(env, base, axis->high);
    real_point *from = lower && real_point_compare(low, lower) < 0 ? lower : low;
    real_point *to = upper && real_point_compare(upper, high) < 0 ? upper : high;
    return real_point_compare(from, to) < 0 ? real_point_between(env, base, from, to)
                                            : real_point_between(env, base, lower, upper);
}

/* The samples of all cells above the base, ascending: sectors at even places, sections at odd. */
static real_point_list stack_over(elim_env *env, real_point *base, const poly_list *polys,
                                  const plot_axis *axis)
{
    real_point_list roots = plot_roots(env, base, polys);
    real_point_list stack = {0};
    for (size_t i = 0; i <= roots.count && !env_should_stop(env); i++) {
        real_point *upper = i < roots.count ? roots.items[i] : NULL;
        vector_push(&stack, sector_sample(env, base, axis, i ? roots.items[i - 1] : NULL, upper));
        if (upper)
            vector_push(&stack, upper);
    }
    vector_clear(&roots);
    return stack;
}

/* A rational as it is, and any other number rounded, after a tilde. */
static void write_number(elim_env *env, text *out, real_point *point)
{
    fmpq_t q;
    fmpq_init(q);
    real_point_approximate(env, q, point, 30);
    if (real_point_is_rational(point)) {
        text_add(out, fraction_text(env, fraction_rational(env, q)));
    } else {
        fmpz *n = fmpq_numref(q);
        text_add(out, fmpz_sgn(n) < 0 ? "~-" : "~");
        fmpz_abs(n, n);
        fmpz_mul_ui(n, n, (ulong)2 * DECIMAL_SCALE);
        fmpz_fdiv_q(n, n, fmpq_denref(q));
        fmpz_add_ui(n, n, 1);
        fmpz_fdiv_q_2exp(n, n, 1);
        int decimals = (int)fmpz_fdiv_ui(n, DECIMAL_SCALE);
        fmpz_fdiv_q_ui(n, n, DECIMAL_SCALE);
        integer_write_magnitude(out, n);
        text_printf(out, ".%0*d", DECIMALS, decimals);
    }
    fmpq_clear(q);
}

static void add_sample(plot *p, size_t x, size_t y, bool holds)
{
    vector_push(&p->samples, (plot_mark){x, y, holds ? PLOT_INCLUDED : PLOT_EXCLUDED});
}

/* The sectors and sections of the line, or the stacks above them, counted in the caption. */
static void find_cells(elim_env *env, plot *p, const formula *f, const poly_list *factors,
                       real_point *origin)
{
    const term *y = p->y.variable;
    poly_list projection = y ? plot_project(env, factors, y) : (poly_list){0};
    real_point_list line = stack_over(env, origin, y ? &projection : factors, &p->x);
    size_t cells = 0;
    size_t true_cells = 0;
    text sizes = {0};
    for (size_t i = 0; i < line.count && !env_should_stop(env); i++) {
        real_point *base = line.items[i];
        bool visible = side_of(env, &p->x, base) == 0;
        size_t x = plot_point_position(env, &p->x, base);
        real_point_list stack = {0};
        if (y)
            stack = stack_over(env, base, factors, &p->y);
        else
            vector_push(&stack, base);
        if (y && visible && i % 2)
            vector_push(&p->cylinders, x);
        for (size_t k = 0; k < stack.count && !env_should_stop(env); k++) {
            bool holds = plot_holds(env, f, stack.items[k]);
            true_cells += holds;
            if (visible && (!y || side_of(env, &p->y, stack.items[k]) == 0))
                add_sample(p, x, y ? plot_point_position(env, &p->y, stack.items[k]) : 0, holds);
        }
        cells += stack.count;
        text_printf(&sizes, i == 0 ? "%zu" : i % 16 ? ", %zu" : ",\n%zu", stack.count);
        vector_clear(&stack);
    }
    text_printf(&p->caption, "%zu cell%s, %zu true", cells, cells == 1 ? "" : "s", true_cells);
    if (cells > p->samples.count)
        text_printf(&p->caption, "; samples outside the picture: %zu", cells - p->samples.count);
    if (y)
        text_printf(&p->caption, "\nstacks from the left: %s", text_string(&sizes));
    text_clear(&sizes);
    vector_clear(&line);
    vector_clear(&projection);
}

/* The first atom that holds at a sample and not at the one before it, or NULL. */
static const formula *atom_that_begins(elim_env *env, const formula_list *atoms, real_point *before,
                                       real_point *here)
{
    for (size_t i = 0; i < atoms->count; i++)
        if (plot_holds(env, atoms->items[i], here) && !plot_holds(env, atoms->items[i], before))
            return atoms->items[i];
    return NULL;
}

/* Without negations a formula can only become true where an atom does. So its leftmost true cell
 * starts at minus infinity, at a root of an atom, or just after one. */
static void find_test_points(elim_env *env, plot *p, const formula *f, const poly_list *factors,
                             real_point *origin)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    real_point_list line = stack_over(env, origin, factors, &p->x);
    size_t last = (p->x.count - 1) * PLOT_SUBSTEPS;
    size_t epsilon = MAX(p->x.count / 64, 1) * PLOT_SUBSTEPS;
    for (size_t i = 0; i < line.count && !env_should_stop(env); i++) {
        bool holds = plot_holds(env, f, line.items[i]);
        if (i == 0) {
            text_printf(&p->caption, "%s = -infinity: %s", term_text(env, p->x.variable),
                        holds ? "true" : "false");
            continue;
        }
        const formula *atom = atom_that_begins(env, &atoms, line.items[i - 1], line.items[i]);
        if (!atom)
            continue;
        bool is_root = i % 2;
        real_point *root = line.items[is_root ? i : i - 1];
        bool visible = side_of(env, &p->x, root) == 0;
        size_t x = plot_point_position(env, &p->x, root) + (is_root ? 0 : epsilon);
        if (visible)
            add_sample(p, MIN(x, last), 0, holds);
        text_printf(&p->caption, "\n%s = ", term_text(env, p->x.variable));
        write_number(env, &p->caption, root);
        text_printf(&p->caption, "%s, from %s: %s%s", is_root ? "" : " + epsilon",
                    formula_text(env, atom), holds ? "true" : "false",
                    visible ? "" : " (outside the picture)");
    }
    vector_clear(&line);
    vector_clear(&atoms);
}

void plot_find_samples(elim_env *env, plot *p, const formula *f, const poly_list *factors)
{
    const term *variables[] = {p->x.variable, p->y.variable};
    real_space *space = real_space_new(variables, p->y.variable ? 2 : 1);
    if (p->overlay == PLOT_CELLS)
        find_cells(env, p, f, factors, real_space_origin(space));
    else
        find_test_points(env, p, f, factors, real_space_origin(space));
    real_space_free(space);
}
