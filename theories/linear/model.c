/* Evaluation at a model, and the search for the model with the simplest values. */
#include "theories/linear/model.h"

#include "theories/linear/tuning.def"

#include <flint/fmpz_vec.h>

static void take_point(linear_model *m, const simplex *s)
{
    size_t count = simplex_unknown_count(s);
    for (size_t i = 0; i < count; i++)
        map_add(&m->terms, simplex_unknown(s, i)->powers[0].base);
    m->numerators = _fmpz_vec_init(count + 1);
    _fmpz_vec_set(m->numerators, simplex_numerators(s), count);
    fmpz_set(&m->denominator, simplex_denominator(s));
}

static void drop_point(linear_model *m)
{
    _fmpz_vec_clear(m->numerators, m->terms.count + 1);
    map_clear(&m->terms);
}

void linear_model_evaluate(fmpz_t scaled, const linear_model *m, const poly *p)
{
    fmpz_zero(scaled);
    for (size_t i = 0; i < p->count; i++) {
        const summand *part = &p->summands[i];
        if (part->monomial->count == 0) {
            fmpz_addmul(scaled, &part->coefficient, &m->denominator);
            continue;
        }
        const map_entry *entry = map_find(&m->terms, part->monomial->powers[0].base);
        if (entry)
            fmpz_addmul(scaled, &part->coefficient, m->numerators + (entry - m->terms.entries));
    }
}

int linear_model_sign(const linear_model *m, const poly *p)
{
    fmpz_t scaled;
    fmpz_init(scaled);
    linear_model_evaluate(scaled, m, p);
    int sign = fmpz_sgn(scaled);
    fmpz_clear(scaled);
    return sign;
}

/* With many promises there is little room to move, and finding it would be dear. */
void linear_model_promise(const elim_env *env, linear_model *m, const formula *atom)
{
    if (m->promised.count >= tuned(env, linear_promises)) {
        m->is_final = true;
        vector_clear(&m->promised);
    }
    if (!m->is_final && atom)
        vector_push(&m->promised, atom);
}

static bool holds(elim_env *env, model *self, const formula *atom)
{
    linear_model *m = (linear_model *)self;
    if (atom->poly->degree > 1)
        return env_unsupported(env, "the linear solver was given a nonlinear atom");
    linear_model_promise(env, m, atom);
    return relation_allows(atom->relation, linear_model_sign(m, atom->poly));
}

typedef struct interval_end {
    fmpq value;
    bool is_finite, is_closed;
} interval_end;

static bool is_within(const fmpz_t n, const interval_end *high)
{
    int order = high->is_finite ? fmpq_cmp_fmpz(&high->value, n) : 1;
    return order > 0 || (order == 0 && high->is_closed);
}

/* Replaces the end e by 1/(e - whole). */
static void invert_rest(interval_end *end, const fmpz_t whole)
{
    fmpq_sub_fmpz(&end->value, &end->value, whole);
    end->is_finite = !fmpq_is_zero(&end->value);
    if (end->is_finite)
        fmpq_inv(&end->value, &end->value);
}

/* The fraction with the least denominator in a nonempty interval with 0 <= low, by continued
 * fractions. The ends are used up. */
static void simplest_above_zero(fmpq_t result, interval_end *low, interval_end *high)
{
    fmpz_t whole, previous_top, previous_bottom;
    fmpz *top = fmpq_numref(result), *bottom = fmpq_denref(result);
    fmpz_init(whole);
    fmpz_init(previous_top);
    fmpz_init_set_ui(previous_bottom, 1);
    fmpz_one(top);
    fmpz_zero(bottom);
    for (bool done = false; !done;) {
        fmpz_fdiv_q(whole, fmpq_numref(&low->value), fmpq_denref(&low->value));
        if (!low->is_closed || !fmpz_is_one(fmpq_denref(&low->value)))
            fmpz_add_ui(whole, whole, 1);
        done = is_within(whole, high);
        if (!done) {
            fmpz_sub_ui(whole, whole, 1);
            invert_rest(low, whole);
            invert_rest(high, whole);
            interval_end *swapped = low;
            low = high;
            high = swapped;
        }
        fmpz_addmul(previous_top, whole, top);
        fmpz_addmul(previous_bottom, whole, bottom);
        fmpz_swap(previous_top, top);
        fmpz_swap(previous_bottom, bottom);
    }
    fmpz_clear(whole);
    fmpz_clear(previous_top);
    fmpz_clear(previous_bottom);
}

static void find_lower_end(elim_env *env, simplex *s, const poly *p, interval_end *end)
{
    fmpq_init(&end->value);
    end->is_finite = simplex_minimise(env, s, p, &end->value, &end->is_closed) == SIMPLEX_FEASIBLE;
}

/* Pins x to the simplest value that leaves the constraints solvable. */
static void pin_simplest(elim_env *env, simplex *s, const poly *x)
{
    size_t mark = simplex_mark(s);
    simplex_assert(s, x, SIMPLEX_EQ, 0);
    if (simplex_check(env, s) != SIMPLEX_INFEASIBLE)
        return;
    simplex_backtrack(s, mark);
    if (simplex_check(env, s) != SIMPLEX_FEASIBLE)
        return;
    const poly *size = simplex_sign(s, x) > 0 ? x : poly_negate(env, x);
    interval_end low = {0}, high = {0};
    find_lower_end(env, s, size, &low);
    find_lower_end(env, s, poly_negate(env, size), &high);
    fmpq_neg(&high.value, &high.value);
    if (!env_failed(env)) {
        fmpq_t simplest;
        fmpq_init(simplest);
        simplest_above_zero(simplest, &low, &high);
        fmpq_neg(simplest, simplest);
        simplex_assert_shifted(s, size, simplest, SIMPLEX_EQ, 0);
        fmpq_clear(simplest);
    }
    fmpq_clear(&low.value);
    fmpq_clear(&high.value);
}

/* Keeps the promised atoms as they are, and gives each term in turn its simplest value. */
static void move_to_simple_values(elim_env *env, linear_model *m)
{
    simplex *s = simplex_new();
    env_quota quota = env_quota_begin(env, tuned(env, linear_simple_values_steps));
    for (size_t i = 0; i < m->promised.count; i++) {
        const formula *atom = m->promised.items[i];
        relation here = relation_of_sign(linear_model_sign(m, atom->poly));
        relation r = atom->relation & here ? atom->relation : relation_negate(atom->relation);
        if (r != RELATION_ALWAYS)
            linear_assert(s, m->domain, atom->poly, r == RELATION_NE ? here : r, 0);
    }
    linear_assert_ends(s, m->domain, 0);
    term_list terms = {0};
    for (size_t i = 0; i < simplex_unknown_count(s); i++)
        vector_push(&terms, simplex_unknown(s, i)->powers[0].base);
    term_list_sort(&terms);
    for (size_t i = 0; i < terms.count && !env_should_stop(env); i++)
        pin_simplest(env, s, poly_term(env, terms.items[i]));
    bool solved = simplex_check(env, s) == SIMPLEX_FEASIBLE;
    if (!env_quota_end(env, quota) && solved) {
        simplex_settle(s);
        drop_point(m);
        take_point(m, s);
    }
    vector_clear(&terms);
    simplex_free(s);
}

static fraction value_of(elim_env *env, model *self, const term *x)
{
    linear_model *m = (linear_model *)self;
    if (!m->is_final)
        move_to_simple_values(env, m);
    m->is_final = true;
    fmpq_t q;
    fmpq_init(q);
    const map_entry *entry = map_find(&m->terms, x);
    if (entry)
        fmpq_set_fmpz_frac(q, m->numerators + (entry - m->terms.entries), &m->denominator);
    fraction result = fraction_rational(env, q);
    fmpq_clear(q);
    return result;
}

static void keep_model(elim_env *env, model *self)
{
    const linear_model *m = (linear_model *)self;
    map_keep_keys(env, &m->terms);
    for (size_t i = 0; i < m->promised.count; i++)
        heap_keep(env, m->promised.items[i]);
}

static void free_model(model *self)
{
    linear_model *m = (linear_model *)self;
    drop_point(m);
    fmpz_clear(&m->denominator);
    vector_clear(&m->promised);
    free(m);
}

linear_model *linear_model_new(const elim_env *env, const simplex *s, linear_domain domain,
                               const formula_list *literals)
{
    static const model_ops ops = {holds, value_of, linear_model_project, free_model, keep_model};
    linear_model *m = memory_new(1, sizeof *m);
    m->base.ops = &ops;
    m->domain = domain;
    take_point(m, s);
    for (size_t i = 0; i < literals->count; i++)
        linear_model_promise(env, m, literals->items[i]);
    return m;
}
