/* Rewriting rules. A rule is a value; those in force apply to the result of each evaluation, and
 * again to their own results. Each function returns NULL or false after a failure. */
#ifndef ELIM_CORE_SESSION_ALGEBRA_RULES_H
#define ELIM_CORE_SESSION_ALGEBRA_RULES_H

#include "core/session/state.h"

/* How deep rules may nest, and how often in a row they may change one value. */
#define RULES_MAX_STEPS 10000

/* rules.c */
const value *evaluate_rule(session *s, const node *n);
const value *evaluate_where(session *s, const node *n);

/* What "clear" does to rules: it removes those with this left side, or those for the operator. */
bool rules_clear_pattern(session *s, const node *left);
void rules_clear_term(session *s, const term *t);

/* Whether the condition of a rule in force reads this name. */
bool rules_depend_on(const session *s, const term *name);

/* The names after ~ in an expression, in the order of their first occurrence. In a rule's pattern,
 * number k of them is the term pattern_variable(k). */
void rules_gather_variables(elim_env *env, const node *n, term_list *names);

/* The rule as it can be typed in. */
void rules_write(elim_env *env, text *out, const value *rule, const print_style *style);
const char *rules_text(elim_env *env, const value *rule); /* until the next collection */

/* rewrite.c. v as it is if no rule applies, and NULL for NULL. */
const value *rules_apply(session *s, const value *v);

/* The right side of a rule if it matches the whole of v, and otherwise v. */
const value *rules_apply_once(session *s, const value *rule, const value *v);

#endif
