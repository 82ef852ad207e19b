#include "theories/ofsf/tarski/tarski.h"

#include "core/algebra/poly_text.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/tarski/system.h"

enum {
    MOST_CELLS = 200000
}; /* of a table that is shown */

static bool read_system(const invocation *call, tarski_system *system)
{
    const value *list = call->arguments[0];
    for (size_t i = 0; i < list->count; i++) {
        const value *item = list->items[i];
        size_t index = 0;
        if (item->kind != VALUE_SCALAR)
            return env_fail(call->env, "item %zu of the list is not a polynomial", i + 1);
        if (poly_mentions(item->scalar.denominator, system->x) ||
            poly_term_around(item->scalar.numerator, system->x))
            return env_fail(call->env, "%s is not a polynomial in %s",
                            fraction_text(call->env, item->scalar),
                            term_text(call->env, system->x));
        if (!tarski_system_add(system, item->scalar, &index))
            return false;
    }
    return tarski_system_saturate(system);
}

static const value *run_saturate(const invocation *call)
{
    elim_env *env = call->env;
    tarski_system system = {.env = env, .x = value_as_term(call->arguments[1])};
    value_list members = {0};
    bool generic = false;
    read_system(call, &system);
    for (size_t i = 0; i < system.order.count; i++) {
        const member *m = &system.members.items[system.order.items[i]];
        vector_push(&members, value_fraction(env, m->value));
        generic |= m->degree > 0 &&
                   !poly_is_constant(poly_leading_coefficient(env, m->value.numerator, system.x));
    }
    if (generic)
        env_notice(env, "leading coefficients with parameters are taken to be nonzero");
    tarski_system_clear(&system);
    const value *result = value_list_finish(env, &members);
    return env_failed(env) ? NULL : result;
}

static const value *table_value(const tarski_system *system, const tarski_table *table)
{
    elim_env *env = system->env;
    if (system->order.count * table->count > MOST_CELLS) {
        tarski_refuse(env, MOST_CELLS, "cells in its table");
        return NULL;
    }
    const value *signs[3];
    for (int sign = -1; sign <= 1; sign++)
        signs[sign + 1] = value_string(env, tarski_table_sign_text(sign));
    value_list rows = {0}, cells = {0};
    vector_push(&cells, value_term(env, system->x));
    for (size_t column = 0; column < table->count; column++)
        vector_push(&cells, value_string(env, tarski_table_heading(env, table, column)));
    vector_push(&rows, value_list_finish(env, &cells));
    for (size_t row = 0; row < system->order.count; row++) {
        size_t index = system->order.items[row];
        vector_push(&cells, value_fraction(env, system->members.items[index].value));
        for (size_t column = 0; column < table->count; column++)
            vector_push(&cells, signs[table->items[column].signs[index] + 1]);
        vector_push(&rows, value_list_finish(env, &cells));
    }
    return value_table_finish(env, &rows);
}

static const value *run_tarskitable(const invocation *call)
{
    elim_env *env = call->env;
    const formula *assumed =
        service_lower_assumption(env, call->theory, call->arguments[2]->formula);
    sign_case signs = sign_case_make(env, call->theory, assumed);
    tarski_system system = {.env = env, .x = value_as_term(call->arguments[1]), .signs = &signs};
    tarski_table table = {0};
    const value *result = NULL;
    if (assumed && formula_mentions(assumed, system.x))
        env_fail(env, "the assumptions are about the parameters, and cannot mention %s",
                 term_text(env, system.x));
    if (!env_failed(env) && read_system(call, &system) && tarski_system_find_signs(&system)) {
        explain(env, "saturate", NULL, "%s", tarski_system_text(&system));
        if (tarski_table_build(&system, &table))
            result = table_value(&system, &table);
    } else if (signs.open && signs.possible == RELATION_NEVER) {
        env_fail(env, "the assumptions contradict each other");
    } else if (signs.open) {
        env_fail(env,
                 "the table depends on the sign of %s; fix it as in assume = {%s > 0}, or let "
                 "rltarski go through the cases",
                 poly_text(env, signs.open), poly_text(env, signs.open));
    }
    tarski_table_clear(&table);
    tarski_system_clear(&system);
    sign_case_clear(&signs);
    return result;
}

static const value *run_rltarski(const invocation *call)
{
    return value_formula(call->env,
                         service_eliminate(call->env, call->theory, call->arguments[0]->formula,
                                           call->arguments[1]->formula, "tarski"));
}

const command saturate_command = {
    .name = "saturate",
    .parameters = {{"polynomials", PARAMETER_LIST, false}, {"x", PARAMETER_VARIABLE, false}},
    .needs_context = true,
    .summary = "The polynomials with all their derivatives and remainders in x, by rising degree.",
    .details = "Other names are parameters; a leading coefficient that holds one is taken to be "
               "nonzero. The limit is 200 non-constant polynomials.",
    .example = "rlset ofsf$ saturate({x^2 - 2, x - 1}, x);",
    .run = run_saturate,
};

const command tarskitable_command = {
    .name = "tarskitable",
    .parameters = {{"polynomials", PARAMETER_LIST, false},
                   {"x", PARAMETER_VARIABLE, false},
                   {"assume", PARAMETER_CONJUNCTION, true}},
    .needs_context = true,
    .summary =
        "The signs of the saturated system at its roots r1 < r2 < ... and at both infinities.",
    .details = "No root is computed. With on rlexplain a step shows how the table grew. With "
               "parameters, the assumptions must fix each sign that the table needs.",
    .example = "rlset ofsf$ tarskitable({x^2 - 2, x - 1}, x);",
    .run = run_tarskitable,
};

const command rltarski_command = {
    .name = "rltarski",
    .parameters = {{"formula", PARAMETER_FORMULA, false}, {"assume", PARAMETER_CONJUNCTION, true}},
    .needs_context = true,
    .summary = "Eliminates the quantifiers by Tarski's method, which is for small examples.",
    .details = "With on rlexplain it shows the cases for the parameters, and the saturated system "
               "and its table in each. It stops at 200 non-constant polynomials in a system, 300 "
               "summands in one, or 2,000 case distinctions; rlqe goes much further.",
    .example = "rlset ofsf$ rltarski ex(x, x^2 + p*x + q = 0);",
    .run = run_rltarski,
};
