#include "core/session/show/steps.h"

#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "core/session/show/commands.h"
#include "core/session/show/latex_step.h"
#include "core/syntax/json.h"
#include "core/syntax/latex.h"

#include <string.h>

enum {
    INNER_STEPS = 120, /* after so many steps only the outermost are shown */
    ALL_STEPS = 160,   /* and after so many, none */
    SHOWN_ATOMS = 40,
    SHOWN_LINES = 40, /* of a step's details */
    SHOWN_LINE_BYTES = 600,
    NAMED_RULES = 4, /* in the note on what was left out */
    DEEPEST = 12,
};

const switch_declaration show_all_steps_switch = {
    .name = "rlexplainall",
    .summary = "rlexplain leaves nothing out, however long the trace and its formulas.",
};

/* Lines, each indented, and cut short unless they are wanted whole. */
static void write_plain(text *out, size_t indent, const char *lines, bool whole)
{
    for (size_t count = 0; *lines; count++) {
        size_t length = strcspn(lines, "\n");
        size_t shown = whole ? length : MIN(length, SHOWN_LINE_BYTES);
        while ((lines[shown] & 0xc0) == 0x80)
            shown--;
        text line = {0};
        bool last = !whole && count == SHOWN_LINES;
        text_add_bytes(&line, lines, last ? 0 : shown);
        text_add(&line, last ? "... (further lines left out)" : shown < length ? " ..." : "");
        text_repeat(out, ' ', line.length ? indent : 0);
        text_add(out, text_string(&line));
        text_add_char(out, '\n');
        text_clear(&line);
        if (last)
            return;
        lines += length + (lines[length] == '\n');
    }
}

static void write_lines(text *out, size_t indent, const char *lines, bool latex, bool whole)
{
    text plain = {0};
    write_plain(latex ? &plain : out, latex ? 0 : indent, lines, whole);
    latex_step_lines(out, indent - 2, text_string(&plain));
    text_clear(&plain);
}

static void write_heading(text *out, size_t indent, const char *rule, const char *detail,
                          const char *emphasis, bool latex, bool whole)
{
    text line = {0};
    if (latex) {
        write_plain(&line, 0, detail, whole);
        text_truncate(&line, strcspn(text_string(&line), "\n"));
        latex_step_heading(out, indent - 2, rule, text_string(&line));
    } else {
        text_printf(&line, "%s%s%s%s%s", emphasis ? emphasis : "", rule, emphasis ? "\033[0m" : "",
                    *detail ? ": " : "", detail);
        write_plain(out, indent, text_string(&line), whole);
    }
    text_clear(&line);
}

/* Where atoms have two sides, the algorithms' arithmetic is foreign to the reader. */
static const formula *as_shown(session *s, const formula *f)
{
    elim_env *env = session_env(s);
    if (session_style(s).notation.two_sided)
        f = service_raise(env, session_theory(s), f);
    return f ? formula_name_scratch(env, f) : NULL;
}

static void write_result(session *s, text *out, size_t indent, const formula *f, bool latex,
                         bool whole)
{
    elim_env *env = session_env(s);
    text printed = {0};
    print_style style = session_style(s);
    if (whole || f->atom_count <= SHOWN_ATOMS)
        f = as_shown(s, f);
    if (!f)
        return;
    if (!whole && f->atom_count > SHOWN_ATOMS) {
        text_printf(&printed, "(a formula of %zu atoms)", f->atom_count);
        write_lines(out, indent, text_string(&printed), latex, true);
    } else if (latex) {
        text math = {0};
        text_add(&math, "\\displaystyle ");
        latex_formula(env, &math, f, &style.notation);
        latex_breakable(&printed, text_string(&math));
        latex_paragraph(out, indent - 2, text_string(&printed));
        text_add_char(out, '\n');
        text_clear(&math);
    } else {
        style.width = MAX(style.width, indent + 40) - indent;
        print_formula(env, &printed, f, &style);
        write_lines(out, indent, text_string(&printed), false, whole);
    }
    text_clear(&printed);
}

static void omit(step_trace *trace, const char *rule)
{
    for (size_t i = 0; i < trace->omitted.count; i++) {
        if (!strcmp(trace->omitted.items[i].name, rule)) {
            trace->omitted.items[i].count++;
            return;
        }
    }
    vector_push(&trace->omitted, (omitted_rule){memory_copy_string(rule), 1});
}

static int more_frequent(const void *left, const void *right, void *context)
{
    (void)context;
    const omitted_rule *a = left;
    const omitted_rule *b = right;
    return (a->count < b->count) - (a->count > b->count);
}

static void write_omitted(session *s, step_trace *trace, text *out)
{
    if (trace->omitted.count == 0)
        return;
    vector_sort(&trace->omitted, more_frequent, NULL);
    size_t total = 0;
    text rules = {0};
    for (size_t i = 0; i < trace->omitted.count; i++) {
        omitted_rule rule = trace->omitted.items[i];
        total += rule.count;
        if (i < NAMED_RULES)
            text_printf(&rules, "%s%s (%zu)", i ? ", " : "", rule.name, rule.count);
        free(rule.name);
    }
    text note = {0};
    text_printf(&note, "... %zu step%s left out: %s%s", total, total == 1 ? "" : "s",
                text_string(&rules), trace->omitted.count > NAMED_RULES ? " and others" : "");
    write_lines(out, 2, text_string(&note), env_switch(session_env(s), &show_latex_switch), true);
    text_clear(&note);
    text_clear(&rules);
    vector_clear(&trace->omitted);
}

bool steps_add(session *s, step_trace *trace, const explained_step *step, const char *emphasis,
               text *out)
{
    elim_env *env = session_env(s);
    bool latex = env_switch(env, &show_latex_switch);
    bool whole = env_switch(env, &show_all_steps_switch);
    if (env_failed(env))
        return false;
    if (!whole && trace->shown >= (step->depth == 0 ? ALL_STEPS : INNER_STEPS)) {
        omit(trace, step->rule);
        trace->shown = MAX(trace->shown, INNER_STEPS + 1);
        return false;
    }
    write_omitted(s, trace, out);
    trace->shown++;

    size_t indent = 2 + 2 * MIN(step->depth, DEEPEST);
    bool beside = *step->detail && !strchr(step->detail, '\n');
    write_heading(out, indent, step->rule, beside ? step->detail : "", emphasis, latex, whole);
    if (!beside)
        write_lines(out, indent + 4, step->detail, latex, whole);
    size_t start = out->length;
    const formula *shown = step->after;
    if (step->part && step->part == step->before && !step->part->has_quantifier)
        shown = formula_binary(env, FORMULA_EQUIV, step->before, step->after);
    if (shown)
        write_result(s, out, indent + 4, shown, latex, whole);
    if (env_failed(env))
        text_truncate(out, start);
    return !env_failed(env);
}

static void write_json_formula(session *s, text *out, const char *field, const formula *f)
{
    elim_env *env = session_env(s);
    print_style style = session_style(s);
    style.width = 0;
    text_printf(out, ",\"%s\":", field);
    bool fits = f && (f->atom_count <= SHOWN_ATOMS || env_switch(env, &show_all_steps_switch));
    f = fits ? as_shown(s, f) : NULL;
    text printed = {0};
    if (f)
        print_formula(env, &printed, f, &style);
    if (f && !env_failed(env))
        json_string(out, text_string(&printed));
    else
        text_add(out, "null");
    text_clear(&printed);
}

void steps_write_json(session *s, const explained_step *step, text *out)
{
    text_printf(out, "{\"depth\":%u,\"rule\":", step->depth);
    json_string(out, step->rule);
    text_add(out, ",\"detail\":");
    json_string(out, step->detail);
    write_json_formula(s, out, "part", step->part);
    write_json_formula(s, out, "before", step->before);
    write_json_formula(s, out, "after", step->after);
    text_add_char(out, '}');
}

void steps_finish(session *s, step_trace *trace, text *out)
{
    write_omitted(s, trace, out);
    if (trace->shown > INNER_STEPS && !env_switch(session_env(s), &show_all_steps_switch))
        write_lines(out, 2, "(on rlexplainall shows every step)",
                    env_switch(session_env(s), &show_latex_switch), true);
    trace->shown = 0;
}
