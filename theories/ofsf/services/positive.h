/* Taking all variables to be positive. */
#ifndef ELIM_THEORIES_OFSF_SERVICES_POSITIVE_H
#define ELIM_THEORIES_OFSF_SERVICES_POSITIVE_H

#include "core/session/command.h"

/* f with its quantifiers ranging over the positive numbers, and their blocks kept together. */
const formula *positive_restrict(elim_env *env, const formula *f);

/* That the free variables of f are positive. */
const formula *positive_parameters(elim_env *env, const formula *f);

/* What rlqea gives. */
const value *answers_value(const invocation *call, const formula *f, const formula *assumption);

#endif
