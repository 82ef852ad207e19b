/* The minimiser's strategy: prune, rebuild from a normal form of the formula or of its complement,
 * factor, and do the same in the parts. Whatever is shorter is kept. */
#include "core/logic/minimise.h"

#include "core/logic/minimiser/factor.h"
#include "core/logic/minimiser/implicants.h"
#include "core/logic/minimiser/prune.h"
#include "core/logic/minimiser/tuning.def"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"

typedef struct minimiser {
    oracle oracle;
    formula_list atoms; /* of the input, and the solver's suggestions */
} minimiser;

/* Keeps a part of the remaining budget from the next phase; the caller adds it back. */
static uint64_t hold_back(const elim_env *env, oracle *o, uint64_t percent)
{
    uint64_t reserve = (o->deadline - MIN(o->deadline, env->work)) / 100 * percent;
    o->deadline -= reserve;
    return reserve;
}

static const formula *factor_within_budget(elim_env *env, const oracle *o, const formula *f)
{
    if (!f || f->depth <= 1)
        return f;
    env_quota quota = env_quota_begin(env, o->patience);
    const formula *factored = factor_formula(env, f);
    return env_quota_end(env, quota) ? f : formula_shorter(f, factored);
}

static const formula *polish(elim_env *env, oracle *o, const formula *f)
{
    for (const formula *old = NULL; f && f != old;) {
        old = f;
        f = formula_shorter(f, prune(env, o, factor_within_budget(env, o, f)));
        if (f->depth <= 1)
            break;
    }
    return f;
}

static void gather_words(elim_env *env, minimiser *m, const formula *f, vocabulary *words)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    if (m->atoms.count <= MAX(tuned(env, minimiser_borrowed_atoms), 2 * atoms.count))
        for (size_t i = 0; i < m->atoms.count; i++)
            vector_push(&atoms, m->atoms.items[i]);
    vocabulary_gather(env, &m->oracle, &atoms, words);
    vector_clear(&atoms);
}

/* The formula for a complete cover of f or of its complement. */
static const formula *read_cover(elim_env *env, oracle *o, const cover *c, bool is_complement)
{
    const formula *f = formula_junction(env, FORMULA_OR, c->cubes.items, c->cubes.count);
    if (f && f->kind == FORMULA_OR && c->cubes.count > 1)
        f = prune_members(env, o, f);
    if (f && is_complement)
        f = formula_negate(env, f);
    return f;
}

/* Grows covers of f and of its complement with equal effort, while they promise to be shorter. */
static const formula *rebuild(elim_env *env, minimiser *m, const formula *f)
{
    oracle *o = &m->oracle;
    vocabulary words = {0};
    gather_words(env, m, f, &words);
    cover covers[] = {{.target = f, .words = &words},
                      {.target = formula_not(env, f), .words = &words}};
    while (f->atom_count > 1 && !oracle_is_spent(env, o)) {
        bool second = covers[0].state != COVER_GROWING ||
                      (covers[1].state == COVER_GROWING && covers[1].work < covers[0].work);
        cover *c = &covers[second];
        if (c->state != COVER_GROWING)
            break;
        cover_grow(env, o, c);
        if (c->state == COVER_COMPLETE)
            f = formula_shorter(f, polish(env, o, read_cover(env, o, c, second)));
        else if (c->size > 3 * f->atom_count + 4)
            c->state = COVER_ABANDONED;
    }
    vector_clear(&covers[0].cubes);
    vector_clear(&covers[1].cubes);
    vector_clear(&words);
    return f;
}

/* A pruned junction of linear inequalities is a polyhedron or its complement, and has no shorter
 * form unless it is very thin; a junction of propositions has none at all. */
static bool may_be_rebuilt(const oracle *o, const formula *f)
{
    if (!formula_is_junction(f))
        return false;
    if (f->depth > 1)
        return true;
    for (size_t i = 0; i < f->count; i++) {
        relation r = f->parts[i]->relation;
        if (f->parts[i]->poly->degree > 1 || !relation_is_order(r) || r == RELATION_EQ ||
            r == RELATION_NE)
            return !prover_solver(o->prover)->ops->propositional;
    }
    return f->count >= 3 && f->count <= 6;
}

/* The atoms of a mixed junction as one part, so that they can merge with each other. */
static void group_atoms(elim_env *env, const formula *f, formula_list *parts)
{
    formula_list atoms = {0};
    for (size_t i = 0; i < f->count; i++) {
        formula_list *side = f->parts[i]->kind == FORMULA_ATOM ? &atoms : parts;
        vector_push(side, f->parts[i]);
    }
    const formula *group = formula_list_finish(env, f->kind, &atoms);
    vector_push(parts, group);
}

static const formula *rebuild_parts(elim_env *env, minimiser *m, const formula *f)
{
    oracle *o = &m->oracle;
    if (f->depth <= 1 || oracle_is_spent(env, o))
        return f;
    formula_list parts = {0};
    size_t height = o->context.count;
    group_atoms(env, f, &parts);
    for (size_t i = 0; i < parts.count && !oracle_is_spent(env, o); i++) {
        if (!may_be_rebuilt(o, parts.items[i]) && parts.items[i]->count != 2)
            continue;
        oracle_assume_siblings(env, o, f->kind, &parts, i);
        parts.items[i] = rebuild(env, m, rebuild_parts(env, m, parts.items[i]));
        o->context.count = height;
    }
    return formula_shorter(f, formula_list_finish(env, f->kind, &parts));
}

static const formula *shorten(elim_env *env, minimiser *m, const formula *f)
{
    oracle *o = &m->oracle;
    if (f->count > tuned(env, minimiser_huge_junction)) {
        uint64_t reserve = hold_back(env, o, 50);
        f = formula_shorter(f, prune_members(env, o, f));
        o->deadline += reserve;
    }
    if (oracle_ask(env, o, f) == VERDICT_UNSAT)
        return formula_truth(env, false);
    if (oracle_ask(env, o, formula_not(env, f)) == VERDICT_UNSAT)
        return formula_truth(env, true);
    if (f->depth <= 1 || f->atom_count <= tuned(env, minimiser_short_formula))
        f = formula_shorter(f, prune(env, o, f));
    for (const formula *old = NULL; f != old && may_be_rebuilt(o, f) && !oracle_is_spent(env, o);) {
        old = f;
        uint64_t reserve = hold_back(env, o, 40);
        f = rebuild(env, m, f);
        o->deadline += reserve;
        f = polish(env, o, f);
        if (f == old || f->atom_count <= tuned(env, minimiser_short_formula))
            f = polish(env, o, rebuild_parts(env, m, f));
    }
    return f;
}

static bool minimiser_init(elim_env *env, minimiser *m, const theory *t, const formula *f,
                           const formula *assumption, uint64_t steps)
{
    *m = (minimiser){0};
    if (!oracle_init(env, &m->oracle, t, f, assumption, steps))
        return false;
    formula_atoms(f, &m->atoms);
    solver *s = prover_solver(m->oracle.prover);
    if (s->ops->suggest && f->atom_count > 1) {
        size_t own = m->atoms.count;
        env_quota quota = env_quota_begin(env, steps / 5);
        s->ops->suggest(env, s, f, &m->atoms);
        if (env_quota_end(env, quota) || env_recover(env, FAILURE_UNSUPPORTED))
            m->atoms.count = own;
    }
    return !env_failed(env);
}

static void minimiser_clear(minimiser *m)
{
    oracle_clear(&m->oracle);
    vector_clear(&m->atoms);
}

static const formula *minimise_plain(elim_env *env, const theory *t, const formula *f,
                                     const formula *assumption, uint64_t steps)
{
    if (formula_is_truth(f) || !f->is_positive || f->atom_count > steps ||
        formula_shared_size(f) > steps / tuned(env, minimiser_steps_per_part))
        return f;
    minimiser m;
    const formula *result = f;
    if (minimiser_init(env, &m, t, f, assumption, steps))
        result = shorten(env, &m, f);
    else
        env_recover(env, FAILURE_UNSUPPORTED);
    minimiser_clear(&m);
    return env_failed(env) ? NULL : result;
}

static bool is_plain(const formula *f)
{
    return !f->has_quantifier && !f->has_bounded;
}

/* Minimises the quantifier-free parts of f, each with its share of the steps. */
static const formula *minimise_within(elim_env *env, const theory *t, const formula *f,
                                      const formula *assumption, uint64_t steps)
{
    if (!f || env_should_stop(env))
        return NULL;
    if (is_plain(f))
        return minimise_plain(env, t, f, assumption, steps);
    uint64_t share = steps / MAX(f->atom_count, 1);
    if (share < tuned(env, minimiser_steps_per_part) || !f->is_positive)
        return f;
    if (formula_is_binder(f)) {
        const formula *parts[] = {f->parts[0], formula_body(f)};
        parts[f->count - 1] = minimise_within(env, t, parts[1], formula_truth(env, true), steps);
        return formula_with_parts(env, f, parts);
    }
    formula_list parts = {0}, plain = {0};
    for (size_t i = 0; i < f->count; i++) {
        formula_list *side = is_plain(f->parts[i]) ? &plain : &parts;
        vector_push(side, f->parts[i]);
    }
    const formula *group = formula_list_finish(env, f->kind, &plain);
    vector_push(&parts, group);
    for (size_t i = 0; i < parts.count && !env_failed(env); i++)
        parts.items[i] =
            minimise_within(env, t, parts.items[i], assumption, share * parts.items[i]->atom_count);
    return formula_list_finish(env, f->kind, &parts);
}

const formula *minimise(elim_env *env, const theory *t, const formula *f, const formula *assumption,
                        uint64_t steps)
{
    if (!assumption)
        assumption = formula_truth(env, true);
    f = f ? simplify(env, t, f, assumption) : NULL;
    if (!f)
        return NULL;
    bool paused = explain_pause(env);
    env_report_progress(env, "minimising", "", f->atom_count);
    account_turn turn = account_begin(env, "minimiser");
    const formula *result = minimise_within(env, t, f, assumption, steps);
    account_end(env, turn);
    if (result && result != f)
        result = formula_shorter(f, simplify(env, t, result, assumption));
    explain_resume(env, paused);
    if (!result || env_failed(env))
        return NULL;
    if (result != f)
        explain_rewrite(env, "minimise", NULL, f, result, "from %zu atoms to %zu", f->atom_count,
                        result->atom_count);
    return result;
}

static const formula *sort_two_level(elim_env *env, const formula *f)
{
    if (!f || !formula_is_junction(f))
        return f;
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++) {
        const formula *part = sort_two_level(env, f->parts[i]);
        vector_push(&parts, part);
    }
    if (!env_failed(env))
        formula_list_sort(&parts);
    return formula_list_finish(env, f->kind, &parts);
}

/* A second cover profits from the samples of the first. */
const formula *minimise_two_level(elim_env *env, const theory *t, formula_kind outer,
                                  const formula *f)
{
    minimiser m;
    vocabulary words = {0};
    const formula *best = NULL;
    bool is_complement = outer == FORMULA_AND;
    if (minimiser_init(env, &m, t, f, formula_truth(env, true), UINT64_MAX / 4))
        gather_words(env, &m, f, &words);
    for (int round = 0; round < 2 && !env_failed(env); round++) {
        cover c = {.target = is_complement ? formula_not(env, f) : f, .words = &words};
        while (c.state == COVER_GROWING)
            cover_grow(env, &m.oracle, &c);
        if (c.state == COVER_COMPLETE) {
            const formula *found = read_cover(env, &m.oracle, &c, is_complement);
            best = formula_shorter(best, found);
        }
        vector_clear(&c.cubes);
    }
    vector_clear(&words);
    minimiser_clear(&m);
    if (!best && !env_should_stop(env))
        return env_unsupported(env, "the solver cannot decide a conjunction of these atoms");
    best = best ? sort_two_level(env, simplify_atoms(env, t, best)) : NULL;
    return env_failed(env) ? NULL : best;
}
