#include "core/session/evaluator/parts.h"

#include "core/logic/solved.h"
#include "core/session/algebra/calculus.h"
#include "core/session/display.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"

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
        return v->string || v->rule ? SHAPE_ATOMIC : SHAPE_ITEMS;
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
    static const char *const relations[] = {"false", "lessp", "equal", "leq",   "greaterp", "neq",
                                            "geq",   "true",  "cong",  "ncong", "holds",    "not"};
    static const char *const arithmetic[] = {[SHAPE_QUOTIENT] = "quotient",
                                             [SHAPE_SUM] = "plus",
                                             [SHAPE_NEGATIVE] = "minus",
                                             [SHAPE_PRODUCT] = "times",
                                             [SHAPE_POWER] = "expt"};
    const formula *f = v->formula;
    if (f)
        return f->kind == FORMULA_ATOM ? relations[f->relation] : print_connective(f->kind);
    if (v->kind != VALUE_SCALAR)
        return v->kind == VALUE_EQUATION ? "equal" : v->kind == VALUE_MATRIX ? "mat" : "list";
    return value_as_term(v) ? value_as_term(v)->name : arithmetic[shape_of(v)];
}

size_t parts_count(const value *v)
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
    if (f->solved_for && !poly_is_zero(f->poly) && i < 2)
        return i ? value_fraction(env, solved_bound(env, f)) : value_term(env, f->solved_for);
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

const value *parts_operand(session *s, const value *v, size_t i)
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
        return value_poly(env, term_open(env, poly_as_term(p))->arguments[i]);
    }
}

/* The operand, from 0, that a position from 1, or from the end if negative, denotes. */
static bool locate(session *s, const value *v, const value *position, size_t *index)
{
    const fmpz *n = value_as_integer(position);
    slong count = (slong)parts_count(v);
    if (!n)
        return env_fail(s->env, "a position must be an integer, not %s",
                        display_briefly(s, position));
    if (fmpz_is_zero(n) || fmpz_cmp_si(n, count) > 0 || fmpz_cmp_si(n, -count) < 0)
        return env_fail(s->env, "%s has no part %s", display_briefly(s, v),
                        display_briefly(s, position));
    *index = (size_t)(fmpz_sgn(n) > 0 ? fmpz_get_si(n) - 1 : count + fmpz_get_si(n));
    return true;
}

bool parts_is_atomic(const value *v)
{
    return shape_of(v) == SHAPE_ATOMIC;
}

const value *parts_at(session *s, const value *v, const value *position)
{
    const fmpz *n = value_as_integer(position);
    size_t index = 0;
    if (n && fmpz_is_zero(n) && !parts_is_atomic(v))
        return value_name(s->env, operator_name(v));
    return locate(s, v, position, &index) ? parts_operand(s, v, index) : NULL;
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
        return value_fraction(s->env, calculus_rebuild(s, term_open(s->env, t), operands));
    }
}

static const formula *rebuild_atom(session *s, const formula *atom, const fraction *operands)
{
    fraction difference = atom->relation >= RELATION_HOLDS
                              ? operands[0]
                              : scalar_subtract(s, operands[0], operands[1]);
    if (atom->modulus)
        return atoms_congruence(s, atom->relation, difference, operands[2]);
    return atoms_make(s, atom->relation, difference, s->partial_terms.count);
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
        vector_push(&parts, atoms_from_value(s, operands->items[i]));
    const formula *result = env_failed(s->env) ? NULL
                            : x                ? formula_with_variable(s->env, f, x, parts.items)
                                               : formula_with_parts(s->env, f, parts.items);
    vector_clear(&parts);
    return result;
}

const value *parts_rebuild(session *s, const value *v, const value_list *operands)
{
    if (shape_of(v) == SHAPE_ITEMS)
        return value_with_items(s->env, v, operands->items);
    if (v->formula && v->formula->kind != FORMULA_ATOM)
        return value_formula(s->env, rebuild_formula(s, v->formula, operands));
    return rebuild_arithmetic(s, v, operands);
}

static const value *replace(session *s, const value *v, const value_list *path, size_t step,
                            const value *replacement)
{
    size_t index = 0;
    if (step == path->count)
        return replacement;
    if (env_should_stop(s->env) || !locate(s, v, path->items[step], &index))
        return NULL;
    const value *changed = replace(s, parts_operand(s, v, index), path, step + 1, replacement);
    if (!changed || env_failed(s->env))
        return NULL;
    value_list operands = {0};
    for (size_t i = 0; i < parts_count(v); i++)
        vector_push(&operands, i == index ? changed : parts_operand(s, v, i));
    const value *result = parts_rebuild(s, v, &operands);
    vector_clear(&operands);
    return result;
}

const value *parts_replace(session *s, const value_list *path, const value *replacement)
{
    if (path->count < 2)
        return env_fail(s->env, "part needs a value and a position");
    return replacement ? replace(s, path->items[0], path, 1, replacement) : NULL;
}
