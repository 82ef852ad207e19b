#include "theories/orders/pure.h"

#include "core/logic/minimise.h"
#include "core/logic/search.h"
#include "core/logic/symmetry.h"
#include "theories/orders/cases.h"

static const method by_cases = {
    .name = "cases",
    .summary = "case distinctions down to one bound on each side, as in the textbooks",
    .eliminate = cases_eliminate,
    .teaches = true,
};

static const method by_search = {
    .name = "search",
    .summary = "model-guided search, for large formulas",
    .eliminate = search_eliminate,
};

const method *const order_methods[] = {&by_cases, &by_search, NULL};

/* An exercise gets the method whose steps a reader can follow. */
const formula *order_eliminate(elim_env *env, const theory *t, const formula *f,
                               const formula *assumption)
{
    enum {
        EXERCISE_ATOMS = 4,
        MINIMISING_STEPS = 5000000
    };
    if (f->atom_count <= EXERCISE_ATOMS)
        f = cases_eliminate(env, t, f, assumption);
    else
        f = search_eliminate(env, t, order_domain(t).discrete ? symmetry_break(env, t, f) : f,
                             assumption);
    return f ? minimise(env, t, f, assumption, MINIMISING_STEPS) : NULL;
}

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
