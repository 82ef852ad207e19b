/* Learning a short formula from examples, by counterexample-guided inductive synthesis
 * (Solar-Lezama et al. 2006). The shortest formula found that separates the true sample points from
 * the false ones is put to a teacher, which proves it right or adds points against it. So a result
 * is always a proved one, and it is free of the shape of any given formula.
 *
 * A theory is the teacher: it supplies the candidate atoms, the points and the check. */
#ifndef ELIM_CORE_LOGIC_LEARNER_H
#define ELIM_CORE_LOGIC_LEARNER_H

#include "core/logic/solver.h"

/* One bit for each point. */
typedef VECTOR(uint64_t) point_set;

/* The truth of candidate atoms at labelled points: "sample_table t = {0};". */
typedef struct sample_table {
    formula_list literals; /* each candidate and then its negation, the simplest first */
    map index;             /* literal -> its place there */
    point_set truths;      /* see table_word */
    point_set sides[2];    /* the points where a formula must be false, and where true */
    size_t count;          /* of points */
} sample_table;

/* Before the first point. False if the table has the atom. */
bool table_add_candidate(sample_table *t, const formula *atom, const formula *negation);

/* Adds a point on neither side, with the truth of each candidate there. */
void table_add_point(sample_table *t, const bool *truths);

/* The same for a table of signs, in which each polynomial is three candidates. */
void table_add_polynomials(elim_env *env, sample_table *t, const poly_list *polys);
void table_add_signs(sample_table *t, const signed char *signs);

/* Puts a point on this side, and takes it from the other. */
void table_label(sample_table *t, size_t point, bool side);

/* Labels by the truth of f all points where the context holds; both are positive, in candidates. */
void table_label_all(elim_env *env, sample_table *t, const formula *f, const formula *context);

void table_clear(sample_table *t);

/* Word w of the set of points where the literal holds. A search runs through all candidates for one
 * word, so those lie side by side. */
static inline uint64_t table_word(const sample_table *t, size_t literal, size_t w)
{
    return t->truths.items[w * (t->literals.count / 2) + literal / 2] ^
           (0 - (uint64_t)(literal % 2));
}

/* Sets the words of `truth` to the points where a positive formula of candidates holds. */
void table_evaluate(elim_env *env, const sample_table *t, const formula *f, uint64_t *truth);

/* A search for a short formula that is true on one side of the table and false on the other. It
 * mends `previous`, a positive formula of candidates, and spends about `fresh_steps` steps on a
 * fresh start. NULL, which is no failure, if it finds none. */
typedef const formula *(*separator)(elim_env *env, const sample_table *t, const formula *previous,
                                    uint64_t fresh_steps);

/* A formula of any shape. */
const formula *separate(elim_env *env, const sample_table *t, const formula *previous,
                        uint64_t fresh_steps);

/* A conjunction of candidates, not of their negations, that is false on all of the false side, and
 * true on much of the other. */
const formula *separate_by_cube(elim_env *env, const sample_table *t, const formula *previous,
                                uint64_t fresh_steps);

/* f with patches for the points that it gets wrong, or NULL. This is far cheaper than a search. */
const formula *separate_mend(elim_env *env, const sample_table *t, const formula *f);

typedef struct learner learner;

typedef struct teacher {
    /* The table of all points so far, which has the atoms of the guess; NULL to give up. */
    const sample_table *(*examples)(elim_env *env, learner *self);

    /* VERDICT_UNSAT if the guess is right, VERDICT_SAT if points against it were added, and any
     * other to give up. It may mend a wrong guess, to find more of them. */
    verdict (*check)(elim_env *env, learner *self);

    separator propose;

    /* Whether a is better than b. NULL: it has fewer atoms. */
    bool (*is_shorter)(const formula *a, const formula *b);
} teacher;

/* The first member of a teacher's own struct. */
struct learner {
    const teacher *teacher;
    const formula *guess; /* never NULL */
    const formula *best;  /* the shortest that is known to be right, or NULL */
    bool is_unchecked;    /* the guess is still to be checked */
    size_t refutations;
};

/* A right formula that is shorter than the best, and becomes the best; the best itself if the
 * points suggest no shorter one; NULL after a failure, or if the teacher gives up. After
 * FAILURE_QUOTA it can be called again. */
const formula *learner_run(elim_env *env, learner *self, uint64_t fresh_steps);

/* Whether the next guess may start afresh. Otherwise it is the last one, mended. */
bool learner_restarts(const elim_env *env, const learner *self);

#endif
