/* A hash map from pointers to pointers or indices: "map m = {0};". Entries stay in the order of
 * their insertion, so that nothing computed from a map depends on an address. */
#ifndef ELIM_CORE_BASE_MAP_H
#define ELIM_CORE_BASE_MAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct map_entry {
    const void *key;
    union {
        const void *value;
        void *data;
        size_t number;
    };
} map_entry;

typedef struct map {
    map_entry *entries;
    size_t count;
    uint32_t *slots; /* 1 + the index of an entry, or 0 */
    size_t capacity;
} map;

/* An entry's address holds until the next insertion; its index holds for good. */
map_entry *map_find(const map *m, const void *key); /* NULL if absent */
map_entry *map_enter(map *m, const void *key);      /* a new entry is zero */
const void *map_get(const map *m, const void *key); /* NULL if absent */
void map_put(map *m, const void *key, const void *value);

/* The map as a set. map_add tells whether the key is new. */
bool map_add(map *m, const void *key);
bool map_has(const map *m, const void *key);

void map_clear(map *m);

#endif
