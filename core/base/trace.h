/* The trace: the steps of an algorithm as data, for "on rlexplain". Renderers turn them into text,
 * LaTeX and JSON.
 *
 * The trace only watches. What is computed for its sake is an aside, which uses up no quota and
 * leaves the clock of work as it was, so the algorithm takes the same path with and without it. */
#ifndef ELIM_CORE_BASE_TRACE_H
#define ELIM_CORE_BASE_TRACE_H

#include "core/base/heap.h"

struct formula;

/* Each formula may be NULL. A step with both `before` and `after` claims that they are equivalent
 * under the assumptions in force; `after` alone is only shown. One that rewrites just its
 * quantifier-free `part` is shown as that equivalence. */
typedef struct explained_step {
    unsigned depth;
    const char *rule;
    const char *detail;         /* may be empty, or several lines */
    const struct formula *part; /* what the rule is applied to */
    const struct formula *before, *after;
} explained_step;

/* What an aside restores. */
typedef struct trace_aside {
    uint64_t work, work_limit;
    size_t scratch_count;
} trace_aside;

/* Begins an aside if the trace is on, and tells whether it has. An aside must not change what the
 * algorithm goes on with. Its notices are dropped, and so is its FAILURE_UNSUPPORTED.
 *
 *     if (trace_begin(env)) {
 *         explain(env, "table", NULL, "%s", table_text(env, table));
 *         trace_end(env);
 *     }
 */
bool trace_begin(elim_env *env);
void trace_end(elim_env *env);

/* For noting, at no cost in work, what a later step will show. */
#define trace_is_on(env) ((env)->explaining)

/* Reports a step, with a printf format for its details. The arguments are evaluated as an aside. */
#define explain_rewrite(env, rule, part, before, after, ...)                                       \
    ((env)->explaining && trace_begin(env)                                                         \
         ? (trace_step((env), (rule), (part), (before), (after), __VA_ARGS__), trace_end(env))     \
         : (void)0)

/* The same for a step that claims no equivalence, and shows a formula or NULL. */
#define explain(env, rule, shown, ...) explain_rewrite(env, rule, NULL, NULL, shown, __VA_ARGS__)

void trace_step(elim_env *env, const char *rule, const struct formula *part,
                const struct formula *before, const struct formula *after, const char *format, ...)
    PRINTF_LIKE(6, 7);

/* Steps between these two are indented. */
void explain_indent(elim_env *env);
void explain_outdent(elim_env *env);

/* Steps between these two are not reported. */
bool explain_pause(elim_env *env);
void explain_resume(elim_env *env, bool paused);

#endif
