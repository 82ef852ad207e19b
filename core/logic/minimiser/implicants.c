#include "core/logic/minimiser/implicants.h"

#include "core/logic/simplify.h"

/* The teacher for one cube. Its points are the oracle's samples. */
typedef struct cube_teacher {
    learner learner;
    oracle *oracle;
    const cover *cover;
    sample_table table;
    formula_list atoms; /* for each candidate: itself or its negation, as the vocabulary has it */
} cube_teacher;

static void assume_uncovered(elim_env *env, oracle *o, const cover *c)
{
    vector_push(&o->context, c->target);
    oracle_assume_siblings(env, o, FORMULA_OR, &c->cubes, SIZE_MAX);
}

/* The true points are the solutions that no cube covers yet. */
static bool label_samples(elim_env *env, cube_teacher *t)
{
    oracle *o = t->oracle;
    size_t height = o->context.count;
    assume_uncovered(env, o, t->cover);
    bool done = oracle_matches(env, o, &t->table.sides[true]);
    o->context.count = height;
    const formula *outside = formula_not(env, t->cover->target);
    vector_push(&o->context, outside);
    done = done && oracle_matches(env, o, &t->table.sides[false]);
    o->context.count = height;
    return done;
}

/* The literals that are true at the seed. Over an order an equation is left to its two halves, of
 * which one may be enough. */
static bool list_candidates(elim_env *env, cube_teacher *t)
{
    const point_set *uncovered = &t->table.sides[true];
    size_t seed = 0, end = 64 * uncovered->count;
    while (seed < end && !(uncovered->items[seed / 64] >> seed % 64 & 1))
        seed++;
    bool ordered = prover_solver(t->oracle->prover)->ops->ordered;
    for (size_t i = 0; i < t->cover->words->count && seed < end; i++) {
        const word *w = &t->cover->words->items[i];
        const uint64_t *bits = oracle_signature(env, t->oracle, w->atom);
        if (!bits)
            return false;
        const formula *pair[] = {w->negation, w->atom};
        bool holds = bits[seed / 64] >> seed % 64 & 1;
        if ((!ordered || pair[holds]->relation != RELATION_EQ) &&
            table_add_candidate(&t->table, pair[holds], pair[!holds]))
            vector_push(&t->atoms, w->atom);
    }
    return seed < end;
}

static const sample_table *cube_examples(elim_env *env, learner *self)
{
    cube_teacher *t = (cube_teacher *)self;
    sample_table *table = &t->table;
    if (!label_samples(env, t) || (table->count == 0 && !list_candidates(env, t)))
        return NULL;
    size_t words = oracle_words(t->oracle), candidates = t->atoms.count;
    vector_reserve(&table->truths, words * candidates);
    for (size_t i = 0; i < candidates; i++) {
        const uint64_t *bits = oracle_signature(env, t->oracle, t->atoms.items[i]);
        if (!bits)
            return NULL;
        bool is_negated = table->literals.items[2 * i] != t->atoms.items[i];
        for (size_t w = table->count / 64; w < words; w++)
            table->truths.items[w * candidates + i] = is_negated ? ~bits[w] : bits[w];
    }
    table->truths.count = words * candidates;
    table->count = t->oracle->samples.count;
    return table;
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

static verdict check_cube(elim_env *env, learner *self)
{
    cube_teacher *t = (cube_teacher *)self;
    formula_list literals = {0};
    formula_list_add_parts(&literals, FORMULA_AND, self->guess);
    verdict found = test_cube(env, t->oracle, t->cover, &literals);
    vector_clear(&literals);
    return found;
}

static bool learn_cube(elim_env *env, oracle *o, const cover *c, formula_list *cube)
{
    static const teacher of_cubes = {cube_examples, check_cube, .propose = separate_by_cube};
    cube_teacher t = {{&of_cubes, .guess = formula_truth(env, true)}, o, .cover = c};
    const formula *found = learner_run(env, &t.learner, 1);
    if (found)
        formula_list_add_parts(cube, FORMULA_AND, found);
    table_clear(&t.table);
    vector_clear(&t.atoms);
    return found != NULL;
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
