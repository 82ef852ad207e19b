/* The quantifier game; see game.h.
 *
 * An opponent is asked within the cell of the player's model: the truth values there of the atoms
 * that both know. If it loses, the part of the cell that it needed is a reason for the claim. If it
 * wins in a region that misses the model, an atom of that region cuts the cell. Only finitely many
 * regions exist, so this ends. Where values can be pinned, the opponent is first asked at the model
 * itself, which refutes a false claim in one round. */
#include "core/logic/game.h"

#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/rewrite.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "core/logic/tuning.def"

#include <string.h>

struct game {
    const theory *theory;
    const formula *like; /* has atoms of every kind in the whole game */
    prover *prover;
    const formula *body;
    term_list locals; /* the block first */
    size_t block_size;
    term_list outer;
    map is_local;
    map involves_locals;  /* formula -> 0 or 1 */
    map whole;            /* the body's junctions without local variables and quantifiers */
    map border;           /* the atoms that make up cells */
    map opponents;        /* claim -> game */
    formula_list support; /* holds in the last solution, and implies the body */
    uint64_t work_at_start, regions, next_exact_attempt;
};

static bool poly_involves_locals(const game *g, const poly *p)
{
    for (size_t i = 0; p && i < p->count; i++) {
        const monomial *m = p->summands[i].monomial;
        for (size_t j = 0; j < m->count; j++)
            if (map_has(&g->is_local, m->powers[j].base))
                return true;
    }
    return p && p->occurs.application && poly_mentions_any(p, &g->locals);
}

/* Also notes f's parts in g->whole and g->border. A claim counts as involving. */
static bool involves_locals(elim_env *env, game *g, const formula *f)
{
    if (formula_is_binder(f))
        return true;
    const map_entry *known = map_find(&g->involves_locals, f);
    if (known)
        return known->number;
    if (env_should_stop(env))
        return true;
    bool involves = f->kind == FORMULA_ATOM &&
                    (poly_involves_locals(g, f->poly) || poly_involves_locals(g, f->modulus));
    for (size_t i = 0; i < f->count; i++)
        involves |= involves_locals(env, g, f->parts[i]);
    if (env_failed(env))
        return true;
    if (!involves && !formula_is_truth(f))
        map_add(f->kind == FORMULA_ATOM ? &g->border : &g->whole, f);
    else if (f->kind == FORMULA_ATOM && prover_solver(g->prover)->ops->propositional)
        map_add(&g->whole, f); /* preferred, since it vanishes in a projection */
    map_enter(&g->involves_locals, f)->number = involves;
    return involves;
}

/* Makes one part of those in a disjunction that have no local variable, so that a region need not
 * choose among them. */
static const formula *group_outer_parts(rewriter *r, const formula *f)
{
    game *g = r->context;
    if (!formula_is_junction(f) || !involves_locals(r->env, g, f))
        return f;
    formula_list parts = {0}, outer = {0};
    for (size_t i = 0; i < f->count; i++) {
        const formula *part = rewrite(r, f->parts[i]);
        bool is_outer = part && f->kind == FORMULA_OR && !involves_locals(r->env, g, part);
        formula_list *side = is_outer ? &outer : &parts;
        vector_push(side, part);
    }
    if (outer.count > 0) {
        const formula *group = formula_list_finish(r->env, FORMULA_OR, &outer);
        vector_push(&parts, group);
    }
    f = formula_connect(r->env, f->kind, parts.items, parts.count);
    vector_clear(&parts);
    return f;
}

static game *new_game(elim_env *env, const theory *t, const term_list *block, const formula *f,
                      const formula *context, const formula *like)
{
    if (!f || !like)
        return NULL;
    game *g = memory_new(1, sizeof *g);
    *g = (game){.theory = t, .like = like, .block_size = block->count, .work_at_start = env->work};
    for (size_t i = 0; i < block->count; i++)
        vector_push(&g->locals, block->items[i]);
    g->body = block_open(env, f, context, &g->locals);
    for (size_t i = 0; i < g->locals.count; i++)
        map_add(&g->is_local, g->locals.items[i]);
    g->prover = g->body ? prover_new(env, t, like) : NULL;
    if (g->prover && prover_solver(g->prover)->ops->propositional)
        g->body = simplify_atoms(env, t, g->body);
    if (g->prover && g->locals.count > 0)
        g->body = rewrite_with(env, group_outer_parts, g, g->body);
    if (g->prover && prover_assert(env, g->prover, context) &&
        prover_assert(env, g->prover, g->body))
        involves_locals(env, g, g->body);
    if (!env_failed(env))
        return g;
    game_free(g);
    return NULL;
}

game *game_new(elim_env *env, const theory *t, const term_list *block, const formula *f,
               const formula *context)
{
    return new_game(env, t, block, f, context, formula_binary(env, FORMULA_IMPL, context, f));
}

void game_free(game *g)
{
    if (!g)
        return;
    for (size_t i = 0; i < g->opponents.count; i++)
        game_free(g->opponents.entries[i].data);
    prover_free(g->prover);
    vector_clear(&g->locals);
    vector_clear(&g->outer);
    vector_clear(&g->support);
    map_clear(&g->is_local);
    map_clear(&g->involves_locals);
    map_clear(&g->whole);
    map_clear(&g->border);
    map_clear(&g->opponents);
    free(g);
}

static bool can_keep(const game *g)
{
    bool can = prover_can_keep(g->prover);
    for (size_t i = 0; can && i < g->opponents.count; i++)
        can = can_keep(g->opponents.entries[i].data);
    return can;
}

static void keep(elim_env *env, const game *g)
{
    prover_keep(env, g->prover);
    heap_keep(env, g->like);
    heap_keep(env, g->body);
    const map *sets[] = {&g->is_local, &g->involves_locals, &g->whole, &g->border, &g->opponents};
    for (size_t i = 0; i < ARRAY_LENGTH(sets); i++)
        map_keep_keys(env, sets[i]);
    for (size_t i = 0; i < g->support.count; i++)
        heap_keep(env, g->support.items[i]);
    for (size_t i = 0; i < g->opponents.count; i++)
        keep(env, g->opponents.entries[i].data);
}

void game_collect(elim_env *env, const game *g, heap_scope *scope, const formula_list *regions)
{
    if (!heap_due_with_roots(env, scope) || !can_keep(g))
        return;
    keep(env, g);
    for (size_t i = 0; regions && i < regions->count; i++)
        heap_keep(env, regions->items[i]);
    heap_collect(env, scope);
}

prover *game_prover(const game *g)
{
    return g->prover;
}

static game *opponent_of(elim_env *env, game *g, const formula *claim)
{
    const map_entry *known = map_find(&g->opponents, claim);
    if (known)
        return known->data;
    game *opponent = new_game(env, g->theory, &(term_list){0}, formula_negate(env, claim),
                              formula_truth(env, true), g->like);
    if (opponent) {
        formula_free_variables(claim, &opponent->outer);
        map_enter(&g->opponents, claim)->data = opponent;
    }
    return opponent;
}

const formula *game_pin(elim_env *env, const term *x, fraction value)
{
    if (!value.numerator || !poly_is_constant(value.numerator) ||
        !poly_is_constant(value.denominator))
        return NULL;
    const poly *scaled = poly_multiply(env, value.denominator, poly_term(env, x));
    return formula_atom(env, RELATION_EQ, poly_subtract(env, scaled, value.numerator));
}

/* NULL without a failure if the solver declines. A cheap attempt may cost a share of the work so
 * far, and is made ever more rarely while it fails. */
static const formula *project_exactly(elim_env *env, game *g, projection_choice choice,
                                      const term_list *variables, const formula_list *literals)
{
    solver *s = prover_solver(g->prover);
    if (!s->ops->project_exactly || choice == PROJECT_BY_MODEL)
        return NULL;
    const formula *result = NULL;
    if (choice == PROJECT_EXACTLY) {
        result = s->ops->project_exactly(env, s, variables, literals);
    } else if (g->regions >= g->next_exact_attempt) {
        uint64_t steps = tuned(env, exact_projection_steps) + (env->work - g->work_at_start) / 4;
        env_quota quota = env_quota_begin(env, steps);
        result = s->ops->project_exactly(env, s, variables, literals);
        if (env_quota_end(env, quota) || (result && result->atom_count > 100 + 10 * g->regions))
            result = NULL;
        if (!result)
            g->next_exact_attempt = 2 * g->regions + 4;
    }
    return env_recover(env, FAILURE_UNSUPPORTED) ? NULL : result;
}

static const formula *project(elim_env *env, game *g, projection_choice choice,
                              const formula_list *literals, fraction *witness)
{
    term_list occurring = {0};
    const formula *all = formula_connect(env, FORMULA_AND, literals->items, literals->count);
    if (!all || (literals->count == 0 && !witness))
        return all;
    block_restrict(&g->locals, all, &occurring);
    const formula *result = project_exactly(env, g, choice, &occurring, literals);
    model *m = prover_model(env, g->prover);
    if (!result && m && m->ops->project) {
        fraction *values = witness ? memory_new(g->locals.count + 1, sizeof *values) : NULL;
        result = m->ops->project(env, m, witness ? &g->locals : &occurring, literals, values);
        if (witness && g->block_size > 0)
            memcpy(witness, values, g->block_size * sizeof *values);
        free(values);
    } else if (!result) {
        env_unsupported(env, "the solver for these atoms cannot project");
    }
    vector_clear(&occurring);
    return result;
}

/* Appends the last support's parts with local variables, and returns the conjunction of the rest.
 */
static const formula *split_support(elim_env *env, game *g, formula_list *bound)
{
    formula_list rest = {0};
    for (size_t i = 0; i < g->support.count; i++) {
        const formula *f = g->support.items[i];
        formula_list *side = involves_locals(env, g, f) ? bound : &rest;
        vector_push(side, f);
    }
    const formula *result = formula_list_finish(env, FORMULA_AND, &rest);
    return env_failed(env) ? NULL : result;
}

/* The projection of the last solution's support. */
static const formula *find_region(elim_env *env, game *g, projection_choice choice,
                                  fraction *witness)
{
    formula_list bound = {0};
    const formula *rest = split_support(env, g, &bound);
    const formula *shadow = rest ? project(env, g, choice, &bound, witness) : NULL;
    vector_clear(&bound);
    g->regions++;
    return env_failed(env) ? NULL : formula_and(env, rest, shadow);
}

static verdict play(elim_env *env, game *g, const formula_list *assumptions, formula_list *core,
                    bool needs_support);

static void describe_cell(elim_env *env, const game *opponent, model *m, formula_list *cell)
{
    for (size_t i = 0; i < opponent->border.count && !env_should_stop(env); i++) {
        const formula *atom = opponent->border.entries[i].key;
        const formula *literal = m->ops->holds(env, m, atom) ? atom : formula_not(env, atom);
        vector_push(cell, literal);
    }
}

static void describe_point(elim_env *env, const game *opponent, model *m, formula_list *point)
{
    for (size_t i = 0; i < opponent->outer.count && !env_should_stop(env); i++) {
        const term *x = opponent->outer.items[i];
        fraction value = m->ops->value(env, m, x);
        const formula *pin = env_recover(env, FAILURE_UNSUPPORTED) ? NULL : game_pin(env, x, value);
        if (pin && !env_failed(env) && m->ops->holds(env, m, pin))
            vector_push(point, pin);
    }
}

/* Learns the opponent's winning region, and tells whether the model lies in it. */
static bool learn_region(elim_env *env, game *g, const formula *claim, game *opponent)
{
    const formula *region = find_region(env, opponent, PROJECT_EXACTLY_IF_CHEAP, NULL);
    if (!region ||
        !prover_assert(env, g->prover,
                       formula_binary(env, FORMULA_IMPL, region, formula_not(env, claim))))
        return false;
    involves_locals(env, g, region);
    const formula *outside = formula_not(env, region);
    if (!prover_holds(env, g->prover, outside))
        return true;
    formula_list cuts = {0};
    prover_implicant(env, g->prover, outside, &cuts);
    for (size_t i = 0; i < cuts.count; i++)
        map_add(&opponent->border, cuts.items[i]);
    vector_clear(&cuts);
    return false;
}

typedef enum outcome {
    OUTCOME_FAILED,
    OUTCOME_REFUTED,
    OUTCOME_HOLDS, /* at the model, for no known reason */
    OUTCOME_JUSTIFIED,
} outcome;

/* Adds the core to the support, unless it rests on the assumptions from `first_pin` on. */
static outcome adopt_reason(elim_env *env, game *g, const formula_list *core,
                            const formula_list *assumptions, size_t first_pin)
{
    for (size_t i = first_pin; core->count > 0 && i < assumptions->count; i++)
        if (assumptions->items[i] == vector_last(core))
            return OUTCOME_HOLDS;
    for (size_t i = 0; i < core->count; i++) {
        const formula *literal = formula_nnf(env, core->items[i]);
        if (!literal)
            return OUTCOME_FAILED;
        vector_push(&g->support, literal);
    }
    return OUTCOME_JUSTIFIED;
}

static outcome challenge(elim_env *env, game *g, const formula *claim, bool at_point)
{
    game *opponent = opponent_of(env, g, claim);
    model *m = prover_model(env, g->prover);
    if (!m)
        env_unsupported(env, "the solver for these atoms has no models");
    outcome result = OUTCOME_FAILED;
    formula_list assumptions = {0}, core = {0};
    while (opponent && m && result == OUTCOME_FAILED && !env_should_stop(env)) {
        assumptions.count = 0;
        describe_cell(env, opponent, m, &assumptions);
        size_t first_pin = assumptions.count;
        if (at_point)
            describe_point(env, opponent, m, &assumptions);
        verdict found = play(env, opponent, &assumptions, &core, true);
        if (found == VERDICT_UNSAT)
            result = adopt_reason(env, g, &core, &assumptions, first_pin);
        else if (found == VERDICT_SAT && learn_region(env, g, claim, opponent))
            result = OUTCOME_REFUTED;
    }
    vector_clear(&assumptions);
    vector_clear(&core);
    return env_failed(env) ? OUTCOME_FAILED : result;
}

/* Challenges the claims in turn, up to the first that falls; keeps those without a reason. */
static outcome challenge_all(elim_env *env, game *g, formula_list *claims, bool at_point)
{
    size_t kept = 0;
    for (size_t i = 0; i < claims->count; i++) {
        outcome result = challenge(env, g, claims->items[i], at_point);
        if (result == OUTCOME_FAILED || result == OUTCOME_REFUTED)
            return result;
        if (result == OUTCOME_HOLDS)
            claims->items[kept++] = claims->items[i];
    }
    claims->count = kept;
    return kept > 0 ? OUTCOME_HOLDS : OUTCOME_JUSTIFIED;
}

static outcome examine_solution(elim_env *env, game *g, bool needs_support)
{
    formula_list claims = {0};
    g->support.count = 0;
    if (!prover_coarse_implicant(env, g->prover, g->body, &g->whole, &g->support))
        return OUTCOME_FAILED;
    size_t kept = 0;
    for (size_t i = 0; i < g->support.count; i++) {
        if (g->support.items[i]->has_quantifier)
            vector_push(&claims, g->support.items[i]);
        else
            g->support.items[kept++] = g->support.items[i];
    }
    g->support.count = kept;
    outcome result = challenge_all(env, g, &claims, prover_solver(g->prover)->ops->ordered);
    if (result == OUTCOME_HOLDS && needs_support)
        result = challenge_all(env, g, &claims, false);
    vector_clear(&claims);
    return result;
}

static verdict play(elim_env *env, game *g, const formula_list *assumptions, formula_list *core,
                    bool needs_support)
{
    heap_scope scope = heap_open(env);
    while (!env_should_stop(env)) {
        game_collect(env, g, &scope, NULL);
        verdict found = prover_check(env, g->prover, assumptions, core);
        if (found != VERDICT_SAT || (!needs_support && !g->body->has_quantifier))
            return found;
        outcome result = examine_solution(env, g, needs_support);
        if (result == OUTCOME_HOLDS || result == OUTCOME_JUSTIFIED)
            return VERDICT_SAT;
    }
    return VERDICT_FAILED;
}

verdict game_solve(elim_env *env, game *g)
{
    bool paused = explain_pause(env);
    verdict found = play(env, g, NULL, NULL, false);
    explain_resume(env, paused);
    return found;
}

verdict game_next_region(elim_env *env, game *g, projection_choice choice, const formula **region,
                         fraction *witness)
{
    bool paused = explain_pause(env);
    verdict found = play(env, g, NULL, NULL, true);
    if (found == VERDICT_SAT) {
        *region = find_region(env, g, choice, witness);
        if (!prover_assert(env, g->prover, formula_not(env, *region)))
            found = VERDICT_FAILED;
    }
    explain_resume(env, paused);
    return found;
}

const formula *game_next_implicant(elim_env *env, game *g, formula_list *literals)
{
    bool paused = explain_pause(env);
    verdict found = play(env, g, NULL, NULL, true);
    explain_resume(env, paused);
    literals->count = 0;
    return found == VERDICT_SAT ? split_support(env, g, literals) : NULL;
}

bool game_enumerate(elim_env *env, game *g, projection_choice choice, size_t limit,
                    formula_list *regions)
{
    const formula *region;
    heap_scope scope = heap_open(env);
    while (regions->count < limit) {
        game_collect(env, g, &scope, regions);
        verdict found = game_next_region(env, g, choice, &region, NULL);
        if (found != VERDICT_SAT)
            return found == VERDICT_UNSAT;
        vector_push(regions, region);
        explain(env, "projection", region, "case %zu: around a solution that no case has yet",
                regions->count);
        env_report_progress(env, "search", "", regions->count);
    }
    return false;
}
