/* The commands on matrices. */
#include "core/session/algebra/calculus.h"
#include "core/session/algebra/commands.h"
#include "core/session/algebra/matrices.h"
#include "core/session/display.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"

static const value *rows_to_matrix(session *s, const value *rows)
{
    value_list lists = {0};
    for (size_t i = 0; i < rows->count && !env_failed(s->env); i++) {
        const value *row = rows->items[i];
        row = row->kind == VALUE_LIST ? row : value_items(s->env, &row, 1);
        vector_push(&lists, row);
        for (size_t j = 0; j < row->count; j++)
            if (row->items[j]->kind != VALUE_SCALAR)
                env_fail(s->env, "an entry of a matrix is a number or a term, not %s",
                         display_briefly(s, row->items[j]));
        if (row->count != lists.items[0]->count)
            env_fail(s->env,
                     "the rows of a matrix must be equally long, but row 1 has %zu entries and row "
                     "%zu has %zu",
                     lists.items[0]->count, i + 1, row->count);
    }
    const value *m = value_matrix(s->env, lists.items, lists.count);
    vector_clear(&lists);
    if (m->kind != VALUE_MATRIX)
        env_fail(s->env, "a matrix needs a row and a column at least: mat((1, 2), (3, 4))");
    return env_failed(s->env) ? NULL : m;
}

static bool is_list_of_rows(const value *v)
{
    return v->kind == VALUE_LIST && v->count && v->items[0]->kind == VALUE_LIST;
}

static const value *run_mat(const invocation *call)
{
    const value *rows = call->arguments[0];
    return rows_to_matrix(
        call->session, rows->count == 1 && is_list_of_rows(rows->items[0]) ? rows->items[0] : rows);
}

static const value *matrix_argument(const invocation *call)
{
    const value *v = call->arguments[0];
    if (is_list_of_rows(v))
        return rows_to_matrix(call->session, v);
    return v->kind == VALUE_MATRIX
               ? v
               : env_fail(call->env, "%s needs a matrix, not %s", call->syntax->name->name,
                          display_briefly(call->session, v));
}

static fraction zero_entry(session *s, const void *context, size_t row, size_t column)
{
    (void)context, (void)row, (void)column;
    return fraction_poly(s->env, poly_si(s->env, 0));
}

static const value *zero_matrix(session *s, const node *n)
{
    value_list given = {0};
    size_t sizes[2] = {0};
    bool is_complete = evaluate_parts(s, n, &given);
    for (size_t k = 0; given.count == 2 && k < 2; k++) {
        const fmpz *size = value_as_integer(given.items[k]);
        if (size && fmpz_sgn(size) > 0)
            sizes[k] = fmpz_cmp_ui(size, MATRIX_MAX_ENTRIES) > 0 ? SIZE_MAX : fmpz_get_ui(size);
    }
    vector_clear(&given);
    if (is_complete && (!sizes[0] || !sizes[1]))
        return env_fail(s->env,
                        "a matrix needs its numbers of rows and columns, from 1: matrix m(2, 3)");
    return is_complete ? matrix_make(s, sizes[0], sizes[1], zero_entry, NULL) : NULL;
}

/* Any name may hold a matrix, so one without sizes needs nothing. */
static bool declare_matrix(session *s, const node *n)
{
    if (n->kind != NODE_CALL)
        return n->kind == NODE_NAME ||
               env_fail(s->env, "expected a name, or one with sizes: matrix m(2, 3)");
    n = evaluate_head(s, n);
    const value *m = declaration_allows(s, n->name) ? zero_matrix(s, n) : NULL;
    if (m && !names_find_local(s, n->name))
        names_clear_meaning(s, n->name);
    return m && evaluate_store(s, n->name, m, true);
}

static const value *run_matrix(const invocation *call)
{
    for (size_t i = 0; i < call->syntax->count; i++)
        if (!declare_matrix(call->session, call->syntax->parts[i]))
            return evaluate_blame(call->session, call->syntax->parts[i]);
    return value_none(call->env);
}

static const value *run_det(const invocation *call)
{
    return matrix_determinant(call->session, matrix_argument(call));
}

static const value *run_tp(const invocation *call)
{
    return matrix_transpose(call->session, matrix_argument(call));
}

static const value *run_trace(const invocation *call)
{
    const value *m = matrix_argument(call);
    if (!m || !matrix_require_square(call->session, m, "a trace"))
        return NULL;
    scalar_sum sum = {0};
    for (size_t i = 0; i < m->count; i++)
        scalar_sum_add(&sum, matrix_entry(m, i, i));
    return value_fraction(call->env, scalar_sum_finish(call->session, &sum));
}

/* Scripts also use rank(1), rank(2) as variables, without declaring them. */
static const value *run_rank(const invocation *call)
{
    const value *v = call->arguments[0];
    if (v->kind == VALUE_SCALAR && call->syntax->variant == CALL_ENCLOSED) {
        if (!value_is_number(v))
            env_notice(call->env, "%s is no matrix, so rank is taken as an operator",
                       display_briefly(call->session, v));
        return value_fraction(call->env, calculus_term(call->session, "rank", &v->scalar, 1));
    }
    const value *m = matrix_argument(call);
    return m ? value_si(call->env, (slong)matrix_rank(call->session, m)) : NULL;
}

typedef struct kernel_vector {
    const echelon *echelon;
    size_t free_column;
} kernel_vector;

static fraction kernel_entry(session *s, const void *context, size_t row, size_t column)
{
    (void)column;
    const kernel_vector *v = context;
    for (size_t k = 0; k < v->echelon->rank; k++)
        if (v->echelon->pivots[k] == row)
            return scalar_negate(s, echelon_entry(v->echelon, k, v->free_column));
    return fraction_poly(s->env, poly_si(s->env, row == v->free_column));
}

/* As in REDUCE, a list of rows gets its vectors as lists. */
static const value *run_nullspace(const invocation *call)
{
    session *s = call->session;
    const value *m = matrix_argument(call);
    if (!m)
        return NULL;
    echelon e = echelon_of(s, m);
    value_list basis = {0};
    for (size_t column = 0, k = 0; column < matrix_columns(m) && !env_failed(s->env); column++) {
        if (k < e.rank && e.pivots[k] == column) {
            k++;
            continue;
        }
        const value *v =
            matrix_make(s, matrix_columns(m), 1, kernel_entry, &(kernel_vector){&e, column});
        const value *row = m == call->arguments[0] ? NULL : matrix_transpose(s, v);
        vector_push(&basis, row ? row->items[0] : v);
    }
    echelon_clear(&e);
    return value_list_finish(s->env, &basis);
}

static const value *run_charpoly(const invocation *call)
{
    session *s = call->session;
    const value *m = matrix_argument(call);
    if (!m || !matrix_require_square(s, m, "a characteristic polynomial"))
        return NULL;
    return matrix_charpoly(s, m, call->arguments[1]);
}

/* A list, a row or a column as a column. */
static const value *as_column(session *s, const value *v)
{
    if (v->kind != VALUE_MATRIX)
        v = rows_to_matrix(s, v->kind == VALUE_LIST ? v : value_items(s->env, &v, 1));
    if (v && v->count == 1)
        return matrix_transpose(s, v);
    return !v || matrix_columns(v) == 1 ? v
                                        : env_fail(s->env, "expected a list of terms or a vector");
}

static fraction jacobian_entry(session *s, const void *context, size_t row, size_t column)
{
    const value *const *vectors = context;
    const value *x = vectors[1]->items[column]->items[0];
    if (value_as_term(x))
        return calculus_derivative(s, matrix_entry(vectors[0], row, 0), value_as_term(x));
    env_fail(s->env, "jacobian needs variables, not %s", display_briefly(s, x));
    return x->scalar;
}

static const value *run_jacobian(const invocation *call)
{
    session *s = call->session;
    const value *vectors[] = {as_column(s, call->arguments[0]), as_column(s, call->arguments[1])};
    if (!vectors[0] || !vectors[1])
        return NULL;
    return matrix_make(s, vectors[0]->count, vectors[1]->count, jacobian_entry, vectors);
}

#define IS_GENERIC                                                                                 \
    "It is the generic one: for special values of the variables, the rank may be lower."

const command matrix_commands[] = {
    {.name = "mat",
     .parameters = {REQUIRED("rows", REST)},
     .gives_way = true,
     .summary = "The matrix with these rows; mat((x), (y)) is a column.",
     .details = "A row may also be a list. Matrices have + - * / and ^; 1/m is the inverse, m^0 "
                "the identity, and m(i, j) an entry, counted from 1.",
     .example = "mat((1, 2), (3, 4))*mat((x), (y));",
     .run = run_mat},
    {.name = "matrix",
     .parameters = {REQUIRED("declarations", REST)},
     .role = ROLE_SYNTAX,
     .is_statement = true,
     .summary = "'matrix m(2, 3)' makes m a matrix of zeros, whose entries can then be assigned.",
     .example = "matrix m(2, 2); m(1, 2) := 5$ m;",
     .run = run_matrix},
    {.name = "det",
     .parameters = {REQUIRED("m", ANY)},
     .gives_way = true,
     .summary = "The determinant of a matrix.",
     .example = "det mat((a, b), (c, d));",
     .run = run_det},
    {.name = "trace",
     .parameters = {REQUIRED("m", ANY)},
     .gives_way = true,
     .summary = "The sum of a matrix's diagonal.",
     .example = "trace mat((a, b), (c, d));",
     .run = run_trace},
    {.name = "tp",
     .parameters = {REQUIRED("m", ANY)},
     .gives_way = true,
     .summary = "The transposed matrix.",
     .example = "tp mat((a, b), (c, d));",
     .run = run_tp},
    {.name = "rank",
     .parameters = {REQUIRED("m", ANY)},
     .gives_way = true,
     .summary = "The rank of a matrix.",
     .details = IS_GENERIC,
     .example = "rank mat((1, x), (x, x^2));",
     .run = run_rank},
    {.name = "nullspace",
     .parameters = {REQUIRED("m", ANY)},
     .gives_way = true,
     .summary = "A basis of the columns v with m*v = 0, as a list.",
     .details = IS_GENERIC,
     .example = "nullspace mat((1, x), (x, x^2));",
     .run = run_nullspace},
    {.name = "charpoly",
     .parameters = {REQUIRED("m", ANY), REQUIRED("s", SCALAR)},
     .gives_way = true,
     .summary = "The characteristic polynomial det(s*m^0 - m).",
     .example = "charpoly(mat((0, 1), (-k, -c)), s);",
     .run = run_charpoly},
    {.name = "jacobian",
     .parameters = {REQUIRED("fs", ANY), REQUIRED("xs", ANY)},
     .gives_way = true,
     .summary =
         "The matrix of derivatives, with a row for each term and a column for each variable.",
     .example = "jacobian({x*y, x + y^2}, {x, y});",
     .run = run_jacobian},
    {0},
};
