/* Without parameters a witness is a sample of a covering; with them it comes from substitution,
 * or else from a search among indexed roots. */
#include "theories/ofsf/answers/witnesses.h"

#include "core/logic/portfolio.h"
#include "core/logic/search.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "theories/linear/linear.h"
#include "theories/ofsf/answers/candidates.h"
#include "theories/ofsf/cells/covering.h"
#include "theories/ofsf/cells/tuning.def"
#include "theories/ofsf/hermite/hermite.h"
#include "theories/ofsf/numeric/boxes.h"
#include "theories/ofsf/numeric/sampling.h"
#include "theories/ofsf/numeric/tuning.def"
#include "theories/ofsf/roots/nearest.h"
#include "theories/ofsf/strategy.h"
#include "theories/ofsf/substitution/substitution.h"

/* The height up to which rationals are tried as witnesses; the manual states it. */
#define RATIONAL_HEIGHT 5

static void read_values(elim_env *env, const term_list *block, const cell_problem *p,
                        real_point *witness, fraction *values)
{
    for (size_t i = 0; i < block->count; i++) {
        const map_entry *index = map_find(&p->polys.ring.index, block->items[i]);
        values[i] = index && index->number < p->free_count
                        ? root_value(env, real_point_truncate(witness, index->number + 1))
                        : fraction_poly(env, poly_si(env, 0));
    }
}

/* Sets the values if "ex block body", which has no parameters, is true. */
static truth sample(elim_env *env, const term_list *block, const formula *body,
                    variable_order order, fraction *values)
{
    cell_problem p;
    if (!cell_problem_init(env, &p, body, formula_truth(env, true), order, NULL))
        return TRUTH_OPEN;
    real_point *witness;
    characterization found = covering_satisfy(env, &p, &witness);
    if (found.truth == TRUTH_TRUE)
        read_values(env, block, &p, witness, values);
    characterization_clear(&found);
    cell_problem_clear(&p);
    return env_failed(env) ? TRUTH_OPEN : found.truth;
}

static size_t count_irrational(const fraction *values, size_t count)
{
    size_t irrational = 0;
    for (size_t i = 0; i < count; i++)
        irrational += !poly_is_constant(values[i].numerator);
    return irrational;
}

/* Rational points on a variety are beyond any complete method; this tries to fix one variable at a
 * rational of small height. */
static void prefer_rationals(elim_env *env, const term_list *block, const formula *body,
                             fraction *values)
{
    fraction *other = memory_new(block->count, sizeof *other);
    fmpq_t c;
    fmpq_init(c);
    env_quota quota = env_quota_begin(env, tuned(env, witness_rational_steps));
    for (; count_irrational(values, block->count) && fmpz_cmp_ui(&c->den, RATIONAL_HEIGHT) <= 0 &&
           !env_should_stop(env);
         fmpq_next_signed_minimal(c, c))
        for (size_t i = 0; i < block->count; i++) {
            const poly *fixed = rational_minimal_polynomial(env, c, block->items[i]);
            const formula *narrowed = formula_and(env, formula_sign(env, RELATION_EQ, fixed), body);
            if (sample(env, block, narrowed, ORDER_BY_DEGREE, other) == TRUTH_TRUE &&
                count_irrational(other, block->count) < count_irrational(values, block->count))
                for (size_t j = 0; j < block->count; j++)
                    values[j] = other[j];
        }
    env_quota_end(env, quota);
    fmpq_clear(c);
    free(other);
}

static bool has_parameters(elim_env *env, const term_list *block, const formula *body)
{
    term_list variables = {0}, bound = {0};
    gather_indeterminates(&variables, body);
    formula_bound_variables(body, &bound);
    bool found = false;
    for (size_t i = 0; i < variables.count && !env_should_stop(env); i++)
        found |= !term_list_has(block, variables.items[i]) &&
                 (!term_list_has(&bound, variables.items[i]) ||
                  formula_mentions(body, variables.items[i]));
    vector_clear(&variables);
    vector_clear(&bound);
    return found;
}

/* An entrant of the search without parameters. The winner appends its answers, and returns any
 * formula. */
typedef struct witness_search {
    const term_list *block;
    variable_order order;
    answer_list *found;
    sampler *sampler;
    boxes *boxes;
    VECTOR(fraction)
    fixed; /* the first values, which elimination has shown to be part of a witness */
} witness_search;

static const formula *witness_by_covering(elim_env *env, const task *job, void *state)
{
    const witness_search *w = state;
    fraction *values = memory_new(w->block->count + 1, sizeof *values);
    if (sample(env, w->block, job->formula, w->order, values) == TRUTH_TRUE)
        vector_push(w->found, (answer){job->assumption, values});
    else
        free(values);
    return job->formula;
}

/* Moves the answers to the search's own, unless they are incomplete. */
static void take_answers(elim_env *env, const witness_search *w, answer_list *own)
{
    while (!env_failed(env) && own->count)
        vector_push(w->found, vector_pop(own));
    answer_list_clear(own);
}

static const formula *witness_by_substitution(elim_env *env, const task *job, void *state)
{
    const witness_search *w = state;
    answer_list own = {0};
    substitution_answers(env, job->theory, w->block, job->formula, job->assumption, &own);
    take_answers(env, w, &own);
    return job->formula;
}

static const formula *witness_by_equations(elim_env *env, const task *job, void *state)
{
    const witness_search *w = state;
    answer_list own = {0};
    hermite_solutions(env, job->theory, job->formula, w->block, 1, &own);
    take_answers(env, w, &own);
    return job->formula;
}

static bool has_block(elim_env *env, const task *job)
{
    (void)env;
    return ((const witness_search *)job->shared)->block->count > 0;
}

/* The block is fixed one variable at a time, each where the others can be eliminated to true. So
 * every method of rlqe serves to find a witness. */
static const formula *witness_by_elimination(elim_env *env, const task *job, void *state)
{
    witness_search *w = state;
    while (w->fixed.count < w->block->count && !env_should_stop(env)) {
        const formula *f = job->formula;
        for (size_t i = 0; i < w->fixed.count && f; i++) {
            const poly *multiple = poly_multiply(env, w->fixed.items[i].denominator,
                                                 poly_term(env, w->block->items[i]));
            const poly *gap = poly_subtract(env, multiple, w->fixed.items[i].numerator);
            f = formula_and(
                env, service_lower(env, job->theory, formula_atom(env, RELATION_EQ, gap)), f);
        }
        for (size_t i = w->block->count; i-- > 0;)
            f = i == w->fixed.count ? f
                                    : formula_quantifier(env, FORMULA_EX, w->block->items[i], f);
        f = f ? strategy_race(env, job->theory, f, job->assumption) : NULL;
        fraction next;
        if (!f || sample(env, TERM_LIST_OF(w->block->items[w->fixed.count]), f, ORDER_BY_DEGREE,
                         &next) != TRUTH_TRUE)
            return job->formula;
        vector_push(&w->fixed, next);
    }
    if (!env_failed(env))
        vector_push(w->found, (answer){job->assumption, memory_copy(w->fixed.items, w->fixed.count,
                                                                    sizeof(fraction))});
    return job->formula;
}

static bool is_quantifier_free(elim_env *env, const task *job)
{
    (void)env;
    return !job->formula->has_quantifier;
}

static const formula *witness_by_sampling(elim_env *env, const task *job, void *state)
{
    witness_search *w = state;
    w->sampler = w->sampler ? w->sampler : sampler_new(env, job->formula);
    cell_problem *p;
    real_point *witness = w->sampler ? sampler_run(env, w->sampler, &p) : NULL;
    if (!witness)
        return NULL;
    fraction *values = memory_new(w->block->count + 1, sizeof *values);
    read_values(env, w->block, p, witness, values);
    cell_problem_clear(p);
    free(p);
    if (env_failed(env))
        free(values);
    else
        vector_push(w->found, (answer){job->assumption, values});
    return job->formula;
}

static const formula *no_witness_by_boxes(elim_env *env, const task *job, void *state)
{
    witness_search *w = state;
    w->boxes = w->boxes ? w->boxes : boxes_new(env, job->formula);
    if (w->boxes && boxes_run(env, w->boxes) == TRUTH_FALSE)
        return job->formula;
    return env_unsupported(env, "boxes give no witness");
}

static void find_without_parameters(elim_env *env, const theory *t, const term_list *block,
                                    const formula *body, answer_list *found)
{
    static const method by_covering = {
        .name = "covering",
        .first_turn = &tuning_witness_covering_turn,
        .resume = witness_by_covering,
    };
    static const method by_substitution = {
        .name = "substitution",
        .first_turn = &tuning_witness_substitution_turn,
        .resume = witness_by_substitution,
    };
    static const method by_elimination = {.name = "elimination",
                                          .applies = has_block,
                                          .first_turn = &tuning_witness_elimination_turn,
                                          .resume = witness_by_elimination};
    static const method by_equations = {.name = "equations",
                                        .first_turn = &tuning_witness_covering_turn,
                                        .resume = witness_by_equations};
    static const method by_sampling = {.name = "sampling",
                                       .applies = is_quantifier_free,
                                       .first_turn = &tuning_sampling_turn,
                                       .resume = witness_by_sampling};
    static const method by_boxes = {.name = "boxes",
                                    .applies = is_quantifier_free,
                                    .first_turn = &tuning_boxes_turn,
                                    .resume = no_witness_by_boxes};
    witness_search searches[ORDER_COUNT];
    portfolio p = {0};
    task job = {t, body, formula_truth(env, true), NULL};
    for (size_t i = 0; i < ORDER_COUNT; i++) {
        searches[i] = (witness_search){block, i, .found = found};
        job.shared = &searches[i];
        portfolio_add(&p, &by_covering, job);
    }
    job.shared = &searches[0];
    portfolio_add_all(&p,
                      (const method *[]){&by_substitution, &by_equations, &by_sampling, &by_boxes,
                                         &by_elimination, NULL},
                      job);
    size_t before = found->count;
    if (portfolio_run(env, &p) && p.entrants.items[p.winner].method != &by_substitution &&
        p.entrants.items[p.winner].method != &by_equations && found->count > before)
        prefer_rationals(env, block, body, vector_last(found).values);
    sampler_free(searches[0].sampler);
    boxes_free(searches[0].boxes);
    vector_clear(&searches[0].fixed);
    portfolio_clear(&p);
}

bool witnesses_find(elim_env *env, const theory *t, const term_list *block, const formula *body,
                    const formula *assumption, answer_list *found)
{
    if (linear_accepts(body) && linear_accepts(assumption))
        return search_answers(env, t, block, body, assumption, found);
    if (has_parameters(env, block, body))
        return substitution_answers(env, t, block, body, assumption, found) ||
               (env_recover(env, FAILURE_UNSUPPORTED) &&
                candidates_answer(env, t, block, body, assumption, found));
    find_without_parameters(env, t, block, body, found);
    return !env_failed(env);
}

/* The decision is usually much cheaper than the witness, which takes up to one for each variable.
 */
bool witnesses_satisfy(elim_env *env, const theory *t, const formula *f, const term_list *variables,
                       fraction *values)
{
    term_list block = {0};
    formula_free_variables(f, &block);
    const formula *decided = service_eliminate_lowered(
        env, t, formula_quantify(env, FORMULA_EX, &block, f), formula_truth(env, true));
    if (decided && !formula_is_truth(decided))
        env_unsupported(env, "this formula cannot be decided in %s", t->ops->name);
    bool satisfiable = !env_failed(env) && decided && decided->kind == FORMULA_TRUE;
    answer_list found = {0};
    if (satisfiable && variables && variables->count && !has_parameters(env, &block, f))
        find_without_parameters(env, t, &block, f, &found);
    for (size_t i = 0; found.count && i < variables->count; i++) {
        values[i] = fraction_poly(env, poly_si(env, 0));
        for (size_t j = 0; j < block.count; j++)
            values[i] =
                block.items[j] == variables->items[i] ? found.items[0].values[j] : values[i];
    }
    answer_list_clear(&found);
    vector_clear(&block);
    return satisfiable;
}
