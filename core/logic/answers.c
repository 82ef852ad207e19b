#include "core/logic/answers.h"

#include "core/logic/prover.h"
#include "core/logic/tuning.def"

#include <string.h>

void answer_list_add(elim_env *env, answer_list *answers, answer added, size_t width)
{
    env_spend(env, answers->count / 8);
    for (size_t i = 0; i < answers->count; i++) {
        answer *earlier = &answers->items[i];
        if (width == 0 || !memcmp(earlier->values, added.values, width * sizeof(fraction))) {
            earlier->condition = formula_or(env, earlier->condition, added.condition);
            free(added.values);
            return;
        }
    }
    vector_push(answers, added);
}

void answer_list_join(elim_env *env, answer_list *answers, size_t width)
{
    answer_list given = *answers;
    *answers = (answer_list){0};
    for (size_t i = 0; i < given.count; i++)
        if (env_should_stop(env))
            vector_push(answers, given.items[i]);
        else
            answer_list_add(env, answers, given.items[i], width);
    vector_clear(&given);
}

static bool is_covered(elim_env *env, prover *p, const answer_list *answers, size_t index)
{
    formula_list question = {0};
    for (size_t i = 0; i < answers->count; i++) {
        const formula *condition = answers->items[i].condition;
        vector_push(&question, i == index ? condition : formula_not(env, condition));
    }
    env_quota quota = env_quota_begin(env, tuned(env, covered_answer_steps));
    bool covered = prover_check(env, p, &question, NULL) == VERDICT_UNSAT;
    vector_clear(&question);
    return !env_quota_end(env, quota) && covered;
}

void answer_list_drop_covered(elim_env *env, const theory *t, answer_list *answers,
                              const formula *assumption)
{
    if (env_failed(env))
        return;
    formula_list atoms = {0};
    vector_push(&atoms, assumption);
    for (size_t i = 0; i < answers->count; i++)
        vector_push(&atoms, answers->items[i].condition);
    env_quota quota = env_quota_begin(env, tuned(env, covered_answers_steps));
    prover *p = prover_new(env, t, formula_connect(env, FORMULA_AND, atoms.items, atoms.count));
    bool going = p && prover_assert(env, p, assumption);
    for (size_t i = answers->count; going && i-- > 0 && !env_should_stop(env);) {
        if (!is_covered(env, p, answers, i))
            continue;
        free(answers->items[i].values);
        memmove(answers->items + i, answers->items + i + 1,
                (--answers->count - i) * sizeof(answer));
    }
    prover_free(p);
    env_quota_end(env, quota);
    env_recover(env, FAILURE_UNSUPPORTED);
    vector_clear(&atoms);
}

void answer_list_clear(answer_list *answers)
{
    for (size_t i = 0; i < answers->count; i++)
        free(answers->items[i].values);
    vector_clear(answers);
}
