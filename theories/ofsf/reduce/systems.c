#include "theories/ofsf/reduce/systems.h"

#include "core/algebra/algebraic.h"
#include "core/logic/solved.h"
#include "theories/ofsf/hermite/hermite.h"
#include "theories/ofsf/reduce/tuning.def"
#include "theories/ofsf/reduce/write.h"
#include "theories/ofsf/roots/nearest.h"

static size_t degree_in(const poly *p, const term_list *unknowns)
{
    size_t most = 0;
    for (size_t i = 0; i < p->count; i++) {
        size_t degree = 0;
        for (size_t k = 0; k < unknowns->count; k++)
            degree += monomial_exponent(p->summands[i].monomial, unknowns->items[k]);
        most = MAX(most, degree);
    }
    return most;
}

/* The equations among the conjuncts that have the unknowns to at most that degree. */
static poly_list list_equations(const reduction *r, size_t most)
{
    poly_list rows = {0};
    for (size_t i = 0; r->formula->kind == FORMULA_AND && i < r->formula->count; i++) {
        const formula *part = r->formula->parts[i];
        if (part->kind == FORMULA_ATOM && part->relation == RELATION_EQ &&
            degree_in(part->poly, r->unknowns) <= most)
            vector_push(&rows, part->poly);
    }
    return rows;
}

/* Fraction-free elimination (Bareiss 1968), from the last unknown down for as long as there is a
 * pivot. Returns their number. Row i then has, of those unknowns, only the i-th from the end, and
 * the determinant is its coefficient. */
static size_t diagonalise(elim_env *env, poly_list *rows, const term_list *unknowns,
                          const poly **determinant)
{
    size_t rank = 0;
    for (*determinant = poly_si(env, 1); rank < unknowns->count && !env_should_stop(env); rank++) {
        const term *y = unknowns->items[unknowns->count - 1 - rank];
        const poly *pivot = NULL, *row = NULL;
        size_t place = 0;
        for (size_t i = rank; i < rows->count; i++) {
            const poly *c = poly_coefficient(env, rows->items[i], y, 1);
            if (!poly_is_zero(c) && (!pivot || poly_weight(c) < poly_weight(pivot))) {
                pivot = c;
                row = rows->items[place = i];
            }
        }
        if (!pivot)
            break;
        rows->items[place] = rows->items[rank];
        for (size_t i = 0; i < rows->count && !env_should_stop(env); i++) {
            const poly *c = poly_coefficient(env, rows->items[i], y, 1);
            const poly *p = poly_subtract(env, poly_multiply(env, pivot, rows->items[i]),
                                          poly_multiply(env, c, row));
            rows->items[i] = i == rank ? row : poly_exact_quotient(env, p, *determinant);
        }
        *determinant = pivot;
    }
    return rank;
}

const formula *solve_by_cramer(elim_env *env, const reduction *r, const poly **determinant)
{
    poly_list rows = list_equations(r, 1);
    size_t rank = diagonalise(env, &rows, r->unknowns, determinant);
    term_list earlier = *r->unknowns;
    earlier.count -= rank;
    reduction rest = *r;
    rest.unknowns = &earlier;
    const formula *solved = formula_truth(env, true);
    for (size_t i = rank; rank > 1 && i-- > 0 && !env_should_stop(env);) {
        const term *y = r->unknowns->items[r->unknowns->count - 1 - i];
        const poly *numerator = poly_negate(env, poly_coefficient(env, rows.items[i], y, 0));
        assignment a = {y, fraction_make(env, numerator, *determinant)};
        rest.formula = formula_assign(env, rest.formula, a);
        solved = formula_and(env, solved, solved_atom(env, y, RELATION_EQ, a.value));
    }
    vector_clear(&rows);
    if (rank < 2 || env_failed(env))
        return NULL;
    rest.formula = formula_and(env, rest.formula, formula_sign(env, RELATION_NE, *determinant));
    return rest.formula ? formula_and(env, reduce(env, &rest), solved) : NULL;
}

static bool has_enough_equations(elim_env *env, const task *job)
{
    (void)env;
    const reduction *r = job->shared;
    poly_list rows = list_equations(r, SIZE_MAX);
    term_list variables = {0};
    gather_indeterminates(&variables, r->formula);
    bool enough = rows.count >= variables.count && variables.count == r->unknowns->count;
    vector_clear(&rows);
    vector_clear(&variables);
    return enough;
}

/* A rational or a root, as a point of the line. */
static real_point *read_number(elim_env *env, real_point *origin, fraction number)
{
    fmpq_t q;
    fmpq_init(q);
    const term *root = poly_as_term(number.numerator);
    real_point *point = NULL;
    if (fraction_as_rational(q, number)) {
        point = real_point_rational(env, origin, q);
    } else if (root && root->bound == root_variable(env) &&
               algebraic_read_mark(q, root->arguments[1])) {
        const real_point_list *roots = real_point_roots(env, origin, root->arguments[0]);
        if (!env_failed(env))
            point = roots->items[algebraic_nearest(env, roots, root->arguments[0], root->bound, q)];
    }
    fmpq_clear(q);
    return point ? point : env_unsupported(env, "a solution is not given by roots");
}

static int compare_points(const void *left, const void *right, void *dimension)
{
    real_point *const *a = left, *const *b = right;
    int order = 0;
    for (size_t i = 0; i < *(const size_t *)dimension && order == 0; i++)
        order = real_point_compare(a[i], b[i]);
    return order;
}

static const formula *list_points(elim_env *env, const task *job, void *state)
{
    const term_list *unknowns = ((const reduction *)state)->unknowns;
    const term *t = root_variable(env);
    size_t dimension = unknowns->count;
    answer_list found = {0};
    real_space *line = real_space_new(&t, 1);
    real_point_list coordinates = {0};
    formula_list cases = {0}, parts = {0};
    hermite_solutions(env, job->theory, job->formula, unknowns, SIZE_MAX, &found);
    for (size_t i = 0; i < found.count * dimension && !env_should_stop(env); i++)
        vector_push(&coordinates, read_number(env, real_space_origin(line),
                                              found.items[i / dimension].values[i % dimension]));
    if (!env_failed(env))
        memory_sort(coordinates.items, found.count, dimension * sizeof(real_point *),
                    compare_points, &dimension);
    for (size_t i = 0; i < coordinates.count && !env_should_stop(env); i++) {
        vector_push(&parts, solved_atom(env, unknowns->items[i % dimension], RELATION_EQ,
                                        write_number(env, coordinates.items[i], t)));
        if (parts.count == dimension)
            vector_push(&cases, formula_list_finish(env, FORMULA_AND, &parts));
    }
    vector_clear(&parts);
    vector_clear(&coordinates);
    real_space_free(line);
    answer_list_clear(&found);
    return solved_join(env, &cases, unknowns);
}

const method solve_by_points = {
    .name = "solving by points",
    .applies = has_enough_equations,
    .needs = "as many equations as unknowns, and no parameter",
    .first_turn = &tuning_reduce_cells_turn,
    .resume = list_points,
};
