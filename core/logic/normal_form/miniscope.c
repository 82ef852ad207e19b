/* Moving quantifiers inward. */
#include "core/logic/normal_form.h"
#include "core/logic/rewrite.h"
#include "core/logic/traverse.h"

/* "Q x f", for an f whose own quantifiers are inside already. */
static const formula *push(elim_env *env, formula_kind quantifier, const term *x, const formula *f)
{
    if (!f || env_should_stop(env))
        return NULL;
    if (!formula_mentions(f, x))
        return f;
    if (f->kind == quantifier) {
        const formula *inner = push(env, quantifier, x, f->parts[0]);
        if (!inner || inner->kind != quantifier)
            return push(env, quantifier, f->variable, inner);
    }
    if (!formula_is_junction(f))
        return formula_quantifier(env, quantifier, x, f);
    bool distributes = (quantifier == FORMULA_EX) == (f->kind == FORMULA_OR);
    formula_list parts = {0}, dependent = {0};
    size_t place = 0;
    for (size_t i = 0; i < f->count; i++) {
        if (distributes || !formula_mentions(f->parts[i], x)) {
            vector_push(&parts, distributes ? push(env, quantifier, x, f->parts[i]) : f->parts[i]);
            continue;
        }
        if (dependent.count == 0) {
            place = parts.count;
            vector_push(&parts, NULL);
        }
        vector_push(&dependent, f->parts[i]);
    }
    if (dependent.count == 1)
        parts.items[place] = push(env, quantifier, x, dependent.items[0]);
    else if (dependent.count > 1)
        parts.items[place] = formula_quantifier(
            env, quantifier, x, formula_connect(env, f->kind, dependent.items, dependent.count));
    vector_clear(&dependent);
    return formula_list_finish(env, f->kind, &parts);
}

static const formula *miniscope(rewriter *r, const formula *f)
{
    if (f->kind == FORMULA_EX || f->kind == FORMULA_ALL)
        return push(r->env, f->kind, f->variable, rewrite(r, f->parts[0]));
    return f->count > 0 ? rewrite_parts_absorbing(r, f) : f;
}

const formula *formula_miniscope(elim_env *env, const formula *f)
{
    return rewrite_with(env, miniscope, NULL, formula_nnf(env, f));
}
