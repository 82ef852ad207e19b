/* A plot in characters. A small lattice gets a dot for each point, and a real line a character for
 * each node; other plots are set in Braille patterns, which hold 2 by 4 nodes each. */
#include "core/session/show/plot/plot.h"

#include "core/syntax/decode.h"

#include <string.h>

enum {
    SPACED_COLUMNS = 36, /* the most that leave room for a space between them */
    DOTTED_COLUMNS = 72,
    DOTTED_ROWS = 45,
    BRAILLE_BLANK = 0x2800,
    FULL_DOT = 0x25cf,
    HOLLOW_DOT = 0x25cb,
    FAINT_DOT = 0xb7,
    HEAVY_LINE = 0x2501,
};

typedef struct layout {
    const plot *plot;
    bool braille;
    size_t spacing; /* characters for a column of nodes, unless in Braille */
    size_t width, height;
} layout;

static size_t column_of(const layout *l, size_t node)
{
    return l->braille ? node / 2 : node * l->spacing;
}

static size_t row_of(const layout *l, size_t node)
{
    return l->braille ? node / 4 : node;
}

static uint32_t single_character(const plot *p, size_t column, size_t row)
{
    unsigned flags = plot_node(p, column, row) & ~(unsigned)PLOT_SECTION;
    if (flags & (p->lattice ? PLOT_INSIDE : PLOT_INCLUDED))
        return FULL_DOT;
    if ((flags & PLOT_SLIVER) && !(plot_around(p, column, row) & PLOT_INSIDE))
        return HEAVY_LINE;
    return flags & PLOT_EXCLUDED ? HOLLOW_DOT : flags ? HEAVY_LINE : FAINT_DOT;
}

/* The dot of a sample in the character at this place, or 0. A true one hides a false one. */
static uint32_t sample_character(const layout *l, size_t column, size_t row)
{
    uint32_t dot = 0;
    for (size_t i = 0; i < l->plot->samples.count && dot != FULL_DOT; i++) {
        const plot_mark *m = &l->plot->samples.items[i];
        if (column_of(l, plot_nearest(m->x)) == column && row_of(l, plot_nearest(m->y)) == row)
            dot = m->kind == PLOT_INCLUDED ? FULL_DOT : HOLLOW_DOT;
    }
    return dot;
}

static bool parts_cells(const plot *p, size_t column, size_t row)
{
    for (size_t i = 0; i < p->cylinders.count; i++)
        if (plot_nearest(p->cylinders.items[i]) == column)
            return row < p->y.count && row % 2 == 0;
    return plot_node(p, column, row) & PLOT_SECTION;
}

/* A region is stippled, and a boundary is solid if it belongs to the set and blank if not. */
static bool is_dotted(const plot *p, size_t column, size_t row)
{
    unsigned flags = plot_node(p, column, row);
    unsigned around = plot_around(p, column, row);
    if (p->lattice || (flags & PLOT_INCLUDED))
        return flags != 0;
    if ((flags & PLOT_SLIVER) && !(around & PLOT_INSIDE))
        return true;
    return (flags & PLOT_INSIDE) && !(flags & PLOT_EXCLUDED) && (column + row) % 2 == 0;
}

static uint32_t braille_character(const plot *p, size_t left, size_t bottom)
{
    static const uint32_t dots[4][2] = {{0x40, 0x80}, {0x04, 0x20}, {0x02, 0x10}, {0x01, 0x08}};
    uint32_t pattern = 0;
    for (size_t row = bottom; row < bottom + 4; row++) {
        for (size_t column = left; column < left + 2; column++) {
            unsigned lone = plot_node(p, column, row) & ~plot_around(p, column, row);
            if (!p->overlay && (lone & (PLOT_INCLUDED | PLOT_EXCLUDED)))
                return lone & PLOT_INCLUDED ? FULL_DOT : HOLLOW_DOT;
            if (p->overlay ? parts_cells(p, column, row) : is_dotted(p, column, row))
                pattern |= dots[row - bottom][column - left];
        }
    }
    return pattern ? BRAILLE_BLANK + pattern : ' ';
}

static void end_line(text *out)
{
    while (out->length > 0 && out->bytes[out->length - 1] == ' ')
        text_truncate(out, out->length - 1);
    text_add_char(out, '\n');
}

static void draw_row(const layout *l, size_t row, text *out)
{
    for (size_t i = 0; i < l->width; i++) {
        uint32_t sample = sample_character(l, i, row);
        if (l->braille)
            utf8_add(out, sample ? sample : braille_character(l->plot, 2 * i, 4 * row));
        else
            utf8_add(out, i % l->spacing ? ' ' : single_character(l->plot, i / l->spacing, row));
    }
    end_line(out);
}

/* On a line, the samples have a row of their own. */
static void draw_samples(const layout *l, size_t margin, text *out)
{
    text_repeat(out, ' ', margin);
    for (size_t i = 0; i < l->width; i++) {
        uint32_t sample = sample_character(l, i, 0);
        utf8_add(out, sample ? sample : ' ');
    }
    end_line(out);
}

static void draw_bottom(const layout *l, size_t margin, text *out)
{
    plot_tick_list ticks =
        plot_ticks_below(l->plot, 4, l->braille ? 2 : 1, l->braille ? 1 : l->spacing);
    text labels = {0};
    size_t next = 0;
    text_repeat(out, ' ', margin - 2);
    text_add(out, l->plot->y.variable ? "\u2514\u2500" : " \u2500");
    for (size_t i = 0; i <= l->width; i++) {
        const plot_tick *tick = next < ticks.count ? &ticks.items[next] : NULL;
        if (!tick || column_of(l, plot_nearest(tick->position)) != i) {
            text_add(out, "\u2500");
            continue;
        }
        text_add(out, "\u252c");
        size_t start = margin + i - MIN(strlen(tick->label) / 2, margin + i);
        text_repeat(&labels, ' ', start > labels.length ? start - labels.length : next > 0);
        text_add(&labels, tick->label);
        next++;
    }
    text_printf(out, " %s\n%s", l->plot->x.variable->name, text_string(&labels));
    text_clear(&labels);
    plot_ticks_clear(&ticks);
}

void plot_draw_text(const plot *p, text *out)
{
    layout l = {p, .spacing = p->lattice && p->x.count <= SPACED_COLUMNS ? 2 : 1};
    l.braille = p->lattice ? p->x.count > DOTTED_COLUMNS || p->y.count > DOTTED_ROWS
                           : p->y.variable != NULL;
    l.width = column_of(&l, p->x.count - 1) + 1;
    l.height = row_of(&l, p->y.count - 1) + 1;
    plot_tick_list ticks = {0};
    if (p->y.variable)
        ticks = plot_ticks(&p->y, l.braille ? 10 : p->y.count > 12 ? 2 : 1, p->lattice);
    int label_width = (int)plot_label_width(&ticks);
    if (p->y.variable)
        text_printf(out, "%*s %s\n", label_width, "", p->y.variable->name);
    else if (p->samples.count)
        draw_samples(&l, (size_t)label_width + 3, out);
    size_t left = ticks.count;
    for (size_t row = l.height; row-- > 0;) {
        bool labelled = left > 0 && row_of(&l, plot_nearest(ticks.items[left - 1].position)) == row;
        text_printf(out, "%*s %s ", label_width, labelled ? ticks.items[--left].label : "",
                    !p->y.variable ? " "
                    : labelled     ? "\u2524"
                                   : "\u2502");
        draw_row(&l, row, out);
    }
    draw_bottom(&l, (size_t)label_width + 3, out);
    if (p->overlay)
        text_printf(out, "\n%s", text_string(&p->caption));
    plot_ticks_clear(&ticks);
}
