/* A context, as rlset knows it: a theory with its notation, commands and switches. */
#ifndef ELIM_CORE_SESSION_CONTEXT_H
#define ELIM_CORE_SESSION_CONTEXT_H

#include "core/session/command.h"
#include "core/syntax/notation.h"

/* What the variables range over, as far as a plot needs to know. */
typedef enum carrier {
    CARRIER_OTHER,
    CARRIER_INTEGERS,
    CARRIER_LINE, /* the reals, or a dense part of them whose atoms mean the same */
} carrier;

typedef struct context_declaration {
    const char *name;
    const char *aliases; /* separated by spaces; may be NULL */
    const char *summary; /* what the variables range over */
    const char *details; /* its atoms and rlset's further arguments; may be NULL */
    const theory_ops *ops;
    notation notation;
    carrier carrier;

    /* Whether a term that is not bound is a variable, and not a constant. NULL: each one is. */
    bool (*is_variable)(const theory *self, const term *t);
    const char *variable_names; /* which those are, if most names are not; may be NULL */

    /* Whether a renamed variable must avoid the name, as it must a declared constant. Each stem has
     * a free name among stem1, stem2, ... May be NULL. */
    bool (*is_reserved)(const theory *self, const char *name);

    /* Where a variable's name says what it ranges over: whether these two differ in that. For each
     * name and number n, one of name<n> and name_<n> does not, with finitely many exceptions. */
    bool (*changes_sort)(const theory *self, const char *name, const char *renamed);

    /* Another context, and the theory that serves it where a formula has floor or ceiling. It
     * serves the shared commands, and those that both contexts list. Both may be NULL. */
    const struct context_declaration *rounds_for;
    const theory *rounding_theory;

    /* "Int", "Real" or "Bool" if lowered formulas mean the same in SMT-LIB with that sort, or NULL.
     * SMT-LIB input goes to the first context of its sort, which takes no arguments. */
    const char *smt_sort;

    /* Where the context has only some values of that sort: the condition that x is one of them. */
    const formula *(*smt_range)(elim_env *env, const theory *self, const poly *x);

    /* A theory for rlset's further arguments (a list), or NULL after a failure. With both entries
     * NULL, the context takes no arguments and its theory is just `ops`. */
    theory *(*open)(elim_env *env, const value *arguments);
    void (*close)(theory *self);

    /* Both end with NULL, or are NULL. While the context is set, its commands win over the shared
     * ones of the same name. Its switches can be set at any time. */
    const command *const *commands;
    const switch_declaration *const *switches;
} context_declaration;

#endif
