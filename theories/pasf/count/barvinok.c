/* Barvinok's algorithm (1994) with parameters (Verdoolaege, Seghir, Beyls, Loechner and Bruynooghe
 * 2007). By Brion's theorem, the generating function of a polytope is the sum of those of the cones
 * at its vertices. Each cone is a signed sum of unimodular ones, whose functions are single
 * fractions, and the count is the constant term of their expansions at 1.
 *
 * Row i is relaxed by epsilon^i, which adds no integer point and makes the polytope simple. So a
 * vertex is a basis of rows, and no cone needs a triangulation. */
#include "theories/pasf/count/barvinok.h"

#include "core/algebra/simplex.h"
#include "theories/pasf/numeric/constraints/floors.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_mat.h>

/* Its points are generators * (offsets + n), for all vectors n of natural numbers. */
typedef struct unimodular_cone {
    int sign;
    size_t vertex; /* the index of its summand */
    fmpz_mat_t generators;
    const poly **offsets;
} unimodular_cone;

/* matrix/denominator, in lowest terms. */
typedef struct inverse {
    fmpz_mat_t matrix;
    fmpz_t denominator;
} inverse;

typedef struct polytope {
    elim_env *env;
    slong dimension, row_count;
    fmpz_mat_t normals;     /* row i is: normal i * y + constant i >= 0 */
    const poly **constants; /* in the parameters */
    simplex *lp;            /* those rows, with the parameters as further unknowns */
    int sign;
    const formula *guard;
    case_list *summands;
    VECTOR(unimodular_cone) cones;

    slong *basis;        /* the rows that meet in the current vertex, ascending */
    const poly **vertex; /* its coordinates times `scale` */
    const fmpz *scale;
} polytope;

static inverse invert(elim_env *env, const fmpz_mat_t regular)
{
    slong d = fmpz_mat_nrows(regular);
    inverse result;
    fmpz_t common;
    fmpz_mat_init(result.matrix, d, d);
    fmpz_init(result.denominator);
    fmpz_init(common);
    fmpz_mat_inv(result.matrix, result.denominator, regular);
    fmpz_mat_content(common, result.matrix);
    fmpz_gcd(common, common, result.denominator);
    fmpz_mul_si(common, common, fmpz_sgn(result.denominator));
    fmpz_mat_scalar_divexact_fmpz(result.matrix, result.matrix, common);
    fmpz_divexact(result.denominator, result.denominator, common);
    fmpz_clear(common);
    env_spend(env, d * d * d);
    return result;
}

static void inverse_clear(inverse *m)
{
    fmpz_mat_clear(m->matrix);
    fmpz_clear(m->denominator);
}

static const poly *dot(elim_env *env, const fmpz *numbers, const poly *const *polys, slong count)
{
    poly_builder sum = {0};
    for (slong k = 0; k < count; k++)
        if (!fmpz_is_zero(&numbers[k]))
            poly_builder_add_scaled(&sum, &numbers[k], polys[k]);
    return poly_builder_finish(env, &sum);
}

/* product = the row vector times the square matrix */
static void multiply_row(fmpz *product, const fmpz *vector, const fmpz_mat_t matrix)
{
    slong d = fmpz_mat_nrows(matrix);
    _fmpz_vec_zero(product, d);
    for (slong k = 0; k < d; k++)
        _fmpz_vec_scalar_addmul_fmpz(product, fmpz_mat_entry(matrix, k, 0), d, &vector[k]);
}

static void make_primitive(fmpz *vector, slong length)
{
    fmpz_t content;
    fmpz_init(content);
    _fmpz_vec_content(content, vector, length);
    _fmpz_vec_scalar_divexact_fmpz(vector, vector, length, content);
    fmpz_clear(content);
}

/* For integer y, the row u says u * y >= ceiling(u * vertex). */
static void add_cone(polytope *p, const fmpz_mat_t normals, const inverse *generators, int sign)
{
    elim_env *env = p->env;
    unimodular_cone cone = {.sign = sign,
                            .vertex = p->summands->count - 1,
                            .offsets = memory_new(p->dimension, sizeof *cone.offsets)};
    fmpz_mat_init_set(cone.generators, generators->matrix);
    for (slong k = 0; k < p->dimension; k++) {
        const poly *height = dot(env, fmpz_mat_entry(normals, k, 0), p->vertex, p->dimension);
        cone.offsets[k] = poly_negate(env, floor_make(env, poly_negate(env, height), p->scale));
    }
    vector_push(&p->cones, cone);
}

/* The coordinates, times the denominator, of a short integer vector in the inverted basis. None is
 * above 1/2 in size, and one is positive. */
static void find_short_vector(fmpz *coordinates, const inverse *m)
{
    slong d = fmpz_mat_nrows(m->matrix);
    fmpz_mat_t lattice;
    fmpz_t height, least;
    fmpz_mat_init_set(lattice, m->matrix);
    fmpz_init(height);
    fmpz_init_set(least, m->denominator);
    fmpz_mat_lll_original(lattice, (fmpq_t){{3, 4}}, (fmpq_t){{1, 2}});
    fmpz_mat_scalar_smod(lattice, lattice, m->denominator);
    for (slong i = 0; i < d; i++) {
        _fmpz_vec_height(height, fmpz_mat_entry(lattice, i, 0), d);
        if (!fmpz_is_zero(height) && fmpz_cmp(height, least) < 0) {
            fmpz_set(least, height);
            _fmpz_vec_set(coordinates, fmpz_mat_entry(lattice, i, 0), d);
        }
    }
    bool has_positive = false;
    for (slong k = 0; k < d; k++)
        has_positive |= fmpz_sgn(&coordinates[k]) > 0;
    if (!has_positive)
        _fmpz_vec_neg(coordinates, coordinates, d);
    fmpz_mat_clear(lattice);
    fmpz_clear(height);
    fmpz_clear(least);
}

/* The signed decomposition, of the dual cone, which the normals generate: the faces that it leaves
 * out are dual to cones with a line, whose generating function is 0. Putting the short vector for a
 * normal at least halves the determinant. */
static void decompose(polytope *p, fmpz_mat_t normals, int sign)
{
    slong d = p->dimension;
    inverse m = invert(p->env, normals);
    if (fmpz_is_one(m.denominator)) {
        add_cone(p, normals, &m, sign);
    } else {
        fmpz *coordinates = _fmpz_vec_init(2 * d), *vector = coordinates + d;
        find_short_vector(coordinates, &m);
        env_spend(p->env, 4 * d * d * d);
        multiply_row(vector, coordinates, normals);
        make_primitive(vector, d);
        for (slong k = 0; k < d && !env_should_stop(p->env); k++) {
            if (fmpz_is_zero(&coordinates[k]))
                continue;
            _fmpz_vec_swap(fmpz_mat_entry(normals, k, 0), vector, d);
            decompose(p, normals, sign * fmpz_sgn(&coordinates[k]));
            _fmpz_vec_swap(fmpz_mat_entry(normals, k, 0), vector, d);
        }
        _fmpz_vec_clear(coordinates, 2 * d);
    }
    inverse_clear(&m);
}

/* Whether the relaxed vertex violates row i where the exact one lies on it. The lowest power of
 * epsilon in the row's slack decides. */
static bool is_cut_off(const polytope *p, const inverse *m, slong i)
{
    fmpz *weights = _fmpz_vec_init(p->dimension);
    multiply_row(weights, fmpz_mat_entry(p->normals, i, 0), m->matrix);
    slong k = 0;
    while (k < p->dimension && fmpz_is_zero(&weights[k]))
        k++;
    bool cut = k < p->dimension && p->basis[k] < i && fmpz_sgn(&weights[k]) > 0;
    _fmpz_vec_clear(weights, p->dimension);
    return cut;
}

/* Sets the vertex, and returns the parameters for which it satisfies all rows. */
static const formula *place_vertex(polytope *p, const inverse *m)
{
    elim_env *env = p->env;
    const poly **negated = memory_new(p->dimension, sizeof *negated);
    for (slong k = 0; k < p->dimension; k++)
        negated[k] = poly_negate(env, p->constants[p->basis[k]]);
    for (slong k = 0; k < p->dimension; k++)
        p->vertex[k] = dot(env, fmpz_mat_entry(m->matrix, k, 0), negated, p->dimension);
    free(negated);
    p->scale = m->denominator;
    formula_list atoms = {0};
    vector_push(&atoms, p->guard);
    for (slong i = 0; i < p->row_count && !formula_decides(FORMULA_AND, vector_last(&atoms)); i++) {
        const poly *slack =
            poly_add(env, poly_scale(env, p->constants[i], p->scale),
                     dot(env, fmpz_mat_entry(p->normals, i, 0), p->vertex, p->dimension));
        vector_push(&atoms,
                    floor_atom(env, is_cut_off(p, m, i) ? RELATION_GT : RELATION_GE, slack));
    }
    return formula_list_finish(env, FORMULA_AND, &atoms);
}

static void add_vertex(polytope *p, fmpz_mat_t normals)
{
    elim_env *env = p->env;
    inverse m = invert(env, normals);
    const formula *active = place_vertex(p, &m);
    if (active && active->kind != FORMULA_FALSE) {
        vector_push(p->summands, (count_case){active, fraction_poly(env, poly_si(env, 0))});
        for (slong k = 0; k < p->dimension; k++)
            make_primitive(fmpz_mat_entry(normals, k, 0), p->dimension);
        decompose(p, normals, p->sign);
        env_report_progress(env, "cones", "", p->cones.count);
    }
    inverse_clear(&m);
}

/* Goes on from the first `size` rows of the basis if they are independent and meet in a face. */
static void find_vertices(polytope *p, slong size)
{
    slong d = p->dimension;
    fmpz_mat_t normals;
    fmpz_mat_init(normals, size, d);
    for (slong k = 0; k < size; k++)
        _fmpz_vec_set(fmpz_mat_entry(normals, k, 0), fmpz_mat_entry(p->normals, p->basis[k], 0), d);
    env_spend(p->env, size * size * d / 4);
    bool is_face =
        fmpz_mat_rank(normals) == size && simplex_check(p->env, p->lp) == SIMPLEX_FEASIBLE;
    if (is_face && size == d)
        add_vertex(p, normals);
    fmpz_mat_clear(normals);
    size_t mark = simplex_mark(p->lp);
    for (slong i = size > 0 ? p->basis[size - 1] + 1 : 0;
         is_face && size < d && i + d - size <= p->row_count && !env_should_stop(p->env); i++) {
        p->basis[size] = i;
        simplex_assert_row(p->lp, i, SIMPLEX_EQ, (fmpz_t){0}, 0);
        find_vertices(p, size + 1);
        simplex_backtrack(p->lp, mark);
    }
}

/* A direction that is orthogonal to no generator. Few points of the moment curve are. */
static void find_direction(const polytope *p, fmpz *direction, fmpz *slopes)
{
    bool generic = false;
    for (ulong s = 1; !generic && !env_should_stop(p->env); s++) {
        fmpz_one(direction);
        for (slong k = 1; k < p->dimension; k++)
            fmpz_mul_ui(&direction[k], &direction[k - 1], s);
        generic = true;
        for (size_t i = 0; i < p->cones.count && generic; i++) {
            multiply_row(slopes, direction, p->cones.items[i].generators);
            for (slong k = 0; k < p->dimension; k++)
                generic &= !fmpz_is_zero(&slopes[k]);
        }
    }
}

/* The constant term of e^(a t) / ((1 - e^(b1 t)) ... (1 - e^(bd t))), as a polynomial in a. The b
 * are the slopes, and `bernoulli` is the series of t/(e^t - 1). */
static void constant_term(fmpq_poly_t result, const fmpq_poly_t bernoulli, const fmpz *slopes,
                          slong d)
{
    fmpq_poly_t todd, factor;
    fmpq_t q;
    fmpq_poly_init(todd);
    fmpq_poly_init(factor);
    fmpq_init(q);
    fmpq_poly_one(todd);
    for (slong k = 0; k < d; k++) {
        fmpz_set(fmpq_numref(q), &slopes[k]);
        fmpq_poly_rescale(factor, bernoulli, q);
        fmpq_poly_mullow(todd, todd, factor, d + 1);
        fmpq_poly_scalar_div_fmpz(todd, todd, &slopes[k]);
        fmpq_poly_neg(todd, todd);
    }
    fmpq_poly_zero(result);
    for (slong j = 0; j <= d; j++) {
        fmpq_poly_scalar_div_si(todd, todd, MAX(j, 1));
        fmpq_poly_get_coeff_fmpq(q, todd, d - j);
        fmpq_poly_set_coeff_fmpq(result, j, q);
    }
    fmpq_poly_clear(todd);
    fmpq_poly_clear(factor);
    fmpq_clear(q);
}

/* Adds each cone's share of the count to its vertex. */
static void specialise(polytope *p)
{
    elim_env *env = p->env;
    slong d = p->dimension;
    fmpz *direction = _fmpz_vec_init(2 * d), *slopes = direction + d;
    find_direction(p, direction, slopes);
    fmpq_poly_t bernoulli, share;
    fmpq_poly_init(bernoulli);
    fmpq_poly_init(share);
    fmpq_poly_set_coeff_si(share, 1, 1);
    fmpq_poly_exp_series(share, share, d + 2);
    fmpq_poly_shift_right(share, share, 1);
    fmpq_poly_inv_series(bernoulli, share, d + 1);
    for (size_t i = 0; i < p->cones.count && !env_should_stop(env); i++) {
        const unimodular_cone *cone = &p->cones.items[i];
        multiply_row(slopes, direction, cone->generators);
        constant_term(share, bernoulli, slopes, d);
        env_spend(env, 10 * d * d);
        const poly *apex = dot(env, slopes, cone->offsets, d), *value = poly_si(env, 0);
        for (slong j = fmpq_poly_degree(share); j >= 0; j--)
            value =
                poly_add_integer(env, poly_multiply(env, value, apex), fmpq_poly_numref(share) + j);
        fraction *sum = &p->summands->items[cone->vertex].count;
        *sum = count_add(env, *sum,
                         (fraction){poly_scale_si(env, value, cone->sign),
                                    poly_integer(env, fmpq_poly_denref(share))});
    }
    fmpq_poly_clear(bernoulli);
    fmpq_poly_clear(share);
    _fmpz_vec_clear(direction, 2 * d);
}

static void read_rows(polytope *p, const linear_system *s)
{
    VECTOR(size_t) columns = {0};
    for (size_t j = 1; j < system_width(s); j++) {
        bool used = false;
        for (size_t i = 0; i < s->rows.count; i++)
            used |= !fmpz_is_zero(&s->rows.items[i].entries[j]);
        if (used && system_is_unknown(s, j))
            vector_push(&columns, j);
    }
    p->dimension = (slong)columns.count;
    fmpz_mat_init(p->normals, p->row_count, p->dimension);
    for (slong i = 0; i < p->row_count; i++) {
        const fmpz *entries = s->rows.items[i].entries;
        for (slong k = 0; k < p->dimension; k++)
            fmpz_set(fmpz_mat_entry(p->normals, i, k), &entries[columns.items[k]]);
        p->constants[i] = system_poly(p->env, s, entries);
        simplex_assert_row(p->lp, simplex_dense_row(p->lp, entries, system_width(s)), SIMPLEX_GE,
                           (fmpz_t){0}, 0);
    }
    vector_clear(&columns);
}

void barvinok_count(elim_env *env, const linear_system *s, int sign, const formula *guard,
                    case_list *summands)
{
    if (s->rows.count == 0) {
        vector_push(summands, (count_case){guard, fraction_poly(env, poly_si(env, sign))});
        return;
    }
    polytope p = {.env = env,
                  .row_count = (slong)s->rows.count,
                  .constants = memory_new(s->rows.count, sizeof *p.constants),
                  .lp = simplex_new(),
                  .sign = sign,
                  .guard = guard,
                  .summands = summands,
                  .basis = memory_new(s->rows.count, sizeof *p.basis),
                  .vertex = memory_new(system_width(s), sizeof *p.vertex)};
    read_rows(&p, s);
    find_vertices(&p, 0);
    specialise(&p);
    for (size_t i = 0; i < p.cones.count; i++) {
        fmpz_mat_clear(p.cones.items[i].generators);
        free(p.cones.items[i].offsets);
    }
    vector_clear(&p.cones);
    fmpz_mat_clear(p.normals);
    simplex_free(p.lp);
    free(p.constants);
    free(p.basis);
    free(p.vertex);
}
