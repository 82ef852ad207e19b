#include "theories/ofsf/tarski/system.h"

#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"

enum {
    SHOWN_MEMBERS = 40
};

/* p without the coefficients that vanish. The leading one is asked about; NULL if that is open. */
static const poly *trim(const tarski_system *system, const poly *p)
{
    elim_env *env = system->env;
    if (!system->signs)
        return p;
    int sign = 0;
    while (poly_degree(p, system->x) > 0 && sign == 0) {
        if (!sign_case_find(system->signs, poly_leading_coefficient(env, p, system->x), &sign))
            return NULL;
        p = sign == 0 ? poly_reductum(env, p, system->x) : p;
    }
    for (const poly *rest = p; !poly_is_zero(rest) && !env_should_stop(env);) {
        const poly *lower = poly_reductum(env, rest, system->x);
        if (sign_case_vanishes(system->signs, poly_leading_coefficient(env, rest, system->x)))
            p = poly_subtract(env, p, poly_subtract(env, rest, lower));
        rest = lower;
    }
    return p;
}

/* One pointer for each fraction in lowest terms. */
static const void *key_of(elim_env *env, fraction p)
{
    return term_apply(env, term_name(env, "member"), (const poly *[]){p.numerator, p.denominator},
                      2);
}

bool tarski_system_add(tarski_system *system, fraction p, size_t *index)
{
    elim_env *env = system->env;
    if (p.numerator->count > TARSKI_MAX_SUMMANDS)
        return tarski_refuse(env, TARSKI_MAX_SUMMANDS, "summands in a polynomial");
    const poly *numerator = trim(system, p.numerator);
    if (!numerator || env_should_stop(env))
        return false;
    p = fraction_make(env, numerator, p.denominator);
    member added = {p, poly_degree(p.numerator, system->x), system->varying.count, 0};
    size_t count = system->members.count;
    *index = (size_t)(map_enter(&system->known, key_of(env, p)) - system->known.entries);
    if (*index < count)
        return true;
    vector_push(&system->members, added);
    if (added.degree > 0)
        vector_push(&system->varying, count);
    if (MAX(system->varying.count, added.degree) > TARSKI_MAX_MEMBERS)
        return tarski_refuse(env, TARSKI_MAX_MEMBERS,
                             "non-constant polynomials in a saturated system");
    return true;
}

static uint32_t *remainder_slot(const tarski_system *system, size_t dividend, size_t divisor)
{
    const member *members = system->members.items;
    return &system->remainders[members[dividend].rank * TARSKI_MAX_MEMBERS + members[divisor].rank];
}

size_t tarski_system_remainder(const tarski_system *system, size_t dividend, size_t divisor)
{
    return *remainder_slot(system, dividend, divisor);
}

/* lc(B)^k * A = Q*B + R, so the remainder of A/a by B/b is R/(lc(B)^k * a). */
static bool add_remainder(tarski_system *system, size_t dividend, size_t divisor)
{
    elim_env *env = system->env;
    member a = system->members.items[dividend], b = system->members.items[divisor];
    if (a.degree < b.degree)
        return true;
    pseudo_division division =
        poly_pseudo_divide(env, a.value.numerator, b.value.numerator, system->x);
    const poly *leading = poly_leading_coefficient(env, b.value.numerator, system->x);
    const poly *scale =
        poly_multiply(env, poly_power(env, leading, division.steps), a.value.denominator);
    size_t index = 0;
    if (env_failed(env) ||
        !tarski_system_add(system, (fraction){division.remainder, scale}, &index))
        return false;
    *remainder_slot(system, dividend, divisor) = (uint32_t)index;
    return true;
}

static size_t place_in_order(const member *m)
{
    return poly_is_zero(m->value.numerator) ? 0 : m->degree + 1;
}

static int compare_members(const void *left, const void *right, void *context)
{
    const member *members = context;
    size_t a = place_in_order(&members[*(const size_t *)left]);
    size_t b = place_in_order(&members[*(const size_t *)right]);
    return (a > b) - (a < b);
}

/* The member of that rank with itself and all earlier ones. */
static bool combine_member(tarski_system *system, size_t rank)
{
    size_t at = system->varying.items[rank], index = 0;
    fraction p = system->members.items[at].value;
    p.numerator = poly_derivative(system->env, p.numerator, system->x);
    bool decided = tarski_system_add(system, p, &index) && add_remainder(system, at, at);
    for (size_t k = 0; decided && k < rank; k++)
        decided = add_remainder(system, at, system->varying.items[k]) &&
                  add_remainder(system, system->varying.items[k], at);
    return decided;
}

bool tarski_system_saturate(tarski_system *system)
{
    system->remainders =
        memory_new((size_t)TARSKI_MAX_MEMBERS * TARSKI_MAX_MEMBERS, sizeof *system->remainders);
    for (size_t rank = 0; rank < system->varying.count; rank++) {
        env_report_progress(system->env, "saturating", system->x->name, system->members.count);
        if (!combine_member(system, rank))
            return false;
    }
    for (size_t i = 0; i < system->members.count; i++)
        vector_push(&system->order, i);
    vector_sort(&system->order, compare_members, system->members.items);
    return true;
}

bool tarski_system_find_signs(tarski_system *system)
{
    for (size_t i = 0; i < system->members.count; i++) {
        member *m = &system->members.items[i];
        const poly *leading = poly_leading_coefficient(system->env, m->value.numerator, system->x);
        int below = 0;
        if (env_should_stop(system->env) || !sign_case_find(system->signs, leading, &m->sign) ||
            !sign_case_find(system->signs, m->value.denominator, &below))
            return false;
        m->sign *= below;
    }
    return true;
}

const char *tarski_system_text(const tarski_system *system)
{
    text out = {0};
    for (size_t i = 0; i < MIN(system->order.count, SHOWN_MEMBERS); i++)
        text_printf(
            &out, "%s%s", i > 0 ? ", " : "",
            fraction_text(system->env, system->members.items[system->order.items[i]].value));
    if (system->order.count > SHOWN_MEMBERS)
        text_printf(&out, ", ... (%zu in all)", system->order.count);
    return heap_string(system->env, &out);
}

void tarski_system_clear(tarski_system *system)
{
    vector_clear(&system->members);
    map_clear(&system->known);
    vector_clear(&system->varying);
    vector_clear(&system->order);
    free(system->remainders);
}
