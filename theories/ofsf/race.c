/* No method wins on all polynomial problems: substitution copes with many variables but only with
 * low degrees and is long-winded, cells are the reverse, and their cost hangs on the order of
 * variables. So the methods take turns with growing quotas of work. Once one has an answer, cells
 * get a last quota to find a shorter one. */
#include "theories/ofsf/race.h"

#include "core/logic/descent.h"
#include "core/logic/minimise.h"
#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/linear/linear.h"
#include "theories/ofsf/cells/solution.h"
#include "theories/ofsf/substitution/substitution.h"

#include <string.h>

enum {
    FIRST_QUOTA = 50000,
    MANY_VARIABLES = 8, /* with more, cells rarely get to shorten an answer */
};

/* Coverings for one formula, in each order of the variables that differs from the others. */
typedef struct entrant {
    const formula *f;
    solution *orders[ORDER_COUNT];
    bool retired[ORDER_COUNT];
} entrant;

typedef struct race {
    elim_env *env;
    const theory *theory;
    const formula *assumption;
    entrant given, reduced, answer; /* the input, what substitution leaves, and the first answer */
    uint64_t steps;                 /* of the next round */
    solution *winner;
    const formula *first, *result; /* the first answer, and the shortened one */
    map pieces;                    /* block of quantifiers -> its own race */
} race;

static const formula *race_run(race *r);

static void race_clear(race *r)
{
    for (size_t i = 0; i < ORDER_COUNT; i++) {
        solution_free(r->given.orders[i]);
        solution_free(r->reduced.orders[i]);
        solution_free(r->answer.orders[i]);
    }
    for (size_t i = 0; i < r->pieces.count; i++) {
        race_clear(r->pieces.entries[i].data);
        free(r->pieces.entries[i].data);
    }
    map_clear(&r->pieces);
}

/* Ends a turn; false if it ran out of work or met something that its method cannot do. */
static bool turn_end(elim_env *env, env_quota quota)
{
    return !env_quota_end(env, quota) && !env_recover(env, FAILURE_UNSUPPORTED) && !env_failed(env);
}

static bool same_order(const solution *a, const solution *b)
{
    const term_list *x = &a->verifier.problem.polys.ring.variables;
    const term_list *y = &b->verifier.problem.polys.ring.variables;
    return !x->count || !memcmp(x->items, y->items, x->count * sizeof *x->items);
}

static const formula *turn_of_order(race *r, entrant *e, variable_order order, uint64_t steps)
{
    if (!e->orders[order]) {
        e->orders[order] =
            solution_new(r->env, e->f, r->assumption, order, NULL, verify_by_coverings);
        for (size_t i = 0; i < order && e->orders[order]; i++)
            e->retired[order] |= e->orders[i] && same_order(e->orders[i], e->orders[order]);
    }
    if (!e->orders[order] || e->retired[order])
        return NULL;
    env_quota quota = env_quota_begin(r->env, steps);
    const formula *found = solution_find(r->env, e->orders[order]);
    if (env_quota_end(r->env, quota) || !found) {
        e->retired[order] = env_recover(r->env, FAILURE_UNSUPPORTED);
        return NULL;
    }
    r->winner = e->orders[order];
    return found;
}

/* The largest share goes to the order that has got furthest, and at first to the likeliest. */
static const formula *turn_of_cells(race *r, entrant *e, uint64_t steps)
{
    const formula *found = NULL;
    size_t leader = 0, rounds = 0;
    for (size_t i = 0; i < ORDER_COUNT; i++)
        if (e->orders[i] && !e->retired[i] && e->orders[i]->rounds > rounds) {
            leader = i;
            rounds = e->orders[i]->rounds;
        }
    for (variable_order order = 0; order < ORDER_COUNT && !found && !env_failed(r->env); order++)
        found = turn_of_order(r, e, order, order == leader ? steps : steps / (rounds ? 8 : 3));
    return found;
}

static const formula *turn_of_substitution(race *r, uint64_t steps)
{
    env_quota quota = env_quota_begin(r->env, steps);
    const formula *reduced =
        substitution_reduce(r->env, r->theory, r->given.f, r->assumption, SUBSTITUTE_QUADRATIC);
    if (!turn_end(r->env, quota))
        return NULL;
    r->reduced.f = reduced;
    return reduced->has_quantifier ? NULL : reduced;
}

/* The matrix, if f is one block of quantifiers before it. */
static const formula *sole_block(const formula *f)
{
    const formula *body = f;
    while (formula_is_binder(f) && body->kind == f->kind)
        body = formula_body(body);
    return body->has_quantifier ? NULL : body;
}

static const formula *race_of_block(race *r, const formula *f)
{
    race *own = (race *)map_get(&r->pieces, f);
    if (!own) {
        const formula *none = formula_truth(r->env, true);
        const formula *given =
            substitution_reduce(r->env, r->theory, f, none, SUBSTITUTE_EQUATIONS);
        if (!given || env_failed(r->env))
            return NULL;
        own = map_enter(&r->pieces, f)->data = memory_new(1, sizeof *own);
        *own = (race){r->env, r->theory, none, .given.f = given, .steps = FIRST_QUOTA};
    }
    return race_run(own);
}

static const formula *eliminate_piece(descent *walk, const formula *f, const formula *context)
{
    term_list block = {0};
    const formula *body = descend(walk, formula_block(f, f->kind, &block), context);
    f = formula_quantify(walk->env, f->kind, &block, body);
    vector_clear(&block);
    return f ? race_of_block(walk->method, f) : NULL;
}

/* From the inside out, each block of quantifiers in just the variables that it has. */
static const formula *turn_of_pieces(race *r, const formula *f, uint64_t steps)
{
    env_quota quota = env_quota_begin(r->env, steps);
    f = descend_once((descent){r->env, r->theory, eliminate_piece, .method = r}, f);
    const formula *found = simplify(r->env, r->theory, f, r->assumption);
    return turn_end(r->env, quota) ? found : NULL;
}

/* A sentence with one block and much Boolean structure is a job for clause learning. */
static const formula *turn_of_search(race *r, uint64_t steps)
{
    const formula *f = r->given.f, *matrix = sole_block(f);
    bool universal = f->kind == FORMULA_ALL;
    if (!matrix || matrix->depth <= 1 || !formula_is_sentence(f))
        return NULL;
    env_quota quota = env_quota_begin(r->env, steps);
    matrix = universal ? formula_negate(r->env, matrix) : matrix;
    verdict v = matrix ? search_satisfy(r->env, r->theory, matrix, NULL, NULL) : VERDICT_FAILED;
    return turn_end(r->env, quota) ? formula_truth(r->env, (v == VERDICT_SAT) != universal) : NULL;
}

const formula *race_refuse_degree(elim_env *env)
{
    return env_unsupported(env, "this needs polynomials of a degree above %d, which is the limit",
                           PROJECTOR_MAX_DEGREE);
}

static bool has_retired(const entrant *e)
{
    bool all = true;
    for (size_t i = 0; i < ORDER_COUNT; i++)
        all &= e->retired[i];
    return all;
}

static const formula *run_round(race *r, uint64_t steps)
{
    if (has_retired(&r->given) && (r->reduced.f == r->given.f || has_retired(&r->reduced)))
        return race_refuse_degree(r->env);
    const formula *found = r->reduced.f ? NULL : turn_of_substitution(r, steps);
    if (!found && !env_failed(r->env))
        found = turn_of_cells(r, &r->given, 2 * steps);
    if (r->given.orders[0] && r->given.orders[0]->rounds)
        steps /= 3;
    const formula *latest = r->reduced.f ? r->reduced.f : r->given.f;
    if (!found && !env_failed(r->env) && !sole_block(latest))
        found = turn_of_pieces(r, latest, steps);
    if (!found && !env_failed(r->env) && latest != r->given.f)
        found = turn_of_cells(r, &r->reduced, steps / 2);
    if (!found && !env_failed(r->env))
        found = turn_of_search(r, steps / 2);
    return found;
}

/* `known` is an answer, by the winner if there is one. */
static const formula *shorten(race *r, const formula *known)
{
    elim_env *env = r->env;
    if (!r->winner && (known->atom_count < 2 || linear_accepts(known)))
        return minimise(env, r->theory, known, r->assumption, solution_budget(known));
    if (!r->winner) {
        r->answer.f = known;
        term_list variables = {0};
        gather_indeterminates(&variables, known);
        uint64_t budget = solution_budget(known) / (variables.count > MANY_VARIABLES ? 16 : 1);
        vector_clear(&variables);
        env_quota quota = env_quota_begin(env, budget);
        for (uint64_t steps = FIRST_QUOTA; !r->winner && steps < budget && !env_failed(env);
             steps *= 2)
            if (!turn_of_cells(r, &r->given, steps) && known != r->given.f)
                turn_of_cells(r, &r->answer, steps);
        if (!turn_end(env, quota) || !r->winner)
            return env_failed(env)
                       ? NULL
                       : minimise(env, r->theory, known, r->assumption, solution_budget(known) / 4);
    }
    const formula *found =
        solution_shorten(env, r->winner, known, solution_budget(r->winner->candidate) / 2);
    return simplify(env, r->theory, found, r->assumption);
}

/* The turns are silent; afterwards the steps that led to the result are told. */
static void explain_race(race *r)
{
    const formula *first = r->first, *result = r->result;
    bool substituted = first == r->given.f || first == r->reduced.f;
    if (first != r->given.f && first == r->reduced.f)
        substitution_reduce(r->env, r->theory, r->given.f, r->assumption, SUBSTITUTE_QUADRATIC);
    if (r->winner && (!substituted || result != first))
        solution_explain(r->env, r->winner, "cylindrical covering", result);
    else if (!substituted)
        explain(r->env, "elimination by parts", result, "each part by substitution or cells");
    else if (result != first)
        explain(r->env, "minimisation", result, "");
}

/* After FAILURE_QUOTA it can be called again. */
static const formula *race_run(race *r)
{
    const formula *f = r->given.f;
    if (!r->result && linear_accepts(f) && linear_accepts(r->assumption))
        r->result = linear_eliminate(r->env, r->theory, f, r->assumption);
    if (!f->has_quantifier)
        r->first = f;
    while (!r->result && !r->first && !env_should_stop(r->env)) {
        r->first = run_round(r, r->steps);
        if (env_failed(r->env))
            r->first = NULL;
        else
            r->steps *= 2;
    }
    if (!r->result && !env_failed(r->env))
        r->result = shorten(r, r->first);
    if (env_failed(r->env) && r->first) /* not to be shortened again */
        r->result = r->winner ? r->winner->candidate : r->first;
    else if (env_failed(r->env))
        r->result = NULL;
    return env_failed(r->env) ? NULL : r->result;
}

const formula *race_eliminate(elim_env *env, const theory *t, const formula *f,
                              const formula *assumption)
{
    race r = {env, t, assumption, .given.f = f, .steps = FIRST_QUOTA};
    bool paused = explain_pause(env);
    race_run(&r);
    explain_resume(env, paused);
    if (r.result && env->explaining)
        explain_race(&r);
    race_clear(&r);
    return env_failed(env) ? NULL : r.result;
}
