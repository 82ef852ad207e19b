/* Why formulas have no common solution: unsatisfiable cores and interpolants. As in services.h, the
 * formulas are as the user sees them. */
#ifndef ELIM_CORE_LOGIC_REASONS_H
#define ELIM_CORE_LOGIC_REASONS_H

#include "core/logic/solver.h"

typedef enum core_size {
    CORE_MINIMAL, /* no member can be dropped; a notice tells if that cannot be decided */
    CORE_SMALL,   /* members are dropped while that is not much harder than the whole question */
} core_size;

/* Whether the background and the constraints have a common solution. On VERDICT_UNSAT, is_needed[i]
 * tells whether constraint i belongs to a subset that has none either. */
verdict service_core(elim_env *env, const theory *t, const formula *background,
                     const formula_list *constraints, core_size size, bool *is_needed);

/* Whether f and g have a common solution. On VERDICT_UNSAT, *interpolant is a short formula in
 * their common variables that follows from f and contradicts g (Craig 1957). Names that are not
 * among `variables` are constants of the theory; NULL stands for all names. */
verdict service_interpolate(elim_env *env, const theory *t, const formula *f, const formula *g,
                            const term_list *variables, const formula **interpolant);

#endif
