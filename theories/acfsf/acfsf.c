/* The tables of the context. */
#include "theories/acfsf/acfsf.h"

#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "theories/acfsf/eliminate.h"
#include "theories/acfsf/roots.h"
#include "theories/acfsf/solutions.h"
#include "theories/acfsf/solver.h"
#include "theories/ideals/ideals.h"

static bool admit(elim_env *env, const theory *self, const formula *atom)
{
    (void)self;
    if (relation_is_congruence(atom->relation))
        env_fail(env, "%s is no relation of the complex numbers; congruences need rlset pasf",
                 relation_symbol(atom->relation));
    else if (!relation_is_order(atom->relation))
        env_fail(env, "%s is no atom of the complex numbers; compare it with = or <>",
                 poly_text(env, atom->poly));
    else if (atom->relation != RELATION_EQ && atom->relation != RELATION_NE)
        env_fail(env,
                 "%s has no meaning over the complex numbers, which no order makes an ordered "
                 "field; use = and <>, or rlset ofsf",
                 relation_symbol(atom->relation));
    return !env_failed(env);
}

static const formula *lower(elim_env *env, const theory *self, const formula *f)
{
    return acfsf_resolve_roots(env, self, f);
}

static const formula *simplify_atom(elim_env *env, const theory *self, const formula *atom)
{
    (void)self;
    return formula_sign(env, atom->relation, poly_squarefree_part(env, atom->poly));
}

static const method by_division = {
    .name = "division",
    .summary = "pseudo-division, cases on leading coefficients, and the divisibility test",
    .eliminate = acfsf_eliminate_by_division,
    .teaches = true,
};

static const method by_groebner = {
    .name = "groebner",
    .summary = "Gröbner bases with cases on the parameters",
    .eliminate = acfsf_eliminate_by_bases,
};

static const method *const methods[] = {&by_division, &by_groebner, NULL};

static const theory_ops ops = {
    .name = "acfsf",
    .admit = admit,
    .lower = lower,
    .simplify_atom = simplify_atom,
    .eliminate = acfsf_eliminate,
    .methods = methods,
    .answers = acfsf_answers,
    .reduce = acfsf_reduce,
    .count = acfsf_count,
    .solutions = acfsf_solutions,
    .new_solver = acfsf_new_solver,
};

static const command *const commands[] = {&rlgsn_command, NULL};

static const symbol symbols[] = {{.name = "root_of"}, {0}};

const context_declaration acfsf_context = {
    .name = "acfsf",
    .aliases = "complex c",
    .summary = "the complex numbers",
    .details = "Atoms compare polynomials with = or <>. Terms may hold fractions and division by a "
               "term; an atom is false where a divisor is 0. root_of(p, x, k) is root k of p in x, "
               "in a fixed order that no formula can tell.",
    .ops = &ops,
    .notation = {.symbols = symbols},
    .commands = commands,
};
