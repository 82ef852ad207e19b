/* Tuning constants: budgets and thresholds that steer the work. Any value in a constant's range
 * gives a right result. A limit that users meet, such as the greatest exponent, is not one.
 *
 * They form one table, whose sections are the files tuning.def: the core's, and each theory's. A
 * source file includes the section that it needs (a header never does), and reads a constant with
 * tuned(env, NAME). "elim --param list" prints the table, and "--param NAME=VALUE" sets one. */
#ifndef ELIM_CORE_BASE_TUNING_H
#define ELIM_CORE_BASE_TUNING_H

#include "core/base/env.h"

/* The upper end of the range of a budget in steps; sums and small multiples cannot overflow. */
#define MANY_STEPS UINT64_C(1000000000000)

typedef struct tuning {
    const char *name;
    uint64_t preset, least, most;
    const char *meaning;
} tuning;

#define TUNING(name, preset, least, most, meaning)                                                 \
    static const tuning tuning_##name = {#name, (preset), (least), (most), (meaning)};

/* The constant outlives env, and the value lies in its range. */
void tuning_set(elim_env *env, const tuning *constant, uint64_t value);
uint64_t tuning_look_up(const elim_env *env, const tuning *constant);

static inline uint64_t tuning_value(const elim_env *env, const tuning *constant)
{
    return env->tuned.count == 0 ? constant->preset : tuning_look_up(env, constant);
}

#define tuned(env, name) tuning_value((env), &tuning_##name)

#endif
