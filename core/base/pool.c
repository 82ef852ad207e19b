#include "core/base/pool.h"

#include "core/base/memory.h"

#include <stdbool.h>

/* AddressSanitizer is to see each object on its own. */
#if defined(__SANITIZE_ADDRESS__)
#define USES_SLABS 0
#elif defined(__has_feature)
#define USES_SLABS (!__has_feature(address_sanitizer))
#else
#define USES_SLABS 1
#endif

enum {
    GRAIN = 8,
    SLAB_BYTES = 16 << 10
};

/* The blocks follow it. A block's place is its distance from here, and 0 for one from malloc. */
struct slab {
    slab *previous, *next; /* among those of its class with room */
    void *returned;        /* a chain through the blocks' first words */
    size_t size_class, taken;
    size_t untouched; /* the place of the first block that has never been taken */
};

static bool has_room(const slab *s)
{
    return s->returned || s->untouched + GRAIN * s->size_class <= SLAB_BYTES;
}

static void link_slab(object_pool *p, slab *s)
{
    s->previous = NULL;
    s->next = p->with_room[s->size_class];
    if (s->next)
        s->next->previous = s;
    p->with_room[s->size_class] = s;
}

static void unlink_slab(object_pool *p, const slab *s)
{
    *(s->previous ? &s->previous->next : &p->with_room[s->size_class]) = s->next;
    if (s->next)
        s->next->previous = s->previous;
}

void *pool_take(object_pool *p, size_t size, uint16_t *place)
{
    *place = 0;
    if (!USES_SLABS || size > (size_t)GRAIN * (POOL_SIZE_CLASSES - 1))
        return memory_resize(NULL, 1, size);
    size_t size_class = (MAX(size, 1) + GRAIN - 1) / GRAIN;
    slab *s = p->with_room[size_class];
    if (!s) {
        s = memory_resize(NULL, 1, SLAB_BYTES);
        *s = (slab){.size_class = size_class, .untouched = sizeof *s};
        link_slab(p, s);
    }
    void *block = s->returned;
    if (block) {
        s->returned = *(void **)block;
    } else {
        block = (char *)s + s->untouched;
        s->untouched += GRAIN * size_class;
    }
    s->taken++;
    if (!has_room(s))
        unlink_slab(p, s);
    *place = (uint16_t)((char *)block - (char *)s);
    return block;
}

void pool_give_back(object_pool *p, void *block, uint16_t place)
{
    if (place == 0) {
        free(block);
        return;
    }
    slab *s = (slab *)((char *)block - place);
    if (!has_room(s))
        link_slab(p, s);
    *(void **)block = s->returned;
    s->returned = block;
    if (--s->taken == 0) {
        unlink_slab(p, s);
        free(s);
    }
}
