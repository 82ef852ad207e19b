/* Virtual substitution as two methods: as it is published, and by cases. The latter does far better
 * where many equations tie the variables, and worse where there is much Boolean structure. In a
 * contest both hand the quantifiers that are out of their reach to the other methods. */
#include "core/logic/traverse.h"
#include "theories/ofsf/strategy.h"
#include "theories/ofsf/strategy/contest.h"
#include "theories/ofsf/substitution/driver.h"
#include "theories/ofsf/tuning.def"

typedef struct run {
    driver driver; /* it remembers the cases that are done */
    contest *rest;
    size_t variables; /* the quantified ones of the task */
} run;

static driver driver_for(const task *job, substitution_reach reach)
{
    return (driver){job->theory, job->assumption, reach, .must_finish = reach == SUBSTITUTE_CUBIC};
}

static void *start_plainly(elim_env *env, const task *job)
{
    (void)env;
    driver d = driver_for(job, job->shared ? SUBSTITUTE_QUADRATIC : SUBSTITUTE_CUBIC);
    return memory_copy(&(run){.driver = d}, 1, sizeof(run));
}

static void *start_by_cases(elim_env *env, const task *job)
{
    (void)env;
    term_list bound = {0};
    formula_bound_variables(job->formula, &bound);
    run self = {.driver = driver_for(job, SUBSTITUTE_BY_CASES), .variables = bound.count};
    vector_clear(&bound);
    return memory_copy(&self, 1, sizeof self);
}

/* The more variables there are, the likelier it is that this method wins. */
static uint64_t share_of_cases(elim_env *env, const void *state, uint64_t steps)
{
    uint64_t few = tuned(env, reals_few_variables);
    return steps / few * MIN(MAX(((const run *)state)->variables, few), 4 * few);
}

static const formula *resume(elim_env *env, const task *job, void *state)
{
    run *self = state;
    if (!self->rest) {
        const formula *reduced = driver_run(env, &self->driver, job->formula);
        if (env_failed(env) || !reduced->has_quantifier)
            return reduced;
        if (job->shared && reduced == job->formula)
            return coverings_refuse_degree(env);
        static const method *const both[] = {&substitution_method, &cases_method, NULL};
        self->rest = contest_new(job->theory, reduced, job->assumption, both);
    }
    const formula *found = contest_find(env, self->rest);
    if (found && job->shared)
        ((contest *)job->shared)->proof = self->rest->proof;
    return found;
}

static void *start_cubic(elim_env *env, const task *job)
{
    (void)env;
    return memory_copy(&(run){.driver = driver_for(job, SUBSTITUTE_CUBIC)}, 1, sizeof(run));
}

static const formula *resume_cubic(elim_env *env, const task *job, void *state)
{
    const formula *found =
        contest_withholds(env, job->shared, NULL) ? NULL : resume(env, job, state);
    if (job->shared && env_recover(env, FAILURE_UNSUPPORTED))
        return coverings_refuse_degree(env);
    return contest_withholds(env, job->shared, found) ? NULL : found;
}

static void retrace(elim_env *env, const task *job, void *state, const formula *result)
{
    const run *self = state;
    driver again = driver_for(job, self->driver.reach);
    driver_run(env, &again, job->formula);
    driver_clear(&again);
    if (self->rest && self->rest->proof)
        solution_explain(env, self->rest->proof, "cylindrical covering", result);
    else if (self->rest)
        explain_rewrite(env, "other methods", NULL, self->rest->job.formula, result,
                        "for the quantifiers that are left");
}

static void release(void *state)
{
    run *self = state;
    driver_clear(&self->driver);
    contest_free(self->rest);
    free(self);
}

const method substitution_method = {
    .name = "substitution",
    .summary = "virtual substitution, up to degree 3",
    .first_turn = &tuning_reals_substitution_turn,
    .start = start_plainly,
    .resume = resume,
    .free = release,
    .retrace = retrace,
    .teaches = true,
};

const method cubic_method = {
    .name = "cubic",
    .summary =
        "the same as substitution; rlqe turns to degree 3 only late, as its answers are long",
    .first_turn = &tuning_reals_late_turn,
    .start = start_cubic,
    .resume = resume_cubic,
    .free = release,
    .retrace = retrace,
};

const method cases_method = {
    .name = "cases",
    .summary = "symmetry, case distinctions and Groebner bases bring out equations to solve",
    .first_turn = &tuning_reals_cases_turn,
    .start = start_by_cases,
    .adjust_turn = share_of_cases,
    .resume = resume,
    .free = release,
    .retrace = retrace,
};
