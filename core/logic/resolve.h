/* Rewriting abs, min, max, div, mod, sqrt and quotients into plain atoms. */
#ifndef ELIM_CORE_LOGIC_RESOLVE_H
#define ELIM_CORE_LOGIC_RESOLVE_H

#include "core/logic/formula.h"

/* A set of term_function values. */
typedef unsigned function_set;

enum {
    FUNCTIONS_OF_ORDER = 1 << FUNCTION_ABS | 1 << FUNCTION_MIN | 1 << FUNCTION_MAX,
    FUNCTIONS_OF_REMAINDERS = 1 << FUNCTION_DIV | 1 << FUNCTION_MOD,
    FUNCTIONS_OF_FIELDS = 1 << FUNCTION_QUOTIENT,
    FUNCTIONS_OF_ROOTS = 1 << FUNCTION_SQRT,
    FUNCTIONS_OF_UNORDERED_ROOTS = 1 << 16, /* sqrt of any integer, in a sentence */
};

/* An equivalent of f without these functions; div, mod and sqrt bring quantifiers. An atom is false
 * where one of its terms is undefined. Any other term_function is an error, and so is any other
 * application that holds a quantified variable; the remaining ones are parameters. */
const formula *resolve_functions(elim_env *env, const formula *f, function_set functions);

/* Fails over the integers for an atom with a quotient or a square root, and names it. */
void resolve_refuse_partial(elim_env *env, const formula *atom);

/* Where the quotients and real square roots in p are defined. */
const formula *resolve_domain(elim_env *env, const poly *p);

#endif
