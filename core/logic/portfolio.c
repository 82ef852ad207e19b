#include "core/logic/portfolio.h"

#include "core/logic/tuning.def"

void portfolio_add(portfolio *p, const method *m, task job)
{
    vector_push(&p->entrants, (entrant){.method = m, .job = job});
}

void portfolio_add_all(portfolio *p, const method *const *methods, task job)
{
    for (; *methods; methods++)
        if ((*methods)->first_turn)
            portfolio_add(p, *methods, job);
}

static bool is_running(const entrant *e)
{
    return e->status == ENTRANT_READY || e->status == ENTRANT_STARTED;
}

/* Lets in those that apply by now, and counts the running ones. */
static size_t admit(elim_env *env, portfolio *p)
{
    size_t running = 0;
    for (size_t i = 0; i < p->entrants.count && !env_failed(env); i++) {
        entrant *e = &p->entrants.items[i];
        if (e->status == ENTRANT_WAITING &&
            (!e->method->applies || e->method->applies(env, &e->job)) && !env_failed(env))
            e->status = ENTRANT_READY;
        running += is_running(e);
    }
    return running;
}

static size_t count_running(const portfolio *p)
{
    size_t running = 0;
    for (size_t i = 0; i < p->entrants.count; i++)
        running += is_running(&p->entrants.items[i]);
    return running;
}

static uint64_t turn_length(elim_env *env, const portfolio *p, const entrant *e)
{
    uint64_t steps = tuning_value(env, e->method->first_turn);
    for (unsigned i = 0; i < p->round && steps < UINT64_MAX >> 16; i++)
        steps *= tuned(env, portfolio_growth);
    if (e->status == ENTRANT_STARTED && e->method->adjust_turn)
        steps = e->method->adjust_turn(env, e->state, steps);
    return steps;
}

static void release(entrant *e)
{
    if (e->state && e->method->free)
        e->method->free(e->state);
    e->state = NULL;
}

/* The entrant is a copy, since a method that adds entrants moves them all. */
static const formula *advance(elim_env *env, entrant *e)
{
    const method *m = e->method;
    if (m->eliminate) {
        heap_scope scope = heap_open(env);
        const formula *result = m->eliminate(env, e->job.theory, e->job.formula, e->job.assumption);
        if (env->failure == FAILURE_QUOTA && heap_due(env, &scope))
            heap_collect(env, &scope); /* nothing of a lost turn is used again */
        return result;
    }
    if (e->status == ENTRANT_READY) {
        e->state = m->start ? m->start(env, &e->job) : e->job.shared;
        if (env_failed(env)) {
            release(e);
            return NULL;
        }
        e->status = ENTRANT_STARTED;
    }
    return m->resume(env, &e->job, e->state);
}

static void explain_victory(elim_env *env, const entrant *e, const formula *result)
{
    if (!trace_begin(env))
        return;
    if (e->method->retrace)
        e->method->retrace(env, &e->job, e->state, result);
    else if (e->method->eliminate)
        e->method->eliminate(env, e->job.theory, e->job.formula, e->job.assumption);
    trace_end(env);
}

/* Leaves FAILURE_QUOTA only if the caller's quota is used up, and FAILURE_UNSUPPORTED if the
 * entrant has declined. Tells whether it has won. */
static bool take_turn(elim_env *env, portfolio *p, const formula **result)
{
    entrant e = p->entrants.items[p->next];
    bool contested = count_running(p) > 1, explaining = env->explaining;
    bool silent = contested || e.method->retrace;
    uint64_t start = env->work, steps = contested ? turn_length(env, p, &e) : UINT64_MAX;
    steps -= MIN(steps, p->spent);
    uint64_t outer_end = env->turn_end;
    env->turn_end = start + MIN(steps, UINT64_MAX - start);
    env_quota quota = env_quota_begin(env, e.method->yields ? UINT64_MAX : steps);
    account_turn turn = account_begin(env, e.method->name);
    env->explaining &= !silent;
    *result = advance(env, &e);
    env->explaining = explaining;
    account_end(env, turn);
    env->turn_end = outer_end;
    bool won = !env_failed(env);
    if (won || env->failure == FAILURE_UNSUPPORTED)
        e.status = ENTRANT_OUT;
    p->entrants.items[p->next] = e;
    bool cut_short = env_quota_end(env, quota) && env_should_stop(env) && env->work - start < steps;
    if (won)
        p->winner = p->next;
    if (won && silent)
        explain_victory(env, &e, *result);
    p->spent = cut_short ? p->spent + (env->work - start) : 0;
    p->next += !cut_short;
    return won;
}

const formula *portfolio_run(elim_env *env, portfolio *p)
{
    while (!env_should_stop(env)) {
        if (p->next == p->entrants.count) {
            p->next = 0;
            p->round++;
        }
        if (p->next == 0 && admit(env, p) == 0)
            return env_unsupported(env, "no method applies to this formula");
        const formula *result = NULL;
        if (env_failed(env))
            break;
        if (!is_running(&p->entrants.items[p->next]))
            p->next++;
        else if (take_turn(env, p, &result))
            return env_failed(env) ? NULL : result;
        else if (env_recover(env, FAILURE_UNSUPPORTED) && admit(env, p) == 0)
            return env_unsupported(env, "%s", text_string(&env->message));
    }
    return NULL;
}

void portfolio_clear(portfolio *p)
{
    for (size_t i = 0; i < p->entrants.count; i++)
        release(&p->entrants.items[i]);
    vector_clear(&p->entrants);
    *p = (portfolio){0};
}

static const formula *run_and_clear(elim_env *env, portfolio *p)
{
    const formula *result = portfolio_run(env, p);
    portfolio_clear(p);
    return result;
}

const formula *portfolio_solve(elim_env *env, const method *const *methods, task job)
{
    portfolio p = {0};
    portfolio_add_all(&p, methods, job);
    return run_and_clear(env, &p);
}

const formula *method_run(elim_env *env, const method *m, task job)
{
    if (m->applies && !m->applies(env, &job))
        return env_unsupported(env, "the method %s does not apply: it needs %s", m->name,
                               m->needs ? m->needs : "other input");
    portfolio p = {0};
    vector_push(&p.entrants, (entrant){m, job, ENTRANT_READY, NULL});
    return run_and_clear(env, &p);
}
