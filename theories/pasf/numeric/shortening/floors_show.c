/* Writing floor terms with mod where that reads better. */
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/constraints/floors.h"
#include "theories/pasf/numeric/shortening/notation.h"
#include "theories/pasf/simplifier/atom.h"

static const poly *remainder_term(elim_env *env, const poly *e, const poly *d)
{
    const poly *arguments[] = {e, d};
    return poly_term(env, term_apply(env, term_name(env, "mod"), arguments, 2));
}

/* A range of mod(e + c, d) as one bound on mod(e, d), where it is one; otherwise NULL. */
static const formula *show_range(elim_env *env, const poly *p, void *context)
{
    (void)context;
    residue_range range = floor_residue_range(env, p);
    const formula *shown = NULL;
    if (range.floor) {
        const poly *e = range.floor->arguments[0];
        const poly *mod =
            remainder_term(env, poly_without_constant(env, e), range.floor->arguments[1]);
        fmpz *ends[] = {&range.low, &range.high};
        for (size_t k = 0; k < 2; k++) {
            fmpz_sub(ends[k], ends[k], poly_constant_term(e));
            fmpz_add_ui(ends[k], ends[k], k);
            fmpz_mod(ends[k], ends[k], floor_divisor(range.floor));
        }
        if (fmpz_is_zero(&range.low) != fmpz_is_zero(&range.high)) {
            bool below = fmpz_is_zero(&range.low);
            shown = formula_atom(env, below ? RELATION_LT : RELATION_GE,
                                 poly_subtract(env, mod, poly_integer(env, ends[below])));
        }
    }
    residue_range_clear(&range);
    return shown;
}

/* c div(e, d) is (c/d) (e - mod(e, d)) where d divides c; that is shown if it has fewer terms. */
static const formula *show_remainders(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    const formula *range = relation_is_bound(atom->relation)
                               ? floor_map_inequalities(env, atom, show_range, NULL)
                               : NULL;
    if (range)
        return range;
    const poly *p = atom->poly, *best = p;
    fmpz_t factor;
    fmpz_init(factor);
    for (size_t i = 0; i < linear_term_count(p); i++) {
        const term *t = linear_term(p, i);
        if (!term_is_floor(t) || !fmpz_divisible(&p->summands[i].coefficient, floor_divisor(t)))
            continue;
        fmpz_divexact(factor, &p->summands[i].coefficient, floor_divisor(t));
        const poly *mod = remainder_term(env, t->arguments[0], t->arguments[1]);
        const poly *zero = poly_subtract(env, floor_remainder(env, t), mod);
        const poly *other = poly_add(env, best, poly_scale(env, zero, factor));
        if (linear_term_count(other) < linear_term_count(best))
            best = other;
    }
    fmpz_clear(factor);
    return formula_with_polys(env, atom, best, atom->modulus);
}

const formula *floors_show(elim_env *env, const formula *f)
{
    return formula_map_atoms(env, f, show_remainders, NULL);
}
