/* Counting models by case splits. Parts without a common variable multiply (Bayardo and Pehoushek
 * 2000), and a part that was counted once is remembered (Sang and others 2004). */
#include "theories/ibalp/count.h"

#include "core/logic/block.h"
#include "core/logic/minimise.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/ibalp/tuning.def"

typedef struct counter {
    const theory *theory;
    const term_list *unknowns;
    map shares; /* formula -> the share of all assignments that satisfy it, as a fmpq */
} counter;

static const formula *assign(elim_env *env, const theory *t, const formula *f, const term *x,
                             slong value)
{
    f = formula_substitute(env, f, x, poly_si(env, value));
    return f ? simplify_atoms(env, t, f) : NULL;
}

/* One that a conjunct forces, else the one in the most conjuncts; short ones count more. */
static const term *busiest_variable(elim_env *env, const formula *f)
{
    map weights = {0};
    for (size_t i = 0; i < MAX(f->count, 1); i++) {
        const formula *part = f->count > 0 ? f->parts[i] : f;
        map terms = {0};
        formula_gather_all(&terms, part);
        for (size_t j = 0; j < terms.count; j++)
            map_enter(&weights, terms.entries[j].key)->number += terms.count == 1   ? f->count * 4
                                                                 : terms.count == 2 ? 3
                                                                                    : 1;
        env_spend(env, terms.count);
        map_clear(&terms);
    }
    map_entry best = weights.entries[0];
    for (size_t i = 1; i < weights.count; i++)
        best = weights.entries[i].number > best.number ? weights.entries[i] : best;
    map_clear(&weights);
    return best.key;
}

static void find_share(elim_env *env, counter *c, const formula *f, fmpq_t share);

static void split(elim_env *env, counter *c, const formula *f, fmpq_t share)
{
    formula_list parts = {0};
    fmpq_t other;
    fmpq_init(other);
    if (f->kind == FORMULA_AND)
        block_split(env, c->unknowns, f, &parts);
    fmpq_one(share);
    for (size_t i = 0; parts.count > 1 && i < parts.count && !fmpq_is_zero(share); i++) {
        find_share(env, c, parts.items[i], other);
        fmpq_mul(share, share, other);
    }
    if (parts.count <= 1 && !env_failed(env)) {
        const term *x = busiest_variable(env, f);
        find_share(env, c, assign(env, c->theory, f, x, 0), share);
        find_share(env, c, assign(env, c->theory, f, x, 1), other);
        fmpq_add(share, share, other);
        fmpq_div_2exp(share, share, 1);
    }
    fmpq_clear(other);
    vector_clear(&parts);
}

static void find_share(elim_env *env, counter *c, const formula *f, fmpq_t share)
{
    const fmpq *known = map_get(&c->shares, f);
    if (!f || env_should_stop(env) || formula_is_truth(f)) {
        fmpq_set_si(share, f && f->kind == FORMULA_TRUE, 1);
    } else if (known) {
        fmpq_set(share, known);
    } else {
        split(env, c, f, share);
        fmpq *kept = map_enter(&c->shares, f)->data = memory_new(1, sizeof *kept);
        fmpq_init(kept);
        fmpq_set(kept, share);
    }
}

/* Splits on the parameters that f still has, and then counts. */
static void count_cases(elim_env *env, counter *c, const formula *f, const formula *condition,
                        answer_list *found)
{
    if (!f || !condition || env_should_stop(env))
        return;
    term_list variables = {0};
    formula_free_variables(f, &variables);
    const term *parameter = NULL;
    for (size_t i = 0; i < variables.count && !parameter; i++)
        parameter = term_list_has(c->unknowns, variables.items[i]) ? NULL : variables.items[i];
    vector_clear(&variables);
    for (slong value = 0; parameter && value <= 1; value++) {
        const formula *atom =
            formula_atom(env, RELATION_EQ, poly_add_si(env, poly_term(env, parameter), -value));
        count_cases(env, c, assign(env, c->theory, f, parameter, value),
                    formula_and(env, condition, atom), found);
    }
    if (parameter)
        return;
    fmpq_t number;
    fmpq_init(number);
    find_share(env, c, f, number);
    fmpq_mul_2exp(number, number, c->unknowns->count);
    fraction count = fraction_rational(env, number);
    answer_list_add(env, found, (answer){condition, memory_copy(&count, 1, sizeof count)}, 1);
    fmpq_clear(number);
}

bool ibalp_count(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                 const formula *assumption, answer_list *found)
{
    counter c = {t, unknowns, {0}};
    f = f->has_quantifier ? service_eliminate_lowered(env, t, f, assumption) : f;
    count_cases(env, &c, simplify(env, t, f, assumption), formula_truth(env, true), found);
    for (size_t i = 0; i < c.shares.count; i++) {
        fmpq_clear(c.shares.entries[i].data);
        free(c.shares.entries[i].data);
    }
    map_clear(&c.shares);
    for (size_t i = 0; i < found->count && !env_failed(env); i++)
        found->items[i].condition = minimise(env, t, found->items[i].condition, assumption,
                                             tuned(env, ibalp_minimising_steps) / found->count);
    return !env_failed(env);
}
