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
    cover line = cover_open(env, polys, point, below);
    real_point *sample;
    while (outcome != decisive && (sample = cover_next_sample(env, &line, true)) &&
           !env_should_stop(env)) {
        finding above = decide(env, self, sample, &line);
        outcome = above.truth;
        if (outcome == decisive)
            found = cover_project_witness(env, &line, sample, above);
        else
            cover_add(env, &line, sample, above);
    }
    if (outcome != decisive)
        found = cover_project(env, &line);
    found.truth = env_failed(env) ? TRUTH_OPEN : outcome;
    cover_clear(&line);
    if (!self->keeps_points && !env_failed(env))
        real_point_prune(point);
    return found;
}

finding covering_decide(elim_env *env, covering *self, real_point *point)
{
    return decide(env, self, point, NULL);
}
