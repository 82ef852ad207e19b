/* Redlog's variants of elimination over the reals, for the context's table. */
#ifndef ELIM_THEORIES_OFSF_SERVICES_SERVICES_H
#define ELIM_THEORIES_OFSF_SERVICES_SERVICES_H

#include "core/session/command.h"

extern const command rlgqe_command, rlgqea_command, rlposgqe_command, rlposgqea_command,
    rlqeg_command, rlgentheo_command, rllqe_command, rlposqe_command, rlposqea_command,
    rldecdeg_command, rldecdeg1_command, rlqepcad_command, rlslfq_command;

#endif
