/* The terms inside a polynomial: finding, replacing and evaluating them. */
#include "core/algebra/poly.h"

void poly_gather_terms(map *set, const poly *p)
{
    for (const summand *s = p->summands; s < p->summands + p->count; s++)
        for (size_t j = 0; j < s->monomial->count; j++)
            map_add(set, s->monomial->powers[j].base);
}

/* The set's new entries serve as the queue. */
void poly_gather_all(map *set, const poly *p)
{
    size_t next = set->count;
    poly_gather_terms(set, p);
    for (; p->occurs.application && next < set->count; next++) {
        const term *t = set->entries[next].key;
        for (size_t i = 0; i < t->arity; i++)
            poly_gather_terms(set, t->arguments[i]);
    }
}

bool poly_mentions(const poly *p, const term *x)
{
    if (!(p->occurs.signature & term_bit(x)))
        return false;
    if (!p->occurs.application)
        return poly_degree(p, x) > 0;
    map terms = {0};
    poly_gather_all(&terms, p);
    bool found = map_has(&terms, x);
    map_clear(&terms);
    return found;
}

bool poly_mentions_any(const poly *p, const term_list *variables)
{
    for (size_t i = 0; i < variables->count; i++)
        if (poly_mentions(p, variables->items[i]))
            return true;
    return false;
}

const term *poly_term_around(const poly *p, const term *x)
{
    for (size_t i = 0; p->occurs.application && i < p->count; i++) {
        const monomial *m = p->summands[i].monomial;
        for (const power *part = m->powers; part < m->powers + m->count; part++)
            for (size_t k = 0; k < part->base->arity; k++)
                if (poly_mentions(part->base->arguments[k], x))
                    return part->base;
    }
    return NULL;
}

/* The function's value at integers, if it has one and that is an integer. */
static bool evaluate(fmpz_t result, const term *t)
{
    const fmpz *first = poly_constant_term(t->arguments[0]);
    const fmpz *last = poly_constant_term(t->arguments[t->arity - 1]);
    switch (t->function) {
    case FUNCTION_ABS:
        fmpz_abs(result, first);
        return true;
    case FUNCTION_MIN:
    case FUNCTION_MAX:
        fmpz_set(result, first);
        for (size_t i = 1; i < t->arity; i++) {
            const fmpz *next = poly_constant_term(t->arguments[i]);
            if ((fmpz_cmp(next, result) < 0) == (t->function == FUNCTION_MIN))
                fmpz_set(result, next);
        }
        return true;
    case FUNCTION_SQRT:
        if (!fmpz_is_square(first))
            return false;
        fmpz_sqrt(result, first);
        return true;
    case FUNCTION_DIV:
    case FUNCTION_MOD:
    case FUNCTION_QUOTIENT:
        if (fmpz_is_zero(last))
            return false;
        fmpz_mod(result, first, last);
        if (t->function == FUNCTION_MOD)
            return true;
        if (t->function == FUNCTION_QUOTIENT && !fmpz_is_zero(result))
            return false;
        fmpz_sub(result, first, result);
        fmpz_divexact(result, result, last);
        return true;
    case FUNCTION_FLOOR: /* it is also a plain name where terms are free */
    case FUNCTION_CEILING:
    case FUNCTION_NONE:
        break;
    }
    return false;
}

const poly *poly_apply(elim_env *env, const term *head, const poly *const *arguments, size_t arity)
{
    const term *t = term_apply(env, head, arguments, arity);
    if (t->function == FUNCTION_NONE || t->depth > 1)
        return poly_term(env, t);
    for (size_t i = 0; i < arity; i++)
        if (!poly_is_constant(arguments[i]))
            return poly_term(env, t);
    fmpz_t number;
    fmpz_init(number);
    const poly *result = evaluate(number, t) ? poly_integer(env, number) : poly_term(env, t);
    fmpz_clear(number);
    return result;
}

typedef struct substitution {
    const map *images;
    uint64_t signature; /* of the terms that have an image */
    map applications;   /* the results so far */
} substitution;

static const poly *substitute(elim_env *env, const poly *p, substitution *s);

static const poly *substitute_others(elim_env *env, const poly *p, const map *images, const term *x)
{
    map others = {0};
    for (const map_entry *e = images->entries; e < images->entries + images->count; e++)
        if (e->key != x)
            map_put(&others, e->key, e->value);
    p = poly_substitute_all(env, p, &others);
    map_clear(&others);
    return p;
}

/* NULL if the term stays as it is. */
static const poly *image_of(elim_env *env, const term *t, substitution *s)
{
    if (!(t->occurs.signature & s->signature))
        return NULL;
    const poly *image = map_get(s->images, t);
    if (image || t->arity == 0)
        return image;
    const map_entry *known = map_find(&s->applications, t);
    if (known)
        return known->value;
    if (env_must_abandon(env))
        return NULL;
    const poly **arguments = memory_new(t->arity, sizeof *arguments);
    bool changed = false, shadows = t->bound && map_has(s->images, t->bound);
    for (size_t i = 0; i < t->arity; i++) {
        arguments[i] = shadows ? substitute_others(env, t->arguments[i], s->images, t->bound)
                               : substitute(env, t->arguments[i], s);
        changed |= arguments[i] != t->arguments[i];
    }
    image = changed ? term_rebuild(env, t, arguments) : NULL;
    free(arguments);
    map_put(&s->applications, t, image);
    return image;
}

/* NULL if the monomial stays as it is. */
static const poly *image_of_monomial(elim_env *env, const monomial *m, substitution *s)
{
    const poly *product = NULL;
    const monomial *rest = m;
    for (const power *factor = m->powers; factor < m->powers + m->count; factor++) {
        const poly *image = image_of(env, factor->base, s);
        if (!image)
            continue;
        if (m->degree == 1)
            return image;
        image = poly_power(env, image, factor->exponent);
        product = product ? poly_multiply(env, product, image) : image;
        rest = monomial_with_exponent(env, rest, factor->base, 0);
    }
    return product ? poly_multiply(env, poly_summand(env, &(fmpz){1}, rest), product) : NULL;
}

static const poly *substitute(elim_env *env, const poly *p, substitution *s)
{
    if (!(p->occurs.signature & s->signature))
        return p;
    poly_builder sum = {0};
    for (const summand *part = p->summands; part < p->summands + p->count; part++) {
        const poly *image = image_of_monomial(env, part->monomial, s);
        if (image)
            poly_builder_add_scaled(&sum, &part->coefficient, image);
        else
            poly_builder_add_summand(&sum, &part->coefficient, part->monomial);
    }
    return poly_builder_finish(env, &sum);
}

uint64_t term_set_signature(const map *set)
{
    enum {
        MOST_TERMS_WORTH_SUMMING = 32
    };
    if (set->count > MOST_TERMS_WORTH_SUMMING)
        return UINT64_MAX;
    uint64_t signature = 0;
    for (size_t i = 0; i < set->count; i++)
        signature |= term_bit(set->entries[i].key);
    return signature;
}

const poly *poly_substitute_all(elim_env *env, const poly *p, const map *images)
{
    substitution s = {.images = images, .signature = term_set_signature(images)};
    p = substitute(env, p, &s);
    map_clear(&s.applications);
    return p;
}

const poly *poly_substitute(elim_env *env, const poly *p, const term *x, const poly *image)
{
    map_entry only = {.key = x, .value = image};
    return poly_substitute_all(env, p, &(map){.entries = &only, .count = 1});
}
