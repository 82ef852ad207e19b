#include "theories/ofsf/cells/cell_problem.h"

#include "core/logic/normal_form.h"
#include "core/logic/traverse.h"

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

void characterization_clear(characterization *found)
{
    map_clear(&found->needs);
    map_clear(&found->atoms);
}

void characterization_join(characterization *found, const characterization *more)
{
    found->closed &= more->closed;
    needs_join(&found->needs, &more->needs);
    needs_join(&found->atoms, &more->atoms);
}

/* An atom with its sign at the point, and the factor that makes it 0 if one does. */
typedef struct reason {
    const formula *atom;
    const poly *vanishing;
    int sign;
} reason;

typedef struct evaluator {
    elim_env *env;
    projector *polys;
    real_point *point;
    int side;    /* where the next variable is taken to be, or 0 */
    bool choosy; /* look for the cheapest reasons, not the first */
    VECTOR(reason) reasons;
} evaluator;

static size_t factor_cost(const evaluator *e, const poly *p)
{
    size_t level = projector_level(e->polys, p);
    if (level < real_point_level(e->point))
        return 1 + level;
    if (level > real_point_level(e->point))
        return projector_coefficients(e->env, e->polys, p)->items[0]->degree;
    size_t degree = poly_degree(p, projector_variable(e->polys, level));
    return 32 * degree * p->degree + 4 * p->count;
}

static truth evaluate_atom(evaluator *e, const formula *atom, size_t *cost)
{
    const factorization *f = projector_factors(e->env, e->polys, atom->poly);
    reason why = {atom, NULL, poly_leading_sign(atom->poly)};
    bool open = false;
    *cost = 0;
    for (size_t i = 0; i < f->factors.count && why.sign; i++) {
        poly_factor factor = f->factors.items[i];
        size_t level = projector_level(e->polys, factor.base), own = real_point_level(e->point);
        if (level > own + (e->side != 0)) {
            open = true;
            continue;
        }
        int sign = level > own
                       ? projector_far_sign(e->env, e->polys, e->point, factor.base, e->side, NULL)
                       : real_point_sign(e->env, e->point, factor.base);
        why.sign *= factor.multiplicity % 2 ? sign : sign * sign;
        why.vanishing = sign ? NULL : factor.base;
        *cost = (sign ? *cost : 0) + (e->choosy ? factor_cost(e, factor.base) : 0);
    }
    if (open && why.sign)
        return TRUTH_OPEN;
    /* A failed equation leaves only its roots to be tried, where little needs projecting. A factor
     * that is 0 speaks for a section only. */
    if (!why.sign)
        *cost *= 4;
    else if (atom->relation == RELATION_EQ || atom->relation == RELATION_NE)
        *cost /= 16;
    vector_push(&e->reasons, why);
    return relation_allows(atom->relation, why.sign) ? TRUTH_TRUE : TRUTH_FALSE;
}

/* Leaves the reasons for a decided f on the stack. */
static truth evaluate(evaluator *e, const formula *f, size_t *cost)
{
    *cost = 0;
    if (formula_is_truth(f))
        return f->kind == FORMULA_TRUE ? TRUTH_TRUE : TRUTH_FALSE;
    if (env_should_stop(e->env))
        return TRUTH_OPEN;
    if (f->kind == FORMULA_ATOM)
        return evaluate_atom(e, f, cost);
    truth decisive = f->kind == FORMULA_OR ? TRUTH_TRUE : TRUTH_FALSE, result = !decisive;
    size_t first = e->reasons.count;
    for (size_t i = 0; i < f->count && (result != decisive || e->choosy); i++) {
        size_t before = e->reasons.count, part_cost;
        truth part = evaluate(e, f->parts[i], &part_cost);
        if (part == decisive && (result != decisive || part_cost < *cost)) {
            size_t end = e->reasons.count;
            for (e->reasons.count = first; before < end; before++)
                e->reasons.items[e->reasons.count++] = e->reasons.items[before];
            *cost = part_cost;
            result = decisive;
        } else if (result == decisive) {
            e->reasons.count = before;
        } else {
            *cost += part_cost;
            result = part == TRUTH_OPEN ? part : result;
        }
    }
    if (result == TRUTH_OPEN)
        e->reasons.count = first;
    return result;
}

static void add_need(const evaluator *e, const poly *factor, invariance how, map *needs)
{
    if (projector_level(e->polys, factor) > real_point_level(e->point))
        projector_far_sign(e->env, e->polys, e->point, factor, e->side, needs);
    else
        needs_add_factor(needs, factor, how);
}

truth evaluate_far(elim_env *env, projector *polys, real_point *point, int side, const formula *f,
                   characterization *reasons)
{
    evaluator e = {env, polys, point, side, reasons != NULL, {0}};
    size_t cost;
    truth result = evaluate(&e, f, &cost);
    for (size_t i = 0; reasons && i < e.reasons.count; i++) {
        reason why = e.reasons.items[i];
        relation r = why.atom->relation;
        reasons->closed &= !side && relation_allows(r, why.sign) == relation_allows(r, 0);
        map_add(&reasons->atoms, why.atom);
        invariance how = why.sign && r == relation_mirror(r) ? INVARIANT_NONZERO : INVARIANT_SIGN;
        const factorization *all = projector_factors(env, polys, why.atom->poly);
        for (size_t j = 0; j < all->factors.count; j++)
            if (!why.vanishing || why.vanishing == all->factors.items[j].base)
                add_need(&e, all->factors.items[j].base, how, &reasons->needs);
    }
    vector_clear(&e.reasons);
    return env_failed(env) ? TRUTH_OPEN : result;
}

truth evaluate_at(elim_env *env, projector *polys, real_point *point, const formula *f,
                  characterization *reasons)
{
    return evaluate_far(env, polys, point, 0, f, reasons);
}
