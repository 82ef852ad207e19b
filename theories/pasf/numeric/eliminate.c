/* rlqe for numeric coefficients. */
#include "theories/pasf/numeric/numeric.h"

#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/problem.h"
#include "theories/pasf/numeric/projection/cover.h"
#include "theories/pasf/numeric/shortening/shorten.h"

enum {
    FIRST_TURN = 200000,
    TURN_GROWTH = 3
};

/* Projection from the inside out is better with large coefficients, the game of the search engine
 * with many variables; they take turns. */
static const formula *decide_sentence(elim_env *env, const theory *t, const formula *f)
{
    const formula *always = formula_truth(env, true);
    for (uint64_t steps = FIRST_TURN; !env_should_stop(env); steps *= TURN_GROWTH) {
        env_quota quota = env_quota_begin(env, steps);
        const formula *result = cover_eliminate(env, t, f, always);
        if (!env_quota_end(env, quota))
            return result;
        quota = env_quota_begin(env, steps / 2);
        verdict found = search_satisfy(env, t, f, NULL, NULL);
        if (!env_quota_end(env, quota))
            return found == VERDICT_FAILED ? NULL : formula_truth(env, found == VERDICT_SAT);
    }
    return NULL;
}

static bool alternates(const formula *f)
{
    term_list block = {0};
    bool found =
        formula_block(f, f->kind == FORMULA_ALL ? FORMULA_ALL : FORMULA_EX, &block)->has_quantifier;
    vector_clear(&block);
    return found;
}

const formula *numeric_eliminate(elim_env *env, const theory *t, const formula *f,
                                 const formula *assumption)
{
    problem p;
    const formula *result = NULL;
    if (problem_init(env, &p, f, assumption)) {
        term_list variables = {0};
        formula_free_variables(p.formula, &variables);
        result = variables.count == 0 && alternates(p.formula)
                     ? decide_sentence(env, t, p.formula)
                     : cover_eliminate(env, t, p.formula, p.context);
        vector_clear(&variables);
    }
    bool enormous = false;
    if (result)
        result = shorten_result(env, t, result, p.context, 1, &enormous);
    if (result && p.originals.count > 0) {
        result = formula_substitute_all(env, result, &p.originals);
        result = result ? simplify(env, t, result, assumption) : NULL;
    }
    if (result && enormous)
        shorten_notice(env, 1);
    problem_clear(&p);
    return result;
}
