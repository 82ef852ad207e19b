/* The elementary functions. Their normal forms go only as far as derivatives need: exp turns sums
 * into products, an odd or even function gives up the sign of its argument, and a few values are
 * known. No relation among different terms is, not even sin(x)^2 + cos(x)^2 = 1. */
#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/session/algebra/calculus.h"
#include "core/session/algebra/commands.h"
#include "core/session/algebra/pattern.h"
#include "core/session/evaluator/arithmetic.h"

#include <string.h>

typedef enum parity {
    PARITY_NONE,
    PARITY_EVEN,
    PARITY_ODD,
} parity;

typedef struct elementary {
    const char *name;
    parity parity;
    /* The derivative is sign * g^power. With `partner`, g is partner(u), and else
     * 1 + square_sign * u^2; power counts in halves. */
    int sign, power;
    const char *partner;
    int square_sign;
} elementary;

static const elementary functions[] = {
    {"exp", PARITY_NONE, 1, 2, "exp", 0},   {"log", PARITY_NONE, 1, -2, "", 0},
    {"sin", PARITY_ODD, 1, 2, "cos", 0},    {"cos", PARITY_EVEN, -1, 2, "sin", 0},
    {"tan", PARITY_ODD, 1, -4, "cos", 0},   {"sinh", PARITY_ODD, 1, 2, "cosh", 0},
    {"cosh", PARITY_EVEN, 1, 2, "sinh", 0}, {"tanh", PARITY_ODD, 1, -4, "cosh", 0},
    {"asin", PARITY_ODD, 1, -1, NULL, -1},  {"acos", PARITY_NONE, -1, -1, NULL, -1},
    {"atan", PARITY_ODD, 1, -2, NULL, 1},
};

static const elementary *find(const char *name)
{
    for (const elementary *f = functions; f < functions + ARRAY_LENGTH(functions); f++)
        if (strcmp(f->name, name) == 0)
            return f;
    return NULL;
}

bool calculus_is(const session *s, const term *t, const char *name)
{
    if (!t || !t->arity || strcmp(t->name, name) != 0 || session_notation(s)->free_terms)
        return false;
    const binding *b = names_find(s, t->head);
    return !b || !(b->is_operator || b->is_announced || b->bounds);
}

bool calculus_is_elementary(const session *s, const term *t)
{
    return t->arity == 1 && find(t->name) && calculus_is(s, t, t->name);
}

static bool holds_variable(session *s, const term *t)
{
    map terms = {0};
    bool holds = false;
    poly_gather_all(&terms, poly_term(s->env, t));
    for (size_t i = 0; i < terms.count; i++) {
        const term *inner = terms.entries[i].key;
        holds |= !inner->function && !inner->bound && !inner->occurs.loose &&
                 !calculus_is_elementary(s, inner);
    }
    map_clear(&terms);
    return holds;
}

/* The first elementary term of f that is a constant or, with `any`, that is there; or NULL. */
static const term *find_elementary(session *s, const formula *f, bool any)
{
    map terms = {0};
    const term *found = NULL;
    if (f->occurs.application)
        formula_gather_all(&terms, f);
    for (size_t i = 0; !found && i < terms.count && !env_should_stop(s->env); i++) {
        const term *t = terms.entries[i].key;
        if (calculus_is_elementary(s, t) && (any || !holds_variable(s, t)))
            found = t;
    }
    map_clear(&terms);
    return found;
}

bool calculus_admits(session *s, const formula *f)
{
    const context_declaration *context = s->settings.context;
    bool is_real = !context || context->carrier == CARRIER_LINE;
    const term *t = find_elementary(s, f, !is_real);
    if (t)
        env_fail(s->env,
                 is_real ? "the value of %s is not known exactly; put a variable in its place with "
                           "sub, and give that bounds"
                         : "%s can be a parameter only over the reals",
                 term_text(s->env, t));
    return !env_failed(s->env);
}

bool calculus_trusts_model(session *s, const formula *f)
{
    const term *t = find_elementary(s, f, true);
    return !t || env_fail(s->env, "this cannot be decided without knowing more about %s",
                          term_text(s->env, t));
}

static fraction integer(session *s, slong n)
{
    return fraction_poly(s->env, poly_si(s->env, n));
}

fraction calculus_argument(session *s, const poly *argument)
{
    const term *t = poly_as_term(argument);
    if (!t || t->function != FUNCTION_QUOTIENT || poly_is_zero(t->arguments[1]))
        return fraction_poly(s->env, argument);
    return fraction_make(s->env, t->arguments[0], t->arguments[1]);
}

fraction calculus_term(session *s, const char *name, const fraction *arguments, size_t count)
{
    fraction f = scalar_apply(s, term_name(s->env, name), FUNCTION_NONE, arguments, count);
    const term *t = poly_as_term(f.numerator);
    const value *assigned = t && !s->names.is_reading_pattern ? names_read(s, t) : NULL;
    return assigned && assigned->kind == VALUE_SCALAR ? assigned->scalar : f;
}

/* Under a quantifier, or with a value, e and pi are names like any other. */
static const term *constant(const session *s, const char *name)
{
    const term *t = term_name(s->env, name);
    return s->now.in_quantifier || names_stored(s, t) ? NULL : t;
}

bool calculus_is_euler(const session *s, fraction u)
{
    const term *t = poly_as_term(u.numerator);
    return t && !t->arity && t == constant(s, "e") && poly_is_si(u.denominator, 1);
}

/* In a formula e would be a variable, so no value is written with it there. */
static const term *euler_in_values(const session *s)
{
    return s->now.in_atom || s->now.in_logic ? NULL : constant(s, "e");
}

/* exp(u) for a u that is not split: an integer times a monomial, or a quotient. */
static fraction exp_of_part(session *s, fraction u)
{
    elim_env *env = s->env;
    fraction times = integer(s, poly_leading_sign(u.numerator));
    if (poly_is_si(u.denominator, 1))
        times.numerator = poly_integer(env, &u.numerator->summands[0].coefficient);
    u = scalar_divide(s, u, times);
    const term *t = poly_is_si(u.denominator, 1) ? poly_as_term(u.numerator) : NULL;
    fraction base;
    if (calculus_is(s, t, "log"))
        base = calculus_argument(s, t->arguments[0]);
    else if (poly_is_si(u.numerator, 1) && poly_is_si(u.denominator, 1) && euler_in_values(s))
        base = fraction_poly(env, poly_term(env, euler_in_values(s)));
    else
        base = calculus_term(s, "exp", &u, 1);
    return scalar_power(s, base, times);
}

static fraction exponential(session *s, fraction u)
{
    elim_env *env = s->env;
    if (!poly_is_constant(u.denominator))
        return exp_of_part(s, u);
    if (!fmpz_is_zero(poly_constant_term(u.numerator)) && !euler_in_values(s))
        return calculus_term(s, "exp", &u, 1);
    fraction product = integer(s, 1);
    for (size_t i = 0; i < u.numerator->count && !env_should_stop(env); i++) {
        const summand *t = &u.numerator->summands[i];
        fraction part =
            fraction_make(env, poly_summand(env, &t->coefficient, t->monomial), u.denominator);
        product = scalar_multiply(s, product, exp_of_part(s, part));
    }
    return product;
}

/* Adds sign * log(p) to the sum if p is a product of exponentials, 1 included. */
static bool add_exponents(session *s, const poly *p, slong sign, fraction *sum)
{
    if (p->count != 1 || !fmpz_is_one(&p->summands[0].coefficient))
        return false;
    const monomial *m = p->summands[0].monomial;
    for (const power *factor = m->powers; factor < m->powers + m->count; factor++) {
        fraction exponent = integer(s, 1);
        if (calculus_is(s, factor->base, "exp"))
            exponent = calculus_argument(s, factor->base->arguments[0]);
        else if (factor->base != constant(s, "e"))
            return false;
        if (poly_mentions(exponent.numerator, s->imaginary_unit))
            return false;
        *sum = scalar_subtract(
            s, *sum, scalar_multiply(s, exponent, integer(s, -sign * (slong)factor->exponent)));
    }
    return true;
}

static fraction logarithm(session *s, fraction u)
{
    fraction sum = integer(s, 0);
    if (poly_is_zero(u.numerator))
        env_fail(s->env, "log(0) is undefined");
    bool is_known =
        add_exponents(s, u.numerator, 1, &sum) && add_exponents(s, u.denominator, -1, &sum);
    return is_known ? sum : calculus_term(s, "log", &u, 1);
}

/* u/(pi/2) modulo 4, or -1 if that is no integer. */
static int right_angles(session *s, fraction u)
{
    const term *pi = constant(s, "pi");
    if (!pi || u.numerator->count != 1 || !poly_is_constant(u.denominator))
        return -1;
    fraction turns = fraction_make(s->env, poly_scale_si(s->env, u.numerator, 2),
                                   poly_multiply(s->env, u.denominator, poly_term(s->env, pi)));
    bool is_integer = poly_is_constant(turns.numerator) && poly_is_si(turns.denominator, 1);
    return is_integer ? (int)fmpz_fdiv_ui(poly_constant_term(turns.numerator), 4) : -1;
}

fraction calculus_elementary(session *s, const char *name, fraction u)
{
    static const slong sines[] = {0, 1, 0, -1, 0};
    const elementary *f = find(name);
    if (s->names.is_reading_pattern && pattern_has_variables(u.numerator))
        return calculus_term(s, name, &u, 1);
    if (strcmp(name, "exp") == 0)
        return exponential(s, u);
    if (strcmp(name, "log") == 0)
        return logarithm(s, u);
    if (f->parity && poly_is_zero(u.numerator))
        return integer(s, f->parity == PARITY_EVEN);
    if (words_contain("sin cos", name) && right_angles(s, u) >= 0)
        return integer(s, sines[right_angles(s, u) + (f->parity == PARITY_EVEN)]);
    bool is_mirrored = f->parity && poly_leading_sign(u.numerator) < 0;
    u = is_mirrored ? scalar_negate(s, u) : u;
    fraction applied = calculus_term(s, name, &u, 1);
    return is_mirrored && f->parity == PARITY_ODD ? scalar_negate(s, applied) : applied;
}

fraction calculus_outer_derivative(session *s, const term *t)
{
    const elementary *f = find(t->name);
    fraction g = calculus_argument(s, t->arguments[0]);
    if (!f->partner)
        g = scalar_subtract(
            s, integer(s, 1),
            scalar_multiply(s, integer(s, -f->square_sign), scalar_multiply(s, g, g)));
    else if (f->partner[0])
        g = calculus_elementary(s, f->partner, g);
    fraction exponent = fraction_make(s->env, poly_si(s->env, f->power), poly_si(s->env, 2));
    return scalar_multiply(s, integer(s, f->sign), scalar_power(s, g, exponent));
}

fraction calculus_rebuild(session *s, const term *t, const fraction *arguments)
{
    fraction u = arguments[0];
    if (t->bound)
        return scalar_rebind(s, t, arguments);
    if (calculus_is(s, t, "df") && t->arity > 1)
        return calculus_rebuild_derivative(s, t, arguments);
    if (poly_is_si(u.denominator, 1))
        u = calculus_argument(s, u.numerator);
    if (calculus_is_elementary(s, t))
        return calculus_elementary(s, t->name, u);
    if (calculus_is(s, t, "repart"))
        return calculus_complex_parts(s, u).real;
    if (calculus_is(s, t, "impart"))
        return calculus_complex_parts(s, u).imaginary;
    return scalar_apply(s, t->head, session_notation(s)->free_terms ? FUNCTION_NONE : t->function,
                        arguments, t->arity);
}

static const value *run_elementary(const invocation *call)
{
    const char *name = call->syntax->name->name;
    return value_fraction(call->env, calculus_elementary(call->session, find(name) ? name : "log",
                                                         call->arguments[0]->scalar));
}

#define ELEMENTARY(function, what)                                                                 \
    .name = (function), .parameters = {REQUIRED("u", SCALAR)}, .role = ROLE_FUNCTION,              \
    .gives_way = true, .summary = what "; in a formula it is a parameter.", .run = run_elementary

const command elementary_commands[] = {
    {ELEMENTARY("exp", "The exponential function, also written e^u"),
     .example = "df(exp(x^2), x);"},
    {ELEMENTARY("log", "The natural logarithm"), .aliases = "ln", .example = "df(x*log(x), x);"},
    {ELEMENTARY("sin", "The sine"), .example = "df(sin(2x), x);"},
    {ELEMENTARY("cos", "The cosine"), .example = "df(cos(2x), x);"},
    {ELEMENTARY("tan", "The tangent"), .example = "df(tan(x), x);"},
    {ELEMENTARY("sinh", "The hyperbolic sine"), .example = "df(sinh(x), x);"},
    {ELEMENTARY("cosh", "The hyperbolic cosine"), .example = "df(cosh(x), x);"},
    {ELEMENTARY("tanh", "The hyperbolic tangent"), .example = "df(tanh(x), x);"},
    {ELEMENTARY("asin", "The inverse of the sine"), .example = "df(asin(x), x);"},
    {ELEMENTARY("acos", "The inverse of the cosine"), .example = "df(acos(x), x);"},
    {ELEMENTARY("atan", "The inverse of the tangent"), .example = "df(atan(x), x);"},
    {0},
};
