/* Which true literals the goals rest on: all inputs of a conjunction, one of a disjunction. Only
 * these atoms go to the theory, and only disjunctions without a true input call for a decision. */
#ifndef ELIM_CORE_LOGIC_PROVER_RELEVANCE_H
#define ELIM_CORE_LOGIC_PROVER_RELEVANCE_H

#include "core/logic/prover/circuit.h"

typedef enum standing {
    STANDING_IDLE,
    STANDING_NEEDED,
    STANDING_OPEN, /* a needed disjunction without a true input */
} standing;

/* The lengths of the lists below when a level was opened. */
typedef struct relevance_level {
    size_t needed, opened, closed, skipped, atoms;
} relevance_level;

typedef struct relevance {
    circuit *circuit;
    VECTOR(uint8_t) standings; /* by literal */
    sat_literals needed, opened, closed;
    sat_literals skipped; /* taken from the queue while no open disjunction had them */
    formula_list atoms;
    VECTOR(relevance_level) levels;
    size_t needed_done, trail_done;
    bool feeds_queue; /* the inputs of open disjunctions are kept in the SAT core's queue */
} relevance;

void relevance_clear(relevance *r);

/* Makes room for the literals that have been encoded since. */
void relevance_grow(relevance *r);

static inline standing relevance_standing(const relevance *r, sat_literal l)
{
    return (standing)r->standings.items[l];
}

/* l is true, and a goal from this level on. */
void relevance_need(relevance *r, sat_literal l);

/* These wrap the SAT core's functions of the same names. */
void relevance_decide(relevance *r, sat_literal l);
bool relevance_propagate(elim_env *env, relevance *r);
void relevance_learn(elim_env *env, relevance *r);
void relevance_backtrack(relevance *r, size_t level);

void relevance_feed_queue(relevance *r, bool on);

/* The most active input of an open disjunction, or SAT_NONE. The queue must be fed. */
sat_literal relevance_most_active(elim_env *env, relevance *r);

#endif
