#include "repl/limits/resources.h"

#include "core/base/memory.h"

#include <fcntl.h>
#include <stdint.h>
#include <sys/resource.h>
#include <unistd.h>

/* Linux keeps at least 128 MiB free below the main stack, whatever the limit was at the start. */
#define WANTED_STACK ((rlim_t)120 << 20)

size_t resources_claim_stack(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) != 0)
        return 1 << 20;
#ifdef __linux__
    struct rlimit raised = {MIN(WANTED_STACK, limit.rlim_max), limit.rlim_max};
    if (limit.rlim_cur < raised.rlim_cur && setrlimit(RLIMIT_STACK, &raised) == 0)
        limit = raised;
#endif
    /* The rest is for the arguments, the environment, and FLINT's and isl's own recursions. */
    return (size_t)MIN(limit.rlim_cur, WANTED_STACK) / 4 * 3;
}

/* The number in a control group's file; UINT64_MAX if there is none. */
static uint64_t read_limit(const char *path)
{
    char digits[32] = "";
    int file = open(path, O_RDONLY);
    if (file < 0)
        return UINT64_MAX;
    uint64_t limit = read(file, digits, sizeof digits - 1) > 0 ? strtoull(digits, NULL, 10) : 0;
    close(file);
    return limit ? limit : UINT64_MAX;
}

size_t resources_default_memory(void)
{
    long pages = sysconf(_SC_PHYS_PAGES);
    uint64_t limits[] = {
        pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) : UINT64_MAX,
        read_limit("/sys/fs/cgroup/memory.max"),
        read_limit("/sys/fs/cgroup/memory/memory.limit_in_bytes"),
    };
    struct rlimit space;
    uint64_t least = getrlimit(RLIMIT_AS, &space) == 0 ? space.rlim_cur : UINT64_MAX;
    for (size_t i = 0; i < ARRAY_LENGTH(limits); i++)
        least = MIN(least, limits[i]);
    return least == UINT64_MAX ? 0 : (size_t)(MIN(least, SIZE_MAX) >> 21 << 20);
}
