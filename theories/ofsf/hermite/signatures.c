/* Weispfenning (1998), on the segments of Kapur, Sun and Wang as in Fukasaku, Iwane and Sato
 * (2015).
 *
 * Whether a solution satisfies a formula in q1, ..., qk is a polynomial in their signs s1, ..., sk,
 * since "s > 0" is (s^2 + s)/2 and "s = 0" is 1 - s^2. The sum of a monomial in the signs over the
 * real solutions is the signature of Hermite's form for the same monomial in q1, ..., qk. So the
 * number of solutions is a linear combination of signatures, which Descartes' rule gives. */
#include "theories/ofsf/hermite/signatures.h"

#include "core/logic/block.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/hermite/tuning.def"

/* The sum gains the weight times the signs of this polynomial and of the one before it. */
typedef struct sign_term {
    const poly *p;
    slong weight;
} sign_term;

typedef VECTOR(sign_term) sign_sum;

typedef struct projection_by_signatures {
    elim_env *env;
    equation_system *system;
    const formula *side; /* the conjuncts with unknowns that are no equations */
    poly_list polys;     /* q1, ..., qk */
    slong *weights;      /* 2^k times the coefficient of each monomial, by exponents in base 3 */
    size_t monomials;
    poly_list nonzero; /* in the current case */
} projection_by_signatures;

/* Digit i of `signs` in base 3 is 1 more than the sign of polynomial i. */
static bool holds_with(const projection_by_signatures *w, const formula *f, size_t signs)
{
    if (f->kind == FORMULA_ATOM) {
        for (size_t i = 0; w->polys.items[i] != f->poly; i++)
            signs /= 3;
        return relation_allows(f->relation, (int)(signs % 3) - 1);
    }
    for (size_t i = 0; i < f->count && !env_should_stop(w->env); i++)
        if (holds_with(w, f->parts[i], signs) == (f->kind == FORMULA_OR))
            return f->kind == FORMULA_OR;
    return f->kind == FORMULA_AND || f->kind == FORMULA_TRUE;
}

static void find_weights(projection_by_signatures *w)
{
    static const slong doubled_indicator[3][3] = {{0, -1, 1}, {2, 0, -2}, {0, 1, 1}};
    w->weights = memory_new(w->monomials, sizeof *w->weights);
    for (size_t signs = 0; signs < w->monomials; signs++)
        for (size_t m = 0, end = holds_with(w, w->side, signs) ? w->monomials : 0; m < end; m++) {
            slong product = 1;
            for (size_t place = 1; place < w->monomials; place *= 3)
                product *= doubled_indicator[signs / place % 3][m / place % 3];
            w->weights[m] += product;
        }
}

/* That the terms from `next` on make the sum positive. `last` is the sign before them. */
static const formula *is_positive(elim_env *env, const sign_sum *terms, size_t next, int last,
                                  slong sum)
{
    if (next == terms->count || env_should_stop(env))
        return env_failed(env) ? NULL : formula_truth(env, sum > 0);
    sign_term t = terms->items[next];
    const formula *cases[3] = {0};
    for (int sign = -1; sign <= 1; sign++)
        if (!poly_is_constant(t.p) || poly_leading_sign(t.p) == sign)
            cases[sign + 1] = is_positive(env, terms, next + 1, sign, sum + t.weight * last * sign);
    formula_list parts = {0};
    for (int i = 0; i < 3; i++) {
        relation r = RELATION_NEVER;
        for (int j = 0; j < 3; j++)
            if (!cases[j] || cases[j] == cases[i] || cases[j]->kind == FORMULA_TRUE)
                r |= relation_of_sign(j - 1);
        if (cases[i])
            vector_push(&parts, r == RELATION_ALWAYS
                                    ? cases[i]
                                    : formula_and(env, formula_sign(env, r, t.p), cases[i]));
    }
    const formula *result = formula_list_finish(env, FORMULA_OR, &parts);
    return env_failed(env) ? NULL : result;
}

static const formula *has_solution(const projection_by_signatures *w, const segment *s, quotient *q)
{
    elim_env *env = w->env;
    sign_sum terms = {0};
    slong sum = 0;
    size_t open_signs = 0, most = tuned(env, hermite_most_signs);
    for (size_t m = 0; m < w->monomials && open_signs <= most && !env_should_stop(env); m++) {
        if (w->weights[m] == 0)
            continue;
        const poly *weight = poly_si(env, 1);
        for (size_t i = 0, rest = m; rest > 0; i++, rest /= 3)
            weight = poly_multiply(env, weight, poly_power(env, w->polys.items[i], rest % 3));
        poly_list sequence = {0};
        sum += w->weights[m] * quotient_signature(q, weight, &sequence);
        for (size_t i = 0; i < sequence.count && !env_failed(env); i++) {
            const poly *p = sequence.items[i],
                       *rest = groebner_reduce(env, p, &s->conditions, NULL);
            p = rest && rest->count <= p->count ? rest : p;
            vector_push(&terms, (sign_term){p, i > 0 ? w->weights[m] : 0});
            open_signs += !poly_is_constant(p);
        }
        vector_clear(&sequence);
    }
    const formula *result = open_signs <= most
                                ? is_positive(env, &terms, 0, 0, sum)
                                : env_unsupported(env, "Hermite's forms need too many signs");
    vector_clear(&terms);
    return result;
}

static const formula *all_vanish(elim_env *env, const poly_list *polys)
{
    formula_list atoms = {0};
    for (size_t i = 0; i < polys->count; i++)
        vector_push(&atoms, formula_sign(env, RELATION_EQ, polys->items[i]));
    return formula_list_finish(env, FORMULA_AND, &atoms);
}

/* Right where the segment's conditions hold and no critical factor vanishes. */
static const formula *project_generic(const projection_by_signatures *w, const segment *s)
{
    elim_env *env = w->env;
    const algebra *a = system_algebra(env, w->system, s);
    if (a && w->side->kind == FORMULA_TRUE && quotient_dimension(a->quotient) % 2 == 1)
        return w->side; /* the others come in conjugate pairs */
    if (a)
        return has_solution(w, s, a->quotient);
    if (s == w->system->parts.items[0].plain)
        return env_unsupported(env, "the equations have infinitely many complex solutions");
    return formula_quantify(env, FORMULA_EX, &s->variables,
                            formula_and(env, all_vanish(env, &s->minimal), w->side));
}

static const formula *project(projection_by_signatures *w, segment *s)
{
    elim_env *env = w->env;
    if (!s || env_should_stop(env))
        return NULL;
    if (segment_excludes(env, s, &w->nonzero))
        return env_failed(env) ? NULL : formula_truth(env, false);
    const formula *necessary = all_vanish(env, &s->conditions);
    if (formula_decides(FORMULA_AND, necessary))
        return necessary;
    const formula *result = project_generic(w, s);
    size_t known = w->nonzero.count;
    formula_list special = {0};
    for (size_t i = 0; i < s->critical.count && !env_failed(env); i++) {
        if (poly_list_has(&w->nonzero, s->critical.items[i]))
            continue;
        vector_push(&special, project(w, segment_special(env, s, i)));
        vector_push(&w->nonzero, s->critical.items[i]);
    }
    while (special.count > 0) {
        const poly *h = vector_pop(&w->nonzero);
        const formula *where_zero = vector_pop(&special);
        result = result && result->kind == FORMULA_TRUE
                     ? formula_or(env, formula_atom(env, RELATION_NE, h), where_zero)
                     : formula_or(env, formula_and(env, formula_atom(env, RELATION_NE, h), result),
                                  where_zero);
    }
    w->nonzero.count = known;
    vector_clear(&special);
    return env_failed(env) ? NULL : formula_and(env, necessary, result);
}

const formula *signatures_eliminate(elim_env *env, equation_system *system)
{
    projection_by_signatures w = {.env = env, .system = system, .monomials = 1};
    formula_list with = {0}, without = {0}, atoms = {0};
    block_partition(&system->parts.items[0].variables, system->rest, &with, &without);
    w.side = formula_list_finish(env, FORMULA_AND, &with);
    const formula *outside = formula_list_finish(env, FORMULA_AND, &without), *result = NULL;
    if (w.side)
        formula_atoms(w.side, &atoms);
    for (size_t i = 0; i < atoms.count && w.polys.count <= tuned(env, hermite_most_inequalities);
         i++)
        if (!poly_list_has(&w.polys, atoms.items[i]->poly)) {
            vector_push(&w.polys, atoms.items[i]->poly);
            w.monomials *= 3;
        }
    if (w.polys.count > tuned(env, hermite_most_inequalities))
        env_unsupported(env, "there are too many inequalities for Hermite's forms");
    for (size_t i = 0; i < system->nonzero.count; i++)
        if (!poly_mentions_any(system->nonzero.items[i], &system->parts.items[0].variables))
            vector_push(&w.nonzero, system->nonzero.items[i]);
    if (!env_failed(env)) {
        find_weights(&w);
        result = formula_and(env, outside, project(&w, system_segment(env, system, 0, false)));
    }
    free(w.weights);
    vector_clear(&w.polys);
    vector_clear(&w.nonzero);
    vector_clear(&atoms);
    return result;
}
