/* Real and imaginary parts. A variable is real if the context's variables are, or if it has been
 * declared so. Any other term z is repart(z) + i*impart(z). */
#include "core/session/algebra/calculus.h"
#include "core/session/algebra/commands.h"
#include "core/session/display.h"
#include "core/session/evaluator/arithmetic.h"

static complex_parts of_real(session *s, const poly *p)
{
    return (complex_parts){fraction_poly(s->env, p), fraction_poly(s->env, poly_si(s->env, 0))};
}

static fraction add(session *s, fraction a, fraction b)
{
    return scalar_subtract(s, a, scalar_negate(s, b));
}

static complex_parts multiply(session *s, complex_parts a, complex_parts b)
{
    return (complex_parts){
        scalar_subtract(s, scalar_multiply(s, a.real, b.real),
                        scalar_multiply(s, a.imaginary, b.imaginary)),
        add(s, scalar_multiply(s, a.real, b.imaginary), scalar_multiply(s, a.imaginary, b.real))};
}

static bool is_real(session *s, const poly *p)
{
    return poly_is_zero(calculus_complex_parts(s, fraction_poly(s->env, p)).imaginary.numerator);
}

static bool is_real_term(session *s, const term *t)
{
    elim_env *env = s->env;
    const value *reals = s->names.declared.reals;
    if (t->function == FUNCTION_ABS || calculus_is(s, t, "repart") || calculus_is(s, t, "impart") ||
        (!t->arity && words_contain("e pi", t->name)) ||
        (reals && (value_list_has(env, reals, value_term(env, t)) ||
                   value_list_has(env, reals, value_term(env, t->head)))))
        return true;
    if (t->function == FUNCTION_SQRT || calculus_is(s, t, "log"))
        return poly_is_constant(t->arguments[0]) && poly_leading_sign(t->arguments[0]) > 0;
    if (t->arity && words_contain("asin acos arbcomplex root_of", t->name))
        return false;
    bool real = t->function || calculus_is_elementary(s, t) ||
                (s->settings.context && s->settings.context->carrier != CARRIER_OTHER);
    for (size_t i = 0; real && !t->bound && i < t->arity; i++)
        real = is_real(s, t->arguments[i]);
    return real;
}

static complex_parts parts_of_term(session *s, const term *t)
{
    elim_env *env = s->env;
    fraction z = fraction_poly(env, poly_term(env, t));
    if (t == s->imaginary_unit || env_should_stop(env))
        return (complex_parts){fraction_poly(env, poly_si(env, 0)),
                               fraction_poly(env, poly_si(env, 1))};
    if (t->function == FUNCTION_QUOTIENT)
        return calculus_complex_parts(s, (fraction){t->arguments[0], t->arguments[1]});
    if (calculus_is(s, t, "exp")) {
        complex_parts u = calculus_complex_parts(s, calculus_argument(s, t->arguments[0]));
        fraction modulus = calculus_elementary(s, "exp", u.real);
        return (complex_parts){
            scalar_multiply(s, modulus, calculus_elementary(s, "cos", u.imaginary)),
            scalar_multiply(s, modulus, calculus_elementary(s, "sin", u.imaginary))};
    }
    if (!s->names.is_reading_pattern && is_real_term(s, t))
        return of_real(s, z.numerator);
    return (complex_parts){calculus_term(s, "repart", &z, 1), calculus_term(s, "impart", &z, 1)};
}

static complex_parts complex_power(session *s, complex_parts z, size_t exponent)
{
    complex_parts result = of_real(s, poly_si(s->env, 1));
    for (; exponent && !env_should_stop(s->env); exponent /= 2) {
        result = exponent & 1 ? multiply(s, result, z) : result;
        z = exponent > 1 ? multiply(s, z, z) : z;
    }
    return result;
}

static complex_parts parts_of_poly(session *s, const poly *p)
{
    scalar_sum real = {0}, imaginary = {0};
    for (const summand *t = p->summands; t < p->summands + p->count && !env_should_stop(s->env);
         t++) {
        complex_parts product = of_real(s, poly_integer(s->env, &t->coefficient));
        for (const power *z = t->monomial->powers; z < t->monomial->powers + t->monomial->count;
             z++)
            product =
                multiply(s, product, complex_power(s, parts_of_term(s, z->base), z->exponent));
        scalar_sum_add(&real, product.real);
        scalar_sum_add(&imaginary, product.imaginary);
    }
    return (complex_parts){scalar_sum_finish(s, &real), scalar_sum_finish(s, &imaginary)};
}

/* n/d = n conj(d)/|d|^2 */
complex_parts calculus_complex_parts(session *s, fraction f)
{
    complex_parts n = parts_of_poly(s, f.numerator), d = parts_of_poly(s, f.denominator);
    if (!poly_is_zero(d.imaginary.numerator)) {
        complex_parts conjugate = {d.real, scalar_negate(s, d.imaginary)};
        n = multiply(s, n, conjugate);
        d = multiply(s, d, conjugate);
    }
    return (complex_parts){scalar_divide(s, n.real, d.real), scalar_divide(s, n.imaginary, d.real)};
}

/* real_weight * repart + imaginary_weight * impart, of each scalar in v. */
static const value *combine_parts(session *s, const value *v, slong real_weight,
                                  const poly *imaginary_weight)
{
    elim_env *env = s->env;
    if (v->kind == VALUE_SCALAR) {
        complex_parts z = calculus_complex_parts(s, v->scalar);
        return value_fraction(
            env, add(s, scalar_multiply(s, z.real, fraction_poly(env, poly_si(env, real_weight))),
                     scalar_multiply(s, z.imaginary, fraction_poly(env, imaginary_weight))));
    }
    if (v->kind != VALUE_LIST && v->kind != VALUE_MATRIX)
        return env_fail(env, "expected a term, a matrix or a list, not %s", display_briefly(s, v));
    value_list items = {0};
    for (size_t i = 0; i < v->count && !env_should_stop(env); i++)
        vector_push(&items, combine_parts(s, v->items[i], real_weight, imaginary_weight));
    const value *result = env_failed(env) ? NULL : value_with_items(env, v, items.items);
    vector_clear(&items);
    return result;
}

static const value *run_repart(const invocation *call)
{
    return combine_parts(call->session, call->arguments[0], 1, poly_si(call->env, 0));
}

static const value *run_impart(const invocation *call)
{
    return combine_parts(call->session, call->arguments[0], 0, poly_si(call->env, 1));
}

static const value *run_conj(const invocation *call)
{
    return combine_parts(
        call->session, call->arguments[0], 1,
        poly_negate(call->env, poly_term(call->env, call->session->imaginary_unit)));
}

static const value *declare_real(const invocation *call, bool real)
{
    const value **reals = &call->session->names.declared.reals, *given = call->arguments[0];
    value_list names = {0};
    for (size_t i = 0; *reals && i < (*reals)->count; i++)
        if (!value_list_has(call->env, given, (*reals)->items[i]))
            vector_push(&names, (*reals)->items[i]);
    for (size_t i = 0; i < given->count; i++) {
        if (!value_as_term(given->items[i]))
            env_fail(call->env, "expected a name, not %s",
                     display_briefly(call->session, given->items[i]));
        if (real)
            vector_push(&names, given->items[i]);
    }
    *reals = names.count ? value_list_finish(call->env, &names) : NULL;
    return value_none(call->env);
}

static const value *run_realvalued(const invocation *call)
{
    return declare_real(call, true);
}

static const value *run_notrealvalued(const invocation *call)
{
    return declare_real(call, false);
}

#define WHICH_ARE_REAL                                                                             \
    "Variables are real in a context of real numbers or integers, or after realvalued."

const command complex_part_commands[] = {
    {.name = "repart",
     .parameters = {REQUIRED("z", ANY)},
     .gives_way = true,
     .summary = "The real part.",
     .details = WHICH_ARE_REAL,
     .example = "rlset reals$ repart((a + i*b)^2);",
     .run = run_repart},
    {.name = "impart",
     .parameters = {REQUIRED("z", ANY)},
     .gives_way = true,
     .summary = "The imaginary part.",
     .details = WHICH_ARE_REAL,
     .example = "impart(1/(1 + i));",
     .run = run_impart},
    {.name = "conj",
     .parameters = {REQUIRED("z", ANY)},
     .gives_way = true,
     .summary = "The complex conjugate.",
     .details = WHICH_ARE_REAL,
     .example = "conj(1 + 2i);",
     .run = run_conj},
    {.name = "realvalued",
     .parameters = {REQUIRED("names", REST)},
     .is_statement = true,
     .summary = "Declares variables or operators as real, for repart, impart and conj.",
     .example = "realvalued a, b; conj(a + i*b);",
     .run = run_realvalued},
    {.name = "notrealvalued",
     .parameters = {REQUIRED("names", REST)},
     .is_statement = true,
     .summary = "Takes back what realvalued has declared.",
     .example = "realvalued a; notrealvalued a; repart a;",
     .run = run_notrealvalued},
    {0},
};
