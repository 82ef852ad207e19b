/* Blocks from the pool never overlap, and no slab outlives its blocks. */
#include "core/base/pool.h"
#include "tests/unit/check.h"

#include <string.h>

typedef struct block {
    unsigned char *bytes;
    size_t size;
    uint16_t place;
} block;

static void give_back(object_pool *p, block *b, unsigned char filling)
{
    CHECK(b->bytes[0] == filling && !memcmp(b->bytes, b->bytes + 1, b->size - 1));
    pool_give_back(p, b->bytes, b->place);
    b->bytes = NULL;
}

int main(void)
{
    static block blocks[20000];
    object_pool p = {0};
    for (int round = 0; round < 200000; round++) {
        size_t i = (size_t)check_random(0, ARRAY_LENGTH(blocks) - 1);
        block *b = &blocks[i];
        if (b->bytes) {
            give_back(&p, b, (unsigned char)i);
            continue;
        }
        b->size = (size_t)check_random(1, 300);
        b->bytes = memset(pool_take(&p, b->size, &b->place), (unsigned char)i, b->size);
        CHECK((uintptr_t)b->bytes % sizeof(void *) == 0);
    }
    for (size_t i = 0; i < ARRAY_LENGTH(blocks); i++)
        if (blocks[i].bytes)
            give_back(&p, &blocks[i], (unsigned char)i);
    for (size_t i = 0; i < POOL_SIZE_CLASSES; i++)
        CHECK(!p.with_room[i]);
    return check_status();
}
