/* Elimination block by block; see inside_out.h. */
#include "core/logic/search/inside_out.h"

#include "core/logic/minimise.h"
#include "core/logic/normal_form.h"
#include "core/logic/search/block.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"

#define LARGEST_CONTEXT 200 /* atoms; more would cost more than it saves */
#define LEAST_MINIMISING 100000

typedef struct elimination {
    const theory *theory;
    map *finished; /* "context impl block" -> its result */
} elimination;

static const formula *eliminate(elim_env *env, const elimination *e, const formula *f,
                                const formula *context, bool is_inner);

/* The context for the other parts of a junction of that kind. */
static const formula *widen_context(elim_env *env, const formula *context, formula_kind kind,
                                    const formula *part)
{
    if (!context || !part)
        return NULL;
    if (formula_is_truth(part) || part->atom_count > LARGEST_CONTEXT ||
        context->atom_count + part->atom_count > LARGEST_CONTEXT)
        return context;
    return formula_and(env, context, kind == FORMULA_AND ? part : formula_negate(env, part));
}

/* Drops what speaks of variables that are about to be bound again. */
static const formula *narrow_context(elim_env *env, const formula *context, const formula *block)
{
    formula_list kept = {0};
    formula_list_add_parts(&kept, FORMULA_AND, context);
    for (const formula *f = block; f->kind == block->kind; f = f->parts[0])
        for (size_t i = 0; i < kept.count; i++)
            if (kept.items[i] && formula_mentions(kept.items[i], f->variable))
                kept.items[i] = formula_truth(env, true);
    return formula_list_finish(env, FORMULA_AND, &kept);
}

bool inside_out_enumerate(elim_env *env, game *g, projection_choice choice, formula_list *regions)
{
    const formula *region;
    while (game_next_region(env, g, choice, &region, NULL) == VERDICT_SAT) {
        vector_push(regions, region);
        explain(env, "projection", region, "case %zu: around a solution that no case has yet",
                regions->count);
        env_report_progress(env, "search", "", regions->count);
    }
    return !env_failed(env);
}

static bool is_sentence(const term_list *variables, const formula *body)
{
    term_list free_variables = {0};
    formula_free_variables(body, &free_variables);
    bool closed = free_variables.count <= variables->count;
    for (size_t i = 0; closed && i < free_variables.count; i++)
        closed = term_list_has(variables, free_variables.items[i]);
    vector_clear(&free_variables);
    return closed;
}

static const formula *project_by_search(elim_env *env, const elimination *e,
                                        const term_list *variables, const formula *body,
                                        const formula *context)
{
    bool closed = is_sentence(variables, body);
    game *g =
        game_new(env, e->theory, variables, body, closed ? formula_truth(env, true) : context);
    formula_list regions = {0};
    if (g && closed) {
        const formula *truth = formula_truth(env, game_solve(env, g) == VERDICT_SAT);
        vector_push(&regions, truth);
        if (!env_failed(env))
            explain(env, "search", truth, "no parameter is left, so one solution decides");
    } else if (g) {
        inside_out_enumerate(env, g, PROJECT_EXACTLY, &regions);
    }
    game_free(g);
    const formula *result = formula_list_finish(env, FORMULA_OR, &regions);
    return env_failed(env) ? NULL : result;
}

static const formula *project(elim_env *env, const elimination *e, const term_list *block,
                              const formula *body, const formula *context);

/* "ex" goes into the parts of a disjunction, and into the independent parts of a conjunction. */
static const formula *project_parts(elim_env *env, const elimination *e, const term_list *variables,
                                    formula_kind kind, formula_list *parts, const formula *context)
{
    bool *is_bound = memory_new(parts->count, sizeof *is_bound);
    for (size_t i = 0; i < parts->count && !env_should_stop(env); i++) {
        term_list occurring = {0};
        block_restrict(variables, parts->items[i], &occurring);
        is_bound[i] = occurring.count > 0;
        vector_clear(&occurring);
        if (!is_bound[i])
            context = widen_context(env, context, kind, parts->items[i]);
    }
    for (size_t i = 0; i < parts->count && !env_should_stop(env); i++) {
        if (!is_bound[i])
            continue;
        const formula *part = parts->items[i] =
            project(env, e, variables, parts->items[i], context);
        if (part && part->kind == (kind == FORMULA_AND ? FORMULA_FALSE : FORMULA_TRUE))
            break;
    }
    free(is_bound);
    const formula *result = formula_list_finish(env, kind, parts);
    return env_failed(env) ? NULL : result;
}

/* "ex block body" for a quantifier-free body. */
static const formula *project(elim_env *env, const elimination *e, const term_list *block,
                              const formula *body, const formula *context)
{
    body = context ? block_use_equations(env, e->theory, block, body) : NULL;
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

static const formula *eliminate_block(elim_env *env, const elimination *e, const formula *f,
                                      const formula *context, bool is_inner)
{
    bool is_universal = f->kind == FORMULA_ALL;
    term_list variables = {0};
    explain(env, "block", f, is_universal ? "look for counterexamples" : "look for solutions");
    explain_indent(env);
    const formula *body =
        block_open(env, is_universal ? formula_negate(env, f) : f, context, &variables);
    body = block_use_equations(env, e->theory, &variables, body);
    body = eliminate(env, e, body, context, true);
    uint64_t start = env->work;
    const formula *result =
        project(env, e, &variables, simplify(env, e->theory, body, context), context);
    explain_outdent(env);
    vector_clear(&variables);
    if (result && is_inner) {
        bool paused = explain_pause(env);
        result = minimise(env, e->theory, result, context, LEAST_MINIMISING + env->work - start);
        explain_resume(env, paused);
    }
    if (result && is_universal)
        result = formula_negate(env, result);
    if (!result || env_failed(env))
        return NULL;
    explain(env, "cases joined", result,
            is_universal ? "where there is no counterexample" : "there is no further solution");
    return result;
}

static const formula *eliminate_junction(elim_env *env, const elimination *e, const formula *f,
                                         const formula *context, bool is_inner)
{
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        if (!f->parts[i]->has_quantifier)
            context = widen_context(env, context, f->kind, f->parts[i]);
    for (size_t i = 0; i < f->count; i++) {
        const formula *part = eliminate(env, e, f->parts[i], context, is_inner);
        vector_push(&parts, part);
        if (!part || part->kind == (f->kind == FORMULA_AND ? FORMULA_FALSE : FORMULA_TRUE))
            break;
        if (f->parts[i]->has_quantifier)
            context = widen_context(env, context, f->kind, part);
    }
    return formula_list_finish(env, f->kind, &parts);
}

static const formula *eliminate(elim_env *env, const elimination *e, const formula *f,
                                const formula *context, bool is_inner)
{
    if (!f || !context || env_should_stop(env))
        return NULL;
    if (!f->has_quantifier)
        return f;
    if (formula_is_binder(f))
        context = narrow_context(env, context, f);
    const formula *key = formula_binary(env, FORMULA_IMPL, context, f);
    const formula *result = key ? map_get(e->finished, key) : NULL;
    if (!key || result)
        return result;
    result = formula_is_binder(f) ? eliminate_block(env, e, f, context, is_inner)
                                  : eliminate_junction(env, e, f, context, is_inner);
    if (env_failed(env))
        return NULL;
    map_put(e->finished, key, result);
    return result;
}

const formula *inside_out_eliminate(elim_env *env, const theory *t, const formula *f,
                                    const formula *context, map *finished)
{
    return eliminate(env, &(elimination){t, finished}, f, context, false);
}

const formula *inside_out_inner(elim_env *env, const theory *t, const formula *f,
                                const formula *context, map *finished)
{
    return eliminate(env, &(elimination){t, finished}, f, context, true);
}
