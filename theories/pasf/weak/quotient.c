#include "theories/pasf/weak/quotient.h"

#include "core/logic/rewrite.h"

static const formula *name_step(rewriter *r, const formula *f)
{
    term_list *block = r->context;
    if (formula_is_junction(f))
        return rewrite_parts(r, f);
    if (f->kind != FORMULA_ATOM || f->relation != RELATION_CONG || poly_is_constant(f->modulus) ||
        !poly_mentions_any(f->poly, block))
        return f;
    const term *q = term_scratch(r->env);
    vector_push(block, q);
    const poly *multiple = poly_multiply(r->env, f->modulus, poly_term(r->env, q));
    return formula_atom(r->env, RELATION_EQ, poly_subtract(r->env, f->poly, multiple));
}

const formula *quotients_name(elim_env *env, const formula *body, term_list *block)
{
    return rewrite_with(env, name_step, block, body);
}
