/* In Redlog these commands call other programs. Here rlqe answers them. */
#include "theories/ofsf/services/services.h"

#include "core/logic/services.h"

static const value *run_elimination(const invocation *call)
{
    return value_formula(call->env, service_eliminate(call->env, call->theory,
                                                      call->arguments[0]->formula, NULL, NULL));
}

const command rlqepcad_command = {
    .name = "rlqepcad",
    .aliases = "rlmathematica",
    .parameters = {{"formula", PARAMETER_FORMULA, false}},
    .needs_context = true,
    .summary = "The same as rlqe; no other program is called.",
    .example = "rlset ofsf$ rlqepcad ex(x, x^2 + p*x + q = 0);",
    .run = run_elimination,
};

const command rlslfq_command = {
    .name = "rlslfq",
    .parameters = {{"formula", PARAMETER_FORMULA, false}},
    .needs_context = true,
    .summary = "A short equivalent, found with cells as by rlqe; no other program is called.",
    .details = "It may use other polynomials than the formula has, which rlsimpl seldom does.",
    .example = "rlset ofsf$ rlslfq(x^2 + y^2 < 1 and x > 2 or x^3 > 8);",
    .run = run_elimination,
};
