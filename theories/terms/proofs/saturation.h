/* The search for a refutation of a set of clauses. */
#ifndef ELIM_THEORIES_TERMS_PROOFS_SATURATION_H
#define ELIM_THEORIES_TERMS_PROOFS_SATURATION_H

#include "theories/terms/fol/clauses.h"

/* An equation between the sides, or a predicate in the first side if the second is NULL. */
typedef struct clause_literal {
    const poly *side[2];
    bool positive;
} clause_literal;

typedef VECTOR(clause_literal) clause_literals;

typedef enum inference_rule {
    RULE_GIVEN,
    RULE_NUMERALS, /* m <> n */
    RULE_RESOLUTION,
    RULE_FACTORING,
    RULE_REFLEXIVITY,    /* resolution with x = x */
    RULE_PARAMODULATION, /* the equation is in the second parent */
    RULE_EQUALITY_FACTORING,
} inference_rule;

typedef struct derived_clause derived_clause;

/* The variables of a clause are the first ones of bank 0. In an inference those of the second
 * parent are moved to bank 1. */
struct derived_clause {
    clause_literals literals;
    size_t variables;
    inference_rule rule;
    const derived_clause *parents[2];
    equation_list unifier; /* on both banks */

    clause_literals apart;   /* of an active clause: its literals in bank 1 */
    VECTOR(size_t) eligible; /* and those that take part in inferences */
    uint64_t symbols;        /* one bit for each predicate and sign */
    size_t weight;
    size_t number; /* in the order of derivation, from 0 */
    bool taken;    /* it waits no more */
};

typedef VECTOR(derived_clause *) derived_list;

typedef struct saturation {
    elim_env *env;
    poly_list banks[2];
    derived_list all, active;
    derived_list by_weight; /* a binary heap of the clauses that wait */
    size_t oldest;          /* the clauses before this one have been taken */
    const derived_clause *empty;
} saturation;

/* Adds a clause, whose variables are those of the language. */
void saturation_add(saturation *s, const term_theory *language, const formula_list *clause);

/* After the last clause: adds that the numerals name distinct things. Without an equation that
 * makes no difference. */
void saturation_distinguish(saturation *s, const poly_list *numerals);

/* Runs until it has the empty clause, or no inference gives anything new; then the clauses have a
 * model. It may go on until env stops it. */
void saturation_run(saturation *s);

void saturation_clear(saturation *s);

#endif
