/* The procedure of Davis, Logemann and Loveland (1962), on a negation normal form. That F can be
 * true is the sentence ex({p, q, ...}, F), so each rule is an equivalence of such sentences. In a
 * formula with quantifiers, the innermost one is replaced by its two cases. */
#include "theories/ibalp/splitting.h"

#include "core/algebra/poly_text.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/ibalp/atom.h"

/* Beyond these, one step stands for all the rest. */
enum {
    SHOWN_RULES = 100,
    SHOWN_ATOMS = 200,
};

typedef struct splitting {
    elim_env *env;
    const theory *theory;
    size_t steps;
} splitting;

bool splitting_is_readable(const formula *f)
{
    return f->atom_count <= SHOWN_ATOMS;
}

static bool may_go_on(splitting *s, const formula *f)
{
    return f && !env_should_stop(s->env) && s->steps++ < SHOWN_RULES && splitting_is_readable(f);
}

static const formula *assign(const splitting *s, const formula *f, const term *p, bool bit)
{
    f = formula_substitute(s->env, f, p, poly_si(s->env, bit));
    return f ? simplify_atoms(s->env, s->theory, f) : NULL;
}

static const formula *can_be_true(elim_env *env, const formula *f)
{
    term_list variables = {0};
    if (f)
        formula_free_variables(f, &variables);
    f = formula_quantify(env, FORMULA_EX, &variables, f);
    vector_clear(&variables);
    return f;
}

static bool find_unit(const formula *f, parity *literal)
{
    for (size_t i = 0; f->kind == FORMULA_AND && i < f->count; i++)
        if (f->parts[i]->kind == FORMULA_ATOM && find_unit(f->parts[i], literal))
            return true;
    return f->kind == FORMULA_ATOM && parity_read(f, literal) && !literal->second;
}

/* Whether a variable occurs in just one literal; if not, `literal` has the first variable. */
static bool find_pure(const formula *f, parity *literal)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    bool is_pure = false;
    for (size_t i = 0; i < atoms.count && !is_pure; i++) {
        is_pure = parity_read(atoms.items[i], literal) && !literal->second;
        for (size_t k = 0; k < atoms.count && is_pure; k++)
            is_pure = k == i || !formula_mentions(atoms.items[k], literal->first);
    }
    if (!is_pure)
        parity_read(atoms.items[0], literal);
    vector_clear(&atoms);
    return is_pure;
}

/* The truth value of "f can be true", or NULL where the steps are cut short. */
static const formula *decide(splitting *s, const formula *f)
{
    elim_env *env = s->env;
    if (f && formula_is_truth(f))
        return f;
    if (!may_go_on(s, f))
        return NULL;
    parity l;
    bool is_unit = find_unit(f, &l), is_forced = is_unit || find_pure(f, &l);
    const char *name = term_text(env, l.first);
    const formula *before = can_be_true(env, f);
    if (is_forced) {
        f = assign(s, f, l.first, l.odd);
        explain_rewrite(env, is_unit ? "unit" : "pure literal", NULL, before, can_be_true(env, f),
                        "%s = %d %s", name, l.odd,
                        is_unit ? "must hold" : "does no harm, as its opposite is absent");
        return decide(s, f);
    }
    const formula *cases[] = {assign(s, f, l.first, true), assign(s, f, l.first, false)};
    const formula *either =
        formula_binary(env, FORMULA_OR, can_be_true(env, cases[0]), can_be_true(env, cases[1]));
    explain_rewrite(env, "split", NULL, before, either, "%s = 1 or %s = 0", name, name);
    const formula *found = formula_truth(env, false);
    for (size_t i = 0; i < 2 && found && found->kind == FORMULA_FALSE; i++) {
        explain(env, "case", can_be_true(env, cases[i]), "%s = %d", name, i == 0);
        explain_indent(env);
        found = decide(s, cases[i]);
        explain_outdent(env);
    }
    if (found)
        explain_rewrite(env, "join the cases", NULL, either, found, "%s of %s can be true",
                        found->kind == FORMULA_TRUE ? "a case" : "neither case", name);
    return found;
}

/* f with the cases of its first innermost quantifier, to which *binder is set. */
static const formula *expand(splitting *s, const formula *f, const formula **binder)
{
    size_t i = 0;
    while (i < f->count && !f->parts[i]->has_quantifier)
        i++;
    if (env_should_stop(s->env))
        return NULL;
    if (i == f->count) {
        const formula *cases[] = {assign(s, f->parts[0], f->variable, true),
                                  assign(s, f->parts[0], f->variable, false)};
        *binder = f;
        return formula_junction(s->env, f->kind == FORMULA_EX ? FORMULA_OR : FORMULA_AND, cases, 2);
    }
    if (formula_is_binder(f))
        return formula_quantifier(s->env, f->kind, f->variable, expand(s, f->parts[0], binder));
    formula_list parts = {0};
    for (size_t k = 0; k < f->count; k++)
        vector_push(&parts, k == i ? expand(s, f->parts[k], binder) : f->parts[k]);
    return formula_list_finish(s->env, f->kind, &parts);
}

/* The formula at which the steps end. */
static const formula *expand_quantifiers(splitting *s, const formula *f)
{
    while (may_go_on(s, f) && f->has_quantifier) {
        const formula *binder = NULL, *next = expand(s, f, &binder);
        if (next)
            explain_rewrite(
                s->env, "expand", binder, f, next, "%s = 1 %s %s = 0 in the body of %s",
                term_text(s->env, binder->variable), binder->kind == FORMULA_EX ? "or" : "and",
                term_text(s->env, binder->variable), binder->kind == FORMULA_EX ? "ex" : "all");
        f = next;
    }
    return f;
}

void splitting_explain(elim_env *env, const theory *t, const formula *f, const formula *result)
{
    if (!result || !trace_begin(env))
        return;
    splitting s = {env, t, 0};
    const formula *nnf = service_lower(env, t, f);
    nnf = nnf ? simplify_atoms(env, t, nnf) : NULL;
    const formula *given = f->has_quantifier ? f : can_be_true(env, f);
    const formula *last = f->has_quantifier ? nnf : can_be_true(env, nnf);
    if (last && last != given)
        explain_rewrite(env, "negation normal form", NULL, given, last, "%s", "");
    if (f->has_quantifier)
        last = expand_quantifiers(&s, nnf);
    else if (decide(&s, nnf))
        last = result;
    if (last && last != result)
        explain_rewrite(env, s.steps > SHOWN_RULES ? "and so on" : "simplify", NULL, last, result,
                        "%s", "");
    trace_end(env);
}
