/* The services of the real context that vary elimination: generic, positive, and degree shifts. */
#include "theories/ofsf/substitution/driver.h"

#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"

static const value *answers_value(const invocation *call, const formula *f,
                                  const formula *assumption)
{
    elim_env *env = call->env;
    term_list block = {0};
    answer_list answers = {0};
    const value *result = NULL;
    if (f && service_answers(env, call->theory, f, assumption, &block, &answers))
        result = command_answers(env, &block, &answers, false);
    vector_clear(&block);
    answer_list_clear(&answers);
    return result;
}

/* What generic elimination assumes, the user's assumptions first, and what it leaves to do. */
typedef struct generic_result {
    formula_list assumptions;
    const formula *rest;
} generic_result;

static generic_result reduce_generically(const invocation *call, const map *generic,
                                         substitution_reach reach)
{
    elim_env *env = call->env;
    const formula *given = call->arguments[1]->formula;
    generic_result result = {0};
    driver d = {.theory = call->theory, .reach = reach, .generic = generic};
    d.must_finish = reach == SUBSTITUTE_QUADRATIC;
    d.assumption = service_lower_assumption(env, call->theory, given);
    result.rest =
        driver_run(env, &d, service_lower(env, call->theory, call->arguments[0]->formula));
    formula_list_add_parts(&result.assumptions, FORMULA_AND, given);
    for (size_t i = 0; i < d.assumed.count; i++)
        vector_push(&result.assumptions, d.assumed.items[i]);
    driver_clear(&d);
    return result;
}

static const value *run_generic(const invocation *call, bool with_answers)
{
    elim_env *env = call->env;
    term_list parameters = {0}, excepted = {0};
    map generic = {0};
    formula_free_variables(call->arguments[0]->formula, &parameters);
    command_variables(call->arguments[2], &excepted);
    for (size_t i = 0; i < parameters.count; i++)
        if (!term_list_has(&excepted, parameters.items[i]))
            map_add(&generic, parameters.items[i]);
    generic_result reduced = reduce_generically(call, &generic, SUBSTITUTE_QUADRATIC);
    if (env_recover(env, FAILURE_UNSUPPORTED)) {
        vector_clear(&reduced.assumptions);
        reduced = reduce_generically(call, &generic, SUBSTITUTE_LINEAR);
    }
    vector_clear(&parameters);
    vector_clear(&excepted);
    map_clear(&generic);

    value_list listed = {0};
    for (size_t i = 0; i < reduced.assumptions.count; i++)
        vector_push(&listed, value_formula(env, reduced.assumptions.items[i]));
    const formula *assumption = formula_list_finish(env, FORMULA_AND, &reduced.assumptions);
    const value *result = NULL;
    if (reduced.rest && with_answers)
        result = answers_value(call, call->arguments[0]->formula, assumption);
    else if (reduced.rest)
        result = value_formula(
            env, service_eliminate(env, call->theory, reduced.rest, assumption, NULL));
    return value_pair(env, value_list_finish(env, &listed), result);
}

static const value *run_generic_elimination(const invocation *call)
{
    return run_generic(call, false);
}

static const value *run_generic_answers(const invocation *call)
{
    return run_generic(call, true);
}

const command generic_elimination_command = {
    .name = "rlgqe",
    .aliases = "rlgcad rlghqe",
    .parameters = {{"formula", PARAMETER_FORMULA, false},
                   {"assume", PARAMETER_CONJUNCTION, true},
                   {"except", PARAMETER_VARIABLES, true}},
    .needs_context = true,
    .summary = "Eliminates quantifiers, assuming that leading coefficients are not 0.",
    .details = "The result is {assumptions, formula}; the formula is equivalent to the input where "
               "the assumptions hold. Nothing is assumed about the variables in except. rlgcad and "
               "rlghqe are other names for the same method: virtual substitution, and then rlqe.",
    .example = "rlset ofsf$ rlgqe ex(x, a*x = b);",
    .run = run_generic_elimination,
};

const command generic_answers_command = {
    .name = "rlgqea",
    .parameters = {{"formula", PARAMETER_FORMULA, false},
                   {"assume", PARAMETER_CONJUNCTION, true},
                   {"except", PARAMETER_VARIABLES, true}},
    .needs_context = true,
    .summary = "Gives {assumptions, answers}: the answers of rlqea under what rlgqe assumes.",
    .example = "rlset ofsf$ rlgqea ex(x, a*x = b);",
    .run = run_generic_answers,
};

static const formula *all_positive(elim_env *env, const term_list *variables)
{
    formula_list atoms = {0};
    for (size_t i = 0; i < variables->count; i++)
        vector_push(&atoms, formula_sign(env, RELATION_GT, poly_term(env, variables->items[i])));
    return formula_list_finish(env, FORMULA_AND, &atoms);
}

/* Lets the quantifiers range over the positive numbers, and keeps their blocks together. */
static const formula *restrict_quantifiers(elim_env *env, const formula *f)
{
    if (env_should_stop(env))
        return NULL;
    if (!f->has_quantifier)
        return f;
    if (f->kind == FORMULA_EX || f->kind == FORMULA_ALL) {
        term_list block = {0};
        const formula *body = block_take(f, f->kind, &block);
        body = restrict_quantifiers(env, body);
        body = formula_binary(env, f->kind == FORMULA_EX ? FORMULA_AND : FORMULA_IMPL,
                              all_positive(env, &block), body);
        f = formula_quantify(env, f->kind, &block, body);
        vector_clear(&block);
        return f;
    }
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&parts, restrict_quantifiers(env, f->parts[i]));
    f = env_failed(env) ? NULL : formula_with_parts(env, f, parts.items);
    vector_clear(&parts);
    return f;
}

static const formula *positive_assumption(const invocation *call)
{
    term_list parameters = {0};
    formula_free_variables(call->arguments[0]->formula, &parameters);
    const formula *positive = all_positive(call->env, &parameters);
    vector_clear(&parameters);
    return formula_and(call->env, call->arguments[1]->formula, positive);
}

static const value *run_positive_elimination(const invocation *call)
{
    elim_env *env = call->env;
    const formula *f = restrict_quantifiers(env, call->arguments[0]->formula);
    if (f)
        f = service_eliminate(env, call->theory, f, positive_assumption(call), NULL);
    return value_formula(env, f);
}

static const value *run_positive_answers(const invocation *call)
{
    return answers_value(call, restrict_quantifiers(call->env, call->arguments[0]->formula),
                         positive_assumption(call));
}

const command positive_elimination_command = {
    .name = "rlposqe",
    .parameters = {{"formula", PARAMETER_FORMULA, false}, {"assume", PARAMETER_CONJUNCTION, true}},
    .needs_context = true,
    .summary = "As rlqe, with all variables, free and bound, taken to be positive.",
    .example = "rlset ofsf$ rlposqe ex(x, x + a = b);",
    .run = run_positive_elimination,
};

const command positive_answers_command = {
    .name = "rlposqea",
    .parameters = {{"formula", PARAMETER_FORMULA, false}, {"assume", PARAMETER_CONJUNCTION, true}},
    .needs_context = true,
    .summary = "As rlqea, with all variables, free and bound, taken to be positive.",
    .example = "rlset ofsf$ rlposqea ex(x, x^2 = a);",
    .run = run_positive_answers,
};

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

const command decrease_degrees_command = {
    .name = "rldecdeg",
    .parameters = {{"formula", PARAMETER_FORMULA, false}},
    .needs_context = true,
    .summary = "Gives an equivalent formula with lower degrees in the bound variables.",
    .details = "Where all exponents of x are multiples of d, x takes the place of x^d. For an even "
               "d it is then restricted to x >= 0.",
    .example = "rlset ofsf$ rldecdeg ex(x, x^4 = a);",
    .run = run_decrease_degrees,
};

const command decrease_some_degrees_command = {
    .name = "rldecdeg1",
    .parameters = {{"formula", PARAMETER_FORMULA, false}, {"variables", PARAMETER_VARIABLES, true}},
    .needs_context = true,
    .summary = "Lowers the degrees in free variables, and gives {formula, {{x, d}, ...}}.",
    .details = "Each x that is listed stands for x^d in the new formula, with x >= 0 for an even "
               "d. Without a list of variables, all free ones are tried.",
    .example = "rlset ofsf$ rldecdeg1(x^4 + x^2 = a, {x});",
    .run = run_decrease_some_degrees,
};
