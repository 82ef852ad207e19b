#include "theories/pasf/weak/period.h"

#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/syntax/print.h"
#include "theories/pasf/tuning.def"

/* A polynomial that is at least 1 and at least |m|. */
static const poly *magnitude_bound(setting s, const poly *m)
{
    relation signs = setting_signs(s, m);
    if (signs == RELATION_EQ)
        return poly_si(s.env, 1);
    return poly_add_si(s.env, setting_size_bound(s, m), signs & RELATION_EQ ? 1 : 0);
}

static void refuse_varying_modulus(elim_env *env, const term_list *inner, const formula *atom,
                                   const term *x)
{
    for (size_t i = 0; i < inner->count; i++)
        if (poly_mentions(atom->modulus, inner->items[i]))
            env_unsupported(
                env,
                "%s cannot be eliminated from %s, whose modulus varies with the bounded "
                "variable %s",
                term_text(env, x), formula_text(env, atom), term_text(env, inner->items[i]));
}

/* cong(c*x + d, 0, m) has a period that divides m/gcd(c, m). The lcm of the periods divides the
 * lcm of their contents times the product of their distinct primitive parts.
 *
 * An incongruence may double the bound instead: n residue classes that cover 2^n consecutive steps
 * cover all (Crittenden and Vanden Eynden 1970). One with a bounded variable stands for many. */
const poly *period_bound(setting s, const formula *f, const term *x, bool few_values)
{
    elim_env *env = s.env;
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    map parametric = {0};
    term_list inner = {0};
    formula_bound_variables(f, &inner);
    size_t doublings = 0;
    const poly *product = poly_si(env, 1);
    fmpz_t numeric, content;
    fmpz_init_set_ui(numeric, 1);
    fmpz_init(content);
    for (size_t i = 0; i < atoms.count && !env_should_stop(env); i++) {
        const formula *atom = atoms.items[i];
        if (!atom->modulus || poly_is_zero(atom->modulus) || poly_degree(atom->poly, x) == 0)
            continue;
        const poly *common = poly_gcd(env, poly_coefficient(env, atom->poly, x, 1), atom->modulus);
        const poly *period = poly_exact_quotient(env, atom->modulus, common);
        if (!period)
            break;
        if (few_values && atom->relation == RELATION_NCONG && !poly_is_constant(period) &&
            doublings < tuned(env, integer_period_doublings) &&
            !formula_mentions_any(atom, &inner) && setting_signs(s, period) != RELATION_EQ) {
            doublings++;
            continue;
        }
        poly_content(content, period);
        fmpz_lcm(numeric, numeric, content);
        period = poly_primitive(env, period);
        if (!poly_is_constant(period) && map_add(&parametric, period)) {
            refuse_varying_modulus(env, &inner, atom, x);
            product = poly_multiply(env, product, magnitude_bound(s, period));
        }
    }
    fmpz_mul_2exp(numeric, numeric, doublings);
    product = poly_scale(env, product, numeric);
    vector_clear(&inner);
    fmpz_clear(numeric);
    fmpz_clear(content);
    map_clear(&parametric);
    vector_clear(&atoms);
    return product;
}
