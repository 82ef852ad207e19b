/* The number of integer points in a polytope whose faces move with parameters. */
#ifndef ELIM_THEORIES_PASF_COUNT_BARVINOK_H
#define ELIM_THEORIES_PASF_COUNT_BARVINOK_H

#include "theories/pasf/count/cases.h"
#include "theories/pasf/numeric/constraints/system.h"

/* Appends summands that add up to `sign` times that number where the guard holds, and to 0
 * elsewhere. Each row of the system is an inequality with an unknown, and together they bound the
 * unknowns that they have. */
void barvinok_count(elim_env *env, const linear_system *s, int sign, const formula *guard,
                    case_list *summands);

#endif
