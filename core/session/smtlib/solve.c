/* The SMT-LIB commands that compute: checks, models and elimination. */
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "core/session/smtlib/state.h"
#include "core/syntax/smtlib/translate.h"
#include "core/syntax/smtlib/write.h"

/* A translated formula and where it is at home. */
typedef struct problem {
    const formula *formula;
    smt_sort sort;
    theory theory;
} problem;

static bool pose(smtlib *s, translator *t, const formula *f, problem *p)
{
    p->formula = translate_finish(t, f, &p->sort);
    const context_declaration *context =
        p->formula ? smtlib_context(s->env, s->contexts, p->sort) : NULL;
    p->theory.ops = context ? context->ops : NULL;
    return context != NULL;
}

static bool is_constant(const smt_declaration *d)
{
    return !d->is_sort && !d->body;
}

/* Constants that the problem lacks are 0. */
static verdict find_model(smtlib *s, const problem *p)
{
    map terms = {0};
    term_list variables = {0};
    formula_gather_all(&terms, p->formula);
    for (size_t i = 0; i < s->script.declarations.count; i++) {
        const smt_declaration *d = &s->script.declarations.items[i];
        if (is_constant(d) && map_has(&terms, d->name))
            vector_push(&variables, d->name);
    }
    fraction *values = memory_new(variables.count + 1, sizeof *values);
    verdict found = service_satisfy(s->env, &p->theory, p->formula, &variables, values);
    for (size_t i = 0, next = 0; found == VERDICT_SAT && i < s->script.declarations.count; i++) {
        const smt_declaration *d = &s->script.declarations.items[i];
        bool occurs = is_constant(d) && map_has(&terms, d->name);
        fraction number = occurs ? values[next++] : fraction_poly(s->env, poly_si(s->env, 0));
        vector_push(&s->model, number);
    }
    free(values);
    vector_clear(&variables);
    map_clear(&terms);
    return found;
}

static verdict solve(smtlib *s, bool wants_model)
{
    translator t;
    translator_init(&t, s->env, &s->script);
    t.workshop.names_floors = true;
    const formula *f = translate_assertions(&t);
    for (size_t i = 0; s->assumed && i < s->assumed->count; i++)
        f = formula_and(s->env, f, translate_formula(&t, s->assumed->items[i]));
    problem p;
    bool posed = pose(s, &t, f, &p);
    translator_clear(&t);
    if (!posed)
        return VERDICT_FAILED;
    verdict found =
        wants_model ? find_model(s, &p) : service_satisfy(s->env, &p.theory, p.formula, NULL, NULL);
    if (s->env->failure == FAILURE_INPUT) /* good SMT-LIB, but beyond the context */
        s->env->failure = FAILURE_UNSUPPORTED;
    return found;
}

static void give_up(smtlib *s, const char *reason)
{
    text_add(&s->reason_unknown, reason);
    text_add(s->response, "unknown");
    failure kind = s->env->failure;
    env_recover(s->env, kind);
    env_notice(s->env, "%s", text_string(&s->reason_unknown));
    if (kind > FAILURE_UNSUPPORTED) /* a limit or Ctrl-C, which the host must learn of */
        env_fail_as(s->env, kind, "%s", text_string(&s->reason_unknown));
    s->gave_up = true;
}

void smtlib_check(smtlib *s, const smt_expression *c)
{
    smtlib_forget_check(s);
    text_truncate(&s->reason_unknown, 0);
    if (smt_is_word(c->items[0], "check-sat-assuming")) {
        if (c->items[1]->kind != SMT_LIST) {
            smt_fail(s->env, &s->script, c->items[1], "a list of terms is due here");
            return;
        }
        s->assumed = c->items[1];
        s->check_pool = s->reader.pool;
        s->reader.pool = (smt_pool){0};
    }
    verdict found = solve(s, s->produces_models);
    if (s->env->failure == FAILURE_INPUT)
        return;
    if (env_failed(s->env)) {
        give_up(s, text_string(&s->env->message));
    } else if (found == VERDICT_SAT && s->script.incomplete) {
        give_up(s, "an earlier command was refused, and the rest is satisfiable");
    } else {
        s->is_satisfied = found == VERDICT_SAT;
        text_add(s->response, s->is_satisfied ? "sat" : "unsat");
    }
}

static bool have_model(smtlib *s)
{
    if (!s->is_satisfied)
        return env_fail(s->env, "there is a model only after a check that says sat");
    if (s->model.count == 0 && solve(s, true) != VERDICT_SAT)
        s->model.count = 0;
    for (size_t i = 0; i < s->model.count; i++)
        if (!s->model.items[i].numerator)
            return env_unsupported(s->env, "this problem was decided without finding a model");
    return !env_failed(s->env);
}

/* The value of a constant in the model. */
static const meaning *read_model(smtlib *s, workshop *w, size_t i)
{
    smt_sort sort = s->script.declarations.items[i].sort;
    fraction number = s->model.items[i];
    if (sort != SORT_BOOL)
        return meaning_number(w, sort, number, 0);
    return meaning_formula(w, formula_sign(s->env, RELATION_GT, number.numerator), 0);
}

static bool decide(smtlib *s, translator *t, const formula *sentence)
{
    if (formula_is_truth(sentence))
        return sentence->kind == FORMULA_TRUE;
    problem p;
    return pose(s, t, sentence, &p) &&
           service_satisfy(s->env, &p.theory, p.formula, NULL, NULL) == VERDICT_SAT;
}

/* A polynomial in irrational values becomes one number: the solution of "x = it". */
static fraction evaluate(smtlib *s, translator *t, fraction number)
{
    elim_env *env = s->env;
    if (!number.numerator || poly_is_constant(number.numerator) ||
        (poly_as_term(number.numerator) && poly_is_si(number.denominator, 1)))
        return number;
    const term *x = term_scratch(env);
    const poly *multiple = poly_multiply(env, poly_term(env, x), number.denominator);
    const poly *difference = poly_subtract(env, multiple, number.numerator);
    fraction solution = {0};
    problem p;
    bool solved = pose(s, t, formula_atom(env, RELATION_EQ, difference), &p) &&
                  service_satisfy(env, &p.theory, p.formula, &(term_list){.items = &x, .count = 1},
                                  &solution) == VERDICT_SAT;
    return solved && solution.numerator ? solution : number;
}

static void write_value(smtlib *s, translator *t, const meaning *m)
{
    if (!m)
        return;
    if (t->workshop.quotients.count > 0 || (m->sort != SORT_BOOL && t->workshop.has_helpers)) {
        env_unsupported(s->env, "the model gives no value to this term");
    } else if (m->sort == SORT_BOOL) {
        text_add(s->response, decide(s, t, m->formula) ? "true" : "false");
    } else {
        size_t i = 0;
        while (i + 1 < m->count && !decide(s, t, m->cases[i].guard))
            i++;
        smt_write_number(s->env, s->response, evaluate(s, t, m->cases[i].value), m->sort);
    }
}

void smtlib_get_model(smtlib *s, const smt_expression *c)
{
    (void)c;
    if (!have_model(s))
        return;
    translator t;
    translator_init(&t, s->env, &s->script);
    text_add(s->response, "(\n");
    for (size_t i = 0; i < s->script.declarations.count && !env_should_stop(s->env); i++) {
        const smt_declaration *d = &s->script.declarations.items[i];
        if (!is_constant(d))
            continue;
        text_add(s->response, "  (define-fun ");
        smt_write_symbol(s->response, d->name->name);
        text_printf(s->response, " () %s ", smt_sort_name(d->sort));
        t.workshop.has_reals = true;
        write_value(s, &t, read_model(s, &t.workshop, i));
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
    translator_init(&t, s->env, &s->script);
    bool is_algebraic = false;
    for (size_t i = 0; i < s->model.count; i++) {
        if (is_constant(&s->script.declarations.items[i]))
            map_put(&t.values, s->script.declarations.items[i].name, read_model(s, &t.workshop, i));
        is_algebraic |= !poly_is_constant(s->model.items[i].numerator);
    }
    for (size_t i = 0; i < terms->count && !env_failed(s->env); i++) {
        text_add(s->response, i == 0 ? "((" : "\n (");
        smt_write_expression(s->env, s->response, terms->items[i]);
        text_add_char(s->response, ' ');
        t.workshop.has_integers = t.workshop.has_helpers = false;
        t.workshop.has_reals = is_algebraic;
        write_value(s, &t, translate_term(&t, terms->items[i]));
        text_add_char(s->response, ')');
    }
    text_add_char(s->response, ')');
    translator_clear(&t);
}

/* Writes the conjuncts of a quantifier-free equivalent of f, or with no `indent`, all of it. */
static void write_eliminated(smtlib *s, translator *t, const formula *f, const char *indent)
{
    elim_env *env = s->env;
    problem p;
    if (f && t->workshop.quotients.count > 0)
        env_unsupported(env, "a divisor may be 0, where SMT-LIB leaves the quotient open");
    if (!pose(s, t, f, &p) || !(f = service_eliminate(env, &p.theory, p.formula, NULL, NULL)))
        return;
    map propositions = {0};
    for (size_t i = 0; i < s->script.declarations.count; i++) {
        const smt_declaration *d = &s->script.declarations.items[i];
        if (is_constant(d) && d->sort == SORT_BOOL)
            map_add(&propositions, d->name);
    }
    formula_list parts = {0};
    if (f->occurs.partial || f->has_quantifier || f->has_bounded)
        env_unsupported(env, "the result would not be free of quantifiers");
    else if (indent)
        formula_list_add_parts(&parts, FORMULA_AND, f);
    else
        vector_push(&parts, f);
    for (size_t i = 0; i < parts.count; i++) {
        text_add(s->response, indent ? indent : "");
        smt_write_formula(env, s->response, parts.items[i], p.sort, &propositions);
    }
    vector_clear(&parts);
    map_clear(&propositions);
}

void smtlib_get_qe(smtlib *s, const smt_expression *c)
{
    translator t;
    translator_init(&t, s->env, &s->script);
    write_eliminated(s, &t, translate_formula(&t, c->items[1]), NULL);
    translator_clear(&t);
}

/* Whether the tactic only eliminates quantifiers and simplifies. */
static bool is_elimination(elim_env *env, const smt_expression *tactic)
{
    static const char *const names[] = {"qe",
                                        "qe2",
                                        "qe_rec",
                                        "qe-light",
                                        "simplify",
                                        "ctx-simplify",
                                        "ctx-solver-simplify",
                                        "propagate-ineqs",
                                        "propagate-values"};
    for (size_t i = 0; i < ARRAY_LENGTH(names); i++)
        if (smt_is_word(tactic, names[i]))
            return true;
    if (tactic->count < 2 || env_should_stop(env))
        return false;
    const smt_expression *head = tactic->items[0];
    if (smt_is_word(head, "using-params") || smt_is_word(head, "!") || smt_is_word(head, "repeat"))
        return is_elimination(env, tactic->items[1]);
    bool fits = smt_is_word(head, "then") || smt_is_word(head, "and-then");
    for (size_t i = 1; fits && i < tactic->count; i++)
        fits = is_elimination(env, tactic->items[i]);
    return fits;
}

void smtlib_apply(smtlib *s, const smt_expression *c)
{
    if (!is_elimination(s->env, c->items[1]))
        smt_fail(s->env, &s->script, c->items[1],
                 "of the tactics only qe and the simplifying ones are supported");
    else if (s->script.incomplete)
        env_fail(s->env, "an earlier command was refused, so the goal is not known");
    translator t;
    translator_init(&t, s->env, &s->script);
    text_add(s->response, "(goals\n(goal");
    write_eliminated(s, &t, translate_assertions(&t), "\n  ");
    text_add(s->response, "\n  :precision precise :depth 1)\n)");
    translator_clear(&t);
}
