#include "theories/ofsf/cells/vocabulary.h"

#include "core/logic/traverse.h"
#include "theories/ofsf/cells/synthesis.h"

#include <string.h>

enum {
    MULTIPLIED = 12,     /* the lightest polynomials, whose products are tried */
    WIDENED = 40,        /* polynomials that widening adds */
    BATCH = 48,          /* candidates that are compared with each other */
    CLASH_SAMPLES = 256, /* samples on which they are compared */
    CLASH_SIDE = 8,      /* of one sign vector and truth */
    PLANE_HEIGHT = 64, /* of the rationals c in the candidates x - c; so there are finitely many */
};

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

static bool is_free(survey *s, const poly *p)
{
    return projector_level(&s->problem.polys, p) <= s->problem.free_count;
}

void vocabulary_add_atoms(elim_env *env, survey *s, map *vocabulary, const formula *f)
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

void vocabulary_add_products(elim_env *env, survey *s, map *vocabulary)
{
    poly_list all = by_weight(env, vocabulary, NULL), factors = {0};
    for (size_t i = 0; i < all.count && factors.count < MULTIPLIED; i++)
        if (map_has(&s->problem.polys.irreducibles, all.items[i]))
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
static void note_derivatives(elim_env *env, survey *s, const map *vocabulary)
{
    projector *polys = &s->problem.polys;
    for (size_t level = 1; level <= s->problem.free_count; level++) {
        const term *x = projector_variable(polys, level);
        projector_factors(env, polys, poly_term(env, x));
        for (size_t i = 0; i < vocabulary->count && !env_should_stop(env); i++)
            if (map_has(&polys->irreducibles, vocabulary->entries[i].key))
                projector_factors(env, polys, poly_derivative(env, vocabulary->entries[i].key, x));
    }
}

static poly_list list_candidates(elim_env *env, survey *s, const map *vocabulary)
{
    poly_list candidates = by_weight(env, &s->problem.polys.irreducibles, vocabulary);
    size_t kept = 0;
    for (size_t i = 0; i < candidates.count; i++)
        if (is_free(s, candidates.items[i]))
            candidates.items[kept++] = candidates.items[i];
    candidates.count = kept;
    return candidates;
}

void vocabulary_widen(elim_env *env, survey *s, map *vocabulary)
{
    size_t heaviest = WIDENED;
    for (size_t i = 0; i < vocabulary->count; i++)
        heaviest = MAX(heaviest, poly_weight(vocabulary->entries[i].key));
    note_derivatives(env, s, vocabulary);
    poly_list candidates = list_candidates(env, s, vocabulary);
    for (size_t i = 0; i < MIN(candidates.count, WIDENED); i++)
        if (poly_weight(candidates.items[i]) <= heaviest)
            map_add(vocabulary, candidates.items[i]);
    vector_clear(&candidates);
}

/* One step towards a set that is closed under derivatives and projection. Such a set is finite, and
 * by Thom's lemma its signs tell all its cells apart. The step takes polynomials from the lightest
 * on until a batch of new ones has been met. */
static void note_closure(elim_env *env, survey *s)
{
    projector *polys = &s->problem.polys;
    poly_list all = list_candidates(env, s, NULL);
    size_t enough = polys->irreducibles.count + BATCH;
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

/* A sample whose sign vector, numbered by `group`, also occurs with the other truth. */
typedef struct clash {
    real_point *point;
    bool truth;
    size_t group;
} clash;

typedef VECTOR(clash) clash_list;

/* Notes x - c for a short rational c between the two samples' values of each variable x. */
static void note_planes(elim_env *env, survey *s, real_point *a, real_point *b)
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
        if (fmpz_cmp_ui(fmpq_numref(to), PLANE_HEIGHT) <= 0)
            projector_factors(env, &s->problem.polys,
                              poly_subtract(env, poly_scale(env, poly_term(env, x), &from->den),
                                            poly_integer(env, &from->num)));
    }
    fmpq_clear(from);
    fmpq_clear(to);
}

/* The pairs of a true and a false sample of one group that p tells apart. */
static uint64_t count_separated(elim_env *env, const clash_list *clashes, const poly *p)
{
    uint64_t pairs = 0;
    for (size_t i = 0; i < clashes->count;) {
        uint64_t counts[2][3] = {{0}};
        for (size_t group = clashes->items[i].group;
             i < clashes->count && clashes->items[i].group == group; i++)
            counts[clashes->items[i].truth][1 + real_point_sign(env, clashes->items[i].point, p)]++;
        for (int sign = 0; sign < 3; sign++)
            pairs += counts[0][sign] * (counts[1][(sign + 1) % 3] + counts[1][(sign + 2) % 3]);
    }
    env_spend(env, clashes->count);
    return pairs;
}

/* Adds the candidate that separates most for its weight. */
static void separate(elim_env *env, survey *s, map *vocabulary, const clash_list *clashes)
{
    note_derivatives(env, s, vocabulary);
    for (size_t i = 1; i < clashes->count; i++)
        if (clashes->items[i].group == clashes->items[i - 1].group &&
            clashes->items[i].truth != clashes->items[i - 1].truth)
            note_planes(env, s, clashes->items[i - 1].point, clashes->items[i].point);
    const poly *best = NULL;
    while (!best && !env_should_stop(env)) {
        poly_list candidates = list_candidates(env, s, vocabulary);
        uint64_t best_merit = 0;
        size_t useful = 0;
        for (size_t i = 0; i < candidates.count && useful < BATCH && !env_should_stop(env); i++) {
            const poly *p = candidates.items[i];
            uint64_t merit = (count_separated(env, clashes, p) << 24) / (100 + poly_weight(p));
            useful += merit && p->degree > 1;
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

/* Adds samples from the two runs of equal rows that meet at `middle`, the latest of each. */
static void add_clashes(survey *s, rows *r, const size_t *order, size_t middle, clash_list *clashes)
{
    size_t end = middle;
    while (end < s->samples.count && !compare_rows(&order[middle], &order[end], r))
        end++;
    for (int side = 0; side < 2; side++) {
        size_t last = (side ? end : middle) - 1;
        for (size_t i = 0; i <= MIN(last, CLASH_SIDE - 1); i++)
            if (!compare_rows(&order[last], &order[last - i], r))
                vector_push(clashes, (clash){(real_point *)s->samples.entries[order[last - i]].key,
                                             side, middle});
    }
}

/* The distinct rows of the samples' signs, and samples that differ in their truth alone. */
static sign_table tabulate(elim_env *env, survey *s, const poly_list *columns, clash_list *clashes)
{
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
    signed char *distinct = memory_new(count + 1, r.width);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const signed char *row = &r.signs[order[i] * r.width];
        if (i && !compare_rows(&order[i - 1], &order[i], &r))
            continue;
        if (i && clashes->count < CLASH_SAMPLES &&
            !memcmp(row, &distinct[(kept - 1) * r.width], columns->count))
            add_clashes(s, &r, order, i, clashes);
        memcpy(&distinct[kept++ * r.width], row, r.width);
    }
    free(order);
    free(r.signs);
    return (sign_table){columns, kept, distinct};
}

const formula *vocabulary_describe(elim_env *env, survey *s, map *vocabulary,
                                   const formula *previous, size_t effort)
{
    for (size_t i = 0; i < s->boundary.count; i++)
        map_add(vocabulary, s->boundary.entries[i].key);
    const formula *described = NULL;
    while (!described && !env_should_stop(env)) {
        poly_list columns = by_weight(env, vocabulary, NULL);
        clash_list clashes = {0};
        sign_table table = tabulate(env, s, &columns, &clashes);
        if (clashes.count)
            separate(env, s, vocabulary, &clashes);
        else if (!env_failed(env))
            described = synthesise(env, &table, previous, effort);
        free(table.signs);
        vector_clear(&clashes);
        vector_clear(&columns);
    }
    return described;
}
