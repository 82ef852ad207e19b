#include "theories/pasf/weak/guard.h"

#include "core/logic/traverse.h"
#include "theories/pasf/weak/linearity.h"

static void gather_quantified(const formula *f, term_list *variables)
{
    if (f->kind == FORMULA_EX || f->kind == FORMULA_ALL)
        vector_push(variables, f->variable);
    for (size_t i = 0; f->has_quantifier && i < f->count; i++)
        gather_quantified(f->parts[i], variables);
}

/* The step is tried in silence, and repeated for a listener once it is accepted. */
static const formula *simplify_bounded(elim_env *env, const theory *t, const formula *f,
                                       const facts *known)
{
    const linear_guard *guard = (const linear_guard *)t;
    const theory *plain = guard->unguarded;
    bool paused = explain_pause(env);
    const formula *result = plain->ops->simplify_bounded(env, plain, f, known);
    explain_resume(env, paused);
    if (!result || result == f)
        return result;
    if (formula_mentions_any(f, &guard->variables) &&
        !linearity_holds(env, formula_quantify(env, FORMULA_EX, &guard->variables, result)))
        return env_failed(env) ? NULL : f;
    if (trace_begin(env)) {
        plain->ops->simplify_bounded(env, plain, f, known);
        trace_end(env);
    }
    return result;
}

const theory *linear_guard_init(linear_guard *guard, const theory *t, const formula *f)
{
    *guard = (linear_guard){.base.ops = &guard->ops, .ops = *t->ops, .unguarded = t};
    guard->ops.simplify_bounded = simplify_bounded;
    gather_quantified(f, &guard->variables);
    return &guard->base;
}

void linear_guard_clear(linear_guard *guard)
{
    vector_clear(&guard->variables);
}
