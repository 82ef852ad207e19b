#include "core/session/names.h"

#include "core/algebra/poly_text.h"
#include "core/session/algebra/rules.h"
#include "core/session/evaluator/evaluate.h"

#include <string.h>

static binding *binding_at(const name_table *names, size_t index)
{
    return names->bindings.entries[index].data;
}

static binding *find(const name_table *names, const term *name)
{
    const map_entry *entry = map_find(&names->bindings, name);
    return entry ? entry->data : NULL;
}

const binding *names_find(const session *s, const term *name)
{
    return find(&s->names, name);
}

bool names_is_callable(const session *s, const term *name)
{
    const binding *b = names_find(s, name);
    return b && (b->procedure || b->bounds || b->is_operator);
}

const value *names_stored(const session *s, const term *name)
{
    const binding *b = names_find(s, name);
    return b ? b->cell.stored : NULL;
}

binding *names_change(session *s, const term *name)
{
    name_table *names = &s->names;
    binding *b = find(names, name);
    if (!b) {
        b = memory_new(1, sizeof *b);
        b->name = name;
        map_enter(&names->bindings, name)->data = b;
    }
    if (b->logged != names->transaction)
        vector_push(&names->undo, *b);
    b->logged = names->transaction;
    return b;
}

local *names_find_local(const session *s, const term *name)
{
    for (size_t i = s->names.locals.count; i-- > s->names.frame;)
        if (s->names.locals.items[i].name == name)
            return &s->names.locals.items[i];
    return NULL;
}

void names_push_local(session *s, const term *name, const value *v)
{
    vector_push(&s->names.locals, (local){name, {v, v, s->names.clock}});
}

void names_set_local(session *s, size_t index, const value *v)
{
    s->names.locals.items[index].cell = (cell){v, v, s->names.clock};
}

/* Adds all that occurs in values to a set. It needs no stack, however deep they are. */
typedef struct gathering {
    map *seen;
    value_list values;
    formula_list formulas;
    term_list terms;
} gathering;

static void gather_poly(gathering *work, const poly *p)
{
    for (size_t i = 0; p && i < p->count; i++) {
        const monomial *m = p->summands[i].monomial;
        for (size_t j = 0; j < m->count; j++)
            if (map_add(work->seen, m->powers[j].base))
                vector_push(&work->terms, m->powers[j].base);
    }
}

static void gather_formula(gathering *work, const formula *f)
{
    if (f && f->kind == FORMULA_ATOM) {
        gather_poly(work, f->poly);
        gather_poly(work, f->modulus);
    } else if (f && map_add(work->seen, f)) {
        vector_push(&work->formulas, f);
    }
}

static void gather_value(gathering *work, const value *v)
{
    if (v->items && map_add(work->seen, v))
        vector_push(&work->values, v);
    gather_poly(work, v->scalar.numerator);
    gather_poly(work, v->scalar.denominator);
    gather_formula(work, v->formula);
}

/* Tells whether a term that is new to the set has a value. Of a list that shares its items, all of
 * its origin is added, which the set mostly holds already. */
static bool add_mentions(const name_table *names, map *seen, const value *v)
{
    gathering work = {.seen = seen};
    bool meets_assigned = false;
    if (v)
        gather_value(&work, v);
    while (work.values.count) {
        const value *next = vector_pop(&work.values);
        if (next->origin)
            gather_value(&work, next->origin);
        for (size_t i = next->first_own; i < next->end_own; i++)
            gather_value(&work, next->items[i]);
    }
    while (work.formulas.count) {
        const formula *next = vector_pop(&work.formulas);
        for (size_t i = 0; i < next->count; i++)
            gather_formula(&work, next->parts[i]);
    }
    while (work.terms.count) {
        const term *next = vector_pop(&work.terms);
        meets_assigned |= find(names, next) && find(names, next)->cell.stored;
        for (size_t i = 0; i < next->arity; i++)
            gather_poly(&work, next->arguments[i]);
    }
    vector_clear(&work.values);
    vector_clear(&work.formulas);
    vector_clear(&work.terms);
    return meets_assigned;
}

static void mention_cell(name_table *names, const cell *c)
{
    add_mentions(names, &names->mentioned, c->stored);
    if (c->current != c->stored)
        add_mentions(names, &names->mentioned, c->current);
}

static void mention_locals(name_table *names)
{
    for (size_t i = 0; i < names->locals.count; i++)
        mention_cell(names, &names->locals.items[i].cell);
}

static void complete_mentions(name_table *names)
{
    if (names->mentioned_is_complete)
        return;
    for (size_t i = 0; i < names->bindings.count; i++)
        mention_cell(names, &binding_at(names, i)->cell);
    mention_locals(names);
    names->mentioned_is_complete = true;
}

static void forget_mentions(name_table *names)
{
    map_clear(&names->mentioned);
    names->mentioned_is_complete = false;
}

static bool is_fresh(const name_table *names, const cell *c)
{
    return c->stamp >= (c->current == c->stored ? names->born : names->changed);
}

static const value *evaluate_again(session *s, const value *stored)
{
    bool is_reading_pattern = s->names.is_reading_pattern;
    s->names.is_reading_pattern = false;
    const value *current = rules_apply(s, substitute_value(s, stored, NULL));
    s->names.is_reading_pattern = is_reading_pattern;
    return current;
}

static const value *refresh(session *s, cell *c, const value *current)
{
    if (!current)
        return NULL;
    c->current = current;
    c->stamp = s->names.clock;
    mention_cell(&s->names, c);
    return current;
}

const value *names_read(session *s, const term *name)
{
    binding *b = find(&s->names, name);
    if (!b || !b->cell.stored)
        return NULL;
    if (is_fresh(&s->names, &b->cell))
        return b->cell.current;
    if (b->is_being_read)
        return env_fail(s->env, "%s is defined in terms of itself", term_text(s->env, name));
    b->is_being_read = true;
    const value *current = refresh(s, &b->cell, evaluate_again(s, b->cell.stored));
    b->is_being_read = false;
    return current;
}

const value *names_read_local(session *s, size_t index)
{
    const cell *c = &s->names.locals.items[index].cell;
    if (is_fresh(&s->names, c))
        return c->current;
    const value *current = evaluate_again(s, c->stored); /* a rule may move the locals */
    return refresh(s, &s->names.locals.items[index].cell, current);
}

/* Whether reading the name would lead back to it. A name whose value is no scalar is put only where
 * it stands alone, so "a := a > 0" does not. */
static bool leads_back(session *s, const term *name, const value *v, map *seen)
{
    if (v->kind == VALUE_SCALAR) {
        add_mentions(&s->names, seen, v);
        return map_has(seen, name);
    }
    if (!v->count || v->kind == VALUE_MATRIX || !map_add(seen, v) || env_should_stop(s->env))
        return false;
    for (size_t i = 0; i < v->count; i++)
        if (value_as_term(v->items[i]) == name ||
            (v->items[i]->count && leads_back(s, name, v->items[i], seen)))
            return true;
    return false;
}

static void unassign(session *s, const term *name)
{
    if (!names_find(s, name))
        return;
    names_change(s, name)->cell = (cell){0};
    if (rules_depend_on(s, name))
        names_make_stale(&s->names);
    s->names.changed = ++s->names.clock;
}

bool names_assign(session *s, const term *name, const value *v, bool is_evaluated)
{
    name_table *names = &s->names;
    if (value_as_term(v) == name) {
        unassign(s, name);
        return true;
    }
    const value *old = names_stored(s, name);
    bool is_birth = !old || old->kind != VALUE_SCALAR || value_as_term(old);
    complete_mentions(names);
    if (add_mentions(names, &names->mentioned, v))
        is_evaluated = false;
    if (is_birth)
        mention_locals(names);
    if (map_has(&names->mentioned, name)) {
        map seen = {0};
        bool is_circular = is_birth && leads_back(s, name, v, &seen);
        map_clear(&seen);
        if (is_circular)
            return env_fail(s->env, "%s would be defined in terms of itself",
                            term_text(s->env, name));
        names->changed = ++names->clock;
        if (is_birth && (!old || v->kind == VALUE_SCALAR))
            names->born = names->clock;
    }
    if (rules_depend_on(s, name)) {
        names_make_stale(names);
        is_evaluated = false;
    }
    names_change(s, name)->cell = (cell){v, v, is_evaluated ? names->clock : 0};
    if (name->arity)
        names_change(s, name->head)->has_entries = true;
    return true;
}

void names_clear_meaning(session *s, const term *name)
{
    binding *b = names_change(s, name);
    for (size_t i = 0; b->has_entries && i < s->names.bindings.count; i++) {
        const binding *entry = binding_at(&s->names, i);
        if (entry->name->arity && entry->name->head == name && entry->cell.stored)
            unassign(s, entry->name);
    }
    *b = (binding){.name = name, .cell = b->cell, .logged = b->logged};
}

void names_clear(session *s, const term *name)
{
    if (!names_find(s, name))
        return;
    unassign(s, name);
    names_clear_meaning(s, name);
}

void names_make_stale(name_table *names)
{
    names->born = names->changed = ++names->clock;
}

bool names_mention(session *s, const term *t)
{
    complete_mentions(&s->names);
    return map_has(&s->names.mentioned, t);
}

void names_commit(name_table *names)
{
    names->committed = names->declared;
    names->undo.count = 0;
    names->transaction++;
}

void names_roll_back(name_table *names)
{
    if (names->undo.count || names->declared.rules != names->committed.rules) {
        names_make_stale(names);
        forget_mentions(names);
    }
    names->declared = names->committed;
    while (names->undo.count) {
        binding old = vector_pop(&names->undo);
        *find(names, old.name) = old;
    }
    names->transaction++;
}

static void keep_cell(elim_env *env, const cell *c)
{
    heap_keep(env, c->stored);
    heap_keep(env, c->current);
}

static void keep_binding(elim_env *env, const binding *b)
{
    heap_keep(env, b->name);
    keep_cell(env, &b->cell);
    heap_keep(env, b->procedure);
    heap_keep(env, b->setting);
    heap_keep(env, b->bounds);
}

static void keep_declarations(elim_env *env, const declarations *d)
{
    heap_keep(env, d->rules);
    heap_keep(env, d->dependencies);
    heap_keep(env, d->reals);
    heap_keep(env, d->term_order);
    heap_keep(env, d->exercises);
}

void names_keep(elim_env *env, name_table *names)
{
    keep_declarations(env, &names->declared);
    keep_declarations(env, &names->committed);
    for (size_t i = 0; i < names->bindings.count; i++)
        keep_binding(env, binding_at(names, i));
    for (size_t i = 0; i < names->undo.count; i++)
        keep_binding(env, &names->undo.items[i]);
    for (size_t i = 0; i < names->locals.count; i++)
        keep_cell(env, &names->locals.items[i].cell);
    forget_mentions(names);
}

void names_free(name_table *names)
{
    for (size_t i = 0; i < names->bindings.count; i++)
        free(binding_at(names, i));
    map_clear(&names->bindings);
    map_clear(&names->mentioned);
    vector_clear(&names->undo);
    vector_clear(&names->locals);
}

static int compare_names(const void *a, const void *b, void *context)
{
    (void)context;
    return strcmp(((const name_entry *)a)->name, ((const name_entry *)b)->name);
}

void session_list_names(const session *s, name_entry_list *found)
{
    for (size_t i = 0; i < s->names.bindings.count; i++) {
        const binding *b = s->names.bindings.entries[i].data;
        const binding *head = b->name->arity ? names_find(s, b->name->head) : NULL;
        const char *name = b->name->name;
        if (b->cell.stored && !(head && head->bounds))
            vector_push(found, (name_entry){head ? term_text(s->env, b->name) : name, NAME_VALUE,
                                            b->cell.stored});
        if (b->procedure)
            vector_push(found, (name_entry){name, NAME_PROCEDURE,
                                            value_text(s->env, b->procedure->string)});
        else if (b->bounds)
            vector_push(found, (name_entry){name, NAME_ARRAY, b->bounds});
        else if (b->is_operator || b->is_announced)
            vector_push(found, (name_entry){name, NAME_OPERATOR, NULL});
    }
    vector_sort(found, compare_names, NULL);
}
