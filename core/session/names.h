/* What names stand for: values, procedures, arrays and operators, with a log to undo changes.
 *
 * A stored value is evaluated again at each use, since a name in it may have been assigned since.
 * That costs nothing in the common case: `mentioned` holds all that occurs in stored values, and
 * only assigning a name among those makes any of them stale. */
#ifndef ELIM_CORE_SESSION_NAMES_H
#define ELIM_CORE_SESSION_NAMES_H

#include "core/session/command.h"
#include "core/syntax/node.h"

typedef struct cell {
    const value *stored;  /* NULL if there is none */
    const value *current; /* `stored`, evaluated again */
    uint64_t stamp;       /* the clock at that evaluation */
} cell;

/* A name has a value and a meaning when it is called, independently. An indexed name p(1) and an
 * array's entry a(1) are bindings of those terms. */
typedef struct binding {
    const term *name;
    cell cell;
    const node *procedure;
    const value *setting; /* the context, if the procedure was read in its notation */
    const value *bounds;  /* of an array */
    bool is_operator;
    bool is_announced; /* as an operator that nobody declared */
    bool has_entries;  /* some name(...) has been assigned */
    bool is_being_read;
    uint64_t logged; /* the last transaction that saved it */
} binding;

typedef struct local {
    const term *name;
    cell cell;
} local;

/* What statements have declared. Each value is NULL while there is none. */
typedef struct declarations {
    const value *rules;        /* a list, in the order in which they are tried */
    const value *dependencies; /* {{y, x}, ...} for "depend y, x" */
    const value *reals;        /* the list of what is "realvalued" */
    const value *term_order;   /* {variables, name}, as torder returns it */
    size_t constants, tags;    /* the last n of arbcomplex(n) and of tag_n */
    const value *exercises;    /* a list; see marking/exercise.h */
    uint64_t random_state;
} declarations;

typedef struct name_table {
    declarations declared, committed;
    bool is_reading_pattern; /* the left side of a rule, to which no rule applies */

    map bindings; /* term -> binding */
    VECTOR(binding) undo;
    uint64_t transaction;

    VECTOR(local) locals;
    size_t frame; /* locals before this one belong to the callers */

    map mentioned; /* values, formulas and terms */
    bool mentioned_is_complete;
    uint64_t clock;
    uint64_t born;    /* when a mentioned name last got a value */
    uint64_t changed; /* when one last got, changed or lost it */
} name_table;

const binding *names_find(const session *s, const term *name); /* NULL if never used */
binding *names_change(session *s, const term *name);           /* logged */
const value *names_stored(const session *s, const term *name); /* not evaluated again; or NULL */
bool names_is_callable(const session *s, const term *name);    /* a procedure, array or operator */

local *names_find_local(const session *s, const term *name);
void names_push_local(session *s, const term *name, const value *v);
void names_set_local(session *s, size_t index, const value *v);

/* NULL without a failure if the global name has no value. */
const value *names_read(session *s, const term *name);
const value *names_read_local(session *s, size_t index);

/* `is_evaluated` is false if v may hold names that have values. */
bool names_assign(session *s, const term *name, const value *v, bool is_evaluated);
void names_clear(session *s, const term *name); /* its value and its meaning */
void names_clear_meaning(session *s, const term *name);

/* Stored values are evaluated again at their next use, as they must be under other rules. */
void names_make_stale(name_table *names);
bool names_mention(session *s, const term *t); /* whether a stored value may hold t */

void names_commit(name_table *names);
void names_roll_back(name_table *names);
void names_keep(elim_env *env, name_table *names); /* before a collection */
void names_free(name_table *names);

#endif
