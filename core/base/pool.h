/* Memory for the heap's objects: "object_pool p = {0};". Small blocks of one size share a slab. A
 * sweep frees every other block, and malloc is slow to find and join such holes in a large heap. */
#ifndef ELIM_CORE_BASE_POOL_H
#define ELIM_CORE_BASE_POOL_H

#include <stddef.h>
#include <stdint.h>

#define POOL_SIZE_CLASSES 33 /* in steps of 8 bytes */

typedef struct slab slab;

typedef struct object_pool {
    slab *with_room[POOL_SIZE_CLASSES];
} object_pool;

/* A block that is aligned for pointers. Giving it back takes the `place` that is set here. */
void *pool_take(object_pool *p, size_t size, uint16_t *place);

/* An empty slab is freed at once, so that resident memory falls after a large computation. */
void pool_give_back(object_pool *p, void *block, uint16_t place);

#endif
