/* Projection of a conjunction of literals, with floor terms in the result. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_PROJECT_H
#define ELIM_THEORIES_PASF_NUMERIC_PROJECT_H

#include "core/logic/solver.h"
#include "theories/pasf/numeric/point.h"

/* As model_ops.project, at a solution of the literals. The result is the whole projection, up to
 * the side taken of each disequation, where that is cheap. `setbacks` counts the calls where it was
 * not; the more there are, the more is spent on it. */
const formula *project_literals(elim_env *env, const integer_point *point,
                                const term_list *variables, const formula_list *literals,
                                fraction *witness, size_t *setbacks);

/* Cheap formulas with that projection between them; the same one if it is exact. */
bool project_shadows(elim_env *env, const integer_point *point, const term_list *variables,
                     const formula_list *literals, const formula **inner, const formula **outer);

/* The solution of a model of this theory. */
const integer_point *numeric_model_point(const model *m);

#endif
