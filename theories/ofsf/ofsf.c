/* The tables of the context. */
#include "theories/ofsf/ofsf.h"

#include "core/algebra/poly_text.h"
#include "core/logic/resolve.h"
#include "theories/ideals/ideals.h"
#include "theories/linear/linear.h"
#include "theories/ofsf/answers/witnesses.h"
#include "theories/ofsf/cells/commands.h"
#include "theories/ofsf/cells/solver.h"
#include "theories/ofsf/commands.h"
#include "theories/ofsf/degrees/degrees.h"
#include "theories/ofsf/hermite/hermite.h"
#include "theories/ofsf/numeric/methods.h"
#include "theories/ofsf/reduce/reduce.h"
#include "theories/ofsf/roots/indexed.h"
#include "theories/ofsf/roots/nearest.h"
#include "theories/ofsf/services/services.h"
#include "theories/ofsf/signs.h"
#include "theories/ofsf/strategy.h"
#include "theories/ofsf/strategy/multiplier.h"
#include "theories/ofsf/substitution/substitution.h"
#include "theories/ofsf/tarski/tarski.h"

static bool admit(elim_env *env, const theory *self, const formula *atom)
{
    (void)self;
    if (relation_is_congruence(atom->relation))
        env_fail(env, "%s is no relation of the reals; congruences need rlset pasf",
                 relation_symbol(atom->relation));
    else if (!relation_is_order(atom->relation))
        env_fail(env, "%s is no atom of the reals; compare it with =, <>, <, <=, > or >=",
                 poly_text(env, atom->poly));
    return !env_failed(env);
}

static const formula *lower(elim_env *env, const theory *self, const formula *f)
{
    (void)self;
    return resolve_functions(env, indexed_resolve(env, roots_resolve(env, f)),
                             FUNCTIONS_OF_ORDER | FUNCTIONS_OF_FIELDS | FUNCTIONS_OF_ROOTS);
}

static solver *new_solver(elim_env *env, const theory *self, const formula *f)
{
    (void)env;
    (void)self;
    return linear_accepts(f) ? linear_solver_new((linear_domain){0}) : covering_solver_new(f);
}

static const method by_tarski = {
    .name = "tarski",
    .summary = "saturated systems and sign tables, for teaching",
    .eliminate = tarski_eliminate,
};

static const method by_cad = {
    .name = "cad",
    .summary = "cylindrical algebraic decomposition, as rlcad",
    .eliminate = strategy_decomposition,
};

/* Those with a first turn take their turns in this order; see strategy/contest.h. */
static const method *const methods[] = {
    &linear_fourier_method,  &linear_ferrante_method,
    &substitution_method,    &by_tarski,
    &degrees_method,         &by_cad,
    &covering_method,        &cases_method,
    &hermite_method,         &coefficients_method,
    &sampling_method,        &boxes_method,
    &multiplier_method,      &parts_method,
    &clause_learning_method, &sturm_method,
    &cubic_method,           NULL,
};

static const theory_ops ops = {
    .name = "ofsf",
    .admit = admit,
    .lower = lower,
    .simplify_atom = signs_simplify_atom,
    .refine_atom = signs_refine_atom,
    .eliminate = strategy_eliminate,
    .methods = methods,
    .answers = witnesses_find,
    .count = hermite_count,
    .reduce = reduce_reals,
    .solutions = hermite_solutions,
    .satisfy = witnesses_satisfy,
    .new_solver = new_solver,
};

static const command *const commands[] = {
    &rlgsn_command,         &linear_optimise_command,  &rlgqe_command,
    &rlgqea_command,        &rlposgqe_command,         &rlposgqea_command,
    &rlqeg_command,         &rlgentheo_command,        &rllqe_command,
    &rlposqe_command,       &rlposqea_command,         &rldecdeg_command,
    &rldecdeg1_command,     &rlqepcad_command,         &rlslfq_command,
    &saturate_command,      &tarskitable_command,      &rltarski_command,
    &decomposition_command, &projection_order_command, &projection_command,
    &hermite_command,       &other_methods_command,    NULL,
};

static const switch_declaration *const switches[] = {
    &fall_back_switch,
    NULL,
};

static const symbol symbols[] = {{.name = "root"}, {.name = "realroot"}, {0}};

const context_declaration ofsf_context = {
    .name = "ofsf",
    .aliases = "reals r",
    .summary = "the real numbers",
    .details = "Atoms compare polynomials with =, <>, <, <=, > or >=. Terms may hold fractions, "
               "decimals, division by a term, abs, min, max and sqrt; an atom is false where one "
               "of its terms is undefined. root(p, a) is the real root of p nearest to the number "
               "a. realroot(p, k) is the k-th real root of p in t_, from above if k is negative, "
               "or 0 if there is none.",
    .ops = &ops,
    .notation = {.symbols = symbols},
    .carrier = CARRIER_LINE,
    .smt_sort = "Real",
    .commands = commands,
    .switches = switches,
};
