#include "theories/acfsf/solver.h"

#include "core/algebra/groebner.h"
#include "core/logic/conflict.h"
#include "core/logic/normal_form.h"
#include "core/logic/portfolio.h"
#include "theories/acfsf/model.h"
#include "theories/acfsf/tuning.def"

typedef struct field_solver {
    solver base;
    const theory *theory;
    factor_cache cache;
    const formula *checked; /* the literals of the last full check */
    map verdicts;           /* conjunction -> verdict */
} field_solver;

typedef struct projection_task {
    factor_cache *cache;
    const poly_system *system;
    const term_list *variables;
    projector way;
} projection_task;

static const formula *run_projection(elim_env *env, const task *job, void *state)
{
    (void)env, (void)job;
    const projection_task *own = state;
    return own->way(own->cache, own->system, own->variables);
}

static const method by_cases = {
    .name = "division", .first_turn = &tuning_complex_turn, .resume = run_projection};
static const method by_bases = {
    .name = "groebner", .first_turn = &tuning_complex_turn, .resume = run_projection};

static const method deciding_by_bases = {
    .name = "groebner", .first_turn = &tuning_complex_deciding_turn, .resume = run_projection};

/* *way has the first turn, and is set to the one that lost. */
static const formula *take_turns(projection_task own, const method *bases, projector *way)
{
    elim_env *env = own.cache->env;
    const method *methods[] = {&by_cases, bases};
    projection_task tasks[] = {own, own};
    tasks[0].way = poly_system_project_by_cases;
    tasks[1].way = poly_system_project_by_bases;
    size_t first = *way == poly_system_project_by_bases;
    portfolio ways = {0};
    portfolio_add(&ways, methods[first], (task){.shared = &tasks[first]});
    portfolio_add(&ways, methods[!first], (task){.shared = &tasks[!first]});
    bool paused = explain_pause(env);
    const formula *result = portfolio_run(env, &ways);
    explain_resume(env, paused);
    *way = tasks[ways.winner == first].way;
    portfolio_clear(&ways);
    return result;
}

const formula *poly_system_project(factor_cache *cache, const poly_system *s,
                                   const term_list *variables, projector *way)
{
    return take_turns((projection_task){cache, s, variables, NULL}, &by_bases, way);
}

/* The variable of the linear p that is in the fewest of the polynomials (Markowitz 1957). */
static const term *sparsest_pivot(elim_env *env, const poly *p, const poly_list *others)
{
    const term *pivot = NULL;
    size_t fewest = SIZE_MAX;
    for (size_t i = 0; i < p->count && p->summands[i].monomial->degree == 1 && fewest > 0; i++) {
        const term *x = p->summands[i].monomial->powers[0].base;
        size_t count = 0;
        for (size_t k = 0; k < others->count && count < fewest; k++)
            count += poly_degree(others->items[k], x) > 0;
        env_spend(env, others->count / 16);
        if (count < fewest) {
            pivot = x;
            fewest = count;
        }
    }
    return pivot;
}

static void substitute_solution(elim_env *env, poly_list *polys, const poly *linear, const term *x)
{
    const poly *numerator = poly_negate(env, poly_reductum(env, linear, x));
    const poly *denominator = poly_leading_coefficient(env, linear, x);
    for (size_t i = 0; i < polys->count; i++) {
        size_t degree = poly_degree(polys->items[i], x);
        if (degree > 0)
            polys->items[i] = poly_primitive(
                env, poly_at_fraction(env, polys->items[i], x, numerator, denominator, degree));
    }
}

/* Gaussian elimination: a system without those linear equations, which is solvable just if s is. */
static poly_system without_linear_equations(factor_cache *cache, const poly_system *s)
{
    elim_env *env = cache->env;
    poly_system rest = poly_system_copy(s), reduced = {0};
    for (size_t i = rest.zero.count; i-- > 0 && !env_should_stop(env);) {
        const poly *p = rest.zero.items[i];
        if (p->degree != 1)
            continue;
        rest.zero.items[i] = vector_last(&rest.zero);
        rest.zero.count--;
        const term *x = sparsest_pivot(env, p, &rest.zero);
        substitute_solution(env, &rest.zero, p, x);
        substitute_solution(env, &rest.nonzero, p, x);
    }
    for (size_t i = 0; i < rest.nonzero.count && !env_should_stop(env); i++)
        poly_system_add_nonzero(cache, &reduced, rest.nonzero.items[i]);
    for (size_t i = 0; i < rest.zero.count && !env_should_stop(env); i++)
        poly_system_add_zero(cache, &reduced, rest.zero.items[i]);
    poly_system_clear(&rest);
    return reduced;
}

/* One equation has solutions outside the zeros of polynomials that share no factor with it. */
static bool is_solvable(factor_cache *cache, const poly_system *s)
{
    if (s->is_false || s->zero.count <= 1)
        return !s->is_false && !env_failed(cache->env);
    term_list variables = {0};
    poly_system all = poly_system_copy(&(poly_system){.zero = s->zero});
    for (size_t i = 0; i < s->nonzero.count; i++)
        vector_push(&all.zero, s->nonzero.items[i]);
    groebner_parameters(&all.zero, &(term_list){0}, &variables);
    const formula *truth =
        take_turns((projection_task){cache, s, &variables, NULL}, &deciding_by_bases,
                   &(projector){poly_system_project_by_bases});
    poly_system_clear(&all);
    vector_clear(&variables);
    return truth && truth->kind == FORMULA_TRUE;
}

bool poly_system_is_solvable(factor_cache *cache, const poly_system *s)
{
    bool has_linear = false;
    for (size_t i = 0; i < s->zero.count; i++)
        has_linear |= s->zero.items[i]->degree == 1;
    if (s->is_false || s->zero.count <= 1 || !has_linear)
        return is_solvable(cache, s);
    poly_system reduced = without_linear_equations(cache, s);
    bool solvable = is_solvable(cache, &reduced);
    poly_system_clear(&reduced);
    return solvable;
}

static verdict decide(elim_env *env, solver *base, const formula_list *literals)
{
    field_solver *self = (field_solver *)base;
    formula_list sorted = {0};
    for (size_t i = 0; i < literals->count; i++)
        vector_push(&sorted, literals->items[i]);
    formula_list_sort(&sorted);
    const formula *key = formula_connect(env, FORMULA_AND, sorted.items, sorted.count);
    if (!map_has(&self->verdicts, key)) {
        poly_system s = poly_system_of(&self->cache, &sorted);
        bool solvable = poly_system_is_solvable(&self->cache, &s);
        if (!env_failed(env))
            map_enter(&self->verdicts, key)->number = solvable ? VERDICT_SAT : VERDICT_UNSAT;
        poly_system_clear(&s);
    }
    vector_clear(&sorted);
    return env_failed(env) ? VERDICT_FAILED : (verdict)map_find(&self->verdicts, key)->number;
}

static verdict check(elim_env *env, solver *self, const formula_list *literals, effort how,
                     formula_list *conflict)
{
    if (how == EFFORT_QUICK)
        return VERDICT_OPEN;
    ((field_solver *)self)->checked =
        formula_connect(env, FORMULA_AND, literals->items, literals->count);
    return conflict_check(env, self, decide, literals, conflict);
}

static model *new_model(elim_env *env, solver *base)
{
    (void)env;
    field_solver *self = (field_solver *)base;
    formula_list literals = {0};
    formula_list_add_parts(&literals, FORMULA_AND, self->checked);
    model *m = acfsf_new_model(&self->cache, poly_system_of(&self->cache, &literals));
    vector_clear(&literals);
    return m;
}

/* The equations of the pieces into which f cuts the space may describe it better than its own. */
static void suggest_from(field_solver *self, const formula *f, formula_list *atoms)
{
    elim_env *env = self->cache.env;
    formula_list pieces = {0};
    formula_list_add_parts(&pieces, FORMULA_OR,
                           formula_two_level(env, self->theory, FORMULA_OR, f));
    for (size_t i = 0; i < pieces.count && !env_should_stop(env); i++) {
        formula_list literals = {0};
        poly_list basis = {0};
        formula_list_add_parts(&literals, FORMULA_AND, pieces.items[i]);
        poly_system s = poly_system_of(&self->cache, &literals);
        if (!s.is_false && s.zero.count > 0)
            poly_system_closure(env, &s, &basis);
        for (size_t j = 0; j < basis.count; j++) {
            const factorization *factored = factor_cache_find(&self->cache, basis.items[j]);
            for (size_t k = 0; k < factored->factors.count; k++) {
                vector_push(atoms, formula_atom(env, RELATION_EQ, factored->factors.items[k].base));
                vector_push(atoms, formula_atom(env, RELATION_NE, factored->factors.items[k].base));
            }
        }
        poly_system_clear(&s);
        vector_clear(&basis);
        vector_clear(&literals);
    }
    vector_clear(&pieces);
}

/* The part of the zeros of f's own equations that f leaves out. */
static const formula *exceptions_of(elim_env *env, const formula *f)
{
    formula_list parts = {0};
    for (size_t i = 0; f && f->kind == FORMULA_AND && i < f->count; i++)
        if (f->parts[i]->relation == RELATION_EQ)
            vector_push(&parts, f->parts[i]);
    vector_push(&parts, formula_negate(env, f));
    return formula_list_finish(env, FORMULA_AND, &parts);
}

static void suggest(elim_env *env, solver *base, const formula *f, formula_list *atoms)
{
    env_quota quota = env_quota_begin(env, tuned(env, complex_suggestion_steps));
    suggest_from((field_solver *)base, exceptions_of(env, f), atoms);
    suggest_from((field_solver *)base, exceptions_of(env, formula_negate(env, f)), atoms);
    env_quota_end(env, quota);
}

static void free_solver(solver *base)
{
    field_solver *self = (field_solver *)base;
    factor_cache_clear(&self->cache);
    map_clear(&self->verdicts);
    free(self);
}

/* The factors are most of what it holds, and are found again where they are needed. */
static void keep(elim_env *env, solver *base)
{
    field_solver *self = (field_solver *)base;
    factor_cache_clear(&self->cache);
    heap_keep(env, self->checked);
    for (size_t i = 0; i < self->verdicts.count; i++)
        heap_keep(env, self->verdicts.entries[i].key);
}

solver *acfsf_new_solver(elim_env *env, const theory *self, const formula *f)
{
    (void)f;
    static const solver_ops ops = {.check = check, .free = free_solver, .keep = keep};
    field_solver *made = memory_new(1, sizeof *made);
    made->base.ops = &ops;
    made->theory = self;
    made->cache.env = env;
    return &made->base;
}

solver *acfsf_new_sampling_solver(elim_env *env, const theory *self, const formula *f)
{
    static const solver_ops ops = {
        .check = check, .new_model = new_model, .free = free_solver, .suggest = suggest};
    solver *made = acfsf_new_solver(env, self, f);
    made->ops = &ops;
    return made;
}
