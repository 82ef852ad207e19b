#include "theories/orders/witnesses.h"

#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/symmetry.h"
#include "core/logic/traverse.h"
#include "theories/orders/pure.h"
#include "theories/orders/tuning.def"

static bool is_named(linear_domain domain, fraction witness)
{
    const poly *p = witness.numerator;
    if (!poly_is_si(witness.denominator, 1))
        return false;
    if (poly_is_constant(p))
        return (domain.from_zero && poly_is_zero(p)) || (domain.up_to_one && poly_is_si(p, 1));
    int offset = fmpz_sgn(poly_constant_term(p));
    return p->count == 1u + (offset != 0) && fmpz_is_one(&p->summands[0].coefficient) &&
           (offset == 0 || (offset > 0 && domain.discrete));
}

static bool are_named(linear_domain domain, const answer_list *answers, size_t width)
{
    for (size_t i = 0; i < answers->count; i++)
        for (size_t j = 0; j < width; j++)
            if (!is_named(domain, answers->items[i].values[j]))
                return false;
    return true;
}

/* The ends and the parameters. */
static poly_list list_names(elim_env *env, linear_domain domain, const term_list *block,
                            const formula *body)
{
    poly_list names = {0};
    if (domain.from_zero)
        vector_push(&names, poly_si(env, 0));
    if (domain.up_to_one)
        vector_push(&names, poly_si(env, 1));
    term_list variables = {0};
    formula_free_variables(body, &variables);
    for (size_t i = 0; i < variables.count; i++)
        if (!term_list_has(block, variables.items[i]))
            vector_push(&names, poly_term(env, variables.items[i]));
    vector_clear(&variables);
    return names;
}

/* That each variable is one of the names, or follows it by up to so many steps. */
static const formula *near_names(elim_env *env, const term_list *block, const poly_list *names,
                                 slong steps)
{
    formula_list all = {0}, choices = {0};
    for (size_t i = 0; i < block->count && !env_should_stop(env); i++) {
        for (slong k = 0; k <= steps; k++)
            for (size_t j = 0; j < names->count; j++) {
                const poly *gap = poly_subtract(env, poly_term(env, block->items[i]),
                                                poly_add_si(env, names->items[j], k));
                vector_push(&choices, formula_sign(env, RELATION_EQ, gap));
            }
        vector_push(&all, formula_list_finish(env, FORMULA_OR, &choices));
    }
    return formula_list_finish(env, FORMULA_AND, &all);
}

/* Whether the body has a solution only where the narrower one has. */
static bool loses_nothing(elim_env *env, const theory *t, const term_list *block,
                          const formula *body, const formula *narrower, const formula *assumption)
{
    const formula *none = formula_negate(env, formula_quantify(env, FORMULA_EX, block, narrower));
    const formula *lost = formula_and(env, formula_and(env, assumption, body), none);
    return lost && search_satisfy(env, t, lost, NULL, NULL) == VERDICT_UNSAT;
}

/* Appends answers with values in the language, and tells whether they cover all cases. */
static bool find_named(elim_env *env, const theory *t, const term_list *block, const formula *body,
                       const formula *assumption, answer_list *found)
{
    linear_domain domain = order_domain(t);
    poly_list names = list_names(env, domain, block, body);
    slong most = domain.discrete ? (slong)tuned(env, order_successors) : 0;
    bool complete = false;
    for (slong steps = 0; names.count > 0 && steps <= most && !complete && !env_should_stop(env);
         steps++) {
        const formula *narrower = formula_and(env, body, near_names(env, block, &names, steps));
        complete = loses_nothing(env, t, block, body, narrower, assumption) &&
                   search_answers(env, t, block, narrower, assumption, found);
    }
    vector_clear(&names);
    return complete && are_named(domain, found, block->count);
}

bool order_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                   const formula *assumption, answer_list *found)
{
    answer_list plain = {0}, named = {0}, *best = &plain;
    if (order_domain(t).discrete)
        body = formula_and(env, body, symmetry_chains(env, t, block, body));
    if (body && search_answers(env, t, block, body, assumption, &plain) &&
        !are_named(order_domain(t), &plain, block->count)) {
        bool paused = explain_pause(env);
        env_quota quota = env_quota_begin(env, tuned(env, order_naming_steps));
        bool complete = find_named(env, t, block, body, assumption, &named);
        if (!env_quota_end(env, quota) && complete)
            best = &named;
        explain_resume(env, paused);
    }
    for (size_t i = 0; i < best->count; i++)
        vector_push(found, best->items[i]);
    best->count = 0;
    answer_list_clear(&plain);
    answer_list_clear(&named);
    return !env_failed(env);
}
