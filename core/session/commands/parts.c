/* Taking values apart and substituting in them. */
#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/session/arithmetic.h"
#include "core/session/commands/commands.h"
#include "core/session/evaluate.h"

/* A value as an operator, named as in REDUCE, with operands. A number or a name has no operator. */
typedef enum shape {
    SHAPE_ATOMIC,
    SHAPE_ITEMS,
    SHAPE_FORMULA,
    SHAPE_QUOTIENT,
    SHAPE_SUM,
    SHAPE_NEGATIVE,
    SHAPE_PRODUCT,
    SHAPE_POWER,
    SHAPE_APPLICATION,
} shape;

static shape shape_of(const value *v)
{
    if (v->kind == VALUE_FORMULA)
        return formula_is_truth(v->formula) ? SHAPE_ATOMIC : SHAPE_FORMULA;
    if (v->kind != VALUE_SCALAR)
        return v->string ? SHAPE_ATOMIC : SHAPE_ITEMS;
    const poly *p = value_as_poly(v);
    if (!p || poly_is_constant(p))
        return p ? SHAPE_ATOMIC : SHAPE_QUOTIENT;
    if (p->count > 1 || poly_leading_sign(p) < 0)
        return p->count > 1 ? SHAPE_SUM : SHAPE_NEGATIVE;
    if (poly_as_term(p))
        return poly_as_term(p)->arity ? SHAPE_APPLICATION : SHAPE_ATOMIC;
    bool is_power = p->summands[0].monomial->count == 1 && fmpz_is_one(&p->summands[0].coefficient);
    return is_power ? SHAPE_POWER : SHAPE_PRODUCT;
}

static const char *operator_name(const value *v)
{
    static const char *const connectives[] = {"false", "true",  "",   "not", "and", "or",  "impl",
                                              "repl",  "equiv", "ex", "all", "bex", "ball"};
    static const char *const relations[] = {"false", "lessp", "equal", "leq",   "greaterp", "neq",
                                            "geq",   "true",  "cong",  "ncong", "holds",    "not"};
    static const char *const arithmetic[] = {[SHAPE_QUOTIENT] = "quotient",
                                             [SHAPE_SUM] = "plus",
                                             [SHAPE_NEGATIVE] = "minus",
                                             [SHAPE_PRODUCT] = "times",
                                             [SHAPE_POWER] = "expt"};
    const formula *f = v->formula;
    if (f)
        return f->kind == FORMULA_ATOM ? relations[f->relation] : connectives[f->kind];
    if (v->kind != VALUE_SCALAR)
        return v->kind == VALUE_EQUATION ? "equal" : "list";
    return value_as_term(v) ? value_as_term(v)->name : arithmetic[shape_of(v)];
}

static size_t operand_count(const value *v)
{
    const formula *f = v->formula;
    const poly *p = v->scalar.numerator;
    switch (shape_of(v)) {
    case SHAPE_ITEMS:
        return v->count;
    case SHAPE_FORMULA:
        if (f->kind == FORMULA_ATOM)
            return f->relation >= RELATION_HOLDS ? 1 : f->modulus ? 3 : 2;
        return f->count + formula_is_binder(f);
    case SHAPE_SUM:
        return p->count;
    case SHAPE_PRODUCT:
        return p->summands[0].monomial->count + !fmpz_is_one(&p->summands[0].coefficient);
    case SHAPE_APPLICATION:
        return poly_as_term(p)->arity;
    case SHAPE_ATOMIC:
        return 0;
    default:
        return shape_of(v) == SHAPE_NEGATIVE ? 1 : 2;
    }
}

static const value *formula_operand(session *s, const formula *f, size_t i)
{
    elim_env *env = s->env;
    if (formula_is_binder(f) && !i)
        return value_term(env, f->variable);
    if (f->kind != FORMULA_ATOM)
        return value_formula(env, f->parts[i - formula_is_binder(f)]);
    atom_sides sides = {f->poly, poly_si(env, 0), f->relation};
    if (session_notation(s)->two_sided) {
        sides = print_sides(env, f, session_notation(s));
        if (sides.relation != f->relation)
            sides = (atom_sides){sides.right, sides.left, f->relation};
    }
    return value_poly(env, i == 0 ? sides.left : i == 1 ? sides.right : f->modulus);
}

static const poly *factor_at(elim_env *env, const summand *product, size_t i)
{
    if (!fmpz_is_one(&product->coefficient) && !i--)
        return poly_integer(env, &product->coefficient);
    power factor = product->monomial->powers[i];
    return poly_power(env, poly_term(env, factor.base), factor.exponent);
}

static const value *operand(session *s, const value *v, size_t i)
{
    elim_env *env = s->env;
    const poly *p = v->scalar.numerator;
    switch (shape_of(v)) {
    case SHAPE_ITEMS:
        return v->items[i];
    case SHAPE_FORMULA:
        return formula_operand(s, v->formula, i);
    case SHAPE_QUOTIENT:
        return value_poly(env, i ? v->scalar.denominator : p);
    case SHAPE_SUM:
        return value_poly(env,
                          poly_summand(env, &p->summands[i].coefficient, p->summands[i].monomial));
    case SHAPE_NEGATIVE:
        return value_poly(env, poly_negate(env, p));
    case SHAPE_PRODUCT:
        return value_poly(env, factor_at(env, &p->summands[0], i));
    case SHAPE_POWER:
        return i ? value_si(env, (slong)p->degree)
                 : value_term(env, p->summands[0].monomial->powers[0].base);
    default:
        return value_poly(env, poly_as_term(p)->arguments[i]);
    }
}

/* The operand, from 0, that a position from 1, or from the end if negative, denotes. */
static bool locate(session *s, const value *v, const value *position, size_t *index)
{
    const fmpz *n = value_as_integer(position);
    slong count = (slong)operand_count(v);
    if (!n)
        return env_fail(s->env, "a position must be an integer, not %s",
                        display_briefly(s, position));
    if (fmpz_is_zero(n) || fmpz_cmp_si(n, count) > 0 || fmpz_cmp_si(n, -count) < 0)
        return env_fail(s->env, "%s has no part %s", display_briefly(s, v),
                        display_briefly(s, position));
    *index = (size_t)(fmpz_sgn(n) > 0 ? fmpz_get_si(n) - 1 : count + fmpz_get_si(n));
    return true;
}

static const value *run_part(const invocation *call)
{
    const value *v = call->arguments[0], *path = call->arguments[1];
    for (size_t i = 0, index = 0; v && i < path->count; i++) {
        const fmpz *n = value_as_integer(path->items[i]);
        if (n && fmpz_is_zero(n) && shape_of(v) != SHAPE_ATOMIC)
            v = value_name(call->env, operator_name(v));
        else if (locate(call->session, v, path->items[i], &index))
            v = operand(call->session, v, index);
        else
            v = NULL;
    }
    return v;
}

static const value *rebuild_scalar(session *s, const value *v, const fraction *operands,
                                   size_t count)
{
    fraction result = operands[0];
    scalar_sum sum = {0};
    const term *t = value_as_term(v);
    switch (shape_of(v)) {
    case SHAPE_QUOTIENT:
        return value_fraction(s->env, scalar_divide(s, operands[0], operands[1]));
    case SHAPE_NEGATIVE:
        return value_fraction(s->env, scalar_negate(s, operands[0]));
    case SHAPE_POWER:
        return value_fraction(s->env, scalar_power(s, operands[0], operands[1]));
    case SHAPE_SUM:
        for (size_t i = 0; i < count; i++)
            scalar_sum_add(&sum, operands[i]);
        return value_fraction(s->env, scalar_sum_finish(s, &sum));
    case SHAPE_PRODUCT:
        for (size_t i = 1; i < count; i++)
            result = scalar_multiply(s, result, operands[i]);
        return value_fraction(s->env, result);
    default:
        return value_fraction(
            s->env,
            scalar_apply(s, t->head, session_notation(s)->free_terms ? FUNCTION_NONE : t->function,
                         operands, count));
    }
}

static const formula *rebuild_atom(session *s, const formula *atom, const fraction *operands)
{
    fraction difference = atom->relation >= RELATION_HOLDS
                              ? operands[0]
                              : scalar_subtract(s, operands[0], operands[1]);
    if (atom->modulus)
        return formulas_congruence(s, atom->relation, difference, operands[2]);
    return formulas_atom(s, atom->relation, difference, s->partial_terms.count);
}

static const value *rebuild_arithmetic(session *s, const value *v, const value_list *operands)
{
    fraction *scalars = memory_new(operands->count, sizeof *scalars);
    for (size_t i = 0; i < operands->count && !env_failed(s->env); i++)
        scalar_from_value(s, operands->items[i], &scalars[i]);
    const value *result = NULL;
    if (!env_failed(s->env))
        result = v->formula ? value_formula(s->env, rebuild_atom(s, v->formula, scalars))
                            : rebuild_scalar(s, v, scalars, operands->count);
    free(scalars);
    return result;
}

static const formula *rebuild_formula(session *s, const formula *f, const value_list *operands)
{
    const term *x = f->variable ? value_as_term(operands->items[0]) : NULL;
    if (f->variable && (!x || x->function))
        return env_fail(s->env, "only a variable can be quantified");
    formula_list parts = {0};
    for (size_t i = formula_is_binder(f); i < operands->count; i++)
        vector_push(&parts, formulas_from_value(s, operands->items[i]));
    const formula *result = env_failed(s->env) ? NULL
                            : x                ? formula_with_variable(s->env, f, x, parts.items)
                                               : formula_with_parts(s->env, f, parts.items);
    vector_clear(&parts);
    return result;
}

static const value *replace(session *s, const value *v, const value_list *path, size_t step,
                            const value *replacement)
{
    size_t index = 0;
    if (step == path->count)
        return replacement;
    if (env_should_stop(s->env) || !locate(s, v, path->items[step], &index))
        return NULL;
    const value *changed = replace(s, operand(s, v, index), path, step + 1, replacement);
    if (!changed || env_failed(s->env))
        return NULL;
    value_list operands = {0};
    for (size_t i = 0; i < operand_count(v); i++)
        vector_push(&operands, i == index ? changed : operand(s, v, i));
    const value *result;
    if (shape_of(v) == SHAPE_ITEMS)
        result = value_with_items(s->env, v, operands.items);
    else if (v->formula && v->formula->kind != FORMULA_ATOM)
        result = value_formula(s->env, rebuild_formula(s, v->formula, &operands));
    else
        result = rebuild_arithmetic(s, v, &operands);
    vector_clear(&operands);
    return result;
}

const value *parts_replace(session *s, const value_list *path, const value *replacement)
{
    if (path->count < 2)
        return env_fail(s->env, "part needs a value and a position");
    return replacement ? replace(s, path->items[0], path, 1, replacement) : NULL;
}

static const value *array_length(elim_env *env, const value *bounds)
{
    value_list sizes = {0};
    for (size_t i = 0; i < bounds->count; i++)
        vector_push(&sizes, value_poly(env, poly_add_si(env, value_as_poly(bounds->items[i]), 1)));
    return value_list_finish(env, &sizes);
}

static const value *run_length(const invocation *call)
{
    const value *v = call->arguments[0];
    const binding *b = value_as_term(v) ? names_find(call->session, value_as_term(v)) : NULL;
    if (b && b->bounds)
        return array_length(call->env, b->bounds);
    size_t length = shape_of(v) == SHAPE_ATOMIC ? 1 : operand_count(v);
    if (v->kind == VALUE_SCALAR)
        length = v->scalar.numerator->count;
    return value_si(call->env, (slong)length);
}

static const value *run_arglength(const invocation *call)
{
    const value *v = call->arguments[0];
    return value_si(call->env, shape_of(v) == SHAPE_ATOMIC ? -1 : (slong)operand_count(v));
}

static const value *side(const invocation *call, size_t index)
{
    const value *v = call->arguments[0];
    bool is_atom = v->formula && v->formula->kind == FORMULA_ATOM && operand_count(v) > 1;
    if (v->kind == VALUE_EQUATION || is_atom)
        return substitute_quotients(call->session, operand(call->session, v, index));
    return env_fail(call->env, "only an equation or an atom has sides, not %s",
                    display_briefly(call->session, v));
}

static const value *run_lhs(const invocation *call)
{
    return side(call, 0);
}

static const value *run_rhs(const invocation *call)
{
    return side(call, 1);
}

static bool add_images(session *s, const value *v, map *images)
{
    elim_env *env = s->env;
    if (env_should_stop(env))
        return false;
    if (v->kind == VALUE_LIST) {
        for (size_t i = 0; i < v->count; i++)
            if (!add_images(s, v->items[i], images))
                return false;
        return true;
    }
    if (v->kind != VALUE_EQUATION)
        return env_fail(env, "sub needs equations such as x = 1, not %s", display_briefly(s, v));
    const term *x = formulas_as_variable(s, v->items[0]);
    const value *image = substitute_quotients(s, v->items[1]);
    if (!image)
        return false;
    if (!x)
        return env_fail(env, "sub can only replace a variable, not %s; has it been given a value?",
                        display_briefly(s, v->items[0]));
    if (image->formula && formula_is_truth(image->formula) && session_notation(s)->propositions)
        image = value_si(env, image->formula->kind == FORMULA_TRUE);
    if (image->kind != VALUE_SCALAR)
        return env_fail(env, "sub can only put a number or a term for %s, not %s",
                        term_text(env, x), display_briefly(s, image));
    if (map_has(images, x))
        return env_fail(env, "the substitution binds %s twice", term_text(env, x));
    map_put(images, x, image);
    return true;
}

static const value *run_sub(const invocation *call)
{
    const value *given = call->arguments[0], *result = NULL;
    if (given->count < 2)
        return env_fail(call->env, "sub needs equations and a value: sub(x = 1, x + y)");
    map images = {0};
    if (add_images(call->session, value_items(call->env, given->items, given->count - 1), &images))
        result = substitute_value(call->session, given->items[given->count - 1], &images);
    map_clear(&images);
    return result;
}

static bool mentions(elim_env *env, const value *v, const term *x)
{
    if (v->formula)
        return formula_mentions(v->formula, x);
    if (v->kind == VALUE_SCALAR)
        return poly_mentions(v->scalar.numerator, x) || poly_mentions(v->scalar.denominator, x);
    for (size_t i = 0; i < v->count && !env_should_stop(env); i++)
        if (mentions(env, v->items[i], x))
            return true;
    return false;
}

static const value *run_freeof(const invocation *call)
{
    return value_truth(call->env,
                       !mentions(call->env, call->arguments[0], value_as_term(call->arguments[1])));
}

const command part_commands[] = {
    {.name = "part",
     .parameters = {REQUIRED("u", ANY), REQUIRED("positions", REST)},
     .summary = "An operand, counted from 1, or from the end if negative; part 0 is the operator.",
     .details = "part(u, n) := v gives a changed copy of u.",
     .example = "part({a, {b, c}}, 2, -1);",
     .run = run_part},
    {.name = "length",
     .parameters = {REQUIRED("u", ANY)},
     .role = ROLE_FUNCTION,
     .summary = "The number of items of a list, terms of a sum or parts of a formula; the sizes of "
                "an array.",
     .example = "length {a, b, c};",
     .run = run_length},
    {.name = "arglength",
     .parameters = {REQUIRED("u", ANY)},
     .summary = "The number of operands, or -1 for a name or an integer.",
     .example = "arglength(a + b + c);",
     .run = run_arglength},
    {.name = "lhs",
     .parameters = {REQUIRED("u", ANY)},
     .summary = "The left side of an equation or an atom.",
     .example = "lhs(x + 1 = y);",
     .run = run_lhs},
    {.name = "rhs",
     .parameters = {REQUIRED("u", ANY)},
     .summary = "The right side of an equation or an atom.",
     .example = "rhs(x + 1 = y);",
     .run = run_rhs},
    {.name = "sub",
     .parameters = {REQUIRED("equations", REST)},
     .summary = "Substitutes simultaneously in its last argument: sub(x = a, y = b, u) or sub({x = "
                "a, y = b}, u).",
     .details =
         "It simplifies no formula, skips bound variables, and renames one that would capture.",
     .example = "sub(x = y, y = x, x^2 - 3y);",
     .run = run_sub},
    {.name = "freeof",
     .parameters = {REQUIRED("u", ANY), REQUIRED("x", VARIABLE)},
     .summary = "Whether u lacks the variable x; also written u freeof x.",
     .example = "if (a + b) freeof x then yes else no;",
     .run = run_freeof},
    {0},
};
