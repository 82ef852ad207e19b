/* The prenex form.
 *
 * A bounded quantifier whose range may be empty does not pass every connective: "bex(k, B, f) or g"
 * is g there, but "bex(k, B, f or g)" is false. Such a quantifier first gets a range that is never
 * empty, by bex(k, B, f) <=> bex(k, B or k = 0, B and f), and dually. */
#include "core/logic/normal_form.h"
#include "core/logic/traverse.h"

/* A binder in the prefix. Its level counts the alternations above it, for a prefix that starts
 * existentially and for one that starts universally. */
typedef struct pulled {
    const formula *binder;
    size_t level[2];
} pulled;

typedef VECTOR(pulled) prefix;

typedef struct place {
    size_t level[2];
    bool under_and, under_or;
} place;

static const formula *decide_constant(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    return relation_is_order(atom->relation) ? formula_sign(env, atom->relation, atom->poly) : atom;
}

/* Whether the bound evidently holds at, or next to, the zero of one of its atoms. */
static bool range_is_inhabited(elim_env *env, const formula *bounded)
{
    const term *k = bounded->variable;
    formula_list atoms = {0};
    formula_atoms(bounded->parts[0], &atoms);
    bool found = false;
    for (size_t i = 0; i < atoms.count && !found; i++) {
        const poly *p = atoms.items[i]->poly, *slope = poly_coefficient(env, p, k, 1);
        if (poly_degree(p, k) != 1 || !(poly_is_si(slope, 1) || poly_is_si(slope, -1)))
            continue;
        const poly *zero = poly_negate(env, poly_multiply(env, slope, poly_reductum(env, p, k)));
        for (slong offset = -1; offset <= 1 && !found; offset++) {
            const formula *instance =
                formula_substitute(env, bounded->parts[0], k, poly_add_si(env, zero, offset));
            instance = formula_map_atoms(env, instance, decide_constant, NULL);
            found = instance && instance->kind == FORMULA_TRUE;
        }
    }
    vector_clear(&atoms);
    return found;
}

static const formula *with_inhabited_range(elim_env *env, const formula *bounded)
{
    if (range_is_inhabited(env, bounded))
        return bounded;
    const formula *at_zero = formula_atom(env, RELATION_EQ, poly_term(env, bounded->variable));
    const formula *bound = formula_or(env, bounded->parts[0], at_zero);
    return formula_bounded(env, bounded->kind, bounded->variable, bound,
                           formula_relativize(env, bounded));
}

/* The matrix of f; its binders go to the prefix. */
static const formula *pull(elim_env *env, const formula *f, place at, prefix *binders)
{
    if (!f || env_should_stop(env))
        return NULL;
    if (!f->has_quantifier && !f->has_bounded)
        return f;
    if (formula_is_junction(f)) {
        *(f->kind == FORMULA_AND ? &at.under_and : &at.under_or) = true;
        formula_list parts = {0};
        for (size_t i = 0; i < f->count; i++)
            vector_push(&parts, pull(env, f->parts[i], at, binders));
        return formula_list_finish(env, f->kind, &parts);
    }
    if ((f->kind == FORMULA_BEX && at.under_or) || (f->kind == FORMULA_BALL && at.under_and))
        f = with_inhabited_range(env, f);
    if (!f)
        return NULL;
    bool universal = f->kind == FORMULA_ALL || f->kind == FORMULA_BALL;
    for (size_t start = 0; start < 2; start++)
        at.level[start] += (at.level[start] + start) % 2 != universal;
    vector_push(binders, (pulled){f, {at.level[0], at.level[1]}});
    return pull(env, formula_body(f), at, binders);
}

static int compare_levels(const void *left, const void *right, void *context)
{
    size_t start = *(const size_t *)context;
    size_t a = ((const pulled *)left)->level[start], b = ((const pulled *)right)->level[start];
    return (a > b) - (a < b);
}

const formula *formula_prenex(elim_env *env, const formula *f)
{
    prefix binders = {0};
    f = pull(env, formula_rename_apart(env, formula_nnf(env, f)), (place){0}, &binders);
    size_t deepest[2] = {0, 0};
    for (size_t i = 0; i < binders.count; i++)
        for (size_t start = 0; start < 2; start++)
            deepest[start] = MAX(deepest[start], binders.items[i].level[start]);
    size_t start = deepest[1] < deepest[0];
    vector_sort(&binders, compare_levels, &start);
    while (binders.count > 0) {
        const formula *binder = vector_pop(&binders).binder;
        const formula *parts[] = {binder->parts[0], f};
        f = formula_with_parts(env, binder, parts + 2 - binder->count);
    }
    vector_clear(&binders);
    return f;
}
