/* Witnesses: those of the reals are terms in the integers, whose own witnesses go into them. */
#include "core/logic/rounding.h"
#include "core/logic/search.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/mixed/eliminate.h"
#include "theories/mixed/mask.h"
#include "theories/mixed/ranges.h"

/* Appends the answers of the reals or of the integers, with lowered floors in their values. */
static void answer_masked(elim_env *env, const theory *t, const term_list *variables,
                          const formula *f, bool for_integers, answer_list *found)
{
    if (!f || variables->count == 0) {
        if (f && f->kind != FORMULA_FALSE)
            vector_push(found, (answer){.condition = f});
        return;
    }
    const theory pure = for_integers ? mask_integers() : mask_reals();
    mask m = {.theory = t, .for_integers = for_integers};
    f = mask_hide(env, &m, f);
    if (f)
        pure.ops->answers(env, &pure, variables, f, mask_facts(env, &m), found);
    for (size_t i = 0; i < found->count && !env_failed(env); i++) {
        answer *a = &found->items[i];
        a->condition = service_lower(env, t, mask_show(env, &m, a->condition));
        for (size_t k = 0; k < variables->count; k++)
            a->values[k] = mask_show_value(env, &m, a->values[k]);
    }
    mask_clear(&m);
}

static const poly *as_poly(elim_env *env, fraction f)
{
    const poly *parts[] = {f.numerator, f.denominator};
    return poly_is_si(f.denominator, 1) ? f.numerator
                                        : poly_apply(env, term_name(env, "quotient"), parts, 2);
}

/* The value of x as the user sees it; `images` has those of all variables. */
static fraction final_value(elim_env *env, const theory *t, const term *x, const map *images)
{
    const poly *value = poly_substitute_all(env, map_get(images, x), images);
    fraction f = rounding_argument(env, floors_raise(env, t, value));
    return env_failed(env) ? f : fraction_make(env, f.numerator, f.denominator);
}

static void add_composed(elim_env *env, const theory *t, const term_list *block,
                         const sorted_block *sorted, const answer *of_reals,
                         const answer *of_integers, answer_list *found)
{
    map images = {0};
    for (size_t i = 0; i < sorted->reals.count; i++)
        map_put(&images, sorted->reals.items[i], as_poly(env, of_reals->values[i]));
    for (size_t i = 0; i < sorted->integers.count; i++)
        map_put(&images, sorted->integers.items[i], as_poly(env, of_integers->values[i]));
    answer composed = {of_integers->condition, memory_new(block->count, sizeof(fraction))};
    for (size_t i = 0; i < block->count; i++)
        composed.values[i] = final_value(env, t, block->items[i], &images);
    answer_list_add(env, found, composed, block->count);
    map_clear(&images);
}

static void compose(elim_env *env, const theory *t, const term_list *block, const formula *body,
                    answer_list *found)
{
    sorted_block sorted = {0};
    answer_list of_reals = {0};
    body = sorted_block_make(env, t, block, body, &sorted);
    body = ranges_expand_products(env, t, &sorted.integers, body, true);
    answer_masked(env, t, &sorted.reals, body, false, &of_reals);
    for (size_t i = 0; i < of_reals.count && !env_should_stop(env); i++) {
        const formula *f =
            ranges_expand_products(env, t, &sorted.integers, of_reals.items[i].condition, true);
        answer_list of_integers = {0};
        answer_masked(env, t, &sorted.integers, mask_separate(env, t, &sorted.integers, f), true,
                      &of_integers);
        for (size_t k = 0; k < of_integers.count && !env_should_stop(env); k++)
            add_composed(env, t, block, &sorted, &of_reals.items[i], &of_integers.items[k], found);
        answer_list_clear(&of_integers);
    }
    answer_list_clear(&of_reals);
    sorted_block_clear(&sorted);
}

bool mixed_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                   const formula *assumption, answer_list *found)
{
    body = mixed_without_quantifiers(env, t, body, assumption);
    body = body ? simplify(env, t, body, assumption) : NULL;
    if (!body)
        return false;
    if (mixed_is_linear(body) &&
        formula_is_sentence(formula_quantify(env, FORMULA_EX, block, body)))
        return search_answers(env, t, block, body, assumption, found);
    answer_list all = {0};
    bool paused = explain_pause(env);
    env_listener listener = env->listener;
    env->listener.notice = NULL; /* they would speak of masked formulas */
    compose(env, t, block, body, &all);
    env->listener = listener;
    explain_resume(env, paused);
    for (size_t i = 0; i < all.count && !env_failed(env); i++) {
        answer *a = &all.items[i];
        a->condition = mixed_shorten(env, t, a->condition, assumption);
        if (a->condition && a->condition->kind != FORMULA_FALSE) {
            vector_push(found, *a);
            a->values = NULL;
        }
    }
    answer_list_clear(&all);
    if (!env_failed(env))
        answer_list_drop_covered(env, t, found, assumption);
    return !env_failed(env);
}
