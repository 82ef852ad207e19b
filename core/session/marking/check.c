/* rlcheck and rlchecksteps. */
#include "core/session/marking/check.h"

#include "core/session/commands/commands.h"
#include "core/session/evaluator/evaluate.h"
#include "core/session/marking/commands.h"
#include "core/session/vocabulary/lookup.h"

#include <flint/fmpz.h>
#include <string.h>

static const struct {
    const char *name, *complaint;
} forms[] = {
    [FORM_QF] = {"qf", "the answer is not quantifier-free, because of"},
    [FORM_NNF] = {"nnf", "the answer is not in negation normal form, because of"},
    [FORM_PNF] = {"pnf", "the answer is not in prenex normal form, because of"},
    [FORM_DNF] = {"dnf", "the answer is not in disjunctive normal form, because of"},
    [FORM_CNF] = {"cnf", "the answer is not in conjunctive normal form, because of"},
};

bool requirements_read(elim_env *env, requirements *wanted, const value *reference,
                       const value *form, const value *atoms, const value *assume)
{
    *wanted = (requirements){reference->formula, assume->formula, FORM_ANY, SIZE_MAX};
    if (atoms)
        wanted->most_atoms = fmpz_get_ui(value_as_integer(atoms));
    for (answer_form f = FORM_QF; form && f <= FORM_CNF; f++)
        if (strcmp(form->string, forms[f].name) == 0)
            wanted->form = f;
    return !form || wanted->form != FORM_ANY ||
           env_fail(env, "the form is one of qf, nnf, pnf, dnf and cnf, not %s", form->string);
}

static bool is_literal(const formula *f)
{
    return (f->kind == FORMULA_NOT ? f->parts[0] : f)->kind <= FORMULA_ATOM;
}

/* The form that the parts of f must have if f is to have this one; FORM_ANY if f cannot have it.
 * Below the other junction, a normal form allows only more of that junction, and literals. */
static answer_form form_of_parts(const formula *f, const formula *parent, answer_form form)
{
    if (form == FORM_PNF && formula_is_binder(f))
        return FORM_PNF;
    if (form == FORM_QF || form == FORM_PNF)
        return formula_is_binder(f) ? FORM_ANY : FORM_QF;
    if (form == FORM_NNF)
        return formula_is_junction(f) || formula_is_binder(f) ? FORM_NNF : FORM_ANY;
    formula_kind inner = form == FORM_DNF ? FORMULA_AND : FORMULA_OR;
    bool is_below_inner = parent && parent->kind == inner;
    return f->kind == inner || (formula_is_junction(f) && !is_below_inner) ? form : FORM_ANY;
}

/* The first part that breaks the form, or NULL. */
static const formula *find_breach(elim_env *env, const formula *f, const formula *parent,
                                  answer_form form)
{
    bool is_plain = !f->has_quantifier && !f->has_bounded;
    if (form == FORM_ANY || is_literal(f) || (form == FORM_QF && is_plain) ||
        (form == FORM_NNF && f->is_positive) || env_should_stop(env))
        return NULL;
    answer_form below = form_of_parts(f, parent, form);
    const formula *breach = below == FORM_ANY ? f : NULL;
    for (size_t i = 0; !breach && i < f->count; i++)
        breach = find_breach(env, f->parts[i], f, below);
    return breach;
}

static fault check_form(elim_env *env, const formula *given, const requirements *wanted)
{
    const formula *breach = find_breach(env, given, NULL, wanted->form);
    if (breach)
        return (fault){forms[wanted->form].complaint, value_formula(env, breach), true};
    if (given->atom_count <= wanted->most_atoms)
        return (fault){0};
    text words = {0};
    text_printf(&words, "the answer has %zu atom%s, but may have only %zu", given->atom_count,
                given->atom_count == 1 ? "" : "s", wanted->most_atoms);
    return (fault){heap_string(env, &words), NULL, true};
}

/* Whether f can hold where g does not. The context's rlequiv decides that and names the point,
 * which is NULL where it has no name. */
static bool exceeds(session *s, const formula *f, const formula *g, const formula *assumption,
                    const value **point)
{
    elim_env *env = s->env;
    if (f == g || env_failed(env))
        return false;
    value_list arguments = {0};
    vector_push(&arguments, value_formula(env, formula_binary(env, FORMULA_IMPL, f, g)));
    vector_push(&arguments, value_truth(env, true));
    vector_push(&arguments, value_formula(env, assumption));
    const command *rlequiv = lookup_command(s, term_name(env, "rlequiv"));
    bool paused = explain_pause(env);
    const value *v = env_failed(env) ? NULL : command_run_on(s, rlequiv, NULL, &arguments);
    explain_resume(env, paused);
    vector_clear(&arguments);
    if (!v || env_failed(env))
        return false;
    *point = v->is_counterexample ? value_items(env, v->items, v->count) : NULL;
    return !v->formula || v->formula->kind != FORMULA_TRUE;
}

fault check_answer(session *s, const formula *given, const requirements *wanted)
{
    const value *point = NULL;
    fault found;
    if (exceeds(s, given, wanted->reference, wanted->assumption, &point))
        found = (fault){.words = point ? "the answer holds but should not at"
                                       : "the answer can hold where it should not",
                        .evidence = point};
    else if (exceeds(s, wanted->reference, given, wanted->assumption, &point))
        found = (fault){.words = point ? "the answer fails but should hold at"
                                       : "the answer can fail where it should hold",
                        .evidence = point};
    else
        found = check_form(s->env, given, wanted);
    return env_failed(s->env) ? (fault){0} : found;
}

static const value *value_of_fault(elim_env *env, fault found)
{
    if (env_failed(env) || !found.words)
        return env_failed(env) ? NULL : value_truth(env, true);
    const value *items[] = {value_string(env, found.words), found.evidence};
    return value_counterexample(env, value_items(env, items, found.evidence ? 2 : 1));
}

static const value *run_rlcheck(const invocation *call)
{
    const value *const *given = call->arguments;
    requirements wanted;
    if (!requirements_read(call->env, &wanted, given[1], given[2], given[3], given[4]))
        return NULL;
    return value_of_fault(call->env, check_answer(call->session, given[0]->formula, &wanted));
}

/* Compares the line of that number, from 1, with the one before. */
static fault check_step(session *s, const formula *before, const formula *line, size_t number,
                        const formula *assumption)
{
    const value *point = NULL;
    bool gains = exceeds(s, line, before, assumption, &point);
    if (!gains && !exceeds(s, before, line, assumption, &point))
        return (fault){0};
    text words = {0};
    if (point)
        text_printf(&words, "line %zu %s but line %zu %s at", number, gains ? "holds" : "fails",
                    number - 1, gains ? "fails" : "holds");
    else
        text_printf(&words, "line %zu can %s where line %zu %s", number, gains ? "hold" : "fail",
                    number - 1, gains ? "fails" : "holds");
    return (fault){heap_string(s->env, &words), point, false};
}

static const value *run_rlchecksteps(const invocation *call)
{
    const value *lines = call->arguments[0];
    const formula *before = NULL;
    fault found = {0};
    for (size_t i = 0; i < lines->count && !found.words && !env_should_stop(call->env); i++) {
        const formula *line = session_formula(call->session, lines->items[i]);
        if (!line && call->env->failure == FAILURE_INPUT)
            text_printf(&call->env->message, " (in line %zu)", i + 1);
        if (line && before)
            found = check_step(call->session, before, line, i + 1, call->arguments[1]->formula);
        before = line;
    }
    return value_of_fault(call->env, found);
}

const command check_commands[] = {
    {.name = "rlcheck",
     .parameters = {REQUIRED("answer", FORMULA), REQUIRED("reference", FORMULA),
                    OPTIONAL("form", WORD), OPTIONAL("atoms", COUNT),
                    OPTIONAL("assume", CONJUNCTION)},
     .needs_context = true,
     .summary = "true if the answer is equivalent to the reference, and otherwise what is wrong.",
     .details = "The form is qf, nnf, pnf, dnf or cnf, and atoms is the most that the answer may "
                "have. A fault is a list of a sentence and the point or part that shows it. In a "
                "condition it counts as false.",
     .example = "rlset reals$ rlcheck(p^2 > 4q, ex(x, x^2 + p*x + q = 0), form = qf);",
     .run = run_rlcheck},
    {.name = "rlchecksteps",
     .parameters = {REQUIRED("lines", LIST), OPTIONAL("assume", CONJUNCTION)},
     .needs_context = true,
     .summary = "true if each line is equivalent to the one before, and otherwise the first that "
                "is not.",
     .details = "A fault is given as by rlcheck.",
     .example = "rlset reals$ rlchecksteps {3 - 2x < 7, -2x < 4, x < -2};",
     .run = run_rlchecksteps},
    {0},
};
