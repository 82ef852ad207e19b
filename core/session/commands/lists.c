/* Lists. */
#include "core/session/commands/commands.h"
#include "core/session/display.h"
#include "core/session/evaluator/evaluate.h"

static const value *item(const invocation *call, size_t index)
{
    static const char *const places[] = {"first", "second", "third"};
    const value *list = call->arguments[0];
    if (index >= list->count)
        return env_fail(call->env, "%s has no %s item", display_briefly(call->session, list),
                        places[index]);
    return list->items[index];
}

static const value *run_first(const invocation *call)
{
    return item(call, 0);
}

static const value *run_second(const invocation *call)
{
    return item(call, 1);
}

static const value *run_third(const invocation *call)
{
    return item(call, 2);
}

static const value *run_rest(const invocation *call)
{
    return item(call, 0) ? value_rest(call->env, call->arguments[0]) : NULL;
}

static const value *run_reverse(const invocation *call)
{
    value_list items = {0};
    for (size_t i = call->arguments[0]->count; i--;)
        vector_push(&items, call->arguments[0]->items[i]);
    return value_list_finish(call->env, &items);
}

static const value *run_append(const invocation *call)
{
    return value_concatenate(call->env, call->arguments[0], call->arguments[1]);
}

static const value *run_cons(const invocation *call)
{
    return value_cons(call->env, call->arguments[0], call->arguments[1]);
}

static const value *run_list(const invocation *call)
{
    return call->arguments[0];
}

static const value *run_member(const invocation *call)
{
    bool is_found = value_list_has(call->env, call->arguments[1], call->arguments[0]);
    if (!is_found)
        evaluate_note_symbol(call, call->arguments[0], "for each v in l mkor x = v");
    return value_truth(call->env, is_found);
}

const command list_commands[] = {
    {.name = "list",
     .parameters = {REQUIRED("items", REST)},
     .summary = "The list of its arguments, as {a, b} is.",
     .example = "list(1, x);",
     .run = run_list},
    {.name = "first",
     .parameters = {REQUIRED("l", LIST)},
     .role = ROLE_FUNCTION,
     .summary = "The first item of a list.",
     .example = "first {a, b, c};",
     .run = run_first},
    {.name = "second",
     .parameters = {REQUIRED("l", LIST)},
     .role = ROLE_FUNCTION,
     .summary = "The second item of a list.",
     .example = "second {a, b, c};",
     .run = run_second},
    {.name = "third",
     .parameters = {REQUIRED("l", LIST)},
     .role = ROLE_FUNCTION,
     .summary = "The third item of a list.",
     .example = "third {a, b, c};",
     .run = run_third},
    {.name = "rest",
     .parameters = {REQUIRED("l", LIST)},
     .role = ROLE_FUNCTION,
     .summary = "A list without its first item.",
     .example = "rest {a, b, c};",
     .run = run_rest},
    {.name = "reverse",
     .parameters = {REQUIRED("l", LIST)},
     .role = ROLE_FUNCTION,
     .summary = "A list in the opposite order.",
     .example = "reverse {a, b, c};",
     .run = run_reverse},
    {.name = "append",
     .parameters = {REQUIRED("l", LIST), REQUIRED("m", LIST)},
     .role = ROLE_FUNCTION,
     .summary = "The items of one list followed by those of another.",
     .example = "append({1}, {2, 3});",
     .run = run_append},
    {.name = "cons",
     .parameters = {REQUIRED("x", ANY), REQUIRED("l", LIST)},
     .role = ROLE_FUNCTION,
     .summary = "A list with one more item in front; also written x . l.",
     .example = "cons(0, {1, 2});",
     .run = run_cons},
    {.name = "member",
     .parameters = {REQUIRED("x", ANY), REQUIRED("l", LIST)},
     .role = ROLE_FUNCTION,
     .summary = "Whether x is an item of the list; also written x member l.",
     .example = "if 2 member {1, 2} then yes else no;",
     .run = run_member},
    {0},
};
