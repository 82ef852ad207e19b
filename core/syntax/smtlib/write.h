/* Formulas and numbers as SMT-LIB text. */
#ifndef ELIM_CORE_SYNTAX_SMTLIB_WRITE_H
#define ELIM_CORE_SYNTAX_SMTLIB_WRITE_H

#include "core/syntax/smtlib/meaning.h"

/* A term on one line. f's variables have the given sort, but for the keys of `sorts`, whose numbers
 * are theirs: a Bool is true where f has it 1, and an Int may stand among reals. A square root or a
 * quotient by a variable is FAILURE_UNSUPPORTED. */
void smt_write_formula(elim_env *env, text *out, const formula *f, smt_sort sort, const map *sorts);

/* A script that declares f's free variables, asserts f and checks it. */
void smt_write_script(elim_env *env, text *out, const formula *f, smt_sort sort, const map *sorts);

void smt_write_integer(text *out, const fmpz_t n, smt_sort sort);

/* A value from a model: rational, or root(p, approximation), which is written as z3's root-obj. */
void smt_write_number(elim_env *env, text *out, fraction number, smt_sort sort);

#endif
