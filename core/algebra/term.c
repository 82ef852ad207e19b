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

static const variable_sort bound_sort = {"bound"};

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
    t->occurs = (occurrences){.signature = term_bit(t),
                              .scratch = name[0] == SCRATCH_PREFIX[0],
                              .loose = sort == &bound_sort};
    return t;
}

const term *term_name(elim_env *env, const char *name)
{
    return sorted_name(env, name, NULL);
}

const term *term_bound(elim_env *env, const char *name)
{
    return sorted_name(env, name, &bound_sort);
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
        {"quotient", 2, 2, FUNCTION_QUOTIENT}, {"floor", 1, 1, FUNCTION_FLOOR},
        {"ceiling", 1, 1, FUNCTION_CEILING},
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

static const term *shared_application(elim_env *env, const term *head, const poly *const *arguments,
                                      size_t arity, const term *bound)
{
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
    t->bound = bound;
    t->occurs.loose &= !bound;
    return t;
}

/* The bound variable that occurs in these polynomials outside its binder, or NULL. */
static const term *loose_variable(const poly *const *polys, size_t count)
{
    for (size_t k = 0; k < count; k++)
        for (size_t i = 0; polys[k]->occurs.loose && i < polys[k]->count; i++) {
            const monomial *m = polys[k]->summands[i].monomial;
            for (const power *part = m->powers; part < m->powers + m->count; part++)
                if (part->base->occurs.loose)
                    return part->base->arity
                               ? loose_variable(part->base->arguments, part->base->arity)
                               : part->base;
        }
    return NULL;
}

static bool is_indexed_root(const term *t)
{
    return !strcmp(t->name, "realroot");
}

/* The arguments with y for x. */
static poly_list renamed_arguments(elim_env *env, const poly *const *arguments, size_t arity,
                                   const term *x, const term *y)
{
    poly_list renamed = {0};
    for (size_t i = 0; i < arity; i++)
        vector_push(&renamed, poly_substitute(env, arguments[i], x, poly_term(env, y)));
    return renamed;
}

static const term *binder(elim_env *env, const term *head, const poly *const *arguments,
                          size_t arity, const term *x)
{
    map taken = {0};
    for (size_t i = 0; i < arity; i++)
        poly_gather_all(&taken, arguments[i]);
    const term *y = x;
    if (map_has(&taken, term_name(env, x->name)))
        y = term_bound(env, term_name_apart(env, x->name, 1, &taken)->name);
    poly_list own = renamed_arguments(env, arguments, arity, x, y);
    if (is_indexed_root(head) && arity == 2 && strcmp(y->name, TERM_ROOT_VARIABLE) != 0)
        vector_push(&own, poly_term(env, y));
    const term *t = shared_application(env, head, own.items, own.count, y);
    vector_clear(&own);
    map_clear(&taken);
    return t;
}

const term *term_apply(elim_env *env, const term *head, const poly *const *arguments, size_t arity)
{
    head = head->head;
    if (arity == 0)
        return head;
    const term *x = head->name[0] == 'r' && words_contain("root realroot root_of", head->name)
                        ? loose_variable(arguments, arity)
                        : NULL;
    return x ? binder(env, head, arguments, arity, x)
             : shared_application(env, head, arguments, arity, NULL);
}

/* The only name in p, which is more than that name; or NULL. */
static const term *only_name(const poly *p)
{
    map terms = {0};
    poly_gather_terms(&terms, p);
    const term *x = terms.count == 1 && !poly_as_term(p) ? terms.entries[0].key : NULL;
    map_clear(&terms);
    return x;
}

/* The variable that the application binds as it is written, or NULL. */
static const term *written_variable(elim_env *env, const term *t)
{
    const term *x = NULL;
    if (t->arity == 2 && !strcmp(t->name, "root"))
        x = only_name(t->arguments[0]);
    else if (t->arity == 2 && is_indexed_root(t))
        x = term_name(env, TERM_ROOT_VARIABLE);
    else if (t->arity == 3 && is_indexed_root(t))
        x = poly_as_term(t->arguments[2]);
    else if (t->arity >= 2 && !strcmp(t->name, "root_of"))
        x = poly_as_term(t->arguments[1]);
    return x && !x->arity && poly_mentions(t->arguments[0], x) ? x : NULL;
}

static bool is_inside_binder(elim_env *env, const poly *p, const term *x)
{
    map terms = {0};
    poly_gather_all(&terms, p);
    bool found = false;
    for (size_t i = 0; i < terms.count && !found; i++) {
        const term *t = terms.entries[i].key;
        found = t->bound && poly_mentions(poly_term(env, t), x);
    }
    map_clear(&terms);
    return found;
}

static const term *with_variable(elim_env *env, const term *t, const term *x, const term *y)
{
    poly_list arguments = renamed_arguments(env, t->arguments, t->arity, x, y);
    t = term_apply(env, t->head, arguments.items, arguments.count);
    vector_clear(&arguments);
    return t;
}

const term *term_close(elim_env *env, const term *t)
{
    const term *x = t->bound ? NULL : written_variable(env, t);
    if (x && is_inside_binder(env, t->arguments[0], x))
        env_fail(env, "a root cannot depend on %s, the variable of the root around it", x->name);
    return x && !env_failed(env) ? with_variable(env, t, x, term_bound(env, x->name)) : t;
}

const term *term_open(elim_env *env, const term *t)
{
    return t->bound ? with_variable(env, t, t->bound, term_name(env, t->bound->name)) : t;
}

/* A polynomial that has lost its variable has no root to count. */
const poly *term_rebuild(elim_env *env, const term *t, const poly *const *arguments)
{
    if (t->bound && is_indexed_root(t) && !arguments[0]->occurs.loose)
        return poly_si(env, 0);
    return poly_apply(env, t->head, arguments, t->arity);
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
    bool is_reserved = false;
    do {
        text_truncate(&name, 0);
        text_printf(&name, "%s%zu", stem, from);
        if (env->changes_sort && env->changes_sort(env->reserving, stem, text_string(&name))) {
            text_truncate(&name, 0);
            text_printf(&name, "%s_%zu", stem, from);
            is_reserved = env->changes_sort(env->reserving, stem, text_string(&name));
        } else {
            is_reserved = env->is_reserved && env->is_reserved(env->reserving, text_string(&name));
        }
        candidate = sorted_name(env, text_string(&name), sort);
        from++;
    } while (is_reserved || map_has(taken, candidate));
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

static int compare_depths(const void *left, const void *right, void *context)
{
    (void)context;
    const term *a = *(const term *const *)left, *b = *(const term *const *)right;
    return (a->depth > b->depth) - (a->depth < b->depth);
}

void term_list_sort_by_depth(term_list *list)
{
    vector_sort(list, compare_depths, NULL);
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
