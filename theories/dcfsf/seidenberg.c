/* Seidenberg's elimination (1956), as Dolzmann and Sturm (2004) state it. The equation of least
 * rank in x reduces the other atoms, in cases on whether its initial and its separant vanish. Each
 * case replaces a polynomial by some of lower rank, so in the end at most one equation has x, and
 * Blum's axioms decide it. */
#include "theories/dcfsf/seidenberg.h"

#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "core/logic/block.h"
#include "core/logic/conflict.h"
#include "core/logic/eliminate.h"
#include "core/logic/minimise.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/dcfsf/derivative.h"
#include "theories/dcfsf/tuning.def"

typedef struct elimination {
    const theory *theory;
    const term *x;
    factor_cache cache;
} elimination;

/* A polynomial that has x, as a polynomial in its leader. */
typedef struct ranked {
    const poly *poly;
    const term *leader;
    size_t order, degree;
} ranked;

static ranked rank(const poly *p, const term *x)
{
    const term *leader = poly_leader(p, x);
    return leader ? (ranked){p, leader, derivative_read(leader).order, poly_degree(p, leader)}
                  : (ranked){p, NULL, 0, 0};
}

static bool ranks_lower(ranked a, ranked b)
{
    return a.order != b.order     ? a.order < b.order
           : a.degree != b.degree ? a.degree < b.degree
                                  : a.poly->count < b.poly->count;
}

static const formula *split_factors(elim_env *env, const formula *atom, void *context)
{
    if (!poly_leader(atom->poly, ((elimination *)context)->x) && atom->relation == RELATION_EQ)
        return atom;
    const factorization *f = factor_cache_find(&((elimination *)context)->cache, atom->poly);
    formula_list parts = {0};
    for (size_t i = 0; f && i < f->factors.count; i++)
        vector_push(&parts, formula_atom(env, atom->relation, f->factors.items[i].base));
    return formula_list_finish(env, atom->relation == RELATION_EQ ? FORMULA_OR : FORMULA_AND,
                               &parts);
}

/* That p, as a polynomial in x and its derivatives, is not 0. Then it is not 0 at some x. */
static const formula *is_nonzero(elim_env *env, const poly *p, const term *x)
{
    ranked r = rank(p, x);
    if (!r.leader || env_should_stop(env))
        return formula_sign(env, RELATION_NE, p);
    return formula_or(env, is_nonzero(env, poly_leading_coefficient(env, p, r.leader), x),
                      is_nonzero(env, poly_reductum(env, p, r.leader), x));
}

/* Ritt's remainder, which vanishes just where p does if f = 0 and its initial is not 0. Where p has
 * a higher order, the separant must not be 0 either. */
static const poly *reduce(elim_env *env, const poly *p, ranked f, const term *x)
{
    for (ranked r = rank(p, x); r.leader && r.order >= f.order && !env_should_stop(env);
         r = rank(p, x)) {
        const poly *divisor = differentiate(env, f.poly, r.order - f.order);
        if (!env_failed(env))
            p = poly_pseudo_divide(env, p, divisor, r.leader).remainder;
        if (r.order == f.order)
            break;
    }
    return p;
}

/* The one equation f = 0, with its initial not 0, and disequations of no higher order. A generic
 * zero of a factor of f is a solution unless that factor divides their product. */
static const formula *apply_axioms(elim_env *env, ranked f, const formula_list *others,
                                   const term *x)
{
    const poly *product = poly_si(env, 1), *raised = product;
    formula_list parts = {0};
    for (size_t i = 0; i < others->count; i++) {
        ranked g = rank(others->items[i]->poly, x);
        if (g.order < f.order || f.degree == 1)
            vector_push(&parts, is_nonzero(env, reduce(env, g.poly, f, x), x));
        else
            product = reduce(env, poly_multiply(env, product, g.poly), f, x);
    }
    for (size_t i = 0; i < f.degree && !env_should_stop(env); i++)
        raised = reduce(env, poly_multiply(env, raised, product), f, x);
    vector_push(&parts, is_nonzero(env, raised, x));
    vector_push(&parts, is_nonzero(env, poly_leading_coefficient(env, f.poly, f.leader), x));
    return formula_list_finish(env, FORMULA_AND, &parts);
}

static const formula *solve(elim_env *env, elimination *e, const formula *f);

/* The case in which the condition holds; `rest` has the other conjuncts. */
static const formula *solve_case(elim_env *env, elimination *e, const char *rule,
                                 const formula *condition, const formula *rest)
{
    const formula *f = simplify(env, e->theory, formula_and(env, condition, rest), NULL);
    if (!f || f->kind == FORMULA_FALSE)
        return f;
    explain(env, rule, f, "");
    explain_indent(env);
    f = solve(env, e, f);
    explain_outdent(env);
    return f;
}

static const formula *both_vanish(elim_env *env, const poly *a, const poly *b)
{
    return formula_and(env, formula_sign(env, RELATION_EQ, a), formula_sign(env, RELATION_EQ, b));
}

/* `others` are the further atoms with x, and `known` is what does not have it. */
static const formula *use_equation(elim_env *env, elimination *e, ranked f,
                                   const formula_list *others, const formula *known)
{
    const poly *initial = poly_leading_coefficient(env, f.poly, f.leader);
    const poly *separant = poly_derivative(env, f.poly, f.leader);
    bool has_equation = false, has_higher_order = false;
    for (size_t i = 0; i < others->count; i++) {
        has_equation |= others->items[i]->relation == RELATION_EQ;
        has_higher_order |= rank(others->items[i]->poly, e->x).order > f.order;
    }
    const formula *rest =
        formula_and(env, known, formula_junction(env, FORMULA_AND, others->items, others->count));
    const formula *regular = formula_sign(env, RELATION_NE, initial), *found;
    const formula *degenerate =
        solve_case(env, e, "the initial vanishes",
                   both_vanish(env, initial, poly_reductum(env, f.poly, f.leader)), rest);
    if (has_higher_order && f.degree > 1 && !env_failed(env)) {
        const poly *remainder = poly_pseudo_divide(env, f.poly, separant, f.leader).remainder;
        degenerate = formula_or(env, degenerate,
                                solve_case(env, e, "the separant vanishes",
                                           both_vanish(env, separant, remainder),
                                           formula_and(env, regular, rest)));
        regular = formula_and(env, regular, formula_sign(env, RELATION_NE, separant));
    }
    if (has_equation || has_higher_order) {
        formula_list reduced = {0};
        for (size_t i = 0; i < others->count; i++)
            vector_push(&reduced, formula_sign(env, others->items[i]->relation,
                                               reduce(env, others->items[i]->poly, f, e->x)));
        vector_push(&reduced, formula_atom(env, RELATION_EQ, f.poly));
        vector_push(&reduced, known);
        found = solve_case(env, e, "reduce by the equation of least rank", regular,
                           formula_list_finish(env, FORMULA_AND, &reduced));
    } else {
        found = simplify(env, e->theory,
                         formula_and(env, known, apply_axioms(env, f, others, e->x)), NULL);
        explain(env, "one equation", found, "%s = 0", poly_text(env, f.poly));
    }
    return formula_or(env, degenerate, found);
}

static const formula *solve_each(elim_env *env, elimination *e, const formula *cases,
                                 const formula *rest)
{
    formula_list found = {0};
    for (size_t i = 0; i < cases->count; i++) {
        vector_push(&found, solve_case(env, e, "case", cases->parts[i], rest));
        if (formula_decides(FORMULA_OR, vector_last(&found)))
            break;
    }
    return formula_list_finish(env, FORMULA_OR, &found);
}

/* An equivalent of "ex x f". */
static const formula *solve(elim_env *env, elimination *e, const formula *f)
{
    f = simplify(env, e->theory, formula_map_atoms(env, f, split_factors, e), NULL);
    if (!f || env_should_stop(env))
        return NULL;
    formula_list with = {0}, without = {0};
    block_partition(TERM_LIST_OF(e->x), f, &with, &without);
    const formula *known = formula_list_finish(env, FORMULA_AND, &without);
    size_t chosen = with.count; /* a disjunction, or else the equation of least rank */
    for (size_t i = 0; i < with.count; i++) {
        const formula *part = with.items[i];
        if (part->kind == FORMULA_OR) {
            chosen = i;
            break;
        }
        if (part->relation == RELATION_EQ &&
            (chosen == with.count ||
             ranks_lower(rank(part->poly, e->x), rank(with.items[chosen]->poly, e->x))))
            chosen = i;
    }
    if (chosen == with.count) {
        for (size_t i = 0; i < with.count; i++)
            with.items[i] = is_nonzero(env, with.items[i]->poly, e->x);
        return formula_and(env, known, formula_list_finish(env, FORMULA_AND, &with));
    }
    const formula *part = with.items[chosen];
    with.items[chosen] = vector_last(&with);
    with.count--;
    if (part->kind == FORMULA_OR)
        return solve_each(env, e, part,
                          formula_and(env, known, formula_list_finish(env, FORMULA_AND, &with)));
    f = use_equation(env, e, rank(part->poly, e->x), &with, known);
    vector_clear(&with);
    return f;
}

static const formula *eliminate_variable(elim_env *env, const theory *t, const term *x,
                                         const formula *f, void *context)
{
    (void)context;
    elimination e = {t, x, {.env = env}};
    f = solve(env, &e, f);
    factor_cache_clear(&e.cache);
    return env_failed(env) ? NULL : f;
}

static const elimination_step step = {.eliminate = eliminate_variable};

static const formula *eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    f = eliminate_by_steps(env, t, &step, f, assumption);
    return f ? minimise(env, t, f, assumption, tuned(env, differential_result_steps)) : NULL;
}

const method seidenberg_method = {
    .name = "seidenberg",
    .summary = "differential pseudo-division, with cases on initials and separants",
    .first_turn = &tuning_differential_first_turn,
    .eliminate = eliminate,
};

/* Eliminates all variables. A term such as f(a) is one too, under a name of its own. */
static bool is_satisfiable(elim_env *env, const theory *t, const formula *f)
{
    map terms = {0}, names = {0};
    term_list variables = {0};
    formula_gather_all(&terms, f);
    for (size_t i = 0; i < terms.count; i++) {
        const term *x = derivative_read(terms.entries[i].key).of;
        if (map_has(&names, x))
            continue;
        vector_push(&variables, x->arity > 0 ? term_scratch(env) : x);
        map_put(&names, x, poly_term(env, vector_last(&variables)));
    }
    f = formula_quantify(env, FORMULA_EX, &variables, formula_substitute_all(env, f, &names));
    map_clear(&terms);
    map_clear(&names);
    vector_clear(&variables);
    f = f ? eliminate_by_steps(env, t, &step, f, NULL) : NULL;
    return f && f->kind != FORMULA_FALSE;
}

solver *differential_new_solver(elim_env *env, const theory *t, const formula *f)
{
    (void)env, (void)f;
    return conflict_solver_new(t, is_satisfiable);
}
