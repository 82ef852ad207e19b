/* Where some equations hold, a polynomial may be replaced by its normal form modulo them, and they
 * may be replaced by their Gröbner basis (Dolzmann and Sturm 1997, "Simplification of
 * quantifier-free formulae over ordered fields"). Either is done only where it is a gain. */
#include "theories/ofsf/substitution/reduction.h"

#include "core/algebra/groebner.h"
#include "core/algebra/poly_divide.h"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/substitution/plan.h"
#include "theories/ofsf/tuning.def"

static bool is_equation(const formula *f)
{
    return f && f->kind == FORMULA_ATOM && f->relation == RELATION_EQ;
}

static const formula *reduce_atom(elim_env *env, const formula *atom, void *basis)
{
    const poly_list *divisors = basis;
    bool may_change = false;
    for (size_t i = 0; i < divisors->count; i++)
        may_change |= divisors->items[i]->degree <= atom->poly->degree &&
                      divisors->items[i]->occurs.signature & atom->occurs.signature;
    const poly *rest = may_change ? groebner_reduce(env, atom->poly, divisors, NULL) : atom->poly;
    if (!rest)
        return NULL;
    return plan_poly_weight(rest) < plan_poly_weight(atom->poly)
               ? formula_sign(env, atom->relation, rest)
               : atom;
}

/* Each equation in turn reduces all other conjuncts. */
static const formula *reduce_mutually(elim_env *env, const theory *t, const formula *f,
                                      const formula *assumption)
{
    (void)t;
    formula_list parts = {0};
    formula_list_add_parts(&parts, FORMULA_AND, f);
    size_t own = parts.count;
    formula_list_add_parts(&parts, FORMULA_AND, assumption);
    for (size_t i = 0; i < parts.count && !env_should_stop(env); i++) {
        if (!is_equation(parts.items[i]))
            continue;
        const poly *p = parts.items[i]->poly;
        for (size_t j = 0; j < own && !env_failed(env); j++)
            if (j != i)
                parts.items[j] = formula_map_atoms(env, parts.items[j], reduce_atom,
                                                   &(poly_list){.items = &p, .count = 1});
    }
    parts.count = own;
    return formula_list_finish(env, FORMULA_AND, &parts);
}

/* f with a Gröbner basis in place of its equations, if one is found at little cost. */
static const formula *with_basis(elim_env *env, const theory *t, const formula *f,
                                 const formula *assumption)
{
    (void)t;
    (void)assumption;
    formula_list parts = {0}, others = {0};
    poly_list equations = {0}, basis = {0};
    formula_list_add_parts(&parts, FORMULA_AND, f);
    for (size_t i = 0; i < parts.count; i++)
        if (is_equation(parts.items[i]))
            vector_push(&equations, parts.items[i]->poly);
        else
            vector_push(&others, parts.items[i]);
    const formula *result = formula_list_finish(env, FORMULA_AND, &others);
    env_quota quota = env_quota_begin(env, tuned(env, reals_basis_steps));
    if (result && equations.count > 1 && groebner_basis(env, &equations, NULL, &basis))
        result = formula_map_atoms(env, result, reduce_atom, &basis);
    if (env_quota_end(env, quota) || equations.count < 2)
        result = NULL;
    for (size_t i = 0; result && i < basis.count; i++)
        result = formula_and(env, result, formula_sign(env, RELATION_EQ, basis.items[i]));
    vector_clear(&parts);
    vector_clear(&equations);
    vector_clear(&basis);
    return env_should_stop(env) ? NULL : result ? result : f;
}

/* A product is not 0 if its factors are not, and the simplifier makes more of those. */
static const formula *separate_factors(elim_env *env, const theory *t, const formula *f,
                                       const formula *assumption)
{
    (void)t;
    (void)assumption;
    formula_list parts = {0}, separate = {0};
    formula_list_add_parts(&parts, FORMULA_AND, f);
    for (size_t i = 0; i < parts.count && !env_should_stop(env); i++) {
        const formula *part = parts.items[i];
        if (part->kind != FORMULA_ATOM || part->relation != RELATION_NE) {
            vector_push(&separate, part);
            continue;
        }
        factorization all = poly_factorize(env, part->poly);
        for (size_t j = 0; j < all.factors.count; j++)
            vector_push(&separate, formula_sign(env, RELATION_NE, all.factors.items[j].base));
        factorization_clear(&all);
    }
    vector_clear(&parts);
    const formula *result = formula_list_finish(env, FORMULA_AND, &separate);
    return env_failed(env) ? NULL : result;
}

/* Whether the simplifier shows that the claim follows from the conjuncts. */
static bool follows(elim_env *env, const theory *t, const formula_list *parts, const formula *claim,
                    const formula *assumption)
{
    const formula *known = formula_junction(env, FORMULA_AND, parts->items, parts->count);
    const formula *against =
        simplify(env, t, formula_and(env, known, formula_negate(env, claim)), assumption);
    return against && against->kind == FORMULA_FALSE;
}

/* Failed-literal probing. An equation that stands in several disjunctions may follow from them all.
 * It is then a conjunct, and disjunctions that follow from the atoms are dropped. */
static const formula *probe_equations(elim_env *env, const theory *t, const formula *f,
                                      const formula *assumption)
{
    formula_list parts = {0}, atoms = {0};
    map uses = {0};
    formula_list_add_parts(&parts, FORMULA_AND, f);
    for (size_t i = 0; i < parts.count; i++) {
        const formula *part = parts.items[i];
        if (part->kind == FORMULA_ATOM)
            vector_push(&atoms, part);
        for (size_t j = 0; part->kind == FORMULA_OR && j < part->count; j++)
            if (is_equation(part->parts[j]))
                map_enter(&uses, part->parts[j])->number++;
    }
    size_t given = atoms.count;
    env_quota quota = env_quota_begin(env, tuned(env, reals_probing_steps));
    for (size_t i = 0; i < uses.count && !env_should_stop(env); i++)
        if (uses.entries[i].number > 1 && follows(env, t, &parts, uses.entries[i].key, assumption))
            vector_push(&atoms, uses.entries[i].key);
    for (size_t i = 0; atoms.count > given && i < parts.count && !env_should_stop(env); i++)
        if (parts.items[i]->kind == FORMULA_OR &&
            follows(env, t, &atoms, parts.items[i], assumption))
            parts.items[i] = formula_truth(env, true);
    env_quota_end(env, quota);
    for (size_t i = given; i < atoms.count; i++)
        vector_push(&parts, atoms.items[i]);
    vector_clear(&atoms);
    map_clear(&uses);
    f = formula_list_finish(env, FORMULA_AND, &parts);
    return env_should_stop(env) ? NULL : f;
}

/* Whether putting in what the definition p = 0 gives for x raises no degree in f above that of p
 * or of the polynomial itself. */
static bool is_harmless(const poly *p, const term *x, const formula *f)
{
    formula_list atoms = {0};
    if (p->degree > 1)
        formula_atoms(f, &atoms);
    bool harmless = true;
    for (size_t i = 0; i < atoms.count && harmless; i++) {
        const poly *q = atoms.items[i]->poly;
        for (size_t j = 0; j < q->count; j++) {
            const monomial *m = q->summands[j].monomial;
            harmless &=
                m->degree + monomial_exponent(m, x) * (p->degree - 1) <= MAX(p->degree, q->degree);
        }
    }
    vector_clear(&atoms);
    return harmless;
}

static bool is_lighter(const formula *a, const formula *b)
{
    size_t left = plan_weight(a), right = plan_weight(b);
    return left != right ? left < right : a->atom_count < b->atom_count;
}

const formula *reduction_by_equations(elim_env *env, const theory *t, const term_list *variables,
                                      const formula *f, const formula *assumption)
{
    static const formula *(*const steps[])(elim_env *, const theory *, const formula *,
                                           const formula *) = {separate_factors, probe_equations,
                                                               reduce_mutually, with_basis};
    const formula *reduced = f;
    for (size_t i = 0; i < ARRAY_LENGTH(steps); i++) {
        reduced = steps[i](env, t, f, assumption);
        if (reduced != f)
            reduced = simplify(env, t, reduced, assumption);
        if (env_failed(env) || is_lighter(reduced, f))
            return env_failed(env) ? NULL : reduced;
    }
    const term *x = NULL;
    const formula *definition = plan_definition(env, reduced, variables, &x);
    return definition && is_harmless(definition->poly, x, f) ? formula_and(env, definition, f) : f;
}
