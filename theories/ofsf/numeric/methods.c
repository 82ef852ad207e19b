#include "theories/ofsf/numeric/methods.h"

#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/numeric/boxes.h"
#include "theories/ofsf/numeric/sampling.h"
#include "theories/ofsf/numeric/tuning.def"

/* Whether all quantifiers of f are of that kind. */
static bool has_only(elim_env *env, const formula *f, formula_kind kind)
{
    bool only = f->kind != formula_dual(kind);
    for (size_t i = 0; i < f->count && f->has_quantifier && only; i++)
        only = !env_should_stop(env) && has_only(env, f->parts[i], kind);
    return only;
}

static bool is_universal(const formula *f)
{
    while (!formula_is_binder(f)) {
        const formula *const *part = f->parts;
        while (!(*part)->has_quantifier)
            part++;
        f = *part;
    }
    return f->kind == FORMULA_ALL;
}

static bool applies(elim_env *env, const task *job)
{
    const formula *f = job->formula;
    return f->has_quantifier && formula_is_sentence(f) &&
           has_only(env, f, is_universal(f) ? FORMULA_ALL : FORMULA_EX);
}

/* The formula whose solutions are the witnesses or the counterexamples. */
static const formula *matrix_of(elim_env *env, const formula *f)
{
    term_list opened = {0};
    f = is_universal(f) ? formula_negate(env, f) : f;
    f = f ? block_open(env, f, formula_truth(env, true), &opened) : NULL;
    vector_clear(&opened);
    return f;
}

static const formula *verdict_on(elim_env *env, const formula *f, bool satisfiable)
{
    return formula_truth(env, satisfiable != is_universal(f));
}

static void *start_sampling(elim_env *env, const task *job)
{
    const formula *matrix = matrix_of(env, job->formula);
    return matrix ? sampler_new(env, matrix) : NULL;
}

static const formula *resume_sampling(elim_env *env, const task *job, void *state)
{
    cell_problem *problem;
    if (!sampler_run(env, state, &problem))
        return NULL;
    cell_problem_clear(problem);
    free(problem);
    return verdict_on(env, job->formula, true);
}

static void retrace_sampling(elim_env *env, const task *job, void *state, const formula *result)
{
    (void)state;
    explain_rewrite(env, "sampling", NULL, job->formula, result,
                    "a local search has found a point, and exact arithmetic confirms it");
}

static void free_sampler(void *state)
{
    sampler_free(state);
}

const method sampling_method = {
    .name = "sampling",
    .summary = "local search for a witness or a counterexample, which is confirmed exactly",
    .applies = applies,
    .needs = "one kind of quantifier, and no free variable",
    .first_turn = &tuning_sampling_turn,
    .start = start_sampling,
    .resume = resume_sampling,
    .free = free_sampler,
    .retrace = retrace_sampling,
};

static void *start_boxes(elim_env *env, const task *job)
{
    const formula *matrix = matrix_of(env, job->formula);
    return matrix ? boxes_new(env, matrix) : NULL;
}

static const formula *resume_boxes(elim_env *env, const task *job, void *state)
{
    return verdict_on(env, job->formula, boxes_run(env, state) == TRUTH_TRUE);
}

static void retrace_boxes(elim_env *env, const task *job, void *state, const formula *result)
{
    (void)state;
    explain_rewrite(env, "boxes", NULL, job->formula, result,
                    "space is bisected until bounds on the polynomials decide");
}

static void free_boxes(void *state)
{
    boxes_free(state);
}

const method boxes_method = {
    .name = "boxes",
    .summary = "bisection of space, with exact bounds on each box",
    .applies = applies,
    .needs = "one kind of quantifier, and no free variable",
    .first_turn = &tuning_boxes_turn,
    .start = start_boxes,
    .resume = resume_boxes,
    .free = free_boxes,
    .retrace = retrace_boxes,
};
