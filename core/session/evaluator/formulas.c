/* Evaluating relations, connectives and quantifiers. Nothing is simplified. */
#include "core/algebra/poly_divide.h"
#include "core/logic/services.h"
#include "core/session/display.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"
#include "core/session/extension.h"
#include "core/session/vocabulary/lookup.h"
#include "core/session/vocabulary/switches.h"

/* Redlog flattens a junction only in its last place. A loop that adds one part at a time would then
 * be quadratic from the left, and too deep from the right; these two numbers prevent both. */
#define LONGEST_FLATTENED 1000
#define DEEPEST_UNFLATTENED 100

static const value *evaluate_side(session *s, const node *n)
{
    bool in_atom = s->now.in_atom;
    s->now.in_atom = true;
    const value *v = evaluate(s, n);
    s->now.in_atom = in_atom;
    return v;
}

/* "rlqe x^2 > 0" is read as rlqe(x)^2 > 0. */
static void hint_at_parentheses(session *s, const node *n)
{
    while (n->kind == NODE_SUM || n->kind == NODE_PRODUCT || n->kind == NODE_POWER)
        n = n->parts[0];
    const command *c = n->kind == NODE_CALL && n->variant ? lookup_command(s, n->name) : NULL;
    if (c && c->parameters[0].kind == PARAMETER_FORMULA && s->env->failure == FAILURE_INPUT &&
        s->settings.context && (n->parts[0]->kind == NODE_NAME || n->parts[0]->kind == NODE_NUMBER))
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
        const formula *atom =
            right ? atoms_relate(s, n->parts[i]->variant, left, right, mark) : NULL;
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
        f = atoms_from_value(s, evaluate(s, n));
    else if (!env_should_stop(s->env))
        f = evaluate_chain(s, n);
    s->now.in_logic = in_logic;
    return f && !env_failed(s->env) ? f : evaluate_blame(s, n);
}

/* An equation may become an atom later, so its side is brought to one denominator only if that
 * leaves it undefined at the same points: x/x stays. */
static const value *evaluate_equation_side(session *s, const node *n)
{
    size_t mark = s->partial_terms.count;
    const value *written = atoms_as_operand(s, evaluate_side(s, n));
    const value *plain = written ? substitute_quotients(s, written) : NULL;
    for (size_t i = mark; plain && plain != written && i < s->partial_terms.count; i++) {
        const term *t = s->partial_terms.items[i];
        if (t->function == FUNCTION_QUOTIENT &&
            !poly_exact_quotient(s->env, plain->scalar.denominator,
                                 poly_primitive(s->env, t->arguments[1])))
            plain = written;
        if (t->function == FUNCTION_SQRT && !poly_mentions(plain->scalar.numerator, t) &&
            !poly_mentions(plain->scalar.denominator, t))
            plain = written;
    }
    s->partial_terms.count = mark;
    return plain && plain->kind == VALUE_SCALAR ? scalar_with_reduced_numbers(s, plain) : plain;
}

const value *evaluate_comparison(session *s, const node *n)
{
    if (n->count > 2 || n->parts[1]->variant != RELATION_EQ)
        return value_formula(s->env, evaluate_chain(s, n));
    const value *left = evaluate_equation_side(s, n->parts[0]);
    if (!left)
        hint_at_parentheses(s, n->parts[0]);
    const value *right = left ? evaluate_equation_side(s, n->parts[1]->parts[0]) : NULL;
    const value *equation = value_equation(s->env, left, right);
    if (equation && n == s->now.tree && n->parts[0]->kind == NODE_NAME && right->formula &&
        !session_notation(s)->propositions)
        env_notice(s->env, "'=' gives no value to %s; did you mean ':='?", n->parts[0]->name->name);
    if (equation && left->formula && n->parts[0]->kind != NODE_NAME &&
        session_notation(s)->propositions)
        return value_formula(s->env, atoms_from_value(s, equation));
    return equation;
}

static const value *evaluate_connective_term(session *s, const node *n)
{
    elim_env *env = s->env;
    if (n->variant > FORMULA_OR)
        return env_fail(env, "the formulas of %s are built with and, or and not alone",
                        s->settings.context->name);
    const char *head = print_connective(n->variant);
    const poly *sides[2] = {0};
    for (size_t i = 0; i < n->count; i++) {
        fraction f;
        if (!scalar_from_value(s, atoms_as_operand(s, evaluate(s, n->parts[i])), &f))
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
    const term *x = atoms_as_variable(s, v);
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
    bool in_quantifier = s->now.in_quantifier;
    bool has_variables = evaluate_variables(s, n->parts[0], &variables);
    s->now.in_quantifier = true;
    const formula *f = has_variables ? evaluate_formula(s, n->parts[1]) : NULL;
    if (f && kind < FORMULA_BEX)
        f = formula_quantify(env, kind, &variables, f);
    else if (f && variables.count != 1)
        f = env_fail(env, "bex and ball bind one variable each");
    else if (f && bound_is_admitted(s, variables.items[0], f))
        f = formula_bounded(env, kind, variables.items[0], f, evaluate_formula(s, n->parts[2]));
    else
        f = NULL;
    s->now.in_quantifier = in_quantifier;
    vector_clear(&variables);
    return f;
}

const formula *formulas_simplify(session *s, const formula *f)
{
    bool paused = explain_pause(s->env);
    f = service_simplify(s->env, extension_for_formula(s, f), f, NULL);
    explain_resume(s->env, paused);
    return f;
}

const value *formulas_finish(session *s, const value *v)
{
    if (!v || !v->formula || !s->settings.theory || !env_switch(s->env, &rlsimpl_switch))
        return v;
    return value_formula(s->env, formulas_simplify(s, v->formula));
}
