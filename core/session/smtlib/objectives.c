/* z3's minimize, maximize and get-objectives. A check optimises the objectives in their order. */
#include "core/logic/traverse.h"
#include "core/session/smtlib/state.h"
#include "core/syntax/smtlib/write.h"

static bool is_maximised(const smtlib *s, size_t objective)
{
    return smt_is_word(s->script.objectives.items[objective]->items[0], "maximize");
}

/* The number that is to be least. */
static fraction translate_cost(smtlib *s, translator *t, size_t objective)
{
    const meaning *m = translate_term(t, s->script.objectives.items[objective]->items[1]);
    m = meaning_in_one_case(&t->workshop, m);
    t->workshop.has_helpers = true; /* so the theory is one of numbers */
    fraction cost = m ? m->cases[0].value : fraction_poly(s->env, poly_si(s->env, 0));
    if (is_maximised(s, objective))
        cost.numerator = poly_negate(s->env, cost.numerator);
    return cost;
}

const formula *smtlib_are_optimal(smtlib *s, translator *t)
{
    elim_env *env = s->env;
    const formula *f = formula_truth(env, true);
    const optimum *o = s->optima.items;
    for (size_t i = 0; s->optima.count > 0 && i + (o->kind == OPTIMUM_APPROACHED) < o->settled;
         i++) {
        fraction cost = translate_cost(s, t, i), least = o->values.items[i];
        const poly *gap = poly_subtract(env, poly_multiply(env, cost.numerator, least.denominator),
                                        poly_multiply(env, least.numerator, cost.denominator));
        f = formula_and(env, f, formula_sign(env, RELATION_LE, gap));
    }
    return f;
}

verdict smtlib_optimise(smtlib *s, translator *t, const formula *f)
{
    elim_env *env = s->env;
    programme p = {0};
    const formula *whole = formula_truth(env, true);
    for (size_t i = 0; i < s->script.objectives.count; i++) {
        fraction cost = translate_cost(s, t, i);
        vector_push(&p.objectives, cost);
        whole = formula_and(env, whole, formula_atom(env, RELATION_EQ, cost.numerator));
    }
    formula_in_theory posed;
    if (smtlib_pose(s, t, formula_and(env, translate_definitions(t), f), &posed) &&
        (whole = formula_binary(env, FORMULA_AND, posed.formula, whole))) {
        p.theory = smtlib_theory(&posed);
        p.constraints = posed.formula;
        for (size_t i = 0; i < p.objectives.count; i++)
            p.objectives.items[i].numerator =
                translate_finish_number(t, p.objectives.items[i].numerator);
        p.is_integral = posed.sort == SORT_INT;
        formula_free_variables(whole, &p.variables);
        if (service_optimise(env, &p, &s->optima) &&
            (s->optima.count == 0 || s->optima.items[0].condition->kind != FORMULA_TRUE))
            env_unsupported(env, "the optimum was not found");
    }
    vector_clear(&p.objectives);
    vector_clear(&p.variables);
    if (env_failed(env))
        return VERDICT_FAILED;
    return s->optima.items[0].kind == OPTIMUM_INFEASIBLE ? VERDICT_UNSAT : VERDICT_SAT;
}

/* As z3 writes it: "oo" is infinity, and a bound that is not attained is missed by "epsilon". */
static void write_optimum(smtlib *s, size_t objective)
{
    const optimum *o = s->optima.items;
    bool turns = is_maximised(s, objective);
    if (objective >= o->settled) {
        bool is_unbounded = objective == o->settled && o->kind == OPTIMUM_UNBOUNDED;
        text_add(s->response, !is_unbounded ? "(interval (* (- 1) oo) oo)"
                              : turns       ? "oo"
                                            : "(* (- 1) oo)");
        return;
    }
    fraction number = o->values.items[objective];
    if (turns)
        number.numerator = poly_negate(s->env, number.numerator);
    number = smtlib_as_one_number(s, number);
    if (o->kind != OPTIMUM_APPROACHED || objective + 1 < o->settled) {
        smt_write_number(s->env, s->response, number,
                         poly_is_si(number.denominator, 1) ? SORT_INT : SORT_REAL);
        return;
    }
    bool is_sum = !poly_is_zero(number.numerator);
    if (is_sum) {
        text_add(s->response, "(+ ");
        smt_write_number(s->env, s->response, number, SORT_REAL);
        text_add_char(s->response, ' ');
    }
    text_printf(s->response, "%s%s", turns ? "(* (- 1.0) epsilon)" : "epsilon", is_sum ? ")" : "");
}

void smtlib_get_objectives(smtlib *s, const smt_expression *c)
{
    (void)c;
    if (s->verdict != VERDICT_SAT) {
        env_fail(s->env, "objectives have values only after a check that says sat");
        return;
    }
    text_add(s->response, "(objectives\n");
    for (size_t i = 0; i < s->script.objectives.count; i++) {
        text_add(s->response, " (");
        smt_write_expression(s->env, s->response, s->script.objectives.items[i]->items[1]);
        text_add_char(s->response, ' ');
        write_optimum(s, i);
        text_add(s->response, ")\n");
    }
    text_add_char(s->response, ')');
}
