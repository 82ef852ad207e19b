/* The verifier by coverings: each cell reaches as far as the candidate and the problem stay as they
 * are at its sample. */
#include "theories/ofsf/cells/verifier.h"

#include "theories/ofsf/cells/covering.h"
#include "theories/ofsf/cells/line_covering.h"

enum {
    PROBES = 24,        /* for two free variables */
    FURTHER_PROBES = 3, /* after one that refutes */
    AFTER_REFUTATION = 100000,
};

void verifier_clear(verifier *self)
{
    for (size_t i = 0; i < self->characterizations.count; i++) {
        characterization_clear(self->characterizations.entries[i].data);
        free(self->characterizations.entries[i].data);
    }
    map_clear(&self->characterizations);
    map_clear(&self->samples);
    map_clear(&self->boundary);
    map_clear(&self->suspects);
    map_clear(&self->factors);
    cell_problem_clear(&self->problem);
}

void verifier_record(elim_env *env, verifier *self, real_point *point, truth value)
{
    while (real_point_level(point) < self->problem.free_count)
        point = real_point_between(env, point, NULL, NULL);
    if (evaluate_at(env, &self->problem.polys, point, self->problem.assumption, NULL) == TRUTH_TRUE)
        map_enter(&self->samples, point)->number = value;
}

typedef struct tour {
    elim_env *env;
    verifier *verifier;
    const formula *candidate;
    bool thorough; /* also lift above irrational points */
    bool skipped, refuted;
    uint64_t started, deadline; /* of the proof, in steps of work; 0 before it starts */
} tour;

/* The truth of the problem above the point, with its reasons added to `found`. */
static truth consult(tour *t, real_point *point, characterization *found)
{
    cell_problem *p = &t->verifier->problem;
    if (real_point_level(point) < p->free_count)
        return evaluate_at(t->env, &p->polys, point, p->matrix, found);
    const characterization *known = map_get(&t->verifier->characterizations, point);
    if (!known) {
        characterization fresh = covering_decide(t->env, &(covering){.problem = p}, point);
        if (env_failed(t->env)) {
            characterization_clear(&fresh);
            return TRUTH_OPEN;
        }
        map_clear(&fresh.atoms);
        known = map_enter(&t->verifier->characterizations, point)->data =
            memory_copy(&fresh, 1, sizeof fresh);
    }
    characterization_join(found, known);
    return known->truth;
}

/* Whether the point's own coordinates settle the cylinder above it. */
static bool settle(tour *t, real_point *point, characterization *found)
{
    cell_problem *p = &t->verifier->problem;
    truth assumed = evaluate_at(t->env, &p->polys, point, p->assumption, NULL);
    if (assumed == TRUTH_FALSE) {
        evaluate_at(t->env, &p->polys, point, p->assumption, found);
        return true;
    }
    truth claimed = evaluate_at(t->env, &p->polys, point, t->candidate, found);
    truth actual = claimed == TRUTH_OPEN ? TRUTH_OPEN : consult(t, point, found);
    if (actual == TRUTH_OPEN || (actual != claimed && assumed == TRUTH_OPEN))
        return false;
    if (actual != claimed && !t->refuted && t->started)
        t->deadline = t->env->work + (t->env->work - t->started) / 2 + AFTER_REFUTATION;
    found->refutes = actual != claimed;
    t->refuted |= found->refutes;
    found->truth = actual;
    verifier_record(t->env, t->verifier, point, actual);
    if (found->refutes && !env_failed(t->env))
        t->verifier->refuted = t->candidate;
    return true;
}

/* Stretches of opposite truth cannot overlap, so they meet at the boundary of the solution set. */
static truth note_boundary(tour *t, const line_covering *covered)
{
    const cell_interval *items = covered->intervals.items;
    truth common = covered->intervals.count ? items[0].found.truth : TRUTH_OPEN;
    for (size_t i = 1; i < covered->intervals.count; i++) {
        truth own = items[i].found.truth, before = items[i - 1].found.truth;
        if (own != common)
            common = TRUTH_OPEN;
        if (own != before && own != TRUTH_OPEN && before != TRUTH_OPEN && items[i].lower.at &&
            !env_failed(t->env))
            map_add(&t->verifier->boundary, items[i].lower.root_of);
    }
    return common;
}

/* Where two candidates go wrong at a root of one polynomial, they are approximating a corner of the
 * solution set, and that polynomial is needed to meet it exactly. */
static bool note_suspects(tour *t, const line_covering *covered)
{
    const cell_interval *items = covered->intervals.items;
    bool refutes = false;
    for (size_t i = 0; i < covered->intervals.count && !env_failed(t->env); i++) {
        refutes |= items[i].found.refutes;
        if (!i || items[i].found.refutes == items[i - 1].found.refutes || !items[i].lower.at ||
            items[i].lower.at != items[i - 1].upper.at ||
            real_point_is_rational(items[i].lower.at) ||
            real_point_level(covered->line.base) + 1 == t->verifier->problem.free_count)
            continue;
        map_entry *suspect = map_enter(&t->verifier->suspects, items[i].lower.root_of);
        if (!suspect->value)
            suspect->value = t->candidate;
        else if (suspect->value != t->candidate)
            map_add(&t->verifier->boundary, suspect->key);
    }
    return refutes;
}

static characterization visit(tour *t, real_point *point, line_covering *below);

/* A refuted candidate is followed a little further, for more samples against it. */
static bool is_over(const tour *t)
{
    return env_should_stop(t->env) || t->env->work > t->deadline;
}

static line_covering line_covering_above(tour *t, real_point *point, line_covering *below)
{
    cell_problem *p = &t->verifier->problem;
    bool thorough = t->thorough || real_point_level(point) + 1 == p->free_count;
    line_covering covered = line_covering_open(t->env, &p->polys, point, below);
    real_point *sample;
    while (!is_over(t) && (sample = line_covering_next_sample(t->env, &covered, thorough)) &&
           !is_over(t)) {
        characterization above = visit(t, sample, &covered);
        if (is_over(t))
            characterization_clear(&above);
        else
            line_covering_add(t->env, &covered, sample, above);
    }
    if (!thorough && line_covering_next_sample(t->env, &covered, true))
        t->skipped = true;
    env_report_progress(t->env, "covering", "", t->verifier->samples.count);
    return covered;
}

static characterization visit(tour *t, real_point *point, line_covering *below)
{
    characterization found = {.truth = TRUTH_OPEN, .closed = true};
    if (settle(t, point, &found) || is_over(t))
        return found;
    characterization_clear(&found);
    line_covering covered = line_covering_above(t, point, below);
    if (!is_over(t))
        found = line_covering_project(t->env, &covered);
    found.truth = note_boundary(t, &covered);
    found.refutes = note_suspects(t, &covered);
    line_covering_clear(&covered);
    return found;
}

/* Covers the line above a pseudo-random point, which takes no projection. The coordinates are often
 * small integers, where coefficients vanish. */
static void probe(tour *t)
{
    cell_problem *p = &t->verifier->problem;
    real_point *base = real_space_origin(p->polys.space);
    fmpq_t q;
    fmpq_init(q);
    while (real_point_level(base) + 1 < p->free_count) {
        uint32_t draw = hash_mix(1, ++t->verifier->draws);
        slong reach = 1 << draw % 6, numerator = (slong)(draw >> 8) % (2 * reach + 1) - reach;
        fmpq_set_si(q, numerator, draw & 64 ? 1 : 1 + (draw >> 28) % 8);
        base = real_point_rational(t->env, base, q);
    }
    fmpq_clear(q);
    line_covering covered = line_covering_above(t, base, NULL);
    note_boundary(t, &covered);
    line_covering_clear(&covered);
}

/* Most wrong candidates fail on a random line, and most others at a rational point. Both are far
 * cheaper than a proof. */
bool verify_by_coverings(elim_env *env, verifier *self, const formula *candidate)
{
    tour t = {.env = env, .verifier = self, .candidate = candidate, .deadline = UINT64_MAX};
    size_t free_count = self->problem.free_count;
    t.refuted = candidate == self->refuted;
    if (candidate != self->probed)
        self->probes_left = free_count < 2 ? 0 : PROBES << MIN(free_count - 2, 3);
    self->probed = candidate;
    while (self->probes_left && !env_should_stop(env)) {
        bool refuted = t.refuted;
        probe(&t);
        self->probes_left -= !env_failed(env);
        if (t.refuted && !refuted)
            self->probes_left =
                MIN(self->probes_left, (size_t)FURTHER_PROBES << MIN(free_count - 2, 3));
    }
    t.started = env->work;
    for (t.skipped = true; t.skipped && !t.refuted && !env_failed(env); t.thorough = true) {
        t.skipped = false;
        characterization all = visit(&t, real_space_origin(self->problem.polys.space), NULL);
        characterization_clear(&all);
    }
    return !t.refuted && !env_failed(env);
}
