#include "core/logic/prover/relevance.h"

void relevance_clear(relevance *r)
{
    vector_clear(&r->standings);
    vector_clear(&r->needed);
    vector_clear(&r->opened);
    vector_clear(&r->closed);
    vector_clear(&r->skipped);
    vector_clear(&r->atoms);
    vector_clear(&r->levels);
}

void relevance_grow(relevance *r)
{
    while (r->standings.count < r->circuit->gates.count)
        vector_push(&r->standings, STANDING_IDLE);
}

void relevance_need(relevance *r, sat_literal l)
{
    if (relevance_standing(r, l) != STANDING_IDLE)
        return;
    r->standings.items[l] = STANDING_NEEDED;
    vector_push(&r->needed, l);
}

static void enqueue_inputs(relevance *r, sat_literal l)
{
    const sat_literals *inputs = &r->circuit->gates.items[l].inputs;
    for (size_t i = 0; r->feeds_queue && i < inputs->count; i++)
        sat_enqueue(&r->circuit->sat, inputs->items[i]);
}

void relevance_feed_queue(relevance *r, bool on)
{
    bool starts = on && !r->feeds_queue;
    r->feeds_queue = on;
    for (size_t i = 0; starts && i < r->opened.count; i++)
        enqueue_inputs(r, r->opened.items[i]);
}

static void justify_disjunction(relevance *r, sat_literal l)
{
    const sat_literals *inputs = &r->circuit->gates.items[l].inputs;
    sat_literal chosen = SAT_NONE;
    for (size_t i = 0; i < inputs->count; i++) {
        if (relevance_standing(r, inputs->items[i]) != STANDING_IDLE)
            return;
        if (chosen == SAT_NONE && sat_value(&r->circuit->sat, inputs->items[i]) > 0)
            chosen = inputs->items[i];
    }
    if (chosen != SAT_NONE) {
        relevance_need(r, chosen);
        return;
    }
    r->standings.items[l] = STANDING_OPEN;
    vector_push(&r->opened, l);
    enqueue_inputs(r, l);
}

/* Returns false on a conflict. */
static bool justify(elim_env *env, relevance *r, sat_literal l)
{
    const gate *g = &r->circuit->gates.items[l];
    env_spend(env, (g->inputs.count + 7) / 8);
    if (g->kind == GATE_ATOM) {
        vector_push(&r->atoms, g->formula);
        return circuit_exclude_neighbours(env, r->circuit, l);
    }
    if (g->kind == GATE_ANY_OF)
        justify_disjunction(r, l);
    for (size_t i = 0; g->kind == GATE_ALL_OF && i < g->inputs.count; i++)
        relevance_need(r, g->inputs.items[i]);
    return true;
}

static void close_choosers(elim_env *env, relevance *r, sat_literal l)
{
    const sat_literals *choosers = &r->circuit->gates.items[l].choosers;
    env_spend(env, choosers->count / 16);
    for (size_t i = 0; i < choosers->count; i++) {
        sat_literal chooser = choosers->items[i];
        if (relevance_standing(r, chooser) != STANDING_OPEN)
            continue;
        r->standings.items[chooser] = STANDING_NEEDED;
        vector_push(&r->closed, chooser);
        relevance_need(r, l);
    }
}

bool relevance_propagate(elim_env *env, relevance *r)
{
    sat *s = &r->circuit->sat;
    while (sat_propagate(env, s)) {
        if (r->needed_done < r->needed.count) {
            if (!justify(env, r, r->needed.items[r->needed_done++]))
                return false;
        } else if (r->trail_done < s->trail.count) {
            close_choosers(env, r, s->trail.items[r->trail_done++]);
        } else {
            return true;
        }
    }
    return false;
}

void relevance_decide(relevance *r, sat_literal l)
{
    vector_push(&r->levels, (relevance_level){r->needed.count, r->opened.count, r->closed.count,
                                              r->skipped.count, r->atoms.count});
    sat_decide(&r->circuit->sat, l);
    relevance_need(r, l);
}

/* Follows the SAT core back to its level, where `settled` literals of the trail are old. */
static void retreat(relevance *r, size_t settled)
{
    size_t level = sat_level(&r->circuit->sat);
    if (level >= r->levels.count)
        return;
    relevance_level mark = r->levels.items[level];
    while (r->needed.count > mark.needed)
        r->standings.items[vector_pop(&r->needed)] = STANDING_IDLE;
    while (r->closed.count > mark.closed) {
        sat_literal l = vector_pop(&r->closed);
        if (relevance_standing(r, l) != STANDING_IDLE)
            r->standings.items[l] = STANDING_OPEN;
    }
    while (r->skipped.count > mark.skipped)
        sat_enqueue(&r->circuit->sat, vector_pop(&r->skipped));
    r->opened.count = mark.opened;
    r->atoms.count = mark.atoms;
    r->levels.count = level;
    r->needed_done = mark.needed;
    r->trail_done = settled;
}

void relevance_learn(elim_env *env, relevance *r)
{
    sat *s = &r->circuit->sat;
    sat_learn(env, s);
    retreat(r, s->trail.count - 1); /* the last one is what the lemma asserts */
}

void relevance_backtrack(relevance *r, size_t level)
{
    sat_backtrack(&r->circuit->sat, level);
    retreat(r, r->circuit->sat.trail.count);
}

static bool is_wanted(elim_env *env, const relevance *r, sat_literal l)
{
    const sat_literals *choosers = &r->circuit->gates.items[l].choosers;
    env_spend(env, (choosers->count + 15) / 16);
    for (size_t i = 0; i < choosers->count; i++)
        if (relevance_standing(r, choosers->items[i]) == STANDING_OPEN)
            return true;
    return false;
}

sat_literal relevance_most_active(elim_env *env, relevance *r)
{
    for (sat_literal l; (l = sat_dequeue(&r->circuit->sat)) != SAT_NONE;) {
        if (is_wanted(env, r, l))
            return l;
        if (is_wanted(env, r, l ^ 1))
            return l ^ 1;
        vector_push(&r->skipped, l);
    }
    return SAT_NONE;
}
