/* SMT-LIB's unsatisfiable cores, and the interpolants of z3 and cvc5. */
#include "core/logic/reasons.h"

#include "core/session/smtlib/state.h"
#include "core/syntax/smtlib/operators.h"

/* The name of an assertion (! TERM ... :named NAME ...), or NULL. */
static const smt_expression *name_of(const smt_expression *e)
{
    for (size_t i = 2; i + 1 < e->count && smt_is_word(e->items[0], "!"); i++)
        if (smt_is_word(e->items[i], ":named"))
            return e->items[i + 1];
    return NULL;
}

/* The formulas from which a core is chosen, each with what stands for it in the response. */
typedef struct candidates {
    formula_list formulas, background;
    smt_expression_list shown;
} candidates;

static void add_term(translator *t, candidates *c, const smt_expression *e,
                     const smt_expression *shown)
{
    const formula *f = translate_formula(t, e);
    formula_list *list = shown ? &c->formulas : &c->background;
    vector_push(list, f);
    if (shown)
        vector_push(&c->shown, shown);
}

static void write_core(smtlib *s, const theory *t, const formula *background, const candidates *c)
{
    bool *is_needed = memory_new(c->formulas.count + 1, sizeof *is_needed);
    if (service_core(s->env, t, background, &c->formulas, CORE_SMALL, is_needed) != VERDICT_UNSAT)
        env_unsupported(s->env, "no core was found");
    const char *space = "";
    text_add_char(s->response, '(');
    for (size_t i = 0; i < c->shown.count; i++) {
        if (!is_needed[i])
            continue;
        text_add(s->response, space);
        smt_write_expression(s->env, s->response, c->shown.items[i]);
        space = " ";
    }
    text_add_char(s->response, ')');
    free(is_needed);
}

/* As in z3, a core of named assertions also has the assumptions that it needs. */
void smtlib_get_core(smtlib *s, const smt_expression *request)
{
    if (s->verdict != VERDICT_UNSAT) {
        env_fail(s->env, "there is a core only after a check that says unsat");
        return;
    }
    bool takes_names = smt_is_word(request->items[0], "get-unsat-core");
    candidates c = {0};
    translator t;
    translator_init(&t, s->env, &s->script);
    t.workshop.names_floors = true;
    for (size_t i = 0; i < s->script.assertions.count; i++) {
        const smt_expression *e = s->script.assertions.items[i];
        add_term(&t, &c, e, takes_names ? name_of(e) : NULL);
    }
    for (size_t i = 0; s->assumed && i < s->assumed->count; i++)
        add_term(&t, &c, s->assumed->items[i], s->assumed->items[i]);
    const formula *background = formula_list_finish(s->env, FORMULA_AND, &c.background);
    formula_in_theory posed;
    if (smtlib_pose(s, &t, formula_and(s->env, translate_definitions(&t), background), &posed)) {
        for (size_t i = 0; i < c.formulas.count; i++)
            c.formulas.items[i] = translate_finish(&t, c.formulas.items[i], &posed.sort);
        write_core(s, smtlib_theory(&posed), posed.formula, &c);
    }
    translator_clear(&t);
    vector_clear(&c.formulas);
    vector_clear(&c.shown);
}

/* Writes an interpolant of f and g, whose helpers are bound. */
static void write_interpolant(smtlib *s, translator *t, const formula *f, const formula *g,
                              const char *otherwise)
{
    formula_in_theory first, second;
    const formula *interpolant = NULL;
    if (!translate_is_determined(t) || !smtlib_pose(s, t, f, &first) ||
        !smtlib_pose(s, t, g, &second))
        return;
    verdict found = service_interpolate(s->env, smtlib_theory(&first), first.formula,
                                        second.formula, NULL, &interpolant);
    if (found == VERDICT_SAT)
        env_fail(s->env, "there is no interpolant: %s", otherwise);
    else if (found == VERDICT_UNSAT)
        smtlib_write_formula(s, interpolant, first.sort);
}

static bool is_new_name(smtlib *s, const smt_expression *e)
{
    return e->kind == SMT_SYMBOL && !smt_is_predefined(e->text) &&
           !smt_script_find(&s->script, term_name(s->env, e->text));
}

/* z3 has (get-interpolant A B), for A and B that contradict each other. cvc5 has (get-interpolant
 * NAME B), for a B that follows from the assertions, and defines the name in its response. */
void smtlib_get_interpolant(smtlib *s, const smt_expression *c)
{
    bool defines = is_new_name(s, c->items[1]);
    translator t;
    translator_init(&t, s->env, &s->script);
    const formula *f = defines ? translate_assertions(&t) : translate_formula(&t, c->items[1]);
    f = translate_close(&t, f);
    const formula *g = translate_formula(&t, c->items[2]);
    g = translate_close(&t, defines ? formula_not(s->env, g) : g);
    if (defines) {
        text_add(s->response, "(define-fun ");
        smt_write_expression(s->env, s->response, c->items[1]);
        text_add(s->response, " () Bool ");
    }
    write_interpolant(s, &t, f, g,
                      defines ? "the term does not follow from the assertions"
                              : "the terms have a common solution");
    text_add(s->response, defines ? ")" : "");
    translator_clear(&t);
}
