/* The context of propositional logic. The search engine and the minimiser do its work. */
#include "theories/ibalp/ibalp.h"

#include "core/logic/minimise.h"
#include "core/logic/resolve.h"
#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "core/syntax/print.h"
#include "theories/ibalp/atom.h"
#include "theories/ibalp/commands.h"
#include "theories/ibalp/count.h"
#include "theories/ibalp/solver.h"
#include "theories/ibalp/tuning.def"

static bool admit(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    parity p;
    bool fits = parity_read(atom, &p);
    if (!fits || (p.first && p.first->function != FUNCTION_NONE) ||
        (p.second && p.second->function != FUNCTION_NONE))
        env_fail(env,
                 "%s is no atom of propositional logic, where = and <> compare variables, 0 and 1",
                 formula_text(env, atom));
    return !env_failed(env);
}

static const formula *simplify_atom(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    parity p;
    return parity_read(atom, &p) ? parity_atom(env, p) : atom;
}

/* In p = q, a variable whose value is known is replaced by it. */
static const formula *refine_atom(elim_env *env, const theory *t, const formula *atom,
                                  const facts *known)
{
    (void)t;
    parity p, fact;
    if (!parity_read(atom, &p) || !p.second)
        return atom;
    const term **ends[] = {&p.first, &p.second};
    for (size_t i = 0; i < 2; i++) {
        const formula_list *about = facts_about(known, poly_term(env, *ends[i]));
        if (about->count > 0 && parity_read(about->items[0], &fact)) {
            p.odd ^= fact.odd;
            *ends[i] = NULL;
        }
    }
    return parity_atom(env, p);
}

/* Two atoms on one subject are equal or opposite. */
static bool combine(elim_env *env, const theory *t, const formula_list *known, formula_list *atoms)
{
    if (atoms->count == 0)
        return true;
    const formula *first = simplify_atom(env, t, (known->count > 0 ? known : atoms)->items[0]);
    for (size_t i = 0; i < atoms->count; i++)
        if (simplify_atom(env, t, atoms->items[i]) != first)
            return false;
    atoms->items[0] = first;
    atoms->count = known->count == 0;
    return true;
}

/* Indexed names are variables, but their indices cannot be quantified. */
static const formula *lower(elim_env *env, const theory *t, const formula *f)
{
    (void)t;
    return resolve_functions(env, f, 0);
}

static const formula *eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    f = search_eliminate(env, t, simplify_atoms(env, t, f), assumption);
    return minimise(env, t, f, assumption, tuned(env, ibalp_minimising_steps));
}

static const method by_search = {
    .name = "search",
    .summary = "conflict learning, with the values of a solution as its projection",
    .first_turn = &tuning_ibalp_first_turn,
    .eliminate = eliminate,
};

static const method *const methods[] = {&by_search, NULL};

static const theory_ops ops = {
    .name = "ibalp",
    .admit = admit,
    .lower = lower,
    .simplify_atom = simplify_atom,
    .refine_atom = refine_atom,
    .combine = combine,
    .methods = methods,
    .count = ibalp_count,
    .new_solver = ibalp_new_solver,
};

const context_declaration ibalp_context = {
    .name = "ibalp",
    .aliases = "boolean b",
    .summary = "the truth values 0 and 1",
    .details = "Atoms: p = 0, p = 1, p = q and p <> q. A bare p is p = 1, and so is the capital P; "
               "case matters here. Terms may use ~ & | -> <- <->.",
    .ops = &ops,
    .notation = {.two_sided = true, .propositions = true},
    .smt_sort = "Bool",
    .commands = ibalp_commands,
};
