/* Where a step of the elimination by test points takes place: what is switched on, and what is
 * known there. A setting is passed by value, so that knowledge ends with its branch. */
#ifndef ELIM_THEORIES_PASF_WEAK_SETTING_H
#define ELIM_THEORIES_PASF_WEAK_SETTING_H

#include "core/logic/theory.h"
#include "theories/pasf/weak/techniques.h"

typedef struct setting {
    elim_env *env;
    const theory *theory;
    techniques use;
    const map *reserved;  /* terms that a new variable must not be */
    const formula *known; /* a conjunction of atoms that hold, without quantified variables */
} setting;

/* The setting in which the atoms among f's conjuncts are known too. */
setting setting_assume(setting s, const formula *f);

/* f simplified by what is known, without explained steps. setting_tidy only evaluates ground atoms
 * if intermediate results are not to be simplified. */
const formula *setting_simplify(setting s, const formula *f);
const formula *setting_tidy(setting s, const formula *f);

/* The signs that p may have, as an order relation. */
relation setting_signs(setting s, const poly *p);

/* A polynomial that is at least |p|. */
const poly *setting_size_bound(setting s, const poly *p);

/* A variable k1, k2, ... that is not reserved, not known of, and not in `taken`, to which it is
 * added. */
const term *setting_new_variable(setting s, map *taken);

#endif
