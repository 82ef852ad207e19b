#include "theories/ofsf/cells/cell_problem.h"

#include "core/logic/normal_form.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/cells/constraints.h"

void gather_indeterminates(term_list *variables, const formula *f)
{
    map seen = {0};
    for (size_t i = 0; i < variables->count; i++)
        map_add(&seen, variables->items[i]);
    size_t known = seen.count;
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count; i++)
        poly_gather_terms(&seen, atoms.items[i]->poly);
    term_list fresh = {0};
    for (size_t i = known; i < seen.count; i++)
        vector_push(&fresh, seen.entries[i].key);
    term_list_sort(&fresh);
    for (size_t i = 0; i < fresh.count; i++)
        vector_push(variables, fresh.items[i]);
    vector_clear(&fresh);
    vector_clear(&atoms);
    map_clear(&seen);
}

static void append_block(elim_env *env, term_list *variables, const term **block, size_t count,
                         const formula *f, variable_order order, const term_list *leading)
{
    order_variables(env, block, count, f, order);
    for (size_t i = 0; leading && i < leading->count; i++)
        for (size_t j = 0; j < count; j++)
            if (block[j] == leading->items[i]) {
                vector_push(variables, block[j]);
                block[j] = NULL;
            }
    for (size_t j = 0; j < count; j++)
        if (block[j])
            vector_push(variables, block[j]);
}

bool cell_problem_init(elim_env *env, cell_problem *self, const formula *f,
                       const formula *assumption, variable_order order, const term_list *leading)
{
    f = formula_rename_away(env, formula_prenex(env, f), assumption);
    if (!f || env_should_stop(env))
        return false;
    *self = (cell_problem){.matrix = f, .assumption = assumption};
    term_list all = {0}, variables = {0};
    for (; formula_is_binder(self->matrix); self->matrix = formula_body(self->matrix)) {
        vector_push(&all, self->matrix->variable);
        vector_push(&self->quantifiers, self->matrix->kind);
    }
    size_t bound = all.count;
    gather_indeterminates(&all, self->matrix);
    gather_indeterminates(&all, assumption);
    self->free_count = all.count - bound;
    if (self->free_count)
        append_block(env, &variables, &all.items[bound], self->free_count, f, order, leading);
    for (size_t first = 0, end = 0; first < bound; first = end) {
        while (end < bound && self->quantifiers.items[end] == self->quantifiers.items[first])
            end++;
        append_block(env, &variables, &all.items[first], end - first, f, order, leading);
    }
    projector_init(&self->polys, &variables);
    vector_clear(&variables);
    vector_clear(&all);
    return true;
}

void cell_problem_clear(cell_problem *self)
{
    projector_clear(&self->polys);
    vector_clear(&self->quantifiers);
    free(self->scaled);
}

static const poly *weight_of(elim_env *env, const monomial *m)
{
    poly_builder sum = {0};
    for (size_t i = 0; i < m->count; i++)
        poly_builder_add_scaled(&sum, &(fmpz){(slong)m->powers[i].exponent},
                                poly_term(env, m->powers[i].base));
    return poly_builder_finish(env, &sum);
}

/* What is left of a linear form by equations in echelon form. */
static const poly *reduce_form(elim_env *env, const poly *form, const poly_list *equations)
{
    for (size_t i = 0; i < equations->count && !env_should_stop(env); i++) {
        const poly *pivot = equations->items[i];
        const term *x = pivot->summands[0].monomial->powers[0].base;
        form = poly_primitive(env, poly_pseudo_divide(env, form, pivot, x).remainder);
    }
    return form;
}

/* The monomials of each atom must have one weight. Here a variable stands for its own. */
bool cell_problem_scales(elim_env *env, cell_problem *self, size_t level)
{
    if (self->scaled)
        return self->scaled[level];
    size_t dimension = self->polys.ring.variables.count;
    formula_list atoms = {0};
    poly_list equations = {0};
    formula_atoms(self->matrix, &atoms);
    formula_atoms(self->assumption, &atoms);
    for (size_t i = 0; i < atoms.count; i++) {
        const poly *p = atoms.items[i]->poly;
        for (size_t j = 1; j < p->count && equations.count < dimension; j++) {
            const poly *gap = poly_subtract(env, weight_of(env, p->summands[j].monomial),
                                            weight_of(env, p->summands[0].monomial));
            gap = reduce_form(env, gap, &equations);
            if (!env_failed(env) && !poly_is_zero(gap))
                vector_push(&equations, gap);
        }
    }
    bool *scaled = memory_new(dimension + 1, sizeof *scaled);
    for (size_t i = 1; i <= self->free_count; i++)
        scaled[i] = !poly_is_zero(
            reduce_form(env, poly_term(env, projector_variable(&self->polys, i)), &equations));
    vector_clear(&equations);
    vector_clear(&atoms);
    if (env_failed(env))
        free(scaled);
    else
        self->scaled = scaled;
    return self->scaled && self->scaled[level];
}

/* The quantifier goes into each part of its own junction, and to those of the other that have x. */
static const formula *bind_inward(elim_env *env, formula_kind kind, const term *x, const formula *f)
{
    if (!f || env_should_stop(env) || !formula_mentions(f, x))
        return f;
    if (!formula_is_junction(f))
        return formula_quantifier(env, kind, x, f);
    bool distributes = (f->kind == FORMULA_OR) == (kind == FORMULA_EX);
    formula_list parts = {0}, with = {0};
    for (size_t i = 0; i < f->count; i++)
        if (distributes)
            vector_push(&parts, bind_inward(env, kind, x, f->parts[i]));
        else if (formula_mentions(f->parts[i], x))
            vector_push(&with, f->parts[i]);
        else
            vector_push(&parts, f->parts[i]);
    if (with.count == 1)
        vector_push(&parts, bind_inward(env, kind, x, with.items[0]));
    else if (with.count)
        vector_push(&parts,
                    formula_quantifier(env, kind, x, formula_list_finish(env, f->kind, &with)));
    vector_clear(&with);
    return formula_list_finish(env, f->kind, &parts);
}

/* The quantifiers around a part, from the innermost on. */
typedef struct scope {
    const term *variable;
    size_t level;
    const struct scope *outer;
} scope;

static const formula *rename_to_levels(elim_env *env, cell_problem *self, const formula *f,
                                       const scope *around)
{
    if (!f || env_should_stop(env))
        return NULL;
    if (f->kind == FORMULA_ATOM) {
        map images = {0};
        for (; around; around = around->outer)
            if (around->variable != projector_variable(&self->polys, around->level))
                map_put(&images, around->variable,
                        poly_term(env, projector_variable(&self->polys, around->level)));
        const poly *p = images.count ? poly_substitute_all(env, f->poly, &images) : f->poly;
        map_clear(&images);
        return formula_atom(env, f->relation, p);
    }
    if (formula_is_binder(f)) {
        scope own = {f->variable, self->free_count + 1, around};
        for (; around; around = around->outer)
            if (around->level >= own.level && formula_mentions(f, around->variable))
                own.level = around->level + 1;
        return formula_quantifier(env, f->kind, projector_variable(&self->polys, own.level),
                                  rename_to_levels(env, self, formula_body(f), &own));
    }
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&parts, rename_to_levels(env, self, f->parts[i], around));
    return f->count ? formula_list_finish(env, f->kind, &parts) : f;
}

const formula *cell_problem_tree(elim_env *env, cell_problem *self)
{
    if (self->tree || !self->quantifiers.count)
        return self->tree ? self->tree : self->matrix;
    const formula *f = self->matrix;
    for (size_t i = self->quantifiers.count; i-- > 0;)
        f = bind_inward(env, self->quantifiers.items[i],
                        projector_variable(&self->polys, self->free_count + i + 1), f);
    f = constraints_propagate(env, &self->polys, rename_to_levels(env, self, f, NULL));
    return self->tree = env_failed(env) ? NULL : f;
}
