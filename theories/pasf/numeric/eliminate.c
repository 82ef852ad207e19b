/* rlqe for numeric coefficients. */
#include "theories/pasf/numeric/numeric.h"

#include "core/logic/portfolio.h"
#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/abstraction.h"
#include "theories/pasf/numeric/projection/blocks.h"
#include "theories/pasf/numeric/shortening/shorten.h"
#include "theories/pasf/tuning.def"

static const formula *play_game(elim_env *env, const theory *t, const formula *sentence,
                                const formula *assumption)
{
    (void)assumption;
    return formula_truth(env, search_satisfy(env, t, sentence, NULL, NULL) == VERDICT_SAT);
}

/* Projection from the inside out is better with large coefficients, the game of the search engine
 * with many variables. */
static const method *const for_sentences[] = {
    &(const method){.name = "projection",
                    .first_turn = &tuning_integer_projection_turn,
                    .eliminate = blocks_eliminate},
    &(const method){
        .name = "game", .first_turn = &tuning_integer_game_turn, .eliminate = play_game},
    NULL,
};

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
    abstraction p;
    const formula *result = NULL;
    if (abstraction_init(env, &p, f, assumption))
        result = formula_is_sentence(p.formula) && alternates(p.formula)
                     ? portfolio_solve(env, for_sentences,
                                       (task){t, p.formula, formula_truth(env, true), NULL})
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
    abstraction_clear(&p);
    return result;
}

const formula *numeric_project(elim_env *env, const theory *t, const formula *f)
{
    const formula *always = formula_truth(env, true);
    abstraction p = {0};
    f = f && abstraction_init(env, &p, f, always) ? blocks_eliminate(env, t, p.formula, always)
                                                  : NULL;
    abstraction_clear(&p);
    return f ? shorten_between_blocks(env, t, f, always) : NULL;
}

static bool applies(elim_env *env, const task *job)
{
    return numeric_applies(env, job->formula);
}

const method pasf_search = {
    .name = "search",
    .summary = "conflict learning and projection, for numeric coefficients",
    .applies = applies,
    .needs = "numbers as coefficients and moduli; the method thesis allows parameters",
    .first_turn = &tuning_integer_turn,
    .eliminate = numeric_eliminate,
};
