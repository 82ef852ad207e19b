#include "theories/pasf/weak/linearity.h"

#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "core/logic/traverse.h"
#include "core/syntax/print.h"

/* A walk that knows the variables in scope. */
typedef struct walk {
    elim_env *env;
    term_list quantified, bounded;
    bool parametric; /* for unbinding */
    bool (*accept)(const struct walk *w, const formula *atom);
} walk;

static bool must_unbind(const walk *w, const formula *f)
{
    term_list variables = {0};
    formula_free_variables(f->parts[0], &variables);
    bool must = false;
    for (size_t i = 0; i < variables.count && !must; i++) {
        const term *x = variables.items[i];
        must = x != f->variable && (term_list_has(&w->quantified, x) ||
                                    (w->parametric && !term_list_has(&w->bounded, x)));
    }
    vector_clear(&variables);
    return must;
}

static const formula *unbind(walk *w, const formula *f)
{
    elim_env *env = w->env;
    if (!f || env_should_stop(env))
        return NULL;
    if (!f->has_bounded)
        return f;
    if (f->kind >= FORMULA_BEX && must_unbind(w, f)) {
        formula_kind kind = f->kind == FORMULA_BEX ? FORMULA_EX : FORMULA_ALL;
        return unbind(w, formula_quantifier(env, kind, f->variable, formula_relativize(env, f)));
    }
    term_list *scope = f->kind >= FORMULA_BEX ? &w->bounded : &w->quantified;
    if (formula_is_binder(f))
        vector_push(scope, f->variable);
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++) {
        const formula *part = unbind(w, f->parts[i]);
        vector_push(&parts, part);
    }
    scope->count -= formula_is_binder(f);
    f = env_failed(env) ? NULL : formula_with_parts(env, f, parts.items);
    vector_clear(&parts);
    return f;
}

const formula *linearity_unbind(elim_env *env, const formula *f, bool parametric)
{
    walk w = {.env = env, .parametric = parametric};
    f = unbind(&w, f);
    vector_clear(&w.quantified);
    vector_clear(&w.bounded);
    return f;
}

static bool accept_all(walk *w, const formula *f)
{
    if (env_should_stop(w->env))
        return false;
    bool accepted = true;
    if (!f->has_quantifier && !f->has_bounded) {
        formula_list atoms = {0};
        formula_atoms(f, &atoms);
        for (size_t i = 0; i < atoms.count && accepted; i++)
            accepted = w->accept(w, atoms.items[i]);
        vector_clear(&atoms);
        return accepted;
    }
    term_list *scope = f->kind >= FORMULA_BEX ? &w->bounded : &w->quantified;
    if (formula_is_binder(f))
        vector_push(scope, f->variable);
    for (size_t i = 0; i < f->count && accepted; i++)
        accepted = accept_all(w, f->parts[i]);
    scope->count -= formula_is_binder(f);
    return accepted;
}

static bool accepts(elim_env *env, const formula *f,
                    bool (*accept)(const walk *w, const formula *atom))
{
    walk w = {.env = env, .accept = accept};
    bool accepted = f && accept_all(&w, f);
    vector_clear(&w.quantified);
    vector_clear(&w.bounded);
    return accepted;
}

/* A quantified variable that multiplies x in p, or NULL. */
static const term *quantified_cofactor(const walk *w, const poly *p, const term *x)
{
    for (size_t i = 0; i < p->count; i++) {
        const monomial *m = p->summands[i].monomial;
        for (size_t j = 0; j < m->count && monomial_exponent(m, x) > 0; j++)
            if (m->powers[j].base != x && term_list_has(&w->quantified, m->powers[j].base))
                return m->powers[j].base;
    }
    return NULL;
}

static bool is_linear(const walk *w, const formula *atom)
{
    elim_env *env = w->env;
    if (atom->poly->degree <= 1 && (!atom->modulus || poly_is_constant(atom->modulus)))
        return true;
    for (size_t i = w->quantified.count; i-- > 0 && !env_failed(env);) {
        const term *x = w->quantified.items[i];
        const term *y = quantified_cofactor(w, atom->poly, x);
        size_t degree = poly_degree(atom->poly, x);
        if (degree > 1)
            env_unsupported(env, "the variable %s has degree %zu in %s", term_text(env, x), degree,
                            formula_text(env, atom));
        else if (y)
            env_unsupported(env, "the variables %s and %s have degree 2 together in %s",
                            term_text(env, y), term_text(env, x), formula_text(env, atom));
        else if (atom->modulus && poly_mentions(atom->modulus, x))
            env_unsupported(env, "the variable %s has degree %zu in the modulus of %s",
                            term_text(env, x), poly_degree(atom->modulus, x),
                            formula_text(env, atom));
    }
    return !env_failed(env);
}

bool linearity_check(elim_env *env, const formula *f)
{
    return accepts(env, f, is_linear);
}

bool linearity_check_block(elim_env *env, const term_list *block, const formula *f)
{
    return linearity_check(env, formula_quantify(env, FORMULA_EX, block, f));
}

/* The highest degree of a monomial of p that holds a bound variable; 0 if none does. */
static size_t bound_degree(const walk *w, const poly *p)
{
    size_t degree = 0;
    for (size_t i = 0; i < p->count; i++) {
        const monomial *m = p->summands[i].monomial;
        for (size_t j = 0; j < m->count && degree < m->degree; j++)
            if (term_list_has(&w->quantified, m->powers[j].base) ||
                term_list_has(&w->bounded, m->powers[j].base))
                degree = m->degree;
    }
    return degree;
}

static bool is_linear_silently(const walk *w, const formula *atom)
{
    for (size_t i = 0; i < atom->poly->count && atom->poly->degree > 1; i++) {
        size_t degree = 0;
        const monomial *m = atom->poly->summands[i].monomial;
        for (size_t j = 0; j < m->count; j++)
            degree += term_list_has(&w->quantified, m->powers[j].base) ? m->powers[j].exponent : 0;
        if (degree > 1)
            return false;
    }
    return !atom->modulus || !poly_mentions_any(atom->modulus, &w->quantified);
}

bool linearity_holds(elim_env *env, const formula *f)
{
    return accepts(env, f, is_linear_silently);
}

static bool is_numeric(const walk *w, const formula *atom)
{
    if (atom->modulus && !poly_is_constant(atom->modulus))
        return bound_degree(w, atom->poly) == 0 && bound_degree(w, atom->modulus) == 0;
    return atom->poly->degree <= 1 || bound_degree(w, atom->poly) <= 1;
}

bool linearity_is_numeric(elim_env *env, const formula *f)
{
    return accepts(env, f, is_numeric);
}
