#include "core/session/value.h"

#include "core/logic/traverse.h"
#include "core/syntax/node.h"

#include <string.h>

/* Slots are claimed outwards from the middle, each once, so no list ever sees its items change. The
 * store keeps nothing alive: an item is kept by the list that claimed its slot. */
typedef struct list_store {
    object header;
    const value **first, **end; /* of the claimed slots */
    size_t capacity;
    const value *slots[];
} list_store;

static void keep_parts(elim_env *env, const object *self)
{
    const value *v = (const value *)self;
    heap_keep(env, v->scalar.numerator);
    heap_keep(env, v->scalar.denominator);
    heap_keep(env, v->formula);
    heap_keep(env, v->rule);
    heap_keep(env, v->origin);
    heap_keep(env, v->store);
    for (size_t i = v->first_own; i < v->end_own; i++)
        heap_keep(env, v->items[i]);
}

static const object_type value_type = {.keep_parts = keep_parts};

static value *value_new(elim_env *env, value_kind kind, size_t extra_bytes)
{
    value *v = heap_new(env, &value_type, sizeof *v + extra_bytes);
    v->kind = kind;
    return v;
}

static value *compound(elim_env *env, value_kind kind, const value *const *items, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!items[i])
            return NULL;
    value *v = value_new(env, kind, count * sizeof *items);
    const value **slots = (const value **)(v + 1);
    for (size_t i = 0; i < count; i++)
        slots[i] = items[i];
    v->items = slots;
    v->count = v->end_own = count;
    return v;
}

static const value *textual(elim_env *env, value_kind kind, const char *string)
{
    if (!string)
        return NULL;
    size_t size = strlen(string) + 1;
    value *v = value_new(env, kind, size);
    v->string = memcpy((char *)v + sizeof *v, string, size);
    return v;
}

const value *value_none(elim_env *env)
{
    return value_new(env, VALUE_NONE, 0);
}

const value *value_fraction(elim_env *env, fraction f)
{
    if (!f.numerator || !f.denominator)
        return NULL;
    value *v = value_new(env, VALUE_SCALAR, 0);
    v->scalar = f;
    return v;
}

const value *value_poly(elim_env *env, const poly *p)
{
    return p ? value_fraction(env, fraction_poly(env, p)) : NULL;
}

const value *value_term(elim_env *env, const term *t)
{
    return t ? value_poly(env, poly_term(env, t)) : NULL;
}

const value *value_name(elim_env *env, const char *name)
{
    return name ? value_term(env, term_name(env, name)) : NULL;
}

const value *value_si(elim_env *env, slong n)
{
    return value_poly(env, poly_si(env, n));
}

const value *value_formula(elim_env *env, const formula *f)
{
    if (f && f->occurs.scratch)
        f = formula_name_scratch(env, f);
    if (!f)
        return NULL;
    value *v = value_new(env, VALUE_FORMULA, 0);
    v->formula = f;
    return v;
}

const value *value_truth(elim_env *env, bool truth)
{
    return value_formula(env, formula_truth(env, truth));
}

const value *value_equation(elim_env *env, const value *left, const value *right)
{
    return compound(env, VALUE_EQUATION, (const value *[]){left, right}, 2);
}

const value *value_string(elim_env *env, const char *string)
{
    return textual(env, VALUE_STRING, string);
}

const value *value_text(elim_env *env, const char *lines)
{
    return textual(env, VALUE_TEXT, lines);
}

const value *value_items(elim_env *env, const value *const *items, size_t count)
{
    return compound(env, VALUE_LIST, items, count);
}

const value *value_pair(elim_env *env, const value *first, const value *second)
{
    return value_items(env, (const value *[]){first, second}, 2);
}

/* The rows of `known`, which may be NULL, need no second look. */
static const value *matrix_or_list(elim_env *env, const value *const *rows, size_t count,
                                   const value *known)
{
    bool is_matrix = count > 0;
    for (size_t i = 0; is_matrix && i < count; i++) {
        const value *row = rows[i];
        is_matrix = row && row->kind == VALUE_LIST && row->count && row->count == rows[0]->count;
        for (size_t j = 0; is_matrix && !(known && row == known->items[i]) && j < row->count; j++)
            is_matrix = row->items[j]->kind == VALUE_SCALAR;
    }
    return compound(env, is_matrix ? VALUE_MATRIX : VALUE_LIST, rows, count);
}

const value *value_matrix(elim_env *env, const value *const *rows, size_t count)
{
    return matrix_or_list(env, rows, count, NULL);
}

const value *value_rule(elim_env *env, const node *written, fraction pattern, const value *captured)
{
    value *v = captured ? compound(env, VALUE_RULE, captured->items, captured->count) : NULL;
    if (v) {
        v->rule = written;
        v->scalar = pattern;
    }
    return v;
}

/* A copy with that much room at either end. */
static const value *with_room(elim_env *env, const value *list, size_t room)
{
    static const object_type store_type = {0};
    size_t capacity = list->count + 2 * room;
    list_store *store = heap_new(env, &store_type, sizeof *store + capacity * sizeof *store->slots);
    store->capacity = capacity;
    store->first = store->slots + room;
    store->end = store->first + list->count;
    memcpy(store->first, list->items, list->count * sizeof *list->items);
    env_spend(env, capacity / 8);
    value *copy = value_new(env, VALUE_LIST, 0);
    copy->store = store;
    copy->items = store->first;
    copy->count = copy->end_own = list->count;
    return copy;
}

static bool has_room(const value *list, size_t count, bool in_front)
{
    const list_store *store = list->store;
    if (!store)
        return false;
    if (in_front)
        return list->items == store->first && count <= (size_t)(store->first - store->slots);
    return list->items + list->count == store->end &&
           count <= (size_t)(store->slots + store->capacity - store->end);
}

static value *sharing(elim_env *env, const value *origin, const value *const *items, size_t count)
{
    value *v = value_new(env, VALUE_LIST, 0);
    v->origin = origin;
    v->store = origin->store;
    v->items = items;
    v->count = count;
    return v;
}

static const value *extended(elim_env *env, const value *list, const value *const *items,
                             size_t count, bool in_front)
{
    if (!has_room(list, count, in_front))
        list = with_room(env, list, count + list->count / 2);
    list_store *store = list->store;
    const value **claimed = in_front ? store->first - count : store->end;
    memcpy(claimed, items, count * sizeof *items);
    store->first -= in_front ? count : 0;
    store->end += in_front ? 0 : count;
    value *v = sharing(env, list, in_front ? claimed : list->items, list->count + count);
    v->first_own = in_front ? 0 : list->count;
    v->end_own = v->first_own + count;
    return v;
}

const value *value_concatenate(elim_env *env, const value *front, const value *back)
{
    if (front->count < back->count)
        return extended(env, back, front->items, front->count, true);
    return extended(env, front, back->items, back->count, false);
}

const value *value_cons(elim_env *env, const value *first, const value *list)
{
    return extended(env, list, &first, 1, true);
}

/* Taking off what "." has put on gives the list from before. */
const value *value_rest(elim_env *env, const value *nonempty)
{
    const value *origin = nonempty->origin;
    if (origin && origin->items == nonempty->items + 1 && origin->count + 1 == nonempty->count)
        return origin;
    return sharing(env, nonempty, nonempty->items + 1, nonempty->count - 1);
}

const value *value_with_items(elim_env *env, const value *v, const value *const *items)
{
    if (v->kind == VALUE_MATRIX)
        return matrix_or_list(env, items, v->count, v);
    if (v->is_counterexample)
        return value_counterexample(env, value_items(env, items, v->count));
    if (v->kind == VALUE_RULE)
        return value_rule(env, v->rule, v->scalar, value_items(env, items, v->count));
    return compound(env, v->kind, items, v->count);
}

const value *value_list_finish(elim_env *env, value_list *items)
{
    const value *list = value_items(env, items->items, items->count);
    vector_clear(items);
    return list;
}

const value *value_table_finish(elim_env *env, value_list *rows)
{
    const value *table = compound(env, VALUE_TABLE, rows->items, rows->count);
    vector_clear(rows);
    return table;
}

const value *value_terms(elim_env *env, const term_list *terms)
{
    value_list items = {0};
    for (size_t i = 0; i < terms->count; i++)
        vector_push(&items, value_term(env, terms->items[i]));
    return value_list_finish(env, &items);
}

const value *value_point(elim_env *env, const term_list *variables, const fraction *values)
{
    value_list items = {0};
    for (size_t i = 0; i < variables->count; i++)
        vector_push(&items, value_equation(env, value_term(env, variables->items[i]),
                                           value_fraction(env, values[i])));
    return value_list_finish(env, &items);
}

const value *value_counterexample(elim_env *env, const value *point)
{
    value *v = point ? compound(env, VALUE_LIST, point->items, point->count) : NULL;
    if (v)
        v->is_counterexample = true;
    return v;
}

const value *value_or_zero(elim_env *env, const value *v)
{
    return v && v->kind == VALUE_NONE ? value_si(env, 0) : v;
}

const value *value_truth_as_name(elim_env *env, const value *v)
{
    if (!v || !value_is_truth(v))
        return v;
    return value_name(env, v->formula->kind == FORMULA_TRUE ? "true" : "false");
}

const char *value_kind_name(value_kind kind)
{
    static const char *const names[] = {
        [VALUE_NONE] = "none",         [VALUE_SCALAR] = "term", [VALUE_FORMULA] = "formula",
        [VALUE_EQUATION] = "equation", [VALUE_LIST] = "list",   [VALUE_STRING] = "string",
        [VALUE_TEXT] = "text",         [VALUE_TABLE] = "table", [VALUE_MATRIX] = "matrix",
        [VALUE_RULE] = "rule",
    };
    return names[kind];
}

bool value_is_truth(const value *v)
{
    return v->formula && formula_is_truth(v->formula);
}

const poly *value_as_poly(const value *v)
{
    bool is_poly = v && v->kind == VALUE_SCALAR && poly_is_si(v->scalar.denominator, 1);
    return is_poly ? v->scalar.numerator : NULL;
}

const term *value_as_term(const value *v)
{
    return value_as_poly(v) ? poly_as_term(v->scalar.numerator) : NULL;
}

const fmpz *value_as_integer(const value *v)
{
    return value_as_poly(v) && value_is_number(v) ? poly_constant_term(v->scalar.numerator) : NULL;
}

bool value_is_number(const value *v)
{
    return v->kind == VALUE_SCALAR && poly_is_constant(v->scalar.numerator) &&
           poly_is_constant(v->scalar.denominator);
}

bool value_is_list(const value *v)
{
    return v->kind == VALUE_LIST || v->kind == VALUE_TABLE;
}

/* A failing predicate is written like the negation of one. t = t and t < t, of which no term is
 * left, count as truth values. */
static const formula *as_compared(elim_env *env, const formula *f)
{
    if (f->kind != FORMULA_ATOM)
        return f;
    if (f->relation == RELATION_FAILS)
        return formula_not(env, formula_opposite(env, f));
    if (poly_is_zero(f->poly) && relation_is_order(f->relation))
        return formula_truth(env, relation_allows(f->relation, 0));
    return formula_solved_for(env, f, NULL);
}

static bool formulas_equal(elim_env *env, const formula *f, const formula *g);

static void add_conjuncts(elim_env *env, formula_list *conjuncts, const formula *f)
{
    if (f->kind != FORMULA_AND)
        vector_push(conjuncts, f);
    for (size_t i = 0; f->kind == FORMULA_AND && i < f->count && !env_should_stop(env); i++)
        add_conjuncts(env, conjuncts, f->parts[i]);
}

/* A chain such as 0 < x < 1 is printed for neighbouring atoms in either order and in any grouping.
 */
static bool conjunctions_equal(elim_env *env, const formula *f, const formula *g)
{
    formula_list a = {0}, b = {0};
    add_conjuncts(env, &a, f);
    add_conjuncts(env, &b, g);
    bool equal = a.count == b.count;
    for (size_t i = 0; equal && i < a.count; i++) {
        if (formulas_equal(env, a.items[i], b.items[i]))
            continue;
        equal = i + 1 < a.count && relation_mirror(a.items[i]->relation) != a.items[i]->relation &&
                formulas_equal(env, a.items[i], b.items[i + 1]) &&
                formulas_equal(env, a.items[i + 1], b.items[i]);
        i++;
    }
    vector_clear(&a);
    vector_clear(&b);
    return equal;
}

static bool formulas_equal(elim_env *env, const formula *f, const formula *g)
{
    f = as_compared(env, f);
    g = as_compared(env, g);
    if (f == g)
        return true;
    if (f->kind == FORMULA_AND && g->kind == FORMULA_AND)
        return conjunctions_equal(env, f, g);
    if (f->kind != g->kind || f->count != g->count || f->variable != g->variable ||
        env_should_stop(env))
        return false;
    if (f->kind == FORMULA_ATOM)
        return relation_is_order(f->relation) && relation_mirror(f->relation) == g->relation &&
               poly_negate(env, f->poly) == g->poly;
    for (size_t i = 0; i < f->count; i++)
        if (!formulas_equal(env, f->parts[i], g->parts[i]))
            return false;
    return true;
}

/* An atom with "=" is printed like an equation, so the two must compare equal. */
static const formula *comparable_formula(elim_env *env, const value *v)
{
    if (v->is_counterexample)
        return formula_truth(env, false);
    if (v->kind != VALUE_EQUATION || !value_as_poly(v->items[0]) || !value_as_poly(v->items[1]))
        return v->formula;
    return formula_atom(env, RELATION_EQ,
                        poly_subtract(env, value_as_poly(v->items[0]), value_as_poly(v->items[1])));
}

bool value_equal(elim_env *env, const value *a, const value *b)
{
    if (a == b)
        return true;
    if (a->formula || b->formula) {
        const formula *f = comparable_formula(env, a), *g = comparable_formula(env, b);
        return f && g && formulas_equal(env, f, g);
    }
    if (a->rule && b->rule && strcmp(a->rule->string, b->rule->string) != 0)
        return false;
    if (a->string && b->string)
        return strcmp(a->string, b->string) == 0;
    if ((a->kind != b->kind && !(value_is_list(a) && value_is_list(b))) || a->count != b->count ||
        env_should_stop(env))
        return false;
    for (size_t i = 0; i < a->count; i++)
        if (!value_equal(env, a->items[i], b->items[i]))
            return false;
    return a->scalar.numerator == b->scalar.numerator &&
           a->scalar.denominator == b->scalar.denominator;
}

bool value_list_has(elim_env *env, const value *list, const value *item)
{
    for (size_t i = 0; i < list->count && !env_failed(env); i++)
        if (value_equal(env, item, list->items[i]))
            return true;
    return false;
}
