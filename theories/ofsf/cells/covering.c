#include "theories/ofsf/cells/covering.h"

#include "theories/ofsf/cells/line_covering.h"

typedef struct covering {
    elim_env *env;
    projector *polys;
    size_t free_count;
    size_t detours;      /* open coverings of a line that another one is working on, or below it */
    real_point *witness; /* the first sample that decided a free variable */
} covering;

static characterization decide(covering *self, sample_frame *frame, const formula *f,
                               truth_set wanted);

static characterization decide_above(covering *self, sample_frame frame, const formula *f,
                                     truth_set wanted)
{
    characterization found = decide(self, &frame, f, wanted);
    for (size_t i = 0; i < frame.decided.count; i++) {
        characterization_clear(frame.decided.entries[i].data);
        free(frame.decided.entries[i].data);
    }
    map_clear(&frame.decided);
    if (real_point_level(frame.point) >= self->free_count && !self->detours &&
        !env_failed(self->env))
        real_point_prune(frame.point);
    return found;
}

/* A witness at infinity needs no more than leading coefficients. */
static bool decide_far(covering *self, sample_frame *frame, const formula *body, truth decisive,
                       truth_set wanted, characterization *found)
{
    for (int side = -1; side <= 1; side += 2) {
        *found = evaluate_in_frame(self->env, self->polys, frame, side, body,
                                   wanted & TRUTHS_OF(decisive), &(open_part){0});
        if (found->truth == decisive)
            return true;
        characterization_clear(found);
    }
    return false;
}

/* The algorithms "exists" and "forall" of the paper in one: a sample with the decisive truth ends
 * the search, and the intervals of the others have to cover the line. */
static characterization cover(covering *self, sample_frame *frame, const formula *f,
                              truth_set wanted)
{
    elim_env *env = self->env;
    truth decisive = f->kind == FORMULA_EX ? TRUTH_TRUE : TRUTH_FALSE, outcome = !decisive;
    bool is_free = real_point_level(frame->point) < self->free_count;
    characterization found = {0};
    if (!is_free && decide_far(self, frame, formula_body(f), decisive, wanted, &found))
        return found;
    line_covering tried = line_covering_open(env, self->polys, frame->point, frame->siblings, f);
    real_point *sample;
    while (outcome != decisive && (sample = line_covering_sample_outside(env, &tried, true)) &&
           !env_should_stop(env)) {
        characterization above = decide_above(self, (sample_frame){sample, frame, &tried, {0}},
                                              formula_body(f), wanted | TRUTHS_OF(!decisive));
        outcome = above.truth;
        if (outcome != decisive)
            line_covering_add(env, &tried, sample, above);
        else if (!above.bare)
            found = cell_interval_characterize_witness(env, &tried.line, sample, above);
        if (outcome == decisive && is_free && !self->witness)
            self->witness = sample;
    }
    if (outcome != decisive && wanted & TRUTHS_OF(outcome))
        found = line_covering_characterize(env, &tried);
    found.truth = env_failed(env) ? TRUTH_OPEN : outcome;
    found.bare = !(wanted & TRUTHS_OF(outcome));
    line_covering_clear(&tried);
    return found;
}

/* The frame has a value for each free variable of f. */
static characterization decide(covering *self, sample_frame *frame, const formula *f,
                               truth_set wanted)
{
    for (;;) {
        open_part next;
        characterization found =
            evaluate_in_frame(self->env, self->polys, frame, 0, f, wanted, &next);
        if (found.truth != TRUTH_OPEN || env_failed(self->env))
            return found;
        sample_frame *base = frame;
        while (real_point_level(base->point) >
               map_find(&self->polys->ring.index, next.part->variable)->number)
            base = base->base;
        self->detours += base != frame;
        found = cover(self, base, next.part, next.wanted);
        self->detours -= base != frame;
        if ((next.part == f && base == frame) || env_failed(self->env))
            return found;
        map_entry *entry = map_enter(&base->decided, next.part);
        free(entry->data); /* a bare one owns nothing */
        entry->data = memory_copy(&found, 1, sizeof found);
    }
}

characterization covering_decide(elim_env *env, cell_problem *problem, real_point *point)
{
    const formula *f = cell_problem_tree(env, problem);
    if (!f)
        return (characterization){.truth = TRUTH_OPEN};
    covering self = {env, &problem->polys, .free_count = problem->free_count};
    return decide_above(&self, (sample_frame){.point = point}, f,
                        problem->free_count ? BOTH_TRUTHS : 0);
}

characterization covering_satisfy(elim_env *env, cell_problem *problem, real_point **witness)
{
    const formula *f = cell_problem_tree(env, problem);
    for (size_t level = problem->free_count; level; level--)
        f = formula_quantifier(env, FORMULA_EX, projector_variable(&problem->polys, level), f);
    if (!f)
        return (characterization){.truth = TRUTH_OPEN};
    real_point *origin = real_space_origin(problem->polys.space);
    covering self = {env, &problem->polys, .free_count = problem->free_count};
    characterization found =
        decide_above(&self, (sample_frame){.point = origin}, f, TRUTHS_OF(TRUTH_FALSE));
    *witness = self.witness ? self.witness : origin;
    while (found.truth == TRUTH_TRUE && real_point_level(*witness) < problem->free_count)
        *witness = real_point_between(env, *witness, NULL, NULL);
    found.truth = env_failed(env) ? TRUTH_OPEN : found.truth;
    return found;
}
