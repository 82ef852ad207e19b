/* verbatim(...) is how "save" writes a value. Nothing in it is looked up, called or checked against
 * the context, so it means the same in every session. ex({}, f) marks f as a formula where it would
 * otherwise be an equation or a term. */
#include "core/session/arithmetic.h"
#include "core/session/evaluate.h"

#include <string.h>

static const poly *read_poly(session *s, const node *n);

static const poly *read_application(session *s, const term *head, const node *n)
{
    poly_list arguments = {0};
    for (size_t i = 0; i < n->count && !env_failed(s->env); i++)
        vector_push(&arguments, read_poly(s, n->parts[i]));
    const term *t = term_apply(s->env, head, arguments.items, arguments.count);
    vector_clear(&arguments);
    return poly_term(s->env, t);
}

/* As in an atom, the sign stays outside a quotient by a variable. */
static const poly *read_quotient(session *s, const poly *numerator, const poly *denominator)
{
    slong sign = !poly_is_constant(denominator) && poly_leading_sign(numerator) < 0 ? -1 : 1;
    fraction unsigned_part = {poly_scale_si(s->env, numerator, sign), denominator};
    return poly_scale_si(s->env, scalar_as_argument(s, unsigned_part), sign);
}

static const poly *read_product(session *s, const node *n, size_t count)
{
    elim_env *env = s->env;
    fraction product = fraction_poly(env, read_poly(s, n->parts[0]));
    for (size_t i = 1; i < count && !env_failed(env); i++) {
        const node *part = n->parts[i];
        if (part->kind == NODE_DIVISOR) product.numerator = read_quotient(s, product.numerator, read_poly(s, part->parts[0])); else product = scalar_multiply(s, product, fraction_poly(env, read_poly(s, part)));
    }
    return product.numerator;
}

static const poly *read_sum(session *s, const node *n)
{
    poly_builder sum = {0};
    for (size_t i = 0; i < n->count; i++)
        poly_builder_add(&sum, read_poly(s, n->parts[i]));
    return poly_builder_finish(s->env, &sum);
}

/* Like arithmetic, it gives some polynomial after a failure. */
static const poly *read_poly(session *s, const node *n)
{
    elim_env *env = s->env;
    if (env_should_stop(env))
        return poly_si(env, 1);
    if (n->kind == NODE_NUMBER)
        return n->number;
    if (n->kind == NODE_NAME || n->kind == NODE_CALL)
        return read_application(s, n->name, n);
    if (n->kind == NODE_SUM)
        return read_sum(s, n);
    if (n->kind == NODE_PRODUCT)
        return read_product(s, n, n->count);
    if (n->kind == NODE_NEGATIVE)
        return poly_negate(env, read_poly(s, n->parts[0]));
    if (n->kind == NODE_POWER && n->parts[1]->kind == NODE_NUMBER)
        return scalar_power(s, fraction_poly(env, read_poly(s, n->parts[0])),
                            fraction_poly(env, n->parts[1]->number))
            .numerator;
    if (n->kind == NODE_CONNECTIVE && n->variant == FORMULA_NOT)
        return read_application(s, term_name(env, "not"), n);
    if (n->kind != NODE_CONNECTIVE || n->variant > FORMULA_OR) {
        env_fail(env, "verbatim takes only what 'save' writes");
        return poly_si(env, 1);
    }
    const term *head = term_name(env, n->variant == FORMULA_AND ? "and" : "or");
    const poly *sides[2] = {read_poly(s, n->parts[0])};
    for (size_t i = 1; i < n->count; i++) {
        sides[1] = read_poly(s, n->parts[i]);
        sides[0] = poly_term(env, term_apply(env, head, sides, 2));
    }
    return sides[0];
}

static const formula *read_formula(session *s, const node *n);

static const formula *read_connective(session *s, const node *n)
{
    elim_env *env = s->env;
    formula_kind kind = n->variant;
    formula_list parts = {0};
    for (size_t i = 0; i < n->count; i++)
        vector_push(&parts, read_formula(s, n->parts[i]));
    const formula *f = env_failed(env)       ? NULL
                       : kind == FORMULA_NOT ? formula_not(env, parts.items[0])
                       : kind <= FORMULA_OR
                           ? formula_connect(env, kind, parts.items, parts.count)
                           : formula_binary(env, kind, parts.items[0], parts.items[1]);
    vector_clear(&parts);
    return f;
}

static const formula *read_quantifier(session *s, const node *n)
{
    const formula *body = read_formula(s, n->parts[n->count - 1]);
    if (n->parts[0]->kind == NODE_LIST && !n->parts[0]->count)
        return body;
    const term *x = poly_as_term(read_poly(s, n->parts[0]));
    if (!x || x->function)
        return env_fail(s->env, "only a variable can be quantified");
    if (n->count == 2)
        return formula_quantifier(s->env, n->variant, x, body);
    return formula_bounded(s->env, n->variant, x, read_formula(s, n->parts[1]), body);
}

static const formula *read_formula(session *s, const node *n)
{
    elim_env *env = s->env;
    if (env_should_stop(env))
        return NULL;
    if (n->kind == NODE_CONNECTIVE)
        return read_connective(s, n);
    if (n->kind == NODE_QUANTIFIER)
        return read_quantifier(s, n);
    if (n->kind == NODE_COMPARISON && n->count == 2)
        return formula_atom(
            env, n->parts[1]->variant,
            poly_subtract(env, read_poly(s, n->parts[0]), read_poly(s, n->parts[1]->parts[0])));
    if (node_is_named(n, NODE_NAME, "true") || node_is_named(n, NODE_NAME, "false"))
        return formula_truth(env, n->name->name[0] == 't');
    if (n->count == 3 &&
        (node_is_named(n, NODE_CALL, "cong") || node_is_named(n, NODE_CALL, "ncong")))
        return formula_congruence(
            env, n->name->name[0] == 'c' ? RELATION_CONG : RELATION_NCONG,
            poly_subtract(env, read_poly(s, n->parts[0]), read_poly(s, n->parts[1])),
            read_poly(s, n->parts[2]));
    const poly *predicate = read_poly(s, n);
    return poly_as_term(predicate) ? formula_atom(env, RELATION_HOLDS, predicate)
                                   : env_fail(env, "verbatim takes only what 'save' writes");
}

static const value *read_value(session *s, const node *n);

static value_list read_items(session *s, const node *n)
{
    value_list items = {0};
    for (size_t i = 0; i < n->count; i++)
        vector_push(&items, read_value(s, n->parts[i]));
    return items;
}

static const value *read_scalar(session *s, const node *n)
{
    if (n->kind != NODE_PRODUCT || n->parts[n->count - 1]->kind != NODE_DIVISOR)
        return value_poly(s->env, read_poly(s, n));
    const poly *denominator = read_poly(s, n->parts[n->count - 1]->parts[0]);
    if (poly_is_zero(denominator))
        return env_fail(s->env, "division by zero");
    return value_fraction(s->env,
                          fraction_make(s->env, read_product(s, n, n->count - 1), denominator));
}

/* A text is "..." . {}, and a table is table . rows. */
static const value *read_value(session *s, const node *n)
{
    elim_env *env = s->env;
    if (env_should_stop(env))
        return NULL;
    if (n->kind == NODE_STRING)
        return value_string(env, n->string);
    if (n->kind == NODE_QUANTIFIER)
        return value_formula(env, read_formula(s, n));
    if (n->kind == NODE_COMPARISON && n->count == 2 && n->parts[1]->variant == RELATION_EQ)
        return value_equation(env, read_value(s, n->parts[0]),
                              read_value(s, n->parts[1]->parts[0]));
    if (n->kind == NODE_CONS && n->parts[0]->kind == NODE_STRING)
        return value_text(env, n->parts[0]->string);
    if (n->kind == NODE_CONS && n->parts[1]->kind == NODE_LIST) {
        value_list rows = read_items(s, n->parts[1]);
        return value_table_finish(env, &rows);
    }
    if (n->kind != NODE_LIST)
        return read_scalar(s, n);
    value_list items = read_items(s, n);
    return value_list_finish(env, &items);
}

const value *evaluate_verbatim(session *s, const node *call)
{
    if (call->count != 1)
        return env_fail(s->env, "verbatim takes one argument");
    bool in_atom = s->now.in_atom;
    s->now.in_atom = true; /* i^2 stays */
    const value *v = read_value(s, call->parts[0]);
    s->now.in_atom = in_atom;
    return v;
}

static void write_value(elim_env *env, text *out, const value *v)
{
    const print_style style = {0};
    if (env_should_stop(env))
        return;
    if (v->kind == VALUE_EQUATION) {
        for (size_t i = 0; i < 2; i++) {
            text_add(out, i ? ") = (" : "(");
            write_value(env, out, v->items[i]);
        }
        text_add(out, ")");
    } else if (value_is_list(v)) {
        text_add(out, v->kind == VALUE_TABLE ? "table . {" : "{");
        for (size_t i = 0; i < v->count && !env_failed(env); i++) {
            text_add(out, i ? ", " : "");
            write_value(env, out, v->items[i]);
        }
        text_add(out, "}");
    } else {
        text_add(out, v->formula ? "ex({}, " : "");
        display_value(env, out, v->string ? value_string(env, v->string) : v, &style);
        text_add(out, v->formula ? ")" : v->kind == VALUE_TEXT ? " . {}" : "");
    }
}

bool verbatim_write(elim_env *env, text *out, const value *v)
{
    size_t start = out->length;
    text_add(out, "verbatim(");
    write_value(env, out, v);
    text_add(out, ")");
    if (!env_failed(env))
        print_wrap(out, start, &(print_style){.width = 100});
    return !env_failed(env);
}
