/* Formulas as a circuit over SAT literals. A shared subformula has one variable, and each of its
 * two literals is tied to its inputs only once it is used (Plaisted and Greenbaum 1986). */
#ifndef ELIM_CORE_LOGIC_PROVER_CIRCUIT_H
#define ELIM_CORE_LOGIC_PROVER_CIRCUIT_H

#include "core/logic/prover/sat.h"
#include "core/logic/theory.h"

typedef enum gate_kind {
    GATE_UNUSED,
    GATE_ATOM,
    GATE_PROPOSITION, /* a quantified formula or its negation */
    GATE_ALL_OF,
    GATE_ANY_OF,
} gate_kind;

/* What a literal stands for. */
typedef struct gate {
    gate_kind kind;
    bool has_proposition;
    const formula *formula; /* NULL for the negation of anything but an atom */
    sat_literals inputs;
    sat_literals choosers; /* the GATE_ANY_OF literals that it is an input of */
    uint32_t subject;      /* 1 + the index of an order atom's subject, or 0 */
    uint32_t position;     /* in that subject's list */
} gate;

/* The literal says "subject RELATION point". */
typedef struct range {
    sat_literal literal;
    relation relation;
    fmpq point;
} range;

typedef VECTOR(range) range_list; /* ascending by point */

typedef struct circuit {
    const theory *theory;
    sat sat;
    VECTOR(gate) gates; /* by literal */
    map literals;       /* formula -> its literal */
    map subjects;       /* polynomial -> range_list */
} circuit;

void circuit_init(circuit *c, const theory *t);
void circuit_clear(circuit *c);

/* A literal that implies f, or SAT_NONE after a failure. At level 0. */
sat_literal circuit_encode(elim_env *env, circuit *c, const formula *f);

/* The same at any level if it needs no new gate, and otherwise SAT_NONE. */
sat_literal circuit_find(elim_env *env, const circuit *c, const formula *f);

/* The literal of an atom that has been encoded. */
sat_literal circuit_atom(const circuit *c, const formula *atom);

/* Falsifies the atoms on the same subject that the true atom l excludes; false on a conflict. */
bool circuit_exclude_neighbours(elim_env *env, circuit *c, sat_literal l);

/* "not atom" as one atom, in the theory's normal form where that comes cheaply. */
const formula *circuit_negate_atom(elim_env *env, const theory *t, const formula *atom);

#endif
