/* Each polynomial is kept expanded about the centre of the box, in coordinates from -1 to 1. Then
 * its range lies within the sum of the other coefficients' sizes from the constant one, and this
 * Taylor form overestimates only by the square of the width. */
#include "theories/ofsf/numeric/bisection.h"

#include "core/logic/traverse.h"
#include "theories/ofsf/numeric/tuning.def"

#include <flint/fmpz_vec.h>

/* Coefficients are rounded to so many bits, which keeps them in a word. */
#define KEPT_BITS 46

/* The monomials of an atom and all their divisors, with 1 first. */
typedef struct support {
    const formula *atom;
    map monomials;
    VECTOR(struct direction) directions;
    bool *is_square; /* by monomial */
} support;

/* For one variable of the atom. A chain is its length, and the monomials m, m*x, m*x^2, ... */
typedef struct direction {
    size_t variable, degree;
    size_t *exponents; /* by monomial */
    VECTOR(size_t) chains;
} direction;

/* A positive multiple of the polynomial is within `error` of this one on the box. */
typedef struct expansion {
    fmpz *coefficients; /* NULL once the atom is decided */
    fmpz error;
    truth on_box, at_centre;
} expansion;

typedef struct box {
    expansion *atoms;
    size_t depth;
} box;

struct bisection {
    const formula *formula;
    term_list variables;
    map places; /* atom -> its index */
    VECTOR(support) supports;
    VECTOR(box) open;
};

static void forget(expansion *e, const support *own)
{
    if (e->coefficients)
        _fmpz_vec_clear(e->coefficients, (slong)own->monomials.count);
    e->coefficients = NULL;
}

static void box_clear(const bisection *self, box *b)
{
    for (size_t i = 0; i < self->supports.count; i++) {
        forget(&b->atoms[i], &self->supports.items[i]);
        fmpz_clear(&b->atoms[i].error);
    }
    free(b->atoms);
}

static box box_copy(const bisection *self, const box *b)
{
    box copy = {memory_new(self->supports.count + 1, sizeof(expansion)), b->depth};
    for (size_t i = 0; i < self->supports.count; i++) {
        slong length = (slong)self->supports.items[i].monomials.count;
        copy.atoms[i] = (expansion){NULL, 0, b->atoms[i].on_box, b->atoms[i].at_centre};
        if (!b->atoms[i].coefficients)
            continue;
        copy.atoms[i].coefficients = _fmpz_vec_init(length);
        _fmpz_vec_set(copy.atoms[i].coefficients, b->atoms[i].coefficients, length);
        fmpz_set(&copy.atoms[i].error, &b->atoms[i].error);
    }
    return copy;
}

void bisection_free(bisection *self)
{
    if (!self)
        return;
    while (self->open.count)
        box_clear(self, &vector_pop(&self->open));
    for (support *own = self->supports.items; own < self->supports.items + self->supports.count;
         own++) {
        for (size_t i = 0; i < own->directions.count; i++) {
            free(own->directions.items[i].exponents);
            vector_clear(&own->directions.items[i].chains);
        }
        vector_clear(&own->directions);
        map_clear(&own->monomials);
        free(own->is_square);
    }
    vector_clear(&self->supports);
    vector_clear(&self->open);
    vector_clear(&self->variables);
    map_clear(&self->places);
    free(self);
}

static direction direction_of(elim_env *env, const support *own, const term *x, size_t variable)
{
    direction d = {variable,
                   poly_degree(own->atom->poly, x),
                   memory_new(own->monomials.count, sizeof(size_t)),
                   {0}};
    for (size_t i = 0; i < own->monomials.count && !env_should_stop(env); i++) {
        const monomial *m = own->monomials.entries[i].key;
        size_t length = (d.exponents[i] = monomial_exponent(m, x)) + 1;
        if (length == 1 || map_has(&own->monomials, monomial_with_exponent(env, m, x, length)))
            continue;
        vector_push(&d.chains, length);
        for (size_t j = 0; j < length; j++)
            vector_push(&d.chains,
                        map_find(&own->monomials, monomial_with_exponent(env, m, x, j))->number);
    }
    return d;
}

static void add_monomial(support *own, const monomial *m)
{
    if (map_add(&own->monomials, m))
        own->monomials.entries[own->monomials.count - 1].number = own->monomials.count - 1;
}

static support support_of(elim_env *env, const bisection *self, const formula *atom)
{
    support own = {.atom = atom};
    add_monomial(&own, monomial_make(env, NULL, 0));
    for (size_t i = 0; i < atom->poly->count; i++)
        add_monomial(&own, atom->poly->summands[i].monomial);
    for (size_t i = 0; i < own.monomials.count && !env_should_stop(env); i++) {
        const monomial *m = own.monomials.entries[i].key;
        for (const power *part = m->powers; part < m->powers + m->count; part++)
            add_monomial(&own, monomial_with_exponent(env, m, part->base, part->exponent - 1));
        if (own.monomials.count > tuned(env, boxes_summands) ||
            m->degree > tuned(env, numeric_degree))
            env_unsupported(env, "a polynomial is too long to be expanded on boxes");
    }
    own.is_square = memory_new(own.monomials.count, sizeof(bool));
    for (size_t i = 0; i < own.monomials.count; i++) {
        const monomial *m = own.monomials.entries[i].key;
        own.is_square[i] = true;
        for (size_t j = 0; j < m->count; j++)
            own.is_square[i] &= m->powers[j].exponent % 2 == 0;
    }
    for (size_t v = 0; v < self->variables.count && !env_should_stop(env); v++)
        if (poly_degree(atom->poly, self->variables.items[v]))
            vector_push(&own.directions, direction_of(env, &own, self->variables.items[v], v));
    return own;
}

/* Multiplies each coefficient by the factor to the power of its exponent, or of what that lacks of
 * the degree. */
static void scale(fmpz *coefficients, size_t count, const direction *d, const fmpz_t factor,
                  bool lacking)
{
    fmpz *powers = _fmpz_vec_init((slong)d->degree + 1);
    fmpz_one(&powers[0]);
    for (size_t i = 0; i < d->degree; i++)
        fmpz_mul(&powers[i + 1], &powers[i], factor);
    for (size_t i = 0; i < count; i++)
        fmpz_mul(&coefficients[i], &coefficients[i],
                 &powers[lacking ? d->degree - d->exponents[i] : d->exponents[i]]);
    _fmpz_vec_clear(powers, (slong)d->degree + 1);
}

/* Puts (centre + radius * x) / denominator for x, which is to stay within -1 and 1 if there is an
 * error. */
static void move(elim_env *env, expansion *e, const support *own, const direction *d,
                 const fmpz_t centre, const fmpz_t radius, const fmpz_t denominator)
{
    fmpz *c = e->coefficients;
    scale(c, own->monomials.count, d, denominator, true);
    for (size_t i = 0; i < d->degree; i++)
        fmpz_mul(&e->error, &e->error, denominator);
    uint64_t sums = 0;
    for (size_t at = 0; at < d->chains.count; at += d->chains.items[at] + 1) {
        size_t length = d->chains.items[at];
        const size_t *chain = &d->chains.items[at + 1];
        for (size_t i = length - 1; i-- > 0;)
            for (size_t j = i; j + 1 < length; j++)
                fmpz_addmul(&c[chain[j]], &c[chain[j + 1]], centre);
        sums += length * length / 2;
    }
    if (!fmpz_is_one(radius))
        scale(c, own->monomials.count, d, radius, false);
    env_spend(env, 4 + (sums + 3 * own->monomials.count) * (1 + d->degree / 8) / 8);
}

static truth truth_between(relation r, const fmpz_t lower, const fmpz_t upper)
{
    unsigned signs = 0;
    for (int sign = fmpz_sgn(lower); sign <= fmpz_sgn(upper); sign++)
        signs |= relation_of_sign(sign);
    return !(signs & r) ? TRUTH_FALSE : signs & ~(unsigned)r ? TRUTH_OPEN : TRUTH_TRUE;
}

/* Rounds the coefficients, and finds the truths. A square lies between 0 and 1. */
static void assess(expansion *e, const support *own)
{
    slong count = (slong)own->monomials.count;
    fmpz *c = e->coefficients;
    slong excess = labs(_fmpz_vec_max_bits(c, count)) - KEPT_BITS;
    if (excess > 0) {
        _fmpz_vec_scalar_tdiv_q_2exp(c, c, count, (ulong)excess);
        fmpz_cdiv_q_2exp(&e->error, &e->error, (ulong)excess);
        fmpz_add_ui(&e->error, &e->error, (ulong)count);
    }
    fmpz ends[2] = {0};
    fmpz_sub(&ends[0], &c[0], &e->error);
    fmpz_add(&ends[1], &c[0], &e->error);
    e->at_centre = truth_between(own->atom->relation, &ends[0], &ends[1]);
    for (slong i = 1; i < count; i++) {
        int side = integer_sign(&c[i]) > 0;
        fmpz_add(&ends[side], &ends[side], &c[i]);
        if (!own->is_square[i])
            fmpz_sub(&ends[!side], &ends[!side], &c[i]);
    }
    e->on_box = truth_between(own->atom->relation, &ends[0], &ends[1]);
    if (e->on_box != TRUTH_OPEN)
        forget(e, own);
    fmpz_clear(&ends[0]);
    fmpz_clear(&ends[1]);
}

/* `ends` has the lower and the upper end for each variable. */
static expansion expand(elim_env *env, const support *own, const fmpq *ends)
{
    expansion e = {.coefficients = _fmpz_vec_init((slong)own->monomials.count)};
    const poly *p = own->atom->poly;
    for (const summand *s = p->summands; s < p->summands + p->count; s++)
        fmpz_set(&e.coefficients[map_find(&own->monomials, s->monomial)->number], &s->coefficient);
    fmpz centre = 0, radius = 0, denominator = 0;
    for (size_t i = 0; i < own->directions.count && !env_should_stop(env); i++) {
        const direction *d = &own->directions.items[i];
        const fmpq *lower = &ends[2 * d->variable], *upper = lower + 1;
        fmpz_fmma(&centre, &upper->num, &lower->den, &lower->num, &upper->den);
        fmpz_fmms(&radius, &upper->num, &lower->den, &lower->num, &upper->den);
        fmpz_mul(&denominator, &lower->den, &upper->den);
        fmpz_mul_2exp(&denominator, &denominator, 1);
        move(env, &e, own, d, &centre, &radius, &denominator);
    }
    fmpz_clear(&centre);
    fmpz_clear(&radius);
    fmpz_clear(&denominator);
    assess(&e, own);
    return e;
}

static void open_first_box(elim_env *env, bisection *self, const fmpq *ends)
{
    formula_list atoms = {0};
    formula_atoms(self->formula, &atoms);
    for (size_t i = 0; i < atoms.count && !env_should_stop(env); i++) {
        map_enter(&self->places, atoms.items[i])->number = i;
        vector_push(&self->supports, support_of(env, self, atoms.items[i]));
    }
    box first = {memory_new(atoms.count + 1, sizeof(expansion)), 0};
    for (size_t i = 0; i < atoms.count && !env_should_stop(env); i++)
        first.atoms[i] = expand(env, &self->supports.items[i], ends);
    vector_push(&self->open, first);
    vector_clear(&atoms);
}

bisection *bisection_new(elim_env *env, const formula *f, const term_list *variables,
                         const fmpq *ends)
{
    bisection *self = memory_new(1, sizeof *self);
    self->formula = f;
    for (size_t i = 0; i < variables->count; i++)
        vector_push(&self->variables, variables->items[i]);
    open_first_box(env, self, ends);
    if (!env_failed(env))
        return self;
    bisection_free(self);
    return NULL;
}

static truth truth_of(elim_env *env, const bisection *self, const box *b, const formula *f,
                      bool at_centre)
{
    if (f->kind == FORMULA_ATOM) {
        const expansion *e = &b->atoms[map_find(&self->places, f)->number];
        return at_centre ? e->at_centre : e->on_box;
    }
    if (env_should_stop(env))
        return TRUTH_OPEN;
    truth decisive = f->kind == FORMULA_OR || f->kind == FORMULA_FALSE ? TRUTH_TRUE : TRUTH_FALSE;
    truth result = !decisive;
    for (size_t i = 0; i < f->count && result != decisive; i++) {
        truth part = truth_of(env, self, b, f->parts[i], at_centre);
        result = part == (truth)!decisive ? result : part;
    }
    return result;
}

/* The variable that accounts for most of the ranges of the open atoms. One that is false at the
 * centre counts more, since it may refute the box. */
static size_t widest_variable(elim_env *env, const bisection *self, const box *b)
{
    uint64_t *shares = memory_new(self->variables.count + 1, sizeof *shares);
    fmpz total = 0, part = 0;
    for (size_t i = 0; i < self->supports.count; i++) {
        const support *own = &self->supports.items[i];
        const fmpz *c = b->atoms[i].coefficients;
        if (!c)
            continue;
        fmpz_one(&total);
        for (size_t j = 1; j < own->monomials.count; j++)
            (integer_sign(&c[j]) > 0 ? fmpz_add : fmpz_sub)(&total, &total, &c[j]);
        for (const direction *d = own->directions.items;
             d < own->directions.items + own->directions.count; d++) {
            fmpz_zero(&part);
            for (size_t j = 1; j < own->monomials.count; j++)
                if (d->exponents[j])
                    (integer_sign(&c[j]) > 0 ? fmpz_addmul_ui : fmpz_submul_ui)(&part, &c[j],
                                                                                d->exponents[j]);
            fmpz_mul_2exp(&part, &part, b->atoms[i].at_centre == TRUTH_TRUE ? 8 : 14);
            fmpz_fdiv_q(&part, &part, &total);
            shares[d->variable] += fmpz_get_ui(&part);
        }
        env_spend(env, own->monomials.count * (4 + own->directions.count) / 32);
    }
    size_t widest = 0;
    for (size_t v = 1; v < self->variables.count; v++)
        widest = shares[v] > shares[widest] ? v : widest;
    fmpz_clear(&total);
    fmpz_clear(&part);
    free(shares);
    return widest;
}

/* Shrinks the box to its lower (side -1) or upper half, and opens that. */
static void open_half(elim_env *env, bisection *self, box b, size_t variable, fmpz side)
{
    for (size_t i = 0; i < self->supports.count; i++) {
        const support *own = &self->supports.items[i];
        for (size_t j = 0; j < own->directions.count && b.atoms[i].coefficients; j++)
            if (own->directions.items[j].variable == variable) {
                move(env, &b.atoms[i], own, &own->directions.items[j], &side, &(fmpz){1},
                     &(fmpz){2});
                assess(&b.atoms[i], own);
            }
    }
    b.depth++;
    vector_push(&self->open, b);
}

truth bisection_run(elim_env *env, bisection *self)
{
    while (self->open.count && !env_should_stop(env)) {
        box b = vector_last(&self->open);
        env_spend(env, self->supports.count / 4);
        if (truth_of(env, self, &b, self->formula, false) == TRUTH_FALSE) {
            box_clear(self, &vector_pop(&self->open));
        } else if (truth_of(env, self, &b, self->formula, true) == TRUTH_TRUE) {
            return TRUTH_TRUE;
        } else if (env_failed(env)) {
            break;
        } else if (b.depth >= tuned(env, boxes_depth) * self->variables.count) {
            env_unsupported(
                env, "boxes do not decide this, since it is sharp at some point or at infinity");
        } else {
            size_t variable = widest_variable(env, self, &b);
            self->open.count--;
            open_half(env, self, box_copy(self, &b), variable, 1);
            open_half(env, self, b, variable, -1);
        }
    }
    return env_failed(env) ? TRUTH_OPEN : TRUTH_FALSE;
}
