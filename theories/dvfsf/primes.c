#include "theories/dvfsf/primes.h"

#include "core/algebra/integer_factor.h"
#include "core/algebra/poly_divide.h"

static int compare_numbers(const void *left, const void *right, void *context)
{
    (void)context;
    return fmpz_cmp(poly_constant_term(*(const poly *const *)left),
                    poly_constant_term(*(const poly *const *)right));
}

/* Keeps the list ascending. */
static void add_prime_divisors(elim_env *env, const poly *n, poly_list *primes)
{
    fmpz_factor_t factors;
    fmpz_factor_init(factors);
    if (integer_factorize(env, factors, poly_constant_term(n)))
        for (slong i = 0; i < factors->num; i++)
            vector_push(primes, poly_integer(env, factors->p + i));
    fmpz_factor_clear(factors);
    vector_sort(primes, compare_numbers, NULL);
}

/* The value of q at the prime; SIZE_MAX stands for infinity. */
static size_t value_at(elim_env *env, const poly *q, const poly *prime)
{
    q = poly_substitute(env, q, prime_constant(env), prime);
    if (poly_is_zero(q))
        return SIZE_MAX;
    fmpz_t unit;
    fmpz_init(unit);
    size_t v = (size_t)fmpz_remove(unit, poly_constant_term(q), poly_constant_term(prime));
    fmpz_clear(unit);
    return v;
}

/* The same at each prime that does not divide q's lowest coefficient, which goes to the list. */
static size_t generic_value(elim_env *env, const poly *q, poly_list *lowest)
{
    if (poly_is_zero(q))
        return SIZE_MAX;
    const summand *last = &q->summands[q->count - 1];
    vector_push(lowest, poly_integer(env, &last->coefficient));
    return last->monomial->degree;
}

static bool compares(relation r, size_t left, size_t right)
{
    return relation_allows(r, (left > right) - (left < right));
}

/* t = 0 says v(t) = v(0). */
prime_set primes_of_atom(elim_env *env, const formula *atom)
{
    value_comparison c = {atom->relation, atom->poly, poly_si(env, 0)};
    comparison_read(atom, &c);
    poly_list lowest = {0}, suspects = {0};
    size_t left = generic_value(env, c.left, &lowest), right = generic_value(env, c.right, &lowest);
    prime_set set = {poly_si(env, 1), compares(c.relation, left, right)};
    for (size_t i = 0; i < lowest.count; i++)
        add_prime_divisors(env, lowest.items[i], &suspects);
    for (size_t i = 0; i < suspects.count && !env_should_stop(env); i++) {
        const poly *q = suspects.items[i];
        if (compares(c.relation, value_at(env, c.left, q), value_at(env, c.right, q)) !=
                set.is_complement &&
            !fmpz_divisible(poly_constant_term(set.product), poly_constant_term(q)))
            set.product = poly_multiply(env, set.product, q);
    }
    vector_clear(&lowest);
    vector_clear(&suspects);
    return set;
}

prime_set primes_intersect(elim_env *env, prime_set a, prime_set b)
{
    if (a.is_complement && !b.is_complement)
        return primes_intersect(env, b, a);
    const poly *common = poly_gcd(env, a.product, b.product);
    if (env_failed(env) || !b.is_complement)
        return (prime_set){common, false};
    const poly *only_a = poly_divide_integer(env, a.product, poly_constant_term(common));
    return (prime_set){a.is_complement ? poly_multiply(env, only_a, b.product) : only_a,
                       a.is_complement};
}

const formula *primes_formula(elim_env *env, const theory *t, prime_set set)
{
    if (!fmpz_is_zero(&field_of(t)->primes)) {
        prime_set all = {poly_integer(env, &field_of(t)->primes), false};
        set = primes_intersect(env, all, set);
        prime_set others = primes_intersect(env, all, (prime_set){set.product, true});
        if (fmpz_cmp(poly_constant_term(others.product), poly_constant_term(set.product)) < 0)
            set = (prime_set){others.product, true};
    }
    if (poly_is_si(set.product, 1))
        return formula_truth(env, set.is_complement);
    return comparison_atom(env, set.is_complement ? RELATION_EQ : RELATION_NE, set.product,
                           poly_si(env, 1));
}

const formula *primes_spell_out(elim_env *env, const formula *atom)
{
    prime_set set = primes_of_atom(env, atom);
    poly_list primes = {0};
    formula_list atoms = {0};
    add_prime_divisors(env, set.product, &primes);
    for (size_t i = 0; i < primes.count; i++)
        vector_push(&atoms, comparison_atom(env, set.is_complement ? RELATION_EQ : RELATION_NE,
                                            primes.items[i], poly_si(env, 1)));
    vector_clear(&primes);
    return formula_list_finish(env, set.is_complement ? FORMULA_AND : FORMULA_OR, &atoms);
}
