#include "core/session/marking/marking.h"

#include "core/session/display.h"
#include "core/session/marking/answer.h"
#include "core/session/state.h"
#include "core/session/vocabulary/switches.h"

#define LONGEST_REASON 300 /* in bytes */

const char *mark_verdict_name(mark_verdict v)
{
    static const char *const names[] = {
        [MARK_RIGHT] = "right",     [MARK_WRONG] = "wrong",           [MARK_FORM] = "form",
        [MARK_MISSING] = "missing", [MARK_UNREADABLE] = "unreadable", [MARK_TIMEOUT] = "timeout"};
    return names[v];
}

void marking_mute(session *s)
{
    session_listener quiet = s->listener;
    quiet.result = NULL;
    quiet.write = NULL;
    quiet.echo = NULL;
    quiet.step = NULL;
    session_listen(s, &quiet);
}

static mark_verdict describe_fault(session *s, fault found, text *reason)
{
    if (!found.words)
        return MARK_RIGHT;
    text_add(reason, found.words);
    if (found.evidence) {
        print_style style = {.notation = *session_notation(s), .natural = true};
        style.capitals = style.notation.propositions;
        style.notation.layout = (print_layout){0};
        text_add_char(reason, ' ');
        display_value(s->env, reason, found.evidence, &style);
    }
    return found.is_of_form ? MARK_FORM : MARK_WRONG;
}

static mark_verdict describe_failure(elim_env *env, size_t line, bool was_read, text *reason)
{
    text_truncate(reason, 0);
    text_printf(reason, "line %zu: %s%s", line,
                was_read ? "the answer could not be compared with the reference: " : "",
                text_string(&env->message));
    return env->failure >= FAILURE_TIME ? MARK_TIMEOUT : MARK_UNREADABLE;
}

/* The answer meets a newly opened context and an empty table of names: neither the key's values,
 * procedures and rules, nor anything that another answer has left. */
static mark_verdict judge(session *s, const hand_in *h, const assignment *a, const exercise *e,
                          text *reason)
{
    elim_env *env = s->env;
    session_commit(s);
    name_table of_key = s->names;
    activity outer = s->now;
    env_listener listener = env->listener;
    s->names = (name_table){.transaction = 1, .clock = 1, .born = 1, .changed = 1};
    s->now = (activity){.input = h->input, .error_offset = SIZE_MAX};
    env->listener = (env_listener){0};
    env->explaining = false;
    env_set_switch(env, &rlsimpl_switch, false);

    const formula *given = NULL;
    if (!env_failed(env) && session_change_context(s, e->setting))
        given = answer_read(s, h, a, e->wanted.reference);
    mark_verdict v = MARK_UNREADABLE;
    if (given)
        v = describe_fault(s, check_answer(s, given, &e->wanted), reason);
    if (env_failed(env))
        v = describe_failure(env, source_place(h->input, a->start).line, given != NULL, reason);

    names_free(&s->names);
    s->names = of_key;
    s->now = outer;
    s->partial_terms.count = 0;
    env->listener = listener;
    session_roll_back(s);
    return v;
}

static void shorten(text *reason)
{
    size_t length = LONGEST_REASON;
    if (reason->length <= length)
        return;
    while ((reason->bytes[length] & 0xc0) == 0x80)
        length--;
    text_truncate(reason, length);
    text_add(reason, "...");
}

mark marking_mark(session *s, const hand_in *h, size_t index)
{
    exercise e = exercise_at(s, index);
    const assignment *a = hand_in_find(h, e.name, NULL);
    const assignment *near_miss = hand_in_find_near_miss(h, e.name);
    text reason = {0};
    mark_verdict v = near_miss ? MARK_UNREADABLE : MARK_MISSING;
    if (a)
        v = judge(s, h, a, &e, &reason);
    else if (near_miss)
        text_printf(&reason, "line %zu: an answer needs ':=' after %s",
                    source_place(h->input, near_miss->start).line, e.name);
    else
        text_printf(&reason, "no line or statement starts with '%s :='", e.name);
    shorten(&reason);
    if (env_failed(s->env) || session_collection_due(s, &s->scope))
        session_collect(s, &s->scope);
    return (mark){v, v == MARK_RIGHT ? e.points : 0, text_take(&reason)};
}
