#include "theories/orders/cases.h"

#include "core/algebra/poly_text.h"
#include "core/logic/eliminate.h"
#include "theories/orders/pure.h"

/* "x relation other" */
typedef struct comparison_with {
    relation relation;
    const poly *other;
} comparison_with;

typedef struct conjunction {
    const theory *theory;
    const term *x;
    VECTOR(comparison_with) parts;
} conjunction;

static const formula *compare(elim_env *env, const poly *left, relation r, const poly *right)
{
    return formula_sign(env, r, poly_subtract(env, left, right));
}

/* The conjunction with the value for x. */
static const formula *instance(elim_env *env, const conjunction *c, const poly *image)
{
    formula_list atoms = {0};
    for (size_t i = 0; i < c->parts.count; i++)
        vector_push(&atoms,
                    compare(env, image, c->parts.items[i].relation, c->parts.items[i].other));
    return formula_list_finish(env, FORMULA_AND, &atoms);
}

static const formula *question(elim_env *env, const conjunction *c)
{
    return formula_quantifier(env, FORMULA_EX, c->x, instance(env, c, poly_term(env, c->x)));
}

/* The first part from an index on whose relation is one of the two; else the number of parts. */
static size_t find(const conjunction *c, size_t from, relation one, relation another)
{
    while (from < c->parts.count && c->parts.items[from].relation != one &&
           c->parts.items[from].relation != another)
        from++;
    return from;
}

static const formula *solve(elim_env *env, const conjunction *c);

/* The case in which the condition holds, and the part has another relation or, for
 * RELATION_ALWAYS, is gone. */
static const formula *solve_case(elim_env *env, const conjunction *c, const char *rule,
                                 const formula *condition, size_t index, relation r)
{
    if (!condition || condition->kind == FORMULA_FALSE)
        return condition;
    conjunction next = {c->theory, c->x, {0}};
    for (size_t i = 0; i < c->parts.count; i++)
        if (i != index)
            vector_push(&next.parts, c->parts.items[i]);
        else if (r != RELATION_ALWAYS)
            vector_push(&next.parts, (comparison_with){r, c->parts.items[i].other});
    explain(env, rule, formula_and(env, condition, question(env, &next)), "");
    explain_indent(env);
    const formula *result = formula_and(env, condition, solve(env, &next));
    explain_outdent(env);
    vector_clear(&next.parts);
    return result;
}

/* <=, >= and <> are each two of <, = and >. */
static const formula *split_relation(elim_env *env, const conjunction *c, size_t index)
{
    formula_list cases = {0};
    for (int sign = -1; sign <= 1; sign++)
        if (relation_allows(c->parts.items[index].relation, sign))
            vector_push(&cases, solve_case(env, c, "case of a relation", formula_truth(env, true),
                                           index, relation_of_sign(sign)));
    return formula_list_finish(env, FORMULA_OR, &cases);
}

/* Of two bounds on one side, only the tighter matters. */
static const formula *split_bounds(elim_env *env, const conjunction *c, size_t first, size_t second)
{
    comparison_with a = c->parts.items[first], b = c->parts.items[second];
    const char *rule = a.relation == RELATION_LT ? "least upper bound" : "greatest lower bound";
    const formula *by_first = solve_case(env, c, rule, compare(env, a.other, a.relation, b.other),
                                         second, RELATION_ALWAYS);
    const formula *by_second =
        solve_case(env, c, rule, compare(env, a.other, relation_negate(a.relation), b.other), first,
                   RELATION_ALWAYS);
    return formula_or(env, by_first, by_second);
}

/* "ex x (lower < x < upper)", where a bound may be missing. */
static const formula *solve_interval(elim_env *env, const conjunction *c, const poly *lower,
                                     const poly *upper)
{
    linear_domain domain = order_domain(c->theory);
    const char *rule = "no end in the way";
    const formula *result = formula_truth(env, true);
    if (lower && upper) {
        rule = domain.discrete ? "the successor comes first" : "density";
        result = compare(env, poly_add_si(env, lower, domain.discrete), RELATION_LT, upper);
    } else if (lower && domain.up_to_one) {
        rule = "below the last element";
        result = compare(env, lower, RELATION_LT, poly_si(env, 1));
    } else if (upper && domain.from_zero) {
        rule = "above the first element";
        result = compare(env, upper, RELATION_GT, poly_si(env, 0));
    }
    explain_rewrite(env, rule, NULL, question(env, c), result, "");
    return result;
}

static const formula *solve(elim_env *env, const conjunction *c)
{
    if (env_should_stop(env))
        return NULL;
    size_t none = c->parts.count, equation = find(c, 0, RELATION_EQ, RELATION_EQ);
    if (equation != none) {
        const formula *result = instance(env, c, c->parts.items[equation].other);
        explain_rewrite(env, "use an equation", NULL, question(env, c), result, "for %s",
                        term_text(env, c->x));
        return result;
    }
    size_t compound =
        MIN(find(c, 0, RELATION_LE, RELATION_GE), find(c, 0, RELATION_NE, RELATION_NE));
    if (compound != none)
        return split_relation(env, c, compound);
    static const relation sides[] = {RELATION_LT, RELATION_GT};
    const poly *bounds[2] = {NULL, NULL};
    for (size_t i = 0; i < ARRAY_LENGTH(sides); i++) {
        size_t first = find(c, 0, sides[i], sides[i]);
        if (first == none)
            continue;
        size_t second = find(c, first + 1, sides[i], sides[i]);
        if (second != none)
            return split_bounds(env, c, first, second);
        bounds[i] = c->parts.items[first].other;
    }
    return solve_interval(env, c, bounds[1], bounds[0]);
}

static const formula *eliminate_step(elim_env *env, const theory *t, const term *x,
                                     const formula *f, void *context)
{
    (void)context;
    conjunction c = {t, x, {0}};
    formula_list atoms = {0};
    formula_list_add_parts(&atoms, FORMULA_AND, f);
    for (size_t i = 0; i < atoms.count; i++) {
        const poly *p = atoms.items[i]->poly, *rest = poly_coefficient(env, p, x, 0);
        relation r = atoms.items[i]->relation;
        if (poly_leading_sign(poly_coefficient(env, p, x, 1)) > 0)
            vector_push(&c.parts, (comparison_with){r, poly_negate(env, rest)});
        else
            vector_push(&c.parts, (comparison_with){relation_mirror(r), rest});
    }
    const formula *result = solve(env, &c);
    vector_clear(&atoms);
    vector_clear(&c.parts);
    return result;
}

const formula *cases_eliminate(elim_env *env, const theory *t, const formula *f,
                               const formula *assumption)
{
    static const elimination_step step = {.eliminate = eliminate_step, .needs_conjunction = true};
    return eliminate_by_steps(env, t, &step, f, assumption);
}
