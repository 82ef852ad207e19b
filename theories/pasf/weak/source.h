/* The atoms that test points come from, with their places in the formula (Lasaruk 2005, 3.2).
 *
 * Let x satisfy a positive formula, and let it step by the period of the congruences in one
 * direction. Either it satisfies the formula for ever, or some atom stops it: a bound that it
 * crosses, an equation that it leaves or a disequality that it hits. Those atoms are the sources.
 */
#ifndef ELIM_THEORIES_PASF_WEAK_SOURCE_H
#define ELIM_THEORIES_PASF_WEAK_SOURCE_H

#include "theories/pasf/weak/setting.h"

/* A place is the number of atoms printed before an occurrence. */
typedef VECTOR(size_t) place_list;

typedef struct source {
    const formula *atom;
    relation relation;    /* =, <> or >= */
    const poly *poly;     /* it stops x where "poly relation 0" ceases to hold */
    const formula *guard; /* for a congruence: that its modulus is zero */
    formula_list binders; /* the bounded quantifiers around it on which the atom depends */
    place_list places;    /* ascending */
} source;

typedef VECTOR(source) source_list;

void source_list_clear(source_list *sources);

/* Appends the sources that stop x as it moves in the direction 1 or -1. */
void sources_in_direction(setting s, const formula *f, const term *x, int direction,
                          source_list *sources);

/* Appends every atom with x as it stands. */
void sources_of_all_atoms(setting s, const formula *f, const term *x, source_list *sources);

/* The price of the equations of which one holds wherever f does: 1 for each with a unit
 * coefficient, more for others. GAUSS_IMPOSSIBLE if f is no Gauss formula. */
#define GAUSS_IMPOSSIBLE SIZE_MAX
size_t gauss_price(elim_env *env, const formula *f, const term *x);

/* Appends the equations of f's Gauss subformulas, and returns f where none of them pins x down. */
const formula *sources_of_gauss(setting s, const formula *f, const term *x, source_list *sources);

/* f without the alternatives to the atoms at these places. It implies f, and holds wherever f holds
 * with the help of one of those atoms. */
const formula *condense(elim_env *env, const formula *f, const place_list *places);

#endif
