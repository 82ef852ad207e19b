/* Equivalences that lower the degree of an atom: by the signs of its factors, by the divisors of a
 * number, by residues, and by an equation beside it. */
#include "theories/pasf/nonlinear/parts.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/rewrite.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/tuning.def"

#include <flint/fmpz_factor.h>

/* Adds the block's variables in each monomial of p whose degree, in them or with `total` in all
 * variables, is at least `least`. */
static void mark_products(map *marked, const poly *p, const term_list *block, size_t least,
                          bool total)
{
    for (size_t i = 0; i < p->count && p->degree >= least; i++) {
        const monomial *m = p->summands[i].monomial;
        size_t degree = 0;
        for (size_t j = 0; j < m->count; j++)
            if (total || term_list_has(block, m->powers[j].base))
                degree += m->powers[j].exponent;
        for (size_t j = 0; j < m->count && degree >= least; j++)
            map_add(marked, m->powers[j].base);
    }
}

static void mark_offenders(map *marked, map *seen, const formula *f, const term_list *block,
                           bool numeric)
{
    if (!map_add(seen, f))
        return;
    if (f->kind == FORMULA_ATOM) {
        bool varies = f->modulus && !poly_is_constant(f->modulus);
        mark_products(marked, f->poly, block, numeric && varies ? 1 : 2, numeric);
        if (varies)
            poly_gather_terms(marked, f->modulus);
    } else if (f->kind >= FORMULA_BEX) {
        formula_gather_all(marked, f->parts[0]);
    }
    for (size_t i = 0; i < f->count; i++)
        mark_offenders(marked, seen, f->parts[i], block, numeric);
}

void atoms_offenders(const formula *f, const term_list *block, bool numeric, term_list *offenders)
{
    map marked = {0}, seen = {0};
    mark_offenders(&marked, &seen, f, block, numeric);
    for (size_t i = 0; i < block->count; i++)
        if (map_has(&marked, block->items[i]))
            vector_push(offenders, block->items[i]);
    map_clear(&marked);
    map_clear(&seen);
}

static size_t count_offenders(const formula *f, const term_list *block)
{
    term_list offenders = {0};
    atoms_offenders(f, block, false, &offenders);
    size_t count = offenders.count;
    vector_clear(&offenders);
    return count;
}

bool atoms_are_linear(const formula *f, const term_list *block)
{
    return count_offenders(f, block) == 0;
}

/* The rules return NULL, which is no failure, where they do not apply. */

/* The first factor of p and its cofactor, if p has two. */
static bool split_off_factor(elim_env *env, const poly *p, const poly **factor,
                             const poly **cofactor)
{
    factorization parts = poly_factorize(env, p);
    *factor = parts.factors.count > 0 ? parts.factors.items[0].base : NULL;
    factorization_clear(&parts);
    *cofactor = *factor ? poly_exact_quotient(env, p, *factor) : NULL;
    return *cofactor && !poly_is_constant(*cofactor);
}

static const formula *by_factors(elim_env *env, relation r, const poly *p)
{
    const poly *a, *b;
    if (!split_off_factor(env, p, &a, &b))
        return NULL;
    if (r == RELATION_EQ)
        return formula_or(env, formula_atom(env, r, a), formula_atom(env, r, b));
    const formula *cases[] = {
        formula_and(env, formula_atom(env, RELATION_GT, a), formula_atom(env, r, b)),
        formula_and(env, formula_atom(env, RELATION_LT, a),
                    formula_atom(env, relation_mirror(r), b)),
        r & RELATION_EQ ? formula_atom(env, RELATION_EQ, a) : formula_truth(env, false)};
    return formula_junction(env, FORMULA_OR, cases, ARRAY_LENGTH(cases));
}

/* a*b + c = 0, where that makes a divide the number n. */
static const formula *by_divisors(elim_env *env, const poly *a, const poly *b, const poly *c,
                                  const fmpz_t n)
{
    if (fmpz_is_zero(n) || fmpz_bits(n) > tuned(env, integer_factored_bits))
        return NULL;
    fmpz_factor_t primes;
    fmpz_factor_init(primes);
    fmpz_factor(primes, n);
    poly_list divisors = {0};
    vector_push(&divisors, poly_si(env, 1));
    vector_push(&divisors, poly_si(env, -1));
    for (slong i = 0; i < primes->num; i++)
        for (size_t k = 0, end = divisors.count * primes->exp[i]; k < end && !env_should_stop(env);
             k++) {
            const poly *multiple = poly_scale(env, divisors.items[k], &primes->p[i]);
            vector_push(&divisors, multiple);
        }
    formula_list cases = {0};
    for (size_t i = 0; i < divisors.count && !env_should_stop(env); i++) {
        const poly *d = divisors.items[i];
        vector_push(&cases,
                    formula_and(env, formula_atom(env, RELATION_EQ, poly_subtract(env, a, d)),
                                formula_atom(env, RELATION_EQ,
                                             poly_add(env, poly_multiply(env, d, b), c))));
    }
    fmpz_factor_clear(primes);
    vector_clear(&divisors);
    return formula_list_finish(env, FORMULA_OR, &cases);
}

/* If a(y)*x + c(y) = 0, then a divides c, and so it divides their resultant. */
static const formula *by_resultant(elim_env *env, const poly *p)
{
    map terms = {0};
    poly_gather_terms(&terms, p);
    const formula *result = NULL;
    for (size_t i = 0; i < 2 && terms.count == 2 && !result; i++) {
        const term *x = terms.entries[i].key, *y = terms.entries[1 - i].key;
        const poly *a = poly_coefficient(env, p, x, 1), *c = poly_coefficient(env, p, x, 0);
        if (poly_degree(p, x) == 1 && !poly_is_constant(a) && !poly_is_constant(c))
            result = by_divisors(env, a, poly_term(env, x), c,
                                 poly_constant_term(poly_resultant(env, a, c, y)));
    }
    map_clear(&terms);
    return result;
}

static const formula *lower_order(elim_env *env, relation r, const poly *p)
{
    const formula *result = univariate_solve(env, r, p);
    if (!result && r == RELATION_NE)
        return formula_negate(env, lower_order(env, RELATION_EQ, p));
    result = result ? result : by_factors(env, r, p);
    if (result || r != RELATION_EQ)
        return result;
    const poly *a, *b;
    const fmpz *c = poly_constant_term(p);
    if (split_off_factor(env, poly_without_constant(env, p), &a, &b))
        return by_divisors(env, a, b, poly_integer(env, c), c);
    return by_resultant(env, p);
}

/* A congruence with a number as its modulus depends only on the residues of its variables. */
static const formula *by_residues(elim_env *env, const formula *atom, const term_list *offenders)
{
    const fmpz *m = poly_constant_term(atom->modulus);
    ulong most = tuned(env, integer_listed_residues);
    for (size_t i = 0; i < offenders->count; i++) {
        if (!poly_is_constant(atom->modulus) || fmpz_cmp_ui(m, most) > 0)
            return NULL;
        most /= fmpz_get_ui(m);
    }
    formula_list cases = {0};
    const term *x = offenders->items[0];
    for (slong r = 0; fmpz_cmp_si(m, r) > 0 && !env_should_stop(env); r++) {
        const poly *there = poly_substitute(env, atom->poly, x, poly_si(env, r));
        vector_push(
            &cases,
            formula_and(env,
                        formula_congruence(env, RELATION_CONG,
                                           poly_add_si(env, poly_term(env, x), -r), atom->modulus),
                        pasf_normal_congruence(env, atom->relation, there, atom->modulus)));
    }
    return formula_list_finish(env, FORMULA_OR, &cases);
}

/* A congruence that says that its modulus divides a number, or does not. */
static const formula *as_divisor(elim_env *env, const formula *atom)
{
    const poly *zero = poly_si(env, 0);
    const formula *f = by_divisors(env, atom->modulus, zero, zero, poly_constant_term(atom->poly));
    return atom->relation == RELATION_CONG ? f : formula_negate(env, f);
}

static const formula *lower_step(rewriter *r, const formula *f)
{
    elim_env *env = r->env;
    if (formula_is_junction(f))
        return rewrite_parts_absorbing(r, f);
    if (f->kind != FORMULA_ATOM || atoms_are_linear(f, r->context))
        return f;
    f = pasf_normal_atom(env, f);
    term_list offenders = {0};
    atoms_offenders(f, r->context, false, &offenders);
    const formula *lowered = NULL;
    if (offenders.count > 0 && f->modulus && poly_is_constant(f->poly))
        lowered = as_divisor(env, f);
    else if (offenders.count > 0)
        lowered =
            f->modulus ? by_residues(env, f, &offenders) : lower_order(env, f->relation, f->poly);
    vector_clear(&offenders);
    return env_failed(env) ? NULL : lowered ? rewrite(r, lowered) : f;
}

/* x = value/scale, for a number scale > 0. */
typedef struct solved_equation {
    const term_list *block;
    const formula *atom;
    const term *x;
    const poly *value, *scale;
} solved_equation;

static const formula *use_equation(rewriter *r, const formula *f)
{
    elim_env *env = r->env;
    const solved_equation *e = r->context;
    if (formula_is_junction(f))
        return rewrite_parts_absorbing(r, f);
    if (f->kind != FORMULA_ATOM || f == e->atom || atoms_are_linear(f, e->block))
        return f;
    size_t degree = MAX(poly_degree(f->poly, e->x), f->modulus ? poly_degree(f->modulus, e->x) : 0);
    const poly *p = poly_at_fraction(env, f->poly, e->x, e->value, e->scale, degree);
    const poly *m =
        f->modulus ? poly_at_fraction(env, f->modulus, e->x, e->value, e->scale, degree) : NULL;
    return pasf_normal_atom(env, formula_with_polys(env, f, p, m));
}

/* Substitutes one equation, which stays, if that leaves fewer offenders. */
static const formula *use_an_equation(elim_env *env, const term_list *block, const formula *f)
{
    size_t offenders = f->kind == FORMULA_AND ? count_offenders(f, block) : 0;
    for (size_t i = 0; offenders > 0 && i < f->count; i++) {
        const formula *atom = f->parts[i];
        for (size_t k = 0; atom->kind == FORMULA_ATOM && atom->relation == RELATION_EQ &&
                           k < block->count && !env_should_stop(env);
             k++) {
            const term *x = block->items[k];
            if (poly_degree(atom->poly, x) != 1)
                continue;
            const poly *c = poly_coefficient(env, atom->poly, x, 1);
            int sign = poly_leading_sign(c);
            solved_equation e = {block, atom, x,
                                 poly_scale_si(env, poly_reductum(env, atom->poly, x), -sign),
                                 poly_scale_si(env, c, sign)};
            const formula *next = poly_is_constant(c) ? rewrite_with(env, use_equation, &e, f) : f;
            if (!next || count_offenders(next, block) < offenders)
                return next;
        }
    }
    return f;
}

const formula *nonlinear_lower_degrees(elim_env *env, const theory *t, const term_list *block,
                                       const formula *f)
{
    for (const formula *before = NULL; f && f != before;) {
        before = simplify(env, t, rewrite_with(env, lower_step, (void *)block, f), NULL);
        f = before ? use_an_equation(env, block, before) : NULL;
    }
    return f;
}
