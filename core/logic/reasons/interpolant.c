/* Interpolants by generalising models (Chockler, Ivrii and Matsliah 2012). A solution of f that is
 * not covered yet gives a conjunction of literals that implies f. Only those literals stay that the
 * contradiction with g needs; f's own variables are eliminated from them; and of the result again
 * only the needed conjuncts stay. The disjunction of these cubes is an interpolant. The same from
 * g's side gives the negation of one, and the shortest wins. */
#include "core/logic/block.h"
#include "core/logic/minimise.h"
#include "core/logic/normal_form.h"
#include "core/logic/portfolio.h"
#include "core/logic/prover.h"
#include "core/logic/reasons/farkas.h"
#include "core/logic/reasons/tuning.def"
#include "core/logic/reasons/unsat_core.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"

/* The covering of one formula by cubes that contradict the other. It can be resumed. */
typedef struct side {
    const formula *opposed;
    term_list own;            /* the variables that the other formula lacks */
    const formula *uncovered; /* false when the side is done */
    formula_list cubes;
    bool is_ordered; /* its solver has been seen to be */
} side;

static void add_own_variables(const formula *f, const formula *other, const term_list *variables,
                              term_list *own)
{
    formula_free_variables(f, own);
    size_t kept = 0;
    for (size_t i = 0; i < own->count; i++)
        if (!formula_mentions(other, own->items[i]) &&
            (!variables || term_list_has(variables, own->items[i])))
            own->items[kept++] = own->items[i];
    own->count = kept;
}

static const formula *eliminate(elim_env *env, const theory *t, const formula *f)
{
    return f && f->has_quantifier ? service_eliminate_lowered(env, t, f, formula_truth(env, true))
                                  : f;
}

/* Those conjuncts of f that the contradiction needs; all, if a solver cannot show it. */
static const formula *weaken(elim_env *env, const theory *t, const formula *f,
                             const formula *opposed)
{
    formula_list parts = {0};
    if (!f)
        return NULL;
    formula_list_add_parts(&parts, FORMULA_AND, f);
    unsat_core_shrink(env, t, opposed, &parts, CORE_SMALL);
    env_recover(env, FAILURE_UNSUPPORTED);
    return formula_list_finish(env, FORMULA_AND, &parts);
}

/* A part of what is uncovered: false if there is none, and the whole if there is no prover. */
static const formula *next_part(elim_env *env, const theory *t, side *s)
{
    prover *p = unsat_core_prover(env, t, s->uncovered, s->uncovered);
    formula_list literals = {0};
    verdict found = p ? prover_check(env, p, NULL, NULL) : VERDICT_OPEN;
    s->is_ordered |= p && prover_solver(p)->ops->ordered;
    if (found == VERDICT_SAT)
        prover_implicant(env, p, s->uncovered, &literals);
    prover_free(p);
    const formula *part = formula_list_finish(env, FORMULA_AND, &literals);
    if (!p || env_recover(env, FAILURE_UNSUPPORTED))
        return s->uncovered;
    return found == VERDICT_UNSAT ? formula_truth(env, false) : part;
}

static const formula *cover(elim_env *env, const task *job, void *state)
{
    side *s = state;
    const theory *t = job->theory;
    while (s->uncovered->kind != FORMULA_FALSE && !env_should_stop(env)) {
        const formula *part = next_part(env, t, s);
        bool is_last = part == s->uncovered || (part && part->kind == FORMULA_FALSE);
        part = weaken(env, t, part, s->opposed);
        term_list own = {0};
        if (part)
            block_restrict(&s->own, part, &own);
        const formula *cube = eliminate(env, t, formula_quantify(env, FORMULA_EX, &own, part));
        vector_clear(&own);
        cube = cube == part ? cube : weaken(env, t, cube, s->opposed);

        /* The part implies the cube. It is excluded too, since the solver may not see that. */
        const formula *rest =
            formula_and(env, s->uncovered, formula_negate(env, formula_or(env, part, cube)));
        if (env_failed(env))
            break;
        vector_push(&s->cubes, cube);
        s->uncovered = is_last ? formula_truth(env, false) : rest;
    }
    return NULL;
}

static const method covering[] = {
    {.name = "cubes of the first", .first_turn = &tuning_interpolant_first_turn, .resume = cover},
    {.name = "cubes of the second", .first_turn = &tuning_interpolant_first_turn, .resume = cover},
};

/* The disjunction of a side's cubes, or NULL if it is not done. */
static const formula *covered(elim_env *env, const side *s)
{
    return s->uncovered->kind != FORMULA_FALSE
               ? NULL
               : formula_junction(env, FORMULA_OR, s->cubes.items, s->cubes.count);
}

/* One inequality for each pair of cubes, if that makes fewer than `most` atoms; or NULL. */
static const formula *separate_pairs(elim_env *env, const formula *first, const formula *second,
                                     size_t most)
{
    formula_list left = {0}, right = {0};
    formula_list_add_parts(&left, FORMULA_OR, first);
    formula_list_add_parts(&right, FORMULA_OR, second);
    const formula *any = left.count * right.count < most ? formula_truth(env, false) : NULL;
    for (size_t i = 0; any && i < left.count; i++) {
        const formula *all = formula_truth(env, true);
        for (size_t j = 0; all && j < right.count; j++) {
            const formula *atom = farkas_separate(env, left.items[i], right.items[j]);
            all = atom ? formula_and(env, all, atom) : NULL;
        }
        any = all ? formula_or(env, any, all) : NULL;
    }
    vector_clear(&left);
    vector_clear(&right);
    return any;
}

/* An interpolant may be anything where neither formula holds. */
static const formula *shorten(elim_env *env, const theory *t, const side *sides, const formula *f)
{
    if (!f)
        return NULL;
    f = simplify(env, t, f, NULL);
    const formula *either = formula_or(env, sides[0].opposed, sides[1].opposed);
    if (!f || !either || either->has_quantifier || either->has_bounded)
        return f;
    const formula *shorter = minimise(env, t, f, either, tuned(env, interpolant_shortening_steps));
    bool is_fit = shorter && !formula_mentions_any(shorter, &sides[0].own) &&
                  !formula_mentions_any(shorter, &sides[1].own);
    return is_fit ? formula_shorter(f, shorter) : f;
}

static const formula *interpolate(elim_env *env, const theory *t, side *sides)
{
    portfolio p = {0};
    for (size_t i = 0; i < ARRAY_LENGTH(covering); i++)
        portfolio_add(&p, &covering[i], (task){t, sides[i].uncovered, NULL, &sides[i]});
    portfolio_run(env, &p);
    if (!env_failed(env) && p.entrants.items[!p.winner].status != ENTRANT_OUT) {
        env_quota quota = env_quota_begin(env, tuned(env, interpolant_shortening_steps));
        portfolio_run(env, &p);
        env_quota_end(env, quota);
        env_recover(env, FAILURE_UNSUPPORTED);
    }
    portfolio_clear(&p);
    if (env_failed(env))
        return NULL;
    const formula *first = covered(env, &sides[0]), *second = covered(env, &sides[1]);
    const formula *best = shorten(env, t, sides, first);
    if (second)
        best = formula_shorter(best, shorten(env, t, sides, formula_negate(env, second)));
    if (best && first && second && sides[0].is_ordered && sides[1].is_ordered)
        best = formula_shorter(
            best, shorten(env, t, sides, separate_pairs(env, first, second, best->atom_count)));
    return best;
}

/* Lowering it so also has the theory refuse a variable that it cannot eliminate, as x in f(x). */
static void open_side(elim_env *env, const theory *t, const formula *f, const formula *other,
                      const term_list *variables, side *s)
{
    add_own_variables(f, other, variables, &s->own);
    if (!f->occurs.application ||
        service_lower(env, t, formula_quantify(env, FORMULA_EX, &s->own, f)))
        s->uncovered = eliminate(env, t, service_lower(env, t, f));
}

verdict service_interpolate(elim_env *env, const theory *t, const formula *f, const formula *g,
                            const term_list *variables, const formula **interpolant)
{
    bool paused = explain_pause(env);
    side sides[2] = {{0}, {0}};
    verdict found = service_satisfy(env, t, formula_binary(env, FORMULA_AND, f, g), NULL, NULL);
    if (found == VERDICT_UNSAT) {
        open_side(env, t, f, g, variables, &sides[0]);
        open_side(env, t, g, f, variables, &sides[1]);
        sides[0].opposed = sides[1].uncovered;
        sides[1].opposed = sides[0].uncovered;
        *interpolant = env_failed(env) ? NULL : service_raise(env, t, interpolate(env, t, sides));
    }
    for (size_t i = 0; i < ARRAY_LENGTH(sides); i++) {
        vector_clear(&sides[i].own);
        vector_clear(&sides[i].cubes);
    }
    explain_resume(env, paused);
    return env_failed(env) ? VERDICT_FAILED : found;
}
