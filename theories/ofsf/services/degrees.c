/* Degree shifts (Dolzmann, Sturm and Weispfenning 1998), as commands. */
#include "theories/ofsf/services/services.h"

#include "core/logic/normal_form.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/substitution/shift.h"

/* f is positive and binds each variable once. */
static const formula *shift_bound_variables(elim_env *env, const formula *f)
{
    if (!f || env_should_stop(env))
        return NULL;
    if (!f->has_quantifier)
        return f;
    if (formula_is_junction(f)) {
        formula_list parts = {0};
        for (size_t i = 0; i < f->count; i++)
            vector_push(&parts, shift_bound_variables(env, f->parts[i]));
        return formula_list_finish(env, f->kind, &parts);
    }
    const formula *body = shift_bound_variables(env, formula_body(f));
    size_t stride = body ? degree_stride(body, f->variable) : 0;
    if (stride > 1 && f->kind == FORMULA_EX)
        body = degree_shift(env, body, f->variable, stride);
    else if (stride > 1)
        body =
            formula_negate(env, degree_shift(env, formula_negate(env, body), f->variable, stride));
    return formula_quantifier(env, f->kind, f->variable, body);
}

static const formula *lowered_apart(const invocation *call)
{
    const formula *f = service_lower(call->env, call->theory, call->arguments[0]->formula);
    return f ? formula_rename_apart(call->env, f) : NULL;
}

static const value *run_decrease_degrees(const invocation *call)
{
    return value_formula(call->env, shift_bound_variables(call->env, lowered_apart(call)));
}

/* Whether x is in the arguments of a term such as f(x), where its powers cannot be changed. */
static bool is_in_argument(const formula *f, const term *x)
{
    map terms = {0};
    formula_gather_all(&terms, f);
    bool found = false;
    for (size_t i = 0; i < terms.count && !found; i++) {
        const term *t = terms.entries[i].key;
        for (size_t j = 0; j < t->arity; j++)
            found = found || poly_mentions(t->arguments[j], x);
    }
    map_clear(&terms);
    return found;
}

static const value *run_decrease_some_degrees(const invocation *call)
{
    elim_env *env = call->env;
    const formula *f = lowered_apart(call);
    term_list variables = {0};
    value_list shifts = {0};
    if (call->arguments[1])
        command_variables(call->arguments[1], &variables);
    else if (f)
        formula_free_variables(f, &variables);
    for (size_t i = 0; f && i < variables.count; i++) {
        const term *x = variables.items[i];
        size_t stride = formula_mentions(f, x) && !is_in_argument(f, x) ? degree_stride(f, x) : 0;
        if (stride > 1) {
            f = degree_shift(env, f, x, stride);
            vector_push(&shifts, value_pair(env, value_term(env, x), value_si(env, (slong)stride)));
        }
    }
    vector_clear(&variables);
    return value_pair(env, value_formula(env, f), value_list_finish(env, &shifts));
}

const command rldecdeg_command = {
    .name = "rldecdeg",
    .parameters = {{"formula", PARAMETER_FORMULA, false}},
    .needs_context = true,
    .summary = "Gives an equivalent formula with lower degrees in the bound variables.",
    .details = "Where all exponents of x are multiples of d, x takes the place of x^d. For an even "
               "d it is then restricted to x >= 0.",
    .example = "rlset ofsf$ rldecdeg ex(x, x^4 = a);",
    .run = run_decrease_degrees,
};

const command rldecdeg1_command = {
    .name = "rldecdeg1",
    .parameters = {{"formula", PARAMETER_FORMULA, false}, {"variables", PARAMETER_VARIABLES, true}},
    .needs_context = true,
    .summary = "Lowers the degrees in free variables, and gives {formula, {{x, d}, ...}}.",
    .details = "Each x that is listed stands for x^d in the new formula, with x >= 0 for an even "
               "d. Without a list of variables, all free ones are tried.",
    .example = "rlset ofsf$ rldecdeg1(x^4 + x^2 = a, {x});",
    .run = run_decrease_some_degrees,
};
