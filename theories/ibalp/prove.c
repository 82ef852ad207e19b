#include "theories/ibalp/prove.h"

#include "core/logic/rewrite.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "theories/ibalp/atom.h"
#include "theories/terms/terms.h"

/* A quantifier is the junction of its two cases. */
static const formula *expand_quantifiers(rewriter *r, const formula *f)
{
    f = f->has_quantifier ? rewrite_parts(r, f) : f;
    if (!f || !formula_is_binder(f))
        return f;
    const formula *cases[2];
    for (slong bit = 0; bit < 2; bit++)
        cases[bit] = formula_substitute(r->env, f->parts[0], f->variable, poly_si(r->env, bit));
    return formula_junction(r->env, f->kind == FORMULA_EX ? FORMULA_OR : FORMULA_AND, cases, 2);
}

static const formula *as_propositions(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    parity p;
    if (!parity_read(atom, &p) || (!p.first && !p.second))
        return formula_sign(env, atom->relation, atom->poly);
    const formula *one = formula_atom(env, p.odd ? RELATION_HOLDS : RELATION_FAILS,
                                      poly_term(env, p.first ? p.first : p.second));
    if (!p.first || !p.second)
        return one;
    return formula_binary(env, FORMULA_EQUIV, one,
                          formula_atom(env, RELATION_FAILS, poly_term(env, p.second)));
}

static const value *run_rlprove(const invocation *call)
{
    elim_env *env = call->env;
    const formula *negation = formula_and(env, call->arguments[1]->formula,
                                          formula_not(env, call->arguments[0]->formula));
    negation = service_resolve(env, call->theory, negation);
    negation = negation ? rewrite_with(env, expand_quantifiers, NULL, negation) : NULL;
    negation = negation ? formula_map_atoms(env, negation, as_propositions, NULL) : NULL;
    return negation ? prove_propositionally(call, negation) : NULL;
}

const command ibalp_prove_command = {
    .name = "rlprove",
    .parameters = {{"formula", PARAMETER_FORMULA, false}, {"axioms", PARAMETER_CONJUNCTION, true}},
    .needs_context = true,
    .summary = "true if the formula is a tautology, after a resolution refutation of its negation.",
    .details = "The table has the clauses that the refutation uses. The result is false if the "
               "clauses saturate. On a hard formula the search gives up, with an error.",
    .example = "rlset boolean$ rlprove(((P impl Q) impl P) impl P);",
    .run = run_rlprove,
};
