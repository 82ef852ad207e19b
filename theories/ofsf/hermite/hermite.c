/* Hermitian elimination: a block whose equations leave finitely many complex solutions is decided
 * by counting the real ones. Two ways take turns. Signatures give a formula at once, which grows
 * exponentially with the solutions and the inequalities. Samples of the parameters give a short
 * one, at a price that grows with the parameters. Both share their Gröbner bases. */
#include "theories/ofsf/hermite/hermite.h"

#include "core/logic/block.h"
#include "core/logic/descent.h"
#include "core/logic/normal_form.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "theories/ofsf/cells/covering.h"
#include "theories/ofsf/hermite/fibre.h"
#include "theories/ofsf/hermite/signatures.h"
#include "theories/ofsf/hermite/tuning.def"
#include "theories/ofsf/strategy/contest.h"

/* The work on one "ex unknowns body". */
typedef struct attempt {
    size_t unknowns;
    equation_system system;
    portfolio ways;
    solution *samples;
    contest *remainder; /* of the quantifiers that the signatures leave */
} attempt;

/* Where special parameters leave infinitely many complex solutions, cells decide. */
static characterization decide_above(elim_env *env, cell_problem *p, real_point *point)
{
    attempt *self = p->oracle_state;
    characterization found = {0};
    fibre f = {
        env, &self->system, &p->polys, point, 1, .needs = p->free_count ? &found.needs : NULL};
    if (fibre_search(&f)) {
        found.truth = f.count > 0 ? TRUTH_TRUE : TRUTH_FALSE;
        return found;
    }
    characterization_clear(&found);
    if (f.is_generic)
        env_unsupported(env, "the equations have infinitely many complex solutions");
    return covering_decide(env, p, point);
}

static const formula *resume_samples(elim_env *env, const task *job, void *state)
{
    attempt *self = state;
    if (!self->samples)
        self->samples = solution_new(env, job->formula, job->assumption, ORDER_BY_DEGREE, NULL,
                                     verify_by_coverings);
    if (!self->samples)
        return NULL;
    self->samples->verifier.problem.oracle = decide_above;
    self->samples->verifier.problem.oracle_state = self;
    return solution_find(env, self->samples);
}

static const formula *resume_signatures(elim_env *env, const task *job, void *state)
{
    attempt *self = state;
    static const method *const absent[] = {&hermite_method, NULL};
    if (!self->remainder) {
        const formula *f = signatures_eliminate(env, &self->system);
        f = simplify(env, job->theory, f, job->assumption);
        if (!f || !f->has_quantifier)
            return f;
        self->remainder = contest_new(job->theory, f, job->assumption, absent);
    }
    return contest_find(env, self->remainder);
}

static const method by_samples = {
    .name = "samples", .first_turn = &tuning_hermite_turn, .resume = resume_samples};
static const method by_signatures = {
    .name = "signatures", .first_turn = &tuning_hermite_turn, .resume = resume_signatures};

static void attempt_free(void *state)
{
    attempt *self = state;
    if (!self)
        return;
    portfolio_clear(&self->ways);
    solution_free(self->samples);
    contest_free(self->remainder);
    equation_system_clear(&self->system);
    free(self);
}

/* The block of f, which is negated if it is universal, with the blocks of that kind inside it. */
static const formula *open_block(elim_env *env, const task *job, term_list *unknowns)
{
    const formula *f = job->formula;
    term_list all = {0};
    f = f->kind == FORMULA_ALL ? formula_negate(env, f) : f;
    f = f ? block_open(env, f, job->assumption, &all) : NULL;
    if (f)
        block_restrict(&all, f, unknowns);
    vector_clear(&all);
    return f;
}

/* NULL, which need be no failure, unless the formula is one block with enough equations. With one
 * unknown the samples would be those of the coverings, which have their own turn in a contest. */
static void *attempt_new(elim_env *env, const task *job)
{
    term_list unknowns = {0};
    const formula *body = formula_is_binder(job->formula) ? open_block(env, job, &unknowns) : NULL;
    attempt *self = memory_new(1, sizeof *self);
    self->unknowns = unknowns.count;
    if (body && !body->has_quantifier &&
        equation_system_init(env, &self->system, &unknowns, body)) {
        task own = {job->theory, formula_quantify(env, FORMULA_EX, &unknowns, body),
                    job->assumption, self};
        if (self->system.parts.count == 1 && self->system.parameters.count > 0)
            portfolio_add(&self->ways, &by_signatures, own);
        if (unknowns.count > 1 || !job->shared)
            portfolio_add(&self->ways, &by_samples, own);
    }
    vector_clear(&unknowns);
    if (self->ways.entrants.count > 0 && !env_failed(env))
        return self;
    attempt_free(self);
    return NULL;
}

static const formula *attempt_resume(elim_env *env, const task *job, attempt *self)
{
    const formula *found = portfolio_run(env, &self->ways);
    found = job->formula->kind == FORMULA_ALL ? formula_negate(env, found) : found;
    return simplify(env, job->theory, found, job->assumption);
}

static void explain_attempt(elim_env *env, const task *job, const attempt *self,
                            const formula *result)
{
    explain_rewrite(env, "Hermite's quadratic form", NULL, job->formula, result,
                    "the real solutions of the equations are counted %s",
                    self->ways.entrants.items[self->ways.winner].method == &by_signatures
                        ? "by signatures, on the cases of a comprehensive Gröbner system"
                        : "at samples, each of which holds as far as the form keeps its rank");
}

/* As the user has asked for this method, it gets each block first, from the inside out. */
static const formula *eliminate_block(descent *walk, const formula *f, const formula *context)
{
    elim_env *env = walk->env;
    task job = {walk->theory, f, context, NULL};
    attempt *self = attempt_new(env, &job);
    if (!self && !env_failed(env)) {
        term_list block = {0};
        const formula *body = descend(walk, formula_block(f, f->kind, &block), context);
        job.formula = formula_quantify(env, f->kind, &block, body);
        self = job.formula && job.formula != f ? attempt_new(env, &job) : NULL;
        vector_clear(&block);
    }
    const formula *result = self ? attempt_resume(env, &job, self) : NULL;
    if (result)
        explain_attempt(env, &job, self, result);
    attempt_free(self);
    env_recover(env, FAILURE_UNSUPPORTED);
    return result || env_failed(env)
               ? result
               : service_eliminate_lowered(env, walk->theory, job.formula, context);
}

static const formula *eliminate_as_asked(elim_env *env, const task *job)
{
    descent walk = {env, job->theory, eliminate_block, NULL,
                    .largest_neighbour = DESCENT_LARGEST_CONTEXT};
    const formula *f =
        descend(&walk, simplify(env, job->theory, job->formula, job->assumption), job->assumption);
    descent_clear(&walk);
    f = simplify(env, job->theory, f, job->assumption);
    contest *shortening = f ? contest_new(job->theory, f, job->assumption, NULL) : NULL;
    f = shortening ? contest_finish(env, shortening) : NULL;
    contest_free(shortening);
    return f;
}

static bool applies(elim_env *env, const task *job)
{
    attempt *self = job->shared ? attempt_new(env, job) : NULL;
    bool suits = !job->shared || self;
    attempt_free(self);
    return suits;
}

static void *start(elim_env *env, const task *job)
{
    return job->shared ? attempt_new(env, job) : NULL;
}

static const formula *resume(elim_env *env, const task *job, void *state)
{
    return state ? attempt_resume(env, job, state) : eliminate_as_asked(env, job);
}

static void retrace(elim_env *env, const task *job, void *state, const formula *result)
{
    if (state)
        explain_attempt(env, job, state, result);
    else
        eliminate_as_asked(env, job);
}

/* Each unknown costs the other methods far more than it costs this one, once a basis has shown that
 * the solutions are finitely many. */
static uint64_t adjust_turn(elim_env *env, const void *state, uint64_t steps)
{
    const attempt *self = state;
    bool is_finite = false;
    for (size_t i = 0; i < self->system.algebras.count; i++)
        is_finite |= self->system.algebras.entries[i].data != NULL;
    uint64_t share = MIN(self->unknowns, tuned(env, hermite_most_share));
    return steps * share * (is_finite ? share : 1);
}

const method hermite_method = {
    .name = "hermite",
    .summary = "counts the real solutions of the equations, by Gröbner bases and a quadratic form",
    .applies = applies,
    .first_turn = &tuning_hermite_turn,
    .start = start,
    .resume = resume,
    .free = attempt_free,
    .adjust_turn = adjust_turn,
    .retrace = retrace,
};

static const value *run_rlhqe(const invocation *call)
{
    return value_formula(call->env,
                         service_eliminate(call->env, call->theory, call->arguments[0]->formula,
                                           call->arguments[1]->formula, hermite_method.name));
}

const command hermite_command = {
    .name = "rlhqe",
    .parameters = {{"formula", PARAMETER_FORMULA, false}, {"assume", PARAMETER_CONJUNCTION, true}},
    .needs_context = true,
    .summary = "Hermitian elimination: rlqe with method = hermite.",
    .details = "It suits blocks whose equations have finitely many complex solutions. Other blocks "
               "are left to the methods of rlqe.",
    .example = "rlset ofsf$ rlhqe ex(x, x^3 = a and x > 1);",
    .run = run_rlhqe,
};
