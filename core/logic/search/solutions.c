/* Solutions and witnesses by search. */
#include "core/logic/game.h"
#include "core/logic/minimise.h"
#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/traverse.h"
#include "core/logic/tuning.def"

#define MOST_SOLUTIONS 8

/* Stores the model's values, and returns a formula for just this point; NULL if there is none. */
static const formula *read_point(elim_env *env, prover *p, const term_list *variables,
                                 fraction *values)
{
    model *m = prover_model(env, p);
    if (!m)
        return env_unsupported(env, "this context cannot name solutions");
    const solver_ops *ops = prover_solver(p)->ops;
    formula_list pins = {0};
    for (size_t i = 0; i < variables->count && !env_should_stop(env); i++) {
        values[i] = m->ops->value(env, m, variables->items[i]);
        const formula *pin = (ops->ordered || ops->propositional) && !env_failed(env)
                                 ? game_pin(env, variables->items[i], values[i])
                                 : NULL;
        if (pin && m->ops->holds(env, m, pin))
            vector_push(&pins, pin);
    }
    if (pins.count == variables->count)
        return formula_list_finish(env, FORMULA_AND, &pins);
    vector_clear(&pins);
    return NULL;
}

static verdict enumerate_points(elim_env *env, game *g, const term_list *variables, size_t limit,
                                answer_list *found)
{
    for (size_t count = 0;; count++) {
        verdict more = game_solve(env, g);
        if (more != VERDICT_SAT || count == limit)
            return more;
        answer solution = {formula_truth(env, true),
                           memory_new(variables->count + 1, sizeof(fraction))};
        vector_push(found, solution);
        const formula *point = read_point(env, game_prover(g), variables, solution.values);
        if (!point || !prover_assert(env, game_prover(g), formula_not(env, point)))
            return env_failed(env) ? VERDICT_FAILED : VERDICT_SAT;
        env_report_progress(env, "solutions", "", count + 1);
    }
}

static game *open_game(elim_env *env, const theory *t, const term_list *block, const formula *f,
                       const formula *assumption)
{
    f = f ? formula_nnf(env, f) : NULL;
    if (f && f->has_bounded)
        f = formula_unbound(env, f);
    return game_new(env, t, block, f, assumption);
}

verdict search_solutions(elim_env *env, const theory *t, const formula *f,
                         const term_list *variables, size_t limit, answer_list *found)
{
    game *g = open_game(env, t, variables, f, formula_truth(env, true));
    verdict more = g ? enumerate_points(env, g, variables, limit, found) : VERDICT_FAILED;
    game_free(g);
    return more;
}

static int compare_points(const void *left, const void *right, void *context)
{
    const answer *a = left, *b = right;
    const term_list *block = context;
    int order = 0;
    fmpq_t p, q;
    fmpq_init(p);
    fmpq_init(q);
    for (size_t i = 0; order == 0 && i < block->count; i++)
        if (fraction_as_rational(p, a->values[i]) && fraction_as_rational(q, b->values[i]))
            order = fmpq_cmp(p, q);
    fmpq_clear(p);
    fmpq_clear(q);
    return order;
}

/* The search for more than one solution is a courtesy, with a budget. */
static void answer_sentence(elim_env *env, game *g, const term_list *block, answer_list *found)
{
    uint64_t start = env->work;
    if (game_solve(env, g) != VERDICT_SAT)
        return;
    answer first = {formula_truth(env, true), memory_new(block->count + 1, sizeof(fraction))};
    vector_push(found, first);
    const formula *point = read_point(env, game_prover(g), block, first.values);
    if (!point || !prover_assert(env, game_prover(g), formula_not(env, point)))
        return;
    env_quota quota = env_quota_begin(env, tuned(env, answer_tidying_steps) +
                                               MOST_SOLUTIONS * (env->work - start));
    verdict more = enumerate_points(env, g, block, MOST_SOLUTIONS - 1, found);
    bool spent = env_quota_end(env, quota) || env_recover(env, FAILURE_UNSUPPORTED);
    if (spent || (more != VERDICT_UNSAT && !prover_solver(game_prover(g))->ops->propositional))
        while (found->count > 1)
            free(vector_pop(found).values);
    term_list variables = *block;
    if (!env_failed(env))
        vector_sort(found, compare_points, &variables);
}

static void tidy_answers(elim_env *env, const theory *t, const formula *assumption,
                         answer_list *found)
{
    answer_list_drop_covered(env, t, found, assumption);
    for (size_t i = 0; i < found->count && !env_failed(env); i++)
        found->items[i].condition = minimise(env, t, found->items[i].condition, assumption,
                                             tuned(env, answer_tidying_steps) / found->count);
}

static void answer_by_cases(elim_env *env, game *g, const term_list *block, answer_list *found)
{
    for (;;) {
        answer next = {.values = memory_new(block->count + 1, sizeof(fraction))};
        if (game_next_region(env, g, PROJECT_BY_MODEL, &next.condition, next.values) !=
            VERDICT_SAT) {
            free(next.values);
            return;
        }
        answer_list_add(env, found, next, block->count);
        env_report_progress(env, "answers", "", found->count);
    }
}

bool search_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                    const formula *assumption, answer_list *found)
{
    const formula *everywhere = formula_truth(env, true);
    const formula *question = formula_quantify(env, FORMULA_EX, block, body);
    if (!question)
        return false;
    bool closed = formula_is_sentence(question);
    if (!assumption || closed)
        assumption = everywhere;
    answer_list answers = {0};
    game *g = open_game(env, t, block, body, assumption);
    if (g && closed)
        answer_sentence(env, g, block, &answers);
    else if (g)
        answer_by_cases(env, g, block, &answers);
    game_free(g);
    if (!closed && !env_failed(env))
        tidy_answers(env, t, assumption, &answers);
    for (size_t i = 0; i < answers.count && !env_failed(env); i++) {
        vector_push(found, answers.items[i]);
        answers.items[i].values = NULL;
    }
    answer_list_clear(&answers);
    return !env_failed(env);
}
