/* The commands that find and check proofs. */
#ifndef ELIM_THEORIES_TERMS_PROOFS_COMMANDS_H
#define ELIM_THEORIES_TERMS_PROOFS_COMMANDS_H

#include "core/session/command.h"

extern const command fol_prove_command, fol_proof_command, fol_equivalence_command;

/* rlprove for a theory of truth values: `negation` has no quantifiers, and its atoms are
 * propositions, with RELATION_HOLDS or RELATION_FAILS. */
const value *prove_propositionally(const invocation *call, const formula *negation);

#endif
