#include "theories/acfsf/roots.h"

#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "core/logic/resolve.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"

#include <string.h>

fraction acfsf_root(elim_env *env, const poly *p, const term *x, size_t k)
{
    if (env_failed(env))
        return fraction_poly(env, p);
    if (poly_degree(p, x) == 1)
        return fraction_make(env, poly_negate(env, poly_coefficient(env, p, x, 0)),
                             poly_coefficient(env, p, x, 1));
    const term *t = term_bound(env, TERM_ROOT_VARIABLE);
    p = poly_primitive(env, poly_substitute(env, p, x, poly_term(env, t)));
    p = poly_scale_si(env, p, poly_leading_sign(poly_leading_coefficient(env, p, t)));
    const poly *arguments[] = {p, poly_term(env, t), poly_si(env, (slong)k)};
    return fraction_poly(env,
                         poly_term(env, term_apply(env, term_name(env, "root_of"), arguments, 3)));
}

typedef struct naming {
    term_list variables;
    formula_list definitions;
    map deflated;  /* polynomial -> what is left of it without its numbered roots so far */
    const term *x; /* the variable of those polynomials */
    const term *root, *name;
    const formula *defined;
} naming;

static const term *innermost_root(const formula *f)
{
    map terms = {0};
    if (f->occurs.application)
        formula_gather_all(&terms, f);
    const term *found = NULL;
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        if (t->bound && !strcmp(t->name, "root_of") && (!found || t->depth < found->depth))
            found = t;
    }
    map_clear(&terms);
    return found;
}

static const formula *name_in_atom(elim_env *env, const formula *atom, void *context)
{
    const naming *n = context;
    if (!poly_mentions(atom->poly, n->root))
        return atom;
    const poly *p = poly_substitute(env, atom->poly, n->root, poly_term(env, n->name));
    return formula_and(env, n->defined, formula_atom(env, atom->relation, p));
}

/* f with a new variable for the root. A numbered one is a root of what remains when the others of
 * that polynomial are divided out. */
static const formula *name_root(elim_env *env, naming *n, const formula *f, const term *root)
{
    const poly *p = poly_substitute(env, root->arguments[0], root->bound, poly_term(env, n->x));
    const poly *tag = root->arity == 3 ? root->arguments[2] : NULL;
    bool numbered = tag && poly_is_constant(tag);
    size_t degree = poly_degree(p, n->x);
    if (degree == 0 || poly_term_around(p, n->x))
        return env_fail(env, "%s needs a polynomial in its variable", term_text(env, root));
    if (numbered &&
        (poly_leading_sign(tag) <= 0 || fmpz_cmp_ui(poly_constant_term(tag), degree) > 0))
        return env_fail(env, "the index in %s must be from 1 to the degree, %zu",
                        term_text(env, root), degree);
    n->root = root;
    n->name = term_scratch(env);
    n->defined = formula_sign(env, RELATION_NE, poly_leading_coefficient(env, p, n->x));
    const poly *y = poly_term(env, n->name);
    const poly *rest = numbered && map_has(&n->deflated, p) ? map_get(&n->deflated, p) : p;
    rest = poly_degree(rest, n->x) > 0 ? rest : p;
    if (numbered)
        map_put(&n->deflated, p,
                poly_pseudo_divide(env, rest, poly_subtract(env, poly_term(env, n->x), y), n->x)
                    .quotient);
    vector_push(&n->variables, n->name);
    vector_push(&n->definitions,
                formula_or(env, formula_not(env, n->defined),
                           formula_sign(env, RELATION_EQ, poly_substitute(env, rest, n->x, y))));
    return formula_map_atoms(env, f, name_in_atom, n);
}

static const formula *resolve_others(elim_env *env, const formula *f)
{
    return resolve_functions(env, f, FUNCTIONS_OF_FIELDS | FUNCTIONS_OF_UNORDERED_ROOTS);
}

/* That some order of the roots makes f true, without quantifiers. */
static const formula *for_some_order(elim_env *env, const theory *t, const term_list *variables,
                                     const formula *definition, const formula *f)
{
    f = formula_quantify(env, FORMULA_EX, variables, formula_and(env, definition, f));
    f = formula_nnf(env, resolve_others(env, f));
    return f ? service_eliminate_lowered(env, t, f, formula_truth(env, true)) : NULL;
}

const formula *acfsf_resolve_roots(elim_env *env, const theory *t, const formula *f)
{
    const term *first = f ? innermost_root(f) : NULL;
    if (!first)
        return resolve_others(env, f);
    naming n = {.x = term_scratch(env)};
    term_list bound = {0};
    formula_bound_variables(f, &bound);
    for (const term *root = first; root && !env_should_stop(env);
         root = f ? innermost_root(f) : NULL)
        f = poly_mentions_any(poly_term(env, root), &bound)
                ? env_fail(env, "%s holds a quantified variable; state its equation instead",
                           term_text(env, root))
                : name_root(env, &n, f, root);
    const formula *definition = formula_list_finish(env, FORMULA_AND, &n.definitions);
    bool paused = explain_pause(env);
    const formula *holds = for_some_order(env, t, &n.variables, definition, f);
    const formula *fails = for_some_order(env, t, &n.variables, definition, formula_not(env, f));
    if (service_satisfy_lowered(env, t, formula_and(env, holds, fails), NULL, NULL) == VERDICT_SAT)
        env_fail(env,
                 "the truth of this formula depends on which root %s is, and no formula tells "
                 "them apart; use a variable and its equation",
                 term_text(env, first));
    explain_resume(env, paused);
    vector_clear(&bound);
    vector_clear(&n.variables);
    map_clear(&n.deflated);
    return env_failed(env) ? NULL : holds;
}
