/* A rational point that solves a conjunction of linear literals. */
#ifndef ELIM_THEORIES_LINEAR_MODEL_H
#define ELIM_THEORIES_LINEAR_MODEL_H

#include "theories/linear/constraint.h"
#include "theories/linear/linear.h"

/* The point moves once, to simple values, when a value is first asked for. Whatever it has been
 * said to satisfy by then, it still satisfies. */
typedef struct linear_model {
    model base;
    linear_domain domain;
    map terms; /* an entry's index is that of the term's coordinate; other terms are 0 */
    fmpz *numerators, denominator;
    formula_list promised; /* atoms whose truth values must stay */
    bool is_final;
} linear_model;

/* From the simplex's settled solution of the literals. */
linear_model *linear_model_new(const elim_env *env, const simplex *s, linear_domain domain,
                               const formula_list *literals);

/* Keeps the atom's truth value from changing. */
void linear_model_promise(const elim_env *env, linear_model *m, const formula *atom);

/* p's value at the point, times the point's denominator. */
void linear_model_evaluate(fmpz_t scaled, const linear_model *m, const poly *p);
int linear_model_sign(const linear_model *m, const poly *p);

/* As model_ops.project. */
const formula *linear_model_project(elim_env *env, model *self, const term_list *variables,
                                    const formula_list *literals, fraction *witness);

/* As solver_ops.project_exactly. It declines where a disequation keeps one of the variables. */
const formula *linear_project_exactly(elim_env *env, linear_domain domain,
                                      const term_list *variables, const formula_list *literals);

/* Adds the literal "p r 0", which is no disequation. Over the integers a strict one is tightened;
 * the constraints are differences, so the simplex then stays on integer points. */
void linear_assert(simplex *s, linear_domain domain, const poly *p, relation r, size_t tag);

/* Keeps all the simplex's unknowns within the domain's ends. */
void linear_assert_ends(simplex *s, linear_domain domain, size_t tag);

#endif
