/* The steps of virtual substitution, for "on rlexplain". None of these does counted work. */
#ifndef ELIM_THEORIES_OFSF_SUBSTITUTION_STEPS_H
#define ELIM_THEORIES_OFSF_SUBSTITUTION_STEPS_H

#include "theories/ofsf/substitution/driver.h"

/* Why the points of the plan suffice. */
void explain_plan(elim_env *env, const plan *p);

/* The point, the atom that it comes from, and, indented, the rules that put it into f. */
void explain_point(elim_env *env, const driver *d, const formula *f, const choice *chosen);

/* What a formula says under the driver's assumption, so that a step's claim is true by itself. */
const formula *under_assumption(elim_env *env, const driver *d, const formula *f);

#endif
