/* An atom is x^k * g(x^d) REL 0, where only the sign of x^k matters. For an odd d that is the sign
 * of a power of x^d. For an even d it is too if k is even, or if the relation is = or <>. */
#include "theories/ofsf/substitution/shift.h"

#include "core/logic/traverse.h"

#include <flint/ulong_extras.h>

static size_t least_exponent(const poly *p, const term *x)
{
    size_t least = poly_degree(p, x);
    for (size_t i = 0; i < p->count; i++)
        least = MIN(least, monomial_exponent(p->summands[i].monomial, x));
    return least;
}

size_t degree_stride(const formula *f, const term *x)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    size_t stride = 0, outer_stride = 0;
    bool sign_matters = false;
    for (size_t i = 0; i < atoms.count && stride != 1; i++) {
        const formula *atom = atoms.items[i];
        size_t k = least_exponent(atom->poly, x);
        outer_stride = n_gcd(outer_stride, k);
        sign_matters |= k % 2 && atom->relation != relation_mirror(atom->relation);
        for (size_t j = 0; j < atom->poly->count; j++)
            stride = n_gcd(stride, monomial_exponent(atom->poly->summands[j].monomial, x) - k);
    }
    vector_clear(&atoms);
    if (stride == 0)
        return outer_stride;
    while (sign_matters && stride % 2 == 0)
        stride /= 2;
    return stride;
}

typedef struct shift {
    const term *x;
    size_t stride;
} shift;

static const formula *shift_atom(elim_env *env, const formula *atom, void *context)
{
    const shift *s = context;
    size_t k = least_exponent(atom->poly, s->x);
    size_t new_k = k == 0 ? 0 : s->stride % 2 == 1 && k % 2 == 0 ? 2 : 1;
    poly_builder sum = {0};
    for (const poly *p = atom->poly; !poly_is_zero(p) && !env_should_stop(env);
         p = poly_reductum(env, p, s->x)) {
        size_t exponent = new_k + (poly_degree(p, s->x) - k) / s->stride;
        poly_builder_add(&sum, poly_multiply(env, poly_leading_coefficient(env, p, s->x),
                                             poly_power(env, poly_term(env, s->x), exponent)));
    }
    return formula_sign(env, atom->relation, poly_builder_finish(env, &sum));
}

const formula *degree_shift(elim_env *env, const formula *f, const term *x, size_t d)
{
    shift s = {x, d};
    f = formula_map_atoms(env, f, shift_atom, &s);
    return d % 2 ? f : formula_and(env, formula_sign(env, RELATION_GE, poly_term(env, x)), f);
}
