/* rlqe for numeric coefficients. */
#include "theories/pasf/numeric/numeric.h"

#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/problem.h"
#include "theories/pasf/numeric/projection/blocks.h"
#include "theories/pasf/numeric/shortening/shorten.h"

enum {
    FIRST_TURN = 200000,
    TURN_GROWTH = 3
};

/* Projection from the inside out is better with large coefficients, the game of the search engine
 * with many variables; they take turns. */
static const formula *decide_sentence(elim_env *env, const theory *t, const formula *f)
{
    const formula *result = NULL;
    env_turns turns = {.steps = {FIRST_TURN, FIRST_TURN / 2}, .growth = TURN_GROWTH};
    while (env_next_turn(env, &turns))
        result = turns.method == 0
                     ? blocks_eliminate(env, t, f, formula_truth(env, true))
                     : formula_truth(env, search_satisfy(env, t, f, NULL, NULL) == VERDICT_SAT);
    return env_failed(env) ? NULL : result;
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
    if (problem_init(env, &p, f, assumption))
        result = formula_is_sentence(p.formula) && alternates(p.formula)
                     ? decide_sentence(env, t, p.formula)
                     : blocks_eliminate(env, t, p.formula, p.context);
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
