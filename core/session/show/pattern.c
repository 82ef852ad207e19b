#include "core/session/show/pattern.h"

#include "core/syntax/decode.h"

#include <pcre2.h>

enum {
    MATCH_STEPS = 1000000, /* for one subject */
    BYTES_IN_A_STEP = 64,
    MATCH_DEPTH = 100000,
    MATCH_KIBIBYTES = 32768,
};

struct pattern {
    pcre2_code *code;
    pcre2_match_data *match;
    pcre2_match_context *limits;
};

typedef struct matching {
    elim_env *env;
    size_t steps, position;
} matching;

/* PCRE2's own match limit starts again at each position of the subject. So the steps are counted
 * here, before each item of the pattern, where env can be polled too. */
static int count_step(pcre2_callout_block *at, void *context)
{
    matching *m = context;
    size_t advance = at->current_position - MIN(at->current_position, m->position);
    m->steps += 1 + advance / BYTES_IN_A_STEP;
    m->position = at->current_position;
    return m->steps > MATCH_STEPS || env_should_stop(m->env) ? PCRE2_ERROR_MATCHLIMIT : 0;
}

pattern *pattern_new(elim_env *env, const char *expression)
{
    int error = 0;
    PCRE2_SIZE offset = 0;
    uint32_t options =
        PCRE2_UTF | PCRE2_UCP | PCRE2_MATCH_INVALID_UTF | PCRE2_CASELESS | PCRE2_AUTO_CALLOUT;
    pcre2_code *code = pcre2_compile((PCRE2_SPTR)expression, PCRE2_ZERO_TERMINATED, options, &error,
                                     &offset, NULL);
    if (!code) {
        PCRE2_UCHAR message[160];
        pcre2_get_error_message(error, message, sizeof message);
        return env_fail(env, "bad pattern at offset %zu: %s", utf8_length(expression, offset),
                        (const char *)message);
    }
    pattern *p = memory_new(1, sizeof *p);
    *p = (pattern){code, pcre2_match_data_create(1, NULL), pcre2_match_context_create(NULL)};
    if (!p->match || !p->limits) {
        pattern_free(p);
        return env_fail_as(env, FAILURE_MEMORY, "there is no memory left for the pattern");
    }
    pcre2_set_match_limit(p->limits, MATCH_STEPS);
    pcre2_set_depth_limit(p->limits, MATCH_DEPTH);
    pcre2_set_heap_limit(p->limits, MATCH_KIBIBYTES);
    return p;
}

void pattern_free(pattern *p)
{
    if (!p)
        return;
    pcre2_match_context_free(p->limits);
    pcre2_match_data_free(p->match);
    pcre2_code_free(p->code);
    free(p);
}

bool pattern_occurs(elim_env *env, pattern *p, const char *subject)
{
    if (env_should_stop(env))
        return false;
    matching progress = {.env = env};
    pcre2_set_callout(p->limits, count_step, &progress);
    int outcome =
        pcre2_match(p->code, (PCRE2_SPTR)subject, PCRE2_ZERO_TERMINATED, 0, 0, p->match, p->limits);
    if (outcome < 0 && outcome != PCRE2_ERROR_NOMATCH) {
        PCRE2_UCHAR message[160];
        pcre2_get_error_message(outcome, message, sizeof message);
        env_fail(env, "the pattern cannot be matched: %s", (const char *)message);
    }
    return outcome >= 0;
}
