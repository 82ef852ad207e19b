#include "theories/ofsf/tarski/cases.h"

#include "core/logic/prover.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/tuning.def"

/* The solver is asked only about small polynomials, and not for long. */
bool tarski_refuse(elim_env *env, size_t limit, const char *things)
{
    return env_fail(env,
                    "Tarski's method needs more than %zu %s here; it is for small examples, so use "
                    "rlqe with its default method",
                    limit, things);
}

sign_case sign_case_make(elim_env *env, const theory *t, const formula *assumed)
{
    return (sign_case){.env = env, .theory = t, .assumed = assumed, .factors.env = env};
}

void sign_case_clear(sign_case *c)
{
    factor_cache_clear(&c->factors);
    map_clear(&c->signs);
    vector_clear(&c->trail);
}

static relation known_sign(const sign_case *c, const poly *factor)
{
    const map_entry *entry = map_find(&c->signs, factor);
    return entry ? (relation)entry->number : RELATION_NEVER;
}

static void record(sign_case *c, const poly *factor, relation r)
{
    map_enter(&c->signs, factor)->number = r;
    vector_push(&c->trail, factor);
}

case_mark sign_case_enter(sign_case *c, const poly *factor, relation r)
{
    case_mark mark = {c->assumed, c->trail.count};
    c->assumed = formula_and(c->env, c->assumed, formula_sign(c->env, r, factor));
    c->open = NULL;
    record(c, factor, r);
    return mark;
}

void sign_case_leave(sign_case *c, case_mark mark)
{
    c->assumed = mark.assumed;
    while (c->trail.count > mark.height)
        map_enter(&c->signs, vector_pop(&c->trail))->number = RELATION_NEVER;
}

static bool is_small(elim_env *env, const poly *p)
{
    map parameters = {0};
    poly_gather_terms(&parameters, p);
    bool small = p->degree == 1 || (p->degree <= tuned(env, tarski_question_degree) &&
                                    parameters.count <= tuned(env, tarski_question_parameters));
    map_clear(&parameters);
    return small;
}

static const formula *keep_small(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    return is_small(env, atom->poly) ? atom : formula_truth(env, true);
}

/* An empty case adds nothing to the result, so one that is quickly seen to be empty is left out. */
static bool may_hold(sign_case *c, const poly *factor, relation r)
{
    elim_env *env = c->env;
    if (!is_small(env, factor))
        return true;
    bool paused = explain_pause(env);
    env_quota quota = env_quota_begin(env, tuned(env, tarski_question_steps));
    const formula *f = formula_and(env, formula_map_atoms(env, c->assumed, keep_small, NULL),
                                   formula_sign(env, r, factor));
    prover *p = f ? prover_new(env, c->theory, f) : NULL;
    bool empty = p && prover_assert(env, p, f) && prover_check(env, p, NULL, NULL) == VERDICT_UNSAT;
    prover_free(p);
    bool undecided = env_quota_end(env, quota) || env_recover(env, FAILURE_UNSUPPORTED);
    explain_resume(env, paused);
    return undecided || !empty;
}

/* Records the factor's sign if only one is possible; otherwise the question stays open. */
static bool ask(sign_case *c, const poly *factor)
{
    if (++c->questions > TARSKI_MAX_QUESTIONS)
        return tarski_refuse(c->env, TARSKI_MAX_QUESTIONS, "case distinctions");
    unsigned possible = 0, count = 0;
    for (int sign = -1; sign <= 1 && !env_should_stop(c->env); sign++) {
        if (may_hold(c, factor, relation_of_sign(sign))) {
            possible |= relation_of_sign(sign);
            count++;
        }
    }
    if (env_failed(c->env))
        return false;
    if (count == 1) {
        record(c, factor, (relation)possible);
    } else {
        c->open = factor;
        c->possible = (relation)possible;
    }
    return count == 1;
}

bool sign_case_vanishes(sign_case *c, const poly *p)
{
    if (poly_is_constant(p) || c->trail.count == 0)
        return poly_is_zero(p);
    const factorization *f = factor_cache_find(&c->factors, p);
    for (size_t i = 0; i < f->factors.count; i++)
        if (known_sign(c, f->factors.items[i].base) == RELATION_EQ)
            return true;
    return false;
}

bool sign_case_find(sign_case *c, const poly *p, int *sign)
{
    *sign = sign_case_vanishes(c, p) ? 0 : poly_leading_sign(p);
    if (*sign == 0 || poly_is_constant(p))
        return true;
    const factorization *f = factor_cache_find(&c->factors, p);
    for (size_t i = 0; i < f->factors.count && *sign != 0; i++) {
        poly_factor factor = f->factors.items[i];
        if (known_sign(c, factor.base) == RELATION_NEVER && !ask(c, factor.base))
            return false;
        if (known_sign(c, factor.base) == RELATION_EQ)
            *sign = 0;
        else if (known_sign(c, factor.base) == RELATION_LT && factor.multiplicity % 2 == 1)
            *sign = -*sign;
    }
    return !env_failed(c->env);
}
