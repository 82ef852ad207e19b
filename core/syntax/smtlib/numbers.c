/* Integers, fractions and algebraic numbers as SMT-LIB text. */
#include "core/algebra/real_point.h"
#include "core/syntax/smtlib/write.h"

#include <string.h>

static void write_magnitude(text *out, const fmpz_t n, smt_sort sort)
{
    integer_write_magnitude(out, n);
    text_add(out, sort == SORT_REAL ? ".0" : "");
}

void smt_write_integer(text *out, const fmpz_t n, smt_sort sort)
{
    text_add(out, fmpz_sgn(n) < 0 ? "(- " : "");
    write_magnitude(out, n, sort);
    text_add(out, fmpz_sgn(n) < 0 ? ")" : "");
}

static void write_rational(text *out, const fmpq_t q, smt_sort sort)
{
    if (fmpz_is_one(fmpq_denref(q))) {
        smt_write_integer(out, fmpq_numref(q), sort);
        return;
    }
    text_add(out, fmpq_sgn(q) < 0 ? "(- (/ " : "(/ ");
    write_magnitude(out, fmpq_numref(q), sort);
    text_add_char(out, ' ');
    write_magnitude(out, fmpq_denref(q), sort);
    text_add(out, fmpq_sgn(q) < 0 ? "))" : ")");
}

/* The position, from 1, of the real root of p that is nearest to the given number. */
static size_t root_position(elim_env *env, const poly *p, const term *x, const fmpq_t near)
{
    real_space *line = real_space_new(&x, 1);
    const real_point_list *roots = real_point_roots(env, real_space_origin(line), p);
    size_t position = 0;
    fmpq_t distance, least;
    fmpq_init(distance);
    fmpq_init(least);
    for (size_t i = 0; i < roots->count && !env_should_stop(env); i++) {
        real_point_approximate(env, distance, roots->items[i],
                               128 + 4 * (slong)fmpz_bits(fmpq_denref(near)));
        fmpq_sub(distance, distance, near);
        fmpq_abs(distance, distance);
        if (i == 0 || fmpq_cmp(distance, least) < 0) {
            fmpq_set(least, distance);
            position = i + 1;
        }
    }
    fmpq_clear(distance);
    fmpq_clear(least);
    real_space_free(line);
    return position;
}

/* An integer, or an integer times a quotient of two. */
static bool read_approximation(fmpq_t q, const poly *p)
{
    fmpq_set_si(q, 1, 1);
    if (p->count != 1 || p->degree > 1)
        return false;
    if (p->degree == 1) {
        const term *t = p->summands[0].monomial->powers[0].base;
        if (t->function != FUNCTION_QUOTIENT || fmpz_is_zero(poly_constant_term(t->arguments[1])))
            return false;
        fmpq_set_fmpz_frac(q, poly_constant_term(t->arguments[0]),
                           poly_constant_term(t->arguments[1]));
    }
    fmpq_mul_fmpz(q, q, &p->summands[0].coefficient);
    return true;
}

static void write_root(elim_env *env, text *out, const poly *p, const fmpq_t near)
{
    const term *x = term_name(env, "x");
    p = poly_substitute(env, p, p->summands[0].monomial->powers[0].base, poly_term(env, x));
    text_add(out, "(root-obj (+");
    for (size_t i = 0; i < p->count; i++) {
        size_t degree = p->summands[i].monomial->degree;
        text_add(out, degree > 0 ? " (* " : " ");
        smt_write_integer(out, &p->summands[i].coefficient, SORT_INT);
        if (degree > 1)
            text_printf(out, " (^ x %zu))", degree);
        else if (degree == 1)
            text_add(out, " x)");
    }
    text_printf(out, ") %zu)", root_position(env, p, x, near));
}

void smt_write_number(elim_env *env, text *out, fraction number, smt_sort sort)
{
    const term *root = poly_is_si(number.denominator, 1) ? poly_as_term(number.numerator) : NULL;
    fmpq_t q;
    fmpq_init(q);
    if (fraction_as_rational(q, number))
        write_rational(out, q, sort);
    else if (root && root->arity == 2 && strcmp(root->name, "root") == 0 &&
             read_approximation(q, root->arguments[1]))
        write_root(env, out, root->arguments[0], q);
    else
        env_unsupported(env, "this irrational value cannot be written as a root");
    fmpq_clear(q);
}
