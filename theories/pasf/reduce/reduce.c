/* Solved forms are the loop nests that scan a set (Ancourt and Irigoin 1991). The set is split into
 * disjoint conjunctions. In each, the last unknown takes the atoms that have it, their projection
 * joins the others, and so on outwards. */
#include "theories/pasf/reduce/reduce.h"

#include "core/logic/block.h"
#include "core/logic/minimise.h"
#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/nonlinear/nonlinear.h"
#include "theories/pasf/numeric/abstraction.h"
#include "theories/pasf/numeric/constraints/floors.h"
#include "theories/pasf/numeric/numeric.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/strategy.h"

/* Products count as variables here, so false says nothing about a nonlinear f. */
static bool is_impossible(setting s, const formula *f)
{
    elim_env *env = s.env;
    f = simplify(env, s.theory, formula_and(env, s.known, f), NULL);
    if (!f || formula_is_truth(f) || !numeric_applies(env, f))
        return f && f->kind == FORMULA_FALSE;
    abstraction a;
    bool none = abstraction_init(env, &a, f, formula_truth(env, true)) &&
                search_satisfy(env, s.theory, a.formula, NULL, NULL) == VERDICT_UNSAT;
    abstraction_clear(&a);
    return none;
}

/* Drops the atoms that follow from the others and the outer ones; equations are the last to go. */
static void drop_redundant(setting s, formula_list *atoms, const formula *outer)
{
    elim_env *env = s.env;
    for (int equations = 0; equations < 2; equations++)
        for (size_t i = atoms->count; i-- > 0 && !env_should_stop(env);) {
            const formula *atom = atoms->items[i];
            if ((atom->relation == RELATION_EQ) != equations)
                continue;
            atoms->items[i] = formula_negate(env, atom);
            bool redundant = is_impossible(
                s, formula_and(env, outer,
                               formula_junction(env, FORMULA_AND, atoms->items, atoms->count)));
            atoms->items[i] = atom;
            for (size_t k = i + 1; redundant && k < atoms->count; k++)
                atoms->items[k - 1] = atoms->items[k];
            atoms->count -= redundant;
        }
}

/* Appends what a lower and an upper bound with numbers as coefficients say without x. */
static void add_real_shadow(elim_env *env, const formula_list *atoms, const term *x,
                            formula_list *shadow)
{
    poly_list slacks = {0};
    for (size_t i = 0; i < atoms->count; i++) {
        const formula *atom = atoms->items[i];
        if (!poly_is_constant(poly_coefficient(env, atom->poly, x, 1)))
            continue;
        if (relation_is_bound(atom->relation))
            vector_push(&slacks, pasf_bound_slack(env, atom));
        for (slong sign = -1; sign <= 1 && atom->relation == RELATION_EQ; sign += 2)
            vector_push(&slacks, poly_scale_si(env, atom->poly, sign));
    }
    for (size_t i = 0; i < slacks.count; i++)
        for (size_t k = 0; k < slacks.count && !env_should_stop(env); k++) {
            const poly *a = poly_coefficient(env, slacks.items[i], x, 1);
            const poly *b = poly_negate(env, poly_coefficient(env, slacks.items[k], x, 1));
            if (poly_leading_sign(a) > 0 && poly_leading_sign(b) > 0)
                vector_push(shadow,
                            formula_sign(env, RELATION_GE,
                                         poly_combine(env, poly_constant_term(b), slacks.items[i],
                                                      poly_constant_term(a), slacks.items[k])));
        }
    vector_clear(&slacks);
}

/* A conjunction of atoms without floor terms that "ex x atoms" implies. Where it says less than
 * that, an inner loop is sometimes empty. */
static const formula *project(setting s, const formula_list *atoms, const term *x)
{
    elim_env *env = s.env;
    formula_list shadow = {0}, exact = {0};
    const formula *f = formula_junction(env, FORMULA_AND, atoms->items, atoms->count);
    if (f && numeric_is_linear(f) &&
        (f = numeric_project(env, s.theory, formula_quantifier(env, FORMULA_EX, x, f))))
        formula_list_add_parts(&exact, FORMULA_AND, f);
    for (size_t i = 0; i < exact.count; i++)
        if (exact.items[i]->kind == FORMULA_ATOM && !poly_has_floor(exact.items[i]->poly))
            vector_push(&shadow, exact.items[i]);
    vector_clear(&exact);
    add_real_shadow(env, atoms, x, &shadow);
    return formula_list_finish(env, FORMULA_AND, &shadow);
}

/* The conjunction solved for the first `count` unknowns; it has none of the later ones. */
static const formula *solve_conjunction(setting s, const formula *f, const term_list *unknowns,
                                        size_t count)
{
    elim_env *env = s.env;
    if (env_should_stop(env) || formula_is_truth(f))
        return f;
    formula_list inner = {0}, rest = {0};
    const formula *result = NULL;
    if (count == 0) {
        formula_list_add_parts(&inner, FORMULA_AND, f);
        drop_redundant(s, &inner, formula_truth(env, true));
        return service_raise(env, s.theory, formula_list_finish(env, FORMULA_AND, &inner));
    }
    const term *x = unknowns->items[count - 1];
    block_partition(TERM_LIST_OF(x), f, &inner, &rest);
    const formula *outer = formula_list_finish(env, FORMULA_AND, &rest);
    drop_redundant(s, &inner, outer);
    outer = simplify(env, s.theory, formula_and(env, outer, project(s, &inner, x)), s.known);
    drop_redundant(s, &inner, outer);
    if (outer)
        result = bounds_solve(setting_assume(s, outer), &inner, x);
    vector_clear(&inner);
    return result ? formula_and(env, solve_conjunction(s, outer, unknowns, count - 1), result)
                  : NULL;
}

static void add_conjunctions(setting s, const formula *f, formula_list *list)
{
    f = f ? setting_simplify(s, f) : NULL;
    if (f)
        f = (numeric_is_linear(f) ? minimise_two_level : formula_two_level)(s.env, s.theory,
                                                                            FORMULA_OR, f);
    if (f)
        formula_list_add_parts(list, FORMULA_OR, f);
}

/* Appends conjunctions for the part of this one that the earlier ones lack. */
static void add_disjoint(setting s, const formula *conjunction, formula_list *disjoint)
{
    elim_env *env = s.env;
    if (is_impossible(s, conjunction))
        return;
    for (size_t i = 0; i < disjoint->count && !env_should_stop(env); i++) {
        const formula *earlier = disjoint->items[i];
        if (is_impossible(s, formula_and(env, conjunction, earlier)) || env_failed(env))
            continue;
        /* The first atom of the earlier one that fails tells the parts apart. */
        formula_list atoms = {0};
        formula_list_add_parts(&atoms, FORMULA_AND, earlier);
        drop_redundant(s, &atoms, conjunction);
        for (size_t k = 0; k < atoms.count && !env_should_stop(env); k++) {
            add_disjoint(s,
                         setting_simplify(
                             s, formula_and(env, conjunction, formula_negate(env, atoms.items[k]))),
                         disjoint);
            conjunction = formula_and(env, conjunction, atoms.items[k]);
        }
        vector_clear(&atoms);
        return;
    }
    vector_push(disjoint, conjunction);
}

typedef struct solved_case {
    const formula *formula;
    fraction *sample; /* a solution, if the case is linear */
} solved_case;

static int by_sample(const void *left, const void *right, void *context)
{
    const fraction *a = ((const solved_case *)left)->sample,
                   *b = ((const solved_case *)right)->sample;
    int order = !a->numerator - !b->numerator;
    for (size_t i = 0; order == 0 && a->numerator && i < *(const size_t *)context; i++)
        order = fmpz_cmp(poly_constant_term(a[i].numerator), poly_constant_term(b[i].numerator));
    return order;
}

static const formula *solve_cases(setting s, const formula_list *disjoint,
                                  const term_list *unknowns)
{
    elim_env *env = s.env;
    VECTOR(solved_case) cases = {0};
    size_t width = unknowns->count;
    for (size_t i = 0; i < disjoint->count && !env_should_stop(env); i++) {
        const formula *f = disjoint->items[i];
        solved_case next = {solve_conjunction(s, setting_simplify(s, f), unknowns, width),
                            memory_new(width + 1, sizeof(fraction))};
        if (numeric_is_linear(f))
            search_satisfy(env, s.theory, f, unknowns, next.sample);
        vector_push(&cases, next);
    }
    if (!env_failed(env))
        vector_sort(&cases, by_sample, &width);
    formula_list parts = {0};
    for (size_t i = 0; i < cases.count; i++) {
        vector_push(&parts, cases.items[i].formula);
        free(cases.items[i].sample);
    }
    vector_clear(&cases);
    return formula_list_finish(env, FORMULA_OR, &parts);
}

/* Whether each atom is linear in the last unknown that it has, and has none in its modulus. */
static bool is_solvable(const formula *f, const term_list *unknowns)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    bool solvable = !f->has_bounded;
    for (size_t i = 0; i < atoms.count && solvable; i++) {
        const formula *atom = atoms.items[i];
        size_t last = unknowns->count;
        while (last > 0 && !formula_mentions(atom, unknowns->items[last - 1]))
            last--;
        if (last > 0)
            solvable &= poly_degree(atom->poly, unknowns->items[last - 1]) == 1 &&
                        !(atom->modulus && poly_mentions_any(atom->modulus, unknowns));
    }
    vector_clear(&atoms);
    return solvable;
}

static const formula *solvable_form(setting s, const formula *f, const term_list *unknowns)
{
    elim_env *env = s.env;
    const formula *plain = nonlinear_eliminate(env, s.theory, f, s.known);
    if (!env_recover(env, FAILURE_UNSUPPORTED) && plain) {
        plain = nonlinear_lower_degrees(env, s.theory, unknowns, plain);
        if (!plain || is_solvable(plain, unknowns))
            return plain;
    }
    f = env_failed(env) ? NULL : nonlinear_union(env, s.theory, f, unknowns);
    f = f ? nonlinear_eliminate(env, s.theory, f, s.known) : NULL;
    if (f && !is_solvable(f, unknowns))
        return env_fail(env, "the solutions cannot be stated without a bounded quantifier");
    return f;
}

const formula *pasf_reduce(elim_env *env, const theory *t, const formula *f,
                           const term_list *unknowns, const formula *assumption)
{
    setting s = {.env = env, .theory = t, .known = assumption};
    formula_list conjunctions = {0}, disjoint = {0};
    bool paused = explain_pause(env);
    add_conjunctions(s, solvable_form(s, f, unknowns), &conjunctions);
    for (size_t i = 0; i < conjunctions.count && !env_should_stop(env); i++)
        add_disjoint(s, conjunctions.items[i], &disjoint);
    f = solve_cases(s, &disjoint, unknowns);
    explain_resume(env, paused);
    vector_clear(&conjunctions);
    vector_clear(&disjoint);
    return env_failed(env) ? pasf_refuse_finally(env) : f;
}
