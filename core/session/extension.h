/* A context may lend its theory to another one for formulas with floor and ceiling (context.h).
 * These give the theory that is to serve: that one, or the session's own, which may be NULL. */
#ifndef ELIM_CORE_SESSION_EXTENSION_H
#define ELIM_CORE_SESSION_EXTENSION_H

#include "core/session/command.h"

const theory *extension_for_formula(const session *s, const formula *f);
const theory *extension_for_call(const command *c, const invocation *call);

#endif
