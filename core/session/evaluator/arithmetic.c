#include "core/session/evaluator/arithmetic.h"

#include "core/algebra/algebraic.h"
#include "core/algebra/poly_text.h"
#include "core/algebra/radicals.h"
#include "core/session/display.h"
#include "core/session/vocabulary/switches.h"
#include "core/syntax/parser.h"

#define BITS_PER_DIGIT 3.3219281

bool scalar_clears_denominators(const elim_env *env)
{
    return env_switch(env, &rlnzden_switch) || env_switch(env, &rlposden_switch);
}

/* In an atom these count even if they cancel. */
static void note_partial_terms(session *s, const poly *p)
{
    if (!s->now.in_atom || !p->occurs.partial || session_notation(s)->free_terms)
        return;
    map terms = {0};
    poly_gather_all(&terms, p);
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        if (t->function == FUNCTION_QUOTIENT || t->function == FUNCTION_SQRT)
            vector_push(&s->partial_terms, t);
    }
    map_clear(&terms);
}

bool scalar_from_value(session *s, const value *v, fraction *f)
{
    if (!v)
        return false;
    if (v->kind != VALUE_SCALAR && v->kind != VALUE_NONE)
        return env_fail(s->env, "expected a number or a term, not %s", display_briefly(s, v));
    *f = v->kind == VALUE_SCALAR ? v->scalar : fraction_poly(s->env, poly_si(s->env, 0));
    if (s->now.in_atom && !poly_is_constant(f->denominator) && !scalar_clears_denominators(s->env))
        *f = scalar_divide(s, fraction_poly(s->env, f->numerator),
                           fraction_poly(s->env, f->denominator));
    note_partial_terms(s, f->numerator);
    return true;
}

/* Counts the work of making a number of that many bits, or fails if it is past the limit. */
static bool bits_allowed(elim_env *env, double bits)
{
    if (bits > NUMBER_MAX_DIGITS * BITS_PER_DIGIT)
        return env_fail(env, "a number may have at most %d digits", NUMBER_MAX_DIGITS);
    env_spend(env, (uint64_t)bits / FLINT_BITS);
    return true;
}

/* The binary logarithm of the greatest coefficient, rounded down. */
static double magnitude(const poly *p)
{
    flint_bitcnt_t bits = 1;
    for (size_t i = 0; i < p->count; i++)
        bits = MAX(bits, fmpz_bits(&p->summands[i].coefficient));
    return (double)(bits - 1);
}

static const poly *multiply(elim_env *env, const poly *a, const poly *b)
{
    if (poly_is_si(a, 1) || poly_is_si(b, 1))
        return poly_is_si(a, 1) ? b : a;
    return bits_allowed(env, magnitude(a) + magnitude(b)) ? poly_multiply(env, a, b) : a;
}

/* Outside formulas, i^2 is -1. */
static const poly *reduce_imaginary(session *s, const poly *p)
{
    const term *unit = s->imaginary_unit;
    if (s->now.in_atom || s->now.in_logic || !(p->occurs.signature & term_bit(unit)) ||
        poly_degree(p, unit) < 2)
        return p;
    remarks_note_imaginary(s);
    poly_builder sum = {0};
    for (size_t i = 0; i < p->count && !env_should_stop(s->env); i++) {
        const summand *t = &p->summands[i];
        size_t exponent = monomial_exponent(t->monomial, unit);
        const poly *part = poly_summand(s->env, &t->coefficient, t->monomial);
        part = poly_coefficient(s->env, part, unit, exponent);
        if (exponent & 1)
            part = poly_multiply(s->env, part, poly_term(s->env, unit));
        poly_builder_add(&sum, exponent & 2 ? poly_negate(s->env, part) : part);
    }
    return poly_builder_finish(s->env, &sum);
}

/* Atoms stay as they are written. Among the arguments of a logic command, sqrt(a)^2 stays too,
 * since it may yet become part of an atom. */
static fraction reduce_radicals(session *s, fraction f)
{
    elim_env *env = s->env;
    if (s->now.in_atom || session_notation(s)->free_terms)
        return f;
    fraction above = radicals_reduce(env, f.numerator, !s->now.in_logic);
    fraction below = radicals_reduce(env, f.denominator, !s->now.in_logic);
    f = (fraction){multiply(env, above.numerator, below.denominator),
                   multiply(env, below.numerator, above.denominator)};
    fmpq_t q;
    fmpq_init(q);
    if ((radicals_may_be_rational(f.numerator) || radicals_may_be_rational(f.denominator)) &&
        algebraic_as_rational(env, q, f))
        f = fraction_rational(env, q);
    fmpq_clear(q);
    return f;
}

static fraction make(session *s, const poly *numerator, const poly *denominator)
{
    if (radicals_occur(numerator) || radicals_occur(denominator)) {
        fraction reduced = reduce_radicals(s, (fraction){numerator, denominator});
        numerator = reduced.numerator;
        denominator = reduced.denominator;
    }
    numerator = reduce_imaginary(s, numerator);
    denominator = reduce_imaginary(s, denominator);
    if (poly_is_zero(denominator))
        env_fail(s->env, "division by zero");
    if (poly_is_si(denominator, 1) || env_failed(s->env))
        return fraction_poly(s->env, numerator);
    return fraction_make(s->env, numerator, denominator);
}

const value *scalar_with_reduced_numbers(session *s, const value *v)
{
    fraction f = v->scalar;
    if (!poly_is_constant(f.denominator) || !radicals_occur(f.numerator))
        return v;
    bool in_logic = s->now.in_logic;
    s->now.in_logic = true;
    f = make(s, f.numerator, f.denominator);
    s->now.in_logic = in_logic;
    map before = {0};
    poly_gather_terms(&before, v->scalar.numerator);
    int sign;
    for (size_t i = 0; i < before.count; i++) {
        const term *t = before.entries[i].key;
        if (t->occurs.partial && !poly_mentions(f.numerator, t) &&
            !algebraic_sign(s->env, &sign, fraction_poly(s->env, poly_term(s->env, t))))
            f = v->scalar;
    }
    map_clear(&before);
    return value_fraction(s->env, f);
}

static fraction add(session *s, fraction a, fraction b)
{
    elim_env *env = s->env;
    if (a.denominator == b.denominator)
        return make(s, poly_add(env, a.numerator, b.numerator), a.denominator);
    return make(s,
                poly_add(env, multiply(env, a.numerator, b.denominator),
                         multiply(env, b.numerator, a.denominator)),
                multiply(env, a.denominator, b.denominator));
}

void scalar_sum_add(scalar_sum *sum, fraction f)
{
    if (poly_is_si(f.denominator, 1)) {
        poly_builder_add(&sum->whole, f.numerator);
        return;
    }
    map_entry *entry = map_enter(&sum->parts, f.denominator);
    if (!entry->data)
        entry->data = memory_new(1, sizeof(poly_builder));
    poly_builder_add(entry->data, f.numerator);
}

/* Neighbours are added in rounds, which keeps the denominators small for as long as possible. */
fraction scalar_sum_finish(session *s, scalar_sum *sum)
{
    fraction total = fraction_poly(s->env, poly_builder_finish(s->env, &sum->whole));
    size_t count = sum->parts.count;
    if (!count)
        return radicals_occur(total.numerator) ? make(s, total.numerator, total.denominator)
                                               : total;
    fraction *parts = memory_new(count, sizeof *parts);
    for (size_t i = 0; i < count; i++) {
        map_entry entry = sum->parts.entries[i];
        parts[i] = make(s, poly_builder_finish(s->env, entry.data), entry.key);
        free(entry.data);
    }
    for (size_t width = 1; width < count; width *= 2)
        for (size_t i = 0; i + width < count && !env_should_stop(s->env); i += 2 * width)
            parts[i] = add(s, parts[i], parts[i + width]);
    total = add(s, total, parts[0]);
    free(parts);
    map_clear(&sum->parts);
    return total;
}

fraction scalar_negate(session *s, fraction f)
{
    return (fraction){poly_negate(s->env, f.numerator), f.denominator};
}

fraction scalar_subtract(session *s, fraction a, fraction b)
{
    if (poly_is_si(a.denominator, 1) && poly_is_si(b.denominator, 1))
        return (fraction){poly_subtract(s->env, a.numerator, b.numerator), a.denominator};
    return add(s, a, scalar_negate(s, b));
}

int scalar_compare_numbers(session *s, fraction a, fraction b)
{
    if (a.denominator == b.denominator)
        return fmpz_cmp(poly_constant_term(a.numerator), poly_constant_term(b.numerator));
    return poly_leading_sign(scalar_subtract(s, a, b).numerator);
}

bool scalar_compare(session *s, const value *a, const value *b, int *sign)
{
    elim_env *env = s->env;
    if (a->kind != VALUE_SCALAR || b->kind != VALUE_SCALAR)
        return false;
    if (value_is_number(a) && value_is_number(b)) {
        *sign = scalar_compare_numbers(s, a->scalar, b->scalar);
        return true;
    }
    fraction f = a->scalar, g = b->scalar;
    return !session_notation(s)->free_terms && algebraic_sign(env, sign, f) &&
           algebraic_sign(env, sign, g) &&
           algebraic_sign(env, sign,
                          (fraction){poly_subtract(env, multiply(env, f.numerator, g.denominator),
                                                   multiply(env, g.numerator, f.denominator)),
                                     multiply(env, f.denominator, g.denominator)});
}

fraction scalar_multiply(session *s, fraction a, fraction b)
{
    return make(s, multiply(s->env, a.numerator, b.numerator),
                multiply(s->env, a.denominator, b.denominator));
}

static const term *quotient_term(elim_env *env, const poly *numerator, const poly *denominator)
{
    return term_apply(env, term_name(env, "quotient"), (const poly *[]){numerator, denominator}, 2);
}

fraction scalar_divide(session *s, fraction a, fraction b)
{
    elim_env *env = s->env;
    const poly *numerator = multiply(env, a.numerator, b.denominator);
    const poly *denominator = multiply(env, a.denominator, b.numerator);
    bool is_undefined = poly_is_zero(denominator) && s->now.is_substituting;
    if (!s->now.in_atom || (poly_is_constant(denominator) && !is_undefined))
        return make(s, numerator, denominator);
    if (!is_undefined && scalar_clears_denominators(env)) {
        vector_push(&s->partial_terms,
                    quotient_term(env, numerator, multiply(env, b.numerator, b.denominator)));
        return make(s, numerator, denominator);
    }
    /* The sign stays outside the term, since -a/b is read as (-a)/b. */
    slong sign = poly_leading_sign(numerator) < 0 ? -1 : 1;
    const term *quotient = quotient_term(env, poly_scale_si(env, numerator, sign), denominator);
    vector_push(&s->partial_terms, quotient);
    return fraction_poly(env,
                         poly_scale_si(env, poly_term(env, quotient), is_undefined ? 0 : sign));
}

static const poly *raise_poly(elim_env *env, const poly *p, size_t exponent)
{
    if (poly_is_si(p, 1) || !bits_allowed(env, magnitude(p) * (double)exponent))
        return p;
    const poly *raised = poly_power(env, p, exponent);
    bits_allowed(env, magnitude(raised));
    return raised;
}

static const char *operand_text(elim_env *env, fraction f)
{
    bool bare = poly_is_si(f.denominator, 1) && poly_leading_sign(f.numerator) >= 0 &&
                (poly_is_constant(f.numerator) || poly_as_term(f.numerator));
    text out = {0};
    text_printf(&out, bare ? "%s" : "(%s)", fraction_text(env, f));
    return heap_string(env, &out);
}

fraction scalar_power(session *s, fraction base, fraction exponent)
{
    elim_env *env = s->env;
    const fmpz *n = poly_constant_term(exponent.numerator);
    if (poly_is_constant(exponent.numerator) && poly_is_si(exponent.denominator, 2)) {
        base = scalar_apply(s, term_name(env, "sqrt"), FUNCTION_SQRT, &base, 1);
    } else if (!poly_is_constant(exponent.numerator) || !poly_is_si(exponent.denominator, 1)) {
        env_fail(env, "%s^%s is no polynomial: an exponent must be an integer",
                 operand_text(env, base), operand_text(env, exponent));
        return base;
    }
    if (fmpz_cmp_si(n, POLY_MAX_EXPONENT) > 0 || fmpz_cmp_si(n, -POLY_MAX_EXPONENT) < 0) {
        env_fail(env, "an exponent may be at most %d", POLY_MAX_EXPONENT);
        return base;
    }
    size_t size = (size_t)labs(fmpz_get_si(n));
    fraction raised =
        make(s, raise_poly(env, base.numerator, size), raise_poly(env, base.denominator, size));
    return fmpz_sgn(n) < 0 ? scalar_divide(s, fraction_poly(env, poly_si(env, 1)), raised) : raised;
}

const poly *scalar_as_argument(session *s, fraction f)
{
    if (poly_is_si(f.denominator, 1))
        return f.numerator;
    return poly_term(s->env, quotient_term(s->env, f.numerator, f.denominator));
}

/* The least common multiple of the numeric denominators. */
static const poly *common_denominator(elim_env *env, const fraction *arguments, size_t count)
{
    fmpz_t common;
    fmpz_init_set_ui(common, 1);
    for (size_t i = 0; i < count && bits_allowed(env, (double)fmpz_bits(common)); i++)
        if (poly_is_constant(arguments[i].denominator))
            fmpz_lcm(common, common, poly_constant_term(arguments[i].denominator));
    const poly *result = poly_integer(env, common);
    fmpz_clear(common);
    return result;
}

static bool remainder_is_defined(session *s, const term *head, const fraction *arguments)
{
    if (poly_is_zero(arguments[1].numerator) && !s->now.is_substituting)
        return env_fail(s->env, "division by zero");
    for (size_t i = 0; i < 2; i++)
        if (poly_is_constant(arguments[i].numerator) &&
            poly_is_constant(arguments[i].denominator) && !poly_is_si(arguments[i].denominator, 1))
            return env_fail(s->env, "%s needs integers", head->name);
    return true;
}

const term *scalar_close(session *s, const term *t)
{
    if (t->name[0] != 'r' || session_notation(s)->free_terms || names_is_callable(s, t->head))
        return t;
    return term_close(s->env, t);
}

void scalar_bind_partial_terms(session *s, const term *binder)
{
    elim_env *env = s->env;
    const term *x = term_name(env, binder->bound->name);
    for (size_t i = 0; i < s->partial_terms.count; i++) {
        const poly *noted = poly_term(env, s->partial_terms.items[i]);
        const term *t = poly_as_term(poly_substitute(env, noted, x, poly_term(env, binder->bound)));
        if (t && poly_mentions(binder->arguments[0], t))
            s->partial_terms.items[i] = t;
    }
}

/* A denominator without the variable does not move the roots. */
fraction scalar_rebind(session *s, const term *t, const fraction *arguments)
{
    poly_list polys = {0};
    for (size_t i = 0; i < t->arity; i++)
        vector_push(&polys, i == 0 && !arguments[0].denominator->occurs.loose
                                ? arguments[0].numerator
                                : scalar_as_argument(s, arguments[i]));
    const poly *rebuilt = term_rebuild(s->env, t, polys.items);
    vector_clear(&polys);
    return make(s, rebuilt, poly_si(s->env, 1));
}

/* abs, min or max of real algebraic numbers; NULL for anything else. */
static const poly *extremum_of_numbers(session *s, term_function function, const poly_list *given)
{
    elim_env *env = s->env;
    const poly *best = given->items[0];
    int sign = 0;
    if (!algebraic_sign(env, &sign, fraction_poly(env, best)))
        return NULL;
    if (function == FUNCTION_ABS)
        return poly_scale_si(env, best, sign);
    for (size_t i = 1; i < given->count; i++) {
        if (!scalar_compare(s, value_poly(env, given->items[i]), value_poly(env, best), &sign))
            return NULL;
        if (function == FUNCTION_MIN ? sign < 0 : sign > 0)
            best = given->items[i];
    }
    return best;
}

/* Outside formulas, the root of a negative number is imaginary. One that comes from a substitution
 * is left for a context to judge. */
static const poly *square_root(session *s, const term *head, const poly *p)
{
    elim_env *env = s->env;
    bool is_negative = poly_is_constant(p) && poly_leading_sign(p) < 0;
    if (is_negative && !s->now.in_atom && !s->now.in_logic && !s->now.is_substituting) {
        remarks_note_imaginary(s);
        return poly_multiply(env, poly_term(env, s->imaginary_unit),
                             radicals_square_root(env, poly_negate(env, p)));
    }
    const poly *root = s->now.in_atom ? poly_apply(env, head, &p, 1) : radicals_square_root(env, p);
    if (s->now.in_atom && poly_as_term(root))
        vector_push(&s->partial_terms, poly_as_term(root));
    return root;
}

static const poly *apply_function(session *s, const term *head, term_function function,
                                  const poly_list *arguments)
{
    elim_env *env = s->env;
    if (!function)
        return poly_term(
            env, scalar_close(s, term_apply(env, head, arguments->items, arguments->count)));
    if (function == FUNCTION_SQRT)
        return square_root(s, head, arguments->items[0]);
    const poly *applied = poly_apply(env, head, arguments->items, arguments->count);
    const poly *chosen =
        function != FUNCTION_DIV && function != FUNCTION_MOD && !poly_is_constant(applied)
            ? extremum_of_numbers(s, function, arguments)
            : NULL;
    return chosen ? chosen : applied;
}

static const poly *rounded(session *s, const term *head, bool is_up, fraction f)
{
    elim_env *env = s->env;
    slong side = is_up ? -1 : 1;
    fmpz_t n;
    fmpz_init(n);
    const poly *result;
    if (algebraic_floor(env, n, (fraction){poly_scale_si(env, f.numerator, side), f.denominator})) {
        result = poly_scale_si(env, poly_integer(env, n), side);
    } else {
        const poly *argument = scalar_as_argument(s, f);
        result = poly_apply(env, head, &argument, 1);
    }
    fmpz_clear(n);
    return result;
}

/* For d > 0, abs, min and max commute with 1/d, and sqrt(p) = sqrt(d^2 p)/d. So their arguments
 * need no numeric denominator. */
fraction scalar_apply(session *s, const term *head, term_function function,
                      const fraction *arguments, size_t count)
{
    elim_env *env = s->env;
    if (function == FUNCTION_QUOTIENT)
        return scalar_divide(s, arguments[0], arguments[1]);
    if (function_rounds(function))
        return fraction_poly(env, rounded(s, head, function == FUNCTION_CEILING, arguments[0]));
    const symbol *declared = function ? NULL : notation_symbol(session_notation(s), head->name);
    if (declared && declared->apply && declared->arity == count)
        return declared->apply(env, head, arguments);
    bool is_remainder = function == FUNCTION_DIV || function == FUNCTION_MOD;
    if (is_remainder && !remainder_is_defined(s, head, arguments))
        return arguments[0];
    const poly *divisor =
        function && !is_remainder ? common_denominator(env, arguments, count) : poly_si(env, 1);
    fraction factor =
        fraction_poly(env, function == FUNCTION_SQRT ? multiply(env, divisor, divisor) : divisor);
    poly_list polys = {0};
    for (size_t i = 0; i < count; i++) {
        fraction f =
            poly_is_si(divisor, 1) ? arguments[i] : scalar_multiply(s, factor, arguments[i]);
        vector_push(&polys, scalar_as_argument(s, f));
    }
    const poly *applied = apply_function(s, head, function, &polys);
    vector_clear(&polys);
    return make(s, applied, divisor);
}
