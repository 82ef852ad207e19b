/* The functions of SMT-LIB's theories Core, Ints and Reals, and z3's ^. */
#ifndef ELIM_CORE_SYNTAX_SMTLIB_OPERATORS_H
#define ELIM_CORE_SYNTAX_SMTLIB_OPERATORS_H

#include "core/syntax/smtlib/meaning.h"

typedef struct smt_operator smt_operator;

const smt_operator *smt_find_operator(const char *name); /* or NULL */

/* Whether the name has a meaning in the logic ALL. */
bool smt_is_predefined(const char *name);

/* Checks the number and the sorts of the arguments. */
const meaning *smt_apply(workshop *w, const smt_operator *op, const meaning *const *arguments,
                         size_t count);

#endif
