#include "theories/ofsf/cells/vocabulary.h"

#include "core/logic/traverse.h"
#include "theories/ofsf/cells/tuning.def"

#include <string.h>

static int compare_weights(const void *left, const void *right, void *context)
{
    (void)context;
    size_t a = poly_weight(*(const poly *const *)left),
           b = poly_weight(*(const poly *const *)right);
    return (a > b) - (a < b);
}

/* The keys of the set that are not in `except`, which may be NULL, the lighter first. */
static poly_list by_weight(elim_env *env, const map *set, const map *except)
{
    poly_list list = {0};
    for (size_t i = 0; i < set->count; i++)
        if (!except || !map_has(except, set->entries[i].key))
            vector_push(&list, set->entries[i].key);
    vector_sort(&list, compare_weights, NULL);
    env_spend(env, 4 * list.count);
    return list;
}

static bool is_free(verifier *s, const poly *p)
{
    return projector_level(&s->problem.polys, p) <= s->problem.free_count;
}

void vocabulary_add_atoms(elim_env *env, verifier *s, map *vocabulary, const formula *f)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count && !env_should_stop(env); i++) {
        const poly *p = poly_primitive(env, atoms.items[i]->poly);
        map variables = {0};
        poly_gather_terms(&variables, p);
        bool known = variables.count;
        for (size_t j = 0; j < variables.count; j++)
            known &= map_has(&s->problem.polys.ring.index, variables.entries[j].key);
        map_clear(&variables);
        if (known && is_free(s, p)) {
            map_add(vocabulary, p);
            needs_add(env, &s->problem.polys, vocabulary, p, INVARIANT_SIGN);
        }
    }
    vector_clear(&atoms);
}

/* 1 <= x and x <= 2 reads better than x^2 + 2 <= 3*x, though x^2 <= 1 is better than its two cases.
 */
static bool is_readable(const poly *product, const poly *p, const poly *q)
{
    bool parallel = p->degree == 1 && q->degree == 1 && p->occurs.signature == q->occurs.signature;
    if (parallel)
        return product->count == 2 && product->summands[1].monomial->degree != 1;
    return product->count <= p->count + q->count;
}

void vocabulary_add_products(elim_env *env, verifier *s, map *vocabulary)
{
    poly_list all = by_weight(env, vocabulary, NULL), factors = {0};
    size_t most = tuned(env, solution_multiplied);
    for (size_t i = 0; i < all.count && factors.count < most + most / 2; i++)
        if (map_has(factors.count < most ? &s->problem.polys.irreducibles : &s->boundary,
                    all.items[i]))
            vector_push(&factors, all.items[i]);
    for (size_t i = 0; i < factors.count; i++)
        for (size_t j = 0; j < i; j++) {
            const poly *product = poly_multiply(env, factors.items[i], factors.items[j]);
            if (!env_failed(env) && is_readable(product, factors.items[i], factors.items[j]))
                map_add(vocabulary, product);
        }
    vector_clear(&factors);
    vector_clear(&all);
}

/* The projector notes every factor that it meets, and those are the candidates. */
static void note_derivatives(elim_env *env, verifier *s, const map *vocabulary)
{
    projector *polys = &s->problem.polys;
    projector_meet_subresultants(env, polys, &s->boundary, s->problem.free_count);
    for (size_t level = 1; level <= s->problem.free_count; level++) {
        const term *x = projector_variable(polys, level);
        projector_factors(env, polys, poly_term(env, x));
        for (size_t i = 0; i < vocabulary->count && !env_should_stop(env); i++)
            if (map_has(&polys->irreducibles, vocabulary->entries[i].key))
                projector_factors(env, polys, poly_derivative(env, vocabulary->entries[i].key, x));
    }
}

static poly_list list_candidates(elim_env *env, verifier *s, const map *vocabulary)
{
    poly_list candidates = by_weight(env, &s->problem.polys.irreducibles, vocabulary);
    size_t kept = 0;
    for (size_t i = 0; i < candidates.count; i++)
        if (is_free(s, candidates.items[i]))
            candidates.items[kept++] = candidates.items[i];
    candidates.count = kept;
    return candidates;
}

void vocabulary_widen(elim_env *env, verifier *s, map *vocabulary)
{
    size_t heaviest = tuned(env, solution_widened);
    for (size_t i = 0; i < vocabulary->count; i++)
        heaviest = MAX(heaviest, poly_weight(vocabulary->entries[i].key));
    note_derivatives(env, s, vocabulary);
    poly_list candidates = list_candidates(env, s, vocabulary);
    for (size_t i = 0; i < MIN(candidates.count, tuned(env, solution_widened)); i++)
        if (poly_weight(candidates.items[i]) <= heaviest)
            map_add(vocabulary, candidates.items[i]);
    vector_clear(&candidates);
}

/* One step towards a set that is closed under derivatives and projection. Such a set is finite, and
 * by Thom's lemma its signs tell all its cells apart. The step takes polynomials from the lightest
 * on until a batch of new ones has been met. */
static void note_closure(elim_env *env, verifier *s)
{
    projector *polys = &s->problem.polys;
    poly_list all = list_candidates(env, s, NULL);
    size_t enough = polys->irreducibles.count + tuned(env, solution_batch);
    for (size_t i = 0; i < all.count && !env_should_stop(env); i++) {
        const term *x = projector_variable(polys, projector_level(polys, all.items[i]));
        projector_factors(env, polys, poly_derivative(env, all.items[i], x));
    }
    for (size_t i = 0; i < all.count && polys->irreducibles.count < enough; i++) {
        const poly *p = all.items[i];
        size_t level = projector_level(polys, p);
        if (level == 1 || env_should_stop(env))
            continue;
        const poly_list *coefficients = projector_coefficients(env, polys, p);
        for (size_t j = 0; j < coefficients->count; j++)
            projector_factors(env, polys, coefficients->items[j]);
        projector_factors(env, polys, projector_discriminant(env, polys, p));
        for (size_t j = 0; j < i; j++)
            if (projector_level(polys, all.items[j]) == level)
                projector_factors(env, polys, projector_resultant(env, polys, p, all.items[j]));
    }
    vector_clear(&all);
}

/* A sample whose sign vector, numbered by `group`, also occurs with the other truth: one of a
 * conflicting pair (Brown 1999). */
typedef struct conflict {
    real_point *point;
    bool truth;
    size_t group;
} conflict;

typedef VECTOR(conflict) conflict_list;

/* Adds x - c for a short rational c between the two samples' values of each variable x. A set that
 * scaling keeps has no such side, but for c = 0. */
static void add_planes(elim_env *env, verifier *s, real_point *a, real_point *b, map *planes)
{
    fmpq_t from, to;
    fmpq_init(from);
    fmpq_init(to);
    for (; a != b; a = real_point_base(a), b = real_point_base(b)) {
        real_point_approximate(env, from, a, 12);
        real_point_approximate(env, to, b, 12);
        fmpq_simplest_between(from, from, to);
        const term *x = projector_variable(&s->problem.polys, real_point_level(a));
        fmpq_height(fmpq_numref(to), from);
        if (fmpz_cmp_ui(fmpq_numref(to), tuned(env, solution_plane_height)) <= 0 &&
            !cell_problem_scales(env, &s->problem, real_point_level(a)))
            map_add(planes, rational_minimal_polynomial(env, from, x));
    }
    fmpq_clear(from);
    fmpq_clear(to);
}

/* The pairs of a true and a false sample of one group on which p, or NULL, has one sign. */
static uint64_t count_unseparated(elim_env *env, const conflict_list *conflicts, const poly *p)
{
    uint64_t pairs = 0;
    for (size_t i = 0; i < conflicts->count;) {
        uint64_t counts[2][3] = {{0}};
        for (size_t group = conflicts->items[i].group;
             i < conflicts->count && conflicts->items[i].group == group; i++) {
            int sign = p ? real_point_sign(env, conflicts->items[i].point, p) : 0;
            counts[conflicts->items[i].truth][1 + sign]++;
        }
        for (int sign = 0; sign < 3; sign++)
            pairs += counts[0][sign] * counts[1][sign];
    }
    env_spend(env, conflicts->count / 2);
    return pairs;
}

/* About 256 * log2(before / after), but not 0 unless they are equal. */
static uint64_t halvings(uint64_t before, uint64_t after)
{
    uint64_t whole = 0;
    for (after = 4 * after + 1, before = 4 * before + 1; 2 * after <= before; after *= 2)
        whole++;
    return 256 * whole + (256 * (before - after) + after - 1) / after;
}

/* Adds the candidate that halves the conflicts most often for its weight. So a curve that separates
 * them all wins over the first of a staircase of planes. */
static void resolve_conflicts(elim_env *env, verifier *s, map *vocabulary,
                              const conflict_list *conflicts)
{
    map planes = {0};
    for (size_t i = 0; i < conflicts->count && planes.count < tuned(env, solution_batch) / 2;
         i += 1 + conflicts->count / tuned(env, solution_batch)) {
        size_t j = i;
        while (j < conflicts->count && !conflicts->items[j].truth)
            j++;
        if (j < conflicts->count)
            add_planes(env, s, conflicts->items[i].point, conflicts->items[j].point, &planes);
    }
    note_derivatives(env, s, vocabulary);
    uint64_t before = count_unseparated(env, conflicts, NULL), best_merit = 0;
    const poly *best = NULL;
    while (!best && !env_should_stop(env)) {
        poly_list candidates = list_candidates(env, s, vocabulary);
        for (size_t i = 0; i < planes.count; i++)
            vector_push(&candidates, planes.entries[i].key);
        vector_sort(&candidates, compare_weights, NULL);
        uint64_t most = halvings(before, 0);
        size_t useful[2] = {0}; /* candidates in the first variable alone, and others */
        for (size_t i = 0; i < candidates.count && !env_should_stop(env); i++) {
            const poly *p = candidates.items[i];
            size_t *tried = &useful[projector_level(&s->problem.polys, p) > 1];
            uint64_t cost = 300 + poly_weight(p);
            if (*tried >= tuned(env, solution_batch) || (most << 32) / cost <= best_merit)
                continue;
            uint64_t merit = (halvings(before, count_unseparated(env, conflicts, p)) << 32) / cost;
            *tried += merit && p->degree > 1;
            if (merit > best_merit) {
                best_merit = merit;
                best = p;
            }
        }
        vector_clear(&candidates);
        if (!best)
            note_closure(env, s);
    }
    if (best)
        map_add(vocabulary, best);
    map_clear(&planes);
}

typedef struct rows {
    size_t width; /* the signs, and then the truth */
    signed char *signs;
} rows;

static int compare_rows(const void *left, const void *right, void *context)
{
    const rows *r = context;
    return memcmp(&r->signs[*(const size_t *)left * r->width],
                  &r->signs[*(const size_t *)right * r->width], r->width);
}

/* Adds samples, evenly spread, from the two runs of equal rows that meet at `middle`. */
static void add_conflicts(const elim_env *env, verifier *s, rows *r, const size_t *order,
                          size_t middle, conflict_list *conflicts)
{
    size_t ends[] = {middle - 1, middle, middle};
    while (ends[0] && !compare_rows(&order[middle - 1], &order[ends[0] - 1], r))
        ends[0]--;
    while (ends[2] < s->samples.count && !compare_rows(&order[middle], &order[ends[2]], r))
        ends[2]++;
    for (int side = 0; side < 2; side++) {
        size_t stride =
            1 + (ends[side + 1] - ends[side]) / (1 + tuned(env, solution_conflicts) / 6);
        for (size_t i = ends[side]; i < ends[side + 1]; i += stride)
            vector_push(conflicts,
                        (conflict){(real_point *)s->samples.entries[order[i]].key, side, middle});
    }
}

/* Tabulates the distinct sign vectors, and lists samples that differ in their truth alone. */
static void tabulate(elim_env *env, verifier *s, const poly_list *columns, sample_table *table,
                     conflict_list *conflicts)
{
    table_clear(table);
    table_add_polynomials(env, table, columns);
    size_t count = s->samples.count, *order = memory_new(count + 1, sizeof *order);
    rows r = {columns->count + 1, memory_new(count + 1, columns->count + 1)};
    for (size_t i = 0; i < count && !env_should_stop(env); i++) {
        const map_entry *sample = &s->samples.entries[i];
        for (size_t j = 0; j < columns->count; j++)
            r.signs[i * r.width + j] = (signed char)projector_sign(
                env, &s->problem.polys, (real_point *)sample->key, columns->items[j]);
        r.signs[i * r.width + columns->count] = (signed char)sample->number;
        order[i] = i;
        env_spend(env, columns->count);
    }
    memory_sort(order, count, sizeof *order, compare_rows, &r);
    for (size_t i = 0; i < count; i++) {
        const signed char *row = &r.signs[order[i] * r.width];
        if (i && !compare_rows(&order[i - 1], &order[i], &r))
            continue;
        if (i && conflicts->count < tuned(env, solution_conflicts) &&
            !memcmp(row, &r.signs[order[i - 1] * r.width], columns->count))
            add_conflicts(env, s, &r, order, i, conflicts);
        table_add_signs(table, row);
        table_label(table, table->count - 1, row[columns->count]);
    }
    free(order);
    free(r.signs);
}

void vocabulary_tabulate(elim_env *env, verifier *s, const map *given, const formula *guess,
                         bool relies_on_guess, sample_table *table)
{
    map vocabulary = {0};
    needs_join(&vocabulary, given);
    needs_join(&vocabulary, &s->boundary);
    if (relies_on_guess)
        vocabulary_add_atoms(env, s, &vocabulary, guess);
    for (size_t before = SIZE_MAX; vocabulary.count != before && !env_should_stop(env);) {
        poly_list columns = by_weight(env, &vocabulary, NULL);
        conflict_list conflicts = {0};
        before = vocabulary.count;
        tabulate(env, s, &columns, table, &conflicts);
        if (conflicts.count)
            resolve_conflicts(env, s, &vocabulary, &conflicts);
        else
            vocabulary_add_atoms(env, s, &vocabulary, guess);
        vector_clear(&conflicts);
        vector_clear(&columns);
    }
    map_clear(&vocabulary);
}
