/* The survey by coverings: each cell reaches as far as the candidate and the problem stay as they
 * are at its sample. */
#include "theories/ofsf/cells/survey.h"

#include "theories/ofsf/cells/cover.h"
#include "theories/ofsf/cells/covering.h"

void survey_clear(survey *self)
{
    for (size_t i = 0; i < self->findings.count; i++) {
        finding_clear(self->findings.entries[i].data);
        free(self->findings.entries[i].data);
    }
    map_clear(&self->findings);
    map_clear(&self->samples);
    map_clear(&self->boundary);
    map_clear(&self->factors);
    cell_problem_clear(&self->problem);
}

void survey_record(elim_env *env, survey *self, real_point *point, truth value)
{
    while (real_point_level(point) < self->problem.free_count)
        point = real_point_between(env, point, NULL, NULL);
    if (evaluate_at(env, &self->problem.polys, point, self->problem.assumption, NULL) == TRUTH_TRUE)
        map_enter(&self->samples, point)->number = value;
}

typedef struct tour {
    elim_env *env;
    survey *survey;
    const formula *candidate;
    bool thorough; /* also lift above irrational points */
    bool skipped, refuted;
} tour;

/* The truth of the problem above the point, with its reasons added to `found`. */
static truth consult(tour *t, real_point *point, finding *found)
{
    problem *p = &t->survey->problem;
    if (real_point_level(point) < p->free_count)
        return evaluate_at(t->env, &p->polys, point, p->matrix, found);
    const finding *known = map_get(&t->survey->findings, point);
    if (!known) {
        finding fresh = covering_decide(t->env, &(covering){.problem = p}, point);
        if (env_failed(t->env)) {
            finding_clear(&fresh);
            return TRUTH_OPEN;
        }
        map_clear(&fresh.atoms);
        known = map_enter(&t->survey->findings, point)->data = memory_copy(&fresh, 1, sizeof fresh);
    }
    needs_join(&found->needs, &known->needs);
    found->closed &= known->closed;
    return known->truth;
}

/* Whether the point's own coordinates settle the cylinder above it. */
static bool settle(tour *t, real_point *point, finding *found)
{
    problem *p = &t->survey->problem;
    truth assumed = evaluate_at(t->env, &p->polys, point, p->assumption, NULL);
    if (assumed == TRUTH_FALSE) {
        evaluate_at(t->env, &p->polys, point, p->assumption, found);
        return true;
    }
    truth claimed = evaluate_at(t->env, &p->polys, point, t->candidate, found);
    truth actual = claimed == TRUTH_OPEN ? TRUTH_OPEN : consult(t, point, found);
    if (actual == TRUTH_OPEN || (actual != claimed && assumed == TRUTH_OPEN))
        return false;
    t->refuted |= actual != claimed;
    found->truth = actual;
    survey_record(t->env, t->survey, point, actual);
    return true;
}

/* Stretches of opposite truth cannot overlap, so they meet at the boundary of the solution set. */
static truth note_boundary(tour *t, const cover *line)
{
    const stretch *items = line->stretches.items;
    truth common = line->stretches.count ? items[0].found.truth : TRUTH_OPEN;
    for (size_t i = 1; i < line->stretches.count; i++) {
        truth own = items[i].found.truth, before = items[i - 1].found.truth;
        if (own != common)
            common = TRUTH_OPEN;
        if (own != before && own != TRUTH_OPEN && before != TRUTH_OPEN && items[i].lower.at &&
            !env_failed(t->env))
            map_add(&t->survey->boundary, items[i].lower.root_of);
    }
    return common;
}

static finding visit(tour *t, real_point *point)
{
    finding found = {.truth = TRUTH_OPEN, .closed = true};
    if (settle(t, point, &found) || env_should_stop(t->env))
        return found;
    finding_clear(&found);
    problem *p = &t->survey->problem;
    bool thorough = t->thorough || real_point_level(point) + 1 == p->free_count;
    cover line = {&p->polys, point, {0}};
    real_point *sample;
    while ((sample = cover_next_sample(t->env, &line, thorough)) && !env_should_stop(t->env))
        cover_add(t->env, &line, sample, visit(t, sample));
    if (!thorough && cover_next_sample(t->env, &line, true))
        t->skipped = true;
    found = cover_project(t->env, &line);
    found.truth = note_boundary(t, &line);
    cover_clear(&line);
    env_report_progress(t->env, "covering", "", t->survey->samples.count);
    return found;
}

/* Most wrong candidates fail at a rational point, which is far cheaper to find. */
bool survey_by_coverings(elim_env *env, survey *self, const formula *candidate)
{
    tour t = {.env = env, .survey = self, .candidate = candidate};
    do {
        t.skipped = false;
        finding all = visit(&t, real_space_origin(self->problem.polys.space));
        finding_clear(&all);
        t.thorough = true;
    } while (t.skipped && !t.refuted && !env_failed(env));
    return !t.refuted && !env_failed(env);
}
