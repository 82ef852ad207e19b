#include "theories/acfsf/eliminate.h"

#include "core/logic/block.h"
#include "core/logic/descent.h"
#include "core/logic/eliminate.h"
#include "core/logic/normal_form.h"
#include "core/logic/prover.h"
#include "core/logic/simplify.h"
#include "theories/acfsf/shorten.h"
#include "theories/acfsf/solver.h"
#include "theories/acfsf/tuning.def"

typedef struct elimination {
    elim_env *env;
    const theory *theory;
    factor_cache cache;
    bool only_bases;
} elimination;

/* Bases give the shorter result as a rule, so they are worth waiting for; cases sometimes do. */
static const formula *project_system(elimination *w, const poly_system *s, const term_list *block,
                                     const formula *context)
{
    elim_env *env = w->env;
    projector other_way = poly_system_project_by_bases;
    const formula *found = w->only_bases ? poly_system_project_by_bases(&w->cache, s, block)
                                         : poly_system_project(&w->cache, s, block, &other_way);
    found = acfsf_shorten(env, w->theory, found, context, tuned(env, complex_block_steps));
    if (!found || found->atom_count <= 2 || w->only_bases)
        return found;
    uint64_t bonus = other_way == poly_system_project_by_bases
                         ? tuned(env, complex_steps_per_atom) *
                               MIN(found->atom_count - 2, tuned(env, complex_atoms_counted))
                         : 0;
    env_quota quota = env_quota_begin(env, tuned(env, complex_second_way) + bonus);
    const formula *other = other_way(&w->cache, s, block);
    if (env_quota_end(env, quota) ||
        (other && other->atom_count / tuned(env, complex_hopeless_ratio) > found->atom_count))
        return found;
    other =
        acfsf_shorten(env, w->theory, other, context, tuned(env, complex_block_steps) + bonus / 4);
    return other ? formula_shorter(found, other) : NULL;
}

/* The context's atoms prune the cases. */
static const formula *project_conjunction(elimination *w, const formula *conjunction,
                                          const term_list *block, const formula *context)
{
    formula_list parts = {0}, literals = {0};
    formula_list_add_parts(&parts, FORMULA_AND, conjunction);
    formula_list_add_parts(&parts, FORMULA_AND, context);
    for (size_t i = 0; i < parts.count; i++)
        if (parts.items[i]->kind == FORMULA_ATOM)
            vector_push(&literals, parts.items[i]);
    poly_system s = poly_system_of(&w->cache, &literals);
    const formula *result = project_system(w, &s, block, context);
    explain_rewrite(
        w->env, "projection", conjunction,
        formula_and(w->env, context, formula_quantify(w->env, FORMULA_EX, block, conjunction)),
        formula_and(w->env, context, result), "of a conjunction that can hold");
    poly_system_clear(&s);
    vector_clear(&literals);
    vector_clear(&parts);
    return result;
}

/* "ex block body": each implicant of the body that can hold is projected, and then blocked. */
static const formula *project_block(elimination *w, const term_list *block, const formula *body,
                                    const formula *context)
{
    elim_env *env = w->env;
    prover *p = body ? prover_new(env, w->theory, body) : NULL;
    if (!p)
        return NULL;
    bool closed = block_is_closed(block, body), going = prover_assert(env, p, body);
    formula_list cases = {0};
    while (going && prover_check(env, p, NULL, NULL) == VERDICT_SAT) {
        env_report_progress(env, "projecting", NULL, cases.count);
        formula_list literals = {0};
        going = prover_implicant(env, p, body, &literals);
        const formula *implicant = formula_list_finish(env, FORMULA_AND, &literals);
        const formula *found = closed || !going ? formula_truth(env, true)
                                                : project_conjunction(w, implicant, block, context);
        vector_push(&cases, found);
        going = found && found->kind != FORMULA_TRUE &&
                prover_assert(env, p, formula_not(env, implicant));
    }
    prover_free(p);
    const formula *result = formula_list_finish(env, FORMULA_OR, &cases);
    return env_failed(env) ? NULL : simplify(env, w->theory, result, context);
}

static const formula *eliminate_block(descent *walk, const formula *f, const formula *context)
{
    elimination *w = walk->method;
    elim_env *env = w->env;
    term_list block = {0};
    const formula *body = descend(walk, formula_block(f, f->kind, &block), context);
    body = simplify(env, w->theory, f->kind == FORMULA_ALL ? formula_negate(env, body) : body,
                    context);
    const formula *result = project_block(w, &block, body, context);
    vector_clear(&block);
    return f->kind == FORMULA_ALL ? formula_negate(env, result) : result;
}

const formula *acfsf_finish(elim_env *env, const theory *t, const formula *f,
                            const formula *assumption)
{
    const formula *result = acfsf_join_factors(
        env, t, acfsf_shorten(env, t, f, assumption, tuned(env, complex_result_steps)));
    result =
        acfsf_shorten_by_samples(env, t, result, assumption, tuned(env, complex_result_steps) / 4);
    result = acfsf_restate_exceptions(env, t, result);
    if (result != f)
        explain_rewrite(env, "minimise", NULL, f, result, "");
    return result;
}

static const formula *eliminate_blocks(elim_env *env, const theory *t, const formula *f,
                                       const formula *assumption, bool only_bases)
{
    elimination w = {env, t, {.env = env}, only_bases};
    descent walk = {env, t, eliminate_block, &w, .largest_neighbour = DESCENT_LARGEST_CONTEXT};
    f = descend(&walk, simplify(env, t, f, assumption), assumption);
    descent_clear(&walk);
    factor_cache_clear(&w.cache);
    return acfsf_finish(env, t, f, assumption);
}

const formula *acfsf_eliminate_by_bases(elim_env *env, const theory *t, const formula *f,
                                        const formula *assumption)
{
    return eliminate_blocks(env, t, f, assumption, true);
}

static const formula *divide(elim_env *env, const theory *t, const term *x, const formula *f,
                             void *context)
{
    (void)env, (void)t;
    formula_list literals = {0};
    formula_list_add_parts(&literals, FORMULA_AND, f);
    poly_system s = poly_system_of(context, &literals);
    f = poly_system_project_by_cases(context, &s, TERM_LIST_OF(x));
    poly_system_clear(&s);
    vector_clear(&literals);
    return f;
}

const formula *acfsf_eliminate_by_division(elim_env *env, const theory *t, const formula *f,
                                           const formula *assumption)
{
    factor_cache cache = {.env = env};
    elimination_step step = {.eliminate = divide, .needs_conjunction = true, .context = &cache};
    f = eliminate_by_steps(env, t, &step, f, assumption);
    factor_cache_clear(&cache);
    return acfsf_finish(env, t, f, assumption);
}

const formula *acfsf_eliminate(elim_env *env, const theory *t, const formula *f,
                               const formula *assumption)
{
    return eliminate_blocks(env, t, f, assumption, false);
}
