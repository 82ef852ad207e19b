/* The table grows by one row at a time, in the order of the degrees. At the ends the new row p has
 * the sign of its leading term; at a root of q it has the sign of its remainder by q, an earlier
 * row. Its derivative is an earlier row too, so p is monotone between two columns, and has a root
 * there exactly if its signs in them are opposite. */
#include "theories/ofsf/tarski/system.h"

#include "core/algebra/poly_text.h"

#include <string.h>

enum {
    SHOWN_ROWS = 30
}; /* of a table in a step */

const char *tarski_table_sign_text(int sign)
{
    return sign < 0 ? "-" : sign > 0 ? "+" : "0";
}

const char *tarski_table_heading(elim_env *env, const tarski_table *table, size_t column)
{
    if (column == 0 || column + 1 == table->count)
        return column == 0 ? "-inf" : "+inf";
    text name = {0};
    text_printf(&name, "r%zu", column);
    return heap_string(env, &name);
}

/* The entry of a row as it was when that row came in: 0* at a root that the row brought, and a dot
 * in a column that came later. `place` gives each member's position in the order of the rows. */
static const char *entry_when_added(const tarski_table *table, size_t column, size_t index,
                                    const size_t *place)
{
    const sign_column *c = &table->items[column];
    if (column == 0 || column + 1 == table->count || place[c->root_of] < place[index])
        return tarski_table_sign_text(c->signs[index]);
    return c->root_of == index ? "0*" : ".";
}

/* These rows, aligned, each on a new line: as they came in if `place` is given, or else whole. */
static const char *rows_text(const tarski_system *system, const tarski_table *table,
                             const index_list *rows, const size_t *place)
{
    elim_env *env = system->env;
    text out = {0};
    if (rows->count > SHOWN_ROWS) {
        text_printf(&out, " (%zu rows, too many to show)", rows->count);
        return heap_string(env, &out);
    }
    size_t width = 0;
    for (size_t row = 0; row < rows->count; row++)
        width =
            MAX(width, strlen(fraction_text(env, system->members.items[rows->items[row]].value)));
    text_printf(&out, "\n%*s", (int)width, "");
    for (size_t column = 0; column < table->count; column++)
        text_printf(&out, " %4s", tarski_table_heading(env, table, column));
    for (size_t row = 0; row < rows->count; row++) {
        size_t index = rows->items[row];
        text_printf(&out, "\n%-*s", (int)width,
                    fraction_text(env, system->members.items[index].value));
        for (size_t column = 0; column < table->count; column++)
            text_printf(&out, " %4s",
                        place ? entry_when_added(table, column, index, place)
                              : tarski_table_sign_text(table->items[column].signs[index]));
    }
    return heap_string(env, &out);
}

const char *tarski_table_text(const tarski_system *system, const tarski_table *table,
                              const index_list *rows)
{
    return rows_text(system, table, rows, NULL);
}

/* The rows of numbers go without saying, and in a long table so do all that are free of x. */
static void explain_growth(const tarski_system *system, const tarski_table *table)
{
    size_t *place = memory_new(system->members.count, sizeof *place);
    index_list rows = {0};
    for (size_t row = 0; row < system->order.count; row++) {
        size_t index = system->order.items[row];
        const member *m = &system->members.items[index];
        bool is_number =
            poly_is_constant(m->value.numerator) && poly_is_constant(m->value.denominator);
        place[index] = row;
        if (m->degree > 0 || (!is_number && system->order.count <= SHOWN_ROWS))
            vector_push(&rows, index);
    }
    if (rows.count > 0)
        explain(system->env, "the table grows", NULL,
                "0* is a new root, between a + and a -; a dot is a later column%s",
                rows_text(system, table, &rows, place));
    vector_clear(&rows);
    free(place);
}

/* No earlier row has a root between the two columns, so there it has the sign of a neighbour that
 * is not 0; between two zeros it is the zero polynomial. */
static void insert_root(const tarski_system *system, tarski_table *table, size_t at, size_t index)
{
    sign_column root = {memory_new(system->members.count, 1), index};
    const signed char *left = table->items[at - 1].signs, *right = table->items[at].signs;
    for (size_t i = 0; i < system->members.count; i++)
        root.signs[i] = (signed char)(left[i] != 0 ? left[i] : right[i]);
    root.signs[index] = 0;
    vector_push(table, root);
    memmove(&table->items[at + 1], &table->items[at], (table->count - 1 - at) * sizeof root);
    table->items[at] = root;
    env_spend(system->env, system->members.count / 16);
}

static void add_row(const tarski_system *system, tarski_table *table, size_t row)
{
    size_t index = system->order.items[row];
    const member *p = &system->members.items[index];
    table->items[0].signs[index] = (signed char)(p->degree % 2 == 0 ? p->sign : -p->sign);
    vector_last(table).signs[index] = (signed char)p->sign;
    for (size_t i = 1; i + 1 < table->count; i++) {
        sign_column *column = &table->items[i];
        column->signs[index] =
            column->signs[tarski_system_remainder(system, index, column->root_of)];
    }
    for (size_t i = 1; i < table->count; i++)
        if (table->items[i - 1].signs[index] * table->items[i].signs[index] < 0)
            insert_root(system, table, i, index);
}

bool tarski_table_build(const tarski_system *system, tarski_table *table)
{
    for (size_t end = 0; end < 2; end++)
        vector_push(table, (sign_column){memory_new(system->members.count, 1), 0});
    for (size_t row = 0; row < system->order.count && !env_should_stop(system->env); row++)
        add_row(system, table, row);
    if (!env_failed(system->env) && trace_begin(system->env)) {
        explain_growth(system, table);
        trace_end(system->env);
    }
    return !env_failed(system->env);
}

void tarski_table_clear(tarski_table *table)
{
    for (size_t i = 0; i < table->count; i++)
        free(table->items[i].signs);
    vector_clear(table);
}
