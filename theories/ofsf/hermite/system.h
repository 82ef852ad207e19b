/* The equations that a formula implies, in subsystems that share no unknown, and what is known of
 * their solutions. All that is found is kept, so work that a quota has cut short is taken up. */
#ifndef ELIM_THEORIES_OFSF_HERMITE_SYSTEM_H
#define ELIM_THEORIES_OFSF_HERMITE_SYSTEM_H

#include "core/algebra/groebner_finite.h"
#include "core/algebra/groebner_system.h"
#include "core/logic/formula.h"

/* The quotient on a segment, or the tensor product of several. */
typedef struct algebra {
    term_list variables;
    poly_list basis;
    quotient *quotient;
    map products;                   /* another algebra -> the product with it */
    map represented;                /* see algebra_represent */
    VECTOR(conditional_rank) ranks; /* of Hermite's form, at the points so far */
} algebra;

typedef struct subsystem {
    term_list variables;
    poly_list equations;
    segment *plain, *saturated; /* NULL until they are needed */
} subsystem;

typedef struct equation_system {
    term_list parameters;
    VECTOR(subsystem) parts;
    poly_list nonzero;   /* what the formula's conjuncts keep from vanishing */
    const formula *rest; /* the formula without those conjuncts that are just the equations */
    map algebras;        /* segment -> algebra */
} equation_system;

/* For a positive quantifier-free formula. False, which is no failure, if a subsystem has fewer
 * equations than unknowns; the system is to be cleared all the same. */
bool equation_system_init(elim_env *env, equation_system *self, const term_list *unknowns,
                          const formula *body);
void equation_system_clear(equation_system *self);

/* The root of a subsystem's tree of segments. Saturation removes the solutions at which one of
 * `nonzero` vanishes, at the price of more variables. NULL after a failure, or if there is nothing
 * to saturate by. */
segment *system_segment(elim_env *env, equation_system *self, size_t part, bool saturated);

/* NULL if quotient_new gives that. */
algebra *system_algebra(elim_env *env, equation_system *self, const segment *s);
algebra *system_product(elim_env *env, equation_system *self, algebra *a, algebra *b);

/* quotient_represent, remembered; and without p, quotient_characteristic over 1. */
fraction algebra_represent(elim_env *env, algebra *a, const poly *t, const poly *p, const term *x);

#endif
