/* Descriptions of the solutions above a cell by indexed roots, as in the cylindrical algebraic
 * formulas of Strzeboński (2010). One description often fits many cells, whose cases it then
 * merges. */
#ifndef ELIM_THEORIES_OFSF_REDUCE_DESCRIBE_H
#define ELIM_THEORIES_OFSF_REDUCE_DESCRIBE_H

#include "theories/ofsf/reduce/cylinder.h"

/* A root of a projection factor, as a function of the variables before its last one. */
typedef struct root_function {
    const poly *of;

    /* 1 or 2: it is given by the formula for that degree, and is defined where the factor has it.
     * 0: it is given by its place, where the degree is higher. */
    size_t degree;

    /* Its place from 1, or from above if negative. For degree 2, the sign before the square root,
     * or 0 for a double root. */
    slong index;

    /* If not NULL, the factor vanishes above this point, and the root is one of its residue. That
     * has no formula yet. */
    real_point *nullified_at;
} root_function;

typedef struct description description;

typedef struct root_limit {
    relation relation; /* RELATION_ALWAYS for the whole line, with no root */
    root_function root;
    const description
        *above; /* in the last limit of an interval: what lies above that; else NULL */
} root_limit;

/* Intervals for the next variable. Equal descriptions are the same pointer, and the one without
 * limits stands for the whole cylinder. */
struct description {
    description *next; /* with the same hash */
    size_t count;
    root_limit limits[];
};

typedef struct describer {
    cylinder cells;
    map descriptions; /* by their hashes */
} describer;

void describer_clear(describer *self);

/* The description of the solutions above the cell; NULL if there are none, and line_indifferent if
 * the assumption excludes it. */
const void *describe(elim_env *env, describer *self, cell *c);

/* Whether the description gives the solutions above the cell, and there are some. */
bool description_fits(elim_env *env, describer *self, const description *d, cell *c);

/* The index, in the stack above the base, of the root's section; SIZE_MAX where it is not defined.
 */
size_t root_locate(elim_env *env, describer *self, root_function root, cell *base);

#endif
