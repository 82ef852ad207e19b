/* The atoms and variables of a formula. */
#include "core/logic/traverse.h"

/* Adds the distinct subformulas to the set, each before its parts. */
static void gather_subformulas(map *set, const formula *f)
{
    if (map_add(set, f))
        for (size_t i = 0; i < f->count; i++)
            gather_subformulas(set, f->parts[i]);
}

size_t formula_shared_size(const formula *f)
{
    map all = {0};
    gather_subformulas(&all, f);
    size_t size = all.count;
    map_clear(&all);
    return size;
}

void formula_atoms(const formula *f, formula_list *atoms)
{
    map all = {0};
    gather_subformulas(&all, f);
    for (size_t i = 0; i < all.count; i++) {
        const formula *part = all.entries[i].key;
        if (part->kind == FORMULA_ATOM)
            vector_push(atoms, part);
    }
    map_clear(&all);
}

void formula_gather_all(map *set, const formula *f)
{
    map all = {0};
    gather_subformulas(&all, f);
    for (size_t i = 0; i < all.count; i++) {
        const formula *part = all.entries[i].key;
        if (part->poly)
            poly_gather_all(set, part->poly);
        if (part->modulus)
            poly_gather_all(set, part->modulus);
        if (part->variable)
            map_add(set, part->variable);
    }
    map_clear(&all);
}

void formula_bound_variables(const formula *f, term_list *variables)
{
    map all = {0}, bound = {0};
    gather_subformulas(&all, f);
    for (size_t i = 0; i < all.count; i++) {
        const formula *part = all.entries[i].key;
        if (part->variable)
            map_add(&bound, part->variable);
    }
    term_list_add_keys(variables, &bound);
    map_clear(&bound);
    map_clear(&all);
}

static bool is_variable(const term *t)
{
    bool variable = t->function == FUNCTION_NONE && !t->occurs.loose;
    for (size_t i = 0; i < t->arity && variable; i++)
        variable = poly_is_constant(t->arguments[i]);
    return variable;
}

static void gather_free(map *terms, map *visited, map *of_binders, const formula *f);

/* The free terms of a binder, found once for the whole run of binders that it starts. */
static const map *free_in_binder(map *of_binders, const formula *f)
{
    const map *known = map_get(of_binders, f);
    if (known)
        return known;
    map inside = {0}, visited = {0}, bound = {0};
    const formula *last = f;
    for (; last->count == 1 && formula_is_binder(formula_body(last)) &&
           formula_body(last)->count == 1;
         last = formula_body(last))
        map_add(&bound, last->variable);
    map_add(&bound, last->variable);
    for (size_t i = 0; i < last->count; i++)
        gather_free(&inside, &visited, of_binders, last->parts[i]);
    map *found = memory_new(1, sizeof *found);
    for (size_t i = 0; i < inside.count; i++)
        if (!map_has(&bound, inside.entries[i].key) && is_variable(inside.entries[i].key))
            map_add(found, inside.entries[i].key);
    map_enter(of_binders, f)->data = found;
    map_clear(&inside);
    map_clear(&visited);
    map_clear(&bound);
    return found;
}

static void gather_free(map *terms, map *visited, map *of_binders, const formula *f)
{
    if (f->kind == FORMULA_ATOM) {
        poly_gather_all(terms, f->poly);
        if (f->modulus)
            poly_gather_all(terms, f->modulus);
    } else if (formula_is_binder(f)) {
        const map *found = free_in_binder(of_binders, f);
        for (size_t i = 0; i < found->count; i++)
            map_add(terms, found->entries[i].key);
    } else if (map_add(visited, f)) {
        for (size_t i = 0; i < f->count; i++)
            gather_free(terms, visited, of_binders, f->parts[i]);
    }
}

void formula_free_variables(const formula *f, term_list *variables)
{
    map terms = {0}, visited = {0}, of_binders = {0}, found = {0};
    gather_free(&terms, &visited, &of_binders, f);
    for (size_t i = 0; i < terms.count; i++)
        if (is_variable(terms.entries[i].key))
            map_add(&found, terms.entries[i].key);
    term_list_add_keys(variables, &found);
    for (size_t i = 0; i < of_binders.count; i++) {
        map_clear(of_binders.entries[i].data);
        free(of_binders.entries[i].data);
    }
    map_clear(&of_binders);
    map_clear(&terms);
    map_clear(&visited);
    map_clear(&found);
}

static bool mentions(const formula *f, const term *x, map *visited)
{
    enum {
        MOST_ATOMS_TO_REVISIT = 16
    };
    if (!(f->occurs.signature & term_bit(x)) || f->variable == x)
        return false;
    if (f->kind == FORMULA_ATOM)
        return poly_mentions(f->poly, x) || (f->modulus && poly_mentions(f->modulus, x));
    if ((f->atom_count > MOST_ATOMS_TO_REVISIT || f->depth > MOST_ATOMS_TO_REVISIT) &&
        !map_add(visited, f))
        return false;
    for (size_t i = 0; i < f->count; i++)
        if (mentions(f->parts[i], x, visited))
            return true;
    return false;
}

bool formula_mentions(const formula *f, const term *x)
{
    map visited = {0};
    bool found = mentions(f, x, &visited);
    map_clear(&visited);
    return found;
}

bool formula_mentions_any(const formula *f, const term_list *variables)
{
    for (size_t i = 0; i < variables->count; i++)
        if (formula_mentions(f, variables->items[i]))
            return true;
    return false;
}

bool formula_is_sentence(const formula *f)
{
    term_list variables = {0};
    formula_free_variables(f, &variables);
    bool closed = variables.count == 0;
    vector_clear(&variables);
    return closed;
}
