/* Decomposition into disjoint triangular systems (Thomas 1937; Wang 1998). */
#ifndef ELIM_THEORIES_ACFSF_TRIANGULAR_H
#define ELIM_THEORIES_ACFSF_TRIANGULAR_H

#include "theories/acfsf/system.h"

/* What is asked of one unknown, in terms of the parameters and the unknowns before it. Wherever
 * these meet their own demands, no leading coefficient vanishes, so the unknown has a value. */
typedef struct triangular_row {
    const poly *equation; /* or NULL, and only then there are inequations */
    poly_list nonzero;
} triangular_row;

typedef enum triangular_goal {
    TRIANGULAR_DESCRIPTION, /* all solutions */
    TRIANGULAR_COUNT,       /* the same, and no equation has a multiple root */
    TRIANGULAR_WITNESS,     /* equations only, and a solution wherever there is one */
    TRIANGULAR_POINTS, /* equations without multiple roots only, for as long as they are wanted */
} triangular_goal;

/* The caller fills in the fields before `rows`. The last goal allows no parameters. */
typedef struct triangulation {
    factor_cache *cache;
    const term_list *unknowns;
    triangular_goal goal;

    /* Gets each system by its condition on the parameters, which can hold, and its rows. It tells
     * whether more are wanted. */
    bool (*visit)(struct triangulation *self, const poly_system *condition);
    void *context;

    triangular_row *rows; /* one for each unknown */
    term_list variables;  /* the unknowns from the last one on, then the parameters */
    bool is_over;
} triangulation;

/* For a positive quantifier-free f. Returns false after a failure. */
bool triangulate(triangulation *self, const formula *f);

#endif
