#include "theories/pasf/weak/weak_answer.h"

#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/syntax/print.h"
#include "theories/pasf/simplifier/range.h"
#include "theories/pasf/weak/elimination_set.h"
#include "theories/pasf/weak/expand.h"
#include "theories/pasf/weak/least_value.h"
#include "theories/pasf/weak/weak.h"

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

static bool same_values(const fraction *a, const fraction *b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a[i].numerator != b[i].numerator || a[i].denominator != b[i].denominator)
            return false;
    return true;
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
            same_values(earlier->values, row.values, row.count)) {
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
    setting s = weak_prepare(env, t, &f, assumption, &reserved);
    for (; f && renamed.count < block->count; f = formula_body(f))
        vector_push(&renamed, f->variable);
    exploration e = {.block = &renamed, .wanted = wanted, .rows = rows};
    explore(s, &e, setting_simplify(s, weak_eliminate_prepared(s, f, false)));
    vector_clear(&e.path);
    vector_clear(&renamed);
    map_clear(&reserved);
    return !env_failed(env);
}

typedef struct expansion {
    setting setting;
    const weak_answer *row;
    map numbers; /* range variable -> the number chosen for it */
    map images;  /* the same, or the variable's only value */
    range_list unwalked;
    size_t enough;
    answer_list *found;
} expansion;

static bool has_enough(const expansion *e)
{
    size_t certain = 0;
    for (size_t i = 0; i < e->found->count; i++)
        certain += e->found->items[i].condition->kind == FORMULA_TRUE;
    return certain >= e->enough;
}

static void add_answer(expansion *e, const formula *condition)
{
    setting s = e->setting;
    elim_env *env = s.env;
    condition = ranges_quantify(env, &e->unwalked, condition);
    condition = condition ? expand_by_walking(env, s.theory, condition, s.known) : NULL;
    if (!condition || condition->kind == FORMULA_FALSE)
        return;
    size_t count = e->row->count;
    fraction *values = memory_new(count, sizeof *values);
    for (size_t i = 0; i < count; i++) {
        const poly *u = poly_substitute_all(env, e->row->values[i].numerator, &e->images);
        const poly *v = poly_substitute_all(env, e->row->values[i].denominator, &e->images);
        if (poly_is_zero(v)) { /* then the condition cannot hold */
            free(values);
            return;
        }
        values[i] = fraction_make(env, u, v);
    }
    for (size_t i = 0; i < e->found->count; i++) {
        answer *earlier = &e->found->items[i];
        if (same_values(earlier->values, values, count)) {
            condition = setting_simplify(s, formula_or(env, earlier->condition, condition));
            earlier->condition = condition ? condition : earlier->condition;
            free(values);
            return;
        }
    }
    vector_push(e->found, (answer){condition, values});
}

static void expand_from(expansion *e, size_t level, const formula *condition);

static void walk_values(expansion *e, size_t level, const formula *condition, interval *hull)
{
    elim_env *env = e->setting.env;
    const term *k = e->row->ranges.items[level].variable;
    for (; !interval_is_empty(hull) && !has_enough(e) && !env_should_stop(env);
         fmpz_add_ui(hull->low, hull->low, 1)) {
        const poly *value = poly_integer(env, hull->low);
        map_put(&e->numbers, k, value);
        map_put(&e->images, k, value);
        expand_from(e, level + 1,
                    setting_simplify(e->setting, formula_substitute(env, condition, k, value)));
    }
    map_put(&e->numbers, k, poly_term(env, k));
}

/* Goes on with a value that satisfies the condition if any in the range does. */
static void take_value(expansion *e, size_t level, range r, const poly *value,
                       const formula *condition)
{
    map_put(&e->images, r.variable, poly_substitute_all(e->setting.env, value, &e->images));
    vector_push(&e->unwalked, r);
    expand_from(e, level + 1, condition);
    e->unwalked.count--;
}

static bool shapes_later_ranges(const expansion *e, size_t level)
{
    const range_list *ranges = &e->row->ranges;
    const term *k = ranges->items[level].variable;
    for (size_t i = level + 1; i < ranges->count; i++) {
        range later = ranges->items[i];
        if (formula_mentions(later.bound, k) ||
            (later.only_value && poly_mentions(later.only_value, k)))
            return true;
    }
    return false;
}

/* Goes on with the least value of the range that satisfies the condition, if it can be named. */
static bool take_least_value(expansion *e, size_t level, range r, const formula *condition)
{
    setting s = e->setting;
    elim_env *env = s.env;
    const formula *whole = formula_and(env, r.bound, condition);
    if (shapes_later_ranges(e, level))
        return false;
    if (least_value_is_small(s, whole, r.variable)) {
        interval bit;
        interval_init(&bit);
        const fmpz zero = 0;
        interval_set_point(&bit, &zero);
        fmpz_one(bit.high);
        walk_values(e, level, whole, &bit);
        interval_clear(&bit);
        return true;
    }
    least_value least;
    if (!least_value_find(s, whole, r.variable, &least))
        return false;
    for (size_t i = level + 1; i < e->row->ranges.count; i++)
        if (poly_mentions(least.value, e->row->ranges.items[i].variable))
            return false;
    const formula *regular = formula_sign(env, RELATION_NE, least.modulus);
    const formula *singular = formula_sign(env, RELATION_EQ, least.modulus);
    take_value(e, level, r, least.value, setting_simplify(s, formula_and(env, regular, condition)));
    take_value(e, level, r, least.root, setting_simplify(s, formula_and(env, singular, condition)));
    return true;
}

static void expand_from(expansion *e, size_t level, const formula *condition)
{
    elim_env *env = e->setting.env;
    if (!condition || condition->kind == FORMULA_FALSE || has_enough(e))
        return;
    if (level == e->row->ranges.count) {
        add_answer(e, condition);
        return;
    }
    range r = e->row->ranges.items[level];
    r.bound = formula_substitute_all(env, r.bound, &e->numbers);
    if (!r.bound)
        return;
    interval hull;
    interval_init(&hull);
    if (range_enclose(env, &hull, r.bound, r.variable)) {
        walk_values(e, level, formula_and(env, r.bound, condition), &hull);
    } else if (r.only_value) {
        take_value(e, level, r, r.only_value, condition);
    } else if (!take_least_value(e, level, r, condition)) {
        env_fail(env,
                 "the solutions lie in the range %s, which depends on the parameter %s; use "
                 "rlwqea, and rlexpanda once sub has given the parameters values",
                 formula_text(env, r.bound), term_text(env, range_parameter(r.bound, r.variable)));
    }
    interval_clear(&hull);
}

bool weak_answer_expand(elim_env *env, const theory *t, const weak_answer *row,
                        const formula *assumption, size_t enough, answer_list *found)
{
    expansion e = {.setting = {.env = env, .theory = t, .known = assumption},
                   .row = row,
                   .enough = enough,
                   .found = found};
    expand_from(&e, 0, setting_simplify(e.setting, row->condition));
    map_clear(&e.numbers);
    map_clear(&e.images);
    vector_clear(&e.unwalked);
    return !env_failed(env);
}
