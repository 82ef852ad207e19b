/* The solutions of each subsystem are the real roots of one polynomial, by the rational univariate
 * representation (Rouillier 1999) on the point's segment of a comprehensive Gröbner system.
 *
 * Let S be a connected part of the segment on which Hermite's form has a constant rank. The number
 * of distinct complex solutions is then constant, so they are continuous functions on S with
 * constant multiplicities, and the real ones stay real. A polynomial q keeps its sign on each of
 * them if 0 keeps its multiplicity as a root of the characteristic polynomial of q. On open cells
 * these conditions amount to the discriminant variety of Lazard and Rouillier (2007). */
#include "theories/ofsf/hermite/fibre.h"

#include "theories/ofsf/cells/cell_problem.h"

static void need(fibre *self, const poly *p)
{
    if (self->needs && !poly_is_constant(p) && !env_failed(self->env))
        needs_add(self->env, self->polys, self->needs, p, INVARIANT_SIGN);
}

static bool is_nonzero(elim_env *env, void *point, const poly *p)
{
    return real_point_sign(env, point, p) != 0;
}

static const poly *first_nonzero(fibre *self, const poly_list *polys)
{
    for (size_t i = 0; i < polys->count; i++)
        if (is_nonzero(self->env, self->point, polys->items[i]))
            return polys->items[i];
    return NULL;
}

/* The point's segment. Where there is no solution, *obstacle is a condition that fails. */
static segment *find_segment(fibre *self, segment *s, const poly **obstacle)
{
    while (s && !(*obstacle = first_nonzero(self, &s->conditions))) {
        size_t i = 0;
        while (i < s->critical.count && is_nonzero(self->env, self->point, s->critical.items[i]))
            i++;
        if (i == s->critical.count || env_failed(self->env))
            break;
        need(self, s->critical.items[i]);
        s = segment_special(self->env, s, i);
    }
    return env_failed(self->env) ? NULL : s;
}

/* Hermite's rank at the point. */
static size_t count_complex_solutions(fibre *self, algebra *a)
{
    conditional_rank *found = NULL;
    for (size_t i = 0; i < a->ranks.count && !found; i++)
        if (is_nonzero(self->env, self->point, a->ranks.items[i].minor) &&
            !first_nonzero(self, &a->ranks.items[i].vanishing))
            found = &a->ranks.items[i];
    if (!found) {
        conditional_rank fresh =
            quotient_count_distinct(a->quotient, NULL, is_nonzero, self->point);
        if (env_failed(self->env)) {
            vector_clear(&fresh.vanishing);
            return 0;
        }
        vector_push(&a->ranks, fresh);
        found = &vector_last(&a->ranks);
    }
    need(self, found->minor);
    for (size_t i = 0; i < found->vanishing.count; i++)
        need(self, found->vanishing.items[i]);
    return found->rank;
}

/* A simple real root belongs to one solution, which is its own conjugate. Only a multiple one makes
 * it necessary to count. */
static bool separates(fibre *self, const chart *c, real_point *base)
{
    elim_env *env = self->env;
    const real_point_list *roots = real_point_roots(env, base, c->polynomial);
    const poly *derivative = poly_derivative(env, c->polynomial, c->x);
    bool simple = true;
    for (size_t i = 0; i < roots->count && simple; i++)
        simple = is_nonzero(env, roots->items[i], derivative);
    if (simple || c->algebra->variables.count == 1 || env_failed(env))
        return true;
    conditional_rank values =
        quotient_count_distinct(c->algebra->quotient, c->separator, is_nonzero, self->point);
    vector_clear(&values.vanishing);
    return values.rank == count_complex_solutions(self, c->algebra);
}

/* Two solutions agree on xn + k*x(n-1) + k^2*x(n-2) + ... for fewer than n values of k. */
static void find_separator(fibre *self, chart *c, const term_list *variables, real_point *base)
{
    elim_env *env = self->env;
    c->x = projector_variable(self->polys, real_point_level(base) + 1);
    for (slong k = 0; !env_should_stop(env); k += k == 0 ? 2 : 1) {
        c->separator = poly_si(env, 0);
        for (size_t v = 0; v < variables->count; v++)
            c->separator = poly_add(env, poly_scale_si(env, c->separator, k),
                                    poly_term(env, variables->items[v]));
        c->polynomial = algebra_represent(env, c->algebra, c->separator, NULL, c->x).numerator;
        if (!env_failed(env) && separates(self, c, base))
            break;
    }
}

/* Fills in the chart, and tells whether the solutions are finitely many. */
static bool find_chart(fibre *self, size_t part, real_point *base)
{
    chart *c = &self->charts[part];
    self->is_generic = false;
    for (int saturated = 0; saturated <= 1 && !c->is_known; saturated++) {
        const poly *obstacle = NULL;
        segment *s =
            find_segment(self, system_segment(self->env, self->system, part, saturated), &obstacle);
        self->is_generic |= s && s == self->system->parts.items[part].plain;
        if (s && obstacle)
            need(self, obstacle);
        else if (!s || !(c->algebra = system_algebra(self->env, self->system, s)))
            continue;
        c->is_known = true;
        if (obstacle)
            break;
        for (size_t i = 0; i < s->conditions.count; i++)
            need(self, s->conditions.items[i]);
        for (size_t i = 0; i < s->critical.count; i++)
            need(self, s->critical.items[i]);
        if (self->needs)
            count_complex_solutions(self, c->algebra);
        find_separator(self, c, &self->system->parts.items[part].variables, base);
    }
    return c->is_known && !env_failed(self->env);
}

static bool involves(const fibre *self, const poly *p, size_t part)
{
    return poly_mentions_any(p, &self->system->parts.items[part].variables);
}

/* The number of subsystems that it takes to evaluate p, among the first `parts`. */
static size_t depth_of(const fibre *self, const poly *p, size_t parts)
{
    while (parts > 0 && !involves(self, p, parts - 1))
        parts--;
    return parts;
}

static fraction on_chart(fibre *self, const chart *c, const poly *p)
{
    fraction g = algebra_represent(self->env, c->algebra, c->separator, p, c->x);
    for (size_t m = 1; m < c->multiplicity; m++)
        g.numerator = poly_derivative(self->env, g.numerator, c->x);
    return g;
}

/* p times the `derivative` of each of the first subsystems that `whole` involves, as a polynomial
 * in their roots, over a denominator in the parameters. */
static fraction represent(fibre *self, const poly *p, const poly *whole, size_t parts)
{
    elim_env *env = self->env;
    size_t last = depth_of(self, whole, parts) - 1;
    if (depth_of(self, whole, last) == 0)
        return on_chart(self, &self->charts[last], p);
    map summands = {0};
    fraction sum = fraction_poly(env, poly_si(env, 0));
    groebner_split(env, p, &self->system->parts.items[last].variables, &summands);
    for (size_t i = 0; i < summands.count && !env_should_stop(env); i++) {
        const poly *m = poly_summand(env, &(fmpz){1}, summands.entries[i].key);
        fraction a = on_chart(self, &self->charts[last], m);
        fraction b = represent(self, summands.entries[i].value, whole, last);
        if (env_failed(env))
            break;
        fraction scale =
            fraction_make(env, poly_multiply(env, a.denominator, b.denominator), sum.denominator);
        const poly *product = poly_multiply(env, a.numerator, b.numerator);
        sum = (fraction){poly_add(env, poly_multiply(env, sum.numerator, scale.numerator),
                                  poly_multiply(env, product, scale.denominator)),
                         poly_multiply(env, sum.denominator, scale.numerator)};
    }
    map_clear(&summands);
    return sum;
}

static int sign_of_representation(fibre *self, const poly *p, size_t depth)
{
    elim_env *env = self->env;
    fraction value = represent(self, p, p, depth);
    if (env_failed(env))
        return 0;
    int sign = real_point_sign(env, self->charts[depth - 1].root, value.numerator) *
               real_point_sign(env, self->point, value.denominator);
    for (size_t i = 0; i < depth; i++)
        if (involves(self, p, i))
            sign *= real_point_sign(env, self->charts[i].root, self->charts[i].derivative);
    return sign;
}

/* That of p on the subsystems that it involves, in charts[0].x; NULL if they are too large. */
static const poly *characteristic_of(fibre *self, const poly *p)
{
    algebra *a = NULL;
    for (size_t i = 0; i < self->system->parts.count; i++) {
        algebra *own = self->charts[i].algebra;
        if (involves(self, p, i) &&
            !(a = a ? system_product(self->env, self->system, a, own) : own))
            return NULL;
    }
    return algebra_represent(self->env, a, p, NULL, self->charts[0].x).numerator;
}

/* A power of two whose reciprocal lies below the magnitude of each root of p other than 0, by
 * Cauchy's bound: there the lowest summand outweighs the others. */
static const poly *separation_from_zero(fibre *self, const poly *p, const term *x)
{
    elim_env *env = self->env;
    poly_list magnitudes = {0};
    for (size_t k = 0, degree = poly_degree(p, x); k <= degree; k++) {
        const poly *c = poly_coefficient(env, p, x, k);
        int sign = real_point_sign(env, self->point, c);
        if (sign != 0 || magnitudes.count > 0)
            vector_push(&magnitudes, poly_scale_si(env, c, magnitudes.count > 0 ? -sign : sign));
    }
    const poly *scale = poly_si(env, 2);
    for (; !env_should_stop(env); scale = poly_multiply(env, scale, scale)) {
        const poly *excess = poly_si(env, 0);
        for (size_t i = 0; i < magnitudes.count; i++)
            excess = poly_add(env, poly_multiply(env, excess, scale), magnitudes.items[i]);
        if (real_point_sign(env, self->point, excess) > 0)
            break;
    }
    vector_clear(&magnitudes);
    return scale;
}

/* To prove a value 0 above several roots and an irrational point is dear. But it is a root of the
 * characteristic polynomial, which is needed anyway, so it is enough to find it near 0. */
int fibre_sign(fibre *self, const poly *p)
{
    elim_env *env = self->env;
    size_t depth = depth_of(self, p, self->system->parts.count);
    if (depth == 0)
        return real_point_sign(env, self->point, p);
    const poly *characteristic =
        self->needs && depth_of(self, p, depth - 1) > 0 ? characteristic_of(self, p) : NULL;
    if (!characteristic)
        return sign_of_representation(self, p, depth);
    p = poly_multiply(env, p, separation_from_zero(self, characteristic, self->charts[0].x));
    return env_failed(env)                                                    ? 0
           : sign_of_representation(self, poly_add_si(env, p, -1), depth) > 0 ? 1
           : sign_of_representation(self, poly_add_si(env, p, 1), depth) < 0  ? -1
                                                                              : 0;
}

/* The truth of f as far as the first subsystems decide it; the deciding polynomials are appended.
 */
static truth evaluate(fibre *self, const formula *f, size_t parts, poly_list *reasons)
{
    if (formula_is_truth(f))
        return f->kind == FORMULA_TRUE ? TRUTH_TRUE : TRUTH_FALSE;
    if (env_should_stop(self->env))
        return TRUTH_OPEN;
    if (f->kind == FORMULA_ATOM) {
        if (depth_of(self, f->poly, self->system->parts.count) > parts)
            return TRUTH_OPEN;
        vector_push(reasons, f->poly);
        return relation_allows(f->relation, fibre_sign(self, f->poly)) ? TRUTH_TRUE : TRUTH_FALSE;
    }
    truth decisive = f->kind == FORMULA_OR ? TRUTH_TRUE : TRUTH_FALSE, result = !decisive;
    size_t first = reasons->count;
    for (size_t i = 0; i < f->count; i++) {
        size_t own = reasons->count;
        truth part = evaluate(self, f->parts[i], parts, reasons);
        if (part == decisive) {
            size_t end = reasons->count;
            for (reasons->count = first; own < end; own++)
                reasons->items[reasons->count++] = reasons->items[own];
            return decisive;
        }
        result = part == TRUTH_OPEN ? part : result;
    }
    return result;
}

/* Adds what keeps the sign of p on every solution; false if the algebra for that is too large. */
static bool keep_sign(fibre *self, const poly *p)
{
    elim_env *env = self->env;
    if (depth_of(self, p, self->system->parts.count) == 0) {
        need(self, p);
        return true;
    }
    const term *x = self->charts[0].x;
    const poly *characteristic = characteristic_of(self, p);
    if (!characteristic)
        return false;
    for (size_t k = 0; !env_should_stop(env); k++) {
        const poly *c = poly_coefficient(env, characteristic, x, k);
        need(self, c);
        if (is_nonzero(env, self->point, c))
            break;
    }
    return true;
}

static void move_to_root(elim_env *env, chart *c, real_point *root)
{
    c->root = root;
    c->derivative = c->polynomial;
    c->multiplicity = 0;
    do {
        c->derivative = poly_derivative(env, c->derivative, c->x);
        c->multiplicity++;
    } while (!is_nonzero(env, root, c->derivative) && !env_should_stop(env));
}

/* Goes through the solutions that extend the one of the first subsystems, which ends at the base.
 */
static bool extend(fibre *self, size_t part, real_point *base)
{
    elim_env *env = self->env;
    poly_list reasons = {0};
    truth value = evaluate(self, self->system->rest, part, &reasons);
    bool complete = value == TRUTH_FALSE || part == self->system->parts.count, going = true;
    for (size_t i = 0; complete && self->needs && i < reasons.count && going; i++)
        going = !env_failed(env) && keep_sign(self, reasons.items[i]);
    vector_clear(&reasons);
    if (complete && value == TRUTH_TRUE) {
        self->count++;
        if (self->visit)
            self->visit(self);
    }
    if (complete || env_failed(env))
        return going && !env_failed(env);
    if (!find_chart(self, part, base))
        return false;
    chart *c = &self->charts[part];
    const real_point_list *roots = c->algebra ? real_point_roots(env, base, c->polynomial) : NULL;
    for (size_t i = 0; roots && i < roots->count && going && self->count < self->limit; i++) {
        move_to_root(env, c, roots->items[i]);
        going = !env_failed(env) && extend(self, part + 1, roots->items[i]);
    }
    return going && !env_failed(env);
}

bool fibre_search(fibre *self)
{
    self->count = 0;
    self->charts = memory_new(self->system->parts.count, sizeof *self->charts);
    bool finite = extend(self, 0, self->point);
    free(self->charts);
    self->charts = NULL;
    return finite;
}
