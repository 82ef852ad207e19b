/* solve. A linear system goes to its echelon form. Any other is split into regular chains, which
 * are solved from the last unknown back. */
#include "core/algebra/poly_divide.h"
#include "core/algebra/triangular.h"
#include "core/session/algebra/calculus.h"
#include "core/session/algebra/commands.h"
#include "core/session/algebra/matrices.h"
#include "core/session/algebra/system.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"

typedef struct solver {
    session *session;
    const posed_system *system;
    map values; /* unknown -> its value in the solution being built */
    value_list solutions;
} solver;

typedef VECTOR(fraction) root_list;

static fraction whole(session *s, const poly *p)
{
    return scalar_divide(s, fraction_poly(s->env, p), fraction_poly(s->env, poly_si(s->env, 1)));
}

/* A saved session may have brought constants and tags that this one has not counted. */
static bool is_in_use(const solver *work, const term *t)
{
    for (size_t i = 0; i < work->system->equations.count; i++)
        if (poly_mentions(work->system->equations.items[i], t))
            return true;
    return names_mention(work->session, t);
}

static fraction arbitrary_constant(const solver *work)
{
    elim_env *env = work->session->env;
    const term *t;
    do {
        const poly *index = poly_si(env, (slong)++work->session->names.declared.constants);
        t = term_apply(env, term_name(env, "arbcomplex"), &index, 1);
    } while (is_in_use(work, t));
    return fraction_poly(env, poly_term(env, t));
}

static fraction root_of(const solver *work, const poly *p, const term *x)
{
    elim_env *env = work->session->env;
    const term *tag;
    do
        tag = term_name_apart(env, "tag_", ++work->session->names.declared.tags, &(map){0});
    while (is_in_use(work, tag) || names_stored(work->session, tag));
    text name = {0};
    text_printf(&name, "%s_", x->name);
    const poly *variable = poly_term(env, term_bound(env, heap_string(env, &name)));
    const poly *renamed = poly_si(env, 0);
    for (size_t k = poly_degree(p, x) + 1; k-- && !env_should_stop(env);)
        renamed =
            poly_add(env, poly_multiply(env, renamed, variable), poly_coefficient(env, p, x, k));
    const poly *arguments[] = {renamed, variable, poly_term(env, tag)};
    return fraction_poly(env,
                         poly_term(env, term_apply(env, term_name(env, "root_of"), arguments, 3)));
}

static fraction plain_square_root(session *s, const poly *p)
{
    fraction f = fraction_poly(s->env, p);
    return scalar_apply(s, term_name(s->env, "sqrt"), FUNCTION_SQRT, &f, 1);
}

/* One of the two square roots. Both are used, so square factors leave it without regard to sign. */
static fraction square_root(session *s, fraction f)
{
    elim_env *env = s->env;
    if (poly_is_zero(f.numerator))
        return f;
    factorization found = poly_factorize(env, poly_multiply(env, f.numerator, f.denominator));
    slong sign = poly_leading_sign(found.unit);
    const poly *outside = poly_si(env, 1), *inside = poly_si(env, sign);
    for (const poly_factor *p = found.factors.items; p < found.factors.items + found.factors.count;
         p++) {
        outside = poly_multiply(env, outside, poly_power(env, p->base, p->multiplicity / 2));
        inside = poly_multiply(env, inside, poly_power(env, p->base, p->multiplicity % 2));
    }
    bool is_negative = true;
    for (size_t i = 0; i < inside->count; i++)
        is_negative &= fmpz_sgn(&inside->summands[i].coefficient) < 0;
    if (is_negative) {
        if (names_stored(s, s->imaginary_unit))
            env_fail(env, "a solution needs the imaginary unit, but i has a value; clear it first");
        inside = poly_negate(env, inside);
        outside = poly_multiply(env, outside, poly_term(env, s->imaginary_unit));
    }
    fraction root = scalar_multiply(s, plain_square_root(s, poly_scale_si(env, found.unit, sign)),
                                    plain_square_root(s, inside));
    factorization_clear(&found);
    return scalar_multiply(s, root, fraction_make(env, outside, f.denominator));
}

/* Of a rational number it is the real one. */
static fraction cube_root(const solver *work, fraction c, const term *x)
{
    session *s = work->session;
    elim_env *env = s->env;
    const poly *cube = poly_multiply(env, c.denominator, poly_power(env, poly_term(env, x), 3));
    const poly *p = poly_subtract(env, cube, c.numerator);
    if (!poly_is_constant(c.numerator) || !poly_is_constant(c.denominator))
        return root_of(work, p, x);
    const poly *arguments[] = {poly_substitute(env, p, x, poly_term(env, term_bound(env, "t"))),
                               poly_si(env, 0)};
    return fraction_poly(env,
                         poly_term(env, term_apply(env, term_name(env, "root"), arguments, 2)));
}

/* The solutions of x^n = c, for c other than 0 and an n with no prime factor above 3. */
static void add_pure_roots(const solver *work, const term *x, size_t n, fraction c,
                           root_list *roots)
{
    session *s = work->session;
    elim_env *env = s->env;
    if (n == 1 || env_should_stop(env)) {
        vector_push(roots, c);
        return;
    }
    size_t prime = n % 2 ? 3 : 2;
    fraction root = prime == 2 ? square_root(s, c) : cube_root(work, c, x);
    fraction unity = whole(s, poly_si(env, -1));
    if (prime == 3)
        unity =
            scalar_divide(s, scalar_subtract(s, unity, square_root(s, whole(s, poly_si(env, -3)))),
                          whole(s, poly_si(env, 2)));
    for (size_t k = 0; k < prime; k++, root = scalar_multiply(s, root, unity))
        add_pure_roots(work, x, n / prime, root, roots);
}

/* Whether p is linear or quadratic in x^n, for an n whose roots are written out. */
static bool is_solvable_in_power(elim_env *env, const poly *p, const term *x, size_t n)
{
    static const size_t written_out[] = {1, 2, 3, 4, 6, 8};
    bool is_solvable = false;
    for (size_t i = 0; i < ARRAY_LENGTH(written_out); i++)
        is_solvable |= n == written_out[i];
    for (; is_solvable && !poly_is_zero(p); p = poly_reductum(env, p, x))
        is_solvable = poly_degree(p, x) % n == 0 && poly_degree(p, x) <= 2 * n;
    return is_solvable;
}

static void add_roots(const solver *work, const poly *irreducible, const term *x, root_list *roots)
{
    session *s = work->session;
    elim_env *env = s->env;
    const poly *p = irreducible;
    size_t n = poly_degree(p, x);
    const poly *a = poly_leading_coefficient(env, p, x), *c = poly_coefficient(env, p, x, 0);
    if (is_solvable_in_power(env, p, x, n)) {
        add_pure_roots(work, x, n, scalar_divide(s, whole(s, poly_negate(env, c)), whole(s, a)),
                       roots);
    } else if (is_solvable_in_power(env, p, x, n / 2)) {
        const poly *b = poly_coefficient(env, p, x, n / 2);
        const poly *discriminant = poly_subtract(env, poly_multiply(env, b, b),
                                                 poly_scale_si(env, poly_multiply(env, a, c), 4));
        fraction radical = square_root(s, whole(s, discriminant));
        for (size_t k = 0; k < 2; k++, radical = scalar_negate(s, radical))
            add_pure_roots(work, x, n / 2,
                           scalar_divide(s, scalar_subtract(s, radical, whole(s, b)),
                                         whole(s, poly_scale_si(env, a, 2))),
                           roots);
    } else if (n) {
        vector_push(roots, root_of(work, p, x));
    }
}

static void add_solution(solver *work)
{
    elim_env *env = work->session->env;
    const term_list *unknowns = &work->system->unknowns;
    value_list equations = {0};
    for (size_t k = 0; k < unknowns->count; k++)
        vector_push(&equations, value_equation(env, value_term(env, unknowns->items[k]),
                                               map_get(&work->values, unknowns->items[k])));
    const value *solution = value_list_finish(env, &equations);
    vector_push(&work->solutions, solution && unknowns->count == 1 ? solution->items[0] : solution);
}

/* p at the values of the unknowns after x, up to a factor. x may be an application on those. */
static const poly *at_later_values(solver *work, const poly *p, const term *x)
{
    session *s = work->session;
    map_put(&work->values, x, value_term(s->env, x));
    const value *v = substitute_value(s, value_poly(s->env, p), &work->values);
    return v ? v->scalar.numerator : poly_si(s->env, 1);
}

/* The unknowns from `count` on have their values. */
static void substitute_back(solver *work, const regular_chain *chain, size_t count)
{
    elim_env *env = work->session->env;
    if (env_should_stop(env))
        return;
    if (!count) {
        add_solution(work);
        return;
    }
    const term *x = work->system->unknowns.items[count - 1];
    root_list roots = {0};
    if (chain->items[count - 1]) {
        factorization f = poly_factorize(env, at_later_values(work, chain->items[count - 1], x));
        for (size_t i = 0; i < f.factors.count; i++)
            add_roots(work, f.factors.items[i].base, x, &roots);
        factorization_clear(&f);
    } else {
        vector_push(&roots, arbitrary_constant(work));
    }
    for (size_t i = 0; i < roots.count; i++) {
        map_put(&work->values, x, value_fraction(env, roots.items[i]));
        substitute_back(work, chain, count - 1);
    }
    vector_clear(&roots);
}

/* A radical is a further unknown, with the equation that defines it. Of its two values, only the
 * one that it stands for counts. */
static void solve_by_chains(solver *work)
{
    session *s = work->session;
    elim_env *env = s->env;
    const posed_system *system = work->system;
    poly_list equations = {0};
    term_list variables = {0};
    chain_list chains = {0};
    for (size_t i = 0; i < system->equations.count; i++)
        vector_push(&equations, system->equations.items[i]);
    for (size_t k = 0; k < system->unknowns.count; k++)
        vector_push(&variables, system->unknowns.items[k]);
    for (size_t k = 0; k < system->radicals.count; k++) {
        const term *t = system->radicals.items[k];
        vector_push(&variables, t);
        vector_push(&equations, poly_subtract(env, poly_power(env, poly_term(env, t), 2),
                                              t->arity ? t->arguments[0] : poly_si(env, -1)));
    }
    triangular_decompose(env, &equations, &system->denominators, &variables, &chains);
    for (size_t i = 0; i < chains.count; i++) {
        bool is_meant = true;
        for (size_t k = system->unknowns.count; k < variables.count; k++)
            is_meant &= poly_is_zero(whole(s, chains.items[i].items[k]).numerator);
        if (is_meant)
            substitute_back(work, &chains.items[i], system->unknowns.count);
    }
    chain_list_clear(&chains);
    vector_clear(&equations);
    vector_clear(&variables);
}

static bool is_linear(const posed_system *system)
{
    for (size_t i = 0; i < system->denominators.count; i++)
        if (poly_mentions_any(system->denominators.items[i], &system->unknowns))
            return false;
    for (size_t i = 0; i < system->equations.count; i++) {
        const poly *p = system->equations.items[i];
        for (const summand *t = p->summands; t < p->summands + p->count; t++) {
            size_t degree = 0;
            for (size_t k = 0; k < system->unknowns.count; k++)
                degree += monomial_exponent(t->monomial, system->unknowns.items[k]);
            if (degree > 1)
                return false;
        }
    }
    return system->equations.count > 0;
}

/* The coefficients, and then the constant terms. */
static fraction augmented_entry(session *s, const void *context, size_t row, size_t column)
{
    const posed_system *system = context;
    const poly *p = system->equations.items[row];
    if (column < system->unknowns.count)
        return fraction_poly(s->env,
                             poly_coefficient(s->env, p, system->unknowns.items[column], 1));
    for (size_t k = 0; k < system->unknowns.count; k++)
        p = poly_coefficient(s->env, p, system->unknowns.items[k], 0);
    return fraction_poly(s->env, p);
}

static void solve_linear(solver *work)
{
    session *s = work->session;
    const term_list *unknowns = &work->system->unknowns;
    size_t n = unknowns->count;
    const value *m =
        matrix_make(s, work->system->equations.count, n + 1, augmented_entry, work->system);
    if (!m)
        return;
    echelon e = echelon_of(s, m);
    bool is_solvable = !e.rank || e.pivots[e.rank - 1] < n;
    VECTOR(size_t) free_columns = {0};
    for (size_t column = 0, row = 0; is_solvable && column < n; column++) {
        if (row < e.rank && e.pivots[row] == column) {
            row++;
            continue;
        }
        vector_push(&free_columns, column);
        map_put(&work->values, unknowns->items[column],
                value_fraction(s->env, arbitrary_constant(work)));
    }
    for (size_t row = 0; is_solvable && row < e.rank && !env_should_stop(s->env); row++) {
        fraction x = scalar_negate(s, echelon_entry(&e, row, n));
        for (size_t i = 0; i < free_columns.count; i++) {
            const value *constant = map_get(&work->values, unknowns->items[free_columns.items[i]]);
            x = scalar_subtract(s, x,
                                scalar_multiply(s, echelon_entry(&e, row, free_columns.items[i]),
                                                constant->scalar));
        }
        map_put(&work->values, unknowns->items[e.pivots[row]], value_fraction(s->env, x));
    }
    if (is_solvable)
        add_solution(work);
    vector_clear(&free_columns);
    echelon_clear(&e);
}

static const value *run_solve(const invocation *call)
{
    session *s = call->session;
    posed_system system = {0};
    solver work = {.session = s, .system = &system};
    bool in_logic = s->now.in_logic;
    s->now.in_logic = false;
    if (posed_system_add(s, &system, call->arguments[0]) &&
        posed_system_set_unknowns(s, &system, call->arguments[1], "solve")) {
        if (!system.unknowns.count)
            env_fail(s->env, "solve needs an unknown: solve(x^2 = 2, x)");
        else if (term_list_has(&system.unknowns, s->imaginary_unit) && !is_linear(&system))
            env_fail(s->env, "i is the imaginary unit in solutions; give the unknown another name");
        else
            (is_linear(&system) ? solve_linear : solve_by_chains)(&work);
    }
    s->now.in_logic = in_logic;
    posed_system_clear(&system);
    map_clear(&work.values);
    return value_list_finish(s->env, &work.solutions);
}

static const value *run_arbcomplex(const invocation *call)
{
    return value_fraction(
        call->env, calculus_term(call->session, "arbcomplex", &call->arguments[0]->scalar, 1));
}

static const value *run_root_of(const invocation *call)
{
    fraction arguments[3];
    for (size_t i = 0; i < ARRAY_LENGTH(arguments); i++)
        arguments[i] = call->arguments[i]->scalar;
    return value_fraction(
        call->env, calculus_term(call->session, "root_of", arguments, ARRAY_LENGTH(arguments)));
}

const command solve_commands[] = {
    {.name = "solve",
     .parameters = {REQUIRED("e", ANY), REQUIRED("unknowns", REST)},
     .gives_way = true,
     .summary = "The complex solutions of polynomial equations: {x = a, ...} for one unknown, and "
                "{{x = a, y = b}, ...} for several.",
     .details = "e is an equation, a term that is to be 0, or a list of those. Without unknowns, "
                "all variables are. The solution is the generic one: a*x = b gives b/a, whatever "
                "happens at a = 0. For all cases, and for real solutions only, use rlreduce or "
                "rlqea. A free unknown is arbcomplex(n); the roots of a factor that is not "
                "quadratic in a power of x "
                "stand together as root_of(p, x_, tag).",
     .example = "solve({x^2 + y^2 = 25, x - y = 1}, {x, y});",
     .run = run_solve},
    {.name = "arbcomplex",
     .parameters = {REQUIRED("n", SCALAR)},
     .gives_way = true,
     .summary = "In a result of solve, a value that may be chosen freely.",
     .example = "sub(arbcomplex(1) = t, solve(x + y = 1, {x, y}));",
     .run = run_arbcomplex},
    {.name = "root_of",
     .parameters = {REQUIRED("p", POLY), REQUIRED("x", VARIABLE), REQUIRED("tag", SCALAR)},
     .gives_way = true,
     .summary =
         "In a result of solve, any complex root of p in x; the same tag means the same root.",
     .example = "solve(x^5 - x - 1, x);",
     .run = run_root_of},
    {0},
};
