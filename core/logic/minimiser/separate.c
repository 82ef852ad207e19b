/* Separating points by a decision list (Rivest 1987). A cube, a conjunction of literals, that holds
 * on no false point can be split off with "or", and dually with "and". A greedy search with limited
 * backtracking peels such cubes off in any nesting, so the result comes out factored. As in
 * Espresso (Brayton et al. 1984), each part, and each two parts, are then built anew for just the
 * points that the rest leaves to them. */
#include "core/logic/learner.h"

#include "core/base/bits.h"
#include "core/logic/minimiser/tuning.def"

#define NONE SIZE_MAX
#define MOST_WIDTH 16 /* moves of one kind that are tried at one place */

/* GCC turns count_bits into one instruction, in a copy of the function for processors with it. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define COUNTS_BITS __attribute__((target_clones("popcnt", "default"), flatten))
#else
#define COUNTS_BITS
#endif

typedef struct packed_word {
    uint64_t bits;
    const uint64_t *truths; /* of the candidates at these points */
} packed_word;

static uint64_t where_holds(packed_word word, size_t literal)
{
    return word.bits & (word.truths[literal / 2] ^ (0 - (uint64_t)(literal % 2)));
}

/* The words of a set that are not empty. */
typedef struct packed_set {
    size_t count, size;
    packed_word *words;
} packed_set;

typedef struct search {
    elim_env *env;
    const sample_table *table;
    size_t words, literals;
    bool negates;         /* the negations of the candidates may be used */
    size_t *popularity;   /* by literal: at how many points it holds */
    uint32_t *shortlist;  /* room for all literals */
    packed_set packed[2]; /* room for both sides of a goal */
    uint64_t deadline;    /* of backtracking, in env's work */
    uint64_t part_steps;  /* of backtracking, for each atom of a part */
} search;

/* The points where a formula must be false, and after them those where it must be true. */
typedef uint64_t *goal;

typedef VECTOR(size_t) cube;

static uint64_t *side_of(const search *s, goal g, bool side)
{
    return g + side * s->words;
}

static size_t size_of(const search *s, goal g, bool side)
{
    size_t count = 0;
    for (size_t w = 0; w < s->words; w++)
        count += count_bits(side_of(s, g, side)[w]);
    return count;
}

static goal goal_copy(const search *s, goal g)
{
    return memory_copy(g, 2 * s->words + 1, sizeof *g);
}

/* The points of g in the cube, whose literal at that place is ignored. */
static goal goal_within(const search *s, goal g, const cube *c, size_t except)
{
    g = goal_copy(s, g);
    for (size_t i = 0; i < c->count; i++)
        for (size_t w = 0; w < s->words && i != except; w++) {
            g[w] &= table_word(s->table, c->items[i], w);
            g[s->words + w] &= table_word(s->table, c->items[i], w);
        }
    return g;
}

/* Takes from a side the points that a part with this truth gets right. */
static void settle(const search *s, goal g, bool side, const uint64_t *truth)
{
    for (size_t w = 0; w < s->words; w++)
        side_of(s, g, side)[w] &= side ? ~truth[w] : truth[w];
}

static goal goal_after(const search *s, goal g, bool side, const formula *part)
{
    uint64_t *truth = memory_new(s->words + 1, sizeof *truth);
    table_evaluate(s->env, s->table, part, truth);
    g = goal_copy(s, g);
    settle(s, g, side, truth);
    free(truth);
    return g;
}

/* With more than `most` words to a side it takes some, from both the oldest and the youngest. */
static const packed_set *pack(search *s, goal g, bool side, size_t most)
{
    const uint64_t *set = side_of(s, g, side);
    packed_set *packed = &s->packed[side];
    size_t filled = 0, seen = 0;
    for (size_t w = 0; w < s->words; w++)
        filled += set[w] != 0;
    packed->count = packed->size = 0;
    for (size_t w = s->words; w-- > 0;)
        if (set[w] && seen++ * most >= packed->count * filled) {
            packed->size += count_bits(set[w]);
            packed->words[packed->count++] =
                (packed_word){set[w], s->table->truths.items + w * s->literals / 2};
        }
    return packed;
}

/* At how many of the points the literal holds; the counting stops at `enough`. */
static size_t count_on(size_t literal, const packed_set *set, size_t enough)
{
    size_t count = 0;
    for (size_t k = 0; k < set->count && count < enough; k++)
        count += count_bits(where_holds(set->words[k], literal));
    return count;
}

/* Puts the literals that hold at none of the points on the shortlist, and returns their number. The
 * fullest word sifts out most of them. */
static size_t list_missing(const search *s, const packed_set *set)
{
    packed_word fullest = {0, s->table->truths.items};
    size_t count = 0;
    uint32_t *literals = s->shortlist;
    for (size_t k = 0; k < set->count; k++)
        if (count_bits(set->words[k].bits) > count_bits(fullest.bits))
            fullest = set->words[k];
    for (size_t literal = 0; literal < s->literals; literal += 2) {
        uint64_t met = where_holds(fullest, literal);
        literals[count] = literal;
        count += met == 0;
        literals[count] = literal + 1;
        count += (met == fullest.bits) & s->negates;
    }
    for (size_t k = 0; k < set->count; k++) {
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            literals[kept] = literals[i];
            kept += !where_holds(set->words[k], literals[i]);
        }
        count = kept;
    }
    return count;
}

/* The literals with the highest scores, of which each is the first with its score. */
typedef struct ranking {
    size_t count, room;
    uint64_t bar; /* the score to beat */
    struct {
        size_t literal;
        uint64_t score;
    } places[MOST_WIDTH + 1];
} ranking;

static void rank(ranking *r, size_t literal, uint64_t score)
{
    if (score <= r->bar)
        return;
    size_t place = 0;
    while (place < r->count && r->places[place].score > score)
        place++;
    if (place < r->count && r->places[place].score == score)
        return;
    for (size_t i = r->count; i > place; i--)
        r->places[i] = r->places[i - 1];
    r->places[place].literal = literal;
    r->places[place].score = score;
    r->count = MIN(r->count + 1, r->room);
    r->bar = r->count == r->room ? r->places[r->count - 1].score : 0;
}

/* The literals that hold on no point of the other side, by the number of points on this one. */
COUNTS_BITS
static ranking rank_pure(search *s, goal g, bool side, size_t room)
{
    const packed_set *in = pack(s, g, side, s->words);
    ranking r = {.room = room};
    size_t count = list_missing(s, pack(s, g, !side, s->words)), i = 0;
    for (; i < count && r.bar < in->size; i++) {
        size_t literal = s->shortlist[i];
        if (s->popularity[literal] > r.bar)
            rank(&r, literal, in->size - count_on(literal ^ 1, in, in->size - r.bar));
    }
    env_spend(s->env, 2 + s->literals / 32 + i * in->count / 32);
    return r;
}

/* The literals by how well they keep points of this side and shed those of the other. A large table
 * is judged on some of its points. With `impure`, those that shed all are left out. */
COUNTS_BITS
static ranking rank_cuts(search *s, goal g, bool side, size_t room, bool impure)
{
    size_t most = s->negates ? MAX(tuned(s->env, learner_cut_words) / s->literals, 4) : s->words;
    const packed_set *in = pack(s, g, side, most), *out = pack(s, g, !side, most);
    ranking r = {.room = room};
    for (size_t literal = 0; literal < s->literals; literal += 2) {
        uint64_t kept = count_on(literal, in, NONE), lost = s->negates ? in->size - kept : 0;
        if (MAX(kept, lost) * MAX(kept, lost) * out->size <= r.bar)
            continue;
        uint64_t left = count_on(literal, out, NONE);
        if (!impure || left > 0)
            rank(&r, literal, kept * kept * (out->size - left));
        if (!impure || left < out->size)
            rank(&r, literal + 1, lost * lost * left);
    }
    env_spend(s->env, 2 + s->literals * (2 + in->count + out->count) / 96);
    return r;
}

/* Of the literals that exclude the false side, the one on most true points; of those, the one on
 * most points at all; of those, a weak one. It is the likeliest to hold beyond the samples. */
static size_t most_general(search *s, goal g, size_t incumbent)
{
    const packed_set *in = pack(s, g, true, s->words);
    size_t count = list_missing(s, pack(s, g, false, s->words));
    ranking r = {.room = 1};
    for (size_t i = 0; i <= count; i++) {
        size_t literal = i == 0 ? incumbent : s->shortlist[i - 1];
        relation how = s->table->literals.items[literal]->relation;
        bool is_weak = how == RELATION_LE || how == RELATION_GE || how == RELATION_NCONG;
        rank(&r, literal,
             1 + ((uint64_t)count_on(literal, in, NONE) << 32 | s->popularity[literal] << 1 |
                  is_weak));
    }
    env_spend(s->env, 2 + s->literals / 32 + count * in->count / 32);
    return r.places[0].literal;
}

/* Drops each literal that the others make needless, or trades it for a more generous one. */
static void expand_cube(search *s, goal g, bool side, cube *c)
{
    for (size_t i = 0; i < c->count && !env_should_stop(s->env);) {
        goal rest = goal_within(s, g, c, i);
        size_t old = c->items[i];
        if (size_of(s, rest, !side) == 0) {
            c->count--;
            c->items[i] = c->items[c->count];
        } else if (s->negates) {
            c->items[i++] = rank_pure(s, rest, side, 1).places[0].literal;
        } else {
            c->items[i] = most_general(s, rest, old);
            i = c->items[i] == old ? i + 1 : 0;
        }
        free(rest);
    }
}

/* Adds literals until the cube holds on no point of the other side; false if `most` do not do. */
static bool grow_cube(search *s, goal g, bool side, cube *c, size_t most)
{
    goal rest = goal_within(s, g, c, NONE);
    while (size_of(s, rest, !side) > 0 && c->count < most && !env_should_stop(s->env)) {
        ranking r = rank_cuts(s, rest, side, 1, false);
        if (r.count == 0)
            break;
        vector_push(c, r.places[0].literal);
        goal wider = rest;
        rest = goal_within(s, wider, &(cube){&r.places[0].literal, 1, 1}, NONE);
        free(wider);
    }
    bool is_pure = size_of(s, rest, !side) == 0;
    free(rest);
    if (is_pure)
        expand_cube(s, g, side, c);
    return is_pure && !env_failed(s->env);
}

/* The cube, or for the false side its negation. */
static const formula *cube_formula(const search *s, const cube *c, bool side)
{
    formula_list literals = {0};
    for (size_t i = 0; i < c->count; i++)
        vector_push(&literals, s->table->literals.items[c->items[i] ^ !side]);
    return formula_list_finish(s->env, side ? FORMULA_AND : FORMULA_OR, &literals);
}

/* A part to split off, which settles so many points of one side. */
typedef struct move {
    const formula *part;
    bool side;
    size_t settled;
    uint64_t yield; /* the share of that side, for each atom */
} move;

typedef VECTOR(move) move_list;

static void add_move(search *s, goal g, bool side, const cube *c, size_t settled, move_list *moves)
{
    move m = {cube_formula(s, c, side), side, settled,
              ((uint64_t)settled << 30) / size_of(s, g, side) / c->count};
    size_t place = 0;
    while (place < moves->count && moves->items[place].yield >= m.yield)
        if (moves->items[place++].part == m.part)
            return;
    vector_push(moves, m);
    for (size_t i = moves->count - 1; i > place; i--)
        moves->items[i] = moves->items[i - 1];
    moves->items[place] = m;
}

/* The best moves first. With a width of 0 they are single literals. */
static move_list list_moves(search *s, goal g, size_t limit, size_t width)
{
    move_list moves = {0};
    for (int side = 0; side < 2; side++) {
        ranking r = rank_pure(s, g, side, MAX(width, 1));
        for (size_t i = 0; i < r.count; i++)
            add_move(s, g, side, &(cube){&r.places[i].literal, 1, 1}, r.places[i].score, &moves);
    }
    /* A cube has two atoms or more, so it cannot beat a literal that settles half of a side. */
    uint64_t enough = (UINT64_C(1) << 30) / (width > 1 ? 1 : 2);
    if (width == 0 || limit < 4 || (moves.count > 0 && moves.items[0].yield >= enough))
        return moves;
    for (int side = 0; side < 2; side++) {
        ranking r = rank_cuts(s, g, side, (width + 1) / 2, width > 1);
        for (size_t i = 0; i < r.count; i++) {
            cube c = {0};
            vector_push(&c, r.places[i].literal);
            if (grow_cube(s, g, side, &c, limit)) {
                goal inside = goal_within(s, g, &c, NONE);
                add_move(s, g, side, &c, size_of(s, inside, side), &moves);
                free(inside);
            }
            vector_clear(&c);
        }
    }
    return moves;
}

/* A solution with at most `limit` atoms, or NULL. It tries `width` moves of each kind here, and
 * fewer further down. */
static const formula *build(search *s, goal g, size_t limit, size_t width)
{
    size_t sizes[] = {size_of(s, g, false), size_of(s, g, true)};
    if (sizes[false] == 0 || sizes[true] == 0)
        return formula_truth(s->env, sizes[true] > 0);
    if (limit == 0 || s->literals == 0 || env_should_stop(s->env))
        return NULL;
    move_list moves = list_moves(s, g, limit, width);
    const formula *best = NULL;
    for (size_t i = 0;
         i < moves.count && (i == 0 || (i + 1 < 2 * width && s->env->work < s->deadline)); i++) {
        move m = moves.items[i];
        /* Later moves seldom settle more than the first, so at this rate the atoms will not last.
         */
        if (m.part->atom_count > limit ||
            limit <= (sizes[m.side] - 1) / m.settled / tuned(s->env, learner_shortfall))
            continue;
        goal rest = goal_after(s, g, m.side, m.part);
        const formula *tail =
            build(s, rest, limit - m.part->atom_count, i ? (width + 1) / 2 : width);
        free(rest);
        if (tail && (tail = (m.side ? formula_or : formula_and)(s->env, m.part, tail))) {
            best = tail;
            limit = best->atom_count - 1;
        }
    }
    vector_clear(&moves);
    return best;
}

/* The shortest solution within the limit from ever wider searches, for about that many steps. */
static const formula *build_best(search *s, goal g, size_t limit, size_t width, uint64_t steps)
{
    const formula *best = NULL;
    s->deadline = s->env->work + steps;
    do {
        const formula *found = build(s, g, limit, width);
        best = found ? found : best;
        limit = best ? best->atom_count - (best->atom_count > 0) : limit;
        width = MAX(2 * width, 1);
    } while (width <= MOST_WIDTH && limit > 1 && s->env->work < s->deadline && !env_failed(s->env));
    return best;
}

/* A solution with fewer atoms than those of a part, or NULL. Cubes are too dear for a long one. */
static const formula *rebuild(search *s, goal g, size_t atoms, bool is_cheap, uint64_t steps)
{
    return build_best(s, g, atoms - 1, is_cheap && atoms <= tuned(s->env, learner_few_atoms),
                      steps);
}

/* An equation says most, and a disequation least. */
static int vagueness(const formula *atom)
{
    static const int ranks[] = {0, 1, 0, 2, 1, 3, 2, 0};
    return relation_is_order(atom->relation) ? ranks[atom->relation] : 0;
}

/* The simplest literal that is a solution, as the atom is. */
static const formula *simplest_literal(search *s, goal g, const formula *atom)
{
    const packed_set *in = pack(s, g, true, s->words);
    size_t count = list_missing(s, pack(s, g, false, s->words));
    const formula *best = NULL;
    for (size_t i = 0; i < count; i++) {
        const formula *next = s->table->literals.items[s->shortlist[i]];
        if (best && next->poly != best->poly)
            break;
        if (!count_on(s->shortlist[i] ^ 1, in, 1) && (!best || vagueness(next) < vagueness(best)))
            best = next;
    }
    env_spend(s->env, 2 + s->literals / 32);
    return best ? best : atom;
}

/* A junction being improved. Each part of an "or" must fail on all false points, and the parts
 * share the true ones; `side` is the value that one part can force. */
typedef struct junction {
    goal goal;
    bool side;
    formula_list parts;
    uint64_t *truths; /* of each part */
} junction;

static goal left_to(const search *s, const junction *j, size_t first, size_t second)
{
    goal rest = goal_copy(s, j->goal);
    for (size_t k = 0; k < j->parts.count; k++)
        if (k != first && k != second)
            settle(s, rest, j->side, j->truths + k * s->words);
    env_spend(s->env, 1 + j->parts.count * s->words / 128);
    return rest;
}

static void set_part(const search *s, junction *j, size_t index, const formula *part)
{
    j->parts.items[index] = part;
    table_evaluate(s->env, s->table, part, j->truths + index * s->words);
}

static void merge_pairs(search *s, junction *j)
{
    for (size_t i = 0; i < j->parts.count; i++)
        for (size_t k = 0; k < i && !env_should_stop(s->env); k++) {
            size_t first = j->parts.items[i]->atom_count, second = j->parts.items[k]->atom_count;
            if (first == 0 || second == 0)
                continue;
            goal rest = left_to(s, j, i, k);
            bool is_cheap = 2 * j->parts.count <= tuned(s->env, learner_few_atoms);
            const formula *both = rebuild(s, rest, first + second, is_cheap, s->part_steps);
            free(rest);
            if (both) {
                set_part(s, j, i, both);
                set_part(s, j, k, formula_truth(s->env, !j->side));
            }
        }
}

static const formula *improve(search *s, goal g, const formula *f);

static int by_falling_size(const void *left, const void *right, void *context)
{
    (void)context;
    const formula *const *a = left, *const *b = right;
    return ((*a)->atom_count < (*b)->atom_count) - ((*a)->atom_count > (*b)->atom_count);
}

static const formula *improve_parts(search *s, goal g, const formula *f)
{
    junction j = {g, f->kind == FORMULA_OR, {0}, memory_new(f->count * s->words + 1, sizeof *g)};
    formula_list_add_parts(&j.parts, f->kind, f);
    vector_sort(&j.parts, by_falling_size, NULL);
    for (size_t i = 0; i < f->count; i++)
        set_part(s, &j, i, j.parts.items[i]);
    /* Needless parts go first, so that the others are not bent to lean on them. */
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < f->count && !env_should_stop(s->env); i++) {
            goal rest = left_to(s, &j, i, NONE);
            const formula *part = j.parts.items[i];
            if (size_of(s, rest, j.side) == 0)
                part = formula_truth(s->env, !j.side);
            else if (pass == 1)
                part = improve(s, rest, part);
            if (part && part != j.parts.items[i])
                set_part(s, &j, i, part);
            free(rest);
        }
    if (f->count > 2 && f->count <= tuned(s->env, learner_paired_parts))
        merge_pairs(s, &j);
    free(j.truths);
    return formula_list_finish(s->env, f->kind, &j.parts);
}

/* f is a solution. */
static const formula *improve(search *s, goal g, const formula *f)
{
    if (formula_is_truth(f))
        return f;
    uint64_t steps = s->part_steps * f->atom_count;
    f = formula_shorter(f, rebuild(s, g, f->atom_count, true, steps));
    if (f->kind == FORMULA_ATOM)
        return simplest_literal(s, g, f);
    return formula_is_junction(f) ? improve_parts(s, g, f) : f;
}

static const formula *improve_fully(search *s, goal g, const formula *f)
{
    for (size_t before = NONE; f && f->atom_count < before && !env_failed(s->env);) {
        before = f->atom_count;
        f = improve(s, g, f);
    }
    return f;
}

/* Makes f right on one side by joining it with a formula for the points that it gets wrong. */
static const formula *mend(search *s, goal g, const formula *f, bool side)
{
    if (!f)
        return NULL;
    goal wrong = goal_after(s, g, side, f);
    if (size_of(s, wrong, side) > 0) {
        const formula *patch = build_best(s, wrong, NONE, 1, s->part_steps);
        f = patch ? (side ? formula_or : formula_and)(s->env, f, patch) : NULL;
    }
    free(wrong);
    return f;
}

/* Returns the table's goal. */
static goal search_init(elim_env *env, search *s, const sample_table *t, bool negates)
{
    size_t words = t->sides[true].count, literals = t->literals.count;
    *s = (search){env, t, words, literals, .negates = negates};
    s->popularity = memory_new(literals + 1, sizeof *s->popularity);
    s->shortlist = memory_new(literals + 1, sizeof *s->shortlist);
    goal all = memory_new(2 * words + 1, sizeof *all);
    for (int side = 0; side < 2; side++) {
        s->packed[side].words = memory_new(words + 1, sizeof(packed_word));
        for (size_t w = 0; w < words; w++)
            side_of(s, all, side)[w] = t->sides[side].items[w];
        const packed_set *set = pack(s, all, side, words);
        for (size_t literal = 0; literal < literals; literal += 2) {
            size_t count = count_on(literal, set, NONE);
            s->popularity[literal] += count;
            s->popularity[literal + 1] += set->size - count;
        }
    }
    env_spend(env, 1 + literals * words / 64);
    return all;
}

static void search_clear(search *s, goal all)
{
    free(all);
    free(s->popularity);
    free(s->shortlist);
    free(s->packed[false].words);
    free(s->packed[true].words);
}

const formula *separate(elim_env *env, const sample_table *t, const formula *previous,
                        uint64_t fresh_steps)
{
    search s;
    goal all = search_init(env, &s, t, true);
    s.part_steps = MIN(tuned(env, learner_part_steps), fresh_steps);
    const formula *f = mend(&s, all, mend(&s, all, previous, true), false), *fresh = NULL;
    if (f && fresh_steps > 0)
        fresh = improve_fully(&s, all, build_best(&s, all, 2 * f->atom_count, 1, fresh_steps));
    if (!fresh || 2 * fresh->atom_count >= f->atom_count)
        f = improve_fully(&s, all, f);
    search_clear(&s, all);
    return env_failed(env) ? NULL : formula_shorter(f, fresh);
}

const formula *separate_mend(elim_env *env, const sample_table *t, const formula *f)
{
    search s;
    goal all = search_init(env, &s, t, true);
    f = mend(&s, all, mend(&s, all, f, true), false);
    search_clear(&s, all);
    return env_failed(env) ? NULL : f;
}

const formula *separate_by_cube(elim_env *env, const sample_table *t, const formula *previous,
                                uint64_t fresh_steps)
{
    search s;
    goal all = search_init(env, &s, t, false);
    formula_list kept = {0};
    cube c = {0};
    if (fresh_steps == 0)
        formula_list_add_parts(&kept, FORMULA_AND, previous);
    for (size_t i = 0; i < kept.count; i++)
        vector_push(&c, map_find(&t->index, kept.items[i])->number);
    const formula *f = grow_cube(&s, all, true, &c, NONE) ? cube_formula(&s, &c, true) : NULL;
    vector_clear(&kept);
    vector_clear(&c);
    search_clear(&s, all);
    return f;
}
