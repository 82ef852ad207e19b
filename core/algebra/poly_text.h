/* Terms and polynomials as text that can be typed back in. */
#ifndef ELIM_CORE_ALGEBRA_POLY_TEXT_H
#define ELIM_CORE_ALGEBRA_POLY_TEXT_H

#include "core/algebra/poly.h"

typedef enum poly_style {
    POLY_NATURAL, /* -x^2 + f(a, b) */
    POLY_REDLOG,  /*  - x**2 + f(a,b) */
} poly_style;

/* Whether names differ by their case, so that a capital needs no escape. */
extern const switch_declaration raise_switch, lower_switch;
bool names_keep_case(const elim_env *env);

/* Layout terms hold a form that arithmetic would undo. Only writers see them. Their names are
 * LAYOUT_MARK, which no UTF-8 text holds, and then the kind. */
#define LAYOUT_MARK '\xfe'

typedef enum layout_kind {
    LAYOUT_NONE,
    LAYOUT_SUM = '+',      /* of the arguments, in their order; each is one summand */
    LAYOUT_PRODUCT = '*',  /* the same, and each is positive */
    LAYOUT_QUOTIENT = '/', /* it stands only as a summand of its own */
    LAYOUT_NUMERAL = '#',  /* the rest of the name is its text */
    LAYOUT_CHAIN = '<',    /* an atom or several: sides, and between them relations as numbers */
} layout_kind;

const poly *layout_term(elim_env *env, layout_kind kind, const poly *const *arguments,
                        size_t count);

static inline layout_kind layout_kind_of(const term *t)
{
    return t && t->name[0] == LAYOUT_MARK ? (layout_kind)t->name[1] : LAYOUT_NONE;
}

/* Whether it needs parentheses as a factor. */
bool poly_is_sum(const poly *p);

/* The summands of p, or of the LAYOUT_SUM that it is, in an array for the caller to free. In the
 * natural order a term ranks by its degree in p and only then by its name, and a bound one leads:
 * x^2 + p*x + q. With `plus`, a positive summand then comes first if there is one: 1 - x^2. */
summand *poly_written_summands(const poly *p, size_t *count, bool natural, bool plus);

/* They poll env, since a small DAG can have an enormous text. */
void term_write(elim_env *env, text *out, const term *t, poly_style style);
void poly_write(elim_env *env, text *out, const poly *p, poly_style style);

/* For messages and explained steps, cut if very long; the strings last until the next collection.
 */
const char *term_text(elim_env *env, const term *t);
const char *poly_text(elim_env *env, const poly *p);
const char *fraction_text(elim_env *env, fraction f);

#endif
