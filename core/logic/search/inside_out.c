#include "core/logic/search/inside_out.h"

#include "core/logic/block.h"
#include "core/logic/minimise.h"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "core/logic/tuning.def"

static const formula *negate(elim_env *env, const inside_out *e, const formula *f)
{
    return simplify_atoms(env, e->walk.theory, formula_negate(env, f));
}

static const formula *project(elim_env *env, const inside_out *e, const term_list *block,
                              const formula *body, const formula *context);

/* The variable whose conjuncts have the fewest atoms, or NULL if none is left. */
static const term *most_local(elim_env *env, const term_list *variables,
                              const formula_list *conjuncts)
{
    map weights = {0};
    for (size_t i = 0; i < conjuncts->count; i++) {
        map terms = {0};
        formula_gather_all(&terms, conjuncts->items[i]);
        for (size_t j = 0; j < terms.count; j++)
            map_enter(&weights, terms.entries[j].key)->number +=
                MIN(conjuncts->items[i]->atom_count, UINT32_MAX);
        env_spend(env, terms.count);
        map_clear(&terms);
    }
    const map_entry *best = NULL;
    for (size_t i = 0; i < variables->count; i++) {
        const map_entry *weight = map_find(&weights, variables->items[i]);
        if (weight && (!best || weight->number < best->number))
            best = weight;
    }
    const term *x = best ? best->key : NULL;
    map_clear(&weights);
    return x;
}

/* Eliminates x from the conjuncts that have it; the others keep their shape. */
static const formula *project_variable(elim_env *env, const inside_out *e, const solver *s,
                                       const term *x, const formula *body, const formula *context)
{
    formula_list with = {0}, without = {0};
    block_partition(TERM_LIST_OF(x), body, &with, &without);
    uint64_t start = env->work;
    const formula *result = formula_list_finish(env, FORMULA_AND, &with);
    if (result && s->ops->propositional)
        result = formula_or(env, formula_substitute(env, result, x, poly_si(env, 0)),
                            formula_substitute(env, result, x, poly_si(env, 1)));
    else
        result = project(env, e, TERM_LIST_OF(x), result, context);
    result = minimise(env, e->walk.theory, result, context,
                      tuned(env, inner_minimising_steps) / 4 + env->work - start);
    vector_push(&without, result);
    return formula_list_finish(env, FORMULA_AND, &without);
}

/* Eliminates one variable after the other from *body for so many steps, and tells whether all are
 * gone. In a chain of conditions this stays small where the regions multiply. */
static bool project_singly(elim_env *env, const inside_out *e, const solver *s,
                           const term_list *variables, const formula **body, const formula *context,
                           uint64_t steps)
{
    bool paused = explain_pause(env), done = false;
    env_quota quota = env_quota_begin(env, steps);
    while (!done && !env_should_stop(env)) {
        formula_list conjuncts = {0};
        formula_list_add_parts(&conjuncts, FORMULA_AND, *body);
        const term *x = most_local(env, variables, &conjuncts);
        const formula *next = x ? project_variable(env, e, s, x, *body, context) : *body;
        vector_clear(&conjuncts);
        *body = env_failed(env) ? *body : next;
        done = !x;
    }
    env_quota_end(env, quota);
    env_recover(env, FAILURE_UNSUPPORTED);
    explain_resume(env, paused);
    if (done)
        explain(env, "one variable at a time", *body, "the cases are too many");
    return done;
}

static const formula *project_by_regions(elim_env *env, const inside_out *e, game *g,
                                         const term_list *variables, const formula *body,
                                         const formula *context)
{
    formula_list regions = {0};
    const solver *s = prover_solver(game_prover(g));
    bool is_chain = s->ops->propositional || (variables->count > 1 && body->kind == FORMULA_AND);
    for (size_t limit = is_chain ? tuned(env, regions_before_review) : SIZE_MAX;
         !env_should_stop(env); limit *= 2) {
        uint64_t start = env->work;
        if (game_enumerate(env, g, PROJECT_EXACTLY, limit, &regions))
            return formula_list_finish(env, FORMULA_OR, &regions);
        if (env_failed(env) ||
            project_singly(env, e, s, variables, &body, context, env->work - start))
            break;
    }
    vector_clear(&regions);
    return body;
}

static const formula *project_by_search(elim_env *env, const inside_out *e,
                                        const term_list *variables, const formula *body,
                                        const formula *context)
{
    bool closed = block_is_closed(variables, body);
    game *g =
        game_new(env, e->walk.theory, variables, body, closed ? formula_truth(env, true) : context);
    const formula *result = NULL;
    if (g && closed) {
        result = formula_truth(env, game_solve(env, g) == VERDICT_SAT);
        if (!env_failed(env))
            explain(env, "search", result, "no parameter is left, so one solution decides");
    } else if (g) {
        result = project_by_regions(env, e, g, variables, body, context);
    }
    game_free(g);
    return env_failed(env) ? NULL : result;
}

/* "ex" goes into the parts of a disjunction, and into the independent parts of a conjunction. */
static const formula *project_parts(elim_env *env, const inside_out *e, const term_list *variables,
                                    formula_kind kind, formula_list *parts, const formula *context)
{
    bool *is_bound = memory_new(parts->count, sizeof *is_bound);
    for (size_t i = 0; i < parts->count && !env_should_stop(env); i++) {
        term_list occurring = {0};
        block_restrict(variables, parts->items[i], &occurring);
        is_bound[i] = occurring.count > 0;
        vector_clear(&occurring);
        if (!is_bound[i])
            context = descent_widen(&e->walk, context, kind, parts->items[i]);
    }
    for (size_t i = 0; i < parts->count && !env_should_stop(env); i++) {
        if (!is_bound[i])
            continue;
        const formula *part = parts->items[i] =
            project(env, e, variables, parts->items[i], context);
        if (formula_decides(kind, part))
            break;
    }
    free(is_bound);
    const formula *result = formula_list_finish(env, kind, parts);
    return env_failed(env) ? NULL : result;
}

/* "ex block body" for a quantifier-free body. */
static const formula *project(elim_env *env, const inside_out *e, const term_list *block,
                              const formula *body, const formula *context)
{
    body = context ? block_use_equations(env, e->walk.theory, block, body) : NULL;
    if (!body)
        return NULL;
    term_list variables = {0};
    formula_list parts = {0};
    const formula *result = body;
    block_restrict(block, body, &variables);
    if (variables.count > 0) {
        if (body->kind == FORMULA_OR)
            formula_list_add_parts(&parts, FORMULA_OR, body);
        else
            block_split(env, &variables, body, &parts);
        result = parts.count > 1 ? project_parts(env, e, &variables, body->kind, &parts, context)
                                 : project_by_search(env, e, &variables, body, context);
    }
    vector_clear(&variables);
    vector_clear(&parts);
    return result;
}

static const formula *eliminate_block(descent *walk, const formula *f, const formula *context)
{
    elim_env *env = walk->env;
    inside_out *e = walk->method;
    bool is_universal = f->kind == FORMULA_ALL;
    term_list variables = {0};
    explain(env, "block", f, is_universal ? "look for counterexamples" : "look for solutions");
    explain_indent(env);
    const formula *body =
        block_open(env, is_universal ? negate(env, e, f) : f, context, &variables);
    body = block_use_equations(env, e->walk.theory, &variables, body);
    e->open_blocks++;
    body = descend(walk, body, context);
    e->open_blocks--;
    uint64_t start = env->work;
    const formula *result =
        project(env, e, &variables, simplify(env, e->walk.theory, body, context), context);
    explain_outdent(env);
    vector_clear(&variables);
    if (result && e->open_blocks > 0) {
        bool paused = explain_pause(env);
        result = minimise(env, e->walk.theory, result, context,
                          tuned(env, inner_minimising_steps) + env->work - start);
        explain_resume(env, paused);
    }
    if (result && is_universal)
        result = negate(env, e, result);
    if (!result || env_failed(env))
        return NULL;
    explain_rewrite(
        env, "cases joined", NULL, formula_and(env, context, f), formula_and(env, context, result),
        is_universal ? "where there is no counterexample" : "there is no further solution");
    return result;
}

void inside_out_init(inside_out *e, elim_env *env, const theory *t, size_t open_blocks)
{
    descent walk = {env, t, eliminate_block, e, .largest_neighbour = DESCENT_LARGEST_CONTEXT};
    *e = (inside_out){walk, open_blocks};
}
