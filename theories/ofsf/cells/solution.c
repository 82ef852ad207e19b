#include "theories/ofsf/cells/solution.h"

#include "core/algebra/poly_text.h"
#include "theories/ofsf/cells/vocabulary.h"

enum {
    QUICK_EFFORT = 100,
    THOROUGH_EFFORT = 3000,
    RESTARTING_ROUNDS = 12, /* later ones mostly mend the candidate, which settles sooner */
    ATOM_WEIGHT = 150,
    STEPS_PER_ATOM = 200000,
    MOST_SHORTENING = 8000000,
};

solution *solution_new(elim_env *env, const formula *f, const formula *assumption,
                       variable_order order, const term_list *leading, verification verify)
{
    solution *self = memory_new(1, sizeof *self);
    if (!cell_problem_init(env, &self->verifier.problem, f, assumption, order, leading)) {
        free(self);
        return NULL;
    }
    self->verify = verify;
    self->candidate = formula_truth(env, false);
    return self;
}

void solution_free(solution *self)
{
    if (!self)
        return;
    verifier_clear(&self->verifier);
    map_clear(&self->vocabulary);
    free(self);
}

static const formula *refine(elim_env *env, solution *self)
{
    while (!env_should_stop(env)) {
        if (!self->refuted && self->verify(env, &self->verifier, self->candidate))
            return self->candidate;
        if (env_failed(env))
            break;
        self->refuted = true;
        const formula *next =
            vocabulary_describe(env, &self->verifier, &self->vocabulary, self->candidate,
                                self->rounds < RESTARTING_ROUNDS ? QUICK_EFFORT : 0);
        if (next) {
            self->candidate = next;
            self->refuted = false;
            self->rounds++;
        }
    }
    return NULL;
}

const formula *solution_find(elim_env *env, solution *self)
{
    uint64_t before = env->work;
    const formula *found = refine(env, self);
    self->invested += env->work - before;
    return found;
}

static size_t reading_length(const formula *f)
{
    size_t length = f->kind == FORMULA_ATOM ? ATOM_WEIGHT + poly_weight(f->poly) : 0;
    for (size_t i = 0; i < f->count; i++)
        length += reading_length(f->parts[i]);
    return length;
}

bool reads_shorter(const formula *a, const formula *b)
{
    if (a->atom_count / 8 > b->atom_count || b->atom_count / 8 > a->atom_count)
        return a->atom_count < b->atom_count;
    return reading_length(a) < reading_length(b);
}

/* Follows candidates while they are shorter than the best. */
static void undercut(elim_env *env, solution *self, const formula **best)
{
    const formula *candidate = *best;
    while ((*best)->atom_count && !env_should_stop(env)) {
        candidate = vocabulary_describe(env, &self->verifier, &self->vocabulary, candidate,
                                        THOROUGH_EFFORT);
        if (!candidate || !reads_shorter(candidate, *best))
            return;
        if (self->verify(env, &self->verifier, candidate))
            *best = self->candidate = candidate;
    }
}

const formula *solution_shorten(elim_env *env, solution *self, const formula *known, uint64_t steps)
{
    const formula *best = self->candidate;
    env_quota quota = env_quota_begin(env, steps + MIN(self->invested, MOST_SHORTENING));
    bool paused = explain_pause(env);
    needs_join(&self->vocabulary, &self->verifier.boundary);
    vocabulary_add_atoms(env, &self->verifier, &self->vocabulary, best);
    vocabulary_add_products(env, &self->verifier, &self->vocabulary);
    undercut(env, self, &best);
    for (int round = 0; round < 2 && best->atom_count > 1; round++) {
        if (self->verifier.problem.matrix->atom_count < QUICK_EFFORT)
            vocabulary_add_atoms(env, &self->verifier, &self->vocabulary,
                                 self->verifier.problem.matrix);
        if (known && known->atom_count < QUICK_EFFORT)
            vocabulary_add_atoms(env, &self->verifier, &self->vocabulary, known);
        vocabulary_widen(env, &self->verifier, &self->vocabulary);
        vocabulary_add_products(env, &self->verifier, &self->vocabulary);
        undercut(env, self, &best);
    }
    explain_resume(env, paused);
    env_quota_end(env, quota);
    if (env_failed(env))
        return NULL;
    return known && !reads_shorter(best, known) ? known : best;
}

uint64_t solution_budget(const formula *f)
{
    if (f->atom_count >= MOST_SHORTENING / STEPS_PER_ATOM)
        return MOST_SHORTENING;
    return MIN(reading_length(f) * STEPS_PER_ATOM / ATOM_WEIGHT, MOST_SHORTENING);
}

void solution_explain(elim_env *env, const solution *s, const char *rule, const formula *result)
{
    if (!env->explaining)
        return;
    const term_list *variables = &s->verifier.problem.polys.ring.variables;
    text detail = {0};
    for (size_t i = 0; i < variables->count; i++)
        text_printf(&detail, "%s%s", i ? ", " : "lifting in the order ",
                    variables->items[i]->occurs.scratch ? "a new variable"
                                                        : term_text(env, variables->items[i]));
    for (size_t i = 0; i < s->verifier.boundary.count; i++)
        text_printf(&detail, "%s%s", i ? ", " : "\nthe truth changes at roots of ",
                    poly_text(env, s->verifier.boundary.entries[i].key));
    if (s->verifier.problem.free_count)
        text_printf(&detail, "\nsigns that separate the %zu samples, and hold on their cells",
                    s->verifier.samples.count);
    explain(env, rule, result, "%s", text_string(&detail));
    text_clear(&detail);
}
