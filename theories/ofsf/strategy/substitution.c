/* Virtual substitution as a method. In a contest it hands the quantifiers that are out of its reach
 * to the other methods. */
#include "theories/ofsf/substitution/substitution.h"

#include "theories/ofsf/strategy.h"
#include "theories/ofsf/strategy/contest.h"
#include "theories/ofsf/tuning.def"

typedef struct run {
    contest *rest;
} run;

static void *start(elim_env *env, const task *job)
{
    (void)env;
    (void)job;
    return memory_new(1, sizeof(run));
}

static const formula *substitute(elim_env *env, const task *job)
{
    if (!job->shared)
        return substitution_eliminate(env, job->theory, job->formula, job->assumption);
    return substitution_reduce(env, job->theory, job->formula, job->assumption,
                               SUBSTITUTE_QUADRATIC);
}

static const formula *resume(elim_env *env, const task *job, void *state)
{
    run *self = state;
    if (!self->rest) {
        const formula *reduced = substitute(env, job);
        if (env_failed(env) || !reduced->has_quantifier)
            return reduced;
        if (reduced == job->formula)
            return coverings_refuse_degree(env);
        self->rest = contest_new(job->theory, reduced, job->assumption, &substitution_method);
    }
    const formula *found = contest_find(env, self->rest);
    if (found)
        ((contest *)job->shared)->proof = self->rest->proof;
    return found;
}

static void retrace(elim_env *env, const task *job, void *state, const formula *result)
{
    const contest *rest = ((run *)state)->rest;
    substitute(env, job);
    if (rest && rest->proof)
        solution_explain(env, rest->proof, "cylindrical covering", result);
    else if (rest)
        explain_rewrite(env, "other methods", NULL, rest->job.formula, result,
                        "for the quantifiers that are left");
}

static void release(void *state)
{
    contest_free(((run *)state)->rest);
    free(state);
}

const method substitution_method = {
    .name = "substitution",
    .summary = "virtual substitution, up to degree 2",
    .first_turn = &tuning_reals_substitution_turn,
    .start = start,
    .resume = resume,
    .free = release,
    .retrace = retrace,
    .teaches = true,
};
