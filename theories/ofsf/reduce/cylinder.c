/* The projection is Lazard's (McCallum, Parusiński and Paunescu 2019), with further coefficients so
 * that each factor also keeps its degree on each cell. */
#include "theories/ofsf/reduce/cylinder.h"

#include "core/logic/traverse.h"

void cell_clear(cell *self)
{
    for (size_t i = 0; i < self->count; i++)
        cell_clear(&self->stack[i]);
    free(self->stack);
    *self = (cell){0};
}

void cylinder_init(elim_env *env, cylinder *self, const reduction *r)
{
    term_list all = {0}, variables = {0};
    gather_indeterminates(&all, r->formula);
    for (size_t i = 0; i < all.count; i++)
        if (!term_list_has(r->unknowns, all.items[i]))
            vector_push(&variables, all.items[i]);
    if (variables.count > 1)
        order_variables(env, variables.items, variables.count, r->formula, ORDER_BY_DEGREE);
    *self = (cylinder){.parameters = variables.count,
                       .dimension = all.count,
                       .formula = r->formula,
                       .assumption = r->assumption,
                       .levels = memory_new(all.count + 1, sizeof(map))};
    for (size_t i = 0; i < r->unknowns->count; i++)
        vector_push(&variables, r->unknowns->items[i]);
    projector_init(&self->polys, &variables);
    vector_clear(&all);
    vector_clear(&variables);
}

void cylinder_clear(cylinder *self)
{
    cell_clear(&self->root);
    for (size_t level = 0; level <= self->dimension; level++)
        map_clear(&self->levels[level]);
    free(self->levels);
    projector_clear(&self->polys);
}

static void add_factors(elim_env *env, cylinder *self, const poly *p)
{
    const factorization *f = projector_factors(env, &self->polys, p);
    for (size_t i = 0; i < f->factors.count; i++) {
        const poly *factor = f->factors.items[i].base;
        map_add(&self->levels[projector_level(&self->polys, factor)], factor);
    }
}

/* The coefficients of an irreducible polynomial in two variables have no common root. */
static bool may_be_nullified(elim_env *env, cylinder *self, const poly *p)
{
    const poly_list *coefficients = projector_coefficients(env, &self->polys, p);
    bool may = projector_level(&self->polys, p) > 2;
    for (size_t i = 0; i < coefficients->count; i++)
        may &= !poly_is_constant(coefficients->items[i]);
    return may;
}

/* An equational constraint (McCallum 1999): off its zeros the formula is false. */
static const poly *find_constraint(elim_env *env, cylinder *self)
{
    formula_list parts = {0};
    formula_list_add_parts(&parts, FORMULA_AND, self->formula);
    const poly *best = NULL;
    for (size_t i = 0; i < parts.count; i++) {
        if (parts.items[i]->kind != FORMULA_ATOM || parts.items[i]->relation != RELATION_EQ)
            continue;
        const factorization *f = projector_factors(env, &self->polys, parts.items[i]->poly);
        const poly *p = f->factors.count == 1 ? f->factors.items[0].base : NULL;
        if (p && projector_level(&self->polys, p) == self->dimension &&
            !may_be_nullified(env, self, p) && (!best || poly_weight(p) < poly_weight(best)))
            best = p;
    }
    vector_clear(&parts);
    return best;
}

/* In the plane the leading coefficient is 0 only above points, where no other can change. */
static void project_factor(elim_env *env, cylinder *self, const poly *p)
{
    const poly_list *coefficients = projector_coefficients(env, &self->polys, p);
    size_t count = projector_level(&self->polys, p) > 2 ? coefficients->count : 1;
    for (size_t i = 0; i < count && !poly_is_constant(coefficients->items[i]); i++)
        add_factors(env, self, coefficients->items[i]);
    add_factors(env, self, projector_discriminant(env, &self->polys, p));
}

static void add_atoms(elim_env *env, cylinder *self, const formula *f)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count && !env_should_stop(env); i++)
        add_factors(env, self, atoms.items[i]->poly);
    vector_clear(&atoms);
}

static cell cell_at(elim_env *env, cylinder *self, real_point *sample, truth known)
{
    cell c = {.sample = sample, .truth = known};
    if (real_point_level(sample) <= self->parameters)
        c.is_excluded =
            evaluate_at(env, &self->polys, sample, self->assumption, NULL) == TRUTH_FALSE;
    if (known == TRUTH_OPEN && !c.is_excluded)
        c.truth = evaluate_at(env, &self->polys, sample, self->formula, NULL);
    return c;
}

bool cylinder_project(elim_env *env, cylinder *self)
{
    if (self->is_projected)
        return true;
    add_atoms(env, self, self->formula);
    add_atoms(env, self, self->assumption);
    self->constraint = find_constraint(env, self);
    for (size_t level = self->dimension; level > 1 && !env_should_stop(env); level--) {
        const map *own = &self->levels[level];
        const poly *constraint = level == self->dimension ? self->constraint : NULL;
        env_report_progress(env, "projection", projector_variable(&self->polys, level)->name,
                            own->count);
        for (size_t i = 0; i < own->count && !env_should_stop(env); i++) {
            const poly *p = own->entries[i].key;
            if (!constraint || p == constraint)
                project_factor(env, self, p);
            else
                add_factors(env, self, projector_resultant(env, &self->polys, constraint, p));
            for (size_t j = 0; j < i && !constraint && !env_should_stop(env); j++)
                add_factors(env, self,
                            projector_resultant(env, &self->polys, own->entries[j].key, p));
        }
    }
    self->root = cell_at(env, self, real_space_origin(self->polys.space), TRUTH_OPEN);
    return self->is_projected = !env_failed(env);
}

size_t cylinder_degree(elim_env *env, cylinder *self, real_point *base, const poly *p)
{
    const term *x = projector_variable(&self->polys, real_point_level(base) + 1);
    size_t degree = poly_degree(p, x);
    if (projector_sign(env, &self->polys, base,
                       projector_coefficients(env, &self->polys, p)->items[0]))
        return degree;
    while (degree > 0 && !real_point_sign(env, base, poly_coefficient(env, p, x, degree)))
        degree--;
    return degree;
}

static int compare_sections(const void *left, const void *right, void *context)
{
    (void)context;
    return real_point_compare(((const map_entry *)left)->key, ((const map_entry *)right)->key);
}

/* A low degree gives a simple bound. One of 0 gives none, and comes last. */
static bool is_simpler(elim_env *env, cylinder *self, real_point *base, const poly *p,
                       const poly *q)
{
    size_t a = cylinder_degree(env, self, base, p) - 1, b = cylinder_degree(env, self, base, q) - 1;
    return a != b ? a < b : poly_weight(p) < poly_weight(q);
}

/* Maps the roots above the base to their simplest factors. Above the last level nothing is built,
 * so there a factor that vanishes needs no sections. */
static void find_sections(elim_env *env, cylinder *self, real_point *base, map *found)
{
    size_t level = real_point_level(base) + 1;
    for (size_t i = 0; i < self->levels[level].count && !env_should_stop(env); i++) {
        const poly *p = self->levels[level].entries[i].key;
        if (level == self->dimension &&
            ((self->constraint && p != self->constraint) || real_point_nullifies(env, base, p)))
            continue;
        const real_point_list *roots = real_point_roots(env, base, p);
        for (size_t j = 0; j < roots->count; j++) {
            const poly *known = map_get(found, roots->items[j]);
            if (!known || is_simpler(env, self, base, p, known))
                map_put(found, roots->items[j], p);
        }
    }
}

bool cylinder_lift(elim_env *env, cylinder *self, cell *base)
{
    if (base->count > 0)
        return !env_failed(env);
    map found = {0};
    find_sections(env, self, base->sample, &found);
    memory_sort(found.entries, found.count, sizeof *found.entries, compare_sections, NULL);
    size_t count = 2 * found.count + 1;
    cell *stack = memory_new(count, sizeof *stack);
    bool is_constrained = self->constraint && real_point_level(base->sample) + 1 == self->dimension;
    real_point *lower = NULL;
    for (size_t i = 0; i <= found.count && !env_should_stop(env); i++) {
        real_point *upper = i < found.count ? (real_point *)found.entries[i].key : NULL;
        stack[2 * i] = cell_at(env, self, real_point_between(env, base->sample, lower, upper),
                               is_constrained ? TRUTH_FALSE : base->truth);
        stack[2 * i].sectors = base->sectors + 1;
        if (upper) {
            stack[2 * i + 1] = cell_at(env, self, upper, base->truth);
            stack[2 * i + 1].sectors = base->sectors;
            stack[2 * i + 1].root_of = found.entries[i].value;
        }
        lower = upper;
    }
    map_clear(&found);
    if (env_failed(env)) {
        free(stack);
        return false;
    }
    base->count = count;
    base->stack = stack;
    return true;
}

/* Whether p is 0 wherever the first coordinates are those of the point. */
static bool vanishes_above(elim_env *env, cylinder *self, real_point *point, const poly *p)
{
    if (projector_level(&self->polys, p) <= real_point_level(point))
        return real_point_sign(env, point, p) == 0;
    const poly_list *coefficients = projector_coefficients(env, &self->polys, p);
    for (size_t i = 0; i < coefficients->count; i++)
        if (!vanishes_above(env, self, point, coefficients->items[i]))
            return false;
    return true;
}

void cylinder_add_residue(elim_env *env, cylinder *self, real_point *base, const poly *p)
{
    for (size_t level = 1; level <= real_point_level(base); level++)
        while (vanishes_above(env, self, real_point_truncate(base, level), p) &&
               !env_should_stop(env))
            p = poly_derivative(env, p, projector_variable(&self->polys, level));
    if (!env_failed(env))
        add_factors(env, self, p);
    cell_clear(&self->root);
    self->is_projected = false;
}
