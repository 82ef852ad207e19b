/* What expressions evaluate to. Values are immutable heap objects; a constructor given NULL returns
 * NULL. */
#ifndef ELIM_CORE_SESSION_VALUE_H
#define ELIM_CORE_SESSION_VALUE_H

#include "core/logic/formula.h"

typedef enum value_kind {
    VALUE_NONE,   /* of a statement that prints nothing */
    VALUE_SCALAR, /* a number, name, term, polynomial or quotient */
    VALUE_FORMULA,
    VALUE_EQUATION, /* items: the two sides */
    VALUE_LIST,
    VALUE_STRING,
    VALUE_TEXT,   /* lines shown as they are: help, a drawing */
    VALUE_TABLE,  /* items: the rows, as lists, the heading first; shown aligned */
    VALUE_MATRIX, /* items: the rows, as lists of scalars of one length; neither is empty */
    VALUE_RULE,   /* scalar: the pattern; items: {"name", value} for each local name that it uses */
} value_kind;

typedef struct value value;

struct value {
    object header;
    value_kind kind;
    bool is_counterexample; /* a list that also serves as the formula false */
    fraction scalar;
    const formula *formula;
    const char *string;      /* of a string or text, in UTF-8 */
    const struct node *rule; /* as it was written */
    size_t count;
    const value *const *items;

    /* A list may share its array with the one that it was made from, so that "rest", "." and
     * "append" need no copy. Then only the items from `first_own` to before `end_own` are new. */
    const value *origin; /* NULL if all are */
    size_t first_own, end_own;
    struct list_store *store; /* the array, if it has room to grow */
};

typedef VECTOR(const value *) value_list;

const value *value_none(elim_env *env);
const value *value_fraction(elim_env *env, fraction f);
const value *value_poly(elim_env *env, const poly *p);
const value *value_term(elim_env *env, const term *t);
const value *value_name(elim_env *env, const char *name);
const value *value_si(elim_env *env, slong n);
const value *value_formula(elim_env *env, const formula *f); /* names its scratch variables */
const value *value_truth(elim_env *env, bool truth);
const value *value_equation(elim_env *env, const value *left, const value *right);
const value *value_string(elim_env *env, const char *string);
const value *value_text(elim_env *env, const char *lines);
const value *value_items(elim_env *env, const value *const *items, size_t count); /* a list */
const value *value_pair(elim_env *env, const value *first, const value *second);  /* a list */

/* Rows that form no matrix give a list. */
const value *value_matrix(elim_env *env, const value *const *rows, size_t count);
const value *value_rule(elim_env *env, const struct node *written, fraction pattern,
                        const value *captured);

/* Of lists or tables. A list that grows at its ends takes constant time for each new item. */
const value *value_concatenate(elim_env *env, const value *front, const value *back);
const value *value_cons(elim_env *env, const value *first, const value *list);
const value *value_rest(elim_env *env, const value *nonempty);

/* These clear the list that they are given. */
const value *value_list_finish(elim_env *env, value_list *items);
const value *value_table_finish(elim_env *env, value_list *rows);

/* {x = value, ...} */
const value *value_point(elim_env *env, const term_list *variables, const fraction *values);

/* The point at which a claim fails. It counts as false where a truth value is due. */
const value *value_counterexample(elim_env *env, const value *point);

/* Where a value is due, a statement without one counts as 0. Where terms are free, the truth values
 * are constants. Both give any other value, and NULL, as it is. */
const value *value_or_zero(elim_env *env, const value *v);
const value *value_truth_as_name(elim_env *env, const value *v);

const char *value_kind_name(value_kind kind); /* "term", "formula", "list"; --json shows these */
bool value_is_truth(const value *v);

/* NULL, which is no failure, if the value is something else. */
const poly *value_as_poly(const value *v);
const term *value_as_term(const value *v);
const fmpz *value_as_integer(const value *v);

bool value_is_number(const value *v); /* an integer or a quotient of integers */
bool value_is_list(const value *v);   /* or a table, which serves as the list of its rows */

/* v, which has items, with as many other ones. */
const value *value_with_items(elim_env *env, const value *v, const value *const *items);
const value *value_terms(elim_env *env, const term_list *terms); /* a list */

/* Whether they are written alike, up to turning atoms round: x > 0 is 0 < x. */
bool value_equal(elim_env *env, const value *a, const value *b);
bool value_list_has(elim_env *env, const value *list, const value *item);

#endif
