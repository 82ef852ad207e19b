/* Which methods ran in a command, for how much work, and which won: what "on rlverbose" reports. */
#ifndef ELIM_CORE_BASE_ACCOUNT_H
#define ELIM_CORE_BASE_ACCOUNT_H

#include "core/base/heap.h"

/* What runs deeper than this inside other methods counts as their work alone. */
#define ACCOUNT_MAX_DEPTH 3

/* All runs of one method inside one other. */
typedef struct account {
    const char *name;
    size_t parent; /* 1 + the index of that other method's account, or 0 */
    unsigned depth;
    uint64_t work; /* with that of the methods inside */
    size_t turns, wins, refusals;
} account;

typedef VECTOR(account) account_list;

typedef struct account_turn {
    size_t entry; /* 1 + an index, or 0 where nothing is recorded */
    size_t outer_entry;
    uint64_t start;
    const char *outer_method;
} account_turn;

/* Around a turn; the name is a string literal. The turn counts as won unless env has failed. */
account_turn account_begin(elim_env *env, const char *name);
void account_end(elim_env *env, account_turn turn);

/* Appends the command's accounts, each followed by those inside it. */
void account_gather(const elim_env *env, account_list *accounts);

/* Appends them as a table for people, without a final newline. */
void account_write(const elim_env *env, text *out);

#endif
