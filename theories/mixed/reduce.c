/* Solved forms and plots. Where the unknowns are all integers, the floors of the parameters serve
 * as integer parameters. Otherwise the integers and floors among them are taken by cases. */
#include "core/algebra/poly_text.h"
#include "core/logic/simplify.h"
#include "core/logic/solved.h"
#include "core/logic/traverse.h"
#include "theories/mixed/eliminate.h"
#include "theories/mixed/language.h"
#include "theories/mixed/mask.h"
#include "theories/mixed/ranges.h"

static void *refuse_range(elim_env *env, const char *what)
{
    return env_failed(env) ? NULL
                           : env_unsupported(env,
                                             "this needs a case for each value of %s, and so "
                                             "bounds that leave at most %d",
                                             what, RANGES_MOST_VALUES);
}

typedef struct solving {
    const theory *theory;
    const term_list *unknowns;
} solving;

static bool is_lowered(const formula *atom)
{
    map terms = {0};
    formula_gather_all(&terms, atom);
    bool plain = !atom->modulus || poly_is_constant(atom->modulus);
    for (size_t i = 0; i < terms.count; i++) {
        const term *x = terms.entries[i].key;
        plain &= !x->bound && (!x->function || x->function == FUNCTION_DIV);
    }
    map_clear(&terms);
    return plain;
}

/* An atom about the parameters is simplified, since neither theory knew all about them. */
static const formula *raise_solved(elim_env *env, const formula *atom, void *context)
{
    const solving *s = context;
    if (!formula_mentions_any(atom, s->unknowns) && is_lowered(atom))
        return mixed_raise(
            env, s->theory,
            mixed_simplify_atom(env, s->theory, formula_solved_for(env, atom, NULL)));
    const formula *raised =
        formula_with_polys(env, atom, floors_raise(env, s->theory, atom->poly), atom->modulus);
    return raised && atom->solved_for ? formula_solved_for(env, raised, atom->solved_for) : raised;
}

/* The solved form of "ex hidden f", by the reals or by the integers. */
static const formula *reduce_masked(elim_env *env, const theory *t, const formula *f,
                                    const term_list *hidden, const term_list *unknowns,
                                    bool for_integers)
{
    const theory pure = for_integers ? mask_integers() : mask_reals();
    mask m = {.theory = t, .for_integers = for_integers};
    f = formula_quantify(env, FORMULA_EX, hidden, mask_hide(env, &m, f));
    f = f ? pure.ops->reduce(env, &pure, f, unknowns, mask_facts(env, &m)) : NULL;
    f = mask_show(env, &m, f);
    mask_clear(&m);
    return f ? formula_map_atoms(env, f, raise_solved, &(solving){t, unknowns}) : NULL;
}

static const formula *reduce_integers(elim_env *env, const theory *t, const formula *f,
                                      const term_list *unknowns)
{
    sorted_block sorted = {0};
    f = sorted_block_make(env, t, unknowns, f, &sorted);
    f = ranges_expand_products(env, t, &sorted.integers, f, true);
    f = mask_separate(env, t, &sorted.integers, f);
    term_list floors = {.items = sorted.integers.items + unknowns->count,
                        .count = sorted.integers.count - unknowns->count};
    f = reduce_masked(env, t, f, &floors, unknowns, true);
    sorted_block_clear(&sorted);
    return f;
}

/* The integer unknowns from `next` on get their values, and then the reals are solved for. */
static const formula *reduce_by_cases(elim_env *env, const theory *t, const formula *f,
                                      const sorted_block *unknowns, size_t next)
{
    if (!f || f->kind == FORMULA_FALSE)
        return f;
    if (next == unknowns->integers.count) {
        f = ranges_unround(env, t, &unknowns->reals, f, RANGES_MOST_VALUES);
        return f ? reduce_masked(env, t, f, &(term_list){0}, &unknowns->reals, false)
                 : refuse_range(env, "a floor of an unknown");
    }
    const term *k = unknowns->integers.items[next];
    poly_list values = {0};
    formula_list cases = {0};
    if (!ranges_values(env, t, k, f, RANGES_MOST_VALUES, &values))
        return refuse_range(env, term_text(env, k));
    for (size_t i = 0; i < values.count && !env_should_stop(env); i++) {
        const formula *rest =
            simplify(env, t, formula_substitute(env, f, k, values.items[i]), NULL);
        const formula *value =
            solved_atom(env, k, RELATION_EQ, fraction_poly(env, values.items[i]));
        vector_push(&cases,
                    formula_and(env, value, reduce_by_cases(env, t, rest, unknowns, next + 1)));
    }
    vector_clear(&values);
    return formula_list_finish(env, FORMULA_OR, &cases);
}

const formula *mixed_reduce(elim_env *env, const theory *t, const formula *f,
                            const term_list *unknowns, const formula *assumption)
{
    bool paused = explain_pause(env);
    f = mixed_without_quantifiers(env, t, f, assumption);
    f = f ? simplify(env, t, f, assumption) : NULL;
    sorted_block sorted = {0};
    sorted_block_make(env, t, unknowns, formula_truth(env, true), &sorted);
    if (f)
        f = sorted.reals.count || !unknowns->count ? reduce_by_cases(env, t, f, &sorted, 0)
                                                   : reduce_integers(env, t, f, unknowns);
    sorted_block_clear(&sorted);
    explain_resume(env, paused);
    return env_failed(env) ? NULL : f;
}

const formula *mixed_as_real_set(elim_env *env, const theory *t, const formula *f)
{
    f = mixed_without_quantifiers(env, t, f, formula_truth(env, true));
    f = f ? ranges_unround(env, t, NULL, f, RANGES_MOST_VALUES) : NULL;
    if (!f)
        return refuse_range(env, "a floor");
    term_list variables = {0};
    formula_free_variables(f, &variables);
    for (size_t i = 0; f && i < variables.count; i++)
        if (sort_is_integer(t, variables.items[i])) {
            f = ranges_expand(env, t, variables.items[i], f, RANGES_MOST_VALUES, true);
            f = f ? f : refuse_range(env, term_text(env, variables.items[i]));
        }
    vector_clear(&variables);
    return f;
}
