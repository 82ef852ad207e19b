#include "theories/linear/constraint.h"

#include "core/logic/simplify.h"

void constraint_add(elim_env *env, constraint_list *list, relation r, const poly *p)
{
    if (poly_is_constant(p) || r == RELATION_NEVER || r == RELATION_ALWAYS) {
        if (!relation_allows(r, poly_leading_sign(p)))
            vector_push(list, (constraint){poly_si(env, -1), RELATION_GE});
        return;
    }
    fmpz_t content;
    fmpz_init(content);
    poly_content(content, p);
    bool symmetric = r == RELATION_EQ || r == RELATION_NE;
    if (symmetric ? poly_leading_sign(p) < 0 : (r & RELATION_LT) != 0) {
        fmpz_neg(content, content);
        r = relation_mirror(r);
    }
    if (!fmpz_is_one(content))
        p = poly_divide_integer(env, p, content);
    fmpz_clear(content);
    vector_push(list, (constraint){p, r});
}

const fmpz *linear_coefficient(const poly *p, const term *x)
{
    static const fmpz zero = 0;
    if (p->occurs.signature & term_bit(x))
        for (size_t i = 0; i < p->count; i++) {
            const monomial *m = p->summands[i].monomial;
            if (m->count == 1 && m->powers[0].base == x)
                return &p->summands[i].coefficient;
        }
    return &zero;
}

const poly *linear_cancel(elim_env *env, const poly *p, const poly *other, const term *x)
{
    fmpz_t s, t;
    fmpz_init_set(s, linear_coefficient(other, x));
    fmpz_init_set(t, linear_coefficient(p, x));
    fmpz_neg(fmpz_sgn(s) < 0 ? s : t, fmpz_sgn(s) < 0 ? s : t);
    const poly *sum = poly_combine(env, s, p, t, other);
    fmpz_clear(s);
    fmpz_clear(t);
    return sum;
}

void constraint_add_resolvent(elim_env *env, constraint_list *list, constraint lower,
                              constraint upper, const term *x)
{
    constraint_add(env, list, (relation)(lower.relation & upper.relation),
                   linear_cancel(env, lower.poly, upper.poly, x));
}

static const term *take_variable(term_list *variables, size_t index)
{
    const term *x = variables->items[index];
    for (variables->count--; index < variables->count; index++)
        variables->items[index] = variables->items[index + 1];
    return x;
}

size_t constraints_find_equation(const constraint_list *list, term_list *variables, const term **x)
{
    size_t best = SIZE_MAX, best_variable = 0, best_cost = SIZE_MAX;
    for (size_t i = 0; i < list->count; i++) {
        const poly *p = list->items[i].poly;
        if (list->items[i].relation != RELATION_EQ || p->count >= best_cost)
            continue;
        for (size_t j = 0; j < variables->count; j++) {
            const fmpz *coefficient = linear_coefficient(p, variables->items[j]);
            size_t cost = p->count + fmpz_bits(coefficient);
            if (!fmpz_is_zero(coefficient) && cost < best_cost) {
                best = i;
                best_variable = j;
                best_cost = cost;
            }
        }
    }
    if (best != SIZE_MAX)
        *x = take_variable(variables, best_variable);
    return best;
}

void constraints_substitute(elim_env *env, constraint_list *list, const poly *equation,
                            const term *x)
{
    constraint_list result = {0};
    for (size_t i = 0; i < list->count; i++) {
        constraint c = list->items[i];
        if (fmpz_is_zero(linear_coefficient(c.poly, x)))
            vector_push(&result, c);
        else
            constraint_add(env, &result, c.relation, linear_cancel(env, c.poly, equation, x));
    }
    constraints_replace(list, &result);
}

void constraints_use_equations(elim_env *env, constraint_list *list, term_list *variables)
{
    while (!env_should_stop(env)) {
        const term *x = NULL;
        size_t equation = constraints_find_equation(list, variables, &x);
        if (equation == SIZE_MAX)
            return;
        constraints_substitute(env, list, list->items[equation].poly, x);
    }
}

bound_split constraints_split(constraint_list *list, const term *x)
{
    bound_split split = {0};
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        constraint c = list->items[i];
        int sign = fmpz_sgn(linear_coefficient(c.poly, x));
        if (sign == 0)
            list->items[kept++] = c;
        else if (c.relation == RELATION_NE)
            vector_push(&split.unequal, c);
        else if (sign > 0)
            vector_push(&split.lower, c);
        else
            vector_push(&split.upper, c);
    }
    list->count = kept;
    return split;
}

void bound_split_clear(bound_split *split)
{
    vector_clear(&split->lower);
    vector_clear(&split->upper);
    vector_clear(&split->unequal);
}

void constraints_add_resolvents(elim_env *env, constraint_list *list, const bound_split *split,
                                const term *x)
{
    for (size_t i = 0; i < split->lower.count; i++)
        for (size_t j = 0; j < split->upper.count && !env_should_stop(env); j++)
            constraint_add_resolvent(env, list, split->lower.items[i], split->upper.items[j], x);
}

const term *constraints_take_cheapest(const constraint_list *list, term_list *variables,
                                      slong *growth)
{
    map index = {0};
    for (size_t j = 0; j < variables->count; j++)
        map_enter(&index, variables->items[j])->number = j;
    slong *bounds = memory_new(2 * variables->count, sizeof *bounds); /* upper, lower, ... */
    for (size_t i = 0; i < list->count; i++) {
        const poly *p = list->items[i].poly;
        for (size_t k = 0; k < p->count && p->summands[k].monomial->count > 0; k++) {
            const map_entry *entry = map_find(&index, p->summands[k].monomial->powers[0].base);
            if (entry)
                bounds[2 * entry->number + (fmpz_sgn(&p->summands[k].coefficient) > 0)]++;
        }
    }
    size_t best = 0;
    for (size_t j = 0; j < variables->count; j++) {
        slong upper = bounds[2 * j], lower = bounds[2 * j + 1];
        if (j == 0 || lower * upper - lower - upper < *growth) {
            best = j;
            *growth = lower * upper - lower - upper;
        }
    }
    free(bounds);
    map_clear(&index);
    return take_variable(variables, best);
}

term_list variables_copy(const term_list *variables)
{
    term_list copy = {0};
    for (size_t i = 0; i < variables->count; i++)
        vector_push(&copy, variables->items[i]);
    return copy;
}

bool constraint_mentions(constraint c, const term_list *variables)
{
    for (size_t i = 0; i < variables->count; i++)
        if (!fmpz_is_zero(linear_coefficient(c.poly, variables->items[i])))
            return true;
    return false;
}

constraint_list constraints_copy(const constraint_list *list)
{
    constraint_list copy = {0};
    for (size_t i = 0; i < list->count; i++)
        vector_push(&copy, list->items[i]);
    return copy;
}

void constraints_replace(constraint_list *list, constraint_list *by)
{
    vector_clear(list);
    *list = *by;
    *by = (constraint_list){0};
}

const formula *constraints_formula(elim_env *env, const constraint_list *list)
{
    formula_list atoms = {0};
    for (size_t i = 0; i < list->count; i++) {
        const formula *atom = formula_atom(env, list->items[i].relation, list->items[i].poly);
        vector_push(&atoms, simplify_order_atom(env, atom));
    }
    return formula_list_finish(env, FORMULA_AND, &atoms);
}
