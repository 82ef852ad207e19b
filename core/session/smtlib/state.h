/* What the files of the SMT-LIB driver share. */
#ifndef ELIM_CORE_SESSION_SMTLIB_STATE_H
#define ELIM_CORE_SESSION_SMTLIB_STATE_H

#include "core/session/smtlib/smtlib.h"
#include "core/syntax/smtlib/script.h"

struct smtlib {
    elim_env *env;
    const context_declaration *const *contexts;
    heap_scope scope;
    smt_reader reader;
    smt_script script;
    text *response;
    bool prints_success, produces_models, has_exited;
    bool gave_up; /* the command failed, and its response "unknown" stands */
    text reason_unknown;

    /* The last check, while it stands as "sat". The model is computed when it is asked for. */
    bool is_satisfied;
    smt_pool check_pool;
    const smt_expression *assumed; /* may be NULL */
    VECTOR(fraction) model;        /* by declaration; empty until then */
};

void smtlib_forget_check(smtlib *s);

/* The context for a sort, or NULL with FAILURE_UNSUPPORTED. */
const context_declaration *smtlib_context(elim_env *env, const context_declaration *const *contexts,
                                          smt_sort sort);

/* The commands that compute. They append to s->response, and record a failure in env. */
void smtlib_check(smtlib *s, const smt_expression *c);
void smtlib_get_model(smtlib *s, const smt_expression *c);
void smtlib_get_value(smtlib *s, const smt_expression *c);
void smtlib_get_qe(smtlib *s, const smt_expression *c);
void smtlib_apply(smtlib *s, const smt_expression *c);

/* Whether a command of this name, ours or another solver's, leaves the assertions alone. */
bool smtlib_only_asks(const char *name);

#endif
