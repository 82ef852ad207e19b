/* What the reals do with systems of equations that have finitely many complex solutions. */
#ifndef ELIM_THEORIES_OFSF_HERMITE_HERMITE_H
#define ELIM_THEORIES_OFSF_HERMITE_HERMITE_H

#include "core/session/command.h"

extern const method hermite_method;
extern const command hermite_command;

/* As theory_ops.count and theory_ops.solutions. */
bool hermite_count(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                   const formula *assumption, answer_list *found);
bool hermite_solutions(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                       size_t limit, answer_list *found);

#endif
