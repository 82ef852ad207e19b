/* Terms and polynomials as text that can be typed back in. */
#ifndef ELIM_CORE_ALGEBRA_POLY_TEXT_H
#define ELIM_CORE_ALGEBRA_POLY_TEXT_H

#include "core/algebra/poly.h"

typedef enum poly_style {
    POLY_NATURAL, /* -x^2 + f(a, b) */
    POLY_REDLOG,  /*  - x**2 + f(a,b) */
} poly_style;

/* The summands of p as people expect them, in an array for the caller to free. A term ranks by
 * its degree in p and only then by its name: x^2 + p*x + q. NULL stands for p's own order. */
summand *poly_reading_order(const poly *p);

/* They poll env, since a small DAG can have an enormous text. */
void term_write(elim_env *env, text *out, const term *t, poly_style style);
void poly_write(elim_env *env, text *out, const poly *p, poly_style style);

/* For messages and explained steps, cut if very long; the strings last until the next collection.
 */
const char *term_text(elim_env *env, const term *t);
const char *poly_text(elim_env *env, const poly *p);
const char *fraction_text(elim_env *env, fraction f);

#endif
