#include "core/session/display.h"

#include "core/session/algebra/rules.h"
#include "core/session/vocabulary/switches.h"

#include <string.h>

#define BRIEF_LENGTH 60
#define BRIEF_STEPS 2000

print_style session_style(const session *s)
{
    const elim_env *env = s->env;
    return (print_style){.notation = *session_notation(s),
                         .natural = env_switch(env, &nat_switch),
                         .unicode = env_switch(env, &unicode_switch),
                         .factored = env_switch(env, &allfac_switch),
                         .bracketed = env_switch(env, &rlbrop_switch),
                         .capitals = env_switch(env, &rlpcprint_switch),
                         .width = s->settings.line_length ? s->settings.line_length : s->width};
}

static print_style on_one_line(const print_style *style)
{
    print_style flat = *style;
    flat.width = 0;
    return flat;
}

static void put_value(elim_env *env, text *out, const value *v, const print_style *style);

static void put_side(elim_env *env, text *out, const value *v, const print_style *style)
{
    bool is_bare = v->kind != VALUE_EQUATION && !v->rule && (!v->formula || value_is_truth(v));
    text_add(out, is_bare ? "" : "(");
    put_value(env, out, v, style);
    text_add(out, is_bare ? "" : ")");
}

/* A lower bound on the printed length, which stops counting past the limit. */
static size_t least_length(const value *v, size_t limit)
{
    size_t length = v->formula ? MIN(v->formula->atom_count, limit) + 1 : 1;
    for (size_t i = 0; i < v->count && length <= limit; i++)
        length += least_length(v->items[i], limit - length);
    return length;
}

static bool is_simple(const value *v)
{
    if (v->kind == VALUE_EQUATION)
        return !v->items[0]->count && !v->items[1]->count;
    return !v->count && (!v->formula || !v->formula->count);
}

/* A list that does not fit its line has one item on each, unless the items are simple. */
static void put_list(elim_env *env, text *out, const value *v, const print_style *style)
{
    size_t start = out->length;
    bool is_broken = false;
    for (size_t i = 0; style->natural && style->width && i < v->count; i++)
        is_broken |= !is_simple(v->items[i]);
    print_style flat = on_one_line(style);
    bool has_rows =
        v->count && v->items[0]->kind == VALUE_MATRIX && v->items[0]->items[0]->count > 1;
    if (is_broken && !has_rows && least_length(v, style->width) <= style->width) {
        put_list(env, out, v, &flat);
        if (print_column(out) <= style->width)
            return;
        text_truncate(out, start);
    }
    text_add(out, "{");
    size_t indent = is_broken ? MIN(print_column(out), style->width / 2) : 0;
    for (size_t i = 0; i < v->count && !env_failed(env); i++) {
        if (i) {
            text_add(out, is_broken ? ",\n" : style->natural ? ", " : ",");
            text_repeat(out, ' ', indent);
        }
        put_value(env, out, v->items[i], is_broken ? style : &flat);
    }
    text_add(out, "}");
}

/* Sets the greatest length in each column, and tells whether the aligned rows fit the line. */
static bool measure_columns(elim_env *env, const value *m, const print_style *flat, size_t room,
                            size_t *widths)
{
    text entry = {0};
    size_t total = strlen("())");
    for (size_t j = 0; j < m->items[0]->count && total <= room; j++) {
        for (size_t i = 0; i < m->count && widths[j] <= room; i++) {
            text_truncate(&entry, 0);
            put_value(env, &entry, m->items[i]->items[j], flat);
            widths[j] = MAX(widths[j], utf8_length(text_string(&entry), entry.length));
        }
        total += widths[j] + (j ? strlen(", ") : 0);
    }
    text_clear(&entry);
    return total <= room;
}

/* For people, each row has its line, and the columns are aligned on the right if they fit. */
static void put_matrix(elim_env *env, text *out, const value *m, const print_style *style)
{
    print_style flat = on_one_line(style);
    bool is_broken = style->natural && style->width;
    size_t *widths = memory_new(m->items[0]->count, sizeof *widths);
    const char *comma = style->natural ? ", " : ",";
    text entry = {0};
    text_add(out, "mat(");
    size_t indent = MIN(print_column(out), style->width / 2);
    bool is_aligned = is_broken && measure_columns(env, m, &flat, style->width - indent, widths);
    for (size_t i = 0; i < m->count; i++) {
        text_add(out, !i ? "" : is_broken ? ",\n" : comma);
        text_repeat(out, ' ', i && is_broken ? indent : 0);
        for (size_t j = 0; j < m->items[i]->count && !env_failed(env); j++) {
            text_truncate(&entry, 0);
            put_value(env, &entry, m->items[i]->items[j], &flat);
            text_add(out, j ? comma : "(");
            if (is_aligned && !env_failed(env))
                text_repeat(out, ' ', widths[j] - utf8_length(text_string(&entry), entry.length));
            text_add(out, text_string(&entry));
        }
        text_add(out, ")");
    }
    text_add(out, ")");
    text_clear(&entry);
    free(widths);
}

static void put_value(elim_env *env, text *out, const value *v, const print_style *style)
{
    if (env_should_stop(env))
        return;
    size_t start = out->length;
    if (v->kind == VALUE_SCALAR) {
        print_fraction(env, out, v->scalar, style);
    } else if (v->kind == VALUE_FORMULA) {
        print_formula(env, out, v->formula, style);
    } else if (v->kind == VALUE_EQUATION) {
        put_side(env, out, v->items[0], style);
        text_add(out, " = ");
        put_side(env, out, v->items[1], style);
    } else if (v->kind == VALUE_MATRIX) {
        put_matrix(env, out, v, style);
    } else if (v->kind == VALUE_RULE) {
        rules_write(env, out, v, style);
    } else if (v->string) {
        text_add_quoted(out, v->string);
    } else if (v->kind != VALUE_NONE) {
        put_list(env, out, v, style);
    }
    /* Redlog's leading minus comes with a space, which is dropped where it would be the first or a
     * second one. */
    if (out->length > start && out->bytes[start] == ' ' &&
        (!start || out->bytes[start - 1] == ' ')) {
        memmove(out->bytes + start, out->bytes + start + 1, out->length - start - 1);
        text_truncate(out, out->length - 1);
    }
}

static void put_cell(elim_env *env, text *out, const value *v, const print_style *style)
{
    if (v->string)
        text_add(out, v->string);
    else
        put_value(env, out, v, style);
}

static void put_table(elim_env *env, text *out, const value *table, const print_style *style)
{
    print_style flat = on_one_line(style);
    VECTOR(size_t) widths = {0};
    text entry = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < table->count && !env_should_stop(env); i++) {
            const value *row = table->items[i];
            text_add(out, pass && i ? "\n" : "");
            for (size_t j = 0, padding = 0; j < row->count; j++) {
                text_truncate(&entry, 0);
                put_cell(env, &entry, row->items[j], &flat);
                size_t length = utf8_length(text_string(&entry), entry.length);
                if (j == widths.count)
                    vector_push(&widths, 0);
                widths.items[j] = MAX(widths.items[j], length);
                if (pass && length) {
                    text_repeat(out, ' ', padding);
                    text_add(out, text_string(&entry));
                    padding = 0;
                }
                padding += widths.items[j] - length + 2;
            }
        }
    }
    vector_clear(&widths);
    text_clear(&entry);
}

void display_value(elim_env *env, text *out, const value *v, const print_style *style)
{
    size_t start = out->length;
    if (v->kind == VALUE_TEXT) {
        size_t length = strlen(v->string);
        text_add_bytes(out, v->string, length - (length && v->string[length - 1] == '\n'));
    } else if (v->kind == VALUE_TABLE && style->natural) {
        put_table(env, out, v, style);
    } else {
        print_style whole = *style;
        whole.is_whole_value = v->kind == VALUE_SCALAR;
        put_value(env, out, v, &whole);
        if (!env_failed(env))
            print_wrap(out, start, style);
    }
}

void session_print(session *s, text *out, const value *v)
{
    print_style style = session_style(s);
    display_value(s->env, out, v, &style);
}

void display_result(session *s, text *out, const value *v)
{
    if (!s->listener.print || !s->listener.print(s->listener.context, out, v))
        session_print(s, out, v);
}

const char *display_briefly(session *s, const value *v)
{
    if (v->kind == VALUE_NONE)
        return "a statement without a value";
    text out = {0};
    if (v->kind != VALUE_SCALAR)
        text_printf(&out, "the %s ", value_kind_name(v->kind));
    print_style style = {.notation = *session_notation(s), .natural = true};
    env_quota quota = env_quota_begin(s->env, BRIEF_STEPS);
    put_value(s->env, &out, v, &style);
    if (env_quota_end(s->env, quota) || out.length > BRIEF_LENGTH ||
        strchr(text_string(&out), '\n')) {
        text_truncate(&out, 0);
        text_printf(&out, "a long %s", value_is_number(v) ? "number" : value_kind_name(v->kind));
    }
    return heap_string(s->env, &out);
}
