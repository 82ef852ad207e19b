#include "repl/record.h"

#include "core/session/show/show.h"
#include "core/syntax/json.h"

#include <inttypes.h>
#include <string.h>

static void write_place(text *out, const place *where)
{
    text_add(out, "\"file\":");
    json_string(out, where->file);
    text_printf(out, ",\"line\":%zu,\"column\":%zu", where->line, where->column);
}

void record_begin(record *r, const session_statement *statement)
{
    write_place(&r->origin, &statement->place);
    text_add(&r->origin, ",\"input\":");
    json_bytes(&r->origin, statement->text + statement->comment_length,
               statement->length - statement->comment_length);
}

void record_add_lines(text *array, const char *lines)
{
    do {
        size_t length = strcspn(lines, "\n");
        text_add(array, array->length ? "," : "");
        json_bytes(array, lines, length);
        lines += length + (lines[length] == '\n');
    } while (*lines);
}

void record_result(record *r, session *s, const session_result *result)
{
    text printed = {0};
    if (r->depth > 0) {
        show_result(s, &printed, result);
        record_add_lines(&r->output, text_string(&printed));
    } else {
        session_print(s, &printed, result->value);
        json_string(&r->printed, text_string(&printed));
        show_json(s, &r->tree, result->value);
    }
    text_clear(&printed);
    if (env_failed(session_env(s))) {
        text_clear(&r->printed);
        text_clear(&r->tree);
    }
}

void record_methods(record *r, const elim_env *env)
{
    account_list accounts = {0};
    account_gather(env, &accounts);
    for (const account *a = accounts.items; a < accounts.items + accounts.count; a++)
        text_printf(&r->methods,
                    "%s{\"name\":\"%s\",\"depth\":%u,\"work\":%" PRIu64
                    ",\"turns\":%zu,\"won\":%s}",
                    r->methods.length ? "," : "", a->name, a->depth, a->work, a->turns,
                    a->wins ? "true" : "false");
    vector_clear(&accounts);
}

void record_error(record *r, const session_error *error)
{
    static const char *const kinds[] = {
        [FAILURE_NONE] = "input",          [FAILURE_INPUT] = "input",
        [FAILURE_QUOTA] = "unsupported",   [FAILURE_UNSUPPORTED] = "unsupported",
        [FAILURE_TIME] = "time",           [FAILURE_MEMORY] = "memory",
        [FAILURE_INTERRUPT] = "interrupt",
    };
    text_truncate(&r->error, 0);
    text_printf(&r->error, "{\"kind\":\"%s\",\"message\":", kinds[error->kind]);
    json_string(&r->error, error->message);
    text_add_char(&r->error, ',');
    write_place(&r->error, &error->place);
    text_add_char(&r->error, '}');
}

static void write_field(text *out, const char *name, text *content)
{
    text_printf(out, ",\"%s\":", name);
    text_add(out, content->length ? content->bytes : "null");
    text_clear(content);
}

static void write_array(text *out, const char *name, text *content)
{
    text_printf(out, ",\"%s\":[", name);
    text_add(out, text_string(content));
    text_add_char(out, ']');
    text_clear(content);
}

void record_finish(record *r, const value *result, double seconds, text *out)
{
    text atoms = {0};
    if (result && result->kind == VALUE_FORMULA)
        text_printf(&atoms, "%zu", result->formula->atom_count);
    text_add_char(out, '{');
    text_add(out, text_string(&r->origin));
    text_clear(&r->origin);
    text_printf(out, ",\"kind\":\"%s\"", result ? value_kind_name(result->kind) : "error");
    write_field(out, "text", &r->printed);
    write_field(out, "tree", &r->tree);
    write_field(out, "atoms", &atoms);
    text_printf(out, ",\"seconds\":%.6f", seconds);
    write_array(out, "output", &r->output);
    write_array(out, "notices", &r->notices);
    write_array(out, "steps", &r->steps);
    write_array(out, "trace", &r->trace);
    write_array(out, "methods", &r->methods);
    write_field(out, "error", &r->error);
    text_add(out, "}\n");
}
