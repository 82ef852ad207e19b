/* The evaluator. Each function returns NULL or false after a failure, and while "return" or "go to"
 * unwinds. */
#ifndef ELIM_CORE_SESSION_EVALUATOR_EVALUATE_H
#define ELIM_CORE_SESSION_EVALUATOR_EVALUATE_H

#include "core/session/state.h"

/* evaluate.c */
const value *evaluate(session *s, const node *n);
bool evaluate_parts(session *s, const node *n, value_list *values);

const value *evaluate_name_alone(session *s, const node *call); /* the value of its head */

/* Places the failure at this node unless it has a place, and returns NULL. */
void *evaluate_blame(session *s, const node *n);

/* A name that stands for itself unless it is local, or its value is a name or a string. */
const value *evaluate_word(session *s, const node *n);

/* assignment.c. The name, indexed name or array entry that an expression denotes, without reading
 * it. */
const term *evaluate_target(session *s, const node *n);

/* Assigns to the local of that name if there is one. `is_evaluated` is as for names_assign. */
bool evaluate_store(session *s, const term *name, const value *v, bool is_evaluated);
const value *evaluate_assign(session *s, const term *target, const node *source_node);

/* The value of an assignment, and the targets of "a := b := value" as they are printed. */
typedef VECTOR(char *) target_list;
const value *evaluate_assignment(session *s, const node *n, target_list *targets); /* or NULL */
const value *evaluate_shown(session *s, const node *n, target_list *targets);
void evaluate_show(session *s, text *out, const target_list *targets, const value *v);
void target_list_clear(target_list *targets);

/* control.c */
bool evaluate_condition(session *s, const node *n, bool *holds);
const value *evaluate_if(session *s, const node *n);
const value *evaluate_group(session *s, const node *n);
const value *evaluate_block(session *s, const node *n);
const value *evaluate_procedure(session *s, const node *procedure, const value_list *arguments);
void *evaluate_stray_jump(session *s);

/* loops.c */
const value *evaluate_loop(session *s, const node *n);

/* declarations.c */
const value *evaluate_declaration(session *s, const node *n);
bool declaration_allows(session *s, const term *name);

/* call.c */
const value *evaluate_call(session *s, const node *n);
const term *evaluate_indexed(session *s, const node *n);
const value *evaluate_called_matrix(const session *s, const node *n); /* as stored; or NULL */
const command *evaluate_callee(session *s, const node *n); /* NULL if the call is of no command */

/* A call of a local name that holds a name is a call of that one: procedure at(f, x); f(x). */
const node *evaluate_head(session *s, const node *n);

/* arguments.c */
const value *evaluate_command(session *s, const command *c, const node *n);
const value *command_run_on(session *s, const command *c, const node *n, const value_list *given);

/* For a command that treats a variable as a symbol: evenp x is false, and gcd(x, 6) is 1. Under a
 * quantifier that is seldom meant, so the first such call there gets a notice. */
void evaluate_note_symbol(const invocation *call, const value *argument, const char *instead);

/* formulas.c */
const formula *evaluate_formula(session *s, const node *n);
const value *evaluate_comparison(session *s, const node *n);
const value *evaluate_connective(session *s, const node *n);
const formula *evaluate_quantifier(session *s, const node *n);
const formula *formulas_simplify(session *s, const formula *f); /* without explained steps */
const value *formulas_finish(session *s, const value *v);       /* simplified under "on rlsimpl" */

/* atoms.c */
const formula *atoms_from_value(session *s, const value *v);
const formula *atoms_congruence(session *s, relation r, fraction difference, fraction modulus);
const formula *atoms_of_symbol(session *s, const symbol *declared, const fraction *arguments);
const term *atoms_as_variable(session *s, const value *v); /* also p for the proposition P */
const value *atoms_as_operand(session *s, const value *v); /* true is a term where "and" is */
bool atoms_admit(session *s, const formula *f);

/* The atom "difference r 0". It is false where one of s->partial_terms from `mark` on is undefined,
 * even one that has cancelled; those terms are taken off. */
const formula *atoms_make(session *s, relation r, fraction difference, size_t mark);
const formula *atoms_relate(session *s, relation r, const value *a, const value *b, size_t mark);

/* substitute.c. `images` maps terms to values; NULL stands for the assigned names. */
const value *substitute_value(session *s, const value *v, const map *images);

/* A scalar with its quotient terms worked out; any other value as it is. */
const value *substitute_quotients(session *s, const value *v);

#endif
