#include "theories/ibalp/table.h"

#include "theories/ibalp/atom.h"

/* The distinct subformulas, each after its parts. */
static void list_nodes(elim_env *env, map *nodes, const formula *f)
{
    if (map_has(nodes, f) || env_should_stop(env))
        return;
    for (size_t i = 0; i < f->count; i++)
        list_nodes(env, nodes, f->parts[i]);
    map_add(nodes, f);
}

static uint64_t variable_word(const term_list *variables, const term *x, size_t first_row)
{
    static const uint64_t stripes[] = {UINT64_C(0xaaaaaaaaaaaaaaaa), UINT64_C(0xcccccccccccccccc),
                                       UINT64_C(0xf0f0f0f0f0f0f0f0), UINT64_C(0xff00ff00ff00ff00),
                                       UINT64_C(0xffff0000ffff0000), UINT64_C(0xffffffff00000000)};
    for (size_t place = 0; place < variables->count; place++) {
        if (variables->items[variables->count - 1 - place] != x)
            continue;
        if (place < ARRAY_LENGTH(stripes))
            return stripes[place];
        return first_row >> place & 1 ? UINT64_MAX : 0;
    }
    return 0;
}

static uint64_t evaluate(const formula *f, const term_list *variables, size_t first_row,
                         const map *nodes, const uint64_t *words)
{
    if (f->kind == FORMULA_ATOM) {
        parity p;
        parity_read(f, &p);
        return variable_word(variables, p.first, first_row) ^
               variable_word(variables, p.second, first_row) ^ (p.odd ? 0 : UINT64_MAX);
    }
    bool meets = f->kind == FORMULA_TRUE || f->kind == FORMULA_AND;
    uint64_t word = meets || f->kind == FORMULA_EQUIV ? UINT64_MAX : 0;
    for (size_t i = 0; i < f->count; i++) {
        uint64_t part = words[map_find(nodes, f->parts[i]) - nodes->entries];
        if (f->kind == FORMULA_NOT || f->kind == (i == 0 ? FORMULA_IMPL : FORMULA_REPL))
            part = ~part;
        word = f->kind == FORMULA_EQUIV ? word ^ part : meets ? word & part : word | part;
    }
    return word;
}

bool *table_column(elim_env *env, const formula *f, const term_list *variables)
{
    if (!f)
        return NULL;
    map nodes = {0};
    list_nodes(env, &nodes, f);
    size_t rows = table_rows(variables);
    bool *column = memory_new(rows, sizeof *column);
    uint64_t *words = memory_new(nodes.count + 1, sizeof *words);
    for (size_t first = 0; first < rows && !env_should_stop(env); first += 64) {
        for (size_t i = 0; i < nodes.count; i++)
            words[i] = evaluate(nodes.entries[i].key, variables, first, &nodes, words);
        for (size_t row = first; row < MIN(rows, first + 64); row++)
            column[row] = words[nodes.count - 1] >> (row - first) & 1;
        env_spend(env, nodes.count);
    }
    free(words);
    map_clear(&nodes);
    if (!env_failed(env))
        return column;
    free(column);
    return NULL;
}

const formula *table_member(elim_env *env, formula_kind kind, const term_list *variables,
                            size_t row, size_t mask)
{
    const formula *literals[TABLE_MOST_VARIABLES] = {0};
    size_t count = 0;
    for (size_t i = 0; i < variables->count; i++) {
        size_t bit = table_bit(variables, i);
        bool value = (row & bit) != 0;
        if (mask & bit)
            literals[count++] = parity_atom(
                env, (parity){variables->items[i], NULL, value == (kind == FORMULA_AND)});
    }
    return formula_connect(env, kind, literals, count);
}
