/* A table of candidate atoms and sample points, with the truth of each atom at each point. The
 * candidates are a formula's atoms and their neighbours: other thresholds, other residues. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SHORTENING_SAMPLES_H
#define ELIM_THEORIES_PASF_NUMERIC_SHORTENING_SAMPLES_H

#include "core/logic/solver.h"

enum {
    SAMPLE_WORDS = 64,
    SAMPLE_VARIABLES = 12
};

/* One bit for each point. */
typedef struct point_set {
    uint64_t words[SAMPLE_WORDS];
} point_set;

typedef struct candidate {
    const formula *literals[2]; /* the atom and its negation */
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

typedef struct sample_table {
    term_list variables;
    VECTOR(sample_form) forms;
    VECTOR(candidate) candidates; /* the likeliest first */
    size_t own_count;             /* so many are the formula's own */
    uint64_t *truths;             /* see samples_word */
    uint32_t *popularity;         /* by literal: at how many points it holds */
    VECTOR(sample_point) counterexamples;
    map form_index;
    map literal_index; /* to twice the candidate's index, plus one for its negation */
    map signatures;
    size_t count, words; /* of points, and of the words that they fill */
    uint64_t random;
} sample_table;

/* That word of the set of points where the literal holds. The searches run through all candidates
 * for one word, so those lie side by side. */
static inline uint64_t samples_word(const sample_table *s, size_t literal, size_t w)
{
    return s->truths[w * s->candidates.count + literal / 2] ^ (0 - (uint64_t)(literal % 2));
}

/* A table for a positive formula of normal atoms without floor terms, with points along its edges.
 * False, which is no failure, if it has too many atoms or variables, or too large numbers. Clear
 * the table either way. */
bool samples_init(elim_env *env, sample_table *s, const formula *f);
void samples_clear(sample_table *s);

/* Adds the model's point and some near it. False if the table is full or the point too far out. */
bool samples_add_model(elim_env *env, sample_table *s, model *m);

/* Tries that many points along edges and near earlier counterexamples, and adds those at which the
 * context holds and the two formulas differ. Tells whether there was one. */
bool samples_hunt(elim_env *env, sample_table *s, const formula *guess, const formula *f,
                  const formula *context, size_t tries);

/* Where a positive formula of candidates holds. */
void samples_evaluate(elim_env *env, const sample_table *s, const formula *f, point_set *truth);

#endif
