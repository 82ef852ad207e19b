/* The commands for unification and substitutions, in any context whose theory is a term_theory. */
#ifndef ELIM_THEORIES_TERMS_UNIFICATION_COMMANDS_H
#define ELIM_THEORIES_TERMS_UNIFICATION_COMMANDS_H

#include "core/session/context.h"
#include "theories/terms/language.h"

extern const command unify_command, match_command, compose_command, moregeneral_command,
    variant_command, idempotent_command, renaming_command, relevant_command;

/* For a context's table of commands. */
#define UNIFICATION_COMMANDS                                                                       \
    &unify_command, &match_command, &compose_command, &moregeneral_command, &variant_command,      \
        &idempotent_command, &renaming_command, &relevant_command

extern const switch_declaration occurscheck_switch;

/* Reads {x = t, ...} as a substitution; `role` names it in an error. The caller clears the list. */
bool substitution_read(elim_env *env, const term_theory *language, const value *given,
                       const char *role, equation_list *sigma);

#endif
