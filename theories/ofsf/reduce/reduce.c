/* Linear formulas are solved for one unknown after the other. For the rest, a decomposition takes
 * turns with that method where the last unknown allows it. */
#include "theories/ofsf/reduce/reduce.h"

#include "core/logic/portfolio.h"
#include "theories/linear/linear.h"
#include "theories/ofsf/reduce/parameters.h"
#include "theories/ofsf/reduce/tuning.def"

static void *start_cells(elim_env *env, const task *job)
{
    describer *self = memory_new(1, sizeof *self);
    cylinder_init(env, &self->cells, job->shared);
    return self;
}

/* One parameter is treated as the first unknown. */
static const formula *write_all(writer *w, const reduction *r)
{
    cell *root = &w->describer->cells.root;
    if (w->describer->cells.parameters > 1)
        return write_by_parameters(w, r);
    const void *d = describe(w->env, w->describer, root);
    if (!d || d == line_indifferent)
        return formula_truth(w->env, false);
    return write_description(w, d, 0, root);
}

static const formula *resume_cells(elim_env *env, const task *job, void *state)
{
    describer *self = state;
    while (!env_should_stop(env) && cylinder_project(env, &self->cells)) {
        writer w = {env, .describer = self};
        const formula *f = write_all(&w, job->shared);
        vector_clear(&w.values);
        if (!w.unwritten.of || env_failed(env))
            return env_failed(env) ? NULL : f;
        cylinder_add_residue(env, &self->cells, w.unwritten.nullified_at, w.unwritten.of);
    }
    return NULL;
}

static void free_cells(void *state)
{
    describer_clear(state);
    free(state);
}

static const method by_cells = {
    .name = "solving by cells",
    .first_turn = &tuning_reduce_cells_turn,
    .start = start_cells,
    .resume = resume_cells,
    .free = free_cells,
};

static bool has_linear_factors(elim_env *env, const task *job)
{
    return reduce_has_linear_factors(env, job->shared);
}

static const formula *resume_bounds(elim_env *env, const task *job, void *state)
{
    (void)job;
    return reduce_last_unknown(env, state);
}

static const method by_bounds = {
    .name = "solving by bounds",
    .applies = has_linear_factors,
    .needs = "factors that are linear in the last unknown",
    .first_turn = &tuning_reduce_bounds_turn,
    .resume = resume_bounds,
};

static const formula *solve(elim_env *env, const reduction *r)
{
    static const method *const methods[] = {&by_cells, &by_bounds, NULL};
    reduction own = *r;
    if (linear_accepts(r->formula) && linear_accepts(r->assumption))
        return reduce_last_unknown(env, r);
    return portfolio_solve(env, methods, (task){r->theory, r->formula, r->assumption, &own});
}

const formula *reduce_reals(elim_env *env, const theory *t, const formula *f,
                            const term_list *unknowns, const formula *assumption)
{
    return reduce(env, &(reduction){t, f, unknowns, assumption, false, solve});
}
