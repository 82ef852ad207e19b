/* Making polynomials, and reading their parts. */
#include "core/algebra/poly.h"

static void keep_poly_parts(elim_env *env, const object *self)
{
    const poly *p = (const poly *)self;
    for (size_t i = 0; i < p->count; i++)
        heap_keep(env, p->summands[i].monomial);
}

static void finish_poly(object *self)
{
    poly *p = (poly *)self;
    for (size_t i = 0; i < p->count; i++)
        fmpz_clear(&p->summands[i].coefficient);
}

static const object_type poly_type = {keep_poly_parts, finish_poly};

static bool has_summands(const poly *p, const summand *summands, size_t count)
{
    if (p->count != count)
        return false;
    for (size_t i = 0; i < count; i++)
        if (p->summands[i].monomial != summands[i].monomial ||
            !fmpz_equal(&p->summands[i].coefficient, &summands[i].coefficient))
            return false;
    return true;
}

/* The polynomial with these summands, which are in normal form and are copied. */
static const poly *intern(elim_env *env, const summand *summands, size_t count)
{
    uint32_t hash = 2;
    size_t limbs = 0;
    for (size_t i = 0; i < count; i++) {
        const fmpz *c = &summands[i].coefficient;
        hash = hash_mix(hash, (uint64_t)integer_hash(c) << 32 | summands[i].monomial->header.hash);
        limbs += COEFF_IS_MPZ(*c) ? fmpz_size(c) : 0;
    }
    env_spend(env, 1 + count / 2 + limbs / 8);
    for (const object *o = heap_bucket(env, hash); o; o = o->next_in_bucket)
        if (o->hash == hash && o->type == &poly_type &&
            has_summands((const poly *)o, summands, count))
            return (const poly *)o;
    poly *p = heap_new_shared(env, &poly_type, sizeof(poly) + count * sizeof(summand), hash);
    heap_add_weight(env, &p->header, limbs * sizeof(mp_limb_t));
    p->count = count;
    for (size_t i = 0; i < count; i++) {
        const monomial *m = p->summands[i].monomial = summands[i].monomial;
        fmpz_init_set(&p->summands[i].coefficient, &summands[i].coefficient);
        p->degree = MAX(p->degree, m->degree);
        occurrences_join(&p->occurs, m->occurs);
    }
    return p;
}

void poly_builder_add_summand(poly_builder *sum, const fmpz_t coefficient, const monomial *m)
{
    summand added = {.monomial = m};
    fmpz_init_set(&added.coefficient, coefficient);
    vector_push(sum, added);
}

void poly_builder_add(poly_builder *sum, const poly *p)
{
    for (size_t i = 0; i < p->count; i++)
        poly_builder_add_summand(sum, &p->summands[i].coefficient, p->summands[i].monomial);
}

void poly_builder_add_scaled(poly_builder *sum, const fmpz_t factor, const poly *p)
{
    for (size_t i = 0; i < p->count; i++) {
        summand added = {.monomial = p->summands[i].monomial};
        fmpz_mul(&added.coefficient, factor, &p->summands[i].coefficient);
        vector_push(sum, added);
    }
}

static int compare_summands(const void *left, const void *right, void *context)
{
    (void)context;
    return monomial_compare(((const summand *)left)->monomial, ((const summand *)right)->monomial);
}

const poly *poly_builder_finish(elim_env *env, poly_builder *sum)
{
    vector_sort(sum, compare_summands, NULL);
    summand *items = sum->items;
    size_t count = 0;
    for (size_t i = 0, next = 1; i < sum->count; i = next++) {
        for (; next < sum->count && items[next].monomial == items[i].monomial; next++) {
            fmpz_add(&items[i].coefficient, &items[i].coefficient, &items[next].coefficient);
            fmpz_clear(&items[next].coefficient);
        }
        if (!fmpz_is_zero(&items[i].coefficient))
            items[count++] = items[i];
    }
    const poly *p = intern(env, items, count);
    for (size_t i = 0; i < count; i++)
        fmpz_clear(&items[i].coefficient);
    vector_clear(sum);
    return p;
}

const poly *poly_summand(elim_env *env, const fmpz_t coefficient, const monomial *m)
{
    return intern(env, &(summand){*coefficient, m}, !fmpz_is_zero(coefficient));
}

const poly *poly_integer(elim_env *env, const fmpz_t n)
{
    return poly_summand(env, n, monomial_make(env, NULL, 0));
}

const poly *poly_si(elim_env *env, slong n)
{
    fmpz_t integer;
    fmpz_init_set_si(integer, n);
    const poly *p = poly_integer(env, integer);
    fmpz_clear(integer);
    return p;
}

const poly *poly_term(elim_env *env, const term *t)
{
    return intern(env, &(summand){1, monomial_make(env, &(power){t, 1}, 1)}, 1);
}

bool poly_is_si(const poly *p, slong n)
{
    return poly_is_constant(p) && fmpz_equal_si(poly_constant_term(p), n);
}

const term *poly_as_term(const poly *p)
{
    bool is_term = p->count == 1 && p->degree == 1 && fmpz_is_one(&p->summands[0].coefficient);
    return is_term ? p->summands[0].monomial->powers[0].base : NULL;
}

static bool has_constant_term(const poly *p)
{
    return p->count > 0 && p->summands[p->count - 1].monomial->count == 0;
}

const fmpz *poly_constant_term(const poly *p)
{
    static const fmpz zero = 0;
    return has_constant_term(p) ? &p->summands[p->count - 1].coefficient : &zero;
}

int poly_leading_sign(const poly *p)
{
    return p->count > 0 ? fmpz_sgn(&p->summands[0].coefficient) : 0;
}

const poly *poly_without_constant(elim_env *env, const poly *p)
{
    return has_constant_term(p) ? intern(env, p->summands, p->count - 1) : p;
}

void poly_content(fmpz_t content, const poly *p)
{
    fmpz_zero(content);
    for (size_t i = 0; i < p->count && !fmpz_is_one(content); i++)
        fmpz_gcd(content, content, &p->summands[i].coefficient);
}

const poly *poly_primitive(elim_env *env, const poly *p)
{
    if (poly_is_zero(p))
        return p;
    fmpz_t content;
    fmpz_init(content);
    poly_content(content, p);
    if (poly_leading_sign(p) < 0)
        fmpz_neg(content, content);
    p = poly_divide_integer(env, p, content);
    fmpz_clear(content);
    return p;
}

bool poly_list_has(const poly_list *list, const poly *p)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] == p)
            return true;
    return false;
}
