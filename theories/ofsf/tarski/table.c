/* The table grows by one row at a time, in the order of the degrees. At the ends the new row p has
 * the sign of its leading term; at a root of q it has the sign of its remainder by q, an earlier
 * row. Its derivative is an earlier row too, so p is monotone between two columns, and has a root
 * there exactly if its signs in them are opposite. */
#include "theories/ofsf/tarski/system.h"

#include "core/algebra/poly_text.h"

#include <string.h>

enum {
    SHOWN_ROWS = 30
}; /* a longer table is explained without its constant rows */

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

/* The first `rows` rows, aligned, each on a new line. */
static const char *table_text(const tarski_system *system, const tarski_table *table, size_t rows)
{
    elim_env *env = system->env;
    size_t first =
        system->order.count > SHOWN_ROWS ? system->order.count - system->varying.count : 0;
    if (rows - first > SHOWN_ROWS || rows == first)
        return "";
    size_t width = 0;
    for (size_t row = first; row < rows; row++)
        width =
            MAX(width,
                strlen(fraction_text(env, system->members.items[system->order.items[row]].value)));
    text out = {0};
    text_printf(&out, "\n%*s", (int)width, "");
    for (size_t column = 0; column < table->count; column++)
        text_printf(&out, " %4s", tarski_table_heading(env, table, column));
    for (size_t row = first; row < rows; row++) {
        size_t index = system->order.items[row];
        text_printf(&out, "\n%-*s", (int)width,
                    fraction_text(env, system->members.items[index].value));
        for (size_t column = 0; column < table->count; column++)
            text_printf(&out, " %4s", tarski_table_sign_text(table->items[column].signs[index]));
    }
    return heap_string(env, &out);
}

static const char *row_text(elim_env *env, const tarski_table *table, size_t index)
{
    text out = {0};
    for (size_t column = 0; column < table->count; column++)
        text_printf(&out, " %s", tarski_table_sign_text(table->items[column].signs[index]));
    return heap_string(env, &out);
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
    elim_env *env = system->env;
    size_t index = system->order.items[row], columns = table->count;
    const member *p = &system->members.items[index];
    table->items[0].signs[index] = (signed char)(p->degree % 2 == 0 ? p->sign : -p->sign);
    vector_last(table).signs[index] = (signed char)p->sign;
    for (size_t i = 1; i + 1 < table->count; i++) {
        sign_column *column = &table->items[i];
        column->signs[index] =
            column->signs[tarski_system_remainder(system, index, column->root_of)];
    }
    if (p->degree > 0)
        explain(env, "new row", NULL, "%s has the signs%s", fraction_text(env, p->value),
                row_text(env, table, index));
    for (size_t i = 1; i < table->count; i++) {
        if (table->items[i - 1].signs[index] * table->items[i].signs[index] >= 0)
            continue;
        insert_root(system, table, i, index);
        explain(env, "new column", NULL, "%s changes its sign at %s%s",
                fraction_text(env, p->value), tarski_table_heading(env, table, i),
                table_text(system, table, row + 1));
    }
    if (row + 1 == system->order.count && table->count == columns)
        explain(env, "the table", NULL, "all rows are in%s", table_text(system, table, row + 1));
}

bool tarski_table_build(const tarski_system *system, tarski_table *table)
{
    for (size_t end = 0; end < 2; end++)
        vector_push(table, (sign_column){memory_new(system->members.count, 1), 0});
    for (size_t row = 0; row < system->order.count && !env_should_stop(system->env); row++)
        add_row(system, table, row);
    return !env_failed(system->env);
}

void tarski_table_clear(tarski_table *table)
{
    for (size_t i = 0; i < table->count; i++)
        free(table->items[i].signs);
    vector_clear(table);
}
