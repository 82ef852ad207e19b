/* No method wins on all polynomial problems: substitution copes with many variables but only with
 * low degrees and is long-winded, cells are the reverse, and their cost hangs on the order of
 * variables. So the methods take turns with growing quotas of work. Once one has an answer, cells
 * get a last quota to find a shorter one. */
#include "theories/ofsf/strategy.h"

#include "core/algebra/poly_text.h"
#include "core/logic/minimise.h"
#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/linear/linear.h"
#include "theories/ofsf/cells/solution.h"
#include "theories/ofsf/substitution/substitution.h"

#include <string.h>

enum {
    FIRST_QUOTA = 50000,
    STEPS_PER_ATOM = 200000, /* for shortening an answer */
    MOST_SHORTENING = 8000000,
};

const switch_declaration fall_back_switch = {
    .name = "rlqefb",
    .initially_on = true,
    .summary = "Over the reals, rlqe falls back on cells where the degrees are too high for "
               "substitution; when off, it leaves those quantifiers in the result.",
};

/* Coverings for one formula, in each order of the variables that differs from the others. */
typedef struct entrant {
    const formula *f;
    solution *orders[ORDER_COUNT];
    bool retired[ORDER_COUNT];
} entrant;

typedef struct race {
    elim_env *env;
    const theory *theory;
    const formula *assumption;
    entrant given, reduced, answer; /* the input, what substitution leaves, and the first answer */
    uint64_t steps;                 /* of the next round */
    solution *winner;
    const formula *first, *result; /* the first answer, and the shortened one */
    map pieces;                    /* block of quantifiers -> its own race */
} race;

static const formula *race_run(race *r);

static void race_clear(race *r)
{
    for (size_t i = 0; i < ORDER_COUNT; i++) {
        solution_free(r->given.orders[i]);
        solution_free(r->reduced.orders[i]);
        solution_free(r->answer.orders[i]);
    }
    for (size_t i = 0; i < r->pieces.count; i++) {
        race_clear(r->pieces.entries[i].data);
        free(r->pieces.entries[i].data);
    }
    map_clear(&r->pieces);
}

/* Ends a turn; false if it ran out of work or met something that its method cannot do. */
static bool turn_end(elim_env *env, env_quota quota)
{
    return !env_quota_end(env, quota) && !env_recover(env, FAILURE_UNSUPPORTED) && !env_failed(env);
}

static bool same_order(const solution *a, const solution *b)
{
    const term_list *x = &a->survey.problem.polys.ring.variables;
    const term_list *y = &b->survey.problem.polys.ring.variables;
    return !x->count || !memcmp(x->items, y->items, x->count * sizeof *x->items);
}

static const formula *turn_of_order(race *r, entrant *e, variable_order order, uint64_t steps)
{
    if (!e->orders[order]) {
        e->orders[order] =
            solution_new(r->env, e->f, r->assumption, order, NULL, survey_by_coverings);
        for (size_t i = 0; i < order && e->orders[order]; i++)
            e->retired[order] |= e->orders[i] && same_order(e->orders[i], e->orders[order]);
    }
    if (!e->orders[order] || e->retired[order])
        return NULL;
    env_quota quota = env_quota_begin(r->env, steps);
    const formula *found = solution_find(r->env, e->orders[order]);
    if (env_quota_end(r->env, quota) || !found) {
        e->retired[order] = env_recover(r->env, FAILURE_UNSUPPORTED);
        return NULL;
    }
    r->winner = e->orders[order];
    return found;
}

/* The largest share goes to the order that has got furthest, and at first to the likeliest. */
static const formula *turn_of_cells(race *r, entrant *e, uint64_t steps)
{
    const formula *found = NULL;
    size_t leader = 0, rounds = 0;
    for (size_t i = 0; i < ORDER_COUNT; i++)
        if (e->orders[i] && !e->retired[i] && e->orders[i]->rounds > rounds) {
            leader = i;
            rounds = e->orders[i]->rounds;
        }
    for (variable_order order = 0; order < ORDER_COUNT && !found && !env_failed(r->env); order++)
        found = turn_of_order(r, e, order, order == leader ? steps : steps / (rounds ? 8 : 3));
    return found;
}

static const formula *turn_of_substitution(race *r, uint64_t steps)
{
    env_quota quota = env_quota_begin(r->env, steps);
    const formula *reduced =
        substitution_reduce(r->env, r->theory, r->given.f, r->assumption, SUBSTITUTE_QUADRATIC);
    if (!turn_end(r->env, quota))
        return NULL;
    r->reduced.f = reduced;
    return reduced->has_quantifier ? NULL : reduced;
}

/* The matrix, if f is one block of quantifiers before it. */
static const formula *sole_block(const formula *f)
{
    const formula *body = f;
    while (formula_is_binder(f) && body->kind == f->kind)
        body = formula_body(body);
    return body->has_quantifier ? NULL : body;
}

static const formula *eliminate_block(race *r, const formula *f)
{
    race *own = (race *)map_get(&r->pieces, f);
    if (!own) {
        const formula *none = formula_truth(r->env, true);
        const formula *given =
            substitution_reduce(r->env, r->theory, f, none, SUBSTITUTE_EQUATIONS);
        if (!given || env_failed(r->env))
            return NULL;
        own = map_enter(&r->pieces, f)->data = memory_new(1, sizeof *own);
        *own = (race){r->env, r->theory, none, .given.f = given, .steps = FIRST_QUOTA};
    }
    return race_run(own);
}

static const formula *eliminate_pieces(race *r, const formula *f)
{
    if (env_should_stop(r->env))
        return NULL;
    if (!f->has_quantifier)
        return f;
    if (formula_is_binder(f)) {
        term_list block = {0};
        const formula *body = eliminate_pieces(r, formula_block(f, f->kind, &block));
        f = formula_quantify(r->env, f->kind, &block, body);
        vector_clear(&block);
        return f ? eliminate_block(r, f) : NULL;
    }
    const formula *decisive = formula_truth(r->env, f->kind == FORMULA_OR);
    const formula *result = formula_truth(r->env, f->kind == FORMULA_AND);
    for (size_t i = 0; i < f->count && result && result != decisive; i++)
        result = formula_junction(r->env, f->kind,
                                  (const formula *[]){result, eliminate_pieces(r, f->parts[i])}, 2);
    return result;
}

/* From the inside out, each block of quantifiers in just the variables that it has. */
static const formula *turn_of_pieces(race *r, const formula *f, uint64_t steps)
{
    env_quota quota = env_quota_begin(r->env, steps);
    const formula *found = simplify(r->env, r->theory, eliminate_pieces(r, f), r->assumption);
    return turn_end(r->env, quota) ? found : NULL;
}

/* A sentence with one block and much Boolean structure is a job for clause learning. */
static const formula *turn_of_search(race *r, uint64_t steps)
{
    const formula *f = r->given.f, *matrix = sole_block(f);
    term_list variables = {0};
    formula_free_variables(f, &variables);
    bool suits = !variables.count && matrix && matrix->depth > 1,
         universal = f->kind == FORMULA_ALL;
    vector_clear(&variables);
    if (!suits)
        return NULL;
    env_quota quota = env_quota_begin(r->env, steps);
    matrix = universal ? formula_negate(r->env, matrix) : matrix;
    verdict v = matrix ? search_satisfy(r->env, r->theory, matrix, NULL, NULL) : VERDICT_FAILED;
    return turn_end(r->env, quota) ? formula_truth(r->env, (v == VERDICT_SAT) != universal) : NULL;
}

static const formula *refuse_degree(elim_env *env)
{
    return env_unsupported(env, "this needs polynomials of a degree above %d, which is the limit",
                           PROJECTOR_MAX_DEGREE);
}

static bool has_retired(const entrant *e)
{
    bool all = true;
    for (size_t i = 0; i < ORDER_COUNT; i++)
        all &= e->retired[i];
    return all;
}

static const formula *run_round(race *r, uint64_t steps)
{
    if (has_retired(&r->given) && (r->reduced.f == r->given.f || has_retired(&r->reduced)))
        return refuse_degree(r->env);
    const formula *found = r->reduced.f ? NULL : turn_of_substitution(r, steps);
    if (!found && !env_failed(r->env))
        found = turn_of_cells(r, &r->given, 2 * steps);
    if (r->given.orders[0] && r->given.orders[0]->rounds)
        steps /= 3;
    const formula *latest = r->reduced.f ? r->reduced.f : r->given.f;
    if (!found && !env_failed(r->env) && !sole_block(latest))
        found = turn_of_pieces(r, latest, steps);
    if (!found && !env_failed(r->env) && latest != r->given.f)
        found = turn_of_cells(r, &r->reduced, steps / 2);
    if (!found && !env_failed(r->env))
        found = turn_of_search(r, steps / 2);
    return found;
}

static uint64_t shortening_steps(const formula *f)
{
    return MIN(f->atom_count, MOST_SHORTENING / STEPS_PER_ATOM) * STEPS_PER_ATOM;
}

/* `known` is an answer, by the winner if there is one. */
static const formula *shorten(race *r, const formula *known)
{
    elim_env *env = r->env;
    if (!r->winner && (known->atom_count < 2 || linear_accepts(known)))
        return minimise(env, r->theory, known, r->assumption, shortening_steps(known));
    if (!r->winner) {
        r->answer.f = known;
        env_quota quota = env_quota_begin(env, shortening_steps(known));
        for (uint64_t steps = FIRST_QUOTA;
             !r->winner && steps < MOST_SHORTENING && !env_failed(env); steps *= 2)
            if (!turn_of_cells(r, &r->given, steps) && known != r->given.f)
                turn_of_cells(r, &r->answer, steps);
        if (!turn_end(env, quota) || !r->winner)
            return env_failed(env) ? NULL
                                   : minimise(env, r->theory, known, r->assumption,
                                              shortening_steps(known) / 4);
    }
    const formula *found =
        solution_shorten(env, r->winner, known, shortening_steps(r->winner->candidate) / 2);
    return simplify(env, r->theory, found, r->assumption);
}

static void explain_cells(elim_env *env, const solution *s, const char *rule, const formula *result)
{
    if (!env->explaining)
        return;
    const term_list *variables = &s->survey.problem.polys.ring.variables;
    text detail = {0};
    for (size_t i = 0; i < variables->count; i++)
        text_printf(&detail, "%s%s", i ? ", " : "lifting in the order ",
                    variables->items[i]->occurs.scratch ? "a new variable"
                                                        : term_text(env, variables->items[i]));
    for (size_t i = 0; i < s->survey.boundary.count; i++)
        text_printf(&detail, "%s%s", i ? ", " : "\nthe truth changes at roots of ",
                    poly_text(env, s->survey.boundary.entries[i].key));
    if (s->survey.problem.free_count)
        text_printf(&detail, "\nsigns that separate the %zu samples, and hold on their cells",
                    s->survey.samples.count);
    explain(env, rule, result, "%s", text_string(&detail));
    text_clear(&detail);
}

/* The turns are silent; afterwards the steps that led to the result are told. */
static void explain_race(race *r)
{
    const formula *first = r->first, *result = r->result;
    bool substituted = first == r->given.f || first == r->reduced.f;
    if (first != r->given.f && first == r->reduced.f)
        substitution_reduce(r->env, r->theory, r->given.f, r->assumption, SUBSTITUTE_QUADRATIC);
    if (r->winner && (!substituted || result != first))
        explain_cells(r->env, r->winner, "cylindrical covering", result);
    else if (!substituted)
        explain(r->env, "elimination by parts", result, "each part by substitution or cells");
    else if (result != first)
        explain(r->env, "minimisation", result, "");
}

/* The conjuncts of the assumption that are linked to f by variables. */
static const formula *relevant_part(elim_env *env, const formula *assumption, const formula *f)
{
    formula_list conjuncts = {0}, kept = {0};
    formula_list_add_parts(&conjuncts, FORMULA_AND, assumption);
    term_list variables = {0};
    gather_indeterminates(&variables, f);
    for (size_t i = 0; i < variables.count && !env_should_stop(env); i++)
        for (size_t j = 0; j < conjuncts.count; j++)
            if (conjuncts.items[j] && formula_mentions(conjuncts.items[j], variables.items[i])) {
                gather_indeterminates(&variables, conjuncts.items[j]);
                vector_push(&kept, conjuncts.items[j]);
                conjuncts.items[j] = NULL;
            }
    vector_clear(&variables);
    vector_clear(&conjuncts);
    return formula_list_finish(env, FORMULA_AND, &kept);
}

/* After FAILURE_QUOTA it can be called again. */
static const formula *race_run(race *r)
{
    const formula *f = r->given.f;
    if (!r->result && linear_accepts(f) && linear_accepts(r->assumption))
        r->result = linear_eliminate(r->env, r->theory, f, r->assumption);
    if (!f->has_quantifier)
        r->first = f;
    while (!r->result && !r->first && !env_should_stop(r->env)) {
        r->first = run_round(r, r->steps);
        if (env_failed(r->env))
            r->first = NULL;
        else
            r->steps *= 2;
    }
    if (!r->result && !env_failed(r->env))
        r->result = shorten(r, r->first);
    if (env_failed(r->env) && r->first) /* not to be shortened again */
        r->result = r->winner ? r->winner->candidate : r->first;
    else if (env_failed(r->env))
        r->result = NULL;
    return env_failed(r->env) ? NULL : r->result;
}

/* Whether a bound variable has a degree at which even factoring would not end. */
static bool is_beyond_reach(const formula *f)
{
    formula_list atoms = {0};
    term_list bound = {0};
    formula_atoms(f, &atoms);
    formula_bound_variables(f, &bound);
    bool beyond = false;
    for (size_t i = 0; i < atoms.count; i++)
        for (size_t j = 0; j < bound.count && atoms.items[i]->poly->degree > PROJECTOR_MAX_DEGREE;
             j++)
            beyond |= poly_degree(atoms.items[i]->poly, bound.items[j]) > PROJECTOR_MAX_DEGREE;
    vector_clear(&atoms);
    vector_clear(&bound);
    return beyond;
}

static const formula *prepare(elim_env *env, const theory *t, const formula *f,
                              const formula *assumption)
{
    bool paused = explain_pause(env);
    const formula *prepared = substitution_reduce(env, t, f, assumption, SUBSTITUTE_EQUATIONS);
    explain_resume(env, paused);
    if (prepared && env->explaining && prepared != simplify(env, t, f, assumption))
        explain(env, "prepare", prepared,
                "quantifiers move inward, linear equations are solved, degrees are lowered");
    return prepared && is_beyond_reach(prepared) ? refuse_degree(env) : prepared;
}

const formula *strategy_eliminate(elim_env *env, const theory *t, const formula *f,
                                  const formula *assumption)
{
    if (!linear_accepts(f) && !env_switch(env, &fall_back_switch))
        return substitution_reduce(env, t, f, assumption, SUBSTITUTE_QUADRATIC);
    if (!linear_accepts(f))
        f = prepare(env, t, f, assumption);
    assumption = f ? relevant_part(env, assumption, f) : NULL;
    if (!assumption || env_failed(env))
        return NULL;
    if (linear_accepts(f) && linear_accepts(assumption))
        return linear_eliminate(env, t, f, assumption);
    race r = {env, t, assumption, .given.f = f, .steps = FIRST_QUOTA};
    bool paused = explain_pause(env);
    race_run(&r);
    explain_resume(env, paused);
    if (r.result && env->explaining)
        explain_race(&r);
    race_clear(&r);
    return env_failed(env) ? NULL : r.result;
}

static const formula *eliminate_by_cells(elim_env *env, const theory *t, const formula *f,
                                         const formula *assumption, const term_list *leading,
                                         surveyor verify)
{
    solution *s = solution_new(env, f, assumption, ORDER_BY_DEGREE, leading, verify);
    const formula *result = s ? solution_find(env, s) : NULL;
    if (result)
        result =
            simplify(env, t, solution_shorten(env, s, NULL, shortening_steps(result)), assumption);
    if (result)
        explain_cells(env, s, "solution formula", result);
    solution_free(s);
    return result;
}

const formula *strategy_coverings(elim_env *env, const theory *t, const formula *f,
                                  const formula *assumption)
{
    return eliminate_by_cells(env, t, f, assumption, NULL, survey_by_coverings);
}

const formula *strategy_decomposition(elim_env *env, const theory *t, const formula *f,
                                      const formula *assumption)
{
    return eliminate_by_cells(env, t, f, assumption, NULL, survey_by_decomposition);
}

const formula *strategy_ordered_decomposition(elim_env *env, const theory *t, const formula *f,
                                              const formula *assumption, const term_list *leading)
{
    return eliminate_by_cells(env, t, f, assumption, leading, survey_by_decomposition);
}
