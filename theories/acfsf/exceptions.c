/* A conjunction often describes a variety V without some exceptional points X. If X is closed, its
 * equations exclude it, and as a rule they are simpler than the conditions that led to it:
 *
 *     x^2 + y^2 = 1 and (x = 1 or y <> 0)   is   x^2 + y^2 = 1 and x <> -1.
 *
 * Whether X is closed is not known beforehand, so the prover checks each candidate. */
#include "theories/acfsf/shorten.h"

#include "core/logic/normal_form.h"
#include "core/logic/prover.h"
#include "core/logic/rewrite.h"
#include "core/logic/traverse.h"
#include "theories/acfsf/system.h"
#include "theories/acfsf/tuning.def"

/* The equations of the closure of a conjunction of literals. */
static const formula *closure_of(factor_cache *cache, const formula *conjunction)
{
    formula_list literals = {0}, equations = {0};
    poly_list basis = {0};
    formula_list_add_parts(&literals, FORMULA_AND, conjunction);
    poly_system s = poly_system_of(cache, &literals);
    vector_push(&equations, formula_truth(cache->env, !s.is_false));
    if (!s.is_false && poly_system_closure(cache->env, &s, &basis))
        for (size_t i = 0; i < basis.count; i++)
            vector_push(&equations, formula_sign(cache->env, RELATION_EQ, basis.items[i]));
    poly_system_clear(&s);
    vector_clear(&basis);
    vector_clear(&literals);
    return formula_list_finish(cache->env, FORMULA_AND, &equations);
}

/* The variety without the closure of its points at which f fails. */
static const formula *without_exceptions(elim_env *env, const theory *t, const formula *variety,
                                         const formula *f)
{
    const formula *exceptions = formula_and(env, variety, formula_negate(env, f));
    exceptions = exceptions ? formula_two_level(env, t, FORMULA_OR, exceptions) : NULL;
    if (!exceptions)
        return NULL;
    factor_cache cache = {.env = env};
    formula_list cases = {0}, parts = {0};
    formula_list_add_parts(&cases, FORMULA_OR, exceptions);
    vector_push(&parts, closure_of(&cache, variety));
    for (size_t i = 0; i < cases.count && !env_should_stop(env); i++)
        vector_push(&parts, formula_negate(env, closure_of(&cache, cases.items[i])));
    factor_cache_clear(&cache);
    vector_clear(&cases);
    const formula *result = formula_list_finish(env, FORMULA_AND, &parts);
    return env_failed(env) ? NULL : result;
}

static bool are_equivalent(elim_env *env, const theory *t, const formula *f, const formula *g)
{
    const formula *both = formula_and(env, f, g);
    prover *p = both ? prover_new(env, t, both) : NULL;
    bool same = p && prover_refute(env, p, f, g) == VERDICT_UNSAT &&
                prover_refute(env, p, g, f) == VERDICT_UNSAT;
    prover_free(p);
    return same;
}

/* About the number of symbols in f's polynomials. */
static size_t weight(const formula *f)
{
    size_t sum = 0;
    for (size_t i = 0; f->kind == FORMULA_ATOM && i < f->poly->count; i++)
        sum += 1 + f->poly->summands[i].monomial->degree;
    for (size_t i = 0; i < f->count; i++)
        sum += weight(f->parts[i]);
    return sum;
}

static const formula *restate_conjunction(elim_env *env, const theory *t, const formula *f)
{
    formula_list equations = {0};
    for (size_t i = 0; i < f->count; i++)
        if (f->parts[i]->kind == FORMULA_ATOM && f->parts[i]->relation == RELATION_EQ)
            vector_push(&equations, f->parts[i]);
    if (equations.count == 0)
        return f;
    const formula *variety = formula_list_finish(env, FORMULA_AND, &equations);
    const formula *g = without_exceptions(env, t, variety, f);
    if (!g || !are_equivalent(env, t, f, g))
        return f;
    g = acfsf_shorten(env, t, g, formula_truth(env, true), tuned(env, complex_restating_steps) / 5);
    g = g ? acfsf_join_factors(env, t, g) : NULL;
    return g && g->atom_count <= f->atom_count && weight(g) < weight(f) ? g : f;
}

static const formula *restate(rewriter *r, const formula *f)
{
    f = f->count > 0 ? rewrite_parts_absorbing(r, f) : f;
    if (!f || !formula_is_junction(f) || f->atom_count > tuned(r->env, complex_restated_atoms))
        return f;
    const theory *t = *(const theory **)r->context;
    if (f->kind == FORMULA_AND)
        return restate_conjunction(r->env, t, f);
    const formula *dual = formula_negate(r->env, f);
    const formula *restated = dual ? restate_conjunction(r->env, t, dual) : NULL;
    return restated == dual ? f : formula_negate(r->env, restated);
}

const formula *acfsf_restate_exceptions(elim_env *env, const theory *t, const formula *f)
{
    if (!f)
        return NULL;
    bool paused = explain_pause(env);
    env_quota quota = env_quota_begin(env, tuned(env, complex_restating_steps));
    const formula *restated = rewrite_with(env, restate, &t, f);
    if (env_quota_end(env, quota))
        restated = f;
    explain_resume(env, paused);
    return env_failed(env) ? NULL : restated;
}
