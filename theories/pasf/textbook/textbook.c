#include "theories/pasf/textbook/textbook.h"

#include "core/logic/normal_form.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/numeric.h"

enum {
    MOST_CASES = 100000
};

bool textbook_applies(elim_env *env, const task *job)
{
    return numeric_applies(env, job->formula);
}

static const formula *with_positive_modulus(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    if (!relation_is_congruence(atom->relation) || poly_leading_sign(atom->modulus) > 0)
        return atom;
    if (!poly_is_zero(atom->modulus))
        return formula_with_polys(env, atom, atom->poly, poly_negate(env, atom->modulus));
    return formula_sign(env, atom->relation == RELATION_CONG ? RELATION_EQ : RELATION_NE,
                        atom->poly);
}

const formula *textbook_eliminate(elim_env *env, const theory *t, const elimination_step *step,
                                  const formula *f, const formula *assumption)
{
    f = formula_unbound(env, f);
    f = f ? formula_map_atoms(env, f, with_positive_modulus, NULL) : NULL;
    return f ? eliminate_by_steps(env, t, step, f, assumption) : NULL;
}

const fmpz *textbook_coefficient(elim_env *env, const formula *atom, const term *x)
{
    const poly *coefficient = poly_coefficient(env, atom->poly, x, 1);
    if (!poly_is_constant(coefficient) || poly_degree(atom->poly, x) > 1 ||
        poly_term_around(atom->poly, x))
        env_unsupported(env, "this method needs " TEXTBOOK_NEEDS);
    return poly_constant_term(coefficient);
}

bool textbook_admit_cases(elim_env *env, const fmpz_t count)
{
    if (fmpz_cmp_si(count, MOST_CASES) > 0)
        env_fail(env, "this method would write out more than %d cases; use rlqe without a method",
                 MOST_CASES);
    return !env_failed(env);
}

const term *textbook_new_variable(elim_env *env, const char *name, const formula *f)
{
    map taken = {0};
    formula_gather_all(&taken, f);
    const term *x = term_name(env, name);
    if (map_has(&taken, x))
        x = term_name_apart(env, name, 1, &taken);
    map_clear(&taken);
    return x;
}
