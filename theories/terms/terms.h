/* The contexts whose objects are first-order terms, and what they offer to other theories: terms as
 * syntax, substitutions, the unifier, and the commands for them. */
#ifndef ELIM_THEORIES_TERMS_TERMS_H
#define ELIM_THEORIES_TERMS_TERMS_H

#include "theories/terms/proofs/commands.h"
#include "theories/terms/unification/commands.h"
#include "theories/terms/unification/substitution.h"
#include "theories/terms/unification/unify.h"

extern const context_declaration talp_context, fol_context;

#endif
