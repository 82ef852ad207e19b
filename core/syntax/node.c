#include "core/syntax/node.h"

#include <string.h>

static void keep_parts(elim_env *env, const object *self)
{
    const node *n = (const node *)self;
    heap_keep(env, n->name);
    heap_keep(env, n->number);
    for (size_t i = 0; i < n->count; i++)
        heap_keep(env, n->parts[i]);
}

static const object_type node_type = {.keep_parts = keep_parts};

const node *node_new(elim_env *env, const node *head, const node *const *parts)
{
    for (size_t i = 0; i < head->count; i++)
        if (!parts[i])
            return NULL;
    size_t size = sizeof(node) + head->count * sizeof *parts;
    size_t string_size = head->string ? strlen(head->string) + 1 : 0;
    node *n = heap_new(env, &node_type, size + string_size);
    n->kind = head->kind;
    n->variant = head->variant;
    n->offset = head->offset;
    n->name = head->name;
    n->number = head->number;
    n->count = head->count;
    for (size_t i = 0; i < n->count; i++)
        n->parts[i] = parts[i];
    if (head->string)
        n->string = memcpy((char *)n + size, head->string, string_size);
    return n;
}

bool node_is_named(const node *n, node_kind kind, const char *name)
{
    return n->kind == kind && strcmp(n->name->name, name) == 0;
}
