/* Projection of a conjunction of literals, with floor terms in the result. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_PROJECTION_PROJECT_H
#define ELIM_THEORIES_PASF_NUMERIC_PROJECTION_PROJECT_H

#include "core/logic/solver.h"
#include "theories/pasf/numeric/constraints/point.h"

/* What a projection is equivalent to. */
typedef enum extent {
    EXTENT_WHOLE, /* "ex variables literals" */
    EXTENT_SIDES, /* at least that, with each disequation on the side where the solution is */
    EXTENT_PART,
} extent;

/* What a series of projections remembers: "integer_projector history = {0};". */
typedef struct integer_projector {
    uint64_t wasted;   /* steps that isl spent in vain */
    uint64_t retry_at; /* when other methods will have had their turn */
    extent extent;     /* of the last result */
    /* The last problem for which isl gave least points, which serve for its other cases too. */
    const formula *solved;
    bool triangular;
    poly_list least_points;
} integer_projector;

void integer_projector_clear(integer_projector *history);

/* As model_ops.project, at a solution of the literals. The result is exact where that is cheap. */
const formula *project_literals(elim_env *env, const integer_point *point,
                                const term_list *variables, const formula_list *literals,
                                fraction *witness, integer_projector *history);

/* Cheap formulas with that projection between them; the same one if it is exact. */
bool project_shadows(elim_env *env, const model *m, const term_list *variables,
                     const formula_list *literals, const formula **inner, const formula **outer);

/* The solution of a model of this theory. */
const integer_point *numeric_model_point(const model *m);

#endif
