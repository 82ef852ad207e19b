/* Solving a linear atom for its primitive form. */
#include "theories/pasf/numeric/solver/restriction.h"

/* Solves "factor * form = value" modulo the modulus, which is not 0, for the form. */
static bool solve_congruence(restriction *c, const fmpz_t factor)
{
    fmpz_t common, inverse, other;
    fmpz_init(common);
    fmpz_init(inverse);
    fmpz_init(other);
    fmpz_xgcd_canonical_bezout(common, inverse, other, factor, &c->modulus);
    bool solvable = fmpz_divisible(&c->value, common);
    fmpz_fdiv_q(&c->value, &c->value, common);
    fmpz_mul(&c->value, &c->value, inverse);
    fmpz_divexact(&c->modulus, &c->modulus, common);
    fmpz_clear(common);
    fmpz_clear(inverse);
    fmpz_clear(other);
    return solvable;
}

/* Divides "factor * form KIND value" by the factor; false if an equation has no solution. */
static bool divide(restriction *c, const fmpz_t factor)
{
    if (relation_is_congruence(c->kind))
        return solve_congruence(c, factor);
    if (fmpz_sgn(factor) < 0)
        c->kind = relation_mirror(c->kind);
    bool exact = fmpz_divisible(&c->value, factor);
    bool up = c->kind == RELATION_GE || c->kind == RELATION_LT;
    (up ? fmpz_cdiv_q : fmpz_fdiv_q)(&c->value, &c->value, factor);
    if (c->kind == RELATION_LT || c->kind == RELATION_GT) {
        fmpz_add_si(&c->value, &c->value, up ? -1 : 1);
        c->kind |= RELATION_EQ;
    }
    return exact || (c->kind != RELATION_EQ && c->kind != RELATION_NE);
}

restriction restriction_of(elim_env *env, const formula *atom)
{
    restriction c = {.kind = atom->relation};
    if (atom->modulus) {
        fmpz_abs(&c.modulus, poly_constant_term(atom->modulus));
        if (fmpz_is_zero(&c.modulus))
            c.kind = c.kind == RELATION_CONG ? RELATION_EQ : RELATION_NE;
    }
    fmpz_neg(&c.value, poly_constant_term(atom->poly));
    bool truth = integer_satisfies(poly_constant_term(atom->poly), c.kind, &c.modulus);
    if (!poly_is_constant(atom->poly) && c.kind != RELATION_NEVER && c.kind != RELATION_ALWAYS) {
        const poly *p = poly_primitive(env, poly_without_constant(env, atom->poly));
        fmpz_t factor;
        fmpz_init(factor);
        fmpz_divexact(factor, &atom->poly->summands[0].coefficient, &p->summands[0].coefficient);
        bool solvable = divide(&c, factor);
        fmpz_clear(factor);
        if (solvable && !fmpz_is_one(&c.modulus))
            c.form = p;
        truth = solvable == (c.kind == RELATION_CONG || c.kind == RELATION_EQ);
    }
    if (!c.form)
        c.kind = truth ? RELATION_ALWAYS : RELATION_NEVER;
    return c;
}

void restriction_clear(restriction *c)
{
    fmpz_clear(&c->value);
    fmpz_clear(&c->modulus);
}
