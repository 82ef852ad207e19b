/* The heap of immutable shared objects: terms, polynomials, formulas and values.
 *
 * The heap owns them. Code passes plain const pointers and frees nothing. Objects die only in
 * heap_collect, which the session calls between statements. A long loop may also collect:
 *
 *     heap_scope scope = heap_open(env);
 *     while (...) {
 *         result = step(env, result);
 *         if (heap_due(env, &scope)) {
 *             heap_keep(env, result);
 *             heap_collect(env, &scope);
 *         }
 *     }
 *
 * Only objects made since heap_open can die, so what the callers hold is safe: an immutable object
 * never points to a younger one. The loop must keep every younger object that it, or a cache it
 * has filled (a map, a solver), will use again. A scope needs no closing. */
#ifndef ELIM_CORE_BASE_HEAP_H
#define ELIM_CORE_BASE_HEAP_H

#include "core/base/map.h"
#include "core/base/memory.h"
#include "core/base/pool.h"
#include "core/base/text.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct elim_env elim_env;
typedef struct object object;

typedef struct object_type {
    void (*keep_parts)(elim_env *env, const object *self); /* heap_keep on each; may be NULL */
    void (*finish)(object *self);                          /* frees what it owns; may be NULL */
} object_type;

/* The first member of everything on the heap. */
struct object {
    const object_type *type;
    object *next_in_bucket;
    uint64_t size : 48, place : 16; /* the latter is the pool's */
    uint32_t hash;                  /* of the structure, never of an address */
    uint32_t position : 30, shared : 1, reached : 1;
};

typedef struct heap {
    VECTOR(object *) objects; /* oldest first */
    VECTOR(const object *) kept;
    object **buckets;
    size_t bucket_count, shared_count;
    size_t bytes;
    object_pool pool;
    map memo; /* see heap_remember */
    size_t memo_weight;
} heap;

/* A zeroed object of `size` bytes, header included. */
void *heap_new(elim_env *env, const object_type *type, size_t size);

/* Counts memory that the object owns elsewhere towards the next collection. */
void heap_add_weight(elim_env *env, object *owner, size_t bytes);

/* Hash-consing: search the chain from heap_bucket, and on a miss call heap_new_shared. */
const object *heap_bucket(const elim_env *env, uint32_t hash);
void *heap_new_shared(elim_env *env, const object_type *type, size_t size, uint32_t hash);

static inline uint32_t hash_mix(uint32_t hash, uint64_t word)
{
    uint64_t mixed = (word ^ ((uint64_t)hash << 32 | hash)) * UINT64_C(0x9e3779b97f4a7c15);
    return (uint32_t)((mixed ^ mixed >> 29) * UINT64_C(0xbf58476d1ce4e5b9) >> 32);
}

/* Moves the text to the heap and leaves t empty. The string lasts until the next collection. */
const char *heap_string(elim_env *env, text *t);

typedef struct heap_scope {
    size_t first;     /* the position of the first object that may die */
    size_t base;      /* bytes on the heap when the scope was opened */
    size_t threshold; /* bytes at which the next collection pays */
} heap_scope;

heap_scope heap_open(const elim_env *env);
bool heap_due(const elim_env *env, const heap_scope *scope);

/* The same where older objects are kept too, so that a collection costs as much as they do. */
bool heap_due_with_roots(const elim_env *env, const heap_scope *scope);

void heap_keep(elim_env *env, const void *kept); /* for the next collection; NULL is ignored */
void map_keep_keys(elim_env *env, const map *m);
void heap_collect(elim_env *env, heap_scope *scope);

/* Notes the value of a dear function for the rest of the command; `memo` then maps the key to it.
 * Collections keep both, and an aside notes nothing, so what is found there, and hence the work
 * that is saved, depends on neither. All is forgotten when the weights (in summands) grow too
 * large. */
void heap_remember(elim_env *env, const void *key, const void *value, size_t weight);
void heap_forget(heap *h);

void heap_clear(heap *h);

#endif
