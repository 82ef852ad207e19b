/* Enumeration by partitioning (Lawler 1972). What is left beside a solution falls into parts, by
 * the first unknown that differs from it and the side on which it does. No solution is excluded by
 * a clause, so no later search has to pass the earlier ones. */
#include "theories/pasf/count/count.h"

#include "core/logic/prover.h"
#include "theories/pasf/count/methods.h"
#include "theories/pasf/nonlinear/nonlinear.h"
#include "theories/pasf/numeric/abstraction.h"
#include "theories/pasf/strategy.h"
#include "theories/pasf/tuning.def"

/* The unknowns before `level` have the values in `prefix`, and that one lies between two bounds. */
typedef struct part {
    size_t level;
    const formula *prefix, *lower, *upper;
} part;

typedef struct enumeration {
    const formula *formula;
    const term_list *unknowns;
    prover *prover;
    size_t checks; /* since the prover last forgot the atoms of old parts */
    VECTOR(part) open;
    fraction *values;
} enumeration;

/* For a linear formula without quantifiers whose free variables are among the unknowns. */
static enumeration *enumeration_new(elim_env *env, const theory *t, const formula *f,
                                    const term_list *unknowns)
{
    const formula *always = formula_truth(env, true);
    prover *p = f ? prover_new(env, t, f) : NULL;
    if (!p)
        return NULL;
    enumeration *e = memory_new(1, sizeof *e);
    *e = (enumeration){f, unknowns, p, .values = memory_new(unknowns->count + 1, sizeof(fraction))};
    vector_push(&e->open, (part){0, always, always, always});
    return e;
}

static void enumeration_free(enumeration *e)
{
    if (!e)
        return;
    prover_free(e->prover);
    vector_clear(&e->open);
    free(e->values);
    free(e);
}

static verdict check(elim_env *env, enumeration *e, const formula *a, const formula *b,
                     const formula *c)
{
    if (!a || !b || !c)
        return VERDICT_FAILED;
    if (++e->checks > tuned(env, integer_enumeration_checks) + e->formula->atom_count) {
        prover_reset(e->prover);
        e->checks = 0;
    }
    const formula *assumptions[] = {e->formula, a, b, c};
    return prover_check(env, e->prover, &(formula_list){assumptions, 4, 4}, NULL);
}

static const formula *compare(elim_env *env, const enumeration *e, size_t i, relation r)
{
    const poly *x = poly_term(env, e->unknowns->items[i]);
    return formula_atom(env, r, poly_subtract(env, x, e->values[i].numerator));
}

/* Whether another solution agrees with this one up to the level. One check spares two for each
 * later unknown where the first ones determine the rest. */
static bool has_sibling(elim_env *env, enumeration *e, const formula *prefix, size_t level)
{
    formula_list differences = {0};
    for (size_t i = level + 1; i < e->unknowns->count; i++)
        vector_push(&differences, compare(env, e, i, RELATION_NE));
    const formula *other = formula_list_finish(env, FORMULA_OR, &differences);
    return other && other->kind != FORMULA_FALSE &&
           check(env, e, prefix, other, other) == VERDICT_SAT;
}

/* Appends the parts of p that lack the solution. */
static void partition(elim_env *env, enumeration *e, part p)
{
    const formula *always = formula_truth(env, true);
    for (bool more = p.level < e->unknowns->count; more;) {
        vector_push(&e->open,
                    (part){p.level, p.prefix, compare(env, e, p.level, RELATION_GT), p.upper});
        vector_push(&e->open,
                    (part){p.level, p.prefix, p.lower, compare(env, e, p.level, RELATION_LT)});
        const formula *prefix = formula_and(env, p.prefix, compare(env, e, p.level, RELATION_EQ));
        more = has_sibling(env, e, prefix, p.level);
        p = (part){p.level + 1, prefix, always, always};
    }
}

/* The values of the next solution, until the next call; NULL if there is none or after a failure.
 * After FAILURE_QUOTA it can be called again. */
static const fraction *enumeration_next(elim_env *env, enumeration *e)
{
    while (e->open.count > 0 && !env_should_stop(env)) {
        part p = vector_pop(&e->open);
        size_t others = e->open.count;
        model *m = check(env, e, p.prefix, p.lower, p.upper) == VERDICT_SAT
                       ? prover_model(env, e->prover)
                       : NULL;
        for (size_t i = 0; m && i < e->unknowns->count; i++)
            e->values[i] = m->ops->value(env, m, e->unknowns->items[i]);
        if (m)
            partition(env, e, p);
        if (env_failed(env)) {
            e->open.count = others;
            vector_push(&e->open, p);
        } else if (m) {
            return e->values;
        }
    }
    return NULL;
}

typedef struct tally {
    enumeration *solutions;
    slong count;
} tally;

static void *start_tally(elim_env *env, const task *job)
{
    tally *state = memory_new(1, sizeof *state);
    state->solutions =
        enumeration_new(env, job->theory, job->formula, ((count_query *)job->shared)->unknowns);
    return state;
}

static const formula *resume_tally(elim_env *env, const task *job, void *data)
{
    tally *state = data;
    while (enumeration_next(env, state->solutions))
        state->count++;
    return count_is(env, job, poly_si(env, state->count));
}

static void free_tally(void *state)
{
    enumeration_free(((tally *)state)->solutions);
    free(state);
}

/* It wins where there are few solutions among many alternatives, as in puzzles. */
const method count_by_enumeration = {
    .name = "enumeration",
    .applies = count_has_no_parameters,
    .first_turn = &tuning_integer_turn,
    .start = start_tally,
    .resume = resume_tally,
    .free = free_tally,
};

typedef struct listing {
    const theory *theory;
    const term_list *unknowns;
    size_t limit;
    answer_list *found;
} listing;

static bool list_piece(elim_env *env, const formula *piece, void *context)
{
    const listing *l = context;
    const formula *always = formula_truth(env, true);
    abstraction a;
    abstraction_of_solutions(env, l->theory, &a, piece, l->unknowns, always);
    enumeration *e = enumeration_new(env, l->theory, a.formula, l->unknowns);
    for (const fraction *values;
         e && l->found->count < l->limit && (values = enumeration_next(env, e));) {
        vector_push(l->found,
                    (answer){always, memory_copy(values, l->unknowns->count + 1, sizeof *values)});
        env_report_progress(env, "solutions", "", l->found->count);
    }
    enumeration_free(e);
    abstraction_clear(&a);
    return l->found->count < l->limit;
}

bool pasf_solutions(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                    size_t limit, answer_list *found)
{
    listing l = {t, unknowns, limit, found};
    nonlinear_pieces(env, t, f, unknowns, list_piece, &l);
    pasf_refuse_finally(env);
    return !env_failed(env);
}
