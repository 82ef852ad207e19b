#include "core/session/algebra/system.h"

#include "core/algebra/poly_text.h"
#include "core/session/algebra/calculus.h"
#include "core/session/algebra/matrices.h"
#include "core/session/display.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"

static const value *without_quotient_terms(session *s, posed_system *system, const value *v)
{
    if (v->kind != VALUE_SCALAR)
        return v;
    map terms = {0};
    poly_gather_all(&terms, v->scalar.numerator);
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        const value *divisor = t->function == FUNCTION_QUOTIENT && !t->occurs.loose
                                   ? substitute_quotients(s, value_poly(s->env, t->arguments[1]))
                                   : NULL;
        if (divisor)
            vector_push(&system->denominators, divisor->scalar.numerator);
    }
    map_clear(&terms);
    v = substitute_quotients(s, v);
    if (v)
        vector_push(&system->denominators, v->scalar.denominator);
    return v;
}

static const value *difference_of_sides(session *s, posed_system *system, const value *equation)
{
    const value *left = without_quotient_terms(s, system, equation->items[0]);
    const value *right = left ? without_quotient_terms(s, system, equation->items[1]) : NULL;
    fraction a, b;
    if (right && right->kind == VALUE_MATRIX)
        return matrix_add(s, left, matrix_multiply(s, value_si(s->env, -1), right));
    if (right && left->kind == VALUE_MATRIX)
        return matrix_add(s, left, right); /* which only 0 can be */
    return right && scalar_from_value(s, left, &a) && scalar_from_value(s, right, &b)
               ? value_fraction(s->env, scalar_subtract(s, a, b))
               : NULL;
}

bool posed_system_add(session *s, posed_system *system, const value *v)
{
    if (v->formula && v->formula->kind == FORMULA_ATOM && v->formula->relation == RELATION_EQ)
        v = value_poly(s->env, v->formula->poly);
    v = v->kind == VALUE_EQUATION ? difference_of_sides(s, system, v)
                                  : without_quotient_terms(s, system, v);
    if (!v || env_should_stop(s->env))
        return false;
    if (v->kind == VALUE_SCALAR) {
        vector_push(&system->equations, v->scalar.numerator);
        return true;
    }
    if (v->kind != VALUE_LIST && v->kind != VALUE_MATRIX)
        return env_fail(s->env, "expected an equation, a polynomial or a list of them, not %s%s",
                        display_briefly(s, v), v->formula ? "; rlqea solves formulas" : "");
    for (size_t i = 0; i < v->count; i++)
        if (!posed_system_add(s, system, v->items[i]))
            return false;
    return true;
}

static bool add_unknowns(session *s, posed_system *system, const value *v)
{
    const term *x = value_as_term(v);
    if (x && !x->function && !term_list_has(&system->unknowns, x))
        vector_push(&system->unknowns, x);
    if ((!x || x->function) && v->kind != VALUE_LIST && v->kind != VALUE_MATRIX)
        return env_fail(s->env, "an unknown must be a variable, not %s", display_briefly(s, v));
    for (size_t i = 0; i < v->count; i++)
        if (env_should_stop(s->env) || !add_unknowns(s, system, v->items[i]))
            return false;
    return true;
}

/* Built-in functions are no variables, but what is inside them is. */
static void take_all_variables(session *s, posed_system *system, const map *outermost)
{
    map terms = {0};
    for (size_t i = 0; i < outermost->count; i++)
        map_add(&terms, outermost->entries[i].key);
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        bool is_function = t->function || t->bound || calculus_is_elementary(s, t);
        for (size_t k = 0; is_function && !t->bound && k < t->arity; k++)
            poly_gather_terms(&terms, t->arguments[k]);
        if (!is_function && (t->arity || !words_contain("e i pi", t->name)))
            vector_push(&system->unknowns, t);
    }
    term_list_sort(&system->unknowns);
    map_clear(&terms);
}

static int compare_depths(const void *left, const void *right, void *context)
{
    (void)context;
    const term *a = *(const term *const *)left, *b = *(const term *const *)right;
    return a->depth != b->depth ? (a->depth < b->depth) - (a->depth > b->depth)
                                : term_compare(a, b);
}

bool posed_system_set_unknowns(session *s, posed_system *system, const value *given,
                               const char *command_name)
{
    elim_env *env = s->env;
    map terms = {0};
    for (size_t i = 0; i < system->equations.count; i++)
        poly_gather_terms(&terms, system->equations.items[i]);
    for (size_t i = 0; i < system->denominators.count; i++)
        poly_gather_terms(&terms, system->denominators.items[i]);
    if (add_unknowns(s, system, given) && !system->unknowns.count)
        take_all_variables(s, system, &terms);
    for (size_t i = 0; i < terms.count && !env_should_stop(env); i++) {
        const term *t = terms.entries[i].key;
        if (term_list_has(&system->unknowns, t))
            continue;
        if (poly_mentions_any(poly_term(env, t), &system->unknowns))
            env_fail(env, "%s needs polynomials, but %s holds an unknown", command_name,
                     term_text(env, t));
        if (t->function == FUNCTION_SQRT)
            poly_gather_terms(&terms, t->arguments[0]);
        if (t->function == FUNCTION_SQRT || t == s->imaginary_unit)
            vector_push(&system->radicals, t);
    }
    vector_sort(&system->radicals, compare_depths, NULL);
    map_clear(&terms);
    return !env_failed(env);
}

void posed_system_clear(posed_system *system)
{
    vector_clear(&system->equations);
    vector_clear(&system->denominators);
    vector_clear(&system->unknowns);
    vector_clear(&system->radicals);
}
