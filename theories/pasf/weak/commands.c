#include "theories/pasf/weak/commands.h"

#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/services.h"
#include "theories/pasf/nonlinear/nonlinear.h"
#include "theories/pasf/strategy.h"
#include "theories/pasf/weak/consequence.h"
#include "theories/pasf/weak/methods.h"
#include "theories/pasf/weak/weak.h"
#include "theories/pasf/weak/weak_answer.h"

static const value *show(const invocation *call, const formula *f)
{
    return f ? value_formula(call->env, service_raise(call->env, call->theory, f)) : NULL;
}

static const formula *lowered_argument(const invocation *call)
{
    return service_lower(call->env, call->theory, call->arguments[0]->formula);
}

static const formula *lowered_assumption(const invocation *call)
{
    return service_lower_assumption(call->env, call->theory, call->arguments[1]->formula);
}

static const value *run_weak(const invocation *call)
{
    const formula *f = lowered_argument(call), *assumption = lowered_assumption(call);
    if (!f || !assumption)
        return NULL;
    f = nonlinear_applies(call->env, f)
            ? nonlinear_eliminate(call->env, call->theory,
                                  formula_rename_away(call->env, f, assumption), assumption)
            : weak_eliminate(call->env, call->theory, f, assumption, false);
    return f ? show(call, consequences_drop(call->env, call->theory, f))
             : pasf_refuse_finally(call->env);
}

const command pasf_weak_command = {
    .name = "rlwqe",
    .parameters = {{"formula", PARAMETER_FORMULA, false}, {"assume", PARAMETER_CONJUNCTION, true}},
    .needs_context = true,
    .summary = "An equivalent without ex and all, which may hold bex and ball.",
    .details = "Coefficients and moduli may hold parameters; an atom may be any polynomial in one "
               "quantified variable. "
               "It works by test points, under the rlpasf switches.",
    .example = "rlset pasf$ rlwqe ex(x, a*x = b and x > 0);",
    .run = run_weak,
};

static const value *run_expand(const invocation *call)
{
    return show(call, pasf_expand(call->env, call->theory, lowered_argument(call)));
}

const command pasf_expand_command = {
    .name = "rlexpand",
    .parameters = {{"formula", PARAMETER_FORMULA, false}},
    .needs_context = true,
    .summary = "An equivalent without bex and ball, whose bounds must have no parameters.",
    .example = "rlset pasf$ rlexpand sub(a = 4, rlwqe ex(x, b < a*x < b + 3));",
    .run = run_expand,
};

/* An exact quotient by a parameter is written with div, which outlives a sub that makes the divisor
 * zero; the row's condition is false there. */
static fraction as_div(elim_env *env, fraction f)
{
    if (poly_is_constant(f.denominator))
        return f;
    const poly *arguments[] = {f.numerator, f.denominator};
    return fraction_poly(env, poly_apply(env, term_name(env, "div"), arguments, 2));
}

/* The way back, where the divisor is not zero. */
static fraction as_quotient(elim_env *env, fraction f)
{
    const term *t = poly_is_si(f.denominator, 1) ? poly_as_term(f.numerator) : NULL;
    if (!t || t->function != FUNCTION_DIV || poly_is_zero(t->arguments[1]))
        return f;
    return fraction_make(env, t->arguments[0], t->arguments[1]);
}

/* The condition keeps one quantifier for each range, so that rlexpanda can take them off again.
 * Without ranges, a "not" in front tells it that the row is a counterexample. */
static const value *show_row(const invocation *call, const term_list *block, const weak_answer *row,
                             bool universal)
{
    elim_env *env = call->env;
    value_list bounds = {0};
    for (size_t i = 0; i < row->ranges.count; i++)
        vector_push(&bounds, show(call, row->ranges.items[i].bound));
    const formula *condition = row->condition;
    if (universal && row->ranges.count == 0 && !formula_is_truth(condition))
        condition = formula_not(env, condition);
    else if (universal)
        condition = formula_negate(env, condition);
    for (size_t i = row->ranges.count; i-- > 0;)
        condition =
            formula_bounded(env, universal ? FORMULA_BALL : FORMULA_BEX,
                            row->ranges.items[i].variable, row->ranges.items[i].bound, condition);
    fraction *values = memory_new(row->count, sizeof *values);
    for (size_t i = 0; i < row->count; i++)
        values[i] = as_div(env, row->values[i]);
    const value *items[] = {show(call, condition), value_list_finish(env, &bounds),
                            value_point(env, block, values)};
    free(values);
    return value_items(env, items, ARRAY_LENGTH(items));
}

static const value *row_without_values(const invocation *call, const formula *condition)
{
    const value *none = value_items(call->env, NULL, 0);
    const value *items[] = {show(call, condition), none, none};
    return value_items(call->env, items, ARRAY_LENGTH(items));
}

static const value *run_weak_answers(const invocation *call)
{
    elim_env *env = call->env;
    const formula *f = lowered_argument(call), *assumption = lowered_assumption(call);
    if (!f || !assumption)
        return NULL;
    /* The block is the user's: lowering adds variables. One that is bound again ends it. */
    const formula *body = formula_nnf(env, call->arguments[0]->formula);
    bool universal = body && body->kind == FORMULA_ALL;
    term_list block = {0};
    body = block_take(universal ? formula_negate(env, body) : body, FORMULA_EX, &block);
    body = service_lower(env, call->theory, body);
    if (body && nonlinear_applies(env, formula_quantify(env, FORMULA_EX, &block, body)))
        body = nonlinear_as_linear(env, call->theory, &block, body);
    weak_answer_list rows = {0};
    value_list shown = {0};
    if (body && weak_answers(env, call->theory, &block, body, assumption, &rows))
        for (size_t i = 0; i < rows.count; i++)
            vector_push(&shown, show_row(call, &block, &rows.items[i], universal));
    if (shown.count == 0)
        vector_push(&shown, row_without_values(call, formula_truth(env, universal)));
    weak_answer_list_clear(&rows);
    vector_clear(&block);
    const value *result = value_list_finish(env, &shown);
    return env_failed(env) ? pasf_refuse_finally(env) : result;
}

const command pasf_weak_answers_command = {
    .name = "rlwqea",
    .parameters = {{"formula", PARAMETER_FORMULA, false}, {"assume", PARAMETER_CONJUNCTION, true}},
    .needs_context = true,
    .summary = "Weak elimination with answers: {{condition, {bounds}, {x = value, ...}}, ...}.",
    .details = "The values may hold the variables of the condition's leading bounded quantifiers. "
               "Those that make its body true give a solution; for all, those that make it false "
               "give a counterexample.",
    .example = "rlset pasf$ rlwqea ex(x, b < a*x < c);",
    .run = run_weak_answers,
};

static bool has_row_shape(const value *row)
{
    if (row->kind != VALUE_LIST || row->count != 3 || row->items[0]->kind != VALUE_FORMULA ||
        row->items[1]->kind != VALUE_LIST || row->items[2]->kind != VALUE_LIST)
        return false;
    const formula *f = row->items[0]->formula;
    for (size_t i = 0; i < row->items[1]->count; i++, f = formula_body(f))
        if (f->kind < FORMULA_BEX || f->kind != row->items[0]->formula->kind)
            return false;
    for (size_t i = 0; i < row->items[2]->count; i++) {
        const value *equation = row->items[2]->items[i];
        if (equation->kind != VALUE_EQUATION || !value_as_term(equation->items[0]) ||
            equation->items[1]->kind != VALUE_SCALAR)
            return false;
    }
    return true;
}

static bool has_same_unknowns(const value *row, const value *other)
{
    const value *a = row->items[2], *b = other->items[2];
    for (size_t i = 0; i < a->count && i < b->count; i++)
        if (value_as_term(a->items[i]->items[0]) != value_as_term(b->items[i]->items[0]))
            return false;
    return a->count == b->count;
}

/* The row as an answer for ex. */
static weak_answer read_row(const invocation *call, const value *row, bool universal)
{
    elim_env *env = call->env;
    const value *point = row->items[2];
    weak_answer read = {.values = memory_new(point->count, sizeof(fraction)),
                        .count = point->count};
    for (size_t i = 0; i < point->count; i++)
        read.values[i] = as_quotient(env, point->items[i]->items[1]->scalar);
    const formula *f = service_lower(env, call->theory, row->items[0]->formula);
    for (; f && f->kind >= FORMULA_BEX && read.ranges.count < row->items[1]->count;
         f = formula_body(f))
        vector_push(&read.ranges, (range){f->variable, f->parts[0], NULL});
    read.condition = universal && f ? formula_negate(env, f) : f;
    return read;
}

/* Whether the row answers "all". Rows for "ex" have no such conditions. */
static bool is_counterexample(const value *row)
{
    formula_kind kind = row->items[0]->formula->kind;
    if (row->items[1]->count > 0)
        return kind == FORMULA_BALL;
    return kind == FORMULA_NOT || (kind == FORMULA_FALSE && row->items[2]->count > 0);
}

static const value *expand_rows(const invocation *call, const value *rows, bool universal)
{
    elim_env *env = call->env;
    answer_list found = {0};
    for (size_t i = 0; i < rows->count && !env_failed(env); i++) {
        weak_answer row = read_row(call, rows->items[i], universal);
        weak_answer_expand(env, call->theory, &row, formula_truth(env, true),
                           WEAK_ANSWERS_OF_A_SENTENCE, &found);
        weak_answer_clear(&row);
    }
    for (size_t i = 0; i < found.count && !env_failed(env); i++) {
        const formula *f = pasf_expand(env, call->theory, found.items[i].condition);
        f = universal && f ? formula_negate(env, f) : f;
        found.items[i].condition = f ? service_raise(env, call->theory, f) : NULL;
    }
    term_list block = {0};
    const value *point = rows->items[0]->items[2];
    for (size_t i = 0; i < point->count; i++)
        vector_push(&block, value_as_term(point->items[i]->items[0]));
    const value *result = env_failed(env) ? pasf_refuse_finally(env)
                                          : command_answers(env, &block, &found, universal);
    vector_clear(&block);
    answer_list_clear(&found);
    return result;
}

static const value *run_expand_answers(const invocation *call)
{
    const value *rows = call->arguments[0];
    for (size_t i = 0; i < rows->count; i++)
        if (!has_row_shape(rows->items[i]) || !has_same_unknowns(rows->items[i], rows->items[0]))
            return env_fail(
                call->env,
                "row %zu is not one of rlwqea's: {condition, {bounds}, {x = value, ...}}", i + 1);
    return rows->count > 0 ? expand_rows(call, rows, is_counterexample(rows->items[0])) : rows;
}

const command pasf_expand_answers_command = {
    .name = "rlexpanda",
    .parameters = {{"answers", PARAMETER_LIST, false}},
    .needs_context = true,
    .summary = "The result of rlwqea with its ranges written out, in the shape of rlqea's.",
    .example = "rlset pasf$ rlexpanda sub(a = 3, b = 4, c = 11, rlwqea ex(x, b < a*x < c));",
    .run = run_expand_answers,
};
