/* The rationals with addition and order. */
#include "theories/linear/linear.h"
#include "theories/orders/language.h"
#include "theories/orders/orders.h"

#include "core/logic/reduce.h"
#include "core/logic/resolve.h"
#include "core/logic/search.h"

static bool admit_sum(elim_env *env, const poly *p);

/* abs, min, max and division by a number can be defined in the language. */
static bool admit_term(elim_env *env, const term *t)
{
    if (language_is_variable(t))
        return true;
    bool by_number = t->function == FUNCTION_QUOTIENT && poly_is_constant(t->arguments[1]);
    if (!by_number && !(FUNCTIONS_OF_ORDER & 1U << t->function))
        return language_refuse(env, "rationals", poly_term(env, t));
    for (size_t i = 0; i < t->arity; i++)
        if (!admit_sum(env, t->arguments[i]))
            return false;
    return true;
}

static bool admit_sum(elim_env *env, const poly *p)
{
    static const fmpz one = 1;
    for (size_t i = 0; i < p->count && !env_should_stop(env); i++) {
        const monomial *m = p->summands[i].monomial;
        if (m->degree > 1)
            return language_refuse(env, "rationals", poly_summand(env, &one, m));
        if (m->degree == 1 && !admit_term(env, m->powers[0].base))
            return false;
    }
    return !env_failed(env);
}

static bool admit(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    return language_admit_relation(env, "rationals", atom) && admit_sum(env, atom->poly);
}

static const formula *lower(elim_env *env, const theory *t, const formula *f)
{
    (void)t;
    return resolve_functions(env, f, FUNCTIONS_OF_ORDER | FUNCTIONS_OF_FIELDS);
}

static solver *new_solver(elim_env *env, const theory *t, const formula *f)
{
    (void)env;
    (void)t;
    (void)f;
    return linear_solver_new((linear_domain){0});
}

static const method by_search = {
    .name = "search",
    .summary = "model-guided search, for large formulas",
    .eliminate = search_eliminate,
};

static const method *const methods[] = {&linear_fourier_method, &linear_ferrante_method, &by_search,
                                        NULL};

static const theory_ops rationals_ops = {
    .name = "rationals",
    .admit = admit,
    .lower = lower,
    .eliminate = linear_eliminate,
    .methods = methods,
    .reduce = reduce_linear,
    .new_solver = new_solver,
};

static const command *const commands[] = {&linear_optimise_command, NULL};

const context_declaration rationals_context = {
    .name = "rationals",
    .summary = "the rationals, with addition and order",
    .details = "Atoms: = <> < <= > >= between linear terms, which may hold abs, min and max.",
    .ops = &rationals_ops,
    .carrier = CARRIER_LINE,
    .smt_sort = "Real",
    .commands = commands,
};
