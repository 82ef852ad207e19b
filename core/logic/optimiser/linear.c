/* Linear optimisation modulo the Boolean structure, without parameters (Sebastiani and Tomasi
 * 2012). The prover finds a solution, the simplex minimises on a convex part of the constraints
 * around it, and the prover is asked for a better one until there is none.
 *
 * Over the integers the simplex gives a lower bound for that part, and bisection closes the gap. If
 * the part has a rational ray on which the objective falls, a multiple of that leads from the
 * solution to other integer ones (Meyer 1974), so there is no minimum. */
#include "core/logic/optimiser/ways.h"

#include "core/algebra/simplex.h"
#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/prover.h"
#include "core/logic/search.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"

typedef struct minimising {
    elim_env *env;
    const programme *programme;
    const term *z;
    prover *prover;
    fmpq_t least; /* so far */
    bool is_attained;
} minimising;

static const formula *compare_z(const minimising *m, relation r, const fmpq_t bound)
{
    const poly *scaled = poly_scale(m->env, poly_term(m->env, m->z), fmpq_denref(bound));
    return formula_atom(m->env, r,
                        poly_subtract(m->env, scaled, poly_integer(m->env, fmpq_numref(bound))));
}

/* The infimum of z on a convex part of f around the prover's solution, congruences aside. */
static simplex_status minimise_nearby(minimising *m, const formula *f)
{
    elim_env *env = m->env;
    formula_list literals = {0};
    simplex *s = simplex_new();
    prover_implicant(env, m->prover, f, &literals);
    for (size_t i = 0; i < literals.count && !env_should_stop(env); i++) {
        const poly *p = literals.items[i]->poly;
        relation r = literals.items[i]->relation;
        if (r == RELATION_NE) {
            model *here = prover_model(env, m->prover);
            bool above = here && here->ops->holds(env, here, formula_atom(env, RELATION_GT, p));
            r = above ? RELATION_GT : RELATION_LT;
        }
        if (relation_is_order(r))
            simplex_assert(s, p, (simplex_relation)r, i);
    }
    simplex_status status =
        simplex_minimise(env, s, poly_term(env, m->z), m->least, &m->is_attained);
    simplex_free(s);
    vector_clear(&literals);
    return status;
}

static void read_z(minimising *m)
{
    model *here = prover_model(m->env, m->prover);
    fraction value = here ? here->ops->value(m->env, here, m->z) : (fraction){0};
    if (!value.numerator || !fraction_as_rational(m->least, value))
        env_unsupported(m->env, "the solver names no solution");
}

/* From a lower bound in m->least to the value of a solution: the least of all, or one that is no
 * greater than that bound rounded up. The bound itself is tried first, since it is often right. */
static void bisect(minimising *m)
{
    fmpq_t low, probe;
    fmpq_init(low);
    fmpq_init(probe);
    fmpz_cdiv_q(fmpq_numref(low), fmpq_numref(m->least), fmpq_denref(m->least));
    fmpq_set(probe, low);
    read_z(m);
    while (fmpq_cmp(low, m->least) < 0 && !env_should_stop(m->env)) {
        const formula *at_most = compare_z(m, RELATION_LE, probe);
        formula_list assumed = {.items = &at_most, .count = 1};
        if (at_most && prover_check(m->env, m->prover, &assumed, NULL) == VERDICT_SAT)
            read_z(m);
        else
            fmpq_add_si(low, probe, 1);
        fmpq_add(probe, low, m->least);
        fmpz_fdiv_q_2exp(fmpq_numref(probe), fmpq_numref(probe), 1);
    }
    m->is_attained = true;
    fmpq_clear(low);
    fmpq_clear(probe);
}

static optimum_kind minimise(minimising *m, const formula *f)
{
    elim_env *env = m->env;
    m->prover = f ? prover_new(env, m->programme->theory, f) : NULL;
    optimum_kind kind = OPTIMUM_INFEASIBLE;
    const formula *wanted = f;
    while (m->prover && prover_assert(env, m->prover, wanted) &&
           prover_check(env, m->prover, NULL, NULL) == VERDICT_SAT) {
        if (minimise_nearby(m, f) != SIMPLEX_FEASIBLE) {
            kind = OPTIMUM_UNBOUNDED;
            break;
        }
        if (m->programme->is_integral)
            bisect(m);
        kind = m->is_attained ? OPTIMUM_ATTAINED : OPTIMUM_APPROACHED;
        wanted = compare_z(m, m->is_attained ? RELATION_LT : RELATION_LE, m->least);
    }
    prover_free(m->prover);
    return kind;
}

/* Whether the simplex may take each term of f as an unknown of its own. */
static bool has_only_variables(const formula *f)
{
    map terms = {0};
    if (f->occurs.application)
        formula_gather_all(&terms, f);
    bool has_only = true;
    for (size_t i = 0; i < terms.count; i++)
        has_only &= ((const term *)terms.entries[i].key)->function == FUNCTION_NONE;
    map_clear(&terms);
    return has_only;
}

/* f lowered and without quantifiers, whose existential variables become free ones. NULL if that is
 * not linear. */
static const formula *flatten(elim_env *env, const theory *t, const formula *f)
{
    f = service_lower(env, t, f);
    if (!f || !optimum_is_linear(f))
        return NULL;
    term_list opened = {0};
    f = block_open(env, f->has_bounded ? formula_unbound(env, f) : f, formula_truth(env, true),
                   &opened);
    vector_clear(&opened);
    if (f && f->has_quantifier)
        f = service_eliminate_lowered(env, t, f, formula_truth(env, true));
    return f && !f->has_quantifier && !f->has_bounded && has_only_variables(f) ? f : NULL;
}

/* `f` holds all the bounds. */
static void minimise_in_turn(elim_env *env, const programme *p, const formula *f,
                             const upper_bound *bounds, optimum *found)
{
    minimising m = {.env = env, .programme = p};
    fmpq_init(m.least);
    for (size_t i = 0; i < p->objectives.count && found->kind == OPTIMUM_ATTAINED; i++) {
        m.z = bounds[i].z;
        found->kind = minimise(&m, f);
        if (env_failed(env) || found->kind >= OPTIMUM_UNBOUNDED)
            break;
        f = formula_and(env, f, compare_z(&m, RELATION_EQ, m.least));
        fmpq_div_fmpz(m.least, m.least, poly_constant_term(bounds[i].scale));
        vector_push(&found->values, fraction_rational(env, m.least));
        found->settled++;
    }
    fmpq_clear(m.least);
    if (env_failed(env) || found->kind != OPTIMUM_ATTAINED || p->variables.count == 0)
        return;
    vector_reserve(&found->values, found->settled + p->variables.count);
    found->values.count += p->variables.count;
    search_satisfy(env, p->theory, f, &p->variables, found->values.items + found->settled);
}

bool optimise_linear(elim_env *env, const programme *p, optimum_list *cases)
{
    if (p->has_parameters)
        return false;
    upper_bound *bounds = memory_new(p->objectives.count, sizeof *bounds);
    const formula *f = p->constraints;
    for (size_t i = 0; i < p->objectives.count; i++) {
        bounds[i] = optimum_bound(env, p, i);
        f = formula_binary(env, FORMULA_AND, f, bounds[i].atom);
    }
    f = flatten(env, p->theory, f);
    optimum *found = f ? optimum_add(cases, formula_truth(env, true), OPTIMUM_ATTAINED, 0) : NULL;
    if (found)
        minimise_in_turn(env, p, f, bounds, found);
    free(bounds);
    return f != NULL;
}
