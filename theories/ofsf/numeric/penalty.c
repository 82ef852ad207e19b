#include "theories/ofsf/numeric/penalty.h"

#include <flint/fmpz_vec.h>

#define ONE (UINT64_C(1) << FRACTION_BITS)

/* A value of so few bits may be a rounded 0. */
#define NOISE_BITS 6

gauge gauge_new(elim_env *env, const formula *f, const map *places)
{
    gauge self = {f, .parts = memory_new(f->count + 1, sizeof(gauge))};
    for (size_t i = 0; i < f->count && !env_should_stop(env); i++)
        self.parts[i] = gauge_new(env, f->parts[i], places);
    if (f->kind != FORMULA_ATOM)
        return self;
    VECTOR(size_t) list = {0};
    for (const summand *s = f->poly->summands; s < f->poly->summands + f->poly->count; s++)
        for (size_t i = 0; i < s->monomial->count; i++)
            vector_push(&list, map_find(places, s->monomial->powers[i].base)->number);
    self.places = list.items;
    self.line = _fmpz_vec_init((slong)f->poly->degree + 1);
    return self;
}

void gauge_clear(gauge *self)
{
    for (size_t i = 0; self->formula && i < self->formula->count; i++)
        gauge_clear(&self->parts[i]);
    if (self->line)
        _fmpz_vec_clear(self->line, (slong)self->formula->poly->degree + 1);
    free(self->parts);
    free(self->places);
}

static void multiply(fmpz_t product, const fmpz_t factor)
{
    fmpz_mul(product, product, factor);
    fmpz_tdiv_q_2exp(product, product, FRACTION_BITS);
}

void gauge_restrict(elim_env *env, gauge *self, const fmpz *point, size_t axis)
{
    for (size_t i = 0; i < self->formula->count; i++)
        gauge_restrict(env, &self->parts[i], point, axis);
    const poly *p = self->formula->poly;
    if (!self->line)
        return;
    _fmpz_vec_zero(self->line, (slong)self->degree + 1);
    self->degree = 0;
    const size_t *place = self->places;
    fmpz product = 0;
    for (const summand *s = p->summands; s < p->summands + p->count; s++) {
        size_t own = 0;
        fmpz_mul_2exp(&product, &s->coefficient, FRACTION_BITS);
        for (size_t i = 0; i < s->monomial->count; i++, place++) {
            size_t exponent = s->monomial->powers[i].exponent;
            own = *place == axis ? exponent : own;
            for (size_t j = 0; j < exponent && *place != axis; j++)
                multiply(&product, &point[*place]);
        }
        fmpz_add(&self->line[own], &self->line[own], &product);
        self->degree = MAX(self->degree, own);
    }
    fmpz_clear(&product);
    env_spend(env, 1 + p->count * (1 + p->degree) / 6);
}

/* About log2(1 + |value|), so that no polynomial outweighs the others by its scale. */
static uint64_t logarithm(fmpz_t value)
{
    fmpz_abs(value, value);
    fmpz_add_ui(value, value, ONE);
    uint64_t whole = fmpz_bits(value) - 1 - FRACTION_BITS;
    fmpz_tdiv_q_2exp(value, value, whole);
    return whole * ONE + fmpz_get_ui(value) - ONE;
}

/* An equation counts by its square, which is smooth, so that the search can move along it. A false
 * inequality costs a constant besides. */
static penalty read_atom(const gauge *self, const fmpz_t x)
{
    relation r = self->formula->relation;
    fmpz value = 0;
    fmpz_set(&value, &self->line[self->degree]);
    for (size_t i = self->degree; i-- > 0;) {
        multiply(&value, x);
        fmpz_add(&value, &value, &self->line[i]);
    }
    penalty result = {0};
    if (r == RELATION_EQ) {
        multiply(&value, &value);
        result.amount = logarithm(&value);
    } else if (!relation_allows(r, integer_sign(&value)) ||
               (!relation_allows(r, 0) && fmpz_bits(&value) <= NOISE_BITS)) {
        result = (penalty){ONE / 4 + logarithm(&value), true};
    }
    fmpz_clear(&value);
    return result;
}

penalty gauge_read(const gauge *self, const fmpz_t x, formula_list *equations)
{
    const formula *f = self->formula;
    if (f->kind == FORMULA_ATOM) {
        if (equations && f->relation == RELATION_EQ)
            vector_push(equations, f);
        return read_atom(self, x);
    }
    penalty result = {.violated = f->kind == FORMULA_FALSE};
    size_t cheapest = 0;
    for (size_t i = 0; i < f->count; i++) {
        penalty part = gauge_read(&self->parts[i], x, f->kind == FORMULA_AND ? equations : NULL);
        if (f->kind == FORMULA_AND) {
            result = (penalty){result.amount + part.amount, result.violated || part.violated};
        } else if (i == 0 || part.amount < result.amount) {
            result = part;
            cheapest = i;
        }
    }
    return equations && f->kind == FORMULA_OR ? gauge_read(&self->parts[cheapest], x, equations)
                                              : result;
}
