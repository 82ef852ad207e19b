/* Decomposition by W-characteristic sets (Wang 2016). In a reduced lexicographic Gröbner basis G,
 * the least member for each main variable forms a chain T, and G pseudo-reduces to 0 by T. So G and
 * T have the same zeros wherever no initial of T vanishes. The zeros of each initial are a further
 * system with a greater ideal, and so is G saturated by a zero divisor; hence the recursion ends.
 */
#include "core/algebra/triangular.h"

#include "core/algebra/groebner.h"
#include "core/algebra/poly_divide.h"

typedef struct decomposition {
    elim_env *env;
    const term_list *unknowns;
    poly_list nonzero; /* a stack */
    chain_list *chains;
} decomposition;

/* The number of unknowns if p holds none. */
static size_t main_variable(const decomposition *d, const poly *p)
{
    size_t k = 0;
    while (k < d->unknowns->count && !poly_degree(p, d->unknowns->items[k]))
        k++;
    return k;
}

static bool has_unknown(const decomposition *d, const poly *p)
{
    return main_variable(d, p) < d->unknowns->count;
}

/* It is 0 exactly if p vanishes on a whole component of the chain. */
static const poly *iterated_resultant(const decomposition *d, const poly *p,
                                      const regular_chain *chain)
{
    for (size_t k = 0; k < chain->count && !env_should_stop(d->env); k++)
        if (chain->items[k] && poly_degree(p, d->unknowns->items[k]))
            p = poly_resultant(d->env, p, chain->items[k], d->unknowns->items[k]);
    return p;
}

static void decompose(decomposition *d, const poly_list *equations);
static void decompose_basis(decomposition *d, const poly_list *basis);

static poly_list extended(const poly_list *list, const poly *p)
{
    poly_list copy = {0};
    for (size_t i = 0; i < list->count; i++)
        vector_push(&copy, list->items[i]);
    vector_push(&copy, p);
    return copy;
}

/* Deals with the case p = 0, and goes on under p <> 0. */
static void split_off(decomposition *d, const poly_list *basis, const poly *p)
{
    poly_list equations = extended(basis, p);
    decompose(d, &equations);
    vector_clear(&equations);
    vector_push(&d->nonzero, p);
}

/* Whether member k has the k-th unknown from the end as its main one, and no unknown in its
 * initial.
 */
static bool is_monic_chain(const decomposition *d, const poly_list *basis)
{
    size_t n = d->unknowns->count;
    for (size_t k = 0; k < basis->count; k++)
        if (basis->count != n || main_variable(d, basis->items[k]) != n - 1 - k ||
            has_unknown(d, poly_leading_coefficient(d->env, basis->items[k],
                                                    d->unknowns->items[n - 1 - k])))
            return false;
    return true;
}

/* A monic chain with a factor in place of a member is a basis again, since its leading monomials
 * are coprime. That matters: its coefficients are too long to start another completion from. */
static void split_off_in_chain(decomposition *d, const poly_list *chain, size_t member,
                               const poly *factor)
{
    poly_list basis = {0};
    for (size_t k = 0; k < chain->count && !env_failed(d->env); k++) {
        const poly *p = k == member ? factor : chain->items[k];
        if (k > member)
            p = groebner_generic_remainder(d->env, p, &basis, d->unknowns, MONOMIALS_LEX).numerator;
        vector_push(&basis, p);
    }
    if (!env_failed(d->env))
        decompose_basis(d, &basis);
    vector_clear(&basis);
    vector_push(&d->nonzero, factor);
}

static bool split_by_factors(decomposition *d, const poly_list *basis)
{
    size_t parts = 0; /* the number of factors with an unknown, with their multiplicities */
    for (size_t i = 0; parts < 2 && i < basis->count && !env_should_stop(d->env); i++) {
        factorization f = poly_factorize(d->env, basis->items[i]);
        parts = 0;
        for (size_t j = 0; j < f.factors.count; j++)
            parts += has_unknown(d, f.factors.items[j].base) ? f.factors.items[j].multiplicity : 0;
        for (size_t j = 0; parts > 1 && j < f.factors.count; j++) {
            const poly *factor = f.factors.items[j].base;
            if (has_unknown(d, factor) && is_monic_chain(d, basis))
                split_off_in_chain(d, basis, i, factor);
            else if (has_unknown(d, factor))
                split_off(d, basis, factor);
        }
        factorization_clear(&f);
    }
    return parts > 1;
}

/* Rabinowitsch's trick, for each polynomial that is not 0 here. */
static void decompose_saturation(decomposition *d, const poly_list *basis)
{
    elim_env *env = d->env;
    const term *t = term_scratch(env);
    term_list variables = {0};
    vector_push(&variables, t);
    for (size_t k = 0; k < d->unknowns->count; k++)
        vector_push(&variables, d->unknowns->items[k]);
    poly_list current = extended(basis, poly_si(env, 0));
    for (size_t i = 0; i < d->nonzero.count && !env_failed(env); i++) {
        poly_list larger = {0};
        vector_push(
            &current,
            poly_add_si(env, poly_multiply(env, poly_term(env, t), d->nonzero.items[i]), -1));
        groebner_generic_basis(env, &current, &variables, MONOMIALS_LEX, &larger);
        current.count = 0;
        for (size_t j = 0; j < larger.count; j++)
            if (!poly_degree(larger.items[j], t))
                vector_push(&current, larger.items[j]);
        vector_clear(&larger);
    }
    decompose(d, &current);
    vector_clear(&current);
    vector_clear(&variables);
}

/* Splits off the zeros of the initials, from the last unknown on, and tells whether the chain is
 * regular and squarefree. A separant matters only if it vanishes on a whole component. */
static bool make_regular(decomposition *d, const poly_list *basis, const regular_chain *chain)
{
    elim_env *env = d->env;
    for (size_t k = chain->count; k-- && !env_should_stop(env);) {
        const poly *p = chain->items[k];
        const term *x = d->unknowns->items[k];
        if (!p)
            continue;
        const poly *initial = poly_leading_coefficient(env, p, x);
        const poly *resultant = iterated_resultant(d, initial, chain);
        if (poly_is_zero(resultant) || has_unknown(d, resultant))
            split_off(d, basis, initial);
        if (poly_is_zero(resultant))
            return false;
        /* An irreducible polynomial in one unknown is squarefree. */
        const poly *separant = poly_derivative(env, p, x);
        if (poly_degree(p, x) > 1 && p != basis->items[0] &&
            poly_is_zero(iterated_resultant(d, separant, chain))) {
            split_off(d, basis, separant);
            return false;
        }
    }
    return true;
}

static void decompose_irreducible(decomposition *d, const poly_list *basis)
{
    regular_chain chain = {0};
    for (size_t k = 0; k < d->unknowns->count; k++)
        vector_push(&chain, NULL);
    for (size_t i = basis->count; i--;)
        chain.items[main_variable(d, basis->items[i])] = basis->items[i];
    size_t given = d->nonzero.count;
    bool is_final = make_regular(d, basis, &chain);
    for (size_t i = 0; is_final && i < given; i++)
        is_final = !poly_is_zero(iterated_resultant(d, d->nonzero.items[i], &chain));
    if (is_final) {
        vector_push(d->chains, chain);
        return;
    }
    vector_clear(&chain);
    decompose_saturation(d, basis);
}

static void decompose_basis(decomposition *d, const poly_list *basis)
{
    size_t height = d->nonzero.count;
    bool is_open = !basis->count || has_unknown(d, basis->items[0]);
    for (size_t i = 0; is_open && i < height; i++) {
        fraction rest = groebner_generic_remainder(d->env, d->nonzero.items[i], basis, d->unknowns,
                                                   MONOMIALS_LEX);
        is_open = rest.numerator && !poly_is_zero(rest.numerator);
    }
    if (is_open && !split_by_factors(d, basis) && !env_failed(d->env))
        decompose_irreducible(d, basis);
    d->nonzero.count = height;
}

static void decompose(decomposition *d, const poly_list *equations)
{
    poly_list basis = {0};
    if (!env_should_stop(d->env) &&
        groebner_generic_basis(d->env, equations, d->unknowns, MONOMIALS_LEX, &basis))
        decompose_basis(d, &basis);
    vector_clear(&basis);
}

/* Whether the solutions of `special` are among those that `general` describes. */
static bool is_special_case(const decomposition *d, const regular_chain *special,
                            const regular_chain *general)
{
    elim_env *env = d->env;
    for (size_t k = 0; k < general->count; k++) {
        const poly *rest = general->items[k];
        if (!rest)
            continue;
        const poly *initial = poly_leading_coefficient(env, rest, d->unknowns->items[k]);
        for (size_t j = k; j < special->count && !env_should_stop(env); j++)
            if (special->items[j])
                rest = poly_pseudo_divide(env, rest, special->items[j], d->unknowns->items[j])
                           .remainder;
        if (!poly_is_zero(rest) || poly_is_zero(iterated_resultant(d, initial, special)))
            return false;
    }
    return true;
}

static size_t dimension(const regular_chain *chain)
{
    size_t free_unknowns = 0;
    for (size_t k = 0; k < chain->count; k++)
        free_unknowns += !chain->items[k];
    return free_unknowns;
}

bool triangular_decompose(elim_env *env, const poly_list *equations, const poly_list *nonzero,
                          const term_list *unknowns, chain_list *chains)
{
    chain_list found = {0};
    decomposition d = {.env = env, .unknowns = unknowns, .chains = &found};
    for (size_t i = 0; i < nonzero->count; i++)
        if (has_unknown(&d, nonzero->items[i]))
            vector_push(&d.nonzero, nonzero->items[i]);
    decompose(&d, equations);
    for (size_t i = 0; i < found.count && !env_should_stop(env); i++) {
        const regular_chain *chain = &found.items[i];
        bool is_needed = true;
        for (size_t j = 0; is_needed && j < found.count; j++)
            is_needed = dimension(&found.items[j]) <= dimension(chain) ||
                        !is_special_case(&d, chain, &found.items[j]);
        if (is_needed)
            vector_push(chains, (regular_chain){
                                    memory_copy(chain->items, chain->count, sizeof *chain->items),
                                    chain->count, chain->count});
    }
    chain_list_clear(&found);
    vector_clear(&d.nonzero);
    return !env_failed(env);
}

void chain_list_clear(chain_list *chains)
{
    for (size_t i = 0; i < chains->count; i++)
        vector_clear(&chains->items[i]);
    vector_clear(chains);
}
