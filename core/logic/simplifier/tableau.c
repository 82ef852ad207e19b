#include "core/logic/tableau.h"

#include "core/logic/normal_form.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"

static const formula *split(elim_env *env, const theory *t, const formula *f,
                            const formula *const *cases, size_t count)
{
    formula_list branches = {0};
    for (size_t i = 0; i < count && !env_should_stop(env); i++) {
        const formula *c = cases[i] ? simplify(env, t, cases[i], NULL) : NULL;
        if (c && c->kind != FORMULA_FALSE)
            vector_push(&branches,
                        formula_and(env, c, simplify(env, t, f, c->has_quantifier ? NULL : c)));
    }
    const formula *whole = formula_list_finish(env, FORMULA_OR, &branches);
    return env_failed(env) ? NULL : simplify(env, t, whole, NULL);
}

static const formula *best_split(elim_env *env, const theory *t, const formula *f)
{
    const formula *best = f;
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count && !env_should_stop(env); i++) {
        const formula *atom = atoms.items[i];
        const formula *two[] = {atom, formula_negate(env, atom)};
        best = formula_shorter(best, split(env, t, f, two, 2));
        if (!relation_is_order(atom->relation) || relation_mirror(atom->relation) == atom->relation)
            continue;
        const formula *three[3];
        for (int sign = -1; sign <= 1; sign++)
            three[sign + 1] = formula_atom(env, relation_of_sign(sign), atom->poly);
        best = formula_shorter(best, split(env, t, f, three, 3));
    }
    vector_clear(&atoms);
    return best;
}

static const formula *split_as_given(elim_env *env, const theory *t, const formula *f,
                                     const formula_list *cases)
{
    const formula *any = formula_junction(env, FORMULA_OR, cases->items, cases->count);
    const formula *none = formula_not(env, any);
    if (none && service_satisfy(env, t, none, NULL, NULL) == VERDICT_SAT)
        return env_fail(env, "the cases of rltab do not cover everything");
    formula_list lowered = {0};
    for (size_t i = 0; i < cases->count && !env_failed(env); i++)
        vector_push(&lowered, service_lower(env, t, cases->items[i]));
    const formula *result = split(env, t, f, lowered.items, lowered.count);
    vector_clear(&lowered);
    return result;
}

const formula *tableau_simplify(elim_env *env, const theory *t, const formula *f,
                                const formula_list *cases, bool iterates)
{
    bool paused = explain_pause(env);
    f = service_lower(env, t, f);
    f = f ? simplify(env, t, f, NULL) : NULL;
    if (f && cases->count)
        f = split_as_given(env, t, f, cases);
    for (const formula *last = NULL; f && !cases->count && f != last && (iterates || !last);) {
        last = f;
        f = best_split(env, t, f);
    }
    explain_resume(env, paused);
    return f && !env_failed(env) ? service_raise(env, t, f) : NULL;
}

/* `known` has the cases so far. */
static const formula *split_on_signs(elim_env *env, const theory *t, const formula *f,
                                     const formula *known, poly_list terms, bool is_ordered)
{
    static const relation signs[] = {RELATION_LT, RELATION_EQ, RELATION_GT};
    static const relation zeros[] = {RELATION_EQ, RELATION_NE};
    f = known ? simplify(env, t, f, known) : NULL;
    if (!f || terms.count == 0 || formula_is_truth(f))
        return f;
    const poly_list others = {terms.items + 1, terms.count - 1, 0};
    formula_list branches = {0};
    for (size_t i = 0; i < (is_ordered ? ARRAY_LENGTH(signs) : ARRAY_LENGTH(zeros)); i++) {
        const formula *c = formula_atom(env, is_ordered ? signs[i] : zeros[i], terms.items[0]);
        c = service_lower(env, t, c);
        c = c ? simplify(env, t, c, known) : NULL;
        if (formula_decides(FORMULA_AND, c))
            continue;
        const formula *there = c->has_quantifier ? known : formula_and(env, known, c);
        vector_push(&branches,
                    formula_and(env, c, split_on_signs(env, t, f, there, others, is_ordered)));
    }
    return formula_list_finish(env, FORMULA_OR, &branches);
}

const formula *tableau_split_on_signs(elim_env *env, const theory *t, const formula *f,
                                      const poly_list *terms, bool is_ordered)
{
    for (size_t i = 0; i < terms->count; i++)
        if (terms->items[i]->occurs.partial)
            return env_fail(env, "a term that can be undefined has no sign to split on");
    f = service_lower(env, t, f);
    f = f ? split_on_signs(env, t, f, formula_truth(env, true), *terms, is_ordered) : NULL;
    return service_raise(env, t, f);
}
