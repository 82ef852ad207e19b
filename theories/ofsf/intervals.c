/* Each variable has a closed range. In p <= 0 a summand is at most minus the least sum of the
 * others, and if it is a power of one variable, that narrows the variable's range. */
#include "theories/ofsf/intervals.h"

#include "theories/ofsf/tuning.def"

enum {
    PRECISION = 16, /* binary places of the ends of a variable's range */
    MOST_BITS = 128,
    MOST_DEGREE = 100,
};

/* The ends are the lower one and the upper one; an end that is not finite has no value. */
typedef struct range {
    fmpq ends[2];
    bool finite[2];
} range;

static range range_new(bool finite, const fmpz_t n)
{
    range r = {.ends = {{0, 1}, {0, 1}}, .finite = {finite, finite}};
    fmpz_set(&r.ends[0].num, n);
    fmpz_set(&r.ends[1].num, n);
    return r;
}

static void range_clear(range *r)
{
    fmpq_clear(&r->ends[0]);
    fmpq_clear(&r->ends[1]);
}

static int end_sign(const range *r, int side)
{
    return r->finite[side] ? fmpq_sgn(&r->ends[side]) : side ? 1 : -1;
}

/* The hull of the four products of ends, where 0 times an infinity is 0. */
static void range_multiply(range *a, const range *b)
{
    range hull = range_new(true, &(fmpz){0});
    fmpq_t product;
    fmpq_init(product);
    bool empty = true;
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++) {
            int sign = end_sign(a, i) * end_sign(b, j);
            if (sign && !(a->finite[i] && b->finite[j])) {
                hull.finite[sign > 0] = false;
                continue;
            }
            fmpq_mul(product, &a->ends[i], &b->ends[j]);
            for (int side = 0; side < 2; side++)
                if (empty || (fmpq_cmp(product, &hull.ends[side]) > 0) == side)
                    fmpq_set(&hull.ends[side], product);
            empty = false;
        }
    fmpq_clear(product);
    range_clear(a);
    *a = hull;
}

static range range_power(const range *x, size_t k)
{
    range r = range_new(false, &(fmpz){0});
    bool even = k % 2 == 0, falling = even && end_sign(x, 1) <= 0;
    for (int side = 0; side < 2; side++) {
        r.finite[side] = x->finite[side != falling];
        fmpq_pow_si(&r.ends[side], &x->ends[side != falling], (slong)k);
    }
    if (even && !falling && end_sign(x, 0) < 0) {
        r.finite[1] &= r.finite[0];
        if (fmpq_cmp(&r.ends[0], &r.ends[1]) > 0)
            fmpq_swap(&r.ends[0], &r.ends[1]);
        r.finite[0] = true;
        fmpq_zero(&r.ends[0]);
    }
    return r;
}

typedef struct box {
    elim_env *env;
    map ranges; /* term -> range */
    bool narrowed, empty;
} box;

static range *range_of(box *b, const term *x)
{
    map_entry *entry = map_enter(&b->ranges, x);
    if (!entry->data) {
        range line = range_new(false, &(fmpz){0});
        entry->data = memory_copy(&line, 1, sizeof line);
    }
    return entry->data;
}

static range range_of_summand(box *b, const summand *s)
{
    range product = range_new(true, &s->coefficient);
    for (size_t i = 0; i < s->monomial->count; i++) {
        power part = s->monomial->powers[i];
        range factor = range_power(range_of(b, part.base), part.exponent);
        range_multiply(&product, &factor);
        range_clear(&factor);
    }
    env_spend(b->env, 8 * s->monomial->count);
    return product;
}

/* Moves an end of x's range in to q, if that is a gain. */
static void narrow(box *b, range *x, int side, const fmpq_t q)
{
    if (fmpq_height_bits(q) > MOST_BITS ||
        (x->finite[side] && fmpq_cmp(q, &x->ends[side]) * (side ? 1 : -1) >= 0))
        return;
    fmpq_set(&x->ends[side], q);
    x->finite[side] = b->narrowed = true;
    b->empty |= x->finite[!side] && fmpq_cmp(&x->ends[0], &x->ends[1]) > 0;
}

/* Replaces q by its k-th root, rounded up (side 1) or down. k is odd if q is negative. */
static void take_root(fmpq_t q, size_t k, int side)
{
    fmpz_t scaled, root;
    fmpz_init(scaled);
    fmpz_init(root);
    fmpz_mul_2exp(scaled, &q->num, PRECISION * k);
    (side ? fmpz_cdiv_q : fmpz_fdiv_q)(scaled, scaled, &q->den);
    fmpz_root(root, scaled, (slong)k); /* towards 0 */
    fmpz_pow_ui(&q->num, root, k);
    int excess = fmpz_cmp(&q->num, scaled);
    fmpz_add_si(&q->num, root, side ? excess < 0 : -(excess > 0));
    fmpz_one(&q->den);
    fmpq_div_2exp(q, q, PRECISION);
    fmpz_clear(scaled);
    fmpz_clear(root);
}

/* Uses x^k <= q (side 1) or x^k >= q (side 0). */
static void bound_power(box *b, power part, int side, fmpq_t q)
{
    range *x = range_of(b, part.base);
    bool even = part.exponent % 2 == 0;
    if (even && fmpq_sgn(q) < 0)
        return;
    if (part.exponent > 1)
        take_root(q, part.exponent, side);
    if (!even || side || end_sign(x, 0) >= 0)
        narrow(b, x, side, q);
    fmpq_neg(q, q);
    if (even && (side || end_sign(x, 1) <= 0))
        narrow(b, x, !side, q);
}

/* Uses p <= 0 (side 1) or p >= 0 (side 0), or the strict relation. */
static void use_bound(box *b, const poly *p, int side, bool strict)
{
    range *parts = memory_new(p->count, sizeof *parts);
    fmpq_t extreme, q; /* of p, from its summands with a finite end */
    fmpq_init(extreme);
    fmpq_init(q);
    size_t unbounded = 0;
    for (size_t i = 0; i < p->count; i++) {
        parts[i] = range_of_summand(b, &p->summands[i]);
        if (parts[i].finite[!side])
            fmpq_add(extreme, extreme, &parts[i].ends[!side]);
        else
            unbounded++;
    }
    b->empty |= !unbounded && fmpq_sgn(extreme) * (side ? 1 : -1) >= !strict;
    for (size_t i = 0; i < p->count; i++) {
        const summand *s = &p->summands[i];
        if (!b->empty && s->monomial->count == 1 && unbounded == !parts[i].finite[!side]) {
            fmpq_neg(q, extreme);
            if (!unbounded)
                fmpq_add(q, q, &parts[i].ends[!side]);
            fmpq_div_fmpz(q, q, &s->coefficient);
            bound_power(b, s->monomial->powers[0], side == (fmpz_sgn(&s->coefficient) > 0), q);
        }
        range_clear(&parts[i]);
    }
    fmpq_clear(extreme);
    fmpq_clear(q);
    free(parts);
}

/* The atoms that have narrowed the box are added to the set. */
static box propagate(elim_env *env, const formula_list *atoms, map *used)
{
    box b = {.env = env};
    bool progress = true;
    for (size_t round = 0; round < tuned(env, reals_interval_rounds) && progress; round++) {
        progress = false;
        for (size_t i = 0; i < atoms->count && !b.empty && !env_should_stop(env); i++) {
            const formula *atom = atoms->items[i];
            b.narrowed = false;
            for (int side = 0; side < 2 && atom->poly->degree <= MOST_DEGREE; side++)
                if (!relation_allows(atom->relation, side ? 1 : -1))
                    use_bound(&b, atom->poly, side, !relation_allows(atom->relation, 0));
            if (b.narrowed || b.empty)
                map_add(used, atom);
            progress |= b.narrowed;
        }
    }
    return b;
}

static void box_clear(box *b)
{
    for (size_t i = 0; i < b->ranges.count; i++) {
        range_clear(b->ranges.entries[i].data);
        free(b->ranges.entries[i].data);
    }
    map_clear(&b->ranges);
}

bool intervals_refute(elim_env *env, const formula_list *atoms, formula_list *conflict)
{
    map used = {0};
    box b = propagate(env, atoms, &used);
    for (size_t i = 0; b.empty && conflict && i < used.count; i++)
        vector_push(conflict, used.entries[i].key);
    box_clear(&b);
    map_clear(&used);
    return b.empty;
}

void intervals_enclose(elim_env *env, const formula_list *atoms, const term_list *variables,
                       fmpq *ends, term_list *unbounded)
{
    map used = {0};
    box b = propagate(env, atoms, &used);
    for (size_t i = 0; i < variables->count && !b.empty; i++) {
        const range *own = range_of(&b, variables->items[i]);
        if (!own->finite[0] || !own->finite[1])
            vector_push(unbounded, variables->items[i]);
        fmpq_set(&ends[2 * i], &own->ends[0]);
        fmpq_set(&ends[2 * i + 1], &own->ends[1]);
    }
    box_clear(&b);
    map_clear(&used);
}
