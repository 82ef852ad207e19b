/* A solver for linear mixed literals, by Benders' decomposition (Benders 1962). The integers
 * propose values. If the reals cannot complete them, the projection of their conflict is a cut for
 * the integers. There are finitely many conflicts, so this ends on unbounded problems too. */
#include "core/logic/prover.h"
#include "core/logic/search.h"
#include "core/logic/traverse.h"
#include "theories/linear/linear.h"
#include "theories/mixed/eliminate.h"
#include "theories/mixed/mask.h"

typedef struct mixed_solver {
    solver base;
    const theory *theory;
    theory reals, integers;
    solver *dense;
    prover *master;

    map variables;   /* floor term -> its variable, as a polynomial */
    map definitions; /* floor term -> what defines that variable */
    map solution;    /* variable -> the numerator of its value */
    map denominators;
} mixed_solver;

/* The literals of one check, without floor terms. */
typedef struct split {
    formula_list whole;   /* those with integer values, and later the cuts */
    formula_list relaxed; /* those with an order relation */
    map origins;          /* each of these -> its literal, or for a cut the "and" of its literals */
    term_list reals, integers;
} split;

bool mixed_is_linear(const formula *f)
{
    formula_list atoms = {0};
    term_list floors = {0};
    formula_atoms(f, &atoms);
    floors_gather(f, &floors);
    bool is_linear = true;
    for (size_t i = 0; i < atoms.count; i++)
        is_linear &= atoms.items[i]->poly->degree <= 1;
    for (size_t i = 0; i < floors.count; i++)
        is_linear &= floors.items[i]->arguments[0]->degree <= 1;
    vector_clear(&atoms);
    vector_clear(&floors);
    return is_linear;
}

static void add_atom(const mixed_solver *self, split *s, const formula *atom, const formula *origin)
{
    if (!atom || map_has(&s->origins, atom))
        return;
    map_put(&s->origins, atom, origin);
    if (sort_poly_is_integer(self->theory, atom->poly))
        vector_push(&s->whole, atom);
    if (!atom->modulus)
        vector_push(&s->relaxed, atom);
}

static void add_literal(elim_env *env, mixed_solver *self, split *s, const formula *literal)
{
    term_list floors = {0};
    floors_gather(literal, &floors);
    for (size_t i = 0; i < floors.count && !env_failed(env); i++) {
        const term *floor = floors.items[i];
        if (!map_has(&self->variables, floor)) {
            const term *k = sort_integer_scratch(env);
            const poly *argument = poly_substitute_all(env, floor->arguments[0], &self->variables);
            map_put(&self->definitions, floor, floor_definition(env, floor, argument, k));
            map_put(&self->variables, floor, poly_term(env, k));
        }
        const formula *definition = map_get(&self->definitions, floor);
        for (size_t k = 0; definition && k < definition->count; k++)
            add_atom(self, s, definition->parts[k], formula_truth(env, true));
    }
    add_atom(self, s,
             floors.count ? formula_substitute_all(env, literal, &self->variables) : literal,
             literal);
    vector_clear(&floors);
}

static void sort_variables(const mixed_solver *self, split *s)
{
    map terms = {0};
    for (size_t i = 0; i < s->origins.count; i++)
        poly_gather_terms(&terms, ((const formula *)s->origins.entries[i].key)->poly);
    for (size_t i = 0; i < terms.count; i++) {
        term_list *list =
            sort_is_integer(self->theory, terms.entries[i].key) ? &s->integers : &s->reals;
        vector_push(list, terms.entries[i].key);
    }
    map_clear(&terms);
}

/* Appends, each once, the literals from which the members of the core come. */
static void blame(const split *s, const formula_list *core, formula_list *conflict)
{
    formula_list literals = {0};
    map seen = {0};
    for (size_t i = 0; i < core->count; i++)
        formula_list_add_parts(&literals, FORMULA_AND, map_get(&s->origins, core->items[i]));
    for (size_t i = 0; i < literals.count; i++)
        if (map_add(&seen, literals.items[i]))
            vector_push(conflict, literals.items[i]);
    map_clear(&seen);
    vector_clear(&literals);
}

static void record(elim_env *env, mixed_solver *self, model *m, const term_list *variables)
{
    for (size_t i = 0; m && i < variables->count && !env_failed(env); i++) {
        fraction number = m->ops->value(env, m, variables->items[i]);
        map_put(&self->solution, variables->items[i], number.numerator);
        map_put(&self->denominators, variables->items[i], number.denominator);
    }
}

/* The core without the equations for the integers, projected on those. */
static void add_cut(elim_env *env, mixed_solver *self, split *s, const formula_list *core)
{
    formula_list atoms = {0}, literals = {0};
    for (size_t i = 0; i < core->count; i++)
        if (map_has(&s->origins, core->items[i]))
            vector_push(&atoms, core->items[i]);
    blame(s, &atoms, &literals);
    const formula *origin = formula_list_finish(env, FORMULA_AND, &literals);
    const formula *cut = self->dense->ops->project_exactly(env, self->dense, &s->reals, &atoms);
    if (env_recover(env, FAILURE_UNSUPPORTED))
        cut = search_eliminate(
            env, &self->reals,
            formula_quantify(env, FORMULA_EX, &s->reals,
                             formula_junction(env, FORMULA_AND, atoms.items, atoms.count)),
            NULL);
    vector_clear(&atoms);
    if (!cut || !origin || env_failed(env))
        return;
    map_put(&s->origins, cut, origin);
    vector_push(&s->whole, cut);
}

/* Whether the reals complete the master's solution; if not, there is a new cut. */
static verdict complete(elim_env *env, mixed_solver *self, split *s)
{
    record(env, self, prover_model(env, self->master), &s->integers);
    size_t given = s->relaxed.count;
    for (size_t i = 0; i < s->integers.count && !env_failed(env); i++) {
        const term *k = s->integers.items[i];
        const poly *gap = poly_subtract(env, poly_term(env, k), map_get(&self->solution, k));
        vector_push(&s->relaxed, formula_atom(env, RELATION_EQ, gap));
    }
    formula_list core = {0};
    verdict found = env_failed(env) ? VERDICT_FAILED
                                    : self->dense->ops->check(env, self->dense, &s->relaxed,
                                                              EFFORT_FULL, &core);
    s->relaxed.count = given;
    if (found == VERDICT_SAT) {
        model *m = self->dense->ops->new_model(env, self->dense);
        record(env, self, m, &s->reals);
        if (m)
            m->ops->free(m);
    } else if (found == VERDICT_UNSAT) {
        add_cut(env, self, s, &core);
    }
    vector_clear(&core);
    return env_failed(env) ? VERDICT_FAILED : found;
}

static verdict decompose(elim_env *env, mixed_solver *self, split *s, formula_list *core)
{
    sort_variables(self, s);
    map_clear(&self->solution);
    map_clear(&self->denominators);
    verdict found = VERDICT_UNSAT;
    while (found == VERDICT_UNSAT && !env_should_stop(env)) {
        verdict proposed = prover_check(env, self->master, &s->whole, core);
        if (proposed != VERDICT_SAT)
            return proposed;
        found = complete(env, self, s);
    }
    return env_failed(env) ? VERDICT_FAILED : found;
}

static verdict check(elim_env *env, solver *base, const formula_list *literals, effort how,
                     formula_list *conflict)
{
    mixed_solver *self = (mixed_solver *)base;
    split s = {0};
    formula_list core = {0};
    for (size_t i = 0; i < literals->count && !env_should_stop(env); i++)
        add_literal(env, self, &s, literals->items[i]);
    verdict found = env_failed(env)
                        ? VERDICT_FAILED
                        : self->dense->ops->check(env, self->dense, &s.relaxed, how, &core);
    if (found == VERDICT_SAT || found == VERDICT_OPEN)
        found = how == EFFORT_QUICK ? VERDICT_OPEN : decompose(env, self, &s, &core);
    if (found == VERDICT_UNSAT)
        blame(&s, &core, conflict);
    vector_clear(&core);
    vector_clear(&s.whole);
    vector_clear(&s.relaxed);
    vector_clear(&s.reals);
    vector_clear(&s.integers);
    map_clear(&s.origins);
    return found;
}

/* A variable that the solver has not seen is 0. */
typedef struct mixed_model {
    model base;
    map numerators, denominators;
} mixed_model;

static void evaluate(const mixed_model *m, fmpq_t result, const poly *p);

static void evaluate_term(const mixed_model *m, fmpq_t result, const term *x)
{
    if (x->function == FUNCTION_DIV) {
        evaluate(m, result, x->arguments[0]);
        fmpq_div_fmpz(result, result, poly_constant_term(x->arguments[1]));
        fmpz_fdiv_q(fmpq_numref(result), fmpq_numref(result), fmpq_denref(result));
        fmpz_one(fmpq_denref(result));
    } else if (map_has(&m->numerators, x)) {
        fraction_as_rational(result,
                             (fraction){map_get(&m->numerators, x), map_get(&m->denominators, x)});
    } else {
        fmpq_zero(result);
    }
}

static void evaluate(const mixed_model *m, fmpq_t result, const poly *p)
{
    fmpq_t product, factor;
    fmpq_init(product);
    fmpq_init(factor);
    fmpq_zero(result);
    for (const summand *s = p->summands; s < p->summands + p->count; s++) {
        fmpq_set_fmpz_frac(product, &s->coefficient, &(fmpz){1});
        for (size_t i = 0; i < s->monomial->count; i++) {
            evaluate_term(m, factor, s->monomial->powers[i].base);
            fmpq_pow_si(factor, factor, (slong)s->monomial->powers[i].exponent);
            fmpq_mul(product, product, factor);
        }
        fmpq_add(result, result, product);
    }
    fmpq_clear(product);
    fmpq_clear(factor);
}

static bool model_holds(elim_env *env, model *base, const formula *atom)
{
    env_spend(env, atom->poly->count);
    fmpq_t number;
    fmpq_init(number);
    evaluate((mixed_model *)base, number, atom->poly);
    bool holds = atom->modulus
                     ? fmpz_divisible(fmpq_numref(number), poly_constant_term(atom->modulus)) ==
                           (atom->relation == RELATION_CONG)
                     : relation_allows(atom->relation, fmpq_sgn(number));
    fmpq_clear(number);
    return holds;
}

static fraction model_value(elim_env *env, model *base, const term *x)
{
    fmpq_t number;
    fmpq_init(number);
    evaluate_term((mixed_model *)base, number, x);
    fraction result = fraction_rational(env, number);
    fmpq_clear(number);
    return result;
}

static void free_model(model *base)
{
    mixed_model *m = (mixed_model *)base;
    map_clear(&m->numerators);
    map_clear(&m->denominators);
    free(m);
}

static model *new_model(elim_env *env, solver *base)
{
    static const model_ops ops = {.holds = model_holds, .value = model_value, .free = free_model};
    (void)env;
    const mixed_solver *self = (mixed_solver *)base;
    mixed_model *m = memory_new(1, sizeof *m);
    m->base.ops = &ops;
    for (size_t i = 0; i < self->solution.count; i++) {
        const term *x = self->solution.entries[i].key;
        map_put(&m->numerators, x, self->solution.entries[i].value);
        map_put(&m->denominators, x, map_get(&self->denominators, x));
    }
    return &m->base;
}

static const formula *project_exactly(elim_env *env, solver *base, const term_list *variables,
                                      const formula_list *literals)
{
    return mixed_project(env, ((mixed_solver *)base)->theory, variables,
                         formula_junction(env, FORMULA_AND, literals->items, literals->count));
}

static void free_solver(solver *base)
{
    mixed_solver *self = (mixed_solver *)base;
    self->dense->ops->free(self->dense);
    prover_free(self->master);
    map_clear(&self->variables);
    map_clear(&self->definitions);
    map_clear(&self->solution);
    map_clear(&self->denominators);
    free(self);
}

solver *mixed_new_solver(elim_env *env, const theory *t, const formula *f)
{
    static const solver_ops ops = {.check = check,
                                   .new_model = new_model,
                                   .free = free_solver,
                                   .project_exactly = project_exactly,
                                   .ordered = true};
    if (!mixed_is_linear(f))
        return env_unsupported(env, "with integers and reals together, this needs linear atoms");
    mixed_solver *self = memory_new(1, sizeof *self);
    *self = (mixed_solver){.base = {&ops},
                           .theory = t,
                           .reals = mask_reals(),
                           .integers = mask_integers(),
                           .dense = linear_solver_new((linear_domain){0})};
    self->master = prover_new(env, &self->integers, formula_truth(env, true));
    if (self->master)
        return &self->base;
    free_solver(&self->base);
    return NULL;
}
