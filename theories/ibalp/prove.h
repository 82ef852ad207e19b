/* Resolution proofs in propositional logic. */
#ifndef ELIM_THEORIES_IBALP_PROVE_H
#define ELIM_THEORIES_IBALP_PROVE_H

#include "core/session/command.h"

extern const command ibalp_prove_command;

#endif
