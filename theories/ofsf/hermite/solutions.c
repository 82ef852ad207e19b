/* rlsolve through the rational univariate representation. */
#include "core/logic/block.h"
#include "core/logic/simplify.h"
#include "theories/linear/linear.h"
#include "theories/ofsf/hermite/fibre.h"
#include "theories/ofsf/hermite/hermite.h"
#include "theories/ofsf/roots/nearest.h"

typedef struct collector {
    const term_list *unknowns;
    real_space *line; /* on which the coordinates are named */
    map names;        /* point of the line -> its value */
    answer_list *found;
    bool may_repeat; /* solutions may differ in existential variables alone */
} collector;

/* The coordinate is a real root of its characteristic polynomial, which bisection singles out. */
static real_point *locate(fibre *solution, real_space *line, const term *x)
{
    elim_env *env = solution->env;
    size_t part = 0;
    while (!term_list_has(&solution->system->parts.items[part].variables, x))
        part++;
    const poly *p = algebra_represent(env, solution->charts[part].algebra, poly_term(env, x), NULL,
                                      root_variable(env))
                        .numerator;
    real_point *origin = real_space_origin(line);
    const real_point_list *roots = real_point_roots(env, origin, p);
    if (env_failed(env))
        return NULL;
    size_t low = 0, high = roots->count - 1;
    while (low < high && !env_should_stop(env)) {
        size_t middle = (low + high) / 2;
        real_point *fence =
            real_point_between(env, origin, roots->items[middle], roots->items[middle + 1]);
        if (fibre_sign(solution, real_point_minimal_polynomial(env, fence, x)) > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return env_failed(env) ? NULL : roots->items[low];
}

static void collect(fibre *solution)
{
    elim_env *env = solution->env;
    collector *all = solution->context;
    fraction *values = memory_new(all->unknowns->count + 1, sizeof *values);
    for (size_t i = 0; i < all->unknowns->count && !env_failed(env); i++) {
        real_point *coordinate = locate(solution, all->line, all->unknowns->items[i]);
        if (coordinate && !map_has(&all->names, coordinate)) {
            fraction name = root_value(env, coordinate);
            map_enter(&all->names, coordinate)->data = memory_copy(&name, 1, sizeof name);
        }
        if (coordinate)
            values[i] = *(const fraction *)map_get(&all->names, coordinate);
    }
    answer point = {formula_truth(env, true), values};
    if (all->may_repeat)
        answer_list_add(env, all->found, point, all->unknowns->count);
    else
        vector_push(all->found, point);
    solution->count = all->found->count;
}

static bool list_solutions(elim_env *env, equation_system *system, const term_list *variables,
                           size_t limit, collector *all)
{
    projector polys;
    projector_init(&polys, variables);
    fibre f = {env,
               system,
               &polys,
               real_space_origin(polys.space),
               .limit = limit,
               .visit = collect,
               .context = all};
    bool listed = fibre_search(&f);
    projector_clear(&polys);
    return listed;
}

/* Existential variables, such as those for square roots, are solved for too. */
bool hermite_solutions(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                       size_t limit, answer_list *found)
{
    term_list variables = {0};
    for (size_t i = 0; i < unknowns->count; i++)
        vector_push(&variables, unknowns->items[i]);
    f = simplify(env, t, f, NULL);
    const formula *beside = formula_truth(env, true);
    for (size_t i = 0; i < unknowns->count; i++)
        beside = formula_and(env, beside,
                             formula_atom(env, RELATION_EQ, poly_term(env, unknowns->items[i])));
    f = f && beside ? block_open(env, f, beside, &variables) : NULL;
    equation_system system = {0};
    collector all = {unknowns, real_space_new((const term *[]){root_variable(env)}, 1),
                     .found = found, .may_repeat = variables.count > unknowns->count};
    account_turn turn = account_begin(env, "rational univariate representation");
    if (!f || f->has_quantifier || linear_accepts(f) ||
        !equation_system_init(env, &system, &variables, f) || system.parameters.count > 0 ||
        !list_solutions(env, &system, &variables, limit, &all))
        env_unsupported(env, "the equations do not leave finitely many complex solutions");
    account_end(env, turn);
    for (size_t i = 0; i < all.names.count; i++)
        free(all.names.entries[i].data);
    map_clear(&all.names);
    real_space_free(all.line);
    equation_system_clear(&system);
    vector_clear(&variables);
    return !env_failed(env);
}
