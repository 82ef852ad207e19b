#include "theories/ofsf/cells/projector.h"

#include "core/algebra/real/resultant.h"
#include "theories/ofsf/cells/tuning.def"

/* What is known of one polynomial; a part that is 0 has not been asked for. */
typedef struct record {
    factorization factors;
    poly_list coefficients;
    dense view;
    const poly *discriminant;
    map resultants;
    map unfinished; /* the other operand, or the polynomial itself -> modular_resultant */
} record;

void projector_init(projector *self, const term_list *variables)
{
    *self = (projector){.space = real_space_new(variables->items, variables->count)};
    poly_ring_init(&self->ring, variables->items, variables->count, ORD_LEX);
}

void projector_clear(projector *self)
{
    for (size_t i = 0; i < self->records.count; i++) {
        record *r = self->records.entries[i].data;
        factorization_clear(&r->factors);
        vector_clear(&r->coefficients);
        dense_clear(&r->view, &self->ring);
        map_clear(&r->resultants);
        for (size_t j = 0; j < r->unfinished.count; j++)
            modular_resultant_free(r->unfinished.entries[j].data);
        map_clear(&r->unfinished);
        free(r);
    }
    map_clear(&self->records);
    map_clear(&self->irreducibles);
    vector_clear(&self->projections);
    real_space_free(self->space);
    poly_ring_clear(&self->ring);
}

void projector_keep(elim_env *env, const projector *self)
{
    for (size_t i = 0; i < self->records.count; i++) {
        const record *r = self->records.entries[i].data;
        heap_keep(env, self->records.entries[i].key);
        heap_keep(env, r->factors.unit);
        heap_keep(env, r->discriminant);
        for (size_t j = 0; j < r->coefficients.count; j++)
            heap_keep(env, r->coefficients.items[j]);
        for (size_t j = 0; j < r->resultants.count; j++)
            heap_keep(env, r->resultants.entries[j].value);
    }
    real_space_keep(env, self->space); /* it has the variables and all factors */
}

static record *record_of(projector *self, const poly *p)
{
    map_entry *entry = map_enter(&self->records, p);
    if (!entry->data)
        entry->data = memory_new(1, sizeof(record));
    return entry->data;
}

const factorization *projector_factors(elim_env *env, projector *self, const poly *p)
{
    record *r = record_of(self, p);
    if (r->factors.unit)
        return &r->factors;
    if (p->degree > PROJECTOR_MAX_DEGREE && !env_should_stop(env))
        env_unsupported(env, "this needs a polynomial of degree %zu, and the limit is %d",
                        p->degree, PROJECTOR_MAX_DEGREE);
    if (map_has(&self->irreducibles, p)) {
        r->factors.unit = poly_si(env, 1);
        vector_push(&r->factors.factors, (poly_factor){p, 1});
    } else if (pay_in_advance(env, (uint64_t)p->count * p->count / 16)) {
        factorization found = poly_factorize(env, p);
        if (env_failed(env))
            factorization_clear(&found);
        else
            r->factors = found;
    }
    for (size_t i = 0; i < r->factors.factors.count; i++)
        if (map_add(&self->irreducibles, r->factors.factors.items[i].base))
            real_space_note_irreducible(self->space, r->factors.factors.items[i].base);
    return &r->factors;
}

int projector_sign(elim_env *env, projector *self, real_point *point, const poly *p)
{
    const factorization *f = projector_factors(env, self, p);
    int sign = poly_leading_sign(p);
    for (size_t i = 0; i < f->factors.count && sign; i++) {
        int own = real_point_sign(env, point, f->factors.items[i].base);
        sign *= f->factors.items[i].multiplicity % 2 ? own : own * own;
    }
    return sign;
}

static const dense *view_of(projector *self, const poly *p)
{
    record *r = record_of(self, p);
    if (!r->view.count) {
        fmpz_mpoly_t sparse;
        poly_init_flint(sparse, p, &self->ring);
        r->view = dense_from_sparse(sparse, (slong)projector_level(self, p) - 1, &self->ring);
        fmpz_mpoly_clear(sparse, self->ring.context);
    }
    return &r->view;
}

/* The resultant, or the discriminant if q is p, but for the multiplicities of the factors. For
 * polynomials in x^k the resultant is the k-th power of that in x; the discriminant has the leading
 * and the constant coefficient as further factors. */
static const poly *resultant(elim_env *env, projector *self, const poly *p, const poly *q)
{
    const poly_ring *ring = &self->ring;
    size_t stride = dense_stride(view_of(self, p), dense_stride(view_of(self, q), 0));
    dense a = dense_deflate(view_of(self, p), stride, ring);
    dense b = p == q ? dense_derivative(&a, ring) : dense_deflate(view_of(self, q), stride, ring);
    fmpz_mpoly_t sparse;
    fmpz_mpoly_init(sparse, ring->context);
    if (b.count > 1) {
        map *waiting = &record_of(self, p)->unfinished;
        modular_resultant *unfinished = (modular_resultant *)map_get(waiting, q);
        dense_resultant(env, sparse, &a, &b, ring, &unfinished);
        if (unfinished || map_has(waiting, q))
            map_enter(waiting, q)->data = unfinished;
    }
    if (b.count == 1 || env_failed(env))
        fmpz_mpoly_one(sparse, ring->context);
    else if (p == q && stride == 1)
        fmpz_mpoly_divides(sparse, sparse, &vector_last(&a), ring->context);
    if (p == q && stride > 1)
        fmpz_mpoly_mul(sparse, sparse, &a.items[0], ring->context);
    if (p == q && stride > 1 && b.count == 1)
        fmpz_mpoly_mul(sparse, sparse, &vector_last(&a), ring->context);
    const poly *result = poly_primitive(env, poly_from_flint(env, sparse, ring));
    fmpz_mpoly_clear(sparse, ring->context);
    dense_clear(&a, ring);
    dense_clear(&b, ring);
    return result;
}

const poly *projector_discriminant(elim_env *env, projector *self, const poly *p)
{
    record *r = record_of(self, p);
    if (r->discriminant)
        return r->discriminant;
    const poly *found = resultant(env, self, p, p);
    if (!env_failed(env)) {
        r->discriminant = found;
        vector_push(&self->projections, (projection){p, NULL, found, 0});
    }
    return found;
}

const poly *projector_resultant(elim_env *env, projector *self, const poly *p, const poly *q)
{
    const poly *found = p == q ? poly_si(env, 1) : map_get(&record_of(self, p)->resultants, q);
    if (found)
        return found;
    found = resultant(env, self, p, q);
    if (!env_failed(env)) {
        map_put(&record_of(self, p)->resultants, q, found);
        map_put(&record_of(self, q)->resultants, p, found);
        vector_push(&self->projections, (projection){p, q, found, 0});
    }
    return found;
}

static void meet_coefficient(elim_env *env, projector *self, const dense *p, size_t exponent)
{
    if (!env_failed(env))
        projector_factors(env, self, poly_from_flint(env, &p->items[exponent], &self->ring));
}

/* The principal coefficients short of the resultant, and both of a linear member. */
static void meet_chain(elim_env *env, projector *self, const dense *a, const dense *b)
{
    dense_list chain = dense_subresultants(env, a, b, &self->ring);
    for (size_t i = 0; i < chain.count && chain.items[i].count > 1; i++) {
        meet_coefficient(env, self, &chain.items[i], chain.items[i].count - 1);
        if (chain.items[i].count == 2)
            meet_coefficient(env, self, &chain.items[i], 0);
    }
    dense_list_clear(&chain, &self->ring);
}

/* The chain of p and p' * q sums the signs of q at the roots of p (Sturm and Tarski). */
static void meet_tarski_query(elim_env *env, projector *self, const poly *p, const poly *q)
{
    const term *x = projector_variable(self, projector_level(self, p));
    const poly *product = poly_multiply(env, poly_derivative(env, p, x), q);
    if (!env_failed(env) && poly_degree(p, x) > 1)
        meet_chain(env, self, view_of(self, p), view_of(self, product));
}

static void meet_projection(elim_env *env, projector *self, projection origin, bool queries)
{
    const dense *a = view_of(self, origin.p);
    if (origin.q) {
        meet_chain(env, self, a, view_of(self, origin.q));
        if (queries &&
            a->count + view_of(self, origin.q)->count - 2 <= tuned(env, covering_query_degrees)) {
            meet_tarski_query(env, self, origin.p, origin.q);
            meet_tarski_query(env, self, origin.q, origin.p);
        }
        return;
    }
    dense derivative = dense_derivative(a, &self->ring);
    meet_chain(env, self, a, &derivative);
    dense_clear(&derivative, &self->ring);
}

/* A long chain has long coefficients, which an answer seldom needs. So it waits until much other
 * work has been done in vain. */
void projector_meet_subresultants(elim_env *env, projector *self, const map *factors,
                                  size_t free_count)
{
    self->first_met = self->first_met ? self->first_met : env->work;
    uint64_t steps = tuned(env, covering_chain_steps) +
                     (env->work - self->first_met) / tuned(env, covering_chain_divisor);
    for (size_t i = self->projections.count; i-- > 0 && !env_should_stop(env);) {
        projection origin = self->projections.items[i];
        const factorization *f = &record_of(self, origin.result)->factors;
        bool wanted = false;
        for (size_t j = 0; j < f->factors.count; j++)
            wanted |= map_has(factors, f->factors.items[j].base);
        size_t level = projector_level(self, origin.p);
        if (!wanted || level <= MIN(free_count, 2)) /* those would only mark points of a line */
            continue;
        if (origin.granted > steps / 2)
            continue;
        env_quota quota = env_quota_begin(env, steps);
        meet_projection(env, self, origin, level > free_count);
        if (env_quota_end(env, quota)) {
            self->projections.items[i].granted = env_should_stop(env) ? origin.granted : steps;
        } else if (!env_failed(env)) {
            self->projections.items[i] = vector_last(&self->projections);
            self->projections.count--;
        }
    }
}

const poly_list *projector_coefficients(elim_env *env, projector *self, const poly *p)
{
    record *r = record_of(self, p);
    if (!r->coefficients.count) {
        const dense *view = view_of(self, p);
        for (size_t i = view->count; i-- > 0;)
            if (view->items[i].length)
                vector_push(&r->coefficients, poly_from_flint(env, &view->items[i], &self->ring));
    }
    return &r->coefficients;
}

void needs_add_factor(map *needs, const poly *factor, invariance how)
{
    map_entry *entry = map_enter(needs, factor);
    entry->number = MAX(entry->number, how);
}

void needs_add(elim_env *env, projector *self, map *needs, const poly *p, invariance how)
{
    const factorization *f = projector_factors(env, self, p);
    for (size_t i = 0; i < f->factors.count; i++)
        needs_add_factor(needs, f->factors.items[i].base, how);
}

void needs_join(map *needs, const map *more)
{
    for (size_t i = 0; i < more->count; i++)
        needs_add_factor(needs, more->entries[i].key, more->entries[i].number);
}

int projector_far_sign(elim_env *env, projector *self, real_point *base, const poly *p, int side,
                       map *needs)
{
    const poly_list *coefficients = projector_coefficients(env, self, p);
    const dense *view = view_of(self, p);
    int sign = 0;
    for (size_t exponent = view->count, i = 0; exponent-- > 0 && !sign;) {
        if (!view->items[exponent].length)
            continue;
        const poly *c = coefficients->items[i++];
        sign = projector_sign(env, self, base, c) * (exponent % 2 ? side : 1);
        if (needs)
            needs_add(env, self, needs, c, INVARIANT_SIGN);
    }
    return sign;
}

size_t poly_weight(const poly *p)
{
    size_t weight = 2 * p->degree;
    for (size_t i = 0; i < p->count; i++)
        weight += 2 + p->summands[i].monomial->degree + fmpz_bits(&p->summands[i].coefficient) / 3;
    return weight;
}
