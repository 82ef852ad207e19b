/* Solving for an unknown y in which the formula's factors are linear, without cells.
 *
 * At one value of the other variables, the roots in y are ordered, and the solutions are some
 * intervals between them (as for the test points of Loos and Weispfenning 1993). Elimination then
 * finds all values at which those intervals are the solutions, so each case is as large as it can
 * be. The prover supplies a value that no case covers, until there is none. */
#include "core/logic/reduce.h"

#include "core/algebra/poly_divide.h"
#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/prover.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/solved.h"
#include "core/logic/traverse.h"

typedef struct limit {
    relation relation;
    fraction bound;
    bool is_last; /* of its interval */
} limit;

typedef struct bounds_case {
    VECTOR(limit) limits;
    const formula *condition;
    VECTOR(fraction) sample; /* of the other unknowns, to sort the cases by */
} bounds_case;

typedef VECTOR(bounds_case) case_list;

/* The line of y above a model. */
typedef struct line {
    elim_env *env;
    const reduction *task;
    const term *y;
    const formula *formula; /* the conjuncts that have y */
    factor_cache factors;
    poly_list linear; /* the factors that have y, the simplest first */
    model *model;
    poly_list sections; /* for each distinct root, in ascending order, one such factor */
    map cells;          /* factor -> the cell that is its root */
} line;

/* Appends the factors that have y, and tells whether all are linear in it. */
static bool list_factors(factor_cache *cache, const formula *f, const term *y, poly_list *linear)
{
    formula_list atoms = {0};
    map seen = {0};
    bool fits = true;
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count && fits && !env_should_stop(cache->env); i++) {
        const factorization *all = factor_cache_find(cache, atoms.items[i]->poly);
        for (size_t j = 0; j < all->factors.count; j++) {
            const poly *p = all->factors.items[j].base;
            fits &= poly_degree(p, y) <= 1;
            if (poly_degree(p, y) == 1 && map_add(&seen, p))
                vector_push(linear, p);
        }
    }
    map_clear(&seen);
    vector_clear(&atoms);
    return fits && !env_failed(cache->env);
}

bool reduce_has_linear_factors(elim_env *env, const reduction *r)
{
    factor_cache cache = {.env = env};
    poly_list linear = {0};
    bool fits = list_factors(&cache, r->formula, vector_last(r->unknowns), &linear);
    factor_cache_clear(&cache);
    vector_clear(&linear);
    return fits;
}

static int compare_sizes(const void *left, const void *right, void *context)
{
    (void)context;
    const poly *a = *(const poly *const *)left, *b = *(const poly *const *)right;
    if (a->degree != b->degree)
        return a->degree < b->degree ? -1 : 1;
    return (a->count > b->count) - (a->count < b->count);
}

static bool holds(const line *l, const formula *f)
{
    if (!f)
        return false;
    if (f->kind == FORMULA_ATOM)
        return l->model->ops->holds(l->env, l->model, f);
    bool decisive = f->kind == FORMULA_OR || f->kind == FORMULA_FALSE;
    for (size_t i = 0; i < f->count; i++)
        if (holds(l, f->parts[i]) == decisive)
            return decisive;
    return !decisive;
}

static int sign_of(const line *l, const poly *p)
{
    return holds(l, formula_sign(l->env, RELATION_GT, p)) -
           holds(l, formula_sign(l->env, RELATION_LT, p));
}

static fraction root_of(const line *l, const poly *p)
{
    return fraction_make(l->env, poly_negate(l->env, poly_coefficient(l->env, p, l->y, 0)),
                         poly_coefficient(l->env, p, l->y, 1));
}

/* "a r b" without fractions, where both are defined. */
static const formula *compare(elim_env *env, fraction a, relation r, fraction b)
{
    const poly *p = poly_subtract(env, poly_multiply(env, a.numerator, b.denominator),
                                  poly_multiply(env, b.numerator, a.denominator));
    if (relation_mirror(r) != r)
        p = poly_multiply(env, p, poly_multiply(env, a.denominator, b.denominator));
    return formula_sign(env, r, p);
}

static int compare_roots(const void *left, const void *right, void *context)
{
    const line *l = context;
    fraction a = root_of(l, *(const poly *const *)left),
             b = root_of(l, *(const poly *const *)right);
    const poly *p = poly_subtract(l->env, poly_multiply(l->env, a.numerator, b.denominator),
                                  poly_multiply(l->env, b.numerator, a.denominator));
    return sign_of(l, p) * sign_of(l, a.denominator) * sign_of(l, b.denominator);
}

static void find_sections(line *l)
{
    poly_list roots = {0};
    for (size_t i = 0; i < l->linear.count; i++)
        if (sign_of(l, poly_coefficient(l->env, l->linear.items[i], l->y, 1)))
            vector_push(&roots, l->linear.items[i]);
    vector_sort(&roots, compare_roots, l);
    l->sections.count = 0;
    map_clear(&l->cells);
    for (size_t i = 0; i < roots.count; i++) {
        if (i == 0 || compare_roots(&roots.items[i - 1], &roots.items[i], l))
            vector_push(&l->sections, roots.items[i]);
        map_enter(&l->cells, roots.items[i])->number = 2 * l->sections.count - 1;
    }
    vector_clear(&roots);
}

static bool holds_in_cell(line *l, const formula *f, size_t cell)
{
    if (f->kind != FORMULA_ATOM) {
        bool decisive = f->kind == FORMULA_OR;
        for (size_t i = 0; i < f->count && !env_should_stop(l->env); i++)
            if (holds_in_cell(l, f->parts[i], cell) == decisive)
                return decisive;
        return !decisive;
    }
    const factorization *all = factor_cache_find(&l->factors, f->poly);
    int sign = poly_leading_sign(f->poly);
    for (size_t i = 0; i < all->factors.count; i++) {
        poly_factor factor = all->factors.items[i];
        const map_entry *root = map_find(&l->cells, factor.base);
        int own = sign_of(l, poly_coefficient(l->env, factor.base, l->y, root != NULL));
        own *= root ? (cell > root->number) - (cell < root->number) : 1;
        sign *= factor.multiplicity % 2 ? own : own * own;
    }
    return relation_allows(f->relation, sign);
}

static const formula *eliminate(const line *l, formula_kind kind, const formula *f,
                                const formula *context)
{
    f = formula_quantifier(l->env, kind, l->y, formula_nnf(l->env, f));
    f = f && context ? service_eliminate_lowered(l->env, l->task->theory, f, context) : NULL;
    return f && f->has_quantifier ? env_unsupported(l->env, "a quantifier is left") : f;
}

static const formula *compare_unknown(const line *l, relation r, fraction bound)
{
    return compare(l->env, fraction_poly(l->env, poly_term(l->env, l->y)), r, bound);
}

static bool is_gap(const line *l, size_t cell)
{
    if (!l->task->has_gaps || cell % 2)
        return false;
    const formula *inside = formula_truth(l->env, true);
    if (cell > 0)
        inside = compare_unknown(l, RELATION_GT, root_of(l, l->sections.items[cell / 2 - 1]));
    if (cell / 2 < l->sections.count)
        inside =
            formula_and(l->env, inside,
                        compare_unknown(l, RELATION_LT, root_of(l, l->sections.items[cell / 2])));
    return !holds(l, eliminate(l, FORMULA_EX, inside, formula_truth(l->env, true)));
}

/* The order of missing points at one model says nothing, unless they are numbers. */
static void sort_last_point(limit *first, limit *last)
{
    for (; last > first && last->relation == RELATION_NE && last[-1].relation == RELATION_NE &&
           !last[-1].is_last;
         last--) {
        fraction a = last[-1].bound, b = last->bound;
        if (poly_compare_variable_parts(a.numerator, b.numerator) <= 0)
            break;
        last[-1].bound = b;
        last->bound = a;
    }
}

/* The solutions at the model. */
static bounds_case describe(line *l)
{
    find_sections(l);
    size_t cells = 2 * l->sections.count + 1;
    const void **labels = memory_new(cells, sizeof *labels);
    for (size_t i = 0; i < cells && !env_should_stop(l->env); i++)
        labels[i] = is_gap(l, i)                      ? line_indifferent
                    : holds_in_cell(l, l->formula, i) ? (const void *)l
                                                      : NULL;
    line_limit_list limits = {0};
    line_intervals(labels, cells, &limits);
    bounds_case found = {0};
    for (size_t i = 0; i < limits.count; i++) {
        line_limit next = limits.items[i];
        fraction bound = next.relation == RELATION_ALWAYS
                             ? fraction_poly(l->env, poly_si(l->env, 0))
                             : root_of(l, l->sections.items[next.section]);
        vector_push(&found.limits, (limit){next.relation, bound, next.is_last});
        sort_last_point(found.limits.items, &vector_last(&found.limits));
    }
    vector_clear(&limits);
    free(labels);
    return found;
}

/* Where the limits are defined, no lower bound is above its upper one, and they give the solutions.
 */
static const formula *validity(const line *l, const bounds_case *c, const formula *context)
{
    elim_env *env = l->env;
    formula_list conditions = {0}, intervals = {0}, interval = {0};
    for (size_t i = 0; i < c->limits.count; i++) {
        limit next = c->limits.items[i];
        vector_push(&conditions, formula_sign(env, RELATION_NE, next.bound.denominator));
        if (interval.count > 0 && next.relation != RELATION_NE)
            vector_push(&conditions,
                        compare(env, c->limits.items[i - 1].bound, RELATION_LE, next.bound));
        vector_push(&interval, compare_unknown(l, next.relation, next.bound));
        if (next.is_last)
            vector_push(&intervals, formula_list_finish(env, FORMULA_AND, &interval));
    }
    const formula *described = formula_list_finish(env, FORMULA_OR, &intervals);
    described = simplify(env, l->task->theory, described, NULL);
    if (described != l->formula)
        vector_push(&conditions, formula_binary(env, FORMULA_EQUIV, l->formula, described));
    return eliminate(l, FORMULA_ALL, formula_list_finish(env, FORMULA_AND, &conditions), context);
}

static void case_clear(bounds_case *c)
{
    vector_clear(&c->limits);
    vector_clear(&c->sample);
}

/* Whether a point of the context lies in no case but the one at that place, and in that. */
static bool has_own_point(elim_env *env, prover *p, const case_list *cases, size_t own)
{
    formula_list claims = {0};
    for (size_t i = 0; i < cases->count; i++) {
        const formula *condition = cases->items[i].condition;
        vector_push(&claims, i == own ? condition : formula_not(env, condition));
    }
    verdict found = prover_check(env, p, &claims, NULL);
    vector_clear(&claims);
    return found == VERDICT_SAT;
}

static int compare_samples(const void *left, const void *right, void *context)
{
    (void)context;
    const bounds_case *a = left, *b = right;
    fmpq_t p, q;
    fmpq_init(p);
    fmpq_init(q);
    int order = 0;
    for (size_t i = 0; i < a->sample.count && order == 0; i++)
        if (fraction_as_rational(p, a->sample.items[i]) &&
            fraction_as_rational(q, b->sample.items[i]))
            order = fmpq_cmp(p, q);
    fmpq_clear(p);
    fmpq_clear(q);
    return order;
}

/* Cases that cover the context, none of which can be spared, in the order of their own points. */
static void find_cases(line *l, prover *p, const formula *context, case_list *cases)
{
    elim_env *env = l->env;
    while (!env_should_stop(env) && has_own_point(env, p, cases, SIZE_MAX)) {
        l->model = prover_model(env, p);
        if (!l->model) {
            env_unsupported(env, "the solver names no solution");
            break;
        }
        bounds_case next = describe(l);
        next.condition = env_failed(env) ? NULL : validity(l, &next, context);
        vector_push(cases, next);
        env_report_progress(env, "solving", l->y->name, cases->count);
    }
    term_list variables = {0};
    formula_free_variables(l->task->formula, &variables);
    for (size_t i = 0; i < cases->count && cases->count > 1 && !env_should_stop(env);) {
        bounds_case *c = &cases->items[i];
        if (!has_own_point(env, p, cases, i)) {
            case_clear(c);
            *c = vector_pop(cases);
            continue;
        }
        model *m = prover_model(env, p);
        const term_list *unknowns = l->task->unknowns;
        for (size_t k = 0; m && k < variables.count; k++)
            if (!term_list_has(unknowns, variables.items[k]))
                vector_push(&c->sample, m->ops->value(env, m, variables.items[k]));
        for (size_t k = 0; m && k + 1 < unknowns->count; k++)
            vector_push(&c->sample, m->ops->value(env, m, unknowns->items[k]));
        i++;
    }
    vector_clear(&variables);
    if (!env_failed(env))
        vector_sort(cases, compare_samples, NULL);
}

/* The bound with the values that the solved form before it gives to its variables, unless that
 * makes an inequality longer. */
static fraction use_equations(elim_env *env, const formula *before, limit own)
{
    formula_list parts = {0};
    formula_list_add_parts(&parts, FORMULA_AND, before);
    fraction bound = own.bound;
    for (size_t i = parts.count; i-- > 0 && !env_should_stop(env);) {
        const formula *atom = parts.items[i];
        if (!atom->solved_for || atom->relation != RELATION_EQ || atom->occurs.partial)
            continue;
        fraction next = solved_substitute(env, bound, atom->solved_for, solved_bound(env, atom));
        if (own.relation == RELATION_EQ || next.numerator->count <= bound.numerator->count)
            bound = next;
    }
    vector_clear(&parts);
    return bound;
}

static const formula *write_case(const line *l, const bounds_case *c, const formula *before)
{
    elim_env *env = l->env;
    formula_list intervals = {0}, interval = {0};
    for (size_t i = 0; i < c->limits.count; i++) {
        limit next = c->limits.items[i];
        vector_push(&interval,
                    solved_atom(env, l->y, next.relation, use_equations(env, before, next)));
        if (next.is_last)
            vector_push(&intervals, formula_list_finish(env, FORMULA_AND, &interval));
    }
    return formula_and(env, before, formula_list_finish(env, FORMULA_OR, &intervals));
}

/* A point that lies in several cases belongs to the first. */
static const formula *write_cases(const line *l, const case_list *cases, const formula *region)
{
    elim_env *env = l->env;
    term_list earlier = *l->task->unknowns;
    earlier.count--;
    reduction inner = *l->task;
    inner.unknowns = &earlier;
    formula_list written = {0};
    for (size_t i = 0; i < cases->count && !env_should_stop(env); i++) {
        const formula *condition = cases->items[i].condition;
        inner.formula = i + 1 < cases->count ? formula_and(env, region, condition) : region;
        if (inner.formula && cases->count > 1)
            inner.formula =
                service_eliminate_lowered(env, inner.theory, inner.formula, inner.assumption);
        const formula *before = inner.formula ? reduce(env, &inner) : NULL;
        if (before)
            vector_push(&written, write_case(l, &cases->items[i], before));
        region = formula_and(env, region, formula_negate(env, condition));
    }
    return solved_join(env, &written, l->task->unknowns);
}

const formula *reduce_last_unknown(elim_env *env, const reduction *r)
{
    line l = {env, r, vector_last(r->unknowns), .factors = {.env = env}};
    formula_list with = {0}, without = {0};
    block_partition(TERM_LIST_OF(l.y), r->formula, &with, &without);
    l.formula = formula_list_finish(env, FORMULA_AND, &with);
    vector_clear(&without);
    list_factors(&l.factors, l.formula, l.y, &l.linear);
    vector_sort(&l.linear, compare_sizes, NULL);

    const formula *region = eliminate(&l, FORMULA_EX, r->formula, r->assumption);
    const formula *whole = formula_and(env, r->assumption, r->formula), *result = NULL;
    prover *p =
        region ? prover_new(env, r->theory, formula_binary(env, FORMULA_AND, whole, region)) : NULL;
    case_list cases = {0};
    if (p && prover_assert(env, p, whole))
        find_cases(&l, p, formula_and(env, r->assumption, region), &cases);
    prover_free(p);
    if (!env_failed(env))
        result = write_cases(&l, &cases, region);
    for (size_t i = 0; i < cases.count; i++)
        case_clear(&cases.items[i]);
    vector_clear(&cases);
    factor_cache_clear(&l.factors);
    vector_clear(&l.linear);
    vector_clear(&l.sections);
    map_clear(&l.cells);
    return env_failed(env) ? NULL : result;
}
