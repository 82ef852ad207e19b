#include "theories/mixed/language.h"

#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "core/logic/rewrite.h"
#include "core/logic/rounding.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "theories/mixed/mask.h"

bool mixed_admit(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    if (atom->modulus && !poly_is_constant(atom->modulus))
        env_fail(env, "with integers and reals together, a modulus is a number, and not %s",
                 poly_text(env, atom->modulus));
    else if (atom->relation == RELATION_HOLDS || atom->relation == RELATION_FAILS)
        env_fail(env, "%s is a term, not a formula", poly_text(env, atom->poly));
    return !env_failed(env);
}

/* While the reals resolve an atom's other functions, variables stand in for its floors. */
typedef struct lowering {
    const theory *theory;
    map floors;             /* such a variable -> a lowered polynomial */
    term_list arguments;    /* variables for the arguments that are no polynomials */
    formula_list equations; /* and what they equal */
} lowering;

static bool is_whole_part(const term *x)
{
    return function_rounds(x->function) || x->function == FUNCTION_DIV ||
           x->function == FUNCTION_MOD;
}

static bool is_function(const term *x)
{
    return x->function || x->bound;
}

static const term *innermost(const poly *p, bool (*wanted)(const term *x))
{
    map terms = {0};
    poly_gather_all(&terms, p);
    const term *found = NULL;
    for (size_t i = 0; i < terms.count; i++) {
        const term *x = terms.entries[i].key;
        if (wanted(x) && (!found || x->depth < found->depth))
            found = x;
    }
    map_clear(&terms);
    return found;
}

/* The argument as a polynomial over a positive number. */
static fraction plain_argument(elim_env *env, lowering *l, const poly *argument)
{
    fraction f = rounding_argument(env, argument);
    if (poly_is_constant(f.denominator) && !poly_is_zero(f.denominator) &&
        !innermost(f.numerator, is_function))
        return fraction_make(env, poly_substitute_all(env, f.numerator, &l->floors), f.denominator);
    vector_push(&l->arguments, term_scratch(env));
    const poly *z = poly_term(env, vector_last(&l->arguments));
    vector_push(&l->equations, formula_atom(env, RELATION_EQ, poly_subtract(env, z, argument)));
    return fraction_poly(env, z);
}

/* What replaces x: a variable for a floor, and for mod the difference to a multiple of one. */
static const poly *stand_in(elim_env *env, lowering *l, const term *x)
{
    const poly *m = x->arity > 1 ? x->arguments[1] : poly_si(env, 1);
    if (!poly_is_constant(m) || poly_is_zero(m))
        return env_fail(env, "the divisor in %s must be a number other than 0", term_text(env, x));
    if (x->occurs.loose)
        return env_fail(env, "%s makes the argument of a root no polynomial", term_text(env, x));
    fraction f = plain_argument(env, l, x->arguments[0]);
    const poly *size = poly_scale_si(env, m, poly_leading_sign(m));
    const fmpz *n = poly_constant_term(poly_multiply(env, f.denominator, size));
    const term *k = sort_integer_scratch(env);
    map_put(
        &l->floors, k,
        (x->function == FUNCTION_CEILING ? ceiling_of : floor_of)(env, l->theory, f.numerator, n));
    return x->function == FUNCTION_MOD
               ? poly_subtract(env, x->arguments[0], poly_multiply(env, size, poly_term(env, k)))
               : poly_scale_si(env, poly_term(env, k), poly_leading_sign(m));
}

/* Between reals, cong(p, 0, m) says that p is an integer which m divides. */
static const formula *with_floors(elim_env *env, const formula *atom, void *context)
{
    const lowering *l = context;
    const poly *p = poly_substitute_all(env, atom->poly, &l->floors);
    if (!atom->modulus || poly_is_zero(atom->modulus))
        return formula_sign(env,
                            !atom->modulus                    ? atom->relation
                            : atom->relation == RELATION_CONG ? RELATION_EQ
                                                              : RELATION_NE,
                            p);
    const poly *whole = floor_of(env, l->theory, p, &(fmpz){1});
    const formula *holds =
        formula_and(env, formula_sign(env, RELATION_EQ, poly_subtract(env, p, whole)),
                    formula_congruence(env, RELATION_CONG, whole, atom->modulus));
    return atom->relation == RELATION_CONG ? holds : formula_negate(env, holds);
}

static const formula *lower_atom(elim_env *env, const theory *t, const formula *atom)
{
    lowering l = {.theory = t};
    for (const term *x; atom && (x = innermost(atom->poly, is_whole_part));)
        atom = env_should_stop(env) ? NULL : formula_substitute(env, atom, x, stand_in(env, &l, x));
    vector_push(&l.equations, atom);
    const formula *f = formula_quantify(env, FORMULA_EX, &l.arguments,
                                        formula_list_finish(env, FORMULA_AND, &l.equations));
    const theory reals = mask_reals();
    f = f ? reals.ops->lower(env, &reals, f) : NULL;
    f = f ? formula_map_atoms(env, f, with_floors, &l) : NULL;
    map_clear(&l.floors);
    vector_clear(&l.arguments);
    return f;
}

static bool check_applications(elim_env *env, const formula *binder)
{
    map terms = {0};
    if (binder->occurs.application)
        formula_gather_all(&terms, binder);
    for (size_t i = 0; i < terms.count && !env_should_stop(env); i++) {
        const term *x = terms.entries[i].key;
        if (x->arity && !is_function(x) && x != binder->variable &&
            poly_mentions(poly_term(env, x), binder->variable))
            env_fail(env, "the term %s is no polynomial in the quantified variable %s",
                     term_text(env, x), term_text(env, binder->variable));
    }
    map_clear(&terms);
    return !env_failed(env);
}

static const formula *lower(rewriter *r, const formula *f)
{
    if (f->kind == FORMULA_ATOM)
        return f->occurs.application || f->modulus ? lower_atom(r->env, r->context, f) : f;
    return formula_is_binder(f) && !check_applications(r->env, f) ? NULL : rewrite_parts(r, f);
}

const formula *mixed_lower(elim_env *env, const theory *t, const formula *f)
{
    return rewrite_with(env, lower, (void *)t, f);
}

/* The reals have no congruences, so there m | p is written p = m*floor(p/m). */
static const formula *as_equation(elim_env *env, const theory *t, const formula *congruence)
{
    const poly *m = congruence->modulus;
    m = poly_scale_si(env, m, poly_leading_sign(m));
    const poly *multiple =
        poly_multiply(env, m, floor_of(env, t, congruence->poly, poly_constant_term(m)));
    return formula_sign(env, congruence->relation == RELATION_CONG ? RELATION_EQ : RELATION_NE,
                        poly_subtract(env, congruence->poly, multiple));
}

/* The real variables that lowering has bound would get the names of integers, so they must go. */
static const formula *raise_part(rewriter *r, const formula *f)
{
    elim_env *env = r->env;
    const theory *t = r->context;
    if (formula_is_binder(f) && f->variable->occurs.scratch &&
        !((const mixed_theory *)t)->only_reals) {
        f = formula_nnf(env, f);
        f = f ? service_eliminate_lowered(env, t, f, formula_truth(env, true)) : NULL;
        return f ? rewrite(r, f) : NULL;
    }
    if (f->kind != FORMULA_ATOM)
        return rewrite_parts(r, f);
    if (f->modulus && !poly_is_zero(f->modulus) && ((const mixed_theory *)t)->only_reals)
        f = as_equation(env, t, f);
    if (!f || f->kind != FORMULA_ATOM)
        return f;
    const poly *p = floors_raise(env, t, f->poly);
    if (p == f->poly)
        return f;
    if (f->modulus)
        return formula_with_polys(env, f, poly_scale_si(env, p, poly_leading_sign(p)), f->modulus);
    return poly_leading_sign(p) < 0
               ? formula_atom(env, relation_mirror(f->relation), poly_negate(env, p))
               : formula_atom(env, f->relation, p);
}

const formula *mixed_raise(elim_env *env, const theory *t, const formula *f)
{
    return rewrite_with(env, raise_part, (void *)t, f);
}

static const formula *simplify_congruence(elim_env *env, const formula *atom, const poly *p)
{
    bool is_positive = atom->relation == RELATION_CONG;
    const poly *size = poly_scale_si(env, atom->modulus, poly_leading_sign(atom->modulus));
    const fmpz *m = poly_constant_term(size);
    poly_builder sum = {0};
    fmpz_t n;
    fmpz_init(n);
    for (const summand *s = p->summands; s < p->summands + p->count; s++) {
        fmpz_smod(n, &s->coefficient, m);
        poly_builder_add_summand(&sum, n, s->monomial);
    }
    p = poly_builder_finish(env, &sum);
    poly_content(n, poly_without_constant(env, p));
    fmpz_gcd(n, n, m);
    const formula *simple;
    if (poly_is_constant(p) || !fmpz_divisible(poly_constant_term(p), n))
        simple = formula_truth(env, poly_is_zero(p) == is_positive);
    else if (fmpz_is_one(n) && poly_leading_sign(p) > 0)
        simple = formula_congruence(env, atom->relation, p, size);
    else
        simple = simplify_congruence(
            env, formula_with_polys(env, atom, p, poly_divide_integer(env, size, n)),
            poly_scale_si(env, poly_divide_integer(env, p, n), poly_leading_sign(p)));
    fmpz_clear(n);
    return simple;
}

/* For integer values of p and an inequality: an equivalent q >= 0 in which the coefficients are
 * coprime. */
static const poly *tightened(elim_env *env, relation r, const poly *p)
{
    p = poly_scale_si(env, p, relation_allows(r, 1) ? 1 : -1);
    p = poly_add_si(env, p, relation_allows(r, 0) ? 0 : -1);
    fmpz_t content, constant;
    fmpz_init(content);
    fmpz_init(constant);
    poly_content(content, poly_without_constant(env, p));
    fmpz_fdiv_q(constant, poly_constant_term(p), content);
    p = poly_add_integer(env, poly_divide_integer(env, poly_without_constant(env, p), content),
                         constant);
    fmpz_clear(content);
    fmpz_clear(constant);
    return p;
}

/* For an integer j, floor(p/n) >= j is p >= n*j, and floor(p/n) <= j is p < n*(j + 1). NULL if
 * q >= 0 is neither. */
static const formula *without_floor(elim_env *env, const poly *q)
{
    for (const summand *s = q->summands; s < q->summands + q->count; s++) {
        const term *floor = s->monomial->degree == 1 ? s->monomial->powers[0].base : NULL;
        if (!floor || floor->function != FUNCTION_DIV || !fmpz_is_pm1(&s->coefficient))
            continue;
        const poly *rest = poly_subtract(env, q, poly_summand(env, &s->coefficient, s->monomial));
        if (poly_mentions(rest, floor))
            continue;
        bool is_lower = fmpz_is_one(&s->coefficient);
        const poly *j = is_lower ? poly_negate(env, rest) : poly_add_si(env, rest, 1);
        return formula_sign(
            env, is_lower ? RELATION_GE : RELATION_LT,
            poly_subtract(env, floor->arguments[0], poly_multiply(env, floor->arguments[1], j)));
    }
    return NULL;
}

static const formula *simplify_again(elim_env *env, const formula *atom, void *context)
{
    return mixed_simplify_atom(env, context, atom);
}

static const formula *simplify_integer_atom(elim_env *env, const theory *t, relation r,
                                            const poly *p)
{
    const poly *primitive = poly_primitive(env, p);
    const formula *atom =
        formula_atom(env, poly_leading_sign(p) < 0 ? relation_mirror(r) : r, primitive);
    fmpz_t content;
    fmpz_init(content);
    poly_content(content, poly_without_constant(env, primitive));
    bool is_tight = fmpz_is_one(content);
    fmpz_clear(content);
    if (r == RELATION_EQ || r == RELATION_NE)
        return is_tight ? atom : formula_truth(env, r == RELATION_NE);
    const poly *q = tightened(env, r, p);
    const formula *plain = without_floor(env, q);
    if (!plain && is_tight)
        return atom;
    return formula_map_atoms(env, plain ? plain : formula_sign(env, RELATION_GE, q), simplify_again,
                             (void *)t);
}

const formula *mixed_simplify_atom(elim_env *env, const theory *t, const formula *atom)
{
    const poly *p = floors_normalise(env, t, atom->poly);
    if (env_should_stop(env))
        return NULL;
    if (atom->modulus) /* rlsimpl also tries atoms that are not lowered */
        return sort_poly_is_integer(t, p) && !poly_is_zero(atom->modulus)
                   ? simplify_congruence(env, atom, p)
                   : atom;
    if (atom->relation == RELATION_NEVER || atom->relation == RELATION_ALWAYS)
        return formula_truth(env, atom->relation == RELATION_ALWAYS);
    if (poly_is_constant(p))
        return formula_sign(env, atom->relation, p);
    if (sort_poly_is_integer(t, p))
        return simplify_integer_atom(env, t, atom->relation, p);
    const theory reals = mask_reals();
    atom = formula_atom(env, atom->relation, p);
    const formula *simple = reals.ops->simplify_atom(env, &reals, atom);
    return !simple || simple == atom ? simple
                                     : formula_map_atoms(env, simple, simplify_again, (void *)t);
}
