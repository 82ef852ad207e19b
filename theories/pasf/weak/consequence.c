#include "theories/pasf/weak/consequence.h"

#include "core/logic/block.h"
#include "core/logic/rewrite.h"
#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/nonlinear/nonlinear.h"
#include "theories/pasf/numeric/abstraction.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/tuning.def"
#include "theories/pasf/weak/setting.h"

static size_t term_count(const poly *p)
{
    return p->count - !fmpz_is_zero(poly_constant_term(p));
}

const formula *consequences_of_bounds(elim_env *env, const formula *f)
{
    poly_list slacks = {0};
    for (size_t i = 0;
         f->kind == FORMULA_AND && i < f->count && slacks.count < tuned(env, integer_paired_bounds);
         i++)
        if (f->parts[i]->kind == FORMULA_ATOM && relation_is_bound(f->parts[i]->relation))
            vector_push(&slacks, pasf_bound_slack(env, f->parts[i]));
    formula_list atoms = {0};
    for (size_t i = 0; i < slacks.count; i++)
        for (size_t k = 0; k < i; k++) {
            const poly *sum = poly_add(env, slacks.items[i], slacks.items[k]);
            if (term_count(sum) < MAX(term_count(slacks.items[i]), term_count(slacks.items[k])))
                vector_push(&atoms, pasf_normal_order(env, RELATION_GE, sum));
        }
    vector_clear(&slacks);
    return formula_list_finish(env, FORMULA_AND, &atoms);
}

/* What holds if the ranges of f's bounded quantifiers of that kind, as far as they are nested in
 * junctions of that kind, are not empty. */
static const formula *ranges_inhabited(elim_env *env, const formula *f, formula_kind binder,
                                       formula_kind junction)
{
    if (env_should_stop(env))
        return NULL;
    if (f->kind != binder && (f->kind != junction || !f->has_bounded))
        return formula_truth(env, true);
    if (f->kind == binder) {
        const formula *both = formula_and(env, consequences_of_bounds(env, f->parts[0]),
                                          ranges_inhabited(env, formula_body(f), binder, junction));
        const term *k = f->variable;
        return both ? block_conjuncts_without(env, TERM_LIST_OF(k), both) : NULL;
    }
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&parts, ranges_inhabited(env, f->parts[i], binder, junction));
    return formula_list_finish(env, FORMULA_AND, &parts);
}

/* Where a range is empty, its quantifier decides the junction; so its atoms matter only elsewhere.
 */
static const formula *drop_step(rewriter *r, const formula *f)
{
    elim_env *env = r->env;
    if (!f->has_bounded)
        return f;
    f = rewrite_parts(r, f);
    if (!f || !formula_is_junction(f))
        return f;
    const formula *known =
        ranges_inhabited(env, f, f->kind == FORMULA_AND ? FORMULA_BEX : FORMULA_BALL, f->kind);
    if (!known || formula_is_truth(known))
        return known ? f : NULL;
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++) {
        const formula *part = f->parts[i];
        const formula *there = part->has_bounded ? NULL : simplify(env, r->context, part, known);
        vector_push(&parts, there && there->atom_count < part->atom_count ? there : part);
    }
    return formula_list_finish(env, f->kind, &parts);
}

/* Whether the equations among these conjuncts, put into the others, show a contradiction. */
static bool contradicts_itself(elim_env *env, const theory *t, const formula *f)
{
    term_list variables = {0};
    formula_free_variables(f, &variables);
    f = nonlinear_lower_degrees(env, t, &variables, f);
    vector_clear(&variables);
    abstraction linear = {0};
    bool none = f && abstraction_init(env, &linear, formula_truth(env, true), f) &&
                search_satisfy(env, t, linear.context, NULL, NULL) == VERDICT_UNSAT;
    abstraction_clear(&linear);
    return none;
}

/* Drops the bounded quantifiers whose ranges the equations around them leave empty. */
static const formula *drop_empty(setting s, const formula *f, bool has_equation)
{
    elim_env *env = s.env;
    if (!f->has_bounded || env_should_stop(env))
        return f;
    if (!formula_is_junction(f)) {
        bool empty = has_equation && f->kind >= FORMULA_BEX &&
                     !formula_mentions(s.known, f->variable) &&
                     contradicts_itself(env, s.theory, setting_assume(s, f->parts[0]).known);
        return empty ? formula_truth(env, f->kind == FORMULA_BALL) : f;
    }
    for (size_t i = 0; i < f->count; i++) {
        const formula *part = f->parts[i];
        if (part->kind != FORMULA_ATOM)
            continue;
        part = f->kind == FORMULA_AND ? part : formula_opposite(env, part);
        has_equation |= part->relation == RELATION_EQ;
        s = setting_assume(s, part);
    }
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&parts, drop_empty(s, f->parts[i], has_equation));
    return formula_list_finish(env, f->kind, &parts);
}

static const formula *without_empty_ranges(elim_env *env, const theory *t, const formula *f)
{
    env_quota quota = env_quota_begin(env, tuned(env, integer_glance));
    const formula *rest =
        drop_empty((setting){.env = env, .theory = t, .known = formula_truth(env, true)}, f, false);
    return env_quota_end(env, quota) || rest == f ? f : simplify(env, t, rest, NULL);
}

const formula *consequences_drop(elim_env *env, const theory *t, const formula *f)
{
    const formula *result =
        f ? rewrite_with(env, drop_step, (void *)t, without_empty_ranges(env, t, f)) : NULL;
    if (result && result != f)
        explain_rewrite(env, "empty ranges", NULL, f, result,
                        "what they rule out need not be said");
    return env_failed(env) ? NULL : result;
}
