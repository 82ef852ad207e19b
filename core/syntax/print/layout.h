/* Laying out a polynomial as the style asks: in the user's order, grouped, factored or rounded. The
 * result is a polynomial in layout terms (see poly_text.h), which only a writer may be given. */
#ifndef ELIM_CORE_SYNTAX_PRINT_LAYOUT_H
#define ELIM_CORE_SYNTAX_PRINT_LAYOUT_H

#include "core/syntax/print.h"

extern const switch_declaration rounded_switch, factor_switch, div_switch;

/* Whether the switch is on, and the style is one that the user's layout applies to. */
bool layout_asks(const elim_env *env, const print_style *style, const switch_declaration *which);

/* The side of an atom, and a value by itself. */
const poly *layout_poly(elim_env *env, const poly *p, const print_style *style);
fraction layout_fraction(elim_env *env, fraction f, const print_style *style);

/* What a variable is compared with in a solved atom; for people, it starts with a plus. */
const poly *layout_bound(elim_env *env, fraction f, const print_style *style);

/* p as a product, or NULL if it is irreducible. */
const poly *layout_factored(elim_env *env, const poly *p, const print_style *style);

/* The same, but NULL unless the style shortens, and the product is clearly shorter than p. */
const poly *layout_if_shorter(elim_env *env, const poly *p, const print_style *style);

/* decimal.c. A real algebraic number rounded to that many digits, or an integer as it is; NULL for
 * any other fraction. */
const poly *layout_decimal(elim_env *env, fraction f, size_t digits);

/* The same for a fraction whose only variable is pi, taken as the number. */
const poly *layout_decimal_with_pi(elim_env *env, fraction f, size_t digits);

#endif
