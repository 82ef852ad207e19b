/* rlopt over the integers, where floor terms keep the projections short. */
#include "theories/pasf/numeric/numeric.h"

#include "core/session/programme.h"

static const value *run_optimise(const invocation *call)
{
    return programme_run(call, numeric_project);
}

const command numeric_optimise_command = {
    .name = "rlopt",
    .parameters = PROGRAMME_PARAMETERS,
    .needs_context = true,
    .summary = "Gives the objective's minimum at integer points, and a point that reaches it.",
    .details = "The result is {minimum, {{x = value, ...}}}, infeasible or -infinity. With a list "
               "of parameters it is by cases: {{condition, minimum, {x = value, ...}}, ...}. The "
               "constraints may be any linear formula. For a maximum, negate the objective. A list "
               "of objectives is minimised lexicographically, and gives a list of minima.",
    .example = "rlset pasf$ rlopt({2x + 3y >= 7, x >= 0, y >= 0}, 3x + 4y);",
    .run = run_optimise,
};
