/* The integers that a conjunction of atoms on one subject allows: an interval within one residue
 * class, less some points and some finer classes. */
#ifndef ELIM_THEORIES_PASF_SIMPLIFIER_VALUE_SET_H
#define ELIM_THEORIES_PASF_SIMPLIFIER_VALUE_SET_H

#include "theories/pasf/simplifier/interval.h"

/* The n with n = residue (mod modulus). The modulus 0 makes it one point. */
typedef struct residue_class {
    fmpz residue, modulus;
    bool known; /* it follows from the facts alone */
} residue_class;

typedef VECTOR(residue_class) class_list;

typedef struct value_set {
    interval range;
    residue_class within;
    class_list holes;    /* points */
    class_list excluded; /* classes with a positive modulus */
    bool empty;
} value_set;

void value_set_init(value_set *set); /* to all integers */
void value_set_clear(value_set *set);

/* Intersects with a normal atom. One with a parametric modulus is ignored. */
void value_set_add(value_set *set, const formula *atom, bool known);

/* Merges and drops classes, and moves the ends inward to members. Sets `empty` where that shows. */
void value_set_settle(elim_env *env, value_set *set);

/* Whether n lies in the range and the classes allow it; holes are not looked at. */
bool value_set_spans(const value_set *set, const fmpz_t n);

/* The least d such that, within a class modulo `given`, being in one modulo `modulus` is a matter
 * of the residue modulo d. */
void modulus_beyond(fmpz_t d, const fmpz_t modulus, const fmpz_t given);

#endif
