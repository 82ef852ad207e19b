/* Terms with a meaning in analysis: exp, log, sin and the like, df(h(x), x), repart(z). They are
 * plain applications, which the theories take as parameters and refuse around a bound variable.
 * After a failure a function gives some scalar. */
#ifndef ELIM_CORE_SESSION_ALGEBRA_CALCULUS_H
#define ELIM_CORE_SESSION_ALGEBRA_CALCULUS_H

#include "core/session/state.h"

extern const switch_declaration expanddf_switch;

/* elementary.c. Whether t is name(...) with its built-in meaning, and not the user's operator. */
bool calculus_is(const session *s, const term *t, const char *name);
bool calculus_is_elementary(const session *s, const term *t);

/* What a term's argument stands for: the reverse of scalar_as_argument. */
fraction calculus_argument(session *s, const poly *argument);

/* name(u) as a term, or its value if it has been assigned one. */
fraction calculus_term(session *s, const char *name, const fraction *arguments, size_t count);

/* Whether u is the name e, where that means Euler's number. */
bool calculus_is_euler(const session *s, fraction u);
fraction calculus_elementary(session *s, const char *name, fraction u);
fraction calculus_outer_derivative(session *s, const term *t); /* f'(u) for t = f(u) */

/* Fails if f holds a constant such as log(2), which a service would take for a variable, or an
 * elementary function where a parameter cannot be any real number. */
bool calculus_admits(session *s, const formula *f);

/* For a service that has found f satisfiable. It has taken sin(x) for a free parameter, so this
 * fails if f holds such a term. */
bool calculus_trusts_model(session *s, const formula *f);

/* The value of any application t at other arguments. */
fraction calculus_rebuild(session *s, const term *t, const fraction *arguments);

/* derivative.c. A term depends on x if x is inside it, or by "depend". */
bool calculus_depends(session *s, const poly *p, const term *x);
fraction calculus_derivative(session *s, fraction f, const term *x);
fraction calculus_rebuild_derivative(session *s, const term *t, const fraction *arguments);

/* complex_parts.c */
typedef struct complex_parts {
    fraction real, imaginary;
} complex_parts;

complex_parts calculus_complex_parts(session *s, fraction f);

#endif
