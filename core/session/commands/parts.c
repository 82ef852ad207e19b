/* Taking values apart and substituting in them. */
#include "core/session/evaluator/parts.h"
#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/session/commands/commands.h"
#include "core/session/display.h"
#include "core/session/evaluator/evaluate.h"

static const value *run_part(const invocation *call)
{
    const value *v = call->arguments[0], *path = call->arguments[1];
    for (size_t i = 0; v && i < path->count; i++)
        v = parts_at(call->session, v, path->items[i]);
    return v;
}

static const value *array_length(elim_env *env, const value *bounds)
{
    value_list sizes = {0};
    for (size_t i = 0; i < bounds->count; i++)
        vector_push(&sizes, value_poly(env, poly_add_si(env, value_as_poly(bounds->items[i]), 1)));
    return value_list_finish(env, &sizes);
}

static const value *run_length(const invocation *call)
{
    const value *v = call->arguments[0];
    const binding *b = value_as_term(v) ? names_find(call->session, value_as_term(v)) : NULL;
    if (b && b->bounds)
        return array_length(call->env, b->bounds);
    if (v->kind == VALUE_MATRIX)
        return value_pair(call->env, value_si(call->env, (slong)v->count),
                          value_si(call->env, (slong)v->items[0]->count));
    size_t length = parts_is_atomic(v) ? 1 : parts_count(v);
    if (v->kind == VALUE_SCALAR)
        length = v->scalar.numerator->count;
    return value_si(call->env, (slong)length);
}

static const value *run_arglength(const invocation *call)
{
    const value *v = call->arguments[0];
    return value_si(call->env, parts_is_atomic(v) ? -1 : (slong)parts_count(v));
}

static const value *side(const invocation *call, size_t index)
{
    const value *v = call->arguments[0];
    bool is_atom = v->formula && v->formula->kind == FORMULA_ATOM && parts_count(v) > 1;
    if (v->kind == VALUE_EQUATION || is_atom)
        return substitute_quotients(call->session, parts_operand(call->session, v, index));
    return env_fail(call->env, "only an equation or an atom has sides, not %s",
                    display_briefly(call->session, v));
}

static const value *run_lhs(const invocation *call)
{
    return side(call, 0);
}

static const value *run_rhs(const invocation *call)
{
    return side(call, 1);
}

static bool add_images(session *s, const value *v, map *images)
{
    elim_env *env = s->env;
    if (env_should_stop(env))
        return false;
    if (v->kind == VALUE_LIST) {
        for (size_t i = 0; i < v->count; i++)
            if (!add_images(s, v->items[i], images))
                return false;
        return true;
    }
    if (v->kind != VALUE_EQUATION)
        return env_fail(env, "sub needs equations such as x = 1, not %s", display_briefly(s, v));
    const term *x = atoms_as_variable(s, v->items[0]);
    const value *image = substitute_quotients(s, v->items[1]);
    if (!image)
        return false;
    if (!x)
        return env_fail(env, "sub can only replace a variable, not %s; has it been given a value?",
                        display_briefly(s, v->items[0]));
    if (value_is_truth(image) && session_notation(s)->propositions)
        image = value_si(env, image->formula->kind == FORMULA_TRUE);
    if (image->kind != VALUE_SCALAR)
        return env_fail(env, "sub can only put a number or a term for %s, not %s",
                        term_text(env, x), display_briefly(s, image));
    if (map_has(images, x))
        return env_fail(env, "the substitution binds %s twice", term_text(env, x));
    map_put(images, x, image);
    return true;
}

static const value *run_sub(const invocation *call)
{
    const value *given = call->arguments[0], *result = NULL;
    if (given->count < 2)
        return env_fail(call->env, "sub needs equations and a value: sub(x = 1, x + y)");
    map images = {0};
    if (add_images(call->session, value_items(call->env, given->items, given->count - 1), &images))
        result = substitute_value(call->session, given->items[given->count - 1], &images);
    map_clear(&images);
    return result;
}

static bool mentions(elim_env *env, const value *v, const term *x)
{
    if (v->formula)
        return formula_mentions(v->formula, x);
    if (v->kind == VALUE_SCALAR)
        return poly_mentions(v->scalar.numerator, x) || poly_mentions(v->scalar.denominator, x);
    for (size_t i = 0; i < v->count && !env_should_stop(env); i++)
        if (mentions(env, v->items[i], x))
            return true;
    return false;
}

static const value *run_freeof(const invocation *call)
{
    return value_truth(call->env,
                       !mentions(call->env, call->arguments[0], value_as_term(call->arguments[1])));
}

const command part_commands[] = {
    {.name = "part",
     .parameters = {REQUIRED("u", ANY), REQUIRED("positions", REST)},
     .summary = "An operand, counted from 1, or from the end if negative; part 0 is the operator.",
     .details = "part(u, n) := v gives a changed copy of u.",
     .example = "part({a, {b, c}}, 2, -1);",
     .run = run_part},
    {.name = "length",
     .parameters = {REQUIRED("u", ANY)},
     .role = ROLE_FUNCTION,
     .summary = "The number of items of a list, terms of a sum or parts of a formula; the sizes of "
                "an array or a matrix.",
     .example = "length {a, b, c};",
     .run = run_length},
    {.name = "arglength",
     .parameters = {REQUIRED("u", ANY)},
     .summary = "The number of operands, or -1 for a name or an integer.",
     .example = "arglength(a + b + c);",
     .run = run_arglength},
    {.name = "lhs",
     .parameters = {REQUIRED("u", ANY)},
     .summary = "The left side of an equation or an atom.",
     .example = "lhs(x + 1 = y);",
     .run = run_lhs},
    {.name = "rhs",
     .parameters = {REQUIRED("u", ANY)},
     .summary = "The right side of an equation or an atom.",
     .example = "rhs(x + 1 = y);",
     .run = run_rhs},
    {.name = "sub",
     .parameters = {REQUIRED("equations", REST)},
     .summary = "Substitutes simultaneously in its last argument: sub(x = a, y = b, u) or sub({x = "
                "a, y = b}, u).",
     .details =
         "It simplifies no formula, skips bound variables, and renames one that would capture.",
     .example = "sub(x = y, y = x, x^2 - 3y);",
     .run = run_sub},
    {.name = "freeof",
     .parameters = {REQUIRED("u", ANY), REQUIRED("x", VARIABLE)},
     .summary = "Whether u lacks the variable x; also written u freeof x.",
     .example = "if (a + b) freeof x then yes else no;",
     .run = run_freeof},
    {0},
};
