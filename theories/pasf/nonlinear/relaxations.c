/* Methods for a sentence that ask an easier question. Where there is no real solution, or none
 * modulo some number, there is no integer one. */
#include "theories/pasf/nonlinear/parts.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/block.h"
#include "core/logic/prover.h"
#include "core/logic/rewrite.h"
#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/ofsf.h"
#include "theories/pasf/numeric/numeric.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/tuning.def"
#include "theories/pasf/weak/expand.h"

typedef struct attempt {
    uint64_t spent;
    theory reals;
    prover *prover;
    slong modulus; /* the last one that has a solution */
} attempt;

static void *start(elim_env *env, const task *job)
{
    (void)env;
    (void)job;
    attempt *a = memory_new(1, sizeof *a);
    *a = (attempt){.reals = {ofsf_context.ops}, .modulus = 1};
    return a;
}

static void release(void *state)
{
    prover_free(((attempt *)state)->prover);
    free(state);
}

/* Repeats a step until it has a result or the patience is at an end. */
static const formula *persist(elim_env *env, const task *job, attempt *a,
                              const formula *(*step)(elim_env *, const task *, attempt *))
{
    uint64_t begun = env->work, patience = tuned(env, integer_patience);
    env_quota quota = env_quota_begin(env, patience - MIN(patience, a->spent));
    const formula *result = NULL;
    while (!result && !env_should_stop(env))
        result = step(env, job, a);
    a->spent += env->work - begun;
    if (env_quota_end(env, quota) && !env_should_stop(env))
        return env_unsupported(env, "the relaxation settles nothing");
    return result;
}

/* Between integers, p > 0 is p >= 1. What the reals cannot say becomes true. */
static const formula *over_reals(rewriter *r, const formula *f)
{
    elim_env *env = r->env;
    if (formula_is_junction(f))
        return rewrite_parts_absorbing(r, f);
    if (f->modulus || formula_is_binder(f))
        return formula_truth(env, true);
    if (f->kind != FORMULA_ATOM || f->relation == RELATION_EQ)
        return f;
    if (f->relation == RELATION_NE)
        return formula_or(env, over_reals(r, formula_atom(env, RELATION_LT, f->poly)),
                          over_reals(r, formula_atom(env, RELATION_GT, f->poly)));
    return simplify_order_atom(env, formula_atom(env, RELATION_GE, pasf_bound_slack(env, f)));
}

/* The relaxation also says that a linear coefficient, such as i - k in (i - k)*n, is 0 or at least
 * 1 in size. Branching on its variables would never show that. */
static const formula *relax(elim_env *env, const formula *f, const term_list *block)
{
    formula_list atoms = {0}, parts = {0};
    formula_atoms(f, &atoms);
    vector_push(&parts, f);
    for (size_t i = 0; i < atoms.count; i++)
        for (size_t k = 0;
             k < block->count && atoms.items[i]->poly->degree == 2 && !env_should_stop(env); k++) {
            const poly *c = poly_coefficient(env, atoms.items[i]->poly, block->items[k], 1);
            if (poly_without_constant(env, c)->count > 1 &&
                block_is_closed(block, formula_atom(env, RELATION_EQ, c)))
                vector_push(&parts, formula_or(env, formula_atom(env, RELATION_EQ, c),
                                               formula_atom(env, RELATION_NE, c)));
        }
    vector_clear(&atoms);
    return rewrite_with(env, over_reals, NULL, formula_list_finish(env, FORMULA_AND, &parts));
}

static const formula *compare(elim_env *env, const term *x, relation r, const poly *n)
{
    return formula_atom(env, r, poly_subtract(env, poly_term(env, x), n));
}

/* The floor of a real algebraic number, by steps that double and then halve. */
static const poly *floor_in_model(elim_env *env, model *m, const term *x)
{
    const poly *low = poly_si(env, -1), *step = poly_si(env, 1);
    while (!env_should_stop(env) && !(m->ops->holds(env, m, compare(env, x, RELATION_GE, low)) &&
                                      m->ops->holds(env, m, compare(env, x, RELATION_LT, step)))) {
        low = poly_scale_si(env, low, 2);
        step = poly_scale_si(env, step, 2);
    }
    for (;; step = poly_divide_integer(env, step, (fmpz_t){2})) {
        if (!env_should_stop(env) &&
            m->ops->holds(env, m, compare(env, x, RELATION_GE, poly_add(env, low, step))))
            low = poly_add(env, low, step);
        if (poly_is_si(step, 1) || env_failed(env))
            return low;
    }
}

/* Branch and bound on a real solution. Its floors may be a solution; if not, the branches exclude
 * it.
 */
static const formula *real_step(elim_env *env, const task *job, attempt *a)
{
    const sentence *s = job->shared;
    if (!a->prover) {
        const formula *relaxed = relax(env, job->formula, s->block);
        prover *p = relaxed ? prover_new(env, &a->reals, relaxed) : NULL;
        if (!p || !prover_assert(env, p, relaxed)) {
            prover_free(p);
            return NULL;
        }
        a->prover = p;
    }
    verdict found = prover_check(env, a->prover, NULL, NULL);
    model *m = found == VERDICT_SAT ? prover_model(env, a->prover) : NULL;
    if (!m)
        return found == VERDICT_UNSAT ? formula_truth(env, false)
                                      : env_unsupported(env, "the reals name no solution");
    formula_list branches = {0}, differences = {0};
    const formula *there = job->formula;
    for (size_t i = 0; i < s->block->count && there; i++) {
        const term *x = s->block->items[i];
        const poly *n = floor_in_model(env, m, x);
        const formula *above = compare(env, x, RELATION_GE, poly_add_si(env, n, 1));
        if (!env_failed(env) && !m->ops->holds(env, m, compare(env, x, RELATION_EQ, n)))
            vector_push(&branches, formula_or(env, compare(env, x, RELATION_LE, n), above));
        vector_push(&differences,
                    formula_or(env, compare(env, x, RELATION_LE, poly_add_si(env, n, -1)), above));
        s->values[i] = fraction_poly(env, n);
        there = formula_substitute(env, there, x, n);
    }
    there = there ? expand_by_walking(env, job->theory, there, formula_truth(env, true)) : NULL;
    const formula *elsewhere = formula_list_finish(env, FORMULA_OR, &differences);
    const formula *integral = formula_list_finish(env, FORMULA_AND, &branches);
    if (env_failed(env) || there->kind == FORMULA_TRUE)
        return there;
    prover_assert(env, a->prover, integral->kind == FORMULA_TRUE ? elsewhere : integral);
    return NULL;
}

static const formula *resume_reals(elim_env *env, const task *job, void *state)
{
    return persist(env, job, state, real_step);
}

static void retrace_reals(elim_env *env, const task *job, void *state, const formula *result)
{
    (void)job;
    (void)state;
    explain(env, "reals", result,
            result->kind == FORMULA_TRUE
                ? "a real solution rounds to an integer one"
                : "there is no real solution, or none is left by branching");
}

const method by_reals = {.name = "reals",
                         .first_turn = &tuning_integer_turn,
                         .start = start,
                         .resume = resume_reals,
                         .free = release,
                         .retrace = retrace_reals};

/* What the formula implies about residues. */
static const formula *modulo(rewriter *r, const formula *f)
{
    elim_env *env = r->env;
    const poly *m = r->context;
    if (formula_is_junction(f))
        return rewrite_parts_absorbing(r, f);
    if (f->kind == FORMULA_ATOM && f->relation == RELATION_EQ)
        return pasf_normal_congruence(env, RELATION_CONG, f->poly, m);
    if (f->modulus && f->relation == RELATION_CONG)
        return pasf_normal_congruence(env, RELATION_CONG, f->poly, poly_gcd(env, m, f->modulus));
    return f->modulus && poly_exact_quotient(env, m, f->modulus)
               ? f
               : formula_truth(env, f->kind != FORMULA_FALSE);
}

static const formula *modular_step(elim_env *env, const task *job, attempt *a)
{
    if (a->modulus == (slong)tuned(env, integer_largest_modulus))
        return env_unsupported(env, "there is a solution for each small modulus");
    const sentence *s = job->shared;
    const poly *m = poly_si(env, a->modulus + 1);
    const formula *f = nonlinear_lower_degrees(env, job->theory, s->block,
                                               rewrite_with(env, modulo, (void *)m, job->formula));
    if (f && numeric_is_linear(f) &&
        search_satisfy(env, job->theory, f, NULL, NULL) == VERDICT_UNSAT)
        return formula_truth(env, false);
    a->modulus += !env_failed(env);
    return NULL;
}

static const formula *resume_modulus(elim_env *env, const task *job, void *state)
{
    return persist(env, job, state, modular_step);
}

static void retrace_modulus(elim_env *env, const task *job, void *state, const formula *result)
{
    (void)job;
    explain(env, "modulus", result, "there is no solution modulo %ld",
            (long)((attempt *)state)->modulus + 1);
}

const method by_modulus = {.name = "modulus",
                           .first_turn = &tuning_integer_turn,
                           .start = start,
                           .resume = resume_modulus,
                           .free = release,
                           .retrace = retrace_modulus};
