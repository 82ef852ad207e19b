/* The verifier by coverings: each cell reaches as far as the candidate and the problem stay as they
 * are at its sample. */
#include "theories/ofsf/cells/verifier.h"

#include "theories/ofsf/cells/covering.h"
#include "theories/ofsf/cells/line_covering.h"
#include "theories/ofsf/cells/tuning.def"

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

/* One pass over the space of the free variables. */
typedef struct sweep {
    elim_env *env;
    verifier *verifier;
    const formula *candidate;
    bool thorough; /* also lift above irrational points */
    bool skipped, refuted;
    uint64_t started, deadline; /* of the proof, in steps of work; 0 before it starts */
} sweep;

/* The truth of the problem above the point, with its reasons added to `found`. */
static truth consult(sweep *run, real_point *point, characterization *found)
{
    cell_problem *p = &run->verifier->problem;
    if (real_point_level(point) < p->free_count)
        return evaluate_at(run->env, &p->polys, point, p->matrix, found);
    const characterization *known = map_get(&run->verifier->characterizations, point);
    if (!known) {
        characterization fresh =
            p->oracle ? p->oracle(run->env, p, point) : covering_decide(run->env, p, point);
        if (env_failed(run->env)) {
            characterization_clear(&fresh);
            return TRUTH_OPEN;
        }
        map_clear(&fresh.atoms);
        known = map_enter(&run->verifier->characterizations, point)->data =
            memory_copy(&fresh, 1, sizeof fresh);
    }
    characterization_join(found, known);
    return known->truth;
}

/* Whether the point's own coordinates settle the cylinder above it. */
static bool settle(sweep *run, real_point *point, characterization *found)
{
    cell_problem *p = &run->verifier->problem;
    truth assumed = evaluate_at(run->env, &p->polys, point, p->assumption, NULL);
    if (assumed == TRUTH_FALSE) {
        evaluate_at(run->env, &p->polys, point, p->assumption, found);
        return true;
    }
    truth claimed = evaluate_at(run->env, &p->polys, point, run->candidate, found);
    truth actual = claimed == TRUTH_OPEN ? TRUTH_OPEN : consult(run, point, found);
    if (actual == TRUTH_OPEN || (actual != claimed && assumed == TRUTH_OPEN))
        return false;
    if (actual != claimed && !run->refuted && run->started)
        run->deadline = run->env->work + (run->env->work - run->started) / 2 +
                        tuned(run->env, covering_after_refutation);
    found->refutes = actual != claimed;
    run->refuted |= found->refutes;
    found->truth = actual;
    verifier_record(run->env, run->verifier, point, actual);
    if (found->refutes && !env_failed(run->env))
        run->verifier->refuted = run->candidate;
    return true;
}

/* Intervals of opposite truth cannot overlap, so they meet at the boundary of the solution set. */
static truth note_boundary(sweep *run, const line_covering *covered)
{
    const cell_interval *items = covered->intervals.items;
    truth common = covered->intervals.count ? items[0].found.truth : TRUTH_OPEN;
    for (size_t i = 1; i < covered->intervals.count; i++) {
        truth own = items[i].found.truth, before = items[i - 1].found.truth;
        if (own != common)
            common = TRUTH_OPEN;
        if (own != before && own != TRUTH_OPEN && before != TRUTH_OPEN && items[i].lower.at &&
            !env_failed(run->env))
            map_add(&run->verifier->boundary, items[i].lower.root_of);
    }
    return common;
}

/* Where two candidates go wrong at a root of one polynomial, they are approximating a corner of the
 * solution set, and that polynomial is needed to meet it exactly. */
static bool note_suspects(sweep *run, const line_covering *covered)
{
    const cell_interval *items = covered->intervals.items;
    bool refutes = false;
    for (size_t i = 0; i < covered->intervals.count && !env_failed(run->env); i++) {
        refutes |= items[i].found.refutes;
        if (!i || items[i].found.refutes == items[i - 1].found.refutes || !items[i].lower.at ||
            items[i].lower.at != items[i - 1].upper.at ||
            real_point_is_rational(items[i].lower.at) ||
            real_point_level(covered->line.base) + 1 == run->verifier->problem.free_count)
            continue;
        map_entry *suspect = map_enter(&run->verifier->suspects, items[i].lower.root_of);
        if (!suspect->value)
            suspect->value = run->candidate;
        else if (suspect->value != run->candidate)
            map_add(&run->verifier->boundary, suspect->key);
    }
    return refutes;
}

static characterization visit(sweep *run, real_point *point, line_covering *below);

/* A refuted candidate is followed a little further, for more samples against it. */
static bool is_over(const sweep *run)
{
    return env_should_stop(run->env) || run->env->work > run->deadline;
}

static line_covering line_covering_above(sweep *run, real_point *point, line_covering *below)
{
    cell_problem *p = &run->verifier->problem;
    bool thorough = run->thorough || real_point_level(point) + 1 == p->free_count;
    line_covering covered = line_covering_open(run->env, &p->polys, point, below, NULL);
    real_point *sample;
    while (!is_over(run) && (sample = line_covering_sample_outside(run->env, &covered, thorough)) &&
           !is_over(run)) {
        characterization above = visit(run, sample, &covered);
        if (is_over(run))
            characterization_clear(&above);
        else
            line_covering_add(run->env, &covered, sample, above);
    }
    if (!thorough && line_covering_sample_outside(run->env, &covered, true))
        run->skipped = true;
    return covered;
}

static characterization visit(sweep *run, real_point *point, line_covering *below)
{
    characterization found = {.truth = TRUTH_OPEN, .closed = true};
    if (settle(run, point, &found) || is_over(run))
        return found;
    characterization_clear(&found);
    line_covering covered = line_covering_above(run, point, below);
    if (!is_over(run))
        found = line_covering_characterize(run->env, &covered);
    found.truth = note_boundary(run, &covered);
    found.refutes = note_suspects(run, &covered);
    line_covering_clear(&covered);
    return found;
}

/* Covers the line above a pseudo-random point, which takes no projection. The coordinates are often
 * small integers, where coefficients vanish. */
static void probe(sweep *run)
{
    cell_problem *p = &run->verifier->problem;
    real_point *base = real_space_origin(p->polys.space);
    fmpq_t q;
    fmpq_init(q);
    while (real_point_level(base) + 1 < p->free_count) {
        uint32_t draw = hash_mix(1, ++run->verifier->draws);
        slong reach = 1 << draw % 6, numerator = (slong)(draw >> 8) % (2 * reach + 1) - reach;
        fmpq_set_si(q, numerator, draw & 64 ? 1 : 1 + (draw >> 28) % 8);
        base = real_point_rational(run->env, base, q);
    }
    fmpq_clear(q);
    line_covering covered = line_covering_above(run, base, NULL);
    note_boundary(run, &covered);
    line_covering_clear(&covered);
}

/* Most wrong candidates fail on a random line, and most others at a rational point. Both are far
 * cheaper than a proof. */
bool verify_by_coverings(elim_env *env, verifier *self, const formula *candidate)
{
    sweep run = {.env = env, .verifier = self, .candidate = candidate, .deadline = UINT64_MAX};
    size_t free_count = self->problem.free_count;
    run.refuted = candidate == self->refuted;
    if (candidate != self->probed)
        self->probes_left =
            free_count < 2 ? 0 : tuned(env, covering_probes) << MIN(free_count - 2, 3);
    self->probed = candidate;
    while (self->probes_left && !env_should_stop(env)) {
        bool refuted = run.refuted;
        probe(&run);
        self->probes_left -= !env_failed(env);
        if (run.refuted && !refuted)
            self->probes_left = MIN(self->probes_left, tuned(env, covering_further_probes)
                                                           << MIN(free_count - 2, 3));
    }
    run.started = env->work;
    for (run.skipped = true; run.skipped && !run.refuted && !env_failed(env); run.thorough = true) {
        run.skipped = false;
        characterization all = visit(&run, real_space_origin(self->problem.polys.space), NULL);
        characterization_clear(&all);
    }
    return !run.refuted && !env_failed(env);
}
