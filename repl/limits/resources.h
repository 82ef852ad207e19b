/* How much stack and memory the process may use. */
#ifndef ELIM_REPL_LIMITS_RESOURCES_H
#define ELIM_REPL_LIMITS_RESOURCES_H

#include <stddef.h>

/* Enlarges the main thread's stack where that is possible, and returns what a command may use. */
size_t resources_claim_stack(void);

/* Half of the least of the machine's memory, the container's and the address space; 0 if unknown.
 */
size_t resources_default_memory(void);

#endif
