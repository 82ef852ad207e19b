#include "theories/terms/talp/literal.h"

#include "core/logic/normal_form.h"

static bool is_chain(const talp *algebra, const poly *normal)
{
    return talp_role(algebra, normal).kind != ROLE_CONSTRUCTOR;
}

talp_literal talp_read_literal(elim_env *env, const talp *algebra, const formula *normal_atom)
{
    equation sides = {0};
    syntax_sides(env, normal_atom, &sides);
    bool equal = normal_atom->relation == RELATION_EQ;
    role right = talp_role(algebra, sides.right);
    if (right.kind == ROLE_SELECTOR && syntax_argument(sides.right, 0) == sides.left)
        return (talp_literal){!equal, sides.left, NULL, right.symbol};
    return (talp_literal){equal, sides.left, sides.right,
                          right.kind == ROLE_CONSTRUCTOR ? right.symbol : NULL};
}

const poly *talp_select(elim_env *env, const talp *algebra, const constructor *f, size_t place,
                        const poly *t)
{
    role outer = talp_role(algebra, t);
    if (outer.kind == ROLE_CONSTRUCTOR)
        return outer.symbol == f ? syntax_argument(t, place) : t;
    return syntax_apply(env, f->selectors[place], &t, 1);
}

const poly *talp_normal_term(elim_env *env, const talp *algebra, const poly *t, map *images)
{
    const poly *result = map_get(images, t);
    if (result || syntax_arity(t) == 0)
        return result ? result : t;
    poly_list arguments = {0};
    for (size_t i = 0; i < syntax_arity(t) && !env_should_stop(env); i++)
        vector_push(&arguments, talp_normal_term(env, algebra, syntax_argument(t, i), images));
    role outer = talp_role(algebra, t);
    if (!env_failed(env)) {
        result = outer.kind == ROLE_SELECTOR
                     ? talp_select(env, algebra, outer.symbol, outer.place, arguments.items[0])
                     : syntax_with_arguments(env, t, arguments.items);
        if (outer.kind == ROLE_SELECTOR && map_has(images, result))
            result = map_get(images, result);
        map_put(images, t, result);
    }
    vector_clear(&arguments);
    return result;
}

static const formula *make_atom(elim_env *env, relation r, const poly *s, const poly *t)
{
    return formula_atom(env, r, poly_subtract(env, s, t));
}

/* Whether `inner` is the chain with some of its outer selectors, or none, taken off. */
static bool chain_passes(const poly *chain, const poly *inner)
{
    while (chain != inner && syntax_arity(chain) > 0)
        chain = syntax_argument(chain, 0);
    return chain == inner;
}

/* A selector that acts makes its argument smaller, so c = w(c) iff none of those in w acts on c. */
static const formula *equal_chains(elim_env *env, const talp *algebra, const poly *a, const poly *b)
{
    if (chain_passes(a, b))
        return equal_chains(env, algebra, b, a);
    if (!chain_passes(b, a)) {
        const term *s = poly_as_term(a), *t = poly_as_term(b);
        bool ordered = s->depth != t->depth ? s->depth < t->depth : term_compare(s, t) < 0;
        return make_atom(env, RELATION_EQ, ordered ? a : b, ordered ? b : a);
    }
    formula_list idle = {0};
    for (; b != a; b = syntax_argument(b, 0))
        vector_push(&idle,
                    make_atom(env, RELATION_EQ, a,
                              talp_select(env, algebra, talp_role(algebra, b).symbol, 0, a)));
    return formula_list_finish(env, FORMULA_AND, &idle);
}

/* Whether the constructors of t stand above a term that is at least as large as the chain. */
static bool exceeds(elim_env *env, const talp *algebra, const poly *t, const poly *chain)
{
    if ((t->occurs.signature & chain->occurs.signature) == 0)
        return false;
    map reached = {0};
    bool found = false;
    map_add(&reached, t);
    for (size_t i = 0; i < reached.count && !found && !env_should_stop(env); i++) {
        const poly *part = reached.entries[i].key;
        if (is_chain(algebra, part))
            found = chain_passes(chain, part);
        else
            for (size_t place = 0; place < syntax_arity(part); place++)
                map_add(&reached, syntax_argument(part, place));
    }
    map_clear(&reached);
    return found;
}

/* Whether t is f(inv_f1(chain), ..., inv_fn(chain)), with n > 0. */
static bool rebuilds(const talp *algebra, const poly *t, const poly *chain)
{
    const constructor *f = talp_role(algebra, t).symbol;
    for (size_t place = 0; place < syntax_arity(t); place++) {
        const poly *argument = syntax_argument(t, place);
        role part = talp_role(algebra, argument);
        if (part.kind != ROLE_SELECTOR || part.symbol != f || part.place != place ||
            syntax_argument(argument, 0) != chain)
            return false;
    }
    return syntax_arity(t) > 0;
}

static const formula *equal_chain(elim_env *env, const talp *algebra, const poly *chain,
                                  const poly *t)
{
    if (is_chain(algebra, t))
        return equal_chains(env, algebra, chain, t);
    if (exceeds(env, algebra, t, chain))
        return formula_truth(env, false);
    if (rebuilds(algebra, t, chain))
        return make_atom(env, RELATION_NE, chain, syntax_argument(t, 0));
    return make_atom(env, RELATION_EQ, chain, t);
}

const formula *talp_equal(elim_env *env, const talp *algebra, const poly *s, const poly *t)
{
    equation_list stack = {0};
    formula_list parts = {0};
    map decomposed = {0};
    vector_push(&stack, (equation){s, t});
    while (stack.count > 0 && !env_should_stop(env)) {
        equation e = vector_pop(&stack);
        if (e.left == e.right)
            continue;
        if (is_chain(algebra, e.left)) {
            vector_push(&parts, equal_chain(env, algebra, e.left, e.right));
        } else if (is_chain(algebra, e.right)) {
            vector_push(&parts, equal_chain(env, algebra, e.right, e.left));
        } else if (!syntax_same_symbol(e.left, e.right)) {
            vector_push(&parts, formula_truth(env, false));
            break;
        } else if (map_add(&decomposed, poly_subtract(env, e.left, e.right))) {
            for (size_t i = syntax_arity(e.left); i-- > 0;)
                vector_push(&stack,
                            (equation){syntax_argument(e.left, i), syntax_argument(e.right, i)});
        }
    }
    vector_clear(&stack);
    map_clear(&decomposed);
    const formula *result = formula_list_finish(env, FORMULA_AND, &parts);
    return env_failed(env) ? NULL : result;
}

const formula *talp_starts_with(elim_env *env, const talp *algebra, const poly *t,
                                const constructor *f)
{
    if (f->arity == 0)
        return talp_equal(env, algebra, t, syntax_name(env, f->name));
    return formula_negate(env, talp_equal(env, algebra, t, talp_select(env, algebra, f, 0, t)));
}

const formula *talp_normal_atom(elim_env *env, const talp *algebra, const formula *atom,
                                map *images)
{
    bool equal = atom->relation == RELATION_EQ;
    equation sides = {0};
    if (poly_is_zero(atom->poly))
        return formula_truth(env, equal);
    syntax_sides(env, atom, &sides);
    const poly *s = talp_normal_term(env, algebra, sides.left, images);
    const poly *t = talp_normal_term(env, algebra, sides.right, images);
    const formula *same = env_failed(env) ? NULL : talp_equal(env, algebra, s, t);
    return equal || !same ? same : formula_negate(env, same);
}
