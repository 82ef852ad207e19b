/* Learning a short formula from examples. */
#include "theories/pasf/numeric/shortening/learn.h"

#include "core/logic/prover.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/constraints/point.h"
#include "theories/pasf/numeric/shortening/separate.h"

enum {
    LONGEST_GUESS = 48, /* a longer one takes too many rounds to get right */
    FLOOR_WEIGHT = 16,  /* so many plain atoms burden a proof as one with floor terms does */
    HUNTS = 3,
    TRIES_FOR_AN_ATOM = 20,
    MOST_TRIES = 3000
};

typedef struct learner {
    elim_env *env;
    const formula *best, *context;
    const formula *compact; /* an equivalent that may have floor terms, or NULL */
    sample_table table;
    prover *judge;
} learner;

/* In a positive formula, this weakens. */
static const formula *own_or_true(elim_env *env, const formula *atom, void *context)
{
    for (size_t i = 0; i < linear_term_count(atom->poly); i++)
        if (!map_has(context, linear_term(atom->poly, i)))
            return formula_truth(env, true);
    return atom;
}

/* What the context says of f's variables alone. */
static const formula *relevant_context(elim_env *env, const theory *t, const formula *f,
                                       const formula *context)
{
    map terms = {0};
    formula_gather_all(&terms, f);
    context = formula_map_atoms(env, context, own_or_true, &terms);
    map_clear(&terms);
    return context ? simplify(env, t, context, NULL) : NULL;
}

static separation label_points(const learner *l)
{
    separation goal = {0};
    point_set truth, relevant;
    samples_evaluate(l->env, &l->table, l->best, &truth);
    samples_evaluate(l->env, &l->table, l->context, &relevant);
    for (size_t w = 0; w < l->table.words; w++) {
        size_t left = l->table.count - 64 * w;
        uint64_t care = relevant.words[w] & (left < 64 ? (UINT64_C(1) << left) - 1 : UINT64_MAX);
        goal.sides[true].words[w] = care & truth.words[w];
        goal.sides[false].words[w] = care & ~truth.words[w];
    }
    return goal;
}

/* VERDICT_UNSAT if the guess is right, VERDICT_SAT if counterexamples were added, VERDICT_OPEN if
 * they could not be. */
static verdict examine(learner *l, const formula *guess)
{
    bool is_bulky = l->compact && l->best->atom_count > FLOOR_WEIGHT * l->compact->atom_count;
    const formula *pair[] = {is_bulky ? l->compact : l->best, guess};
    verdict result = VERDICT_UNSAT;
    for (size_t k = 0; k < 2; k++) {
        verdict found = prover_refute(l->env, l->judge, pair[k], pair[1 - k]);
        if (found == VERDICT_FAILED)
            return found;
        if (found == VERDICT_UNSAT)
            continue;
        model *m = prover_model(l->env, l->judge);
        bool added = m && samples_add_model(l->env, &l->table, m);
        result = added || result == VERDICT_SAT ? VERDICT_SAT : VERDICT_OPEN;
    }
    return result;
}

/* Hunts for counterexamples, and mends the guess, while that finds any. */
static const formula *absorb(learner *l, const formula *guess)
{
    size_t tries = MIN(TRIES_FOR_AN_ATOM * l->best->atom_count, MOST_TRIES);
    for (size_t round = 0; guess && round < HUNTS; round++) {
        bool caught = samples_hunt(l->env, &l->table, guess, l->best, l->context, tries);
        if (!caught && round > 0)
            break;
        separation goal = label_points(l);
        guess = separate_mend(l->env, &l->table, &goal, guess);
    }
    return guess;
}

/* True once the samples suggest nothing shorter than the best formula. */
static bool learn(learner *l)
{
    for (const formula *start = l->best; start;) {
        separation goal = label_points(l);
        const formula *guess = separate_improve(l->env, &l->table, &goal, start);
        if (!guess)
            return false;
        if (guess->atom_count >= l->best->atom_count) {
            if (start == l->best)
                return true;
            start = l->best;
            continue;
        }

        verdict found = examine(l, guess);
        if (found == VERDICT_UNSAT)
            l->best = guess;
        if (found != VERDICT_SAT || guess->atom_count > LONGEST_GUESS)
            return found == VERDICT_UNSAT;
        start = absorb(l, guess);
    }
    return false;
}

const formula *learn_shorter(elim_env *env, const theory *t, const formula *f,
                             const formula *compact, const formula *context, uint64_t steps,
                             bool *settled)
{
    env_quota quota = env_quota_begin(env, steps);
    learner l = {
        .env = env, .best = f, .compact = compact, .context = relevant_context(env, t, f, context)};
    const formula *both = formula_binary(env, FORMULA_AND, f, l.context);
    if (both && samples_init(env, &l.table, both))
        l.judge = prover_new(env, t, both);
    *settled = l.judge && prover_assert(env, l.judge, l.context) && learn(&l);
    prover_free(l.judge);
    samples_clear(&l.table);
    env_quota_end(env, quota);
    return env_failed(env) ? NULL : simplify(env, t, l.best, context);
}
