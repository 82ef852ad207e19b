/* The search loop of the prover. It has two ways to decide, which take turns in a portfolio and
 * share all that is learned, as the modes of a SAT solver do (Oh 2015).
 *
 * Guided: solve the atoms needed so far, and repair a disjunction that this model violates. The
 * theory sees few atoms, and the search ends as soon as a model happens to satisfy the rest.
 * By activity: satisfy every open disjunction, most active input first, with quick theory checks on
 * the way. This is the better way where the difficulty is Boolean. */
#include "core/logic/prover.h"

#include "core/logic/portfolio.h"
#include "core/logic/prover/valuation.h"
#include "core/logic/tuning.def"

struct prover {
    solver *solver;
    circuit circuit;
    relevance relevance;
    valuation valuation;
    sat_literals assumed;
    formula_list conflict;
    size_t atoms_checked; /* so many needed atoms have passed a quick check */
};

static void start(prover *p, const theory *t, solver *s)
{
    *p = (prover){.solver = s};
    circuit_init(&p->circuit, t);
    p->relevance.circuit = &p->circuit;
    p->valuation.relevance = &p->relevance;
    valuation_set_model(&p->valuation, NULL);
    relevance_grow(&p->relevance);
}

static void finish(prover *p)
{
    valuation_clear(&p->valuation);
    relevance_clear(&p->relevance);
    circuit_clear(&p->circuit);
    vector_clear(&p->assumed);
    vector_clear(&p->conflict);
}

prover *prover_new(elim_env *env, const theory *t, const formula *like)
{
    if (!like)
        return NULL;
    if (!t->ops->new_solver)
        return env_unsupported(env, "the context %s has no solver to search with", t->ops->name);
    solver *s = t->ops->new_solver(env, t, like);
    if (!s)
        return NULL;
    prover *p = memory_new(1, sizeof *p);
    start(p, t, s);
    return p;
}

void prover_reset(prover *p)
{
    finish(p);
    start(p, p->circuit.theory, p->solver);
}

void prover_free(prover *p)
{
    if (!p)
        return;
    finish(p);
    p->solver->ops->free(p->solver);
    free(p);
}

bool prover_can_keep(const prover *p)
{
    return p->solver->ops->keep;
}

void prover_keep(elim_env *env, const prover *p)
{
    const circuit *c = &p->circuit;
    map_keep_keys(env, &c->literals);
    map_keep_keys(env, &c->subjects);
    p->solver->ops->keep(env, p->solver);
    model *m = p->valuation.model;
    if (m && m->ops->keep)
        m->ops->keep(env, m);
}

solver *prover_solver(const prover *p)
{
    return p->solver;
}

static sat_literal encode(elim_env *env, prover *p, const formula *f)
{
    relevance_backtrack(&p->relevance, 0);
    sat_literal l = circuit_encode(env, &p->circuit, f);
    relevance_grow(&p->relevance);
    valuation_grow(&p->valuation);
    return l;
}

bool prover_assert(elim_env *env, prover *p, const formula *f)
{
    sat_literal l = encode(env, p, f);
    if (l == SAT_NONE)
        return false;
    sat_add_clause(&p->circuit.sat, &l, 1);
    relevance_need(&p->relevance, l);
    return true;
}

static bool model_fits(elim_env *env, prover *p)
{
    if (!p->valuation.model)
        return false;
    const sat_literals *needed = &p->relevance.needed;
    env_spend(env, needed->count / 16);
    for (size_t i = needed->count; i-- > 0;)
        if (p->circuit.gates.items[needed->items[i]].kind == GATE_ATOM &&
            !valuation_holds(env, &p->valuation, needed->items[i]))
            return false;
    return true;
}

/* Checks the needed atoms. A conflict goes to the SAT core; a full check leaves a model. */
static verdict check_atoms(elim_env *env, prover *p, effort how)
{
    const solver_ops *ops = p->solver->ops;
    if (how == EFFORT_FULL && model_fits(env, p))
        return VERDICT_SAT;
    if (env_failed(env))
        return VERDICT_FAILED;
    p->conflict.count = 0;
    env_spend(env, 1 + p->relevance.atoms.count / 16);
    verdict found = ops->check(env, p->solver, &p->relevance.atoms, how, &p->conflict);
    if (found == VERDICT_SAT && how == EFFORT_FULL && ops->new_model && !env_failed(env)) {
        model *m = ops->new_model(env, p->solver);
        valuation_set_model(&p->valuation, m);
        if (env_failed(env))
            valuation_set_model(&p->valuation, NULL);
    }
    if (found == VERDICT_OPEN && how == EFFORT_FULL)
        env_unsupported(env, "the solver cannot decide a conjunction of these atoms");
    if (env_failed(env))
        return VERDICT_FAILED;
    if (found == VERDICT_UNSAT) {
        sat_literals *clause = &p->circuit.sat.conflict;
        clause->count = 0;
        for (size_t i = 0; i < p->conflict.count; i++)
            vector_push(clause, circuit_atom(&p->circuit, p->conflict.items[i]) ^ 1);
    }
    return found;
}

/* The most active unassigned input of the youngest few disjunctions that the model violates. */
static sat_literal find_repair(elim_env *env, prover *p)
{
    const sat *s = &p->circuit.sat;
    const sat_literals *opened = &p->relevance.opened;
    sat_literal best = SAT_NONE;
    size_t i = opened->count;
    for (size_t violations = 0; i > 0 && violations < tuned(env, prover_violations);) {
        sat_literal l = opened->items[--i];
        if (relevance_standing(&p->relevance, l) != STANDING_OPEN ||
            valuation_holds(env, &p->valuation, l))
            continue;
        violations++;
        const sat_literals *inputs = &p->circuit.gates.items[l].inputs;
        for (size_t j = 0; j < inputs->count; j++)
            if (sat_value(s, inputs->items[j]) == 0 &&
                (best == SAT_NONE || sat_activity(s, inputs->items[j]) > sat_activity(s, best)))
                best = inputs->items[j];
    }
    env_spend(env, (opened->count - i) / 16);
    return best;
}

/* A step returns VERDICT_OPEN after a decision, and VERDICT_UNSAT for a conflict. */
static verdict step_guided(elim_env *env, prover *p)
{
    verdict found = check_atoms(env, p, EFFORT_FULL);
    if (found != VERDICT_SAT)
        return found;
    valuation_note_assignment(&p->valuation);
    sat_literal l = find_repair(env, p);
    if (l == SAT_NONE)
        return VERDICT_SAT;
    relevance_decide(&p->relevance, l);
    return VERDICT_OPEN;
}

static verdict step_by_activity(elim_env *env, prover *p)
{
    if (p->atoms_checked < p->relevance.atoms.count) {
        verdict found = check_atoms(env, p, EFFORT_QUICK);
        if (found == VERDICT_UNSAT || found == VERDICT_FAILED)
            return found;
        p->atoms_checked = p->relevance.atoms.count;
    }
    sat_literal l = relevance_most_active(env, &p->relevance);
    if (l == SAT_NONE)
        return check_atoms(env, p, EFFORT_FULL);
    relevance_decide(&p->relevance, l);
    return VERDICT_OPEN;
}

/* 1, 1, 2, 1, 1, 2, 4, ... for n = 1, 2, ... (Luby, Sinclair and Zuckerman 1993) */
static uint64_t luby(uint64_t n)
{
    for (;;) {
        uint64_t length = 1;
        while (length < n)
            length = 2 * length + 1;
        if (length == n)
            return (length + 1) / 2;
        n -= length / 2;
    }
}

/* One check. */
typedef struct search {
    prover *prover;
    heap_scope scope;
    uint64_t restarts, restart_due; /* in conflicts */
    verdict found;
} search;

/* After a conflict. A turn ends only here, so that no check of the theory is lost. */
static void restart_if_due(elim_env *env, search *run)
{
    prover *p = run->prover;
    bool yields = method_turn_is_over(env) && !p->circuit.sat.inconsistent;
    if (yields || p->circuit.sat.conflicts >= run->restart_due) {
        relevance_backtrack(&p->relevance, p->assumed.count);
        run->restart_due =
            p->circuit.sat.conflicts + tuned(env, prover_restart_conflicts) * luby(++run->restarts);
    }
    p->atoms_checked = MIN(p->atoms_checked, p->relevance.atoms.count);
    if (heap_due_with_roots(env, &run->scope) && prover_can_keep(p)) {
        prover_keep(env, p);
        heap_collect(env, &run->scope);
    }
    if (yields)
        method_yield(env);
}

/* On VERDICT_UNSAT the core is inconsistent, or the assumption of the current level is false. */
static verdict take_turn(elim_env *env, search *run, bool guided)
{
    prover *p = run->prover;
    sat *s = &p->circuit.sat;
    relevance_feed_queue(&p->relevance, !guided);
    while (!s->inconsistent) {
        if (env_should_stop(env))
            return VERDICT_FAILED;
        verdict found = VERDICT_OPEN;
        if (!relevance_propagate(env, &p->relevance))
            found = VERDICT_UNSAT;
        else if (sat_level(s) >= p->assumed.count)
            found = guided ? step_guided(env, p) : step_by_activity(env, p);
        else if (sat_value(s, p->assumed.items[sat_level(s)]) >= 0)
            relevance_decide(&p->relevance, p->assumed.items[sat_level(s)]);
        else
            break;

        if (found == VERDICT_UNSAT) {
            relevance_learn(env, &p->relevance);
            restart_if_due(env, run);
        } else if (found != VERDICT_OPEN) {
            return found;
        }
    }
    return VERDICT_UNSAT;
}

static const formula *resume_guided(elim_env *env, const task *job, void *state)
{
    (void)job;
    ((search *)state)->found = take_turn(env, state, true);
    return NULL;
}

static const formula *resume_by_activity(elim_env *env, const task *job, void *state)
{
    (void)job;
    ((search *)state)->found = take_turn(env, state, false);
    return NULL;
}

static bool has_telling_models(elim_env *env, const task *job)
{
    (void)env;
    const solver_ops *ops = ((const search *)job->shared)->prover->solver->ops;
    return ops->new_model && !ops->propositional;
}

static const method guided_search = {
    .name = "guided search",
    .applies = has_telling_models,
    .first_turn = &tuning_prover_first_turn,
    .resume = resume_guided,
    .yields = true,
};

static const method search_by_activity = {
    .name = "search by activity",
    .first_turn = &tuning_prover_first_turn,
    .resume = resume_by_activity,
    .yields = true,
};

static verdict decide(elim_env *env, prover *p)
{
    static const method *const ways[] = {&guided_search, &search_by_activity, NULL};
    search run = {.prover = p,
                  .scope = heap_open(env),
                  .restarts = 1,
                  .restart_due = p->circuit.sat.conflicts + tuned(env, prover_restart_conflicts)};
    p->atoms_checked = 0;
    portfolio_solve(env, ways, (task){.shared = &run});
    return env_failed(env) ? VERDICT_FAILED : run.found;
}

static void extract_core(prover *p, const formula_list *assumptions, formula_list *core)
{
    sat *s = &p->circuit.sat;
    size_t failed = sat_level(s);
    sat_literals decisions = {0};
    bool *needed = memory_new(failed + 1, sizeof *needed);
    needed[failed] = true;
    sat_decisions_behind(s, p->assumed.items[failed] ^ 1, &decisions);
    for (size_t i = 0; i < decisions.count; i++)
        needed[s->variables.items[decisions.items[i] >> 1].level - 1] = true;
    for (size_t i = 0; i <= failed; i++)
        if (needed[i])
            vector_push(core, assumptions->items[i]);
    free(needed);
    vector_clear(&decisions);
}

verdict prover_check(elim_env *env, prover *p, const formula_list *assumptions, formula_list *core)
{
    relevance_backtrack(&p->relevance, 0);
    p->assumed.count = 0;
    for (size_t i = 0; assumptions && i < assumptions->count; i++) {
        sat_literal l = encode(env, p, assumptions->items[i]);
        if (l == SAT_NONE)
            return VERDICT_FAILED;
        vector_push(&p->assumed, l);
    }
    verdict found = decide(env, p);
    valuation_note_assignment(&p->valuation);
    if (found == VERDICT_UNSAT && assumptions && core && !p->circuit.sat.inconsistent)
        extract_core(p, assumptions, core);
    return found;
}

verdict prover_refute(elim_env *env, prover *p, const formula *premise, const formula *conclusion)
{
    const formula *both[] = {premise, formula_not(env, conclusion)};
    return prover_check(env, p, &(formula_list){both, 2, 2}, NULL);
}

model *prover_model(elim_env *env, prover *p)
{
    return env_failed(env) ? NULL : p->valuation.model;
}

model *prover_take_model(elim_env *env, prover *p)
{
    model *m = prover_model(env, p);
    if (!m)
        return NULL;
    p->valuation.model = NULL;
    valuation_set_model(&p->valuation, NULL);
    return m;
}

/* The assignment is left alone if f needs no new gate. */
static sat_literal find_or_encode(elim_env *env, prover *p, const formula *f)
{
    sat_literal l = circuit_find(env, &p->circuit, f);
    return l != SAT_NONE ? l : encode(env, p, f);
}

bool prover_holds(elim_env *env, prover *p, const formula *f)
{
    sat_literal l = find_or_encode(env, p, f);
    return l != SAT_NONE && valuation_holds(env, &p->valuation, l);
}

bool prover_implicant(elim_env *env, prover *p, const formula *f, formula_list *literals)
{
    return prover_coarse_implicant(env, p, f, &(map){0}, literals);
}

bool prover_coarse_implicant(elim_env *env, prover *p, const formula *f, const map *whole,
                             formula_list *literals)
{
    sat_literal l = find_or_encode(env, p, f);
    if (l != SAT_NONE)
        valuation_implicant(env, &p->valuation, l, whole, literals);
    return !env_failed(env);
}
