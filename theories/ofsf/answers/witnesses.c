/* Without parameters a witness is a sample of a covering; with them it comes from substitution,
 * or else from a search among indexed roots. */
#include "theories/ofsf/answers/witnesses.h"

#include "core/logic/search.h"
#include "core/logic/traverse.h"
#include "theories/linear/linear.h"
#include "theories/ofsf/answers/candidates.h"
#include "theories/ofsf/cells/covering.h"
#include "theories/ofsf/roots/nearest.h"
#include "theories/ofsf/substitution/substitution.h"

enum {
    FIRST_QUOTA = 200000,
    RATIONAL_QUOTA = 500000,
    RATIONAL_HEIGHT = 5,
};

/* Sets the values if "ex block body", which has no parameters, is true. */
static truth sample(elim_env *env, const term_list *block, const formula *body,
                    variable_order order, fraction *values)
{
    /* The block poses as free variables, so that it keeps its names and comes first. */
    cell_problem p;
    if (!cell_problem_init(env, &p, body, formula_truth(env, true), order, NULL))
        return TRUTH_OPEN;
    size_t levels = p.free_count;
    for (; p.free_count; p.free_count--) {
        vector_push(&p.quantifiers, FORMULA_EX);
        for (size_t i = p.quantifiers.count; i-- > 0;)
            p.quantifiers.items[i] = i ? p.quantifiers.items[i - 1] : FORMULA_EX;
    }
    covering search = {.problem = &p, .keeps_points = true};
    characterization found = covering_decide(env, &search, real_space_origin(p.polys.space));
    for (size_t i = 0; i < block->count && found.truth == TRUTH_TRUE; i++) {
        const map_entry *index = map_find(&p.polys.ring.index, block->items[i]);
        size_t level = index && index->number < levels ? index->number + 1 : 0;
        real_point *point = real_point_truncate(search.witness, level);
        values[i] = level && real_point_level(point) == level ? root_value(env, point)
                                                              : fraction_poly(env, poly_si(env, 0));
    }
    characterization_clear(&found);
    cell_problem_clear(&p);
    return env_failed(env) ? TRUTH_OPEN : found.truth;
}

static size_t count_irrational(const fraction *values, size_t count)
{
    size_t irrational = 0;
    for (size_t i = 0; i < count; i++)
        irrational += !poly_is_constant(values[i].numerator);
    return irrational;
}

/* Rational points on a variety are beyond any complete method; this tries to fix one variable at a
 * rational of small height. */
static void prefer_rationals(elim_env *env, const term_list *block, const formula *body,
                             fraction *values)
{
    fraction *other = memory_new(block->count, sizeof *other);
    fmpq_t c;
    fmpq_init(c);
    env_quota quota = env_quota_begin(env, RATIONAL_QUOTA);
    for (; count_irrational(values, block->count) && fmpz_cmp_ui(&c->den, RATIONAL_HEIGHT) <= 0 &&
           !env_should_stop(env);
         fmpq_next_signed_minimal(c, c))
        for (size_t i = 0; i < block->count; i++) {
            const poly *fixed = rational_minimal_polynomial(env, c, block->items[i]);
            const formula *narrowed = formula_and(env, formula_sign(env, RELATION_EQ, fixed), body);
            if (sample(env, block, narrowed, ORDER_BY_DEGREE, other) == TRUTH_TRUE &&
                count_irrational(other, block->count) < count_irrational(values, block->count))
                for (size_t j = 0; j < block->count; j++)
                    values[j] = other[j];
        }
    env_quota_end(env, quota);
    fmpq_clear(c);
    free(other);
}

static bool has_parameters(elim_env *env, const term_list *block, const formula *body)
{
    term_list variables = {0}, bound = {0};
    gather_indeterminates(&variables, body);
    formula_bound_variables(body, &bound);
    bool found = false;
    for (size_t i = 0; i < variables.count && !env_should_stop(env); i++)
        found |= !term_list_has(block, variables.items[i]) &&
                 (!term_list_has(&bound, variables.items[i]) ||
                  formula_mentions(body, variables.items[i]));
    vector_clear(&variables);
    vector_clear(&bound);
    return found;
}

static bool try_substitution(elim_env *env, const theory *t, const term_list *block,
                             const formula *body, uint64_t steps, answer_list *found)
{
    answer_list own = {0};
    env_quota quota = env_quota_begin(env, steps);
    bool done = substitution_answers(env, t, block, body, formula_truth(env, true), &own);
    done &= !env_quota_end(env, quota) && !env_recover(env, FAILURE_UNSUPPORTED);
    while (done && own.count)
        vector_push(found, vector_pop(&own));
    answer_list_clear(&own);
    return done;
}

bool witnesses_find(elim_env *env, const theory *t, const term_list *block, const formula *body,
                    const formula *assumption, answer_list *found)
{
    if (linear_accepts(body) && linear_accepts(assumption))
        return search_answers(env, t, block, body, assumption, found);
    if (has_parameters(env, block, body))
        return substitution_answers(env, t, block, body, assumption, found) ||
               (env_recover(env, FAILURE_UNSUPPORTED) &&
                candidates_answer(env, t, block, body, assumption, found));
    fraction *values = memory_new(block->count + 1, sizeof *values);
    truth outcome = TRUTH_OPEN;
    for (unsigned turn = 0; outcome == TRUTH_OPEN && !env_should_stop(env); turn++) {
        uint64_t steps = (uint64_t)FIRST_QUOTA << MIN(turn, 40);
        env_quota quota = env_quota_begin(env, steps);
        outcome = sample(env, block, body, turn % ORDER_COUNT, values);
        if (env_quota_end(env, quota) && try_substitution(env, t, block, body, steps / 2, found))
            break;
    }
    if (outcome == TRUTH_TRUE) {
        prefer_rationals(env, block, body, values);
        vector_push(found, (answer){formula_truth(env, true), values});
    } else {
        free(values);
    }
    return !env_failed(env);
}
