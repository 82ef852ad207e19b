/* SMT-LIB's options, and what get-info tells. */
#include "core/session/smtlib/state.h"

static const char *const flag_names[SMT_FLAG_COUNT] = {
    [SMT_PRINT_SUCCESS] = ":print-success",
    [SMT_PRODUCE_MODELS] = ":produce-models",
    [SMT_PRODUCE_ASSERTIONS] = ":produce-assertions",
    [SMT_PRODUCE_ASSIGNMENTS] = ":produce-assignments",
    [SMT_PRODUCE_CORES] = ":produce-unsat-cores",
    [SMT_PRODUCE_ASSUMPTIONS] = ":produce-unsat-assumptions",
    [SMT_PRODUCE_INTERPOLANTS] = ":produce-interpolants",
};

static const struct {
    const char *keyword, *preset;
} channels[SMT_CHANNEL_COUNT] = {
    [SMT_REGULAR_CHANNEL] = {":regular-output-channel", "stdout"},
    [SMT_DIAGNOSTIC_CHANNEL] = {":diagnostic-output-channel", "stderr"},
};

static bool *find_flag(smtlib *s, const smt_expression *keyword)
{
    for (size_t i = 0; i < SMT_FLAG_COUNT; i++)
        if (smt_is_word(keyword, flag_names[i]))
            return &s->flags[i];
    return NULL;
}

/* SMT_CHANNEL_COUNT if the keyword names none. */
static smt_channel find_channel(const smt_expression *keyword)
{
    smt_channel channel = SMT_REGULAR_CHANNEL;
    while (channel < SMT_CHANNEL_COUNT && !smt_is_word(keyword, channels[channel].keyword))
        channel++;
    return channel;
}

static void redirect(smtlib *s, smt_channel channel, const char *name)
{
    if (!s->host.redirect(s->host.context, channel, name))
        return;
    free(s->channel_names[channel]);
    s->channel_names[channel] = memory_copy_string(name);
}

void smtlib_set_option(smtlib *s, const smt_expression *c)
{
    const smt_expression *keyword = c->items[1], *setting = c->items[2];
    bool *flag = find_flag(s, keyword);
    smt_channel channel = find_channel(keyword);
    if (flag && !smt_is_word(setting, "true") && !smt_is_word(setting, "false"))
        smt_fail(s->env, &s->script, setting, "%s is true or false", keyword->text);
    else if (flag)
        *flag = smt_is_word(setting, "true");
    else if (channel < SMT_CHANNEL_COUNT && setting->kind != SMT_STRING)
        smt_fail(s->env, &s->script, setting,
                 "%s is \"stdout\", \"stderr\" or a file's name, in quotes", keyword->text);
    else if (channel < SMT_CHANNEL_COUNT && s->host.redirect)
        redirect(s, channel, setting->text);
    else if (!words_contain(":random-seed :verbosity :incremental :interactive-mode",
                            keyword->text))
        text_add(s->response, "unsupported");
}

void smtlib_get_option(smtlib *s, const smt_expression *c)
{
    const bool *flag = find_flag(s, c->items[1]);
    smt_channel channel = find_channel(c->items[1]);
    if (channel == SMT_CHANNEL_COUNT)
        text_add(s->response, !flag ? "unsupported" : *flag ? "true" : "false");
    else if (s->channel_names[channel])
        text_add_quoted(s->response, s->channel_names[channel]);
    else
        text_add_quoted(s->response, channels[channel].preset);
}

void smtlib_reset_options(smtlib *s)
{
    for (size_t i = 0; i < SMT_FLAG_COUNT; i++)
        s->flags[i] = false;
    for (smt_channel channel = SMT_REGULAR_CHANNEL; channel < SMT_CHANNEL_COUNT; channel++) {
        if (s->channel_names[channel])
            redirect(s, channel, channels[channel].preset);
        free(s->channel_names[channel]);
        s->channel_names[channel] = NULL;
    }
}

void smtlib_get_info(smtlib *s, const smt_expression *c)
{
    const smt_expression *key = c->items[1];
    if (smt_is_word(key, ":name")) {
        text_add(s->response, "(:name \"elim\")");
    } else if (smt_is_word(key, ":version")) {
        text_add(s->response, "(:version \"" ELIM_VERSION "\")");
    } else if (smt_is_word(key, ":authors")) {
        text_add(s->response, "(:authors \"the elim authors\")");
    } else if (smt_is_word(key, ":error-behavior")) {
        text_add(s->response, "(:error-behavior continued-execution)");
    } else if (smt_is_word(key, ":assertion-stack-levels")) {
        text_printf(s->response, "(:assertion-stack-levels %zu)", s->script.depth);
    } else if (smt_is_word(key, ":reason-unknown")) {
        text_add(s->response, "(:reason-unknown ");
        text_add_quoted(s->response, text_string(&s->reason_unknown));
        text_add_char(s->response, ')');
    } else {
        text_add(s->response, "unsupported");
    }
}
