#include "theories/ofsf/substitution/driver.h"

#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "core/logic/block.h"
#include "core/logic/descent.h"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "core/syntax/print.h"
#include "theories/ofsf/invariance.h"
#include "theories/ofsf/substitution/reduction.h"
#include "theories/ofsf/substitution/split.h"
#include "theories/ofsf/substitution/steps.h"
#include "theories/ofsf/tuning.def"

void driver_clear(driver *d)
{
    vector_clear(&d->assumed);
    vector_clear(&d->choices);
    map_clear(&d->done);
}

static bool is_generic(const driver *d, const poly *p)
{
    map terms = {0};
    poly_gather_terms(&terms, p);
    bool generic = true;
    for (size_t i = 0; i < terms.count; i++)
        generic = generic && map_has(d->generic, terms.entries[i].key);
    map_clear(&terms);
    return generic;
}

static void assume_nonzero(elim_env *env, driver *d, const poly *p)
{
    factorization all = poly_factorize(env, p);
    for (size_t i = 0; i < all.factors.count; i++) {
        if (!is_generic(d, all.factors.items[i].base))
            continue;
        const formula *atom = formula_sign(env, RELATION_NE, all.factors.items[i].base);
        const formula *open = simplify(env, d->theory, atom, d->assumption);
        if (open && !formula_is_truth(open)) {
            vector_push(&d->assumed, atom);
            d->assumption = formula_and(env, d->assumption, atom);
        }
    }
    factorization_clear(&all);
}

static void make_assumptions(elim_env *env, driver *d, const test_point *point)
{
    if (!d->generic || point->kind == POINT_INFINITE)
        return;
    const formula *guard = simplify(env, d->theory, point->root.guard, d->assumption);
    if (guard && guard->kind != FORMULA_FALSE)
        assume_nonzero(env, d, root_leading_coefficient(&point->root));
}

/* The cases of a disjunction so far. */
typedef struct cases {
    formula_list parts;
    heap_scope scope;
    size_t lasting; /* the entries of `done` up to here outlive a collection */
    map own;        /* and so do these keys */
    bool is_true;
} cases;

static cases cases_begin(elim_env *env, const driver *d)
{
    return (cases){.scope = heap_open(env), .lasting = d->done.count};
}

/* Of all that a case has added to `done`, only the last entry, its own, is kept. With it a run that
 * was cut short need not solve the case again. */
static void collect(elim_env *env, driver *d, cases *all)
{
    map kept = {0};
    for (size_t i = 0; i < d->done.count; i++) {
        map_entry entry = d->done.entries[i];
        if (i < all->lasting || map_has(&all->own, entry.key)) {
            map_put(&kept, entry.key, entry.value);
            heap_keep(env, entry.key);
            heap_keep(env, entry.value);
        }
    }
    map_clear(&d->done);
    d->done = kept;
    for (size_t i = 0; i < all->parts.count; i++)
        heap_keep(env, all->parts.items[i]);
    heap_collect(env, &all->scope);
}

static void cases_add(elim_env *env, driver *d, cases *all, const formula *part)
{
    vector_push(&all->parts, part);
    all->is_true = all->is_true || (part && part->kind == FORMULA_TRUE);
    if (d->done.count > all->lasting)
        map_add(&all->own, d->done.entries[d->done.count - 1].key);
    if (!d->reach_leaf && !d->generic && heap_due(env, &all->scope))
        collect(env, d, all);
}

static bool cases_go_on(elim_env *env, const cases *all)
{
    return !all->is_true && !env_should_stop(env);
}

static const formula *cases_finish(elim_env *env, cases *all)
{
    const formula *result = formula_list_finish(env, FORMULA_OR, &all->parts);
    map_clear(&all->own);
    return env_failed(env) ? NULL : result;
}

/* A point that is the only case gives an equivalent. */
static const formula *try_point(elim_env *env, driver *d, const term_list *variables,
                                const formula *f, choice chosen, bool is_only)
{
    make_assumptions(env, d, &chosen.point);
    const formula *instance = point_substitute(env, f, chosen.x, &chosen.point);
    instance = instance ? simplify(env, d->theory, instance, d->assumption) : NULL;
    if (instance && d->specialise)
        instance = d->specialise(env, d, instance);
    if (!instance)
        return NULL;
    explain_point(env, d, f, &chosen);
    vector_push(&d->choices, chosen);
    explain_indent(env);
    explain_rewrite(
        env, "this gives", NULL,
        is_only ? under_assumption(env, d, formula_quantifier(env, FORMULA_EX, chosen.x, f)) : NULL,
        is_only ? under_assumption(env, d, instance) : instance, "");
    const formula *result = driver_eliminate_block(env, d, variables, instance);
    explain_outdent(env);
    d->choices.count--;
    return result;
}

static const formula *follow_plan(elim_env *env, driver *d, const term_list *variables,
                                  const formula *f, const plan *p)
{
    explain_plan(env, p);
    bool is_only = p->points.count == 1 && !p->leftover;
    cases all = cases_begin(env, d);
    for (size_t i = 0; i < p->points.count && cases_go_on(env, &all); i++) {
        env_report_progress(env, "substituting", p->x->name, f->atom_count);
        cases_add(env, d, &all,
                  try_point(env, d, variables, f, (choice){p->x, p->points.items[i]}, is_only));
    }
    if (p->leftover && cases_go_on(env, &all)) {
        const formula *rest = simplify(env, d->theory, p->leftover, d->assumption);
        explain(env, "vanishing equation", rest, "all its coefficients of %s are 0",
                term_text(env, p->x));
        explain_indent(env);
        cases_add(env, d, &all, driver_eliminate_block(env, d, variables, rest));
        explain_outdent(env);
    }
    const formula *result = cases_finish(env, &all);
    if (!is_only && !d->reach_leaf)
        explain_rewrite(env, "join the cases", NULL,
                        under_assumption(env, d, formula_quantify(env, FORMULA_EX, variables, f)),
                        under_assumption(env, d, result), "");
    return result;
}

/* The result of the first degree shift that helps, or NULL. An answer can only undo one by 2. */
static const formula *try_shifts(elim_env *env, driver *d, const term_list *variables,
                                 const formula *f)
{
    for (size_t i = 0; i < variables->count; i++) {
        const term *x = variables->items[i];
        size_t stride = degree_stride(f, x);
        if (d->reach_leaf)
            stride = stride % 2 == 0 ? 2 : 1;
        if (stride < 2)
            continue;
        const formula *shifted = degree_shift(env, f, x, stride);
        shifted = shifted ? simplify(env, d->theory, shifted, d->assumption) : NULL;
        explain_rewrite(env, "shift the degree", NULL,
                        under_assumption(env, d, formula_quantifier(env, FORMULA_EX, x, f)),
                        under_assumption(env, d, formula_quantifier(env, FORMULA_EX, x, shifted)),
                        "%s now stands for %s^%zu", term_text(env, x), term_text(env, x), stride);
        root square_root = {poly_si(env, 1), poly_si(env, 0), poly_negate(env, poly_term(env, x)),
                            .slope = 1};
        vector_push(&d->choices, (choice){x, {.kind = POINT_ROOT, .root = square_root}});
        const formula *result = driver_eliminate_block(env, d, variables, shifted);
        d->choices.count--;
        return result;
    }
    return NULL;
}

static int compare_plans(const void *left, const void *right, void *context)
{
    return plan_compare(left, right, *(const plan_rules *)context);
}

/* The estimates miss what cancels, so the first plans are carried out, and sorted by what they
 * give. */
static void look_ahead(elim_env *env, const driver *d, const formula *f, plan *plans, size_t count)
{
    while (count > 1 &&
           plans[count - 1].growth / tuned(env, reals_lookahead_slack) > plans[0].growth)
        count--;
    for (plan *p = plans; count > 1 && p < plans + count; p++) {
        p->growth = p->leftover ? plan_weight(p->leftover) / 2 : 0;
        for (size_t i = 0; i < p->points.count && !env_should_stop(env); i++) {
            const formula *instance = simplify(
                env, d->theory, point_substitute(env, f, p->x, &p->points.items[i]), d->assumption);
            p->growth += instance ? plan_weight(instance) : 0;
        }
    }
    memory_sort(plans, count, sizeof *plans, compare_plans, &(plan_rules){.by_growth = true});
}

/* The result of the cheapest plan, or NULL if there is none. A step can raise the other variables'
 * degrees out of reach, so a driver that must finish has a second try. */
static const formula *try_plans(elim_env *env, driver *d, const term_list *variables,
                                const formula *f, size_t most_degree)
{
    plan_rules rules = {most_degree, d->reach_leaf != NULL, d->reach == SUBSTITUTE_BY_CASES};
    VECTOR(plan) plans = {0};
    for (size_t i = variables->count; i-- > 0 && !env_should_stop(env);) {
        plan p;
        if (plan_for_variable(env, f, variables->items[i], rules, &p))
            vector_push(&plans, p);
    }
    vector_sort(&plans, compare_plans, &rules);
    if (rules.by_growth)
        look_ahead(env, d, f, plans.items, MIN(plans.count, tuned(env, reals_lookahead_plans)));
    const formula *result = NULL;
    if (plans.count > 0 && !env_failed(env)) {
        result = follow_plan(env, d, variables, f, &plans.items[0]);
        if (!result && plans.count > 1 && env_recover(env, FAILURE_UNSUPPORTED))
            result = follow_plan(env, d, variables, f, &plans.items[1]);
    }
    for (size_t i = 0; i < plans.count; i++)
        vector_clear(&plans.items[i].points);
    vector_clear(&plans);
    return result;
}

static const formula *refuse_degree(elim_env *env, const driver *d, const term *x)
{
    if (d->reach_leaf)
        return env_unsupported(env,
                               "no witness in terms of the parameters for %s, whose degree is "
                               "above 2; give the parameters values, or use rlqe",
                               term_text(env, x));
    return env_unsupported(env,
                           "virtual substitution stops at %s, whose degree is above %d; "
                           "rlqe without a method has no such limit",
                           term_text(env, x), d->reach == SUBSTITUTE_CUBIC ? 3 : 2);
}

/* The cases are simplified one by one, as they are reached. */
static const formula *follow_cases(elim_env *env, driver *d, const term_list *variables,
                                   const formula *disjunction)
{
    if (!disjunction)
        return NULL;
    formula_list parts = {0};
    formula_list_add_parts(&parts, FORMULA_OR, disjunction);
    cases all = cases_begin(env, d);
    for (size_t i = 0; i < parts.count && cases_go_on(env, &all); i++) {
        const formula *part = simplify(env, d->theory, parts.items[i], d->assumption);
        explain(env, "case", part, "");
        explain_indent(env);
        cases_add(env, d, &all, driver_eliminate_block(env, d, variables, part));
        explain_outdent(env);
    }
    vector_clear(&parts);
    return cases_finish(env, &all);
}

/* A condition that holds without loss of generality and gives a definition; or NULL. */
static const formula *find_place(elim_env *env, const driver *d, const term_list *variables,
                                 const formula *f)
{
    if (d->reach != SUBSTITUTE_BY_CASES && d->reach != SUBSTITUTE_EQUATIONS)
        return NULL;
    const formula *place = invariance_place(env, variables, f);
    if (!place || place->kind == FORMULA_TRUE)
        return NULL;
    explain(env, "without loss of generality", place, "the formula is invariant under motions");
    return place;
}

/* The result if an equation can be brought out, or made lighter; or NULL. */
static const formula *try_for_equations(elim_env *env, driver *d, const term_list *variables,
                                        const formula *f)
{
    const formula *split = split_by_factors(env, variables, f);
    if (split || env_failed(env))
        return follow_cases(env, d, variables, split);
    const formula *reduced = reduction_by_equations(env, d->theory, variables, f, d->assumption);
    if (reduced != f) {
        explain_rewrite(env, "reduce by the equations", NULL, under_assumption(env, d, f),
                        under_assumption(env, d, reduced), "");
        return driver_eliminate_block(env, d, variables, reduced);
    }
    const formula *unit = invariance_scale(env, variables, f);
    if (unit && unit->kind != FORMULA_TRUE) {
        explain(env, "without loss of generality", unit, "the formula is invariant under scaling");
        return follow_cases(env, d, variables, split_by(env, unit, f));
    }
    return unit ? follow_cases(env, d, variables, split_by_disjunction(env, variables, f, false))
                : NULL;
}

/* Each of the variables occurs in f, which is no disjunction. */
static const formula *eliminate_one(elim_env *env, driver *d, const term_list *variables,
                                    const formula *f)
{
    plan definition;
    if (plan_by_definition(env, f, variables, &definition)) {
        const formula *result = follow_plan(env, d, variables, f, &definition);
        vector_clear(&definition.points);
        return result;
    }
    const formula *result = try_shifts(env, d, variables, f);
    const formula *place = result || env_failed(env) ? NULL : find_place(env, d, variables, f);
    if (place)
        return follow_cases(env, d, variables, formula_and(env, place, f));
    if (!result && !env_failed(env) && d->reach == SUBSTITUTE_BY_CASES)
        result = try_for_equations(env, d, variables, f);
    if (!result && !env_failed(env) && d->reach != SUBSTITUTE_EQUATIONS)
        result = try_plans(env, d, variables, f, d->reach == SUBSTITUTE_LINEAR ? 1 : 2);
    if (result || env_failed(env))
        return result;
    if (!d->must_finish)
        return formula_quantify(env, FORMULA_EX, variables, f);
    /* The cases of a disjunction may each have an equation or lower degrees. */
    const formula *split = split_by_disjunction(env, variables, f, true);
    if (split || env_failed(env))
        return follow_cases(env, d, variables, split);
    result = d->reach == SUBSTITUTE_CUBIC ? try_plans(env, d, variables, f, 3) : NULL;
    return result ? result : refuse_degree(env, d, vector_last(variables));
}

/* Conjuncts without the variables stay out of the cases, and parts that share none of them are
 * solved one by one. An answer needs all in each case. */
static const formula *eliminate_inside(elim_env *env, driver *d, const term_list *variables,
                                       const formula *f)
{
    if (f->kind != FORMULA_AND || d->reach_leaf)
        return eliminate_one(env, d, variables, f);
    formula_list inside = {0}, results = {0}, parts = {0};
    block_partition(variables, f, &inside, &results);
    const formula *core = formula_list_finish(env, FORMULA_AND, &inside);
    const formula *outer = d->assumption;
    /* Generic assumptions made inside would be lost with the local one. */
    for (size_t i = 0; i < results.count && !d->generic; i++)
        if (!results.items[i]->has_quantifier)
            d->assumption = formula_and(env, d->assumption, results.items[i]);
    if (!env_failed(env))
        block_split(env, variables, core, &parts);
    vector_sort(&parts, plan_compare_weights, NULL);
    for (size_t i = 0; i < parts.count && !env_failed(env); i++) {
        const formula *result = parts.items[i] == f
                                    ? eliminate_one(env, d, variables, f)
                                    : driver_eliminate_block(env, d, variables, parts.items[i]);
        vector_push(&results, result);
        if (formula_decides(FORMULA_AND, result))
            break;
    }
    if (!d->generic)
        d->assumption = outer;
    vector_clear(&parts);
    const formula *result = formula_list_finish(env, FORMULA_AND, &results);
    return env_failed(env) ? NULL : result;
}

static const formula *eliminate_disjuncts(elim_env *env, driver *d, const term_list *variables,
                                          const formula *f)
{
    cases all = cases_begin(env, d);
    for (size_t i = 0; i < f->count && cases_go_on(env, &all); i++)
        cases_add(env, d, &all, driver_eliminate_block(env, d, variables, f->parts[i]));
    return cases_finish(env, &all);
}

const formula *driver_eliminate_block(elim_env *env, driver *d, const term_list *variables,
                                      const formula *f)
{
    if (!f || env_should_stop(env))
        return NULL;
    term_list present = {0};
    for (size_t i = 0; i < variables->count; i++)
        if (formula_mentions(f, variables->items[i]))
            vector_push(&present, variables->items[i]);
    if (present.count == 0) {
        if (d->reach_leaf && f->kind != FORMULA_FALSE)
            d->reach_leaf(env, d, f);
        return f;
    }
    const formula *problem = formula_binary(env, FORMULA_IMPL, d->assumption,
                                            formula_quantify(env, FORMULA_EX, &present, f));
    const formula *result = map_get(&d->done, problem);
    if (!result && problem)
        result =
            (f->kind == FORMULA_OR ? eliminate_disjuncts : eliminate_inside)(env, d, &present, f);
    if (result && !env_failed(env))
        map_put(&d->done, problem, result);
    vector_clear(&present);
    return result;
}

/* Definitions are put in before the inner quantifiers go: that leaves those fewer parameters. So
 * are those that the choice of a place gives. */
static const formula *use_definitions(elim_env *env, const driver *d, const term_list *variables,
                                      const formula *body)
{
    while (body && body->has_quantifier) {
        plan definition;
        if (plan_by_definition(env, body, variables, &definition)) {
            const formula *before = body;
            body = point_substitute(env, body, definition.x, definition.points.items);
            explain_rewrite(env, "substitute", NULL,
                            formula_quantifier(env, FORMULA_EX, definition.x, before), body,
                            "%s = %s, from %s", term_text(env, definition.x),
                            point_text(env, definition.points.items),
                            formula_text(env, definition.points.items->origin));
            vector_clear(&definition.points);
            continue;
        }
        const formula *place = find_place(env, d, variables, body);
        if (!place)
            break;
        body = formula_and(env, place, body);
    }
    return env_failed(env) ? NULL : body;
}

static const formula *eliminate_exists(descent *walk, const formula *f, const formula *context)
{
    elim_env *env = walk->env;
    driver *d = walk->method;
    term_list variables = {0};
    bool by_cases = d->reach == SUBSTITUTE_BY_CASES;
    const formula *body = by_cases ? block_open(env, f, context, &variables)
                                   : formula_block(f, FORMULA_EX, &variables);
    body = use_definitions(env, d, &variables, body);
    body = descend(walk, body, context);
    const formula *outer = d->assumption;
    if (by_cases)
        d->assumption = formula_and(env, outer, context);
    body = body ? simplify(env, d->theory, body, d->assumption) : NULL;
    const formula *result =
        body ? driver_eliminate_block(env, d, &variables,
                                      formula_block(body, FORMULA_EX, &variables))
             : NULL;
    vector_clear(&variables);
    result = simplify(env, d->theory, result, d->assumption);
    if (by_cases)
        d->assumption = outer;
    return result;
}

/* f's bound variables are distinct from each other and from the free ones. */
static const formula *eliminate_block(descent *walk, const formula *f, const formula *context)
{
    elim_env *env = walk->env;
    if (f->kind == FORMULA_EX)
        return eliminate_exists(walk, f, context);
    const formula *negation = formula_negate(env, f);
    explain(env, "negate", negation, "all x f is not ex x not f");
    const formula *result =
        negation ? formula_negate(env, eliminate_exists(walk, negation, context)) : NULL;
    explain(env, "negate back", result, "");
    return result;
}

const formula *driver_run(elim_env *env, driver *d, const formula *f)
{
    if (d->reach == SUBSTITUTE_BY_CASES)
        f = formula_miniscope(env, f);
    f = formula_binary(env, FORMULA_AND, d->assumption, f);
    f = f ? formula_rename_apart(env, f) : NULL;
    f = f ? simplify(env, d->theory, f->parts[1], d->assumption) : NULL;
    f = descend_once((descent){env, d->theory, eliminate_block, .method = d,
                               .largest_neighbour = d->reach == SUBSTITUTE_BY_CASES},
                     f);
    return f ? simplify(env, d->theory, f, d->assumption) : NULL;
}

const formula *substitution_reduce(elim_env *env, const theory *t, const formula *f,
                                   const formula *assumption, substitution_reach reach)
{
    driver d = {.theory = t, .assumption = assumption, .reach = reach};
    f = driver_run(env, &d, f);
    driver_clear(&d);
    return f;
}
