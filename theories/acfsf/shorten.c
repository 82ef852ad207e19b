#include "theories/acfsf/shorten.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/minimise.h"
#include "core/logic/rewrite.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/acfsf/solver.h"
#include "theories/acfsf/tuning.def"

static const formula *split_factors(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    factorization f = poly_factorize(env, atom->poly);
    formula_list parts = {0};
    vector_push(&parts, formula_sign(env, atom->relation, f.unit));
    for (size_t i = 0; i < f.factors.count; i++)
        vector_push(&parts, formula_atom(env, atom->relation, f.factors.items[i].base));
    factorization_clear(&f);
    return formula_list_finish(env, atom->relation == RELATION_EQ ? FORMULA_OR : FORMULA_AND,
                               &parts);
}

static const formula *join_factors(rewriter *r, const formula *f)
{
    f = f->count > 0 ? rewrite_parts_absorbing(r, f) : f;
    if (!f || !formula_is_junction(f) || f->count > tuned(r->env, complex_joined_parts))
        return f;
    relation joinable = f->kind == FORMULA_OR ? RELATION_EQ : RELATION_NE;
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++) {
        const formula *next = f->parts[i];
        for (size_t j = 0; j < parts.count && next && next->relation == joinable; j++) {
            const poly *p = parts.items[j]->poly, *q = next->poly;
            if (parts.items[j]->relation != joinable ||
                p->count * q->count > tuned(r->env, complex_joined_summands))
                continue;
            const poly *product = poly_multiply(r->env, p, q);
            if (product->count < p->count + q->count) {
                parts.items[j] = formula_atom(r->env, joinable, product);
                next = NULL;
            }
        }
        if (next)
            vector_push(&parts, next);
    }
    return formula_list_finish(r->env, f->kind, &parts);
}

const formula *acfsf_join_factors(elim_env *env, const theory *t, const formula *f)
{
    return simplify(env, t, rewrite_with(env, join_factors, NULL, f), NULL);
}

const formula *acfsf_shorten(elim_env *env, const theory *t, const formula *f,
                             const formula *assumption, uint64_t steps)
{
    if (!f)
        return NULL;
    bool paused = explain_pause(env);
    const formula *best = minimise(env, t, f, assumption, steps);
    const formula *split = formula_map_atoms(env, best, split_factors, NULL);
    if (split && split != best) {
        split = minimise(env, t, split, assumption, steps);
        const formula *joined = acfsf_join_factors(env, t, split);
        const formula *rival = acfsf_join_factors(env, t, best);
        if (joined && rival && joined->atom_count <= rival->atom_count)
            best = split;
    }
    explain_resume(env, paused);
    return env_failed(env) ? NULL : best;
}

const formula *acfsf_shorten_by_samples(elim_env *env, const theory *t, const formula *f,
                                        const formula *assumption, uint64_t steps)
{
    theory_ops sampling = *t->ops;
    sampling.new_solver = acfsf_new_sampling_solver;
    const formula *other = acfsf_shorten(env, &(theory){&sampling}, f, assumption, steps);
    return other ? formula_shorter(f, acfsf_join_factors(env, t, other)) : NULL;
}
