/* Allocation that never returns NULL, and growable arrays. The memory budget in env.h stops a
 * computation long before the machine runs out; if it does run out, the process aborts. */
#ifndef ELIM_CORE_BASE_MEMORY_H
#define ELIM_CORE_BASE_MEMORY_H

#include <stddef.h>
#include <stdlib.h>

#define ARRAY_LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif

/* Release the results with free(). memory_new fills with zero bytes. */
void *memory_new(size_t count, size_t size);
void *memory_resize(void *block, size_t count, size_t size);
void *memory_copy(const void *block, size_t count, size_t size);
char *memory_copy_string(const char *string);

/* qsort that is stable, takes a context and accepts an empty array. */
typedef int (*comparison)(const void *left, const void *right, void *context);
void memory_sort(void *items, size_t count, size_t size, comparison compare, void *context);

/* A growable array: "VECTOR(int) numbers = {0};". The macros evaluate `vector` more than once,
 * and `item` must not itself change that vector. */
#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type takes none */                   \
        size_t count, capacity;                                                                    \
    }

#define vector_reserve(vector, wanted)                                                             \
    ((vector)->capacity < (wanted)                                                                 \
         ? (void)((vector)->items = vector_grow((vector)->items, &(vector)->capacity, (wanted),    \
                                                sizeof *(vector)->items))                          \
         : (void)0)
#define vector_push(vector, ...)                                                                   \
    (vector_reserve(vector, (vector)->count + 1),                                                  \
     (vector)->items[(vector)->count] = (__VA_ARGS__), (void)(vector)->count++)
#define vector_pop(vector) ((vector)->items[--(vector)->count])
#define vector_last(vector) ((vector)->items[(vector)->count - 1])
#define vector_sort(vector, compare, context)                                                      \
    memory_sort((vector)->items, (vector)->count, sizeof *(vector)->items, (compare), (context))
#define vector_clear(vector)                                                                       \
    (free((vector)->items), (vector)->items = NULL,                                                \
     (void)((vector)->count = (vector)->capacity = 0))

void *vector_grow(void *items, size_t *capacity, size_t wanted, size_t size);

#endif
