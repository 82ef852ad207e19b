/* rlqea for numeric coefficients: witnesses by cases, or the solutions of a sentence. */
#include "theories/pasf/numeric/numeric.h"

#include "core/base/bits.h"
#include "core/logic/game.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/abstraction.h"
#include "theories/pasf/numeric/constraints/point.h"
#include "theories/pasf/numeric/projection/blocks.h"
#include "theories/pasf/numeric/shortening/shorten.h"

#include <string.h>

enum {
    MOST_SOLUTIONS = 8
};

/* A number that no variable exceeds on a polyhedron of f's literals on which it is bounded: it is
 * greatest on a least face, where by Cramer's rule some point is at most (n a)^n, for n columns
 * with entries up to a. Congruences do not change what is bounded. */
static const poly *vertex_bound(elim_env *env, const formula *f)
{
    formula_list atoms = {0};
    map terms = {0};
    poly_list polys = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count; i++) {
        linear_gather(&terms, atoms.items[i]->poly);
        vector_push(&polys, atoms.items[i]->poly);
    }
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        for (size_t k = 0; term_is_floor(t) && k < t->arity; k++)
            vector_push(&polys, t->arguments[k]);
    }
    flint_bitcnt_t bits = 0;
    for (size_t i = 0; i < polys.count; i++)
        for (size_t k = 0; k < polys.items[i]->count; k++)
            bits = MAX(bits, fmpz_bits(&polys.items[i]->summands[k].coefficient));
    const poly *bound =
        poly_power(env, poly_si(env, 2), (bits + 2 + bit_length(terms.count)) * terms.count);
    vector_clear(&atoms);
    vector_clear(&polys);
    map_clear(&terms);
    return bound;
}

/* VERDICT_SAT if the variables take infinitely many values on the prover's formula f. */
static verdict runs_off(elim_env *env, prover *search, const formula *f, const term_list *variables)
{
    const poly *bound = vertex_bound(env, f);
    formula_list sides = {0};
    for (size_t i = 0; i < variables->count; i++) {
        const poly *x = poly_term(env, variables->items[i]);
        vector_push(&sides, formula_atom(env, RELATION_GT, poly_subtract(env, x, bound)));
        vector_push(&sides, formula_atom(env, RELATION_LT, poly_add(env, x, bound)));
    }
    const formula *far = formula_list_finish(env, FORMULA_OR, &sides);
    return far ? prover_refute(env, search, far, formula_truth(env, false)) : VERDICT_FAILED;
}

/* Appends the solution at hand, and returns the formula that excludes it. */
static const formula *take_solution(elim_env *env, prover *search, const term_list *block,
                                    answer_list *found)
{
    model *m = prover_model(env, search);
    if (!m)
        return NULL;
    answer next = {formula_truth(env, true), memory_new(block->count, sizeof(fraction))};
    formula_list differences = {0};
    for (size_t i = 0; i < block->count; i++) {
        next.values[i] = m->ops->value(env, m, block->items[i]);
        const poly *p =
            poly_subtract(env, poly_term(env, block->items[i]), next.values[i].numerator);
        vector_push(&differences, formula_atom(env, RELATION_NE, p));
    }
    vector_push(found, next);
    return formula_list_finish(env, FORMULA_OR, &differences);
}

static int by_values(const void *left, const void *right, void *context)
{
    const answer *a = left, *b = right;
    int order = 0;
    for (size_t i = 0; i < *(const size_t *)context && order == 0; i++)
        order = fmpz_cmp(poly_constant_term(a->values[i].numerator),
                         poly_constant_term(b->values[i].numerator));
    return order;
}

/* One solution of infinitely many, or the first few. */
static void list_solutions(elim_env *env, const theory *t, const term_list *block,
                           const formula *matrix, answer_list *found)
{
    prover *search = prover_new(env, t, matrix);
    bool more = search && prover_assert(env, search, matrix);
    while (more && prover_check(env, search, NULL, NULL) == VERDICT_SAT) {
        const formula *other = take_solution(env, search, block, found);
        more = other && found->count < MOST_SOLUTIONS &&
               (found->count > 1 || runs_off(env, search, matrix, block) == VERDICT_UNSAT) &&
               prover_assert(env, search, other);
    }
    prover_free(search);
    size_t width = block->count;
    vector_sort(found, by_values, &width);
}

static void present(elim_env *env, const theory *t, const abstraction *p, size_t width,
                    answer_list *answers)
{
    bool enormous = false;
    for (size_t i = 0; i < answers->count && !env_failed(env); i++) {
        answer *a = &answers->items[i];
        a->condition = shorten_result(env, t, a->condition, p->context, answers->count, &enormous);
        if (!a->condition || p->originals.count == 0)
            continue;
        a->condition = formula_substitute_all(env, a->condition, &p->originals);
        for (size_t k = 0; k < width; k++)
            a->values[k].numerator =
                poly_substitute_all(env, a->values[k].numerator, &p->originals);
    }
    if (enormous && !env_failed(env))
        shorten_notice(env, answers->count);
}

static bool answer_by_cases(elim_env *env, const theory *t, const term_list *block,
                            const formula *matrix, const formula *context, answer_list *found)
{
    game *search = game_new(env, t, block, matrix, context);
    answer next = {.values = memory_new(block->count, sizeof(fraction))};
    while (search && game_next_region(env, search, PROJECT_BY_MODEL, &next.condition,
                                      next.values) == VERDICT_SAT) {
        vector_push(found, (answer){simplify(env, t, next.condition, NULL),
                                    memory_copy(next.values, block->count, sizeof(fraction))});
        explain(env, "projection", next.condition, "case %zu, found by search", found->count);
        env_report_progress(env, "answers", "", found->count);
    }
    free(next.values);
    game_free(search);
    return !env_failed(env);
}

static void find_answers(elim_env *env, const theory *t, const abstraction *p, size_t width,
                         answer_list *answers)
{
    /* Renaming keeps the order of the block, which leads the variables. */
    term_list variables = {0}, parameters = {0};
    formula_free_variables(p->formula, &parameters);
    const formula *matrix = blocks_matrix(env, t, &variables, p->formula, p->context);
    if (matrix && parameters.count == 0) {
        variables.count = width;
        list_solutions(env, t, &variables, matrix, answers);
    } else if (matrix && answer_by_cases(env, t, &variables, matrix, p->context, answers)) {
        answer_list_join(env, answers, width);
        answer_list_drop_covered(env, t, answers, p->context);
        present(env, t, p, width, answers);
    }
    vector_clear(&variables);
    vector_clear(&parameters);
}

bool numeric_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                     const formula *assumption, answer_list *found)
{
    const formula *f = formula_quantify(env, FORMULA_EX, block, body);
    abstraction p = {0};
    answer_list answers = {0};
    if (f && abstraction_init(env, &p, f, assumption)) {
        if (formula_is_truth(p.formula)) /* it has absorbed the block */
            p.formula = formula_quantify(env, FORMULA_EX, block, p.formula);
        find_answers(env, t, &p, block->count, &answers);
    }
    for (size_t i = 0; i < answers.count; i++)
        vector_push(found, answers.items[i]);
    vector_clear(&answers);
    abstraction_clear(&p);
    return !env_failed(env);
}
