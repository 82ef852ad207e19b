/* If linear constraints p_k >= 0, p_k > 0 and p_k = 0 have no solution, a sum of multiples m_k *
 * p_k, with m_k >= 0 for the inequalities, is a negative number, or is 0 with a strict one among
 * them (Farkas 1902, Motzkin 1936). The part of that sum that comes from one side is an interpolant
 * (McMillan 2005). The simplex finds the multipliers; each monomial counts as an unknown. */
#include "core/logic/reasons/farkas.h"

#include "core/algebra/simplex.h"

typedef struct premise {
    const poly *poly;
    relation relation; /* =, >= or > */
    const poly *multiplier;
} premise;

typedef VECTOR(premise) premise_list;

static void add_premises(elim_env *env, premise_list *premises, const formula *f)
{
    formula_list parts = {0};
    formula_list_add_parts(&parts, FORMULA_AND, f);
    for (size_t i = 0; i < parts.count; i++) {
        const formula *atom = parts.items[i];
        if (atom->kind != FORMULA_ATOM || !relation_is_order(atom->relation) ||
            atom->relation == RELATION_NE)
            continue;
        bool turns = atom->relation & RELATION_LT;
        premise p = {turns ? poly_negate(env, atom->poly) : atom->poly,
                     turns ? relation_mirror(atom->relation) : atom->relation,
                     poly_term(env, term_scratch(env))};
        vector_push(premises, p);
    }
    vector_clear(&parts);
}

static bool has_sum(elim_env *env, const premise_list *premises)
{
    for (size_t i = 0; i < premises->count; i++) {
        const poly *p = poly_primitive(env, poly_without_constant(env, premises->items[i].poly));
        if (p->degree > 1 || p->count > 2 ||
            (p->count == 2 && (!fmpz_is_one(&p->summands[0].coefficient) ||
                               !fmpz_equal_si(&p->summands[1].coefficient, -1))))
            return true;
    }
    return false;
}

/* All monomials cancel, and the constant that remains is absurd. */
static void constrain_multipliers(elim_env *env, simplex *s, const premise_list *premises)
{
    map coefficients = {0}; /* monomial -> its coefficient in the sum */
    const poly *zero = poly_si(env, 0), *constant = zero, *strict = zero;
    for (size_t i = 0; i < premises->count && !env_should_stop(env); i++) {
        premise p = premises->items[i];
        if (p.relation != RELATION_EQ)
            simplex_assert(s, p.multiplier, SIMPLEX_GE, 0);
        if (p.relation == RELATION_GT)
            strict = poly_add(env, strict, p.multiplier);
        constant =
            poly_add(env, constant, poly_scale(env, p.multiplier, poly_constant_term(p.poly)));
        for (size_t j = 0; j < p.poly->count && p.poly->summands[j].monomial->degree > 0; j++) {
            const summand *part = &p.poly->summands[j];
            const poly *so_far = map_get(&coefficients, part->monomial);
            map_put(&coefficients, part->monomial,
                    poly_add(env, so_far ? so_far : zero,
                             poly_scale(env, p.multiplier, &part->coefficient)));
        }
    }
    for (size_t i = 0; i < coefficients.count; i++)
        simplex_assert(s, coefficients.entries[i].value, SIMPLEX_EQ, 0);
    simplex_assert(s, constant, SIMPLEX_LE, 0);
    simplex_assert(s, poly_add_si(env, poly_subtract(env, strict, constant), -1), SIMPLEX_GE, 0);
    map_clear(&coefficients);
}

static const formula *partial_sum(elim_env *env, simplex *s, const premise *premises, size_t count)
{
    poly_builder sum = {0};
    relation r = RELATION_GE;
    fmpq_t multiplier;
    fmpq_init(multiplier);
    simplex_settle(s);
    for (size_t i = 0; i < count; i++) {
        simplex_value(s, premises[i].multiplier, multiplier, NULL);
        fmpq_mul_fmpz(multiplier, multiplier, simplex_denominator(s));
        if (fmpq_is_zero(multiplier))
            continue;
        poly_builder_add_scaled(&sum, fmpq_numref(multiplier), premises[i].poly);
        r = premises[i].relation == RELATION_GT ? RELATION_GT : r;
    }
    fmpq_clear(multiplier);
    return formula_sign(env, r, poly_builder_finish(env, &sum));
}

const formula *farkas_separate(elim_env *env, const formula *a, const formula *b)
{
    premise_list premises = {0};
    add_premises(env, &premises, a);
    size_t from_a = premises.count;
    add_premises(env, &premises, b);
    const formula *atom = NULL;
    if (has_sum(env, &premises)) {
        simplex *s = simplex_new();
        constrain_multipliers(env, s, &premises);
        if (!env_failed(env) && simplex_check(env, s) == SIMPLEX_FEASIBLE)
            atom = partial_sum(env, s, premises.items, from_a);
        simplex_free(s);
    }
    vector_clear(&premises);
    return atom;
}
