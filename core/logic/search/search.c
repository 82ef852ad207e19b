/* The engine's entry points. Under alternation neither the game nor elimination from the inside
 * out is always the faster one, so they take turns with growing budgets. */
#include "core/logic/search.h"

#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/search/inside_out.h"
#include "core/logic/traverse.h"

#define FIRST_BUDGET 300000 /* steps */
#define MOST_ATTEMPTS 4

static const formula *prepare(elim_env *env, const formula *f)
{
    if (!f || (!f->has_quantifier && !f->has_bounded))
        return f;
    f = formula_nnf(env, f);
    return f && f->has_bounded ? formula_unbound(env, f) : f;
}

static uint64_t next_budget(uint64_t budget)
{
    return budget < UINT64_MAX / 16 ? 4 * budget : budget;
}

static verdict solve_for_values(elim_env *env, game *g, const term_list *variables,
                                fraction *values)
{
    verdict found = g ? game_solve(env, g) : VERDICT_FAILED;
    if (found != VERDICT_SAT || !variables)
        return found;
    model *m = prover_model(env, game_prover(g));
    for (size_t i = 0; i < variables->count && !env_failed(env); i++)
        values[i] = m ? m->ops->value(env, m, variables->items[i]) : (fraction){0};
    return env_failed(env) ? VERDICT_FAILED : found;
}

static verdict satisfy_plain(elim_env *env, const theory *t, const formula *f,
                             const term_list *variables, fraction *values)
{
    game *g = game_new(env, t, &(term_list){0}, f, formula_truth(env, true));
    verdict found = solve_for_values(env, g, variables, values);
    game_free(g);
    return found;
}

/* The state of both methods on one formula, whose only quantifiers stand in "all" subformulas. */
typedef struct attempt {
    const formula *formula; /* NULL once it is refuted */
    game *game;
    inside_out elimination;
    bool cannot_play, cannot_eliminate;
} attempt;

/* Ends a method's turn; VERDICT_OPEN if it has no verdict and the attempt can go on. */
static verdict end_turn(elim_env *env, env_quota quota, verdict found, bool *is_out,
                        bool other_is_out)
{
    bool spent = env_quota_end(env, quota);
    *is_out = !other_is_out && env_recover(env, FAILURE_UNSUPPORTED);
    return spent || *is_out ? VERDICT_OPEN : found;
}

static verdict take_turns(elim_env *env, const theory *t, attempt *a, uint64_t budget,
                          const term_list *variables, fraction *values)
{
    const formula *everywhere = formula_truth(env, true);
    verdict found = VERDICT_OPEN;
    if (!a->game && !(a->game = game_new(env, t, &(term_list){0}, a->formula, everywhere)))
        return VERDICT_FAILED;
    a->cannot_eliminate |= !a->formula->has_quantifier;
    if (!a->cannot_play) {
        env_quota quota = env_quota_begin(env, budget);
        found = solve_for_values(env, a->game, variables, values);
        found = end_turn(env, quota, found, &a->cannot_play, a->cannot_eliminate);
    }
    if (found != VERDICT_OPEN || a->cannot_eliminate)
        return found;
    env_quota quota = env_quota_begin(env, budget);
    const formula *plain = descend(&a->elimination.walk, a->formula, everywhere);
    found = end_turn(env, quota, VERDICT_FAILED, &a->cannot_eliminate, a->cannot_play);
    if (found == VERDICT_OPEN || !plain)
        return found;
    game_free(a->game);
    *a = (attempt){.formula = plain, .elimination = a->elimination};
    return take_turns(env, t, a, budget, variables, values);
}

/* The parts of a short disjunction take turns too, so that a hard one hides no easy solution. */
static verdict satisfy_alternating(elim_env *env, const theory *t, const formula *f,
                                   const term_list *variables, fraction *values)
{
    attempt attempts[MOST_ATTEMPTS] = {0};
    size_t count = f->kind == FORMULA_OR && f->count <= MOST_ATTEMPTS ? f->count : 1, left = count;
    for (size_t i = 0; i < count; i++) {
        attempts[i].formula = count > 1 ? f->parts[i] : f;
        inside_out_init(&attempts[i].elimination, env, t, 1);
    }
    verdict found = VERDICT_OPEN;
    for (uint64_t budget = FIRST_BUDGET; found == VERDICT_OPEN; budget = next_budget(budget)) {
        for (size_t i = 0; i < count && found == VERDICT_OPEN; i++) {
            if (env_should_stop(env))
                found = VERDICT_FAILED;
            else if (attempts[i].formula)
                found = take_turns(env, t, &attempts[i], budget, variables, values);
            if (found == VERDICT_UNSAT && --left > 0) {
                attempts[i].formula = NULL;
                found = VERDICT_OPEN;
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        game_free(attempts[i].game);
        descent_clear(&attempts[i].elimination.walk);
    }
    return found;
}

verdict search_satisfy(elim_env *env, const theory *t, const formula *f, const term_list *variables,
                       fraction *values)
{
    term_list opened = {0};
    for (size_t i = 0; variables && i < variables->count; i++)
        vector_push(&opened, variables->items[i]);
    f = block_open(env, prepare(env, f), formula_truth(env, true), &opened);
    vector_clear(&opened);
    if (!f)
        return VERDICT_FAILED;
    bool paused = explain_pause(env);
    verdict found = f->has_quantifier ? satisfy_alternating(env, t, f, variables, values)
                                      : satisfy_plain(env, t, f, variables, values);
    explain_resume(env, paused);
    return env_failed(env) ? VERDICT_FAILED : found;
}

/* One turn of the game for the regions in which f holds; NULL if they are not yet complete. */
static const formula *play_turn(elim_env *env, game *g, formula_list *regions, uint64_t budget)
{
    bool paused = explain_pause(env);
    env_quota quota = env_quota_begin(env, budget);
    bool complete = inside_out_enumerate(env, g, PROJECT_EXACTLY_IF_CHEAP, SIZE_MAX, regions);
    complete &= !env_quota_end(env, quota);
    explain_resume(env, paused);
    env_recover(env, FAILURE_UNSUPPORTED);
    return complete ? formula_junction(env, FORMULA_OR, regions->items, regions->count) : NULL;
}

static const formula *eliminate_alternating(elim_env *env, const theory *t, const formula *f,
                                            const formula *assumption, descent *walk)
{
    bool is_universal = f->kind == FORMULA_ALL;
    const formula *result = NULL;
    formula_list regions = {0};
    game *g = NULL;
    for (uint64_t budget = 4 * FIRST_BUDGET; !result && !env_should_stop(env);
         budget = next_budget(budget)) {
        env_quota quota = env_quota_begin(env, budget);
        result = descend(walk, f, assumption);
        if (!env_quota_end(env, quota))
            break;
        if (!g)
            g = game_new(env, t, &(term_list){0}, is_universal ? formula_negate(env, f) : f,
                         assumption);
        result = g ? play_turn(env, g, &regions, budget / 2) : NULL;
        if (result && is_universal)
            result = formula_negate(env, result);
        if (result)
            explain(env, "quantifier game", result, "all blocks at once, in %zu cases",
                    regions.count);
    }
    vector_clear(&regions);
    game_free(g);
    return result;
}

static bool alternates(elim_env *env, const formula *f)
{
    term_list variables = {0};
    f = block_open(env, f->kind == FORMULA_ALL ? formula_negate(env, f) : f, f, &variables);
    vector_clear(&variables);
    return f && f->has_quantifier;
}

const formula *search_eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    f = f ? prepare(env, formula_nnf(env, f)) : NULL;
    if (!f || !f->has_quantifier)
        return f;
    if (!assumption)
        assumption = formula_truth(env, true);
    inside_out elimination;
    inside_out_init(&elimination, env, t, 0);
    const formula *result;
    if (!alternates(env, f)) {
        result = descend(&elimination.walk, f, assumption);
    } else if (!formula_is_sentence(f)) {
        result = eliminate_alternating(env, t, f, assumption, &elimination.walk);
    } else {
        result = formula_truth(env, search_satisfy(env, t, f, NULL, NULL) == VERDICT_SAT);
        if (!env_failed(env))
            explain(env, "quantifier game", result, "\"%s\" has a winning strategy",
                    result->kind == FORMULA_TRUE ? "ex" : "all");
    }
    descent_clear(&elimination.walk);
    return env_failed(env) ? NULL : result;
}
