#include "theories/orders/language.h"

#include "core/algebra/poly_text.h"

#include <string.h>

const poly *language_predecessor(const term *t)
{
    return t->arity == 1 && strcmp(t->name, "s") == 0 ? t->arguments[0] : NULL;
}

bool language_is_variable(const term *t)
{
    for (size_t i = 0; i < t->arity; i++)
        if (!poly_is_constant(t->arguments[i]))
            return false;
    return t->function == FUNCTION_NONE && !language_predecessor(t);
}

void language_sides(elim_env *env, const formula *atom, const poly *sides[2])
{
    poly_builder positive = {0};
    for (size_t i = 0; i < atom->poly->count; i++) {
        const summand *part = &atom->poly->summands[i];
        if (fmpz_sgn(&part->coefficient) > 0)
            poly_builder_add_summand(&positive, &part->coefficient, part->monomial);
    }
    sides[0] = poly_builder_finish(env, &positive);
    sides[1] = poly_subtract(env, sides[0], atom->poly);
}

const formula *language_ascending(elim_env *env, relation r, const poly *p)
{
    if (r == RELATION_GT || r == RELATION_GE)
        return formula_sign(env, relation_mirror(r), poly_negate(env, p));
    return formula_sign(env, r, p);
}

bool language_admit_relation(elim_env *env, const char *context, const formula *atom)
{
    if (relation_is_congruence(atom->relation))
        env_fail(env, "%s has no congruences; rlset pasf has them", context);
    else if (!relation_is_order(atom->relation))
        env_fail(env, "%s has no predicate %s; rlset fol has it", context,
                 poly_text(env, atom->poly));
    return !env_failed(env);
}

/* The context with the least language that has p. */
static const char *home_of(const poly *p)
{
    if (poly_is_constant(p) && (poly_is_zero(p) || poly_is_si(p, 1)))
        return poly_is_zero(p) ? "rlset(dlo, first)" : "rlset(dlo, last)";
    map terms = {0};
    poly_gather_all(&terms, p);
    bool successor = false, remainder = false, rounds = false, other = false,
         nonlinear = p->degree > 1;
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        for (size_t j = 0; j < t->arity; j++)
            nonlinear |= t->arguments[j]->degree > 1;
        if (language_predecessor(t))
            successor = true;
        else if (t->function == FUNCTION_NONE)
            other |= !language_is_variable(t);
        rounds |= function_rounds(t->function);
        remainder |= t->function == FUNCTION_DIV || t->function == FUNCTION_MOD;
    }
    bool successors_only = successor && poly_as_term(p);
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        const poly *inner = language_predecessor(t);
        successors_only &= inner ? poly_as_term(inner) != NULL : language_is_variable(t);
    }
    map_clear(&terms);
    if (other)
        return "rlset fol";
    if (successor)
        return successors_only ? "rlset discrete" : "with x + 1 for s(x), rlset pasf";
    if (remainder)
        return "rlset pasf";
    return nonlinear || rounds || p->occurs.partial ? "rlset ofsf" : "rlset rationals";
}

bool language_refuse(elim_env *env, const char *context, const poly *foreign)
{
    env_fail(env, "%s is not a term of %s; %s has it", poly_text(env, foreign), context,
             home_of(foreign));
    return false;
}

bool language_admit_comparison(elim_env *env, const theory *t, const char *context,
                               const formula *atom, bool (*is_term)(const theory *, const poly *))
{
    if (!language_admit_relation(env, context, atom))
        return false;
    if (poly_is_zero(atom->poly))
        return true;
    const poly *sides[2];
    language_sides(env, atom, sides);
    /* In 0 < a + b, the sum is the one to name. */
    size_t first = poly_is_constant(sides[0]) && !poly_is_constant(sides[1]);
    return (is_term(t, sides[first]) || language_refuse(env, context, sides[first])) &&
           (is_term(t, sides[1 - first]) || language_refuse(env, context, sides[1 - first]));
}
