/* SMT-LIB's checks. */
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "core/session/smtlib/state.h"

bool smtlib_pose(smtlib *s, translator *t, const formula *f, formula_in_theory *posed)
{
    posed->formula = translate_finish(t, f, &posed->sort);
    const context_declaration *context =
        posed->formula ? smtlib_context(s->env, s->contexts, posed->sort) : NULL;
    posed->plain.ops = context ? context->ops : NULL;
    posed->with_floors = NULL;
    if (!context || !translate_is_mixed(t))
        return context != NULL;
    for (const context_declaration *const *c = s->contexts; *c; c++)
        if ((*c)->rounds_for == context)
            posed->with_floors = (*c)->rounding_theory;
    return posed->with_floors || env_unsupported(s->env, "no context has integers beside reals");
}

/* A fraction of NULLs if the value is no rational. */
static fraction floor_of_value(elim_env *env, fraction number)
{
    if (!number.numerator || !poly_is_constant(number.numerator) ||
        !poly_is_constant(number.denominator))
        return (fraction){0};
    const poly *parts[] = {number.numerator, number.denominator};
    return fraction_poly(env, poly_apply(env, term_name(env, "div"), parts, ARRAY_LENGTH(parts)));
}

/* Constants that the formula lacks are 0. */
static verdict find_model(smtlib *s, const formula_in_theory *p)
{
    map terms = {0};
    term_list variables = {0};
    formula_gather_all(&terms, p->formula);
    for (size_t i = 0; i < s->script.declarations.count; i++) {
        const smt_declaration *d = &s->script.declarations.items[i];
        if (smt_is_constant(d) && map_has(&terms, d->name))
            vector_push(&variables, d->name);
    }
    fraction *values = memory_new(variables.count + 1, sizeof *values);
    verdict found = service_satisfy(s->env, smtlib_theory(p), p->formula, &variables, values);
    for (size_t i = 0, next = 0; found == VERDICT_SAT && i < s->script.declarations.count; i++) {
        const smt_declaration *d = &s->script.declarations.items[i];
        bool occurs = smt_is_constant(d) && map_has(&terms, d->name);
        fraction number = occurs ? values[next++] : fraction_poly(s->env, poly_si(s->env, 0));
        if (p->with_floors && d->sort == SORT_INT)
            number = floor_of_value(s->env, number);
        vector_push(&s->model, number);
    }
    free(values);
    vector_clear(&variables);
    map_clear(&terms);
    return found;
}

static verdict satisfy(smtlib *s, translator *t, const formula *f, bool wants_model)
{
    formula_in_theory p;
    if (!smtlib_pose(s, t, formula_and(s->env, f, smtlib_are_optimal(s, t)), &p))
        return VERDICT_FAILED;
    return wants_model ? find_model(s, &p)
                       : service_satisfy(s->env, smtlib_theory(&p), p.formula, NULL, NULL);
}

verdict smtlib_solve(smtlib *s, bool wants_model)
{
    translator t;
    translator_init(&t, s->env, &s->script);
    t.workshop.names_floors = true;
    const formula *f = translate_assertions(&t);
    for (size_t i = 0; s->assumed && i < s->assumed->count; i++)
        f = formula_and(s->env, f, translate_formula(&t, s->assumed->items[i]));
    bool is_translated = !env_failed(s->env);
    verdict found = s->script.objectives.count > 0 && s->verdict == VERDICT_FAILED
                        ? smtlib_optimise(s, &t, f)
                        : satisfy(s, &t, f, wants_model);
    translator_clear(&t);
    if (is_translated &&
        s->env->failure == FAILURE_INPUT) /* good SMT-LIB, but beyond the context */
        s->env->failure = FAILURE_UNSUPPORTED;
    return found;
}

/* Whether the terms are a list of formulas. */
static bool check_assumptions(smtlib *s, const smt_expression *terms)
{
    if (terms->kind != SMT_LIST)
        return smt_fail(s->env, &s->script, terms, "a list of terms is due here");
    translator t;
    translator_init(&t, s->env, &s->script);
    t.workshop.only_checks = true;
    for (size_t i = 0; i < terms->count; i++)
        translate_formula(&t, terms->items[i]);
    translator_clear(&t);
    return s->env->failure != FAILURE_INPUT;
}

void smtlib_check(smtlib *s, const smt_expression *c)
{
    bool assumes = smt_is_word(c->items[0], "check-sat-assuming");
    if (assumes && !check_assumptions(s, c->items[1]))
        return;
    smtlib_forget_check(s);
    text_truncate(&s->reason_unknown, 0);
    if (assumes) {
        s->assumed = c->items[1];
        s->check_pool = s->reader.pool;
        s->reader.pool = (smt_pool){0};
    }
    verdict found = smtlib_solve(s, s->flags[SMT_PRODUCE_MODELS]);
    if (s->env->failure == FAILURE_INPUT)
        return;
    if (found == VERDICT_SAT && s->script.incomplete)
        env_unsupported(s->env, "an earlier command was refused, and the rest is satisfiable");
    s->gave_up = env_failed(s->env);
    if (s->gave_up) {
        text_add(&s->reason_unknown, text_string(&s->env->message));
        smtlib_forget_check(s);
    } else {
        s->verdict = found;
    }
    text_add(s->response, s->gave_up ? "unknown" : found == VERDICT_SAT ? "sat" : "unsat");
}
