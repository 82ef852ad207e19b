/* The table of examples, and the loop of guesses and counterexamples. */
#include "core/logic/learner.h"

#include "core/logic/minimiser/tuning.def"

bool table_add_candidate(sample_table *t, const formula *atom, const formula *negation)
{
    if (map_has(&t->index, atom))
        return false;
    const formula *pair[] = {atom, negation};
    for (size_t i = 0; i < 2; i++) {
        map_enter(&t->index, pair[i])->number = t->literals.count;
        vector_push(&t->literals, pair[i]);
    }
    return true;
}

void table_add_point(sample_table *t, const bool *truths)
{
    size_t candidates = t->literals.count / 2, place = t->count++ % 64;
    for (size_t i = 0; place == 0 && i < candidates; i++)
        vector_push(&t->truths, 0);
    for (size_t side = 0; place == 0 && side < 2; side++)
        vector_push(&t->sides[side], 0);
    for (size_t i = 0, first = t->truths.count - candidates; i < candidates; i++)
        t->truths.items[first + i] |= (uint64_t)truths[i] << place;
}

void table_add_polynomials(elim_env *env, sample_table *t, const poly_list *polys)
{
    static const relation signs[] = {RELATION_EQ, RELATION_GT, RELATION_LT};
    for (size_t j = 0; j < 3 * polys->count; j++) {
        const formula *atom = formula_atom(env, signs[j % 3], polys->items[j / 3]);
        table_add_candidate(t, atom, formula_opposite(env, atom));
    }
}

void table_add_signs(sample_table *t, const signed char *signs)
{
    bool *truths = memory_new(t->literals.count / 2 + 1, sizeof *truths);
    for (size_t j = 0; j < t->literals.count / 6; j++)
        truths[3 * j + (signs[j] < 0 ? 2 : signs[j] > 0)] = true;
    table_add_point(t, truths);
    free(truths);
}

void table_label(sample_table *t, size_t point, bool side)
{
    t->sides[side].items[point / 64] |= UINT64_C(1) << point % 64;
    t->sides[!side].items[point / 64] &= ~(UINT64_C(1) << point % 64);
}

void table_label_all(elim_env *env, sample_table *t, const formula *f, const formula *context)
{
    uint64_t *relevant = t->sides[false].items, *truth = t->sides[true].items;
    table_evaluate(env, t, context, relevant);
    table_evaluate(env, t, f, truth);
    if (t->count % 64)
        relevant[t->count / 64] &= (UINT64_C(1) << t->count % 64) - 1;
    for (size_t w = 0; w < t->sides[true].count; w++) {
        truth[w] &= relevant[w];
        relevant[w] &= ~truth[w];
    }
}

void table_clear(sample_table *t)
{
    vector_clear(&t->literals);
    map_clear(&t->index);
    vector_clear(&t->truths);
    vector_clear(&t->sides[false]);
    vector_clear(&t->sides[true]);
    t->count = 0;
}

void table_evaluate(elim_env *env, const sample_table *t, const formula *f, uint64_t *truth)
{
    size_t words = t->sides[true].count;
    if (f->kind == FORMULA_ATOM) {
        size_t literal = map_find(&t->index, f)->number;
        for (size_t w = 0; w < words; w++)
            truth[w] = table_word(t, literal, w);
        return;
    }
    bool meets = f->kind == FORMULA_AND || f->kind == FORMULA_TRUE;
    uint64_t *part = memory_new(words + 1, sizeof *part);
    for (size_t w = 0; w < words; w++)
        truth[w] = meets ? UINT64_MAX : 0;
    for (size_t i = 0; i < f->count && !env_should_stop(env); i++) {
        table_evaluate(env, t, f->parts[i], part);
        for (size_t w = 0; w < words; w++)
            truth[w] = meets ? truth[w] & part[w] : truth[w] | part[w];
    }
    free(part);
}

/* A fresh guess tends to be shorter, but a mended one is right sooner. */
bool learner_restarts(const elim_env *env, const learner *self)
{
    return self->best || self->refutations < tuned(env, learner_restarts);
}

static bool improves(const learner *self, const formula *f)
{
    if (self->best && self->teacher->is_shorter)
        return self->teacher->is_shorter(f, self->best);
    return formula_shorter(self->best, f) != self->best;
}

const formula *learner_run(elim_env *env, learner *self, uint64_t fresh_steps)
{
    while (!env_should_stop(env)) {
        if (self->is_unchecked) {
            verdict found = self->teacher->check(env, self);
            if (env_failed(env) || (found != VERDICT_SAT && found != VERDICT_UNSAT))
                break;
            self->is_unchecked = false;
            if (found == VERDICT_UNSAT)
                return self->best = self->guess;
            self->refutations++;
        }
        const sample_table *table = self->teacher->examples(env, self);
        if (!table || env_failed(env))
            break;
        const formula *next = self->teacher->propose(env, table, self->guess,
                                                     learner_restarts(env, self) ? fresh_steps : 0);
        if (!next || env_failed(env))
            break;
        self->is_unchecked = improves(self, next);
        if (!self->is_unchecked && self->guess == self->best)
            return self->best;
        self->guess = self->is_unchecked ? next : self->best;
    }
    return NULL;
}
