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

/* It also counts the description for each of them. */
static cover_set cells_that_fit(elim_env *env, describer *self, const description *d,
                                const cell_list *cells, size_t *counts)
{
    cover_set set = {.description = d};
    for (size_t i = 0; i < cells->count && !env_should_stop(env); i++)
        if (description_fits(env, self, d, cells->items[i])) {
            vector_push(&set.cells, i);
            counts[i]++;
        }
    return set;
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

/* Sets owners[i] to the description for cell i, or NULL. From the highest dimension down, a cell
 * that none fits yet brings its own. Then a description is dropped if the others fit all its cells,
 * the narrowest first; of those that are left, the widest gets the cell. */
static void choose_descriptions(elim_env *env, describer *self, const cell_list *cells,
                                const description **owners)
{
    VECTOR(cover_set) sets = {0};
    size_t *fitting = memory_new(cells->count + 1, sizeof *fitting);
    for (size_t sectors = self->cells.parameters + 1; sectors-- > 0;)
        for (size_t i = cells->count; i-- > 0 && !env_should_stop(env);) {
            cell *c = cells->items[i];
            if (c->sectors == sectors && fitting[i] == 0 && describe(env, self, c))
                vector_push(&sets, cells_that_fit(env, self, c->description, cells, fitting));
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

/* A conjunct that gives a number to a parameter that has none yet, which is appended; or NULL. */
static const formula *find_value(elim_env *env, const formula *condition, assignment_list *values)
{
    formula_list parts = {0};
    const formula *found = NULL;
    formula_list_add_parts(&parts, FORMULA_AND, condition);
    for (size_t i = 0; i < parts.count && !found && !env_should_stop(env); i++) {
        if (parts.items[i]->kind != FORMULA_ATOM || parts.items[i]->relation != RELATION_EQ)
            continue;
        const poly *p = parts.items[i]->poly, *slope = poly_without_constant(env, p);
        const term *x = poly_as_term(poly_primitive(env, slope));
        for (size_t j = 0; x && j < values->count; j++)
            x = values->items[j].variable == x ? NULL : x;
        if (!x)
            continue;
        vector_push(values, (assignment){x, fraction_make(env, poly_subtract(env, slope, p),
                                                          poly_coefficient(env, p, x, 1))});
        found = parts.items[i];
    }
    vector_clear(&parts);
    return found;
}

/* The values that the condition gives to single parameters go into its other parts and the
 * bounds. */
static const formula *write_case(writer *w, const theory *t, const formula *condition,
                                 const description *d)
{
    elim_env *env = w->env;
    const formula *equations = formula_truth(env, true);
    for (const formula *atom; condition && (atom = find_value(env, condition, &w->values));) {
        assignment known = vector_last(&w->values);
        equations = formula_and(env, equations, atom);
        if (!condition->occurs.application)
            condition = simplify(env, t, formula_assign(env, condition, known), NULL);
    }
    condition = formula_and(env, equations, condition);
    if (condition && !condition->occurs.application)
        condition = simplify(env, t, condition, NULL);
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
        const formula *whole = condition ? write_case(w, r->theory, condition, owners[i]) : NULL;
        vector_push(&cases, whole);
    }
    free(owners);
    map_clear(&written);
    table_clear(&table);
    vector_clear(&cells);
    const formula *f = formula_list_finish(env, FORMULA_OR, &cases);
    return env_failed(env) ? NULL : f;
}
