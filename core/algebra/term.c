#include "core/algebra/term.h"

#include "core/algebra/poly.h"

#include <stdio.h>
#include <string.h>

/* No UTF-8 text holds this byte, and it sorts last. */
#define SCRATCH_PREFIX "\xff"

static void keep_term_parts(elim_env *env, const object *self)
{
    const term *t = (const term *)self;
    heap_keep(env, t->head);
    for (size_t i = 0; i < t->arity; i++)
        heap_keep(env, t->arguments[i]);
}

static const object_type term_type = {.keep_parts = keep_term_parts};

static const term *sorted_name(elim_env *env, const char *name, const variable_sort *sort)
{
    size_t length = strlen(name);
    uint32_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = hash_mix(hash, (unsigned char)name[i]);
    for (const object *o = heap_bucket(env, hash); o; o = o->next_in_bucket) {
        const term *t = (const term *)o;
        if (o->hash == hash && o->type == &term_type && t->arity == 0 && t->sort == sort &&
            !strcmp(t->name, name))
            return t;
    }
    term *t = heap_new_shared(env, &term_type, sizeof(term) + length + 1, hash);
    t->name = memcpy(t->arguments, name, length + 1);
    t->head = t;
    t->sort = sort;
    for (size_t i = 0; i < sizeof t->name_key; i++)
        t->name_key = t->name_key << 8 | (i < length ? (unsigned char)name[i] : 0U);
    t->occurs = (occurrences){.signature = term_bit(t), .scratch = name[0] == SCRATCH_PREFIX[0]};
    return t;
}

const term *term_name(elim_env *env, const char *name)
{
    return sorted_name(env, name, NULL);
}

const term *term_in_sort(elim_env *env, const term *t, const variable_sort *sort)
{
    if (t->sort == sort)
        return t;
    return term_apply(env, sorted_name(env, t->name, sort), t->arguments, t->arity);
}

static term_function function_named(const char *name, size_t arity)
{
    static const struct {
        const char *name;
        size_t least_arity, most_arity;
        term_function function;
    } functions[] = {
        {"abs", 1, 1, FUNCTION_ABS},           {"min", 1, SIZE_MAX, FUNCTION_MIN},
        {"max", 1, SIZE_MAX, FUNCTION_MAX},    {"div", 2, 2, FUNCTION_DIV},
        {"mod", 2, 2, FUNCTION_MOD},           {"sqrt", 1, 1, FUNCTION_SQRT},
        {"quotient", 2, 2, FUNCTION_QUOTIENT},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(functions); i++)
        if (arity >= functions[i].least_arity && arity <= functions[i].most_arity &&
            !strcmp(name, functions[i].name))
            return functions[i].function;
    return FUNCTION_NONE;
}

static uint32_t deepest_term(const poly *p)
{
    uint32_t depth = 0;
    for (size_t i = 0; p->occurs.application && i < p->count; i++) {
        const monomial *m = p->summands[i].monomial;
        for (size_t j = 0; j < m->count; j++)
            depth = MAX(depth, m->powers[j].base->depth);
    }
    return depth;
}

const term *term_apply(elim_env *env, const term *head, const poly *const *arguments, size_t arity)
{
    head = head->head;
    if (arity == 0)
        return head;
    size_t bytes = arity * sizeof *arguments;
    uint32_t hash = head->header.hash;
    for (size_t i = 0; i < arity; i++)
        hash = hash_mix(hash, arguments[i]->header.hash);
    for (const object *o = heap_bucket(env, hash); o; o = o->next_in_bucket) {
        const term *t = (const term *)o;
        if (o->hash == hash && o->type == &term_type && t->head == head && t->arity == arity &&
            !memcmp(t->arguments, arguments, bytes))
            return t;
    }
    term *t = heap_new_shared(env, &term_type, sizeof(term) + bytes, hash);
    t->head = head;
    t->name = head->name;
    t->name_key = head->name_key;
    t->sort = head->sort;
    t->function = function_named(head->name, arity);
    t->arity = arity;
    t->occurs.signature = term_bit(t);
    t->occurs.application = true;
    t->occurs.partial = t->function == FUNCTION_SQRT || t->function == FUNCTION_QUOTIENT;
    for (size_t i = 0; i < arity; i++) {
        uint32_t depth = deepest_term(arguments[i]) + 1;
        t->arguments[i] = arguments[i];
        t->depth = MAX(t->depth, depth);
        occurrences_join(&t->occurs, arguments[i]->occurs);
    }
    return t;
}

/* A letter that counts the digits comes first, so that the order of names is that of birth. */
const term *term_scratch(elim_env *env)
{
    char name[32] = SCRATCH_PREFIX;
    int digits = snprintf(name + 2, sizeof name - 2, "%zu", ++env->scratch_count);
    name[1] = (char)('a' + digits);
    return term_name(env, name);
}

static const term *sorted_name_apart(elim_env *env, const char *stem, const variable_sort *sort,
                                     size_t from, const map *taken)
{
    text name = {0};
    const term *candidate;
    do {
        text_truncate(&name, 0);
        text_printf(&name, "%s%zu", stem, from++);
        candidate = sorted_name(env, text_string(&name), sort);
    } while (map_has(taken, candidate) ||
             (env->is_reserved && env->is_reserved(env->reserving, candidate->name)));
    text_clear(&name);
    return candidate;
}

const term *term_name_apart(elim_env *env, const char *stem, size_t from, const map *taken)
{
    return sorted_name_apart(env, stem, NULL, from, taken);
}

const term *term_rename_apart(elim_env *env, const term *x, size_t from, const map *taken)
{
    return sorted_name_apart(env, x->name, x->sort, from, taken);
}

static int compare_listed(const void *left, const void *right, void *context)
{
    (void)context;
    return term_compare(*(const term *const *)left, *(const term *const *)right);
}

void term_list_sort(term_list *list)
{
    vector_sort(list, compare_listed, NULL);
}

void term_list_add_keys(term_list *list, const map *set)
{
    size_t first = list->count;
    for (size_t i = 0; i < set->count; i++)
        vector_push(list, set->entries[i].key);
    if (set->count > 0)
        memory_sort(list->items + first, set->count, sizeof *list->items, compare_listed, NULL);
}

bool term_list_has(const term_list *list, const term *t)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] == t)
            return true;
    return false;
}
