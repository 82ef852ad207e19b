/* Steps that remove unknowns from a system with parameters, in the manner of Fourier and Motzkin.
 * The system tracks a solution. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_PROJECTION_FOURIER_H
#define ELIM_THEORIES_PASF_NUMERIC_PROJECTION_FOURIER_H

#include "theories/pasf/numeric/constraints/system.h"
#include "theories/pasf/numeric/projection/project.h"

typedef struct projection {
    elim_env *env;
    const integer_point *point;
    linear_system system;
    extent extent;
    bool listable; /* see cooper_is_listable */
} projection;

/* How the rows use an unknown. */
typedef struct usage {
    size_t lower, upper, equations;
    size_t lone_lower, lone_upper; /* the bounds that have no other unknown */
} usage;

usage fourier_usage(const linear_system *s, size_t column);

/* The next three tell whether they changed the system. */

/* Drops the inequalities and disequations of unknowns that are bounded on one side only. */
bool fourier_drop_unbounded(linear_system *s);

/* Makes inequalities of the incongruences and disequations on unknowns; of a disequation, the side
 * where the solution is. The remaining functions need that done, and the system reduced. */
bool fourier_open_exclusions(projection *p);

/* Adds the equation for an unknown that two rows leave one value at most. */
bool fourier_solve_pinned(projection *p);

/* Adds the equation that gives the unknown this value in the parameters. */
void fourier_equate(projection *p, size_t column, const poly *value);

/* Adds the equation that gives the unknown the last value that row `bound`, which has no other
 * unknown, allows. */
void fourier_equate_to_extreme(projection *p, size_t column, size_t bound);

/* What two bounds leave when their unknown goes (Pugh 1991). */
typedef enum shadow {
    SHADOW_REAL,  /* a real number lies between them */
    SHADOW_DARK,  /* they are so far apart that an integer must */
    SHADOW_EXACT, /* an integer does, said with a floor term if need be */
    SHADOW_SHARP, /* the same, where no floor term is needed */
} shadow;

/* The unknown with the fewest pairs of bounds, or 0 if all have too many. Those whose shadows are
 * the same come first; SHADOW_EXACT takes no others, except one whose bounds are free of other
 * unknowns, or whose one bound on a side is. May prune. */
size_t fourier_choose(projection *p, shadow kind);

/* Eliminates it, and tells whether its shadows are the same. */
bool fourier_step(projection *p, size_t column, shadow kind);

#endif
