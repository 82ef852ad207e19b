/* A session: names, switches and a context, and the running of statements. It never prints or
 * exits; all that it has to say goes to its listener. A statement that fails or is interrupted
 * leaves names, switches and context as they were. */
#ifndef ELIM_CORE_SESSION_SESSION_H
#define ELIM_CORE_SESSION_SESSION_H

#include "core/session/context.h"
#include "core/syntax/print.h"
#include "core/syntax/source.h"

/* All lists and tables end with NULL and outlive the session. */
typedef struct session_options {
    const context_declaration *const *contexts;
    const command *const *const *command_tables;           /* further commands; may be NULL */
    const switch_declaration *const *const *switch_tables; /* further switches; may be NULL */
    void *host;                                            /* for those commands */
    bool without_files; /* every reading or writing of a file is refused */
} session_options;

session *session_open(const session_options *options);
void session_close(session *s);

/* The host sets the limits and `interrupted` here. The session calls env_begin_command before
 * each statement, and fails the statement if env has failed when the listener's `before` returns.
 */
elim_env *session_env(const session *s);
void *session_host(const session *s);

typedef struct session_statement {
    place place;
    const char *text; /* with the comments before it and its terminator; not terminated */
    size_t length;
    size_t comment_length; /* bytes of the text before the statement proper */
    unsigned depth;        /* the number of "in" around it */
    bool silent;           /* it ends in $ */
} session_statement;

typedef struct session_result {
    const value *value;         /* never VALUE_NONE */
    const char *const *targets; /* of "a := b := value", as printed */
    size_t target_count;
    const char *text; /* targets, value and any $, without a final newline */
} session_result;

typedef struct session_error {
    place place;
    const char *message;
    failure kind;
} session_error;

/* Each function may be NULL, and what it is given holds only during the call. */
typedef struct session_listener {
    void (*result)(void *context, const session_result *result); /* not under $ or "out" */
    void (*write)(void *context, const char *line); /* write, showtime; no final newline */
    void (*echo)(void *context, const char *lines); /* "on echo" and in "f"; no final newline */
    void (*notice)(void *context, const char *message);
    void (*error)(void *context, const session_error *error); /* once, where it arose */

    /* Around each statement, also one under "in" and one with a syntax error. `result` is its
     * value, printed or not, and NULL after a failure. */
    void (*before)(void *context, const session_statement *statement);
    void (*after)(void *context, const session_statement *statement, const value *result);

    /* Replaces session_print for results and the items of "write" if it returns true. */
    bool (*print)(void *context, text *out, const value *v);

    void (*step)(void *context, const explained_step *step); /* as in env_listener */
    void *context;
} session_listener;

void session_listen(session *s, const session_listener *listener);

typedef enum run_status {
    RUN_DONE,       /* one statement ran */
    RUN_FAILED,     /* one failed, see session_failure; the source stands at the next */
    RUN_INCOMPLETE, /* a statement has begun: feed the source more, or finish it */
    RUN_EMPTY,      /* no statement is left for now */
    RUN_END,        /* "end;", "bye;" or "quit;": the rest of this source is not to be run */
} run_status;

/* Runs the next statement. An error in a file under "in" ends that file, unless errcont is on, and
 * fails the "in"; the file's earlier statements keep their effect. */
run_status session_run(session *s, source *input);

failure session_failure(const session *s); /* of the last statement */
bool session_has_quit(const session *s);   /* after "bye;" or "quit;" */

/* The number of the next statement outside "in", from 1; ws(n) is the value of statement n. */
size_t session_statement_number(const session *s);

/* Appends a value in the session's style, without $. */
void session_print(session *s, text *out, const value *v);
print_style session_style(const session *s);

/* The width of a line until the user calls linelength; 80 at first. */
void session_set_width(session *s, size_t width);

/* For commands. Reading looks beside the running script, then in the working folder, and the
 * caller frees the source. Writing is atomic. A failure is recorded in env. */
const char *session_file_name(const session *s, const char *name); /* ~/ is the home folder */
source *session_read_file(session *s, const char *name);
bool session_write_file(session *s, const char *name, const char *bytes, size_t count);

/* The context; both are NULL before any rlset. */
const context_declaration *session_context(const session *s);
const theory *session_theory(const session *s);
const context_declaration *const *session_contexts(const session *s); /* ends with NULL */
const char *session_context_names(const session *s); /* each with its long alias, for people */

/* Sets a context without arguments by its name, as rlset does. */
bool session_set_context(session *s, const char *name);

/* For commands: the value of an expression in UTF-8; NULL after a failure. */
const value *session_evaluate(session *s, const char *expression);

/* A value as a formula that the context admits, as for PARAMETER_FORMULA; NULL after a failure. */
const formula *session_formula(session *s, const value *v);

/* Look-up. The lists are sorted by name, and the caller clears them. */
typedef struct command_entry {
    const command *command;
    const context_declaration *context; /* NULL if shared; a name may come once for each */
} command_entry;

typedef struct keyword_help {
    const char *name;
    const char *usage;
    const char *summary;
    const char *example; /* as for a command */
} keyword_help;

typedef enum name_kind {
    NAME_VALUE,
    NAME_PROCEDURE,
    NAME_ARRAY,
    NAME_OPERATOR
} name_kind;

typedef struct name_entry {
    const char *name; /* holds until the next statement, as does the value */
    name_kind kind;
    const value *value; /* as stored; a procedure's text, an array's bounds; NULL for an operator */
} name_entry;

typedef VECTOR(command_entry) command_entry_list;
typedef VECTOR(const switch_declaration *) switch_list;
typedef VECTOR(name_entry) name_entry_list;

void session_list_commands(const session *s, command_entry_list *found);
void session_list_switches(const session *s, switch_list *found); /* each name once */
void session_list_names(const session *s, name_entry_list *found);
extern const keyword_help session_keywords[]; /* statements and operators; ends with a NULL name */

/* By name or alias, or NULL. */
const switch_declaration *session_find_switch(const session *s, const char *name);
const context_declaration *session_find_context(const session *s, const char *name);

/* The command, keyword, switch or context that a misspelt word is closest to, or NULL. */
const char *session_suggest(const session *s, const char *word);

#endif
