/* A command is declared once. Dispatch, the checking of arguments, completion, help and the
 * reference page all come from the declaration. */
#ifndef ELIM_CORE_SESSION_COMMAND_H
#define ELIM_CORE_SESSION_COMMAND_H

#include "core/logic/theory.h"
#include "core/session/value.h"

#define COMMAND_MAX_PARAMETERS 6

typedef struct session session;
struct node;

/* The evaluator converts an argument to its parameter's kind, or reports the mismatch. */
typedef enum parameter_kind {
    PARAMETER_ANY,
    PARAMETER_FORMULA,     /* a VALUE_FORMULA, admitted by the context */
    PARAMETER_CONJUNCTION, /* the same, from a formula or a list of them; "true" if left out */
    PARAMETER_SCALAR,      /* where a context is needed, it adds to the call's domain */
    PARAMETER_TERMS,       /* the same, or a list of those */
    PARAMETER_POLY,        /* a scalar with denominator 1 */
    PARAMETER_COUNT,       /* an integer from 0 to WORD_MAX */
    PARAMETER_VARIABLE,    /* a scalar that is one term */
    PARAMETER_VARIABLES,   /* a list of those, also from a single one */
    PARAMETER_LIST,
    PARAMETER_STRING,
    PARAMETER_WORD, /* a name that is not evaluated, as a VALUE_STRING: method = huet */
    PARAMETER_FLAG, /* yes or no, as the formula true or false */
    PARAMETER_REST, /* last only: the remaining arguments, as a list */
} parameter_kind;

/* An argument "a .. b" is the list {a, b}. A string also serves as a word. */
typedef struct parameter {
    const char *name; /* for help, and if it has two letters or more for "name = argument" */
    parameter_kind kind;
    bool optional;
} parameter;

typedef struct invocation {
    elim_env *env;
    session *session;
    const theory *theory;                           /* NULL before any rlset */
    const value *arguments[COMMAND_MAX_PARAMETERS]; /* NULL where left out */
    const struct node *syntax;                      /* the call as it was written */

    /* Where the terms among the arguments are defined as they were written, before anything
     * cancelled: a <> 0 for a^2/a. NULL for everywhere. A result that is a formula gets it added.
     */
    const formula *domain;
} invocation;

typedef enum command_role {
    ROLE_COMMAND,
    ROLE_FUNCTION,      /* where terms are free, a call on terms is a term: cons(x, nil) */
    ROLE_TERM_FUNCTION, /* the same, and it may stay in a term anywhere: abs(x) */
    ROLE_SYNTAX,        /* evaluates its arguments itself; the parameters are for help */
} command_role;

typedef struct command {
    const char *name;
    const char *aliases; /* separated by spaces; may be NULL */
    parameter parameters[COMMAND_MAX_PARAMETERS];
    command_role role;
    bool needs_context;
    bool is_statement;   /* called as "name a, b;" only; elsewhere name(1) is an indexed name */
    bool gives_way;      /* where terms are free, or once an entry is assigned, name(1) is a term */
    bool runs_bare;      /* the name alone is a call without arguments: help; */
    const char *summary; /* one sentence */
    const char *details; /* may be NULL */
    const char *example; /* statements that run without error in a new session */
    const value *(*run)(const invocation *call);
} command;

const char *parameter_kind_text(parameter_kind kind); /* "a list"; NULL where anything goes */
size_t command_parameter_count(const command *c);
const char *command_usage(elim_env *env, const command *c); /* rlqea(formula[, assume]) */

/* Appends the terms of a PARAMETER_VARIABLES argument, which may be NULL. */
void command_variables(const value *argument, term_list *variables);

/* What rlqea prints: {{condition, {x = value, ...}}, ...}, or {{otherwise, {}}} without answers. */
const value *command_answers(elim_env *env, const term_list *block, const answer_list *answers,
                             bool otherwise);

#endif
