#include "theories/dvfsf/simplify.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/simplify.h"
#include "theories/dvfsf/primes.h"

bool atom_is_ground(const formula *atom)
{
    value_comparison c;
    if (comparison_read(atom, &c))
        return poly_is_ground(c.left) && poly_is_ground(c.right);
    return poly_is_ground(atom->poly);
}

/* q = 0 or q <> 0, with the factors in p alone decided. */
static const formula *normal_equation(elim_env *env, const theory *t, relation r, const poly *q)
{
    if (poly_is_constant(q))
        return formula_sign(env, r, q);
    if (poly_is_ground(q))
        return primes_formula(env, t, primes_of_atom(env, formula_atom(env, r, q)));
    if (q->degree == 1)
        return formula_atom(env, r, poly_primitive(env, q));
    factorization f = poly_factorize(env, q);
    formula_list parts = {0};
    const poly *rest = poly_si(env, 1);
    for (size_t i = 0; i < f.factors.count; i++) {
        const poly *factor = f.factors.items[i].base;
        if (poly_is_ground(factor))
            vector_push(&parts, normal_equation(env, t, r, factor));
        else
            rest = poly_multiply(env, rest, factor);
    }
    factorization_clear(&f);
    vector_push(&parts, formula_sign(env, r, rest));
    return formula_list_finish(env, r == RELATION_EQ ? FORMULA_OR : FORMULA_AND, &parts);
}

/* q without its sign, and for a fixed prime without the part of its content that is a unit. */
static const poly *without_unit(elim_env *env, const theory *t, const poly *q)
{
    if (poly_is_zero(q) || !field_of(t)->is_fixed)
        return poly_leading_sign(q) < 0 ? poly_negate(env, q) : q;
    fmpz_t unit;
    fmpz_init(unit);
    poly_content(unit, q);
    fmpz_remove(unit, unit, &field_of(t)->primes);
    fmpz_mul_si(unit, unit, poly_leading_sign(q));
    q = poly_divide_integer(env, q, unit);
    fmpz_clear(unit);
    return q;
}

/* By the ultrametric inequality, whether a divides b does not change when a whole multiple of a is
 * taken from b. This takes one that leaves fewer summands, or else gives b. */
static const poly *without_multiple(elim_env *env, const poly *a, const poly *b)
{
    const summand *lead = &a->summands[0];
    for (const summand *s = b->summands; s < b->summands + b->count; s++) {
        if (s->monomial != lead->monomial || !fmpz_divisible(&s->coefficient, &lead->coefficient))
            continue;
        fmpz_t times;
        fmpz_init(times);
        fmpz_divexact(times, &s->coefficient, &lead->coefficient);
        const poly *rest = poly_subtract(env, b, poly_scale(env, a, times));
        fmpz_clear(times);
        return rest->count < b->count ? rest : b;
    }
    return b;
}

/* The sides of ~ and /~ are sorted, with a constant on the right. */
static bool are_in_order(const poly *left, const poly *right)
{
    if (poly_is_ground(left) != poly_is_ground(right))
        return poly_is_ground(right);
    return poly_compare(left, right) <= 0;
}

static const formula *normal_comparison(elim_env *env, const theory *t, relation r,
                                        const poly *left, const poly *right)
{
    bool allows_equality = r & RELATION_EQ;
    left = without_unit(env, t, left);
    right = without_unit(env, t, right);
    if (env_should_stop(env))
        return NULL;
    if (left == right || r == RELATION_NEVER || r == RELATION_ALWAYS)
        return formula_truth(env, allows_equality);
    if (poly_is_zero(left))
        return normal_comparison(env, t, relation_mirror(r), right, left);
    if (poly_is_zero(right)) { /* v(left) is less, unless left is 0 too */
        if (allows_equality == ((r & RELATION_LT) != 0))
            return formula_truth(env, allows_equality);
        return normal_equation(env, t, allows_equality ? RELATION_EQ : RELATION_NE, left);
    }
    if (field_of(t)->is_fixed && poly_is_constant(left) && poly_is_constant(right))
        return formula_sign(env, r, poly_subtract(env, left, right)); /* two powers of p */
    const poly *common = poly_gcd(env, left, right);
    if (!env_failed(env) && !poly_is_si(common, 1)) {
        left = poly_exact_quotient(env, left, common);
        right = poly_exact_quotient(env, right, common);
        if (env_failed(env))
            return NULL;
        const formula *cases[] = {
            normal_equation(env, t, allows_equality ? RELATION_EQ : RELATION_NE, common),
            normal_comparison(env, t, r, left, right)};
        return formula_junction(env, allows_equality ? FORMULA_OR : FORMULA_AND, cases, 2);
    }
    if (poly_is_ground(left) && poly_is_ground(right))
        return primes_formula(env, t, primes_of_atom(env, comparison_atom(env, r, left, right)));
    if (r == RELATION_GE || r == RELATION_LT) /* these say whether the right divides the left */
        return normal_comparison(env, t, relation_mirror(r), right, left);
    if (relation_mirror(r) == r)
        return are_in_order(left, right) ? comparison_atom(env, r, left, right)
                                         : comparison_atom(env, r, right, left);
    const poly *shorter = without_multiple(env, left, right);
    return shorter == right ? comparison_atom(env, r, left, right)
                            : normal_comparison(env, t, r, left, shorter);
}

const formula *valued_simplify_atom(elim_env *env, const theory *t, const formula *atom)
{
    value_comparison c;
    if (comparison_read(atom, &c))
        return normal_comparison(env, t, c.relation, c.left, c.right);
    return normal_equation(env, t, atom->relation, atom->poly);
}

/* The comparison with its sides in the order of ~. */
static value_comparison sorted_comparison(const formula *atom)
{
    value_comparison c = {0};
    comparison_read(atom, &c);
    if (are_in_order(c.left, c.right))
        return c;
    return (value_comparison){relation_mirror(c.relation), c.right, c.left};
}

/* The atoms without variables all speak of p, and a comparison speaks of its pair of sides. */
const poly *valued_subject(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    if (relation_is_order(atom->relation))
        return simplify_subject(env, atom);
    if (atom_is_ground(atom))
        return poly_si(env, 1);
    value_comparison c = sorted_comparison(atom);
    return comparison_atom(env, RELATION_EQ, c.left, c.right)->poly;
}

static prime_set primes_of_all(elim_env *env, const formula_list *atoms)
{
    prime_set set = {poly_si(env, 1), true};
    for (size_t i = 0; i < atoms->count; i++)
        set = primes_intersect(env, set, primes_of_atom(env, atoms->items[i]));
    return set;
}

static const formula *combine_primes(elim_env *env, const theory *t, const formula_list *known,
                                     const formula_list *atoms)
{
    prime_set given = primes_of_all(env, known), own = primes_of_all(env, atoms);
    const formula *both = primes_formula(env, t, primes_intersect(env, given, own));
    if (both == primes_formula(env, t, given))
        return formula_truth(env, true);
    return formula_is_truth(both) ? both : primes_formula(env, t, own);
}

static relation relation_of_all(const formula_list *atoms)
{
    relation r = RELATION_ALWAYS;
    for (size_t i = 0; i < atoms->count; i++)
        r = (relation)(r & sorted_comparison(atoms->items[i]).relation);
    return r;
}

static const formula *combine_comparisons(elim_env *env, const formula_list *known,
                                          const formula_list *atoms)
{
    relation given = relation_of_all(known), own = relation_of_all(atoms);
    if ((given & own) == given || (given & own) == RELATION_NEVER)
        return formula_truth(env, (given & own) != RELATION_NEVER);
    value_comparison c = sorted_comparison(atoms->items[0]);
    return comparison_atom(env, own, c.left, c.right);
}

bool valued_combine(elim_env *env, const theory *t, const formula_list *known, formula_list *atoms)
{
    if (atoms->count == 0 || relation_is_order(atoms->items[0]->relation))
        return simplify_combine_dense(env, known, atoms);
    const formula *f = atom_is_ground(atoms->items[0]) ? combine_primes(env, t, known, atoms)
                                                       : combine_comparisons(env, known, atoms);
    if (!f || f->kind == FORMULA_FALSE)
        return false;
    /* A new relation can have a shorter form; one that is no atom leaves the atoms as they are. */
    const formula *normal = f->kind == FORMULA_ATOM ? valued_simplify_atom(env, t, f) : f;
    if (normal == f) {
        atoms->count = 0;
        formula_list_add_parts(atoms, FORMULA_AND, f);
    }
    return true;
}
