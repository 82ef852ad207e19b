/* Truth tables, normal forms and satisfiability. */
#include "theories/ibalp/commands.h"

#include "core/algebra/poly_text.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "core/session/commands/minimal_form.h"
#include "core/session/session.h"
#include "theories/ibalp/dimacs.h"
#include "theories/ibalp/prove.h"
#include "theories/ibalp/quine.h"
#include "theories/ibalp/splitting.h"
#include "theories/ibalp/table.h"

#define MOST_PART_COLUMNS 40

/* The variables as listed, or f's free ones by name. */
static bool table_variables(const invocation *call, const value *listed, term_list *variables)
{
    term_list needed = {0};
    map seen = {0};
    formula_free_variables(call->arguments[0]->formula, listed ? &needed : variables);
    command_variables(listed, variables);
    for (size_t i = 0; i < variables->count; i++)
        if (!map_add(&seen, variables->items[i]))
            env_fail(call->env, "the variable %s is listed twice",
                     term_text(call->env, variables->items[i]));
    for (size_t i = 0; i < needed.count; i++)
        if (!map_has(&seen, needed.items[i]))
            env_fail(call->env, "the list lacks the variable %s",
                     term_text(call->env, needed.items[i]));
    if (variables->count > TABLE_MOST_VARIABLES)
        env_fail(call->env,
                 "a table may have %d rows, and %zu variables need 2^%zu; try rlsolve or rlquine",
                 1 << TABLE_MOST_VARIABLES, variables->count, variables->count);
    vector_clear(&needed);
    map_clear(&seen);
    return !env_failed(call->env);
}

static bool *column_of(const invocation *call, const formula *f, const term_list *variables)
{
    if (f->has_quantifier || f->has_bounded)
        f = service_eliminate(call->env, call->theory, f, NULL, NULL);
    return table_column(call->env, f, variables);
}

/* The subformulas outside quantifiers that say more than "p = 1", each after its parts. */
static void list_parts(elim_env *env, map *parts, const formula *f)
{
    if (map_has(parts, f) || env_should_stop(env) ||
        (f->kind == FORMULA_ATOM && !fmpz_is_zero(poly_constant_term(f->poly)) &&
         f->relation == RELATION_EQ))
        return;
    for (size_t i = 0; i < f->count && !formula_is_binder(f); i++)
        list_parts(env, parts, f->parts[i]);
    map_add(parts, f);
}

static const value *build_table(const invocation *call, const term_list *variables,
                                const map *parts)
{
    elim_env *env = call->env;
    value_list rows = {0}, cells = {0};
    bool **columns = memory_new(parts->count, sizeof *columns);
    for (size_t i = 0; i < variables->count; i++)
        vector_push(&cells, value_term(env, variables->items[i]));
    for (size_t j = 0; j < parts->count; j++) {
        columns[j] = column_of(call, parts->entries[j].key, variables);
        vector_push(&cells, value_formula(env, parts->entries[j].key));
    }
    vector_push(&rows, value_list_finish(env, &cells));
    const value *digits[] = {value_si(env, 0), value_si(env, 1)};
    for (size_t row = 0; row < table_rows(variables) && !env_should_stop(env); row++) {
        for (size_t i = 0; i < variables->count; i++)
            vector_push(&cells, digits[(row & table_bit(variables, i)) != 0]);
        for (size_t j = 0; j < parts->count; j++)
            vector_push(&cells, digits[columns[j][row]]);
        vector_push(&rows, value_list_finish(env, &cells));
    }
    for (size_t j = 0; j < parts->count; j++)
        free(columns[j]);
    free(columns);
    const value *table = value_table_finish(env, &rows);
    return env_failed(env) ? NULL : table;
}

static const value *run_truthtable(const invocation *call)
{
    const formula *f = call->arguments[0]->formula;
    term_list variables = {0};
    map parts = {0};
    if (call->arguments[2] && call->arguments[2]->formula->kind == FORMULA_TRUE)
        list_parts(call->env, &parts, f);
    map_add(&parts, f);
    if (parts.count > MOST_PART_COLUMNS)
        env_fail(call->env, "a table may show %d parts, and this formula has %zu",
                 MOST_PART_COLUMNS, parts.count);
    const value *table = table_variables(call, call->arguments[1], &variables)
                             ? build_table(call, &variables, &parts)
                             : NULL;
    vector_clear(&variables);
    map_clear(&parts);
    return table;
}

static const command truthtable = {
    .name = "truthtable",
    .parameters = {{"f", PARAMETER_FORMULA, false},
                   {"variables", PARAMETER_VARIABLES, true},
                   {"parts", PARAMETER_FLAG, true}},
    .needs_context = true,
    .summary = "The value of a formula for all values of its variables.",
    .details = "The variables are in the order of their names, or as listed; 16 of them make the "
               "most rows, 65536. With parts = yes each subformula has a column.",
    .example = "rlset boolean$ truthtable(P impl Q);",
    .run = run_truthtable,
};

static const value *perfect_form(const invocation *call, formula_kind outer)
{
    elim_env *env = call->env;
    term_list variables = {0};
    formula_list members = {0};
    bool *column = table_variables(call, call->arguments[1], &variables)
                       ? column_of(call, call->arguments[0]->formula, &variables)
                       : NULL;
    for (size_t row = 0; column && row < table_rows(&variables) && !env_should_stop(env); row++)
        if (column[row] == (outer == FORMULA_OR))
            vector_push(&members,
                        table_member(env, formula_dual(outer), &variables, row, SIZE_MAX));
    free(column);
    vector_clear(&variables);
    const formula *form = formula_list_finish(env, outer, &members);
    return env_failed(env) ? NULL : value_formula(env, form);
}

static const value *run_rlpdnf(const invocation *call)
{
    return perfect_form(call, FORMULA_OR);
}

static const command rlpdnf = {
    .name = "rlpdnf",
    .parameters = {{"f", PARAMETER_FORMULA, false}, {"variables", PARAMETER_VARIABLES, true}},
    .needs_context = true,
    .summary = "The perfect disjunctive normal form: a conjunction for each true row of the table.",
    .example = "rlset boolean$ rlpdnf(P impl Q);",
    .run = run_rlpdnf,
};

static const value *run_rlpcnf(const invocation *call)
{
    return perfect_form(call, FORMULA_AND);
}

static const command rlpcnf = {
    .name = "rlpcnf",
    .parameters = {{"f", PARAMETER_FORMULA, false}, {"variables", PARAMETER_VARIABLES, true}},
    .needs_context = true,
    .summary =
        "The perfect conjunctive normal form: a disjunction for each false row of the table.",
    .example = "rlset boolean$ rlpcnf(P equiv Q);",
    .run = run_rlpcnf,
};

static const value *run_rlquine(const invocation *call)
{
    elim_env *env = call->env;
    const formula *f = call->arguments[0]->formula;
    term_list variables = {0};
    formula_kind outer;
    formula_free_variables(f, &variables);
    bool *column = minimal_form_kind(call, &outer) && variables.count <= QUINE_MOST_VARIABLES
                       ? column_of(call, f, &variables)
                       : NULL;
    f = column ? quine_minimise(env, outer, &variables, column) : NULL;
    free(column);
    vector_clear(&variables);
    env_recover(env, FAILURE_UNSUPPORTED);
    return f || env_failed(env) ? value_formula(env, f) : minimal_form_command.run(call);
}

static const command rlquine = {
    .name = "rlquine",
    .parameters = {{"f", PARAMETER_FORMULA, false}, {"form", PARAMETER_WORD, true}},
    .needs_context = true,
    .summary = "A minimal disjunctive normal form, or with form = cnf a conjunctive one.",
    .details =
        "Up to 10 variables it has the fewest members, and then the fewest atoms. With more, "
        "no member and no atom can be dropped.",
    .example = "rlset boolean$ rlquine((P and Q) or (not P and R) or (Q and R));",
    .run = run_rlquine,
};

static const formula *decide_qsat(const invocation *call, const formula *f)
{
    if (f->has_quantifier || f->has_bounded)
        return service_eliminate(call->env, call->theory, f, NULL, NULL);
    verdict found = service_satisfy(call->env, call->theory, f, NULL, NULL);
    return found == VERDICT_FAILED ? NULL : formula_truth(call->env, found == VERDICT_SAT);
}

static const value *run_rlqsat(const invocation *call)
{
    const formula *f = call->arguments[0]->formula;
    if (!splitting_is_readable(f))
        return value_formula(call->env, decide_qsat(call, f));
    bool paused = explain_pause(call->env);
    const formula *result = decide_qsat(call, f);
    explain_resume(call->env, paused);
    splitting_explain(call->env, call->theory, f, result);
    return value_formula(call->env, result);
}

static const command rlqsat = {
    .name = "rlqsat",
    .parameters = {{"f", PARAMETER_FORMULA, false}},
    .needs_context = true,
    .summary = "Whether a formula without quantifiers can be true; of any other, as rlqe.",
    .example = "rlset boolean$ rlqsat((P or Q) and not P);",
    .run = run_rlqsat,
};

static const value *run_rlreaddimacs(const invocation *call)
{
    source *file = session_read_file(call->session, call->arguments[0]->string);
    const formula *f = file ? dimacs_read(call->env, file) : NULL;
    source_free(file);
    return value_formula(call->env, f);
}

static const command rlreaddimacs = {
    .name = "rlreaddimacs",
    .parameters = {{"file", PARAMETER_STRING, false}},
    .needs_context = true,
    .summary = "The formula of a DIMACS or QDIMACS file, in the variables x1, x2, ...",
    .example = "rlset boolean$ out \"small.cnf\"$ write \"p cnf 2 2 \", \"1 -2 0 2 0\"$ shut "
               "\"small.cnf\"$ rlreaddimacs \"small.cnf\";",
    .run = run_rlreaddimacs,
};

static const value *run_rlqsatdimacs(const invocation *call)
{
    const value *read = run_rlreaddimacs(call);
    verdict found =
        read ? service_satisfy(call->env, call->theory, read->formula, NULL, NULL) : VERDICT_FAILED;
    return found == VERDICT_FAILED ? NULL : value_truth(call->env, found == VERDICT_SAT);
}

static const command rlqsatdimacs = {
    .name = "rlqsatdimacs",
    .parameters = {{"file", PARAMETER_STRING, false}},
    .needs_context = true,
    .summary = "Whether the formula of a DIMACS or QDIMACS file can be true.",
    .example = "rlset boolean$ out \"small.cnf\"$ write \"p cnf 2 2 \", \"1 -2 0 2 0\"$ shut "
               "\"small.cnf\"$ rlqsatdimacs \"small.cnf\";",
    .run = run_rlqsatdimacs,
};

const command *const ibalp_commands[] = {
    &rlreaddimacs, &rlqsatdimacs, &truthtable,          &rlpdnf, &rlpcnf,
    &rlquine,      &rlqsat,       &ibalp_prove_command, NULL};
