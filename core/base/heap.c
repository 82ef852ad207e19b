#include "core/base/heap.h"

#include "core/base/env.h"

#include <string.h>

enum {
    FIRST_BUCKET_COUNT = 256,
    LOOKAHEAD = 8,
    LEAST_GARBAGE = 2 << 20
};

void *heap_new(elim_env *env, const object_type *type, size_t size)
{
    heap *h = &env->heap;
    uint16_t place;
    object *made = memset(pool_take(&h->pool, size, &place), 0, size);
    made->place = place;
    made->type = type;
    made->size = size;
    made->position = (uint32_t)h->objects.count;
    vector_push(&h->objects, made);
    h->bytes += size;
    return made;
}

void heap_add_weight(elim_env *env, object *owner, size_t bytes)
{
    owner->size += bytes;
    env->heap.bytes += bytes;
}

const object *heap_bucket(const elim_env *env, uint32_t hash)
{
    const heap *h = &env->heap;
    return h->buckets ? h->buckets[hash & (h->bucket_count - 1)] : NULL;
}

static void link_shared(heap *h, object *shared)
{
    object **bucket = &h->buckets[shared->hash & (h->bucket_count - 1)];
    shared->next_in_bucket = *bucket;
    *bucket = shared;
}

static void unlink_shared(heap *h, const object *shared)
{
    object **link = &h->buckets[shared->hash & (h->bucket_count - 1)];
    while (*link != shared)
        link = &(*link)->next_in_bucket;
    *link = shared->next_in_bucket;
    h->shared_count--;
}

static void grow_buckets(heap *h)
{
    h->bucket_count = h->bucket_count ? 4 * h->bucket_count : FIRST_BUCKET_COUNT;
    free(h->buckets);
    h->buckets = memory_new(h->bucket_count, sizeof *h->buckets);
    for (size_t i = 0; i < h->objects.count; i++)
        if (h->objects.items[i]->shared)
            link_shared(h, h->objects.items[i]);
}

void *heap_new_shared(elim_env *env, const object_type *type, size_t size, uint32_t hash)
{
    heap *h = &env->heap;
    if (h->shared_count++ >= h->bucket_count)
        grow_buckets(h);
    object *made = heap_new(env, type, size);
    made->hash = hash;
    made->shared = true;
    link_shared(h, made);
    return made;
}

const char *heap_string(elim_env *env, text *t)
{
    static const object_type string_type = {0};
    object *header = heap_new(env, &string_type, sizeof(object) + t->length + 1);
    const char *string = memcpy(header + 1, text_string(t), t->length);
    text_clear(t);
    return string;
}

/* A collection is due when the scope has doubled, so its cost is constant per object. */
static size_t next_threshold(const heap *h, size_t base)
{
    return h->bytes + MAX(h->bytes > base ? h->bytes - base : 0, LEAST_GARBAGE);
}

heap_scope heap_open(const elim_env *env)
{
    const heap *h = &env->heap;
    return (heap_scope){h->objects.count, h->bytes, next_threshold(h, h->bytes)};
}

bool heap_due(const elim_env *env, const heap_scope *scope)
{
#ifdef ELIM_STARVED /* for the soak: small input collects too, and anywhere */
    if (hash_mix(1, env->work) % 8 == 0)
        return true;
#endif
    return env->heap.bytes >= scope->threshold;
}

bool heap_due_with_roots(const elim_env *env, const heap_scope *scope)
{
    return heap_due(env, scope) &&
           (scope->base < LEAST_GARBAGE || env->heap.bytes - scope->base >= scope->base / 2);
}

void map_keep_keys(elim_env *env, const map *m)
{
    for (size_t i = 0; i < m->count; i++)
        heap_keep(env, m->entries[i].key);
}

void heap_keep(elim_env *env, const void *kept)
{
    if (kept)
        vector_push(&env->heap.kept, kept);
}

static void destroy(heap *h, object *dead)
{
    if (dead->type->finish)
        dead->type->finish(dead);
    pool_give_back(&h->pool, dead, (uint16_t)dead->place);
}

/* Breadth first, so that the objects to come are known and can be fetched meanwhile. */
static void mark_kept(elim_env *env, size_t first)
{
    heap *h = &env->heap;
    while (h->kept.count > 0) {
        size_t layer = h->kept.count;
        for (size_t i = 0; i < layer; i++) {
            if (i + 2 * LOOKAHEAD < layer)
                __builtin_prefetch(h->kept.items[i + 2 * LOOKAHEAD]);
            const object *next = h->kept.items[i];
            if (next->position < first || next->reached)
                continue;
            ((object *)next)->reached = true;
            if (next->type->keep_parts)
                next->type->keep_parts(env, next);
        }
        h->kept.count -= layer;
        memmove(h->kept.items, h->kept.items + layer, h->kept.count * sizeof *h->kept.items);
    }
}

/* On a large heap, a sweep waits for memory: for each object, and for the bucket of a dead one. */
static void fetch_ahead(const heap *h, size_t position)
{
    if (position + 2 * LOOKAHEAD >= h->objects.count)
        return;
    __builtin_prefetch(h->objects.items[position + 2 * LOOKAHEAD]);
    const object *soon = h->objects.items[position + LOOKAHEAD];
    if (soon->shared && !soon->reached)
        __builtin_prefetch(&h->buckets[soon->hash & (h->bucket_count - 1)]);
}

void heap_forget(heap *h)
{
    map_clear(&h->memo);
    h->memo_weight = 0;
}

void heap_remember(elim_env *env, const void *key, const void *value, size_t weight)
{
    enum {
        MOST_REMEMBERED = 100000
    };
    if (env->asides.count > 0)
        return;
    if (env->heap.memo_weight > MOST_REMEMBERED)
        heap_forget(&env->heap);
    env->heap.memo_weight += weight;
    map_put(&env->heap.memo, key, value);
}

void heap_collect(elim_env *env, heap_scope *scope)
{
    heap *h = &env->heap;
    for (size_t i = 0; i < h->memo.count; i++) {
        heap_keep(env, h->memo.entries[i].key);
        heap_keep(env, h->memo.entries[i].value);
    }
    mark_kept(env, scope->first);
    size_t survivors = scope->first;
    for (size_t i = scope->first; i < h->objects.count; i++) {
        object *candidate = h->objects.items[i];
        fetch_ahead(h, i);
        if (candidate->reached) {
            candidate->reached = false;
            candidate->position = (uint32_t)survivors;
            h->objects.items[survivors++] = candidate;
            continue;
        }
        if (candidate->shared)
            unlink_shared(h, candidate);
        h->bytes -= candidate->size;
        destroy(h, candidate);
    }
    h->objects.count = survivors;
    scope->threshold = next_threshold(h, scope->base);
}

void heap_clear(heap *h)
{
    for (size_t i = 0; i < h->objects.count; i++) {
        fetch_ahead(h, i);
        destroy(h, h->objects.items[i]);
    }
    vector_clear(&h->objects);
    vector_clear(&h->kept);
    heap_forget(h);
    free(h->buckets);
    *h = (heap){0};
}
