#include "theories/pasf/numeric/projection/restate.h"

#include "core/logic/symmetry.h"
#include "theories/pasf/numeric/constraints/point.h"

/* The solver can reason about a range without trying each value. Sparse values stay. */
static const formula *as_range(elim_env *env, const formula *f)
{
    if (f->kind != FORMULA_OR)
        return f;
    const poly *low = f->parts[0]->poly, *high = low;
    map listed = {0};
    for (size_t i = 0; i < f->count && low; i++) {
        const formula *part = f->parts[i];
        if (part->kind != FORMULA_ATOM || part->relation != RELATION_EQ ||
            !poly_is_constant(poly_subtract(env, part->poly, low))) {
            low = NULL;
            break;
        }
        map_add(&listed, part->poly);
        if (fmpz_cmp(poly_constant_term(part->poly), poly_constant_term(low)) > 0)
            low = part->poly;
        if (fmpz_cmp(poly_constant_term(part->poly), poly_constant_term(high)) < 0)
            high = part->poly;
    }
    if (low && fmpz_cmp_ui(poly_constant_term(poly_subtract(env, low, high)), 2 * f->count) < 0) {
        formula_list parts = {0};
        vector_push(&parts, formula_atom(env, RELATION_GE, low));
        vector_push(&parts, formula_atom(env, RELATION_LE, high));
        for (const poly *p = high; p != low && !env_should_stop(env); p = poly_add_si(env, p, 1))
            if (!map_has(&listed, p))
                vector_push(&parts, formula_atom(env, RELATION_NE, p));
        f = formula_list_finish(env, FORMULA_AND, &parts);
    }
    map_clear(&listed);
    return f;
}

const formula *restate_ranges(elim_env *env, const formula *f)
{
    formula_list parts = {0};
    if (f)
        formula_list_add_parts(&parts, FORMULA_AND, f);
    for (size_t i = 0; i < parts.count; i++)
        parts.items[i] = as_range(env, parts.items[i]);
    return f ? formula_list_finish(env, FORMULA_AND, &parts) : NULL;
}

static bool separates_two(const formula *f, const term_list *block)
{
    if (f->kind != FORMULA_ATOM || f->relation != RELATION_NE || f->poly->count != 2 ||
        linear_term_count(f->poly) != 2)
        return false;
    for (size_t i = 0; i < 2; i++)
        if (!fmpz_equal_si(&f->poly->summands[i].coefficient, i == 0 ? 1 : -1) ||
            !term_list_has(block, linear_term(f->poly, i)))
            return false;
    return true;
}

/* The exchanges generate all permutations of the variables that they connect, so the values of a
 * solution can be sorted in the order of those variables' terms. */
const formula *restate_symmetric(elim_env *env, const theory *t, const term_list *block,
                                 const formula *f)
{
    if (f->kind != FORMULA_AND)
        return f;
    map conjuncts = {0};
    for (size_t i = 0; i < f->count; i++)
        map_add(&conjuncts, f->parts[i]);
    formula_list parts = {0};
    for (size_t i = 0, misses = 0; i < f->count; i++) {
        const formula *part = f->parts[i];
        if (misses < block->count && separates_two(part, block)) {
            if (symmetry_interchanges(env, t, &conjuncts, linear_term(part->poly, 0),
                                      linear_term(part->poly, 1)))
                part = formula_atom(env, RELATION_LT, part->poly);
            else
                misses++;
        }
        vector_push(&parts, part);
    }
    map_clear(&conjuncts);
    f = formula_list_finish(env, FORMULA_AND, &parts);
    return env_failed(env) ? NULL : f;
}
