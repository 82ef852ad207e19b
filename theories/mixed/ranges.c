/* A range is found in the relaxation, where the integers are taken for reals, by bisection. */
#include "theories/mixed/ranges.h"

#include "core/algebra/algebraic.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/mixed/mask.h"

typedef struct relaxation {
    const theory *theory;
    size_t greatest_degree;
} relaxation;

/* Between integers, p < 0 is p + 1 <= 0. */
static const formula *relax_atom(elim_env *env, const formula *atom, void *context)
{
    const relaxation *r = context;
    if (atom->modulus || atom->poly->degree > r->greatest_degree)
        return formula_truth(env, true);
    bool is_strict = atom->relation == RELATION_LT || atom->relation == RELATION_GT;
    if (!is_strict || !sort_poly_is_integer(r->theory, atom->poly))
        return atom;
    return formula_atom(env, atom->relation | RELATION_EQ,
                        poly_add_si(env, atom->poly, atom->relation == RELATION_LT ? 1 : -1));
}

/* The greatest d <= most such that the relaxed f has a solution with distance >= d; 0 for none. */
static size_t reach(elim_env *env, const formula *f, const poly *distance, size_t most)
{
    const theory reals = mask_reals();
    size_t reached = 0, beyond = most + 1;
    for (size_t d = most; reached + 1 < beyond && !env_failed(env); d = (reached + beyond) / 2) {
        const formula *far = formula_sign(env, RELATION_GE, poly_add_si(env, distance, -(slong)d));
        if (service_satisfy_lowered(env, &reals, formula_and(env, f, far), NULL, NULL) ==
            VERDICT_UNSAT)
            beyond = d;
        else
            reached = d;
    }
    return reached;
}

static bool values_in_relaxation(elim_env *env, const term *k, const formula *f, size_t most,
                                 poly_list *values)
{
    const theory reals = mask_reals();
    fraction sample;
    verdict found = service_satisfy_lowered(env, &reals, f, TERM_LIST_OF(k), &sample);
    if (found != VERDICT_SAT || !sample.numerator)
        return found == VERDICT_UNSAT;
    fmpz_t n;
    fmpz_init(n);
    bool is_known = algebraic_floor(env, n, sample);
    const poly *centre = poly_integer(env, n);
    fmpz_clear(n);
    const poly *distance = poly_subtract(env, poly_term(env, k), centre);
    size_t above = is_known ? reach(env, f, distance, most) : most;
    size_t below = above < most ? reach(env, f, poly_negate(env, distance), most - above) : 0;
    if (above + below >= most || env_failed(env))
        return false;
    for (slong d = -(slong)below; d <= (slong)above; d++)
        vector_push(values, poly_add_si(env, centre, d));
    return true;
}

/* The linear atoms alone are tried first. */
bool ranges_values(elim_env *env, const theory *t, const term *k, const formula *f, size_t most,
                   poly_list *values)
{
    term_list floors = {0};
    f = floors_purify(env, f, &floors, true);
    vector_clear(&floors);
    if (!f || most == 0)
        return false;
    bool paused = explain_pause(env);
    const formula *linear = formula_map_atoms(env, f, relax_atom, &(relaxation){t, 1});
    const formula *whole = formula_map_atoms(env, f, relax_atom, &(relaxation){t, SIZE_MAX});
    bool found = values_in_relaxation(env, k, linear, most, values) ||
                 (whole != linear && values_in_relaxation(env, k, whole, most, values));
    explain_resume(env, paused);
    return found;
}

const formula *ranges_expand(elim_env *env, const theory *t, const term *k, const formula *f,
                             size_t most, bool keeps)
{
    poly_list values = {0};
    formula_list cases = {0};
    if (!ranges_values(env, t, k, f, most, &values))
        return NULL;
    for (size_t i = 0; i < values.count && !env_should_stop(env); i++) {
        const formula *part =
            simplify(env, t, formula_substitute(env, f, k, values.items[i]), NULL);
        const poly *gap = poly_subtract(env, poly_term(env, k), values.items[i]);
        vector_push(&cases,
                    keeps ? formula_and(env, formula_atom(env, RELATION_EQ, gap), part) : part);
    }
    vector_clear(&values);
    f = formula_list_finish(env, FORMULA_OR, &cases);
    return env_failed(env) ? NULL : f;
}

/* Whether k is a factor of a product in an atom whose values need not be integers. */
static bool is_in_mixed_product(const theory *t, const term *k, const formula *f)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    bool found = false;
    for (size_t i = 0; i < atoms.count && !found; i++) {
        const poly *p = atoms.items[i]->poly;
        for (const summand *s = p->summands; s < p->summands + p->count && p->degree > 1; s++)
            found |= s->monomial->degree > 1 && monomial_exponent(s->monomial, k) > 0 &&
                     !sort_poly_is_integer(t, p);
    }
    vector_clear(&atoms);
    return found;
}

const formula *ranges_expand_products(elim_env *env, const theory *t, const term_list *integers,
                                      const formula *f, bool keeps)
{
    for (size_t i = 0; f && i < integers->count && !env_should_stop(env); i++) {
        const term *k = integers->items[i];
        const formula *cases = is_in_mixed_product(t, k, f)
                                   ? ranges_expand(env, t, k, f, RANGES_MOST_VALUES, keeps)
                                   : NULL;
        f = cases ? cases : f;
    }
    return env_failed(env) ? NULL : f;
}

const formula *ranges_unround(elim_env *env, const theory *t, const term_list *variables,
                              const formula *f, size_t most)
{
    term_list all = {0};
    for (size_t i = 0; variables && i < variables->count; i++)
        vector_push(&all, variables->items[i]);
    size_t first = all.count;
    f = floors_purify(env, f, &all, !variables);
    for (size_t i = first; f && i < all.count; i++)
        if (formula_mentions(f, all.items[i]))
            f = ranges_expand(env, t, all.items[i], f, most, false);
    vector_clear(&all);
    return f;
}
