/* rlopt over an ordered field. */
#include "theories/linear/linear.h"

#include "core/session/programme.h"

static const value *run_optimise(const invocation *call)
{
    return programme_run(call, NULL);
}

const command linear_optimise_command = {
    .name = "rlopt",
    .parameters = PROGRAMME_PARAMETERS,
    .needs_context = true,
    .summary = "Gives the objective's minimum under the constraints, and a point that reaches it.",
    .details = "The result is {minimum, {{x = value, ...}}}, infeasible or -infinity. An infimum "
               "that is not attained comes with a notice and no point. With a list of parameters, "
               "the result is by cases: {{condition, minimum, {x = value, ...}}, ...}. The "
               "constraints may be any formula. For a maximum, negate the objective. A list of "
               "objectives is minimised lexicographically, and gives a list of minima.",
    .example = "rlset ofsf$ rlopt({x >= 1, y >= 2}, x + y);",
    .run = run_optimise,
};
