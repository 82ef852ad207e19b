/* The modular resultant (Collins 1971). Modulo each prime, the resultant is evaluated on a grid of
 * the shape of its possible exponents and interpolated there; the Chinese remainder theorem joins
 * the images. The degrees are formal ones, so no prime and no point is unlucky, and the numbers of
 * both come from proved bounds. */
#include "core/algebra/real/resultant.h"

#include "core/algebra/real/degree_bounds.h"
#include "core/algebra/real/tuning.def"

#include <flint/fmpz_vec.h>
#include <flint/nmod.h>
#include <flint/ulong_extras.h>
#include <string.h>

#define PRIME_BITS (FLINT_BITS - 3)
#define PRODUCTS_PER_STEP 32

/* A larger box of exponents is left to the subresultants. */
#define LARGEST_BOX (1 << 24)

/* Points of the grid that differ on one axis only. Exponent e stands for the point e + 1. */
typedef struct grid_line {
    size_t start, length; /* the former is an offset into the box */
} grid_line;

/* To put in the value of an axis is to add each of some terms, times a power, to one of fewer. */
typedef struct merger {
    size_t into, exponent;
} merger;

typedef struct stage {
    VECTOR(merger) mergers;
    ulong *values; /* of the terms before this axis is put in */
    size_t value_count, degree;
    VECTOR(grid_line) lines;
    size_t size, step; /* of the box along this axis */
} stage;

struct modular_resultant {
    degree_bounds bounds;
    fmpz *coefficients; /* of the terms */
    size_t dimension;   /* a homogeneous resultant is found with 1 for its last axis */
    stage stages[MOST_AXES + 1];
    flint_bitcnt_t bits; /* of a modulus that is large enough */
    ulong *box, *scratch;
    size_t point_count;
    fmpz *lifted; /* for each point, modulo the product of the earlier primes */
    fmpz modulus;
    nmod_t prime;
    size_t next_line; /* of the last axis, to be evaluated modulo that prime */
};

void modular_resultant_free(modular_resultant *self)
{
    if (!self)
        return;
    for (size_t i = 0; i <= self->dimension; i++) {
        vector_clear(&self->stages[i].mergers);
        vector_clear(&self->stages[i].lines);
        free(self->stages[i].values);
    }
    if (self->coefficients)
        _fmpz_vec_clear(self->coefficients, (slong)self->bounds.terms.count);
    if (self->lifted)
        _fmpz_vec_clear(self->lifted, (slong)self->point_count);
    vector_clear(&self->bounds.terms);
    fmpz_clear(&self->modulus);
    free(self->box);
    free(self->scratch);
    free(self);
}

/* The bits of the sum of the squared 1-norms of the coefficients. By Hadamard's inequality on the
 * unit torus, the roots of these sums over the rows of Sylvester's matrix multiply to a bound on
 * the coefficients of the resultant (Goldstein and Graham 1974). */
static flint_bitcnt_t row_bits(const dense *p)
{
    fmpz_t sum, norm;
    fmpz_init(sum);
    fmpz_init(norm);
    for (const fmpz_mpoly_struct *c = p->items; c < p->items + p->count; c++) {
        fmpz_zero(norm);
        for (slong i = 0; i < c->length; i++)
            (fmpz_sgn(&c->coeffs[i]) > 0 ? fmpz_add : fmpz_sub)(norm, norm, &c->coeffs[i]);
        fmpz_addmul(sum, norm, norm);
    }
    flint_bitcnt_t bits = fmpz_bits(sum);
    fmpz_clear(sum);
    fmpz_clear(norm);
    return bits;
}

/* The bounds and the box, or NULL if the method does not apply. */
static modular_resultant *plan(elim_env *env, const dense *a, const dense *b, const poly_ring *ring)
{
    modular_resultant *self = memory_new(1, sizeof *self);
    bool applies = degree_bounds_find(&self->bounds, a, b, ring);
    env_spend(env, self->bounds.terms.count * (8 + (1U << self->bounds.axis_count)) / 8);
    self->dimension = self->bounds.axis_count - self->bounds.homogeneous;
    self->bits = (row_bits(a) * (b->count - 1) + row_bits(b) * (a->count - 1)) / 2 + 3;
    uint64_t box = 1;
    for (size_t i = 0; i < self->dimension && applies; i++) {
        slong reach = degree_bounds_reach(&self->bounds, (slong[MOST_AXES]){0}, i);
        self->stages[i].size = (size_t)reach + 1;
        self->stages[i].step = box;
        box *= self->stages[i].size;
        applies = reach >= 0 && box <= LARGEST_BOX;
    }
    if (applies && self->dimension)
        return self;
    modular_resultant_free(self);
    return NULL;
}

static uint64_t products_per_resultant(const modular_resultant *self)
{
    uint64_t m = self->bounds.degrees[0], n = self->bounds.degrees[1];
    return (m * m + n * n) * 3 / 4 + 4 * (m + n) + 16;
}

/* About the steps of the whole computation. */
static uint64_t estimate(const modular_resultant *self)
{
    uint64_t box = 1, simplex = 1, products = 2 * products_per_resultant(self);
    uint64_t total = (uint64_t)self->bounds.most[(1U << self->dimension) - 1];
    for (size_t i = 0; i < self->dimension; i++) {
        box *= self->stages[i].size;
        simplex = MIN(simplex * (total + i + 1) / (i + 1), LARGEST_BOX);
        products += self->stages[i].size / 2;
    }
    return MIN(box, simplex) * products / PRODUCTS_PER_STEP * (1 + self->bits / PRIME_BITS);
}

static void decode(slong *exponents, const modular_resultant *self, size_t offset)
{
    for (size_t i = 0; i < self->dimension; i++)
        exponents[i] = (slong)(offset / self->stages[i].step % self->stages[i].size);
}

/* Adds the lines along an axis that have the given exponents before axis `next`. */
static void list_lines(modular_resultant *self, size_t along, slong *exponents, size_t next,
                       size_t offset)
{
    if (next == self->dimension) {
        size_t length = (size_t)degree_bounds_reach(&self->bounds, exponents, along) + 1;
        vector_push(&self->stages[along].lines, (grid_line){offset, length});
        return;
    }
    slong reach = next == along ? 0 : degree_bounds_reach(&self->bounds, exponents, next);
    for (; exponents[next] <= reach; exponents[next]++, offset += self->stages[next].step)
        list_lines(self, along, exponents, next + 1, offset);
    exponents[next] = 0;
}

/* Neighbours that agree on the later axes merge; at the end, the terms of each coefficient do. */
static void list_mergers(modular_resultant *self)
{
    size_t count = self->bounds.terms.count;
    operand_term *terms = memory_copy(self->bounds.terms.items, count, sizeof *terms);
    for (size_t i = 0; i < self->dimension; i++) {
        stage *own = &self->stages[i];
        size_t kept = 0, later = (self->dimension - 1 - i) * sizeof(slong);
        for (size_t j = 0; j < count; j++) {
            operand_term t = terms[j];
            if (!kept || terms[kept - 1].index != t.index ||
                memcmp(terms[kept - 1].exponents + i + 1, t.exponents + i + 1, later) != 0)
                terms[kept++] = t;
            vector_push(&own->mergers,
                        (merger){later ? kept - 1 : t.index, (size_t)t.exponents[i]});
            own->degree = MAX(own->degree, (size_t)t.exponents[i]);
        }
        own->value_count = count;
        count = kept;
    }
    self->stages[self->dimension].value_count =
        self->bounds.degrees[0] + self->bounds.degrees[1] + 2;
    free(terms);
}

static void prepare(elim_env *env, modular_resultant *self)
{
    self->coefficients = _fmpz_vec_init((slong)self->bounds.terms.count);
    for (size_t i = 0; i < self->bounds.terms.count; i++)
        fmpz_set(&self->coefficients[i], self->bounds.terms.items[i].coefficient);
    list_mergers(self);
    size_t longest = 0;
    for (size_t i = 0; i <= self->dimension; i++) {
        stage *own = &self->stages[i];
        own->values = memory_new(own->value_count, sizeof(ulong));
        longest = MAX(longest, MAX(own->size, own->degree + 1));
        if (i < self->dimension)
            list_lines(self, i, (slong[MOST_AXES]){0}, 0, 0);
        env_spend(env, own->lines.count * self->dimension);
    }
    const stage *last = &self->stages[self->dimension - 1];
    for (size_t i = 0; i < last->lines.count; i++)
        self->point_count += last->lines.items[i].length;
    self->box = memory_new(last->step * last->size, sizeof(ulong));
    self->scratch = memory_new(3 * longest, sizeof(ulong));
    self->lifted = _fmpz_vec_init((slong)self->point_count);
    fmpz_one(&self->modulus);
    nmod_init(&self->prime, n_nextprime(UWORD(1) << PRIME_BITS, 1));
}

/* a*b + c*d */
static inline ulong two_products(ulong a, ulong b, ulong c, ulong d, nmod_t prime)
{
    ulong high, low, other_high, other_low, sum;
    umul_ppmm(high, low, a, b);
    umul_ppmm(other_high, other_low, c, d);
    add_ssaaaa(high, low, high, low, other_high, other_low);
    NMOD_RED2(sum, high, low, prime);
    return sum;
}

/* Euclid's algorithm for the formal degrees m and n, without division. It overwrites a and b, and
 * returns a numerator. With l = lc(b) and m >= n,
 *
 *     res(a, b) = (-1)^n * res(l*a - lc(a)*x^(m-n)*b, b) / l^(n-1),
 *
 * and the power of l comes about since `scales` joins the denominator each time that n falls. */
static ulong resultant_modulo(ulong *denominator, ulong *a, size_t m, ulong *b, size_t n,
                              nmod_t prime)
{
    ulong numerator = 1, scales = 1;
    bool negative = false;
    for (*denominator = 1; n;) {
        size_t lesser = MIN(m, n);
        if (m < n) {
            ulong *other = a;
            negative ^= m & n & 1;
            a = b, b = other, m = n, n = lesser;
        } else if (!b[n]) {
            numerator = nmod_mul(numerator, a[m], prime);
            n--;
        } else {
            ulong top = nmod_neg(a[m], prime);
            for (size_t i = 0; i < m - n; i++)
                a[i] = nmod_mul(a[i], b[n], prime);
            for (size_t i = 0; i < n; i++)
                a[m - n + i] = two_products(a[m - n + i], b[n], b[i], top, prime);
            scales = nmod_mul(scales, b[n], prime);
            negative ^= n & 1;
            m--;
        }
        if (MIN(m, n) < lesser && lesser > 1)
            *denominator = nmod_mul(*denominator, scales, prime);
    }
    numerator = nmod_mul(numerator, nmod_pow_ui(b[0], m, prime), prime);
    return negative ? nmod_neg(numerator, prime) : numerator;
}

/* The values are divided by this, so that the exponents on the grid begin with 0. */
static ulong least_power(const modular_resultant *self, size_t along, ulong point)
{
    return nmod_pow_ui(point, (ulong)self->bounds.axes[along].least, self->prime);
}

static void put_in(elim_env *env, modular_resultant *self, size_t along, ulong point)
{
    const stage *own = &self->stages[along], *next = own + 1;
    const nmod_t prime = self->prime;
    ulong *powers = self->scratch;
    powers[0] = 1;
    for (size_t i = 0; i < own->degree; i++)
        powers[i + 1] = nmod_mul(powers[i], point, prime);
    memset(next->values, 0, next->value_count * sizeof(ulong));
    for (size_t i = 0; i < own->mergers.count; i++) {
        merger t = own->mergers.items[i];
        next->values[t.into] =
            nmod_addmul(next->values[t.into], own->values[i], powers[t.exponent], prime);
    }
    env_spend(env, own->mergers.count / PRODUCTS_PER_STEP);
}

/* Fills the next line of the last axis with values. One inversion serves all its denominators. */
static void evaluate_line(elim_env *env, modular_resultant *self)
{
    const nmod_t prime = self->prime;
    size_t along = self->dimension - 1, m = self->bounds.degrees[0];
    const stage *last = &self->stages[along];
    grid_line line = last->lines.items[self->next_line];
    slong exponents[MOST_AXES], before[MOST_AXES];
    decode(exponents, self, line.start);
    decode(before, self, last->lines.items[self->next_line - (self->next_line > 0)].start);
    bool changed = !self->next_line++;
    ulong shift = 1, product = 1, *denominators = self->scratch + last->degree + 1;
    for (size_t i = 0; i < along; i++) {
        changed |= exponents[i] != before[i];
        if (changed)
            put_in(env, self, i, (ulong)exponents[i] + 1);
        shift = nmod_mul(shift, least_power(self, i, (ulong)exponents[i] + 1), prime);
    }
    ulong *values = self->box + line.start, *operands = last[1].values;
    for (size_t i = 0; i < line.length && !env_must_abandon(env); i++) {
        put_in(env, self, along, i + 1);
        ulong numerator = resultant_modulo(&denominators[i], operands, m, operands + m + 1,
                                           self->bounds.degrees[1], prime);
        denominators[i] = nmod_mul(denominators[i], least_power(self, along, i + 1), prime);
        values[i * last->step] = nmod_mul(numerator, product, prime);
        product = nmod_mul(product, denominators[i], prime);
    }
    ulong inverse = nmod_inv(nmod_mul(product, shift, prime), prime);
    for (size_t i = line.length; i-- > 0;) {
        values[i * last->step] = nmod_mul(values[i * last->step], inverse, prime);
        inverse = nmod_mul(inverse, denominators[i], prime);
    }
    env_spend(env, 4 + line.length * products_per_resultant(self) / PRODUCTS_PER_STEP);
}

/* From the values at 1, 2, ... to the coefficients in Newton's basis. */
static void divide_differences(ulong *values, size_t length, const ulong *inverse_factorials,
                               nmod_t prime)
{
    for (size_t order = 1; order < length; order++)
        for (size_t i = length - 1; i >= order; i--)
            values[i] = nmod_sub(values[i], values[i - 1], prime);
    for (size_t i = 2; i < length; i++)
        values[i] = nmod_mul(values[i], inverse_factorials[i], prime);
}

/* From Newton's basis to powers, by Horner's rule. */
static void expand(ulong *values, size_t length, nmod_t prime)
{
    for (size_t point = length - 1; point > 0; point--) {
        ulong quotient = n_mulmod_precomp_shoup(point, prime.n);
        for (size_t i = point - 1; i + 1 < length; i++)
            values[i] =
                nmod_sub(values[i], n_mulmod_shoup(point, values[i + 1], quotient, prime.n), prime);
    }
}

/* Both changes of basis are triangular, so on a lower set they can be made along one axis after the
 * other, as on a box, if all divided differences come first. */
static void interpolate(elim_env *env, modular_resultant *self)
{
    const nmod_t prime = self->prime;
    for (size_t pass = 0; pass < 2 * self->dimension; pass++) {
        const stage *own = &self->stages[pass % self->dimension];
        ulong *values = self->scratch, *inverse_factorials = values + own->size, factorial = 1;
        for (size_t i = 2; i < own->size; i++)
            factorial = nmod_mul(factorial, i, prime);
        inverse_factorials[own->size - 1] = nmod_inv(factorial, prime);
        for (size_t i = own->size - 1; i > 0; i--)
            inverse_factorials[i - 1] = nmod_mul(inverse_factorials[i], i, prime);
        for (size_t j = 0; j < own->lines.count && !env_must_abandon(env); j++) {
            grid_line line = own->lines.items[j];
            for (size_t i = 0; i < line.length; i++)
                values[i] = self->box[line.start + i * own->step];
            if (pass < self->dimension)
                divide_differences(values, line.length, inverse_factorials, prime);
            else
                expand(values, line.length, prime);
            for (size_t i = 0; i < line.length; i++)
                self->box[line.start + i * own->step] = values[i];
            env_spend(env, (uint64_t)line.length * (8 + line.length) / 4 / PRODUCTS_PER_STEP);
        }
    }
}

/* One step of Garner's algorithm, with remainders of either sign. */
static void lift(elim_env *env, modular_resultant *self)
{
    const nmod_t prime = self->prime;
    const stage *last = &self->stages[self->dimension - 1];
    ulong inverse = nmod_inv(fmpz_fdiv_ui(&self->modulus, prime.n), prime);
    fmpz *lifted = self->lifted;
    for (const grid_line *line = last->lines.items; line < last->lines.items + last->lines.count;
         line++)
        for (size_t i = 0; i < line->length; i++, lifted++) {
            ulong digit = nmod_sub(self->box[line->start + i * last->step],
                                   fmpz_fdiv_ui(lifted, prime.n), prime);
            digit = nmod_mul(digit, inverse, prime);
            if (digit > prime.n / 2)
                fmpz_submul_ui(lifted, &self->modulus, prime.n - digit);
            else if (digit)
                fmpz_addmul_ui(lifted, &self->modulus, digit);
        }
    env_spend(env, self->point_count * (16 + fmpz_size(&self->modulus)) / PRODUCTS_PER_STEP);
    fmpz_mul_ui(&self->modulus, &self->modulus, prime.n);
    nmod_init(&self->prime, n_nextprime(prime.n, 1));
    env_spend(env, 30);
    self->next_line = 0;
}

static void collect(fmpz_mpoly_t out, const modular_resultant *self, const poly_ring *ring)
{
    const degree_bounds *bounds = &self->bounds;
    const stage *last = &self->stages[self->dimension - 1];
    ulong *powers = memory_new(ring->variables.count, sizeof *powers);
    const fmpz *lifted = self->lifted;
    fmpz_mpoly_zero(out, ring->context);
    for (const grid_line *line = last->lines.items; line < last->lines.items + last->lines.count;
         line++)
        for (size_t i = 0; i < line->length; i++, lifted++) {
            if (fmpz_is_zero(lifted))
                continue;
            slong exponents[MOST_AXES] = {0}, rest = bounds->most[(1U << bounds->axis_count) - 1];
            decode(exponents, self, line->start + i * last->step);
            for (size_t j = 0; j < bounds->axis_count; j++) {
                axis own = bounds->axes[j];
                powers[own.variable] =
                    (ulong)(own.stride * (own.least + (j < self->dimension ? exponents[j] : rest)));
                rest -= exponents[j];
            }
            fmpz_mpoly_push_term_fmpz_ui(out, lifted, powers, ring->context);
        }
    fmpz_mpoly_sort_terms(out, ring->context);
    free(powers);
}

/* After FAILURE_QUOTA it can be called again. */
static void resume(elim_env *env, fmpz_mpoly_t out, modular_resultant *self, const poly_ring *ring)
{
    const stage *last = &self->stages[self->dimension - 1];
    while (fmpz_bits(&self->modulus) <= self->bits && !env_should_stop(env)) {
        for (size_t i = 0; !self->next_line && i < self->bounds.terms.count; i++)
            self->stages[0].values[i] = fmpz_fdiv_ui(&self->coefficients[i], self->prime.n);
        evaluate_line(env, self);
        if (self->next_line == last->lines.count) {
            interpolate(env, self);
            lift(env, self);
        }
    }
    if (!env_failed(env))
        collect(out, self, ring);
}

static void last_subresultant(elim_env *env, fmpz_mpoly_t out, const dense *a, const dense *b,
                              const poly_ring *ring)
{
    dense_list chain = dense_subresultants(env, a, b, ring);
    if (chain.count && vector_last(&chain).count == 1)
        fmpz_mpoly_swap(out, &vector_last(&chain).items[0], ring->context);
    else
        fmpz_mpoly_zero(out, ring->context);
    if (a->count < b->count && a->count % 2 == 0 && b->count % 2 == 0)
        fmpz_mpoly_neg(out, out, ring->context);
    dense_list_clear(&chain, ring);
}

/* The cost of the modular method is known beforehand, and that of the subresultants is not. So they
 * get a share of it first, which is plenty where the result is sparse. Returns the modular
 * computation if it is needed. */
static modular_resultant *begin(elim_env *env, fmpz_mpoly_t out, const dense *a, const dense *b,
                                const poly_ring *ring)
{
    modular_resultant *self = MIN(a->count, b->count) > 3 ? plan(env, a, b, ring) : NULL;
    uint64_t start = env->work;
    uint64_t share = self ? estimate(self) * tuned(env, resultant_sparse_share) / 100 : UINT64_MAX;
    env_quota quota = env_quota_begin(env, share);
    last_subresultant(env, out, a, b, ring);
    /* It may have been the caller's quota that ran out. */
    if (env_quota_end(env, quota) && (env->work - start >= share || !env_should_stop(env)) &&
        self) {
        prepare(env, self);
        return self;
    }
    modular_resultant_free(self);
    return NULL;
}

void dense_resultant(elim_env *env, fmpz_mpoly_t out, const dense *a, const dense *b,
                     const poly_ring *ring, modular_resultant **unfinished)
{
    modular_resultant *run = unfinished && *unfinished ? *unfinished : begin(env, out, a, b, ring);
    if (run)
        resume(env, out, run, ring);
    bool kept = unfinished && env->failure == FAILURE_QUOTA;
    if (unfinished)
        *unfinished = kept ? run : NULL;
    if (!kept)
        modular_resultant_free(run);
}
