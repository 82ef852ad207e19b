/* The choice of an implicant. */
#include "theories/pasf/numeric/projection/picker.h"

#define UNSATISFIED SIZE_MAX

static bool is_bound(picker *p, const formula *f)
{
    const map_entry *known = map_find(&p->bound, f);
    if (known)
        return known->number;
    bool bound = f->kind == FORMULA_ATOM && poly_mentions_any(f->poly, p->block);
    for (size_t i = 0; i < f->count && !bound && !env_should_stop(p->env); i++)
        bound = is_bound(p, f->parts[i]);
    map_enter(&p->bound, f)->number = bound;
    return bound;
}

static size_t literal_cost(const formula *atom)
{
    switch (atom->relation) {
    case RELATION_EQ:
        return 6;
    case RELATION_CONG:
    case RELATION_NCONG:
        return 4;
    default:
        return 2;
    }
}

static size_t cost_of(picker *p, const formula *f)
{
    const map_entry *known = map_find(&p->costs, f);
    if (known)
        return known->number;
    size_t cost = f->kind == FORMULA_AND || f->kind == FORMULA_TRUE ? 0 : UNSATISFIED;
    if (f->kind == FORMULA_ATOM && p->model->ops->holds(p->env, p->model, f))
        cost = is_bound(p, f) ? literal_cost(f) : 1;
    for (size_t i = 0; i < f->count && !env_should_stop(p->env); i++) {
        size_t part = cost_of(p, f->parts[i]);
        if (f->kind == FORMULA_AND && part == UNSATISFIED) {
            cost = part;
            break;
        }
        cost = f->kind == FORMULA_AND ? MIN(cost + part, UNSATISFIED / 4) : MIN(cost, part);
    }
    map_enter(&p->costs, f)->number = cost;
    return cost;
}

static void pick(picker *p, const formula *f)
{
    if (!map_add(&p->taken, f) || env_should_stop(p->env))
        return;
    if (!is_bound(p, f)) {
        vector_push(&p->free_parts, f);
    } else if (f->kind == FORMULA_ATOM) {
        vector_push(&p->literals, f);
    } else if (f->kind == FORMULA_AND) {
        for (size_t i = 0; i < f->count; i++)
            pick(p, f->parts[i]);
    } else {
        const formula *best = f->parts[0];
        for (size_t i = 0; i < f->count; i++) {
            const formula *part = f->parts[i];
            if (map_has(&p->taken, part))
                return;
            if (cost_of(p, part) < cost_of(p, best))
                best = part;
        }
        pick(p, best);
    }
}

const formula *picker_choose(picker *p, model *m, const formula *f)
{
    p->model = m;
    map_clear(&p->costs);
    map_clear(&p->taken);
    p->literals.count = 0;
    if (m)
        pick(p, f);
    const formula *rest = formula_list_finish(p->env, FORMULA_AND, &p->free_parts);
    return env_failed(p->env) ? NULL : rest;
}

const formula *picker_conjunction(const picker *p, bool one_sided)
{
    formula_list parts = {0};
    for (size_t i = 0; i < p->literals.count; i++) {
        const formula *literal = p->literals.items[i];
        if (literal->relation == RELATION_NE && one_sided) {
            const formula *above = formula_atom(p->env, RELATION_GT, literal->poly);
            literal = p->model->ops->holds(p->env, p->model, above)
                          ? above
                          : formula_atom(p->env, RELATION_LT, literal->poly);
        }
        vector_push(&parts, literal);
    }
    return formula_list_finish(p->env, FORMULA_AND, &parts);
}

void picker_clear(picker *p)
{
    map_clear(&p->bound);
    map_clear(&p->costs);
    map_clear(&p->taken);
    vector_clear(&p->literals);
}
