/* The search engine projects one implicant after the other (Monniaux 2008). Over the integers exact
 * projections are dear and have ragged edges, so dark shadows (Pugh 1991) go first: most of those
 * edges lie inside the shadows of other implicants. */
#include "theories/pasf/numeric/projection/regions.h"

#include "core/logic/block.h"
#include "core/logic/game.h"
#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "theories/pasf/numeric/projection/project.h"

/* Appends dark shadows until the real ones cover the projection, and tells whether they are the
 * same. */
static bool cast_shadows(elim_env *env, const theory *t, const term_list *block, const formula *f,
                         const formula *context, formula_list *regions)
{
    game *search = game_new(env, t, block, f, context);
    formula_list literals = {0};
    bool exact = true;
    const formula *rest, *dark, *real;
    while (search && (rest = game_next_implicant(env, search, &literals)) &&
           project_shadows(env, prover_model(env, game_prover(search)), block, &literals, &dark,
                           &real)) {
        exact = exact && dark == real;
        dark = simplify(env, t, formula_and(env, rest, dark), NULL);
        real = simplify(env, t, formula_and(env, rest, real), NULL);
        if (!dark || !real || !prover_assert(env, game_prover(search), formula_negate(env, real)))
            break;
        if (dark->kind != FORMULA_FALSE) {
            vector_push(regions, dark);
            explain(env, "dark shadow", dark, "case %zu: here a solution is certain",
                    regions->count);
        }
        env_report_progress(env, "shadows", "", regions->count);
    }
    game_free(search);
    vector_clear(&literals);
    return exact;
}

const formula *regions_project(elim_env *env, const theory *t, const term_list *block,
                               const formula *matrix, const formula *context)
{
    if (block_is_closed(block, matrix))
        return search_eliminate(env, t, formula_quantify(env, FORMULA_EX, block, matrix), NULL);
    formula_list regions = {0};
    bool has_choice = matrix->kind == FORMULA_OR || matrix->depth > 1;
    if (!has_choice || !cast_shadows(env, t, block, matrix, context, &regions)) {
        game *search = game_new(env, t, block, matrix, context);
        for (size_t i = 0; search && i < regions.count; i++)
            prover_assert(env, game_prover(search), formula_negate(env, regions.items[i]));
        if (search)
            game_enumerate(env, search, PROJECT_BY_MODEL, SIZE_MAX, &regions);
        game_free(search);
    }
    const formula *result = formula_list_finish(env, FORMULA_OR, &regions);
    return env_failed(env) ? NULL : simplify_atoms(env, t, result);
}
