#include "theories/ofsf/cells/constraints.h"

#include "theories/ofsf/cells/tuning.def"

/* The comments speak of "ex". A constraint is a set of irreducible polynomials of which one is 0.
 */
typedef struct propagation {
    elim_env *env;
    projector *polys;
    size_t level;
    relation vanishing; /* "=" */
    formula_kind any;   /* "or" */
} propagation;

static size_t own_degree(const propagation *self, const map *factors)
{
    size_t degree = 0;
    for (size_t i = 0; i < factors->count; i++)
        degree +=
            poly_degree(factors->entries[i].key, projector_variable(self->polys, self->level));
    return degree;
}

/* Adds a constraint that f implies to the set; false if it has none. A disjunction implies the
 * union of those of its cases, and of a conjunction's the one of the least degree is taken. */
static bool read_constraint(const propagation *self, const formula *f, map *factors)
{
    if (f->kind == FORMULA_ATOM) {
        if (f->relation != self->vanishing || poly_is_zero(f->poly))
            return false;
        needs_add(self->env, self->polys, factors, f->poly, INVARIANT_SIGN);
        return true;
    }
    if (!formula_is_junction(f) || env_should_stop(self->env))
        return false;
    bool found = f->kind == self->any;
    map best = {0};
    for (size_t i = 0; i < f->count; i++) {
        map own = {0};
        if (f->kind == self->any) {
            found = found && read_constraint(self, f->parts[i], &best);
        } else if (read_constraint(self, f->parts[i], &own) &&
                   (!found || own_degree(self, &own) < own_degree(self, &best))) {
            map_clear(&best);
            needs_join(&best, &own);
            found = true;
        }
        map_clear(&own);
    }
    if (found)
        needs_join(factors, &best);
    map_clear(&best);
    return found;
}

/* The set is cleared. */
static const formula *write_constraint(const propagation *self, map *factors)
{
    formula_list cases = {0};
    for (size_t i = 0; i < factors->count; i++)
        vector_push(&cases, formula_atom(self->env, self->vanishing, factors->entries[i].key));
    map_clear(factors);
    return formula_list_finish(self->env, self->any, &cases);
}

/* What two constraints imply for the lower levels; NULL if they share a factor of this one. */
static const formula *resolve(const propagation *self, const map *a, const map *b)
{
    elim_env *env = self->env;
    map factors = {0};
    bool shared = false;
    for (size_t i = 0; i < a->count && !shared; i++)
        for (size_t j = 0; j < b->count && !shared && !env_should_stop(env); j++) {
            const poly *p = a->entries[i].key, *q = b->entries[j].key;
            if (projector_level(self->polys, p) < self->level)
                map_add(&factors, p);
            else if (projector_level(self->polys, q) < self->level)
                map_add(&factors, q);
            else if (p == q)
                shared = true;
            else
                needs_add(env, self->polys, &factors, projector_resultant(env, self->polys, p, q),
                          INVARIANT_SIGN);
        }
    const formula *implied = write_constraint(self, &factors);
    return shared ? NULL : implied;
}

/* Appends the constraints of lower levels that the conjuncts have or imply. The one of the least
 * degree is resolved with each of the others. */
static void export_constraints(const propagation *self, const formula_list *conjuncts,
                               formula_list *implied)
{
    elim_env *env = self->env;
    VECTOR(map) own = {0};
    size_t pivot = 0;
    for (size_t i = 0; i < conjuncts->count && !env_should_stop(env); i++) {
        map factors = {0};
        if (!read_constraint(self, conjuncts->items[i], &factors))
            continue;
        if (!own_degree(self, &factors)) {
            vector_push(implied, write_constraint(self, &factors));
            continue;
        }
        vector_push(&own, factors);
        if (own_degree(self, &factors) < own_degree(self, &own.items[pivot]))
            pivot = own.count - 1;
    }
    for (size_t i = 0; i < own.count && !env_should_stop(env); i++) {
        if (i == pivot)
            continue;
        env_quota quota = env_quota_begin(env, tuned(env, covering_constraint_steps));
        const formula *lower = resolve(self, &own.items[pivot], &own.items[i]);
        if (!env_quota_end(env, quota) && !env_recover(env, FAILURE_UNSUPPORTED) && lower)
            vector_push(implied, lower);
    }
    for (size_t i = 0; i < own.count; i++)
        map_clear(&own.items[i]);
    vector_clear(&own);
}

const formula *constraints_propagate(elim_env *env, projector *polys, const formula *f)
{
    if (!f || !f->has_quantifier || env_should_stop(env))
        return f;
    formula_list parts = {0};
    if (formula_is_junction(f)) {
        for (size_t i = 0; i < f->count; i++)
            vector_push(&parts, constraints_propagate(env, polys, f->parts[i]));
        return formula_list_finish(env, f->kind, &parts);
    }
    const formula *body = constraints_propagate(env, polys, formula_body(f));
    if (!body)
        return NULL;
    bool existential = f->kind == FORMULA_EX;
    propagation self = {env, polys, map_find(&polys->ring.index, f->variable)->number + 1,
                        existential ? RELATION_EQ : RELATION_NE,
                        existential ? FORMULA_OR : FORMULA_AND};
    formula_list implied = {0};
    formula_list_add_parts(&parts, formula_dual(self.any), body);
    export_constraints(&self, &parts, &implied);
    vector_clear(&parts);
    vector_push(&implied, formula_quantifier(env, f->kind, f->variable, body));
    return formula_list_finish(env, formula_dual(self.any), &implied);
}
