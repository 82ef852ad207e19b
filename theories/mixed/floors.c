#include "theories/mixed/floors.h"

#include "core/logic/traverse.h"

#include <string.h>

static const variable_sort integer_sort = {"integer"};

static bool adds_index(const char *rest)
{
    return rest[0] == '_' && rest[1] && !rest[1 + strspn(rest + 1, "0123456789")];
}

bool sort_names_real(const theory *t, const char *name)
{
    const mixed_theory *self = (const mixed_theory *)t;
    for (size_t i = 0; i < self->reals.count; i++) {
        size_t length = strlen(self->reals.items[i]);
        if (!strncmp(name, self->reals.items[i], length) &&
            (!name[length] || adds_index(name + length)))
            return true;
    }
    return self->only_reals;
}

const term *sort_integer_scratch(elim_env *env)
{
    return term_in_sort(env, term_scratch(env), &integer_sort);
}

bool sort_is_integer(const theory *t, const term *x)
{
    if (x->function || x->bound)
        return x->function == FUNCTION_DIV || function_rounds(x->function);
    return x->head->occurs.scratch ? x->sort == &integer_sort : !sort_names_real(t, x->name);
}

bool sort_monomial_is_integer(const theory *t, const monomial *m)
{
    for (size_t i = 0; i < m->count; i++)
        if (!sort_is_integer(t, m->powers[i].base))
            return false;
    return true;
}

bool sort_poly_is_integer(const theory *t, const poly *p)
{
    for (size_t i = 0; i < p->count; i++)
        if (!sort_monomial_is_integer(t, p->summands[i].monomial))
            return false;
    return true;
}

/* The greatest part of p that is n times an integer, divided by n. */
static const poly *whole_part(elim_env *env, const theory *t, const poly *p, const fmpz_t n)
{
    poly_builder whole = {0};
    fmpz_t quotient;
    fmpz_init(quotient);
    for (const summand *s = p->summands; s < p->summands + p->count; s++)
        if (s->monomial->degree == 0 ||
            (fmpz_divisible(&s->coefficient, n) && sort_monomial_is_integer(t, s->monomial))) {
            fmpz_fdiv_q(quotient, &s->coefficient, n);
            poly_builder_add_summand(&whole, quotient, s->monomial);
        }
    fmpz_clear(quotient);
    return poly_builder_finish(env, &whole);
}

/* floor((floor(q/m) + c)/n) is floor((q + m*c)/(m*n)). */
const poly *floor_of(elim_env *env, const theory *t, const poly *p, const fmpz_t n)
{
    const poly *whole = whole_part(env, t, p, n);
    const poly *rest = poly_subtract(env, p, poly_scale(env, whole, n));
    if (poly_is_constant(rest))
        return whole;
    const term *inner = poly_as_term(poly_without_constant(env, rest));
    fmpz_t common;
    fmpz_init(common);
    const poly *floor;
    if (inner && inner->function == FUNCTION_DIV && poly_is_constant(inner->arguments[1]) &&
        poly_leading_sign(inner->arguments[1]) > 0) {
        const poly *shift = poly_scale(env, inner->arguments[1], poly_constant_term(rest));
        fmpz_mul(common, n, poly_constant_term(inner->arguments[1]));
        floor = floor_of(env, t, poly_add(env, inner->arguments[0], shift), common);
    } else {
        poly_content(common, rest);
        fmpz_gcd(common, common, n);
        const poly *parts[] = {poly_divide_integer(env, rest, common),
                               poly_divide_integer(env, poly_integer(env, n), common)};
        floor = poly_apply(env, term_name(env, "div"), parts, 2);
    }
    fmpz_clear(common);
    return poly_add(env, whole, floor);
}

const poly *ceiling_of(elim_env *env, const theory *t, const poly *p, const fmpz_t n)
{
    return poly_negate(env, floor_of(env, t, poly_negate(env, p), n));
}

const formula *floor_definition(elim_env *env, const term *floor, const poly *p, const term *k)
{
    const poly *n = floor->arguments[1];
    const poly *rest = poly_subtract(env, p, poly_multiply(env, n, poly_term(env, k)));
    return formula_and(env, formula_sign(env, RELATION_GE, rest),
                       formula_sign(env, RELATION_LT, poly_subtract(env, rest, n)));
}

static bool divides_by_number(const term *x)
{
    return (x->function == FUNCTION_DIV || x->function == FUNCTION_MOD) &&
           poly_is_constant(x->arguments[1]) && !poly_is_zero(x->arguments[1]);
}

/* p with the image of each div and mod by a number that is inside no other. */
static const poly *map_remainders(elim_env *env, const theory *t, const poly *p,
                                  const poly *(*image)(elim_env *, const theory *, const term *))
{
    if (!p->occurs.application || env_should_stop(env))
        return p;
    map terms = {0}, images = {0};
    poly_gather_terms(&terms, p);
    for (size_t i = 0; i < terms.count; i++) {
        const term *x = terms.entries[i].key;
        if (divides_by_number(x))
            map_put(&images, x, image(env, t, x));
        else
            for (size_t k = 0; k < x->arity; k++)
                poly_gather_terms(&terms, x->arguments[k]);
    }
    p = poly_substitute_all(env, p, &images);
    map_clear(&terms);
    map_clear(&images);
    return p;
}

static const poly *normal_remainder(elim_env *env, const theory *t, const term *x)
{
    const poly *p = floors_normalise(env, t, x->arguments[0]), *m = x->arguments[1];
    const poly *size = poly_scale_si(env, m, poly_leading_sign(m));
    const poly *floor = floor_of(env, t, p, poly_constant_term(size));
    return x->function == FUNCTION_DIV ? poly_scale_si(env, floor, poly_leading_sign(m))
                                       : poly_subtract(env, p, poly_multiply(env, size, floor));
}

const poly *floors_normalise(elim_env *env, const theory *t, const poly *p)
{
    return map_remainders(env, t, p, normal_remainder);
}

/* floor(-p) is written -ceiling(p). */
static const poly *raised_floor(elim_env *env, const theory *t, const term *x)
{
    const poly *p = map_remainders(env, t, x->arguments[0], raised_floor);
    slong side = poly_leading_sign(p) < 0 ? -1 : 1;
    const poly *parts[] = {poly_scale_si(env, p, side), x->arguments[1]};
    const poly *argument =
        poly_is_si(parts[1], 1) ? parts[0] : poly_apply(env, term_name(env, "quotient"), parts, 2);
    const term *head = term_name(env, side < 0 ? "ceiling" : "floor");
    return poly_scale_si(env, poly_apply(env, head, &argument, 1), side);
}

const poly *floors_raise(elim_env *env, const theory *t, const poly *p)
{
    return map_remainders(env, t, floors_normalise(env, t, p), raised_floor);
}

void floors_gather(const formula *f, term_list *floors)
{
    map terms = {0};
    if (f && f->occurs.application)
        formula_gather_all(&terms, f);
    for (size_t i = 0; i < terms.count; i++)
        if (((const term *)terms.entries[i].key)->function == FUNCTION_DIV)
            vector_push(floors, terms.entries[i].key);
    map_clear(&terms);
    term_list_sort_by_depth(floors);
}

const formula *floors_purify(elim_env *env, const formula *f, term_list *variables, bool all)
{
    term_list floors = {0};
    formula_list parts = {0};
    map images = {0};
    floors_gather(f, &floors);
    for (size_t i = 0; i < floors.count && !env_should_stop(env); i++) {
        const term *floor = floors.items[i];
        if (!all && !poly_mentions_any(floor->arguments[0], variables))
            continue;
        const term *k = sort_integer_scratch(env);
        const poly *argument = poly_substitute_all(env, floor->arguments[0], &images);
        vector_push(&parts, floor_definition(env, floor, argument, k));
        vector_push(variables, k);
        map_put(&images, floor, poly_term(env, k));
    }
    vector_push(&parts, f && !env_failed(env) ? formula_substitute_all(env, f, &images) : NULL);
    map_clear(&images);
    vector_clear(&floors);
    return formula_list_finish(env, FORMULA_AND, &parts);
}
