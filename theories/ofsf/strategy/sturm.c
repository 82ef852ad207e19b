/* Sign-definite conditions by Sturm-Habicht sequences (González-Vega 1998; Iwane, Higuchi and Anai
 * 2013): whether one polynomial is 0, or at most 0, somewhere on an interval.
 *
 * The Cauchy index of p'/p is the number of distinct real roots of p, and that of x*p'/p is the sum
 * of their signs. Each follows from the signs of the principal Sturm-Habicht coefficients, which
 * are those of the leading minors of a Bézout matrix (Basu, Pollack and Roy 2006, theorem 4.31). */
#include "core/algebra/matrix.h"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "theories/ofsf/strategy.h"
#include "theories/ofsf/strategy/contest.h"
#include "theories/ofsf/substitution/point.h"
#include "theories/ofsf/tuning.def"

/* Appends 1 and the minors for q/p, where q has a lower degree than p. */
static void add_minors(elim_env *env, const poly *p, const poly *q, const term *x,
                       poly_list *minors)
{
    size_t n = poly_degree(p, x);
    poly_matrix bezout = poly_matrix_new(env, n, n);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            const poly **entry = poly_matrix_at(&bezout, n - 1 - i, n - 1 - j);
            for (size_t low = 0, high = i + j + 1; low <= MIN(i, j); low++, high--)
                *entry =
                    poly_add(env, *entry,
                             poly_subtract(env,
                                           poly_multiply(env, poly_coefficient(env, p, x, high),
                                                         poly_coefficient(env, q, x, low)),
                                           poly_multiply(env, poly_coefficient(env, p, x, low),
                                                         poly_coefficient(env, q, x, high))));
        }
    for (size_t k = 0; k <= n && !env_should_stop(env); k++)
        vector_push(minors, poly_matrix_minor(env, &bezout, k));
    poly_matrix_clear(&bezout);
}

/* The minors from `next` on add at least `wanted` to the index, given the place and the sign of the
 * last one before them that is not 0. Two such neighbours at an odd distance d add the product of
 * their signs, times (-1)^(d*(d - 1)/2). */
static const formula *index_reaches(elim_env *env, const poly_list *minors, size_t next,
                                    size_t last, int sign, slong wanted)
{
    slong left = (slong)(minors->count - next);
    if (env_should_stop(env))
        return NULL;
    if (wanted > left || wanted <= -left)
        return formula_truth(env, wanted <= left);
    size_t distance = next - last;
    int weight = distance % 2 == 0 ? 0 : distance % 4 == 1 ? sign : -sign;
    formula_list cases = {0};
    for (int own = -1; own <= 1; own++) {
        const formula *guard = formula_sign(env, relation_of_sign(own), minors->items[next]);
        if (!formula_decides(FORMULA_AND, guard))
            vector_push(&cases,
                        formula_and(env, guard,
                                    index_reaches(env, minors, next + 1, own ? next : last,
                                                  own ? own : sign, wanted - own * weight)));
    }
    return formula_list_finish(env, FORMULA_OR, &cases);
}

/* p, whose leading coefficient is not 0, has a real root, or a positive one. The two indices add up
 * to twice the number of positive roots, and 1 more if 0 is a root. */
static const formula *has_root(elim_env *env, const poly *p, const term *x, bool positive)
{
    slong n = (slong)poly_degree(p, x);
    const poly *slope = poly_derivative(env, p, x);
    poly_list count = {0}, signs = {0};
    formula_list cases = {0};
    add_minors(env, p, slope, x, &count);
    if (positive)
        add_minors(env, p,
                   poly_subtract(env, poly_multiply(env, poly_term(env, x), slope),
                                 poly_scale_si(env, p, n)),
                   x, &signs);
    for (slong roots = 1; roots <= (positive ? n : 1) && !env_failed(env); roots++)
        vector_push(&cases, formula_and(env, index_reaches(env, &count, 1, 0, 1, roots),
                                        positive ? index_reaches(env, &signs, 1, 0, 1, 2 - roots)
                                                 : formula_truth(env, true)));
    vector_clear(&count);
    vector_clear(&signs);
    const formula *found = formula_list_finish(env, FORMULA_OR, &cases);
    return env_failed(env) ? NULL : found;
}

/* "ex x p r 0" on the whole line or for x > 0, where r allows 0. Without a root, p has the sign of
 * its leading coefficient. */
static const formula *somewhere(elim_env *env, const poly *p, relation r, const term *x,
                                bool positive)
{
    if (poly_degree(p, x) == 0 || env_should_stop(env))
        return env_failed(env) ? NULL : formula_sign(env, r, p);
    const poly *leading = poly_leading_coefficient(env, p, x);
    const formula *cases[] = {
        formula_sign(env, (relation)(r & RELATION_NE), leading),
        formula_and(env, formula_sign(env, RELATION_NE, leading), has_root(env, p, x, positive)),
        formula_sign(env, RELATION_EQ, leading)};
    if (r == RELATION_EQ)
        cases[0] = formula_truth(env, false);
    if (!formula_decides(FORMULA_AND, cases[2]))
        cases[2] =
            formula_and(env, cases[2], somewhere(env, poly_reductum(env, p, x), r, x, positive));
    return formula_junction(env, FORMULA_OR, cases, 3);
}

/* "ex x (atom and lower bound and upper bound)". A bound is c*x + q with a number c, or NULL. */
typedef struct condition {
    const term *x;
    const formula *body, *atom, *bounds[2];
} condition;

/* That of the task, or of its negation if it is universal. */
static bool read_condition(elim_env *env, const task *job, condition *c)
{
    const formula *f = job->formula;
    f = simplify(env, job->theory, f->kind == FORMULA_ALL ? formula_negate(env, f) : f, NULL);
    if (!f || f->kind != FORMULA_EX || formula_body(f)->has_quantifier)
        return false;
    *c = (condition){.x = f->variable, .body = formula_body(f)};
    formula_list parts = {0};
    formula_list_add_parts(&parts, FORMULA_AND, c->body);
    bool fits = true;
    for (size_t i = 0; i < parts.count && fits; i++) {
        const formula *atom = parts.items[i], **place = &c->atom;
        fits = atom->kind == FORMULA_ATOM;
        if (!fits)
            break;
        const poly *slope = poly_derivative(env, atom->poly, c->x);
        if (poly_is_constant(slope) && !poly_is_zero(slope) &&
            atom->relation != relation_mirror(atom->relation))
            place = &c->bounds[relation_allows(atom->relation, -poly_leading_sign(slope))];
        fits = !*place;
        *place = atom;
    }
    vector_clear(&parts);
    return fits && c->atom && relation_allows(c->atom->relation, 0) &&
           poly_degree(c->atom->poly, c->x) <= tuned(env, reals_sturm_degree);
}

/* The interval from a/b to c/d, where -1/0 and 1/0 are the infinities, has as its inside the image
 * of x > 0 under (a + c*x)/(b + d*x). Its ends are tried on their own. */
static const formula *eliminate_condition(elim_env *env, const condition *c)
{
    const term *x = c->x;
    const poly *p = c->atom->poly, *y = poly_term(env, x);
    const poly *above[2] = {poly_si(env, -1), poly_si(env, 1)};
    const poly *below[2] = {poly_si(env, 0), poly_si(env, 0)};
    formula_list cases = {0};
    for (size_t side = 0; side < 2; side++) {
        if (!c->bounds[side])
            continue;
        const poly *bound = c->bounds[side]->poly;
        bound = poly_scale_si(env, bound, poly_leading_sign(poly_coefficient(env, bound, x, 1)));
        root end = {poly_si(env, 0), poly_coefficient(env, bound, x, 1),
                    poly_coefficient(env, bound, x, 0), .slope = 1,
                    .guard = formula_truth(env, true)};
        above[side] = poly_negate(env, end.c);
        below[side] = end.b;
        vector_push(&cases,
                    point_substitute(env, c->body, x, &(test_point){POINT_ROOT, .root = end}));
    }
    bool bounded = cases.count > 0;
    const formula *wide = formula_truth(env, true);
    if (bounded) {
        p = poly_at_fraction(env, p, x, poly_add(env, above[0], poly_multiply(env, above[1], y)),
                             poly_add(env, below[0], poly_multiply(env, below[1], y)),
                             poly_degree(p, x));
        wide = formula_sign(env, RELATION_LT,
                            poly_subtract(env, poly_multiply(env, above[0], below[1]),
                                          poly_multiply(env, above[1], below[0])));
    }
    vector_push(&cases, formula_and(env, wide, somewhere(env, p, c->atom->relation, x, bounded)));
    return formula_list_finish(env, FORMULA_OR, &cases);
}

static bool applies(elim_env *env, const task *job)
{
    return formula_is_binder(job->formula) && strategy_matrix(job->formula) &&
           read_condition(env, job, &(condition){0});
}

static const formula *resume(elim_env *env, const task *job, void *state)
{
    if (contest_withholds(env, state, NULL))
        return NULL;
    bool universal = job->formula->kind == FORMULA_ALL;
    condition c;
    if (!read_condition(env, job, &c))
        return NULL;
    const formula *f = eliminate_condition(env, &c);
    f = simplify(env, job->theory, universal ? formula_negate(env, f) : f, job->assumption);
    return contest_withholds(env, state, f) ? NULL : f;
}

static void retrace(elim_env *env, const task *job, void *state, const formula *result)
{
    (void)state;
    explain_rewrite(env, "count the roots", NULL, job->formula, result,
                    "by the signs of the Sturm-Habicht coefficients");
}

const method sturm_method = {
    .name = "sturm",
    .summary = "Sturm-Habicht sequences, for one polynomial with many parameters",
    .applies = applies,
    .needs = "ex(x, p = 0), ex(x, p <= 0) or all(x, p > 0) of low degree, with at most two linear "
             "bounds on x",
    .first_turn = &tuning_reals_late_turn,
    .resume = resume,
    .retrace = retrace,
};
