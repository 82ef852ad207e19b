#include "theories/ofsf/numeric/sampling.h"

#include "core/logic/traverse.h"
#include "theories/ofsf/cells/covering.h"
#include "theories/ofsf/numeric/penalty.h"
#include "theories/ofsf/numeric/tuning.def"

#include <flint/fmpz_vec.h>

/* A move is shorter than 2^LONGEST_MOVE times the coordinate's size. */
#define LONGEST_MOVE 4
#define MOVE_LENGTHS 16

typedef VECTOR(size_t) index_list;

typedef struct conjunct {
    gauge gauge;
    index_list axes;
    uint64_t weight;
    penalty penalty; /* at the current point */
} conjunct;

struct sampler {
    const formula *formula;
    term_list variables;
    map places; /* variable -> its axis */
    VECTOR(conjunct) conjuncts;
    index_list *users; /* the conjuncts, by axis */
    fmpz *point;
    size_t idle_moves, minima_left;
    uint64_t draws, search_work, exact_work;
};

sampler *sampler_new(elim_env *env, const formula *f)
{
    sampler *self = memory_new(1, sizeof *self);
    self->formula = f;
    gather_indeterminates(&self->variables, f);
    for (size_t i = 0; i < self->variables.count; i++)
        map_enter(&self->places, self->variables.items[i])->number = i;
    self->users = memory_new(self->variables.count + 1, sizeof *self->users);
    self->point = _fmpz_vec_init((slong)self->variables.count + 1);
    formula_list parts = {0};
    formula_atoms(f, &parts);
    while (parts.count)
        if (vector_pop(&parts)->poly->degree > tuned(env, numeric_degree))
            env_unsupported(env, "the degrees are too high for sampling");
    formula_list_add_parts(&parts, FORMULA_AND, f);
    for (size_t i = 0; i < parts.count && !env_should_stop(env); i++) {
        conjunct c = {.gauge = gauge_new(env, parts.items[i], &self->places)};
        term_list own = {0};
        gather_indeterminates(&own, parts.items[i]);
        for (size_t j = 0; j < own.count; j++) {
            vector_push(&c.axes, map_find(&self->places, own.items[j])->number);
            vector_push(&self->users[vector_last(&c.axes)], i);
        }
        if (!own.count)
            env_unsupported(env, "sampling needs a variable in each conjunct");
        vector_push(&self->conjuncts, c);
        vector_clear(&own);
    }
    vector_clear(&parts);
    if (!env_failed(env))
        return self;
    sampler_free(self);
    return NULL;
}

void sampler_free(sampler *self)
{
    if (!self)
        return;
    for (size_t i = 0; i < self->conjuncts.count; i++) {
        gauge_clear(&self->conjuncts.items[i].gauge);
        vector_clear(&self->conjuncts.items[i].axes);
    }
    for (size_t i = 0; i < self->variables.count; i++)
        vector_clear(&self->users[i]);
    _fmpz_vec_clear(self->point, (slong)self->variables.count + 1);
    vector_clear(&self->conjuncts);
    vector_clear(&self->variables);
    map_clear(&self->places);
    free(self->users);
    free(self);
}

/* A pseudo-random number below the bound, the same on every machine. */
static uint32_t draw(sampler *self, size_t bound)
{
    return (uint32_t)(hash_mix(2, ++self->draws) % bound);
}

static void read_all(elim_env *env, sampler *self, formula_list *equations)
{
    for (conjunct *c = self->conjuncts.items; c < self->conjuncts.items + self->conjuncts.count;
         c++) {
        gauge_restrict(env, &c->gauge, self->point, SIZE_MAX);
        c->penalty = gauge_read(&c->gauge, &(fmpz){0}, equations);
    }
}

static void restart(elim_env *env, sampler *self)
{
    slong reach = WORD(1) << (FRACTION_BITS - 1 + draw(self, 5));
    for (size_t i = 0; i < self->variables.count; i++)
        fmpz_set_si(&self->point[i], (slong)draw(self, 2 * (size_t)reach) - reach);
    for (size_t i = 0; i < self->conjuncts.count; i++)
        self->conjuncts.items[i].weight = 1;
    read_all(env, self, NULL);
    self->minima_left = tuned(env, sampling_minima);
}

static void choose_line(elim_env *env, sampler *self, size_t axis)
{
    for (size_t i = 0; i < self->users[axis].count; i++)
        gauge_restrict(env, &self->conjuncts.items[self->users[axis].items[i]].gauge, self->point,
                       axis);
}

/* The weighted penalty of the conjuncts on the line, or some amount that is at least `enough`. */
static uint64_t cost_at(elim_env *env, const sampler *self, size_t axis, const fmpz_t x,
                        uint64_t enough)
{
    uint64_t cost = 0;
    for (size_t i = 0; i < self->users[axis].count && cost < enough; i++) {
        const conjunct *c = &self->conjuncts.items[self->users[axis].items[i]];
        cost += c->weight * gauge_read(&c->gauge, x, NULL).amount;
        env_spend(env, c->gauge.formula->atom_count + c->gauge.degree / 4);
    }
    return cost;
}

static void move_to(sampler *self, size_t axis, const fmpz_t x)
{
    fmpz_set(&self->point[axis], x);
    for (size_t i = 0; i < self->users[axis].count; i++) {
        conjunct *c = &self->conjuncts.items[self->users[axis].items[i]];
        c->penalty = gauge_read(&c->gauge, x, NULL);
    }
}

/* Tries moves of all orders of magnitude in both directions, and tells whether one gained much. */
static bool improve(elim_env *env, sampler *self, size_t axis)
{
    choose_line(env, self, axis);
    const fmpz *from = &self->point[axis];
    uint64_t before = cost_at(env, self, axis, from, UINT64_MAX), least = before;
    fmpz step = 0, x = 0, best = 0;
    fmpz_set(&best, from);
    fmpz_set_ui(&step, 256 + draw(self, 256));
    fmpz_mul_2exp(&step, &step, MAX(fmpz_bits(from), FRACTION_BITS) + LONGEST_MOVE - 9);
    for (int i = 0; i < 2 * MOVE_LENGTHS; i++) {
        (i % 2 ? fmpz_sub : fmpz_add)(&x, from, &step);
        uint64_t cost =
            fmpz_bits(&x) < 4 * FRACTION_BITS ? cost_at(env, self, axis, &x, least) : least;
        if (cost < least) {
            least = cost;
            fmpz_set(&best, &x);
        }
        fmpz_tdiv_q_2exp(&step, &step, i % 2);
    }
    move_to(self, axis, &best);
    fmpz_clear(&step);
    fmpz_clear(&x);
    fmpz_clear(&best);
    return least < before - before / 16;
}

/* Rounds the coordinate to as few binary places as leave the penalty about as it is. */
static void round_off(elim_env *env, sampler *self, size_t axis)
{
    choose_line(env, self, axis);
    uint64_t limit =
        cost_at(env, self, axis, &self->point[axis], UINT64_MAX) + (1 << FRACTION_BITS) / 32;
    fmpz x = 0;
    for (ulong dropped = FRACTION_BITS; dropped; dropped--) {
        fmpz_fdiv_q_2exp(&x, &self->point[axis], dropped - 1);
        fmpz_cdiv_q_2exp(&x, &x, 1);
        fmpz_mul_2exp(&x, &x, dropped);
        if (cost_at(env, self, axis, &x, limit) < limit) {
            move_to(self, axis, &x);
            break;
        }
    }
    fmpz_clear(&x);
}

/* One variable of each equation, and then the others. Returns the number of the former. */
static size_t choose_unknowns(elim_env *env, sampler *self, term_list *order)
{
    formula_list equations = {0};
    read_all(env, self, &equations);
    for (size_t i = 0; i < equations.count && !env_should_stop(env); i++) {
        size_t known = order->count;
        gather_indeterminates(order, equations.items[i]);
        if (order->count > known) {
            order->items[known] = order->items[known + draw(self, order->count - known)];
            order->count = known + 1;
        }
    }
    vector_clear(&equations);
    size_t unknowns = order->count;
    gather_indeterminates(order, self->formula);
    return unknowns;
}

typedef struct assignment {
    const term *variable;
    fraction value;
} assignment;

static const formula *assign(elim_env *env, const formula *atom, void *context)
{
    const assignment *a = context;
    return formula_sign(env, atom->relation,
                        poly_at_fraction(env, atom->poly, a->variable, a->value.numerator,
                                         a->value.denominator,
                                         poly_degree(atom->poly, a->variable)));
}

static void coordinate_of(fmpq_t q, const sampler *self, const term *x)
{
    fmpq_set_fmpz(q, &self->point[map_find(&self->places, x)->number]);
    fmpq_div_2exp(q, q, FRACTION_BITS);
}

/* A solution that has the current coordinates but for the problem's free variables, or NULL. */
static real_point *solve_exactly(elim_env *env, const sampler *self, cell_problem *problem)
{
    const term_list *order = &problem->polys.ring.variables;
    fmpq_t q;
    fmpq_init(q);
    problem->matrix = self->formula;
    for (size_t i = problem->free_count; i < order->count && problem->matrix; i++) {
        coordinate_of(q, self, order->items[i]);
        problem->matrix =
            formula_map_atoms(env, problem->matrix, assign,
                              &(assignment){order->items[i], fraction_rational(env, q)});
    }
    real_point *point = NULL;
    characterization found = covering_satisfy(env, problem, &point);
    characterization_clear(&found);
    for (size_t i = problem->free_count; i < order->count && found.truth == TRUTH_TRUE; i++) {
        coordinate_of(q, self, order->items[i]);
        point = real_point_rational(env, point, q);
    }
    fmpq_clear(q);
    problem->free_count = order->count;
    return found.truth == TRUTH_TRUE ? point : NULL;
}

static real_point *confirm(elim_env *env, sampler *self, cell_problem **problem)
{
    for (size_t i = 0; i < self->variables.count && !env_should_stop(env); i++)
        round_off(env, self, i);
    term_list order = {0};
    *problem = memory_new(1, sizeof **problem);
    size_t unknowns = (*problem)->free_count = choose_unknowns(env, self, &order);
    projector_init(&(*problem)->polys, &order);
    vector_clear(&order);
    env_quota quota =
        env_quota_begin(env, unknowns ? tuned(env, sampling_exact_steps) : UINT64_MAX);
    real_point *point = solve_exactly(env, self, *problem);
    if (!env_quota_end(env, quota) && !env_failed(env) && point)
        return point;
    cell_problem_clear(*problem);
    free(*problem);
    return NULL;
}

/* A conjunct with a penalty, or NULL. */
static const conjunct *draw_conjunct(sampler *self)
{
    const conjunct *drawn = NULL;
    for (size_t i = 0, seen = 0; i < self->conjuncts.count; i++)
        if (self->conjuncts.items[i].penalty.amount && !draw(self, ++seen))
            drawn = &self->conjuncts.items[i];
    return drawn;
}

/* Makes one move; false at a local minimum. */
static bool descend(elim_env *env, sampler *self)
{
    const conjunct *c = draw_conjunct(self);
    env_spend(env, self->conjuncts.count / 8);
    if (!c) {
        self->minima_left = 1;
        return false;
    }
    self->idle_moves =
        improve(env, self, c->axes.items[draw(self, c->axes.count)]) ? 0 : self->idle_moves + 1;
    return self->idle_moves < c->axes.count;
}

/* Tells whether no conjunct is violated. Otherwise those that are gain weight. */
static bool leave_minimum(sampler *self)
{
    bool promising = true;
    for (conjunct *c = self->conjuncts.items; c < self->conjuncts.items + self->conjuncts.count;
         c++) {
        promising &= !c->penalty.violated;
        c->weight += c->penalty.amount > (1 << FRACTION_BITS) / 8;
    }
    self->idle_moves = 0;
    self->minima_left--;
    return promising;
}

real_point *sampler_run(elim_env *env, sampler *self, cell_problem **problem)
{
    while (!env_should_stop(env)) {
        if (self->search_work + self->exact_work >= tuned(env, sampling_steps))
            return env_unsupported(env, "sampling has found no solution");
        uint64_t start = env->work - 1;
        if (!self->minima_left)
            restart(env, self);
        bool promising = !descend(env, self) && leave_minimum(self);
        self->search_work += env->work - start;
        if (!promising || self->exact_work > self->search_work)
            continue;
        start = env->work;
        real_point *point = confirm(env, self, problem);
        self->exact_work += env->work - start;
        if (point)
            return point;
    }
    return NULL;
}
