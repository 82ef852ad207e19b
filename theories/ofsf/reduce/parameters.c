/* The signs of the projection factors do not change on a cell, so a formula in them that is right
 * at the samples needs no proof. Where they cannot tell the cells of a case from the others, its
 * condition is solved for the parameters instead. */
#include "theories/ofsf/reduce/parameters.h"

#include "core/logic/learner.h"
#include "core/logic/simplify.h"
#include "core/logic/solved.h"
#include "theories/ofsf/reduce/tuning.def"

typedef VECTOR(cell *) cell_list;

/* A description, and the cells that it fits by their places in the list. */
typedef struct cover_set {
    const description *description;
    VECTOR(size_t) cells;
} cover_set;

static void list_cells(elim_env *env, cylinder *cells, cell *c, cell_list *found)
{
    if (c->is_excluded || env_should_stop(env))
        return;
    if (real_point_level(c->sample) == cells->parameters)
        vector_push(found, c);
    else if (cylinder_lift(env, cells, c))
        for (size_t i = 0; i < c->count; i++)
            list_cells(env, cells, &c->stack[i], found);
}

static int compare_sets(const void *left, const void *right, void *context)
{
    (void)context;
    const cover_set *a = left, *b = right;
    if (a->cells.count != b->cells.count)
        return a->cells.count < b->cells.count ? -1 : 1;
    return (a->description->count < b->description->count) -
           (a->description->count > b->description->count);
}

/* Sets owners[i] to the description for cell i, or NULL. A description is dropped if the others fit
 * all its cells, the narrowest first; of those that are left, the widest gets the cell. */
static void choose_descriptions(elim_env *env, describer *self, const cell_list *cells,
                                const description **owners)
{
    map seen = {0};
    VECTOR(cover_set) sets = {0};
    size_t *fitting = memory_new(cells->count + 1, sizeof *fitting);
    for (size_t i = 0; i < cells->count && !env_should_stop(env); i++) {
        cover_set next = {.description = describe(env, self, cells->items[i])};
        if (!next.description || !map_add(&seen, next.description))
            continue;
        for (size_t j = 0; j < cells->count && !env_should_stop(env); j++)
            if (description_fits(env, self, next.description, cells->items[j])) {
                vector_push(&next.cells, j);
                fitting[j]++;
            }
        vector_push(&sets, next);
    }
    vector_sort(&sets, compare_sets, NULL);
    for (size_t i = 0; i < sets.count; i++) {
        cover_set *set = &sets.items[i];
        bool is_needed = false;
        for (size_t j = 0; j < set->cells.count; j++)
            is_needed |= fitting[set->cells.items[j]] == 1;
        for (size_t j = 0; j < set->cells.count; j++)
            if (is_needed)
                owners[set->cells.items[j]] = set->description;
            else
                fitting[set->cells.items[j]]--;
        vector_clear(&set->cells);
    }
    free(fitting);
    vector_clear(&sets);
    map_clear(&seen);
}

static int compare_weights(const void *left, const void *right, void *context)
{
    (void)context;
    size_t a = poly_weight(*(const poly *const *)left),
           b = poly_weight(*(const poly *const *)right);
    return (a > b) - (a < b);
}

static void tabulate(elim_env *env, cylinder *self, const cell_list *cells, sample_table *table)
{
    poly_list columns = {0};
    for (size_t level = 1; level <= self->parameters; level++)
        for (size_t i = 0; i < self->levels[level].count; i++)
            vector_push(&columns, self->levels[level].entries[i].key);
    vector_sort(&columns, compare_weights, NULL);
    table_add_polynomials(env, table, &columns);
    signed char *signs = memory_new(columns.count + 1, 1);
    for (size_t i = 0; i < cells->count && !env_should_stop(env); i++) {
        for (size_t j = 0; j < columns.count; j++)
            signs[j] = (signed char)real_point_sign(env, cells->items[i]->sample, columns.items[j]);
        table_add_signs(table, signs);
    }
    free(signs);
    vector_clear(&columns);
}

/* A copy of the parameters' cells, of which those with this owner are true. `owners` moves on. */
static cell select_cells(const cylinder *self, const cell *c, const description *const **owners,
                         const description *owner)
{
    cell copy = {c->sample, c->root_of, TRUTH_OPEN, .is_excluded = c->is_excluded};
    if (c->is_excluded)
        return copy;
    if (real_point_level(c->sample) == self->parameters) {
        copy.truth = *(*owners)++ == owner ? TRUTH_TRUE : TRUTH_FALSE;
        return copy;
    }
    copy.count = c->count;
    copy.stack = memory_new(c->count, sizeof *c);
    for (size_t i = 0; i < c->count; i++)
        copy.stack[i] = select_cells(self, &c->stack[i], owners, owner);
    return copy;
}

static const formula *solved_condition(writer *w, const description *const *owners,
                                       const description *owner)
{
    cell root = select_cells(&w->describer->cells, &w->describer->cells.root, &owners, owner);
    const description *d = describe(w->env, w->describer, &root);
    const formula *f = d ? write_description(w, d, 0, &root) : NULL;
    cell_clear(&root);
    return f;
}

static const formula *learnt_condition(elim_env *env, sample_table *table,
                                       const description *const *owners, const description *owner)
{
    for (size_t i = 0; i < table->count; i++)
        table_label(table, i, owners[i] == owner);
    return separate(env, table, formula_truth(env, false), tuned(env, reduce_condition_steps));
}

/* The values that the condition gives to single parameters go into the bounds. */
static const formula *write_case(writer *w, const formula *condition, const description *d)
{
    elim_env *env = w->env;
    formula_list parts = {0};
    formula_list_add_parts(&parts, FORMULA_AND, condition);
    for (size_t i = 0; i < parts.count; i++) {
        const poly *p = parts.items[i]->poly;
        const poly *slope = p ? poly_without_constant(env, p) : NULL;
        const term *x = p ? poly_as_term(poly_primitive(env, slope)) : NULL;
        if (x && x->arity == 0 && parts.items[i]->relation == RELATION_EQ)
            vector_push(&w->values,
                        (rational_value){x, fraction_make(env, poly_subtract(env, slope, p),
                                                          poly_coefficient(env, p, x, 1))});
    }
    vector_clear(&parts);
    const formula *solved = write_description(w, d, w->describer->cells.parameters, NULL);
    w->values.count = 0;
    return formula_and(env, condition, solved);
}

const formula *write_by_parameters(writer *w, const reduction *r)
{
    elim_env *env = w->env;
    cylinder *self = &w->describer->cells;
    cell_list cells = {0};
    sample_table table = {0};
    formula_list cases = {0};
    map written = {0};
    list_cells(env, self, &self->root, &cells);
    const description **owners = memory_new(cells.count + 1, sizeof *owners);
    choose_descriptions(env, w->describer, &cells, owners);
    tabulate(env, self, &cells, &table);
    for (size_t i = 0; i < cells.count && !env_should_stop(env); i++) {
        if (!owners[i] || !map_add(&written, owners[i]))
            continue;
        const formula *condition = learnt_condition(env, &table, owners, owners[i]);
        if (condition)
            condition = simplify(env, r->theory, condition, NULL);
        else
            condition = solved_condition(w, owners, owners[i]);
        const formula *whole = condition ? write_case(w, condition, owners[i]) : NULL;
        vector_push(&cases, whole);
    }
    free(owners);
    map_clear(&written);
    table_clear(&table);
    vector_clear(&cells);
    const formula *f = formula_list_finish(env, FORMULA_OR, &cases);
    return env_failed(env) ? NULL : f;
}
