#include "theories/pasf/pasf.h"

#include "core/algebra/poly_text.h"
#include "core/logic/resolve.h"
#include "core/logic/traverse.h"
#include "theories/pasf/atom.h"
#include "theories/pasf/simplifier.h"

static bool admit(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    if (atom->relation == RELATION_HOLDS || atom->relation == RELATION_FAILS)
        env_fail(env, "%s is a term, not a formula over the integers", poly_text(env, atom->poly));
    else if (atom->occurs.partial)
        env_fail(env, "the integers have no square roots and no division by a variable; "
                      "div and mod divide by a number");
    return !env_failed(env);
}

static const formula *lower(elim_env *env, const theory *t, const formula *f)
{
    (void)t;
    return resolve_functions(env, f, FUNCTIONS_OF_ORDER | FUNCTIONS_OF_REMAINDERS);
}

static const formula *readable_atom(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    return pasf_readable_atom(env, atom);
}

static const formula *raise_formula(elim_env *env, const theory *t, const formula *f)
{
    (void)t;
    return formula_map_atoms(env, f, readable_atom, NULL);
}

static const formula *simplify_atom(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    return pasf_normal_atom(env, atom);
}

static const theory_ops pasf_ops = {
    .name = "pasf",
    .admit = admit,
    .lower = lower,
    .raise = raise_formula,
    .simplify_atom = simplify_atom,
    .refine_atom = pasf_refine_atom,
    .subject = pasf_subject,
    .combine = pasf_combine,
};

const context_declaration pasf_context = {
    .name = "pasf",
    .aliases = "integers z",
    .summary = "the integers",
    .details = "Atoms: = <> < <= > >=, cong(a, b, m) and ncong(a, b, m). Coefficients and moduli "
               "may hold parameters. bex(k, bound, f) and ball(k, bound, f) let k range over the "
               "finitely many values at which the bound holds.",
    .ops = &pasf_ops,
};
