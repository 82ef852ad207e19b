/* The tables of the context, and its declarations of real variables. */
#include "theories/mixed/mixed.h"

#include "core/session/state.h"
#include "theories/linear/linear.h"
#include "theories/mixed/eliminate.h"
#include "theories/mixed/language.h"
#include "theories/ofsf/ofsf.h"

#include <string.h>

static const theory_ops ops = {
    .name = "mri",
    .admit = mixed_admit,
    .lower = mixed_lower,
    .raise = mixed_raise,
    .simplify_atom = mixed_simplify_atom,
    .eliminate = mixed_eliminate,
    .answers = mixed_answers,
    .reduce = mixed_reduce,
    .new_solver = mixed_new_solver,
    .is_integer = sort_is_integer,
    .as_real_set = mixed_as_real_set,
};

static const mixed_theory reals_with_floors = {.base = {&ops}, .only_reals = true};

static void close_mixed(theory *t)
{
    mixed_theory *self = (mixed_theory *)t;
    for (size_t i = 0; i < self->reals.count; i++)
        free(self->reals.items[i]);
    vector_clear(&self->reals);
    free(self);
}

static theory *open_mixed(elim_env *env, const value *arguments)
{
    mixed_theory *self = memory_new(1, sizeof *self);
    self->base.ops = &ops;
    for (size_t i = 0; i < arguments->count; i++) {
        const term *x = value_as_term(arguments->items[i]);
        if (!x || x->arity) {
            close_mixed(&self->base);
            return env_fail(env, "the real variables are declared by their names, without indices");
        }
        vector_push(&self->reals, memory_copy(x->name, strlen(x->name) + 1, 1));
    }
    return &self->base;
}

static bool changes_sort(const theory *t, const char *name, const char *renamed)
{
    return sort_names_real(t, name) != sort_names_real(t, renamed);
}

static const value *run_mrireal(const invocation *call)
{
    elim_env *env = call->env;
    const mixed_theory *self = (const mixed_theory *)session_theory(call->session);
    value_list setting = {0};
    vector_push(&setting, value_name(env, mixed_context.name));
    for (size_t i = 0; i < self->reals.count; i++)
        vector_push(&setting, value_name(env, self->reals.items[i]));
    for (size_t i = 0; i < call->arguments[0]->count; i++) {
        const value *given = call->arguments[0]->items[i];
        bool is_list = given->kind == VALUE_LIST;
        for (size_t k = 0; k < (is_list ? given->count : 1); k++) {
            const value *v = is_list ? given->items[k] : given;
            const term *x = value_as_term(v);
            if (!x || x->arity || !sort_names_real(&self->base, x->name))
                vector_push(&setting, v);
        }
    }
    const value *list = value_list_finish(env, &setting);
    return list && session_change_context(call->session, list) ? value_none(env) : NULL;
}

static const command mrireal_command = {
    .name = "mrireal",
    .parameters = {{"names", PARAMETER_REST, false}},
    .needs_context = true,
    .is_statement = true,
    .summary = "Declares names as real variables; all others are integers.",
    .details = "This covers a name's indexed forms x(1), x(2), ..., and x_0, x_1, ... too. "
               "rlset(mri, x, y) declares the same, and rlset mri starts afresh.",
    .example = "rlset mri$ mrireal x$ rlqe ex(k, k <= x < k + 1 and cong(k, 0, 2));",
    .run = run_mrireal,
};

static const command *const commands[] = {&mrireal_command, &linear_optimise_command, NULL};

static const symbol symbols[] = {{.name = "root"}, {.name = "realroot"}, {0}};

const context_declaration mixed_context = {
    .name = "mri",
    .aliases = "mixed",
    .summary = "integers and reals together",
    .details =
        "A variable is an integer unless mrireal declares it real. Atoms and terms are those "
        "of the reals, with floor, ceiling, and cong, div and mod by numbers. An integer "
        "variable or floor that is quantified and multiplied by a real needs a finite range.",
    .ops = &ops,
    .notation = {.symbols = symbols},
    .carrier = CARRIER_LINE,
    .changes_sort = changes_sort,
    .rounds_for = &ofsf_context,
    .rounding_theory = &reals_with_floors.base,
    .open = open_mixed,
    .close = close_mixed,
    .commands = commands,
};
