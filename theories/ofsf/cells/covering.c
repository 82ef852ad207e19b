#include "theories/ofsf/cells/covering.h"

#include "theories/ofsf/cells/line_covering.h"

/* The algorithms "exists" and "forall" of the paper in one: a sample with the decisive truth ends
 * the search, and the intervals of the others have to cover the line. */
static characterization decide(elim_env *env, covering *self, real_point *point,
                               line_covering *below)
{
    projector *polys = &self->problem->polys;
    characterization found = {.closed = true};
    found.truth = evaluate_at(env, polys, point, self->problem->matrix, &found);
    if (found.truth != TRUTH_OPEN || env_failed(env)) {
        self->witness = point;
        return found;
    }
    bool existential = cell_problem_is_existential(self->problem, real_point_level(point) + 1);
    truth decisive = existential ? TRUTH_TRUE : TRUTH_FALSE, outcome = !decisive;
    for (int side = -1; side <= 1 && !self->keeps_points; side += 2)
        if (evaluate_far(env, polys, point, side, self->problem->matrix, NULL) == decisive) {
            found.truth = evaluate_far(env, polys, point, side, self->problem->matrix, &found);
            return found;
        }
    line_covering tried = line_covering_open(env, polys, point, below);
    real_point *sample;
    while (outcome != decisive && (sample = line_covering_sample_outside(env, &tried, true)) &&
           !env_should_stop(env)) {
        characterization above = decide(env, self, sample, &tried);
        outcome = above.truth;
        if (outcome == decisive)
            found = cell_interval_characterize_witness(env, &tried.line, sample, above);
        else
            line_covering_add(env, &tried, sample, above);
    }
    if (outcome != decisive)
        found = line_covering_characterize(env, &tried);
    found.truth = env_failed(env) ? TRUTH_OPEN : outcome;
    line_covering_clear(&tried);
    if (!self->keeps_points && !env_failed(env))
        real_point_prune(point);
    return found;
}

characterization covering_decide(elim_env *env, covering *self, real_point *point)
{
    return decide(env, self, point, NULL);
}
