/* From the inside out, each block of quantifiers has a contest of its own, in just the variables
 * that it has, and its result is shortened before the next block sees it. */
#include "core/logic/descent.h"
#include "core/logic/simplify.h"
#include "theories/ofsf/strategy.h"
#include "theories/ofsf/strategy/contest.h"
#include "theories/ofsf/substitution/substitution.h"
#include "theories/ofsf/tuning.def"

static bool has_parts(elim_env *env, const task *job)
{
    (void)env;
    return !strategy_matrix(job->formula);
}

/* The state maps each block to its contest. */
static void *start(elim_env *env, const task *job)
{
    (void)env;
    (void)job;
    return memory_new(1, sizeof(map));
}

static const formula *eliminate_part(descent *walk, const formula *f, const formula *context)
{
    elim_env *env = walk->env;
    map *contests = walk->method;
    term_list block = {0};
    const formula *body = descend(walk, formula_block(f, f->kind, &block), context);
    f = formula_quantify(env, f->kind, &block, body);
    vector_clear(&block);
    if (f && !map_has(contests, f)) {
        const formula *none = formula_truth(env, true);
        const formula *given =
            substitution_reduce(env, walk->theory, f, none, SUBSTITUTE_EQUATIONS);
        if (!env_failed(env))
            map_enter(contests, f)->data = contest_new(walk->theory, given, none, NULL);
    }
    return env_failed(env) ? NULL : contest_finish(env, map_find(contests, f)->data);
}

static const formula *resume(elim_env *env, const task *job, void *state)
{
    const formula *f =
        descend_once((descent){env, job->theory, eliminate_part, .method = state}, job->formula);
    return simplify(env, job->theory, f, job->assumption);
}

static void retrace(elim_env *env, const task *job, void *state, const formula *result)
{
    (void)state;
    explain_rewrite(env, "elimination by parts", NULL, job->formula, result,
                    "each part by substitution or cells");
}

static void release(void *state)
{
    map *contests = state;
    for (size_t i = 0; i < contests->count; i++)
        contest_free(contests->entries[i].data);
    map_clear(contests);
    free(contests);
}

const method parts_method = {
    .name = "parts",
    .summary = "one block of quantifiers at a time, each by the method that suits it",
    .applies = has_parts,
    .needs = "more than one block of quantifiers",
    .first_turn = &tuning_reals_parts_turn,
    .start = start,
    .resume = resume,
    .free = release,
    .retrace = retrace,
};
