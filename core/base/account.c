#include "core/base/account.h"

#include "core/base/env.h"

#include <inttypes.h>
#include <string.h>

/* 1 + the index of the method's account inside the open one; 0 if that would be too deep. */
static size_t find_entry(elim_env *env, const char *name)
{
    account_list *all = &env->accounts;
    size_t parent = env->open_account;
    unsigned depth = parent ? all->items[parent - 1].depth + 1 : 0;
    if (depth >= ACCOUNT_MAX_DEPTH)
        return 0;
    for (size_t i = parent; i < all->count; i++)
        if (all->items[i].parent == parent && !strcmp(all->items[i].name, name))
            return i + 1;
    vector_push(all, (account){.name = name, .parent = parent, .depth = depth});
    return all->count;
}

account_turn account_begin(elim_env *env, const char *name)
{
    account_turn turn = {env->asides.count > 0 ? 0 : find_entry(env, name), env->open_account,
                         env->work, env->progress.method};
    if (turn.entry)
        env->open_account = turn.entry;
    if (!env->progress.method)
        env->progress = (env_progress){.method = name};
    return turn;
}

void account_end(elim_env *env, account_turn turn)
{
    env->open_account = turn.outer_entry;
    env->progress.method = turn.outer_method;
    if (!turn.entry)
        return;
    account *a = &env->accounts.items[turn.entry - 1];
    a->work += env->work - turn.start;
    a->turns++;
    a->wins += !env_failed(env);
    a->refusals += env->failure == FAILURE_UNSUPPORTED;
}

static void gather_inside(const account_list *all, size_t parent, account_list *accounts)
{
    for (size_t i = parent; i < all->count; i++) {
        if (all->items[i].parent != parent)
            continue;
        vector_push(accounts, all->items[i]);
        gather_inside(all, i + 1, accounts);
    }
}

void account_gather(const elim_env *env, account_list *accounts)
{
    gather_inside(&env->accounts, 0, accounts);
}

void account_write(const elim_env *env, text *out)
{
    enum {
        NAME_WIDTH = 24
    };
    account_list accounts = {0};
    account_gather(env, &accounts);
    text_add(out, "the methods that ran, with their work in steps:");
    for (const account *a = accounts.items; a < accounts.items + accounts.count; a++) {
        int indent = 2 * (int)a->depth;
        text_printf(out, "\n  %*s%-*s %11" PRIu64 " in %zu turn%s", indent, "", NAME_WIDTH - indent,
                    a->name, a->work, a->turns, a->turns == 1 ? "" : "s");
        if (a->wins > 1)
            text_printf(out, ", won %zu times", a->wins);
        else
            text_add(out, a->wins ? ", won" : a->refusals ? ", declined" : "");
    }
    vector_clear(&accounts);
}
