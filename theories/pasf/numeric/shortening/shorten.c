/* The steps from a projection to a short result, and their budgets. */
#include "theories/pasf/numeric/shortening/shorten.h"

#include "core/logic/minimise.h"
#include "core/logic/prover.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/constraints/floors.h"
#include "theories/pasf/numeric/numeric.h"
#include "theories/pasf/numeric/shortening/learn.h"
#include "theories/pasf/numeric/shortening/line.h"
#include "theories/pasf/numeric/shortening/notation.h"
#include "theories/pasf/numeric/shortening/tuning.def"

enum {
    LONGEST_WITHOUT_FLOORS = 10000,
    LONGEST_CASE_WITHOUT_FLOORS = 200,
};

const switch_declaration numeric_divmod_switch = {
    .name = "rldivmod",
    .summary = "Results over the integers use div and mod where that makes them shorter.",
};

static size_t longest_without_floors(size_t peers)
{
    return peers > 1 ? LONGEST_CASE_WITHOUT_FLOORS : LONGEST_WITHOUT_FLOORS;
}

void shorten_notice(elim_env *env, size_t peers)
{
    env_notice(env, "%s uses div or mod, since without them it would pass %zu atoms",
               peers > 1 ? "a condition" : "the result", longest_without_floors(peers));
}

static const term *only_variable(const formula *f)
{
    formula_list atoms = {0};
    map terms = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count; i++)
        linear_gather(&terms, atoms.items[i]->poly);
    size_t variables = 0;
    for (size_t i = 0; i < terms.count; i++)
        variables += !term_is_floor(terms.entries[i].key);
    const term *x = variables == 1 ? terms.entries[0].key : NULL;
    map_clear(&terms);
    vector_clear(&atoms);
    return x;
}

/* An equivalent without floor terms, or NULL if none comes with that many classes to an atom. */
static const formula *without_floors(elim_env *env, const theory *t, const formula *f,
                                     const formula *context, size_t classes, size_t evaluations)
{
    const term *x = only_variable(f);
    const formula *described =
        x ? simplify(env, t, line_describe(env, f, x, evaluations), context) : NULL;
    if (described)
        classes = MIN(classes, described->atom_count);
    env_quota quota = env_quota_begin(env, tuned(env, pasf_expansion_steps));
    const formula *expanded = env_failed(env) ? NULL : floors_expand(env, f, classes);
    if (env_quota_end(env, quota) || !expanded || formula_has_floor(expanded) ||
        (expanded != f && expanded->atom_count > 4 * LONGEST_WITHOUT_FLOORS))
        return described;
    return formula_shorter(described, expanded == f ? f : simplify(env, t, expanded, context));
}

/* Replaces one inequality by a linear one that it implies (`outer`), or that implies it. */
typedef struct straightening {
    const formula *atom;
    bool outer;
} straightening;

static const formula *straight_inequality(elim_env *env, const poly *p, void *context)
{
    estimate e = floor_estimate(env, p);
    const poly *bound = poly_add_integer(env, e.slope, *(const bool *)context ? &e.high : &e.low);
    if (!*(const bool *)context) /* the integer p is not negative once it exceeds -1 */
        bound = poly_add_si(env, poly_add_integer(env, bound, &e.denominator), -1);
    estimate_clear(&e);
    return formula_sign(env, RELATION_GE, bound);
}

static const formula *straighten_atom(elim_env *env, const formula *atom, void *context)
{
    straightening *change = context;
    if (atom != change->atom)
        return atom;
    return floor_map_inequalities(env, atom, straight_inequality, &change->outer);
}

static size_t term_count(const formula *atom)
{
    map terms = {0};
    linear_gather(&terms, atom->poly);
    size_t count = terms.count;
    map_clear(&terms);
    return count;
}

static int by_falling_term_count(const void *left, const void *right, void *context)
{
    (void)context;
    size_t a = term_count(*(const formula *const *)left);
    size_t b = term_count(*(const formula *const *)right);
    return (a < b) - (a > b);
}

/* Where the strip in which an atom's floor terms matter holds no point that matters, a straight
 * edge of the strip serves. Each trial has its own quota. The atoms with the most floor terms go
 * first, since their expansions are the longest. */
static const formula *straighten(elim_env *env, const theory *t, const formula *f,
                                 const formula *context, uint64_t steps)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    vector_sort(&atoms, by_falling_term_count, NULL);
    prover *judge = prover_new(env, t, f);
    bool going = judge && prover_assert(env, judge, context);
    for (size_t k = 0; k < 2 * atoms.count && going; k++) {
        straightening change = {atoms.items[k / 2], k % 2 == 0};
        if (!poly_has_floor(change.atom->poly))
            continue;
        env_quota quota = env_quota_begin(env, 3 * steps / atoms.count);
        const formula *g = formula_map_atoms(env, f, straighten_atom, &change);
        bool same =
            g && g != f &&
            prover_refute(env, judge, change.outer ? g : f, change.outer ? f : g) == VERDICT_UNSAT;
        if (!env_quota_end(env, quota) && same)
            f = g;
        going = !env_failed(env);
    }
    prover_free(judge);
    vector_clear(&atoms);
    return going ? simplify(env, t, f, context) : NULL;
}

/* The more there is to gain, up to so many atoms, the more is spent. */
static uint64_t scaled_steps(const elim_env *env, uint64_t steps, const formula *f, size_t most)
{
    return steps + steps * MIN(f->atom_count, most) / tuned(env, pasf_doubling_atoms);
}

/* The longer a result still is, the smaller the gain that justifies more work. */
static bool deserves_another_round(const elim_env *env, size_t before, size_t after)
{
    return after >= tuned(env, pasf_second_round_atoms) &&
           (before > tuned(env, pasf_long_formula) ? 4 * after <= 3 * before : 2 * after <= before);
}

/* After a large gain, learning starts afresh on what is left, unless that is still long: the
 * samples then lie along the edges that matter. `compact` is as for learn_shorter. */
static const formula *polish(elim_env *env, const theory *t, const formula *f,
                             const formula *compact, const formula *context, uint64_t steps)
{
    if (!f || formula_has_floor(f))
        return f ? minimise(env, t, f, context, steps) : NULL;
    for (bool first = true;; first = false) {
        size_t before = f->atom_count;
        bool settled = false;
        if (before > 2 && (first || before <= tuned(env, pasf_long_formula)))
            f = learn_shorter(env, t, f, compact, context,
                              scaled_steps(env, steps, f, 2 * tuned(env, pasf_long_formula)),
                              &settled);
        if (f)
            f = minimise(env, t, f, context,
                         settled ? steps / 30
                                 : scaled_steps(env, steps, f, tuned(env, pasf_long_formula)) / 2);
        if (!f || !deserves_another_round(env, before, f->atom_count))
            return f;
    }
}

/* Shortens f with its floor terms, and keeps its shortest expansion in *plain. Each atom that goes
 * makes the proofs about the others easier, so this is repeated while the expansion is huge. */
static const formula *thin_out(elim_env *env, const theory *t, const formula *f,
                               const formula *context, uint64_t steps, size_t classes,
                               const formula **plain)
{
    for (;;) {
        size_t before = f->atom_count;
        f = polish(env, t, straighten(env, t, f, context, steps), NULL, context, steps);
        if (!f)
            return NULL;
        *plain = formula_shorter(
            *plain, without_floors(env, t, f, context, classes, tuned(env, pasf_line_evaluations)));
        if (!formula_has_floor(f) ||
            (*plain && (*plain)->atom_count <= 2 * tuned(env, pasf_long_formula)) ||
            8 * f->atom_count >= 7 * before)
            return f;
    }
}

static const formula *shortest(elim_env *env, const theory *t, const formula *f,
                               const formula *context, size_t peers, bool *enormous)
{
    uint64_t steps = tuned(env, pasf_result_steps) / peers;
    size_t longest = longest_without_floors(peers);
    bool welcome = env_switch(env, &numeric_divmod_switch);
    const formula *plain = without_floors(env, t, f, context, tuned(env, pasf_few_classes),
                                          tuned(env, pasf_line_evaluations));
    if (formula_has_floor(f) &&
        (!plain || welcome || plain->atom_count > MIN(longest, 2 * tuned(env, pasf_long_formula))))
        f = thin_out(env, t, f, context, steps, welcome ? tuned(env, pasf_few_classes) : longest,
                     &plain);
    if (!f)
        return NULL;
    size_t acceptable = welcome ? f->atom_count : longest;
    if (plain &&
        (plain->atom_count <= tuned(env, pasf_hoped_gain) * acceptable || !formula_has_floor(f)))
        plain = polish(env, t, plain, f, context, steps);
    if (plain && plain->atom_count <= acceptable)
        return plain;
    if (!formula_has_floor(f))
        return formula_shorter(plain, f);
    *enormous = *enormous || !welcome;
    return simplify_atoms(env, t, floors_show(env, f));
}

const formula *shorten_result(elim_env *env, const theory *t, const formula *f,
                              const formula *context, size_t peers, bool *enormous)
{
    env_report_progress(env, "shortening", "", f->atom_count);
    bool paused = explain_pause(env);
    account_turn turn = account_begin(env, "shortening");
    const formula *result = simplify(env, t, f, context);
    if (result && !formula_is_truth(result))
        result = shortest(env, t, result, context, peers, enormous);
    account_end(env, turn);
    explain_resume(env, paused);
    if (env_failed(env))
        return NULL;
    if (result != f)
        explain_rewrite(env, "shortening", NULL, f, result, "%s",
                        formula_has_floor(f) ? "congruences for div, and the fewest atoms found"
                                             : "the fewest atoms found");
    return result;
}

const formula *shorten_between_blocks(elim_env *env, const theory *t, const formula *f,
                                      const formula *context)
{
    bool paused = explain_pause(env);
    const formula *result = simplify(env, t, f, context);
    if (result && result->atom_count > tuned(env, pasf_between_atoms)) {
        env_quota quota = env_quota_begin(env, 4 * tuned(env, pasf_between_steps));
        const formula *plain =
            without_floors(env, t, result, context, tuned(env, pasf_few_classes), 10000);
        plain = polish(env, t, plain, result, context, tuned(env, pasf_between_steps));
        if (!env_quota_end(env, quota))
            result = formula_shorter(plain, result);
    }
    explain_resume(env, paused);
    return env_failed(env) ? NULL : result;
}
