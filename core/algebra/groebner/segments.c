#include "core/algebra/groebner_system.h"
#include "core/algebra/poly_divide.h"

/* The basis ascends, so divisors come first. */
static void sort_members(elim_env *env, segment *s)
{
    VECTOR(const monomial *) leads = {0};
    for (size_t i = 0; i < s->basis.count && !env_should_stop(env); i++) {
        block_lead lead = groebner_lead(env, s->basis.items[i], &s->variables);
        bool is_minimal = lead.monomial->count > 0;
        if (!is_minimal)
            vector_push(&s->conditions, s->basis.items[i]);
        for (size_t j = 0; j < leads.count && is_minimal; j++)
            is_minimal = !monomial_divides(leads.items[j], lead.monomial);
        if (!is_minimal)
            continue;
        vector_push(&leads, lead.monomial);
        vector_push(&s->minimal, s->basis.items[i]);
        factorization factored = poly_factorize(env, lead.coefficient);
        for (size_t j = 0; j < factored.factors.count; j++)
            if (!poly_list_has(&s->critical, factored.factors.items[j].base))
                vector_push(&s->critical, factored.factors.items[j].base);
        factorization_clear(&factored);
    }
    vector_clear(&leads);
}

segment *segment_new(elim_env *env, const poly_list *generators, const term_list *variables)
{
    segment *s = memory_new(1, sizeof *s);
    for (size_t i = 0; i < variables->count; i++)
        vector_push(&s->variables, variables->items[i]);
    if (groebner_basis(env, generators, variables, &s->basis))
        sort_members(env, s);
    s->special = memory_new(s->critical.count, sizeof(segment *));
    if (!env_failed(env))
        return s;
    segment_free(s);
    return NULL;
}

segment *segment_special(elim_env *env, segment *s, size_t i)
{
    if (!s->special[i]) {
        vector_push(&s->basis, s->critical.items[i]);
        s->special[i] = segment_new(env, &s->basis, &s->variables);
        s->basis.count--;
    }
    return s->special[i];
}

bool segment_excludes(elim_env *env, const segment *s, const poly_list *nonzero)
{
    for (size_t i = 0; i < nonzero->count; i++) {
        const poly *rest = groebner_reduce(env, nonzero->items[i], &s->conditions, NULL);
        if (!rest || poly_is_zero(rest))
            return true;
    }
    return false;
}

bool segment_is_finite(elim_env *env, const segment *s)
{
    size_t pure_powers = 0;
    for (size_t i = 0; i < s->minimal.count; i++)
        pure_powers += groebner_lead(env, s->minimal.items[i], &s->variables).monomial->count == 1;
    return pure_powers == s->variables.count;
}

void segment_free(segment *s)
{
    if (!s)
        return;
    for (size_t i = 0; i < s->critical.count; i++)
        segment_free(s->special[i]);
    free(s->special);
    vector_clear(&s->variables);
    vector_clear(&s->basis);
    vector_clear(&s->conditions);
    vector_clear(&s->minimal);
    vector_clear(&s->critical);
    free(s);
}

const poly *inverse_equation(elim_env *env, const poly *q, term_list *variables)
{
    vector_push(variables, term_scratch(env));
    return poly_add_si(env, poly_multiply(env, poly_term(env, vector_last(variables)), q), -1);
}
