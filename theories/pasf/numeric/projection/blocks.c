#include "theories/pasf/numeric/projection/blocks.h"

#include "core/logic/block.h"
#include "core/logic/descent.h"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "theories/pasf/numeric/projection/bottleneck.h"
#include "theories/pasf/numeric/projection/regions.h"
#include "theories/pasf/numeric/projection/restate.h"
#include "theories/pasf/numeric/shortening/shorten.h"

static const formula *project_group(elim_env *env, const theory *t, const term_list *block,
                                    const formula *f, const formula *context)
{
    f = restate_symmetric(env, t, block, f);
    const formula *result = f ? bottleneck_project(env, t, block, f, context) : NULL;
    return result || env_failed(env) ? result : regions_project(env, t, block, f, context);
}

/* Conjuncts that share no variable of the block are projected apart. */
static const formula *project_block(elim_env *env, const theory *t, const term_list *block,
                                    const formula *matrix, const formula *context)
{
    formula_list groups = {0};
    block_split(env, block, matrix, &groups);
    for (size_t i = 0; i < groups.count && !env_should_stop(env); i++) {
        term_list variables = {0};
        block_restrict(block, groups.items[i], &variables);
        if (variables.count > 0)
            groups.items[i] = project_group(env, t, &variables, groups.items[i], context);
        vector_clear(&variables);
        if (formula_decides(FORMULA_AND, groups.items[i]))
            break;
    }
    const formula *result = formula_list_finish(env, FORMULA_AND, &groups);
    return env_failed(env) ? NULL : result;
}

/* The walk's method is the number of blocks around the current one. */
static const formula *matrix_of(descent *walk, term_list *block, const formula *body,
                                const formula *context)
{
    size_t *open_blocks = walk->method;
    ++*open_blocks;
    body = descend(walk, block_open(walk->env, body, context, block), context);
    --*open_blocks;
    return restate_ranges(walk->env, simplify(walk->env, walk->theory, body, NULL));
}

static const formula *eliminate_block(descent *w, const formula *f, const formula *context)
{
    const size_t *open_blocks = w->method;
    elim_env *env = w->env;
    bool universal = f->kind == FORMULA_ALL;
    const formula *whole = f;
    if (universal)
        f = formula_negate(env, f);
    if (!f)
        return NULL;
    explain(env, universal ? "counterexamples" : "existential block", f,
            universal ? "all(x, f) is not(ex(x, not(f)))" : "");
    explain_indent(env);
    term_list block = {0};
    const formula *result = matrix_of(w, &block, f, context);
    if (result)
        result = project_block(env, w->theory, &block, result, context);
    if (result && *open_blocks > 0)
        result = shorten_between_blocks(env, w->theory, result, context);
    vector_clear(&block);
    explain_outdent(env);
    if (result && universal) {
        result = formula_negate(env, result);
        explain_rewrite(env, "negation", NULL, whole, result, "");
    }
    return result;
}

const formula *blocks_eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *context)
{
    descent w = {env, t, eliminate_block, &(size_t){0}, .largest_neighbour = 1};
    const formula *result = descend(&w, f, context);
    descent_clear(&w);
    return result;
}

const formula *blocks_matrix(elim_env *env, const theory *t, term_list *block, const formula *body,
                             const formula *context)
{
    descent w = {env, t, eliminate_block, &(size_t){0}, .largest_neighbour = 1};
    const formula *result = matrix_of(&w, block, body, context);
    descent_clear(&w);
    return result;
}
