/* An atom first gets the conditions under which its terms are defined. Then its functions go from
 * the outside in, so that each is an indeterminate of the atom's polynomial when its turn comes. */
#include "core/logic/resolve.h"

#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "core/logic/rewrite.h"
#include "core/logic/traverse.h"

#include <flint/fmpz_factor.h>

static const term *outermost_function(const formula *atom)
{
    map terms = {0};
    poly_gather_terms(&terms, atom->poly);
    if (atom->modulus)
        poly_gather_terms(&terms, atom->modulus);
    const term *found = NULL;
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        bool outer = !found || t->depth > found->depth ||
                     (t->depth == found->depth && t->function == FUNCTION_MOD);
        if (t->function != FUNCTION_NONE && outer)
            found = t;
    }
    map_clear(&terms);
    return found;
}

static const formula *replace(elim_env *env, const formula *atom, const term *t, const poly *image)
{
    const poly *one = poly_si(env, 1), *p = atom->poly, *m = atom->modulus;
    p = poly_at_fraction(env, p, t, image, one, poly_degree(p, t));
    if (m)
        return formula_with_polys(env, atom, p,
                                  poly_at_fraction(env, m, t, image, one, poly_degree(m, t)));
    return formula_sign(env, atom->relation, p);
}

/* A[t] where t is `first` if p >= 0, and otherwise `second`. */
static const formula *by_cases(elim_env *env, const formula *atom, const term *t, const poly *p,
                               const poly *first, const poly *second)
{
    const formula *case_one =
        formula_and(env, formula_sign(env, RELATION_GE, p), replace(env, atom, t, first));
    const formula *case_two =
        formula_and(env, formula_sign(env, RELATION_LT, p), replace(env, atom, t, second));
    return formula_or(env, case_one, case_two);
}

/* If the atom is an inequality that is monotone in t = max(a, b) or min(a, b), it needs no cases:
 * max(a, b) < c is a < c and b < c. Returns NULL, which is no failure, if it is not. */
static const formula *by_monotony(elim_env *env, const formula *atom, const term *t, bool is_max,
                                  const poly *a, const poly *b)
{
    bool upward = atom->relation == RELATION_GT || atom->relation == RELATION_GE;
    bool downward = atom->relation == RELATION_LT || atom->relation == RELATION_LE;
    const poly *slope = poly_coefficient(env, atom->poly, t, 1);
    if (!(upward || downward) || poly_degree(atom->poly, t) != 1 || !poly_is_constant(slope))
        return NULL;
    bool larger_helps = upward == (poly_leading_sign(slope) > 0);
    const formula *parts[] = {replace(env, atom, t, a), replace(env, atom, t, b)};
    return formula_junction(env, larger_helps == is_max ? FORMULA_OR : FORMULA_AND, parts, 2);
}

/* A term that is `above` where the lead is at least 0, and `below` where it is at most 0. The lead
 * has a positive leading coefficient. */
typedef struct kink {
    const term *term;
    const poly *lead, *above, *below;
} kink;

typedef VECTOR(kink) kink_list;

/* The lead is NULL unless t is an abs, or a max or min of two terms whose difference varies. */
static kink kink_of(elim_env *env, const term *t)
{
    if (!(FUNCTIONS_OF_ORDER & 1U << t->function) || t->arity > 2)
        return (kink){0};
    const poly *a = t->arguments[0], *b = t->arguments[t->arity - 1];
    b = t->function == FUNCTION_ABS ? poly_negate(env, a) : b;
    const poly *lead = poly_subtract(env, a, b);
    if (poly_is_constant(lead))
        return (kink){0};
    bool a_above = (poly_leading_sign(lead) > 0) == (t->function != FUNCTION_MIN);
    return (kink){t, poly_primitive(env, lead), a_above ? a : b, a_above ? b : a};
}

/* For parallel leads: the one that turns positive first comes first. */
static int compare_kinks(const void *left, const void *right, void *context)
{
    const poly *a = ((const kink *)left)->lead, *b = ((const kink *)right)->lead;
    return poly_leading_sign(poly_subtract(context,
                                           poly_scale(context, b, &a->summands[0].coefficient),
                                           poly_scale(context, a, &b->summands[0].coefficient)));
}

/* n kinks along one line, as in abs(x) + abs(x - 1) + abs(2x - 5), make n + 1 cases instead of 2^n.
 * Returns NULL, which is no failure, unless that is a gain worth the cases' conditions. */
static const formula *by_intervals(elim_env *env, const formula *atom, const term *t)
{
    map terms = {0}, images = {0};
    kink_list kinks = {0};
    const poly *lead = kink_of(env, t).lead;
    if (lead && !atom->modulus)
        poly_gather_terms(&terms, atom->poly);
    for (size_t i = 0; i < terms.count; i++) {
        kink k = kink_of(env, terms.entries[i].key);
        if (k.lead && poly_primitive(env, poly_without_constant(env, k.lead)) ==
                          poly_primitive(env, poly_without_constant(env, lead))) {
            vector_push(&kinks, k);
            map_put(&images, k.term, k.below);
        }
    }
    vector_sort(&kinks, compare_kinks, env);
    formula_list cases = {0};
    const formula *after = formula_truth(env, true);
    for (size_t i = 0; kinks.count > 2 && i <= kinks.count && !env_should_stop(env); i++) {
        const formula *there = formula_and(
            env, after,
            formula_sign(env, atom->relation, poly_substitute_all(env, atom->poly, &images)));
        if (i < kinks.count) {
            there = formula_and(env, there, formula_sign(env, RELATION_LT, kinks.items[i].lead));
            after = formula_sign(env, RELATION_GE, kinks.items[i].lead);
            map_put(&images, kinks.items[i].term, kinks.items[i].above);
        }
        vector_push(&cases, there);
    }
    map_clear(&terms);
    map_clear(&images);
    vector_clear(&kinks);
    return cases.count > 0 ? formula_list_finish(env, FORMULA_OR, &cases) : NULL;
}

/* abs(a) is max(a, -a), and max(a, b, c) is max(a, max(b, c)). */
static const formula *resolve_extremum(elim_env *env, const formula *atom, const term *t)
{
    const formula *along_a_line = by_intervals(env, atom, t);
    if (along_a_line)
        return along_a_line;
    const poly *a = t->arguments[0], *b = t->arguments[t->arity - 1];
    if (t->function == FUNCTION_ABS)
        b = poly_negate(env, a);
    else if (t->arity > 2)
        b = poly_apply(env, t->head, t->arguments + 1, t->arity - 1);
    bool is_max = t->function != FUNCTION_MIN;
    const formula *direct = by_monotony(env, atom, t, is_max, a, b);
    const poly *lead = t->function == FUNCTION_ABS ? a : poly_subtract(env, a, b);
    return direct ? direct : by_cases(env, atom, t, lead, is_max ? a : b, is_max ? b : a);
}

/* mod(p, m) = c is a congruence. Returns NULL, which is no failure, for any other atom. */
static const formula *as_congruence(elim_env *env, const formula *atom, const term *t,
                                    const poly *size)
{
    const poly *p = poly_scale_si(env, atom->poly, poly_leading_sign(atom->poly));
    const poly *c = poly_subtract(env, poly_term(env, t), p);
    bool equation = atom->relation == RELATION_EQ;
    if (!(equation || atom->relation == RELATION_NE) || !poly_is_constant(c) || t->occurs.partial)
        return NULL;
    if (poly_leading_sign(c) < 0 || fmpz_cmp(poly_constant_term(c), poly_constant_term(size)) >= 0)
        return formula_truth(env, !equation);
    return formula_congruence(env, equation ? RELATION_CONG : RELATION_NCONG,
                              poly_subtract(env, t->arguments[0], c), size);
}

static const formula *resolve_remainder(elim_env *env, const formula *atom, const term *t)
{
    const poly *p = t->arguments[0], *m = t->arguments[1];
    if (!poly_is_constant(m) || poly_is_zero(m))
        return env_fail(env, "the divisor in %s must be a number other than 0", term_text(env, t));
    const poly *size = poly_scale_si(env, m, poly_leading_sign(m));
    if (t->function == FUNCTION_MOD) {
        const formula *congruence = as_congruence(env, atom, t, size);
        const poly *whole = poly_apply(env, term_name(env, "div"), t->arguments, 2);
        return congruence
                   ? congruence
                   : replace(env, atom, t, poly_subtract(env, p, poly_multiply(env, m, whole)));
    }
    const term *q = term_scratch(env);
    const poly *rest = poly_subtract(env, p, poly_multiply(env, m, poly_term(env, q)));
    const formula *parts[] = {formula_sign(env, RELATION_GE, rest),
                              formula_sign(env, RELATION_LT, poly_subtract(env, rest, size)),
                              replace(env, atom, t, poly_term(env, q))};
    return formula_quantifier(env, FORMULA_EX, q, formula_junction(env, FORMULA_AND, parts, 3));
}

static const formula *resolve_root(elim_env *env, const formula *atom, const term *t)
{
    const term *r = term_scratch(env);
    const poly *root = poly_term(env, r);
    const formula *parts[] = {
        formula_sign(env, RELATION_GE, root),
        formula_sign(env, RELATION_EQ,
                     poly_subtract(env, poly_power(env, root, 2), t->arguments[0])),
        replace(env, atom, t, root)};
    return formula_quantifier(env, FORMULA_EX, r, formula_junction(env, FORMULA_AND, parts, 3));
}

/* An inequality keeps its sense under an even power of the denominator. */
static const formula *resolve_quotient(elim_env *env, const formula *atom, const term *t)
{
    const poly *denominator = t->arguments[1];
    if (atom->modulus)
        return env_fail(env, "a congruence cannot hold the fraction %s", term_text(env, t));
    size_t degree = poly_degree(atom->poly, t);
    bool keeps_sense = relation_mirror(atom->relation) == atom->relation ||
                       (poly_is_constant(denominator) && poly_leading_sign(denominator) > 0);
    degree += keeps_sense ? 0 : degree % 2;
    return formula_sign(env, atom->relation,
                        poly_at_fraction(env, atom->poly, t, t->arguments[0], denominator, degree));
}

static const formula *resolve_function(elim_env *env, const formula *atom, const term *t)
{
    switch (t->function) {
    case FUNCTION_DIV:
    case FUNCTION_MOD:
        return resolve_remainder(env, atom, t);
    case FUNCTION_SQRT:
        return resolve_root(env, atom, t);
    case FUNCTION_QUOTIENT:
        return resolve_quotient(env, atom, t);
    default:
        return resolve_extremum(env, atom, t);
    }
}

/* Right wherever the atom's terms are defined. */
static const formula *resolve_atom(elim_env *env, const formula *atom, void *context)
{
    const term *t = atom->occurs.application ? outermost_function(atom) : NULL;
    return t ? formula_map_atoms(env, resolve_function(env, atom, t), resolve_atom, context) : atom;
}

/* The functions of p, from the outside in, without those inside parameters. */
static void gather_functions(map *terms, const poly *p)
{
    size_t next = terms->count;
    poly_gather_terms(terms, p);
    for (; next < terms->count; next++) {
        const term *t = terms->entries[next].key;
        for (size_t j = 0; t->function != FUNCTION_NONE && j < t->arity; j++)
            poly_gather_terms(terms, t->arguments[j]);
    }
}

const formula *resolve_domain(elim_env *env, const poly *p)
{
    map terms = {0};
    formula_list parts = {0};
    gather_functions(&terms, p);
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        if (t->function == FUNCTION_SQRT && !t->occurs.loose)
            vector_push(&parts, formula_sign(env, RELATION_GE, t->arguments[0]));
        if (t->function == FUNCTION_QUOTIENT && !t->arguments[1]->occurs.loose)
            vector_push(&parts, formula_sign(env, RELATION_NE, t->arguments[1]));
    }
    map_clear(&terms);
    return formula_list_finish(env, FORMULA_AND, &parts);
}

/* This comes first: a term without a meaning must not pass for one that is undefined. */
static bool check_functions(elim_env *env, const formula *atom, function_set allowed)
{
    map terms = {0};
    gather_functions(&terms, atom->poly);
    if (atom->modulus)
        gather_functions(&terms, atom->modulus);
    for (size_t i = 0; i < terms.count && !env_failed(env); i++) {
        const term *t = terms.entries[i].key;
        bool is_fraction = t->function == FUNCTION_QUOTIENT && poly_is_constant(t->arguments[1]);
        if (t->bound || (t->function && !(allowed & 1U << t->function) && !is_fraction))
            env_fail(env, "the term %s has no meaning in this context", term_text(env, t));
    }
    map_clear(&terms);
    return !env_failed(env);
}

void resolve_refuse_partial(elim_env *env, const formula *atom)
{
    map terms = {0};
    formula_gather_all(&terms, atom);
    for (size_t i = 0; i < terms.count && !env_failed(env); i++) {
        const term *t = terms.entries[i].key;
        if (t->function == FUNCTION_SQRT)
            env_fail(env, "the integers have no square roots, such as %s", term_text(env, t));
        else if (t->function == FUNCTION_QUOTIENT && poly_is_constant(t->arguments[1]))
            env_fail(env, "the argument %s need not be an integer; div(%s, %s) rounds it down",
                     term_text(env, t), poly_text(env, t->arguments[0]),
                     poly_text(env, t->arguments[1]));
        else if (t->function == FUNCTION_QUOTIENT)
            env_fail(env,
                     "the integers have no division by a variable, as in %s; div and mod divide "
                     "by a number",
                     term_text(env, t));
    }
    map_clear(&terms);
}

static const formula *where_defined(elim_env *env, const formula *atom)
{
    const formula *domain = resolve_domain(env, atom->poly);
    if (atom->modulus)
        domain = formula_and(env, domain, resolve_domain(env, atom->modulus));
    return formula_and(env, domain, atom);
}

/* Fails if x occurs in the binder inside an application that is no function. */
static bool check_applications(elim_env *env, const formula *binder)
{
    map terms = {0};
    formula_gather_all(&terms, binder);
    for (size_t i = 0; i < terms.count && !env_should_stop(env); i++) {
        const term *t = terms.entries[i].key;
        if (t->arity > 0 && t->function == FUNCTION_NONE && t != binder->variable &&
            poly_mentions(poly_term(env, t), binder->variable))
            env_fail(env, "the term %s is no polynomial in the quantified variable %s",
                     term_text(env, t), term_text(env, binder->variable));
    }
    map_clear(&terms);
    return !env_failed(env);
}

static const formula *resolve(rewriter *r, const formula *f)
{
    elim_env *env = r->env;
    if (!f->occurs.application)
        return f;
    if (f->kind == FORMULA_ATOM)
        return check_functions(env, f, *(const function_set *)r->context)
                   ? formula_map_atoms(env, where_defined(env, f), resolve_atom, NULL)
                   : NULL;
    if (formula_is_binder(f) && !check_applications(env, f))
        return NULL;
    f = rewrite_parts(r, f);
    if (f && formula_is_binder(f) && f->count == 2 && f->parts[0]->has_quantifier)
        return formula_quantifier(env, f->kind == FORMULA_BEX ? FORMULA_EX : FORMULA_ALL,
                                  f->variable, formula_relativize(env, f));
    return f;
}

/* The root of an integer as a product of roots of -1 and of the basis; `roots` has their
 * variables. */
static const poly *over_basis(elim_env *env, const fmpz_t n, const fmpz_factor_t basis,
                              const poly_list *roots)
{
    const poly *product = fmpz_sgn(n) < 0 ? vector_last(roots) : poly_si(env, 1);
    fmpz_t rest;
    fmpz_init(rest);
    for (slong i = 0; i < basis->num; i++) {
        slong exponent = fmpz_remove(rest, n, basis->p + i);
        product = poly_multiply(env, product, poly_power(env, roots->items[i], (size_t)exponent));
    }
    fmpz_clear(rest);
    return product;
}

/* The root of n as a number, or as a new variable with its definition. */
static const poly *define_square_root(elim_env *env, const poly *n, term_list *variables,
                                      formula_list *parts)
{
    const poly *root = poly_apply(env, term_name(env, "sqrt"), &n, 1);
    if (poly_is_constant(root))
        return root;
    vector_push(variables, term_scratch(env));
    root = poly_term(env, vector_last(variables));
    vector_push(parts,
                formula_sign(env, RELATION_EQ, poly_subtract(env, poly_power(env, root, 2), n)));
    return root;
}

/* The roots of -1 and of coprime integers that are no squares can change their signs one by one
 * under automorphisms of the field. So a sentence holds for one choice just if it holds for all. */
static const formula *quantify_square_roots(elim_env *env, const formula *f, const term_list *terms)
{
    fmpz_factor_t given, basis;
    fmpz_factor_init(given);
    fmpz_factor_init(basis);
    given->sign = 1;
    for (size_t i = 0; i < terms->count; i++) {
        const poly *n = terms->items[i]->arguments[0];
        _fmpz_factor_append(given, poly_constant_term(poly_scale_si(env, n, poly_leading_sign(n))),
                            1);
    }
    fmpz_factor_refine(basis, given);
    term_list variables = {0};
    formula_list parts = {0};
    poly_list roots = {0};
    for (slong i = 0; i <= basis->num; i++) {
        const poly *n = i < basis->num ? poly_integer(env, basis->p + i) : poly_si(env, -1);
        vector_push(&roots, define_square_root(env, n, &variables, &parts));
    }
    map images = {0};
    for (size_t i = 0; i < terms->count; i++)
        map_put(&images, terms->items[i],
                over_basis(env, poly_constant_term(terms->items[i]->arguments[0]), basis, &roots));
    vector_push(&parts, formula_substitute_all(env, f, &images));
    f = formula_quantify(env, FORMULA_EX, &variables,
                         formula_list_finish(env, FORMULA_AND, &parts));
    map_clear(&images);
    vector_clear(&roots);
    vector_clear(&variables);
    fmpz_factor_clear(basis);
    fmpz_factor_clear(given);
    return f;
}

/* Without an order, the two roots of a number can be told apart by no formula. */
static const formula *resolve_unordered_roots(elim_env *env, const formula *f)
{
    map all = {0};
    term_list roots = {0};
    formula_gather_all(&all, f);
    for (size_t i = 0; i < all.count; i++) {
        const term *t = all.entries[i].key;
        if (t->function == FUNCTION_SQRT && poly_is_constant(t->arguments[0]) &&
            !poly_is_zero(t->arguments[0]))
            vector_push(&roots, t);
    }
    if (roots.count > 0)
        f = formula_is_sentence(f)
                ? quantify_square_roots(env, f, &roots)
                : env_fail(env,
                           "no formula about free variables tells %s from its negative here; "
                           "use a variable w with w^2 = %s",
                           term_text(env, roots.items[0]),
                           poly_text(env, roots.items[0]->arguments[0]));
    vector_clear(&roots);
    map_clear(&all);
    return f;
}

const formula *resolve_functions(elim_env *env, const formula *f, function_set functions)
{
    if (f && f->occurs.partial && functions & FUNCTIONS_OF_UNORDERED_ROOTS)
        f = resolve_unordered_roots(env, f);
    return rewrite_with(env, resolve, &functions, f);
}
