#include "core/base/map.h"

#include "core/base/memory.h"

/* Up to this many entries are searched in order, without slots. */
enum {
    SMALL_MAP = 8
};

/* The slot that holds the key, or the empty one where it belongs. */
static uint32_t *slot_of(const map *m, const void *key)
{
    size_t mask = 2 * m->capacity - 1;
    size_t i = (size_t)((uintptr_t)key * UINT64_C(0x9e3779b97f4a7c15) >> 32) & mask;
    while (m->slots[i] && m->entries[m->slots[i] - 1].key != key)
        i = (i + 1) & mask;
    return &m->slots[i];
}

static void grow(map *m)
{
    m->capacity = m->capacity ? 2 * m->capacity : SMALL_MAP;
    m->entries = memory_resize(m->entries, m->capacity, sizeof *m->entries);
    if (m->capacity == SMALL_MAP)
        return;
    free(m->slots);
    m->slots = memory_new(2 * m->capacity, sizeof *m->slots);
    for (size_t i = 0; i < m->count; i++)
        *slot_of(m, m->entries[i].key) = (uint32_t)(i + 1);
}

map_entry *map_find(const map *m, const void *key)
{
    if (m->slots) {
        uint32_t slot = *slot_of(m, key);
        return slot ? &m->entries[slot - 1] : NULL;
    }
    for (size_t i = 0; i < m->count; i++)
        if (m->entries[i].key == key)
            return &m->entries[i];
    return NULL;
}

map_entry *map_enter(map *m, const void *key)
{
    map_entry *entry = map_find(m, key);
    if (entry)
        return entry;
    if (m->count == m->capacity)
        grow(m);
    if (m->slots)
        *slot_of(m, key) = (uint32_t)(m->count + 1);
    m->entries[m->count] = (map_entry){.key = key};
    return &m->entries[m->count++];
}

const void *map_get(const map *m, const void *key)
{
    const map_entry *entry = map_find(m, key);
    return entry ? entry->value : NULL;
}

void map_put(map *m, const void *key, const void *value)
{
    map_enter(m, key)->value = value;
}

bool map_add(map *m, const void *key)
{
    size_t before = m->count;
    map_enter(m, key);
    return m->count > before;
}

bool map_has(const map *m, const void *key)
{
    return map_find(m, key) != NULL;
}

void map_clear(map *m)
{
    free(m->entries);
    free(m->slots);
    *m = (map){0};
}
