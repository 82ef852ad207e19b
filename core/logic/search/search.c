/* The engine's entry points. Under alternation neither the game nor elimination from the inside
 * out is always the faster one, so both enter a portfolio. */
#include "core/logic/search.h"

#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/portfolio.h"
#include "core/logic/search/inside_out.h"
#include "core/logic/traverse.h"
#include "core/logic/tuning.def"

/* Where the values of a solution go; `variables` may be NULL. */
typedef struct wanted_values {
    const term_list *variables;
    fraction *values;
} wanted_values;

/* The state of each method here; the game is made when it is first needed. */
typedef struct search_run {
    inside_out elimination;
    game *game;
    formula_list regions;
} search_run;

static const formula *prepare(elim_env *env, const formula *f)
{
    if (!f || (!f->has_quantifier && !f->has_bounded))
        return f;
    f = formula_nnf(env, f);
    return f && f->has_bounded ? formula_unbound(env, f) : f;
}

/* In a question of satisfiability, the free variables are a block around the formula. */
static void *start_run(elim_env *env, const task *job)
{
    search_run *run = memory_new(1, sizeof *run);
    inside_out_init(&run->elimination, env, job->theory, job->shared != NULL);
    return run;
}

static void free_run(void *state)
{
    search_run *run = state;
    descent_clear(&run->elimination.walk);
    game_free(run->game);
    vector_clear(&run->regions);
    free(run);
}

/* The truth value that says whether f has a solution. */
static const formula *solve(elim_env *env, const task *job, search_run *run, const formula *f)
{
    if (!run->game)
        run->game = game_new(env, job->theory, &(term_list){0}, f, job->assumption);
    verdict found = run->game ? game_solve(env, run->game) : VERDICT_FAILED;
    const wanted_values *wanted = job->shared;
    if (found == VERDICT_SAT && wanted->variables) {
        model *m = prover_model(env, game_prover(run->game));
        for (size_t i = 0; i < wanted->variables->count && !env_failed(env); i++)
            wanted->values[i] =
                m ? m->ops->value(env, m, wanted->variables->items[i]) : (fraction){0};
    }
    return env_failed(env) ? NULL : formula_truth(env, found == VERDICT_SAT);
}

static const formula *decide_by_game(elim_env *env, const task *job, void *state)
{
    return solve(env, job, state, job->formula);
}

static const formula *eliminate_inside_out(elim_env *env, const task *job, void *state)
{
    (void)env;
    return descend(&((search_run *)state)->elimination.walk, job->formula, job->assumption);
}

static const formula *decide_inside_out(elim_env *env, const task *job, void *state)
{
    return solve(env, job, state, eliminate_inside_out(env, job, state));
}

static bool has_quantifier(elim_env *env, const task *job)
{
    (void)env;
    return job->formula->has_quantifier;
}

/* Either method loses the projection in hand when its turn ends, so their turns grow twice as fast
 * as the portfolio's. */
static uint64_t lengthen_turn(elim_env *env, const void *state, uint64_t steps)
{
    (void)state;
    uint64_t growth = MAX(1, steps / tuned(env, search_first_turn));
    return steps < UINT64_MAX / growth ? steps * growth : steps;
}

static const method deciding_game = {
    .name = "game",
    .first_turn = &tuning_search_first_turn,
    .start = start_run,
    .resume = decide_by_game,
    .free = free_run,
    .adjust_turn = lengthen_turn,
};

static const method deciding_inside_out = {
    .name = "inside out",
    .applies = has_quantifier,
    .first_turn = &tuning_search_first_turn,
    .start = start_run,
    .resume = decide_inside_out,
    .free = free_run,
    .adjust_turn = lengthen_turn,
};

verdict search_satisfy(elim_env *env, const theory *t, const formula *f, const term_list *variables,
                       fraction *values)
{
    term_list opened = {0};
    for (size_t i = 0; variables && i < variables->count; i++)
        vector_push(&opened, variables->items[i]);
    const formula *everywhere = formula_truth(env, true);
    f = block_open(env, prepare(env, f), everywhere, &opened);
    vector_clear(&opened);
    if (!f)
        return VERDICT_FAILED;
    /* A theory may have a solver for each block alone, and yet none for quantified formulas. */
    if (f->has_quantifier)
        prover_free(prover_new(env, t, f));
    /* The parts of a short disjunction enter singly, so that a hard one hides no easy solution. */
    bool splits =
        f->has_quantifier && f->kind == FORMULA_OR && f->count <= tuned(env, search_disjuncts);
    size_t open_parts = splits ? f->count : 1;
    wanted_values wanted = {variables, values};
    portfolio p = {0};
    for (size_t i = 0; i < open_parts; i++) {
        task job = {t, splits ? f->parts[i] : f, everywhere, &wanted};
        portfolio_add(&p, &deciding_game, job);
        portfolio_add(&p, &deciding_inside_out, job);
    }
    bool paused = explain_pause(env);
    const formula *truth;
    while ((truth = portfolio_run(env, &p)) && truth->kind == FORMULA_FALSE && --open_parts > 0)
        p.entrants.items[p.winner ^ 1].status = ENTRANT_OUT; /* the other method for that part */
    explain_resume(env, paused);
    portfolio_clear(&p);
    return !truth ? VERDICT_FAILED : truth->kind == FORMULA_TRUE ? VERDICT_SAT : VERDICT_UNSAT;
}

/* Gathers the regions in which the formula holds, or for "all" those in which it fails. */
static const formula *eliminate_by_game(elim_env *env, const task *job, void *state)
{
    search_run *run = state;
    const formula *f = job->formula;
    bool is_universal = f->kind == FORMULA_ALL;
    if (!run->game)
        run->game = game_new(env, job->theory, &(term_list){0},
                             is_universal ? formula_negate(env, f) : f, job->assumption);
    if (!run->game ||
        !game_enumerate(env, run->game, PROJECT_EXACTLY_IF_CHEAP, SIZE_MAX, &run->regions))
        return NULL;
    f = formula_junction(env, FORMULA_OR, run->regions.items, run->regions.count);
    return is_universal ? formula_negate(env, f) : f;
}

static void retrace_game(elim_env *env, const task *job, void *state, const formula *result)
{
    explain_rewrite(env, "quantifier game", NULL, job->formula, result,
                    "all blocks at once, in %zu cases", ((search_run *)state)->regions.count);
}

static void retrace_inside_out(elim_env *env, const task *job, void *state, const formula *result)
{
    (void)state, (void)result;
    search_run *fresh = start_run(env, job);
    eliminate_inside_out(env, job, fresh);
    free_run(fresh);
}

static bool alternates(elim_env *env, const task *job)
{
    const formula *f = job->formula;
    term_list variables = {0};
    f = block_open(env, f->kind == FORMULA_ALL ? formula_negate(env, f) : f, f, &variables);
    vector_clear(&variables);
    return f && f->has_quantifier;
}

static const method eliminating_inside_out = {
    .name = "inside out",
    .first_turn = &tuning_inside_out_first_turn,
    .start = start_run,
    .resume = eliminate_inside_out,
    .free = free_run,
    .retrace = retrace_inside_out,
};

static const method eliminating_game = {
    .name = "game",
    .applies = alternates,
    .first_turn = &tuning_game_first_turn,
    .start = start_run,
    .resume = eliminate_by_game,
    .free = free_run,
    .retrace = retrace_game,
};

const formula *search_eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    static const method *const methods[] = {&eliminating_inside_out, &eliminating_game, NULL};
    f = f ? prepare(env, formula_nnf(env, f)) : NULL;
    if (!f || !f->has_quantifier)
        return f;
    task job = {t, f, assumption ? assumption : formula_truth(env, true), NULL};
    if (!formula_is_sentence(f) || !alternates(env, &job))
        return portfolio_solve(env, methods, job);
    const formula *result =
        formula_truth(env, search_satisfy(env, t, f, NULL, NULL) == VERDICT_SAT);
    explain_rewrite(env, "quantifier game", NULL, f, result, "\"%s\" has a winning strategy",
                    result->kind == FORMULA_TRUE ? "ex" : "all");
    return env_failed(env) ? NULL : result;
}
