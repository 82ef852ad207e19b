/* Commands about the session itself: its context, names, files and limits. */
#include "core/session/commands/commands.h"
#include "core/session/display.h"
#include "core/session/evaluator/evaluate.h"
#include "core/session/storage/storage.h"
#include "core/session/storage/verbatim.h"

#include <string.h>

#define SHORTEST_LINE 20
#define LONGEST_LINE 1000000
#define MOST_MEBIBYTES (1L << 30)

/* The symbols of a signature stand for themselves, whatever values their names have. */
static const value *evaluate_setting(session *s, const node *n, bool is_symbol)
{
    if (n->kind != NODE_LIST)
        return is_symbol ? evaluate_word(s, n) : evaluate(s, n);
    value_list items = {0};
    for (size_t i = 0; i < n->count && !env_should_stop(s->env) && !s->now.jump.statement; i++)
        vector_push(&items, evaluate_setting(s, n->parts[i], i == 0));
    return value_list_finish(s->env, &items);
}

/* A name is a context's unless its value is a setting, as rlset returns one. */
static const value *evaluate_context(session *s, const node *n)
{
    if (n->kind != NODE_NAME)
        return evaluate_setting(s, n, true);
    const value *stored = names_find_local(s, n->name) ? NULL : names_stored(s, n->name);
    const term *first = stored && stored->count ? value_as_term(stored->items[0]) : NULL;
    bool is_context = session_find_context(s, n->name->name);
    if (stored && stored->kind == VALUE_LIST &&
        (!is_context || (first && session_find_context(s, first->name))))
        return stored;
    return is_context && stored ? value_term(s->env, n->name) : evaluate_word(s, n);
}

static const value *run_rlset(const invocation *call)
{
    session *s = call->session;
    const node *n = call->syntax;
    const value *previous =
        s->settings.setting ? s->settings.setting : value_items(s->env, NULL, 0);
    if (!n->count)
        return previous;
    value_list items = {0};
    for (size_t i = 0; i < n->count && (!i || vector_last(&items)); i++) {
        const node *part = n->parts[i];
        const value *stored = part->kind == NODE_NAME ? names_stored(s, part->name) : NULL;
        bool is_word = part->kind == NODE_NAME && !(stored && stored->count);
        vector_push(&items, i ? evaluate_setting(s, part, is_word) : evaluate_context(s, part));
    }
    const value *setting = value_list_finish(s->env, &items);
    if (setting && setting->count == 1 && setting->items[0]->kind == VALUE_LIST)
        setting = setting->items[0];
    return setting && !env_failed(s->env) && session_change_context(s, setting) ? previous : NULL;
}

static const value *run_mkid(const invocation *call)
{
    const term *name = evaluate_target(call->session, call->syntax);
    const value *v = name ? names_read(call->session, name) : NULL;
    return v ? v : value_term(call->env, name);
}

static const value *run_set(const invocation *call)
{
    const node *n = call->syntax;
    if (n->count != 2)
        return env_fail(call->env, "set needs a name and a value: set(mkid(x, 1), 5)");
    const node *left = n->parts[0];
    const term *target = left->kind == NODE_NAME && !names_find_local(call->session, left->name)
                             ? value_as_term(evaluate_word(call->session, left))
                             : evaluate_target(call->session, left);
    if (!target && left->kind == NODE_NAME && !env_failed(call->env))
        target = left->name;
    return target ? evaluate_assign(call->session, target, n->parts[1]) : NULL;
}

static const value *run_verbatim(const invocation *call)
{
    return verbatim_read(call->session, call->syntax);
}

static const value *run_ws(const invocation *call)
{
    session *s = call->session;
    const value *v = s->last_value;
    if (call->arguments[0]) {
        size_t n = fmpz_get_ui(value_as_integer(call->arguments[0]));
        bool is_recent =
            n < s->statement_number && n + SESSION_REMEMBERED_VALUES >= s->statement_number;
        v = is_recent ? s->remembered[n % SESSION_REMEMBERED_VALUES] : NULL;
        if (!v || v->kind == VALUE_NONE)
            return env_fail(s->env, "statement %zu has no value, or is not among the last %d", n,
                            SESSION_REMEMBERED_VALUES);
    }
    return v ? substitute_value(s, v, NULL) : env_fail(s->env, "there is no value yet for ws");
}

static const value *nothing_if(const invocation *call, bool has_succeeded)
{
    return has_succeeded ? value_none(call->env) : NULL;
}

static const char *file_name(const invocation *call)
{
    const value *v = call->arguments[0];
    if (v->kind != VALUE_STRING && !value_as_term(v))
        return env_fail(call->env, "expected the name of a file in quotes, not %s",
                        display_briefly(call->session, v));
    return v->string ? v->string : value_as_term(v)->name;
}

static const value *run_out(const invocation *call)
{
    const char *name = file_name(call);
    bool is_terminal = name && !call->arguments[0]->string && strcmp(name, "t") == 0;
    return nothing_if(call, name && files_redirect(call->session, is_terminal ? NULL : name));
}

static const value *run_shut(const invocation *call)
{
    const char *name = file_name(call);
    return nothing_if(call, name && files_shut(call->session, name));
}

static const value *run_save(const invocation *call)
{
    return nothing_if(call, save_session(call->session, call->arguments[0]->string));
}

static const value *run_showtime(const invocation *call)
{
    return nothing_if(call, files_show_time(call->session));
}

static const value *run_linelength(const invocation *call)
{
    const value *previous = value_si(call->env, (slong)session_style(call->session).width);
    const fmpz *length = value_as_integer(call->arguments[0]);
    if (length && (fmpz_cmp_si(length, SHORTEST_LINE) < 0 || fmpz_cmp_si(length, LONGEST_LINE) > 0))
        return env_fail(call->env, "the length of a line is from %d to %d", SHORTEST_LINE,
                        LONGEST_LINE);
    if (length)
        call->session->settings.line_length = fmpz_get_ui(length);
    return previous;
}

static const value *run_timelimit(const invocation *call)
{
    elim_env *env = call->env;
    const value *given = call->arguments[0];
    fmpq_t seconds;
    fmpq_init(seconds);
    const value *result = value_none(env);
    if (!given) {
        fmpq_set_si(seconds, (slong)(MIN(env->time_limit, 1e12) * 1000 + 0.5), 1000);
        result = value_fraction(env, fraction_rational(env, seconds));
    } else if (fraction_as_rational(seconds, given->scalar) && fmpq_sgn(seconds) >= 0 &&
               fmpq_cmp_si(seconds, 1000000000) <= 0) {
        env->time_limit = fmpq_get_d(seconds);
    } else {
        result = env_fail(env, "timelimit needs a number of seconds up to 10^9, or 0 for none");
    }
    fmpq_clear(seconds);
    return result;
}

static const value *run_memorylimit(const invocation *call)
{
    elim_env *env = call->env;
    const fmpz *mebibytes = value_as_integer(call->arguments[0]);
    if (!mebibytes)
        return value_si(env, (slong)(env->memory_limit >> 20));
    if (fmpz_cmp_si(mebibytes, MOST_MEBIBYTES) > 0)
        return env_fail(env, "memorylimit takes at most %ld MiB", MOST_MEBIBYTES);
    size_t limit = (size_t)fmpz_get_ui(mebibytes) << 20, used = env_resident_bytes();
    if (limit && limit <= used)
        return env_fail(env,
                        "the session already uses %zu MiB, so nothing could run under that "
                        "limit",
                        (used >> 20) + 1);
    env->memory_limit = limit;
    return value_none(env);
}

const command system_commands[] = {
    {.name = "rlset",
     .parameters = {OPTIONAL("context", WORD), OPTIONAL("arguments", REST)},
     .role = ROLE_SYNTAX,
     .summary =
         "Sets the context, which says what variables range over, and gives the previous one.",
     .details = "rlset() gives the current setting as a list, and rlset takes such a list. Stored "
                "formulas survive a change.",
     .example = "rlset integers;",
     .run = run_rlset},
    {.name = "mkid",
     .parameters = {REQUIRED("name", WORD), REQUIRED("index", ANY)},
     .role = ROLE_SYNTAX,
     .summary = "The name made of a name and an index.",
     .example = "for k := 1:3 collect mkid(x, k);",
     .run = run_mkid},
    {.name = "set",
     .parameters = {REQUIRED("name", ANY), REQUIRED("value", ANY)},
     .role = ROLE_SYNTAX,
     .summary = "Assigns to a name that is computed.",
     .example = "set(mkid(x, 1), 5)$ x1;",
     .run = run_set},
    {.name = "verbatim",
     .parameters = {REQUIRED("u", ANY)},
     .role = ROLE_SYNTAX,
     .summary = "A value as save writes it: no name in it is looked up.",
     .example = "x := 1$ y := verbatim(x + 1)$ clear x; y;",
     .run = run_verbatim},
    {.name = "ws",
     .parameters = {OPTIONAL("n", COUNT)},
     .runs_bare = true,
     .summary = "The last value, printed or not; ws(n) is that of statement n.",
     .example = "6*7$ ws;",
     .run = run_ws},
    {.name = "out",
     .parameters = {REQUIRED("f", ANY)},
     .summary = "Sends the output to a file, until shut or out t.",
     .example = "out t;",
     .run = run_out},
    {.name = "shut",
     .parameters = {REQUIRED("f", ANY)},
     .summary = "Closes a file that out has opened.",
     .example = "out \"/dev/null\"$ 6*7; shut \"/dev/null\"$",
     .run = run_shut},
    {.name = "save",
     .parameters = {REQUIRED("file", STRING)},
     .summary =
         "Writes names, procedures, arrays, context and switches as a script that in restores.",
     .details = "The file is replaced only once the new one is complete.",
     .example = "f := x + 1$ save \"/dev/null\";",
     .run = run_save},
    {.name = "showtime",
     .runs_bare = true,
     .summary = "Shows the processor time since it was last shown.",
     .example = "showtime;",
     .run = run_showtime},
    {.name = "linelength",
     .parameters = {OPTIONAL("n", COUNT)},
     .summary = "Sets the length of a printed line, and gives the previous one.",
     .example = "linelength 120;",
     .run = run_linelength},
    {.name = "timelimit",
     .parameters = {OPTIONAL("seconds", SCALAR)},
     .runs_bare = true,
     .summary = "Sets or gives the seconds that one statement may take; 0 is no limit.",
     .example = "timelimit 60;",
     .run = run_timelimit},
    {.name = "memorylimit",
     .parameters = {OPTIONAL("mebibytes", COUNT)},
     .runs_bare = true,
     .summary = "Sets or gives the MiB of memory that the session may use; 0 is no limit.",
     .example = "memorylimit 4000;",
     .run = run_memorylimit},
    {0},
};
