/* The normal forms are computed in one pass each, which has no steps to show. So the trace rewrites
 * the formula by itself, always at the outermost place where a law applies, and its last step leads
 * to the computed result. */
#include "core/logic/laws.h"

#include "core/logic/normal_form.h"
#include "core/logic/traverse.h"

/* Beyond these, one step stands for all the rest. */
enum {
    SHOWN_LAWS = 100,
    SHOWN_ATOMS = 200,
};

typedef struct calculation {
    elim_env *env;
    normal_form form;
    const formula *current;
    size_t steps;
    const term *pulled;     /* the variable whose quantifier goes to the front */
    const formula *part;    /* of the latest step */
    const char *name, *law; /* likewise */
} calculation;

/* A law gives the image of f, or NULL if it does not apply there. */
typedef const formula *(*rewriting_law)(calculation *c, const formula *f);

static const formula *by(calculation *c, const char *name, const char *law, const formula *image)
{
    c->name = name;
    c->law = law;
    return image;
}

static const formula *write_out_equivalence(calculation *c, const formula *f, bool negated)
{
    static const char *const laws[2][2] = {
        {"A equiv B is (A and B) or (not A and not B)",
         "not(A equiv B) is (A and not B) or (not A and B)"},
        {"A equiv B is (A or not B) and (not A or B)",
         "not(A equiv B) is (A or B) and (not A or not B)"},
    };
    elim_env *env = c->env;
    bool as_clauses = c->form == FORM_CONJUNCTIVE, crossed = negated != as_clauses;
    formula_kind inner = as_clauses ? FORMULA_OR : FORMULA_AND;
    const formula *a = f->parts[0], *b[] = {f->parts[1], formula_not(env, f->parts[1])};
    const formula *first[] = {a, b[crossed]}, *second[] = {formula_not(env, a), b[!crossed]};
    const formula *members[] = {formula_junction(env, inner, first, 2),
                                formula_junction(env, inner, second, 2)};
    return by(c, "equivalence", laws[as_clauses][negated],
              formula_junction(env, formula_dual(inner), members, 2));
}

/* The image of "not f". */
static const formula *move_negation(calculation *c, const formula *f)
{
    static const char *const laws[] = {
        [FORMULA_FALSE] = "not false is true",
        [FORMULA_TRUE] = "not true is false",
        [FORMULA_AND] = "not(A and B) is not A or not B",
        [FORMULA_OR] = "not(A or B) is not A and not B",
        [FORMULA_IMPL] = "not(A impl B) is A and not B",
        [FORMULA_REPL] = "not(A repl B) is B and not A",
        [FORMULA_EX] = "not ex(x, A) is all(x, not A)",
        [FORMULA_ALL] = "not all(x, A) is ex(x, not A)",
        [FORMULA_BEX] = "not bex(k, B, A) is ball(k, B, not A)",
        [FORMULA_BALL] = "not ball(k, B, A) is bex(k, B, not A)",
    };
    elim_env *env = c->env;
    const char *law = laws[f->kind];
    if (f->kind == FORMULA_ATOM)
        return NULL;
    if (formula_is_truth(f))
        return by(c, "truth value", law, formula_truth(env, f->kind == FORMULA_FALSE));
    if (f->kind == FORMULA_NOT)
        return by(c, "double negation", "not not A is A", f->parts[0]);
    if (f->kind == FORMULA_EQUIV)
        return write_out_equivalence(c, f, true);
    if (formula_is_binder(f)) {
        const formula *body = formula_not(env, formula_body(f));
        formula_kind dual = formula_dual(f->kind);
        return by(c, "negated quantifier", law,
                  f->count == 1 ? formula_quantifier(env, dual, f->variable, body)
                                : formula_bounded(env, dual, f->variable, f->parts[0], body));
    }
    if (!formula_is_junction(f)) {
        size_t premise = f->kind == FORMULA_REPL;
        return by(c, "implication", law,
                  formula_and(env, f->parts[premise], formula_not(env, f->parts[1 - premise])));
    }
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&parts, formula_not(env, f->parts[i]));
    return by(c, "De Morgan", law, formula_list_finish(env, formula_dual(f->kind), &parts));
}

static const formula *negation_laws(calculation *c, const formula *f)
{
    elim_env *env = c->env;
    if (f->kind == FORMULA_IMPL)
        return by(c, "implication", "A impl B is not A or B",
                  formula_or(env, formula_not(env, f->parts[0]), f->parts[1]));
    if (f->kind == FORMULA_REPL)
        return by(c, "implication", "A repl B is A or not B",
                  formula_or(env, f->parts[0], formula_not(env, f->parts[1])));
    if (f->kind == FORMULA_EQUIV)
        return write_out_equivalence(c, f, false);
    return f->kind == FORMULA_NOT ? move_negation(c, f->parts[0]) : NULL;
}

/* The junction f with another part in place of part i. */
static const formula *with_part(elim_env *env, const formula *f, size_t i, const formula *part)
{
    formula_list parts = {0};
    for (size_t k = 0; k < f->count; k++)
        vector_push(&parts, k == i ? part : f->parts[k]);
    if (formula_is_junction(f))
        return formula_list_finish(env, f->kind, &parts);
    f = formula_with_parts(env, f, parts.items);
    vector_clear(&parts);
    return f;
}

static const formula *distributive_law(calculation *c, const formula *f)
{
    formula_kind outer = c->form == FORM_DISJUNCTIVE ? FORMULA_OR : FORMULA_AND;
    for (size_t i = 0; f->kind == formula_dual(outer) && i < f->count; i++) {
        if (f->parts[i]->kind != outer)
            continue;
        formula_list members = {0};
        for (size_t k = 0; k < f->parts[i]->count; k++)
            vector_push(&members, with_part(c->env, f, i, f->parts[i]->parts[k]));
        return by(c, "distribute",
                  outer == FORMULA_OR ? "A and (B or C) is (A and B) or (A and C)"
                                      : "A or (B and C) is (A or B) and (A or C)",
                  formula_list_finish(c->env, outer, &members));
    }
    return NULL;
}

/* The bound variables are renamed apart, so no other part has this one. */
static const formula *prenex_law(calculation *c, const formula *f)
{
    static const char *const laws[2][2] = {
        {"ex(x, A) and B is ex(x, A and B), where x is not free in B",
         "ex(x, A) or B is ex(x, A or B), where x is not free in B"},
        {"all(x, A) and B is all(x, A and B), where x is not free in B",
         "all(x, A) or B is all(x, A or B), where x is not free in B"},
    };
    for (size_t i = 0; formula_is_junction(f) && i < f->count; i++) {
        const formula *binder = f->parts[i];
        if (binder->variable == c->pulled)
            return by(c, "pull out a quantifier",
                      laws[binder->kind == FORMULA_ALL][f->kind == FORMULA_OR],
                      formula_quantifier(c->env, binder->kind, c->pulled,
                                         with_part(c->env, f, i, binder->parts[0])));
    }
    return NULL;
}

/* f after one use of the law, or NULL. Distribution enters only the quantifiers in front. */
static const formula *apply_once(calculation *c, rewriting_law law, const formula *f, bool in_front)
{
    if (env_should_stop(c->env) || (law == distributive_law && f->variable && !in_front))
        return NULL;
    const formula *image = law(c, f);
    if (image)
        c->part = f;
    for (size_t i = law == distributive_law && f->variable ? f->count - 1 : 0;
         !image && i < f->count; i++) {
        image = apply_once(c, law, f->parts[i], in_front && f->variable);
        image = image ? with_part(c->env, f, i, image) : NULL;
    }
    return image;
}

static bool is_cut_short(const calculation *c)
{
    return c->steps >= SHOWN_LAWS || c->current->atom_count > SHOWN_ATOMS || env_failed(c->env);
}

static void step(calculation *c, const char *name, const char *law, const formula *part,
                 const formula *next)
{
    if (!next || next == c->current)
        return;
    explain_rewrite(c->env, name, part, c->current, next, "%s", law);
    c->current = next;
    c->steps++;
}

static void exhaust(calculation *c, rewriting_law law)
{
    const formula *next;
    while (!is_cut_short(c) && (next = apply_once(c, law, c->current, true)) != NULL)
        step(c, c->name, c->law, c->part == c->current ? NULL : c->part, next);
}

/* A negated predicate looks the same when the negation is in its atom. */
static bool has_negated_relation(const formula *f)
{
    if (f->kind == FORMULA_NOT)
        return f->parts[0]->relation != RELATION_HOLDS;
    for (size_t i = 0; i < f->count; i++)
        if (has_negated_relation(f->parts[i]))
            return true;
    return false;
}

static void negate_atoms(calculation *c)
{
    const formula *next = is_cut_short(c) ? NULL : formula_nnf(c->env, c->current);
    if (next && has_negated_relation(c->current))
        step(c, "negate the atoms", "a negated relation is its opposite", NULL, next);
    else if (next)
        c->current = next;
}

/* The quantifiers go to the front in the order that they have in the result. */
static void pull_quantifiers(calculation *c, const formula *f, const formula *result)
{
    if (is_cut_short(c) || f->has_bounded)
        return;
    f = formula_nnf(c->env, f);
    step(c, "tidy", "repeated parts and truth values go", NULL, f);
    step(c, "rename", "each quantifier gets a variable of its own", NULL,
         formula_rename_apart(c->env, f));
    for (; formula_is_binder(result); result = formula_body(result)) {
        c->pulled = result->variable;
        exhaust(c, prenex_law);
    }
}

void explain_normal_form(elim_env *env, normal_form form, const formula *f, const formula *result)
{
    if (!result || !trace_begin(env))
        return;
    calculation c = {.env = env, .form = form, .current = f};
    exhaust(&c, negation_laws);
    negate_atoms(&c);
    if (form == FORM_PRENEX)
        pull_quantifiers(&c, f, result);
    else if (form != FORM_NEGATION)
        exhaust(&c, distributive_law);
    if (is_cut_short(&c))
        step(&c, "and so on", "the remaining steps at once", NULL, result);
    else if (form == FORM_PRENEX && f->has_bounded)
        step(&c, "pull out the quantifiers", "a range that may be empty first gets the value 0",
             NULL, result);
    else if (form == FORM_PRENEX || form == FORM_NEGATION)
        step(&c, "tidy", "repeated parts and truth values go", NULL, result);
    else
        step(&c, "simplify", "atoms are combined and sorted, and needless members go", NULL,
             result);
    trace_end(env);
}
