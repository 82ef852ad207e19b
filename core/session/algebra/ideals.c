/* REDUCE's commands for Gröbner bases: torder, groebner and preduce. */
#include "core/algebra/groebner.h"
#include "core/algebra/poly_text.h"
#include "core/session/algebra/commands.h"
#include "core/session/algebra/system.h"
#include "core/session/evaluator/arithmetic.h"

#include <string.h>

static const char *const order_names[] = {[MONOMIALS_REVGRADLEX] = "revgradlex",
                                          [MONOMIALS_GRADLEX] = "gradlex",
                                          [MONOMIALS_LEX] = "lex"};

/* The number of orders if v names none. */
static size_t find_order(const value *v)
{
    const term *t = value_as_term(v);
    size_t k = 0;
    while (k < ARRAY_LENGTH(order_names) && !(t && strcmp(t->name, order_names[k]) == 0))
        k++;
    return k;
}

static const value *current_order(session *s)
{
    const value *set = s->names.declared.term_order;
    return set ? set : value_pair(s->env, value_items(s->env, NULL, 0), value_name(s->env, "lex"));
}

static const value *run_torder(const invocation *call)
{
    session *s = call->session;
    const value *given = call->arguments[0], *previous = current_order(s);
    if (given->count == 1 && given->items[0]->count == 2 &&
        given->items[0]->items[0]->kind == VALUE_LIST)
        given = given->items[0];
    if (!given->count)
        return previous;
    const value *variables = given->count > 1 ? given->items[0] : value_items(s->env, NULL, 0);
    const value *name = given->items[given->count - 1];
    bool is_sound = given->count <= 2 && variables->kind == VALUE_LIST;
    for (size_t i = 0; is_sound && i < variables->count; i++)
        is_sound = value_as_term(variables->items[i]);
    if (!is_sound || find_order(name) == ARRAY_LENGTH(order_names))
        return env_fail(s->env, "torder takes a list of variables, and lex, gradlex or revgradlex: "
                                "torder({x, y}, lex)");
    s->names.declared.term_order = value_pair(s->env, variables, name);
    return previous;
}

/* The coefficients must be independent, since their relations would not be used. */
static bool set_variables(const invocation *call, posed_system *system, const value *given)
{
    session *s = call->session;
    const char *name = call->syntax->name->name;
    if (!posed_system_set_unknowns(s, system, given ? given : current_order(s)->items[0], name))
        return false;
    for (size_t i = 0; i < system->denominators.count; i++)
        if (poly_mentions_any(system->denominators.items[i], &system->unknowns))
            return env_fail(s->env, "%s needs polynomials, but the denominator %s holds a variable",
                            name, poly_text(s->env, system->denominators.items[i]));
    return !system->radicals.count ||
           env_fail(s->env,
                    "%s takes no algebraic coefficient such as %s; use a variable and its equation",
                    name, term_text(s->env, system->radicals.items[0]));
}

static monomial_order order_kind(session *s)
{
    return (monomial_order)find_order(current_order(s)->items[1]);
}

static const value *run_groebner(const invocation *call)
{
    session *s = call->session;
    posed_system system = {0};
    poly_list basis = {0};
    value_list members = {0};
    if (posed_system_add(s, &system, call->arguments[0]) &&
        set_variables(call, &system, call->arguments[1]))
        groebner_generic_basis(s->env, &system.equations, &system.unknowns, order_kind(s), &basis);
    while (basis.count)
        vector_push(&members, value_poly(s->env, vector_pop(&basis)));
    vector_clear(&basis);
    posed_system_clear(&system);
    return value_list_finish(s->env, &members);
}

static const value *run_preduce(const invocation *call)
{
    session *s = call->session;
    const value *p = call->arguments[0], *result = NULL;
    posed_system system = {0};
    if (posed_system_add(s, &system, call->arguments[1]) && posed_system_add(s, &system, p) &&
        set_variables(call, &system, call->arguments[2])) {
        const poly *dividend = vector_pop(&system.equations);
        fraction rest = groebner_generic_remainder(s->env, dividend, &system.equations,
                                                   &system.unknowns, order_kind(s));
        if (rest.numerator)
            result = value_fraction(
                s->env,
                scalar_divide(s, rest, fraction_poly(s->env, vector_last(&system.denominators))));
    }
    posed_system_clear(&system);
    return result;
}

const command ideal_commands[] = {
    {.name = "torder",
     .parameters = {REQUIRED("setting", REST)},
     .gives_way = true,
     .summary = "Sets the variables and the order for groebner and preduce, and returns the former "
                "setting.",
     .details =
         "The order is lex, gradlex or revgradlex, and the first variable is the greatest. "
         "Other names are parameters. With no list, all names are variables, by the alphabet.",
     .example = "torder({y, x}, lex)$ groebner {x^2 - y, x*y - 1};",
     .run = run_torder},
    {.name = "groebner",
     .parameters = {REQUIRED("l", ANY), OPTIONAL("variables", VARIABLES)},
     .gives_way = true,
     .summary = "The reduced Gröbner basis of a list of polynomials or equations, in the order of "
                "torder.",
     .details = "It holds for general values of the parameters.",
     .example = "groebner {x^2 - y, x*y - 1};",
     .run = run_groebner},
    {.name = "preduce",
     .parameters = {REQUIRED("p", SCALAR), REQUIRED("l", ANY), OPTIONAL("variables", VARIABLES)},
     .gives_way = true,
     .summary =
         "The remainder of p by a list of polynomials; for a Gröbner basis, its normal form.",
     .example = "preduce(x^6, groebner {x^2 - y, x*y - 1});",
     .run = run_preduce},
    {0},
};
