/* Telling the user that an atom is outside an order's language, and which context has it. */
#ifndef ELIM_THEORIES_ORDERS_LANGUAGE_H
#define ELIM_THEORIES_ORDERS_LANGUAGE_H

#include "core/logic/formula.h"

/* A name, or an indexed name such as p(1). */
bool language_is_variable(const term *t);

/* The argument of s(...), or NULL if t is something else. */
const poly *language_predecessor(const term *t);

/* The atom as "left relation right" without a minus sign: a - b - 1 has the sides a and b + 1. */
void language_sides(elim_env *env, const formula *atom, const poly *sides[2]);

/* The same atom with the smaller side on the left. */
const formula *language_ascending(elim_env *env, relation r, const poly *p);

/* These fail, and return false, unless the relation is one of = <> < <= > >=; and always. */
bool language_admit_relation(elim_env *env, const char *context, const formula *atom);
bool language_refuse(elim_env *env, const char *context, const poly *foreign);

#endif
