/* The inside of a session, for the evaluator and the shared commands. */
#ifndef ELIM_CORE_SESSION_STATE_H
#define ELIM_CORE_SESSION_STATE_H

#include "core/session/evaluator/remarks.h"
#include "core/session/names.h"
#include "core/session/session.h"

#include <stdio.h>
#include <time.h>

#define SESSION_MAX_CALL_DEPTH 10000
#define SESSION_MAX_FILE_DEPTH 100
#define SESSION_REMEMBERED_VALUES 100

/* What a failed statement restores, besides names and switches. */
typedef struct settings {
    const context_declaration *context;
    theory *theory;
    const value *setting; /* as rlset returns it; NULL for none */
    size_t line_length;   /* as the user set it; 0 for the host's width */
    notation notation;    /* the context's, with the user's layout */
} settings;

typedef struct snapshot {
    settings settings;
    VECTOR(map_entry) switches;
    double time_limit;
    size_t memory_limit;
} snapshot;

typedef struct output_file {
    char *name;
    FILE *stream;
} output_file;

/* "return" and "go to" unwind like a failure, but without one in env. */
typedef struct jump {
    const node *statement; /* NULL if there is none */
    const value *returned;
} jump;

/* What belongs to the running statement; one under "in" has its own. */
typedef struct activity {
    source *input;
    const node *tree;
    bool silent;
    size_t error_offset; /* SIZE_MAX until a failure has been placed */
    const term *failed_procedure;
    bool is_reported; /* the failure arose under "in" */
    unsigned call_depth;
    bool in_atom;  /* a division by a variable makes a quotient term */
    bool in_logic; /* in a formula or the arguments of a logic command, where i is a variable */
    bool in_quantifier;    /* in its body, but not in a condition or procedure there */
    bool has_noted_symbol; /* see evaluate_note_symbol */
    bool is_substituting;  /* in an atom, a division by zero only makes it false */
    size_t remarked_formulas;
    jump jump;
} activity;

struct session {
    elim_env *env;
    session_options options;
    session_listener listener;
    command_entry_list commands;
    map known_commands; /* name -> its command in this context, or NULL */

    name_table names;
    settings settings;
    snapshot before;
    size_t width;

    activity now;
    term_list partial_terms; /* those made for the atoms being built */
    unsigned file_depth;
    unsigned embedded_files; /* running files whose "in" is only a part of its statement */
    heap_scope scope;

    remarks remarks;
    const term *imaginary_unit;
    const value *last_value;
    const value *remembered[SESSION_REMEMBERED_VALUES];
    size_t statement_number;
    failure failure;
    bool has_quit;

    VECTOR(output_file) outputs;
    size_t output; /* 1 + the index of the file that takes the output, or 0 */
    clock_t shown_time;
};

const notation *session_notation(const session *s);

/* Whether a collection in this scope pays, given that all names must be kept for it. */
bool session_collection_due(const session *s, const heap_scope *scope);
void session_collect(session *s, heap_scope *scope);

/* Runs a source to its end, as "in" does. */
bool session_run_nested(session *s, source *input, bool echoes, bool is_whole_statement);

/* Names, switches, limits and context become those that a roll-back returns to, or return. */
void session_commit(session *s);
void session_roll_back(session *s);
void session_close_context(session *s);

/* Sets the context that a list such as {talp, {a, 0}} describes; {} is none. */
bool session_change_context(session *s, const value *setting);
void *session_fail_without_context(session *s, const char *what);

/* The free variables, sorted, without what the context takes for constants. */
void session_free_variables(const session *s, const formula *f, term_list *variables);

#endif
