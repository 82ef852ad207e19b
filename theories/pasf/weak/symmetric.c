/* The elimination sets of Lasaruk (2005) as they stand. Theorem 3.1.12 surrounds the point where
 * each atom changes by a whole period on both sides. Theorem 3.2.19 takes such a set for each of
 * some condensed formulas, whose periods are shorter, and Lemma 3.2.21 conflates their equal
 * points. */
#include "theories/pasf/weak/builder.h"

#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/syntax/print.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/simplifier/range.h"
#include "theories/pasf/weak/period.h"

#include <string.h>

typedef struct structural_point {
    test_point point;
    const poly *low, *high, *period; /* NULL for the point 0 */
    place_list marks;                /* of the condensed formulas that it serves */
} structural_point;

typedef VECTOR(structural_point) point_list;

/* Appends the places of subformulas of which one holds wherever f does (the algorithm A_M). */
static void choose_marks(elim_env *env, const formula *f, const term *x, size_t place,
                         place_list *marks)
{
    if (env_should_stop(env) || !formula_is_junction(f) || !formula_mentions(f, x)) {
        vector_push(marks, place);
        return;
    }
    size_t start = marks->count;
    for (size_t i = 0; i < f->count; place += f->parts[i++]->atom_count) {
        size_t before = marks->count;
        choose_marks(env, f->parts[i], x, place, marks);
        size_t added = marks->count - before;
        if (f->kind == FORMULA_OR)
            continue;
        if (added > before - start)
            memmove(marks->items + start, marks->items + before, added * sizeof *marks->items);
        marks->count = start + MAX(added, before - start);
    }
}

/* x = (v - r)/n for the atom on n*x + r. The range of v, which is the last, has no bound yet. */
static structural_point point_around(builder *b, const source *from, const poly *period)
{
    elim_env *env = b->setting.env;
    structural_point p = {.point = builder_begin_point(b, "test point"), .period = period};
    const poly *detached = builder_detach(b, &p.point, from, &p.low, &p.high);
    const term *v = builder_new_variable(b);
    p.point.origin = from->atom;
    p.point.denominator = poly_coefficient(env, detached, b->x, 1);
    p.point.numerator = poly_subtract(env, poly_term(env, v), poly_reductum(env, detached, b->x));
    p.point.guard = pasf_normal_order(env, RELATION_NE, p.point.denominator);
    vector_push(&p.point.ranges, (range){.variable = v});
    return p;
}

/* Lets v reach |n| periods beyond low and high. */
static void open_window(setting s, structural_point *p)
{
    elim_env *env = s.env;
    const poly *reach = poly_multiply(env, setting_size_bound(s, p->point.denominator), p->period);
    range *last = &vector_last(&p->point.ranges);
    last->bound = range_between(env, poly_subtract(env, p->low, reach), last->variable,
                                poly_add(env, p->high, reach));
}

/* Whether they differ in their periods at most. */
static bool are_alike(const structural_point *a, const structural_point *b)
{
    const range_list *first = &a->point.ranges, *second = &b->point.ranges;
    bool alike = a->point.numerator == b->point.numerator &&
                 a->point.denominator == b->point.denominator && a->low == b->low &&
                 a->high == b->high && first->count == second->count;
    for (size_t i = 0; alike && i < first->count; i++)
        alike = first->items[i].bound == second->items[i].bound;
    return alike;
}

/* At least as much as both, which are positive. */
static const poly *longer(elim_env *env, const poly *a, const poly *b)
{
    const poly *excess = poly_subtract(env, a, b);
    return !poly_is_constant(excess) ? poly_add(env, a, b) : poly_leading_sign(excess) > 0 ? a : b;
}

static void add_point(builder *b, point_list *points, structural_point added, size_t mark)
{
    elim_env *env = b->setting.env;
    size_t i = b->setting.use.conflation ? 0 : points->count;
    while (i < points->count && !are_alike(&points->items[i], &added))
        i++;
    if (i == points->count) {
        vector_push(points, added);
    } else if (added.period) {
        points->items[i].period = longer(env, points->items[i].period, added.period);
        explain(env, "conflation", NULL, "one point serves for %s in several parts",
                formula_text(env, added.point.origin));
        vector_clear(&added.point.ranges);
    }
    place_list *marks = &points->items[i].marks;
    if (marks->count == 0 || vector_last(marks) != mark)
        vector_push(marks, mark);
}

/* The set of Theorem 3.1.12 for f. The point 0 is for the case that all coefficients of x vanish. A
 * congruence whose modulus is never 0 needs no point beside an atom that is sure to have one. */
static void add_set(builder *b, point_list *points, const formula *f, size_t mark)
{
    setting s = b->setting;
    source_list sources = {0};
    sources_of_all_atoms(s, f, b->x, &sources);
    const poly *period = period_bound(s, f, b->x, false);
    bool certain = false, has_order_atom = false;
    for (size_t i = 0; i < sources.count; i++) {
        const source *from = &sources.items[i];
        bool sure = from->binders.count == 0 &&
                    poly_is_constant(poly_coefficient(s.env, from->poly, b->x, 1));
        certain |= sure;
        has_order_atom |= sure && !from->atom->modulus;
    }
    if (f != b->f)
        explain(s.env, "structural set", f, "this part has the period %s",
                poly_text(s.env, period));
    for (size_t i = 0; i < sources.count && !env_should_stop(s.env); i++) {
        const poly *modulus = sources.items[i].atom->modulus;
        if (!modulus || !has_order_atom || setting_signs(s, modulus) & RELATION_EQ)
            add_point(b, points, point_around(b, &sources.items[i], period), mark);
    }
    if (!certain)
        add_point(b, points, (structural_point){.point = builder_begin_point(b, "test point")},
                  mark);
    source_list_clear(&sources);
}

void builder_add_symmetric(builder *b)
{
    elim_env *env = b->setting.env;
    techniques use = b->setting.use;
    place_list marks = {0};
    point_list points = {0};
    if (use.structural_sets)
        choose_marks(env, b->f, b->x, 0, &marks);
    else
        add_set(b, &points, b->f, 0);
    for (size_t i = 0; i < marks.count; i++) {
        const formula *condensed = condense(env, b->f, &(place_list){&marks.items[i], 1, 1});
        if (condensed)
            add_set(b, &points, condensed, marks.items[i]);
    }
    for (size_t i = 0; i < points.count; i++) {
        structural_point *p = &points.items[i];
        if (p->period)
            open_window(b->setting, p);
        if (use.structural_sets && use.structural_condensing)
            p->point.body = condense(env, b->f, &p->marks);
        vector_push(&b->set.points, p->point);
        vector_clear(&p->marks);
    }
    vector_clear(&marks);
    vector_clear(&points);
}
