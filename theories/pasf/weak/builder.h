/* An elimination set in the making. */
#ifndef ELIM_THEORIES_PASF_WEAK_BUILDER_H
#define ELIM_THEORIES_PASF_WEAK_BUILDER_H

#include "theories/pasf/weak/elimination_set.h"
#include "theories/pasf/weak/source.h"

typedef struct builder {
    setting setting;
    setting hopeful; /* with what holds if f has a solution: for leaving points out, never for
                        simplifying */
    const formula *f;
    const term *x;
    bool witnessed;
    map taken; /* the terms of f, and the new variables of the current point */
    elimination_set set;
} builder;

/* The point x = 0 for the whole formula, to be changed and then pushed to the set. */
test_point builder_begin_point(builder *b, const char *rule);

/* A variable that is new to the current point. */
const term *builder_new_variable(builder *b);

/* The source's polynomial, free of the bounded quantifiers around it. Either the point gets copies
 * of those, or their part is left out, and its negative lies between *low and *high. */
const poly *builder_detach(builder *b, test_point *point, const source *from, const poly **low,
                           const poly **high);

/* Adds a whole elimination set of points on both sides of each atom. */
void builder_add_symmetric(builder *b);

/* Adds the points at which the sources stop x as it moves in the direction 1 or -1. */
void builder_add_points(builder *b, const source_list *sources, int direction, bool gauss);

/* Adds a point that runs through one period of the congruences. */
void builder_add_residues(builder *b);

#endif
