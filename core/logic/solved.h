/* Solved forms, the results of rlreduce: formulas whose atoms have an unknown alone on one side.
 *
 * A solved atom is the ordinary atom "polynomial RELATION 0" with a mark that only the printers
 * read. So a solved form is input to any command. The mark is lost wherever an atom is made anew,
 * as in simplification, so a theory marks its atoms last. The parts of a junction are printed in
 * the order in which they are given, and a lower bound before an upper one makes a chain. */
#ifndef ELIM_CORE_LOGIC_SOLVED_H
#define ELIM_CORE_LOGIC_SOLVED_H

#include "core/logic/theory.h"

/* "x r bound" for an order relation, and a bound without x. If the denominator is not a number, the
 * atom is false where that is 0. */
const formula *solved_atom(elim_env *env, const term *x, relation r, fraction bound);

/* cong(x, residue, modulus), or ncong, for a residue without x. */
const formula *solved_congruence(elim_env *env, const term *x, relation r, const poly *residue,
                                 const poly *modulus);

/* The right side of an atom whose `solved_for` is set. Its denominator is a number. */
fraction solved_bound(elim_env *env, const formula *atom);

/* The bound with a value for x, at which its denominator is not 0. */
fraction solved_substitute(elim_env *env, fraction bound, const term *x, fraction value);

/* The place, from 1, of the last unknown that f mentions; 0 if there is none. */
size_t solved_level(const formula *f, const term_list *unknowns);

/* The disjunction of the cases, in which those that start with the same limits for one unknown, or
 * the same conditions, share them. The list is cleared. */
const formula *solved_join(elim_env *env, formula_list *cases, const term_list *unknowns);

/* rlreduce; the formulas are as for the other services. */
const formula *service_reduce(elim_env *env, const theory *t, const formula *f,
                              const term_list *unknowns, const formula *assumption);

#endif
