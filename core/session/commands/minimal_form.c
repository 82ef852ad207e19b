/* Irredundant normal forms; see minimal_form.h. */
#include "core/session/commands/minimal_form.h"

#include "core/logic/minimise.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"

#include <string.h>

bool minimal_form_kind(const invocation *call, formula_kind *outer)
{
    const char *form = call->arguments[1] ? call->arguments[1]->string : "dnf";
    *outer = strcmp(form, "cnf") == 0 ? FORMULA_AND : FORMULA_OR;
    if (*outer == FORMULA_OR && strcmp(form, "dnf") != 0)
        env_fail(call->env, "the form is dnf or cnf, not %s", form);
    return !env_failed(call->env);
}

static const value *run_rlquine(const invocation *call)
{
    elim_env *env = call->env;
    const theory *t = call->theory;
    const formula *given = call->arguments[0]->formula;
    formula_kind outer;
    const formula *f = minimal_form_kind(call, &outer) ? service_lower(env, t, given) : NULL;
    if (f && (f->has_quantifier || f->has_bounded))
        f = service_lower(env, t, service_eliminate(env, t, given, NULL, NULL));
    if (!f)
        return NULL;
    if (!f->has_quantifier && !f->has_bounded) {
        const formula *form = minimise_two_level(env, t, outer, simplify_atoms(env, t, f));
        if (!env_recover(env, FAILURE_UNSUPPORTED))
            return value_formula(env, service_raise(env, t, form));
    }
    env_notice(env, "no solver takes these atoms, so the form is only simplified");
    return value_formula(env, service_two_level(env, t, outer, given));
}

const command minimal_form_command = {
    .name = "rlquine",
    .parameters = {{"f", PARAMETER_FORMULA, false}, {"form", PARAMETER_WORD, true}},
    .needs_context = true,
    .summary = "A disjunctive normal form, or with form = cnf a conjunctive one, from which no "
               "member and no atom can be dropped.",
    .example = "rlset reals$ rlquine((x > 0 and y > 0) or (x <= 0 and y > 0) or y > 1);",
    .run = run_rlquine,
};
