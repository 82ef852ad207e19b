/* The negation normal form, and bounded quantifiers as ordinary ones. */
#include "core/logic/normal_form.h"
#include "core/logic/rewrite.h"

/* One rewriter for each polarity; the context of each is the other. */
static const formula *opposite_image(rewriter *r, const formula *f)
{
    return rewrite(r->context, f);
}

/* The image of f under `same`, which negates if `negated`; `affirm` never does. */
static const formula *push_negation(rewriter *same, rewriter *affirm, const formula *f)
{
    elim_env *env = same->env;
    bool negated = same != affirm;
    formula_kind kind = negated ? formula_dual(f->kind) : f->kind;
    formula_kind either = negated ? FORMULA_AND : FORMULA_OR;
    const formula *parts[2];
    switch (f->kind) {
    case FORMULA_FALSE:
    case FORMULA_TRUE:
        return formula_truth(env, kind == FORMULA_TRUE);
    case FORMULA_ATOM:
        return !negated ? f : f->occurs.partial ? formula_not(env, f) : formula_opposite(env, f);
    case FORMULA_NOT:
        return opposite_image(same, f->parts[0]);
    case FORMULA_IMPL:
    case FORMULA_REPL:
        for (size_t i = 0; i < 2; i++)
            parts[i] = (i == 0) == (f->kind == FORMULA_IMPL) ? opposite_image(same, f->parts[i])
                                                             : rewrite(same, f->parts[i]);
        return formula_junction(env, either, parts, 2);
    case FORMULA_EQUIV:
        parts[0] = rewrite(affirm, f->parts[0]);
        parts[0] = formula_and(env, parts[0], rewrite(same, f->parts[1]));
        parts[1] = opposite_image(affirm, f->parts[0]);
        parts[1] = formula_and(env, parts[1], opposite_image(same, f->parts[1]));
        return formula_junction(env, FORMULA_OR, parts, 2);
    case FORMULA_EX:
    case FORMULA_ALL:
        return formula_quantifier(env, kind, f->variable, rewrite(same, f->parts[0]));
    case FORMULA_BEX:
    case FORMULA_BALL:
        parts[0] = rewrite(affirm, f->parts[0]);
        return formula_bounded(env, kind, f->variable, parts[0], rewrite(same, f->parts[1]));
    case FORMULA_AND:
    case FORMULA_OR:
        break;
    }
    formula_list images = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&images, rewrite(same, f->parts[i]));
    return formula_list_finish(env, kind, &images);
}

static const formula *affirm_step(rewriter *r, const formula *f)
{
    return f->is_positive ? f : push_negation(r, r, f);
}

static const formula *negate_step(rewriter *r, const formula *f)
{
    return push_negation(r, r->context, f);
}

static const formula *with_polarity(elim_env *env, const formula *f, bool negated)
{
    rewriter affirm = {.env = env, .step = affirm_step};
    rewriter negate = {.env = env, .step = negate_step, .context = &affirm};
    affirm.context = &negate;
    f = rewrite(negated ? &negate : &affirm, f);
    map_clear(&affirm.images);
    map_clear(&negate.images);
    return f;
}

const formula *formula_nnf(elim_env *env, const formula *f)
{
    return !f || f->is_positive ? f : with_polarity(env, f, false);
}

const formula *formula_negate(elim_env *env, const formula *f)
{
    if (f && f->kind == FORMULA_ATOM && !f->occurs.partial)
        return formula_opposite(env, f);
    return with_polarity(env, f, true);
}

const formula *formula_relativize(elim_env *env, const formula *bounded)
{
    const formula *bound = bounded->parts[0], *body = bounded->parts[1];
    return bounded->kind == FORMULA_BEX ? formula_and(env, bound, body)
                                        : formula_or(env, formula_negate(env, bound), body);
}

static const formula *unbound(rewriter *r, const formula *f)
{
    if (!f->has_bounded)
        return f;
    f = formula_is_junction(f) ? rewrite_parts_absorbing(r, f) : rewrite_parts(r, f);
    if (!f || (f->kind != FORMULA_BEX && f->kind != FORMULA_BALL))
        return f;
    return formula_quantifier(r->env, f->kind == FORMULA_BEX ? FORMULA_EX : FORMULA_ALL,
                              f->variable, formula_relativize(r->env, f));
}

const formula *formula_unbound(elim_env *env, const formula *f)
{
    return rewrite_with(env, unbound, NULL, f);
}
