#include "theories/ofsf/cells/solver.h"

#include "core/logic/portfolio.h"
#include "theories/linear/linear.h"
#include "theories/ofsf/cells/covering.h"
#include "theories/ofsf/cells/tuning.def"
#include "theories/ofsf/intervals.h"
#include "theories/ofsf/numeric/boxes.h"
#include "theories/ofsf/numeric/sampling.h"
#include "theories/ofsf/numeric/tuning.def"
#include "theories/ofsf/roots/nearest.h"

/* A point with all coordinates of its space; other variables are 0. */
typedef struct point_model {
    model base;
    projector *polys;
    real_point *point;
} point_model;

typedef struct covering_solver {
    solver base;
    const formula *guide;
    solver *linear;
    VECTOR(cell_problem *) problems; /* one for each order of variables; models point into them */
    cell_problem *current;
    point_model last;
} covering_solver;

static bool model_holds(elim_env *env, model *self, const formula *atom)
{
    const point_model *m = (point_model *)self;
    const poly *p = atom->poly;
    if (!map_has(&m->polys->records, p)) {
        map variables = {0};
        poly_gather_terms(&variables, p);
        for (size_t i = 0; i < variables.count; i++)
            if (!map_has(&m->polys->ring.index, variables.entries[i].key))
                p = poly_coefficient(env, p, variables.entries[i].key, 0);
        map_clear(&variables);
    }
    env_spend(env, 2);
    return relation_allows(atom->relation, projector_sign(env, m->polys, m->point, p));
}

static fraction model_value(elim_env *env, model *self, const term *x)
{
    const point_model *m = (point_model *)self;
    const map_entry *index = map_find(&m->polys->ring.index, x);
    if (!index)
        return fraction_poly(env, poly_si(env, 0));
    return root_value(env, real_point_truncate(m->point, index->number + 1));
}

static void model_free(model *self)
{
    free(self);
}

static const model_ops point_model_ops = {
    .holds = model_holds,
    .value = model_value,
    .free = model_free,
};

static model *new_model(elim_env *env, solver *self)
{
    (void)env;
    return memory_copy(&((covering_solver *)self)->last, 1, sizeof(point_model));
}

/* The problem in the variables of f, in that order; its matrix is still to be set. */
static cell_problem *problem_for(elim_env *env, covering_solver *s, const formula *f,
                                 variable_order order)
{
    term_list variables = {0};
    gather_indeterminates(&variables, f);
    order_variables(env, variables.items, variables.count, f, order);
    cell_problem *found = NULL;
    for (size_t i = 0; i < s->problems.count && !found; i++) {
        const term_list *own = &s->problems.items[i]->polys.ring.variables;
        size_t next = 0;
        for (size_t j = 0; j < own->count && next < variables.count; j++)
            next += own->items[j] == variables.items[next];
        if (next == variables.count)
            found = s->problems.items[i];
    }
    if (!found) {
        found = memory_new(1, sizeof *found);
        projector_init(&found->polys, &variables);
        found->free_count = variables.count;
        vector_push(&s->problems, found);
    }
    vector_clear(&variables);
    return found;
}

static bool has_variables(const cell_problem *p, const formula *f)
{
    term_list variables = {0};
    gather_indeterminates(&variables, f);
    bool all = true;
    for (size_t i = 0; i < variables.count; i++)
        all &= map_has(&p->polys.ring.index, variables.items[i]);
    vector_clear(&variables);
    return all;
}

static void keep_solution(covering_solver *s, real_point *point)
{
    s->last = (point_model){{&point_model_ops}, &s->current->polys, point};
}

static bool last_solution_fits(elim_env *env, covering_solver *s, const formula_list *literals)
{
    for (size_t i = 0; i < literals->count && s->last.point; i++)
        if (!model_holds(env, &s->last.base, literals->items[i]))
            return false;
    return s->last.point;
}

static void take_linear_solution(elim_env *env, covering_solver *s)
{
    model *m = s->linear->ops->new_model(env, s->linear);
    if (!m)
        return;
    const term_list *variables = &s->current->polys.ring.variables;
    real_point *point = real_space_origin(s->current->polys.space);
    fmpq_t q;
    fmpq_init(q);
    for (size_t i = 0; i < variables->count; i++) {
        fraction_as_rational(q, m->ops->value(env, m, variables->items[i]));
        point = real_point_rational(env, point, q);
    }
    fmpq_clear(q);
    m->ops->free(m);
    keep_solution(s, point);
}

static verdict check_linear(elim_env *env, covering_solver *s, const formula_list *literals,
                            formula_list *conflict)
{
    formula_list linear = {0};
    for (size_t i = 0; i < literals->count; i++)
        if (literals->items[i]->poly->degree < 2)
            vector_push(&linear, literals->items[i]);
    verdict result = s->linear->ops->check(env, s->linear, &linear, EFFORT_FULL, conflict);
    bool complete = linear.count == literals->count;
    vector_clear(&linear);
    if (result == VERDICT_SAT && complete)
        take_linear_solution(env, s);
    return result == VERDICT_SAT && !complete ? VERDICT_OPEN : result;
}

/* What the methods of one full check share. Each answers with a truth value. */
typedef struct full_check {
    covering_solver *solver;
    const formula_list *literals;
    formula_list *conflict;
    cell_problem *problems[1 + ORDER_COUNT]; /* that of the last check, and one for each order */
    sampler *sampler;
    boxes *boxes;
} full_check;

typedef struct check_in_order {
    full_check *check;
    size_t index; /* of its problem */
} check_in_order;

static const formula *refute_by_intervals(elim_env *env, const task *job, void *state)
{
    (void)job;
    const full_check *c = state;
    size_t before = c->conflict->count;
    if (intervals_refute(env, c->literals, c->conflict) && !env_failed(env))
        return formula_truth(env, false);
    c->conflict->count = before;
    return env_unsupported(env, "intervals do not refute this");
}

static const formula *refute_by_boxes(elim_env *env, const task *job, void *state)
{
    full_check *c = state;
    c->boxes = c->boxes ? c->boxes : boxes_new(env, job->formula);
    truth satisfiable = c->boxes ? boxes_run(env, c->boxes) : TRUTH_OPEN;
    if (satisfiable != TRUTH_FALSE)
        return env_unsupported(env, "boxes give no model");
    for (size_t i = 0; i < c->literals->count; i++)
        vector_push(c->conflict, c->literals->items[i]);
    return formula_truth(env, false);
}

static const formula *satisfy_by_sampling(elim_env *env, const task *job, void *state)
{
    full_check *c = state;
    c->sampler = c->sampler ? c->sampler : sampler_new(env, job->formula);
    cell_problem *p;
    real_point *point = c->sampler ? sampler_run(env, c->sampler, &p) : NULL;
    if (!point)
        return NULL;
    vector_push(&c->solver->problems, p);
    c->solver->last = (point_model){{&point_model_ops}, &p->polys, point};
    return formula_truth(env, true);
}

/* Each turn begins anew, but finds the points and projections of the earlier ones. */
static const formula *check_by_covering(elim_env *env, const task *job, void *state)
{
    const check_in_order *own = state;
    full_check *c = own->check;
    cell_problem *p = c->problems[own->index];
    if (!p) {
        p = problem_for(env, c->solver, job->formula, own->index - 1);
        for (size_t i = 0; i < own->index; i++)
            if (c->problems[i] == p)
                return env_unsupported(env, "this order of the variables has its turns already");
        c->problems[own->index] = p;
    }
    p->matrix = job->formula;
    real_point *witness;
    characterization found = covering_satisfy(env, p, &witness);
    if (found.truth != TRUTH_OPEN)
        c->solver->current = p;
    if (found.truth == TRUTH_TRUE)
        keep_solution(c->solver, witness);
    for (size_t i = 0; i < found.atoms.count && found.truth == TRUTH_FALSE; i++)
        vector_push(c->conflict, found.atoms.entries[i].key);
    characterization_clear(&found);
    return formula_truth(env, found.truth == TRUTH_TRUE);
}

static verdict check_fully(elim_env *env, covering_solver *s, const formula_list *literals,
                           const formula *conjunction, formula_list *conflict)
{
    static const method by_covering = {
        .name = "covering",
        .first_turn = &tuning_covering_check_turn,
        .resume = check_by_covering,
    };
    static const method by_intervals = {
        .name = "intervals",
        .first_turn = &tuning_covering_check_turn,
        .resume = refute_by_intervals,
    };
    static const method by_sampling = {
        .name = "sampling", .first_turn = &tuning_sampling_turn, .resume = satisfy_by_sampling};
    static const method by_boxes = {
        .name = "boxes", .first_turn = &tuning_boxes_turn, .resume = refute_by_boxes};
    static const method *const numeric[] = {&by_intervals, &by_sampling, &by_boxes, NULL};
    full_check shared = {s, literals, conflict, .problems = {s->current}};
    check_in_order orders[ARRAY_LENGTH(shared.problems)];
    portfolio p = {0};
    for (size_t i = 0; i < ARRAY_LENGTH(orders); i++) {
        orders[i] = (check_in_order){&shared, i};
        portfolio_add(&p, &by_covering, (task){.formula = conjunction, .shared = &orders[i]});
        if (i == 0)
            portfolio_add_all(&p, numeric, (task){.formula = conjunction, .shared = &shared});
    }
    const formula *satisfiable = portfolio_run(env, &p);
    portfolio_clear(&p);
    sampler_free(shared.sampler);
    boxes_free(shared.boxes);
    return !satisfiable                        ? VERDICT_FAILED
           : satisfiable->kind == FORMULA_TRUE ? VERDICT_SAT
                                               : VERDICT_UNSAT;
}

static verdict check(elim_env *env, solver *self, const formula_list *literals, effort how,
                     formula_list *conflict)
{
    covering_solver *s = (covering_solver *)self;
    if (last_solution_fits(env, s, literals))
        return env_failed(env) ? VERDICT_FAILED : VERDICT_SAT;
    const formula *all = formula_connect(env, FORMULA_AND, literals->items, literals->count);
    if (!all || env_failed(env))
        return VERDICT_FAILED;
    if (!s->current || !has_variables(s->current, all)) {
        s->guide = formula_binary(env, FORMULA_AND, s->guide, all);
        s->current = problem_for(env, s, s->guide ? s->guide : all, ORDER_BY_DEGREE);
    }
    verdict result = check_linear(env, s, literals, conflict);
    if (result == VERDICT_OPEN && how == EFFORT_FULL)
        result = check_fully(env, s, literals, all, conflict);
    return env_failed(env) ? VERDICT_FAILED : result;
}

static void solver_free(solver *self)
{
    covering_solver *s = (covering_solver *)self;
    for (size_t i = 0; i < s->problems.count; i++) {
        cell_problem_clear(s->problems.items[i]);
        free(s->problems.items[i]);
    }
    vector_clear(&s->problems);
    s->linear->ops->free(s->linear);
    free(s);
}

static void solver_keep(elim_env *env, solver *self)
{
    covering_solver *s = (covering_solver *)self;
    heap_keep(env, s->guide);
    for (size_t i = 0; i < s->problems.count; i++)
        projector_keep(env, &s->problems.items[i]->polys);
    s->linear->ops->keep(env, s->linear);
}

static const solver_ops covering_solver_ops = {
    .check = check,
    .new_model = new_model,
    .free = solver_free,
    .keep = solver_keep,
    .ordered = true,
};

solver *covering_solver_new(const formula *f)
{
    covering_solver *s = memory_new(1, sizeof *s);
    s->base.ops = &covering_solver_ops;
    s->guide = f;
    s->linear = linear_solver_new((linear_domain){0});
    return &s->base;
}
