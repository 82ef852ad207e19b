/* Clauses, unit propagation and conflict analysis (Marques-Silva and Sakallah 1999; Eén and
 * Sörensson 2003). The prover makes the decisions and brings in the theory's conflicts. */
#ifndef ELIM_CORE_LOGIC_PROVER_SAT_H
#define ELIM_CORE_LOGIC_PROVER_SAT_H

#include "core/base/env.h"

/* 2v is variable v and 2v + 1 its negation. Variable 0 is true. */
typedef uint32_t sat_literal;
typedef VECTOR(sat_literal) sat_literals;

#define SAT_TRUE 0U
#define SAT_FALSE 1U
#define SAT_NONE UINT32_MAX

typedef struct sat_clause sat_clause;

typedef struct sat_watch {
    sat_clause *clause;
    sat_literal blocker; /* another of its literals: if it is true, the clause is not visited */
} sat_watch;

typedef VECTOR(sat_watch) sat_watches;

typedef struct sat_variable {
    sat_clause *reason;
    sat_literal cause; /* without a reason: the one false literal that forced it, or SAT_NONE */
    uint32_t level;
    uint32_t queue_position; /* SAT_NONE outside the queue */
    uint64_t activity;
    bool was_negative;
    bool seen;
} sat_variable;

typedef struct sat {
    VECTOR(sat_variable) variables;
    VECTOR(int8_t) values;       /* by literal: 1, -1, or 0 if unassigned */
    VECTOR(sat_watches) watches; /* by literal */
    VECTOR(sat_clause *) given, learned;
    sat_literals trail;
    VECTOR(size_t) level_starts;
    size_t propagated;
    sat_literals conflict; /* a clause whose literals are all false */
    sat_literals lemma, marked;
    VECTOR(uint32_t) queue; /* a heap of variables, the most active on top */
    uint64_t increment, conflicts;
    size_t learned_limit;
    bool inconsistent;
} sat;

void sat_init(sat *s);
void sat_clear(sat *s);

sat_literal sat_new_variable(sat *s);

/* At level 0. */
void sat_add_clause(sat *s, const sat_literal *literals, size_t count);

static inline int sat_value(const sat *s, sat_literal l)
{
    return s->values.items[l];
}

static inline size_t sat_level(const sat *s)
{
    return s->level_starts.count;
}

static inline uint64_t sat_activity(const sat *s, sat_literal l)
{
    return s->variables.items[l >> 1].activity;
}

/* Opens a level and makes l true, unless it is true already. */
void sat_decide(sat *s, sat_literal l);

/* Records that the true `premise` implies l. These two return false with s->conflict set. */
bool sat_imply(sat *s, sat_literal premise, sat_literal l);
bool sat_propagate(elim_env *env, sat *s);

/* Learns from s->conflict and jumps back, or sets s->inconsistent. */
void sat_learn(elim_env *env, sat *s);
void sat_backtrack(sat *s, size_t level);

/* Appends the decisions that make l true. */
void sat_decisions_behind(sat *s, sat_literal l, sat_literals *decisions);

/* The queue of candidates for a decision. A variable returns to it when it is unassigned. */
void sat_enqueue(sat *s, sat_literal l);
sat_literal sat_dequeue(sat *s); /* unassigned, in its last phase; or SAT_NONE */

#endif
