/* Each of these services reads its result off the triangular systems. */
#include "theories/acfsf/solutions.h"

#include "core/logic/block.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/solved.h"
#include "theories/acfsf/eliminate.h"
#include "theories/acfsf/roots.h"
#include "theories/acfsf/triangular.h"

typedef struct reading {
    elim_env *env;
    const theory *theory;
    const term_list *unknowns;
    const formula *assumption;
    answer_list *found;
    size_t limit;
    map cases; /* for rlreduce: what is said of the unknowns -> the condition */
} reading;

static const formula *without_quantifiers(const reading *r, const formula *f)
{
    if (f && f->has_quantifier)
        f = service_eliminate_lowered(r->env, r->theory, f, r->assumption);
    return simplify(r->env, r->theory, f, NULL);
}

static bool read_systems(reading *r, const formula *f, triangular_goal goal,
                         bool (*visit)(triangulation *self, const poly_system *condition))
{
    factor_cache cache = {.env = r->env};
    bool paused = explain_pause(r->env);
    f = formula_and(r->env, without_quantifiers(r, f), r->assumption);
    account_turn turn = account_begin(r->env, "triangular systems");
    triangulate(&(triangulation){&cache, r->unknowns, goal, visit, .context = r}, f);
    account_end(r->env, turn);
    explain_resume(r->env, paused);
    factor_cache_clear(&cache);
    return !env_failed(r->env);
}

static const formula *shortened(const reading *r, const formula *condition)
{
    bool paused = explain_pause(r->env);
    condition = acfsf_finish(r->env, r->theory, condition, r->assumption);
    explain_resume(r->env, paused);
    return condition;
}

static bool shorten_conditions(const reading *r)
{
    for (size_t i = 0; i < r->found->count; i++)
        r->found->items[i].condition = shortened(r, r->found->items[i].condition);
    return !env_failed(r->env);
}

/* Adds the points that extend the first values; of each equation only root 1 for a witness. */
static void add_points(triangulation *self, const formula *condition, fraction *values,
                       size_t known)
{
    reading *r = self->context;
    elim_env *env = r->env;
    const term *const *unknowns = r->unknowns->items;
    if (known == r->unknowns->count) {
        vector_push(r->found, (answer){condition, memory_copy(values, known + 1, sizeof *values)});
        return;
    }
    const poly *p = self->rows[known].equation;
    for (size_t i = 0; i < known; i++)
        if (poly_mentions(p, unknowns[i]))
            p = poly_at_fraction(env, p, unknowns[i], values[i].numerator, values[i].denominator,
                                 poly_degree(p, unknowns[i]));
    const factorization *factored = factor_cache_find(self->cache, p);
    bool wants_more = true;
    for (size_t i = 0; i < factored->factors.count && wants_more; i++) {
        p = factored->factors.items[i].base;
        for (size_t k = 1; k <= poly_degree(p, unknowns[known]) && wants_more; k++) {
            values[known] = acfsf_root(env, p, unknowns[known], k);
            add_points(self, condition, values, known + 1);
            wants_more = self->goal == TRIANGULAR_POINTS && r->found->count < r->limit &&
                         !env_should_stop(env);
        }
    }
}

static bool read_points(triangulation *self, const poly_system *condition)
{
    reading *r = self->context;
    fraction *values = memory_new(r->unknowns->count + 1, sizeof *values);
    add_points(self, poly_system_formula(r->env, condition, NULL), values, 0);
    free(values);
    return r->found->count < r->limit &&
           condition->zero.count + condition->nonzero.count + (self->goal == TRIANGULAR_POINTS) > 0;
}

bool acfsf_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                   const formula *assumption, answer_list *found)
{
    reading r = {env, t, block, assumption, found, .limit = SIZE_MAX};
    if (!read_systems(&r, body, TRIANGULAR_WITNESS, read_points))
        return false;
    answer_list_join(env, found, block->count);
    answer_list_drop_covered(env, t, found, assumption);
    return shorten_conditions(&r);
}

bool acfsf_solutions(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                     size_t limit, answer_list *found)
{
    reading r = {env, t, unknowns, formula_truth(env, true), found, .limit = found->count + limit};
    return limit == 0 || read_systems(&r, f, TRIANGULAR_POINTS, read_points);
}

static const formula *solved_for(elim_env *env, const term *x, relation r, const poly *p)
{
    return poly_degree(p, x) == 1 ? solved_atom(env, x, r, acfsf_root(env, p, x, 1))
                                  : formula_atom(env, r, p);
}

static bool read_description(triangulation *self, const poly_system *condition)
{
    reading *r = self->context;
    elim_env *env = r->env;
    formula_list atoms = {0};
    for (size_t i = 0; i < r->unknowns->count; i++) {
        const triangular_row *row = &self->rows[i];
        const term *x = r->unknowns->items[i];
        if (row->equation)
            vector_push(&atoms, solved_for(env, x, RELATION_EQ, row->equation));
        for (size_t j = 0; j < row->nonzero.count; j++)
            vector_push(&atoms, solved_for(env, x, RELATION_NE, row->nonzero.items[j]));
    }
    const formula *said = formula_list_finish(env, FORMULA_AND, &atoms);
    const formula *where = poly_system_formula(env, condition, NULL);
    if (!env_failed(env))
        map_put(&r->cases, said,
                map_has(&r->cases, said) ? formula_or(env, map_get(&r->cases, said), where)
                                         : where);
    return true;
}

const formula *acfsf_reduce(elim_env *env, const theory *t, const formula *f,
                            const term_list *unknowns, const formula *assumption)
{
    reading r = {env, t, unknowns,
                 .assumption = block_conjuncts_without(env, unknowns, assumption)};
    formula_list cases = {0};
    if (r.assumption)
        read_systems(&r, simplify(env, t, f, assumption), TRIANGULAR_DESCRIPTION, read_description);
    for (size_t i = 0; i < r.cases.count && !env_failed(env); i++)
        vector_push(&cases, formula_and(env, shortened(&r, r.cases.entries[i].value),
                                        r.cases.entries[i].key));
    map_clear(&r.cases);
    return formula_list_finish(env, FORMULA_OR, &cases);
}
