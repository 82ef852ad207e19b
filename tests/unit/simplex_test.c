/* The simplex against Fourier's method, on random systems that are built up and taken down. */
#include "core/algebra/simplex.h"

#include "check.h"

enum {
    UNKNOWNS = 3,
    MOST = 8
};

typedef struct row {
    const poly *poly;
    simplex_relation relation;
} row;

typedef VECTOR(row) row_list;

static const term *unknown(elim_env *env, size_t index)
{
    static const char *const names[UNKNOWNS] = {"x", "y", "z"};
    return term_name(env, names[index]);
}

static bool allows(simplex_relation r, int sign)
{
    return r >> (sign + 1) & 1;
}

static row_list without_unknown(elim_env *env, const row_list *rows, const term *x)
{
    row_list next = {0};
    for (size_t i = 0; i < rows->count; i++) {
        row low = rows->items[i];
        const poly *a = poly_coefficient(env, low.poly, x, 1);
        if (poly_is_zero(a))
            vector_push(&next, low);
        for (size_t j = 0; poly_leading_sign(a) > 0 && j < rows->count; j++) {
            row high = rows->items[j];
            const poly *b = poly_coefficient(env, high.poly, x, 1);
            if (poly_leading_sign(b) < 0)
                vector_push(&next, (row){poly_subtract(env, poly_multiply(env, a, high.poly),
                                                       poly_multiply(env, b, low.poly)),
                                         (simplex_relation)(low.relation & high.relation)});
        }
    }
    return next;
}

static bool is_feasible(elim_env *env, const row *given, size_t count)
{
    row_list rows = {0};
    for (size_t i = 0; i < count; i++) {
        simplex_relation r = given[i].relation & SIMPLEX_EQ ? SIMPLEX_GE : SIMPLEX_GT;
        if (!(given[i].relation & SIMPLEX_LT))
            vector_push(&rows, (row){given[i].poly, r});
        if (!(given[i].relation & SIMPLEX_GT))
            vector_push(&rows, (row){poly_negate(env, given[i].poly), r});
    }
    for (size_t i = 0; i < UNKNOWNS; i++) {
        row_list next = without_unknown(env, &rows, unknown(env, i));
        vector_clear(&rows);
        rows = next;
    }
    bool feasible = true;
    for (size_t i = 0; i < rows.count; i++)
        feasible &= allows(rows.items[i].relation, poly_leading_sign(rows.items[i].poly));
    vector_clear(&rows);
    return feasible;
}

static const poly *random_poly(elim_env *env, bool large)
{
    const poly *p = poly_si(env, check_random(-3, 3));
    for (size_t i = 0; i < UNKNOWNS; i++) {
        const poly *x = poly_scale_si(env, poly_term(env, unknown(env, i)), check_random(-2, 2));
        if (large)
            x = poly_scale_si(env, x, WORD_MAX - check_random(0, 2));
        p = poly_add(env, p, x);
    }
    return p;
}

static void check_conflict(elim_env *env, const simplex *s, const row *rows)
{
    const simplex_tags *tags = simplex_conflict(s);
    row subset[UNKNOWNS + 1];
    if (!CHECK(tags->count <= UNKNOWNS + 1))
        return;
    for (size_t i = 0; i < tags->count; i++)
        subset[i] = rows[tags->items[i]];
    CHECK(!is_feasible(env, subset, tags->count));
}

static void check_solution(simplex *s, const row *rows, size_t count)
{
    fmpq_t value;
    fmpq_init(value);
    simplex_settle(s);
    for (size_t i = 0; i < count; i++) {
        simplex_value(s, rows[i].poly, value, NULL);
        CHECK(allows(rows[i].relation, fmpq_sgn(value)));
    }
    fmpq_clear(value);
}

/* `rows` has room for one more. */
static void check_minimum(elim_env *env, simplex *s, row *rows, size_t count)
{
    const poly *objective = random_poly(env, false);
    fmpq_t least;
    fmpq_init(least);
    bool attained = false;
    if (simplex_minimise(env, s, objective, least, &attained) == SIMPLEX_UNBOUNDED) {
        simplex_slope(s, objective, fmpq_numref(least));
        CHECK(fmpq_sgn(least) < 0);
        for (size_t i = 0; i < count; i++) {
            simplex_slope(s, rows[i].poly, fmpq_numref(least));
            CHECK(allows((simplex_relation)(rows[i].relation | SIMPLEX_EQ), fmpq_sgn(least)));
        }
    } else {
        const poly *excess = poly_subtract(env, poly_scale(env, objective, fmpq_denref(least)),
                                           poly_integer(env, fmpq_numref(least)));
        rows[count] = (row){excess, SIMPLEX_LT};
        CHECK(!is_feasible(env, rows, count + 1));
        rows[count] = (row){excess, SIMPLEX_EQ};
        CHECK(is_feasible(env, rows, count + 1) == attained);
        rows[count] = (row){poly_add_si(env, poly_scale_si(env, excess, 1000), -1), SIMPLEX_LT};
        CHECK(is_feasible(env, rows, count + 1));

        const simplex_tags *tags = simplex_conflict(s);
        row obstacles[UNKNOWNS + 1] = {{excess, SIMPLEX_LT}};
        for (size_t i = 0; i < tags->count && CHECK(i < UNKNOWNS); i++)
            obstacles[i + 1] = rows[tags->items[i]];
        CHECK(!is_feasible(env, obstacles, MIN(tags->count, UNKNOWNS) + 1));
    }
    fmpq_clear(least);
}

static void check_session(elim_env *env, bool large)
{
    static const simplex_relation relations[] = {SIMPLEX_LT, SIMPLEX_LE, SIMPLEX_LE, SIMPLEX_EQ,
                                                 SIMPLEX_GE, SIMPLEX_GE, SIMPLEX_GT};
    simplex *s = simplex_new();
    row rows[MOST + 1];
    size_t marks[MOST], count = 0;
    for (size_t step = 0; step < 20; step++) {
        marks[count] = simplex_mark(s);
        rows[count] = (row){random_poly(env, large), relations[check_random(0, 6)]};
        simplex_assert(s, rows[count].poly, rows[count].relation, count);
        count++;
        bool feasible = simplex_check(env, s) == SIMPLEX_FEASIBLE;
        CHECK(feasible == is_feasible(env, rows, count));
        if (!feasible)
            check_conflict(env, s, rows);
        else if (step % 2 == 0)
            check_solution(s, rows, count);
        else
            check_minimum(env, s, rows, count);
        if (!feasible || count == MOST) {
            count = (size_t)check_random(0, (slong)count - 1);
            simplex_backtrack(s, marks[count]);
        }
    }
    simplex_free(s);
}

int main(void)
{
    elim_env *env = env_new();
    env_begin_command(env);
    for (size_t i = 0; i < 150; i++)
        check_session(env, i % 10 == 0);
    CHECK(!env_failed(env));
    env_free(env);
    return check_status();
}
