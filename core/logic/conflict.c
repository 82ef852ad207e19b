#include "core/logic/conflict.h"

#include "core/logic/tuning.def"

/* Drops runs of literals that the conflict does without, halving the runs' length. */
static void shrink(elim_env *env, solver *self, conjunction_decider decide, formula_list *core,
                   uint64_t steps)
{
    formula_list rest = {0};
    for (size_t run = core->count / 2; run > 0; run /= 2) {
        for (size_t start = 0; start < core->count && !env_should_stop(env);) {
            rest.count = 0;
            for (size_t i = 0; i < core->count; i++)
                if (i < start || i >= start + run)
                    vector_push(&rest, core->items[i]);
            env_quota quota = env_quota_begin(env, steps);
            verdict found = decide(env, self, &rest);
            if (env_quota_end(env, quota) || found != VERDICT_UNSAT) {
                start += run;
                continue;
            }
            formula_list longer = *core;
            *core = rest;
            rest = longer;
        }
    }
    vector_clear(&rest);
}

verdict conflict_check(elim_env *env, solver *self, conjunction_decider decide,
                       const formula_list *literals, formula_list *conflict)
{
    uint64_t start = env->work;
    verdict result = decide(env, self, literals);
    if (result == VERDICT_UNSAT) {
        formula_list core = {0};
        for (size_t i = 0; i < literals->count; i++)
            vector_push(&core, literals->items[i]);
        shrink(env, self, decide, &core, tuned(env, conflict_subset_steps) + env->work - start);
        for (size_t i = 0; i < core.count; i++)
            vector_push(conflict, core.items[i]);
        vector_clear(&core);
    }
    return env_failed(env) ? VERDICT_FAILED : result;
}
