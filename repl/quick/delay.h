/* FLINT, loaded when it is first needed.
 *
 * FLINT 2.9 comes only as a shared library that brings NTL and the C++ runtime along, and loading
 * them takes longer than most runs do. So the program is not linked with it. For each function of
 * FLINT that it uses, make_stubs writes a stub that loads the library and jumps to the function.
 * The stub has two names: the function's own, which is weak, and flint_own_NAME.
 *
 * The files beside this one override the weak names of the commonest functions. They compute what
 * fits a machine word themselves, and leave all else to flint_own_NAME. A run whose numbers stay
 * small and whose polynomials need no factoring thus never loads FLINT. The results are the same:
 * tests/unit/word_arithmetic_test.c compares them. A breakpoint at delay_resolve shows what made a
 * run load it. */
#ifndef ELIM_REPL_QUICK_DELAY_H
#define ELIM_REPL_QUICK_DELAY_H

#include "core/algebra/number.h"

#define FLINT_OWN(name) __typeof__(name) flint_own_##name

extern const char delay_library_name[]; /* among the stubs */

/* For the stubs: the address of FLINT's function. Aborts if there is none. */
void *delay_resolve(const char *name);

/* Whether the fmpz is its value, which is then below 2^62 in size, and no pointer. */
static inline bool is_word(fmpz n)
{
    return !COEFF_IS_MPZ(n);
}

/* Of the magnitudes. */
slong word_gcd(slong a, slong b);

#endif
