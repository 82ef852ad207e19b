/* The solver for conjunctions of linear literals. Bounds are propagated as literals arrive. The
 * last solution is kept, and only those groups of connected literals that it violates are solved
 * anew. */
#include "theories/pasf/numeric/numeric.h"

#include "core/logic/normal_form.h"
#include "core/logic/portfolio.h"
#include "theories/pasf/numeric/constraints/floors.h"
#include "theories/pasf/numeric/projection/project.h"
#include "theories/pasf/numeric/solver/difference.h"
#include "theories/pasf/numeric/solver/domains.h"
#include "theories/pasf/numeric/solver/feasible.h"
#include "theories/pasf/numeric/solver/relaxation.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/tuning.def"

typedef struct integer_solver {
    solver base;
    domains *domains;
    relaxation relaxation;
    formula_list literals;
    integer_point solution;
    size_t satisfied; /* so many of the first literals are known to hold there */
    integer_projector history;
    map refutations; /* a normal literal -> a conjunction whose projection excludes it */
} integer_solver;

typedef struct integer_model {
    model base;
    integer_solver *solver;
    integer_point point;
} integer_model;

static bool model_holds(elim_env *env, model *self, const formula *atom)
{
    env_spend(env, 1);
    return integer_point_satisfies(&((integer_model *)self)->point, atom);
}

static fraction model_value(elim_env *env, model *self, const term *x)
{
    fmpz_t n;
    fmpz_init(n);
    term_value_at(n, &((integer_model *)self)->point, x);
    const poly *number = poly_integer(env, n);
    fmpz_clear(n);
    return fraction_poly(env, number);
}

/* A search that has blocked a projection will ask whether the literals have a solution outside it.
 * With floor terms, that is as hard to refute as the projection was to find. */
static void remember_projection(elim_env *env, integer_solver *s, const formula_list *literals,
                                const formula *projection)
{
    formula_list facets = {0};
    formula_list_add_parts(&facets, FORMULA_AND, projection);
    for (size_t i = 0; i < facets.count; i++) {
        const formula *facet = facets.items[i];
        if (facet->kind != FORMULA_ATOM || !poly_has_floor(facet->poly))
            continue;
        const formula *outside = formula_negate(env, facet);
        const formula *premise =
            formula_connect(env, FORMULA_AND, literals->items, literals->count);
        if (outside && premise)
            map_put(&s->refutations, pasf_normal_atom(env, outside), premise);
    }
    vector_clear(&facets);
}

static bool recall_conflict(elim_env *env, const integer_solver *s, const formula_list *group,
                            formula_list *conflict)
{
    map present = {0};
    size_t start = conflict->count;
    for (size_t i = 0; i < group->count && s->refutations.count > 0; i++)
        map_add(&present, group->items[i]);
    for (size_t i = 0; i < present.count && conflict->count == start; i++) {
        const formula *literal = present.entries[i].key;
        const formula *premise = poly_has_floor(literal->poly)
                                     ? map_get(&s->refutations, pasf_normal_atom(env, literal))
                                     : NULL;
        if (!premise)
            continue;
        vector_push(conflict, literal);
        formula_list_add_parts(conflict, FORMULA_AND, premise);
        for (size_t k = start; k < conflict->count; k++)
            if (!map_has(&present, conflict->items[k]))
                conflict->count = start;
    }
    map_clear(&present);
    return conflict->count > start;
}

static const formula *model_project(elim_env *env, model *self, const term_list *variables,
                                    const formula_list *literals, fraction *witness)
{
    integer_model *m = (integer_model *)self;
    const formula *result =
        project_literals(env, &m->point, variables, literals, witness, &m->solver->history);
    if (result && m->solver->history.extent == EXTENT_WHOLE)
        remember_projection(env, m->solver, literals, result);
    return result;
}

const integer_point *numeric_model_point(const model *m)
{
    return &((const integer_model *)m)->point;
}

static void model_free(model *self)
{
    integer_point_clear(&((integer_model *)self)->point);
    free(self);
}

static model *new_model(elim_env *env, solver *self)
{
    static const model_ops ops = {
        .holds = model_holds, .value = model_value, .project = model_project, .free = model_free};
    integer_model *m = memory_new(1, sizeof *m);
    m->base.ops = &ops;
    m->solver = (integer_solver *)self;
    integer_point_copy(&m->point, &m->solver->solution);
    env_spend(env, 1 + m->point.values.count / 4);
    return &m->base;
}

static bool touches(const poly *p, const map *terms)
{
    bool found = false;
    for (size_t i = 0; i < linear_term_count(p) && !found; i++)
        found = map_has(terms, linear_term(p, i));
    if (found || !p->occurs.application)
        return found;
    map inside = {0};
    linear_gather(&inside, p);
    for (size_t i = 0; i < inside.count && !found; i++)
        found = map_has(terms, inside.entries[i].key);
    map_clear(&inside);
    return found;
}

/* The literals that share variables, directly or not, with the given one, and their terms. */
static void gather_group(elim_env *env, const integer_solver *s, size_t start, formula_list *group,
                         term_list *terms)
{
    bool *member = memory_new(s->literals.count, sizeof *member);
    map seen = {0};
    linear_gather(&seen, s->literals.items[start]->poly);
    for (size_t before = 0; before != seen.count;) {
        before = seen.count;
        env_spend(env, s->literals.count / 4);
        for (size_t i = 0; i < s->literals.count; i++)
            if (!member[i] && touches(s->literals.items[i]->poly, &seen)) {
                member[i] = true;
                linear_gather(&seen, s->literals.items[i]->poly);
            }
    }
    for (size_t i = 0; i < s->literals.count; i++)
        if (member[i])
            vector_push(group, s->literals.items[i]);
    for (size_t i = 0; i < seen.count; i++)
        vector_push(terms, seen.entries[i].key);
    map_clear(&seen);
    free(member);
}

static bool mend_by_clamping(elim_env *env, integer_solver *s, const formula_list *group,
                             const term_list *terms)
{
    for (size_t i = 0; i < terms->count; i++)
        if (!term_is_floor(terms->items[i]))
            domains_clamp(env, s->domains, terms->items[i], &s->solution);
    for (size_t i = group->count; i-- > 0;)
        if (!integer_point_satisfies(&s->solution, group->items[i]))
            return false;
    return true;
}

/* A group of connected literals to solve, and where the outcome goes. */
typedef struct component {
    integer_solver *solver;
    const formula_list *literals;
    const term_list *terms;
    formula_list *conflict;
} component;

static verdict solve_system(elim_env *env, const component *c)
{
    linear_system system;
    system_init(&system, c->literals, NULL);
    env_spend(env, 10 + c->literals->count * (4 + system_width(&system) / 4));
    verdict result = feasible_point(env, &system, &c->solver->solution);
    for (size_t i = 0; i < c->literals->count && result == VERDICT_UNSAT; i++)
        if (reasons_have(&system.conflict, i) && !env_failed(env))
            vector_push(c->conflict, c->literals->items[i]);
    system_clear(&system);
    return result;
}

static verdict label(elim_env *env, const component *c, size_t dead_ends)
{
    return domains_search(env, c->solver->domains, c->terms, dead_ends, &c->solver->solution,
                          c->conflict);
}

static const formula *run_splitting(elim_env *env, const task *job, void *state)
{
    (void)job;
    return formula_truth(env, solve_system(env, state) == VERDICT_SAT);
}

static const formula *run_labelling(elim_env *env, const task *job, void *state)
{
    (void)job;
    return formula_truth(env, label(env, state, SIZE_MAX) == VERDICT_SAT);
}

static bool has_exclusion(elim_env *env, const task *job)
{
    (void)env;
    const formula_list *literals = ((const component *)job->shared)->literals;
    for (size_t i = 0; i < literals->count; i++)
        if (literals->items[i]->relation == RELATION_NE ||
            literals->items[i]->relation == RELATION_NCONG)
            return true;
    return false;
}

/* Splitting is better where the inequalities are the obstacle, labelling with many disequations. */
static const method *const for_small_domains[] = {
    &(const method){
        .name = "splitting", .first_turn = &tuning_integer_labelling_turn, .resume = run_splitting},
    &(const method){.name = "labelling",
                    .applies = has_exclusion,
                    .first_turn = &tuning_integer_labelling_turn,
                    .resume = run_labelling},
    NULL,
};

static verdict solve_component(elim_env *env, component c)
{
    integer_solver *s = c.solver;
    if (mend_by_clamping(env, s, c.literals, c.terms))
        return VERDICT_SAT;
    if (recall_conflict(env, s, c.literals, c.conflict))
        return VERDICT_UNSAT;
    if (!domains_are_small(env, s->domains, c.terms)) {
        verdict found = difference_solve(env, c.literals, &s->solution, c.conflict);
        return found == VERDICT_OPEN ? solve_system(env, &c) : found;
    }
    verdict result = label(env, &c, c.terms->count);
    if (result != VERDICT_OPEN)
        return result;
    if (domains_violate_hall(env, s->domains, c.terms, c.conflict))
        return VERDICT_UNSAT;
    const formula *solvable = portfolio_solve(env, for_small_domains, (task){.shared = &c});
    return !solvable                        ? VERDICT_FAILED
           : solvable->kind == FORMULA_TRUE ? VERDICT_SAT
                                            : VERDICT_UNSAT;
}

static bool load(elim_env *env, integer_solver *s, const formula_list *literals,
                 formula_list *conflict)
{
    size_t shared = 0;
    while (shared < MIN(literals->count, s->literals.count) &&
           literals->items[shared] == s->literals.items[shared])
        shared++;
    domains_truncate(s->domains, shared);
    relaxation_truncate(&s->relaxation, shared);
    s->literals.count = shared;
    s->satisfied = MIN(s->satisfied, shared);
    for (size_t i = shared; i < literals->count; i++) {
        if (!domains_push(env, s->domains, literals->items[i], conflict))
            return false;
        vector_push(&s->literals, literals->items[i]);
    }
    return true;
}

static verdict check(elim_env *env, solver *self, const formula_list *literals, effort how,
                     formula_list *conflict)
{
    integer_solver *s = (integer_solver *)self;
    verdict result = load(env, s, literals, conflict) ? VERDICT_SAT : VERDICT_UNSAT;
    for (size_t i = s->satisfied; i < literals->count && result == VERDICT_SAT; i++) {
        if (!integer_point_satisfies(&s->solution, literals->items[i])) {
            if (how == EFFORT_QUICK && relaxation_refutes(env, &s->relaxation, literals, conflict))
                return VERDICT_UNSAT;
            if (how == EFFORT_QUICK)
                return env_failed(env) ? VERDICT_FAILED : VERDICT_OPEN;
            formula_list group = {0};
            term_list terms = {0};
            gather_group(env, s, i, &group, &terms);
            result = solve_component(env, (component){s, &group, &terms, conflict});
            vector_clear(&group);
            vector_clear(&terms);
        }
        s->satisfied = result == VERDICT_SAT ? i + 1 : 0;
    }
    return env_should_stop(env) ? VERDICT_FAILED : result;
}

/* The models have no term that the solution lacks, and the relaxation no literal that the domains
 * lack. */
static void keep(elim_env *env, solver *self)
{
    integer_solver *s = (integer_solver *)self;
    domains_keep(env, s->domains);
    for (size_t i = 0; i < s->solution.index.count; i++)
        heap_keep(env, s->solution.index.entries[i].key);
    for (size_t i = 0; i < s->refutations.count; i++) {
        heap_keep(env, s->refutations.entries[i].key);
        heap_keep(env, s->refutations.entries[i].value);
    }
    s->history.solved = NULL;
}

static void solver_free(solver *self)
{
    integer_solver *s = (integer_solver *)self;
    domains_free(s->domains);
    relaxation_clear(&s->relaxation);
    map_clear(&s->refutations);
    integer_projector_clear(&s->history);
    integer_point_clear(&s->solution);
    vector_clear(&s->literals);
    free(s);
}

solver *numeric_new_solver(elim_env *env, const theory *t, const formula *f)
{
    static const solver_ops ops = {
        .check = check, .new_model = new_model, .free = solver_free, .keep = keep, .ordered = true};
    (void)t;
    if (!numeric_is_linear(f))
        return env_unsupported(env,
                               "this needs linear atoms with numbers as coefficients and moduli");
    integer_solver *s = memory_new(1, sizeof *s);
    s->base.ops = &ops;
    s->domains = domains_new(env);
    return &s->base;
}
