/* A table of candidate atoms and sample points, with the truth of each atom at each point. The
 * candidates are a formula's atoms and their neighbours: other thresholds, other residues. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SHORTENING_SAMPLES_H
#define ELIM_THEORIES_PASF_NUMERIC_SHORTENING_SAMPLES_H

#include "core/logic/learner.h"

enum {
    SAMPLE_VARIABLES = 12
};

typedef struct candidate {
    relation relation;
    size_t form;
    int64_t constant, modulus;
} candidate;

typedef struct sample_form {
    int64_t coefficients[SAMPLE_VARIABLES];
    int64_t value; /* at the latest point */
} sample_form;

typedef struct sample_point {
    int64_t at[SAMPLE_VARIABLES];
} sample_point;

typedef struct sampler {
    sample_table table;
    term_list variables;
    VECTOR(sample_form) forms;
    VECTOR(candidate) candidates; /* the likeliest first */
    size_t own_count;             /* so many are the formula's own */
    bool *truths;                 /* of the candidates at the latest point */
    VECTOR(sample_point) counterexamples;
    map form_index;
    map signatures;
    uint64_t random;
} sampler;

/* A table for a positive formula of normal atoms without floor terms, with points along its edges.
 * False, which is no failure, if it has too many atoms or variables, or too large numbers. Clear
 * the table either way. */
bool samples_init(elim_env *env, sampler *s, const formula *f);
void samples_clear(sampler *s);

/* Adds the model's point and some near it. False if the table is full or the point too far out. */
bool samples_add_model(elim_env *env, sampler *s, model *m);

/* Tries that many points along edges and near earlier counterexamples, and adds those at which the
 * context holds and the two formulas differ. Tells whether there was one. */
bool samples_probe(elim_env *env, sampler *s, const formula *guess, const formula *f,
                   const formula *context, size_t tries);

#endif
