/* A step polynomial is a polynomial on each residue class of the parameters (Ehrhart 1962). It has
 * many forms, since floor terms satisfy identities; those polynomials show the simple ones. */
#include "theories/pasf/count/cases.h"

#include "theories/pasf/numeric/constraints/floors.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/tuning.def"

/* Assigns each variable inside a floor term a period of the count, and returns the number of
 * classes, or 0 if there are too many. */
static ulong find_periods(elim_env *env, const poly *step, integer_point *periods)
{
    map terms = {0};
    poly_gather_all(&terms, step);
    fmpz_t period, other;
    fmpz_init(period);
    fmpz_init(other);
    for (size_t i = 0; i < terms.count; i++) {
        if (!term_is_floor(terms.entries[i].key))
            continue;
        estimate e = floor_estimate(env, poly_term(env, terms.entries[i].key));
        for (size_t k = 0; k < e.slope->count; k++) {
            fmpz_gcd(period, &e.denominator, &e.slope->summands[k].coefficient);
            fmpz_divexact(period, &e.denominator, period);
            term_value_at(other, periods, linear_term(e.slope, k));
            if (!fmpz_is_zero(other))
                fmpz_lcm(period, period, other);
            integer_point_assign(periods, linear_term(e.slope, k), period);
        }
        estimate_clear(&e);
    }
    _fmpz_vec_prod(period, periods->values.items, (slong)periods->values.count);
    ulong classes =
        fmpz_cmp_ui(period, tuned(env, integer_count_classes)) <= 0 ? fmpz_get_ui(period) : 0;
    fmpz_clear(period);
    fmpz_clear(other);
    map_clear(&terms);
    return classes;
}

/* The count in the class of the point, where each floor term is its slope plus a constant. */
static fraction in_class(elim_env *env, fraction count, const integer_point *point)
{
    map terms = {0};
    poly_gather_terms(&terms, count.numerator);
    fmpz_t value;
    fmpz_init(value);
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        if (!term_is_floor(t))
            continue;
        estimate e = floor_estimate(env, poly_term(env, t));
        linear_value_at(
            value, point,
            poly_subtract(env, poly_scale(env, poly_term(env, t), &e.denominator), e.slope));
        const poly *scale = poly_integer(env, &e.denominator);
        size_t degree = poly_degree(count.numerator, t);
        count.numerator = poly_at_fraction(env, count.numerator, t,
                                           poly_add_integer(env, e.slope, value), scale, degree);
        count.denominator = poly_multiply(env, count.denominator, poly_power(env, scale, degree));
        estimate_clear(&e);
    }
    fmpz_clear(value);
    map_clear(&terms);
    return fraction_make(env, count.numerator, count.denominator);
}

/* Sets the point to the residues of the class with that number, and returns its congruences. */
static const formula *name_class(elim_env *env, const integer_point *periods, ulong number,
                                 integer_point *point)
{
    formula_list atoms = {0};
    for (size_t i = 0; i < periods->values.count; i++) {
        const term *x = periods->index.entries[i].key;
        const fmpz *period = &periods->values.items[i];
        const fmpz residue = (slong)(number % fmpz_get_ui(period));
        number /= fmpz_get_ui(period);
        integer_point_assign(point, x, &residue);
        vector_push(&atoms, pasf_normal_congruence(env, RELATION_CONG,
                                                   poly_add_si(env, poly_term(env, x), -residue),
                                                   poly_integer(env, period)));
    }
    return formula_list_finish(env, FORMULA_AND, &atoms);
}

/* Appends the case split into classes, up to the first one that shows more than `most` distinct
 * polynomials. Nothing is appended without floor terms, or if the classes are too many. */
static void split(elim_env *env, prover *p, count_case c, size_t most, case_list *classes)
{
    integer_point periods = {0}, point = {0};
    ulong count = find_periods(env, c.count.numerator, &periods);
    for (ulong i = 0; i < count && count > 1 && classes->count <= most && !env_should_stop(env);
         i++) {
        const formula *parts[] = {c.condition, name_class(env, &periods, i, &point)};
        if (parts[1] && prover_check(env, p, &(formula_list){parts, 2, 2}, NULL) == VERDICT_SAT)
            cases_add(env, classes, (count_case){parts[1], in_class(env, c.count, &point)});
    }
    integer_point_clear(&periods);
    integer_point_clear(&point);
}

fraction periodic_flatten(elim_env *env, prover *p, count_case c)
{
    case_list classes = {0};
    split(env, p, c, 1, &classes);
    fraction result = classes.count == 1 ? classes.items[0].count : c.count;
    vector_clear(&classes);
    return result;
}

/* If the polynomials differ by constants below 1, each is the floor of the greatest in its class.
 * NULL, which is no failure, if they do not. */
static const poly *as_one_floor(elim_env *env, const case_list *classes)
{
    fraction top = classes->items[0].count;
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < classes->count; i++) {
            fraction next = classes->items[i].count;
            fraction gap =
                count_add(env, top, (fraction){poly_negate(env, next.numerator), next.denominator});
            if (!poly_is_constant(gap.numerator) ||
                fmpz_cmpabs(poly_constant_term(gap.numerator),
                            poly_constant_term(gap.denominator)) >= 0)
                return NULL;
            if (poly_leading_sign(gap.numerator) < 0)
                top = next;
        }
    if (top.numerator->degree <= 1)
        return floor_make(env, top.numerator, poly_constant_term(top.denominator));
    return poly_apply(env, term_name(env, "div"), (const poly *[]){top.numerator, top.denominator},
                      2);
}

void periodic_restate(elim_env *env, prover *p, count_case c, case_list *cases)
{
    case_list classes = {0};
    split(env, p, c, SIZE_MAX, &classes);
    const poly *floor = classes.count > 1 ? as_one_floor(env, &classes) : NULL;
    size_t size = 0;
    for (size_t i = 0; i < classes.count; i++)
        size += classes.items[i].condition ? classes.items[i].condition->atom_count : 0;
    if (floor)
        cases_add(env, cases, (count_case){c.condition, fraction_poly(env, floor)});
    else if (classes.count == 0 || (classes.count > 1 && 2 * size > c.count.numerator->count))
        cases_add(env, cases, c);
    else /* two summands with floor terms take about as much room as a class */
        for (size_t i = 0; i < classes.count; i++)
            cases_add(env, cases,
                      (count_case){formula_and(env, c.condition, classes.items[i].condition),
                                   classes.items[i].count});
    vector_clear(&classes);
}
