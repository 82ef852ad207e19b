/* Functions and tests of numbers. Some stay in a term if their arguments are no numbers. */
#include "core/algebra/algebraic.h"
#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "core/session/commands/commands.h"
#include "core/session/display.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"

#define GREATEST_FACTORIAL 200000 /* its digits are just within the limit */
#define MOST_DECIMAL_PLACES 100

static const value *apply(const invocation *call, const char *name, term_function function,
                          const value *const *operands, size_t count)
{
    session *s = call->session;
    fraction *arguments = memory_new(count, sizeof *arguments);
    for (size_t i = 0; i < count && !env_failed(s->env); i++)
        scalar_from_value(s, operands[i], &arguments[i]);
    const value *result = NULL;
    if (!env_failed(s->env))
        result = value_fraction(
            s->env, scalar_apply(s, term_name(s->env, name), function, arguments, count));
    free(arguments);
    return result;
}

static const value *run_abs(const invocation *call)
{
    return apply(call, "abs", FUNCTION_ABS, call->arguments, 1);
}

static const value *run_sqrt(const invocation *call)
{
    return apply(call, "sqrt", FUNCTION_SQRT, call->arguments, 1);
}

static const value *run_div(const invocation *call)
{
    return apply(call, "div", FUNCTION_DIV, call->arguments, 2);
}

static const value *run_mod(const invocation *call)
{
    return apply(call, "mod", FUNCTION_MOD, call->arguments, 2);
}

static const value *run_quotient(const invocation *call)
{
    return apply(call, "quotient", FUNCTION_QUOTIENT, call->arguments, 2);
}

/* A number that is a short decimal, as the term that prints so; any other value as it is. */
static const value *as_decimal(elim_env *env, const value *v)
{
    if (!value_is_number(v) || value_as_integer(v))
        return v;
    const poly *unit = poly_si(env, 1);
    for (int places = 0; places < MOST_DECIMAL_PLACES; places++) {
        unit = poly_scale_si(env, unit, 10);
        const poly *factor = poly_exact_quotient(env, unit, v->scalar.denominator);
        if (factor) {
            const poly *parts[] = {poly_multiply(env, v->scalar.numerator, factor), unit};
            return value_term(env, term_apply(env, term_name(env, "quotient"), parts, 2));
        }
    }
    return v;
}

/* Whether the root is 0 for want of a polynomial that could bind a variable. Left as a term, it
 * would catch one that sub brings in. */
static bool is_trivial_root(session *s, const term *t, const term *x)
{
    const poly *p = t->arguments[0];
    if (t->bound || t->arity != 2 || p->occurs.partial || session_notation(s)->free_terms)
        return false;
    if (!x)
        return poly_as_term(p) && !poly_as_term(p)->arity;
    if (!poly_is_constant(t->arguments[1]) || poly_is_zero(t->arguments[1]))
        return false;
    if (!poly_is_constant(p))
        env_notice(s->env, "%s does not occur in %s, so realroot gives 0", x->name,
                   poly_text(s->env, p));
    return true;
}

/* With another number of arguments, the name is an operator. */
static const value *root_term(const invocation *call, const char *name, const term *x)
{
    session *s = call->session;
    const value *given = call->arguments[0];
    if (!given->count)
        return env_fail(s->env, "%s needs a polynomial and a number", name);
    value_list operands = {0};
    for (size_t i = 0; i < given->count; i++)
        vector_push(&operands, given->items[i]);
    const value *p = operands.items[0];
    if (given->count > 1 && p->kind == VALUE_SCALAR && poly_is_constant(p->scalar.denominator))
        operands.items[0] = value_poly(s->env, p->scalar.numerator);
    if (given->count == 2)
        operands.items[1] = as_decimal(s->env, operands.items[1]);
    const value *result = apply(call, name, FUNCTION_NONE, operands.items, operands.count);
    vector_clear(&operands);
    const term *t = value_as_term(result);
    if (x && t && !t->bound && names_stored(s, x))
        return env_fail(s->env, "%s cannot bind %s, since it stands for %s", name, x->name,
                        display_briefly(s, names_stored(s, x)));
    if (t && t->bound)
        scalar_bind_partial_terms(s, t);
    return t && t->arity && is_trivial_root(s, t, x) ? value_si(s->env, 0) : result;
}

static const value *run_root(const invocation *call)
{
    return root_term(call, "root", NULL);
}

static const value *run_realroot(const invocation *call)
{
    bool names_variable = call->arguments[0]->count > 2;
    return root_term(call, "realroot",
                     names_variable ? NULL : term_name(call->env, TERM_ROOT_VARIABLE));
}

static const value *extremum(const invocation *call, const char *name, term_function function)
{
    const value *operands = call->arguments[0];
    if (operands->count == 1 && operands->items[0]->kind == VALUE_LIST)
        operands = operands->items[0];
    if (!operands->count)
        return env_fail(call->env, "%s needs at least one value", name);
    if (operands->count == 1 && operands->items[0]->kind == VALUE_SCALAR)
        return operands->items[0];
    return apply(call, name, function, operands->items, operands->count);
}

static const value *run_min(const invocation *call)
{
    return extremum(call, "min", FUNCTION_MIN);
}

static const value *run_max(const invocation *call)
{
    return extremum(call, "max", FUNCTION_MAX);
}

static const value *run_floor(const invocation *call)
{
    return apply(call, "floor", FUNCTION_FLOOR, call->arguments, 1);
}

static const value *run_ceiling(const invocation *call)
{
    return apply(call, "ceiling", FUNCTION_CEILING, call->arguments, 1);
}

/* The floor of the absolute value, or of that plus a half, with the number's sign. */
static const value *rounded_by_size(const invocation *call, bool to_nearest)
{
    elim_env *env = call->env;
    fraction f = call->arguments[0]->scalar;
    int sign = 0;
    if (!algebraic_sign(env, &sign, f))
        return env_fail(env,
                        "only a number can be rounded so, not %s; floor and ceiling take any term",
                        display_briefly(call->session, call->arguments[0]));
    f.numerator = poly_scale_si(env, f.numerator, sign);
    if (to_nearest)
        f = (fraction){poly_add(env, poly_scale_si(env, f.numerator, 2), f.denominator),
                       poly_scale_si(env, f.denominator, 2)};
    fmpz_t n;
    fmpz_init(n);
    algebraic_floor(env, n, f);
    const value *result = value_poly(env, poly_scale_si(env, poly_integer(env, n), sign));
    fmpz_clear(n);
    return result;
}

static const value *run_fix(const invocation *call)
{
    return rounded_by_size(call, false);
}

static const value *run_round(const invocation *call)
{
    return rounded_by_size(call, true);
}

static const value *run_factorial(const invocation *call)
{
    ulong n = fmpz_get_ui(value_as_integer(call->arguments[0]));
    if (n > GREATEST_FACTORIAL)
        return env_fail(call->env, "factorial takes numbers up to %d", GREATEST_FACTORIAL);
    fmpz_t product;
    fmpz_init(product);
    fmpz_fac_ui(product, n);
    env_spend(call->env, n);
    const value *result = value_poly(call->env, poly_integer(call->env, product));
    fmpz_clear(product);
    return result;
}

static const value *run_numberp(const invocation *call)
{
    return value_truth(call->env, value_is_number(call->arguments[0]));
}

static const value *run_fixp(const invocation *call)
{
    evaluate_note_symbol(call, call->arguments[0], "rlset integers");
    return value_truth(call->env, value_as_integer(call->arguments[0]));
}

static const value *run_evenp(const invocation *call)
{
    const fmpz *n = value_as_integer(call->arguments[0]);
    evaluate_note_symbol(call, call->arguments[0], "cong(x, 0, 2)");
    return value_truth(call->env, n && fmpz_is_even(n));
}

const command number_commands[] = {
    {.name = "abs",
     .parameters = {REQUIRED("u", SCALAR)},
     .role = ROLE_TERM_FUNCTION,
     .summary = "The absolute value.",
     .example = "rlset reals$ rlqe ex(x, abs(x - 1) < a);",
     .run = run_abs},
    {.name = "sqrt",
     .parameters = {REQUIRED("u", SCALAR)},
     .role = ROLE_TERM_FUNCTION,
     .summary = "The square root; an atom is false where it is undefined.",
     .example = "sqrt(9/4);",
     .run = run_sqrt},
    {.name = "root",
     .parameters = {REQUIRED("arguments", REST)},
     .role = ROLE_TERM_FUNCTION,
     .gives_way = true,
     .summary = "root(p, a) is the real root of p, a polynomial in one variable, nearest to a.",
     .details = "Of two roots that are equally near it is the lower. The variable is bound.",
     .example = "rlset reals$ rlqe(a > root(t^2 - 2, 1));",
     .run = run_root},
    {.name = "realroot",
     .parameters = {REQUIRED("arguments", REST)},
     .role = ROLE_TERM_FUNCTION,
     .gives_way = true,
     .summary = "realroot(p, k) is the k-th real root of p in t_, or 0 if there is none.",
     .details = "A negative k counts from above. p may have parameters. realroot(p, k, x) binds x "
                "in place of t_.",
     .example = "rlset reals$ rlqe(realroot(t_^3 - a, 1) > 1);",
     .run = run_realroot},
    {.name = "min",
     .parameters = {REQUIRED("values", REST)},
     .role = ROLE_TERM_FUNCTION,
     .summary = "The least of its arguments, or of a list.",
     .example = "min(3, 1/2, 7);",
     .run = run_min},
    {.name = "max",
     .parameters = {REQUIRED("values", REST)},
     .role = ROLE_TERM_FUNCTION,
     .summary = "The greatest of its arguments, or of a list.",
     .example = "max {3, 12, 7};",
     .run = run_max},
    {.name = "div",
     .aliases = "divc",
     .parameters = {REQUIRED("a", SCALAR), REQUIRED("m", SCALAR)},
     .role = ROLE_TERM_FUNCTION,
     .summary = "The integer quotient, with a = m*div(a, m) + mod(a, m); also written a div m.",
     .example = "div(-7, 3);",
     .run = run_div},
    {.name = "mod",
     .aliases = "modc",
     .parameters = {REQUIRED("a", SCALAR), REQUIRED("m", SCALAR)},
     .role = ROLE_TERM_FUNCTION,
     .summary = "The remainder from 0 to abs(m) - 1; also written a mod m.",
     .example = "rlset integers$ rlqe all(x, mod(x, 2) < 2);",
     .run = run_mod},
    {.name = "quotient",
     .parameters = {REQUIRED("a", SCALAR), REQUIRED("b", SCALAR)},
     .role = ROLE_TERM_FUNCTION,
     .summary = "The same as a/b.",
     .example = "quotient(6, 4);",
     .run = run_quotient},
    {.name = "floor",
     .parameters = {REQUIRED("u", SCALAR)},
     .role = ROLE_TERM_FUNCTION,
     .summary = "The greatest integer that is not above u.",
     .example = "floor(-7/2);",
     .run = run_floor},
    {.name = "ceiling",
     .parameters = {REQUIRED("u", SCALAR)},
     .role = ROLE_TERM_FUNCTION,
     .summary = "The least integer that is not below u.",
     .example = "ceiling(-7/2);",
     .run = run_ceiling},
    {.name = "fix",
     .parameters = {REQUIRED("u", SCALAR)},
     .role = ROLE_FUNCTION,
     .summary = "A number rounded towards 0.",
     .example = "fix(-7/2);",
     .run = run_fix},
    {.name = "round",
     .parameters = {REQUIRED("u", SCALAR)},
     .role = ROLE_FUNCTION,
     .gives_way = true,
     .summary = "The integer nearest to a number; a half goes away from 0.",
     .example = "round(1000*sqrt(2));",
     .run = run_round},
    {.name = "factorial",
     .parameters = {REQUIRED("n", COUNT)},
     .role = ROLE_FUNCTION,
     .summary = "The product of the integers from 1 to n.",
     .example = "factorial 20;",
     .run = run_factorial},
    {.name = "numberp",
     .parameters = {REQUIRED("u", ANY)},
     .role = ROLE_FUNCTION,
     .summary = "Whether a value is a number.",
     .example = "if numberp(1/2) then yes else no;",
     .run = run_numberp},
    {.name = "fixp",
     .parameters = {REQUIRED("u", ANY)},
     .role = ROLE_FUNCTION,
     .summary = "Whether a value is an integer.",
     .example = "if fixp(1/2) then yes else no;",
     .run = run_fixp},
    {.name = "evenp",
     .parameters = {REQUIRED("u", ANY)},
     .role = ROLE_FUNCTION,
     .summary = "Whether a value is an even integer.",
     .example = "if evenp 6 then yes else no;",
     .run = run_evenp},
    {0},
};
