#include "core/logic/minimiser/cover.h"

#include "core/base/bits.h"
#include "core/logic/simplify.h"

#define FRESH_STARTS 6 /* after so many counterexamples a cube is mended, not chosen anew */

/* A literal that is true at the seed. */
typedef struct candidate {
    const formula *literal;
    const formula *atom; /* the literal holds where this atom's signature, xor `flip`, has a bit */
    uint64_t flip;
    const uint64_t *bits;
} candidate;

typedef struct cube_search {
    VECTOR(candidate) candidates;
    VECTOR(size_t) chosen;
    bitset wanted;          /* solutions that no cube covers yet */
    bitset forbidden;       /* counterexamples */
    bitset reached, leaked; /* those of both that the cube, or a part of it, admits */
} cube_search;

static size_t count_admitted(const candidate *c, const bitset *set)
{
    size_t count = 0;
    for (size_t w = 0; w < set->count; w++)
        count += count_bits(set->items[w] & (c->bits[w] ^ c->flip));
    return count;
}

static bool admits_any(const candidate *c, const bitset *set)
{
    for (size_t w = 0; w < set->count; w++)
        if (set->items[w] & (c->bits[w] ^ c->flip))
            return true;
    return false;
}

static size_t count_members(const bitset *set)
{
    size_t count = 0;
    for (size_t w = 0; w < set->count; w++)
        count += count_bits(set->items[w]);
    return count;
}

/* Sets `reached` and `leaked` for the cube without the literal at that place. */
static void apply_cube(cube_search *s, size_t except)
{
    s->reached.count = s->leaked.count = 0;
    for (size_t w = 0; w < s->wanted.count; w++) {
        uint64_t admitted = UINT64_MAX;
        for (size_t i = 0; i < s->chosen.count; i++) {
            const candidate *c = &s->candidates.items[s->chosen.items[i]];
            admitted &= i == except ? UINT64_MAX : c->bits[w] ^ c->flip;
        }
        vector_push(&s->reached, s->wanted.items[w] & admitted);
        vector_push(&s->leaked, s->forbidden.items[w] & admitted);
    }
}

static void pay_for_scan(elim_env *env, const cube_search *s)
{
    env_spend(env, 1 + (s->candidates.count + s->chosen.count) * (s->wanted.count + 1) / 32);
}

/* Adds the literals that exclude most counterexamples and lose fewest solutions. */
static bool plug_leaks(elim_env *env, cube_search *s)
{
    while (!env_should_stop(env)) {
        apply_cube(s, SIZE_MAX);
        size_t leaks = count_members(&s->leaked), best = 0, best_gain = 0;
        if (leaks == 0)
            return true;
        for (size_t i = 0; i < s->candidates.count; i++) {
            const candidate *c = &s->candidates.items[i];
            size_t gain = leaks - count_admitted(c, &s->leaked);
            gain *= gain > 0 ? count_admitted(c, &s->reached) : 0;
            if (gain > best_gain) {
                best = i;
                best_gain = gain;
            }
        }
        pay_for_scan(env, s);
        if (best_gain == 0)
            break;
        vector_push(&s->chosen, best);
    }
    return false;
}

/* Compares by the solutions reached, then by all samples admitted, then by the relation. */
static uint64_t generality(const cube_search *s, const candidate *c)
{
    relation r = c->literal->relation;
    bool is_weak = r == RELATION_LE || r == RELATION_GE || r == RELATION_NCONG;
    uint64_t admitted = count_admitted(c, &s->wanted) + count_admitted(c, &s->forbidden);
    return (uint64_t)count_admitted(c, &s->reached) << 32 | admitted << 1 | is_weak;
}

/* Drops each literal that no counterexample needs, and trades the others for more general ones. */
static void loosen(elim_env *env, cube_search *s)
{
    for (size_t place = 0; place < s->chosen.count && !env_should_stop(env);) {
        size_t *chosen = &s->chosen.items[place];
        apply_cube(s, place);
        pay_for_scan(env, s);
        if (count_members(&s->leaked) == 0) {
            *chosen = vector_pop(&s->chosen);
            continue;
        }
        uint64_t best = generality(s, &s->candidates.items[*chosen]);
        bool traded = false;
        for (size_t i = 0; i < s->candidates.count; i++) {
            const candidate *c = &s->candidates.items[i];
            if (admits_any(c, &s->leaked) || generality(s, c) <= best)
                continue;
            best = generality(s, c);
            *chosen = i;
            traded = true;
        }
        place = traded ? 0 : place + 1;
    }
}

static void assume_uncovered(elim_env *env, oracle *o, const cover *c)
{
    vector_push(&o->context, c->target);
    oracle_assume_siblings(env, o, FORMULA_OR, &c->cubes, SIZE_MAX);
}

/* Brings the sets and signatures up to the oracle's samples. */
static bool refresh(elim_env *env, oracle *o, const cover *c, cube_search *s)
{
    size_t height = o->context.count;
    assume_uncovered(env, o, c);
    bool done = oracle_matches(env, o, &s->wanted);
    o->context.count = height;
    const formula *outside = formula_not(env, c->target);
    vector_push(&o->context, outside);
    done = done && oracle_matches(env, o, &s->forbidden);
    o->context.count = height;
    for (size_t i = 0; done && i < s->candidates.count; i++) {
        candidate *next = &s->candidates.items[i];
        done = (next->bits = oracle_signature(env, o, next->atom)) != NULL;
    }
    return done;
}

/* Over an order an equation is left to its two halves, of which one may be enough. */
static bool find_candidates(elim_env *env, oracle *o, const cover *c, cube_search *s)
{
    if (!refresh(env, o, c, s) || count_members(&s->wanted) == 0)
        return false;
    size_t seed = 0;
    while (!(s->wanted.items[seed / 64] >> seed % 64 & 1))
        seed++;
    bool ordered = prover_solver(o->prover)->ops->ordered;
    for (size_t i = 0; i < c->words->count; i++) {
        const word *w = &c->words->items[i];
        const uint64_t *bits = oracle_signature(env, o, w->atom);
        if (!bits)
            return false;
        bool holds = bits[seed / 64] >> seed % 64 & 1;
        candidate next = {holds ? w->atom : w->negation, w->atom, holds ? 0 : UINT64_MAX, bits};
        if (!ordered || next.literal->relation != RELATION_EQ)
            vector_push(&s->candidates, next);
    }
    return true;
}

/* Whether the cube implies the target: VERDICT_UNSAT if so. */
static verdict test_cube(elim_env *env, oracle *o, const cover *c, const formula_list *cube)
{
    size_t height = o->context.count;
    const formula *outside = formula_not(env, c->target);
    vector_push(&o->context, outside);
    oracle_assume_siblings(env, o, FORMULA_AND, cube, SIZE_MAX);
    verdict found = oracle_search(env, o);
    o->context.count = height;
    return found;
}

static bool learn_cube(elim_env *env, oracle *o, const cover *c, formula_list *cube)
{
    cube_search s = {0};
    verdict found = find_candidates(env, o, c, &s) ? VERDICT_SAT : VERDICT_OPEN;
    for (size_t round = 0; found == VERDICT_SAT; round++) {
        if (round < FRESH_STARTS)
            s.chosen.count = 0;
        if ((round > 0 && !refresh(env, o, c, &s)) || !plug_leaks(env, &s))
            break;
        loosen(env, &s);
        cube->count = 0;
        for (size_t i = 0; i < s.chosen.count; i++)
            vector_push(cube, s.candidates.items[s.chosen.items[i]].literal);
        found = test_cube(env, o, c, cube);
    }
    vector_clear(&s.candidates);
    vector_clear(&s.chosen);
    vector_clear(&s.wanted);
    vector_clear(&s.forbidden);
    vector_clear(&s.reached);
    vector_clear(&s.leaked);
    return found == VERDICT_UNSAT;
}

/* For a solver without models: the implicant that the search has just found, less what can go. */
static bool shrink_implicant(elim_env *env, oracle *o, const cover *c, formula_list *cube)
{
    if (!prover_implicant(env, o->prover, c->target, cube))
        return false;
    for (size_t i = cube->count; i-- > 0;) {
        const formula *literal = cube->items[i];
        cube->items[i] = formula_truth(env, true);
        if (test_cube(env, o, c, cube) != VERDICT_UNSAT)
            cube->items[i] = literal;
    }
    return true;
}

void cover_grow(elim_env *env, oracle *o, cover *c)
{
    uint64_t start = env->work;
    size_t height = o->context.count;
    assume_uncovered(env, o, c);
    verdict found = oracle_ask(env, o, NULL);
    o->context.count = height;

    formula_list literals = {0};
    const formula *cube = NULL;
    if (found == VERDICT_SAT &&
        (o->samples.count > 0 ? learn_cube : shrink_implicant)(env, o, c, &literals))
        cube = formula_junction(env, FORMULA_AND, literals.items, literals.count);
    vector_clear(&literals);
    if (cube && !env_failed(env)) {
        const formula *merged = simplify(env, o->theory, cube, NULL);
        if (merged && merged->depth <= 1 && merged->kind != FORMULA_OR &&
            merged->atom_count < cube->atom_count)
            cube = merged;
        vector_push(&c->cubes, cube);
        c->size += cube->atom_count;
    } else {
        c->state = found == VERDICT_UNSAT ? COVER_COMPLETE : COVER_ABANDONED;
    }
    c->work += env->work - start;
}
