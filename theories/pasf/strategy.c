#include "theories/pasf/strategy.h"

#include "core/logic/portfolio.h"
#include "core/logic/traverse.h"
#include "core/logic/tuning.def"
#include "theories/pasf/nonlinear/nonlinear.h"
#include "theories/pasf/numeric/numeric.h"
#include "theories/pasf/textbook/textbook.h"
#include "theories/pasf/weak/methods.h"
#include "theories/pasf/weak/techniques.h"

const method *const pasf_methods[] = {
    &pasf_search, &pasf_thesis, &pasf_parametric, &pasf_nonlinear, &pasf_cooper, &pasf_omega, NULL};

void *pasf_refuse_finally(elim_env *env)
{
    if (env->failure == FAILURE_UNSUPPORTED)
        env->failure = FAILURE_INPUT;
    return NULL;
}

const formula *pasf_eliminate(elim_env *env, const theory *t, const formula *f,
                              const formula *assumption)
{
    task job = {t, f, assumption, NULL};
    if (!techniques_are_default(env) && f->has_quantifier && numeric_applies(env, f))
        env_notice(
            env,
            "an rlpasf switch has been changed, so rlqe uses test points instead of the search");
    f = techniques_are_default(env) || nonlinear_applies(env, f)
            ? portfolio_solve(env, pasf_methods, job)
            : method_run(env, &pasf_thesis, job);
    return f ? f : pasf_refuse_finally(env);
}

/* Shows the test points as an aside if they are few, and tells whether it has. */
static bool show_test_points(elim_env *env, const theory *t, const term_list *block,
                             const formula *body, const formula *assumption)
{
    if (!trace_begin(env))
        return false;
    answer_list shown = {0};
    bool paused = explain_pause(env);
    env_quota quota = env_quota_begin(env, tuned(env, lesson_steps));
    bool few = test_points_answer(env, t, block, body, assumption, &shown);
    few &= !env_quota_end(env, quota);
    explain_resume(env, paused);
    answer_list_clear(&shown);
    if (few) {
        explain(env, "method", NULL, "thesis (%s)", pasf_thesis.summary);
        test_points_answer(env, t, block, body, assumption, &shown);
        explain(env, "result", NULL, "the search finds the same solutions, perhaps in other cases");
    }
    answer_list_clear(&shown);
    trace_end(env);
    return few;
}

static void answer_by_search(elim_env *env, const theory *t, const term_list *block,
                             const formula *body, const formula *assumption, answer_list *found)
{
    bool shown = show_test_points(env, t, block, body, assumption);
    bool paused = shown && explain_pause(env);
    numeric_answers(env, t, block, body, assumption, found);
    if (shown)
        explain_resume(env, paused);
}

bool pasf_satisfy(elim_env *env, const theory *t, const formula *f, const term_list *variables,
                  fraction *values)
{
    verdict found = nonlinear_satisfy(env, t, f, variables, values);
    pasf_refuse_finally(env);
    return found == VERDICT_SAT;
}

/* One solution of "ex block body". */
static bool answer_sentence(elim_env *env, const theory *t, const term_list *block,
                            const formula *body, answer_list *found)
{
    answer one = {formula_truth(env, true), memory_new(block->count, sizeof(fraction))};
    if (pasf_satisfy(env, t, body, block, one.values))
        vector_push(found, one);
    else
        free(one.values);
    return !env_failed(env);
}

bool pasf_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                  const formula *assumption, answer_list *found)
{
    const formula *f = formula_quantify(env, FORMULA_EX, block, body);
    if (f && nonlinear_applies(env, f)) {
        const formula *linear = nonlinear_as_linear(env, t, block, body);
        if (formula_is_sentence(f) && env_recover(env, FAILURE_UNSUPPORTED))
            return answer_sentence(env, t, block, body, found);
        body = linear;
        f = formula_quantify(env, FORMULA_EX, block, body);
    }
    bool by_search = f && techniques_are_default(env) && numeric_applies(env, f);
    account_turn turn = account_begin(env, (by_search ? &pasf_search : &pasf_thesis)->name);
    if (by_search)
        answer_by_search(env, t, block, body, assumption, found);
    else if (f)
        test_points_answer(env, t, block, body, assumption, found);
    account_end(env, turn);
    pasf_refuse_finally(env);
    return !env_failed(env);
}
