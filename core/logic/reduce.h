/* Solved forms over an ordered set: what the orders and the reals share. */
#ifndef ELIM_CORE_LOGIC_REDUCE_H
#define ELIM_CORE_LOGIC_REDUCE_H

#include "core/logic/theory.h"

/* A theory's `reduce`, where the atoms are linear and the order is dense and has no ends; and where
 * two elements need not have another between or beyond them. */
const formula *reduce_linear(elim_env *env, const theory *t, const formula *f,
                             const term_list *unknowns, const formula *assumption);
const formula *reduce_linear_with_gaps(elim_env *env, const theory *t, const formula *f,
                                       const term_list *unknowns, const formula *assumption);

/* The rest is for a theory with more than linear atoms. */
typedef struct reduction reduction;

struct reduction {
    const theory *theory;
    const formula *formula;
    const term_list *unknowns;
    const formula *assumption; /* on the parameters */
    bool has_gaps;

    /* Solves a simplified formula without quantifiers in which all the unknowns, one or more,
     * occur. The assumption mentions none of them, and only variables of the formula. */
    const formula *(*solve)(elim_env *env, const reduction *self);
};

/* Eliminates the quantifiers, and has each independent part solved. */
const formula *reduce(elim_env *env, const reduction *r);

/* A `solve` for a formula whose irreducible factors are linear in the last unknown. It finds the
 * bounds of that one by cases, and hands the condition of each case to `reduce`. */
bool reduce_has_linear_factors(elim_env *env, const reduction *r);
const formula *reduce_last_unknown(elim_env *env, const reduction *r);

/* A line is cut into cells by ascending points, the sections: section i is cell 2*i + 1, and the
 * even cells are the sectors between them. A limit compares a point of the line with a section. */
typedef struct line_limit {
    relation relation; /* RELATION_ALWAYS for the whole line */
    size_t section;
    size_t cell; /* one in the interval */
    bool is_last;
} line_limit;

typedef VECTOR(line_limit) line_limit_list;

/* The label of a cell that may be taken to be in any set, or in none. */
extern const char line_indifferent[1];

/* Appends, from left to right, the largest intervals whose cells have one label other than NULL.
 * The limits of each are an equation; or a lower bound, an upper bound, and points that it lacks.
 */
void line_intervals(const void *const *labels, size_t cells, line_limit_list *limits);

#endif
