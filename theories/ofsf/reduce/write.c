#include "theories/ofsf/reduce/write.h"

#include "core/algebra/radicals.h"
#include "core/logic/solved.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/roots/nearest.h"

/* An even power of the denominator keeps the sense. */
static const formula *assign(elim_env *env, const formula *atom, void *context)
{
    const assignment *a = context;
    size_t degree = poly_degree(atom->poly, a->variable);
    degree += relation_mirror(atom->relation) == atom->relation ? 0 : degree % 2;
    return formula_sign(env, atom->relation,
                        poly_at_fraction(env, atom->poly, a->variable, a->value.numerator,
                                         a->value.denominator, degree));
}

const formula *formula_assign(elim_env *env, const formula *f, assignment a)
{
    return formula_map_atoms(env, f, assign, &a);
}

/* -c/b for b*x + c, and (-b + sign*sqrt(b^2 - 4*a*c))/(2*a) for a*x^2 + b*x + c. */
static fraction by_formula(elim_env *env, const poly *p, const term *x, size_t degree, slong sign)
{
    const poly *a = poly_coefficient(env, p, x, degree),
               *b = poly_coefficient(env, p, x, degree - 1);
    const poly *numerator = poly_negate(env, b);
    if (degree == 2 && sign != 0) {
        const poly *product = poly_multiply(env, a, poly_coefficient(env, p, x, 0));
        const poly *discriminant =
            poly_subtract(env, poly_multiply(env, b, b), poly_scale_si(env, product, 4));
        numerator = poly_add(env, numerator,
                             poly_scale_si(env, radicals_square_root(env, discriminant), sign));
    }
    return env_failed(env) ? fraction_poly(env, b)
                           : fraction_make(env, numerator, poly_scale_si(env, a, (slong)degree));
}

fraction write_number(elim_env *env, real_point *point, const term *x)
{
    const poly *p = real_point_minimal_polynomial(env, point, x);
    if (p->degree != 2 || env_failed(env))
        return root_value(env, point);
    return by_formula(env, p, x, 2, real_point_sign(env, point, poly_derivative(env, p, x)));
}

static fraction by_place(elim_env *env, const poly *p, const term *x, slong index)
{
    p = poly_primitive(env, p);
    p = poly_scale_si(env, p, poly_leading_sign(poly_leading_coefficient(env, p, x)));
    const poly *parts[] = {poly_substitute(env, p, x, poly_term(env, root_variable(env))),
                           poly_si(env, index)};
    fraction root =
        fraction_poly(env, poly_term(env, term_apply(env, term_name(env, "realroot"), parts, 2)));
    map variables = {0};
    poly_gather_terms(&variables, p);
    if (variables.count == 1 && map_has(&variables, x)) {
        real_space *line = real_space_new(&x, 1);
        const real_point_list *roots = real_point_roots(env, real_space_origin(line), p);
        if ((size_t)labs(index) <= roots->count)
            root = write_number(
                env, roots->items[index > 0 ? (size_t)index - 1 : roots->count - (size_t)-index],
                x);
        real_space_free(line);
    }
    map_clear(&variables);
    return root;
}

/* The denominators of the values are positive, so the coefficients keep their signs. */
static fraction write_root(const writer *w, root_function root, const term *x)
{
    elim_env *env = w->env;
    const poly *p = root.of;
    for (size_t i = 0; i < w->values.count; i++) {
        assignment known = w->values.items[i];
        const poly *image =
            poly_at_fraction(env, p, known.variable, known.value.numerator, known.value.denominator,
                             poly_degree(p, known.variable));
        if (root.degree == 0 || !poly_is_zero(poly_coefficient(env, image, x, root.degree)))
            p = image;
    }
    return root.degree ? by_formula(env, p, x, root.degree, root.index)
                       : by_place(env, p, x, root.index);
}

/* What lies above the interval that ends with this limit, whose bound has been written. */
static const formula *write_above(writer *w, root_limit last, fraction bound, size_t level,
                                  cell *section)
{
    if (last.relation != RELATION_EQ)
        return write_description(w, last.above, level + 1, NULL);
    bool is_rational = poly_is_constant(bound.numerator) && poly_is_constant(bound.denominator);
    if (is_rational)
        vector_push(&w->values,
                    (assignment){projector_variable(&w->describer->cells.polys, level + 1), bound});
    const void *own = section ? describe(w->env, w->describer, section) : last.above;
    const formula *f = own ? write_description(w, own, level + 1, section) : NULL;
    w->values.count -= is_rational;
    return f;
}

/* Intervals with the same formula above them share it. */
const formula *write_description(writer *w, const description *d, size_t level, cell *point)
{
    elim_env *env = w->env;
    if (d->count == 0)
        return formula_truth(env, true);
    const term *x = projector_variable(&w->describer->cells.polys, level + 1);
    map cases = {0};
    formula_list limits = {0};
    for (size_t i = 0; i < d->count && !env_should_stop(env); i++) {
        root_limit limit = d->limits[i];
        cell *section = NULL;
        fraction bound = fraction_poly(env, poly_si(env, 0));
        if (limit.root.nullified_at) {
            w->unwritten = limit.root;
        } else if (limit.root.of && point) {
            size_t index = root_locate(env, w->describer, limit.root, point);
            if (env_failed(env))
                break;
            section = &point->stack[index];
            bound = write_number(env, section->sample, x);
        } else if (limit.root.of) {
            bound = write_root(w, limit.root, x);
        }
        vector_push(&limits, solved_atom(env, x, limit.relation, bound));
        const formula *above = limit.above ? write_above(w, limit, bound, level, section) : NULL;
        if (above) {
            const formula *interval = formula_list_finish(env, FORMULA_AND, &limits);
            const formula *others = map_get(&cases, above);
            map_put(&cases, above, others ? formula_or(env, others, interval) : interval);
        }
    }
    limits.count = 0;
    for (size_t i = 0; i < cases.count; i++)
        vector_push(&limits, formula_and(env, cases.entries[i].value, cases.entries[i].key));
    map_clear(&cases);
    const formula *f = formula_list_finish(env, FORMULA_OR, &limits);
    return env_failed(env) ? NULL : f;
}
