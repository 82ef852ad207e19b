/* Real points against FLINT's Sturm counts and resultants, and against roots that are planted. */
#include "core/algebra/poly_divide.h"
#include "core/algebra/real/resultant.h"
#include "core/algebra/real/tower.h"
#include "core/algebra/real/tuning.def"
#include "tests/unit/check.h"

static const poly *random_poly(elim_env *env, const term *const *variables, size_t count,
                               slong degree)
{
    const poly *sum = poly_si(env, check_random(-4, 4));
    for (slong i = check_random(1, 4); i > 0; i--) {
        const poly *product = poly_si(env, check_random(-3, 3));
        for (slong j = check_random(1, degree); j > 0; j--)
            product = poly_multiply(env, product,
                                    poly_term(env, variables[check_random(0, (slong)count - 1)]));
        sum = poly_add(env, sum, product);
    }
    return sum;
}

static dense view(const poly *p, const poly_ring *ring)
{
    fmpz_mpoly_t sparse;
    poly_init_flint(sparse, p, ring);
    dense result = dense_from_sparse(sparse, 0, ring);
    fmpz_mpoly_clear(sparse, ring->context);
    return result;
}

/* Operands whose leading coefficients vanish on the grid, or that are homogeneous, even in a
 * variable, divisible by one, or large. */
static const poly *random_operand(elim_env *env, const term *const *variables, int kind)
{
    const poly *x = poly_term(env, variables[0]), *y = poly_term(env, variables[1]);
    const poly *p = random_poly(env, variables, (size_t)check_random(1, 4), 5);
    const poly *lead = kind == 0 ? poly_add_si(env, y, -check_random(1, 3))
                                 : random_poly(env, variables + 1, 2, 2);
    p = poly_add(env, p, poly_multiply(env, lead, poly_power(env, x, (size_t)check_random(3, 6))));
    if (kind == 1) {
        poly_builder sum = {0};
        for (const summand *s = p->summands; s < p->summands + p->count; s++)
            poly_builder_add(&sum,
                             poly_multiply(env, poly_summand(env, &s->coefficient, s->monomial),
                                           poly_power(env, y, p->degree - s->monomial->degree)));
        return poly_builder_finish(env, &sum);
    }
    return kind == 2   ? poly_substitute(env, p, variables[1], poly_multiply(env, y, y))
           : kind == 3 ? poly_multiply(env, p, check_random(0, 1) ? x : y)
           : kind == 4 ? poly_add(env, poly_scale_si(env, p, 1000000007), lead)
           : kind == 5 ? poly_multiply(env, p, poly_subtract(env, x, y))
                       : p;
}

/* Each method alone, the modular one in many short turns. */
static void test_resultant(elim_env *env, const term *const *variables)
{
    int kind = (int)check_random(0, 7);
    const poly *p = random_operand(env, variables, kind), *q = random_operand(env, variables, kind);
    if (!poly_degree(p, variables[0]) || !poly_degree(q, variables[0]))
        return;
    poly_ring ring;
    poly_ring_init(&ring, variables, 4, ORD_LEX);
    dense a = view(p, &ring), b = view(q, &ring);
    fmpz_mpoly_t own, other, expected;
    poly_init_flint(own, p, &ring);
    poly_init_flint(other, q, &ring);
    fmpz_mpoly_init(expected, ring.context);
    fmpz_mpoly_discriminant(expected, own, 0, ring.context);
    CHECK(poly_discriminant(env, p, variables[0]) == poly_from_flint(env, expected, &ring));
    fmpz_mpoly_resultant(expected, own, other, 0, ring.context);
    tuning_set(env, &tuning_resultant_sparse_share, 0);
    modular_resultant *unfinished = NULL;
    env_quota quota;
    uint64_t steps = 100;
    do {
        quota = env_quota_begin(env, unfinished ? 100 : (steps *= 2));
        dense_resultant(env, own, &a, &b, &ring, &unfinished);
    } while (env_quota_end(env, quota));
    CHECK(!unfinished && fmpz_mpoly_equal(own, expected, ring.context));
    tuning_set(env, &tuning_resultant_sparse_share, tuning_resultant_sparse_share.most);
    CHECK(poly_resultant(env, p, q, variables[0]) == poly_from_flint(env, expected, &ring));
    fmpz_mpoly_clear(own, ring.context);
    fmpz_mpoly_clear(other, ring.context);
    fmpz_mpoly_clear(expected, ring.context);
    dense_clear(&a, &ring);
    dense_clear(&b, &ring);
    poly_ring_clear(&ring);
}

static void test_line(elim_env *env, const term *x)
{
    const poly *p = poly_multiply(env, random_poly(env, &x, 1, 7), random_poly(env, &x, 1, 5));
    p = poly_add_si(env, poly_scale_si(env, poly_multiply(env, p, p), 1000000007),
                    check_random(-1, 1));
    if (poly_is_constant(p))
        return;
    real_space *line = real_space_new(&x, 1);
    real_point *origin = real_space_origin(line);
    const real_point_list *roots = real_point_roots(env, origin, p);
    const poly *simple = poly_squarefree_part(env, p);
    dense coefficients = view(simple, &line->ring);
    fmpz_poly_t univariate;
    fmpz_poly_init(univariate);
    tower_as_univariate(univariate, &coefficients, &line->ring);
    CHECK((slong)roots->count == fmpz_poly_num_real_roots(univariate));
    for (size_t i = 0; i < roots->count; i++) {
        real_point *root = roots->items[i];
        real_point *left = real_point_between(env, origin, i ? roots->items[i - 1] : NULL, root);
        real_point *right = real_point_between(env, origin, root,
                                               i + 1 < roots->count ? roots->items[i + 1] : NULL);
        int slope = real_point_sign(env, root, poly_derivative(env, simple, x));
        CHECK(slope && real_point_sign(env, right, simple) == slope);
        CHECK(real_point_sign(env, left, simple) == -slope);
        CHECK(!real_point_sign(env, root, poly_scale_si(env, simple, 3)));
    }
    fmpz_poly_clear(univariate);
    dense_clear(&coefficients, &line->ring);
    real_space_free(line);
}

/* Over any base, (y - f)^2 * (y - g) * (y^2 - h) has the roots f, g and those of y^2 = h. */
static void test_tower(elim_env *env, const term *const *variables, real_point *base)
{
    size_t level = real_point_level(base);
    const term *last = variables[level];
    const poly *y = poly_term(env, last), *f = random_poly(env, variables, level, 2);
    const poly *g = check_random(0, 2) ? random_poly(env, variables, level, 2) : poly_si(env, 1);
    const poly *h = random_poly(env, variables, level, 2);
    const poly *square = poly_subtract(env, poly_power(env, y, 2), h);
    const poly *p = poly_multiply(env, poly_power(env, poly_subtract(env, y, f), 2),
                                  poly_multiply(env, poly_subtract(env, y, g), square));
    size_t expected = real_point_sign(env, base, h) + 1;
    expected += real_point_sign(env, base, poly_substitute(env, square, last, f)) != 0;
    expected += real_point_sign(env, base, poly_substitute(env, square, last, g)) &&
                real_point_sign(env, base, poly_subtract(env, f, g));
    const real_point_list *roots = real_point_roots(env, base, p);
    CHECK(roots->count == expected);
    const real_point_list *at_f = real_point_roots(env, base, poly_subtract(env, y, f));
    for (size_t i = 0; i < roots->count; i++) {
        real_point *root = roots->items[i];
        CHECK(real_point_sign(env, root, poly_scale_si(env, poly_subtract(env, y, f), 2)) ==
              real_point_compare(root, at_f->items[0]));
        const poly *minimal = real_point_minimal_polynomial(env, root, last);
        CHECK(minimal->degree > 0 && (minimal->degree > 8 || !real_point_sign(env, root, minimal)));
    }
    if (level < 2 && roots->count)
        test_tower(env, variables, roots->items[check_random(0, (slong)roots->count - 1)]);
}

/* (x^2 - 2)*z - (y - x) is 0 above x = y = sqrt(2); its residue there is a number, but that of
 * (y - x)*(z - 1) + (x^2 - 2) has the root 1. */
static void test_residue(elim_env *env, const term *const *variables)
{
    const poly *x = poly_term(env, variables[0]), *z = poly_term(env, variables[2]);
    const poly *two = poly_add_si(env, poly_power(env, x, 2), -2);
    const poly *diagonal = poly_subtract(env, poly_term(env, variables[1]), x);
    real_space *space = real_space_new(variables, 3);
    real_point *point = real_point_roots(env, real_space_origin(space), two)->items[1];
    point = real_point_roots(env, point, diagonal)->items[0];
    const poly *p = poly_subtract(env, poly_multiply(env, two, z), diagonal);
    CHECK(real_point_nullifies(env, point, p) && !real_point_roots(env, point, p)->count);
    p = poly_add(env, poly_multiply(env, diagonal, poly_add_si(env, z, -1)), two);
    const real_point_list *roots = real_point_roots(env, point, p);
    CHECK(roots->count == 1 && !real_point_sign(env, roots->items[0], poly_add_si(env, z, -1)));
    real_space_free(space);
}

int main(void)
{
    elim_env *env = env_new();
    env_begin_command(env);
    const term *variables[] = {term_name(env, "x"), term_name(env, "y"), term_name(env, "z"),
                               term_name(env, "w")};
    test_residue(env, variables);
    for (int round = 0; round < 150; round++) {
        test_resultant(env, variables);
        test_line(env, variables[0]);
        real_space *space = real_space_new(variables, 3);
        const real_point_list *roots =
            real_point_roots(env, real_space_origin(space), random_poly(env, variables, 1, 3));
        if (roots->count)
            test_tower(env, variables, roots->items[0]);
        real_space_free(space);
    }
    CHECK(!env_failed(env));
    env_free(env);
    return check_status();
}
