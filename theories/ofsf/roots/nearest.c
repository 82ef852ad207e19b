#include "theories/ofsf/roots/nearest.h"

#include "core/algebra/algebraic.h"
#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"

#include <string.h>

enum {
    WITNESS_DIGITS = 6,
    EXPLAINED_DIGITS = 3,
};

/* quotient(n, 10^digits), which prints as a decimal, for the nearest n; `near` gets its value. */
static const poly *decimal(elim_env *env, fmpq_t near, real_point *point, ulong digits)
{
    fmpz_t unit, n;
    fmpz_init(n);
    fmpz_init_set_ui(unit, 10);
    fmpz_pow_ui(unit, unit, digits);
    real_point_approximate(env, near, point, 4 * (slong)digits + 16);
    fmpq_mul_fmpz(near, near, unit);
    fmpq_mul_2exp(near, near, 1);
    fmpq_add_si(near, near, 1);
    fmpz_fdiv_q(n, fmpq_numref(near), fmpq_denref(near));
    fmpz_fdiv_q_2exp(n, n, 1);
    fmpq_set_fmpz_frac(near, n, unit);
    const poly *parts[] = {poly_integer(env, n), poly_integer(env, unit)};
    fmpz_clear(unit);
    fmpz_clear(n);
    return poly_term(env, term_apply(env, term_name(env, "quotient"), parts, 2));
}

/* Whether the decimal singles out the point's coordinate among the roots of p. */
static bool singles_out(elim_env *env, const poly *p, const term *x, const fmpq_t near,
                        ulong digits)
{
    real_space *line = real_space_new(&x, 1);
    const real_point_list *roots = real_point_roots(env, real_space_origin(line), p);
    fmpq_t distance;
    fmpq_init(distance);
    size_t close = 0;
    for (size_t i = 0; i < roots->count; i++) {
        real_point_approximate(env, distance, roots->items[i], 4 * (slong)digits + 16);
        fmpq_sub(distance, distance, near);
        fmpq_abs(distance, distance);
        for (ulong j = 0; j < digits; j++)
            fmpq_mul_si(distance, distance, 10);
        close += fmpq_cmp_ui(distance, 1) < 0;
    }
    fmpq_clear(distance);
    real_space_free(line);
    return close == 1;
}

const term *root_variable(elim_env *env)
{
    return term_bound(env, TERM_ROOT_VARIABLE);
}

fraction root_value(elim_env *env, real_point *point)
{
    const term *x = root_variable(env);
    const poly *p = real_point_minimal_polynomial(env, point, x);
    if (env_failed(env)) /* p may still be in another variable */
        return fraction_poly(env, poly_term(env, x));
    if (p->degree == 1)
        return fraction_make(env, poly_negate(env, poly_coefficient(env, p, x, 0)),
                             poly_coefficient(env, p, x, 1));
    fmpq_t near;
    fmpq_init(near);
    ulong digits = WITNESS_DIGITS;
    const poly *parts[] = {p, decimal(env, near, point, digits)};
    while ((fmpq_is_zero(near) || !singles_out(env, p, x, near, digits)) && !env_should_stop(env))
        parts[1] = decimal(env, near, point, digits *= 2);
    fmpq_clear(near);
    return fraction_poly(env, poly_term(env, term_apply(env, term_name(env, "root"), parts, 2)));
}

const char *root_text(elim_env *env, real_point *point)
{
    fmpq_t near;
    fmpq_init(near);
    text out = {0};
    if (real_point_is_rational(point)) {
        real_point_approximate(env, near, point, 0);
        text_add(&out, rational_text(env, near));
    } else {
        text_printf(&out, "%s...", poly_text(env, decimal(env, near, point, EXPLAINED_DIGITS)));
    }
    fmpq_clear(near);
    return heap_string(env, &out);
}

/* "x r c" for the rational c between two neighbouring roots. */
static const formula *fence(elim_env *env, const term *x, relation r, real_point *lower,
                            real_point *upper)
{
    real_point *between = real_point_between(env, real_point_base(lower), lower, upper);
    return formula_sign(env, r, real_point_minimal_polynomial(env, between, x));
}

/* A formula that holds just where y is the root. */
static const formula *define_root(elim_env *env, const term *root, const term *y)
{
    map variables = {0};
    poly_gather_terms(&variables, root->arguments[0]);
    const term *x = variables.count == 1 ? variables.entries[0].key : NULL;
    map_clear(&variables);
    fmpq_t a;
    fmpq_init(a);
    const formula *definition = NULL;
    if (!x || x->arity || !algebraic_read_mark(a, root->arguments[1])) {
        env_fail(env, "%s needs a polynomial in one variable and a number near one of its roots",
                 term_text(env, root));
    } else if (root->arguments[0]->degree > ALGEBRAIC_MAX_DEGREE) {
        env_fail(env, "root takes polynomials up to degree %d", ALGEBRAIC_MAX_DEGREE);
    } else {
        const poly *p = poly_substitute(env, root->arguments[0], x, poly_term(env, y));
        real_space *line = real_space_new(&y, 1);
        const real_point_list *roots = real_point_roots(env, real_space_origin(line), p);
        if (roots->count) {
            size_t i = algebraic_nearest(env, roots, p, y, a);
            real_point *const *own = &roots->items[i];
            definition =
                formula_sign(env, RELATION_EQ, real_point_minimal_polynomial(env, *own, y));
            if (i > 0)
                definition =
                    formula_and(env, definition, fence(env, y, RELATION_GT, own[-1], *own));
            if (i + 1 < roots->count)
                definition = formula_and(env, definition, fence(env, y, RELATION_LT, *own, own[1]));
        } else {
            env_fail(env, "%s has no real root", poly_text(env, root->arguments[0]));
        }
        real_space_free(line);
    }
    fmpq_clear(a);
    return definition;
}

static const formula *replace_roots(elim_env *env, const formula *atom, void *images)
{
    return formula_atom(env, atom->relation, poly_substitute_all(env, atom->poly, images));
}

const formula *roots_resolve(elim_env *env, const formula *f)
{
    if (!f || !f->occurs.application)
        return f;
    map terms = {0}, images = {0};
    term_list variables = {0};
    const formula *definitions = formula_truth(env, true);
    formula_gather_all(&terms, f);
    for (size_t i = 0; i < terms.count && definitions; i++) {
        const term *t = terms.entries[i].key;
        if (t->arity != 2 || strcmp(t->name, "root") != 0)
            continue;
        const term *y = term_scratch(env);
        vector_push(&variables, y);
        map_put(&images, t, poly_term(env, y));
        definitions = formula_and(env, definitions, define_root(env, t, y));
    }
    if (variables.count)
        f = formula_quantify(
            env, FORMULA_EX, &variables,
            formula_and(env, definitions, formula_map_atoms(env, f, replace_roots, &images)));
    vector_clear(&variables);
    map_clear(&images);
    map_clear(&terms);
    return env_failed(env) ? NULL : f;
}
