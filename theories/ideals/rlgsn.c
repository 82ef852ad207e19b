/* The Gröbner simplifier (Dolzmann and Sturm 1997). Where some equations hold, a polynomial has the
 * sign of its normal form modulo their ideal. A clause is treated as a negated conjunction. */
#include "core/algebra/groebner.h"
#include "core/algebra/tuning.def"
#include "core/logic/minimise.h"
#include "core/logic/normal_form.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/ideals/ideals.h"

#include <string.h>

static bool is_equation(const formula *f)
{
    return f->kind == FORMULA_ATOM && f->relation == RELATION_EQ;
}

static void add_equations(poly_list *equations, const formula *f)
{
    if (is_equation(f))
        vector_push(equations, f->poly);
    for (size_t i = 0; f->kind == FORMULA_AND && i < f->count; i++)
        add_equations(equations, f->parts[i]);
}

/* The atom modulo the basis, if that is no longer. */
static const formula *reduce_atom(elim_env *env, const formula *atom, const poly_list *basis)
{
    if (atom->kind != FORMULA_ATOM)
        return atom;
    const poly *rest = groebner_reduce(env, atom->poly, basis, NULL);
    return rest && rest->count > atom->poly->count ? atom : formula_sign(env, atom->relation, rest);
}

static const formula *reduce_conjunction(elim_env *env, const formula *f, const formula *assumption)
{
    poly_list equations = {0}, assumed = {0}, basis = {0};
    formula_list parts = {0}, own = {0}, reduced = {0};
    add_equations(&equations, assumption);
    groebner_basis(env, &equations, NULL, &assumed);
    add_equations(&equations, f);
    groebner_basis(env, &equations, NULL, &basis);
    for (size_t i = 0; i < basis.count; i++) {
        const poly *rest = groebner_reduce(env, basis.items[i], &assumed, NULL);
        vector_push(&reduced, formula_sign(env, RELATION_EQ, rest));
    }
    formula_list_add_parts(&parts, FORMULA_AND, f);
    for (size_t i = 0; i < parts.count; i++) {
        if (is_equation(parts.items[i]))
            vector_push(&own, parts.items[i]);
        parts.items[i] = is_equation(parts.items[i]) ? formula_truth(env, true)
                                                     : reduce_atom(env, parts.items[i], &basis);
    }
    const formula *given = formula_list_finish(env, FORMULA_AND, &own);
    const formula *found = formula_list_finish(env, FORMULA_AND, &reduced);
    vector_push(&parts, found && found->atom_count > given->atom_count ? given : found);
    vector_clear(&equations);
    vector_clear(&assumed);
    vector_clear(&basis);
    return formula_list_finish(env, FORMULA_AND, &parts);
}

static const formula *reduce_normal_form(elim_env *env, const theory *t, formula_kind outer,
                                         const formula *f, const formula *assumption)
{
    if (f && formula_is_binder(f)) {
        const formula *body = reduce_normal_form(env, t, outer, formula_body(f), assumption);
        return simplify(env, t, formula_with_parts(env, f, &body), NULL);
    }
    f = formula_two_level(env, t, FORMULA_OR, outer == FORMULA_OR ? f : formula_negate(env, f));
    formula_list members = {0};
    formula_list_add_parts(&members, FORMULA_OR, f);
    for (size_t i = 0; i < members.count && !env_should_stop(env); i++)
        members.items[i] = reduce_conjunction(env, members.items[i], assumption);
    f = simplify(env, t, formula_list_finish(env, FORMULA_OR, &members), assumption);
    return formula_two_level(env, t, outer, outer == FORMULA_OR ? f : formula_negate(env, f));
}

static const value *run_rlgsn(const invocation *call)
{
    elim_env *env = call->env;
    const theory *t = call->theory;
    const char *form = call->arguments[2] ? call->arguments[2]->string : "auto";
    bool automatic = !strcmp(form, "auto"), conjunctive = !strcmp(form, "cnf");
    if (!automatic && !conjunctive && strcmp(form, "dnf") != 0)
        return env_fail(env, "the form is auto, cnf or dnf, not %s", form);
    const formula *assumption = service_lower_assumption(env, t, call->arguments[1]->formula);
    const formula *f =
        formula_rename_away(env, service_lower(env, t, call->arguments[0]->formula), assumption);
    f = f ? simplify(env, t, f, assumption) : NULL;
    if (!f)
        return NULL;
    if (automatic) /* the form that f is nearer to */
        conjunctive = f->depth > 1 ? f->kind == FORMULA_AND : f->kind == FORMULA_OR;
    const formula *result =
        reduce_normal_form(env, t, conjunctive ? FORMULA_AND : FORMULA_OR, f, assumption);
    if (automatic && result)
        result = minimise(env, t, result->atom_count <= f->atom_count ? result : f, assumption,
                          tuned(env, rlgsn_steps));
    return value_formula(env, service_raise(env, t, result));
}

const command rlgsn_command = {
    .name = "rlgsn",
    .parameters = {{"formula", PARAMETER_FORMULA, false},
                   {"assume", PARAMETER_CONJUNCTION, true},
                   {"form", PARAMETER_WORD, true}},
    .needs_context = true,
    .summary = "Simplifies a formula with Gröbner bases of its equations.",
    .details =
        "The form is dnf, cnf, or auto, which also minimises and need not give a normal form.",
    .example = "rlset complex$ rlgsn(x*y = 1 and x = y and x^2 <> 1);",
    .run = run_rlgsn,
};
