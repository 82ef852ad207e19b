/* The reals and the integers each do their part of the work on a masked formula: there a floor term
 * is a parameter, and an atom that the theory cannot read is b > 0 for a parameter b. */
#ifndef ELIM_THEORIES_MIXED_MASK_H
#define ELIM_THEORIES_MIXED_MASK_H

#include "theories/mixed/floors.h"

theory mask_reals(void);
theory mask_integers(void);

/* Set the first two fields, and leave the others zero. */
typedef struct mask {
    const theory *theory;
    bool for_integers;
    map hidden;   /* floor term -> its parameter, as a polynomial */
    map floors;   /* and back */
    map literals; /* foreign atom -> its masked atom */
    map flags;    /* b -> the foreign atom */
} mask;

const formula *mask_hide(elim_env *env, mask *m, const formula *f);

/* What is known of the parameters that stand for floors: a ceiling is its floor, or one more. */
const formula *mask_facts(elim_env *env, const mask *m);

/* The way back; solved atoms stay solved. A value that depends on a masked atom is refused. */
const formula *mask_show(elim_env *env, const mask *m, const formula *f);
fraction mask_show_value(elim_env *env, const mask *m, fraction witness);

void mask_clear(mask *m);

/* An equivalent of f in which each atom that mentions one of the integer variables has integer
 * values, as in k >= ceiling(x) for k >= x. No floor term may mention them. If one of them is
 * multiplied by a real, this is refused. */
const formula *mask_separate(elim_env *env, const theory *t, const term_list *integers,
                             const formula *f);

#endif
