/* Propagation of bounds. */
#include "theories/pasf/numeric/solver/domains_state.h"

#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/tuning.def"

domains *domains_new(const elim_env *env)
{
    domains *d = memory_new(1, sizeof *d);
    d->small_domain = tuned(env, integer_small_domain);
    d->most_tightenings = tuned(env, integer_tightenings);
    return d;
}

void domains_keep(elim_env *env, const domains *d)
{
    for (size_t i = 0; i < d->forms.count; i++)
        heap_keep(env, d->forms.entries[i].key);
    for (size_t i = 0; i < d->constraints.count; i++)
        heap_keep(env, d->constraints.entries[i].key);
}

static form *form_of(elim_env *env, domains *d, const poly *p)
{
    const map_entry *known = map_find(&d->forms, p);
    if (known)
        return known->data;
    form *f = memory_new(1, sizeof *f);
    *f = (form){.poly = p, .bounds = {NONE, NONE}};
    for (size_t i = 0; i < p->count && p->count > 1; i++) {
        form *variable = form_of(env, d, poly_term(env, linear_term(p, i)));
        vector_push(&f->variables, variable);
    }
    map_enter(&d->forms, p)->data = f;
    return f;
}

/* A normal atom has a primitive form. NULL after a failure. */
static const constraint *constraint_of(elim_env *env, domains *d, const formula *literal)
{
    const map_entry *known = map_find(&d->constraints, literal);
    if (known)
        return known->data;
    const formula *atom = pasf_normal_atom(env, literal);
    if (env_failed(env))
        return NULL;
    constraint *c = memory_new(1, sizeof *c);
    map_enter(&d->constraints, literal)->data = c;
    if (formula_is_truth(atom)) {
        c->kind = atom->kind == FORMULA_TRUE ? RELATION_ALWAYS : RELATION_NEVER;
        return c;
    }
    int shift = (atom->relation == RELATION_GT) - (atom->relation == RELATION_LT);
    c->kind = shift ? atom->relation | RELATION_EQ : atom->relation;
    c->form = form_of(env, d, poly_without_constant(env, atom->poly));
    fmpz_neg(&c->value, poly_constant_term(atom->poly));
    fmpz_add_si(&c->value, &c->value, shift);
    if (atom->modulus)
        fmpz_set(&c->modulus, poly_constant_term(atom->modulus));
    return c;
}

/* Raises the bound past the hole if it lies in it, and tells whether it did. */
static bool leave_hole(const constraint *hole, int side, fmpz_t value)
{
    fmpz_t distance;
    fmpz_init(distance);
    fmpz_mul_si(distance, &hole->value, side == LOWER ? 1 : -1);
    fmpz_sub(distance, distance, value);
    bool inside = !integer_satisfies(distance, hole->kind, &hole->modulus);
    if (inside && hole->kind == RELATION_CONG)
        fmpz_mod(distance, distance, &hole->modulus);
    else
        fmpz_set_ui(distance, inside);
    fmpz_add(value, value, distance);
    fmpz_clear(distance);
    return inside;
}

/* Congruences may leave no value at all, so the moves are counted. */
static bool leave_holes(domains *d, const form *f, int side, fmpz_t value)
{
    size_t moves = 0;
    for (size_t before = NONE; before != moves && moves <= f->holes.count;) {
        before = moves;
        for (size_t i = 0; i < f->holes.count; i++)
            if (leave_hole(d->assertions.items[f->holes.items[i]].constraint, side, value)) {
                vector_push(&d->pending, 2 * f->holes.items[i] + 1);
                moves++;
            }
    }
    return moves > 0;
}

static void enqueue(domains *d, form *f)
{
    if (!f->queued && f->variables.count > 0) {
        f->queued = true;
        vector_push(&d->queue, f);
    }
}

bool domains_tighten(domains *d, form *f, int side, fmpz_t value)
{
    const fmpz *old = bound_value(d, f, side), *other = bound_value(d, f, !side);
    if (old && fmpz_cmp(value, old) <= 0) {
        d->pending.count = 0;
        return true;
    }
    leave_holes(d, f, side, value);
    bound next = {f, side, 0, f->bounds[side], d->causes.count, 0};
    fmpz_set(&next.value, value);
    fmpz_neg(value, value);
    if (other && fmpz_cmp(value, other) < 0) {
        fmpz_clear(&next.value);
        vector_push(&d->pending, 2 * f->bounds[!side]);
        return false;
    }
    while (d->pending.count > 0) {
        cause c = vector_pop(&d->pending);
        vector_push(&d->causes, c);
    }
    f->bounds[side] = d->trail.count;
    vector_push(&d->trail, next);
    enqueue(d, f);
    for (size_t i = 0; i < f->users.count; i++)
        enqueue(d, f->users.items[i]);
    return true;
}

void domains_undo(domains *d, size_t bound_count)
{
    while (d->trail.count > bound_count) {
        bound *b = &vector_pop(&d->trail);
        b->form->bounds[b->side] = b->previous;
        d->causes.count = b->first_cause;
        fmpz_clear(&b->value);
    }
}

/* The side of variable i that bounds the form on that side. */
static int side_in(const form *f, size_t i, int side)
{
    return integer_sign(&f->poly->summands[i].coefficient) > 0 ? side : !side;
}

/* Adds `sign` times what variable i gives to the form's bound; false if it has none. */
static bool add_share(fmpz_t sum, const domains *d, const form *f, size_t i, int side, int sign)
{
    const fmpz *value = bound_value(d, f->variables.items[i], side_in(f, i, side));
    const fmpz *coefficient = &f->poly->summands[i].coefficient;
    if (value)
        (integer_sign(coefficient) == sign ? fmpz_addmul : fmpz_submul)(sum, coefficient, value);
    return value != NULL;
}

static void cite_shares(domains *d, const form *f, int side, size_t except)
{
    for (size_t i = 0; i < f->variables.count; i++)
        if (i != except)
            vector_push(&d->pending, 2 * f->variables.items[i]->bounds[side_in(f, i, side)]);
}

/* Cycles such as x < y < x would raise bounds for ever. */
static bool may_tighten(domains *d, form *variable)
{
    if (variable->round != d->round)
        variable->tightenings = 0;
    variable->round = d->round;
    return variable->tightenings++ < d->most_tightenings || spread(d, variable) < d->small_domain;
}

/* The shares of the other variables and the form's opposite bound limit variable i. */
static bool limit_variable(domains *d, form *f, size_t i, int side, const fmpz_t shares)
{
    form *variable = f->variables.items[i];
    const fmpz *coefficient = &f->poly->summands[i].coefficient;
    fmpz_t value;
    fmpz_init(value);
    fmpz_add(value, shares, bound_value(d, f, !side));
    add_share(value, d, f, i, side, -1);
    if (integer_sign(coefficient) < 0)
        fmpz_neg(value, value);
    fmpz_cdiv_q(value, value, coefficient);
    int limited = !side_in(f, i, side);
    const fmpz *old = bound_value(d, variable, limited);
    bool consistent = true;
    if ((!old || fmpz_cmp(value, old) > 0) && may_tighten(d, variable)) {
        cite_shares(d, f, side, i);
        vector_push(&d->pending, 2 * f->bounds[!side]);
        consistent = domains_tighten(d, variable, limited, value);
    }
    fmpz_clear(value);
    return consistent;
}

/* The form's bound from its variables is worth recording only if it lies in a hole. */
static bool limit_form(domains *d, form *f, int side, const fmpz_t shares)
{
    fmpz_t value;
    fmpz_init_set(value, shares);
    bool consistent = true;
    if (leave_holes(d, f, side, value)) {
        cite_shares(d, f, side, NONE);
        consistent = domains_tighten(d, f, side, value);
    }
    fmpz_clear(value);
    return consistent;
}

static bool revise(domains *d, form *f, int side)
{
    fmpz_t shares;
    fmpz_init(shares);
    size_t missing = 0, unbounded = NONE;
    for (size_t i = 0; i < f->variables.count && missing < 2; i++)
        if (!add_share(shares, d, f, i, side, 1)) {
            missing++;
            unbounded = i;
        }
    bool consistent = missing > 0 || limit_form(d, f, side, shares);
    for (size_t i = 0; i < f->variables.count && missing < 2 && f->bounds[!side] != NONE; i++)
        if (consistent && (missing == 0 || i == unbounded))
            consistent = limit_variable(d, f, i, side, shares);
    fmpz_clear(shares);
    return consistent;
}

bool domains_propagate(elim_env *env, domains *d, bool consistent)
{
    d->round++;
    for (size_t next = 0; next < d->queue.count; next++) {
        form *f = d->queue.items[next];
        f->queued = false;
        if (consistent && !env_should_stop(env))
            consistent = revise(d, f, LOWER) && revise(d, f, UPPER);
    }
    d->queue.count = 0;
    return consistent;
}

bool domains_resolve(domains *d, size_t first)
{
    index_list rest = {0};
    bool met = false;
    d->visit++;
    while (d->pending.count > 0) {
        cause c = vector_pop(&d->pending);
        size_t index = c / 2;
        size_t *visit = c % 2 ? &d->assertions.items[index].visit : &d->trail.items[index].visit;
        if (*visit == d->visit)
            continue;
        *visit = d->visit;
        if (c % 2 || index < first) {
            vector_push(&rest, c);
            continue;
        }
        met |= index == first;
        size_t end =
            index + 1 < d->trail.count ? d->trail.items[index + 1].first_cause : d->causes.count;
        for (size_t k = d->trail.items[index].first_cause; k < end; k++)
            vector_push(&d->pending, d->causes.items[k]);
    }
    vector_clear(&d->pending);
    d->pending = rest;
    return met;
}

void domains_blame(domains *d, formula_list *conflict)
{
    domains_resolve(d, 0);
    while (d->pending.count > 0) {
        const formula *literal = d->assertions.items[vector_pop(&d->pending) / 2].literal;
        vector_push(conflict, literal);
    }
}

bool domains_recheck(domains *d, form *f, int side)
{
    if (f->bounds[side] == NONE)
        return true;
    bool consistent = true;
    fmpz_t value;
    fmpz_init_set(value, bound_value(d, f, side));
    if (leave_holes(d, f, side, value)) {
        vector_push(&d->pending, 2 * f->bounds[side]);
        consistent = domains_tighten(d, f, side, value);
    }
    fmpz_clear(value);
    return consistent;
}

static bool assert_side(domains *d, const constraint *c, int side, size_t position)
{
    if (c->kind != RELATION_EQ && c->kind != (side == LOWER ? RELATION_GE : RELATION_LE))
        return domains_recheck(d, c->form, side);
    fmpz_t value;
    fmpz_init(value);
    fmpz_mul_si(value, &c->value, side == LOWER ? 1 : -1);
    vector_push(&d->pending, 2 * position + 1);
    bool consistent = domains_tighten(d, c->form, side, value);
    fmpz_clear(value);
    return consistent;
}

static bool is_hole(const constraint *c)
{
    return c->kind == RELATION_NE || relation_is_congruence(c->kind);
}

bool domains_push(elim_env *env, domains *d, const formula *literal, formula_list *conflict)
{
    const constraint *c = constraint_of(env, d, literal);
    size_t position = d->assertions.count;
    if (!c)
        return false;
    if (c->kind == RELATION_NEVER) {
        vector_push(conflict, literal);
        return false;
    }
    vector_push(&d->assertions, (assertion){literal, c, d->trail.count, 0});
    form *f = c->form;
    if (!f)
        return true;
    for (size_t i = 0; i < f->variables.count && f->literal_count == 0; i++)
        vector_push(&f->variables.items[i]->users, f);
    f->literal_count++;
    if (is_hole(c))
        vector_push(&f->holes, position);
    enqueue(d, f);
    env_spend(env, 2);
    bool consistent = assert_side(d, c, LOWER, position) && assert_side(d, c, UPPER, position);
    if (domains_propagate(env, d, consistent) && !env_failed(env))
        return true;
    domains_blame(d, conflict);
    domains_truncate(d, position);
    return false;
}

void domains_truncate(domains *d, size_t count)
{
    while (d->assertions.count > count) {
        assertion last = vector_pop(&d->assertions);
        form *f = last.constraint->form;
        domains_undo(d, last.bound_count);
        if (!f)
            continue;
        f->holes.count -= is_hole(last.constraint);
        f->literal_count--;
        for (size_t i = 0; i < f->variables.count && f->literal_count == 0; i++)
            f->variables.items[i]->users.count--;
    }
}

form *domains_variable(elim_env *env, const domains *d, const term *x)
{
    const map_entry *entry = map_find(&d->forms, poly_term(env, x));
    return entry ? entry->data : NULL;
}

void domains_clamp(elim_env *env, const domains *d, const term *x, integer_point *point)
{
    const form *f = domains_variable(env, d, x);
    if (!f)
        return;
    fmpz_t value;
    fmpz_init(value);
    term_value_at(value, point, x);
    for (int side = LOWER; side <= UPPER; side++) {
        const fmpz *limit = bound_value(d, f, side);
        if (limit && fmpz_cmp(value, limit) < 0)
            fmpz_set(value, limit);
        fmpz_neg(value, value);
    }
    integer_point_assign(point, x, value);
    fmpz_clear(value);
}

void domains_free(domains *d)
{
    domains_undo(d, 0);
    for (size_t i = 0; i < d->forms.count; i++) {
        form *f = d->forms.entries[i].data;
        vector_clear(&f->variables);
        vector_clear(&f->users);
        vector_clear(&f->holes);
        free(f);
    }
    for (size_t i = 0; i < d->constraints.count; i++) {
        constraint *c = d->constraints.entries[i].data;
        fmpz_clear(&c->value);
        fmpz_clear(&c->modulus);
        free(c);
    }
    map_clear(&d->forms);
    map_clear(&d->constraints);
    vector_clear(&d->assertions);
    vector_clear(&d->trail);
    vector_clear(&d->causes);
    vector_clear(&d->pending);
    vector_clear(&d->queue);
    free(d);
}
