/* Candidate atoms and sample points. The limits on numbers keep every value within 63 bits. */
#include "theories/pasf/numeric/shortening/samples.h"

#include "core/logic/normal_form.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/constraints/point.h"
#include "theories/pasf/numeric/shortening/tuning.def"
#include "theories/pasf/simplifier/atom.h"

enum {
    COEFFICIENT_BITS = 20,
    COORDINATE_BITS = 36,
    SCATTERED_POINTS = 96,
    POINTS_ON_AN_EDGE = 16,
    NEAR_POINTS = 8, /* beside each counterexample */
    CATCHES = 32,    /* counterexamples from one search */
};

static bool fits(const formula *atom)
{
    for (size_t i = 0; i < linear_term_count(atom->poly); i++)
        if (fmpz_bits(&atom->poly->summands[i].coefficient) > COEFFICIENT_BITS)
            return false;
    return fmpz_bits(poly_constant_term(atom->poly)) < COORDINATE_BITS &&
           (!atom->modulus || fmpz_bits(poly_constant_term(atom->modulus)) < COORDINATE_BITS);
}

static size_t form_index(sampler *s, const poly *p)
{
    const map_entry *known = map_find(&s->form_index, p);
    if (known)
        return known->number;
    sample_form form = {0};
    for (size_t i = 0; i < p->count; i++)
        for (size_t k = 0; k < s->variables.count; k++)
            if (s->variables.items[k] == linear_term(p, i))
                form.coefficients[k] = fmpz_get_si(&p->summands[i].coefficient);
    map_enter(&s->form_index, p)->number = s->forms.count;
    vector_push(&s->forms, form);
    return s->forms.count - 1;
}

static void add_candidate(elim_env *env, sampler *s, const formula *atom)
{
    if (!atom || atom->kind != FORMULA_ATOM || !fits(atom) ||
        !table_add_candidate(&s->table, atom, formula_negate(env, atom)))
        return;
    candidate c = {
        .relation = atom->relation,
        .form = form_index(s, poly_without_constant(env, atom->poly)),
        .constant = fmpz_get_si(poly_constant_term(atom->poly)),
        .modulus = atom->modulus ? fmpz_get_si(poly_constant_term(atom->modulus)) : 0,
    };
    vector_push(&s->candidates, c);
}

static void add_residues(elim_env *env, sampler *s, const poly *p, slong modulus, map *listed)
{
    for (slong m = 2; m <= MIN(modulus, (slong)tuned(env, pasf_listed_modulus)); m++) {
        if (modulus % m != 0)
            continue;
        const poly *form = poly_without_constant(env, p);
        const formula *first = pasf_normal_congruence(env, RELATION_CONG, form, poly_si(env, m));
        for (slong r = map_add(listed, first) ? 0 : m; r < m; r++)
            add_candidate(env, s,
                          pasf_normal_congruence(env, RELATION_CONG, poly_add_si(env, form, r),
                                                 poly_si(env, m)));
    }
}

/* Ring 0 has the residues and the equations; each further ring moves the thresholds by one more. */
static void add_ring(elim_env *env, sampler *s, const formula *atom, slong ring, map *listed)
{
    if (atom->modulus) {
        slong modulus = fmpz_get_si(poly_constant_term(atom->modulus));
        if (ring == 0)
            add_residues(env, s, atom->poly, modulus, listed);
        for (size_t k = 0; ring == 1 && k < s->variables.count; k++)
            add_residues(env, s, poly_term(env, s->variables.items[k]), modulus, listed);
        return;
    }
    for (slong sign = -1; sign <= 1; sign += 2) {
        const poly *p = poly_add_si(env, atom->poly, sign * ring);
        add_candidate(env, s, pasf_normal_order(env, sign > 0 ? RELATION_GE : RELATION_LE, p));
        add_candidate(env, s, pasf_normal_order(env, RELATION_EQ, p));
    }
}

static uint64_t complexity(const formula *atom)
{
    uint64_t sum = atom->modulus ? UINT64_C(1) << 40 : 0;
    for (size_t i = 0; i < linear_term_count(atom->poly); i++)
        sum += 4 + FLINT_ABS(fmpz_get_si(&atom->poly->summands[i].coefficient));
    return sum + (atom->modulus ? fmpz_get_ui(poly_constant_term(atom->modulus)) : 0);
}

static int by_complexity(const void *left, const void *right, void *context)
{
    (void)context;
    uint64_t a = complexity(*(const formula *const *)left);
    uint64_t b = complexity(*(const formula *const *)right);
    return (a > b) - (a < b);
}

static size_t random_below(sampler *s, size_t limit)
{
    s->random = s->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (s->random >> 32) * limit >> 32;
}

static int64_t random_within(sampler *s, int64_t radius)
{
    return (int64_t)random_below(s, 2 * radius + 1) - radius;
}

static int64_t form_value(const sampler *s, const sample_form *form, const int64_t *point)
{
    int64_t value = 0;
    for (size_t k = 0; k < s->variables.count; k++)
        value += form->coefficients[k] * point[k];
    return value;
}

static bool candidate_holds(const candidate *c, int64_t form_value)
{
    int64_t value = form_value + c->constant;
    relation r = c->relation;
    if (c->modulus)
        return (value % c->modulus == 0) == (r == RELATION_CONG);
    return r & (value < 0 ? RELATION_LT : value > 0 ? RELATION_GT : RELATION_EQ);
}

static bool is_in_reach(const sampler *s, const int64_t *point)
{
    for (size_t k = 0; k < s->variables.count; k++)
        if (FLINT_ABS(point[k]) >> COORDINATE_BITS)
            return false;
    return true;
}

/* A point that no candidate tells from an earlier one is passed over. */
static bool add_point(elim_env *env, sampler *s, const int64_t *point)
{
    if (!is_in_reach(s, point) || s->table.count == tuned(env, pasf_most_points))
        return false;
    for (size_t i = 0; i < s->forms.count; i++)
        s->forms.items[i].value = form_value(s, &s->forms.items[i], point);
    uint64_t signature = 1;
    for (size_t i = 0; i < s->candidates.count; i++) {
        const candidate *c = &s->candidates.items[i];
        bool holds = s->truths[i] = candidate_holds(c, s->forms.items[c->form].value);
        signature = (signature ^ signature >> 31 ^ holds) * UINT64_C(0x9e3779b97f4a7c15);
    }
    env_spend(env, 1 + s->candidates.count / 16);
    if (map_add(&s->signatures, (const void *)(uintptr_t)(signature | 1)))
        table_add_point(&s->table, s->truths);
    return true;
}

/* Most points are near the origin, where the edges tend to cross; some are far out. */
static void scatter(sampler *s, int64_t *point)
{
    static const int64_t radii[] = {3, 6, 10, 16, 30, 60, 200, 2000, 100000};
    int64_t radius = radii[random_below(s, ARRAY_LENGTH(radii))];
    for (size_t k = 0; k < s->variables.count; k++)
        point[k] = random_within(s, radius);
}

/* Moves the point along an axis to the atom's hyperplane, or next to it, and returns the axis. */
static size_t snap(const sampler *s, const candidate *edge, int64_t *point)
{
    const sample_form *form = &s->forms.items[edge->form];
    size_t axis = 0;
    for (size_t k = 0; k < s->variables.count; k++)
        if (FLINT_ABS(form->coefficients[k]) > FLINT_ABS(form->coefficients[axis]))
            axis = k;
    point[axis] -= (form_value(s, form, point) + edge->constant) / form->coefficients[axis];
    return axis;
}

/* Two neighbouring points, often on either side of the atom's hyperplane. */
static void straddle(elim_env *env, sampler *s, const candidate *edge)
{
    int64_t point[SAMPLE_VARIABLES] = {0};
    scatter(s, point);
    size_t axis = snap(s, edge, point);
    add_point(env, s, point);
    point[axis] += random_below(s, 2) ? -1 : 1;
    add_point(env, s, point);
}

static void add_first_points(elim_env *env, sampler *s)
{
    int64_t point[SAMPLE_VARIABLES] = {0};
    for (size_t i = 0; i < SCATTERED_POINTS; i++) {
        scatter(s, point);
        add_point(env, s, point);
    }
    for (size_t round = 0;
         round < POINTS_ON_AN_EDGE && s->table.count < tuned(env, pasf_first_points); round++)
        for (size_t i = 0; i < s->own_count && s->table.count < 2 * tuned(env, pasf_first_points);
             i++)
            if (!s->candidates.items[i].modulus)
                straddle(env, s, &s->candidates.items[i]);
}

bool samples_init(elim_env *env, sampler *s, const formula *f)
{
    *s = (sampler){0};
    formula_list atoms = {0};
    map terms = {0}, listed = {0};
    formula_atoms(f, &atoms);
    bool usable = atoms.count <= tuned(env, pasf_sampled_atoms);
    for (size_t i = 0; i < atoms.count && usable; i++) {
        linear_gather(&terms, atoms.items[i]->poly);
        usable = terms.count <= SAMPLE_VARIABLES && fits(atoms.items[i]) &&
                 pasf_normal_atom(env, atoms.items[i]) == atoms.items[i];
    }
    if (usable) {
        for (size_t i = 0; i < terms.count; i++)
            vector_push(&s->variables, terms.entries[i].key);
        term_list_sort(&s->variables);
        vector_sort(&atoms, by_complexity, NULL);
        for (size_t i = 0; i < atoms.count; i++)
            add_candidate(env, s, atoms.items[i]);
        s->own_count = s->candidates.count;
        for (slong ring = 0; ring <= (slong)tuned(env, pasf_threshold_shifts); ring++)
            for (size_t i = 0; i < atoms.count && s->candidates.count < tuned(env, pasf_candidates);
                 i++)
                add_ring(env, s, atoms.items[i], ring, &listed);
        s->truths = memory_new(s->candidates.count + 1, sizeof *s->truths);
        if (!env_should_stop(env))
            add_first_points(env, s);
    }
    vector_clear(&atoms);
    map_clear(&terms);
    map_clear(&listed);
    return usable && !env_failed(env);
}

void samples_clear(sampler *s)
{
    vector_clear(&s->variables);
    vector_clear(&s->forms);
    vector_clear(&s->counterexamples);
    vector_clear(&s->candidates);
    free(s->truths);
    map_clear(&s->form_index);
    table_clear(&s->table);
    map_clear(&s->signatures);
}

static bool add_counterexample(elim_env *env, sampler *s, const sample_point *point)
{
    size_t before = s->table.count;
    if (!add_point(env, s, point->at) || s->table.count == before)
        return false;
    vector_push(&s->counterexamples, *point);
    return true;
}

static sample_point point_near(sampler *s, sample_point point, int64_t radius)
{
    for (size_t k = 0; k < s->variables.count; k++)
        point.at[k] += random_within(s, radius);
    return point;
}

bool samples_add_model(elim_env *env, sampler *s, model *m)
{
    sample_point centre = {0};
    for (size_t k = 0; k < s->variables.count; k++) {
        fraction value = m->ops->value(env, m, s->variables.items[k]);
        if (fmpz_bits(poly_constant_term(value.numerator)) > COORDINATE_BITS)
            return false;
        centre.at[k] = fmpz_get_si(poly_constant_term(value.numerator));
    }
    if (!add_counterexample(env, s, &centre))
        return false;
    for (size_t i = 0; i < NEAR_POINTS; i++) {
        sample_point near = point_near(s, centre, 1 + (int64_t)i / 4);
        add_point(env, s, near.at);
    }
    return true;
}

static bool holds_at(const sampler *s, const formula *f, const int64_t *point, size_t *visits)
{
    if (f->kind == FORMULA_ATOM) {
        size_t index = map_find(&s->table.index, f)->number;
        const candidate *c = &s->candidates.items[index / 2];
        ++*visits;
        return candidate_holds(c, form_value(s, &s->forms.items[c->form], point)) != index % 2;
    }
    bool decisive = f->kind == FORMULA_OR || f->kind == FORMULA_FALSE;
    for (size_t i = 0; i < f->count; i++)
        if (holds_at(s, f->parts[i], point, visits) == decisive)
            return decisive;
    return !decisive;
}

/* Formulas differ along their edges, and most of all where they did before. */
static sample_point likely_point(sampler *s, const formula_list *guess_atoms)
{
    sample_point point = {0};
    if (s->counterexamples.count > 0 && random_below(s, 4) > 0) {
        size_t back = random_below(s, 1 + random_below(s, s->counterexamples.count));
        point = point_near(s, s->counterexamples.items[s->counterexamples.count - 1 - back],
                           (int64_t)2 << random_below(s, 6));
    } else {
        scatter(s, point.at);
    }
    size_t index = random_below(s, s->own_count);
    if (guess_atoms->count > 0 && random_below(s, 3) > 0) {
        const formula *atom = guess_atoms->items[random_below(s, guess_atoms->count)];
        index = map_find(&s->table.index, atom)->number / 2;
    }
    if (!s->candidates.items[index].modulus) {
        size_t axis = snap(s, &s->candidates.items[index], point.at);
        point.at[axis] += random_within(s, 2) / 2 + random_within(s, 2) / 2;
    }
    return point;
}

bool samples_probe(elim_env *env, sampler *s, const formula *guess, const formula *f,
                   const formula *context, size_t tries)
{
    formula_list atoms = {0};
    formula_atoms(guess, &atoms);
    size_t catches = 0;
    for (; tries > 0 && catches < CATCHES && !env_should_stop(env); tries--) {
        sample_point point = likely_point(s, &atoms);
        size_t visits = 0;
        if (is_in_reach(s, point.at) && holds_at(s, context, point.at, &visits) &&
            holds_at(s, guess, point.at, &visits) != holds_at(s, f, point.at, &visits))
            catches += add_counterexample(env, s, &point);
        env_spend(env, visits / 4);
    }
    vector_clear(&atoms);
    return catches > 0;
}
