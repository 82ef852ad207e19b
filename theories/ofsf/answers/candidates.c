#include "theories/ofsf/answers/candidates.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/roots/indexed.h"
#include "theories/ofsf/roots/nearest.h"
#include "theories/ofsf/strategy.h"

/* Root `index` of p, plus `shift`. */
typedef struct candidate {
    const poly *p;
    slong index, shift;
} candidate;

typedef VECTOR(candidate) candidate_list;

/* Adds the factors of p that hold x to the set. */
static void gather_factors(elim_env *env, map *set, const poly *p, const term *x)
{
    if (!poly_degree(p, x) || env_should_stop(env))
        return;
    factorization f = poly_factorize(env, p);
    for (size_t i = 0; i < f.factors.count; i++)
        if (poly_degree(f.factors.items[i].base, x))
            map_add(set, f.factors.items[i].base);
    factorization_clear(&f);
}

/* The outer roots of each polynomial from `first` on, then the next ones in. */
static void add_roots(candidate_list *list, const map *set, size_t first, const term *x)
{
    for (size_t depth = 0, before = SIZE_MAX; before != list->count; depth++) {
        before = list->count;
        for (size_t i = first; i < set->count; i++) {
            const poly *p = set->entries[i].key;
            for (size_t j = 2 * depth; j < MIN(2 * depth + 2, poly_degree(p, x)); j++)
                vector_push(list, (candidate){p, (j % 2 ? 1 : -1) * ((slong)depth + 1), 0});
        }
    }
}

/* If f holds for some x, it does at a root of a factor, beyond the outermost root, at 0 if there is
 * none, or between neighbouring roots of p and q; there (p*q)' has a root, by Rolle's theorem. */
static candidate_list list_candidates(elim_env *env, const formula *f, const term *x)
{
    formula_list atoms = {0};
    map set = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count; i++)
        gather_factors(env, &set, atoms.items[i]->poly, x);
    candidate_list list = {0};
    size_t own = set.count;
    add_roots(&list, &set, 0, x);
    for (size_t i = 0; i < 2 * own; i++)
        vector_push(&list, (candidate){set.entries[i / 2].key, i % 2 ? 1 : -1, i % 2 ? -1 : 1});
    vector_push(&list, (candidate){poly_term(env, x), -1, 0});
    for (size_t i = 0; i < own; i++)
        for (size_t j = 0; j <= i; j++) {
            const poly *p = set.entries[i].key;
            p = i == j ? p : poly_multiply(env, p, set.entries[j].key);
            gather_factors(env, &set, poly_derivative(env, p, x), x);
        }
    add_roots(&list, &set, own, x);
    vector_clear(&atoms);
    map_clear(&set);
    return list;
}

typedef struct answering {
    elim_env *env;
    const theory *theory;
    const term_list *block;
    const formula *assumption;
    const formula **bodies; /* i: the body, without the variables from i on */
    fraction *values;
    const formula *covered; /* by the answers so far */
    answer_list *found;
} answering;

/* The candidate for variable i in terms of the parameters. The denominators of the earlier values
 * are not 0, so clearing them keeps the roots. */
static fraction value_of(const answering *a, size_t i, candidate c)
{
    elim_env *env = a->env;
    const term *x = root_variable(env);
    bool linear = poly_degree(c.p, a->block->items[i]) == 1;
    const poly *p = poly_substitute(env, c.p, a->block->items[i], poly_term(env, x));
    for (size_t j = 0; j < i; j++)
        p = poly_at_fraction(env, p, a->block->items[j], a->values[j].numerator,
                             a->values[j].denominator, poly_degree(p, a->block->items[j]));
    p = poly_primitive(env, p);
    const poly *slope = poly_coefficient(env, p, x, 1);
    if (linear && !poly_is_zero(slope))
        return fraction_make(
            env,
            poly_subtract(env, poly_scale_si(env, slope, c.shift), poly_coefficient(env, p, x, 0)),
            slope);
    p = poly_scale_si(env, p, poly_leading_sign(poly_leading_coefficient(env, p, x)));
    const poly *parts[] = {p, poly_si(env, c.index)};
    const poly *root = poly_term(env, term_apply(env, term_name(env, "realroot"), parts, 2));
    return fraction_poly(env, poly_add_si(env, root, c.shift));
}

static bool is_covered(const answering *a, const formula *condition)
{
    elim_env *env = a->env;
    const formula *rest = formula_and(env, formula_and(env, a->assumption, condition),
                                      formula_negate(env, a->covered));
    return !rest || search_satisfy(env, a->theory, rest, NULL, NULL) != VERDICT_SAT;
}

/* Adds answers until they cover `condition`, under which the values before i, as `definitions`
 * fixes them, are part of a solution. */
static void answer_from(answering *a, size_t i, const formula *definitions,
                        const formula *condition)
{
    elim_env *env = a->env;
    if (i == a->block->count) {
        vector_push(a->found, (answer){condition, memory_copy(a->values, i, sizeof(fraction))});
        a->covered = formula_or(env, a->covered, condition);
        return;
    }
    const term *x = a->block->items[i];
    candidate_list list = list_candidates(env, a->bodies[i + 1], x);
    for (size_t j = 0; j < list.count && !env_should_stop(env) && !is_covered(a, condition); j++) {
        candidate c = list.items[j];
        const formula *fixed = formula_and(
            env, definitions,
            indexed_is_root(env, c.p, x, c.index, poly_add_si(env, poly_term(env, x), -c.shift)));
        const formula *own =
            formula_quantify(env, FORMULA_EX, &(term_list){a->block->items, i + 1, i + 1},
                             formula_and(env, fixed, a->bodies[i + 1]));
        own = own ? strategy_race(env, a->theory, own, a->assumption) : NULL;
        if (own && !is_covered(a, own)) {
            a->values[i] = value_of(a, i, c);
            answer_from(a, i + 1, fixed, own);
        }
    }
    vector_clear(&list);
}

bool candidates_answer(elim_env *env, const theory *t, const term_list *block, const formula *body,
                       const formula *assumption, answer_list *found)
{
    if (formula_mentions(body, root_variable(env)))
        return env_fail(env, "the answer needs the name t_ for its roots; rename that variable");
    answering a = {env, t, block, assumption, .covered = formula_truth(env, false), .found = found};
    a.bodies = memory_new(block->count + 1, sizeof *a.bodies);
    a.values = memory_new(block->count, sizeof *a.values);
    bool paused = explain_pause(env);
    for (size_t i = block->count + 1; i-- > 0 && body;) {
        a.bodies[i] = body->has_quantifier ? strategy_race(env, t, body, assumption) : body;
        body = i ? formula_quantifier(env, FORMULA_EX, block->items[i - 1], a.bodies[i]) : NULL;
    }
    if (a.bodies[0] && !env_failed(env))
        answer_from(&a, 0, formula_truth(env, true), a.bodies[0]);
    answer_list_drop_covered(env, t, found, assumption);
    explain_resume(env, paused);
    free(a.bodies);
    free(a.values);
    return !env_failed(env);
}
