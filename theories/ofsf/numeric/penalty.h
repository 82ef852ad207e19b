/* How far a point is from satisfying a formula, roughly and quickly: in fixed point, along one axis
 * at a time. This only guides a search, and decides nothing. */
#ifndef ELIM_THEORIES_OFSF_NUMERIC_PENALTY_H
#define ELIM_THEORIES_OFSF_NUMERIC_PENALTY_H

#include "core/logic/formula.h"

/* Coordinates, values and penalties count in units of 2^-FRACTION_BITS. */
#define FRACTION_BITS 20

/* A part of the formula. An atom has its polynomial on the current line. */
typedef struct gauge {
    const formula *formula;
    struct gauge *parts;
    size_t *places; /* of the variables of an atom, power by power */
    fmpz *line;
    size_t degree; /* on the line */
} gauge;

/* `places` maps the variables to the indices of their coordinates. */
gauge gauge_new(elim_env *env, const formula *f, const map *places);
void gauge_clear(gauge *self);

/* Chooses the line through the point along that axis. */
void gauge_restrict(elim_env *env, gauge *self, const fmpz *point, size_t axis);

typedef struct penalty {
    uint64_t amount; /* 0 where the formula seems to hold */
    bool violated;   /* by more than equations */
} penalty;

/* At the point of the line with that coordinate. The equations in the cheapest way to satisfy the
 * formula are appended, unless the list is NULL. */
penalty gauge_read(const gauge *self, const fmpz_t x, formula_list *equations);

#endif
