#include "theories/pasf/weak/weak_answer.h"

#include "theories/pasf/simplifier/range.h"
#include "theories/pasf/weak/elimination_set.h"
#include "theories/pasf/weak/linearity.h"
#include "theories/pasf/weak/weak.h"

#include <string.h>

void weak_answer_clear(weak_answer *row)
{
    vector_clear(&row->ranges);
    free(row->values);
}

void weak_answer_list_clear(weak_answer_list *rows)
{
    for (size_t i = 0; i < rows->count; i++)
        weak_answer_clear(&rows->items[i]);
    vector_clear(rows);
}

size_t weak_answers_wanted(const formula *f)
{
    return range_parameter(f, NULL) ? 1 : WEAK_ANSWERS_OF_A_SENTENCE;
}

/* A test point that has been chosen for variable `position` of the block. */
typedef struct choice {
    size_t position;
    const test_point *point;
} choice;

typedef struct exploration {
    const term_list *block;
    VECTOR(choice) path;
    size_t wanted; /* further unconditional answers */
    weak_answer_list *rows;
} exploration;

/* A point is linear in the variables eliminated after it; those never eliminated may be 0. */
static fraction *values_on_path(elim_env *env, const exploration *e)
{
    const term_list *block = e->block;
    fraction *values = memory_new(block->count, sizeof *values);
    for (size_t i = 0; i < block->count; i++)
        values[i] = fraction_poly(env, poly_si(env, 0));
    for (size_t step = e->path.count; step-- > 0 && !env_should_stop(env);) {
        choice chosen = e->path.items[step];
        const poly *u = chosen.point->numerator, *v = chosen.point->denominator;
        for (size_t i = 0; i < block->count; i++) {
            if (poly_degree(u, block->items[i]) == 0)
                continue;
            u = poly_at_fraction(env, u, block->items[i], values[i].numerator,
                                 values[i].denominator, 1);
            v = poly_multiply(env, v, values[i].denominator);
        }
        values[chosen.position] = fraction_make(env, u, v);
    }
    return values;
}

static void record(elim_env *env, exploration *e, const formula *condition)
{
    weak_answer row = {
        .condition = condition, .values = values_on_path(env, e), .count = e->block->count};
    for (size_t step = 0; step < e->path.count; step++) {
        const range_list *ranges = &e->path.items[step].point->ranges;
        for (size_t i = 0; i < ranges->count; i++) {
            range r = ranges->items[i];
            if (r.only_value && poly_mentions_any(r.only_value, e->block))
                r.only_value = NULL;
            vector_push(&row.ranges, r);
        }
    }
    bool certain = condition->kind == FORMULA_TRUE && row.ranges.count == 0;
    for (size_t i = 0; i < e->rows->count && row.ranges.count == 0; i++) {
        const weak_answer *earlier = &e->rows->items[i];
        if (earlier->condition == condition && earlier->ranges.count == 0 &&
            memcmp(earlier->values, row.values, row.count * sizeof *row.values) == 0) {
            weak_answer_clear(&row);
            return;
        }
    }
    e->wanted -= certain;
    vector_push(e->rows, row);
}

static void explore(setting s, exploration *e, const formula *f);

/* The point's variables stay reserved below it, since the values refer to them. */
static void explore_point(setting s, exploration *e, const formula *f, choice chosen)
{
    const term *x = e->block->items[chosen.position];
    const range_list *ranges = &chosen.point->ranges;
    map reserved = {0};
    for (size_t i = 0; i < s.reserved->count; i++)
        map_add(&reserved, s.reserved->entries[i].key);
    const formula *there = test_point_substitute(s, chosen.point, x);
    for (size_t i = 0; i < ranges->count; i++) {
        map_add(&reserved, ranges->items[i].variable);
        s = setting_assume(s, ranges->items[i].bound);
    }
    s.reserved = &reserved;
    there = setting_tidy(s, there);
    test_point_explain(s.env, chosen.point, x, f, there);
    vector_push(&e->path, chosen);
    explain_indent(s.env);
    explore(s, e, there);
    explain_outdent(s.env);
    e->path.count--;
    map_clear(&reserved);
}

static void explore(setting s, exploration *e, const formula *f)
{
    if (!f || f->kind == FORMULA_FALSE || e->wanted == 0 || env_should_stop(s.env))
        return;
    if (!linearity_check_block(s.env, e->block, f))
        return;
    size_t position = elimination_set_choose(s, f, e->block);
    if (position == e->block->count) {
        f = setting_simplify(s, f);
        if (f && f->kind != FORMULA_FALSE)
            record(s.env, e, f);
    } else if (f->kind == FORMULA_OR) {
        for (size_t i = 0; i < f->count; i++)
            explore(s, e, f->parts[i]);
    } else {
        elimination_set set = elimination_set_for(s, f, e->block->items[position], true);
        for (size_t i = 0; i < set.points.count && e->wanted > 0; i++)
            explore_point(s, e, f, (choice){position, &set.points.items[i]});
        explore(s, e, setting_tidy(s, set.rest));
        elimination_set_clear(&set);
    }
}

bool weak_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                  const formula *assumption, weak_answer_list *rows)
{
    map reserved = {0};
    term_list renamed = {0};
    const formula *f = formula_quantify(env, FORMULA_EX, block, body);
    size_t wanted = f ? weak_answers_wanted(f) : 0;
    linear_guard guard = {0};
    setting s = weak_prepare(env, t, &f, assumption, &reserved, &guard);
    for (; f && renamed.count < block->count; f = formula_body(f))
        vector_push(&renamed, f->variable);
    exploration e = {.block = &renamed, .wanted = wanted, .rows = rows};
    explore(s, &e, setting_simplify(s, weak_eliminate_prepared(s, f, false)));
    vector_clear(&e.path);
    vector_clear(&renamed);
    map_clear(&reserved);
    linear_guard_clear(&guard);
    return !env_failed(env);
}
