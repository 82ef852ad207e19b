#include "theories/pasf/simplifier/value_set.h"
#include "theories/pasf/tuning.def"

#include <flint/ulong_extras.h>

static void class_clear(residue_class *c)
{
    fmpz_clear(&c->residue);
    fmpz_clear(&c->modulus);
}

static void class_list_clear(class_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        class_clear(&list->items[i]);
    vector_clear(list);
}

/* Whether a = b (mod m), for m > 0. */
static bool congruent(const fmpz_t a, const fmpz_t b, const fmpz_t m)
{
    fmpz_t difference;
    fmpz_init(difference);
    fmpz_sub(difference, a, b);
    bool divisible = fmpz_divisible(difference, m);
    fmpz_clear(difference);
    return divisible;
}

static bool class_has(const residue_class *c, const fmpz_t n)
{
    return congruent(n, &c->residue, &c->modulus);
}

static bool class_includes(const residue_class *outer, const residue_class *inner)
{
    return fmpz_divisible(&inner->modulus, &outer->modulus) && class_has(outer, &inner->residue);
}

static bool classes_meet(const residue_class *a, const residue_class *b)
{
    fmpz_t common;
    fmpz_init(common);
    fmpz_gcd(common, &a->modulus, &b->modulus);
    bool meet = congruent(&a->residue, &b->residue, common);
    fmpz_clear(common);
    return meet;
}

/* The Chinese remainder theorem, for classes that meet. */
static void class_intersect(residue_class *c, const residue_class *other)
{
    fmpz_t common, inverse, steps;
    fmpz_init(common);
    fmpz_init(inverse);
    fmpz_init(steps);
    fmpz_xgcd_canonical_bezout(common, inverse, steps, &c->modulus, &other->modulus);
    fmpz_sub(steps, &other->residue, &c->residue);
    fmpz_divexact(steps, steps, common);
    fmpz_mul(steps, steps, inverse);
    fmpz_addmul(&c->residue, steps, &c->modulus);
    fmpz_lcm(&c->modulus, &c->modulus, &other->modulus);
    fmpz_mod(&c->residue, &c->residue, &c->modulus);
    fmpz_clear(common);
    fmpz_clear(inverse);
    fmpz_clear(steps);
}

/* d is the part of the modulus that is made of the primes of which `given` has too few. */
void modulus_beyond(fmpz_t d, const fmpz_t modulus, const fmpz_t given)
{
    fmpz_t primes, rest;
    fmpz_init(primes);
    fmpz_init_set(rest, modulus);
    fmpz_gcd(primes, modulus, given);
    fmpz_divexact(primes, modulus, primes);
    while (!fmpz_is_one(primes)) {
        fmpz_divexact(rest, rest, primes);
        fmpz_mul(primes, primes, primes);
        fmpz_gcd(primes, primes, rest);
    }
    fmpz_divexact(d, modulus, rest);
    fmpz_clear(primes);
    fmpz_clear(rest);
}

void value_set_init(value_set *set)
{
    *set = (value_set){.within.modulus = 1};
    interval_init(&set->range);
}

void value_set_clear(value_set *set)
{
    interval_clear(&set->range);
    class_clear(&set->within);
    class_list_clear(&set->holes);
    class_list_clear(&set->excluded);
}

void value_set_add(value_set *set, const formula *atom, bool known)
{
    relation r = atom->relation;
    if (atom->modulus && !poly_is_constant(atom->modulus))
        return;
    if (relation_is_order(r) && r != RELATION_NE) {
        interval_restrict(&set->range, r, poly_constant_term(atom->poly));
        return;
    }
    residue_class c = {.known = known};
    fmpz_neg(&c.residue, poly_constant_term(atom->poly));
    if (r == RELATION_NE) {
        vector_push(&set->holes, c);
        return;
    }
    fmpz_set(&c.modulus, poly_constant_term(atom->modulus));
    if (r == RELATION_NCONG) {
        vector_push(&set->excluded, c);
        return;
    }
    if (classes_meet(&set->within, &c))
        class_intersect(&set->within, &c);
    else
        set->empty = true;
    class_clear(&c);
}

static bool is_excluded(const value_set *set, const fmpz_t n)
{
    for (size_t i = 0; i < set->excluded.count; i++)
        if (class_has(&set->excluded.items[i], n))
            return true;
    return false;
}

bool value_set_spans(const value_set *set, const fmpz_t n)
{
    return interval_has(&set->range, n) && class_has(&set->within, n) && !is_excluded(set, n);
}

/* Coarse classes and low points first, and of two equal ones the known one. */
static int class_compare(const void *left, const void *right, void *context)
{
    (void)context;
    const residue_class *a = left, *b = right;
    int order = fmpz_cmp(&a->modulus, &b->modulus);
    if (order == 0)
        order = fmpz_cmp(&a->residue, &b->residue);
    return order != 0 ? order : b->known - a->known;
}

/* States each excluded class with the least modulus, and drops those that exclude nothing new. */
static void reduce_excluded(elim_env *env, value_set *set)
{
    class_list *list = &set->excluded;
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        residue_class c = list->items[i];
        if (!classes_meet(&c, &set->within)) {
            class_clear(&c);
            continue;
        }
        modulus_beyond(&c.modulus, &c.modulus, &set->within.modulus);
        fmpz_mod(&c.residue, &c.residue, &c.modulus);
        set->empty |= fmpz_is_one(&c.modulus);
        list->items[kept++] = c;
    }
    list->count = kept;
    vector_sort(list, class_compare, NULL);
    kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        bool covered = false;
        for (size_t j = 0; j < kept && !covered && !env_should_stop(env); j++)
            covered = class_includes(&list->items[j], &list->items[i]);
        if (covered)
            class_clear(&list->items[i]);
        else
            list->items[kept++] = list->items[i];
    }
    list->count = kept;
}

/* How many members of the set's class make one period of all its classes; 0 if too many. */
static ulong members_in_period(const elim_env *env, const value_set *set)
{
    fmpz_t period;
    fmpz_init_set(period, &set->within.modulus);
    for (size_t i = 0; i < set->excluded.count; i++)
        fmpz_lcm(period, period, &set->excluded.items[i].modulus);
    fmpz_divexact(period, period, &set->within.modulus);
    ulong count =
        fmpz_cmp_ui(period, tuned(env, integer_residues_tried)) <= 0 ? fmpz_get_ui(period) : 0;
    fmpz_clear(period);
    return count;
}

/* Shrinks the set's class to the least one that holds what is not excluded; tells if it did. */
static bool shrink_class(const elim_env *env, value_set *set)
{
    ulong count = set->excluded.count > 0 ? members_in_period(env, set) : 0;
    if (count == 0)
        return false;
    fmpz_t n;
    fmpz_init_set(n, &set->within.residue);
    ulong first = count, spacing = count;
    for (ulong i = 0; i < count && spacing > 1; i++, fmpz_add(n, n, &set->within.modulus)) {
        if (is_excluded(set, n))
            continue;
        first = MIN(first, i);
        spacing = n_gcd(spacing, i - first);
    }
    fmpz_clear(n);
    set->empty |= first == count;
    if (set->empty || spacing == 1)
        return false;
    fmpz_addmul_ui(&set->within.residue, &set->within.modulus, first);
    fmpz_mul_ui(&set->within.modulus, &set->within.modulus, spacing);
    return true;
}

static bool is_hole(const value_set *set, const fmpz_t n)
{
    size_t low = 0, high = set->holes.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        int order = fmpz_cmp(&set->holes.items[middle].residue, n);
        if (order == 0)
            return true;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}

/* Moves an end in the direction 1 or -1 to the first member, unless that is too far to walk. */
static void move_end(const elim_env *env, const value_set *set, fmpz_t end, int direction)
{
    fmpz_t n;
    fmpz_init(n);
    fmpz_sub(n, &set->within.residue, end);
    fmpz_mul_si(n, n, direction);
    fmpz_mod(n, n, &set->within.modulus);
    fmpz_mul_si(n, n, direction);
    fmpz_add(n, n, end);
    for (size_t tried = 0; tried < tuned(env, integer_residues_tried);) {
        if (is_hole(set, n)) {
            tried = 0;
        } else if (is_excluded(set, n)) {
            tried++;
        } else {
            fmpz_set(end, n);
            break;
        }
        fmpz_addmul_si(n, &set->within.modulus, direction);
    }
    fmpz_clear(n);
}

void value_set_settle(elim_env *env, value_set *set)
{
    vector_sort(&set->holes, class_compare, NULL);
    do
        reduce_excluded(env, set);
    while (!set->empty && shrink_class(env, set));
    if (set->empty)
        return;
    if (set->range.has_low)
        move_end(env, set, set->range.low, 1);
    if (set->range.has_high)
        move_end(env, set, set->range.high, -1);
    set->empty = interval_is_empty(&set->range) ||
                 (interval_is_point(&set->range) &&
                  (!value_set_spans(set, set->range.low) || is_hole(set, set->range.low)));
}
