#include "theories/orders/pure.h"

#include "core/logic/minimise.h"
#include "core/logic/search.h"
#include "core/logic/symmetry.h"
#include "theories/orders/cases.h"
#include "theories/orders/tuning.def"

static const method by_cases = {
    .name = "cases",
    .summary = "case distinctions down to one bound on each side, as in the textbooks",
    .eliminate = cases_eliminate,
    .teaches = true,
};

static const formula *eliminate_by_search(elim_env *env, const theory *t, const formula *f,
                                          const formula *assumption)
{
    f = order_domain(t).discrete ? symmetry_break(env, t, f) : f;
    f = search_eliminate(env, t, f, assumption);
    return f ? minimise(env, t, f, assumption, tuned(env, order_minimising_steps)) : NULL;
}

static const method by_search = {
    .name = "search",
    .summary = "model-guided search, for large formulas",
    .first_turn = &tuning_order_first_turn,
    .eliminate = eliminate_by_search,
};

const method *const order_methods[] = {&by_cases, &by_search, NULL};

solver *order_new_solver(elim_env *env, const theory *t, const formula *f)
{
    (void)env;
    (void)f;
    return linear_solver_new(order_domain(t));
}

theory *order_open(const theory_ops *ops, linear_domain domain)
{
    return memory_copy(&(order_theory){{ops}, domain}, 1, sizeof(order_theory));
}

void order_close(theory *t)
{
    free(t);
}
