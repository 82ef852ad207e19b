/* Short formulas in the signs of given polynomials that are true on some rows of a table of signs
 * and false on the others. Sign vectors that are not in the table do not matter. */
#ifndef ELIM_THEORIES_OFSF_CELLS_SYNTHESIS_H
#define ELIM_THEORIES_OFSF_CELLS_SYNTHESIS_H

#include "core/logic/formula.h"

typedef struct sign_table {
    const poly_list *columns; /* the lighter first */
    size_t row_count;
    signed char *signs; /* row by row, each followed by its truth (0 or 1) */
} sign_table;

/* No two rows differ in their truth alone. `previous` is NULL, or a formula over the columns that
 * is nearly right: it is mended, and kept unless a new one is shorter. `effort` counts the passes
 * over the table that are spent on looking for a new one. */
const formula *synthesise(elim_env *env, const sign_table *table, const formula *previous,
                          size_t effort);

#endif
