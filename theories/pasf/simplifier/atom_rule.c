/* Names the rule that brought an atom into normal form, for explained steps. */
#include "core/algebra/poly_text.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/simplifier/simplifier.h"

static void explain_order_rule(elim_env *env, const formula *atom, const formula *normal,
                               const fmpz_t common)
{
    const char *shared = integer_text(env, common);
    bool divisible = fmpz_divisible(poly_constant_term(atom->poly), common);
    if (!divisible && !relation_is_bound(atom->relation)) {
        explain(env, "solvability", NULL, "%s divides the coefficients but not the constant",
                shared);
        return;
    }
    if (!fmpz_is_one(common))
        explain(env, "content", NULL, "divide by %s%s", shared, divisible ? "" : " and round");
    if (formula_is_truth(normal) || normal->poly->degree < atom->poly->degree ||
        relation_is_bound(normal->relation) != relation_is_bound(atom->relation))
        explain(env, "definiteness", NULL, "an even power is not negative, and is 0 only at 0");
}

static void explain_congruence_rule(elim_env *env, const formula *atom, const formula *normal,
                                    const fmpz_t common)
{
    const char *shared = integer_text(env, common);
    if (poly_is_zero(atom->modulus))
        explain(env, "modulus 0", NULL, "only 0 is a multiple of 0");
    else if (!fmpz_divisible(poly_constant_term(atom->poly), common))
        explain(env, "solvability", NULL,
                "%s divides the modulus and the coefficients but not the constant", shared);
    else if (!fmpz_is_one(common))
        explain(env, "content", NULL, "divide the term and the modulus by %s", shared);
    else if (normal->poly != atom->poly && normal->poly != poly_negate(env, atom->poly))
        explain(env, "modulo reduction", NULL, "compute modulo %s", poly_text(env, atom->modulus));
}

const formula *pasf_simplify_atom(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    const formula *normal = pasf_normal_atom(env, atom);
    if (normal == atom || poly_is_constant(atom->poly) || env_failed(env) || !trace_begin(env))
        return normal;
    fmpz_t common, content;
    fmpz_init(common);
    fmpz_init(content);
    poly_content(common, poly_without_constant(env, atom->poly));
    if (atom->modulus)
        poly_content(content, atom->modulus);
    fmpz_gcd(common, common, content);
    (atom->modulus ? explain_congruence_rule : explain_order_rule)(env, atom, normal, common);
    fmpz_clear(common);
    fmpz_clear(content);
    trace_end(env);
    return normal;
}
