/* Evaluating relations, connectives and quantifiers. Nothing is simplified. */
#include "core/algebra/poly_divide.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "core/session/arithmetic.h"
#include "core/session/evaluate.h"
#include "core/session/switches.h"

/* Redlog flattens a junction only in its last place. A loop that adds one part at a time would then
 * be quadratic from the left, and too deep from the right; these two numbers prevent both. */
#define LONGEST_FLATTENED 1000
#define DEEPEST_UNFLATTENED 100

static const formula *admitted(session *s, const formula *atom)
{
    const theory *t = s->settings.theory;
    if (!atom || !t)
        return atom ? session_fail_without_context(s, "a formula") : NULL;
    if (atom->kind != FORMULA_ATOM)
        return formulas_admit(s, atom) ? atom : NULL;
    return !t->ops->admit || t->ops->admit(s->env, t, atom) ? atom : NULL;
}

bool formulas_admit(session *s, const formula *f)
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
    const formula *f = formulas_from_value(s, v);
    return f && formulas_admit(s, f) ? f : NULL;
}

/* Adds the condition under which a partial term is defined, unless the atom still shows it. */
static void add_domain(session *s, const term *t, const poly *p, formula_list *conditions)
{
    elim_env *env = s->env;
    const poly *argument = t->arguments[t->arity - 1];
    bool positive = env_switch(env, &rlposden_switch);
    bool is_assumed = t->function == FUNCTION_QUOTIENT && !poly_is_constant(argument) &&
                      scalar_clears_denominators(env);
    if (poly_mentions(p, t) || (is_assumed && !env_switch(env, &rladdcond_switch)))
        return;
    relation r = t->function == FUNCTION_SQRT ? RELATION_GE
                 : is_assumed && positive     ? RELATION_GT
                                              : RELATION_NE;
    vector_push(conditions, formula_sign(env, r, argument));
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

const formula *formulas_atom(session *s, relation r, fraction difference, size_t mark)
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
const formula *formulas_congruence(session *s, relation r, fraction difference, fraction modulus)
{
    elim_env *env = s->env;
    if (!poly_is_constant(difference.denominator) || !poly_is_constant(modulus.denominator))
        return env_fail(env, "a congruence cannot have a variable in a denominator");
    return formula_congruence(env, r, poly_multiply(env, difference.numerator, modulus.denominator),
                              poly_multiply(env, modulus.numerator, difference.denominator));
}

static void note_partial_terms(session *s, const poly *p)
{
    if (!p->occurs.partial || session_notation(s)->free_terms)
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

/* Among propositions, a formula is a term with the value 0 or 1. */
static const formula *relate_propositions(session *s, relation r, const value *a, const value *b)
{
    elim_env *env = s->env;
    if (r != RELATION_EQ && r != RELATION_NE)
        return env_fail(env, "truth values can only be compared with = and <>");
    const formula *f = formulas_from_value(s, a), *g = f ? formulas_from_value(s, b) : NULL;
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

static bool is_logical(const value *v)
{
    return v->kind == VALUE_FORMULA || v->kind == VALUE_EQUATION;
}

static const formula *relate(session *s, relation r, const value *a, const value *b, size_t mark)
{
    if (session_notation(s)->propositions && (is_logical(a) || is_logical(b)))
        return relate_propositions(s, r, a, b);
    if (r == RELATION_EQ && is_logical(a) && is_logical(b))
        return env_fail(s->env, "'=' relates terms, not formulas; did you mean 'equiv'?");
    bool in_atom = s->now.in_atom;
    s->now.in_atom = true;
    fraction left, right;
    const formula *atom = NULL;
    if (!scalar_from_value(s, a, &left) || !scalar_from_value(s, b, &right)) {
        s->partial_terms.count = mark;
    } else if (!s->settings.theory && value_is_number(a) && value_is_number(b)) {
        atom = formula_sign(s->env, r, scalar_subtract(s, left, right).numerator);
    } else {
        note_partial_terms(s, left.numerator);
        note_partial_terms(s, right.numerator);
        atom = admitted(s, formulas_atom(s, r, scalar_subtract(s, left, right), mark));
    }
    s->now.in_atom = in_atom;
    return atom;
}

const formula *formulas_from_value(session *s, const value *v)
{
    elim_env *env = s->env;
    if (!v || env_should_stop(env))
        return NULL;
    if (v->kind == VALUE_FORMULA)
        return v->formula;
    if (v->kind == VALUE_EQUATION)
        return relate(s, RELATION_EQ, v->items[0], v->items[1], s->partial_terms.count);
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

static const value *evaluate_side(session *s, const node *n)
{
    bool in_atom = s->now.in_atom;
    s->now.in_atom = true;
    const value *v = evaluate(s, n);
    s->now.in_atom = in_atom;
    return v;
}

/* "rlqe x > 0" is read as rlqe(x) > 0. */
static void hint_at_parentheses(session *s, const node *n)
{
    const command *c = n->kind == NODE_CALL && n->variant ? lookup_command(s, n->name) : NULL;
    if (c && c->parameters[0].kind == PARAMETER_FORMULA && s->env->failure == FAILURE_INPUT &&
        s->settings.context && n->parts[0]->kind == NODE_NAME)
        text_printf(&s->env->message, "; did you mean %s(...), with parentheses?", c->name);
}

/* Each atom of a chain answers for the partial terms of its own two sides. */
static const formula *evaluate_chain(session *s, const node *n)
{
    size_t mark = s->partial_terms.count;
    formula_list atoms = {0};
    term_list shared = {0};
    const value *left = evaluate_side(s, n->parts[0]);
    if (!left)
        hint_at_parentheses(s, n->parts[0]);
    for (size_t i = 1; left && i < n->count; i++) {
        size_t start = s->partial_terms.count;
        const value *right = evaluate_side(s, n->parts[i]->parts[0]);
        for (size_t j = start; j < s->partial_terms.count; j++)
            vector_push(&shared, s->partial_terms.items[j]);
        const formula *atom = right ? relate(s, n->parts[i]->variant, left, right, mark) : NULL;
        vector_push(&atoms, atom);
        while (shared.count)
            vector_push(&s->partial_terms, vector_pop(&shared));
        left = atom ? right : evaluate_blame(s, n->parts[i]);
    }
    s->partial_terms.count = mark;
    const formula *f = left ? formula_connect(s->env, FORMULA_AND, atoms.items, atoms.count) : NULL;
    vector_clear(&atoms);
    vector_clear(&shared);
    return f;
}

const formula *evaluate_formula(session *s, const node *n)
{
    const formula *f = NULL;
    bool in_logic = s->now.in_logic;
    s->now.in_logic = true;
    if (n->kind != NODE_COMPARISON)
        f = formulas_from_value(s, evaluate(s, n));
    else if (!env_should_stop(s->env))
        f = evaluate_chain(s, n);
    s->now.in_logic = in_logic;
    return f && !env_failed(s->env) ? f : evaluate_blame(s, n);
}

/* Where connectives are terms, so are the truth values. */
static const value *as_term_value(session *s, const value *v)
{
    if (!v || !v->formula || !formula_is_truth(v->formula) ||
        !session_notation(s)->connectives_are_terms)
        return v && v->kind == VALUE_NONE ? value_si(s->env, 0) : v;
    return value_name(s->env, v->formula->kind == FORMULA_TRUE ? "true" : "false");
}

/* An equation may become an atom later, so its side is brought to one denominator only if that
 * leaves it undefined at the same points: x/x stays. */
static const value *evaluate_equation_side(session *s, const node *n)
{
    size_t mark = s->partial_terms.count;
    const value *written = as_term_value(s, evaluate_side(s, n));
    const value *plain = written ? substitute_quotients(s, written) : NULL;
    for (size_t i = mark; plain && plain != written && i < s->partial_terms.count; i++) {
        const term *t = s->partial_terms.items[i];
        if (t->function == FUNCTION_QUOTIENT &&
            !poly_exact_quotient(s->env, plain->scalar.denominator,
                                 poly_primitive(s->env, t->arguments[1])))
            plain = written;
    }
    s->partial_terms.count = mark;
    return plain;
}

const value *evaluate_comparison(session *s, const node *n)
{
    if (n->count > 2 || n->parts[1]->variant != RELATION_EQ)
        return value_formula(s->env, evaluate_chain(s, n));
    const value *left = evaluate_equation_side(s, n->parts[0]);
    const value *right = left ? evaluate_equation_side(s, n->parts[1]->parts[0]) : NULL;
    const value *equation = value_equation(s->env, left, right);
    if (equation && left->formula && n->parts[0]->kind != NODE_NAME &&
        session_notation(s)->propositions)
        return value_formula(s->env, formulas_from_value(s, equation));
    return equation;
}

const term *formulas_as_variable(session *s, const value *v)
{
    const formula *f = v->formula;
    if (f && f->kind == FORMULA_ATOM && f->relation == RELATION_EQ &&
        session_notation(s)->propositions)
        return poly_as_term(poly_add_si(s->env, f->poly, 1));
    return value_as_term(v);
}

static const value *evaluate_connective_term(session *s, const node *n)
{
    elim_env *env = s->env;
    if (n->variant > FORMULA_OR)
        return env_fail(env, "the formulas of %s are built with and, or and not alone",
                        s->settings.context->name);
    const char *head = n->variant == FORMULA_NOT ? "not" : n->variant == FORMULA_AND ? "and" : "or";
    const poly *sides[2] = {0};
    for (size_t i = 0; i < n->count; i++) {
        fraction f;
        if (!scalar_from_value(s, as_term_value(s, evaluate(s, n->parts[i])), &f))
            return evaluate_blame(s, n->parts[i]);
        sides[i > 0] = scalar_as_argument(s, f);
        if (i || n->count == 1)
            sides[0] = poly_term(env, term_apply(env, term_name(env, head), sides, i ? 2 : 1));
    }
    return value_poly(env, sides[0]);
}

static void add_flattened(elim_env *env, formula_list *parts, formula_kind kind, const formula *f)
{
    bool opens = f->kind == kind && f->count <= LONGEST_FLATTENED;
    if (!opens)
        vector_push(parts, f);
    for (size_t i = 0; opens && i < f->count && !env_should_stop(env); i++)
        add_flattened(env, parts, kind, f->parts[i]);
}

const value *evaluate_connective(session *s, const node *n)
{
    elim_env *env = s->env;
    formula_kind kind = n->variant;
    if (session_notation(s)->connectives_are_terms)
        return evaluate_connective_term(s, n);
    formula_list parts = {0};
    const formula *f = NULL;
    for (size_t i = 0; i < n->count && (f = evaluate_formula(s, n->parts[i])); i++) {
        bool is_nested = f->kind == kind && formula_is_junction(f);
        if (is_nested && f->depth >= DEEPEST_UNFLATTENED)
            add_flattened(env, &parts, kind, f);
        else if (is_nested && i + 1 == n->count && f->count <= LONGEST_FLATTENED)
            formula_list_add_parts(&parts, kind, f);
        else
            vector_push(&parts, f);
    }
    if (f && kind == FORMULA_NOT)
        f = formula_not(env, f);
    else if (f && kind <= FORMULA_OR)
        f = formula_connect(env, kind, parts.items, parts.count);
    else if (f)
        f = formula_binary(env, kind, parts.items[0], parts.items[1]);
    vector_clear(&parts);
    return value_formula(env, f);
}

static bool is_variable(const term *t)
{
    for (size_t i = 0; t && i < t->arity; i++)
        if (!poly_is_constant(t->arguments[i]))
            return false;
    return t && !t->function;
}

static bool add_variables(session *s, const value *v, const node *n, term_list *variables)
{
    if (!v || env_should_stop(s->env))
        return false;
    const term *x = formulas_as_variable(s, v);
    if (is_variable(x)) {
        vector_push(variables, x);
        return true;
    }
    if (v->kind != VALUE_LIST && n->kind == NODE_NAME)
        return env_fail(s->env, "%s cannot be quantified, since it stands for %s", n->name->name,
                        display_briefly(s, v));
    if (v->kind != VALUE_LIST)
        return env_fail(s->env, "only a variable can be quantified, not %s", display_briefly(s, v));
    for (size_t i = 0; i < v->count; i++)
        if (!add_variables(s, v->items[i], n, variables))
            return false;
    return true;
}

static bool evaluate_variables(session *s, const node *n, term_list *variables)
{
    if (n->kind == NODE_LIST) {
        for (size_t i = 0; i < n->count; i++)
            if (env_should_stop(s->env) || !evaluate_variables(s, n->parts[i], variables))
                return false;
        return true;
    }
    const value *v = evaluate(s, n);
    return add_variables(s, v, n, variables) || evaluate_blame(s, n);
}

/* Lowering is where a theory refuses a bound that is not finite. */
static bool bound_is_admitted(session *s, const term *k, const formula *bound)
{
    const formula *f = formula_bounded(s->env, FORMULA_BEX, k, bound, formula_truth(s->env, true));
    return !s->settings.theory || service_resolve(s->env, s->settings.theory, f);
}

const formula *evaluate_quantifier(session *s, const node *n)
{
    elim_env *env = s->env;
    formula_kind kind = n->variant;
    term_list variables = {0};
    const formula *f = NULL;
    if (evaluate_variables(s, n->parts[0], &variables))
        f = evaluate_formula(s, n->parts[1]);
    if (f && kind < FORMULA_BEX)
        f = formula_quantify(env, kind, &variables, f);
    else if (f && variables.count != 1)
        f = env_fail(env, "bex and ball bind one variable each");
    else if (f && bound_is_admitted(s, variables.items[0], f))
        f = formula_bounded(env, kind, variables.items[0], f, evaluate_formula(s, n->parts[2]));
    else
        f = NULL;
    vector_clear(&variables);
    return f;
}

const value *formulas_finish(session *s, const value *v)
{
    if (!v || !v->formula || !s->settings.theory || !env_switch(s->env, &rlsimpl_switch))
        return v;
    bool paused = explain_pause(s->env);
    const formula *f = service_simplify(s->env, s->settings.theory, v->formula, NULL);
    explain_resume(s->env, paused);
    return value_formula(s->env, f);
}
