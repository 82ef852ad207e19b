/* What rlopt is in every context: its arguments and the shapes of its result. */
#ifndef ELIM_CORE_SESSION_PROGRAMME_H
#define ELIM_CORE_SESSION_PROGRAMME_H

#include "core/logic/optimum.h"
#include "core/session/command.h"

#define PROGRAMME_PARAMETERS                                                                       \
    {                                                                                              \
        {"constraints", PARAMETER_CONJUNCTION, false}, {"objective", PARAMETER_TERMS, false},      \
        {                                                                                          \
            "parameters", PARAMETER_VARIABLES, true                                                \
        }                                                                                          \
    }

/* `project` is as in a programme. */
const value *programme_run(const invocation *call, projector project);

#endif
