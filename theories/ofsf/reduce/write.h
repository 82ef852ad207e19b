/* Descriptions as solved forms, with numbers, quotients, square roots and indexed roots as bounds.
 */
#ifndef ELIM_THEORIES_OFSF_REDUCE_WRITE_H
#define ELIM_THEORIES_OFSF_REDUCE_WRITE_H

#include "theories/ofsf/reduce/describe.h"

typedef struct assignment {
    const term *variable;
    fraction value;
} assignment;

typedef VECTOR(assignment) assignment_list;

/* f with the value for the variable, wherever its denominator is not 0. */
const formula *formula_assign(elim_env *env, const formula *f, assignment a);

typedef struct writer {
    elim_env *env;
    describer *describer;
    assignment_list values;  /* the rationals that the case being written gives to variables */
    root_function unwritten; /* a root of a residue, which has spoilt the result; or all 0 */
} writer;

/* The solved form of a description above a cell of that level. `point` is NULL, or the cell if that
 * is a single point and the description is its own; the bounds are then numbers. */
const formula *write_description(writer *w, const description *d, size_t level, cell *point);

/* The last coordinate of a point, whose variable is x: with a square root if it is quadratic. */
fraction write_number(elim_env *env, real_point *point, const term *x);

#endif
