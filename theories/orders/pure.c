#include "theories/orders/pure.h"

#include "core/logic/minimise.h"
#include "core/logic/search.h"
#include "core/logic/symmetry.h"
#include "theories/orders/cases.h"

const elimination_method order_methods[] = {
    {"cases", "case distinctions down to one bound on each side, as in the textbooks",
     cases_eliminate},
    {"search", "model-guided search, for large formulas", search_eliminate},
    {NULL, NULL, NULL},
};

/* An exercise gets the method whose steps a reader can follow. */
const formula *order_eliminate(elim_env *env, const theory *t, const formula *f,
                               const formula *assumption)
{
    enum {
        EXERCISE_ATOMS = 4,
        MINIMISING_STEPS = 5000000
    };
    size_t most = env->explaining ? MOST_EXPLAINED_ATOMS : EXERCISE_ATOMS;
    if (f->atom_count <= most)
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
