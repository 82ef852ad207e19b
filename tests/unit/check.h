/* The unit tests' harness: CHECK what must hold, and end main with "return check_status();". */
#ifndef ELIM_TESTS_UNIT_CHECK_H
#define ELIM_TESTS_UNIT_CHECK_H

#include "core/algebra/number.h"

#include <stdio.h>

static size_t checks_made, checks_failed;

static inline bool check_that(bool holds, const char *condition, const char *file, int line)
{
    checks_made++;
    if (!holds && checks_failed++ < 20)
        fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
    return holds;
}

#define CHECK(...) check_that((__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)

/* A number from `low` to `high`, the same in every run. */
static inline slong check_random(slong low, slong high)
{
    static uint64_t draws;
    return low + (slong)(hash_mix(1, ++draws) % (uint64_t)(high - low + 1));
}

static inline int check_status(void)
{
    flint_cleanup_master();
    return checks_made == 0 || checks_failed > 0;
}

#endif
