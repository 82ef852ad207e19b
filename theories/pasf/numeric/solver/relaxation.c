#include "theories/pasf/numeric/solver/relaxation.h"

#include "theories/pasf/simplifier/atom.h"

void relaxation_truncate(relaxation *r, size_t count)
{
    if (count < r->marks.count) {
        simplex_backtrack(r->lp, r->marks.items[count]);
        r->marks.count = count;
    }
}

/* Between integers, p > 0 is p >= 1. */
static void add_literal(relaxation *r, const formula *literal)
{
    size_t tag = r->marks.count;
    vector_push(&r->marks, simplex_mark(r->lp));
    relation kind = literal->relation;
    if (kind != RELATION_EQ && !relation_is_bound(kind))
        return;
    const fmpz limit = (kind == RELATION_GT) - (kind == RELATION_LT);
    simplex_assert_row(r->lp, simplex_row_of(r->lp, literal->poly),
                       (simplex_relation)(kind | RELATION_EQ), &limit, tag);
}

bool relaxation_refutes(elim_env *env, relaxation *r, const formula_list *literals,
                        formula_list *conflict)
{
    if (!r->lp)
        r->lp = simplex_new();
    while (r->marks.count < literals->count)
        add_literal(r, literals->items[r->marks.count]);
    if (simplex_check(env, r->lp) != SIMPLEX_INFEASIBLE)
        return false;
    const simplex_tags *tags = simplex_conflict(r->lp);
    for (size_t i = 0; i < tags->count; i++)
        vector_push(conflict, literals->items[tags->items[i]]);
    return true;
}

void relaxation_clear(relaxation *r)
{
    simplex_free(r->lp);
    vector_clear(&r->marks);
}
