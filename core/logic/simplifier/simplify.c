/* The simplifier's walk over a formula. In a disjunction, "a or f" is "a or f simplified under
 * not a", so there the atoms are handled negated, as a conjunction. */
#include "core/logic/simplify.h"

#include "core/logic/normal_form.h"
#include "core/logic/simplifier/facts.h"
#include "core/logic/traverse.h"
#include "core/logic/tuning.def"

typedef struct simplifier {
    elim_env *env;
    const theory *theory;
    map normal_forms; /* atom -> formula */
    map subjects;     /* atom -> polynomial */
    bool is_local;    /* junctions are simplified without outer facts, once each */
    map local_results;
} simplifier;

/* A junction in the making. `atoms` are in conjunctive sense; `others` are as they are. */
typedef struct level {
    formula_kind kind;
    formula_list atoms, others;
    bool decided;
} level;

static const formula *walk(simplifier *s, facts *known, const formula *f);

static bool is_plain_atom(const formula *f)
{
    return f->kind == FORMULA_ATOM && !f->occurs.partial;
}

static const formula *normal_atom(elim_env *env, const formula *atom, void *context)
{
    simplifier *s = context;
    const formula *normal = atom->occurs.partial ? atom : map_get(&s->normal_forms, atom);
    if (normal)
        return normal;
    const theory_ops *ops = s->theory->ops;
    normal = ops->simplify_atom ? ops->simplify_atom(env, s->theory, atom)
                                : simplify_order_atom(env, atom);
    if (normal != atom)
        explain_rewrite(env, "normal form of an atom", atom, atom, normal, "");
    map_put(&s->normal_forms, atom, normal);
    return normal;
}

static const formula *normal_opposite(simplifier *s, const formula *atom)
{
    bool paused = explain_pause(s->env);
    const formula *opposite = normal_atom(s->env, formula_opposite(s->env, atom), s);
    explain_resume(s->env, paused);
    return opposite;
}

static const poly *subject_of(simplifier *s, const formula *atom)
{
    const poly *subject = map_get(&s->subjects, atom);
    if (!subject) {
        const theory_ops *ops = s->theory->ops;
        subject =
            ops->subject ? ops->subject(s->env, s->theory, atom) : simplify_subject(s->env, atom);
        map_put(&s->subjects, atom, subject);
    }
    return subject;
}

/* Files a part whose atoms are normal. */
static void level_add(simplifier *s, level *l, const formula *f)
{
    if (!f || formula_is_truth(f)) {
        l->decided |= !f || (f->kind == FORMULA_TRUE) == (l->kind == FORMULA_OR);
    } else if (f->kind == l->kind) {
        for (size_t i = 0; i < f->count; i++)
            level_add(s, l, f->parts[i]);
    } else {
        const formula *atom = l->kind == FORMULA_OR && is_plain_atom(f) ? normal_opposite(s, f) : f;
        if (atom && is_plain_atom(atom))
            vector_push(&l->atoms, atom);
        else
            vector_push(&l->others, f);
    }
}

static void explain_combination(simplifier *s, const level *l, const formula_list *before,
                                const formula *after)
{
    elim_env *env = s->env;
    formula_list sorted = {0};
    formula_list_add_parts(&sorted, FORMULA_AND, after);
    formula_list_sort(&sorted);
    after = formula_list_finish(env, FORMULA_AND, &sorted);
    const formula *given = formula_junction(env, FORMULA_AND, before->items, before->count);
    if (given == after)
        return;
    if (l->kind == FORMULA_OR) {
        given = formula_negate(env, given);
        after = formula_negate(env, after);
    }
    explain_rewrite(env, before->count > 1 ? "atoms on one term" : "known from the context", given,
                    given, after, "");
}

/* Combines atoms on one subject and pushes the result as facts. */
static void combine_group(simplifier *s, facts *known, level *l, const poly *subject,
                          formula_list *group)
{
    formula_list latest = *facts_about(known, subject), before = {0};
    if (latest.count > tuned(s->env, facts_combined)) {
        latest.items += latest.count - tuned(s->env, facts_combined);
        latest.count = tuned(s->env, facts_combined);
    }
    if (latest.count > 0 || group->count > 1) {
        formula_list_sort(group);
        for (size_t i = 0; trace_is_on(s->env) && i < group->count; i++)
            vector_push(&before, group->items[i]);
        const theory_ops *ops = s->theory->ops;
        l->decided = ops->combine ? !ops->combine(s->env, s->theory, &latest, group)
                                  : !simplify_combine_dense(s->env, &latest, group);
        l->decided |= env_should_stop(s->env);
    }
    if (before.count > 0 && trace_begin(s->env)) {
        explain_combination(
            s, l, &before,
            l->decided ? formula_truth(s->env, false)
                       : formula_junction(s->env, FORMULA_AND, group->items, group->count));
        trace_end(s->env);
    }
    for (size_t i = 0; i < group->count && !l->decided; i++)
        facts_push(known, subject, group->items[i]);
    vector_clear(&before);
}

/* Moves the level's atoms to the facts, combined; those on one subject lie side by side there.
 */
static void push_combined(simplifier *s, facts *known, level *l)
{
    size_t count = l->atoms.count;
    size_t *next = memory_new(count, sizeof *next); /* chains of 1 + index, by subject */
    map chains = {0};
    for (size_t i = 0; i < count; i++) {
        map_entry *chain = map_enter(&chains, subject_of(s, l->atoms.items[i]));
        next[i] = chain->number;
        chain->number = i + 1;
    }
    l->decided |= env_failed(s->env);
    formula_list group = {0};
    for (size_t c = 0; c < chains.count && !l->decided; c++) {
        group.count = 0;
        for (size_t i = chains.entries[c].number; i > 0; i = next[i - 1])
            vector_push(&group, l->atoms.items[i - 1]);
        combine_group(s, known, l, chains.entries[c].key, &group);
    }
    l->atoms.count = 0;
    vector_clear(&group);
    map_clear(&chains);
    free(next);
}

/* Refines the facts from `first` to `end`, which share a subject, under all the others. An atom
 * that changes stops being a fact, so no two atoms justify each other. */
static void refine_group(simplifier *s, facts *known, level *l, size_t first, size_t end)
{
    formula_list group = {0};
    for (size_t i = first; i < end; i++) {
        vector_push(&group, known->stack.items[i].atom);
        facts_withdraw(known, i);
    }
    for (size_t i = 0; i < group.count && !l->decided; i++) {
        const formula *atom = group.items[i];
        const formula *refined = s->theory->ops->refine_atom(s->env, s->theory, atom, known);
        if (refined == atom)
            continue;
        group.items[i] = NULL;
        if (l->kind == FORMULA_OR) {
            atom = formula_negate(s->env, atom);
            refined = formula_negate(s->env, refined);
        }
        explain_rewrite(s->env, "known from the context", atom, atom, refined, "");
        level_add(s, l, formula_map_atoms(s->env, refined, normal_atom, s));
    }
    for (size_t i = 0; i < group.count; i++)
        if (group.items[i])
            facts_restore(known, first + i, group.items[i]);
    vector_clear(&group);
}

static void refine_facts(simplifier *s, facts *known, level *l, size_t first)
{
    for (size_t end = first; first < known->stack.count && !l->decided; first = end) {
        const fact *stack = known->stack.items;
        while (end < known->stack.count && stack[end].subject == stack[first].subject)
            end++;
        refine_group(s, known, l, first, end);
    }
}

/* The level's facts and other parts as a formula. Atoms that were found late are combined with
 * the earlier ones in the next pass. */
static const formula *level_finish(simplifier *s, const facts *known, level *l, size_t height)
{
    if (l->decided)
        return formula_truth(s->env, l->kind == FORMULA_OR);
    for (size_t i = height; i < known->stack.count; i++) {
        const formula *atom = known->stack.items[i].atom;
        if (atom)
            formula_list_add_parts(&l->others, l->kind,
                                   l->kind == FORMULA_OR ? normal_opposite(s, atom) : atom);
    }
    if (env_failed(s->env))
        return NULL;
    formula_list_sort(&l->others);
    return formula_list_finish(s->env, l->kind, &l->others);
}

static const formula *walk_junction(simplifier *s, facts *known, formula_kind kind,
                                    const formula *const *parts, size_t count)
{
    level l = {.kind = kind};
    size_t height = known->stack.count;
    for (size_t i = 0; i < count && !l.decided; i++)
        level_add(s, &l, parts[i]);
    push_combined(s, known, &l);
    if (s->theory->ops->refine_atom && known->stack.count > 1) {
        refine_facts(s, known, &l, height);
        push_combined(s, known, &l);
    }
    formula_list pending = l.others;
    l.others = (formula_list){0};
    for (size_t i = 0; i < pending.count && !l.decided; i++) {
        level_add(s, &l, walk(s, known, pending.items[i]));
        if (l.atoms.count > 0)
            push_combined(s, known, &l);
    }
    const formula *result = level_finish(s, known, &l, height);
    facts_truncate(known, height);
    vector_clear(&pending);
    vector_clear(&l.atoms);
    vector_clear(&l.others);
    return env_failed(s->env) ? NULL : result;
}

/* Pushes the atoms among the conjuncts of a simplified f. */
static void assume(simplifier *s, facts *known, const formula *f)
{
    if (is_plain_atom(f))
        facts_push(known, subject_of(s, f), f);
    for (size_t i = 0; f->kind == FORMULA_AND && i < f->count; i++)
        assume(s, known, f->parts[i]);
}

static const formula *walk_alone(simplifier *s, const formula *f)
{
    facts none = {0};
    f = walk(s, &none, f);
    facts_clear(&none);
    return f;
}

/* A bound is simplified without the facts, so that it stays finite where they fail. */
static const formula *walk_bounded(simplifier *s, facts *known, const formula *f)
{
    const formula *if_empty = formula_truth(s->env, f->kind == FORMULA_BALL);
    const formula *bound = walk_alone(s, f->parts[0]);
    const formula *here = bound && known->stack.count > 0 ? walk(s, known, bound) : bound;
    if (!here || here->kind == FORMULA_FALSE)
        return here ? if_empty : NULL;
    size_t height = known->stack.count;
    assume(s, known, here);
    const formula *body = walk(s, known, f->parts[1]);
    facts_truncate(known, height);
    if (!body || body == if_empty)
        return body;
    f = formula_bounded(s->env, f->kind, f->variable, bound, body);
    if (!f || !s->theory->ops->simplify_bounded)
        return f;
    const formula *better = s->theory->ops->simplify_bounded(s->env, s->theory, f, known);
    return better == f ? f : formula_map_atoms(s->env, better, normal_atom, s);
}

static const formula *walk_binder(simplifier *s, facts *known, const formula *f)
{
    if (facts_mention(known, f->variable)) {
        facts visible = {0};
        facts_copy_without(&visible, known, f->variable);
        f = walk_binder(s, &visible, f);
        facts_clear(&visible);
        return f;
    }
    if (f->count == 2)
        return walk_bounded(s, known, f);
    const formula *body = walk(s, known, f->parts[0]);
    return body && formula_mentions(body, f->variable) ? formula_with_parts(s->env, f, &body)
                                                       : body;
}

static const formula *walk_with_facts(simplifier *s, facts *known, const formula *f)
{
    if (formula_is_binder(f))
        return walk_binder(s, known, f);
    if (formula_is_junction(f))
        return walk_junction(s, known, f->kind, f->parts, f->count);
    if (is_plain_atom(f) && known->stack.count > 0)
        return walk_junction(s, known, FORMULA_AND, &f, 1);
    return f;
}

/* f's atoms are normal. */
static const formula *walk(simplifier *s, facts *known, const formula *f)
{
    if (!f || env_should_stop(s->env))
        return NULL;
    if (!s->is_local || f->depth < 2)
        return walk_with_facts(s, known, f);
    const formula *result = map_get(&s->local_results, f);
    if (!result) {
        facts none = {0};
        result = walk_with_facts(s, &none, f);
        map_put(&s->local_results, f, result);
        facts_clear(&none);
    }
    return result;
}

/* Facts make each occurrence of a shared subformula differ. That is too dear where sharing is
 * what keeps the formula small, as in a chain of equivalences. */
static bool is_heavily_shared(const elim_env *env, const formula *f)
{
    return f->atom_count > tuned(env, unshared_atoms) &&
           f->atom_count / tuned(env, unshared_occurrences) > formula_shared_size(f);
}

/* Passes repeat until a formula comes back; from that one they would lead to it again. */
static const formula *walk_to_fixed_point(simplifier *s, facts *known, const formula *f)
{
    map seen = {0};
    f = formula_map_atoms(s->env, formula_nnf(s->env, f), normal_atom, s);
    while (f && map_add(&seen, f)) {
        s->is_local = is_heavily_shared(s->env, f);
        f = walk(s, known, f);
    }
    map_clear(&seen);
    return f;
}

static void simplifier_clear(simplifier *s)
{
    map_clear(&s->normal_forms);
    map_clear(&s->subjects);
    map_clear(&s->local_results);
}

const formula *simplify_explained(elim_env *env, const theory *t, const formula *f,
                                  const formula *assumption)
{
    simplifier s = {.env = env, .theory = t};
    facts known = {0};
    if (f && assumption && assumption->kind != FORMULA_TRUE) {
        bool paused = explain_pause(env);
        assumption = walk_to_fixed_point(&s, &known, assumption);
        explain_resume(env, paused);
        if (assumption)
            assume(&s, &known, assumption);
    }
    f = walk_to_fixed_point(&s, &known, f);
    facts_clear(&known);
    simplifier_clear(&s);
    return f;
}

const formula *simplify(elim_env *env, const theory *t, const formula *f, const formula *assumption)
{
    bool paused = explain_pause(env);
    f = simplify_explained(env, t, f, assumption);
    explain_resume(env, paused);
    return f;
}

const formula *simplify_atoms(elim_env *env, const theory *t, const formula *f)
{
    simplifier s = {.env = env, .theory = t};
    bool paused = explain_pause(env);
    f = f && f->kind == FORMULA_ATOM ? normal_atom(env, f, &s)
                                     : formula_map_atoms(env, f, normal_atom, &s);
    explain_resume(env, paused);
    simplifier_clear(&s);
    return f;
}
