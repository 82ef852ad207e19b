#include "theories/ofsf/strategy/contest.h"

#include "core/logic/minimise.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/linear/linear.h"
#include "theories/ofsf/tuning.def"

#include <stdio.h>

static bool is_among(const method *m, const method *const *methods)
{
    while (methods && *methods && *methods != m)
        methods++;
    return methods && *methods;
}

contest *contest_new(const theory *t, const formula *f, const formula *assumption,
                     const method *const *absent)
{
    contest *self = memory_new(1, sizeof *self);
    self->job = (task){t, f, assumption, self};
    self->cells = coverings_new(self->job);
    for (const method *const *m = t->ops->methods; *m; m++)
        if ((*m)->first_turn && !is_among(*m, absent))
            portfolio_add(&self->methods, *m, self->job);
    return self;
}

void contest_free(contest *self)
{
    if (!self)
        return;
    portfolio_clear(&self->methods);
    coverings_free(self->cells);
    free(self);
}

/* The quantified variable of highest degree, how many there are, and how many parameters. */
static env_obstacle describe_obstacle(const formula *f)
{
    formula_list atoms = {0};
    term_list bound = {0}, parameters = {0};
    formula_atoms(f, &atoms);
    formula_bound_variables(f, &bound);
    formula_free_variables(f, &parameters);
    const term *worst = NULL;
    size_t degree = 0;
    for (size_t i = 0; i < bound.count; i++)
        for (size_t j = 0; j < atoms.count; j++) {
            const poly *p = atoms.items[j]->poly;
            if (p->degree > degree && poly_degree(p, bound.items[i]) > degree) {
                worst = bound.items[i];
                degree = poly_degree(p, worst);
            }
        }
    env_obstacle obstacle = {""};
    if (worst)
        snprintf(obstacle.words, sizeof obstacle.words,
                 ", at %.24s of degree %zu, with %zu quantified variable%s and %zu parameter%s; %s "
                 "may help",
                 worst->occurs.scratch ? "an auxiliary variable" : worst->name, degree, bound.count,
                 bound.count == 1 ? "" : "s", parameters.count, parameters.count == 1 ? "" : "s",
                 parameters.count ? "assumptions, rlgqe or a value for a parameter"
                                  : "bounds or a value for a variable");
    vector_clear(&atoms);
    vector_clear(&bound);
    vector_clear(&parameters);
    return obstacle;
}

static const formula *find(elim_env *env, contest *self)
{
    const task *job = &self->job;
    if (linear_accepts(job->formula) && linear_accepts(job->assumption))
        return self->shortened = linear_eliminate(env, job->theory, job->formula, job->assumption);
    if (!job->formula->has_quantifier)
        return job->formula;
    env_obstacle outer = env->obstacle;
    env->obstacle = describe_obstacle(job->formula);
    const formula *found = portfolio_run(env, &self->methods);
    env->obstacle = outer;
    return found;
}

const formula *contest_find(elim_env *env, contest *self)
{
    if (!self->answer)
        self->answer = find(env, self);
    if (env_failed(env))
        self->answer = self->shortened = NULL;
    return self->answer;
}

bool contest_withholds(elim_env *env, const contest *self, const formula *found)
{
    uint64_t rounds = tuned(env, reals_early_rounds);
    for (size_t atoms = found ? found->atom_count : 0; atoms > tuned(env, reals_long_answer);
         atoms /= 2)
        rounds++;
    if (self && self->methods.round < rounds)
        env_fail_as(env, FAILURE_QUOTA, "it is too early for this method");
    return env_failed(env);
}

static const formula *resume_cells(elim_env *env, const task *job, void *state)
{
    (void)job;
    return coverings_find(env, state);
}

/* Those of the problem go on from where they were; those of the answer have fewer variables. */
static const method cells_of_problem = {.name = "cells of the problem",
                                        .first_turn = &tuning_reals_shortening_turn,
                                        .resume = resume_cells};
static const method cells_of_answer = {.name = "cells of the answer",
                                       .first_turn = &tuning_reals_shortening_turn,
                                       .resume = resume_cells};

/* Cells that describe the answer, if they are found within their budget. */
static solution *find_cells(elim_env *env, contest *self, coverings *of_answer)
{
    term_list variables = {0};
    gather_indeterminates(&variables, self->answer);
    bool many = variables.count > tuned(env, reals_shortening_variables);
    vector_clear(&variables);
    portfolio p = {0};
    portfolio_add(&p, &cells_of_problem, (task){.shared = self->cells});
    if (self->answer != self->job.formula)
        portfolio_add(&p, &cells_of_answer, (task){.shared = of_answer});
    env_quota quota = env_quota_begin(env, solution_steps(env, self->answer) / (many ? 16 : 1));
    portfolio_run(env, &p);
    bool found = !env_quota_end(env, quota) && !env_recover(env, FAILURE_UNSUPPORTED);
    solution *cells = found ? coverings_winner(p.winner == 0 ? self->cells : of_answer) : NULL;
    portfolio_clear(&p);
    return cells;
}

static const formula *shorten_by(elim_env *env, const contest *self, solution *cells,
                                 const formula *known)
{
    const formula *found =
        solution_shorten(env, cells, known, solution_steps(env, cells->candidate) / 2);
    return simplify(env, self->job.theory, found, self->job.assumption);
}

/* The cells of the problem itself meet other polynomials than those of an equivalent do, and a
 * shorter answer may be made of these. */
static const formula *shorten_again(elim_env *env, contest *self, const formula *known)
{
    if (!known || known->atom_count <= 2)
        return known;
    env_quota quota = env_quota_begin(env, solution_steps(env, known));
    coverings_find(env, self->cells);
    if (env_quota_end(env, quota) || env_recover(env, FAILURE_UNSUPPORTED))
        return known;
    return env_failed(env) ? NULL : shorten_by(env, self, coverings_winner(self->cells), known);
}

static const formula *shorten(elim_env *env, contest *self)
{
    const theory *t = self->job.theory;
    const formula *known = self->answer, *assumption = self->job.assumption, *result = NULL;
    if (!self->proof && (known->atom_count < 2 || linear_accepts(known)))
        return minimise(env, t, known, assumption, solution_steps(env, known));
    coverings *of_answer = coverings_new((task){t, known, assumption, NULL});
    solution *cells = self->proof ? self->proof : find_cells(env, self, of_answer);
    if (cells && !env_failed(env))
        result = shorten_by(env, self, cells, known);
    else if (!env_failed(env))
        result = minimise(env, t, known, assumption, solution_steps(env, known) / 4);
    if (cells && !env_failed(env) && cells != coverings_winner(self->cells))
        result = shorten_again(env, self, result);
    coverings_free(of_answer);
    return result;
}

const formula *contest_finish(elim_env *env, contest *self)
{
    if (!contest_find(env, self) || self->shortened)
        return self->shortened;
    account_turn turn = account_begin(env, "shortening");
    bool paused = explain_pause(env);
    const formula *result = shorten(env, self);
    explain_resume(env, paused);
    account_end(env, turn);
    self->shortened = env_failed(env) ? self->answer : result; /* it is not tried again */
    if (env_failed(env))
        return NULL;
    if (result != self->answer)
        explain_rewrite(env, "minimisation", NULL, self->answer, result, "");
    return result;
}
