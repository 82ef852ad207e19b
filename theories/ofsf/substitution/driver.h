/* The recursion over quantifier blocks, variables and test points. */
#ifndef ELIM_THEORIES_OFSF_SUBSTITUTION_DRIVER_H
#define ELIM_THEORIES_OFSF_SUBSTITUTION_DRIVER_H

#include "theories/ofsf/substitution/plan.h"
#include "theories/ofsf/substitution/shift.h"
#include "theories/ofsf/substitution/substitution.h"

/* x is the point, whose coefficients speak of variables that are eliminated later. After a degree
 * shift, x itself is one of those. */
typedef struct choice {
    const term *x;
    test_point point;
} choice;

typedef VECTOR(choice) choice_list;

typedef struct driver driver;

struct driver {
    const theory *theory;
    const formula *assumption;
    substitution_reach reach;
    bool must_finish; /* a quantifier out of reach is FAILURE_UNSUPPORTED */

    /* Generic elimination: leading coefficients in these terms alone are assumed not to be 0. */
    const map *generic;
    formula_list assumed;

    /* With `generic`: an equivalent of each new case under assumptions that it may add. Or NULL. */
    const formula *(*specialise)(elim_env *env, driver *self, const formula *f);

    /* For answers: gets each case that has no variable left, and the choices that led to it. */
    void (*reach_leaf)(elim_env *env, driver *self, const formula *condition);
    choice_list choices;

    map done; /* "assumption impl ex variables f" -> its result */
};

/* A simplified equivalent of f under the driver's assumption, as that is afterwards. */
const formula *driver_run(elim_env *env, driver *d, const formula *f);

/* An equivalent of "ex variables f", for a simplified f. */
const formula *driver_eliminate_block(elim_env *env, driver *d, const term_list *variables,
                                      const formula *f);

void driver_clear(driver *d);

#endif
