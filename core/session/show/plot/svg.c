/* A plot as SVG. Coordinates are integers, in tenths of a pixel. */
#include "core/session/show/plot/plot.h"

#include "core/syntax/decode.h"

#include <string.h>

#define INK "#1f4e9c"
#define TINT "#c5d8f5"
#define WALL "#777"
#define SAMPLE "#c2410c"

enum {
    PIXEL = PLOT_SUBSTEPS, /* a node of a region is a pixel */
    LATTICE_PIXELS = 480,
    LARGEST_SPACING = 40,
    CHARACTER = 8 * PIXEL,
    CAPTION_LINE = 18 * PIXEL,
    DASH_NODES = 5,
};

typedef struct canvas {
    const plot *plot;
    text *out;
    size_t spacing;                  /* pixels from node to node */
    size_t padding;                  /* from the frame to the outermost nodes */
    size_t left, top, width, height; /* of the frame */
} canvas;

static size_t x_of(const canvas *c, size_t position)
{
    return c->left + c->padding + position * c->spacing;
}

static size_t y_of(const canvas *c, size_t position)
{
    if (!c->plot->y.variable)
        return c->top + c->height / 2;
    return c->top + c->height - c->padding - position * c->spacing;
}

static void write_escaped(text *out, const char *string)
{
    for (size_t at = 0; string[at];) {
        uint32_t c = utf8_next(string, &at);
        if (c < 0x80 && strchr("<>&\"'", (int)c))
            text_printf(out, "&#%u;", (unsigned)c);
        else
            utf8_add(out, c < ' ' || c == 0xfffe || c == 0xffff ? ' ' : c);
    }
}

static void draw_label(const canvas *c, size_t x, size_t y, const char *attributes,
                       const char *label)
{
    text_printf(c->out, "<text x=\"%zu\" y=\"%zu\" %s>", x, y, attributes);
    write_escaped(c->out, label);
    text_add(c->out, "</text>\n");
}

/* Under an overlay no line is strong, lest it be taken for the border of a cell. */
static void draw_line(const canvas *c, size_t x, size_t y, char direction, size_t length,
                      bool strong)
{
    text_printf(c->out,
                "<path d=\"M%zu %zu%c%zu\" stroke=\"black\" stroke-width=\"10\" opacity=\"%s\"/>\n",
                x, y, direction, length, strong && !c->plot->overlay ? "0.45" : "0.08");
}

static void draw_axes(const canvas *c, const plot_tick_list *across, const plot_tick_list *up)
{
    size_t bottom = c->top + c->height;
    for (size_t i = 0; i < across->count; i++) {
        size_t x = x_of(c, across->items[i].position);
        draw_line(c, x, c->top, 'v', c->height, across->items[i].at_zero);
        draw_label(c, x, bottom + 18 * PIXEL, "text-anchor=\"middle\"", across->items[i].label);
    }
    for (size_t i = 0; i < up->count; i++) {
        size_t y = y_of(c, up->items[i].position);
        draw_line(c, c->left, y, 'h', c->width, up->items[i].at_zero);
        draw_label(c, c->left - 7 * PIXEL, y + 4 * PIXEL, "text-anchor=\"end\"",
                   up->items[i].label);
    }
    text_printf(c->out,
                "<rect x=\"%zu\" y=\"%zu\" width=\"%zu\" height=\"%zu\" fill=\"none\" "
                "stroke=\"#444\" stroke-width=\"10\"/>\n",
                c->left, c->top, c->width, c->height);
    const char *style = "font-style=\"italic\" font-size=\"160\"";
    draw_label(c, c->left + c->width + 12 * PIXEL, bottom + 4 * PIXEL, style,
               c->plot->x.variable->name);
    if (c->plot->y.variable)
        draw_label(c, c->left - 4 * PIXEL, c->top - 12 * PIXEL, style, c->plot->y.variable->name);
}

/* Dots are paths of no length with round caps. */
static void open_dots(const canvas *c, const char *colour, size_t diameter)
{
    text_printf(c->out, "<path stroke=\"%s\" stroke-width=\"%zu\" stroke-linecap=\"round\" d=\"",
                colour, diameter);
}

static void draw_lattice(const canvas *c, bool inside)
{
    const plot *p = c->plot;
    size_t diameter = MAX(c->spacing * PIXEL * 2 / 5, MIN(c->spacing, 3) * PIXEL);
    open_dots(c, inside ? INK : "#c8c8c8", inside ? diameter : diameter / 3);
    for (size_t row = 0; row < p->y.count; row++)
        for (size_t column = 0; column < p->x.count; column++)
            if ((plot_node(p, column, row) != 0) == inside)
                text_printf(c->out, "M%zu %zuh0", x_of(c, column * PLOT_SUBSTEPS),
                            y_of(c, row * PLOT_SUBSTEPS));
    text_add(c->out, "\"/>\n");
}

/* Each run of nodes in a row is one rectangle. */
static void draw_region(const canvas *c)
{
    const plot *p = c->plot;
    size_t thickness = p->y.variable ? PIXEL : 4 * PIXEL;
    text_printf(c->out, "<path fill=\"%s\" d=\"", p->y.variable ? TINT : INK);
    for (size_t row = 0; row < p->y.count; row++) {
        for (size_t column = 0; column < p->x.count; column++) {
            size_t first = column;
            while (plot_node(p, column, row) & (PLOT_INSIDE | PLOT_SLIVER))
                column++;
            size_t length = (column - first) * PIXEL;
            if (length > 0)
                text_printf(c->out, "M%zu %zuh%zuv%zuh-%zuz", x_of(c, first * PIXEL) - PIXEL / 2,
                            y_of(c, row * PIXEL) - thickness / 2, length, thickness, length);
        }
    }
    text_add(c->out, "\"/>\n");
}

/* For each node on an excluded boundary, 1 + its distance along that boundary from the first. */
static size_t *measure_excluded(const plot *p)
{
    size_t columns = p->x.count;
    size_t *distance = memory_new(columns * p->y.count, sizeof *distance);
    VECTOR(size_t) queue = {0};
    for (size_t start = 0, head = 0; start < columns * p->y.count; start++) {
        if (!(p->nodes[start] & PLOT_EXCLUDED) || distance[start])
            continue;
        distance[start] = 1;
        vector_push(&queue, start);
        for (; head < queue.count; head++) {
            size_t node = queue.items[head];
            for (size_t i = 0; i < 9; i++) {
                size_t column = node % columns + i % 3 - 1;
                size_t row = node / columns + i / 3 - 1;
                if ((plot_node(p, column, row) & PLOT_EXCLUDED) &&
                    !distance[row * columns + column]) {
                    distance[row * columns + column] = distance[node] + 1;
                    vector_push(&queue, row * columns + column);
                }
            }
        }
    }
    vector_clear(&queue);
    return distance;
}

static bool stands_alone(const plot *p, const plot_mark *m)
{
    return !p->y.variable || !(plot_around(p, plot_nearest(m->x), plot_nearest(m->y)) & m->kind);
}

/* Marks are at most a pixel apart, so their dots merge into curves; excluded ones are dashed. */
static void draw_boundary(const canvas *c)
{
    const plot *p = c->plot;
    size_t *distance = measure_excluded(p);
    open_dots(c, INK, 2 * PIXEL);
    for (size_t i = 0; i < p->marks.count; i++) {
        const plot_mark *m = &p->marks.items[i];
        size_t along = distance[plot_nearest(m->y) * p->x.count + plot_nearest(m->x)];
        if (m->kind == PLOT_INCLUDED || along / DASH_NODES % 2 == 0)
            text_printf(c->out, "M%zu %zuh0", x_of(c, m->x), y_of(c, m->y));
    }
    text_add(c->out, "\"/>\n");
    free(distance);

    map drawn = {0};
    for (size_t i = 0; i < p->marks.count; i++) {
        const plot_mark *m = &p->marks.items[i];
        const uint8_t *node = &p->nodes[plot_nearest(m->y) * p->x.count + plot_nearest(m->x)];
        if (stands_alone(p, m) && map_add(&drawn, node))
            text_printf(c->out,
                        "<circle cx=\"%zu\" cy=\"%zu\" r=\"40\" fill=\"%s\" stroke=\"" INK
                        "\" stroke-width=\"15\"/>\n",
                        x_of(c, m->x), y_of(c, m->y), m->kind == PLOT_INCLUDED ? INK : "white");
    }
    map_clear(&drawn);
}

/* The curves and the lines that part the cells of the plane. */
static void draw_walls(const canvas *c)
{
    const plot *p = c->plot;
    text_add(c->out, "<path fill=\"" WALL "\" d=\"");
    for (size_t row = 0; row < p->y.count; row++)
        for (size_t column = 0; column < p->x.count; column++)
            if (plot_node(p, column, row) & PLOT_SECTION)
                text_printf(c->out, "M%zu %zuh10v10h-10z", x_of(c, column * PIXEL) - PIXEL / 2,
                            y_of(c, row * PIXEL) - PIXEL / 2);
    for (size_t i = 0; i < p->cylinders.count; i++)
        text_printf(c->out, "M%zu %zuh10v%zuh-10z", x_of(c, p->cylinders.items[i]) - PIXEL / 2,
                    c->top, c->height);
    text_add(c->out, "\"/>\n");
}

/* On a line they stand above the set. */
static void draw_samples(const canvas *c)
{
    const plot *p = c->plot;
    for (size_t i = 0; i < p->samples.count; i++) {
        const plot_mark *m = &p->samples.items[i];
        text_printf(c->out,
                    "<circle class=\"sample\" cx=\"%zu\" cy=\"%zu\" r=\"35\" fill=\"%s\" "
                    "stroke=\"" SAMPLE "\" stroke-width=\"15\"/>\n",
                    x_of(c, m->x), y_of(c, m->y) - (p->y.variable ? 0 : 12 * PIXEL),
                    m->kind == PLOT_INCLUDED ? SAMPLE : "white");
    }
}

/* Writes the caption below the picture, which grows to hold it. */
static void draw_caption(const canvas *c, size_t *width, size_t *height)
{
    for (const char *at = text_string(&c->plot->caption); *at; at += *at == '\n') {
        text line = {0};
        text_add_bytes(&line, at, strcspn(at, "\n"));
        draw_label(c, c->left, *height + CAPTION_LINE / 2, "class=\"caption\"", text_string(&line));
        *width = MAX(*width, c->left + line.length * CHARACTER);
        *height += CAPTION_LINE;
        at += line.length;
        text_clear(&line);
    }
}

void plot_draw_svg(const plot *p, const char *title, text *out)
{
    canvas c = {p, out, .spacing = 1};
    if (p->lattice) {
        c.spacing = MIN(LARGEST_SPACING, MAX(2, LATTICE_PIXELS / MAX(p->x.count, p->y.count)));
        c.padding = c.spacing * PIXEL / 2;
    }
    plot_tick_list across = plot_ticks_below(p, 5, CHARACTER / PIXEL, c.spacing);
    plot_tick_list up = {0};
    if (p->y.variable)
        up = plot_ticks(&p->y, (40 + c.spacing - 1) / c.spacing, p->lattice);
    size_t overhang = plot_label_width(&across) / 2;
    c.left = (MAX(plot_label_width(&up), overhang) + 3) * CHARACTER;
    c.top = (p->y.variable ? 36 : 12) * PIXEL;
    c.width = (p->x.count - 1) * c.spacing * PIXEL + 2 * c.padding;
    c.height = p->y.variable ? (p->y.count - 1) * c.spacing * PIXEL + 2 * c.padding : 40 * PIXEL;
    size_t width =
        c.left + c.width + MAX(strlen(p->x.variable->name) * 5 / 4 + 4, overhang) * CHARACTER;
    size_t height = c.top + c.height + 32 * PIXEL;
    text caption = {0};
    c.out = &caption;
    draw_caption(&c, &width, &height);
    c.out = out;

    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%zu\" height=\"%zu\" "
                "viewBox=\"0 0 %zu %zu\" font-family=\"sans-serif\" font-size=\"130\">\n<title>",
                width / PIXEL, height / PIXEL, width, height);
    write_escaped(out, title);
    text_printf(out, "</title>\n<rect width=\"%zu\" height=\"%zu\" fill=\"white\"/>\n", width,
                height);
    if (!p->lattice)
        draw_region(&c);
    draw_axes(&c, &across, &up);
    if (p->overlay && p->y.variable)
        draw_walls(&c);
    if (p->lattice) {
        draw_lattice(&c, false);
        draw_lattice(&c, true);
    } else {
        draw_boundary(&c);
    }
    draw_samples(&c);
    text_printf(out, "%s</svg>\n", text_string(&caption));
    text_clear(&caption);
    plot_ticks_clear(&up);
    plot_ticks_clear(&across);
}
