#include "theories/ofsf/strategy/coverings.h"

#include "theories/ofsf/strategy.h"
#include "theories/ofsf/strategy/contest.h"
#include "theories/ofsf/tuning.def"

#include <string.h>

typedef struct ordered {
    coverings *all;
    variable_order order;
    solution *cells;
    bool is_out;
} ordered;

struct coverings {
    task job;
    portfolio turns;
    ordered orders[ORDER_COUNT];
    solution *winner;
};

const formula *coverings_refuse_degree(elim_env *env)
{
    return env_unsupported(env, "this needs polynomials of a degree above %d, which is the limit",
                           PROJECTOR_MAX_DEGREE);
}

static bool same_order(const solution *a, const solution *b)
{
    const term_list *x = &a->verifier.problem.polys.ring.variables;
    const term_list *y = &b->verifier.problem.polys.ring.variables;
    return !x->count || !memcmp(x->items, y->items, x->count * sizeof *x->items);
}

static const formula *resume_order(elim_env *env, const task *job, void *state)
{
    ordered *self = state;
    if (!self->cells) {
        self->cells = solution_new(env, job->formula, job->assumption, self->order, NULL,
                                   verify_by_coverings);
        for (ordered *other = self->all->orders;
             self->cells && other < self->all->orders + ORDER_COUNT; other++)
            if (other != self && other->cells && same_order(other->cells, self->cells))
                coverings_refuse_degree(env); /* the only reason for which all orders can be out */
    }
    const formula *found = env_failed(env) ? NULL : solution_find(env, self->cells);
    self->is_out = env->failure == FAILURE_UNSUPPORTED;
    return found;
}

/* The largest share goes to the order that has got furthest, and at first to the likeliest. */
static uint64_t share_of_order(elim_env *env, const void *state, uint64_t steps)
{
    const ordered *self = state, *orders = self->all->orders;
    size_t leader = 0, rounds = 0;
    for (size_t i = 0; i < ORDER_COUNT; i++)
        if (orders[i].cells && !orders[i].is_out && orders[i].cells->rounds > rounds) {
            leader = i;
            rounds = orders[i].cells->rounds;
        }
    if (self->order == leader)
        return steps;
    return steps / (rounds ? tuned(env, reals_lagging_order) : tuned(env, reals_unlikely_order));
}

static const method in_one_order = {
    .name = "an order of variables",
    .first_turn = &tuning_reals_order_turn,
    .resume = resume_order,
    .adjust_turn = share_of_order,
};

coverings *coverings_new(task job)
{
    coverings *self = memory_new(1, sizeof *self);
    self->job = job;
    for (variable_order order = 0; order < ORDER_COUNT; order++) {
        self->orders[order] = (ordered){self, order, NULL, false};
        job.shared = &self->orders[order];
        portfolio_add(&self->turns, &in_one_order, job);
    }
    return self;
}

void coverings_free(coverings *self)
{
    portfolio_clear(&self->turns);
    for (size_t i = 0; i < ORDER_COUNT; i++)
        solution_free(self->orders[i].cells);
    free(self);
}

const formula *coverings_find(elim_env *env, coverings *self)
{
    if (!self->winner && portfolio_run(env, &self->turns))
        self->winner = self->orders[self->turns.winner].cells;
    return self->winner ? self->winner->candidate : NULL;
}

solution *coverings_winner(const coverings *self)
{
    return self->winner;
}

static const formula *resume(elim_env *env, const task *job, void *state)
{
    contest *c = state;
    if (!c)
        return strategy_coverings(env, job->theory, job->formula, job->assumption);
    const formula *found = coverings_find(env, c->cells);
    c->proof = c->cells->winner;
    return found;
}

/* The cost of cells grows steeply with the number of variables, and that of the others does not. */
static uint64_t share_by_dimension(elim_env *env, const void *state, uint64_t steps)
{
    const solution *cells = ((const contest *)state)->cells->orders[0].cells;
    uint64_t few = tuned(env, reals_few_variables);
    uint64_t count = MAX(few, cells ? cells->verifier.problem.polys.ring.variables.count : 0);
    return steps / count * few / count * few;
}

static void retrace(elim_env *env, const task *job, void *state, const formula *result)
{
    const contest *c = state;
    if (c)
        solution_explain(env, c->proof, "cylindrical covering", result);
    else
        strategy_coverings(env, job->theory, job->formula, job->assumption);
}

const method covering_method = {
    .name = "covering",
    .summary = "cylindrical coverings, which project only what each cell needs",
    .first_turn = &tuning_reals_covering_turn,
    .resume = resume,
    .adjust_turn = share_by_dimension,
    .retrace = retrace,
};
