/* What an SMT-LIB script has declared and asserted so far, on its stack of levels. Terms are kept
 * as they were written, and translated when they are needed. */
#ifndef ELIM_CORE_SYNTAX_SMTLIB_SCRIPT_H
#define ELIM_CORE_SYNTAX_SMTLIB_SCRIPT_H

#include "core/syntax/smtlib/expression.h"
#include "core/syntax/smtlib/logics.h"
#include "core/syntax/smtlib/meaning.h"

typedef struct smt_declaration {
    const term *name;
    smt_sort sort;
    bool is_sort;                     /* from define-sort */
    bool is_label;                    /* from :named */
    const smt_expression *parameters; /* of a definition; may be NULL */
    const smt_expression *body;       /* NULL for a constant */
} smt_declaration;

static inline bool smt_is_constant(const smt_declaration *d)
{
    return !d->is_sort && !d->body;
}

typedef struct smt_level {
    size_t declarations, assertions, objectives, pools;
    size_t repeats; /* pushes with nothing between them */
    bool was_incomplete;
    uint32_t used_names; /* of the logic */
} smt_level;

/* "smt_script script = {0};" */
typedef struct smt_script {
    VECTOR(smt_declaration) declarations;
    map functions, sorts; /* name -> 1 + the index of its declaration, or 0 */
    smt_expression_list assertions;
    smt_expression_list objectives; /* the commands minimize and maximize */
    VECTOR(smt_pool) pools;
    VECTOR(smt_level) levels;
    size_t depth;
    smt_logic logic;
    bool incomplete;     /* an assertion has been refused, so a model would prove nothing */
    size_t fault_offset; /* of the last failure */
} smt_script;

void smt_script_clear(smt_script *script);
void smt_script_keep(elim_env *env, const smt_script *script); /* as heap_keep */

/* Whether the command is one that smt_script_run takes: set-logic, declare-*, define-*, assert,
 * minimize, maximize, push, pop and reset-assertions. It takes over the command's pool if it needs
 * it. One that fails changes nothing but `incomplete`. */
bool smt_script_takes(const smt_expression *command);
bool smt_script_run(elim_env *env, smt_script *script, const smt_expression *command,
                    smt_pool *pool);

const smt_declaration *smt_script_find(const smt_script *script, const term *name); /* or NULL */
bool smt_script_sort(elim_env *env, smt_script *script, const smt_expression *e, smt_sort *sort);

/* env_fail at a place. */
void *smt_fail(elim_env *env, smt_script *script, const smt_expression *e, const char *format, ...)
    PRINTF_LIKE(4, 5);

#endif
