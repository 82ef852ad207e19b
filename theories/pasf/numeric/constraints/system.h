/* A conjunction of linear constraints over the integers as a dense matrix, with the changes of
 * coordinates that remove equations and congruences.
 *
 * Column 0 holds the constants. Each other column is an unknown, which may be transformed and
 * removed, or a parameter, which stands for a term and stays. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_CONSTRAINTS_SYSTEM_H
#define ELIM_THEORIES_PASF_NUMERIC_CONSTRAINTS_SYSTEM_H

#include "theories/pasf/numeric/constraints/point.h"

enum {
    REASON_WORDS = 4
};

/* The atoms that a row follows from: atom i is bit i modulo 64 * REASON_WORDS. */
typedef struct reasons {
    uint64_t words[REASON_WORDS];
    uint64_t cases; /* the case distinctions, by their depth; the last bit is for all deeper ones */
} reasons;

void reasons_join(reasons *sum, const reasons *part);
bool reasons_have(const reasons *set, size_t atom);

/* "entries[0] + entries[1] x1 + ... KIND 0", where the kind is GE, EQ, NE, CONG or NCONG. */
typedef struct row {
    relation kind;
    fmpz modulus; /* of a congruence; of an image, its denominator */
    fmpz *entries;
    reasons why;
} row;

typedef VECTOR(row) row_list;

typedef struct linear_system {
    term_list columns; /* the parameter, or NULL for an unknown and for column 0 */
    row_list rows;
    term_list originals; /* what the unknowns stood for at first */
    row_list images;     /* the value of each of those in the present columns */
    fmpz *point;         /* NULL, or a solution that follows the changes; entry 0 is 1 */
    reasons conflict;
} linear_system;

/* The unknowns are the variables and the floor terms that hold one; with NULL, all terms. Unknown
 * floor terms get their two defining rows. */
void system_init(linear_system *s, const formula_list *atoms, const term_list *variables);
void system_copy(linear_system *copy, const linear_system *s);
void system_clear(linear_system *s);

/* Starts to track this solution, before any change. */
void system_track(linear_system *s, const integer_point *point);

/* Tracks no solution any more, and has this row as its only image. */
void system_watch_only(linear_system *s, const fmpz *entries);

static inline size_t system_width(const linear_system *s)
{
    return s->columns.count;
}

static inline bool system_is_unknown(const linear_system *s, size_t column)
{
    return column > 0 && !s->columns.items[column];
}

/* A new last column; returns its index. */
size_t system_add_column(linear_system *s, const term *parameter);

/* A new last row, zero or a copy of `entries`. Pointers to rows do not survive it. */
row *system_add_row(linear_system *s, relation kind, const fmpz *entries);

void system_remove_row(linear_system *s, size_t index); /* the last row takes its place */

size_t row_unknown_count(const linear_system *s, const row *r);
bool row_holds(const linear_system *s, const row *r, const fmpz *point);

bool system_holds(const linear_system *s, const fmpz *point);

/* The constant and the parameters of these entries. */
const poly *system_poly(elim_env *env, const linear_system *s, const fmpz *entries);

/* The conjunction of the rows without unknowns. */
const formula *system_conditions(elim_env *env, const linear_system *s);

/* Changes the unknowns unimodularly until the row has only one, and returns its column. */
size_t system_isolate(elim_env *env, linear_system *s, size_t index);

/* Changes the unknowns so that, in some order, each has a lower bound in those before it, and the
 * rest are in no row. Writes their columns in that order, and returns how many there are. */
size_t system_triangulate(elim_env *env, linear_system *s, size_t *order);

/* Makes the columns of the unknowns shorter by a unimodular change, and tells whether it could. */
bool system_shorten_columns(elim_env *env, linear_system *s);

/* Solves an equation or congruence for its unknowns, which leaves a congruence on parameters. */
void system_solve_row(elim_env *env, linear_system *s, size_t index);

/* Normalises, merges and solves rows until no equation or congruence has an unknown. False, with
 * `conflict` set, if that shows there is no solution. */
bool system_reduce(elim_env *env, linear_system *s);

/* Turns "m does not divide e" into 1 <= e - m q <= m - 1 for a new unknown q. Other excluded
 * residues of e become disequations; tells whether there were any. */
bool system_open_incongruence(linear_system *s, size_t index);

#endif
