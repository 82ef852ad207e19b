/* What SMT-LIB terms denote: formulas, and numbers by cases. Cases keep "ite" out of the atoms;
 * where they would multiply, the number gets a variable of its own. That variable is bound together
 * with the innermost variable that it depends on, so it adds no alternation.
 *
 * A function given NULL returns NULL. Meanings belong to the workshop that made them. */
#ifndef ELIM_CORE_SYNTAX_SMTLIB_MEANING_H
#define ELIM_CORE_SYNTAX_SMTLIB_MEANING_H

#include "core/logic/formula.h"

typedef enum smt_sort {
    SORT_BOOL,
    SORT_INT,
    SORT_REAL,
} smt_sort;

const char *smt_sort_name(smt_sort sort);

typedef struct smt_case {
    const formula *guard;
    fraction value; /* its denominator is a number */
} smt_case;

typedef struct meaning {
    smt_sort sort;
    size_t level;           /* no variable in it is bound deeper than this */
    const formula *formula; /* of sort Bool; a Boolean variable is an atom RELATION_HOLDS */
    size_t count;           /* of another sort: exactly one of the guards holds */
    smt_case cases[];
} meaning;

/* A quantifier that is being read; level 0 stands for the declared constants. */
typedef struct smt_binder {
    term_list helpers;
    formula_list definitions; /* these fix the helpers */
    map remembered;           /* a formula as a key -> meaning */
} smt_binder;

typedef enum arithmetic {
    ARITHMETIC_ADD,
    ARITHMETIC_SUBTRACT,
    ARITHMETIC_MULTIPLY,
    ARITHMETIC_DIVIDE,
    ARITHMETIC_DIV, /* of a real by 1, this is the floor */
    ARITHMETIC_MOD,
    ARITHMETIC_POWER, /* only for meaning_power */
} arithmetic;

/* SMT-LIB leaves division by 0 open, and z3 a power such as (-1)^(1/2), but each is a function of
 * the left operand. */
typedef struct smt_open_value {
    arithmetic operation;
    fraction left, right;      /* the operands */
    const formula *is_regular; /* where the value is not open */
    const poly *result;
} smt_open_value;

typedef struct workshop {
    elim_env *env;
    VECTOR(meaning *) made;
    VECTOR(smt_binder) binders;
    VECTOR(smt_open_value) open_values;
    bool has_integers, has_reals; /* variables of these sorts have been met */
    map sorts;                    /* variable, or helper that is an integer -> its smt_sort */
    bool has_helpers;
    bool names_floors; /* div and mod get helpers, one for all their occurrences */
    bool only_checks;  /* only sorts matter, so nothing is beyond our means */
} workshop;

void workshop_init(workshop *w, elim_env *env);
void workshop_clear(workshop *w);

/* Closing gives the quantified formula, with the binder's helpers in its block. */
void workshop_open_binder(workshop *w);
const formula *workshop_close_binder(workshop *w, formula_kind kind, const formula *body);

/* A formula that is the same for equal meanings, and the memory that goes with such keys. */
const formula *meaning_key(workshop *w, const meaning *m);
const meaning *workshop_recall(const workshop *w, const formula *key);
void workshop_remember(workshop *w, const formula *key, size_t level, const meaning *m);

const meaning *meaning_formula(workshop *w, const formula *f, size_t level);
const meaning *meaning_number(workshop *w, smt_sort sort, fraction value, size_t level);
const meaning *meaning_variable(workshop *w, smt_sort sort, const term *x, size_t level);
const meaning *meaning_as(workshop *w, smt_sort sort, const meaning *number);

/* The same number, with a helper in place of its cases. */
const meaning *meaning_in_one_case(workshop *w, const meaning *m);

/* If so many summands choose among numbers that their sum needs helpers anyway, each gets its own.
 * Then the sum is one linear constraint. */
void meaning_name_counts(workshop *w, const meaning **summands, size_t count);

const meaning *meaning_compute(workshop *w, arithmetic operation, const meaning *a,
                               const meaning *b);
const meaning *meaning_compare(workshop *w, relation r, const meaning *a, const meaning *b);
const meaning *meaning_choose(workshop *w, const meaning *condition, const meaning *yes,
                              const meaning *no);

/* The exponent must be a rational number. */
const meaning *meaning_power(workshop *w, const meaning *base, const meaning *exponent);

/* The real root of p, a polynomial in x alone, that has this position from 1. */
const meaning *meaning_root(workshop *w, const poly *p, const term *x, size_t position);

/* Whether the number is an integer multiple of the constant. */
const meaning *meaning_divisible(workshop *w, const meaning *number, const poly *divisor);

#endif
