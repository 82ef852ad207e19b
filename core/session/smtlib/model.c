/* The model of an SMT-LIB check, and the values of terms in it. */
#include "core/logic/services.h"
#include "core/session/smtlib/state.h"
#include "core/syntax/smtlib/write.h"

static bool have_model(smtlib *s)
{
    if (s->verdict != VERDICT_SAT)
        return env_fail(s->env, "there is a model only after a check that says sat");
    if (s->model.count == 0 && smtlib_solve(s, true) != VERDICT_SAT)
        s->model.count = 0;
    for (size_t i = 0; i < s->model.count; i++)
        if (!s->model.items[i].numerator)
            return env_unsupported(s->env, "this problem was decided without finding a model");
    return !env_failed(s->env);
}

/* A translator that puts the model's values for the constants. */
static void enter_model(smtlib *s, translator *t)
{
    translator_init(t, s->env, &s->script);
    for (size_t i = 0; i < s->model.count; i++) {
        const smt_declaration *d = &s->script.declarations.items[i];
        fraction number = s->model.items[i];
        if (smt_is_constant(d))
            map_put(&t->values, d->name,
                    d->sort != SORT_BOOL
                        ? meaning_number(&t->workshop, d->sort, number, 0)
                        : meaning_formula(&t->workshop,
                                          formula_sign(s->env, RELATION_GT, number.numerator), 0));
    }
}

/* Whether f, a formula about algebraic numbers and the helpers that it defines, is true. If so, and
 * x is not NULL, `solution` gets x's value. */
static bool holds(smtlib *s, translator *t, const formula *f, const term *x, fraction *solution)
{
    if (!f || formula_is_truth(f))
        return f && f->kind == FORMULA_TRUE;
    formula_in_theory posed;
    t->workshop.has_reals |= f->occurs.application;
    return smtlib_pose(s, t, f, &posed) &&
           service_satisfy(s->env, smtlib_theory(&posed), posed.formula, x ? TERM_LIST_OF(x) : NULL,
                           solution) == VERDICT_SAT;
}

/* A polynomial in irrational values becomes one number: the solution of "x = it". */
static fraction evaluate(smtlib *s, translator *t, const formula *definitions, fraction number)
{
    elim_env *env = s->env;
    const term *whole = poly_is_si(number.denominator, 1) ? poly_as_term(number.numerator) : NULL;
    if (poly_is_constant(number.numerator) ||
        (whole && whole->function == FUNCTION_NONE && !whole->occurs.scratch))
        return number;
    const term *x = term_scratch(env);
    const poly *multiple = poly_multiply(env, poly_term(env, x), number.denominator);
    const formula *equation =
        formula_atom(env, RELATION_EQ, poly_subtract(env, multiple, number.numerator));
    fraction solution = {0};
    bool solved = holds(s, t, formula_and(env, definitions, equation), x, &solution);
    return solved && solution.numerator ? solution : number;
}

fraction smtlib_as_one_number(smtlib *s, fraction number)
{
    translator t;
    translator_init(&t, s->env, &s->script);
    number = evaluate(s, &t, formula_truth(s->env, true), number);
    translator_clear(&t);
    return number;
}

/* Numerals are read as integers everywhere, but in a logic of the reals they are reals. */
static smt_sort shown_sort(const smtlib *s, smt_sort sort)
{
    bool is_real = s->script.logic.lacks_integers && !s->script.logic.lacks_reals;
    for (size_t i = 0; sort == SORT_INT && is_real && i < s->script.declarations.count; i++)
        is_real = s->script.declarations.items[i].sort != SORT_INT;
    return sort == SORT_INT && is_real ? SORT_REAL : sort;
}

static void write_value(smtlib *s, translator *t, const meaning *m)
{
    elim_env *env = s->env;
    const formula *definitions = translate_definitions(t);
    if (!m)
        return;
    const formula *is_defined = formula_truth(env, true);
    while (t->workshop.open_values.count > 0)
        is_defined = formula_and(env, is_defined, vector_pop(&t->workshop.open_values).is_regular);
    if (is_defined && is_defined->kind != FORMULA_TRUE &&
        !holds(s, t, formula_and(env, definitions, is_defined), NULL, NULL)) {
        env_unsupported(env, "the model gives no value to this term");
    } else if (m->sort == SORT_BOOL) {
        bool is_true = holds(s, t, formula_and(env, definitions, m->formula), NULL, NULL);
        text_add(s->response, is_true ? "true" : "false");
    } else {
        size_t i = 0;
        while (i + 1 < m->count &&
               !holds(s, t, formula_and(env, definitions, m->cases[i].guard), NULL, NULL))
            i++;
        smt_write_number(env, s->response, evaluate(s, t, definitions, m->cases[i].value),
                         shown_sort(s, m->sort));
    }
}

static void write_value_of(smtlib *s, translator *t, const smt_expression *e)
{
    t->workshop.has_integers = t->workshop.has_reals = t->workshop.has_helpers = false;
    write_value(s, t, translate_term(t, e));
}

void smtlib_get_model(smtlib *s, const smt_expression *c)
{
    (void)c;
    if (!have_model(s))
        return;
    translator t;
    enter_model(s, &t);
    text_add(s->response, "(\n");
    for (size_t i = 0; i < s->script.declarations.count && !env_should_stop(s->env); i++) {
        const smt_declaration *d = &s->script.declarations.items[i];
        if (!smt_is_constant(d))
            continue;
        text_add(s->response, "  (define-fun ");
        smt_write_symbol(s->response, d->name->name);
        text_printf(s->response, " () %s ", smt_sort_name(d->sort));
        write_value(s, &t, map_get(&t.values, d->name));
        text_add(s->response, ")\n");
    }
    text_add_char(s->response, ')');
    translator_clear(&t);
}

void smtlib_get_value(smtlib *s, const smt_expression *c)
{
    const smt_expression *terms = c->items[1];
    if (terms->count == 0)
        smt_fail(s->env, &s->script, terms, "a list of terms is due here");
    if (terms->count == 0 || !have_model(s))
        return;
    translator t;
    enter_model(s, &t);
    for (size_t i = 0; i < terms->count && !env_failed(s->env); i++) {
        text_add(s->response, i == 0 ? "((" : "\n (");
        smt_write_expression(s->env, s->response, terms->items[i]);
        text_add_char(s->response, ' ');
        write_value_of(s, &t, terms->items[i]);
        text_add_char(s->response, ')');
    }
    text_add_char(s->response, ')');
    translator_clear(&t);
}

void smtlib_get_assignment(smtlib *s, const smt_expression *c)
{
    (void)c;
    if (!have_model(s))
        return;
    translator t;
    enter_model(s, &t);
    const char *opening = "(";
    text_add_char(s->response, '(');
    for (size_t i = 0; i < s->script.declarations.count && !env_should_stop(s->env); i++) {
        const smt_declaration *d = &s->script.declarations.items[i];
        if (!d->is_label || d->sort != SORT_BOOL)
            continue;
        text_add(s->response, opening);
        opening = "\n (";
        smt_write_symbol(s->response, d->name->name);
        text_add_char(s->response, ' ');
        write_value_of(s, &t, d->body);
        text_add_char(s->response, ')');
    }
    text_add_char(s->response, ')');
    translator_clear(&t);
}
