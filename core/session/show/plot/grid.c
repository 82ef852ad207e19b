/* The grid of a plot: its nodes, and positions and labels on its axes. */
#include "core/session/show/plot/plot.h"

#include <string.h>

unsigned plot_node(const plot *p, size_t column, size_t row)
{
    return column < p->x.count && row < p->y.count ? p->nodes[row * p->x.count + column] : 0;
}

unsigned plot_around(const plot *p, size_t column, size_t row)
{
    unsigned flags = 0;
    for (size_t i = 0; i < 9; i++)
        if (i != 4)
            flags |= plot_node(p, column + i % 3 - 1, row + i / 3 - 1);
    return flags;
}

slong plot_position(const plot_axis *axis, const fmpq_t coordinate)
{
    slong last = (slong)(axis->count - 1) * PLOT_SUBSTEPS;
    if (fmpq_cmp(coordinate, axis->low) < 0)
        return -1;
    if (fmpq_cmp(coordinate, axis->high) > 0)
        return last + 1;
    if (last == 0)
        return 0;
    fmpq_t share;
    fmpq_t length;
    fmpq_init(share);
    fmpq_init(length);
    fmpq_sub(share, coordinate, axis->low);
    fmpq_sub(length, axis->high, axis->low);
    fmpq_div(share, share, length);
    fmpq_mul_si(share, share, 2 * last);
    fmpz_fdiv_q(fmpq_numref(share), fmpq_numref(share), fmpq_denref(share));
    slong position = (fmpz_get_si(fmpq_numref(share)) + 1) / 2;
    fmpq_clear(length);
    fmpq_clear(share);
    return position;
}

/* The least of ..., 0.5, 1, 2, 5, 10, ... that is at least `least`, as digit * 10^exponent. */
static slong round_step(fmpq_t step, slong *exponent, const fmpq_t least)
{
    static const slong digits[] = {1, 2, 5};
    *exponent = (slong)fmpz_sizeinbase(fmpq_numref(least), 10) -
                (slong)fmpz_sizeinbase(fmpq_denref(least), 10) - 2;
    for (;; ++*exponent) {
        for (size_t i = 0; i < ARRAY_LENGTH(digits); i++) {
            fmpq_set_si(step, 10, 1);
            fmpq_pow_si(step, step, *exponent);
            fmpq_mul_si(step, step, digits[i]);
            if (fmpq_cmp(step, least) >= 0)
                return digits[i];
        }
    }
}

/* multiple * digit * 10^exponent in decimal notation. */
static char *decimal_label(const fmpz_t multiple, slong digit, slong exponent)
{
    fmpz_t n;
    fmpz_init(n);
    fmpz_mul_si(n, multiple, fmpz_sgn(multiple) * digit);
    text figures = {0};
    integer_write(&figures, n);
    size_t places = exponent < 0 ? (size_t)-exponent : 0;
    size_t whole = figures.length - MIN(places, figures.length);
    text label = {0};
    text_add(&label, fmpz_sgn(multiple) < 0 ? "-" : "");
    text_add_bytes(&label, whole ? figures.bytes : "0", MAX(whole, 1));
    if (places > 0 && !fmpz_is_zero(n)) {
        text_add_char(&label, '.');
        text_repeat(&label, '0', places - (figures.length - whole));
        text_add(&label, figures.bytes + whole);
    } else if (!fmpz_is_zero(n)) {
        text_repeat(&label, '0', (size_t)exponent);
    }
    text_clear(&figures);
    fmpz_clear(n);
    return text_take(&label);
}

plot_tick_list plot_ticks(const plot_axis *axis, size_t gap, bool whole)
{
    plot_tick_list ticks = {0};
    fmpq_t step;
    fmpq_t at;
    fmpz_t multiple;
    fmpq_init(step);
    fmpq_init(at);
    fmpz_init(multiple);

    fmpq_sub(at, axis->high, axis->low);
    fmpq_set_si(step, (slong)gap, MAX(axis->count - 1, 1));
    fmpq_mul(at, at, step);
    if (whole && fmpz_cmp(fmpq_numref(at), fmpq_denref(at)) < 0)
        fmpq_one(at);
    slong exponent = 0;
    slong digit = round_step(step, &exponent, at);

    fmpq_div(at, axis->low, step);
    fmpz_cdiv_q(multiple, fmpq_numref(at), fmpq_denref(at));
    for (fmpq_mul_fmpz(at, step, multiple); fmpq_cmp(at, axis->high) <= 0; fmpq_add(at, at, step)) {
        vector_push(&ticks, (plot_tick){(size_t)plot_position(axis, at), fmpq_is_zero(at),
                                        decimal_label(multiple, digit, exponent)});
        fmpz_add_ui(multiple, multiple, 1);
    }
    fmpz_clear(multiple);
    fmpq_clear(at);
    fmpq_clear(step);
    return ticks;
}

size_t plot_label_width(const plot_tick_list *ticks)
{
    size_t width = 0;
    for (size_t i = 0; i < ticks->count; i++)
        width = MAX(width, strlen(ticks->items[i].label));
    return width;
}

void plot_ticks_clear(plot_tick_list *ticks)
{
    for (size_t i = 0; i < ticks->count; i++)
        free(ticks->items[i].label);
    vector_clear(ticks);
}

plot_tick_list plot_ticks_below(const plot *p, size_t least, size_t character, size_t node)
{
    for (size_t room = least;; room++) {
        plot_tick_list ticks = plot_ticks(&p->x, (room * character + node - 1) / node, p->lattice);
        if (plot_label_width(&ticks) + 2 <= room || ticks.count <= 1)
            return ticks;
        plot_ticks_clear(&ticks);
    }
}
