/* Floor terms: making them, estimating them, and reading atoms that have them. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_CONSTRAINTS_FLOORS_H
#define ELIM_THEORIES_PASF_NUMERIC_CONSTRAINTS_FLOORS_H

#include "theories/pasf/numeric/constraints/point.h"

bool poly_has_floor(const poly *p);
bool formula_has_floor(const formula *f);

/* The floor of e/d for d > 0, with at most one new floor term, whose coefficients are reduced. */
const poly *floor_make(elim_env *env, const poly *e, const fmpz_t d);

/* e - d*div(e, d), for the floor term div(e, d). */
const poly *floor_remainder(elim_env *env, const term *floor);

/* An equivalent of "p r 0" for an order relation, without the floor terms that cost nothing to
 * remove. */
const formula *floor_atom(elim_env *env, relation r, const poly *p);

/* slope + low <= denominator * p <= slope + high, and the slope has no floor term or constant. */
typedef struct estimate {
    const poly *slope;
    fmpz denominator, low, high;
} estimate;

estimate floor_estimate(elim_env *env, const poly *p);
void estimate_clear(estimate *e);

/* "p >= 0" says low <= mod(e, d) <= high, for the floor term div(e, d). */
typedef struct residue_range {
    const term *floor;
    fmpz low, high;
} residue_range;

/* `floor` is NULL if p has not that shape. */
residue_range floor_residue_range(elim_env *env, const poly *p);
void residue_range_clear(residue_range *range);

/* The range as congruences, or NULL (which is no failure) if that takes more than `most`. */
const formula *residue_range_list(elim_env *env, const residue_range *range, size_t most);

/* The atom in terms of inequalities "p >= 0", each rewritten. */
typedef const formula *(*inequality_rewriter)(elim_env *env, const poly *p, void *context);
const formula *floor_map_inequalities(elim_env *env, const formula *atom,
                                      inequality_rewriter rewrite, void *context);

#endif
