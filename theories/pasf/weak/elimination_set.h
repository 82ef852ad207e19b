/* Elimination sets: finitely many test points of which one satisfies a formula if any x does. The
 * formula is positive, has no ex or all, is linear in x, and has x in no bound and no modulus. */
#ifndef ELIM_THEORIES_PASF_WEAK_ELIMINATION_SET_H
#define ELIM_THEORIES_PASF_WEAK_ELIMINATION_SET_H

#include "theories/pasf/weak/test_point.h"

/* "ex x f" is equivalent to: one of the points succeeds, or "ex x rest" holds. */
typedef struct elimination_set {
    VECTOR(test_point) points;
    const formula *rest; /* nearer to having no x than f is; NULL after a failure */
    bool rest_is_periodic;
    const char *rest_rule, *rest_reason;
} elimination_set;

/* With `witnessed`, the rest implies f, so that every solution found is one of f. Otherwise the
 * rest may stand for solutions that are arbitrarily far out. */
elimination_set elimination_set_for(setting s, const formula *f, const term *x, bool witnessed);

/* For an f that is periodic in x. The rest is false. */
elimination_set elimination_set_periodic(setting s, const formula *f, const term *x);
void elimination_set_clear(elimination_set *set);

/* The position in the block of a variable that occurs in f and has the cheapest elimination set;
 * the block's length if none occurs. */
size_t elimination_set_choose(setting s, const formula *f, const term_list *block);

#endif
