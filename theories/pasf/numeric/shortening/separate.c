/* Separating points. A formula is built greedily as a decision list, and improved by building each
 * part, and each two parts, anew for just the points that the rest leaves to them. */
#include "theories/pasf/numeric/shortening/separate.h"

#include "core/base/bits.h"

#define NONE SIZE_MAX

/* GCC turns count_bits into one instruction, in a copy of the function for processors with it. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define COUNTS_BITS __attribute__((target_clones("popcnt", "default"), flatten))
#else
#define COUNTS_BITS
#endif

enum {
    LONGEST_CUBE = 24,
    FEW_ATOMS = 12,
    FEW_PARTS = 6,
    MANY_PARTS = 24,
    HOPELESS_SHORTFALL = 4,
    GOOD_SHARE = 4,
    WORDS_FOR_A_CUT = 4
};

typedef struct builder {
    elim_env *env;
    const sample_table *table;
    size_t words;
    uint32_t *shortlist; /* room for all literals */
} builder;

/* A conjunction of literals, each twice a candidate's index, plus one for its negation. */
typedef struct cube {
    size_t literals[LONGEST_CUBE];
    size_t count;
    size_t covered; /* how many of the wanted points it holds on */
} cube;

static builder builder_for(elim_env *env, const sample_table *s)
{
    return (builder){env, s, s->words, memory_new(2 * s->candidates.count + 1, sizeof(uint32_t))};
}

static size_t size_of(const builder *b, const point_set *set)
{
    size_t count = 0;
    for (size_t w = 0; w < b->words; w++)
        count += count_bits(set->words[w]);
    return count;
}

/* The words of a set that are not empty. */
typedef struct packed_set {
    size_t count, size;
    uint64_t bits[SAMPLE_WORDS];
    uint8_t places[SAMPLE_WORDS];
} packed_set;

/* With more than `most` such words, it takes some, from both the oldest and the youngest. */
static void pack(const builder *b, const point_set *set, size_t most, packed_set *packed)
{
    size_t filled = 0, seen = 0;
    for (size_t w = 0; w < b->words; w++)
        filled += set->words[w] != 0;
    packed->count = packed->size = 0;
    for (size_t w = b->words; w-- > 0;)
        if (set->words[w] && seen++ * most >= packed->count * filled) {
            packed->size += count_bits(set->words[w]);
            packed->bits[packed->count] = set->words[w];
            packed->places[packed->count++] = w;
        }
}

/* At how many of the points the literal holds; the counting stops at `enough`. */
static size_t count_on(const builder *b, size_t literal, const packed_set *set, size_t enough)
{
    size_t count = 0;
    for (size_t k = 0; k < set->count && count < enough; k++)
        count += count_bits(set->bits[k] & samples_word(b->table, literal, set->places[k]));
    return count;
}

/* Lists the literals that hold at none of the points, and returns their number. The fullest word
 * sifts out most of them. */
static size_t list_missing(const builder *b, const packed_set *set, uint32_t *literals)
{
    uint64_t fullest = 0;
    size_t place = 0, count = 0;
    for (size_t k = 0; k < set->count; k++)
        if (count_bits(set->bits[k]) > count_bits(fullest)) {
            fullest = set->bits[k];
            place = set->places[k];
        }
    for (size_t literal = 0, end = 2 * b->table->candidates.count; literal < end; literal += 2) {
        uint64_t met = fullest & samples_word(b->table, literal, place);
        literals[count] = literal;
        count += met == 0;
        literals[count] = literal + 1;
        count += met == fullest;
    }
    for (size_t k = 0; k < set->count; k++) {
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            literals[kept] = literals[i];
            kept += !(set->bits[k] & samples_word(b->table, literals[i], set->places[k]));
        }
        count = kept;
    }
    return count;
}

static void restrict_to(const builder *b, point_set *set, size_t literal)
{
    for (size_t w = 0; w < b->words; w++)
        set->words[w] &= samples_word(b->table, literal, w);
}

/* Keeps the points at which `truth` has that value. */
static void keep_where(const builder *b, point_set *set, const point_set *truth, bool value)
{
    for (size_t w = 0; w < b->words; w++)
        set->words[w] &= value ? truth->words[w] : ~truth->words[w];
}

static void keep_by_formula(const builder *b, point_set *set, const formula *f, bool value)
{
    point_set truth;
    samples_evaluate(b->env, b->table, f, &truth);
    keep_where(b, set, &truth, value);
}

/* The literal that holds on the most wanted points and on no barred one, if there is one. */
COUNTS_BITS
static cube best_literal(const builder *b, const point_set *wanted, const point_set *barred)
{
    packed_set in, out;
    pack(b, wanted, SAMPLE_WORDS, &in);
    pack(b, barred, SAMPLE_WORDS, &out);
    cube best = {.count = 0};
    size_t count = list_missing(b, &out, b->shortlist), i = 0;
    for (; i < count && best.covered < in.size; i++) {
        size_t literal = b->shortlist[i];
        if (b->table->popularity[literal] <= best.covered)
            continue;
        size_t covered = in.size - count_on(b, literal ^ 1, &in, in.size - best.covered);
        if (covered > best.covered)
            best = (cube){{literal}, 1, covered};
    }
    size_t passed = best.covered < in.size ? 2 * b->table->candidates.count : best.literals[0] + 1;
    env_spend(b->env, 2 + passed / 32 + i * in.count / 64);
    return best;
}

/* The literal that best keeps wanted points and sheds barred ones, judged on some of them. */
COUNTS_BITS
static size_t best_cut(const builder *b, const point_set *wanted, const point_set *barred)
{
    packed_set in, out;
    pack(b, wanted, WORDS_FOR_A_CUT, &in);
    pack(b, barred, WORDS_FOR_A_CUT, &out);
    size_t best = NONE;
    uint64_t best_score = 0;
    for (size_t literal = 0; literal < 2 * b->table->candidates.count; literal += 2) {
        uint64_t kept = count_on(b, literal, &in, NONE), lost = in.size - kept;
        if (MAX(kept, lost) * MAX(kept, lost) * out.size <= best_score)
            continue;
        uint64_t left = count_on(b, literal, &out, NONE);
        uint64_t scores[] = {kept * kept * (out.size - left), lost * lost * left};
        for (size_t side = 0; side < 2; side++)
            if (scores[side] > best_score) {
                best_score = scores[side];
                best = literal + side;
            }
    }
    env_spend(b->env, 2 + b->table->candidates.count * (2 + in.count + out.count) / 48);
    return best;
}

static void restrict_to_cube(const builder *b, point_set *set, const cube *c, size_t except)
{
    for (size_t i = 0; i < c->count; i++)
        if (i != except)
            restrict_to(b, set, c->literals[i]);
}

/* Drops each literal that the others make needless, or trades it for the most generous one. */
static void widen_cube(const builder *b, cube *c, const point_set *wanted, const point_set *barred)
{
    for (size_t i = 0; i < c->count;) {
        point_set kept = *wanted, left = *barred;
        restrict_to_cube(b, &kept, c, i);
        restrict_to_cube(b, &left, c, i);
        if (size_of(b, &left) == 0)
            c->literals[i] = c->literals[--c->count];
        else
            c->literals[i++] = best_literal(b, &kept, &left).literals[0];
    }
    point_set kept = *wanted;
    restrict_to_cube(b, &kept, c, NONE);
    c->covered = size_of(b, &kept);
}

/* A cube on many wanted points and no barred one; it is empty if it would be too long. */
static cube grow_cube(const builder *b, const point_set *wanted, const point_set *barred)
{
    cube c = {.count = 0};
    point_set kept = *wanted, left = *barred;
    while (size_of(b, &left) > 0) {
        size_t literal = best_cut(b, &kept, &left);
        if (literal == NONE || c.count == LONGEST_CUBE)
            return (cube){.count = 0};
        c.literals[c.count++] = literal;
        restrict_to(b, &kept, literal);
        restrict_to(b, &left, literal);
    }
    widen_cube(b, &c, wanted, barred);
    return c;
}

/* The cube, or its negation. */
static const formula *cube_formula(const builder *b, const cube *c, bool positive)
{
    const formula *literals[LONGEST_CUBE];
    for (size_t i = 0; i < c->count; i++)
        literals[i] =
            b->table->candidates.items[c->literals[i] / 2].literals[c->literals[i] % 2 == positive];
    return formula_junction(b->env, positive ? FORMULA_AND : FORMULA_OR, literals, c->count);
}

/* Whether cube a settles a greater share of its side for each of its literals. */
static bool pays_more(const cube *a, size_t a_side, const cube *b, size_t b_side)
{
    return a->count > 0 &&
           (b->count == 0 || a->covered * b->count * b_side > b->covered * a->count * a_side);
}

/* A solution with at most `limit` atoms, or NULL. Unless it is `thorough`, only single literals
 * are tried. */
static const formula *build(const builder *b, const separation *goal, size_t limit, bool thorough)
{
    size_t sizes[] = {size_of(b, &goal->sides[false]), size_of(b, &goal->sides[true])};
    if (sizes[false] == 0 || sizes[true] == 0)
        return formula_truth(b->env, sizes[true] > 0);
    if (limit == 0 || env_should_stop(b->env))
        return NULL;
    cube best = {.count = 0};
    bool side = true;
    for (int k = 0; k < 4; k++) {
        bool now = k % 2;
        if (k == 2 && (!thorough || limit < 4 || best.covered * GOOD_SHARE >= sizes[side]))
            break;
        cube next = (k < 2 ? best_literal : grow_cube)(b, &goal->sides[now], &goal->sides[!now]);
        if (pays_more(&next, sizes[now], &best, sizes[side])) {
            best = next;
            side = now;
        }
    }
    /* Later cubes seldom settle more than the first, so at this rate the atoms will not last. */
    if (best.covered > 0 && limit <= (sizes[side] - 1) / best.covered / HOPELESS_SHORTFALL)
        return NULL;
    const formula *head =
        best.count > 0 && best.count <= limit ? cube_formula(b, &best, side) : NULL;
    if (!head)
        return NULL;
    separation rest = *goal;
    keep_by_formula(b, &rest.sides[side], head, !side);
    const formula *tail = build(b, &rest, limit - best.count, thorough);
    return tail ? (side ? formula_or : formula_and)(b->env, head, tail) : NULL;
}

/* A junction being improved. Each part of an "or" must fail on all false points, and the parts
 * share the true ones; `side` is the value that one part can force. */
typedef struct junction {
    const separation *goal;
    bool side;
    formula_list parts;
    point_set *truths;
} junction;

static separation left_to(const builder *b, const junction *j, size_t first, size_t second)
{
    separation rest = *j->goal;
    for (size_t k = 0; k < j->parts.count; k++)
        if (k != first && k != second)
            keep_where(b, &rest.sides[j->side], &j->truths[k], !j->side);
    env_spend(b->env, 1 + j->parts.count * b->words / 128);
    return rest;
}

static void set_part(const builder *b, junction *j, size_t index, const formula *part)
{
    j->parts.items[index] = part;
    samples_evaluate(b->env, b->table, part, &j->truths[index]);
}

static void merge_pairs(const builder *b, junction *j)
{
    for (size_t i = 0; i < j->parts.count; i++)
        for (size_t k = 0; k < i && !env_should_stop(b->env); k++) {
            size_t first = j->parts.items[i]->atom_count, second = j->parts.items[k]->atom_count;
            if (first == 0 || second == 0)
                continue;
            separation rest = left_to(b, j, i, k);
            const formula *both = build(b, &rest, first + second - 1,
                                        j->parts.count <= FEW_PARTS && first + second <= FEW_ATOMS);
            if (both) {
                set_part(b, j, i, both);
                set_part(b, j, k, formula_truth(b->env, !j->side));
            }
        }
}

static const formula *improve(const builder *b, const separation *goal, const formula *f);

static int by_falling_size(const void *left, const void *right, void *context)
{
    (void)context;
    const formula *const *a = left, *const *b = right;
    return ((*a)->atom_count < (*b)->atom_count) - ((*a)->atom_count > (*b)->atom_count);
}

static const formula *improve_parts(const builder *b, const separation *goal, const formula *f)
{
    junction j = {goal, f->kind == FORMULA_OR, {0}, memory_new(f->count, sizeof(point_set))};
    formula_list_add_parts(&j.parts, f->kind, f);
    vector_sort(&j.parts, by_falling_size, NULL);
    for (size_t i = 0; i < f->count; i++)
        set_part(b, &j, i, j.parts.items[i]);
    /* Needless parts go first, so that the others are not bent to lean on them. */
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < f->count && !env_should_stop(b->env); i++) {
            separation rest = left_to(b, &j, i, NONE);
            const formula *part = j.parts.items[i];
            if (size_of(b, &rest.sides[j.side]) == 0)
                part = formula_truth(b->env, !j.side);
            else if (pass == 1)
                part = improve(b, &rest, part);
            if (part && part != j.parts.items[i])
                set_part(b, &j, i, part);
        }
    if (f->count > 2 && f->count <= MANY_PARTS)
        merge_pairs(b, &j);
    free(j.truths);
    return formula_list_finish(b->env, f->kind, &j.parts);
}

/* f is a solution. */
static const formula *improve(const builder *b, const separation *goal, const formula *f)
{
    if (formula_is_truth(f))
        return f;
    const formula *fresh = build(b, goal, f->atom_count - 1, f->atom_count <= FEW_ATOMS);
    if (fresh)
        f = fresh;
    return formula_is_junction(f) ? improve_parts(b, goal, f) : f;
}

static const formula *improve_fully(const builder *b, const separation *goal, const formula *f)
{
    for (size_t before = NONE; f && f->atom_count < before;) {
        before = f->atom_count;
        f = improve(b, goal, f);
    }
    return env_failed(b->env) ? NULL : f;
}

/* Makes f right on one side by joining it with a formula for the points that it gets wrong. */
static const formula *mend(const builder *b, const separation *goal, const formula *f, bool side)
{
    separation wrong = *goal;
    keep_by_formula(b, &wrong.sides[side], f, !side);
    if (size_of(b, &wrong.sides[side]) == 0)
        return f;
    const formula *patch = build(b, &wrong, NONE, true);
    return patch ? (side ? formula_or : formula_and)(b->env, f, patch) : NULL;
}

const formula *separate_mend(elim_env *env, const sample_table *s, const separation *goal,
                             const formula *f)
{
    builder b = builder_for(env, s);
    f = mend(&b, goal, f, true);
    f = f ? mend(&b, goal, f, false) : NULL;
    free(b.shortlist);
    return env_failed(env) ? NULL : f;
}

const formula *separate_improve(elim_env *env, const sample_table *s, const separation *goal,
                                const formula *f)
{
    builder b = builder_for(env, s);
    const formula *fresh =
        f->atom_count > FEW_ATOMS ? build(&b, goal, 2 * f->atom_count, true) : NULL;
    fresh = improve_fully(&b, goal, fresh);
    if (!fresh || 2 * fresh->atom_count >= f->atom_count)
        f = improve_fully(&b, goal, f);
    free(b.shortlist);
    return env_failed(env) ? NULL : formula_shorter(f, fresh);
}
