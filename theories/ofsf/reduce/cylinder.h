/* A cylindrical decomposition for a formula without quantifiers (Collins 1975), as a tree of cells
 * that grows on demand. The parameters take the first levels, and the unknowns the others. */
#ifndef ELIM_THEORIES_OFSF_REDUCE_CYLINDER_H
#define ELIM_THEORIES_OFSF_REDUCE_CYLINDER_H

#include "core/logic/reduce.h"
#include "theories/ofsf/cells/cell_problem.h"

typedef struct cell cell;

struct cell {
    real_point *sample;
    const poly *root_of; /* for a section: the simplest factor with that root */
    truth truth;         /* if the coordinates so far decide it */
    bool is_excluded;    /* by the assumption */
    bool is_described;   /* see describe.h */
    const void *description;
    size_t sectors; /* its dimension */
    size_t count; /* of the stack: 0 until it is lifted, and then odd; its odd cells are sections */
    cell *stack;
};

typedef struct cylinder {
    projector polys;
    size_t parameters, dimension;
    const formula *formula, *assumption;
    map *levels; /* the projection factors of each level */
    const poly
        *constraint; /* an equation of the last level, whose roots alone are lifted; or NULL */
    bool is_projected;
    cell root;
} cylinder;

void cylinder_init(elim_env *env, cylinder *self, const reduction *r);
void cylinder_clear(cylinder *self);

/* Both are false after a failure, and after FAILURE_QUOTA can be called again. The first makes the
 * root, and the second a cell's stack. */
bool cylinder_project(elim_env *env, cylinder *self);
bool cylinder_lift(elim_env *env, cylinder *self, cell *base);

/* Where p is 0 all along the line above the base, the sections that it brings are roots of a
 * partial derivative. This adds that to the factors and discards all cells. */
void cylinder_add_residue(elim_env *env, cylinder *self, real_point *base, const poly *p);

/* The degree of a projection factor in its last variable, all over the cell of the base; 0 also
 * where it vanishes. */
size_t cylinder_degree(elim_env *env, cylinder *self, real_point *base, const poly *p);

void cell_clear(cell *self);

#endif
