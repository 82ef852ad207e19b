/* A tree as indented lines, or as a Graphviz graph. */
#include "theories/trees/tree.h"

#include "core/algebra/poly_text.h"

enum {
    MOST_NODES = 10000,
    LABEL_COLUMNS = 200,
};

typedef struct drawing {
    elim_env *env;
    text *out;
    drawing_style style;
    text margin;
    size_t nodes;
} drawing;

static void write_label(elim_env *env, text *out, const poly *leaf)
{
    const poly *label = syntax_argument(leaf, 0);
    const term *name = poly_as_term(label);
    if (name && name->arity == 0)
        text_add(out, name->name + (name->name[0] == TERM_STRING_MARK));
    else
        poly_write(env, out, label, POLY_NATURAL);
}

static void write_caption(elim_env *env, text *out, const poly *t)
{
    shape kind = shape_of(t);
    if (kind == SHAPE_LEAF) {
        write_label(env, out, t);
        return;
    }
    text_add(out, kind == SHAPE_GIVEN ? "given " : "");
    poly_write(env, out, syntax_argument(t, 0), POLY_NATURAL);
    text_add(out, kind == SHAPE_TEST ? "?" : "");
}

static const char *branch_name(const poly *t, size_t index)
{
    return shape_of(t) == SHAPE_GIVEN ? NULL : index == 1 ? "yes" : "no";
}

static bool count_node(drawing *d)
{
    if (++d->nodes > MOST_NODES)
        env_fail(d->env, "the tree has more than %d nodes, too many to draw", MOST_NODES);
    return !env_should_stop(d->env);
}

static void draw_lines(drawing *d, const poly *t)
{
    static const char *const pieces[][3] = {
        [DRAWING_ASCII] = {"+- ", "`- ", "|  "}, [DRAWING_UNICODE] = {"├─ ", "└─ ", "│  "}};
    if (!count_node(d))
        return;
    write_caption(d->env, d->out, t);
    size_t width = d->margin.length;
    for (size_t i = 1; i < syntax_arity(t); i++) {
        bool last = i + 1 == syntax_arity(t);
        text_printf(d->out, "\n%s%s", text_string(&d->margin), pieces[d->style][last]);
        if (branch_name(t, i))
            text_printf(d->out, "%s: ", branch_name(t, i));
        text_add(&d->margin, last ? "   " : pieces[d->style][2]);
        draw_lines(d, syntax_argument(t, i));
        text_truncate(&d->margin, width);
    }
}

/* In a quoted label Graphviz gives a meaning to backslashes and to entities such as &lt;. It
 * refuses a string of over 16,384 bytes and a node that is very wide, so a long label is broken
 * into lines, each a string of its own. */
static void write_quoted(text *out, const char *caption)
{
    text_add_char(out, '"');
    size_t column = 0;
    bool is_broken = false;
    for (const char *c = caption; *c; c++) {
        if ((*c & 0xc0) != 0x80 && column++ == LABEL_COLUMNS) {
            text_add(out, "\\l\" +\n    \"");
            column = 1;
            is_broken = true;
        }
        if (*c == '"' || *c == '\\')
            text_add_char(out, '\\');
        if (*c == '&')
            text_add(out, "&amp;");
        else
            text_add_bytes(out, (unsigned char)*c < ' ' ? " " : c, 1);
    }
    text_add(out, is_broken ? "\\l\"" : "\"");
}

static void draw_graph(drawing *d, const poly *t)
{
    if (!count_node(d))
        return;
    size_t self = d->nodes;
    shape kind = shape_of(t);
    text caption = {0};
    write_caption(d->env, &caption, t);
    text_printf(d->out, "  n%zu [shape=%s, label=", self,
                kind == SHAPE_LEAF   ? "ellipse"
                : kind == SHAPE_TEST ? "hexagon"
                                     : "box");
    write_quoted(d->out, text_string(&caption));
    text_add(d->out, "];\n");
    text_clear(&caption);
    for (size_t i = 1; i < syntax_arity(t); i++) {
        text_printf(d->out, "  n%zu -> n%zu", self, d->nodes + 1);
        if (branch_name(t, i))
            text_printf(d->out, " [label=\"%s\"]", branch_name(t, i));
        text_add(d->out, ";\n");
        draw_graph(d, syntax_argument(t, i));
    }
}

bool tree_draw(elim_env *env, text *out, const poly *t, drawing_style style)
{
    drawing d = {.env = env, .out = out, .style = style};
    if (style == DRAWING_GRAPHVIZ) {
        text_add(out, "digraph tree {\n  ordering=out;\n");
        draw_graph(&d, t);
        text_add(out, "}");
    } else {
        draw_lines(&d, t);
    }
    text_clear(&d.margin);
    return !env_failed(env);
}
