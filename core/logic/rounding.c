#include "core/logic/rounding.h"

#include "core/logic/traverse.h"

/* The rounding term of least depth in the set, which is cleared; or NULL. */
static const term *innermost_rounding(map *terms)
{
    const term *found = NULL;
    for (size_t i = 0; i < terms->count; i++) {
        const term *t = terms->entries[i].key;
        if (function_rounds(t->function) && (!found || t->depth < found->depth))
            found = t;
    }
    map_clear(terms);
    return found;
}

static const term *rounding_in(const formula *f)
{
    map terms = {0};
    if (f->occurs.application)
        formula_gather_all(&terms, f);
    return innermost_rounding(&terms);
}

bool rounding_occurs(const formula *f)
{
    return rounding_in(f);
}

bool rounding_occurs_in(const poly *p)
{
    map terms = {0};
    if (p->occurs.application)
        poly_gather_all(&terms, p);
    return innermost_rounding(&terms);
}

static const term *outermost_quotient(fraction f)
{
    map terms = {0};
    poly_gather_terms(&terms, f.numerator);
    poly_gather_terms(&terms, f.denominator);
    const term *found = NULL;
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        if (t->function == FUNCTION_QUOTIENT && (!found || t->depth > found->depth))
            found = t;
    }
    map_clear(&terms);
    return found;
}

fraction rounding_argument(elim_env *env, const poly *p)
{
    fraction f = fraction_poly(env, p);
    for (const term *t; (t = outermost_quotient(f)) && !env_should_stop(env);) {
        size_t degree = MAX(poly_degree(f.numerator, t), poly_degree(f.denominator, t));
        const poly *a = t->arguments[0], *b = t->arguments[1];
        f = (fraction){poly_at_fraction(env, f.numerator, t, a, b, degree),
                       poly_at_fraction(env, f.denominator, t, a, b, degree)};
    }
    return f;
}

/* The atom where the rounded fraction's denominator has that sign. */
static const formula *with_div(elim_env *env, const formula *atom, const term *t, fraction f,
                               slong sign)
{
    slong side = t->function == FUNCTION_CEILING ? -1 : 1;
    const poly *parts[] = {poly_scale_si(env, f.numerator, side * sign),
                           poly_scale_si(env, f.denominator, sign)};
    const formula *condition = formula_sign(env, RELATION_GT, parts[1]);
    if (condition->kind == FORMULA_FALSE)
        return condition;
    const poly *floor =
        poly_is_si(parts[1], 1) ? parts[0] : poly_apply(env, term_name(env, "div"), parts, 2);
    return formula_and(env, condition,
                       formula_substitute(env, atom, t, poly_scale_si(env, floor, side)));
}

static const formula *atom_with_div(elim_env *env, const formula *atom, void *context)
{
    const term *t = rounding_in(atom);
    if (!t)
        return atom;
    fraction f = rounding_argument(env, t->arguments[0]);
    const formula *cases =
        formula_or(env, with_div(env, atom, t, f, 1), with_div(env, atom, t, f, -1));
    return formula_map_atoms(env, cases, atom_with_div, context);
}

const formula *rounding_as_div(elim_env *env, const formula *f)
{
    return f && rounding_occurs(f) ? formula_map_atoms(env, f, atom_with_div, NULL) : f;
}
