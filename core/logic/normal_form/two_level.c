/* Disjunctive and conjunctive normal forms, by distribution. A member is a conjunction of the
 * former or a clause of the latter. */
#include "core/logic/normal_form.h"
#include "core/logic/rewrite.h"
#include "core/logic/simplify.h"
#include "core/logic/tuning.def"

enum {
    MOST_MEMBERS = 200000,
};

typedef struct distribution {
    const theory *theory;
    formula_kind outer, inner;
} distribution;

static bool is_member(const formula *f, formula_kind inner)
{
    if (f->kind != inner)
        return !formula_is_junction(f);
    for (size_t i = 0; i < f->count; i++)
        if (formula_is_junction(f->parts[i]))
            return false;
    return true;
}

static bool is_two_level(const formula *f, const distribution *d)
{
    for (size_t i = 0; f->kind == d->outer && i < f->count; i++)
        if (!is_member(f->parts[i], d->inner))
            return false;
    return f->kind == d->outer || is_member(f, d->inner);
}

/* The simplifier may split an atom and so leave the normal form; then f stays. */
static const formula *simplify_in_form(elim_env *env, const distribution *d, const formula *f)
{
    const formula *simpler = simplify(env, d->theory, f, NULL);
    return !simpler || is_two_level(simpler, d) ? simpler : f;
}

/* Whether each part of member a is one of b; both are sorted as a rule. */
static bool is_included(const formula *a, const formula *b, formula_kind inner)
{
    if (a->occurs.signature & ~b->occurs.signature || b->kind != inner)
        return false;
    const formula *const *wanted = a->kind == inner ? a->parts : &a;
    size_t count = a->kind == inner ? a->count : 1, found = 0;
    for (size_t i = 0; i < b->count && found < count; i++)
        found += b->parts[i] == wanted[found];
    return found == count;
}

static bool makes_needless(elim_env *env, const distribution *d, const formula *a, const formula *b,
                           bool by_theory)
{
    if (is_included(a, b, d->inner))
        return true;
    if (!by_theory || a->occurs.signature & ~b->occurs.signature)
        return false;
    const formula *given = d->outer == FORMULA_OR ? b : formula_negate(env, b);
    const formula *rest = given ? simplify(env, d->theory, a, given) : NULL;
    return rest && rest->kind == (d->outer == FORMULA_OR ? FORMULA_TRUE : FORMULA_FALSE);
}

/* This is quadratic: it goes by inclusion up to one size, and by the theory up to a smaller one. */
static const formula *drop_subsumed(elim_env *env, const distribution *d, const formula *f)
{
    if (!f || f->kind != d->outer || f->count > tuned(env, subsumption_members))
        return f;
    formula_list members = {0};
    formula_list_add_parts(&members, d->outer, f);
    for (size_t i = members.count; i-- > 0 && !env_should_stop(env);) {
        env_spend(env, members.count / 16);
        for (size_t j = 0; j < members.count; j++)
            if (j != i && makes_needless(env, d, members.items[j], members.items[i],
                                         f->count <= tuned(env, implication_members))) {
                members.items[i] = vector_last(&members);
                members.count--;
                break;
            }
    }
    formula_list_sort(&members);
    return formula_list_finish(env, d->outer, &members);
}

/* The inner junction of two normal forms, as a normal form. */
static const formula *multiply(elim_env *env, const distribution *d, const formula *a,
                               const formula *b)
{
    if (!a || !b)
        return NULL;
    formula_list left = {0}, right = {0}, products = {0};
    formula_list_add_parts(&left, d->outer, a);
    formula_list_add_parts(&right, d->outer, b);
    if (left.count * right.count > MOST_MEMBERS)
        env_fail(env, "the normal form would have more than %d members", MOST_MEMBERS);
    for (size_t i = 0; i < left.count * right.count && !env_should_stop(env); i++) {
        const formula *pair[] = {left.items[i / right.count], right.items[i % right.count]};
        vector_push(&products, simplify_in_form(env, d, formula_junction(env, d->inner, pair, 2)));
    }
    vector_clear(&left);
    vector_clear(&right);
    const formula *product = drop_subsumed(env, d, formula_list_finish(env, d->outer, &products));
    return env_failed(env) ? NULL : product;
}

static const formula *distribute(rewriter *r, const formula *f)
{
    const distribution *d = r->context;
    if (f->kind == d->outer)
        return drop_subsumed(r->env, d, rewrite_parts_absorbing(r, f));
    if (f->kind != d->inner)
        return f;
    formula_list literals = {0};
    for (size_t i = 0; i < f->count; i++)
        if (!formula_is_junction(f->parts[i]))
            vector_push(&literals, f->parts[i]);
    const formula *product = formula_list_finish(r->env, d->inner, &literals);
    for (size_t i = 0; i < f->count; i++)
        if (formula_is_junction(f->parts[i]))
            product = multiply(r->env, d, product, rewrite(r, f->parts[i]));
    return product;
}

static const formula *under_prefix(elim_env *env, distribution *d, const formula *f)
{
    if (!f || env_should_stop(env))
        return NULL;
    if (formula_is_binder(f)) {
        const formula *parts[] = {f->parts[0], under_prefix(env, d, formula_body(f))};
        return formula_with_parts(env, f, parts + 2 - f->count);
    }
    f = rewrite_with(env, distribute, d, f);
    return drop_subsumed(env, d, simplify_in_form(env, d, f));
}

const formula *formula_two_level(elim_env *env, const theory *t, formula_kind outer,
                                 const formula *f)
{
    return under_prefix(env, &(distribution){t, outer, formula_dual(outer)},
                        simplify(env, t, f, NULL));
}
