/* div and mod by a term. For m > 0, div(a, m) is the one q with 0 <= a - m*q < m. */
#include "theories/pasf/nonlinear/parts.h"

#include "core/logic/normal_form.h"
#include "core/logic/rewrite.h"
#include "core/logic/traverse.h"
#include "theories/pasf/simplifier/atom.h"

/* A div or mod, with `by_term` one whose divisor is no number, that has no other such inside; or
 * NULL. What stands inside a parameter does not count. */
static const term *innermost_remainder(const formula *f, bool by_term)
{
    formula_list atoms = {0};
    map terms = {0};
    if (f->occurs.application)
        formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count; i++) {
        poly_gather_terms(&terms, atoms.items[i]->poly);
        if (atoms.items[i]->modulus)
            poly_gather_terms(&terms, atoms.items[i]->modulus);
    }
    const term *found = NULL;
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        for (size_t k = 0; t->function != FUNCTION_NONE && k < t->arity; k++)
            poly_gather_terms(&terms, t->arguments[k]);
        if ((t->function == FUNCTION_DIV || t->function == FUNCTION_MOD) &&
            !(by_term && poly_is_constant(t->arguments[1])) && (!found || t->depth < found->depth))
            found = t;
    }
    vector_clear(&atoms);
    map_clear(&terms);
    return found;
}

bool remainders_occur(const formula *f)
{
    return innermost_remainder(f, false) != NULL;
}

/* The atom with the quotient q, in whichever of div and mod it has for those arguments. */
static const formula *with_quotient(elim_env *env, const formula *atom, const term *t,
                                    const poly *q)
{
    map images = {0};
    map_put(&images, term_apply(env, term_name(env, "div"), t->arguments, 2), q);
    map_put(&images, term_apply(env, term_name(env, "mod"), t->arguments, 2),
            poly_subtract(env, t->arguments[0], poly_multiply(env, t->arguments[1], q)));
    const poly *p = poly_substitute_all(env, atom->poly, &images);
    const poly *m = atom->modulus ? poly_substitute_all(env, atom->modulus, &images) : NULL;
    map_clear(&images);
    return formula_with_polys(env, atom, p, m);
}

/* "floor(a/size) r bound" for size > 0 */
static const formula *compare_floor(elim_env *env, const poly *a, const poly *size, relation r,
                                    const poly *bound)
{
    const poly *rest = poly_subtract(env, a, poly_multiply(env, size, bound));
    const poly *excess = poly_subtract(env, rest, size);
    if (r == RELATION_GE || r == RELATION_LT)
        return formula_sign(env, r, rest);
    if (r == RELATION_GT || r == RELATION_LE)
        return formula_sign(env, r == RELATION_GT ? RELATION_GE : RELATION_LT, excess);
    const formula *equal = formula_and(env, formula_sign(env, RELATION_GE, rest),
                                       formula_sign(env, RELATION_LT, excess));
    return r == RELATION_EQ ? equal : formula_not(env, equal);
}

/* The atom where the divisor has that sign. One that compares div with a term, or says that mod is
 * a term, needs no quantifier. */
static const formula *where_divisor_has(elim_env *env, const formula *atom, const term *t, int sign)
{
    const term *q = term_scratch(env);
    const poly *a = t->arguments[0], *size = poly_scale_si(env, t->arguments[1], sign);
    const poly *floor = poly_term(env, q);
    const formula *named = with_quotient(env, atom, t, poly_scale_si(env, floor, sign));
    if (named && !poly_term_around(named->poly, q) && poly_degree(named->poly, q) == 1 &&
        !named->modulus) {
        const poly *c = poly_coefficient(env, named->poly, q, 1),
                   *rest = poly_reductum(env, named->poly, q);
        relation r = named->relation;
        for (int side = 1; side >= -1; side -= 2, r = relation_mirror(r)) {
            if (poly_is_si(c, side))
                return compare_floor(env, a, size, r, poly_scale_si(env, rest, -side));
            if (c != poly_scale_si(env, size, side) || relation_is_bound(r))
                continue;
            const poly *multiple = poly_scale_si(env, rest, -side); /* size*q */
            const poly *remainder = poly_subtract(env, a, multiple);
            const formula *equal =
                formula_and(env, formula_congruence(env, RELATION_CONG, multiple, size),
                            compare_floor(env, remainder, size, RELATION_EQ, poly_si(env, 0)));
            return r == RELATION_EQ ? equal : formula_not(env, equal);
        }
    }
    return formula_quantifier(
        env, FORMULA_EX, q,
        formula_and(env, compare_floor(env, a, size, RELATION_EQ, floor), named));
}

static const formula *resolve_atom(elim_env *env, const formula *atom, void *context)
{
    const term *t = innermost_remainder(atom, true);
    if (!t)
        return atom;
    formula_list cases = {0};
    for (int sign = 1; sign >= -1; sign--) {
        const formula *there = sign ? where_divisor_has(env, atom, t, sign)
                                    : with_quotient(env, atom, t, poly_si(env, 0));
        vector_push(
            &cases,
            formula_and(env, formula_atom(env, relation_of_sign(sign), t->arguments[1]), there));
    }
    const formula *f = formula_list_finish(env, FORMULA_OR, &cases);
    return f ? formula_map_atoms(env, f, resolve_atom, context) : NULL;
}

const formula *remainders_resolve(elim_env *env, const formula *f)
{
    return f && innermost_remainder(f, true) ? formula_map_atoms(env, f, resolve_atom, NULL) : f;
}

/* If the conjuncts i and k say 0 <= width*q + c < width, returns the width; otherwise NULL. */
static const poly *pinning_width(elim_env *env, const formula *f, size_t i, size_t k, const term *q)
{
    const formula *a = f->parts[i], *b = f->parts[k];
    if (a->kind != FORMULA_ATOM || b->kind != FORMULA_ATOM || !relation_is_bound(a->relation) ||
        !relation_is_bound(b->relation) || poly_degree(a->poly, q) != 1)
        return NULL;
    const poly *lower = pasf_bound_slack(env, a);
    const poly *width = poly_add_si(env, poly_add(env, lower, pasf_bound_slack(env, b)), 1);
    return poly_coefficient(env, lower, q, 1) == width ? width : NULL;
}

/* Just one q is pinned like that if the width is positive, and otherwise none. So all(q, pinned
 * impl g) is "width <= 0 or ex(q, pinned and g)". */
static const formula *flip_step(rewriter *r, const formula *f)
{
    elim_env *env = r->env;
    if (f->has_quantifier && (formula_is_junction(f) || f->kind == FORMULA_EX))
        return rewrite_parts_absorbing(r, f);
    const formula *negated = f->kind == FORMULA_ALL ? formula_negate(env, formula_body(f)) : NULL;
    for (size_t i = 0; negated && negated->kind == FORMULA_AND && i < negated->count; i++)
        for (size_t k = 0; k < negated->count && !env_should_stop(env); k++) {
            const poly *width = pinning_width(env, negated, i, k, f->variable);
            if (!width)
                continue;
            const formula *body =
                formula_and(env, formula_and(env, negated->parts[i], negated->parts[k]),
                            rewrite(r, formula_body(f)));
            return formula_or(env, formula_sign(env, RELATION_LE, width),
                              formula_quantifier(env, FORMULA_EX, f->variable, body));
        }
    return f;
}

const formula *remainders_flip(elim_env *env, const formula *f)
{
    return f ? rewrite_with(env, flip_step, NULL, f) : NULL;
}
