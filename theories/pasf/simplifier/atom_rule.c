/* The simplifier's step for one atom, with the name of its rule for explained steps. */
#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/simplifier/simplifier.h"
#include "theories/pasf/tuning.def"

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

/* A modulus that divides a number is one of its divisors (Lasaruk 2005, Lemma 2.1.3). Returns the
 * atom unless that leaves few cases. */
static const formula *name_divisors(elim_env *env, const formula *atom)
{
    const fmpz *n = poly_constant_term(atom->poly);
    if (fmpz_cmp_ui(n, tuned(env, integer_residues_tried)) > 0)
        return atom;
    formula_list cases = {0};
    for (slong d = -*n; d <= *n; d++) {
        const formula *equal =
            d != 0 && *n % d == 0
                ? pasf_normal_order(env, RELATION_EQ, poly_add_si(env, atom->modulus, -d))
                : NULL;
        if (equal && equal->kind != FORMULA_FALSE)
            vector_push(&cases, equal);
    }
    const formula *f = formula_list_finish(env, FORMULA_OR, &cases);
    if (!f || f->atom_count > tuned(env, integer_named_divisors))
        return atom;
    explain(env, "divisors", NULL, "the modulus is a divisor of %s", integer_text(env, n));
    return atom->relation == RELATION_CONG ? f : formula_negate(env, f);
}

const formula *pasf_simplify_atom(elim_env *env, const theory *t, const formula *atom)
{
    if (formula_is_truth(atom))
        return atom;
    const formula *normal = pasf_normal_atom(env, atom);
    const formula *cancelled =
        normal->kind == FORMULA_ATOM ? pasf_cancel_factor(env, normal, NULL) : normal;
    if (cancelled != normal) {
        explain(env, "parametric content", NULL, "divide by a factor that is never 0");
        return pasf_simplify_atom(env, t, cancelled);
    }
    if (normal->modulus && poly_is_constant(normal->poly))
        return name_divisors(env, normal);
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
