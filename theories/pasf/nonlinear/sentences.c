/* Existential sentences with products. Branching ends if the ranges are finite. Beyond that the
 * methods are incomplete, and each declines after a fixed amount of work. */
#include "theories/pasf/nonlinear/parts.h"

#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/portfolio.h"
#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "core/logic/tuning.def"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/tuning.def"
#include "theories/pasf/weak/expand.h"
#include "theories/pasf/weak/quotient.h"

static void *start_branching(elim_env *env, const task *job)
{
    branching *b = memory_new(1, sizeof *b);
    *b = (branching){job->theory, ((sentence *)job->shared)->block, true,
                     .patience = tuned(env, integer_patience)};
    vector_push(&b->open, job->formula);
    return b;
}

static const formula *resume_branching(elim_env *env, const task *job, void *state)
{
    branching *b = state;
    const sentence *s = job->shared;
    for (const formula *leaf; (leaf = branching_next(env, b));) {
        if (search_satisfy(env, job->theory, leaf, s->block, s->values) == VERDICT_SAT)
            return formula_truth(env, true);
        if (env_failed(env))
            vector_push(&b->open, leaf);
    }
    return formula_truth(env, false);
}

static void free_branching(void *state)
{
    branching_clear(state);
    free(state);
}

static void retrace_branching(elim_env *env, const task *job, void *state, const formula *result)
{
    (void)job;
    (void)state;
    explain(env, "branch and prune", result, "splitting the ranges leads to %s solution",
            result->kind == FORMULA_TRUE ? "a" : "no");
}

static const method by_branching = {.name = "branch and prune",
                                    .first_turn = &tuning_integer_turn,
                                    .start = start_branching,
                                    .resume = resume_branching,
                                    .free = free_branching,
                                    .retrace = retrace_branching};

static const method *const methods[] = {&by_branching, &by_modulus, &by_reals, NULL};

/* With a = d*q for cong(a, 0, d), the laws of divisibility become identities. */
static bool is_refuted_by_quotients(elim_env *env, const theory *t, const term_list *block,
                                    const formula *f)
{
    term_list longer = {0};
    for (size_t i = 0; i < block->count; i++)
        vector_push(&longer, block->items[i]);
    f = quotients_name(env, f, &longer);
    bool named = longer.count > block->count;
    vector_clear(&longer);
    for (size_t k = 0; named && k < block->count; k++) {
        const term *x = block->items[k];
        for (size_t i = 0; f && f->kind == FORMULA_AND && i < f->count; i++)
            if (f->parts[i]->relation == RELATION_EQ && pasf_unit_coefficient(env, f->parts[i], x))
                f = formula_substitute(env, f, x, pasf_tight_point(env, f->parts[i], x));
    }
    return named && simplify(env, t, f, NULL) == formula_truth(env, false);
}

const formula *sentence_decide(elim_env *env, const theory *t, const formula *f, sentence s)
{
    const formula *always = formula_truth(env, true);
    f = f && f->has_bounded ? expand_by_walking(env, t, f, always) : f;
    f = nonlinear_lower_degrees(env, t, s.block, f);
    if (is_refuted_by_quotients(env, t, s.block, f))
        return formula_truth(env, false);
    const formula *truth = f ? portfolio_solve(env, methods, (task){t, f, always, &s}) : NULL;
    return env_recover(env, FAILURE_UNSUPPORTED) ? blocks_decline(env, s.block, f) : truth;
}

/* Appends the free variables of f that the block lacks, and decides the sentence. */
static verdict satisfy_matrix(elim_env *env, const theory *t, const formula *f, term_list *block,
                              fraction *values, size_t wanted)
{
    if (!f)
        return VERDICT_FAILED;
    term_list variables = {0};
    formula_free_variables(f, &variables);
    for (size_t i = 0; i < variables.count; i++)
        if (!term_list_has(block, variables.items[i]))
            vector_push(block, variables.items[i]);
    vector_clear(&variables);
    sentence s = {block, memory_new(block->count + 1, sizeof(fraction))};
    const formula *truth = sentence_decide(env, t, f, s);
    for (size_t i = 0; i < wanted; i++)
        values[i] = s.values[i];
    free(s.values);
    return !truth ? VERDICT_FAILED : truth->kind == FORMULA_TRUE ? VERDICT_SAT : VERDICT_UNSAT;
}

/* With the free variables as parameters, f may be linear, and two equivalent parts may cancel. */
static bool is_false_for_all_parameters(elim_env *env, const theory *t, const formula *f)
{
    if (nonlinear_applies(env, f))
        return false;
    env_quota quota = env_quota_begin(env, tuned(env, refutation_steps));
    f = nonlinear_eliminate(env, t, f, formula_truth(env, true));
    return !env_quota_end(env, quota) && !env_recover(env, FAILURE_UNSUPPORTED) && f &&
           f->kind == FORMULA_FALSE;
}

verdict nonlinear_satisfy(elim_env *env, const theory *t, const formula *f,
                          const term_list *variables, fraction *values)
{
    bool paused = explain_pause(env);
    term_list block = {0};
    for (size_t i = 0; variables && i < variables->count; i++)
        vector_push(&block, variables->items[i]);
    size_t wanted = block.count;
    verdict found = VERDICT_UNSAT;
    if (!is_false_for_all_parameters(env, t, f))
        found = satisfy_matrix(env, t, blocks_open(env, t, &block, f), &block, values, wanted);
    vector_clear(&block);
    explain_resume(env, paused);
    return found;
}

static bool is_refuted(elim_env *env, const theory *t, const formula *f)
{
    term_list block = {0};
    env_quota quota = env_quota_begin(env, tuned(env, integer_glance));
    f = block_open(env, remainders_flip(env, f), formula_truth(env, true), &block);
    bool refuted =
        f && !f->has_quantifier && satisfy_matrix(env, t, f, &block, NULL, 0) == VERDICT_UNSAT;
    vector_clear(&block);
    return !env_quota_end(env, quota) && !env_recover(env, FAILURE_UNSUPPORTED) && refuted;
}

const formula *nonlinear_settle(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    bool paused = explain_pause(env);
    const formula *truth = NULL;
    if (is_refuted(env, t, formula_and(env, assumption, f)))
        truth = formula_truth(env, false);
    else if (is_refuted(env, t, formula_and(env, assumption, formula_negate(env, f))))
        truth = formula_truth(env, true);
    explain_resume(env, paused);
    if (truth)
        explain_rewrite(env, "all parameters", NULL, f, truth,
                        "no values of them make an exception");
    return truth;
}
