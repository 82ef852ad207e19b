/* The SMT-LIB driver's loop, and the commands that need no computation. */
#include "core/session/smtlib/state.h"

#include <string.h>

#define ANY_NUMBER SIZE_MAX

smtlib *smtlib_new(elim_env *env, const context_declaration *const *contexts)
{
    smtlib *s = memory_new(1, sizeof *s);
    *s = (smtlib){.env = env, .contexts = contexts, .scope = heap_open(env)};
    return s;
}

void smtlib_attach(smtlib *s, const smtlib_host *host)
{
    s->host = *host;
}

void smtlib_forget_check(smtlib *s)
{
    s->verdict = VERDICT_FAILED;
    s->assumed = NULL;
    smt_pool_clear(&s->check_pool);
    vector_clear(&s->model);
    optimum_list_clear(&s->optima);
}

void smtlib_free(smtlib *s)
{
    if (!s)
        return;
    smtlib_forget_check(s);
    smtlib_reset_options(s);
    smt_script_clear(&s->script);
    smt_reader_clear(&s->reader);
    text_clear(&s->reason_unknown);
    free(s);
}

const context_declaration *smtlib_context(elim_env *env, const context_declaration *const *contexts,
                                          smt_sort sort)
{
    for (; *contexts; contexts++)
        if ((*contexts)->smt_sort && strcmp((*contexts)->smt_sort, smt_sort_name(sort)) == 0)
            return *contexts;
    return env_unsupported(env, "no context has the sort %s", smt_sort_name(sort));
}

static void ignore(smtlib *s, const smt_expression *c)
{
    (void)s;
    (void)c;
}

static void decline(smtlib *s, const smt_expression *c)
{
    (void)c;
    text_add(s->response, "unsupported");
}

static void get_assertions(smtlib *s, const smt_expression *c)
{
    (void)c;
    text_add_char(s->response, '(');
    for (size_t i = 0; i < s->script.assertions.count; i++) {
        text_add(s->response, i > 0 ? "\n " : "");
        smt_write_expression(s->env, s->response, s->script.assertions.items[i]);
    }
    text_add_char(s->response, ')');
}

static void echo(smtlib *s, const smt_expression *c)
{
    if (c->items[1]->kind == SMT_STRING)
        text_add_quoted(s->response, c->items[1]->text);
    else
        smt_fail(s->env, &s->script, c->items[1], "a string is due here");
}

static void reset(smtlib *s, const smt_expression *c)
{
    (void)c;
    text_add(s->response, s->flags[SMT_PRINT_SUCCESS] ? "success" : "");
    smtlib_forget_check(s);
    smt_script_clear(&s->script);
    smtlib_reset_options(s);
}

static void leave(smtlib *s, const smt_expression *c)
{
    (void)c;
    s->has_exited = true;
}

typedef struct driver_command {
    const char *name, *usage;
    size_t least, most; /* arguments */
    void (*run)(smtlib *s, const smt_expression *c);
    bool computes; /* it may take long */
} driver_command;

static const driver_command commands[] = {
    {"check-sat", "", 0, 0, smtlib_check, true},
    {"check-sat-assuming", " (TERM ...)", 1, 1, smtlib_check, true},
    {"check-sat-using", " TACTIC", 1, ANY_NUMBER, smtlib_check, true},
    {"get-model", "", 0, 0, smtlib_get_model, true},
    {"get-value", " (TERM ...)", 1, 1, smtlib_get_value, true},
    {"get-assignment", "", 0, 0, smtlib_get_assignment, true},
    {"get-unsat-core", "", 0, 0, smtlib_get_core, true},
    {"get-unsat-assumptions", "", 0, 0, smtlib_get_core, true},
    {"get-interpolant", " TERM TERM", 2, 2, smtlib_get_interpolant, true},
    {"get-objectives", "", 0, 0, smtlib_get_objectives, true},
    {"get-qe", " TERM", 1, 1, smtlib_get_qe, true},
    {"apply", " qe", 1, ANY_NUMBER, smtlib_apply, true},
    {"set-info", " :KEYWORD VALUE", 1, 2, ignore, false},
    {"set-option", " :OPTION VALUE", 2, 2, smtlib_set_option, false},
    {"get-option", " :OPTION", 1, 1, smtlib_get_option, false},
    {"get-info", " :KEYWORD", 1, 1, smtlib_get_info, false},
    {"get-assertions", "", 0, 0, get_assertions, false},
    {"get-proof", "", 0, 0, decline, false},
    {"echo", " STRING", 1, 1, echo, false},
    {"reset", "", 0, 0, reset, false},
    {"exit", "", 0, 0, leave, false},
};

bool smtlib_only_asks(const char *name)
{
    return words_contain("apply display echo eval help simplify", name) ||
           strncmp(name, "get-", 4) == 0 || strncmp(name, "check-", 6) == 0;
}

static void run_command(smtlib *s, source *input, const driver_command *known,
                        const smt_expression *c)
{
    if (known->computes && s->host.before_work) {
        place where = source_place(input, c->offset);
        s->host.before_work(s->host.context, &where);
    }
    known->run(s, c);
    if (known->computes && s->host.after_work)
        s->host.after_work(s->host.context);
}

static void dispatch(smtlib *s, source *input, const smt_expression *c)
{
    s->script.fault_offset = c->offset;
    if (smt_script_takes(c)) {
        if (smt_script_run(s->env, &s->script, c, &s->reader.pool))
            smtlib_forget_check(s);
        return;
    }
    for (size_t i = 0; c->count > 0 && i < ARRAY_LENGTH(commands); i++) {
        if (!smt_is_word(c->items[0], commands[i].name))
            continue;
        if (c->count - 1 < commands[i].least || c->count - 1 > commands[i].most)
            env_fail(s->env, "the form is (%s%s)", commands[i].name, commands[i].usage);
        else
            run_command(s, input, &commands[i], c);
        return;
    }
    bool has_name = c->count > 0 && c->items[0]->kind == SMT_SYMBOL;
    if (!has_name || !smtlib_only_asks(c->items[0]->text))
        s->script.incomplete = true; /* it may be a misspelt assertion */
    if (has_name)
        env_fail(s->env, "there is no command %s", c->items[0]->text);
    else
        env_fail(s->env, "a command's name is due here");
}

static void report_failure(smtlib *s, source *input)
{
    place where = source_place(input, MIN(s->script.fault_offset, input->content.length));
    text message = {0};
    text_printf(&message, "%s:%zu:%zu: %s", where.file, where.line, where.column,
                text_string(&s->env->message));
    for (size_t i = 0; i < message.length; i++)
        if ((unsigned char)message.bytes[i] < ' ')
            message.bytes[i] = ' ';
    text_add(s->response, "(error ");
    text_add_quoted(s->response, text_string(&message));
    text_add_char(s->response, ')');
    text_clear(&message);
}

/* A limit or Ctrl-C stays a failure, which the host must learn of. */
static void report_reason(smtlib *s)
{
    failure kind = s->env->failure;
    env_recover(s->env, kind);
    env_notice(s->env, "%s", text_string(&s->reason_unknown));
    if (kind > FAILURE_UNSUPPORTED)
        env_fail_as(s->env, kind, "%s", text_string(&s->reason_unknown));
}

static void keep_numbers(elim_env *env, const fraction_list *numbers)
{
    for (size_t i = 0; i < numbers->count; i++) {
        heap_keep(env, numbers->items[i].numerator);
        heap_keep(env, numbers->items[i].denominator);
    }
}

static void collect_garbage(smtlib *s)
{
    if (!heap_due(s->env, &s->scope))
        return;
    smt_script_keep(s->env, &s->script);
    keep_numbers(s->env, &s->model);
    if (s->optima.count > 0)
        keep_numbers(s->env, &s->optima.items[0].values);
    heap_collect(s->env, &s->scope);
}

run_status smtlib_run(smtlib *s, source *input, text *response)
{
    if (s->has_exited)
        return RUN_END;
    env_begin_command(s->env);
    const smt_expression *c = NULL;
    smt_reading reading = smt_read(s->env, &s->reader, input, &c);
    if (reading == SMT_READ_INCOMPLETE || reading == SMT_READ_NOTHING)
        return reading == SMT_READ_NOTHING ? RUN_EMPTY : RUN_INCOMPLETE;

    size_t start = response->length;
    s->response = response;
    s->gave_up = false;
    if (reading == SMT_READ_COMMAND) {
        dispatch(s, input, c);
    } else {
        s->script.fault_offset = s->reader.fault_offset;
        s->script.incomplete = true;
    }
    if (s->gave_up) {
        report_reason(s);
    } else if (env_failed(s->env)) {
        text_truncate(response, start);
        report_failure(s, input);
    }
    if (response->length == start && s->flags[SMT_PRINT_SUCCESS])
        text_add(response, "success");
    text_repeat(response, '\n', response->length > start);
    collect_garbage(s);
    return env_failed(s->env) ? RUN_FAILED : RUN_DONE;
}
