#include "core/base/heap.h"

#include "core/base/env.h"

#include <string.h>

enum {
    FIRST_BUCKET_COUNT = 256,
    LEAST_GARBAGE = 2 << 20
};

void *heap_new(elim_env *env, const object_type *type, size_t size)
{
    heap *h = &env->heap;
    object *made = memset(memory_resize(NULL, 1, size), 0, size);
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
    return env->heap.bytes >= scope->threshold;
}

void heap_keep(elim_env *env, const void *kept)
{
    if (kept)
        vector_push(&env->heap.kept, kept);
}

static void destroy(object *dead)
{
    if (dead->type->finish)
        dead->type->finish(dead);
    free(dead);
}

void heap_collect(elim_env *env, heap_scope *scope)
{
    heap *h = &env->heap;
    while (h->kept.count > 0) {
        const object *next = vector_pop(&h->kept);
        if (next->position < scope->first || next->reached)
            continue;
        h->objects.items[next->position]->reached = true;
        if (next->type->keep_parts)
            next->type->keep_parts(env, next);
    }
    size_t survivors = scope->first;
    for (size_t i = scope->first; i < h->objects.count; i++) {
        object *candidate = h->objects.items[i];
        if (candidate->reached) {
            candidate->reached = false;
            candidate->position = (uint32_t)survivors;
            h->objects.items[survivors++] = candidate;
            continue;
        }
        if (candidate->shared)
            unlink_shared(h, candidate);
        h->bytes -= candidate->size;
        destroy(candidate);
    }
    h->objects.count = survivors;
    scope->threshold = next_threshold(h, scope->base);
}

void heap_clear(heap *h)
{
    for (size_t i = 0; i < h->objects.count; i++)
        destroy(h->objects.items[i]);
    vector_clear(&h->objects);
    vector_clear(&h->kept);
    free(h->buckets);
    *h = (heap){0};
}
