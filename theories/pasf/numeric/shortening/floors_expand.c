/* Trades the floor terms of an inequality p >= 0 for congruences.
 *
 * On each coset of the lattice where the slopes of all its floor terms are integers, p is linear,
 * and the inequality is a threshold on the primitive form t of p's slope. The cosets differ only
 * in a strip between the lowest and the highest threshold, and only those with a value of t inside
 * that strip need to be named. */
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/constraints/floors.h"
#include "theories/pasf/numeric/constraints/system.h"
#include "theories/pasf/numeric/shortening/notation.h"

/* The congruence "form = 0 modulo modulus" cuts the lattice so far to one of index `order`, whose
 * cosets are reached by the multiples of `step`. */
typedef struct generator {
    const poly *form, *modulus;
    size_t order;
    fmpz *step;
} generator;

typedef struct coset {
    size_t number;
    fmpz first; /* the least value of t where p >= 0; without a slope, p's value */
} coset;

typedef struct expansion {
    elim_env *env;
    const poly *p, *t;
    linear_system lattice;
    VECTOR(generator) generators;
    size_t coset_count;
    fmpz t_step, p_step; /* by which they grow together within a coset */
    VECTOR(coset) cosets;
} expansion;

static int by_falling_modulus(const void *left, const void *right, void *context)
{
    (void)context;
    const formula *const *a = left, *const *b = right;
    return fmpz_cmp(poly_constant_term((*b)->modulus), poly_constant_term((*a)->modulus));
}

static formula_list slope_congruences(elim_env *env, const poly *p)
{
    formula_list congruences = {0};
    map terms = {0};
    linear_gather(&terms, p);
    for (size_t i = 0; i < terms.count; i++) {
        estimate e = floor_estimate(env, poly_term(env, terms.entries[i].key));
        vector_push(&congruences, formula_congruence(env, RELATION_CONG, e.slope,
                                                     poly_integer(env, &e.denominator)));
        estimate_clear(&e);
    }
    map_clear(&terms);
    vector_sort(&congruences, by_falling_modulus, NULL);
    return congruences;
}

static fmpz *basis_vector(const linear_system *lattice, size_t column)
{
    fmpz *vector = _fmpz_vec_init(lattice->images.count);
    for (size_t i = 0; i < lattice->images.count; i++)
        fmpz_set(&vector[i], &lattice->images.items[i].entries[column]);
    return vector;
}

/* False if there are more than `most` cosets. */
static bool cut_lattice(expansion *x, size_t most)
{
    formula_list congruences = slope_congruences(x->env, x->p);
    linear_system *s = &x->lattice;
    system_init(s, &congruences, NULL);
    fmpz_t order;
    fmpz_init(order);
    x->coset_count = 1;
    for (size_t i = 0; i < congruences.count && x->coset_count && !env_failed(x->env); i++) {
        size_t column = system_isolate(x->env, s, i);
        const row *r = &s->rows.items[i];
        fmpz_gcd(order, &r->entries[column], &r->modulus);
        fmpz_divexact(order, &r->modulus, order);
        if (fmpz_cmp_ui(order, most / x->coset_count) > 0) {
            x->coset_count = 0;
        } else if (!fmpz_is_one(order)) {
            const formula *c = congruences.items[i];
            vector_push(&x->generators, (generator){c->poly, c->modulus, fmpz_get_ui(order),
                                                    basis_vector(s, column)});
            x->coset_count *= fmpz_get_ui(order);
            system_solve_row(x->env, s, i);
        }
    }
    fmpz_clear(order);
    vector_clear(&congruences);
    return x->coset_count > 0 && !env_failed(x->env);
}

static void place(const expansion *x, const fmpz *vector, integer_point *point)
{
    for (size_t i = 0; i < x->lattice.originals.count; i++)
        integer_point_assign(point, x->lattice.originals.items[i], &vector[i]);
}

static void representative(const expansion *x, size_t number, integer_point *point)
{
    size_t size = x->lattice.originals.count;
    fmpz *vector = _fmpz_vec_init(size);
    for (size_t k = 0; k < x->generators.count; k++) {
        const generator *g = &x->generators.items[k];
        _fmpz_vec_scalar_addmul_si(vector, g->step, size, number % g->order);
        number /= g->order;
    }
    place(x, vector, point);
    _fmpz_vec_clear(vector, size);
}

static void measure_steps(expansion *x)
{
    estimate e = floor_estimate(x->env, x->p);
    integer_point point = {0};
    fmpz_t value;
    fmpz_init(value);
    poly_content(&x->p_step, e.slope);
    x->t = poly_is_zero(e.slope) ? e.slope : poly_divide_integer(x->env, e.slope, &x->p_step);
    for (size_t j = 1; j < system_width(&x->lattice); j++) {
        fmpz *vector = basis_vector(&x->lattice, j);
        place(x, vector, &point);
        linear_value_at(value, &point, x->t);
        fmpz_gcd(&x->t_step, &x->t_step, value);
        _fmpz_vec_clear(vector, x->lattice.images.count);
    }
    fmpz_mul(&x->p_step, &x->p_step, &x->t_step);
    fmpz_divexact(&x->p_step, &x->p_step, &e.denominator);
    fmpz_clear(value);
    integer_point_clear(&point);
    estimate_clear(&e);
}

static int by_threshold(const void *left, const void *right, void *context)
{
    (void)context;
    return fmpz_cmp(&((const coset *)left)->first, &((const coset *)right)->first);
}

static void list_cosets(expansion *x)
{
    integer_point point = {0};
    fmpz_t value;
    fmpz_init(value);
    for (size_t number = 0; number < x->coset_count && !env_should_stop(x->env); number++) {
        coset c = {number, 0};
        representative(x, number, &point);
        linear_value_at(value, &point, x->p);
        if (poly_is_zero(x->t)) {
            fmpz_set(&c.first, value);
        } else {
            linear_value_at(&c.first, &point, x->t);
            fmpz_fdiv_q(value, value, &x->p_step);
            fmpz_submul(&c.first, value, &x->t_step);
        }
        vector_push(&x->cosets, c);
        env_spend(x->env, 4);
    }
    vector_sort(&x->cosets, by_threshold, NULL);
    fmpz_clear(value);
    integer_point_clear(&point);
}

/* That the point lies in one of these cosets, or in none. */
static const formula *membership(const expansion *x, size_t from, size_t to, bool inside)
{
    elim_env *env = x->env;
    formula_list cases = {0}, atoms = {0};
    integer_point point = {0};
    fmpz_t residue;
    fmpz_init(residue);
    for (size_t i = from; i < to && !env_should_stop(env); i++) {
        representative(x, x->cosets.items[i].number, &point);
        for (size_t k = 0; k < x->generators.count; k++) {
            const generator *g = &x->generators.items[k];
            linear_value_at(residue, &point, g->form);
            const poly *p = poly_subtract(env, g->form, poly_integer(env, residue));
            vector_push(&atoms, formula_congruence(env, inside ? RELATION_CONG : RELATION_NCONG, p,
                                                   g->modulus));
        }
        vector_push(&cases, formula_list_finish(env, inside ? FORMULA_AND : FORMULA_OR, &atoms));
    }
    fmpz_clear(residue);
    integer_point_clear(&point);
    return formula_list_finish(env, inside ? FORMULA_OR : FORMULA_AND, &cases);
}

static const formula *periodic_formula(const expansion *x)
{
    size_t negative = 0;
    while (negative < x->coset_count && fmpz_sgn(&x->cosets.items[negative].first) < 0)
        negative++;
    return 2 * negative < x->coset_count ? membership(x, 0, negative, false)
                                         : membership(x, negative, x->coset_count, true);
}

static const formula *compare_form(const expansion *x, relation r, const fmpz_t value)
{
    return formula_sign(x->env, r, poly_subtract(x->env, x->t, poly_integer(x->env, value)));
}

/* For the cosets in this part of the list: their solutions (`added`), or all but their
 * non-solutions. */
static const formula *exceptions(const expansion *x, size_t from, size_t to, bool added)
{
    formula_list parts = {0};
    for (size_t end = from; from < to && !env_should_stop(x->env); from = end) {
        const fmpz *first = &x->cosets.items[from].first;
        while (end < to && fmpz_equal(&x->cosets.items[end].first, first))
            end++;
        vector_push(&parts,
                    (added ? formula_and : formula_or)(x->env, compare_form(x, RELATION_GE, first),
                                                       membership(x, from, end, added)));
    }
    return formula_list_finish(x->env, added ? FORMULA_OR : FORMULA_AND, &parts);
}

/* No solution lies below `low`, and no non-solution from `high` on. */
static const formula *strip_formula(const expansion *x)
{
    const coset *cosets = x->cosets.items;
    const fmpz *low = &cosets[0].first;
    fmpz_t high, reach;
    fmpz_init(high);
    fmpz_init(reach);
    fmpz_sub(high, &cosets[x->coset_count - 1].first, &x->t_step);
    fmpz_add_ui(high, high, 1);
    fmpz_add(reach, low, &x->t_step);
    size_t early = 0, late = 0;
    for (size_t i = 0; i < x->coset_count; i++) {
        early += fmpz_cmp(&cosets[i].first, high) < 0;
        late += fmpz_cmp(&cosets[i].first, reach) >= 0;
    }
    const formula *result =
        early < late
            ? formula_or(x->env, compare_form(x, RELATION_GE, high), exceptions(x, 0, early, true))
            : formula_and(x->env, compare_form(x, RELATION_GE, low),
                          exceptions(x, x->coset_count - late, x->coset_count, false));
    fmpz_clear(high);
    fmpz_clear(reach);
    return result;
}

static void expansion_clear(expansion *x)
{
    for (size_t k = 0; k < x->generators.count; k++)
        _fmpz_vec_clear(x->generators.items[k].step, x->lattice.images.count);
    for (size_t i = 0; i < x->cosets.count; i++)
        fmpz_clear(&x->cosets.items[i].first);
    vector_clear(&x->generators);
    vector_clear(&x->cosets);
    fmpz_clear(&x->t_step);
    fmpz_clear(&x->p_step);
    system_clear(&x->lattice);
}

static const formula *expand_inequality(elim_env *env, const poly *p, void *context)
{
    size_t most = *(const size_t *)context;
    const formula *result = NULL;
    residue_range range = floor_residue_range(env, p);
    if (range.floor && !poly_has_floor(range.floor->arguments[0]))
        result = residue_range_list(env, &range, most);
    residue_range_clear(&range);
    if (!result && poly_has_floor(p)) {
        expansion x = {.env = env, .p = p};
        if (cut_lattice(&x, most)) {
            measure_steps(&x);
            list_cosets(&x);
            if (!env_failed(env))
                result = poly_is_zero(x.t) ? periodic_formula(&x) : strip_formula(&x);
        }
        expansion_clear(&x);
    }
    if (env_failed(env))
        return NULL;
    return result ? result : formula_sign(env, RELATION_GE, p);
}

static const formula *expand_atom(elim_env *env, const formula *atom, void *context)
{
    if (!poly_has_floor(atom->poly))
        return atom;
    return floor_map_inequalities(env, atom, expand_inequality, context);
}

const formula *floors_expand(elim_env *env, const formula *f, size_t most)
{
    return formula_map_atoms(env, f, expand_atom, &most);
}
