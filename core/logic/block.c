#include "core/logic/block.h"

#include "core/algebra/poly_text.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"

const formula *block_take(const formula *f, formula_kind kind, term_list *block)
{
    for (; f && f->kind == kind; f = formula_body(f))
        if (!term_list_has(block, f->variable))
            vector_push(block, f->variable);
    return f;
}

typedef struct opening {
    map taken;  /* variables */
    map opened; /* formula -> its result */
    term_list *variables;
} opening;

static void take_free_variables(map *taken, const formula *f)
{
    term_list variables = {0};
    formula_free_variables(f, &variables);
    for (size_t i = 0; i < variables.count; i++)
        map_add(taken, variables.items[i]);
    vector_clear(&variables);
}

static const formula *strip_block(elim_env *env, opening *state, const formula *f)
{
    map images = {0};
    for (; f->kind == FORMULA_EX; f = f->parts[0]) {
        const term *x = f->variable;
        if (!map_add(&state->taken, x)) {
            x = term_in_sort(env, term_scratch(env), x->sort);
            map_put(&images, f->variable, poly_term(env, x));
        }
        vector_push(state->variables, x);
    }
    if (images.count > 0)
        f = formula_substitute_all(env, f, &images);
    map_clear(&images);
    return f;
}

/* A shared subformula is opened once: one witness serves all its occurrences. */
static const formula *open_formula(elim_env *env, opening *state, const formula *f)
{
    if (!f || env_should_stop(env))
        return NULL;
    if (!f->has_quantifier || (formula_is_binder(f) && f->kind != FORMULA_EX))
        return f;
    const formula *result = map_get(&state->opened, f);
    if (result)
        return result;
    if (f->kind == FORMULA_EX) {
        result = open_formula(env, state, strip_block(env, state, f));
    } else {
        formula_list parts = {0};
        for (size_t i = 0; i < f->count; i++) {
            const formula *part = open_formula(env, state, f->parts[i]);
            vector_push(&parts, part);
        }
        result = formula_list_finish(env, f->kind, &parts);
    }
    map_put(&state->opened, f, result);
    return result;
}

const formula *block_open(elim_env *env, const formula *f, const formula *beside,
                          term_list *variables)
{
    if (!f || !beside || !f->has_quantifier)
        return beside ? f : NULL;
    opening state = {.variables = variables};
    take_free_variables(&state.taken, f);
    take_free_variables(&state.taken, beside);
    for (size_t i = 0; i < variables->count; i++)
        map_add(&state.taken, variables->items[i]);
    const formula *result = open_formula(env, &state, f);
    map_clear(&state.taken);
    map_clear(&state.opened);
    return result;
}

/* The value that the equation gives to one of the variables, which is stored in *x; or NULL. */
static const poly *solve(elim_env *env, const map *variables, const formula *equation,
                         const term **x)
{
    if (equation->kind != FORMULA_ATOM || equation->relation != RELATION_EQ)
        return NULL;
    for (size_t i = 0; i < equation->poly->count; i++) {
        const summand *s = &equation->poly->summands[i];
        if (s->monomial->degree != 1 || !fmpz_is_pm1(&s->coefficient) ||
            !map_has(variables, s->monomial->powers[0].base))
            continue;
        *x = s->monomial->powers[0].base;
        const poly *rest =
            poly_subtract(env, poly_summand(env, &s->coefficient, s->monomial), equation->poly);
        if (rest->degree <= 1 && !rest->occurs.application && !poly_mentions(rest, *x))
            return poly_scale(env, rest, &s->coefficient);
    }
    return NULL;
}

/* Adds solved equations to `images` whose values hold none of the variables being replaced. */
static void gather_equations(elim_env *env, const map *variables, const formula *body, map *images)
{
    map in_values = {0};
    formula_list conjuncts = {0};
    formula_list_add_parts(&conjuncts, FORMULA_AND, body);
    for (size_t i = 0; i < conjuncts.count && !env_should_stop(env); i++) {
        const term *x = NULL;
        const poly *value = solve(env, variables, conjuncts.items[i], &x);
        bool usable = value && !map_has(images, x) && !map_has(&in_values, x);
        for (size_t j = 0; usable && j < value->count; j++) {
            const monomial *m = value->summands[j].monomial;
            usable = m->count == 0 || !map_has(images, m->powers[0].base);
        }
        if (!usable)
            continue;
        map_put(images, x, value);
        poly_gather_terms(&in_values, value);
        explain(env, "equation", NULL, "%s := %s", term_text(env, x), poly_text(env, value));
    }
    vector_clear(&conjuncts);
    map_clear(&in_values);
}

const formula *block_use_equations(elim_env *env, const theory *t, const term_list *variables,
                                   const formula *body)
{
    map set = {0};
    for (size_t i = 0; i < variables->count; i++)
        if (!theory_is_integer(t, variables->items[i])) /* its value might be no integer */
            map_add(&set, variables->items[i]);
    for (bool changed = true; changed && body;) {
        map images = {0};
        gather_equations(env, &set, body, &images);
        changed = images.count > 0;
        if (changed)
            body = formula_substitute_all(env, body, &images);
        if (changed && body)
            body = simplify_atoms(env, t, body);
        map_clear(&images);
        if (env_should_stop(env))
            body = NULL;
    }
    map_clear(&set);
    return body;
}

void block_partition(const term_list *variables, const formula *f, formula_list *with,
                     formula_list *without)
{
    formula_list conjuncts = {0};
    formula_list_add_parts(&conjuncts, FORMULA_AND, f);
    for (size_t i = 0; i < conjuncts.count; i++) {
        const formula *part = conjuncts.items[i];
        formula_list *side = part && formula_mentions_any(part, variables) ? with : without;
        vector_push(side, part);
    }
    vector_clear(&conjuncts);
}

const formula *block_conjuncts_without(elim_env *env, const term_list *variables, const formula *f)
{
    formula_list with = {0}, without = {0};
    block_partition(variables, f, &with, &without);
    vector_clear(&with);
    return formula_list_finish(env, FORMULA_AND, &without);
}

bool block_is_closed(const term_list *variables, const formula *f)
{
    term_list free_variables = {0};
    formula_free_variables(f, &free_variables);
    bool closed = free_variables.count <= variables->count;
    for (size_t i = 0; closed && i < free_variables.count; i++)
        closed = term_list_has(variables, free_variables.items[i]);
    vector_clear(&free_variables);
    return closed;
}

void block_restrict(const term_list *variables, const formula *f, term_list *occurring)
{
    map terms = {0};
    formula_gather_all(&terms, f);
    for (size_t i = 0; i < variables->count; i++)
        if (map_has(&terms, variables->items[i]))
            vector_push(occurring, variables->items[i]);
    map_clear(&terms);
}

static size_t find_leader(size_t *leaders, size_t i)
{
    while (leaders[i] != i)
        i = leaders[i] = leaders[leaders[i]];
    return i;
}

/* Joins conjunct i with the first conjunct that had each of its variables. */
static void join_conjunct(map *first_users, size_t *leaders, size_t i, const formula *conjunct)
{
    map terms = {0};
    formula_gather_all(&terms, conjunct);
    leaders[i] = i;
    for (size_t j = 0; j < terms.count; j++) {
        map_entry *user = map_find(first_users, terms.entries[j].key);
        if (!user)
            continue;
        user->number = MIN(user->number, i);
        size_t a = find_leader(leaders, user->number), b = find_leader(leaders, i);
        leaders[MAX(a, b)] = MIN(a, b);
    }
    map_clear(&terms);
}

void block_split(elim_env *env, const term_list *variables, const formula *body,
                 formula_list *parts)
{
    if (body->kind != FORMULA_AND) {
        vector_push(parts, body);
        return;
    }
    map first_users = {0};
    for (size_t i = 0; i < variables->count; i++)
        map_enter(&first_users, variables->items[i])->number = SIZE_MAX;
    size_t *leaders = memory_new(body->count, sizeof *leaders);
    formula_list *groups = memory_new(body->count, sizeof *groups);
    for (size_t i = 0; i < body->count; i++)
        join_conjunct(&first_users, leaders, i, body->parts[i]);
    for (size_t i = 0; i < body->count; i++) {
        formula_list *group = &groups[find_leader(leaders, i)];
        vector_push(group, body->parts[i]);
    }
    for (size_t i = 0; i < body->count; i++) {
        if (groups[i].count == 0)
            continue;
        const formula *part = formula_list_finish(env, FORMULA_AND, &groups[i]);
        vector_push(parts, part);
    }
    free(groups);
    free(leaders);
    map_clear(&first_users);
}
