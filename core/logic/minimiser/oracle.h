/* The minimiser's source of truth: a prover with a budget, behind the solutions it has found so
 * far. Most questions are satisfiable, and one of these samples shows it without a search. */
#ifndef ELIM_CORE_LOGIC_MINIMISER_ORACLE_H
#define ELIM_CORE_LOGIC_MINIMISER_ORACLE_H

#include "core/logic/learner.h"
#include "core/logic/prover.h"

typedef struct oracle {
    const theory *theory;
    prover *prover;
    const formula *assumption;
    size_t searches;      /* since the prover was last reset */
    formula_list context; /* holds in every question, beside what the prover has asserted */
    VECTOR(model *) samples;
    map signatures;
    map variants;      /* the vocabulary's cache: atom -> formula_list */
    uint64_t deadline; /* in env's work */
    uint64_t patience; /* steps for one question */
} oracle;

/* False, with FAILURE_UNSUPPORTED, if there is no solver for f's atoms. Clear it in any case. */
bool oracle_init(elim_env *env, oracle *o, const theory *t, const formula *f,
                 const formula *assumption, uint64_t steps);
void oracle_clear(oracle *o);

static inline bool oracle_is_spent(elim_env *env, const oracle *o)
{
    return env_should_stop(env) || env->work >= o->deadline;
}

static inline size_t oracle_words(const oracle *o)
{
    return (o->samples.count + 63) / 64;
}

/* Bit i tells whether sample i satisfies f. It holds until the next question, and is NULL if the
 * budget is spent. */
const uint64_t *oracle_signature(elim_env *env, oracle *o, const formula *f);

/* Sets `found` to the samples that satisfy the context; false if the budget is spent. */
bool oracle_matches(elim_env *env, oracle *o, point_set *found);

/* Whether the context and f (or NULL) have a solution; VERDICT_OPEN if it stays unknown. */
verdict oracle_ask(elim_env *env, oracle *o, const formula *f);

/* The same for the context alone, by search. A solution becomes the last sample. */
verdict oracle_search(elim_env *env, oracle *o);

/* Adds to the context what the other parts of a junction may be taken to say. */
void oracle_assume_siblings(elim_env *env, oracle *o, formula_kind kind, const formula_list *parts,
                            size_t except);

#endif
