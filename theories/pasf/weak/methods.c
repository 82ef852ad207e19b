#include "theories/pasf/weak/methods.h"

#include "core/algebra/poly_text.h"
#include "core/logic/minimise.h"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "core/syntax/print.h"
#include "theories/pasf/nonlinear/nonlinear.h"
#include "theories/pasf/numeric/numeric.h"
#include "theories/pasf/simplifier/range.h"
#include "theories/pasf/tuning.def"
#include "theories/pasf/weak/consequence.h"
#include "theories/pasf/weak/expand.h"
#include "theories/pasf/weak/linearity.h"
#include "theories/pasf/weak/quotient.h"
#include "theories/pasf/weak/weak.h"
#include "theories/pasf/weak/weak_answer.h"

static const formula *shorten(elim_env *env, const theory *t, const formula *f,
                              const formula *assumption)
{
    if (!f || f->has_quantifier)
        return f;
    return minimise(env, t, f, assumption, tuned(env, integer_minimise_steps));
}

/* f without bounded quantifiers if walking gets there within the steps, and otherwise f. */
static const formula *try_walking(elim_env *env, const theory *t, const formula *f,
                                  const formula *assumption, uint64_t steps)
{
    const term *variable = NULL;
    if (!f || !f->has_bounded || expand_obstacle(env, f, &variable))
        return f;
    env_quota quota = env_quota_begin(env, steps);
    const formula *walked = expand_by_walking(env, t, f, assumption);
    return env_quota_end(env, quota) ? f : walked;
}

/* With numeric coefficients every new range is numeric, and so can be written out. */
static const formula *by_test_points(elim_env *env, const theory *t, const formula *f,
                                     const formula *assumption)
{
    bool numeric = linearity_is_numeric(env, f);
    f = weak_eliminate(env, t, linearity_unbind(env, f, numeric), assumption, numeric);
    if (f && f->has_bounded && (numeric || !range_parameter(f, NULL)))
        f = expand_by_walking(env, t, f, assumption);
    return try_walking(env, t, f, assumption, tuned(env, integer_long_walk));
}

static const formula *finish(elim_env *env, const theory *t, const formula *f,
                             const formula *assumption)
{
    return consequences_drop(env, t, shorten(env, t, f, assumption));
}

const formula *notice_of_ranges(elim_env *env, const formula *result)
{
    if (result && result->has_bounded)
        env_notice(env, "bounded quantifiers remain; once sub has given the parameters values, "
                        "rlexpand removes them");
    return result;
}

static const formula *eliminate_by_test_points(elim_env *env, const theory *t, const formula *f,
                                               const formula *assumption)
{
    return notice_of_ranges(env, finish(env, t, by_test_points(env, t, f, assumption), assumption));
}

/* Hands the outermost quantified parts to the engine where it applies to them. */
static const formula *search_in_parts(elim_env *env, const theory *t, const formula *f,
                                      const formula *assumption)
{
    if (env_should_stop(env))
        return NULL;
    if (!f->has_quantifier && !f->has_bounded)
        return f;
    if (numeric_applies(env, f))
        return numeric_eliminate(env, t, f, assumption);
    if (!formula_is_junction(f))
        return f;
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&parts, search_in_parts(env, t, f->parts[i], assumption));
    return formula_list_finish(env, f->kind, &parts);
}

/* The result for one block with its quotients named, if that comes quickly; otherwise NULL. */
static const formula *through_quotients(elim_env *env, const theory *t, const formula *f,
                                        const formula *assumption)
{
    bool universal = f->kind == FORMULA_ALL;
    env_quota quota = env_quota_begin(env, tuned(env, integer_quotient_steps));
    term_list block = {0};
    f = universal ? formula_negate(env, f) : f;
    const formula *body = f ? formula_block(f, FORMULA_EX, &block) : NULL;
    const formula *named = body ? quotients_name(env, body, &block) : NULL, *result = NULL;
    if (named && named != body)
        result =
            by_test_points(env, t, formula_quantify(env, FORMULA_EX, &block, named), assumption);
    vector_clear(&block);
    result = finish(env, t, universal && result ? formula_negate(env, result) : result, assumption);
    return env_quota_end(env, quota) || env_recover(env, FAILURE_UNSUPPORTED) ? NULL : result;
}

const formula *parametric_eliminate(elim_env *env, const theory *t, const formula *f,
                                    const formula *assumption)
{
    f = linearity_is_numeric(env, f) ? formula_miniscope(env, f) : f;
    f = f ? search_in_parts(env, t, f, assumption) : NULL;
    const formula *result = f ? by_test_points(env, t, f, assumption) : NULL;
    if (result && result->has_bounded && numeric_applies(env, result))
        return numeric_eliminate(env, t, result, assumption);
    result = finish(env, t, result, assumption);
    if (result && result->has_bounded)
        result = formula_shorter(result, through_quotients(env, t, f, assumption));
    if (result && result->has_bounded)
        result = formula_shorter(result, nonlinear_settle(env, t, f, assumption));
    return env_failed(env) ? NULL : result;
}

static const formula *eliminate_parametric(elim_env *env, const theory *t, const formula *f,
                                           const formula *assumption)
{
    return notice_of_ranges(env, parametric_eliminate(env, t, f, assumption));
}

static bool is_linear(elim_env *env, const task *job)
{
    return !nonlinear_applies(env, job->formula);
}

static bool has_parametric_coefficients(elim_env *env, const task *job)
{
    return !numeric_applies(env, job->formula) && is_linear(env, job);
}

const method pasf_thesis = {
    .name = "thesis",
    .summary = "Lasaruk's test points and expansion, under the rlpasf switches",
    .applies = is_linear,
    .needs = "linear quantified variables that stay out of moduli",
    .eliminate = eliminate_by_test_points,
    .teaches = true,
};

const method pasf_parametric = {
    .name = "parametric",
    .summary = "test points where coefficients hold parameters, and the search elsewhere",
    .applies = has_parametric_coefficients,
    .needs = "linear quantified variables, and a parameter in a coefficient or a modulus",
    .first_turn = &tuning_integer_turn,
    .eliminate = eliminate_parametric,
};

static bool answer_by_test_points(elim_env *env, const theory *t, const term_list *block,
                                  const formula *body, const formula *assumption, size_t wanted,
                                  answer_list *found)
{
    weak_answer_list rows = {0};
    bool fine = weak_answers(env, t, block, body, assumption, &rows);
    for (size_t i = 0; i < rows.count && fine; i++)
        fine = weak_answer_expand(env, t, &rows.items[i], assumption, wanted, found);
    weak_answer_list_clear(&rows);
    return fine;
}

/* After a refusal, since no term names a value in some range. If this fails too, that one stands.
 */
static void answer_through_quotients(elim_env *env, const theory *t, const term_list *block,
                                     const formula *body, const formula *assumption,
                                     answer_list *found)
{
    char *refusal = memory_copy_string(text_string(&env->message));
    env_recover(env, FAILURE_UNSUPPORTED);
    answer_list_clear(found);
    term_list longer = {0};
    for (size_t i = 0; i < block->count; i++)
        vector_push(&longer, block->items[i]);
    const formula *named = quotients_name(env, body, &longer);
    env_quota quota = env_quota_begin(env, tuned(env, integer_quotient_steps));
    bool answered = named && named != body &&
                    answer_by_test_points(env, t, &longer, named, assumption, 1, found);
    if (!env_quota_end(env, quota) && answered) {
        answer_list_join(env, found, block->count);
    } else {
        env_recover(env, FAILURE_UNSUPPORTED);
        env_unsupported(env, "%s", refusal);
    }
    vector_clear(&longer);
    free(refusal);
}

bool test_points_answer(elim_env *env, const theory *t, const term_list *block, const formula *body,
                        const formula *assumption, answer_list *found)
{
    const formula *f = formula_quantify(env, FORMULA_EX, block, body);
    if (linearity_is_numeric(env, f))
        body = linearity_unbind(env, body, true);
    if (env_failed(env))
        return false;
    answer_by_test_points(env, t, block, body, assumption, weak_answers_wanted(f), found);
    if (env->failure == FAILURE_UNSUPPORTED)
        answer_through_quotients(env, t, block, body, assumption, found);
    for (size_t i = 0; i < found->count && !env_failed(env) && techniques_are_default(env); i++)
        found->items[i].condition =
            consequences_drop(env, t,
                              minimise(env, t, found->items[i].condition, assumption,
                                       tuned(env, integer_minimise_steps) / found->count));
    return !env_failed(env);
}

const formula *pasf_expand(elim_env *env, const theory *t, const formula *f)
{
    const formula *always = formula_truth(env, true);
    f = f ? simplify(env, t, f, NULL) : NULL;
    const term *variable = NULL;
    const formula *obstacle = f ? expand_obstacle(env, f, &variable) : NULL;
    if (obstacle)
        return env_fail(env, "the bound %s depends on %s; give that a value with sub, or use rlqe",
                        formula_text(env, obstacle->parts[0]), term_text(env, variable));
    if (!f || !f->has_bounded)
        return shorten(env, t, f, always);
    if (!techniques_are_default(env))
        return expand_by_walking(env, t, f, always);
    f = try_walking(env, t, f, always, tuned(env, integer_short_walk));
    if (f && f->has_bounded && !f->has_quantifier && numeric_applies(env, f))
        return numeric_eliminate(env, t, f, always);
    return f ? shorten(env, t, expand_by_walking(env, t, f, always), always) : NULL;
}
