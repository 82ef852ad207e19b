/* Integer variables with few values, which can be treated by cases. */
#ifndef ELIM_THEORIES_MIXED_RANGES_H
#define ELIM_THEORIES_MIXED_RANGES_H

#include "theories/mixed/floors.h"

#define RANGES_MOST_VALUES 1000

/* Appends consecutive integers that include each value of k in a solution of the quantifier-free f.
 * Returns false, which is no failure, if it finds no such list with at most `most` of them. */
bool ranges_values(elim_env *env, const theory *t, const term *k, const formula *f, size_t most,
                   poly_list *values);

/* The disjunction of f at those values, simplified; with `keeps`, each case says k = value. NULL,
 * which is no failure, if they are too many. */
const formula *ranges_expand(elim_env *env, const theory *t, const term *k, const formula *f,
                             size_t most, bool keeps);

/* f with that done for each of the integers that is a factor in a product, where its range allows.
 * No floor term may mention them. */
const formula *ranges_expand_products(elim_env *env, const theory *t, const term_list *integers,
                                      const formula *f, bool keeps);

/* An equivalent of f by cases, in which no floor term mentions one of the variables, or with NULL
 * there is none at all. NULL, which is no failure, if one has more than `most` values. */
const formula *ranges_unround(elim_env *env, const theory *t, const term_list *variables,
                              const formula *f, size_t most);

#endif
