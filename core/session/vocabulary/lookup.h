/* Finding commands, switches and contexts by name, and the closest one to a misspelt name. */
#ifndef ELIM_CORE_SESSION_VOCABULARY_LOOKUP_H
#define ELIM_CORE_SESSION_VOCABULARY_LOOKUP_H

#include "core/session/state.h"

void lookup_gather_commands(session *s);
bool lookup_is_available(const session *s, const command_entry *entry); /* in this context */
const command *lookup_command(session *s, const term *name);            /* or NULL */
const char *lookup_contexts_of(session *s, const char *command_name);   /* "a, b", or NULL */
bool lookup_set_switch(session *s, const char *name, bool on);

/* suggest.c; a suggestion is NULL if nothing is close. */
bool suggest_is_close(const char *word, const char *candidate);
const char *suggest_command(const session *s, const char *word);
const char *suggest_context(const session *s, const char *word);
const char *suggest_switch(const session *s, const char *word);

#endif
