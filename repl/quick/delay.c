#include "repl/quick/delay.h"

#include <dlfcn.h>
#include <stdio.h>

static void *library;

void *delay_resolve(const char *name)
{
    if (!library)
        library = dlopen(delay_library_name, RTLD_LAZY);
    void *function = library ? dlsym(library, name) : NULL;
    if (!function) {
        fprintf(stderr, "elim: FLINT cannot be loaded: %s\n", dlerror());
        abort();
    }
    return function;
}

FLINT_OWN(flint_cleanup_master);

void flint_cleanup_master(void)
{
    if (library)
        flint_own_flint_cleanup_master();
}
