#include "theories/ofsf/cells/solution.h"
#include "theories/ofsf/cells/tuning.def"

#include "core/algebra/poly_text.h"
#include "theories/ofsf/cells/vocabulary.h"

#define ATOM_WEIGHT 150 /* on the scale of poly_weight */

static const sample_table *examples(elim_env *env, learner *base)
{
    solution *self = (solution *)base;
    vocabulary_tabulate(env, &self->verifier, &self->vocabulary, base->guess,
                        !learner_restarts(env, base), &self->table);
    return &self->table;
}

static verdict check(elim_env *env, learner *base)
{
    solution *self = (solution *)base;
    return self->verify(env, &self->verifier, base->guess) ? VERDICT_UNSAT : VERDICT_SAT;
}

static const teacher by_cells = {examples, check, separate, reads_shorter};

solution *solution_new(elim_env *env, const formula *f, const formula *assumption,
                       variable_order order, const term_list *leading, verification verify)
{
    solution *self = memory_new(1, sizeof *self);
    if (!cell_problem_init(env, &self->verifier.problem, f, assumption, order, leading)) {
        free(self);
        return NULL;
    }
    self->verify = verify;
    self->learner = (learner){&by_cells, formula_truth(env, false), .is_unchecked = true};
    return self;
}

void solution_free(solution *self)
{
    if (!self)
        return;
    verifier_clear(&self->verifier);
    map_clear(&self->vocabulary);
    table_clear(&self->table);
    free(self);
}

const formula *solution_find(elim_env *env, solution *self)
{
    uint64_t before = env->work;
    if (!self->candidate)
        self->candidate = learner_run(env, &self->learner, tuned(env, solution_finding_effort));
    self->rounds = self->learner.refutations;
    self->invested += env->work - before;
    return self->candidate;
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

static void undercut(elim_env *env, solution *self)
{
    vocabulary_add_products(env, &self->verifier, &self->vocabulary);
    for (const formula *old = NULL; self->learner.best != old && self->learner.best->atom_count;) {
        old = self->learner.best;
        learner_run(env, &self->learner, tuned(env, solution_shortening_effort));
    }
}

const formula *solution_shorten(elim_env *env, solution *self, const formula *known, uint64_t steps)
{
    env_quota quota =
        env_quota_begin(env, steps + MIN(self->invested, tuned(env, solution_most_steps)));
    bool paused = explain_pause(env);
    needs_join(&self->vocabulary, &self->verifier.boundary);
    vocabulary_add_atoms(env, &self->verifier, &self->vocabulary, self->learner.best);
    undercut(env, self);
    for (int round = 0; round < 2 && self->learner.best->atom_count > 1; round++) {
        if (self->verifier.problem.matrix->atom_count < tuned(env, solution_borrowed_atoms))
            vocabulary_add_atoms(env, &self->verifier, &self->vocabulary,
                                 self->verifier.problem.matrix);
        if (known && known->atom_count < tuned(env, solution_borrowed_atoms))
            vocabulary_add_atoms(env, &self->verifier, &self->vocabulary, known);
        vocabulary_widen(env, &self->verifier, &self->vocabulary);
        undercut(env, self);
    }
    explain_resume(env, paused);
    env_quota_end(env, quota);
    if (env_failed(env))
        return NULL;
    const formula *best = self->learner.best;
    return known && !reads_shorter(best, known) ? known : best;
}

uint64_t solution_steps(const elim_env *env, const formula *f)
{
    uint64_t most = tuned(env, solution_most_steps), each = tuned(env, solution_steps_per_atom);
    return f->atom_count >= most / each ? most : MIN(reading_length(f) * each / ATOM_WEIGHT, most);
}

void solution_explain(elim_env *env, const solution *s, const char *rule, const formula *result)
{
    if (!trace_begin(env))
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
    trace_end(env);
}
