#include "theories/pasf/pasf.h"

#include "core/algebra/poly_text.h"
#include "core/logic/resolve.h"
#include "core/logic/rounding.h"
#include "core/logic/traverse.h"
#include "theories/pasf/count/count.h"
#include "theories/pasf/finiteness.h"
#include "theories/pasf/nonlinear/nonlinear.h"
#include "theories/pasf/numeric/numeric.h"
#include "theories/pasf/reduce/reduce.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/simplifier/simplifier.h"
#include "theories/pasf/strategy.h"
#include "theories/pasf/weak/commands.h"
#include "theories/pasf/weak/techniques.h"

static bool admit(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    if (atom->relation == RELATION_HOLDS || atom->relation == RELATION_FAILS)
        env_fail(env, "%s is a term, not a formula over the integers", poly_text(env, atom->poly));
    else if (atom->occurs.partial && (atom = rounding_as_div(env, atom)))
        resolve_refuse_partial(env, atom);
    return !env_failed(env);
}

static const formula *lower(elim_env *env, const theory *t, const formula *f)
{
    f = rounding_as_div(env, f);
    return resolve_functions(env, finiteness_check(env, t, remainders_resolve(env, f)),
                             PASF_FUNCTIONS);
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

static const theory_ops pasf_ops = {
    .name = "pasf",
    .admits_bounded = true,
    .admit = admit,
    .lower = lower,
    .raise = raise_formula,
    .simplify_atom = pasf_simplify_atom,
    .refine_atom = pasf_refine_atom,
    .subject = pasf_subject,
    .combine = pasf_combine,
    .simplify_bounded = pasf_simplify_bounded,
    .eliminate = pasf_eliminate,
    .methods = pasf_methods,
    .answers = pasf_answers,
    .reduce = pasf_reduce,
    .count = pasf_count,
    .solutions = pasf_solutions,
    .satisfy = pasf_satisfy,
    .new_solver = numeric_new_solver,
};

static const command *const commands[] = {
    &pasf_weak_command,        &pasf_weak_answers_command,
    &pasf_expand_command,      &pasf_expand_answers_command,
    &pasf_generic_command,     &pasf_local_command,
    &numeric_optimise_command, NULL,
};

static const switch_declaration *const switches[] = {
    &pasf_simplify_switch,         &pasf_gauss_switch,
    &pasf_gauss_condensing_switch, &pasf_bound_approximation_switch,
    &pasf_structural_sets_switch,  &pasf_structural_condensing_switch,
    &pasf_conflation_switch,       &pasf_symmetric_switch,
    &numeric_divmod_switch,        NULL,
};

const context_declaration pasf_context = {
    .name = "pasf",
    .aliases = "integers z",
    .summary = "the integers",
    .details = "Atoms: = <> < <= > >=, cong(a, b, m) and ncong(a, b, m). Coefficients and moduli "
               "may hold parameters. bex(k, bound, f) and ball(k, bound, f) let k range over the "
               "finitely many values at which the bound holds.",
    .ops = &pasf_ops,
    .carrier = CARRIER_INTEGERS,
    .commands = commands,
    .switches = switches,
    .smt_sort = "Int",
};
