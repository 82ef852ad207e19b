/* rlplot: its arguments, and the size of its grid. */
#include "core/session/show/commands.h"

#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "core/logic/services.h"
#include "core/logic/solved.h"
#include "core/logic/traverse.h"
#include "core/session/show/plot/plot.h"

#include <string.h>
#include <strings.h>

enum {
    END_BITS = 256, /* of the numerator and denominator of a range's end */
    TITLE_ATOMS = 20,
};

/* The most intervals between nodes along each axis. */
typedef struct extent {
    size_t across, up;
} extent;

static bool read_end(fmpq_t end, const value *v)
{
    return v->kind == VALUE_SCALAR && fraction_as_rational(end, v->scalar);
}

static bool read_range(elim_env *env, plot_axis *axis, const value *v, bool lattice)
{
    const value *ends = v->kind == VALUE_EQUATION ? v->items[1] : NULL;
    axis->variable = ends ? value_as_term(v->items[0]) : NULL;
    if (!axis->variable || ends->kind != VALUE_LIST || ends->count != 2 ||
        !read_end(axis->low, ends->items[0]) || !read_end(axis->high, ends->items[1]))
        return env_fail(env, "a range is a variable without a value and two numbers, as in "
                             "x = -2 .. 2");
    if (fmpq_height_bits(axis->low) > END_BITS || fmpq_height_bits(axis->high) > END_BITS)
        return env_fail(env, "the ends of a range may have at most %d bits", END_BITS);
    if (lattice) {
        fmpz_cdiv_q(fmpq_numref(axis->low), fmpq_numref(axis->low), fmpq_denref(axis->low));
        fmpz_fdiv_q(fmpq_numref(axis->high), fmpq_numref(axis->high), fmpq_denref(axis->high));
        fmpz_one(fmpq_denref(axis->low));
        fmpz_one(fmpq_denref(axis->high));
    }
    if (fmpq_cmp(axis->low, axis->high) >= (lattice ? 1 : 0))
        return env_fail(env, "the range of %s is empty; its lower end comes first",
                        term_text(env, axis->variable));
    return true;
}

static bool has_variable_argument(const term *t)
{
    for (size_t i = 0; i < t->arity; i++)
        if (!poly_is_constant(t->arguments[i]))
            return true;
    return false;
}

static bool check_variables(elim_env *env, const plot *p, const formula *f, const notation *n)
{
    if (p->x.variable == p->y.variable)
        return env_fail(env, "the two ranges need different variables");
    term_list unbound = {0};
    formula_free_variables(f, &unbound);
    for (size_t i = 0; i < unbound.count; i++)
        if (unbound.items[i] != p->x.variable && unbound.items[i] != p->y.variable)
            env_fail(env, "%s has no range; give it one, a value with sub, or a quantifier",
                     term_text(env, unbound.items[i]));
    vector_clear(&unbound);
    map terms = {0};
    formula_gather_all(&terms, f);
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        if (!t->function && !t->bound && !notation_function(n, t) && has_variable_argument(t))
            env_fail(env, "%s is no polynomial, so it cannot be drawn", term_text(env, t));
    }
    map_clear(&terms);
    return !env_failed(env);
}

static bool count_lattice(elim_env *env, plot_axis *axis, size_t most, bool to_file)
{
    fmpz_t length;
    fmpz_init(length);
    fmpz_sub(length, fmpq_numref(axis->high), fmpq_numref(axis->low));
    if (fmpz_cmp_ui(length, most) > 0)
        env_fail(env, "the range of %s holds more than the %zu points that fit %s",
                 term_text(env, axis->variable), most + 1,
                 to_file ? "a picture" : "a terminal; narrow it, or name an SVG file");
    else
        axis->count = fmpz_get_ui(length) + 1;
    fmpz_clear(length);
    return !env_failed(env);
}

/* Both axes get the same scale, so that a circle is round, unless one would come out short. */
static void count_region(plot *p, extent most)
{
    p->x.count = most.across + 1;
    if (!p->y.variable)
        return;
    fmpq_t ratio;
    fmpq_t height;
    fmpq_init(ratio);
    fmpq_init(height);
    fmpq_sub(ratio, p->x.high, p->x.low);
    fmpq_sub(height, p->y.high, p->y.low);
    fmpq_div(ratio, ratio, height);
    fmpq_mul_si(ratio, ratio, (slong)most.up);
    fmpz *across = fmpq_numref(ratio);
    fmpz_fdiv_q(across, across, fmpq_denref(ratio));
    p->y.count = most.up + 1;
    if (fmpz_cmp_ui(across, most.up / 2) >= 0 && fmpz_cmp_ui(across, most.across) <= 0)
        p->x.count = fmpz_get_ui(across) + 1;
    else if (fmpz_cmp_ui(across, most.across) > 0 && fmpz_cmp_ui(across, 2 * most.across) <= 0)
        p->y.count = most.up * most.across / fmpz_get_ui(across) + 1;
    fmpq_clear(height);
    fmpq_clear(ratio);
}

static bool lay_grid(elim_env *env, plot *p, bool to_file)
{
    p->y.count = 1;
    if (!p->lattice) {
        count_region(p, to_file ? (extent){640, 480} : (extent){p->y.variable ? 128 : 64, 64});
    } else {
        extent most = to_file ? (extent){500, 500} : (extent){140, 200};
        if (!count_lattice(env, &p->x, most.across, to_file) ||
            (p->y.variable && !count_lattice(env, &p->y, most.up, to_file)))
            return false;
    }
    p->nodes = memory_new(p->x.count * p->y.count, sizeof *p->nodes);
    return true;
}

/* That the variable lies in its range, or just outside, so that no edge is drawn there. */
static const formula *near_range(elim_env *env, const plot_axis *axis)
{
    formula_list ends = {0};
    fmpq_t end;
    fmpq_init(end);
    for (int side = 0; side < 2 && axis->variable; side++) {
        fmpq_sub(end, axis->high, axis->low);
        fmpq_div_2exp(end, end, 4);
        (side ? fmpq_add : fmpq_sub)(end, side ? axis->high : axis->low, end);
        vector_push(&ends, solved_atom(env, axis->variable, side ? RELATION_LT : RELATION_GT,
                                       fraction_rational(env, end)));
    }
    fmpq_clear(end);
    return formula_list_finish(env, FORMULA_AND, &ends);
}

static bool find_region(elim_env *env, plot *p, const theory *t, const formula *f)
{
    if (t->ops->as_real_set) {
        f = formula_and(env, f, formula_and(env, near_range(env, &p->x), near_range(env, &p->y)));
        f = service_lower(env, t, f);
        f = f ? t->ops->as_real_set(env, t, f) : NULL;
        return f && plot_find_region(env, p, f);
    }
    /* An overlay is about the atoms as they were given, and simplifying would drop some. */
    bool as_given = p->overlay && !f->has_quantifier && !f->occurs.application;
    const formula *g = as_given ? service_lower(env, t, f) : service_simplify(env, t, f, NULL);
    if (g && (g->has_quantifier || g->occurs.application))
        g = service_eliminate(env, t, f, NULL, NULL);
    if (g && g->has_quantifier)
        return env_fail(env, "the quantifiers could not be eliminated, so nothing can be drawn");
    g = g ? formula_nnf(env, g) : NULL;
    return g && plot_find_region(env, p, g);
}

/* The eliminations on the way are no steps of the user's, and their notices would mislead. */
static bool find_set(elim_env *env, plot *p, const theory *t, const formula *f)
{
    env_listener listener = env->listener;
    bool paused = explain_pause(env);
    env->listener.notice = NULL;
    bool found = p->lattice ? plot_find_lattice(env, p, t, f) : find_region(env, p, t, f);
    env->listener = listener;
    explain_resume(env, paused);
    return found;
}

static const value *draw(const invocation *call, const plot *p, const char *file)
{
    elim_env *env = call->env;
    const formula *f = call->arguments[0]->formula;
    text picture = {0};
    if (!file) {
        plot_draw_text(p, &picture);
        return value_text(env, heap_string(env, &picture));
    }
    plot_draw_svg(p, f->atom_count <= TITLE_ATOMS ? formula_text(env, f) : "A solution set",
                  &picture);
    bool written = session_write_file(call->session, file, picture.bytes, picture.length);
    text_clear(&picture);
    return written ? value_none(env) : NULL;
}

static bool check_file(elim_env *env, const value *file)
{
    size_t length = file->kind == VALUE_STRING ? strlen(file->string) : 0;
    if (length < strlen(".svg") || strcasecmp(file->string + length - strlen(".svg"), ".svg") != 0)
        return env_fail(env, "a plot's file is a string that ends in .svg");
    return true;
}

static bool is_integer_range(const theory *t, const value *range)
{
    const term *x = range->kind == VALUE_EQUATION ? value_as_term(range->items[0]) : NULL;
    return x && theory_is_integer(t, x);
}

static bool read_overlay(elim_env *env, plot *p, const theory *t, const value *word)
{
    if (!word)
        return true;
    if (!strcmp(word->string, "cells"))
        p->overlay = PLOT_CELLS;
    else if (!strcmp(word->string, "points"))
        p->overlay = PLOT_TEST_POINTS;
    else
        return env_fail(env, "rlplot can show cells or points, not %s", word->string);
    if (p->lattice || t->ops->as_real_set)
        return env_fail(env, "show = %s needs the reals or the rationals as the context",
                        word->string);
    if (p->overlay == PLOT_TEST_POINTS && p->y.variable)
        return env_fail(env, "test points lie on a line; give one range, or show = cells");
    return true;
}

/* An overlay shows how quantifiers on the axes' variables are eliminated, so it is of their body.
 */
static const formula *drawn_part(const plot *p, const formula *f)
{
    while (p->overlay && (f->kind == FORMULA_EX || f->kind == FORMULA_ALL) &&
           (f->variable == p->x.variable || f->variable == p->y.variable))
        f = formula_body(f);
    return f;
}

static const value *run_rlplot(const invocation *call)
{
    elim_env *env = call->env;
    const context_declaration *context = session_context(call->session);
    if (context->carrier == CARRIER_OTHER)
        return env_fail(env, "rlplot draws sets of integers, rationals or reals, and %s has none",
                        context->name);
    const formula *f = call->arguments[0]->formula;
    const value *second = call->arguments[2];
    const value *file = call->arguments[3];
    if (second && !file && second->kind == VALUE_STRING) {
        file = second;
        second = NULL;
    }
    plot p = {.lattice = context->carrier == CARRIER_INTEGERS ||
                         (is_integer_range(call->theory, call->arguments[1]) &&
                          (!second || is_integer_range(call->theory, second)))};
    fmpq *ends[] = {p.x.low, p.x.high, p.y.low, p.y.high};
    for (size_t i = 0; i < ARRAY_LENGTH(ends); i++)
        fmpq_init(ends[i]);
    const value *result = NULL;
    if (read_range(env, &p.x, call->arguments[1], p.lattice) &&
        (!second || read_range(env, &p.y, second, p.lattice)) && (!file || check_file(env, file)) &&
        read_overlay(env, &p, call->theory, call->arguments[4]) &&
        check_variables(env, &p, f, &context->notation) && lay_grid(env, &p, file != NULL) &&
        find_set(env, &p, call->theory, drawn_part(&p, f)))
        result = draw(call, &p, file ? file->string : NULL);
    for (size_t i = 0; i < ARRAY_LENGTH(ends); i++)
        fmpq_clear(ends[i]);
    free(p.nodes);
    vector_clear(&p.marks);
    vector_clear(&p.samples);
    vector_clear(&p.cylinders);
    text_clear(&p.caption);
    return result;
}

const command show_rlplot = {
    .name = "rlplot",
    .parameters = {{"formula", PARAMETER_FORMULA, false},
                   {"xrange", PARAMETER_ANY, false},
                   {"yrange", PARAMETER_ANY, true},
                   {"file", PARAMETER_STRING, true},
                   {"show", PARAMETER_WORD, true}},
    .needs_context = true,
    .summary = "Draws the solutions in one or two variables, in the terminal or as SVG.",
    .details = "A range is written x = -2 .. 2, and the file's name ends in .svg. Over the "
               "integers each solution is a dot. Over the reals and rationals a region is shaded, "
               "a boundary is solid if it belongs to the set, a single point is a full dot, and a "
               "missing one is hollow. Quantifiers are eliminated first. With show = cells it "
               "draws the cells of a cylindrical algebraic decomposition with their sample points, "
               "and with show = points the test points of an elimination on the line; a point is "
               "full where the formula holds.",
    .example = "rlset integers$ rlplot(y >= -3x + 4 and 2y >= x + 2, x = 0 .. 6, y = 0 .. 5);",
    .run = run_rlplot,
};
