/* Runs isl under env's budget. isl cannot poll, but it counts operations and can be aborted: a
 * quota becomes a limit on operations, which keeps results deterministic, and during a long job a
 * second thread watches for Ctrl-C and the limits on time and memory. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_CONSTRAINTS_WATCHDOG_H
#define ELIM_THEORIES_PASF_NUMERIC_CONSTRAINTS_WATCHDOG_H

#include "core/base/env.h"

#include <isl/ctx.h>

/* Tells whether it finished. It frees its isl objects, and may be started a second time. */
typedef bool (*isl_job)(isl_ctx *context, void *data);

/* False after a failure. `cells` is the size of the job's matrix, by which its work is weighed. */
bool watchdog_run(elim_env *env, isl_job job, void *data, size_t cells);

#endif
