/* Elimination for real closed fields by induction on the degree (Udovičić 2007, section 3.4). The
 * degree of p = 0 is that of p in x, and the degree of q > 0 is one more than that of q. The
 * induction is on "ex x (a < x < b and C)", for a < b:
 *
 * - Lemma 3.4.1 divides by an equation, until C is "p = 0 and q1 > 0 and ..." with each q of lower
 *   degree than p, or has no equation.
 * - A root of p is multiple (C1), or p rises through it (C2), or falls (C3). In the last two cases
 *   p' or -p' joins the q, and p changes its sign on an interval where they all are positive.
 * - A largest such interval ends at a, at b, or at roots of the q (G0, Gi and Hij). An equation
 *   q = 0 has a lower degree than C.
 *
 * The source reaches the whole line by putting x/z for x and eliminating z too. Here a and b may be
 * infinite instead, which spares that second quantifier. */
#include "theories/ofsf/degrees/degrees.h"

#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "core/logic/eliminate.h"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"

/* Stated limits, for one quantifier. */
enum {
    MOST_DEGREE = 12,
    MOST_STEPS = 5000000,
    MOST_NESTED_CASES = 200,
    MOST_ATOMS = 1000,
    MOST_SUMMANDS = 200
};

enum {
    SHOWN_ATOMS = 8
}; /* of G0 in a step */

/* Where a value of x is sought. Each result is valid where `known` holds and a < b. */
typedef struct scope {
    elim_env *env;
    const theory *theory;
    size_t depth;
    const term *x;
    const term *a, *b;    /* NULL is infinite */
    const formula *known; /* free of x */
    bool by_induction;    /* within a use of the hypothesis, which simplifies and shows no steps */
} scope;

/* The polynomials q are to be positive on an interval, on which `rising`, if given, passes 0. */
typedef struct positivity {
    poly_list q;
    const poly *rising;
} positivity;

static const formula *exists(scope s, const formula *f);

static const formula *refuse(elim_env *env, int limit, const char *things)
{
    env_fail(env,
             "the induction on degrees needs more than %d %s here; it is for small examples, so "
             "use rlqe with its default method",
             limit, things);
    return NULL;
}

static const formula *simplified(scope s, const formula *f)
{
    if (!f || env_should_stop(s.env))
        return NULL;
    f = simplify(s.env, s.theory, f, s.known);
    return f && f->atom_count > MOST_ATOMS ? refuse(s.env, MOST_ATOMS, "atoms in a formula") : f;
}

/* Narrows the scope to where the condition holds. False if that is seen to be nowhere. */
static bool assume(scope *s, const formula *condition)
{
    condition = simplified(*s, condition);
    if (formula_decides(FORMULA_AND, condition))
        return false;
    s->known = formula_and(s->env, s->known, condition);
    return s->known != NULL;
}

static const formula *some(scope s, const formula *f)
{
    return formula_quantifier(s.env, FORMULA_EX, s.x, f);
}

static const formula *sign_at(scope s, relation r, const poly *p, const term *point)
{
    return formula_sign(s.env, r, poly_substitute(s.env, p, s.x, poly_term(s.env, point)));
}

static void explain_result(scope s, const char *rule, const formula *claim, const formula *result)
{
    explain_rewrite(s.env, rule, NULL, formula_and(s.env, s.known, claim),
                    formula_and(s.env, s.known, result), "");
}

typedef struct divisor {
    const term *x;
    const poly *p;
} divisor;

/* Where p is 0 and its leading coefficient is not, an even power of that keeps the sign. */
static const formula *reduce_atom(elim_env *env, const formula *atom, void *context)
{
    const divisor *d = context;
    if (poly_degree(atom->poly, d->x) < poly_degree(d->p, d->x) || env_should_stop(env))
        return atom;
    if (MAX(atom->poly->count, d->p->count) > MOST_SUMMANDS)
        return refuse(env, MOST_SUMMANDS, "summands in a polynomial");
    pseudo_division division = poly_pseudo_divide(env, atom->poly, d->p, d->x);
    if (env_failed(env))
        return NULL;
    const poly *rest = division.remainder;
    if (division.steps % 2 == 1 && atom->relation != RELATION_EQ && atom->relation != RELATION_NE)
        rest = poly_multiply(env, rest, poly_leading_coefficient(env, d->p, d->x));
    if (rest->count > MOST_SUMMANDS)
        return refuse(env, MOST_SUMMANDS, "summands in a polynomial");
    return simplify_order_atom(env, formula_atom(env, atom->relation, rest));
}

static const formula *reduced(scope s, const formula *f, const poly *p)
{
    return f ? formula_map_atoms(s.env, f, reduce_atom, &(divisor){s.x, p}) : NULL;
}

/* The induction hypothesis: f holds at a root of q between a and b, and q is not the zero
 * polynomial. Without that proviso f would keep its own degree, and the induction would fail. */
static const formula *at_some_root(scope s, const poly *q, const formula *f)
{
    elim_env *env = s.env;
    bool paused = explain_pause(env);
    formula_list cases = {0};
    const formula *vanished = formula_truth(env, true);
    s.by_induction = true;
    for (; f && poly_degree(q, s.x) > 0 && vanished && vanished->kind != FORMULA_FALSE;
         q = poly_reductum(env, q, s.x)) {
        const poly *leading = poly_leading_coefficient(env, q, s.x);
        const formula *leads = formula_and(env, vanished, formula_sign(env, RELATION_NE, leading));
        scope there = s;
        if (assume(&there, leads)) {
            const formula *root = formula_sign(env, RELATION_EQ, q);
            const formula *found = exists(there, formula_and(env, root, reduced(s, f, q)));
            vector_push(&cases, formula_and(env, leads, found));
        }
        vanished =
            simplified(s, formula_and(env, vanished, formula_sign(env, RELATION_EQ, leading)));
    }
    explain_resume(env, paused);
    return simplified(s, formula_list_finish(env, FORMULA_OR, &cases));
}

static scope between(scope s, const term *x, const term *a, const term *b)
{
    s.x = x;
    s.a = a;
    s.b = b;
    return s;
}

/* Q(a): q is positive just right of a. The first derivative that is not 0 there decides, and at
 * minus infinity the first such coefficient. */
static const formula *starts_positive(scope s, const poly *q)
{
    elim_env *env = s.env;
    size_t degree = poly_degree(q, s.x);
    if (degree == 0)
        return formula_sign(env, RELATION_GT, q);
    const poly *first =
        s.a ? poly_substitute(env, q, s.x, poly_term(env, s.a))
            : poly_scale_si(env, poly_leading_coefficient(env, q, s.x), degree % 2 == 0 ? 1 : -1);
    const formula *next =
        starts_positive(s, s.a ? poly_derivative(env, q, s.x) : poly_reductum(env, q, s.x));
    return formula_or(env, formula_sign(env, RELATION_GT, first),
                      formula_and(env, formula_sign(env, RELATION_EQ, first), next));
}

/* G0(a, b): each q starts positive and has no root. */
static const formula *positive_throughout(scope s, const poly_list *q)
{
    elim_env *env = s.env;
    const formula *f = formula_truth(env, true);
    for (size_t i = 0; i < q->count; i++)
        f = formula_and(env, f, starts_positive(s, q->items[i]));
    f = simplified(s, f);
    for (size_t i = 0; i < q->count && !formula_decides(FORMULA_AND, f); i++) {
        const formula *root = at_some_root(s, q->items[i], formula_truth(env, true));
        f = root ? simplified(s, formula_and(env, f, formula_negate(env, root))) : NULL;
    }
    return f;
}

/* The rising polynomial is negative at the left end and positive at the right one. At an infinite
 * end that follows from its rising. */
static const formula *changes_sign(scope s, const poly *rising)
{
    const formula *f = formula_truth(s.env, true);
    if (rising && s.a)
        f = sign_at(s, RELATION_LT, rising, s.a);
    return rising && s.b ? formula_and(s.env, f, sign_at(s, RELATION_GT, rising, s.b)) : f;
}

/* f holds for some `end` between a and b that is a root of one of the q. */
static const formula *at_some_end(scope s, const poly_list *q, const term *end, const formula *f)
{
    elim_env *env = s.env;
    const formula *result = f ? formula_truth(env, false) : NULL;
    for (size_t i = 0; i < q->count && !formula_decides(FORMULA_OR, result); i++) {
        const poly *there = poly_substitute(env, q->items[i], s.x, poly_term(env, end));
        result = formula_or(env, result, at_some_root(between(s, end, s.a, s.b), there, f));
    }
    return simplified(s, result);
}

static const formula *less(elim_env *env, const term *a, const term *b)
{
    if (!a || !b)
        return formula_truth(env, true);
    return formula_sign(env, RELATION_LT, poly_subtract(env, poly_term(env, a), poly_term(env, b)));
}

static const formula *is_end(scope s, const poly_list *q, const term *end)
{
    const formula *f = formula_truth(s.env, !end);
    for (size_t i = 0; end && i < q->count; i++)
        if (poly_degree(q->items[i], s.x) > 0)
            f = formula_or(s.env, f, sign_at(s, RELATION_EQ, q->items[i], end));
    return f;
}

/* Steps are shown only for the whole line, so an end that is no root is infinite. */
static void explain_interval(scope inner, const positivity *goal, const formula *throughout,
                             const formula *result)
{
    elim_env *env = inner.env;
    const term *u = inner.a, *v = inner.b;
    const char *rule = u && v ? "between two roots"
                       : u    ? "right of a root"
                       : v    ? "left of a root"
                              : "on the whole line";
    const formula *positive = formula_truth(env, true);
    for (size_t i = 0; i < goal->q.count; i++)
        positive = formula_and(env, positive, formula_sign(env, RELATION_GT, goal->q.items[i]));
    const formula *inside = formula_and(env, less(env, u, inner.x), less(env, inner.x, v));
    const formula *claim =
        formula_quantifier(env, FORMULA_ALL, inner.x,
                           u || v ? formula_binary(env, FORMULA_IMPL, inside, positive) : positive);
    const formula *parts[] = {less(env, u, v), is_end(inner, &goal->q, u),
                              is_end(inner, &goal->q, v), changes_sign(inner, goal->rising), claim};
    claim = formula_junction(env, FORMULA_AND, parts, ARRAY_LENGTH(parts));
    claim = v ? formula_quantifier(env, FORMULA_EX, v, claim) : claim;
    claim = u ? formula_quantifier(env, FORMULA_EX, u, claim) : claim;
    if (result->kind == FORMULA_FALSE) {
        explain(env, rule, NULL, "impossible");
        return;
    }
    explain(env, rule, claim, "");
    explain_indent(env);
    if (u || v)
        explain(env, "positive throughout",
                throughout->atom_count <= SHOWN_ATOMS ? throughout : NULL,
                "each inequality holds at the start and has no root inside");
    explain_result(inner, "by induction", claim, result);
    explain_outdent(env);
}

/* An interval that begins at a root u, or else at a, and ends at a root v, or else at b. */
static const formula *on_interval(scope s, const positivity *goal, const term *u, const term *v)
{
    elim_env *env = s.env;
    scope inner = between(s, s.x, u ? u : s.a, v ? v : s.b);
    const formula *throughout = positive_throughout(inner, &goal->q);
    const formula *f = formula_and(env, changes_sign(inner, goal->rising), throughout);
    if (v)
        f = at_some_end(between(s, s.x, inner.a, s.b), &goal->q, v, f);
    f = u ? at_some_end(s, &goal->q, u, f) : simplified(s, f);
    if (f && trace_begin(env)) {
        explain_interval(inner, goal, throughout, f);
        trace_end(env);
    }
    return f;
}

static const term *new_end(scope s, const positivity *goal, const char *name)
{
    map taken = {0};
    formula_gather_all(&taken, s.known);
    for (size_t i = 0; i < goal->q.count; i++)
        poly_gather_all(&taken, goal->q.items[i]);
    if (goal->rising)
        poly_gather_all(&taken, goal->rising);
    const term *others[] = {s.x, s.a, s.b};
    for (size_t i = 0; i < ARRAY_LENGTH(others); i++)
        if (others[i])
            map_add(&taken, others[i]);
    const term *end = term_name(s.env, name);
    if (map_find(&taken, end))
        end = formula_variable_like(s.env, end, 1, &taken);
    map_clear(&taken);
    return end;
}

/* G0, the two halves of Gi, and Hij. */
static const formula *on_some_interval(scope s, const positivity *goal)
{
    const term *u = new_end(s, goal, "u"), *v = new_end(s, goal, "v");
    const term *ends[][2] = {{NULL, NULL}, {NULL, v}, {u, NULL}, {u, v}};
    size_t kinds = 1;
    for (size_t i = 0; i < goal->q.count; i++)
        if (poly_degree(goal->q.items[i], s.x) > 0)
            kinds = ARRAY_LENGTH(ends);
    const formula *f = formula_truth(s.env, false);
    explain_indent(s.env);
    for (size_t i = 0; i < kinds && !formula_decides(FORMULA_OR, f); i++)
        f = formula_or(s.env, f, on_interval(s, goal, ends[i][0], ends[i][1]));
    explain_outdent(s.env);
    return f;
}

/* f is a conjunction of strict inequalities. */
static positivity positivity_of(elim_env *env, const formula *f)
{
    positivity goal = {0};
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count; i++) {
        const formula *atom = atoms.items[i];
        vector_push(&goal.q,
                    poly_scale_si(env, atom->poly, atom->relation == RELATION_GT ? 1 : -1));
    }
    vector_clear(&atoms);
    return goal;
}

static const formula *without_equation(scope s, const formula *f)
{
    explain(s.env, "no equation", NULL, "seek a largest interval on which all inequalities hold");
    positivity goal = positivity_of(s.env, f);
    const formula *result = on_some_interval(s, &goal);
    vector_clear(&goal.q);
    return result;
}

/* C1, C2 and C3. The leading coefficient of p is not 0, and the rest has inequalities of lower
 * degree only. */
static const formula *with_equation(scope s, const poly *p, const formula *rest)
{
    elim_env *env = s.env;
    const poly *slope = poly_derivative(env, p, s.x);
    const formula *f = formula_and(env, formula_sign(env, RELATION_EQ, p), rest);
    const formula *result = at_some_root(s, slope, f);
    if (result && poly_degree(slope, s.x) > 0) {
        const formula *claim = some(s, formula_and(env, f, formula_sign(env, RELATION_EQ, slope)));
        explain(env, "multiple root", claim, "the derivative is 0 too");
        explain_indent(env);
        explain_result(s, "by induction", claim, result);
        explain_outdent(env);
    }
    for (int sign = 1; sign >= -1 && !formula_decides(FORMULA_OR, result); sign -= 2) {
        if (poly_is_constant(slope) && poly_leading_sign(slope) != sign)
            continue;
        explain(env, sign > 0 ? "rising root" : "falling root", NULL,
                "%s changes its sign on an interval where %s %s 0%s", poly_text(env, p),
                poly_text(env, slope), sign > 0 ? ">" : "<",
                rest->kind == FORMULA_TRUE ? "" : " and the rest holds");
        positivity goal = positivity_of(env, rest);
        goal.rising = poly_scale_si(env, p, sign);
        vector_push(&goal.q, poly_scale_si(env, slope, sign));
        result = formula_or(env, result, on_some_interval(s, &goal));
        vector_clear(&goal.q);
    }
    return result;
}

static const formula *in_each_case(scope s, const formula *f, const formula_list *cases,
                                   const char *rule, const char *detail)
{
    elim_env *env = s.env;
    if (trace_begin(env)) {
        formula_list shown = {0};
        for (size_t i = 0; i < cases->count; i++)
            if (!formula_decides(FORMULA_AND, cases->items[i]))
                vector_push(&shown, some(s, cases->items[i]));
        explain_rewrite(env, rule, NULL, formula_and(env, s.known, some(s, f)),
                        formula_and(env, s.known, formula_list_finish(env, FORMULA_OR, &shown)),
                        "%s", detail);
        trace_end(env);
    }
    const formula *result = formula_truth(env, false);
    for (size_t i = 0; i < cases->count && !formula_decides(FORMULA_OR, result); i++) {
        const formula *part = cases->items[i];
        bool headed = cases->count > 1 && !formula_decides(FORMULA_AND, part);
        if (headed) {
            explain(env, "case", part, "");
            explain_indent(env);
        }
        result = formula_or(env, result, exists(s, part));
        if (headed)
            explain_outdent(env);
    }
    return result;
}

/* The conjunction with `other` in place of one part. */
static const formula *replaced(elim_env *env, const formula_list *parts, size_t at,
                               const formula *other)
{
    formula_list copy = {0};
    for (size_t i = 0; i < parts->count; i++)
        vector_push(&copy, i == at ? other : parts->items[i]);
    return formula_list_finish(env, FORMULA_AND, &copy);
}

static size_t degree_in(const formula *f, const term *x)
{
    formula_list atoms = {0};
    size_t degree = 0;
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count; i++)
        degree = MAX(degree, poly_degree(atoms.items[i]->poly, x));
    vector_clear(&atoms);
    return degree;
}

/* Lemma 3.4.1: the leading coefficient of p is 0 and p gets shorter, or p divides the rest. */
static const formula *divide(scope s, const formula *f, const poly *p, const formula *rest)
{
    elim_env *env = s.env;
    const poly *leading = poly_leading_coefficient(env, p, s.x);
    const formula *vanishes = formula_sign(env, RELATION_EQ, leading);
    const formula *divided =
        formula_and(env, formula_sign(env, RELATION_EQ, p), reduced(s, rest, p));
    formula_list cases = {0};
    scope there = s;
    if (assume(&there, vanishes)) {
        const formula *shorter = formula_sign(env, RELATION_EQ, poly_reductum(env, p, s.x));
        vector_push(&cases, formula_and(env, formula_and(env, vanishes, shorter), rest));
        divided = formula_and(env, formula_sign(env, RELATION_NE, leading), divided);
    }
    vector_push(&cases, divided);
    const formula *result = in_each_case(
        s, f, &cases, "lower the degree",
        cases.count > 1 ? "the leading coefficient is 0, or the equation divides the rest"
                        : "take remainders by the equation");
    vector_clear(&cases);
    return result;
}

/* Splits a part that is a disjunction, or an atom that allows two signs. */
static const formula *distribute(scope s, const formula *f, const formula_list *parts, size_t at)
{
    elim_env *env = s.env;
    const formula *part = parts->items[at];
    formula_list cases = {0};
    for (size_t i = 0; i < part->count; i++)
        vector_push(&cases, replaced(env, parts, at, part->parts[i]));
    for (int sign = -1; part->kind == FORMULA_ATOM && sign <= 1; sign++)
        if (relation_allows(part->relation, sign))
            vector_push(&cases, replaced(env, parts, at,
                                         formula_sign(env, relation_of_sign(sign), part->poly)));
    const formula *result = in_each_case(s, f, &cases, "split", "only =, < and > may remain");
    vector_clear(&cases);
    return result;
}

/* Each of the parts has x. */
static const formula *exists_in_conjunction(scope s, const formula_list *parts)
{
    elim_env *env = s.env;
    const formula *f = formula_junction(env, FORMULA_AND, parts->items, parts->count);
    const poly *p = NULL;
    size_t equation = 0, compound = parts->count;
    for (size_t i = parts->count; i-- > 0;) {
        const formula *part = parts->items[i];
        relation r = part->kind == FORMULA_ATOM ? part->relation : RELATION_ALWAYS;
        if (r != RELATION_EQ && r != RELATION_LT && r != RELATION_GT)
            compound = i;
        if (r == RELATION_EQ && (!p || poly_degree(part->poly, s.x) <= poly_degree(p, s.x))) {
            p = part->poly;
            equation = i;
        }
    }
    const formula *rest = p ? replaced(env, parts, equation, formula_truth(env, true)) : f;
    if (!f || !rest)
        return NULL;
    if (p && degree_in(rest, s.x) >= poly_degree(p, s.x))
        return divide(s, f, p, rest);
    if (compound < parts->count)
        return distribute(s, f, parts, compound);
    if (!p)
        return without_equation(s, f);

    const poly *leading = poly_leading_coefficient(env, p, s.x);
    const formula *vanishes = formula_sign(env, RELATION_EQ, leading);
    const formula *result = formula_truth(env, false);
    scope there = s;
    bool may_vanish = assume(&there, vanishes);
    if (may_vanish) {
        const formula *shorter =
            formula_and(env, formula_sign(env, RELATION_EQ, poly_reductum(env, p, s.x)), rest);
        explain(env, "case", formula_and(env, vanishes, shorter), "the leading coefficient is 0");
        explain_indent(env);
        result = formula_and(env, vanishes, exists(there, shorter));
        explain_outdent(env);
    }
    const formula *leads = formula_sign(env, RELATION_NE, leading);
    if (!assume(&s, leads))
        return result;
    if (may_vanish) {
        explain(env, "case", leads, "the leading coefficient is not 0");
        explain_indent(env);
    }
    result = formula_or(env, result, formula_and(env, leads, with_equation(s, p, rest)));
    if (may_vanish)
        explain_outdent(env);
    return result;
}

/* Theorem 3.4.1: "ex x (a < x < b and f)" without its quantifier. */
static const formula *exists(scope s, const formula *f)
{
    elim_env *env = s.env;
    if (++s.depth > MOST_NESTED_CASES)
        return refuse(env, MOST_NESTED_CASES, "nested cases");
    f = s.by_induction ? simplified(s, f) : f;
    if (!f || env_should_stop(env))
        return NULL;
    formula_list all = {0}, bound = {0}, unbound = {0};
    formula_list_add_parts(&all, FORMULA_AND, f);
    for (size_t i = 0; i < all.count; i++) {
        formula_list *side = formula_mentions(all.items[i], s.x) ? &bound : &unbound;
        vector_push(side, all.items[i]);
    }
    const formula *result = formula_list_finish(env, FORMULA_AND, &unbound);
    scope there = s;
    if (bound.count > 0)
        result = assume(&there, result)
                     ? formula_and(env, result, exists_in_conjunction(there, &bound))
                     : formula_truth(env, false);
    vector_clear(&all);
    vector_clear(&bound);
    return simplified(s, result);
}

static const formula *eliminate_step(elim_env *env, const theory *t, const term *x,
                                     const formula *f, void *context)
{
    (void)context;
    if (degree_in(f, x) > MOST_DEGREE) {
        env_fail(env,
                 "the induction on degrees stops at degree %d; use rlqe with its default method",
                 MOST_DEGREE);
        return NULL;
    }
    scope s = {.env = env, .theory = t, .x = x, .known = formula_truth(env, true)};
    env_quota quota = env_quota_begin(env, MOST_STEPS);
    const formula *result = exists(s, f);
    if (env_quota_end(env, quota))
        return refuse(env, MOST_STEPS, "steps of work");
    if (result)
        explain_result(s, "one of these cases holds", some(s, f), result);
    return result;
}

static const formula *eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    static const elimination_step step = {.eliminate = eliminate_step, .as_written = true};
    return eliminate_by_steps(env, t, &step, f, assumption);
}

const method degrees_method = {
    .name = "degrees",
    .summary = "induction on the degree, by signs on intervals, for teaching",
    .eliminate = eliminate,
};
