#include "core/session/commands/layout.h"

#include "core/algebra/poly_text.h"
#include "core/session/commands/commands.h"
#include "core/session/display.h"
#include "core/session/state.h"

#define MOST_DIGITS 10000

static print_layout *layout_of(session *s)
{
    return &s->settings.notation.layout;
}

static const value *run_precision(const invocation *call)
{
    print_layout *layout = layout_of(call->session);
    const value *previous = value_si(call->env, (slong)layout->digits);
    const fmpz *digits = value_as_integer(call->arguments[0]);
    if (digits && fmpz_cmp_ui(digits, MOST_DIGITS) > 0)
        return env_fail(call->env, "the precision is at most %d digits", MOST_DIGITS);
    if (digits && !fmpz_is_zero(digits))
        layout->digits = fmpz_get_ui(digits);
    return previous;
}

/* Appends the variables among the arguments, which may stand in lists; nil is none. */
static bool add_variables(const invocation *call, const value *v, poly_list *variables)
{
    for (size_t i = 0; v->kind == VALUE_LIST && i < v->count; i++)
        if (env_should_stop(call->env) || !add_variables(call, v->items[i], variables))
            return false;
    const term *t = value_as_term(v);
    if (v->kind != VALUE_LIST && !t)
        return env_fail(call->env, "%s takes variables, not %s", call->syntax->name->name,
                        display_briefly(call->session, v));
    if (t && t != term_name(call->env, "nil") && !poly_list_has(variables, v->scalar.numerator))
        vector_push(variables, v->scalar.numerator);
    return true;
}

/* The list loses the variables that are named, and then gets them at its end if `adds`. Naming none
 * empties it. */
static const value *change_list(const invocation *call, const term **list, bool adds)
{
    elim_env *env = call->env;
    poly_list named = {0}, kept = {0};
    if (add_variables(call, call->arguments[0], &named)) {
        for (size_t i = 0; *list && named.count && i < (*list)->arity; i++)
            if (!poly_list_has(&named, (*list)->arguments[i]))
                vector_push(&kept, (*list)->arguments[i]);
        for (size_t i = 0; adds && i < named.count; i++)
            vector_push(&kept, named.items[i]);
        *list = kept.count ? term_apply(env, term_name(env, TERM_BRACES), kept.items, kept.count)
                           : NULL;
    }
    vector_clear(&named);
    vector_clear(&kept);
    return env_failed(env) ? NULL : value_none(env);
}

static const value *run_order(const invocation *call)
{
    return change_list(call, &layout_of(call->session)->order, true);
}

static const value *run_korder(const invocation *call)
{
    layout_of(call->session)->kernel_order = NULL;
    return change_list(call, &layout_of(call->session)->kernel_order, true);
}

static const value *run_factor(const invocation *call)
{
    return change_list(call, &layout_of(call->session)->grouped, true);
}

static const value *run_remfac(const invocation *call)
{
    return change_list(call, &layout_of(call->session)->grouped, false);
}

static void save_list(elim_env *env, text *out, const char *statement, const term *list)
{
    if (!list)
        return;
    text_printf(out, "%s verbatim(", statement);
    term_write(env, out, list, POLY_REDLOG);
    text_add(out, ")$\n");
}

void layout_save(session *s, text *out)
{
    const print_layout *layout = layout_of(s);
    if (names_keep_case(s->env))
        text_add(out, "off raise, lower$\n");
    if (layout->digits != LAYOUT_FIRST_DIGITS)
        text_printf(out, "precision %zu$\n", layout->digits);
    save_list(s->env, out, "order", layout->order);
    save_list(s->env, out, "korder", layout->kernel_order);
    save_list(s->env, out, "factor", layout->grouped);
}

const command layout_commands[] = {
    {.name = "precision",
     .parameters = {OPTIONAL("digits", COUNT)},
     .gives_way = true,
     .summary = "Sets the digits that on rounded prints, and gives the number before.",
     .details = "There are 12 at first, and at most 10,000. precision 0 only asks.",
     .example = "on rounded; precision 30$ sqrt 2;",
     .run = run_precision},
    {.name = "order",
     .parameters = {REQUIRED("variables", REST)},
     .is_statement = true,
     .summary = "Prints these variables first, after those of earlier such statements.",
     .details = "order nil restores the usual order. The name of an operator stands for all its "
                "applications.",
     .example = "order y, x; (x + y)^2;",
     .run = run_order},
    {.name = "korder",
     .parameters = {REQUIRED("variables", REST)},
     .is_statement = true,
     .summary = "As order, but it ranks below that, and replaces an earlier korder.",
     .details = "It changes only how values are printed; part and length see the usual order.",
     .example = "korder y, x; (x + y)^2;",
     .run = run_korder},
    {.name = "factor",
     .parameters = {REQUIRED("variables", REST)},
     .is_statement = true,
     .summary = "Prints a sum by the powers of these variables, each with its coefficient.",
     .details = "remfac undoes it. For a product of factors, use on factor or factorize.",
     .example = "factor x; (x + y + 1)^2;",
     .run = run_factor},
    {.name = "remfac",
     .parameters = {REQUIRED("variables", REST)},
     .is_statement = true,
     .summary = "Undoes the statement factor for these variables.",
     .example = "factor x; remfac x; (x + y + 1)^2;",
     .run = run_remfac},
    {0},
};
