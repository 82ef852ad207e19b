/* The methods for Presburger arithmetic that courses teach, as the books print them. They are made
 * to be followed, not to be fast, and run only when they are named. */
#ifndef ELIM_THEORIES_PASF_TEXTBOOK_TEXTBOOK_H
#define ELIM_THEORIES_PASF_TEXTBOOK_TEXTBOOK_H

#include "core/logic/eliminate.h"

extern const method pasf_cooper, pasf_omega;

/* The rest is what the two share. */

#define TEXTBOOK_NEEDS "numbers as the coefficients of quantified variables and as moduli"
bool textbook_applies(elim_env *env, const task *job);

/* Eliminates by the step, which meets no bounded quantifier and only positive moduli. */
const formula *textbook_eliminate(elim_env *env, const theory *t, const elimination_step *step,
                                  const formula *f, const formula *assumption);

/* The coefficient of x in the atom; borrowed. */
const fmpz *textbook_coefficient(elim_env *env, const formula *atom, const term *x);

/* Whether so many cases may be written out. If not, it fails. */
bool textbook_admit_cases(elim_env *env, const fmpz_t count);

/* A variable that does not occur in f: `name`, or that with a number. */
const term *textbook_new_variable(elim_env *env, const char *name, const formula *f);

#endif
