#include "theories/pasf/numeric/shortening/learn.h"

#include "core/logic/prover.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/constraints/point.h"
#include "theories/pasf/numeric/shortening/samples.h"
#include "theories/pasf/numeric/shortening/tuning.def"

typedef struct integer_teacher {
    learner learner;
    const formula *context;
    const formula *compact; /* an equivalent that may have floor terms, or NULL */
    sampler samples;
    prover *judge;
} integer_teacher;

/* In a positive formula, this weakens. */
static const formula *own_or_true(elim_env *env, const formula *atom, void *context)
{
    for (size_t i = 0; i < linear_term_count(atom->poly); i++)
        if (!map_has(context, linear_term(atom->poly, i)))
            return formula_truth(env, true);
    return atom;
}

/* What the context says of f's variables alone. */
static const formula *relevant_context(elim_env *env, const theory *t, const formula *f,
                                       const formula *context)
{
    map terms = {0};
    formula_gather_all(&terms, f);
    context = formula_map_atoms(env, context, own_or_true, &terms);
    map_clear(&terms);
    return context ? simplify(env, t, context, NULL) : NULL;
}

static const sample_table *examples(elim_env *env, learner *self)
{
    integer_teacher *t = (integer_teacher *)self;
    table_label_all(env, &t->samples.table, self->best, t->context);
    return &t->samples.table;
}

/* A counterexample from the prover shows where to look for more, which evaluation finds cheaply. */
static verdict check(elim_env *env, learner *self)
{
    integer_teacher *t = (integer_teacher *)self;
    bool is_bulky = t->compact &&
                    self->best->atom_count > tuned(env, pasf_floor_weight) * t->compact->atom_count;
    const formula *pair[] = {is_bulky ? t->compact : self->best, self->guess};
    verdict result = VERDICT_UNSAT;
    for (size_t k = 0; k < 2; k++) {
        verdict found = prover_refute(env, t->judge, pair[k], pair[1 - k]);
        if (found == VERDICT_FAILED)
            return found;
        if (found == VERDICT_UNSAT)
            continue;
        model *m = prover_model(env, t->judge);
        bool added = m && samples_add_model(env, &t->samples, m);
        result = added || result == VERDICT_SAT ? VERDICT_SAT : VERDICT_OPEN;
    }
    if (result != VERDICT_SAT)
        return result;
    if (self->guess->atom_count > tuned(env, pasf_longest_guess))
        return VERDICT_OPEN;
    size_t tries = MIN(20 * self->best->atom_count, tuned(env, pasf_probes));
    for (size_t round = 0; round < tuned(env, pasf_probe_rounds); round++) {
        if (!samples_probe(env, &t->samples, self->guess, self->best, t->context, tries) &&
            round > 0)
            break;
        const formula *mended = separate_mend(env, examples(env, self), self->guess);
        if (!mended)
            return VERDICT_OPEN;
        self->guess = mended;
    }
    return VERDICT_SAT;
}

const formula *learn_shorter(elim_env *env, const theory *t, const formula *f,
                             const formula *compact, const formula *context, uint64_t steps,
                             bool *settled)
{
    static const teacher of_integers = {examples, check, .propose = separate};
    env_quota quota = env_quota_begin(env, steps);
    integer_teacher own = {{&of_integers, .guess = f, .best = f},
                           relevant_context(env, t, f, context),
                           .compact = compact};
    const formula *both = formula_binary(env, FORMULA_AND, f, own.context);
    if (both && samples_init(env, &own.samples, both))
        own.judge = prover_new(env, t, both);
    *settled = own.judge && prover_assert(env, own.judge, own.context) &&
               learner_run(env, &own.learner, 1);
    prover_free(own.judge);
    samples_clear(&own.samples);
    env_quota_end(env, quota);
    return env_failed(env) ? NULL : simplify(env, t, own.learner.best, context);
}
