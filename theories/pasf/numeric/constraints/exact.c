/* The bridge to isl: matrices in, formulas with floor terms out, and its budget. */
#include "theories/pasf/numeric/constraints/exact.h"

#include "theories/pasf/numeric/constraints/floors.h"
#include "theories/pasf/numeric/constraints/watchdog.h"

#include <isl/aff.h>
#include <isl/constraint.h>

#include <isl/map.h>
#include <isl/mat.h>
#include <isl/point.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/val_gmp.h>

/* isl's dimension k is column columns.items[k]: the parameters in use, then the unknowns in use. */
typedef struct exact_query {
    elim_env *env;
    const linear_system *system;
    VECTOR(size_t) columns;
    size_t parameter_count;

    fmpz *point;
    verdict verdict;
    formula_list cases, atoms;
    poly_list *values;
} exact_query;

static isl_val *to_val(isl_ctx *context, const fmpz_t n)
{
    if (fmpz_fits_si(n))
        return isl_val_int_from_si(context, fmpz_get_si(n));
    return isl_val_int_from_gmp(context, COEFF_TO_PTR(*n));
}

/* Consumes v; false unless it is an integer. */
static bool from_val(fmpz_t n, isl_val *v)
{
    mpz_t big;
    mpz_init(big);
    bool exact = isl_val_is_int(v) == isl_bool_true && isl_val_get_num_gmp(v, big) == 0;
    fmpz_set_mpz(n, big);
    mpz_clear(big);
    isl_val_free(v);
    return exact;
}

static bool column_in_use(const exact_query *job, size_t column)
{
    const row_list *rows = &job->system->rows;
    for (size_t i = 0; i < rows->count; i++)
        if (rows->items[i].kind == RELATION_GE && !fmpz_is_zero(&rows->items[i].entries[column]))
            return true;
    return false;
}

static isl_basic_set *polyhedron(isl_ctx *context, const exact_query *job)
{
    const row_list *rows = &job->system->rows;
    size_t size = job->columns.count;
    isl_mat *matrix = isl_mat_add_zero_rows(isl_mat_alloc(context, 0, size + 1), rows->count);
    for (size_t i = 0; i < rows->count && matrix; i++)
        for (size_t k = 0; k <= size && rows->items[i].kind == RELATION_GE; k++) {
            const fmpz *entry = &rows->items[i].entries[k ? job->columns.items[k - 1] : 0];
            if (!fmpz_is_zero(entry))
                matrix = isl_mat_set_element_val(matrix, i, k, to_val(context, entry));
        }
    return isl_basic_set_from_constraint_matrices(
        isl_space_set_alloc(context, 0, size), isl_mat_alloc(context, 0, size + 1), matrix,
        isl_dim_cst, isl_dim_set, isl_dim_param, isl_dim_div);
}

/* The unknowns come in the given order, or else in their own. */
static bool run(exact_query *job, isl_job work, const size_t *unknowns, size_t count)
{
    const linear_system *s = job->system;
    for (size_t j = 1; j < system_width(s); j++)
        if (!system_is_unknown(s, j) && column_in_use(job, j))
            vector_push(&job->columns, j);
    job->parameter_count = job->columns.count;
    for (size_t k = 0; k < count; k++)
        vector_push(&job->columns, unknowns[k]);
    for (size_t j = 1; j < system_width(s) && count == 0; j++)
        if (system_is_unknown(s, j) && column_in_use(job, j))
            vector_push(&job->columns, j);
    bool done = watchdog_run(job->env, work, job, s->rows.count * job->columns.count);
    vector_clear(&job->columns);
    return done;
}

static bool find_point(isl_ctx *context, void *data)
{
    exact_query *job = data;
    isl_point *point = isl_basic_set_sample_point(polyhedron(context, job));
    isl_bool none = isl_point_is_void(point);
    bool done = none != isl_bool_error;
    job->verdict = none == isl_bool_true ? VERDICT_UNSAT : VERDICT_SAT;
    for (size_t k = 0; k < job->columns.count && done && none == isl_bool_false; k++)
        done = from_val(&job->point[job->columns.items[k]],
                        isl_point_get_coordinate_val(point, isl_dim_set, k));
    isl_point_free(point);
    return done;
}

verdict exact_point(elim_env *env, const linear_system *s, fmpz *point)
{
    exact_query job = {.env = env, .system = s, .point = point};
    return run(&job, find_point, NULL, 0) ? job.verdict : VERDICT_FAILED;
}

static const poly *read_floor(exact_query *job, isl_aff *quotient);

/* An affine expression with integer coefficients, which is consumed. NULL if isl stopped. */
static const poly *read_affine(exact_query *job, isl_aff *affine)
{
    poly_builder sum = {0};
    fmpz_t factor;
    fmpz_init(factor);
    bool good = from_val(factor, isl_aff_get_constant_val(affine));
    poly_builder_add(&sum, poly_integer(job->env, factor));
    for (size_t k = 0; k < job->parameter_count && good; k++) {
        good = from_val(factor, isl_aff_get_coefficient_val(affine, isl_dim_in, k));
        const term *parameter = job->system->columns.items[job->columns.items[k]];
        poly_builder_add_scaled(&sum, factor, poly_term(job->env, parameter));
    }
    for (int k = 0; good && k < isl_aff_dim(affine, isl_dim_div); k++) {
        good = from_val(factor, isl_aff_get_coefficient_val(affine, isl_dim_div, k));
        if (!good || fmpz_is_zero(factor))
            continue;
        const poly *floor = read_floor(job, isl_aff_get_div(affine, k));
        good = floor != NULL;
        if (good)
            poly_builder_add_scaled(&sum, factor, floor);
    }
    fmpz_clear(factor);
    isl_aff_free(affine);
    const poly *result = poly_builder_finish(job->env, &sum);
    return good ? result : NULL;
}

static const poly *read_floor(exact_query *job, isl_aff *quotient)
{
    fmpz_t divisor;
    fmpz_init(divisor);
    isl_val *denominator = isl_aff_get_denominator_val(quotient);
    const poly *numerator =
        read_affine(job, isl_aff_scale_val(quotient, isl_val_copy(denominator)));
    bool good = from_val(divisor, denominator) && numerator;
    const poly *result = good ? floor_make(job->env, numerator, divisor) : NULL;
    fmpz_clear(divisor);
    return result;
}

static isl_stat read_constraint(isl_constraint *constraint, void *data)
{
    exact_query *job = data;
    relation r = isl_constraint_is_equality(constraint) ? RELATION_EQ : RELATION_GE;
    const poly *p = read_affine(job, isl_constraint_get_aff(constraint));
    isl_constraint_free(constraint);
    const formula *atom = p ? floor_atom(job->env, r, p) : NULL;
    if (!atom)
        return isl_stat_error;
    vector_push(&job->atoms, atom);
    return isl_stat_ok;
}

static isl_stat read_case(isl_basic_set *piece, void *data)
{
    exact_query *job = data;
    isl_stat status = isl_basic_set_foreach_constraint(piece, read_constraint, job);
    isl_basic_set_free(piece);
    const formula *conjunction = formula_list_finish(job->env, FORMULA_AND, &job->atoms);
    if (!conjunction)
        return isl_stat_error;
    vector_push(&job->cases, conjunction);
    return status;
}

static bool find_projection(isl_ctx *context, void *data)
{
    exact_query *job = data;
    job->cases.count = 0;
    isl_basic_set *set = isl_basic_set_remove_redundancies(polyhedron(context, job));
    set = isl_basic_set_project_out(set, isl_dim_set, job->parameter_count,
                                    job->columns.count - job->parameter_count);
    isl_set *pieces = isl_set_coalesce(isl_basic_set_compute_divs(set));
    bool done = pieces && isl_set_foreach_basic_set(pieces, read_case, job) == isl_stat_ok;
    isl_set_free(pieces);
    return done;
}

const formula *exact_projection(elim_env *env, const linear_system *s)
{
    exact_query job = {.env = env, .system = s};
    bool done = run(&job, find_projection, NULL, 0);
    const formula *result = formula_list_finish(env, FORMULA_OR, &job.cases);
    return done ? result : NULL;
}

static isl_stat read_least_point(isl_set *domain, isl_multi_aff *point, void *data)
{
    exact_query *job = data;
    bool good = true;
    for (size_t k = 0; job->parameter_count + k < job->columns.count && good; k++) {
        const poly *value = read_floor(job, isl_multi_aff_get_aff(point, k));
        vector_push(job->values, value);
        good = value != NULL;
    }
    isl_set_free(domain);
    isl_multi_aff_free(point);
    return good ? isl_stat_ok : isl_stat_error;
}

static bool find_least_points(isl_ctx *context, void *data)
{
    exact_query *job = data;
    job->values->count = 0;
    isl_basic_map *graph =
        isl_basic_map_move_dims(isl_basic_map_from_range(polyhedron(context, job)), isl_dim_in, 0,
                                isl_dim_out, 0, job->parameter_count);
    isl_pw_multi_aff *least = isl_basic_map_lexmin_pw_multi_aff(graph);
    bool done =
        least && isl_pw_multi_aff_foreach_piece(least, read_least_point, job) == isl_stat_ok;
    isl_pw_multi_aff_free(least);
    return done;
}

bool exact_least_points(elim_env *env, const linear_system *s, const size_t *unknowns, size_t count,
                        poly_list *values)
{
    exact_query job = {.env = env, .system = s, .values = values};
    return run(&job, find_least_points, unknowns, count);
}
