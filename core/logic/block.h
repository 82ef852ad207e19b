/* Blocks of existential variables: gathering them, and the steps that need no search. */
#ifndef ELIM_CORE_LOGIC_BLOCK_H
#define ELIM_CORE_LOGIC_BLOCK_H

#include "core/logic/theory.h"

/* Appends the variables of f's leading quantifiers of that kind, each once, and returns what
 * follows them. Of two quantifiers for one variable, the outer binds nothing. */
const formula *block_take(const formula *f, formula_kind kind, term_list *block);

/* The positive f without the "ex" quantifiers that stand outside every other binder. Their
 * variables are appended, and renamed where they would meet a free variable of f or of `beside`. */
const formula *block_open(elim_env *env, const formula *f, const formula *beside,
                          term_list *variables);

/* Uses ex x (x = t and g) <=> g[x := t] on the body for as long as it applies. */
const formula *block_use_equations(elim_env *env, const theory *t, const term_list *variables,
                                   const formula *body);

/* Appends the conjunction's independent parts, which share none of the variables. A conjunct
 * without any of them is a part of its own. */
void block_split(elim_env *env, const term_list *variables, const formula *body,
                 formula_list *parts);

/* Appends each conjunct of f to `with` if it mentions one of the variables, else to `without`. */
void block_partition(const term_list *variables, const formula *f, formula_list *with,
                     formula_list *without);

/* The conjunction of f's conjuncts that mention none of the variables. */
const formula *block_conjuncts_without(elim_env *env, const term_list *variables, const formula *f);

/* Whether every free variable of f is one of these. */
bool block_is_closed(const term_list *variables, const formula *f);

/* Appends those of the variables that occur in f. */
void block_restrict(const term_list *variables, const formula *f, term_list *occurring);

#endif
