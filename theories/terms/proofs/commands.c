#include "theories/terms/proofs/commands.h"

#include "core/algebra/poly_text.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "core/session/commands/commands.h"
#include "core/session/display.h"
#include "core/session/state.h"
#include "core/session/storage/storage.h"
#include "theories/terms/fol/skolem.h"
#include "theories/terms/proofs/finite_model.h"
#include "theories/terms/proofs/hilbert.h"
#include "theories/terms/proofs/refutation.h"

#include <string.h>

static const term_theory *language_of(const invocation *call)
{
    return (const term_theory *)call->theory;
}

/* The value of a command is its verdict, so the proof is written before it. */
static void show_table(const invocation *call, const value *table)
{
    text lines = {0};
    if (table && !call->session->now.silent) {
        display_result(call->session, &lines, table);
        if (!env_failed(call->env))
            files_write_line(call->session, text_string(&lines));
    }
    text_clear(&lines);
}

/* Whether f is a formula of first-order logic, with one arity for each symbol. */
static bool admit(const invocation *call, const formula *f)
{
    elim_env *env = call->env;
    term_list bound = {0};
    map terms = {0};
    if (!service_resolve(env, call->theory, f))
        return false;
    formula_bound_variables(f, &bound);
    formula_gather_all(&terms, f);
    for (size_t i = 0; i < bound.count; i++)
        if (bound.items[i]->arity > 0)
            env_fail(env, "%s is an application here; only a name can be quantified",
                     term_text(env, bound.items[i]));
    for (size_t i = 0; i < terms.count; i++)
        if (((const term *)terms.entries[i].key)->bound)
            env_fail(env, "%s binds a variable, so it is no first-order term",
                     term_text(env, terms.entries[i].key));
    vector_clear(&bound);
    map_clear(&terms);
    return !env_failed(env);
}

static const formula *closure(const invocation *call, formula_kind kind, const formula *f)
{
    term_list variables = {0};
    if (f)
        fol_free_variables(language_of(call), f, &variables);
    f = formula_quantify(call->env, kind, &variables, f);
    vector_clear(&variables);
    return f;
}

static const value *verdict_of(const invocation *call, refutation found, const char *otherwise)
{
    elim_env *env = call->env;
    if (found.outcome == REFUTATION_OPEN)
        return env_unsupported(env, "resolution gives up after %zu clauses: %s", found.clauses,
                               otherwise);
    if (found.outcome == REFUTATION_SATURATED)
        env_notice(
            env,
            "the clauses saturate: no inference gives anything new, so there is no refutation");
    return value_truth(env, found.outcome == REFUTATION_FOUND);
}

static const char *const no_verdict =
    "it has found no refutation, and there is no small countermodel in sight";

static bool has_no_variables(const term_theory *self, const term *name)
{
    (void)self, (void)name;
    return false;
}

const value *prove_propositionally(const invocation *call, const formula *negation)
{
    static const term_theory propositions = {.is_variable = has_no_variables};
    bool paused = explain_pause(call->env);
    refutation found = refute(call->env, &propositions, negation, true);
    explain_resume(call->env, paused);
    show_table(call, found.table);
    return verdict_of(call, found, "rlequiv(f, true) decides the formula without a proof to show");
}

static const value *run_rlprove(const invocation *call)
{
    elim_env *env = call->env;
    const formula *claim = call->arguments[0]->formula, *axioms = call->arguments[1]->formula;
    if (!admit(call, formula_binary(env, FORMULA_IMPL, axioms, claim)))
        return NULL;
    axioms = closure(call, FORMULA_ALL, axioms);
    const formula *negation =
        formula_and(env, axioms, formula_not(env, closure(call, FORMULA_ALL, claim)));
    refutation found = negation ? refute(env, language_of(call), negation, false) : (refutation){0};
    show_table(call, found.table);
    if (found.outcome == REFUTATION_FOUND || env_failed(env))
        return verdict_of(call, found, no_verdict);
    const value *countermodel =
        finite_model(env, formula_and(env, axioms, formula_not(env, claim)));
    if (countermodel && found.outcome == REFUTATION_OPEN)
        env_notice(env, "resolution gives up after %zu clauses, but there is a countermodel",
                   found.clauses);
    else if (!verdict_of(call, found, no_verdict))
        return NULL;
    return countermodel ? value_counterexample(env, countermodel) : value_truth(env, false);
}

const command fol_prove_command = {
    .name = "rlprove",
    .parameters = {REQUIRED("formula", FORMULA), OPTIONAL("axioms", CONJUNCTION)},
    .needs_context = true,
    .summary = "true if the formula is valid, after a resolution refutation of its negation.",
    .details = "The table has the clauses that the refutation uses, with each unifier. Free "
               "variables count as universal. If the formula is not valid, the result is a small "
               "countermodel, which counts as false, or just false where the clauses saturate. "
               "Validity is undecidable, so the search may give up, with an error.",
    .example = "rlset fol$ rlprove ex(x, drinks(x) impl all(y, drinks(y)));",
    .run = run_rlprove,
};

static const value *run_shared_rlequiv(const invocation *call)
{
    const command *shared = solving_commands;
    while (strcmp(shared->name, fol_equivalence_command.name) != 0)
        shared++;
    return shared->run(call);
}

/* Each direction is refuted by itself, which keeps the clauses few. */
static const value *run_rlequiv(const invocation *call)
{
    elim_env *env = call->env;
    const formula *f[] = {call->arguments[0]->formula, call->arguments[1]->formula};
    const formula *assumption = call->arguments[2]->formula;
    const formula *differ = formula_and(
        env, assumption, formula_not(env, formula_binary(env, FORMULA_EQUIV, f[0], f[1])));
    if (differ && !differ->has_quantifier)
        return run_shared_rlequiv(call);
    if (!admit(call, differ))
        return NULL;
    const value *countermodel = finite_model(env, differ);
    if (countermodel)
        return value_counterexample(env, countermodel);
    refutation worst = {.outcome = REFUTATION_FOUND};
    for (size_t k = 0; k < 2 && f[0] != f[1] && worst.outcome != REFUTATION_SATURATED; k++) {
        const formula *only = formula_and(env, f[k], formula_not(env, f[1 - k]));
        only = closure(call, FORMULA_EX, formula_and(env, assumption, only));
        if (!only || env_failed(env))
            return NULL;
        explain(env, "refute", only, "the %s formula holds, and the other does not",
                k == 0 ? "first" : "second");
        refutation found = refute(env, language_of(call), only, false);
        if (trace_begin(env)) {
            show_table(call, found.table);
            trace_end(env);
        }
        worst = found.outcome == REFUTATION_FOUND ? worst : found;
    }
    return verdict_of(call, worst, no_verdict);
}

const command fol_equivalence_command = {
    .name = "rlequiv",
    .parameters = {REQUIRED("f", FORMULA), REQUIRED("g", FORMULA), OPTIONAL("assume", CONJUNCTION)},
    .needs_context = true,
    .summary =
        "true if the formulas are equivalent, and otherwise false or a model in which they differ.",
    .details = "Formulas without quantifiers are decided. For others it looks for a small finite "
               "countermodel, which counts as false, and then for a proof as rlprove does; it may "
               "give up, with an error.",
    .example = "rlset fol$ rlequiv(all(x, ex(y, r(x, y))), ex(y, all(x, r(x, y))));",
    .run = run_rlequiv,
};

/* Appends the formulas of a list, or the one that is given alone, to both lists. */
static void read_formulas(const invocation *call, const value *given, formula_list *own,
                          formula_list *all)
{
    for (size_t i = 0; given && i < (value_is_list(given) ? given->count : 1); i++) {
        vector_push(own,
                    session_formula(call->session, value_is_list(given) ? given->items[i] : given));
        vector_push(all, vector_last(own));
    }
}

static const value *derivation_table(elim_env *env, const formula_list *lines,
                                     const reason_list *reasons)
{
    value_list rows = {0};
    const value *heading[] = {value_string(env, "line"), value_string(env, "formula"),
                              value_string(env, "by")};
    vector_push(&rows, value_items(env, heading, ARRAY_LENGTH(heading)));
    for (size_t i = 0; i < MIN(lines->count, reasons->count + 1); i++) {
        const value *cells[] = {
            value_si(env, (slong)i + 1), value_formula(env, lines->items[i]),
            value_string(env, i < reasons->count ? reasons->items[i] : "does not follow")};
        vector_push(&rows, value_items(env, cells, ARRAY_LENGTH(cells)));
    }
    return value_table_finish(env, &rows);
}

static const value *run_rlproof(const invocation *call)
{
    elim_env *env = call->env;
    formula_list lines = {0}, axioms = {0}, all = {0};
    reason_list reasons = {0};
    const char *fault = NULL;
    read_formulas(call, call->arguments[0], &lines, &all);
    read_formulas(call, call->arguments[1], &axioms, &all);
    if (lines.count == 0)
        env_fail(env, "a derivation needs at least one line");
    if (!env_failed(env) && admit(call, formula_connect(env, FORMULA_AND, all.items, all.count)))
        fault = hilbert_check(env, language_of(call), &lines, &axioms, &reasons);
    if (!env_failed(env))
        show_table(call, derivation_table(env, &lines, &reasons));
    if (fault && !env_failed(env))
        env_notice(env, "line %zu does not follow: %s", reasons.count + 1, fault);
    vector_clear(&lines);
    vector_clear(&axioms);
    vector_clear(&all);
    vector_clear(&reasons);
    return env_failed(env) ? NULL : value_truth(env, !fault);
}

const command fol_proof_command = {
    .name = "rlproof",
    .parameters = {REQUIRED("lines", LIST), OPTIONAL("axioms", ANY)},
    .needs_context = true,
    .summary =
        "Whether the lines are a derivation in a Hilbert calculus, with the reason for each.",
    .details =
        "A line is one of the given axioms, an instance of a tautology, an axiom of identity, "
        "all(x, F(x)) impl F(t) or F(t) impl ex(x, F(x)); or it follows from earlier lines by "
        "modus ponens or generalisation. A notice names the first line that does not follow.",
    .example = "rlset fol$ rlproof({all(x, p(x)), all(x, p(x)) impl p(a), p(a)}, {all(x, p(x))});",
    .run = run_rlproof,
};
