/* Weispfenning 1999, "Mixed real-integer linear quantifier elimination". A floor term around a
 * quantified variable becomes an integer variable. The real variables go first, for which the
 * integers are just parameters. Then each atom with a quantified integer is rounded to an atom of
 * Presburger arithmetic, in which the floors of the real parameters are integer parameters. */
#include "theories/mixed/eliminate.h"

#include "core/logic/block.h"
#include "core/logic/descent.h"
#include "core/logic/minimise.h"
#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/mixed/language.h"
#include "theories/mixed/mask.h"
#include "theories/mixed/ranges.h"
#include "theories/mixed/tuning.def"

const formula *sorted_block_make(elim_env *env, const theory *t, const term_list *block,
                                 const formula *body, sorted_block *sorted)
{
    term_list all = {0};
    for (size_t i = 0; i < block->count; i++)
        vector_push(&all, block->items[i]);
    body = floors_purify(env, body, &all, false);
    for (size_t i = 0; i < all.count; i++) {
        term_list *list = sort_is_integer(t, all.items[i]) ? &sorted->integers : &sorted->reals;
        vector_push(list, all.items[i]);
    }
    vector_clear(&all);
    return body;
}

void sorted_block_clear(sorted_block *sorted)
{
    vector_clear(&sorted->reals);
    vector_clear(&sorted->integers);
}

/* "ex variables f" by the reals or by the integers. */
static const formula *project_masked(elim_env *env, const theory *t, const term_list *variables,
                                     const formula *f, bool for_integers)
{
    if (!f || !formula_mentions_any(f, variables))
        return f;
    formula_list with = {0}, parts = {0};
    block_partition(variables, f, &with, &parts);
    const theory pure = for_integers ? mask_integers() : mask_reals();
    mask m = {.theory = t, .for_integers = for_integers};
    f = mask_hide(env, &m, formula_list_finish(env, FORMULA_AND, &with));
    f = formula_quantify(env, FORMULA_EX, variables, f);
    env_listener listener = env->listener;
    env->listener.notice = NULL; /* they would speak of the masked formula */
    f = f ? service_eliminate_lowered(env, &pure, f, mask_facts(env, &m)) : NULL;
    env->listener = listener;
    if (f && (f->has_bounded || f->has_quantifier))
        f = env_unsupported(env, "the result needs bounded quantifiers, which only the integers "
                                 "have (rlset integers)");
    f = mask_show(env, &m, f);
    vector_push(&parts, f ? service_lower(env, t, f) : NULL);
    mask_clear(&m);
    return formula_list_finish(env, FORMULA_AND, &parts);
}

const formula *mixed_project(elim_env *env, const theory *t, const term_list *block,
                             const formula *body)
{
    sorted_block sorted = {0};
    bool paused = explain_pause(env);
    const formula *f = sorted_block_make(env, t, block, body, &sorted);
    f = ranges_expand_products(env, t, &sorted.integers, f, false);
    if (f && formula_mentions_any(f, &sorted.reals)) {
        f = project_masked(env, t, &sorted.reals, f, false);
        f = ranges_expand_products(env, t, &sorted.integers, f, false);
    }
    f = project_masked(env, t, &sorted.integers, mask_separate(env, t, &sorted.integers, f), true);
    f = f ? simplify(env, t, f, NULL) : NULL;
    explain_resume(env, paused);
    sorted_block_clear(&sorted);
    return f;
}

static const formula *eliminate_block(descent *d, const formula *f, const formula *context)
{
    elim_env *env = d->env;
    const theory *t = d->theory;
    bool is_universal = f->kind == FORMULA_ALL;
    term_list block = {0};
    const formula *body =
        block_open(env, is_universal ? formula_negate(env, f) : f, context, &block);
    body = body ? descend(d, body, context) : NULL;
    body = body ? simplify(env, t, body, NULL) : NULL;
    const formula *result = NULL;
    if (body && mixed_is_linear(body) &&
        formula_is_sentence(formula_quantify(env, FORMULA_EX, &block, body))) {
        verdict found = search_satisfy(env, t, body, NULL, NULL);
        result = found ? formula_truth(env, found == VERDICT_SAT) : NULL;
    } else if (body) {
        result = mixed_project(env, t, &block, body);
    }
    vector_clear(&block);
    result = result && is_universal ? formula_negate(env, result) : result;
    if (result)
        explain_rewrite(env, "mixed block", NULL, mixed_raise(env, t, f),
                        mixed_raise(env, t, result),
                        "the reals go first, then the integers and floors");
    return result;
}

const formula *mixed_without_quantifiers(elim_env *env, const theory *t, const formula *f,
                                         const formula *assumption)
{
    descent d = {.env = env, .theory = t, .eliminate_block = eliminate_block};
    f = f ? descend(&d, f, assumption) : NULL;
    descent_clear(&d);
    return f;
}

/* A floor term is as hard to read as a further atom. */
static size_t weight(const formula *f)
{
    term_list floors = {0};
    floors_gather(f, &floors);
    size_t count = floors.count;
    vector_clear(&floors);
    return f->atom_count + count;
}

/* Where the minimiser has no solver, that of the reals serves on the masked formula. */
static const formula *minimised(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    f = f ? minimise(env, t, f, assumption, tuned(env, mixed_result_steps)) : NULL;
    if (!f || mixed_is_linear(f))
        return f;
    const theory reals = mask_reals();
    mask m = {.theory = t};
    const formula *masked = mask_hide(env, &m, f), *known = mask_hide(env, &m, assumption);
    masked = masked && known ? minimise(env, &reals, masked, known, tuned(env, mixed_result_steps))
                             : NULL;
    masked = mask_show(env, &m, masked);
    mask_clear(&m);
    return masked ? formula_shorter(f, simplify(env, t, masked, assumption)) : NULL;
}

/* Floor terms can be spelt out where f is bounded, or its negation. */
static const formula *unrounded(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    size_t most = tuned(env, mixed_unrounding_values);
    const formula *cases = ranges_unround(env, t, NULL, formula_and(env, f, assumption), most);
    if (!cases && !env_failed(env)) {
        f = formula_and(env, formula_negate(env, f), assumption);
        cases = ranges_unround(env, t, NULL, f, most);
        cases = cases ? formula_negate(env, cases) : NULL;
    }
    return cases;
}

const formula *mixed_shorten(elim_env *env, const theory *t, const formula *f,
                             const formula *assumption)
{
    bool paused = explain_pause(env);
    f = minimised(env, t, f, assumption);
    if (f && weight(f) > f->atom_count) {
        env_quota quota = env_quota_begin(env, tuned(env, mixed_unrounding_steps));
        const formula *cases = unrounded(env, t, f, assumption);
        bool gave_up = env_quota_end(env, quota) || env_recover(env, FAILURE_UNSUPPORTED);
        cases = gave_up ? NULL : minimised(env, t, cases, assumption);
        f = cases && weight(cases) <= weight(f) ? cases : f;
    }
    explain_resume(env, paused);
    return env_failed(env) ? NULL : f;
}

const formula *mixed_eliminate(elim_env *env, const theory *t, const formula *f,
                               const formula *assumption)
{
    const formula *plain = mixed_without_quantifiers(env, t, f, assumption);
    const formula *result = mixed_shorten(env, t, plain, assumption);
    if (result && result != plain)
        explain_rewrite(env, "minimise", NULL, mixed_raise(env, t, plain),
                        mixed_raise(env, t, result), "a shorter equivalent");
    return result;
}
