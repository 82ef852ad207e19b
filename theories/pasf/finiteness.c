/* A bound is finite if it fails far out in both directions. */
#include "theories/pasf/finiteness.h"

#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/services.h"
#include "core/syntax/print.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/simplifier/range.h"
#include "theories/pasf/tuning.def"

/* Whether the bound holds at infinitely many k in that direction, for some parameters. */
static verdict reaches_infinity(elim_env *env, const theory *t, const formula *bound, const term *k,
                                int direction)
{
    const formula *far = range_at_infinity(env, bound, k, direction);
    if (far && !formula_is_truth(far))
        far = simplify(env, t, far, NULL);
    if (!far)
        return VERDICT_FAILED;
    if (formula_is_truth(far))
        return far->kind == FORMULA_TRUE ? VERDICT_SAT : VERDICT_UNSAT;
    env_quota quota = env_quota_begin(env, tuned(env, integer_bound_steps));
    verdict found = search_satisfy(env, t, far, NULL, NULL);
    if (env_quota_end(env, quota) || env_recover(env, FAILURE_UNSUPPORTED))
        return VERDICT_OPEN;
    return found;
}

static const formula *check_bound(elim_env *env, const theory *t, const formula *bound,
                                  const term *k)
{
    const formula *plain = formula_nnf(env, resolve_functions(env, bound, PASF_FUNCTIONS));
    bool quantified = plain && (plain->has_quantifier || plain->has_bounded);
    if (quantified) {
        plain = service_eliminate_lowered(env, t, plain, formula_truth(env, true));
        if (plain && plain->has_bounded)
            return env_fail(env, "the bound of %s needs quantifiers; use ex or all instead",
                            term_text(env, k));
    }
    for (int direction = 1; plain && direction >= -1; direction -= 2) {
        if (reaches_infinity(env, t, plain, k, direction) != VERDICT_UNSAT)
            return env_fail(env,
                            "the bound %s does not confine %s to a finite range; add %s limit, or "
                            "use ex or all",
                            formula_text(env, bound), term_text(env, k),
                            direction > 0 ? "an upper" : "a lower");
    }
    return quantified || !plain ? plain : bound;
}

static const formula *check_all(elim_env *env, const theory *t, const formula *f, map *done)
{
    if (!f->has_bounded)
        return f;
    const formula *result = map_get(done, f);
    if (result || env_should_stop(env))
        return result;
    formula_list parts = {0};
    for (size_t i = 0; i < f->count && !env_failed(env); i++)
        vector_push(&parts, check_all(env, t, f->parts[i], done));
    if (!env_failed(env) && f->kind >= FORMULA_BEX)
        parts.items[0] = check_bound(env, t, parts.items[0], f->variable);
    result = env_failed(env) ? NULL : formula_with_parts(env, f, parts.items);
    vector_clear(&parts);
    map_put(done, f, result);
    return result;
}

const formula *finiteness_check(elim_env *env, const theory *t, const formula *f)
{
    if (!f)
        return NULL;
    map done = {0};
    bool paused = explain_pause(env);
    f = check_all(env, t, f, &done);
    explain_resume(env, paused);
    map_clear(&done);
    return f;
}
