#include "theories/pasf/weak/weak.h"

#include "core/algebra/poly_text.h"
#include "core/logic/block.h"
#include "core/logic/descent.h"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/weak/elimination_set.h"
#include "theories/pasf/weak/expand.h"
#include "theories/pasf/weak/linearity.h"

/* The task "ex block f", where f has no ex or all. If `periodic` is not NULL, f is periodic in
 * that variable of the block, which goes first. */
typedef struct open_case {
    setting setting;
    const term_list *block;
    const term *periodic;
} open_case;

static const formula *solve(open_case job, const formula *f);

/* Adds a disjunct, and tells whether further ones can matter. */
static bool add_case(formula_list *cases, const formula *f)
{
    vector_push(cases, f);
    return f && f->kind != FORMULA_TRUE;
}

static const formula *solve_alternatives(open_case job, const formula *f)
{
    formula_list cases = {0};
    for (size_t i = 0; i < f->count && add_case(&cases, solve(job, f->parts[i])); i++)
        continue;
    return formula_list_finish(job.setting.env, FORMULA_OR, &cases);
}

static const formula *try_point(open_case job, const formula *f, const term *x,
                                const test_point *point)
{
    setting s = job.setting;
    const formula *there = test_point_substitute(s, point, x);
    there = setting_tidy(s, ranges_quantify(s.env, &point->ranges, there));
    test_point_explain(s.env, point, x, f, there);
    job.periodic = NULL;
    return solve(job, there);
}

static const formula *try_rest(open_case job, const term *x, const elimination_set *set)
{
    elim_env *env = job.setting.env;
    const formula *rest = setting_tidy(job.setting, set->rest);
    if (rest && rest->kind != FORMULA_FALSE)
        explain(env, set->rest_rule, rest, "%s: %s", term_text(env, x), set->rest_reason);
    job.periodic = set->rest_is_periodic ? x : NULL;
    return solve(job, rest);
}

/* The far end comes first, since it is the likeliest case to be true. */
static const formula *eliminate_variable(open_case job, const formula *f)
{
    setting s = job.setting;
    elim_env *env = s.env;
    if (!linearity_check_block(env, job.block, f))
        return NULL;
    bool periodic = job.periodic && formula_mentions(f, job.periodic);
    size_t chosen = periodic ? 0 : elimination_set_choose(s, f, job.block);
    if (env_failed(env))
        return NULL;
    const term *x = periodic ? job.periodic : job.block->items[chosen];
    env_report_progress(env, "test points", x->name, f->atom_count);
    explain(env, "eliminate", formula_quantifier(env, FORMULA_EX, x, f), "%s", term_text(env, x));
    explain_indent(env);
    elimination_set set =
        periodic ? elimination_set_periodic(s, f, x) : elimination_set_for(s, f, x, false);
    formula_list cases = {0};
    bool open = !set.rest_is_periodic || add_case(&cases, try_rest(job, x, &set));
    for (size_t i = 0; i < set.points.count && open; i++)
        open = add_case(&cases, try_point(job, f, x, &set.points.items[i]));
    if (open && !set.rest_is_periodic)
        add_case(&cases, try_rest(job, x, &set));
    elimination_set_clear(&set);
    explain_outdent(env);
    return formula_list_finish(env, FORMULA_OR, &cases);
}

/* The conjunction of the conjuncts, with `replacement` in the place of one. */
static const formula *with_conjunct(elim_env *env, formula_list *conjuncts, size_t i,
                                    const formula *replacement)
{
    const formula *original = conjuncts->items[i];
    conjuncts->items[i] = replacement;
    const formula *f = formula_junction(env, FORMULA_AND, conjuncts->items, conjuncts->count);
    conjuncts->items[i] = original;
    return f;
}

/* ex x (f and bex(k, B, g)) <=> bex(k, B, ex x (f and g)), for a k that is new to f. */
static const formula *solve_under_range(open_case job, formula_list *conjuncts, size_t i)
{
    setting s = job.setting;
    elim_env *env = s.env;
    const formula *binder = conjuncts->items[i];
    const formula *bound = binder->parts[0], *body = binder->parts[1];
    const term *k = binder->variable;
    map taken = {0};
    formula_gather_all(&taken, s.known);
    for (size_t j = 0; j < conjuncts->count; j++)
        if (j != i)
            formula_gather_all(&taken, conjuncts->items[j]);
    if (map_has(&taken, k)) {
        formula_gather_all(&taken, binder);
        k = setting_new_variable(s, &taken);
        bound = formula_substitute(env, bound, binder->variable, poly_term(env, k));
        body = formula_substitute(env, body, binder->variable, poly_term(env, k));
    }
    map_clear(&taken);
    job.setting = setting_assume(s, bound);
    body = with_conjunct(env, conjuncts, i, body);
    body = solve(job, conjuncts->count > 1 ? setting_tidy(job.setting, body) : body);
    if (body && body->kind == FORMULA_FALSE)
        return body;
    return setting_tidy(s, formula_bounded(env, FORMULA_BEX, k, bound, body));
}

/* f does not fall into independent parts. */
static const formula *solve_component(open_case job, const formula *f)
{
    if (!f)
        return NULL;
    if (f->kind == FORMULA_OR)
        return solve_alternatives(job, f);
    formula_list conjuncts = {0};
    formula_list_add_parts(&conjuncts, FORMULA_AND, f);
    size_t i = 0;
    while (i < conjuncts.count && conjuncts.items[i]->kind != FORMULA_BEX)
        i++;
    const formula *result =
        i < conjuncts.count ? solve_under_range(job, &conjuncts, i) : eliminate_variable(job, f);
    vector_clear(&conjuncts);
    return result;
}

static const formula *solve(open_case job, const formula *f)
{
    elim_env *env = job.setting.env;
    if (!f || env_should_stop(env))
        return NULL;
    formula_list inside = {0}, results = {0}, components = {0};
    block_partition(job.block, f, &inside, &results);
    if (inside.count > 0 && results.count > 0)
        job.setting = setting_assume(
            job.setting, formula_junction(env, FORMULA_AND, results.items, results.count));
    formula_list_sort(&inside);
    f = formula_list_finish(env, FORMULA_AND, &inside);
    if (f && f->kind != FORMULA_TRUE)
        block_split(env, job.block, f, &components);
    while (components.count > 0) {
        const formula *part = solve_component(job, vector_pop(&components));
        vector_push(&results, part);
        if (formula_decides(FORMULA_AND, part))
            break;
    }
    vector_clear(&components);
    const formula *result = formula_list_finish(env, FORMULA_AND, &results);
    return f ? result : NULL;
}

typedef struct weak_method {
    setting setting;
    bool expand;
} weak_method;

/* Moves to the block the quantifiers of its kind that only junctions and bounded quantifiers of
 * the same kind stand in front of, and eliminates the others. */
static const formula *gather_block(descent *d, const formula *f, formula_kind kind,
                                   term_list *block)
{
    elim_env *env = d->env;
    if (env_should_stop(env))
        return NULL;
    f = formula_block(f, kind, block);
    formula_kind bounded = kind == FORMULA_EX ? FORMULA_BEX : FORMULA_BALL;
    if (!f->has_quantifier || !(formula_is_junction(f) || f->kind == bounded))
        return descend(d, f, formula_truth(env, true));
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&parts, gather_block(d, f->parts[i], kind, block));
    f = env_failed(env) ? NULL : formula_with_parts(env, f, parts.items);
    vector_clear(&parts);
    return f;
}

static const formula *eliminate_block(descent *d, const formula *f, const formula *context)
{
    (void)context;
    const weak_method *how = d->method;
    setting s = how->setting;
    elim_env *env = s.env;
    bool universal = f->kind == FORMULA_ALL;
    term_list block = {0};
    const formula *body = gather_block(d, f, f->kind, &block);
    if (universal && body) {
        body = formula_negate(env, body);
        explain(env, "negate", formula_quantify(env, FORMULA_EX, &block, body),
                "look for a counterexample");
    }
    const formula *result = solve((open_case){s, &block, NULL}, setting_tidy(s, body));
    vector_clear(&block);
    result = setting_tidy(s, universal && result ? formula_negate(env, result) : result);
    if (result)
        explain_rewrite(env, "result", NULL, f, result, "%s",
                        universal ? "no case gives a counterexample" : "one of the cases holds");
    if (result && how->expand)
        result = expand_by_walking(env, s.theory, result, s.known);
    return result;
}

const formula *weak_eliminate_prepared(setting s, const formula *f, bool expand)
{
    weak_method how = {s, expand};
    return descend_once((descent){s.env, s.theory, eliminate_block, .method = &how}, f);
}

setting weak_prepare(elim_env *env, const theory *t, const formula **f, const formula *assumption,
                     map *reserved, linear_guard *guard)
{
    setting s = {env, t, techniques_in_force(env), reserved, formula_truth(env, true)};
    *f = linearity_unbind(env, *f, false);
    *f = linearity_check(env, *f) ? formula_rename_apart(env, *f) : NULL;
    if (!*f)
        return s;
    s.theory = linear_guard_init(guard, t, *f);
    formula_gather_all(reserved, *f);
    formula_gather_all(reserved, assumption);

    /* What is assumed of a free variable says nothing of a bound one with its name. */
    term_list bound = {0};
    formula_list assumed = {0};
    formula_bound_variables(*f, &bound);
    formula_list_add_parts(&assumed, FORMULA_AND, assumption);
    for (size_t i = 0; i < assumed.count; i++)
        if (!formula_mentions_any(assumed.items[i], &bound))
            s = setting_assume(s, assumed.items[i]);
    vector_clear(&bound);
    vector_clear(&assumed);
    return s;
}

const formula *weak_eliminate(elim_env *env, const theory *t, const formula *f,
                              const formula *assumption, bool expand)
{
    map reserved = {0};
    linear_guard guard = {0};
    setting s = weak_prepare(env, t, &f, assumption, &reserved, &guard);
    const formula *simple = setting_simplify(s, f);
    if (simple && simple->atom_count < f->atom_count && trace_begin(env)) {
        simplify_explained(env, t, f, s.known); /* that may be the decisive step */
        trace_end(env);
    }
    f = weak_eliminate_prepared(s, simple, expand);
    s.known = assumption;
    f = setting_simplify(s, f);
    map_clear(&reserved);
    linear_guard_clear(&guard);
    return f;
}
