/* Identities between the operations on random polynomials, and the heap under them. */
#include "core/algebra/groebner.h"
#include "core/algebra/poly_divide.h"
#include "tests/unit/check.h"

static const term *variable(elim_env *env, slong index)
{
    static const char *const names[] = {"x", "y", "a_rather_long_name", "a_rather_long_name2"};
    return term_name(env, names[index]);
}

static const poly *random_poly(elim_env *env, slong summands, slong degree)
{
    const poly *sum = poly_si(env, 0);
    while (summands-- > 0) {
        const poly *product = poly_si(env, check_random(-5, 5));
        for (slong d = check_random(0, degree); d > 0; d--)
            product =
                poly_multiply(env, product, poly_term(env, variable(env, check_random(0, 3))));
        sum = poly_add(env, sum, product);
    }
    return sum;
}

static const poly *at_point(elim_env *env, const poly *p, slong seed)
{
    for (slong v = 0; v < 4; v++)
        p = poly_substitute(env, p, variable(env, v), poly_si(env, (seed + 3 * v) % 7 - 3));
    return p;
}

static void check_arithmetic(elim_env *env, slong round)
{
    const poly *a = random_poly(env, check_random(0, 40), 5), *b = random_poly(env, 30, 5);
    const poly *product = poly_multiply(env, a, b);
    CHECK(at_point(env, product, round) ==
          poly_multiply(env, at_point(env, a, round), at_point(env, b, round)));
    CHECK(poly_subtract(env, poly_add(env, a, b), b) == a);
    CHECK(poly_power(env, a, 2) == poly_multiply(env, a, a));
    CHECK(poly_is_zero(b) || poly_exact_quotient(env, product, b) == a);
    CHECK((poly_compare(a, b) < 0) == (poly_compare(b, a) > 0));
    const term *x = variable(env, 0);
    CHECK(poly_derivative(env, product, x) ==
          poly_add(env, poly_multiply(env, poly_derivative(env, a, x), b),
                   poly_multiply(env, a, poly_derivative(env, b, x))));
}

static void check_division(elim_env *env)
{
    const term *x = variable(env, 0);
    const poly *a = random_poly(env, 4, 3), *b = random_poly(env, 3, 2),
               *c = random_poly(env, 3, 2);
    if (poly_is_zero(a) || poly_is_zero(b) || poly_is_zero(c))
        return;
    pseudo_division d = poly_pseudo_divide(env, a, b, x);
    const poly *scale = poly_power(env, poly_leading_coefficient(env, b, x), d.steps);
    CHECK(poly_multiply(env, scale, a) ==
          poly_add(env, poly_multiply(env, d.quotient, b), d.remainder));
    const poly *ab = poly_multiply(env, a, b);
    CHECK(poly_resultant(env, ab, c, x) ==
          poly_multiply(env, poly_resultant(env, a, c, x), poly_resultant(env, b, c, x)));
    CHECK(poly_exact_quotient(env, poly_gcd(env, ab, poly_multiply(env, b, c)), b) != NULL);
    factorization f = poly_factorize(env, poly_multiply(env, ab, b));
    const poly *product = f.unit;
    for (size_t i = 0; i < f.factors.count; i++)
        product = poly_multiply(
            env, product,
            poly_power(env, f.factors.items[i].base, f.factors.items[i].multiplicity));
    CHECK(product == poly_multiply(env, ab, b));
    factorization_clear(&f);
}

/* Members of the ideal reduce to 0, and the reduced basis does not depend on the generators. */
static void check_bases(elim_env *env)
{
    const term *x = variable(env, 0);
    const term_list *first = check_random(0, 1) ? &(term_list){.items = &x, .count = 1} : NULL;
    poly_list generators = {0}, basis = {0}, again = {0};
    const poly *member = poly_si(env, 0);
    for (int i = 0; i < 3; i++) {
        vector_push(&generators, random_poly(env, 3, 2));
        member = poly_add(env, member,
                          poly_multiply(env, vector_last(&generators), random_poly(env, 3, 2)));
    }
    CHECK(groebner_basis(env, &generators, first, &basis));
    CHECK(poly_is_zero(groebner_reduce(env, member, &basis, first)));
    generators.items[0] = poly_add(env, generators.items[0],
                                   poly_multiply(env, generators.items[1], poly_term(env, x)));
    CHECK(groebner_basis(env, &generators, first, &again) && again.count == basis.count);
    for (size_t i = 0; i < MIN(again.count, basis.count); i++)
        CHECK(again.items[i] == basis.items[i]);
    vector_clear(&generators);
    vector_clear(&basis);
    vector_clear(&again);
}

/* In the last variables, with the others as parameters. */
static void check_generic_bases(elim_env *env, monomial_order kind)
{
    term_list variables = {0};
    for (slong v = 3, least = check_random(0, 2); v >= least; v--)
        vector_push(&variables, variable(env, v));
    poly_list generators = {0}, basis = {0}, graded = {0}, again = {0};
    for (int i = 0; i < 2; i++)
        vector_push(&generators, random_poly(env, 3, 2));
    CHECK(groebner_generic_basis(env, &generators, &variables, kind, &basis));
    CHECK(groebner_generic_basis(env, &generators, &variables, MONOMIALS_REVGRADLEX, &graded));
    CHECK(groebner_generic_basis(env, &graded, &variables, kind, &again));
    CHECK(again.count == basis.count);
    for (size_t i = 0; i < MIN(again.count, basis.count); i++)
        CHECK(again.items[i] == basis.items[i]);
    const poly *p = random_poly(env, 4, 3);
    fraction rest = groebner_generic_remainder(env, p, &basis, &variables, kind);
    p = poly_subtract(env, poly_multiply(env, p, rest.denominator), rest.numerator);
    CHECK(poly_is_zero(
        groebner_generic_remainder(env, p, &graded, &variables, MONOMIALS_REVGRADLEX).numerator));
    vector_clear(&variables);
    vector_clear(&generators);
    vector_clear(&basis);
    vector_clear(&graded);
    vector_clear(&again);
}

static void check_collection(elim_env *env)
{
    const poly *old = poly_term(env, variable(env, 0));
    size_t before = env->heap.objects.count;
    heap_scope scope = heap_open(env);
    const poly *kept = poly_power(env, poly_add_si(env, old, 123), 9);
    heap_keep(env, kept);
    heap_collect(env, &scope);
    CHECK(poly_power(env, poly_add_si(env, old, 123), 9) == kept);
    heap_collect(env, &scope);
    CHECK(env->heap.objects.count == before && poly_term(env, variable(env, 0)) == old);
}

int main(void)
{
    elim_env *env = env_new();
    for (slong round = 0; round < 150; round++) {
        check_arithmetic(env, round);
        check_division(env);
        check_bases(env);
        check_generic_bases(env, (monomial_order)(round % 3));
    }
    check_collection(env);
    CHECK(!env_failed(env));
    env_free(env);
    return check_status();
}
