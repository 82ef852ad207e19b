/* The truth of a circuit's literals in a theory's model, and the atoms that it rests on.
 * A proposition counts as true if it is assigned so; without a model, so does a needed atom. */
#ifndef ELIM_CORE_LOGIC_PROVER_VALUATION_H
#define ELIM_CORE_LOGIC_PROVER_VALUATION_H

#include "core/logic/prover/relevance.h"
#include "core/logic/solver.h"

typedef struct remembered_truth {
    uint64_t time;
    uint64_t taken; /* the time of the implicant that has it */
    uint32_t hint;  /* the input that settled it last */
    bool holds;
} remembered_truth;

typedef struct valuation {
    const relevance *relevance;
    model *model;                    /* owned; may be NULL */
    VECTOR(remembered_truth) truths; /* by literal */
    uint64_t now, model_time, assignment_time;
} valuation;

void valuation_clear(valuation *v);
void valuation_grow(valuation *v);

/* Frees the old model. */
void valuation_set_model(valuation *v, model *m);
void valuation_note_assignment(valuation *v);

/* After a failure the answer means nothing. */
bool valuation_holds(elim_env *env, valuation *v, sat_literal l);

/* Appends atoms and positive propositions that hold and together imply l, which holds.
 * Formulas in the set `whole` are taken as they are. */
void valuation_implicant(elim_env *env, valuation *v, sat_literal l, const map *whole,
                         formula_list *literals);

#endif
