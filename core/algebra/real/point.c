/* The tree of real points, and what their coordinates look like from outside. */
#include "core/algebra/real/tower.h"

#include "core/algebra/poly_divide.h"
#include "core/algebra/real/resultant.h"

real_space *real_space_new(const term *const *variables, size_t count)
{
    real_space *space = memory_new(1, sizeof *space);
    const term **reversed = memory_new(count + 1, sizeof *reversed);
    for (size_t i = 0; i < count; i++)
        reversed[i] = variables[count - 1 - i];
    poly_ring_init(&space->ring, reversed, count, ORD_LEX);
    free(reversed);
    space->origin.space = space;
    return space;
}

void real_point_prune(real_point *point)
{
    for (size_t i = 0; i < point->above.count; i++) {
        real_point *above = point->above.items[i];
        real_point_prune(above);
        coordinate_clear(&above->last, &point->space->ring);
        map_clear(&above->signs);
        free(above);
    }
    vector_clear(&point->above);
    for (size_t i = 0; i < point->fibres.count; i++) {
        fibre *known = point->fibres.entries[i].data;
        vector_clear(&known->roots);
        free(known);
    }
    map_clear(&point->fibres);
}

void real_space_free(real_space *space)
{
    real_point_prune(&space->origin);
    map_clear(&space->origin.signs);
    for (size_t i = 0; i < space->sparse.count; i++) {
        fmpz_mpoly_clear(space->sparse.entries[i].data, space->ring.context);
        free(space->sparse.entries[i].data);
    }
    map_clear(&space->sparse);
    map_clear(&space->levels);
    map_clear(&space->irreducibles);
    poly_ring_clear(&space->ring);
    free(space);
}

/* Each polynomial with a sign or a fibre at a point has been made sparse. */
void real_space_keep(elim_env *env, const real_space *space)
{
    for (size_t i = 0; i < space->ring.variables.count; i++)
        heap_keep(env, space->ring.variables.items[i]);
    for (size_t i = 0; i < space->sparse.count; i++)
        heap_keep(env, space->sparse.entries[i].key);
    for (size_t i = 0; i < space->irreducibles.count; i++)
        heap_keep(env, space->irreducibles.entries[i].key);
}

real_point *real_space_origin(real_space *space)
{
    return &space->origin;
}

const fmpz_mpoly_struct *tower_sparse(real_space *space, const poly *p)
{
    map_entry *entry = map_enter(&space->sparse, p);
    if (!entry->data) {
        entry->data = memory_new(1, sizeof(fmpz_mpoly_struct));
        fmpz_mpoly_init(entry->data, space->ring.context);
        poly_to_flint(entry->data, p, &space->ring);
    }
    return entry->data;
}

void real_space_note_irreducible(real_space *space, const poly *p)
{
    map_add(&space->irreducibles, p);
}

size_t real_space_level(real_space *space, const poly *p)
{
    const map_entry *known = map_find(&space->levels, p);
    if (known)
        return known->number;
    size_t level = tower_level(space, tower_sparse(space, p));
    return map_enter(&space->levels, p)->number = level;
}

size_t real_point_level(const real_point *point)
{
    return point->level;
}

real_point *real_point_base(const real_point *point)
{
    return point->base;
}

real_point *real_point_truncate(real_point *point, size_t level)
{
    while (point->level > level)
        point = point->base;
    return point;
}

int real_point_compare(const real_point *a, const real_point *b)
{
    return (a->rank > b->rank) - (a->rank < b->rank);
}

static bool is_known_root(const real_point *point, const poly *p)
{
    const fibre *known = point->base ? map_get(&point->base->fibres, p) : NULL;
    return known && fibre_has_root(known, point);
}

int real_point_sign(elim_env *env, real_point *point, const poly *p)
{
    point = real_point_truncate(point, real_space_level(point->space, p));
    const map_entry *known = map_find(&point->signs, p);
    if (known)
        return (int)known->number - 2;
    int sign = is_known_root(point, p) ? 0 : tower_sign(env, point, tower_sparse(point->space, p));
    if (!env_failed(env))
        map_enter(&point->signs, p)->number = sign + 2;
    return sign;
}

bool real_point_is_rational(const real_point *point)
{
    return coordinate_is_rational(&point->last);
}

/* Bounds on the last coordinate that are at most 2^-bits apart. */
static void bracket(elim_env *env, fmpq_t lower, fmpq_t upper, real_point *point, slong bits)
{
    if (real_point_is_rational(point)) {
        fmpq_set(lower, &point->last.value);
        fmpq_set(upper, lower);
    } else {
        tower_refine(env, point, bits);
        dyadic_ends(lower, upper, &point->last.range);
    }
}

void real_point_approximate(elim_env *env, fmpq_t near, real_point *point, slong bits)
{
    fmpq_t upper;
    fmpq_init(upper);
    bracket(env, near, upper, point, bits);
    fmpq_clear(upper);
}

/* The integer nearest to 0 in the open interval, whose ends may be NULL, if there is one. */
static bool integer_between(fmpq_t q, const fmpq *lower, const fmpq *upper)
{
    fmpq_zero(q);
    if (lower && fmpq_sgn(lower) >= 0) {
        fmpz_fdiv_q(fmpq_numref(q), fmpq_numref(lower), fmpq_denref(lower));
        fmpq_add_si(q, q, 1);
    } else if (upper && fmpq_sgn(upper) <= 0) {
        fmpz_cdiv_q(fmpq_numref(q), fmpq_numref(upper), fmpq_denref(upper));
        fmpq_sub_si(q, q, 1);
    }
    return (!lower || fmpq_cmp(lower, q) < 0) && (!upper || fmpq_cmp(q, upper) < 0);
}

real_point *real_point_between(elim_env *env, real_point *base, real_point *lower,
                               real_point *upper)
{
    fmpq_t from, to, q;
    fmpq_init(from);
    fmpq_init(to);
    fmpq_init(q);
    for (slong bits = 8; !env_should_stop(env); bits *= 2) {
        if (lower)
            bracket(env, q, from, lower, bits);
        if (upper)
            bracket(env, to, q, upper, bits);
        if (integer_between(q, lower ? from : NULL, upper ? to : NULL))
            break;
        fmpq_sub(q, to, from);
        fmpq_mul_2exp(q, q, bits - 6);
        if (fmpq_cmp_ui(q, 1) >= 0) { /* the gap is wide beside the brackets */
            fmpq_div_2exp(q, q, bits + 2);
            fmpq_add(from, from, q);
            fmpq_sub(to, to, q);
            fmpq_simplest_between(q, from, to);
            break;
        }
    }
    real_point *point = real_point_rational(env, base, q);
    fmpq_clear(from);
    fmpq_clear(to);
    fmpq_clear(q);
    return point;
}

/* The point's defining polynomial without the roots that it shares with p, which is not 0 there. */
static dense defining_apart_from(elim_env *env, real_point *point, const fmpz_mpoly_t p)
{
    const poly_ring *ring = &point->space->ring;
    dense defining = dense_copy(&point->last.defining, ring);
    dense other = dense_from_sparse(p, tower_variable(point->space, point->level), ring);
    tower_trim(env, point->base, &other);
    for (bool shared = other.count > 1; shared && !env_failed(env);) {
        dense gcd = tower_gcd(env, point->base, &defining, &other);
        shared = gcd.count > 1;
        if (shared) {
            dense quotient = dense_quotient(env, &defining, &gcd, ring);
            dense_clear(&defining, ring);
            defining = quotient;
        }
        dense_clear(&gcd, ring);
    }
    dense_clear(&other, ring);
    return defining;
}

/* Replaces p, a polynomial in variable x over the point, by a multiple of it over the point's base:
 * the product of its conjugates. None of those is 0, since their leading coefficients are not. */
static void take_norm(elim_env *env, real_point *point, fmpz_mpoly_t p, slong x)
{
    const poly_ring *ring = &point->space->ring;
    slong y = tower_variable(point->space, point->level);
    tower_specialise(env, p, point);
    dense view = dense_from_sparse(p, x, ring);
    tower_trim(env, point, &view);
    dense_to_sparse(p, &view, x, ring);
    if (fmpz_mpoly_degree_si(p, y, ring->context) > 0) {
        dense defining = defining_apart_from(env, point, &vector_last(&view));
        dense in_y = dense_from_sparse(p, y, ring);
        if (!env_failed(env))
            dense_resultant(env, p, &defining, &in_y, ring, NULL);
        dense_clear(&in_y, ring);
        dense_clear(&defining, ring);
    }
    dense_clear(&view, ring);
}

const poly *rational_minimal_polynomial(elim_env *env, const fmpq_t q, const term *x)
{
    return poly_subtract(env, poly_scale(env, poly_term(env, x), &q->den),
                         poly_integer(env, &q->num));
}

const poly *real_point_minimal_polynomial(elim_env *env, real_point *point, const term *x)
{
    const poly_ring *ring = &point->space->ring;
    if (coordinate_is_rational(&point->last))
        return rational_minimal_polynomial(env, &point->last.value, x);
    slong own = tower_variable(point->space, point->level);
    fmpz_mpoly_t norm;
    fmpz_mpoly_init(norm, ring->context);
    dense_to_sparse(norm, &point->last.defining, own, ring);
    for (real_point *below = point->base; below->level && !env_failed(env); below = below->base)
        take_norm(env, below, norm, own);
    factorization f = poly_factorize(env, poly_from_flint(env, norm, ring));
    fmpz_mpoly_clear(norm, ring->context);
    for (slong bits = 32; f.factors.count > 1 && !env_should_stop(env); bits *= 2)
        for (size_t i = f.factors.count; i-- > 0 && f.factors.count > 1;)
            if (tower_rough_sign(env, point, tower_sparse(point->space, f.factors.items[i].base),
                                 bits)) {
                f.factors.items[i] = vector_last(&f.factors);
                f.factors.count--;
            }
    const poly *minimal = f.factors.count ? f.factors.items[0].base : poly_term(env, x);
    factorization_clear(&f);
    return poly_substitute(env, minimal, ring->variables.items[own], poly_term(env, x));
}
