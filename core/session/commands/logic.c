/* Elimination, simplification and normal forms. */
#include "core/logic/laws.h"
#include "core/logic/normal_form.h"
#include "core/logic/services.h"
#include "core/logic/solved.h"
#include "core/logic/tableau.h"
#include "core/session/commands/commands.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"

static const formula *operand(const invocation *call)
{
    return call->arguments[0]->formula;
}

static const value *run_rlqe(const invocation *call)
{
    const value *name = call->arguments[2];
    return value_formula(call->env, service_eliminate(call->env, call->theory, operand(call),
                                                      call->arguments[1]->formula,
                                                      name ? name->string : NULL));
}

static const value *run_rlqea(const invocation *call)
{
    term_list block = {0};
    answer_list found = {0};
    const value *result = NULL;
    if (service_answers(call->env, call->theory, operand(call), call->arguments[1]->formula, &block,
                        &found))
        result = command_answers(call->env, &block, &found, false);
    vector_clear(&block);
    answer_list_clear(&found);
    return result;
}

static const value *run_rlreduce(const invocation *call)
{
    term_list unknowns = {0};
    if (call->arguments[1])
        command_variables(call->arguments[1], &unknowns);
    else
        session_free_variables(call->session, operand(call), &unknowns);
    const formula *f = service_reduce(call->env, call->theory, operand(call), &unknowns,
                                      call->arguments[2]->formula);
    vector_clear(&unknowns);
    return value_formula(call->env, f);
}

static const value *run_rlsimpl(const invocation *call)
{
    return value_formula(call->env, service_simplify(call->env, call->theory, operand(call),
                                                     call->arguments[1]->formula));
}

static const value *run_rlthsimpl(const invocation *call)
{
    formula_list parts = {0};
    const formula *f = service_simplify(call->env, call->theory, operand(call), NULL);
    if (!f)
        return NULL;
    formula_list_add_parts(&parts, FORMULA_AND, f);
    value_list items = {0};
    for (size_t i = 0; i < parts.count; i++)
        vector_push(&items, value_formula(call->env, parts.items[i]));
    vector_clear(&parts);
    return value_list_finish(call->env, &items);
}

static const value *explained(const invocation *call, normal_form form, const formula *result)
{
    explain_normal_form(call->env, form, operand(call), result);
    return value_formula(call->env, result);
}

static const value *run_rlnnf(const invocation *call)
{
    return explained(call, FORM_NEGATION, formula_nnf(call->env, operand(call)));
}

static const value *run_rlpnf(const invocation *call)
{
    return explained(call, FORM_PRENEX, formula_prenex(call->env, operand(call)));
}

static const value *run_rlminiscope(const invocation *call)
{
    return value_formula(call->env, formula_miniscope(call->env, operand(call)));
}

static const value *run_rlrename(const invocation *call)
{
    return value_formula(call->env, formula_rename_apart(call->env, operand(call)));
}

static const value *run_rldnf(const invocation *call)
{
    return explained(call, FORM_DISJUNCTIVE,
                     service_two_level(call->env, call->theory, FORMULA_OR, operand(call)));
}

static const value *run_rlcnf(const invocation *call)
{
    return explained(call, FORM_CONJUNCTIVE,
                     service_two_level(call->env, call->theory, FORMULA_AND, operand(call)));
}

static const value *run_rlresolve(const invocation *call)
{
    const formula *f = service_resolve(call->env, call->theory, operand(call));
    return f ? value_formula(call->env, service_raise(call->env, call->theory, f)) : NULL;
}

static const value *run_rltab(const invocation *call)
{
    const value *given = call->arguments[1], *iterate = call->arguments[2];
    formula_list cases = {0};
    for (size_t i = 0; given && i < given->count; i++)
        vector_push(&cases, session_formula(call->session, given->items[i]));
    const formula *f = NULL;
    if (!env_failed(call->env))
        f = tableau_simplify(call->env, call->theory, operand(call), &cases,
                             !iterate || iterate->formula->kind == FORMULA_TRUE);
    vector_clear(&cases);
    return value_formula(call->env, f);
}

static const value *run_rlatab(const invocation *call)
{
    return value_formula(call->env, tableau_simplify(call->env, call->theory, operand(call),
                                                     &(formula_list){0}, false));
}

static const value *closure(const invocation *call, formula_kind kind)
{
    term_list variables = {0}, excepted = {0};
    session_free_variables(call->session, operand(call), &variables);
    command_variables(call->arguments[1], &excepted);
    size_t kept = 0;
    for (size_t i = 0; i < variables.count && !env_should_stop(call->env); i++)
        if (!term_list_has(&excepted, variables.items[i]))
            variables.items[kept++] = variables.items[i];
    variables.count = kept;
    const formula *f = formula_quantify(call->env, kind, &variables, operand(call));
    vector_clear(&variables);
    vector_clear(&excepted);
    return value_formula(call->env, f);
}

static const value *run_rlall(const invocation *call)
{
    return closure(call, FORMULA_ALL);
}

static const value *run_rlex(const invocation *call)
{
    return closure(call, FORMULA_EX);
}

static const value *congruence(const invocation *call, relation r)
{
    session *s = call->session;
    fraction difference =
        scalar_subtract(s, call->arguments[0]->scalar, call->arguments[1]->scalar);
    const formula *f = atoms_congruence(s, r, difference, call->arguments[2]->scalar);
    return f && atoms_admit(s, f) ? value_formula(call->env, f) : NULL;
}

static const value *run_cong(const invocation *call)
{
    return congruence(call, RELATION_CONG);
}

static const value *run_ncong(const invocation *call)
{
    return congruence(call, RELATION_NCONG);
}

const command logic_commands[] = {
    {.name = "rlqe",
     .parameters = {REQUIRED("formula", FORMULA), OPTIONAL("assume", CONJUNCTION),
                    OPTIONAL("method", WORD)},
     .needs_context = true,
     .summary = "An equivalent formula without quantifiers.",
     .details = "With assume = {...}, a list of conditions on the free variables, the result need "
                "only be right where they hold.",
     .example = "rlset reals$ rlqe ex(x, a*x + b = 0 and x > 0);",
     .run = run_rlqe},
    {.name = "rlqea",
     .parameters = {REQUIRED("formula", FORMULA), OPTIONAL("assume", CONJUNCTION)},
     .needs_context = true,
     .summary = "Elimination with answers: {{condition, {x = value, ...}}, ...}.",
     .details = "For ex, the values are a solution, or witness, where the condition holds. For "
                "all, they are a "
                "counterexample where it fails.",
     .example = "rlset integers$ rlqea ex({x, y}, 3x + 2y = 11 and x > 1 and y > 0);",
     .run = run_rlqea},
    {.name = "rlreduce",
     .parameters = {REQUIRED("formula", CONJUNCTION), OPTIONAL("variables", VARIABLES),
                    OPTIONAL("assume", CONJUNCTION)},
     .needs_context = true,
     .summary = "An equivalent formula without quantifiers that is solved for the variables.",
     .details =
         "It goes by cases on the other variables, the parameters. In each case the first "
         "variable stands alone on one side, bounded by the parameters; the second is bounded "
         "by the parameters and the first; and so on. Without the list it solves for all free "
         "variables, in alphabetical order.",
     .example = "rlset reals$ rlreduce(x^2 + y^2 < 1, {x, y});",
     .run = run_rlreduce},
    {.name = "rlsimpl",
     .parameters = {REQUIRED("formula", FORMULA), OPTIONAL("assume", CONJUNCTION),
                    OPTIONAL("depth", SCALAR)},
     .needs_context = true,
     .summary = "A simpler equivalent formula.",
     .details = "With assume = {...} the result need only be right where those conditions hold. "
                "The depth is accepted for Redlog's scripts; all levels are simplified.",
     .example = "rlset reals$ rlsimpl(x > 0 and (x > -1 or y = 0));",
     .run = run_rlsimpl},
    {.name = "rlthsimpl",
     .parameters = {REQUIRED("atoms", CONJUNCTION)},
     .needs_context = true,
     .summary = "A shorter list of assumptions.",
     .example = "rlset reals$ rlthsimpl {x > 0, x > 1};",
     .run = run_rlthsimpl},
    {.name = "rlnnf",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The negation normal form: only and and or, with negations in the relations.",
     .example = "rlset reals$ rlnnf not(x > 0 impl y = 0);",
     .run = run_rlnnf},
    {.name = "rlpnf",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The prenex form: all quantifiers in front.",
     .example = "rlset reals$ rlpnf(ex(x, x > a) and all(x, x^2 > a));",
     .run = run_rlpnf},
    {.name = "rlminiscope",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "An equivalent with each quantifier as far inside as it goes.",
     .example = "rlset reals$ rlminiscope ex(x, x > a and b > 0);",
     .run = run_rlminiscope},
    {.name = "rlrename",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The formula with its bound variables made distinct.",
     .example = "rlset reals$ rlrename(ex(x, x > 0) and all(x, x > y));",
     .run = run_rlrename},
    {.name = "rldnf",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "A simplified disjunctive normal form.",
     .example = "rlset reals$ rldnf((a > 0 or b > 0) and c > 0);",
     .run = run_rldnf},
    {.name = "rlcnf",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "A simplified conjunctive normal form.",
     .example = "rlset reals$ rlcnf(a > 0 and b > 0 or c > 0);",
     .run = run_rlcnf},
    {.name = "rlresolve",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "An equivalent without abs, min, max, div, mod, sqrt and quotients.",
     .example = "rlset reals$ rlresolve(abs(x) < 1);",
     .run = run_rlresolve},
    {.name = "rltab",
     .aliases = "rlitab",
     .parameters = {REQUIRED("formula", FORMULA), OPTIONAL("cases", LIST),
                    OPTIONAL("iterate", FLAG)},
     .needs_context = true,
     .summary = "An equivalent found by splitting into cases.",
     .details =
         "The cases, if given, must cover everything. With iterate = no there is only one split.",
     .example = "rlset reals$ rltab(a = 0 and b > 0 or a = 0 and c > 0 or a <> 0 and c > 0);",
     .run = run_rltab},
    {.name = "rlatab",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "As rltab, with only one split.",
     .example = "rlset reals$ rlatab(a = 0 and b > 0 or a <> 0 and b > 0);",
     .run = run_rlatab},
    {.name = "rlall",
     .parameters = {REQUIRED("formula", FORMULA), OPTIONAL("except", VARIABLES)},
     .needs_context = true,
     .summary = "The universal closure over the free variables that are not excepted.",
     .example = "rlset reals$ rlall(x + y > 0, {y});",
     .run = run_rlall},
    {.name = "rlex",
     .parameters = {REQUIRED("formula", FORMULA), OPTIONAL("except", VARIABLES)},
     .needs_context = true,
     .summary = "The existential closure over the free variables that are not excepted.",
     .example = "rlset reals$ rlex(x + y > 0);",
     .run = run_rlex},
    {.name = "cong",
     .parameters = {REQUIRED("a", SCALAR), REQUIRED("b", SCALAR), REQUIRED("m", SCALAR)},
     .role = ROLE_FUNCTION,
     .needs_context = true,
     .summary = "The atom that says that m divides a - b.",
     .example = "rlset integers$ rlqe ex(x, cong(x, 1, 4) and cong(x, y, 6));",
     .run = run_cong},
    {.name = "ncong",
     .parameters = {REQUIRED("a", SCALAR), REQUIRED("b", SCALAR), REQUIRED("m", SCALAR)},
     .role = ROLE_FUNCTION,
     .needs_context = true,
     .summary = "The atom that says that m does not divide a - b.",
     .example = "rlset integers$ rlsimpl ncong(2x, 1, 4);",
     .run = run_ncong},
    {0},
};
