/* The verifier by cylindrical algebraic decomposition (Collins 1975) with Lazard's projection,
 * lifted only as far as the truth is open (Collins and Hong 1991). */
#include "theories/ofsf/cells/verifier.h"

#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/roots/nearest.h"

#define EXPLAINED_CELLS 60
#define EXPLAINED_PROJECTIONS 12

typedef struct decomposition {
    elim_env *env;
    verifier *verifier;
    projector *polys;
    size_t dimension;
    map *levels;               /* the projection factors of each level */
    const poly *constraint;    /* of the last level, or NULL */
    bool told;                 /* it is made only for the trace */
    size_t cells, projections; /* those met so far, of which the first are shown */
    size_t sectors;            /* among the cells below the one that is being lifted */
} decomposition;

static void add_factors(decomposition *d, const poly *p)
{
    const factorization *f = projector_factors(d->env, d->polys, p);
    for (size_t i = 0; i < f->factors.count; i++) {
        const poly *factor = f->factors.items[i].base;
        map_add(&d->levels[projector_level(d->polys, factor)], factor);
    }
}

/* Adds the factors of the atoms of f to the set, and tells whether one is new. */
static bool gather_factors(elim_env *env, projector *polys, const formula *f, map *factors)
{
    size_t before = factors->count;
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count; i++)
        needs_add(env, polys, factors, atoms.items[i]->poly, INVARIANT_SIGN);
    vector_clear(&atoms);
    return factors->count > before;
}

/* The coefficients of an irreducible polynomial in two variables have no common root. */
static bool may_be_nullified(decomposition *d, const poly *p)
{
    const poly_list *coefficients = projector_coefficients(d->env, d->polys, p);
    for (size_t i = 0; i < coefficients->count; i++)
        if (poly_is_constant(coefficients->items[i]))
            return false;
    return projector_level(d->polys, p) > 2 && coefficients->count > 1;
}

/* An irreducible polynomial in the last variable, if that is bound, which is never nullified and
 * off whose zeros the matrix has one truth value; or NULL. */
static const poly *find_constraint(decomposition *d)
{
    const cell_problem *p = &d->verifier->problem;
    const poly *best = NULL;
    relation wanted = p->matrix->kind == FORMULA_AND ? RELATION_EQ : RELATION_NE;
    for (size_t i = 0; i < p->matrix->count && p->free_count < d->dimension; i++) {
        const formula *part = p->matrix->parts[i];
        if (part->kind != FORMULA_ATOM || part->relation != wanted)
            continue;
        const factorization *f = projector_factors(d->env, d->polys, part->poly);
        const poly *factor = f->factors.count == 1 ? f->factors.items[0].base : NULL;
        if (factor && projector_level(d->polys, factor) == d->dimension &&
            !may_be_nullified(d, factor) && (!best || poly_weight(factor) < poly_weight(best)))
            best = factor;
    }
    return best;
}

static void explain_level(decomposition *d, size_t level)
{
    text list = {0};
    for (size_t i = 0; i < d->levels[level].count; i++)
        text_printf(&list, "%s%s", i ? ", " : "",
                    poly_text(d->env, d->levels[level].entries[i].key));
    explain(d->env, "projection set", NULL, "in %s: {%s}",
            term_text(d->env, projector_variable(d->polys, level)), text_string(&list));
    text_clear(&list);
}

/* Adds what the projection takes from p, or from p and q, which is known up to a number. */
static void add_projected(decomposition *d, const char *name, const poly *p, const poly *q,
                          const poly *projected)
{
    elim_env *env = d->env;
    if (d->told && !env_failed(env) && !poly_is_constant(projected) &&
        d->projections++ < EXPLAINED_PROJECTIONS) {
        explain_indent(env);
        explain(env, name, NULL, "of %s%s%s, gives %s", poly_text(env, p), q ? " and " : "",
                q ? poly_text(env, q) : "", poly_text(env, projected));
        explain_outdent(env);
    }
    add_factors(d, projected);
}

static void add_resultant(decomposition *d, const poly *p, const poly *q)
{
    add_projected(d, "resultant", p, q, projector_resultant(d->env, d->polys, p, q));
}

/* With a constraint, the others matter only on its sections, and then it alone is lifted. */
static void project_level(decomposition *d, size_t level, const poly *constraint)
{
    map *own = &d->levels[level];
    for (size_t i = 0; i < own->count && !env_should_stop(d->env); i++) {
        const poly *p = own->entries[i].key;
        if (constraint && p != constraint) {
            add_resultant(d, constraint, p);
            continue;
        }
        const poly_list *coefficients = projector_coefficients(d->env, d->polys, p);
        add_projected(d, "leading coefficient", p, NULL, coefficients->items[0]);
        if (may_be_nullified(d, p))
            add_projected(d, "trailing coefficient", p, NULL, vector_last(coefficients));
        add_projected(d, "discriminant", p, NULL, projector_discriminant(d->env, d->polys, p));
        for (size_t j = 0; j < i && !constraint; j++)
            add_resultant(d, own->entries[j].key, p);
    }
    if (constraint && d->told)
        explain(d->env, "equational constraint", NULL, "only the roots of %s matter",
                poly_text(d->env, constraint));
}

static void project(decomposition *d)
{
    for (size_t i = 0; i < d->verifier->factors.count; i++)
        add_factors(d, d->verifier->factors.entries[i].key);
    for (size_t level = d->dimension; level && !env_failed(d->env); level--) {
        env_report_progress(d->env, "projection", projector_variable(d->polys, level)->name,
                            d->levels[level].count);
        if (d->told)
            explain_level(d, level);
        if (level > 1 && level == d->dimension)
            d->constraint = find_constraint(d);
        if (level > 1)
            project_level(d, level, level == d->dimension ? d->constraint : NULL);
    }
    if (d->projections > EXPLAINED_PROJECTIONS)
        explain(d->env, "projection", NULL, "the sources of %zu more polynomials are left out",
                d->projections - EXPLAINED_PROJECTIONS);
}

static decomposition begin(elim_env *env, verifier *self, bool told)
{
    size_t dimension = self->problem.polys.ring.variables.count;
    decomposition d = {
        env,         self, &self->problem.polys, dimension, memory_new(dimension + 1, sizeof(map)),
        .told = told};
    project(&d);
    return d;
}

map *decomposition_project(elim_env *env, verifier *self)
{
    gather_factors(env, &self->problem.polys, self->problem.matrix, &self->factors);
    return begin(env, self, false).levels;
}

static int compare_points(const void *left, const void *right, void *context)
{
    (void)context;
    return real_point_compare(((const map_entry *)left)->key, ((const map_entry *)right)->key);
}

/* The sections above a point in ascending order, each with a polynomial of which it is a root. */
typedef VECTOR(map_entry) stack;

static stack stack_above(decomposition *d, real_point *base)
{
    const map *own = &d->levels[real_point_level(base) + 1];
    map found = {0};
    for (size_t i = 0; i < own->count; i++) {
        const real_point_list *roots = real_point_roots(d->env, base, own->entries[i].key);
        for (size_t j = 0; j < roots->count; j++)
            if (!map_has(&found, roots->items[j]) ||
                real_point_nullifies(d->env, base, map_get(&found, roots->items[j])))
                map_put(&found, roots->items[j], own->entries[i].key);
    }
    stack sections = {0};
    for (size_t i = 0; i < found.count; i++)
        vector_push(&sections, found.entries[i]);
    vector_sort(&sections, compare_points, NULL);
    map_clear(&found);
    return sections;
}

/* Even cells are sectors and odd ones sections. */
static real_point *sample_of(decomposition *d, real_point *base, const stack *sections, size_t cell)
{
    real_point *upper =
        cell / 2 < sections->count ? (real_point *)sections->items[cell / 2].key : NULL;
    if (cell % 2)
        return upper;
    real_point *lower = cell ? (real_point *)sections->items[cell / 2 - 1].key : NULL;
    return real_point_between(d->env, base, lower, upper);
}

/* Above a cell that is one point a section is a number. Above any other it is a function. */
static const char *section_text(decomposition *d, const map_entry *section)
{
    elim_env *env = d->env;
    real_point *point = (real_point *)section->key, *base = real_point_base(point);
    const poly *p = section->value;
    const term *x = projector_variable(d->polys, real_point_level(point));
    if (!d->sectors)
        return root_text(env, point);
    const real_point_list *roots = real_point_roots(env, base, p);
    size_t index = 0;
    while (index < roots->count && roots->items[index] != point)
        index++;
    text out = {0};
    if (real_point_nullifies(env, base, p))
        text_printf(&out, "root %zu of the residue of %s", index + 1, poly_text(env, p));
    else if (poly_degree(p, x) > 1)
        text_printf(&out, "root %zu of %s", index + 1, poly_text(env, p));
    else
        return fraction_text(env, fraction_make(env, poly_negate(env, poly_reductum(env, p, x)),
                                                poly_leading_coefficient(env, p, x)));
    return heap_string(env, &out);
}

static void explain_cell(decomposition *d, const stack *sections, size_t cell, real_point *sample,
                         truth value)
{
    elim_env *env = d->env;
    const char *x = term_text(env, projector_variable(d->polys, real_point_level(sample)));
    text place = {0};
    if (cell % 2) {
        text_printf(&place, "%s = %s", x, section_text(d, &sections->items[cell / 2]));
    } else {
        if (cell)
            text_printf(&place, "%s < ", section_text(d, &sections->items[cell / 2 - 1]));
        text_printf(&place, sections->count ? "%s" : "any %s", x);
        if (cell / 2 < sections->count)
            text_printf(&place, " < %s", section_text(d, &sections->items[cell / 2]));
    }
    if (cell % 2 == 0 || d->sectors)
        text_printf(&place, ", sample %s", root_text(env, sample));
    explain(env, "cell", NULL, "%s%s", text_string(&place),
            value == TRUTH_OPEN   ? ""
            : value == TRUTH_TRUE ? ": true"
                                  : ": false");
    text_clear(&place);
}

/* The roots on the first axis, from which the tree grows. */
static void explain_roots(decomposition *d, const stack *sections)
{
    text list = {0};
    for (size_t i = 0; i < sections->count && i < EXPLAINED_CELLS / 2; i++)
        text_printf(&list, "%s%s of %s", i ? ", " : "",
                    root_text(d->env, (real_point *)sections->items[i].key),
                    poly_text(d->env, sections->items[i].value));
    if (sections->count)
        explain(d->env, "roots", NULL, "%s%s", text_string(&list),
                sections->count > EXPLAINED_CELLS / 2 ? ", ..." : "");
    text_clear(&list);
}

/* Sectors come first, since their samples are rational. */
static size_t cell_in_turn(const stack *sections, size_t turn)
{
    return turn <= sections->count ? 2 * turn : 2 * (turn - sections->count) - 1;
}

/* Decides the quantifiers above a point. */
static truth decide(decomposition *d, real_point *point)
{
    cell_problem *p = &d->verifier->problem;
    truth value = evaluate_at(d->env, d->polys, point, p->matrix, NULL);
    if (value != TRUTH_OPEN || env_should_stop(d->env))
        return value;
    size_t level = real_point_level(point) + 1;
    truth decisive = cell_problem_is_existential(p, level) ? TRUTH_TRUE : TRUTH_FALSE;
    stack sections = stack_above(d, point);
    for (size_t i = 0; i <= 2 * sections.count && value != decisive && !env_failed(d->env); i++) {
        value = decide(d, sample_of(d, point, &sections, cell_in_turn(&sections, i)));
    }
    vector_clear(&sections);
    real_point_prune(point);
    return env_failed(d->env) ? TRUTH_OPEN : value;
}

/* A stack over the last variable takes one line: its sectors, and its sections in brackets. */
static void explain_last_stack(decomposition *d, real_point *base, const stack *sections)
{
    elim_env *env = d->env;
    text line = {0};
    for (size_t cell = 0; cell <= 2 * sections->count && !env_should_stop(env); cell++) {
        real_point *sample = sample_of(d, base, sections, cell);
        const char *value = decide(d, sample) == TRUTH_TRUE ? "true" : "false";
        if (cell % 2)
            text_printf(&line, " [%s = %s: %s] ",
                        term_text(env, projector_variable(d->polys, d->dimension)),
                        root_text(env, sample), value);
        else
            text_add(&line, value);
    }
    if (sections->count)
        explain(env, "stack", NULL, "%s", text_string(&line));
    else
        explain(env, "stack", NULL, "%s for any %s", text_string(&line),
                term_text(env, projector_variable(d->polys, d->dimension)));
    text_clear(&line);
}

static void explain_quantifiers(decomposition *d, real_point *base);

/* A cell with its truth value, and below it the reason. */
static void explain_subtree(decomposition *d, const stack *sections, size_t cell,
                            real_point *sample, truth value)
{
    explain_cell(d, sections, cell, sample, value);
    if (value == TRUTH_OPEN)
        return;
    explain_indent(d->env);
    d->sectors += cell % 2 == 0;
    explain_quantifiers(d, sample);
    d->sectors -= cell % 2 == 0;
    explain_outdent(d->env);
}

/* The cells that `decide` visits, from left to right; over the last variable, all cells. */
static void explain_stack(decomposition *d, real_point *base, const stack *sections)
{
    elim_env *env = d->env;
    size_t level = real_point_level(base) + 1, count = 2 * sections->count + 1, turns = 0;
    bool exists = cell_problem_is_existential(&d->verifier->problem, level), decided = false;
    truth *values = memory_new(count, sizeof(truth));
    for (size_t cell = 0; cell < count; cell++)
        values[cell] = TRUTH_OPEN;
    for (; turns < count && (!decided || level == d->dimension) && !env_should_stop(env); turns++) {
        size_t cell = cell_in_turn(sections, turns);
        values[cell] = decide(d, sample_of(d, base, sections, cell));
        decided = decided || values[cell] == (exists ? TRUTH_TRUE : TRUTH_FALSE);
    }
    for (size_t cell = 0; cell < count && !env_should_stop(env); cell++)
        if (values[cell] != TRUTH_OPEN && d->cells++ < EXPLAINED_CELLS)
            explain_subtree(d, sections, cell, sample_of(d, base, sections, cell), values[cell]);
    explain(env, "quantifier", NULL, "%s %s is %s, as %s cell is%s", exists ? "ex" : "all",
            term_text(env, projector_variable(d->polys, level)),
            decided == exists ? "true" : "false", decided ? "one" : "every",
            turns < count ? "; the others are not needed" : "");
    free(values);
}

/* The stacks over the quantified variables, as far as the truth is open. */
static void explain_quantifiers(decomposition *d, real_point *base)
{
    if (env_should_stop(d->env) ||
        evaluate_at(d->env, d->polys, base, d->verifier->problem.matrix, NULL) != TRUTH_OPEN ||
        env_failed(d->env))
        return;
    size_t level = real_point_level(base) + 1;
    stack sections = stack_above(d, base);
    if (level == 1)
        explain_roots(d, &sections);
    if (level > 1 && level == d->dimension)
        explain_last_stack(d, base, &sections);
    else
        explain_stack(d, base, &sections);
    vector_clear(&sections);
    real_point_prune(base);
}

/* Records every cell of the free space above the point. The truth is open unless it is one cell. */
static truth lift(decomposition *d, real_point *point)
{
    cell_problem *p = &d->verifier->problem;
    if (evaluate_at(d->env, d->polys, point, p->assumption, NULL) == TRUTH_FALSE)
        return TRUTH_OPEN;
    if (real_point_level(point) == p->free_count) {
        const map_entry *known = map_find(&d->verifier->samples, point);
        truth value = known ? known->number : decide(d, point);
        verifier_record(d->env, d->verifier, point, value);
        env_report_progress(d->env, "lifting", "", d->verifier->samples.count);
        return value;
    }
    stack sections = stack_above(d, point);
    bool last = real_point_level(point) + 1 == p->free_count;
    if (d->told && real_point_level(point) == 0)
        explain_roots(d, &sections);
    truth before = TRUTH_OPEN;
    for (size_t cell = 0; cell <= 2 * sections.count && !env_should_stop(d->env); cell++) {
        real_point *sample = sample_of(d, point, &sections, cell);
        bool shown = d->told && d->cells++ < EXPLAINED_CELLS;
        if (shown && !last)
            explain_cell(d, &sections, cell, sample, TRUTH_OPEN);
        explain_indent(d->env);
        d->sectors += cell % 2 == 0;
        truth value = lift(d, sample);
        d->sectors -= cell % 2 == 0;
        explain_outdent(d->env);
        if (shown && last)
            explain_subtree(d, &sections, cell, sample, value);
        if (value != before && value != TRUTH_OPEN && before != TRUTH_OPEN)
            map_add(&d->verifier->boundary, sections.items[(cell - 1) / 2].value);
        before = value;
    }
    vector_clear(&sections);
    return TRUTH_OPEN;
}

static void decompose(elim_env *env, verifier *self, bool told)
{
    decomposition d = begin(env, self, told);
    if (d.constraint) {
        map_clear(&d.levels[d.dimension]);
        map_add(&d.levels[d.dimension], d.constraint);
    }
    if (told && !self->problem.free_count)
        explain_quantifiers(&d, real_space_origin(d.polys->space));
    else
        lift(&d, real_space_origin(d.polys->space));
    if (d.cells > EXPLAINED_CELLS)
        explain(env, "cell", NULL, "and %zu more", d.cells - EXPLAINED_CELLS);
    for (size_t level = 0; level <= d.dimension; level++) {
        for (size_t i = 0; i < d.levels[level].count; i++)
            needs_add_factor(&self->factors, d.levels[level].entries[i].key, INVARIANT_SIGN);
        map_clear(&d.levels[level]);
    }
    free(d.levels);
}

/* To print a root is to refine it, which would change the later samples. So the steps come from a
 * decomposition of their own. */
static void explain_decomposition(elim_env *env, const verifier *self)
{
    if (!trace_begin(env))
        return;
    const cell_problem *p = &self->problem;
    verifier twin = {
        .problem = {.free_count = p->free_count, .matrix = p->matrix, .assumption = p->assumption}};
    projector_init(&twin.problem.polys, &p->polys.ring.variables);
    for (size_t i = 0; i < p->quantifiers.count; i++)
        vector_push(&twin.problem.quantifiers, p->quantifiers.items[i]);
    needs_join(&twin.factors, &self->factors);
    decompose(env, &twin, true);
    verifier_clear(&twin);
    trace_end(env);
}

bool verify_by_decomposition(elim_env *env, verifier *self, const formula *candidate)
{
    cell_problem *p = &self->problem;
    bool first = !self->factors.count;
    gather_factors(env, &p->polys, p->matrix, &self->factors);
    gather_factors(env, &p->polys, p->assumption, &self->factors);
    if (first)
        explain_decomposition(env, self);
    if (gather_factors(env, &p->polys, candidate, &self->factors) || first)
        decompose(env, self, false);
    if (env_failed(env))
        map_clear(&self->factors);
    for (size_t i = 0; i < self->samples.count; i++)
        if (evaluate_at(env, &p->polys, (real_point *)self->samples.entries[i].key, candidate,
                        NULL) != self->samples.entries[i].number)
            return false;
    return !env_failed(env);
}
