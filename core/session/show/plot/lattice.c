/* The integer points of a plot: the theory decides the formula at each of them. */
#include "core/session/show/plot/plot.h"

#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "core/session/tuning.def"

static const formula *at_node(elim_env *env, const theory *t, const formula *f,
                              const plot_axis *axis, size_t node)
{
    if (!f || !axis->variable || formula_is_truth(f))
        return f;
    const poly *n = poly_add_si(env, poly_integer(env, fmpq_numref(axis->low)), (slong)node);
    f = formula_substitute(env, f, axis->variable, n);
    return f ? service_simplify(env, t, f, NULL) : NULL;
}

static bool decide_column(elim_env *env, plot *p, const theory *t, const formula *f, size_t column)
{
    const formula *line = at_node(env, t, f, &p->x, column);
    for (size_t row = 0; line && row < p->y.count; row++) {
        const formula *point = at_node(env, t, line, &p->y, row);
        if (point && !formula_is_truth(point))
            point = service_eliminate(env, t, point, NULL, NULL);
        if (point && !formula_is_truth(point))
            env_fail(env, "the formula cannot be decided at a point of the plot");
        if (!point || env_should_stop(env))
            return false;
        p->nodes[row * p->x.count + column] = point->kind == FORMULA_TRUE ? PLOT_INSIDE : 0;
    }
    return line != NULL;
}

bool plot_find_lattice(elim_env *env, plot *p, const theory *t, const formula *f)
{
    /* One elimination serves all points, unless the variables are coefficients in it: then it may
     * be far harder than a small elimination at each point. */
    if (f->has_quantifier) {
        env_quota quota =
            env_quota_begin(env, tuned(env, plot_steps_per_point) * p->x.count * p->y.count);
        const formula *g = service_eliminate(env, t, f, NULL, NULL);
        bool refused = env_recover(env, FAILURE_UNSUPPORTED) || env_recover(env, FAILURE_INPUT);
        if (!env_quota_end(env, quota) && !refused && g && !g->has_bounded)
            f = g;
    }
    heap_scope scope = heap_open(env);
    for (size_t column = 0; column < p->x.count; column++) {
        if (env_should_stop(env) || !decide_column(env, p, t, f, column))
            return false;
        if (heap_due(env, &scope))
            heap_collect(env, &scope);
    }
    return true;
}
