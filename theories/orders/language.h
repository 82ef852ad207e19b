/* Telling the user that an atom is outside an order's language, and which context has it. */
#ifndef ELIM_THEORIES_ORDERS_LANGUAGE_H
#define ELIM_THEORIES_ORDERS_LANGUAGE_H

#include "core/logic/theory.h"

/* A name, or an indexed name such as p(1). */
bool language_is_variable(const term *t);

/* The argument of s(...), or NULL if t is something else. */
const poly *language_predecessor(const term *t);

/* The atom as "left relation right" without a minus sign: a - b - 1 has the sides a and b + 1. */
void language_sides(elim_env *env, const formula *atom, const poly *sides[2]);

/* The same atom with the smaller side on the left. */
const formula *language_ascending(elim_env *env, relation r, const poly *p);

/* Fails with a message about the term, and returns false. */
bool language_refuse(elim_env *env, const char *context, const poly *foreign);

/* As theory_ops.admit: the relation is one of = <> < <= > >=, and for the second function, both
 * sides are terms of the theory. */
bool language_admit_relation(elim_env *env, const char *context, const formula *atom);
bool language_admit_comparison(elim_env *env, const theory *t, const char *context,
                               const formula *atom, bool (*is_term)(const theory *, const poly *));

#endif
