/* The deep simplifier (Dolzmann and Sturm 1997): the atoms of a conjunction are known in its other
 * parts, and dually for a disjunction. It calls no solver, is close to linear in time, and is
 * idempotent. A theory takes part through these hooks:
 *
 * simplify_atom     A positive equivalent of the atom, in normal form; it is idempotent. Default:
 *                   simplify_order_atom.
 * refine_atom       Then: an equivalent of the normal atom wherever the facts hold, from facts on
 *                   other subjects (the signs of its factors, the value of a variable).
 * subject           What a normal atom speaks of; atoms with one subject are combined. Default:
 *                   simplify_subject.
 * combine           Replaces `atoms`, a conjunction on one subject, by the best conjunction of
 *                   normal atoms that is equivalent wherever the `known` ones on that subject hold.
 *                   Returns false if there it is unsatisfiable. A disjunction is combined through
 *                   its negation. Default: simplify_combine_dense.
 * simplify_bounded  An equivalent of a bounded quantifier whose bound has been simplified, and its
 *                   body under the bound. */
#ifndef ELIM_CORE_LOGIC_SIMPLIFY_H
#define ELIM_CORE_LOGIC_SIMPLIFY_H

#include "core/logic/theory.h"

/* A positive formula with sorted parts, equivalent to f wherever the assumption (or NULL) holds. */
const formula *simplify(elim_env *env, const theory *t, const formula *f,
                        const formula *assumption);

/* The same, with its steps explained; within other algorithms they are noise. */
const formula *simplify_explained(elim_env *env, const theory *t, const formula *f,
                                  const formula *assumption);

/* Only simplify_atom, on each atom of f. */
const formula *simplify_atoms(elim_env *env, const theory *t, const formula *f);

/* The atoms known to hold that have this subject; never NULL. */
const formula_list *facts_about(const facts *known, const poly *subject);

/* Decides a constant order atom, and makes any other primitive with a positive leading coefficient.
 * Other atoms are returned as they are. */
const formula *simplify_order_atom(elim_env *env, const formula *atom);

/* The atom's polynomial without its constant term, made primitive. */
const poly *simplify_subject(elim_env *env, const formula *atom);

/* Combines order atoms as bounds on a subject that ranges over a dense order. */
bool simplify_combine_dense(elim_env *env, const formula_list *known, formula_list *atoms);

#endif
