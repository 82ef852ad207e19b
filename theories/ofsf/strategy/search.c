/* A sentence with one block and much Boolean structure is a job for clause learning, with coverings
 * for the conjunctions (Ábrahám, Davenport, England and Kremer 2021). */
#include "core/logic/search.h"

#include "core/logic/normal_form.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/strategy.h"
#include "theories/ofsf/tuning.def"

static bool applies(elim_env *env, const task *job)
{
    (void)env;
    const formula *matrix = strategy_matrix(job->formula);
    return matrix && matrix->depth > 1 && formula_is_sentence(job->formula);
}

static const formula *decide(elim_env *env, const theory *t, const formula *f,
                             const formula *assumption)
{
    (void)assumption;
    bool universal = f->kind == FORMULA_ALL;
    const formula *matrix = strategy_matrix(f);
    matrix = universal ? formula_negate(env, matrix) : matrix;
    verdict v = matrix ? search_satisfy(env, t, matrix, NULL, NULL) : VERDICT_FAILED;
    return env_failed(env) ? NULL : formula_truth(env, (v == VERDICT_SAT) != universal);
}

const method clause_learning_method = {
    .name = "search",
    .summary = "clause learning, with coverings for the conjunctions",
    .applies = applies,
    .needs = "one block of quantifiers over nested connectives, and no free variable",
    .first_turn = &tuning_reals_search_turn,
    .eliminate = decide,
};
