/* From values to atoms: denominators, undefined terms, and what the context admits. */
#include "core/algebra/poly_divide.h"
#include "core/logic/traverse.h"
#include "core/session/algebra/calculus.h"
#include "core/session/display.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"
#include "core/session/extension.h"
#include "core/session/vocabulary/switches.h"

static const formula *admitted(session *s, const formula *atom)
{
    const theory *t = s->settings.theory;
    if (!atom || !t)
        return atom ? session_fail_without_context(s, "a formula") : NULL;
    if (atom->kind != FORMULA_ATOM)
        return atoms_admit(s, atom) ? atom : NULL;
    if (relation_is_congruence(atom->relation))
        t = extension_for_formula(s, atom);
    return !t->ops->admit || t->ops->admit(s->env, t, atom) ? atom : NULL;
}

bool atoms_admit(session *s, const formula *f)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count && !env_should_stop(s->env); i++)
        admitted(s, atoms.items[i]);
    vector_clear(&atoms);
    return !env_failed(s->env);
}

const formula *session_formula(session *s, const value *v)
{
    const formula *f = atoms_from_value(s, v);
    return f && atoms_admit(s, f) && calculus_admits(s, f) ? f : NULL;
}

/* Adds the condition under which a partial term is defined, unless p still shows it. Whether a
 * negative number has a square root is left to the context. */
static void add_domain(session *s, const term *t, const poly *p, formula_list *conditions)
{
    elim_env *env = s->env;
    const poly *argument = t->arguments[t->arity - 1];
    bool positive = env_switch(env, &rlposden_switch);
    bool is_assumed = t->function == FUNCTION_QUOTIENT && !poly_is_constant(argument) &&
                      scalar_clears_denominators(env);
    if (argument->occurs.loose || poly_mentions(p, t) ||
        (is_assumed && !env_switch(env, &rladdcond_switch)))
        return;
    if (t->function == FUNCTION_SQRT && poly_is_constant(argument) &&
        poly_leading_sign(argument) < 0) {
        vector_push(conditions, formula_atom(env, RELATION_NE, poly_term(env, t)));
        return;
    }
    relation r = t->function == FUNCTION_SQRT ? RELATION_GE
                 : is_assumed && positive     ? RELATION_GT
                                              : RELATION_NE;
    vector_push(conditions, formula_sign(env, r, argument));
}

const formula *atoms_domain(session *s, size_t mark)
{
    formula_list parts = {0};
    for (size_t i = mark; i < s->partial_terms.count && !env_should_stop(s->env); i++)
        add_domain(s, s->partial_terms.items[i], poly_si(s->env, 0), &parts);
    s->partial_terms.count = mark;
    return formula_list_finish(s->env, FORMULA_AND, &parts);
}

/* The denominator without the divisors that were written in the atom. */
static const poly *unwritten_part(session *s, const poly *denominator, size_t mark)
{
    elim_env *env = s->env;
    for (size_t i = mark; i < s->partial_terms.count; i++) {
        const term *t = s->partial_terms.items[i];
        if (t->function != FUNCTION_QUOTIENT || poly_is_constant(t->arguments[1]))
            continue;
        const poly *divisor = poly_scale_si(env, poly_primitive(env, t->arguments[1]),
                                            poly_leading_sign(t->arguments[1]));
        for (const poly *rest;
             !env_should_stop(env) && (rest = poly_exact_quotient(env, denominator, divisor));)
            denominator = rest;
    }
    return denominator;
}

/* Under rlnzden, n/d has the sign of n*d. Under rlposden, the written divisors can be left out. */
static const poly *clear_denominator(session *s, relation r, fraction f, size_t mark,
                                     formula_list *conditions)
{
    elim_env *env = s->env;
    if (poly_is_constant(f.denominator))
        return f.numerator;
    const poly *rest = unwritten_part(s, f.denominator, mark);
    if (!poly_is_constant(rest) && env_switch(env, &rladdcond_switch))
        vector_push(conditions, formula_atom(env, RELATION_NE, rest));
    if (r == RELATION_EQ || r == RELATION_NE)
        return f.numerator;
    if (!env_switch(env, &rlposden_switch))
        rest = f.denominator;
    return poly_multiply(env, f.numerator,
                         poly_scale_si(env, poly_primitive(env, rest), poly_leading_sign(rest)));
}

const formula *atoms_make(session *s, relation r, fraction difference, size_t mark)
{
    elim_env *env = s->env;
    formula_list parts = {0};
    const poly *p = clear_denominator(s, r, difference, mark, &parts);
    if (r >= RELATION_HOLDS && (!poly_as_term(p) || !poly_is_si(difference.denominator, 1)))
        env_fail(env, "a predicate cannot be replaced by %s",
                 display_briefly(s, value_fraction(env, difference)));
    for (size_t i = mark; i < s->partial_terms.count && !env_should_stop(env); i++)
        add_domain(s, s->partial_terms.items[i], p, &parts);
    s->partial_terms.count = mark;
    const formula *atom = formula_atom(env, r, p);
    if (parts.count) {
        vector_push(&parts, atom);
        atom = formula_list_finish(env, FORMULA_AND, &parts);
    }
    return env_failed(env) ? NULL : atom;
}

/* m/e divides p/d exactly if m*d divides p*e. */
const formula *atoms_congruence(session *s, relation r, fraction difference, fraction modulus)
{
    elim_env *env = s->env;
    if (!poly_is_constant(difference.denominator) || !poly_is_constant(modulus.denominator))
        return env_fail(env, "a congruence cannot have a variable in a denominator");
    return formula_congruence(env, r, poly_multiply(env, difference.numerator, modulus.denominator),
                              poly_multiply(env, modulus.numerator, difference.denominator));
}

const formula *atoms_of_symbol(session *s, const symbol *declared, const fraction *arguments)
{
    poly_list polys = {0};
    for (size_t i = 0; i < declared->arity; i++)
        vector_push(&polys, scalar_as_argument(s, arguments[i]));
    const formula *atom = notation_atom(s->env, declared, polys.items);
    vector_clear(&polys);
    return admitted(s, atom);
}

/* Among propositions, a formula is a term with the value 0 or 1. */
static const formula *relate_propositions(session *s, relation r, const value *a, const value *b)
{
    elim_env *env = s->env;
    if (r != RELATION_EQ && r != RELATION_NE)
        return env_fail(env, "truth values can only be compared with = and <>");
    const formula *f = atoms_from_value(s, a), *g = f ? atoms_from_value(s, b) : NULL;
    if (!g)
        return NULL;
    if (formula_is_truth(f) || formula_is_truth(g)) {
        const formula *truth = formula_is_truth(g) ? g : f, *other = truth == g ? f : g;
        return (truth->kind == FORMULA_TRUE) == (r == RELATION_EQ) ? other
                                                                   : formula_not(env, other);
    }
    const formula *alike = formula_binary(env, FORMULA_EQUIV, f, g);
    return r == RELATION_EQ ? alike : formula_not(env, alike);
}

const formula *atoms_mark_equal_sides(session *s, const formula *atom, const value *side)
{
    const notation *n = session_notation(s);
    if (!atom || !atom->poly || !poly_is_zero(atom->poly) || !n->two_sided || n->propositions)
        return atom;
    return formula_solved_for(s->env, atom, value_as_term(side));
}

static bool is_logical(const value *v)
{
    return v->kind == VALUE_FORMULA || v->kind == VALUE_EQUATION;
}

const formula *atoms_relate(session *s, relation r, const value *a, const value *b, size_t mark)
{
    if (session_notation(s)->propositions && (is_logical(a) || is_logical(b)))
        return relate_propositions(s, r, a, b);
    if (r == RELATION_EQ && is_logical(a) && is_logical(b))
        return env_fail(s->env, "'=' relates terms, not formulas; did you mean 'equiv'?");
    bool in_atom = s->now.in_atom;
    s->now.in_atom = true;
    fraction left, right;
    int sign;
    const formula *atom = NULL;
    if (!scalar_from_value(s, a, &left) || !scalar_from_value(s, b, &right)) {
        s->partial_terms.count = mark;
    } else if (!s->settings.theory && scalar_compare(s, a, b, &sign)) {
        atom = formula_truth(s->env, relation_allows(r, sign));
    } else {
        atom = admitted(s, atoms_make(s, r, scalar_subtract(s, left, right), mark));
        atom = atoms_mark_equal_sides(s, atom, a);
    }
    s->now.in_atom = in_atom;
    return atom;
}

const formula *atoms_from_value(session *s, const value *v)
{
    elim_env *env = s->env;
    if (!v || env_should_stop(env))
        return NULL;
    if (v->is_counterexample)
        return formula_truth(env, false);
    if (v->kind == VALUE_FORMULA)
        return v->formula;
    if (v->kind == VALUE_EQUATION)
        return atoms_relate(s, RELATION_EQ, v->items[0], v->items[1], s->partial_terms.count);
    const notation *n = session_notation(s);
    const poly *p = value_as_poly(v);
    if (n->predicates && value_as_term(v))
        return admitted(s, formula_atom(env, RELATION_HOLDS, p));
    if (n->propositions && value_as_term(v))
        return admitted(s, formula_atom(env, RELATION_EQ, poly_add_si(env, p, -1)));
    if (n->propositions && p && (poly_is_zero(p) || poly_is_si(p, 1)))
        return formula_truth(env, !poly_is_zero(p));
    if (value_as_term(v) && !value_as_term(v)->arity)
        return env_fail(env, "expected a formula, but the name %s has no value",
                        value_as_term(v)->name);
    return env_fail(env, "expected a formula, not %s", display_briefly(s, v));
}

const value *atoms_as_operand(session *s, const value *v)
{
    return value_or_zero(
        s->env, session_notation(s)->connectives_are_terms ? value_truth_as_name(s->env, v) : v);
}

const term *atoms_as_variable(session *s, const value *v)
{
    const formula *f = v->formula;
    if (f && f->kind == FORMULA_ATOM && f->relation == RELATION_EQ &&
        session_notation(s)->propositions)
        return poly_as_term(poly_add_si(s->env, f->poly, 1));
    return value_as_term(v);
}
