#include "theories/ofsf/cells/order.h"

#include "core/logic/traverse.h"
#include "theories/ofsf/cells/tuning.def"

#include <string.h>

typedef struct ranked_variable {
    const term *variable;
    size_t keys[3];
} ranked_variable;

static ranked_variable rank_variable(const term *x, const formula_list *atoms, variable_order order)
{
    size_t highest = 0, sum = 0, total = 0, summands = 0;
    for (size_t i = 0; i < atoms->count; i++) {
        const poly *p = atoms->items[i]->poly;
        size_t degree = poly_degree(p, x);
        highest = MAX(highest, degree);
        sum += degree;
        for (size_t j = 0; j < p->count && degree; j++)
            if (monomial_exponent(p->summands[j].monomial, x)) {
                total = MAX(total, p->summands[j].monomial->degree);
                summands++;
            }
    }
    return order == ORDER_BY_DEGREE_SUM ? (ranked_variable){x, {sum, summands, total}}
                                        : (ranked_variable){x, {highest, total, summands}};
}

static int compare_ranked(const void *left, const void *right, void *context)
{
    (void)context;
    const ranked_variable *a = left, *b = right;
    for (size_t i = 0; i < ARRAY_LENGTH(a->keys); i++)
        if (a->keys[i] != b->keys[i])
            return a->keys[i] > b->keys[i] ? -1 : 1;
    return 0;
}

/* Takes next the variable that brings atoms, above all equations, closest to being decided. */
static void order_by_constraints(elim_env *env, const term **variables, size_t count,
                                 const formula_list *atoms)
{
    map *unknowns = memory_new(atoms->count + 1, sizeof *unknowns), scores = {0};
    for (size_t j = 0; j < atoms->count; j++)
        poly_gather_terms(&unknowns[j], atoms->items[j]->poly);
    for (size_t next = 0; next < count && !env_should_stop(env); next++) {
        for (size_t i = next; i < count; i++)
            map_enter(&scores, variables[i])->number = 0;
        for (size_t j = 0; j < atoms->count; j++) {
            size_t left = 0, worth = atoms->items[j]->relation == RELATION_EQ ? 1 << 20 : 1 << 18;
            for (size_t i = 0; i < unknowns[j].count; i++)
                left += map_has(&scores, unknowns[j].entries[i].key);
            for (size_t i = 0; i < unknowns[j].count; i++) {
                map_entry *score = map_find(&scores, unknowns[j].entries[i].key);
                if (score)
                    score->number += worth >> MIN(3 * left, 18);
            }
        }
        size_t best = 0;
        for (size_t i = 1; i < scores.count; i++)
            best = scores.entries[i].number > scores.entries[best].number ? i : best;
        const term *chosen = variables[next + best];
        memmove(&variables[next + 1], &variables[next], best * sizeof *variables);
        variables[next] = chosen;
        map_clear(&scores);
        env_spend(env, atoms->count + count);
    }
    for (size_t j = 0; j < atoms->count; j++)
        map_clear(&unknowns[j]);
    free(unknowns);
}

void order_variables(elim_env *env, const term **variables, size_t count, const formula *f,
                     variable_order order)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    ranked_variable *ranked = memory_new(count + 1, sizeof *ranked);
    for (size_t i = 0; i < count; i++)
        ranked[i] = rank_variable(variables[i], &atoms, order);
    env_spend(env, count * atoms.count);
    memory_sort(ranked, count, sizeof *ranked, compare_ranked, NULL);
    bool reversed = order == ORDER_OTHERWISE && count <= tuned(env, covering_few_variables);
    for (size_t i = 0; i < count; i++)
        variables[reversed ? count - 1 - i : i] = ranked[i].variable;
    if (order == ORDER_OTHERWISE && !reversed)
        order_by_constraints(env, variables, count, &atoms);
    free(ranked);
    vector_clear(&atoms);
}
