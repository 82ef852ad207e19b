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

typedef struct testing_solver {
    solver base;
    const theory *theory;
    satisfiability_test test;
} testing_solver;

static verdict run_test(elim_env *env, solver *base, const formula_list *literals)
{
    const testing_solver *self = (testing_solver *)base;
    const formula *f = formula_junction(env, FORMULA_AND, literals->items, literals->count);
    bool paused = explain_pause(env);
    bool found = f && self->test(env, self->theory, f);
    explain_resume(env, paused);
    return env_failed(env) ? VERDICT_FAILED : found ? VERDICT_SAT : VERDICT_UNSAT;
}

static verdict check(elim_env *env, solver *self, const formula_list *literals, effort how,
                     formula_list *conflict)
{
    return how == EFFORT_QUICK ? VERDICT_OPEN
                               : conflict_check(env, self, run_test, literals, conflict);
}

/* It holds nothing between two checks. */
static void keep_nothing(elim_env *env, solver *self)
{
    (void)env, (void)self;
}

static void free_solver(solver *self)
{
    free(self);
}

solver *conflict_solver_new(const theory *t, satisfiability_test test)
{
    static const solver_ops ops = {.check = check, .free = free_solver, .keep = keep_nothing};
    return memory_copy(&(testing_solver){{&ops}, t, test}, 1, sizeof(testing_solver));
}
