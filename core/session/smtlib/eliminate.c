/* The SMT-LIB commands that eliminate: cvc5's get-qe, and z3's apply with its tactics. */
#include "core/logic/services.h"
#include "core/session/smtlib/state.h"
#include "core/syntax/smtlib/write.h"

static bool eliminate(smtlib *s, translator *t, const formula *f, formula_in_theory *result)
{
    if (translate_is_determined(t) && smtlib_pose(s, t, f, result))
        result->formula =
            service_eliminate(s->env, smtlib_theory(result), result->formula, NULL, NULL);
    return !env_failed(s->env);
}

void smtlib_write_formula(smtlib *s, const formula *f, smt_sort sort)
{
    if (f->has_quantifier || f->has_bounded) {
        env_unsupported(s->env, "the result would not be free of quantifiers");
        return;
    }
    map sorts = {0};
    for (size_t i = 0; i < s->script.declarations.count; i++) {
        const smt_declaration *d = &s->script.declarations.items[i];
        if (smt_is_constant(d) &&
            (d->sort == SORT_BOOL || (d->sort == SORT_INT && sort == SORT_REAL)))
            map_enter(&sorts, d->name)->number = d->sort;
    }
    smt_write_formula(s->env, s->response, f, sort, &sorts);
    map_clear(&sorts);
}

void smtlib_get_qe(smtlib *s, const smt_expression *c)
{
    translator t;
    formula_in_theory result = {0};
    translator_init(&t, s->env, &s->script);
    if (eliminate(s, &t, translate_formula(&t, c->items[1]), &result))
        smtlib_write_formula(s, result.formula, result.sort);
    translator_clear(&t);
}

/* Each tactic that we know has one of two outcomes: the goal stays as the assertions are, and its
 * formula is NULL; or it becomes their quantifier-free equivalent. */
static void run_tactic(smtlib *s, const smt_expression *tactic, formula_in_theory *goal);

/* (try-for TACTIC MILLISECONDS) fails softly when its own time is up, so that or-else can go on. */
static void try_for(smtlib *s, const smt_expression *tactic, formula_in_theory *goal)
{
    elim_env *env = s->env;
    if (tactic->count != 3 || tactic->items[2]->kind != SMT_NUMERAL) {
        smt_fail(env, &s->script, tactic, "the form is (try-for TACTIC MILLISECONDS)");
        return;
    }
    double outer = env->time_limit;
    double own = env_elapsed(env) + strtod(tactic->items[2]->text, NULL) / 1000;
    bool is_tighter = outer == 0 || own < outer;
    env->time_limit = is_tighter ? own : outer;
    run_tactic(s, tactic->items[1], goal);
    env->time_limit = outer;
    if (is_tighter && env_recover(env, FAILURE_TIME))
        env_unsupported(env, "the %s ms of try-for are used up", tactic->items[2]->text);
}

static void or_else(smtlib *s, const smt_expression *tactic, formula_in_theory *goal)
{
    formula_in_theory before = *goal;
    run_tactic(s, tactic->items[1], goal);
    for (size_t i = 2; i < tactic->count && env_recover(s->env, FAILURE_UNSUPPORTED); i++) {
        *goal = before;
        run_tactic(s, tactic->items[i], goal);
    }
}

static void eliminate_assertions(smtlib *s, formula_in_theory *goal)
{
    translator t;
    translator_init(&t, s->env, &s->script);
    if (!goal->formula)
        eliminate(s, &t, translate_assertions(&t), goal);
    translator_clear(&t);
}

static void run_tactic(smtlib *s, const smt_expression *tactic, formula_in_theory *goal)
{
    static const char eliminating[] = "qe qe2 qe_rec qe-light simplify ctx-simplify "
                                      "ctx-solver-simplify propagate-ineqs propagate-values";
    const char *head = tactic->count >= 2 ? tactic->items[0]->text : "";
    if (env_should_stop(s->env) || smt_is_word(tactic, "skip"))
        return;
    if (words_contain(eliminating, tactic->text)) {
        eliminate_assertions(s, goal);
    } else if (words_contain("using-params ! with repeat", head)) {
        run_tactic(s, tactic->items[1], goal);
    } else if (words_contain("then and-then par-then", head)) {
        for (size_t i = 1; i < tactic->count; i++)
            run_tactic(s, tactic->items[i], goal);
    } else if (words_contain("or-else par-or", head)) {
        or_else(s, tactic, goal);
    } else if (words_contain("try-for", head)) {
        try_for(s, tactic, goal);
    } else {
        smt_fail(s->env, &s->script, tactic,
                 "of the tactics only qe and the simplifying ones are supported");
    }
}

void smtlib_apply(smtlib *s, const smt_expression *c)
{
    formula_in_theory goal = {0};
    if (s->script.incomplete)
        env_fail(s->env, "an earlier command was refused, so the goal is not known");
    run_tactic(s, c->items[1], &goal);
    if (env_failed(s->env))
        return;
    formula_list parts = {0};
    if (goal.formula)
        formula_list_add_parts(&parts, FORMULA_AND, goal.formula);
    text_add(s->response, "(goals\n(goal");
    for (size_t i = 0; i < (goal.formula ? parts.count : s->script.assertions.count); i++) {
        text_add(s->response, "\n  ");
        if (goal.formula)
            smtlib_write_formula(s, parts.items[i], goal.sort);
        else
            smt_write_expression(s->env, s->response, s->script.assertions.items[i]);
    }
    text_printf(s->response, "\n  :precision precise :depth %d)\n)", goal.formula != NULL);
    vector_clear(&parts);
}
