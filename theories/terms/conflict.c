#include "theories/terms/conflict.h"

/* Drops runs of literals that the conflict does without, halving the runs' length. */
static void shrink(elim_env *env, const theory *t, conjunction_decider decide, formula_list *core)
{
    formula_list rest = {0};
    for (size_t run = core->count / 2; run > 0; run /= 2) {
        for (size_t start = 0; start < core->count && !env_should_stop(env);) {
            rest.count = 0;
            for (size_t i = 0; i < core->count; i++)
                if (i < start || i >= start + run)
                    vector_push(&rest, core->items[i]);
            if (decide(env, t, &rest) != VERDICT_UNSAT) {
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

verdict conflict_check(elim_env *env, const theory *t, conjunction_decider decide,
                       const formula_list *literals, formula_list *conflict)
{
    verdict result = decide(env, t, literals);
    if (result == VERDICT_UNSAT) {
        formula_list core = {0};
        for (size_t i = 0; i < literals->count; i++)
            vector_push(&core, literals->items[i]);
        shrink(env, t, decide, &core);
        for (size_t i = 0; i < core.count; i++)
            vector_push(conflict, core.items[i]);
        vector_clear(&core);
    }
    return env_failed(env) ? VERDICT_FAILED : result;
}
