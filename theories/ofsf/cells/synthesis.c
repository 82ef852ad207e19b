/* Set cover in both polarities at once. A conjunction that holds on no false row can be split off
 * with "or", and dually with "and"; a bounded search peels such parts off in any nesting, so the
 * result comes out factored. Then each subformula is rebuilt for just the rows on which it matters.
 */
#include "theories/ofsf/cells/synthesis.h"

#include "core/base/bits.h"
#include "core/logic/normal_form.h"

#include <string.h>

enum {
    MOST_WIDTH = 16,
    LOCAL_EFFORT = 12, /* passes for each atom of a subformula that is rebuilt */
};

typedef uint64_t word;

typedef struct synthesis {
    elim_env *env;
    const poly_list *columns;
    map column_index;
    size_t words; /* of a set of rows */
    word *rows;   /* for each column those where it is negative, 0, positive */
    size_t passes_left;
} synthesis;

/* The rows on which a formula has to be false (0) and true (1), as two sets one after the other. */
typedef word *subproblem;

typedef struct literal {
    size_t column;
    relation relation;
    size_t holds[2]; /* on so many rows of each side of a subproblem */
} literal;

static const relation preferred_relations[] = {RELATION_EQ, RELATION_GT, RELATION_LT,
                                               RELATION_GE, RELATION_LE, RELATION_NE};

static size_t count_common(const synthesis *s, const word *a, const word *b)
{
    size_t count = 0;
    for (size_t i = 0; i < s->words; i++)
        if (b[i]) /* deep in the search, few rows of a subproblem are left */
            count += count_bits(a[i] & b[i]);
    return count;
}

static word *side_of(const synthesis *s, subproblem t, bool side)
{
    return t + side * s->words;
}

static size_t side_size(const synthesis *s, subproblem t, bool side)
{
    return count_common(s, side_of(s, t, side), side_of(s, t, side));
}

static subproblem task_copy(const synthesis *s, subproblem t)
{
    return memory_copy(t, 2 * s->words, sizeof *t);
}

/* Word i of the set of rows on which f holds. */
static word holds_on(const synthesis *s, const formula *f, size_t i)
{
    if (f->kind == FORMULA_ATOM) {
        const word *rows = &s->rows[map_find(&s->column_index, f->poly)->number * 3 * s->words + i];
        return (f->relation & RELATION_LT ? rows[0] : 0) |
               (f->relation & RELATION_EQ ? rows[s->words] : 0) |
               (f->relation & RELATION_GT ? rows[2 * s->words] : 0);
    }
    bool conjunction = f->kind == FORMULA_AND || f->kind == FORMULA_TRUE;
    word result = conjunction ? ~(word)0 : 0;
    for (size_t j = 0; j < f->count; j++)
        result = conjunction ? result & holds_on(s, f->parts[j], i)
                             : result | holds_on(s, f->parts[j], i);
    return result;
}

/* Keeps the rows on which f has this truth value. */
static void restrict_task(const synthesis *s, subproblem t, const formula *f, bool value)
{
    env_spend(s->env, 1 + s->words * f->atom_count / 6);
    for (size_t i = 0; i < s->words; i++) {
        word rows = value ? holds_on(s, f, i) : ~holds_on(s, f, i);
        t[i] &= rows;
        t[s->words + i] &= rows;
    }
}

static const formula *literal_atom(const synthesis *s, literal l)
{
    return formula_atom(s->env, l.relation, s->columns->items[l.column]);
}

/* One pass: every literal with its counts, the lighter first. The caller frees them. */
static literal *count_literals(synthesis *s, subproblem t, size_t sizes[2])
{
    literal *literals = memory_new(6 * s->columns->count + 1, sizeof *literals), *next = literals;
    for (int side = 0; side < 2; side++)
        sizes[side] = side_size(s, t, side);
    for (size_t column = 0; column < s->columns->count; column++) {
        const word *rows = &s->rows[column * 3 * s->words];
        for (int side = 0; side < 2; side++) {
            size_t negative = count_common(s, rows, side_of(s, t, side));
            size_t zero = count_common(s, rows + s->words, side_of(s, t, side));
            for (size_t i = 0; i < 6; i++) {
                relation r = next[i].relation = preferred_relations[i];
                next[i].column = column;
                next[i].holds[side] = (r & RELATION_LT ? negative : 0) +
                                      (r & RELATION_EQ ? zero : 0) +
                                      (r & RELATION_GT ? sizes[side] - negative - zero : 0);
            }
        }
        next += 6;
    }
    env_spend(s->env, 2 + s->columns->count * (4 + s->words) / 12);
    s->passes_left -= s->passes_left > 0;
    return literals;
}

/* How well a literal starts a conjunction that holds on much of one side and none of the other. */
static uint64_t promise(literal l, const size_t sizes[2], bool side)
{
    return (uint64_t)l.holds[side] * l.holds[side] * (sizes[!side] - l.holds[!side]);
}

/* A part to split off: a conjunction that holds only on one side, and on this share of it. */
typedef struct move {
    const formula *conjunction;
    bool side;
    uint64_t share; /* for each of its atoms */
} move;

typedef VECTOR(move) move_list;

static uint64_t share_of(size_t rows, size_t of, size_t atoms)
{
    return ((uint64_t)rows << 20) / of / atoms;
}

/* Extends the conjunction greedily until it holds on no row of the other side. */
static void add_conjunction(synthesis *s, subproblem t, bool side, const formula *conjunction,
                            size_t limit, move_list *moves)
{
    subproblem left = task_copy(s, t);
    restrict_task(s, left, conjunction, true);
    while (side_size(s, left, !side) && conjunction->atom_count < limit &&
           !env_should_stop(s->env)) {
        size_t sizes[2];
        literal *literals = count_literals(s, left, sizes), best = literals[0];
        for (size_t i = 1; i < 6 * s->columns->count; i++)
            if (promise(literals[i], sizes, side) > promise(best, sizes, side))
                best = literals[i];
        free(literals);
        restrict_task(s, left, literal_atom(s, best), true);
        conjunction = formula_and(s->env, conjunction, literal_atom(s, best));
    }
    if (!side_size(s, left, !side))
        vector_push(moves, (move){conjunction, side,
                                  share_of(side_size(s, left, side), side_size(s, t, side),
                                           conjunction->atom_count)});
    free(left);
}

/* Removes and returns the best of the literals that do (`pure`) or do not fail on all of the other
 * side; its relation is RELATION_NEVER if there is none. Those with the same counts go too. */
static literal take_best(const synthesis *s, literal *literals, const size_t sizes[2], bool side,
                         bool pure)
{
    literal best = {0};
    for (size_t i = 0; i < 6 * s->columns->count; i++)
        if (literals[i].relation && !literals[i].holds[!side] == pure &&
            promise(literals[i], sizes, side) > promise(best, sizes, side))
            best = literals[i];
    for (size_t i = 0; i < 6 * s->columns->count; i++)
        if (literals[i].holds[0] == best.holds[0] && literals[i].holds[1] == best.holds[1])
            literals[i].relation = RELATION_NEVER;
    env_spend(s->env, s->columns->count / 4);
    return best;
}

static int compare_moves(const void *left, const void *right, void *context)
{
    (void)context;
    const move *a = left, *b = right;
    return (a->share < b->share) - (a->share > b->share);
}

/* A formula for the subproblem with fewer than `limit` atoms, or NULL. It tries `width` moves of
 * each kind here, and fewer further down. */
static const formula *search(synthesis *s, subproblem t, size_t limit, size_t width)
{
    if (!limit || env_should_stop(s->env))
        return NULL;
    if (!side_size(s, t, 1) || !side_size(s, t, 0))
        return formula_truth(s->env, side_size(s, t, 1));
    if (limit == 1)
        return NULL;
    size_t sizes[2];
    literal *literals = count_literals(s, t, sizes);
    const formula *best = NULL;
    for (size_t i = 0; i < 6 * s->columns->count && !best; i++)
        if (literals[i].holds[1] == sizes[1] && !literals[i].holds[0])
            best = literal_atom(s, literals[i]);
    move_list moves = {0};
    for (size_t i = 0; i < 2 * width && !best && limit > 2; i++) {
        bool side = i % 2;
        literal l = take_best(s, literals, sizes, side, true);
        if (l.relation)
            vector_push(&moves,
                        (move){literal_atom(s, l), side, share_of(l.holds[side], sizes[side], 1)});
    }
    for (size_t i = 0; i < 2 * ((width + 1) / 2) && !best && limit > 4; i++) {
        bool side = i % 2;
        literal l = take_best(s, literals, sizes, side, false);
        if (l.relation)
            add_conjunction(s, t, side, literal_atom(s, l), limit - 2, &moves);
    }
    free(literals);
    vector_sort(&moves, compare_moves, NULL);
    for (size_t i = 0; i < moves.count && i < 2 * width - 1 && (!i || s->passes_left); i++) {
        move m = moves.items[i];
        if (m.conjunction->atom_count + 1 >= limit)
            continue;
        subproblem rest = task_copy(s, t);
        restrict_task(s, rest, m.conjunction, false);
        const formula *found =
            search(s, rest, limit - m.conjunction->atom_count, i ? (width + 1) / 2 : width);
        free(rest);
        if (found)
            found = m.side ? formula_or(s->env, m.conjunction, found)
                           : formula_and(s->env, formula_negate(s->env, m.conjunction), found);
        if (found) {
            best = found;
            limit = best->atom_count;
        }
    }
    vector_clear(&moves);
    return best;
}

/* The shortest formula found in about that many passes, or `best`, which may be NULL. */
static const formula *widen(synthesis *s, subproblem t, const formula *best, size_t passes)
{
    s->passes_left = passes;
    for (size_t width = 1; width <= MOST_WIDTH && (width == 1 || s->passes_left); width *= 2) {
        size_t limit = best ? best->atom_count : SIZE_MAX;
        const formula *found = search(s, t, limit + (limit == 1), width);
        best = found ? found : best;
        if (best && best->atom_count < 3)
            break;
    }
    return best;
}

/* The subproblem that is left to parts i and j of a junction. */
static subproblem task_of_parts(const synthesis *s, subproblem t, formula_kind kind,
                                const formula_list *parts, size_t i, size_t j)
{
    subproblem own = task_copy(s, t);
    for (size_t k = 0; k < parts->count; k++)
        if (k != i && k != j)
            restrict_task(s, own, parts->items[k], kind == FORMULA_AND);
    return own;
}

static const formula *rebuild(synthesis *s, subproblem t, const formula *f, bool pairs)
{
    if (!formula_is_junction(f) || env_should_stop(s->env))
        return f;
    formula_list parts = {0};
    formula_list_add_parts(&parts, f->kind, f);
    for (size_t i = parts.count; i-- > 0;) {
        subproblem own = task_of_parts(s, t, f->kind, &parts, i, i);
        const formula *part = rebuild(s, own, parts.items[i], pairs);
        parts.items[i] = widen(s, own, part, LOCAL_EFFORT * part->atom_count);
        free(own);
    }
    for (size_t i = 0; i < parts.count && pairs && parts.count > 2; i++)
        for (size_t j = 0; j < i && !env_should_stop(s->env); j++) {
            const formula *pair = formula_junction(
                s->env, f->kind, (const formula *[]){parts.items[j], parts.items[i]}, 2);
            if (formula_is_truth(parts.items[i]) || formula_is_truth(parts.items[j]))
                continue;
            subproblem own = task_of_parts(s, t, f->kind, &parts, i, j);
            const formula *merged = widen(s, own, pair, LOCAL_EFFORT);
            free(own);
            if (merged->atom_count < pair->atom_count) {
                parts.items[i] = merged;
                parts.items[j] = formula_truth(s->env, f->kind == FORMULA_AND);
            }
        }
    const formula *rebuilt = formula_list_finish(s->env, f->kind, &parts);
    return rebuilt ? rebuilt : f;
}

static const formula *polish(synthesis *s, subproblem t, const formula *f)
{
    for (size_t before = SIZE_MAX; f && f->atom_count < before;) {
        f = rebuild(s, t, f, false);
        before = f->atom_count;
        f = rebuild(s, t, f, true);
    }
    return f;
}

/* Cuts off the false rows on which f holds, and adds the true ones on which it fails. */
static const formula *mend(synthesis *s, subproblem t, const formula *f)
{
    subproblem inside = task_copy(s, t), outside = task_copy(s, t);
    restrict_task(s, inside, f, true);
    restrict_task(s, outside, f, false);
    const formula *kept = formula_and(s->env, f, widen(s, inside, NULL, LOCAL_EFFORT));
    memcpy(outside, t, s->words * sizeof *t);
    f = formula_or(s->env, kept, widen(s, outside, NULL, LOCAL_EFFORT));
    free(inside);
    free(outside);
    return f;
}

const formula *synthesise(elim_env *env, const sign_table *table, const formula *previous,
                          size_t effort)
{
    size_t columns = table->columns->count, words = table->row_count / 64 + 1;
    synthesis s = {.env = env, .columns = table->columns, .words = words};
    s.rows = memory_new(3 * columns * words + 1, sizeof(word));
    subproblem all = memory_new(2 * words, sizeof(word));
    for (size_t column = 0; column < columns; column++)
        map_enter(&s.column_index, table->columns->items[column])->number = column;
    for (size_t row = 0; row < table->row_count; row++) {
        const signed char *signs = &table->signs[row * (columns + 1)];
        word bit = (word)1 << row % 64;
        for (size_t column = 0; column < columns; column++)
            s.rows[(3 * column + 1 + signs[column]) * words + row / 64] |= bit;
        side_of(&s, all, signs[columns])[row / 64] |= bit;
    }
    const formula *best = previous ? polish(&s, all, mend(&s, all, previous)) : NULL;
    if (effort || !best) {
        const formula *fresh = polish(&s, all, widen(&s, all, NULL, effort));
        if (fresh && (!best || fresh->atom_count < best->atom_count))
            best = fresh;
    }
    free(all);
    free(s.rows);
    map_clear(&s.column_index);
    return env_failed(env) ? NULL : best;
}
