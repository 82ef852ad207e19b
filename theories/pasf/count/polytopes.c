/* The solutions are split into disjoint conjunctions. One with a direction of recession has
 * infinitely many or none. The others lose their disequations by inclusion and exclusion, and their
 * equations by changes of basis, which leaves polytopes. */
#include "theories/pasf/count/methods.h"

#include "core/logic/block.h"
#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/count/barvinok.h"
#include "theories/pasf/numeric/constraints/floors.h"
#include "theories/pasf/numeric/numeric.h"
#include "theories/pasf/numeric/solver/polyhedron.h"
#include "theories/pasf/tuning.def"

typedef struct counter {
    elim_env *env;
    const theory *theory;
    const term_list *unknowns;
    const formula *context;
    case_list summands;
    bool is_unbounded;
} counter;

static bool is_solvable(const counter *c, const formula *f)
{
    f = formula_and(c->env, c->context, f);
    return f && search_satisfy(c->env, c->theory, f, NULL, NULL) == VERDICT_SAT;
}

static void count_polytope(counter *c, const formula_list *literals, const formula *guard, int sign)
{
    elim_env *env = c->env;
    linear_system s;
    system_init(&s, literals, c->unknowns);
    if (system_reduce(env, &s) && !env_failed(env)) {
        polyhedron_prune(env, &s);
        guard = formula_and(env, guard, system_conditions(env, &s));
        for (size_t i = s.rows.count; i-- > 0;)
            if (row_unknown_count(&s, &s.rows.items[i]) == 0)
                system_remove_row(&s, i);
        if (guard)
            barvinok_count(env, &s, sign, guard, &c->summands);
    }
    system_clear(&s);
}

static bool is_exclusion(const formula *atom)
{
    return atom->relation == RELATION_NE || atom->relation == RELATION_NCONG;
}

/* The solutions with p <> 0 are all but those with p = 0. An unknown that an equation has removed
 * no longer occurs, and so it does not count. */
static void count_bounded(counter *c, const formula *f, int sign)
{
    elim_env *env = c->env;
    f = simplify(env, c->theory, block_use_equations(env, c->theory, c->unknowns, f), c->context);
    if (!is_solvable(c, f))
        return;
    formula_list literals = {0}, others = {0};
    block_partition(c->unknowns, f, &literals, &others);
    const formula *guard = formula_list_finish(env, FORMULA_AND, &others);
    for (size_t i = literals.count; i-- > 0 && !env_should_stop(env);) {
        const formula *atom = literals.items[i];
        if (!is_exclusion(atom))
            continue;
        literals.items[i] = formula_opposite(env, atom);
        count_bounded(
            c,
            formula_and(env, guard,
                        formula_junction(env, FORMULA_AND, literals.items, literals.count)),
            -sign);
        const formula *last = vector_pop(&literals);
        literals.items[i] = last;
    }
    if (!env_failed(env))
        count_polytope(c, &literals, guard, sign);
    vector_clear(&literals);
}

/* The atom as it restricts a direction in which solutions can go on for ever. */
static const formula *recession(elim_env *env, const formula *atom, void *context)
{
    const counter *c = context;
    if (atom->modulus || is_exclusion(atom))
        return formula_truth(env, true);
    estimate e = floor_estimate(env, atom->poly);
    poly_builder slope = {0};
    for (size_t i = 0; i < e.slope->count; i++)
        if (term_list_has(c->unknowns, linear_term(e.slope, i)))
            poly_builder_add_summand(&slope, &e.slope->summands[i].coefficient,
                                     e.slope->summands[i].monomial);
    estimate_clear(&e);
    return formula_sign(env, atom->relation | RELATION_EQ, poly_builder_finish(env, &slope));
}

static void count_conjunction(counter *c, const formula *f)
{
    elim_env *env = c->env;
    formula_list moving = {0};
    for (size_t i = 0; i < c->unknowns->count; i++)
        vector_push(&moving, formula_atom(env, RELATION_NE, poly_term(env, c->unknowns->items[i])));
    const formula *ray = formula_and(env, formula_list_finish(env, FORMULA_OR, &moving),
                                     formula_map_atoms(env, f, recession, c));
    if (ray && search_satisfy(env, c->theory, ray, NULL, NULL) == VERDICT_UNSAT) {
        count_bounded(c, f, 1);
    } else if (!env_failed(env)) {
        f = numeric_project(env, c->theory, formula_quantify(env, FORMULA_EX, c->unknowns, f));
        vector_push(&c->summands, (count_case){.condition = f});
        c->is_unbounded = true;
    }
}

/* An atom with an unknown that stands inside a disjunction, or NULL. */
static const formula *open_choice(const counter *c, const formula *f, bool inside)
{
    if (f->kind == FORMULA_ATOM)
        return inside && formula_mentions_any(f, c->unknowns) ? f : NULL;
    const formula *found = NULL;
    for (size_t i = 0; i < f->count && !found && !env_should_stop(c->env); i++)
        found = open_choice(c, f->parts[i], inside || f->kind == FORMULA_OR);
    return found;
}

static const formula *under_literal(elim_env *env, const formula *atom, void *context)
{
    const formula *literal = context;
    if (atom == literal || atom == formula_opposite(env, literal))
        return formula_truth(env, atom == literal);
    return atom;
}

static const formula *restrict_to(const counter *c, const formula *f, const formula *literal)
{
    f = formula_map_atoms(c->env, f, under_literal, (void *)literal);
    return simplify(c->env, c->theory, formula_and(c->env, literal, f), c->context);
}

/* Shannon's expansion makes the cases disjoint. */
static void count_formula(counter *c, const formula *f)
{
    while (!env_should_stop(c->env) && is_solvable(c, f)) {
        const formula *atom = open_choice(c, f, false);
        if (!atom) {
            count_conjunction(c, f);
            return;
        }
        count_formula(c, restrict_to(c, f, atom));
        f = restrict_to(c, f, formula_opposite(c->env, atom));
    }
}

/* False if there is a direction of recession. */
static bool count_whole(elim_env *env, const task *job, const term_list *unknowns, const formula *f,
                        case_list *cases)
{
    counter c = {env, job->theory, unknowns, .context = job->assumption};
    count_formula(&c, f);
    cases_of_sum(env, c.theory, &c.summands, c.context, cases);
    vector_clear(&c.summands);
    return !c.is_unbounded;
}

/* The counts of independent parts multiply. False if one of them may be infinite. */
static bool count_factors(elim_env *env, const task *job, count_query *state,
                          const formula_list *parts)
{
    vector_push(&state->cases, (count_case){job->assumption, fraction_poly(env, poly_si(env, 1))});
    size_t counted = 0;
    bool finite = true;
    for (size_t i = 0; i < parts->count && finite && !env_should_stop(env); i++) {
        term_list own = {0};
        case_list factor = {0};
        block_restrict(state->unknowns, parts->items[i], &own);
        counted += own.count;
        finite = count_whole(env, job, &own, parts->items[i], &factor);
        if (finite)
            cases_multiply(env, job->theory, &state->cases, &factor);
        vector_clear(&own);
        vector_clear(&factor);
    }
    return finite && counted == state->unknowns->count;
}

static const formula *run_barvinok(elim_env *env, const task *job, void *shared)
{
    count_query *state = shared;
    formula_list parts = {0};
    block_split(env, state->unknowns, job->formula, &parts);
    state->cases.count = 0;
    if (parts.count < 2 || !count_factors(env, job, state, &parts)) {
        state->cases.count = 0;
        count_whole(env, job, state->unknowns, job->formula, &state->cases);
    }
    vector_clear(&parts);
    return job->formula;
}

const method count_by_polytopes = {
    .name = "barvinok",
    .first_turn = &tuning_integer_barvinok_turn,
    .resume = run_barvinok,
};
