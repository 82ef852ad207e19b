#include "theories/ofsf/cells/implicant.h"

void characterization_clear(characterization *found)
{
    map_clear(&found->needs);
    map_clear(&found->atoms);
}

void characterization_join(characterization *found, const characterization *more)
{
    found->closed &= more->closed;
    needs_join(&found->needs, &more->needs);
    needs_join(&found->atoms, &more->atoms);
}

/* An atom with its sign at the point, and the factor that makes it 0 if one does; or a quantified
 * part that has been decided. */
typedef struct reason {
    const formula *part;
    const poly *vanishing;
    int sign;
    const characterization *decided;
} reason;

typedef struct evaluator {
    elim_env *env;
    projector *polys;
    real_point *point;
    const sample_frame *frame; /* of the point, or NULL */
    size_t known;              /* the levels that no quantifier around the part hides */
    int side;                  /* where the variable after those is taken to be, or 0 */
    bool choosy;               /* look for the cheapest reasons, not the first */
    VECTOR(reason) reasons;
} evaluator;

typedef struct outcome {
    truth truth;
    size_t cost;    /* of the reasons for a decided part */
    open_part next; /* of an open one */
} outcome;

static size_t factor_cost(const evaluator *e, const poly *p)
{
    size_t level = projector_level(e->polys, p);
    if (level < real_point_level(e->point))
        return 1 + level;
    if (level > real_point_level(e->point))
        return projector_coefficients(e->env, e->polys, p)->items[0]->degree;
    size_t degree = poly_degree(p, projector_variable(e->polys, level));
    return 32 * degree * p->degree + 4 * p->count;
}

static truth evaluate_atom(evaluator *e, const formula *atom, size_t *cost)
{
    const factorization *f = projector_factors(e->env, e->polys, atom->poly);
    reason why = {atom, NULL, poly_leading_sign(atom->poly), NULL};
    bool open = false;
    *cost = 0;
    for (size_t i = 0; i < f->factors.count && why.sign; i++) {
        poly_factor factor = f->factors.items[i];
        size_t level = projector_level(e->polys, factor.base), own = e->known;
        if (level > own + (e->side != 0)) {
            open = true;
            continue;
        }
        int sign = level > own
                       ? projector_far_sign(e->env, e->polys, e->point, factor.base, e->side, NULL)
                       : real_point_sign(e->env, e->point, factor.base);
        why.sign *= factor.multiplicity % 2 ? sign : sign * sign;
        why.vanishing = sign ? NULL : factor.base;
        *cost = (sign ? *cost : 0) + (e->choosy ? factor_cost(e, factor.base) : 0);
    }
    if (open && why.sign)
        return TRUTH_OPEN;
    /* A failed equation leaves only its roots to be tried, where little needs projecting. A factor
     * that is 0 speaks for a section only. */
    if (!why.sign)
        *cost *= 4;
    else if (atom->relation == RELATION_EQ || atom->relation == RELATION_NE)
        *cost /= 16;
    vector_push(&e->reasons, why);
    return relation_allows(atom->relation, why.sign) ? TRUTH_TRUE : TRUTH_FALSE;
}

static outcome evaluate(evaluator *e, const formula *f);

/* A quantifier does not matter if its body is decided without its variable. */
static outcome evaluate_binder(evaluator *e, const formula *f)
{
    size_t base = map_find(&e->polys->ring.index, f->variable)->number, known = e->known;
    const sample_frame *frame = e->frame;
    while (base <= known && real_point_level(frame->point) > base)
        frame = frame->base;
    const characterization *decided = base <= known ? map_get(&frame->decided, f) : NULL;
    if (decided) {
        size_t cost = decided->bare ? 1 << 20 : 0;
        for (size_t i = 0; i < decided->needs.count && e->choosy; i++)
            cost += factor_cost(e, decided->needs.entries[i].key);
        vector_push(&e->reasons, (reason){.part = f, .decided = decided});
        return (outcome){.truth = decided->truth, .cost = cost};
    }
    int side = e->side;
    e->known = MIN(known, base);
    e->side = base <= known ? 0 : side;
    outcome result = evaluate(e, formula_body(f));
    e->known = known;
    e->side = side;
    result.next = (open_part){f, BOTH_TRUTHS};
    return result;
}

/* Of several open parts the smallest comes first. Only its decisive truth is characterized at once,
 * since a later part may be decisive instead. */
static outcome evaluate_junction(evaluator *e, const formula *f)
{
    truth decisive = f->kind == FORMULA_OR ? TRUTH_TRUE : TRUTH_FALSE;
    outcome result = {.truth = !decisive};
    size_t first = e->reasons.count, open = 0, smallest = SIZE_MAX;
    for (size_t i = 0; i < f->count && (result.truth != decisive || e->choosy); i++) {
        size_t before = e->reasons.count;
        outcome part = evaluate(e, f->parts[i]);
        if (part.truth == decisive && (result.truth != decisive || part.cost < result.cost)) {
            size_t end = e->reasons.count;
            for (e->reasons.count = first; before < end; before++)
                e->reasons.items[e->reasons.count++] = e->reasons.items[before];
            result = part;
        } else if (result.truth == decisive) {
            e->reasons.count = before;
        } else if (part.truth != TRUTH_OPEN) {
            result.cost += part.cost;
        } else {
            result.truth = TRUTH_OPEN;
            open++;
            if (part.next.part && part.next.part->atom_count < smallest) {
                smallest = part.next.part->atom_count;
                result.next = part.next;
            }
        }
    }
    if (result.truth == TRUTH_OPEN)
        e->reasons.count = first;
    if (open > 1)
        result.next.wanted &= TRUTHS_OF(decisive);
    return result;
}

/* Leaves the reasons for a decided f on the stack. */
static outcome evaluate(evaluator *e, const formula *f)
{
    outcome result = {.truth = TRUTH_OPEN};
    if (formula_is_truth(f))
        return (outcome){.truth = f->kind == FORMULA_TRUE ? TRUTH_TRUE : TRUTH_FALSE};
    if (env_should_stop(e->env))
        return result;
    if (f->kind != FORMULA_ATOM)
        return formula_is_binder(f) ? evaluate_binder(e, f) : evaluate_junction(e, f);
    result.truth = evaluate_atom(e, f, &result.cost);
    return result;
}

static void add_need(const evaluator *e, const poly *factor, invariance how, map *needs)
{
    if (projector_level(e->polys, factor) > real_point_level(e->point))
        projector_far_sign(e->env, e->polys, e->point, factor, e->side, needs);
    else
        needs_add_factor(needs, factor, how);
}

static void add_reasons(const evaluator *e, characterization *found)
{
    for (size_t i = 0; i < e->reasons.count; i++) {
        reason why = e->reasons.items[i];
        found->closed &= !e->side;
        if (why.decided) {
            characterization_join(found, why.decided);
            continue;
        }
        relation r = why.part->relation;
        found->closed &= relation_allows(r, why.sign) == relation_allows(r, 0);
        map_add(&found->atoms, why.part);
        invariance how = why.sign && r == relation_mirror(r) ? INVARIANT_NONZERO : INVARIANT_SIGN;
        const factorization *all = projector_factors(e->env, e->polys, why.part->poly);
        for (size_t j = 0; j < all->factors.count; j++)
            if (!why.vanishing || why.vanishing == all->factors.items[j].base)
                add_need(e, all->factors.items[j].base, how, &found->needs);
    }
}

truth evaluate_at(elim_env *env, projector *polys, real_point *point, const formula *f,
                  characterization *reasons)
{
    evaluator e = {env, polys, point, .known = real_point_level(point), .choosy = reasons != NULL};
    truth result = evaluate(&e, f).truth;
    if (reasons)
        add_reasons(&e, reasons);
    vector_clear(&e.reasons);
    return env_failed(env) ? TRUTH_OPEN : result;
}

characterization evaluate_in_frame(elim_env *env, projector *polys, const sample_frame *frame,
                                   int side, const formula *f, truth_set wanted, open_part *next)
{
    evaluator e = {env,
                   polys,
                   frame->point,
                   frame,
                   real_point_level(frame->point),
                   side,
                   .choosy = wanted != 0};
    outcome result = evaluate(&e, f);
    characterization found = {result.truth, .closed = true,
                              .bare = !(wanted & TRUTHS_OF(result.truth))};
    *next = (open_part){result.next.part, result.next.wanted & wanted};
    for (size_t i = 0; i < e.reasons.count && !found.bare; i++)
        if (e.reasons.items[i].decided && e.reasons.items[i].decided->bare) {
            *next = (open_part){e.reasons.items[i].part, BOTH_TRUTHS};
            found = (characterization){TRUTH_OPEN, .bare = true};
        }
    if (!found.bare)
        add_reasons(&e, &found);
    vector_clear(&e.reasons);
    found.truth = env_failed(env) ? TRUTH_OPEN : found.truth;
    return found;
}
