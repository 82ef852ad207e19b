/* The truth of a formula at a sample, as far as its coordinates decide it, with an implicant: cheap
 * atoms and quantified parts that suffice for that truth (Kremer and Nalbach 2022). */
#ifndef ELIM_THEORIES_OFSF_CELLS_IMPLICANT_H
#define ELIM_THEORIES_OFSF_CELLS_IMPLICANT_H

#include "core/logic/formula.h"
#include "theories/ofsf/cells/projector.h"

typedef enum truth {
    TRUTH_FALSE,
    TRUTH_TRUE,
    TRUTH_OPEN,
} truth;

/* A truth value at a point, and the polynomials that characterize it. Let S be a connected analytic
 * submanifold through the point on which the needs of sign and valuation are met. The truth holds
 * above each point of S at which no need of the kind INVARIANT_NONZERO vanishes; if it is `closed`
 * there are no such needs, and it holds above the closure of S too. */
typedef struct characterization {
    truth truth;
    bool closed;
    bool refutes; /* in a verifier: the candidate is wrong somewhere above each of those points */
    bool bare;    /* only the truth was asked for, and the needs are missing */
    map needs;
    map atoms; /* the implicant: the atoms that it rests on */
} characterization;

void characterization_clear(characterization *found);
void characterization_join(characterization *found,
                           const characterization *more); /* takes on its reasons */

/* The truth of a positive quantifier-free f. If it is decided and `reasons` is not NULL, the
 * implicant is added there. */
truth evaluate_at(elim_env *env, projector *polys, real_point *point, const formula *f,
                  characterization *reasons);

/* A sample, with the quantified formulas that were decided there. The variable of each has the
 * level after the sample's. */
typedef struct sample_frame {
    real_point *point;
    struct sample_frame *base;      /* NULL at the first */
    struct line_covering *siblings; /* the covering in which it is a sample, or NULL */
    map decided;                    /* formula -> characterization */
} sample_frame;

/* A set of truths, as a bit mask. */
typedef unsigned truth_set;

#define TRUTHS_OF(value) (1U << (value))
#define BOTH_TRUTHS (TRUTHS_OF(TRUTH_FALSE) | TRUTHS_OF(TRUTH_TRUE))

/* A quantified part that has to be decided next, and the truths for which a characterization of it
 * will be used, unless other parts make it needless. */
typedef struct open_part {
    const formula *part;
    truth_set wanted;
} open_part;

/* The same for an f with quantifiers, whose truth is characterized only if it is `wanted`. Unless
 * `side` is 0, it speaks of all large enough (1) or small enough (-1) values of the next variable.
 * If the truth is open, *next says how to go on. */
characterization evaluate_in_frame(elim_env *env, projector *polys, const sample_frame *frame,
                                   int side, const formula *f, truth_set wanted, open_part *next);

#endif
