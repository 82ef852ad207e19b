/* Real algebraic numbers as the user sees them: root(p, a) is the real root of p, a polynomial in
 * one variable, that is nearest to the number a; of two, the lower. */
#ifndef ELIM_THEORIES_OFSF_ROOTS_NEAREST_H
#define ELIM_THEORIES_OFSF_ROOTS_NEAREST_H

#include "core/algebra/real_point.h"
#include "core/logic/formula.h"

/* The bound variable in which results write the polynomials of roots. */
const term *root_variable(elim_env *env);

/* The point's last coordinate: a rational, or a root of its minimal polynomial beside a decimal. */
fraction root_value(elim_env *env, real_point *point);

/* The same in short, for explained steps: 1/2 or 1.414... */
const char *root_text(elim_env *env, real_point *point);

/* An equivalent of f with quantified variables for its roots. */
const formula *roots_resolve(elim_env *env, const formula *f);

#endif
