/* A value as an operator, named as in REDUCE, with operands. */
#ifndef ELIM_CORE_SESSION_EVALUATOR_PARTS_H
#define ELIM_CORE_SESSION_EVALUATOR_PARTS_H

#include "core/session/state.h"

bool parts_is_atomic(const value *v); /* an integer, name, string or truth value has no operator */
size_t parts_count(const value *v);
const value *parts_operand(session *s, const value *v, size_t i); /* from 0 */

/* v with as many other operands. */
const value *parts_rebuild(session *s, const value *v, const value_list *operands);

/* A position counts from 1, or from the end if it is negative; 0 is the operator. */
const value *parts_at(session *s, const value *v, const value *position);

/* part(u, i, ...) := replacement, where the path holds u, i, ... */
const value *parts_replace(session *s, const value_list *path, const value *replacement);

#endif
