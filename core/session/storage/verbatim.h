/* verbatim(value, shared...) is how "save" writes a value. Nothing in it is looked up, called or
 * checked against the context, so it means the same in every session.
 *
 * ex({}, f) marks f as a formula, where it could otherwise be an equation or a term. A text is
 * "..." . {} and a table is table . {rows}; so a matrix is mat . {rows}, a counterexample false .
 * {point}, and a rule is rule . {"text", pattern, {captured locals}}. Deep terms follow the value,
 * each written once, and verbatim(k) stands for term k of them, from 0. */
#ifndef ELIM_CORE_SESSION_STORAGE_VERBATIM_H
#define ELIM_CORE_SESSION_STORAGE_VERBATIM_H

#include "core/session/state.h"

const value *verbatim_read(session *s, const node *call);
void verbatim_write(elim_env *env, text *out, const value *v);

#endif
