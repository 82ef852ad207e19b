/* Tarski's method, for teaching: the signs of polynomials at each other's roots follow from
 * derivatives and remainders alone, and no root is ever computed. */
#ifndef ELIM_THEORIES_OFSF_TARSKI_TARSKI_H
#define ELIM_THEORIES_OFSF_TARSKI_TARSKI_H

#include "core/session/command.h"

/* An eliminator. Past the limits in cases.h and system.h it fails, and points to rlqe. */
const formula *tarski_eliminate(elim_env *env, const theory *self, const formula *f,
                                const formula *assumption);

extern const command saturate_command, tarskitable_command, rltarski_command;

#endif
