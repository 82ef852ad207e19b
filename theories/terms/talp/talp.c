/* The context talp: the ground terms of a signature, with equality. */
#include "theories/terms/terms.h"

#include "core/logic/traverse.h"
#include "core/syntax/print.h"
#include "theories/terms/talp/eliminate.h"
#include "theories/terms/talp/simplify.h"
#include "theories/terms/talp/solver.h"
#include "theories/terms/tuning.def"

static bool admit(elim_env *env, const theory *self, const formula *atom)
{
    if (atom->relation != RELATION_EQ && atom->relation != RELATION_NE)
        return env_fail(env, "talp has only the relations = and <>, so %s is no atom",
                        formula_text(env, atom));
    if (poly_is_zero(atom->poly))
        return true;
    map subterms = {0};
    bool admitted = term_theory_gather_sides(env, self, &subterms, atom) &&
                    talp_check_terms(env, talp_of(self), &subterms);
    map_clear(&subterms);
    return admitted;
}

static const formula *lower(elim_env *env, const theory *self, const formula *f)
{
    term_list bound = {0};
    formula_bound_variables(f, &bound);
    for (size_t i = 0; i < bound.count; i++)
        if (!term_theory_is_variable_name(self, bound.items[i]))
            env_fail(env, "%s is a symbol of the signature, and cannot be quantified",
                     bound.items[i]->name);
    vector_clear(&bound);
    return env_failed(env) ? NULL : f;
}

static const method by_cases = {
    .name = "cases",
    .summary = "Solves equations and splits on the heads of terms (the default).",
    .first_turn = &tuning_talp_first_turn,
    .eliminate = talp_eliminate,
};

static const method by_search = {
    .name = "search",
    .summary = "Finds a model, projects the atoms that hold in it, and repeats.",
    .eliminate = talp_eliminate_by_search,
};

static const method *const methods[] = {&by_cases, &by_search, NULL};

static const theory_ops operations = {
    .name = "talp",
    .admit = admit,
    .lower = lower,
    .simplify_atom = talp_simplify_atom,
    .refine_atom = talp_refine_atom,
    .subject = talp_subject,
    .combine = talp_combine,
    .methods = methods,
    .answers = talp_answers,
    .new_solver = talp_new_solver,
};

static theory *open_algebra(elim_env *env, const value *arguments)
{
    talp *algebra = talp_new(env, &operations, arguments);
    return algebra ? &algebra->language.base : NULL;
}

static void close_algebra(theory *self)
{
    talp_free((talp *)self);
}

static const switch_declaration prenex_switch = {
    .name = "talpqp",
    .initially_on = true,
    .summary = "Accepted for Redlog scripts; it changes nothing.",
};

static const switch_declaration gauss_switch = {
    .name = "talpqegauss",
    .initially_on = true,
    .summary = "Accepted for Redlog scripts; equations are always solved first.",
};

static const command *const commands[] = {UNIFICATION_COMMANDS, NULL};

static const switch_declaration *const switches[] = {&occurscheck_switch, &prenex_switch,
                                                     &gauss_switch, NULL};

const context_declaration talp_context = {
    .name = "talp",
    .aliases = "terms",
    .summary = "the ground terms of a signature",
    .details = "rlset(talp, {a, 0}, {f, 2}) lists the symbols with their arities; all other names "
               "are variables. The word infinite in the list adds the constants other1, other2, "
               "and so on. Atoms are s = t and s <> t. The selector inv_f2(t) is the second "
               "argument of t if t starts with f, and t itself otherwise, so t <> inv_f1(t) says "
               "that t starts with f.",
    .ops = &operations,
    .notation = {.two_sided = true, .free_terms = true},
    .open = open_algebra,
    .is_variable = term_theory_is_variable_name,
    .is_reserved = talp_is_symbol,
    .close = close_algebra,
    .commands = commands,
    .switches = switches,
};
