#include "theories/ofsf/hermite/system.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/cells/cell_problem.h"
#include "theories/ofsf/hermite/tuning.def"

/* A polynomial in the unknowns that vanishes wherever f holds, or NULL. For a disjunction it is a
 * product. */
static const poly *implied_equation(elim_env *env, const formula *f, const term_list *unknowns)
{
    if (f->kind == FORMULA_ATOM)
        return f->relation == RELATION_EQ && poly_mentions_any(f->poly, unknowns) ? f->poly : NULL;
    const poly *found = NULL;
    size_t most = tuned(env, hermite_joined_size);
    for (size_t i = 0; i < f->count && f->atom_count <= most && !env_should_stop(env); i++) {
        const poly *p = implied_equation(env, f->parts[i], unknowns);
        if (f->kind == FORMULA_AND ? p != NULL : p == NULL)
            return p;
        if (found && found->count * p->count > most)
            return NULL;
        if (f->kind == FORMULA_OR)
            found = found ? poly_multiply(env, found, p) : p;
    }
    return env_failed(env) ? NULL : found;
}

/* Moves to the subsystem the equations that are linked to its variables, and clears their places.
 */
static void gather_linked(subsystem *part, poly_list *equations, const term_list *unknowns)
{
    for (size_t v = 0; v < part->variables.count; v++)
        for (size_t i = 0; i < equations->count; i++) {
            const poly *p = equations->items[i];
            if (!p || !poly_mentions(p, part->variables.items[v]))
                continue;
            vector_push(&part->equations, p);
            equations->items[i] = NULL;
            for (size_t w = 0; w < unknowns->count; w++)
                if (poly_mentions(p, unknowns->items[w]) &&
                    !term_list_has(&part->variables, unknowns->items[w]))
                    vector_push(&part->variables, unknowns->items[w]);
        }
    term_list_sort(&part->variables);
}

static bool split_equations(elim_env *env, equation_system *self, poly_list *equations,
                            const term_list *unknowns)
{
    map placed = {0};
    bool enough = equations->count >= unknowns->count;
    for (size_t v = 0; v < unknowns->count && enough && !env_should_stop(env); v++) {
        if (map_has(&placed, unknowns->items[v]))
            continue;
        subsystem part = {0};
        vector_push(&part.variables, unknowns->items[v]);
        gather_linked(&part, equations, unknowns);
        for (size_t w = 0; w < part.variables.count; w++)
            map_add(&placed, part.variables.items[w]);
        enough = part.equations.count >= part.variables.count;
        vector_push(&self->parts, part);
    }
    map_clear(&placed);
    return enough;
}

bool equation_system_init(elim_env *env, equation_system *self, const term_list *unknowns,
                          const formula *body)
{
    *self = (equation_system){0};
    formula_list conjuncts = {0}, rest = {0};
    poly_list equations = {0};
    term_list all = {0};
    formula_list_add_parts(&conjuncts, FORMULA_AND, body);
    for (size_t i = 0; i < conjuncts.count; i++) {
        const formula *f = conjuncts.items[i];
        const poly *p = implied_equation(env, f, unknowns);
        if (p)
            vector_push(&equations, p);
        if (!p || f->kind != FORMULA_ATOM)
            vector_push(&rest, f);
        if (f->kind == FORMULA_ATOM && !relation_allows(f->relation, 0))
            vector_push(&self->nonzero, f->poly);
    }
    self->rest = formula_list_finish(env, FORMULA_AND, &rest);
    gather_indeterminates(&all, body);
    for (size_t i = 0; i < all.count; i++)
        if (!term_list_has(unknowns, all.items[i]))
            vector_push(&self->parameters, all.items[i]);
    bool enough = unknowns->count > 0 && split_equations(env, self, &equations, unknowns);
    vector_clear(&all);
    vector_clear(&equations);
    vector_clear(&conjuncts);
    return enough && !env_failed(env);
}

static void algebra_free(algebra *a)
{
    if (!a)
        return;
    for (size_t i = 0; i < a->products.count; i++)
        algebra_free(a->products.entries[i].data);
    for (size_t i = 0; i < a->represented.count; i++)
        free(a->represented.entries[i].data);
    for (size_t i = 0; i < a->ranks.count; i++)
        vector_clear(&a->ranks.items[i].vanishing);
    map_clear(&a->products);
    map_clear(&a->represented);
    vector_clear(&a->ranks);
    vector_clear(&a->variables);
    vector_clear(&a->basis);
    quotient_free(a->quotient);
    free(a);
}

void equation_system_clear(equation_system *self)
{
    for (size_t i = 0; i < self->algebras.count; i++)
        algebra_free(self->algebras.entries[i].data);
    for (size_t i = 0; i < self->parts.count; i++) {
        subsystem *part = &self->parts.items[i];
        segment_free(part->plain);
        segment_free(part->saturated);
        vector_clear(&part->variables);
        vector_clear(&part->equations);
    }
    map_clear(&self->algebras);
    vector_clear(&self->parts);
    vector_clear(&self->nonzero);
    vector_clear(&self->parameters);
}

static bool belongs_to(const equation_system *self, const poly *p, size_t part)
{
    for (size_t i = 0; i < self->parts.count; i++)
        if (poly_mentions_any(p, &self->parts.items[i].variables) != (i == part))
            return false;
    return true;
}

segment *system_segment(elim_env *env, equation_system *self, size_t part, bool saturated)
{
    subsystem *own = &self->parts.items[part];
    segment **root = saturated ? &own->saturated : &own->plain;
    if (*root)
        return *root;
    poly_list generators = {0};
    term_list variables = {0};
    for (size_t i = 0; i < own->equations.count; i++)
        vector_push(&generators, poly_squarefree_part(env, own->equations.items[i]));
    for (size_t i = 0; i < own->variables.count; i++)
        vector_push(&variables, own->variables.items[i]);
    for (size_t i = 0; saturated && i < self->nonzero.count; i++)
        if (belongs_to(self, self->nonzero.items[i], part))
            vector_push(&generators, inverse_equation(env, self->nonzero.items[i], &variables));
    if (!saturated || variables.count > own->variables.count)
        *root = segment_new(env, &generators, &variables);
    vector_clear(&generators);
    vector_clear(&variables);
    return *root;
}

static void algebra_extend(algebra *a, const term_list *variables, const poly_list *basis)
{
    for (size_t i = 0; i < variables->count; i++)
        vector_push(&a->variables, variables->items[i]);
    for (size_t i = 0; i < basis->count; i++)
        vector_push(&a->basis, basis->items[i]);
}

static algebra *algebra_finish(elim_env *env, const equation_system *self, algebra *a, map *cache,
                               const void *key)
{
    a->quotient = quotient_new(env, &a->basis, &a->variables, &self->parameters);
    if (!a->quotient) {
        algebra_free(a);
        a = NULL;
    }
    if (!env_failed(env))
        map_enter(cache, key)->data = a;
    return a;
}

algebra *system_algebra(elim_env *env, equation_system *self, const segment *s)
{
    if (map_has(&self->algebras, s))
        return map_find(&self->algebras, s)->data;
    algebra *a = memory_new(1, sizeof *a);
    algebra_extend(a, &s->variables, &s->minimal);
    return algebra_finish(env, self, a, &self->algebras, s);
}

/* Bases in disjoint variables are together a basis. */
algebra *system_product(elim_env *env, equation_system *self, algebra *a, algebra *b)
{
    if (map_has(&a->products, b))
        return map_find(&a->products, b)->data;
    algebra *both = memory_new(1, sizeof *both);
    algebra_extend(both, &a->variables, &a->basis);
    algebra_extend(both, &b->variables, &b->basis);
    return algebra_finish(env, self, both, &a->products, b);
}

fraction algebra_represent(elim_env *env, algebra *a, const poly *t, const poly *p, const term *x)
{
    const term *question = term_apply(env, x, (const poly *[]){t, p}, p ? 2 : 1);
    const fraction *known = map_get(&a->represented, question);
    if (known)
        return *known;
    fraction found = p ? quotient_represent(a->quotient, t, p, x)
                       : fraction_poly(env, quotient_characteristic(a->quotient, t, x));
    if (!env_failed(env))
        map_enter(&a->represented, question)->data = memory_copy(&found, 1, sizeof found);
    return found;
}
