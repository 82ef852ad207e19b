/* Saturated systems and their tables of signs.
 *
 * The members are polynomials in x over the field of fractions of the parameters. A system is
 * saturated if it holds the derivative of each member that has x, and the remainder of each by
 * every other one that has x and no higher degree. */
#ifndef ELIM_THEORIES_OFSF_TARSKI_SYSTEM_H
#define ELIM_THEORIES_OFSF_TARSKI_SYSTEM_H

#include "theories/ofsf/tarski/cases.h"

#define TARSKI_MAX_MEMBERS 200  /* that have x; the constants are at most the square of this */
#define TARSKI_MAX_SUMMANDS 300 /* in one member */

typedef struct member {
    fraction value; /* its denominator is free of x, and its leading coefficient is not 0 */
    size_t degree;  /* 0 for a constant, also for 0 */
    size_t rank;    /* among the members that have x, in the order of their entry */
    int sign;       /* of the leading coefficient, once tarski_system_find_signs has succeeded */
} member;

typedef VECTOR(size_t) index_list;

/* Start with the first three fields. The functions return false after a failure, and where a sign
 * is open in the case. */
typedef struct tarski_system {
    elim_env *env;
    const term *x;
    sign_case *signs; /* NULL: no leading coefficient vanishes */

    VECTOR(member) members;
    map known;            /* a member's value -> its index */
    index_list varying;   /* the members that have x, by rank */
    uint32_t *remainders; /* the member for each pair of ranks */
    index_list order;     /* after saturation: 0 first, then by degree */
} tarski_system;

/* Enters p without the coefficients that vanish in the case, and tells which member it is. */
bool tarski_system_add(tarski_system *system, fraction p, size_t *index);
bool tarski_system_saturate(tarski_system *system);
bool tarski_system_find_signs(tarski_system *system);
size_t tarski_system_remainder(const tarski_system *system, size_t dividend, size_t divisor);
const char *tarski_system_text(const tarski_system *system); /* for explained steps */
void tarski_system_clear(tarski_system *system);

/* The columns are minus infinity, the roots of the members from left to right, and plus infinity.
 */
typedef struct sign_column {
    signed char *signs; /* for each member */
    size_t root_of;     /* a member that has x and vanishes here; unused at the two ends */
} sign_column;

typedef VECTOR(sign_column) tarski_table;

/* For a saturated system with its signs. In an empty case the table means nothing. */
bool tarski_table_build(const tarski_system *system, tarski_table *table);
const char *tarski_table_heading(elim_env *env, const tarski_table *table, size_t column);
const char *tarski_table_sign_text(int sign);
const char *tarski_table_text(const tarski_system *system, const tarski_table *table,
                              const index_list *rows); /* these members' rows, for a step */
void tarski_table_clear(tarski_table *table);

#endif
