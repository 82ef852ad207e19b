#include "theories/ofsf/cells/covering.h"

#include "theories/ofsf/cells/cover.h"

static finding decide(elim_env *env, covering *self, real_point *point, cover *below)
{
    projector *polys = &self->problem->polys;
    finding found = {.closed = true};
    found.truth = evaluate_at(env, polys, point, self->problem->matrix, &found);
    if (found.truth != TRUTH_OPEN || env_failed(env)) {
        self->witness = point;
        return found;
    }
    bool existential = problem_is_existential(self->problem, real_point_level(point) + 1);
    truth decisive = existential ? TRUTH_TRUE : TRUTH_FALSE, outcome = !decisive;
    for (int side = -1; side <= 1 && !self->keeps_points; side += 2)
        if (evaluate_far(env, polys, point, side, self->problem->matrix, NULL) == decisive) {
            found.truth = evaluate_far(env, polys, point, side, self->problem->matrix, &found);
            return found;
        }
    cover tried = cover_open(env, polys, point, below);
    real_point *sample;
    while (outcome != decisive && (sample = cover_next_sample(env, &tried, true)) &&
           !env_should_stop(env)) {
        finding above = decide(env, self, sample, &tried);
        outcome = above.truth;
        if (outcome == decisive)
            found = stretch_project_witness(env, &tried.line, sample, above);
        else
            cover_add(env, &tried, sample, above);
    }
    if (outcome != decisive)
        found = cover_project(env, &tried);
    found.truth = env_failed(env) ? TRUTH_OPEN : outcome;
    cover_clear(&tried);
    if (!self->keeps_points && !env_failed(env))
        real_point_prune(point);
    return found;
}

finding covering_decide(elim_env *env, covering *self, real_point *point)
{
    return decide(env, self, point, NULL);
}
