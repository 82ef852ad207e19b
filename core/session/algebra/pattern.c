/* A depth-first search. What is left to match is a chain of goals on the stack, so a later goal or
 * the rule's condition can send the search back to an earlier choice. */
#include "core/session/algebra/pattern.h"

#include <string.h>

#define VARIABLE_MARK '~'
#define POWER_HEAD "~^"

const term *pattern_variable(elim_env *env, size_t k)
{
    text name = {0};
    text_printf(&name, "%c%zu", VARIABLE_MARK, k + 1);
    return term_name(env, heap_string(env, &name));
}

bool pattern_is_variable(const term *t)
{
    return t && !t->arity && t->name[0] == VARIABLE_MARK;
}

bool pattern_has_variables(const poly *p)
{
    map terms = {0};
    bool found = false;
    poly_gather_all(&terms, p);
    for (size_t i = 0; i < terms.count; i++)
        found |=
            pattern_is_variable(terms.entries[i].key) || pattern_is_power(terms.entries[i].key);
    map_clear(&terms);
    return found;
}

const term *pattern_power(elim_env *env, const poly *base, const poly *exponent)
{
    return term_apply(env, term_name(env, POWER_HEAD), (const poly *[]){base, exponent}, 2);
}

bool pattern_is_power(const term *t)
{
    return t->arity == 2 && strcmp(t->name, POWER_HEAD) == 0;
}

typedef enum goal_kind {
    GOAL_MATCH,
    GOAL_DIVIDE,    /* both are monomials */
    GOAL_ARGUMENTS, /* both are applications; from `index` on */
} goal_kind;

typedef struct goal {
    goal_kind kind;
    const poly *pattern, *subject;
    const struct goal *next;
    size_t index;
} goal;

static bool pursue(matcher *m, const goal *g);

static bool match(matcher *m, const poly *pattern, const poly *subject, const goal *next)
{
    return pursue(m, &(goal){GOAL_MATCH, pattern, subject, next, 0});
}

static const poly *of_monomial(elim_env *env, const monomial *m)
{
    return poly_summand(env, &(fmpz){1}, m);
}

static const poly *of_power(elim_env *env, power p)
{
    return of_monomial(env, monomial_make(env, &p, 1));
}

static bool bind(matcher *m, const term *variable, const poly *subject, const goal *next)
{
    const poly *bound = map_get(&m->bindings, variable);
    if (bound)
        return bound == subject && pursue(m, next);
    map_put(&m->bindings, variable, subject);
    if (pursue(m, next))
        return true;
    map_put(&m->bindings, variable, NULL);
    return false;
}

/* Each summand of the pattern takes one of the subject, and the last bare variable all the rest. */
static bool match_sum(matcher *m, const poly *pattern, const poly *subject, const goal *next)
{
    elim_env *env = m->env;
    const poly *chosen = NULL;
    for (const summand *t = pattern->summands; t < pattern->summands + pattern->count; t++) {
        const poly *part = poly_summand(env, &t->coefficient, t->monomial);
        if (!chosen ||
            (pattern_is_variable(poly_as_term(chosen)) && !pattern_is_variable(poly_as_term(part))))
            chosen = part;
    }
    for (size_t i = 0; subject->count > 1 && i < subject->count && !env_failed(env); i++) {
        const summand *t = &subject->summands[i];
        const poly *part = poly_summand(env, &t->coefficient, t->monomial);
        goal rest = {GOAL_MATCH, poly_subtract(env, pattern, chosen),
                     poly_subtract(env, subject, part), next, 0};
        if (match(m, chosen, part, &rest))
            return true;
    }
    return false;
}

/* The index of a factor that is no bare variable, if there is one. */
static size_t most_definite(const monomial *pattern)
{
    for (size_t i = 0; i < pattern->count; i++)
        if (pattern->powers[i].exponent > 1 || !pattern_is_variable(pattern->powers[i].base))
            return i;
    return 0;
}

/* The same for factors, of which the coefficient is one. */
static bool match_product(matcher *m, const monomial *pattern, const summand *subject,
                          const goal *next)
{
    elim_env *env = m->env;
    power chosen = pattern->powers[most_definite(pattern)];
    const monomial *factors = subject->monomial;
    goal rest = {GOAL_MATCH, of_monomial(env, monomial_with_exponent(env, pattern, chosen.base, 0)),
                 of_monomial(env, factors), next, 0};
    if (factors->count && !fmpz_is_one(&subject->coefficient) &&
        match(m, of_power(env, chosen), poly_integer(env, &subject->coefficient), &rest))
        return true;
    for (const power *p = factors->powers; p < factors->powers + factors->count; p++) {
        rest.subject = poly_summand(env, &subject->coefficient,
                                    monomial_with_exponent(env, factors, p->base, 0));
        if (!poly_is_si(rest.subject, 1) &&
            match(m, of_power(env, chosen), of_power(env, *p), &rest))
            return true;
    }
    return false;
}

static bool match_power(matcher *m, power pattern, power subject, const goal *next)
{
    elim_env *env = m->env;
    const term *t = pattern.base;
    const poly *base = poly_term(env, subject.base);
    if (pattern_is_power(t) && pattern.exponent == 1)
        return match(
            m, t->arguments[0], base,
            &(goal){GOAL_MATCH, t->arguments[1], poly_si(env, (slong)subject.exponent), next, 0});
    if (pattern.exponent != subject.exponent)
        return false;
    if (pattern_is_variable(t))
        return bind(m, t, base, next);
    return t->head == subject.base->head && t->arity == subject.base->arity &&
           pursue(m, &(goal){GOAL_ARGUMENTS, poly_term(env, t), base, next, 0});
}

/* A coefficient of the pattern must be that of the subject; a minus sign takes any negative one. */
static bool match_summand(matcher *m, const summand *pattern, const summand *subject,
                          const goal *next)
{
    elim_env *env = m->env;
    const monomial *wanted = pattern->monomial, *given = subject->monomial;
    if (fmpz_equal_si(&pattern->coefficient, -1))
        return fmpz_sgn(&subject->coefficient) < 0 &&
               match(m, of_monomial(env, wanted),
                     poly_negate(env, poly_summand(env, &subject->coefficient, given)), next);
    if (!fmpz_is_one(&pattern->coefficient))
        return fmpz_equal(&pattern->coefficient, &subject->coefficient) && given->count &&
               match(m, of_monomial(env, wanted), of_monomial(env, given), next);
    if (wanted->count > 1)
        return match_product(m, wanted, subject, next);
    return given->count == 1 && fmpz_is_one(&subject->coefficient) &&
           !(given->degree == 1 && pattern_is_power(wanted->powers[0].base)) &&
           match_power(m, wanted->powers[0], given->powers[0], next);
}

static bool match_poly(matcher *m, const poly *pattern, const poly *subject, const goal *next)
{
    if (pattern_is_variable(poly_as_term(pattern)))
        return bind(m, poly_as_term(pattern), subject, next);
    if (pattern == subject || poly_is_constant(pattern))
        return pattern == subject && pursue(m, next);
    if (pattern->count > 1)
        return match_sum(m, pattern, subject, next);
    return subject->count == 1 && match_summand(m, pattern->summands, subject->summands, next);
}

/* A power of the pattern divides each higher one; one with a variable exponent takes it whole. */
static bool divide(matcher *m, const monomial *pattern, const monomial *subject, const goal *next)
{
    elim_env *env = m->env;
    if (!pattern->count) {
        m->cofactor = subject;
        return pursue(m, next);
    }
    power chosen = pattern->powers[most_definite(pattern)];
    for (const power *p = subject->powers; p < subject->powers + subject->count; p++) {
        bool may_match =
            chosen.base->head == p->base->head || chosen.base->name[0] == VARIABLE_MARK;
        if (!may_match || p->exponent < chosen.exponent)
            continue;
        power taken = {p->base, pattern_is_power(chosen.base) ? p->exponent : chosen.exponent};
        const monomial *left =
            monomial_with_exponent(env, subject, p->base, p->exponent - taken.exponent);
        goal rest = {GOAL_DIVIDE,
                     of_monomial(env, monomial_with_exponent(env, pattern, chosen.base, 0)),
                     of_monomial(env, left), next, 0};
        if (match_power(m, chosen, taken, &rest))
            return true;
    }
    return false;
}

static bool pursue(matcher *m, const goal *g)
{
    if (env_should_stop(m->env))
        return false;
    if (!g)
        return m->accept(m);
    if (g->kind == GOAL_MATCH)
        return match_poly(m, g->pattern, g->subject, g->next);
    if (g->kind == GOAL_DIVIDE)
        return divide(m, g->pattern->summands[0].monomial, g->subject->summands[0].monomial,
                      g->next);
    const term *pattern = poly_as_term(g->pattern), *subject = poly_as_term(g->subject);
    if (g->index == pattern->arity)
        return pursue(m, g->next);
    goal rest = *g;
    rest.index++;
    return match(m, pattern->arguments[g->index], subject->arguments[g->index], &rest);
}

bool pattern_matches(matcher *m, const poly *pattern, const poly *subject)
{
    return match(m, pattern, subject, NULL);
}

bool pattern_divides(matcher *m, const monomial *pattern, const monomial *subject)
{
    return divide(m, pattern, subject, NULL);
}
