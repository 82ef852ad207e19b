/* Reading verbatim(...); verbatim.h describes it. */
#include "core/session/storage/verbatim.h"

#include "core/session/evaluator/arithmetic.h"
#include "core/syntax/parser.h"

typedef struct reader {
    session *session;
    poly_list shared;
} reader;

/* Like arithmetic, these give some polynomial after a failure. */
static const poly *read_poly(reader *r, const node *n);

static const poly *refuse(reader *r)
{
    env_fail(r->session->env, "verbatim takes only what 'save' writes");
    return poly_si(r->session->env, 1);
}

static const poly *read_shared(reader *r, const node *n)
{
    const fmpz *k =
        n->count == 1 && n->parts[0]->number ? poly_constant_term(n->parts[0]->number) : NULL;
    return k && fmpz_cmp_ui(k, r->shared.count) < 0 ? r->shared.items[fmpz_get_ui(k)] : refuse(r);
}

static const poly *read_application(reader *r, const term *head, const node *n)
{
    poly_list arguments = {0};
    for (size_t i = 0; i < n->count && !env_failed(r->session->env); i++)
        vector_push(&arguments, read_poly(r, n->parts[i]));
    const term *t = term_apply(r->session->env, head, arguments.items, arguments.count);
    vector_clear(&arguments);
    return poly_term(r->session->env, scalar_close(r->session, t));
}

/* As in an atom, the sign stays outside a quotient by a variable. */
static const poly *read_quotient(reader *r, const poly *numerator, const poly *denominator)
{
    slong sign = !poly_is_constant(denominator) && poly_leading_sign(numerator) < 0 ? -1 : 1;
    fraction unsigned_part = {poly_scale_si(r->session->env, numerator, sign), denominator};
    return poly_scale_si(r->session->env, scalar_as_argument(r->session, unsigned_part), sign);
}

static const poly *read_product(reader *r, const node *n, size_t count)
{
    elim_env *env = r->session->env;
    fraction product = fraction_poly(env, read_poly(r, n->parts[0]));
    for (size_t i = 1; i < count && !env_failed(env); i++) {
        const node *part = n->parts[i];
        if (part->kind == NODE_DIVISOR)
            product.numerator = read_quotient(r, product.numerator, read_poly(r, part->parts[0]));
        else
            product = scalar_multiply(r->session, product, fraction_poly(env, read_poly(r, part)));
    }
    return product.numerator;
}

/* The sign of a decimal belongs inside its term. */
static const poly *read_negative(reader *r, const node *n)
{
    elim_env *env = r->session->env;
    const poly *p = read_poly(r, n);
    const term *t = poly_as_term(p);
    if (t && t->function == FUNCTION_QUOTIENT && poly_is_constant(t->arguments[1]))
        return read_quotient(r, poly_negate(env, t->arguments[0]), t->arguments[1]);
    return poly_negate(env, p);
}

static const poly *read_sum(reader *r, const node *n)
{
    poly_builder sum = {0};
    for (size_t i = 0; i < n->count; i++)
        poly_builder_add(&sum, read_poly(r, n->parts[i]));
    return poly_builder_finish(r->session->env, &sum);
}

/* Where connectives are terms, "and" and "or" take two arguments and group to the left. */
static const poly *read_connective_term(reader *r, const node *n)
{
    elim_env *env = r->session->env;
    const term *head = term_name(env, print_connective(n->variant));
    if (n->variant == FORMULA_NOT)
        return read_application(r, head, n);
    const poly *sides[2] = {read_poly(r, n->parts[0])};
    for (size_t i = 1; i < n->count; i++) {
        sides[1] = read_poly(r, n->parts[i]);
        sides[0] = poly_term(env, term_apply(env, head, sides, 2));
    }
    return sides[0];
}

static const poly *read_string(elim_env *env, const char *string)
{
    text name = {0};
    text_printf(&name, "%c%s", TERM_STRING_MARK, string);
    return poly_term(env, term_name(env, heap_string(env, &name)));
}

static const poly *read_poly(reader *r, const node *n)
{
    elim_env *env = r->session->env;
    if (env_should_stop(env))
        return poly_si(env, 1);
    switch (n->kind) {
    case NODE_NUMBER:
        return n->number;
    case NODE_STRING:
        return read_string(env, n->string);
    case NODE_LIST:
        return read_application(r, term_name(env, TERM_BRACES), n);
    case NODE_NAME:
    case NODE_CALL:
        return node_is_named(n, NODE_CALL, "verbatim") ? read_shared(r, n)
                                                       : read_application(r, n->name, n);
    case NODE_SUM:
        return read_sum(r, n);
    case NODE_PRODUCT:
        return read_product(r, n, n->count);
    case NODE_NEGATIVE:
        return read_negative(r, n->parts[0]);
    case NODE_POWER:
        if (n->parts[1]->kind != NODE_NUMBER)
            return refuse(r);
        return scalar_power(r->session, fraction_poly(env, read_poly(r, n->parts[0])),
                            fraction_poly(env, n->parts[1]->number))
            .numerator;
    case NODE_CONNECTIVE:
        return n->variant <= FORMULA_OR ? read_connective_term(r, n) : refuse(r);
    default:
        return refuse(r);
    }
}

static const formula *read_formula(reader *r, const node *n);

static const formula *read_connective(reader *r, const node *n)
{
    elim_env *env = r->session->env;
    formula_kind kind = n->variant;
    formula_list parts = {0};
    for (size_t i = 0; i < n->count; i++)
        vector_push(&parts, read_formula(r, n->parts[i]));
    const formula *f = env_failed(env)       ? NULL
                       : kind == FORMULA_NOT ? formula_not(env, parts.items[0])
                       : kind <= FORMULA_OR
                           ? formula_connect(env, kind, parts.items, parts.count)
                           : formula_binary(env, kind, parts.items[0], parts.items[1]);
    vector_clear(&parts);
    return f;
}

static const formula *read_quantifier(reader *r, const node *n)
{
    const formula *body = read_formula(r, n->parts[n->count - 1]);
    if (n->parts[0]->kind == NODE_LIST && !n->parts[0]->count)
        return body;
    const term *x = poly_as_term(read_poly(r, n->parts[0]));
    if (!x || x->function)
        return env_fail(r->session->env, "only a variable can be quantified");
    if (n->count == 2)
        return formula_quantifier(r->session->env, n->variant, x, body);
    return formula_bounded(r->session->env, n->variant, x, read_formula(r, n->parts[1]), body);
}

static const formula *read_formula(reader *r, const node *n)
{
    elim_env *env = r->session->env;
    if (env_should_stop(env))
        return NULL;
    if (n->kind == NODE_CONNECTIVE)
        return read_connective(r, n);
    if (n->kind == NODE_QUANTIFIER)
        return read_quantifier(r, n);
    if (n->kind == NODE_COMPARISON && n->count == 2)
        return formula_atom(
            env, n->parts[1]->variant,
            poly_subtract(env, read_poly(r, n->parts[0]), read_poly(r, n->parts[1]->parts[0])));
    if (node_is_named(n, NODE_NAME, "true") || node_is_named(n, NODE_NAME, "false"))
        return formula_truth(env, n->name->name[0] == 't');
    if (n->count == 3 &&
        (node_is_named(n, NODE_CALL, "cong") || node_is_named(n, NODE_CALL, "ncong")))
        return formula_congruence(
            env, n->name->name[0] == 'c' ? RELATION_CONG : RELATION_NCONG,
            poly_subtract(env, read_poly(r, n->parts[0]), read_poly(r, n->parts[1])),
            read_poly(r, n->parts[2]));
    const poly *predicate = read_poly(r, n);
    if (!poly_as_term(predicate))
        refuse(r);
    return env_failed(env) ? NULL : formula_atom(env, RELATION_HOLDS, predicate);
}

static const value *read_value(reader *r, const node *n);

static value_list read_items(reader *r, const node *n)
{
    value_list items = {0};
    for (size_t i = 0; i < n->count; i++)
        vector_push(&items, read_value(r, n->parts[i]));
    return items;
}

/* A quotient that would cancel, such as the side x/x of an equation, is a term and no fraction. */
static const value *read_scalar(reader *r, const node *n)
{
    elim_env *env = r->session->env;
    if (n->kind != NODE_PRODUCT || n->parts[n->count - 1]->kind != NODE_DIVISOR)
        return value_poly(env, read_poly(r, n));
    const poly *numerator = read_product(r, n, n->count - 1);
    const poly *denominator = read_poly(r, n->parts[n->count - 1]->parts[0]);
    if (poly_is_zero(denominator))
        return env_fail(env, "division by zero");
    fraction f = fraction_make(env, numerator, denominator);
    if (f.denominator->degree < denominator->degree)
        return value_poly(env, read_quotient(r, numerator, denominator));
    return value_fraction(env, f);
}

static const value *read_rule(reader *r, const value *fields)
{
    elim_env *env = r->session->env;
    bool is_sound = fields->count == 3 && fields->items[0]->string &&
                    fields->items[1]->kind == VALUE_SCALAR &&
                    !poly_is_constant(fields->items[1]->scalar.numerator);
    for (size_t i = 0; is_sound && i < fields->items[2]->count; i++) {
        const value *captured = fields->items[2]->items[i];
        is_sound =
            captured->kind == VALUE_LIST && captured->count == 2 && captured->items[0]->string;
    }
    const node *n =
        is_sound ? parse_statement(env, fields->items[0]->string, 0, &(notation){0}).tree : NULL;
    if (n && n->kind == NODE_RULE)
        return value_rule(env, n, fields->items[1]->scalar, fields->items[2]);
    refuse(r);
    return NULL;
}

/* kind . {items} */
static const value *read_tagged(reader *r, const node *n)
{
    elim_env *env = r->session->env;
    value_list items = read_items(r, n->parts[1]);
    if (node_is_named(n->parts[0], NODE_NAME, "false"))
        return value_counterexample(env, value_list_finish(env, &items));
    bool is_rule = node_is_named(n->parts[0], NODE_NAME, "rule");
    if (!is_rule && !node_is_named(n->parts[0], NODE_NAME, "mat"))
        return value_table_finish(env, &items);
    const value *list = value_list_finish(env, &items);
    return !list     ? NULL
           : is_rule ? read_rule(r, list)
                     : value_matrix(env, list->items, list->count);
}

static const value *read_value(reader *r, const node *n)
{
    elim_env *env = r->session->env;
    if (env_should_stop(env))
        return NULL;
    if (n->kind == NODE_STRING)
        return value_string(env, n->string);
    if (n->kind == NODE_QUANTIFIER)
        return value_formula(env, read_formula(r, n));
    if (n->kind == NODE_COMPARISON && n->count == 2 && n->parts[1]->variant == RELATION_EQ)
        return value_equation(env, read_value(r, n->parts[0]),
                              read_value(r, n->parts[1]->parts[0]));
    if (n->kind == NODE_CONS && n->parts[0]->kind == NODE_STRING)
        return value_text(env, n->parts[0]->string);
    if (n->kind == NODE_CONS && n->parts[1]->kind == NODE_LIST)
        return read_tagged(r, n);
    if (n->kind != NODE_LIST)
        return read_scalar(r, n);
    value_list items = read_items(r, n);
    return value_list_finish(env, &items);
}

const value *verbatim_read(session *s, const node *call)
{
    if (!call->count)
        return env_fail(s->env, "verbatim needs an argument");
    reader r = {.session = s};
    bool in_logic = s->now.in_logic;
    s->now.in_logic = true;
    for (size_t i = 1; i < call->count; i++) {
        const poly *shared = read_poly(&r, call->parts[i]);
        vector_push(&r.shared, shared);
    }
    const value *v = read_value(&r, call->parts[0]);
    s->now.in_logic = in_logic;
    vector_clear(&r.shared);
    return v;
}
