/* A minimal unsatisfiable subset by deletion: a member goes if the rest has no solution either.
 * What that refutation did not use goes with it (clause-set refinement; Marques-Silva and Lynce
 * 2011). After a success twice as many are tried at once, so k members of n cost about k log n
 * checks even where a refutation does not tell what it used. */
#include "core/logic/reasons/unsat_core.h"

#include "core/logic/prover.h"
#include "core/logic/reasons/tuning.def"
#include "core/logic/services.h"

typedef struct refuter {
    const theory *theory;
    const formula *background;
    prover *prover; /* holds the background; may be NULL */
} refuter;

prover *unsat_core_prover(elim_env *env, const theory *t, const formula *f, const formula *like)
{
    prover *p =
        !like || like->has_quantifier || like->has_bounded ? NULL : prover_new(env, t, like);
    env_recover(env, FAILURE_UNSUPPORTED);
    if (p)
        prover_assert(env, p, f);
    return p;
}

/* Leaves the first occurrence of each member that is also in `wanted`, which may be that list. */
static void keep_only(formula_list *members, const formula_list *wanted)
{
    map is_due = {0};
    for (size_t i = 0; i < wanted->count; i++)
        map_enter(&is_due, wanted->items[i])->number = true;
    size_t kept = 0;
    for (size_t i = 0; i < members->count; i++) {
        map_entry *entry = map_enter(&is_due, members->items[i]);
        if (entry->number)
            members->items[kept++] = members->items[i];
        entry->number = false;
    }
    members->count = kept;
    map_clear(&is_due);
}

/* Checks the members but those from `first` to before `end`. If they have no solution, only those
 * that the refutation used stay. */
static verdict try_without(elim_env *env, const refuter *r, formula_list *members, size_t first,
                           size_t end)
{
    formula_list rest = {0}, used = {0};
    for (size_t i = 0; i < members->count; i++)
        if (i < first || i >= end)
            vector_push(&rest, members->items[i]);
    verdict found;
    if (r->prover) {
        found = prover_check(env, r->prover, &rest, &used);
    } else {
        const formula *all = formula_junction(env, FORMULA_AND, rest.items, rest.count);
        found = service_satisfy_lowered(env, r->theory, formula_and(env, r->background, all), NULL,
                                        NULL);
    }
    if (found == VERDICT_UNSAT && !env_failed(env))
        keep_only(members, r->prover ? &used : &rest);
    vector_clear(&rest);
    vector_clear(&used);
    return found;
}

/* Works from the end, so that of two members that serve alike the earlier stays. Tells whether each
 * that stays was shown to be needed. */
static bool drop_members(elim_env *env, const refuter *r, formula_list *members)
{
    map needed = {0};
    bool is_minimal = true;
    for (size_t stride = 1; !env_should_stop(env);) {
        size_t end = members->count;
        while (end > 0 && map_has(&needed, members->items[end - 1]))
            end--;
        if (end == 0)
            break;
        stride = MIN(stride, end);
        verdict found = try_without(env, r, members, end - stride, end);
        bool is_undecided = env_recover(env, FAILURE_UNSUPPORTED);
        if (found == VERDICT_UNSAT) {
            stride *= 2;
        } else if (stride > 1) {
            stride /= 2;
        } else {
            map_add(&needed, members->items[end - 1]);
            is_minimal &= !is_undecided;
        }
    }
    map_clear(&needed);
    return is_minimal;
}

verdict unsat_core_shrink(elim_env *env, const theory *t, const formula *background,
                          formula_list *members, core_size size)
{
    uint64_t start = env->work;
    keep_only(members, members);
    const formula *all = formula_connect(env, FORMULA_AND, members->items, members->count);
    all = formula_binary(env, FORMULA_AND, background, all);
    if (!all)
        return VERDICT_FAILED;
    bool paused = explain_pause(env);
    refuter r = {t, background, unsat_core_prover(env, t, background, all)};
    verdict found = try_without(env, &r, members, 0, 0);
    if (r.prover && env_recover(env, FAILURE_UNSUPPORTED)) {
        prover_free(r.prover);
        r.prover = NULL;
        found = try_without(env, &r, members, 0, 0);
    }
    if (found == VERDICT_UNSAT && size == CORE_SMALL) {
        env_quota quota = env_quota_begin(env, env->work - start + tuned(env, core_dropping_steps));
        drop_members(env, &r, members);
        env_quota_end(env, quota);
    } else if (found == VERDICT_UNSAT && !drop_members(env, &r, members)) {
        env_notice(env, "a part of this core cannot be decided, so a smaller one may exist");
    }
    prover_free(r.prover);
    explain_resume(env, paused);
    return env_failed(env) ? VERDICT_FAILED : found;
}

verdict service_core(elim_env *env, const theory *t, const formula *background,
                     const formula_list *constraints, core_size size, bool *is_needed)
{
    formula_list members = {0};
    map position = {0}; /* lowered constraint -> the index of its first occurrence */
    background = service_lower(env, t, background);
    for (size_t i = 0; i < constraints->count && !env_failed(env); i++) {
        const formula *lowered = service_lower(env, t, constraints->items[i]);
        is_needed[i] = false;
        if (lowered && map_add(&position, lowered)) {
            map_enter(&position, lowered)->number = i;
            vector_push(&members, lowered);
        }
    }
    verdict found =
        env_failed(env) ? VERDICT_FAILED : unsat_core_shrink(env, t, background, &members, size);
    for (size_t i = 0; found == VERDICT_UNSAT && i < members.count; i++)
        is_needed[map_find(&position, members.items[i])->number] = true;
    vector_clear(&members);
    map_clear(&position);
    return found;
}
