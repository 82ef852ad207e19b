/* From an answer with ranges to answers without. */
#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/syntax/print.h"
#include "theories/pasf/simplifier/range.h"
#include "theories/pasf/weak/expand.h"
#include "theories/pasf/weak/least_value.h"
#include "theories/pasf/weak/weak_answer.h"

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
        certain += e->found->items[i].condition == formula_truth(e->setting.env, true);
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
    size_t before = e->found->count;
    answer_list_add(env, e->found, (answer){condition, values}, count);
    for (size_t i = 0; e->found->count == before && i < before; i++) /* one of them has grown */
        e->found->items[i].condition = setting_simplify(s, e->found->items[i].condition);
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
        env_unsupported(env,
                        "the solutions lie in the range %s, which depends on the parameter %s; use "
                        "rlwqea, and rlexpanda once sub has given the parameters values",
                        formula_text(env, r.bound),
                        term_text(env, range_parameter(r.bound, r.variable)));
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
