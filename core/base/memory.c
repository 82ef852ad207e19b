#include "core/base/memory.h"

#include <stdint.h>
#include <string.h>

enum {
    INSERTION_SORT_MAX = 8,
    SMALL_SORT_BYTES = 512
};

static void *checked(void *block)
{
    if (!block)
        abort();
    return block;
}

void *memory_new(size_t count, size_t size)
{
    return checked(calloc(MAX(count, 1), MAX(size, 1)));
}

void *memory_resize(void *block, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes))
        abort();
    return checked(realloc(block, MAX(bytes, 1)));
}

void *memory_copy(const void *block, size_t count, size_t size)
{
    void *copy = memory_resize(NULL, count, size);
    if (count > 0)
        memcpy(copy, block, count * size);
    return copy;
}

char *memory_copy_string(const char *string)
{
    return memory_copy(string, strlen(string) + 1, 1);
}

void *vector_grow(void *items, size_t *capacity, size_t wanted, size_t size)
{
    *capacity = MAX(MAX(wanted, 2 * *capacity), 8);
    return memory_resize(items, *capacity, size);
}

typedef struct sorter {
    size_t size;
    comparison compare;
    void *context;
    char *spare; /* room for half the items, and at least one */
} sorter;

static void insertion_sort(const sorter *s, char *items, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        char *item = items + i * s->size, *place = item;
        while (place > items && s->compare(place - s->size, item, s->context) > 0)
            place -= s->size;
        if (place != item) {
            memcpy(s->spare, item, s->size);
            memmove(place + s->size, place, (size_t)(item - place));
            memcpy(place, s->spare, s->size);
        }
    }
}

static void merge_sort(const sorter *s, char *items, size_t count)
{
    if (count <= INSERTION_SORT_MAX) {
        insertion_sort(s, items, count);
        return;
    }
    size_t half = count / 2;
    char *right = items + half * s->size, *end = items + count * s->size;
    merge_sort(s, items, half);
    merge_sort(s, right, count - half);
    if (s->compare(right - s->size, right, s->context) <= 0)
        return;
    char *left = memcpy(s->spare, items, half * s->size), *left_end = left + half * s->size;
    for (char *out = items; left < left_end; out += s->size) {
        char **next = right < end && s->compare(left, right, s->context) > 0 ? &right : &left;
        memcpy(out, *next, s->size);
        *next += s->size;
    }
}

void memory_sort(void *items, size_t count, size_t size, comparison compare, void *context)
{
    if (count < 2)
        return;
    _Alignas(max_align_t) char small[SMALL_SORT_BYTES];
    sorter s = {size, compare, context, small};
    if (count / 2 * size > sizeof small)
        s.spare = memory_resize(NULL, count / 2, size);
    merge_sort(&s, items, count);
    if (s.spare != small)
        free(s.spare);
}
