#include "theories/ibalp/atom.h"

/* The polynomial is a difference of two of 0, 1 and the variables. */
bool parity_read(const formula *atom, parity *p)
{
    const poly *difference = atom->poly;
    *p = (parity){.odd = atom->relation == RELATION_NE};
    if ((atom->relation != RELATION_EQ && !p->odd) || difference->count > 2 ||
        difference->degree > 1)
        return false;
    for (size_t i = 0; i < difference->count; i++) {
        const summand *s = &difference->summands[i];
        if (!fmpz_is_pm1(&s->coefficient) ||
            (i == 1 && fmpz_equal(&s->coefficient, &difference->summands[0].coefficient)))
            return false;
        if (s->monomial->degree == 0)
            p->odd = !p->odd;
        else
            *(i == 0 ? &p->first : &p->second) = s->monomial->powers[0].base;
    }
    return true;
}

const formula *parity_atom(elim_env *env, parity p)
{
    if (!p.first)
        p = (parity){p.second, NULL, p.odd};
    if (!p.first)
        return formula_truth(env, !p.odd);
    if (!p.second)
        return formula_atom(env, RELATION_EQ, poly_add_si(env, poly_term(env, p.first), -p.odd));
    const poly *difference = poly_subtract(env, poly_term(env, p.first), poly_term(env, p.second));
    return formula_sign(env, p.odd ? RELATION_NE : RELATION_EQ, poly_primitive(env, difference));
}
