/* A solution set on a grid, found exactly and then drawn. */
#ifndef ELIM_CORE_SESSION_SHOW_PLOT_PLOT_H
#define ELIM_CORE_SESSION_SHOW_PLOT_PLOT_H

#include "core/logic/theory.h"

#define PLOT_SUBSTEPS 10 /* positions are counted in tenths of the distance between two nodes */

/* `count` evenly spaced nodes, the first at `low` and the last at `high`. */
typedef struct plot_axis {
    const term *variable; /* NULL for the second axis of a plot in one variable */
    fmpq_t low, high;
    size_t count;
} plot_axis;

enum {
    PLOT_INSIDE = 1,   /* the node is in the set */
    PLOT_SLIVER = 2,   /* a piece of the set too thin to hold a node is close to it */
    PLOT_INCLUDED = 4, /* a boundary point that is in the set is close to it */
    PLOT_EXCLUDED = 8, /* a boundary point that is not */
    PLOT_SECTION = 16, /* under PLOT_CELLS, a root of one of the polynomials */
};

/* A boundary point. */
typedef struct plot_mark {
    size_t x, y;
    unsigned kind; /* PLOT_INCLUDED or PLOT_EXCLUDED */
} plot_mark;

/* What is drawn over the set. */
typedef enum plot_overlay {
    PLOT_NOTHING,
    PLOT_CELLS,
    PLOT_TEST_POINTS,
} plot_overlay;

typedef struct plot {
    plot_axis x, y;
    bool lattice;   /* the nodes are the integer points, and nothing lies between them */
    uint8_t *nodes; /* the flags above, row by row from the bottom */
    VECTOR(plot_mark) marks;

    plot_overlay overlay;
    VECTOR(plot_mark) samples; /* included where the formula holds */
    VECTOR(size_t) cylinders;  /* the positions on the x-axis that part them */
    text caption;              /* lines */
} plot;

/* Fill in the nodes and marks for f, whose free variables are those of the axes. */
bool plot_find_lattice(elim_env *env, plot *p, const theory *t, const formula *f);
bool plot_find_region(elim_env *env, plot *p, const formula *quantifier_free);

void plot_draw_text(const plot *p, text *out);
void plot_draw_svg(const plot *p, const char *title, text *out);

/* The flags of a node; none outside the grid. */
unsigned plot_node(const plot *p, size_t column, size_t row);

/* The flags of the eight nodes around it. */
unsigned plot_around(const plot *p, size_t column, size_t row);

static inline size_t plot_nearest(size_t position)
{
    return (position + PLOT_SUBSTEPS / 2) / PLOT_SUBSTEPS;
}

/* The position of a value on the axis, in substeps; it is -1 before the axis's start, and one more
 * than the last position after its end. */
slong plot_position(const plot_axis *axis, const fmpq_t coordinate);

typedef struct plot_tick {
    size_t position;
    bool at_zero;
    char *label;
} plot_tick;

typedef VECTOR(plot_tick) plot_tick_list;

/* Round values at least `gap` nodes apart; `whole` allows only integers. */
plot_tick_list plot_ticks(const plot_axis *axis, size_t gap, bool whole);

/* Ticks on the x-axis, at least `least` characters apart, whose labels do not touch. The widths of
 * a character and of a node are given in one unit. */
plot_tick_list plot_ticks_below(const plot *p, size_t least, size_t character, size_t node);
size_t plot_label_width(const plot_tick_list *ticks);
void plot_ticks_clear(plot_tick_list *ticks);

#endif
