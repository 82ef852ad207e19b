#include "theories/terms/proofs/ordering.h"

size_t ordering_weight(elim_env *env, const poly *t)
{
    size_t weight = 1;
    for (size_t i = 0; i < syntax_arity(t) && !env_should_stop(env); i++)
        weight += ordering_weight(env, syntax_argument(t, i));
    return weight;
}

/* Adds the variables of t to the multiset, or takes them out; false if one is missing. */
static bool count_variables(elim_env *env, const term_theory *language, const poly *t, bool adds,
                            map *counts)
{
    if (term_theory_is_variable(language, t)) {
        map_entry *entry = map_enter(counts, t);
        return adds ? ++entry->number > 0 : entry->number-- > 0;
    }
    for (size_t i = 0; i < syntax_arity(t); i++)
        if (env_should_stop(env) ||
            !count_variables(env, language, syntax_argument(t, i), adds, counts))
            return false;
    return true;
}

/* Of two different symbols: numerals are least, and then the arity decides, and then the name. */
static bool precedes(const poly *a, const poly *b)
{
    const term *f = poly_as_term(a), *g = poly_as_term(b);
    if (!f || !g)
        return f || g ? !f : poly_compare(a, b) < 0;
    return f->arity != g->arity ? f->arity < g->arity : term_compare(f->head, g->head) < 0;
}

bool ordering_greater(elim_env *env, const term_theory *language, const poly *s, const poly *t)
{
    size_t heavy = ordering_weight(env, s), light = ordering_weight(env, t);
    if (s == t || heavy < light || term_theory_is_variable(language, s) || env_should_stop(env))
        return false;
    map counts = {0};
    bool covers = count_variables(env, language, s, true, &counts) &&
                  count_variables(env, language, t, false, &counts);
    map_clear(&counts);
    if (!covers || heavy > light)
        return covers;
    if (!syntax_same_symbol(s, t))
        return precedes(t, s);
    size_t i = 0;
    while (syntax_argument(s, i) == syntax_argument(t, i))
        i++;
    return ordering_greater(env, language, syntax_argument(s, i), syntax_argument(t, i));
}
