/* Derivatives. That of an unknown function is the term df(f, x, 2, y), with sorted variables. As
 * in REDUCE it is total: df(h(2x), x) is 2 h'(2x). */
#include "core/algebra/poly_text.h"
#include "core/session/algebra/calculus.h"
#include "core/session/algebra/commands.h"
#include "core/session/algebra/pattern.h"
#include "core/session/algebra/rules.h"
#include "core/session/display.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"

const switch_declaration expanddf_switch = {
    "expanddf", NULL, false,
    "df applies the chain rule to unknown functions: df(h(p), t) is df(h(p), p)*df(p, t)."};

static fraction integer(session *s, slong n)
{
    return fraction_poly(s->env, poly_si(s->env, n));
}

static fraction of_term(session *s, const term *t)
{
    return fraction_poly(s->env, poly_term(s->env, t));
}

/* Adds what the term, or its operator, is declared to depend on. */
static void add_declared(const session *s, const term *t, map *terms)
{
    const value *pairs = s->names.declared.dependencies;
    for (size_t i = 0; pairs && i < pairs->count; i++) {
        const term *dependent = value_as_term(pairs->items[i]->items[0]);
        if (dependent == t || dependent == t->head)
            poly_gather_all(terms, pairs->items[i]->items[1]->scalar.numerator);
    }
}

bool calculus_depends(session *s, const poly *p, const term *x)
{
    if (!s->names.declared.dependencies && !s->names.is_reading_pattern)
        return poly_mentions(p, x);
    map terms = {0};
    bool depends = false;
    poly_gather_all(&terms, p);
    for (size_t i = 0; !depends && i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        depends = t == x || pattern_is_variable(t);
        add_declared(s, t, &terms);
    }
    map_clear(&terms);
    return depends;
}

/* A derivative as a function and the variables with their orders. */
typedef struct derived {
    const term *function;
    VECTOR(power) orders;
} derived;

static derived take_apart(const session *s, const term *t)
{
    derived d = {.function = t};
    if (!calculus_is(s, t, "df") || !poly_as_term(t->arguments[0]))
        return d;
    d.function = poly_as_term(t->arguments[0]);
    for (size_t i = 1; i < t->arity; i++) {
        const term *x = poly_as_term(t->arguments[i]);
        if (x)
            vector_push(&d.orders, (power){x, 1});
        else if (d.orders.count)
            vector_last(&d.orders).exponent = fmpz_get_ui(poly_constant_term(t->arguments[i]));
    }
    return d;
}

static int compare_orders(const void *a, const void *b, void *context)
{
    (void)context;
    return term_compare(((const power *)a)->base, ((const power *)b)->base);
}

/* df(t, x) as a term. */
static fraction formal_derivative(session *s, const term *t, const term *x)
{
    derived d = take_apart(s, t);
    size_t k = 0;
    while (k < d.orders.count && d.orders.items[k].base != x)
        k++;
    if (k == d.orders.count)
        vector_push(&d.orders, (power){x, 0});
    d.orders.items[k].exponent++;
    vector_sort(&d.orders, compare_orders, NULL);
    VECTOR(fraction) arguments = {0};
    vector_push(&arguments, of_term(s, d.function));
    for (size_t i = 0; i < d.orders.count; i++) {
        vector_push(&arguments, of_term(s, d.orders.items[i].base));
        if (d.orders.items[i].exponent > 1)
            vector_push(&arguments, integer(s, (slong)d.orders.items[i].exponent));
    }
    fraction result = calculus_term(s, "df", arguments.items, arguments.count);
    vector_clear(&arguments);
    vector_clear(&d.orders);
    return result;
}

static fraction poly_total_derivative(session *s, const poly *p, const term *x);

/* The chain rule with partial derivatives that rules such as df(h(~u), ~u) => g(u) supply. */
static bool chain_by_rules(session *s, const term *t, const term *x, fraction *result)
{
    elim_env *env = s->env;
    map taken = {0};
    poly_gather_all(&taken, poly_term(env, t));
    const term *position = term_name_apart(env, "'", 0, &taken);
    map_clear(&taken);
    const poly **arguments = memory_copy(t->arguments, t->arity, sizeof *arguments);
    scalar_sum sum = {0};
    bool is_known = true, depends = false;
    for (size_t i = 0; is_known && i < t->arity; i++) {
        if (!calculus_depends(s, t->arguments[i], x))
            continue;
        depends = true;
        arguments[i] = poly_term(env, position);
        const value *formal = value_fraction(
            env, formal_derivative(s, term_apply(env, t->head, arguments, t->arity), position));
        arguments[i] = t->arguments[i];
        const value *partial = rules_apply(s, formal);
        map images = {0};
        map_put(&images, position, value_fraction(env, calculus_argument(s, t->arguments[i])));
        partial = partial && partial != formal ? substitute_value(s, partial, &images) : NULL;
        map_clear(&images);
        fraction f;
        is_known = scalar_from_value(s, partial, &f);
        if (is_known)
            scalar_sum_add(&sum,
                           scalar_multiply(s, f, poly_total_derivative(s, t->arguments[i], x)));
    }
    free(arguments);
    *result = scalar_sum_finish(s, &sum);
    return is_known && depends;
}

/* The terms of which an unknown function is a function: those in its arguments, and those that it
 * is declared to depend on. */
static term_list coordinates_of(const session *s, const term *function)
{
    map terms = {0};
    term_list coordinates = {0};
    for (size_t i = 0; i < function->arity; i++)
        poly_gather_terms(&terms, function->arguments[i]);
    add_declared(s, function, &terms);
    term_list_add_keys(&coordinates, &terms);
    map_clear(&terms);
    return coordinates;
}

static bool is_derived_only_by(const derived *d, const term_list *variables)
{
    for (size_t i = 0; i < d->orders.count; i++)
        if (!term_list_has(variables, d->orders.items[i].base))
            return false;
    return true;
}

/* Only then is a total derivative by one of them a partial one. */
static bool are_independent(session *s, const term_list *coordinates)
{
    for (size_t i = 0; i < coordinates->count; i++)
        for (size_t j = 0; j < coordinates->count; j++)
            if (i != j && calculus_depends(s, poly_term(s->env, coordinates->items[i]),
                                           coordinates->items[j]))
                return false;
    return true;
}

/* For h(u), any z with a constant du/dz gives h'(u) = df(h(u), z)/(du/dz). */
static bool chain_through_argument(session *s, const term *t, const derived *d,
                                   const term_list *coordinates, const term *x, fraction *result)
{
    map declared = {0};
    add_declared(s, d->function, &declared);
    bool is_univariate = d->function->arity == 1 && !declared.count;
    map_clear(&declared);
    for (size_t i = 0; is_univariate && i < coordinates->count; i++) {
        const term *z = coordinates->items[i];
        const poly *u = d->function->arguments[0];
        fraction slope = poly_total_derivative(s, u, z);
        if (poly_is_zero(slope.numerator) || !poly_is_constant(slope.numerator) ||
            !poly_is_constant(slope.denominator) || !is_derived_only_by(d, TERM_LIST_OF(z)))
            continue;
        *result = scalar_multiply(s, formal_derivative(s, t, z),
                                  scalar_divide(s, poly_total_derivative(s, u, x), slope));
        return true;
    }
    return false;
}

static bool chain_through_coordinates(session *s, const term *t, const derived *d, const term *x,
                                      fraction *result)
{
    term_list coordinates = coordinates_of(s, d->function);
    bool is_expanded = chain_through_argument(s, t, d, &coordinates, x, result);
    if (!is_expanded && is_derived_only_by(d, &coordinates) && are_independent(s, &coordinates)) {
        scalar_sum sum = {0};
        for (size_t i = 0; i < coordinates.count; i++) {
            const term *z = coordinates.items[i];
            scalar_sum_add(&sum,
                           scalar_multiply(s, formal_derivative(s, t, z),
                                           poly_total_derivative(s, poly_term(s->env, z), x)));
        }
        *result = scalar_sum_finish(s, &sum);
        is_expanded = true;
    }
    vector_clear(&coordinates);
    return is_expanded;
}

/* A derivative of u is independent of u itself, as the calculus of variations has it. */
static fraction unknown_derivative(session *s, const term *t, const term *x)
{
    derived d = take_apart(s, t);
    fraction result = integer(s, 0);
    bool is_known = d.function == x || !calculus_depends(s, poly_term(s->env, d.function), x);
    if (!is_known && !s->names.is_reading_pattern)
        is_known =
            (s->names.declared.rules && d.function == t && chain_by_rules(s, t, x, &result)) ||
            (env_switch(s->env, &expanddf_switch) &&
             chain_through_coordinates(s, t, &d, x, &result));
    vector_clear(&d.orders);
    return is_known ? result : formal_derivative(s, t, x);
}

static fraction term_derivative(session *s, const term *t, const term *x)
{
    elim_env *env = s->env;
    if (t == x || env_should_stop(env) || !calculus_depends(s, poly_term(env, t), x))
        return integer(s, t == x);
    if (t->function == FUNCTION_QUOTIENT)
        return calculus_derivative(s, (fraction){t->arguments[0], t->arguments[1]}, x);
    fraction outer;
    if (t->function == FUNCTION_SQRT) {
        outer = scalar_divide(s, integer(s, 1), scalar_multiply(s, integer(s, 2), of_term(s, t)));
    } else if (t->function == FUNCTION_ABS) {
        outer = scalar_divide(s, of_term(s, t), calculus_argument(s, t->arguments[0]));
    } else if (calculus_is_elementary(s, t)) {
        outer = calculus_outer_derivative(s, t);
    } else if (t->function || t->bound || notation_function(session_notation(s), t)) {
        env_fail(env, "%s has no derivative in %s", term_text(env, t), term_text(env, x));
        return integer(s, 0);
    } else {
        return unknown_derivative(s, t, x);
    }
    return scalar_multiply(s, outer, poly_total_derivative(s, t->arguments[0], x));
}

static fraction poly_total_derivative(session *s, const poly *p, const term *x)
{
    map terms = {0};
    scalar_sum sum = {0};
    poly_gather_terms(&terms, p);
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        fraction inner = term_derivative(s, t, x);
        if (!poly_is_zero(inner.numerator))
            scalar_sum_add(
                &sum,
                scalar_multiply(s, fraction_poly(s->env, poly_derivative(s->env, p, t)), inner));
    }
    map_clear(&terms);
    return scalar_sum_finish(s, &sum);
}

/* (n/d)' = (n' - (n/d) d')/d */
fraction calculus_derivative(session *s, fraction f, const term *x)
{
    bool in_atom = s->now.in_atom;
    s->now.in_atom = false;
    fraction top = poly_total_derivative(s, f.numerator, x);
    if (!poly_is_si(f.denominator, 1))
        top = scalar_divide(
            s,
            scalar_subtract(s, top,
                            scalar_multiply(s, f, poly_total_derivative(s, f.denominator, x))),
            fraction_poly(s->env, f.denominator));
    s->now.in_atom = in_atom;
    return top;
}

/* Rules apply after each step, since they may know a first derivative and no higher one. */
static fraction differentiate(session *s, fraction f, const term *x, const fmpz *order)
{
    for (ulong k = 0; fmpz_cmp_ui(order, k) > 0 && !poly_is_zero(f.numerator); k++) {
        const value *v = rules_apply(s, value_fraction(s->env, calculus_derivative(s, f, x)));
        if (!v || env_should_stop(s->env))
            break;
        if (v->kind == VALUE_SCALAR)
            f = v->scalar;
        else
            scalar_from_value(s, v, &f);
    }
    return f;
}

/* Whether df(h(old), x) at the new values is df(h(new), y), where y is the image of x: each
 * argument must depend on y as it did on x. */
static bool keeps_dependence(session *s, const term *function, fraction image, const term *x,
                             const term *y)
{
    elim_env *env = s->env;
    const term *changed = poly_is_si(image.denominator, 1) ? poly_as_term(image.numerator) : NULL;
    if (!changed || changed->head != function->head || changed->arity != function->arity)
        return x == y; /* the function as a whole is replaced */
    for (size_t i = 0; i < function->arity; i++) {
        const poly *old = function->arguments[i];
        bool is_declared =
            poly_as_term(old) && poly_as_term(old) != x && calculus_depends(s, old, x);
        if (!(is_declared && x == y) &&
            calculus_depends(s,
                             poly_subtract(env, changed->arguments[i],
                                           poly_substitute(env, old, x, poly_term(env, y))),
                             y))
            return false;
        if (x != y && (is_declared || calculus_depends(s, old, y)))
            return false;
    }
    return function->arity || x == y;
}

fraction calculus_rebuild_derivative(session *s, const term *t, const fraction *arguments)
{
    elim_env *env = s->env;
    const term *function = poly_as_term(t->arguments[0]);
    fraction f = arguments[0];
    for (size_t i = 1; i < t->arity && !env_failed(env); i++) {
        const term *x = poly_as_term(t->arguments[i]);
        const term *y =
            poly_is_si(arguments[i].denominator, 1) ? poly_as_term(arguments[i].numerator) : NULL;
        bool has_order = i + 1 < t->arity && poly_is_constant(t->arguments[i + 1]);
        if (!function || !x || !y || !keeps_dependence(s, function, arguments[0], x, y))
            env_fail(env,
                     "these values cannot be put into %s; replace the derivative as a whole first",
                     term_text(env, t));
        else
            f = differentiate(s, f, y,
                              has_order ? poly_constant_term(t->arguments[++i]) : &(fmpz){1});
    }
    return f;
}

static const value *derivative_of_value(session *s, const value *v, const term *x,
                                        const fmpz *order)
{
    if (v->kind == VALUE_SCALAR)
        return value_fraction(s->env, differentiate(s, v->scalar, x, order));
    if (v->kind != VALUE_LIST && v->kind != VALUE_MATRIX && v->kind != VALUE_EQUATION)
        return env_fail(s->env, "df needs a term, a matrix, an equation or a list, not %s",
                        display_briefly(s, v));
    value_list items = {0};
    for (size_t i = 0; i < v->count && !env_should_stop(s->env); i++)
        vector_push(&items, derivative_of_value(s, v->items[i], x, order));
    const value *result = env_failed(s->env) ? NULL : value_with_items(s->env, v, items.items);
    vector_clear(&items);
    return result;
}

static const value *run_df(const invocation *call)
{
    const value *v = call->arguments[0], *steps = call->arguments[1];
    if (!steps->count)
        return env_fail(call->env, "df needs a variable: df(x^2, x)");
    for (size_t i = 0; v && i < steps->count; i++) {
        const term *x = value_as_term(steps->items[i]);
        const fmpz *order = i + 1 < steps->count ? value_as_integer(steps->items[i + 1]) : NULL;
        if (!x || (order && fmpz_sgn(order) < 0))
            return env_fail(call->env, "df needs variables, each with an optional order from 0");
        v = derivative_of_value(call->session, v, x, order ? order : &(fmpz){1});
        i += order != NULL;
    }
    return v;
}

static const value *declare_dependence(const invocation *call, bool holds)
{
    elim_env *env = call->env;
    declarations *declared = &call->session->names.declared;
    const value *dependents = call->arguments[0], *variables = call->arguments[1];
    value_list pairs = {0};
    for (size_t j = 0; j < variables->count; j++)
        if (!value_as_term(variables->items[j]))
            return env_fail(env, "a term can depend only on variables, not on %s",
                            display_briefly(call->session, variables->items[j]));
    for (size_t i = 0; declared->dependencies && i < declared->dependencies->count; i++) {
        const value *pair = declared->dependencies->items[i];
        if (!value_list_has(env, dependents, pair->items[0]) ||
            !value_list_has(env, variables, pair->items[1]))
            vector_push(&pairs, pair);
    }
    for (size_t i = 0; holds && i < dependents->count; i++)
        for (size_t j = 0; j < variables->count; j++)
            vector_push(&pairs, value_pair(env, dependents->items[i], variables->items[j]));
    declared->dependencies = pairs.count ? value_list_finish(env, &pairs) : NULL;
    return value_none(env);
}

static const value *run_depend(const invocation *call)
{
    return declare_dependence(call, true);
}

static const value *run_nodepend(const invocation *call)
{
    return declare_dependence(call, false);
}

const command derivative_commands[] = {
    {.name = "df",
     .parameters = {REQUIRED("u", ANY), REQUIRED("variables", REST)},
     .role = ROLE_FUNCTION,
     .summary = "The derivative; a variable may be followed by an order.",
     .details = "u may be a matrix, an equation or a list. The derivative of an unknown function "
                "stays as a term, df(h(x), x), which serves as a parameter in formulas. See also "
                "depend and the switch expanddf.",
     .example = "df(x^3*y, x, 2, y);",
     .run = run_df},
    {.name = "depend",
     .parameters = {REQUIRED("y", VARIABLES), REQUIRED("variables", REST)},
     .is_statement = true,
     .summary = "Declares that y is a function of the variables, for df, int and sum.",
     .details = "Quantifiers do not look at this: in a formula, y is a variable of its own.",
     .example = "depend y, x; df(x*y^2, x);",
     .run = run_depend},
    {.name = "nodepend",
     .parameters = {REQUIRED("y", VARIABLES), REQUIRED("variables", REST)},
     .is_statement = true,
     .summary = "Takes back what depend has declared.",
     .example = "depend y, x; nodepend y, x; df(y, x);",
     .run = run_nodepend},
    {0},
};
