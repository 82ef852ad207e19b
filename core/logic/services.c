#include "core/logic/services.h"

#include "core/logic/block.h"
#include "core/logic/minimise.h"
#include "core/logic/normal_form.h"
#include "core/logic/portfolio.h"
#include "core/logic/rewrite.h"
#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "core/logic/tuning.def"

#include <string.h>

/* Algorithms compare atoms as pointers, so they must not see the marks for printing. */
static const formula *without_marks(rewriter *r, const formula *f)
{
    return f->kind == FORMULA_ATOM ? formula_solved_for(r->env, f, NULL) : rewrite_parts(r, f);
}

const formula *service_resolve(elim_env *env, const theory *t, const formula *f)
{
    if (!f)
        return NULL;
    if (f->has_bounded && !t->ops->admits_bounded)
        return env_fail(env, "bex and ball range over integers; in %s use ex and all",
                        t->ops->name);
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    bool admitted = true, marked = false;
    for (size_t i = 0; i < atoms.count && admitted; i++) {
        admitted =
            !env_should_stop(env) && (!t->ops->admit || t->ops->admit(env, t, atoms.items[i]));
        marked |= atoms.items[i]->solved_for != NULL;
    }
    vector_clear(&atoms);
    if (admitted && marked)
        f = rewrite_with(env, without_marks, NULL, f);
    return !admitted || !f ? NULL : t->ops->lower ? t->ops->lower(env, t, f) : f;
}

const formula *service_lower(elim_env *env, const theory *t, const formula *f)
{
    return formula_nnf(env, service_resolve(env, t, f));
}

const formula *service_raise(elim_env *env, const theory *t, const formula *f)
{
    return env_failed(env) ? NULL : f && t->ops->raise ? t->ops->raise(env, t, f) : f;
}

const formula *service_eliminate_lowered(elim_env *env, const theory *t, const formula *f,
                                         const formula *assumption)
{
    if (!t->ops->eliminate && t->ops->methods)
        return portfolio_solve(env, t->ops->methods, (task){t, f, assumption, NULL});
    return (t->ops->eliminate ? t->ops->eliminate : search_eliminate)(env, t, f, assumption);
}

const formula *service_lower_assumption(elim_env *env, const theory *t, const formula *assumption)
{
    const formula *none = formula_truth(env, true);
    if (!assumption || assumption == none)
        return none;
    assumption = service_lower(env, t, assumption);
    if (assumption && (assumption->has_quantifier || assumption->has_bounded)) {
        bool paused = explain_pause(env);
        assumption = service_eliminate_lowered(env, t, assumption, none);
        explain_resume(env, paused);
    }
    assumption = simplify(env, t, assumption, NULL);
    if (assumption && assumption->has_bounded)
        return env_fail(env, "the assumption needs a quantifier; state it with atoms");
    if (assumption && assumption->kind == FORMULA_FALSE)
        return env_fail(env, "the assumptions contradict each other");
    return assumption;
}

/* Stops at a formula that the minimiser cannot shorten, so that a second rlsimpl changes nothing.
 */
static const formula *shorten(elim_env *env, const theory *t, const formula *f,
                              const formula *assumption)
{
    f = simplify_explained(env, t, f, assumption);
    while (f && f->atom_count > 0) {
        bool paused = explain_pause(env);
        uint64_t steps =
            tuned(env, simplify_steps) +
            tuned(env, simplify_steps_per_atom) * MIN(f->atom_count, formula_shared_size(f));
        const formula *shorter = minimise(env, t, f, assumption, steps);
        explain_resume(env, paused);
        if (shorter && shorter->atom_count >= f->atom_count)
            break;
        f = simplify(env, t, shorter, assumption);
        explain(env, "minimise", f, "what the decision procedure shows to be needless is dropped");
    }
    return f;
}

static bool has_function(const formula *f)
{
    map terms = {0};
    if (f->occurs.application)
        formula_gather_all(&terms, f);
    bool found = false;
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        found |= t->function != FUNCTION_NONE || t->bound;
    }
    map_clear(&terms);
    return found;
}

/* Writing out "equiv" doubles its atoms, so f as it stands may be shorter than any result. */
static const formula *raise_shorter(elim_env *env, const theory *t, const formula *f,
                                    const formula *result)
{
    if (result && !f->is_positive && f->atom_count < result->atom_count) {
        f = simplify_atoms(env, t, service_resolve(env, t, f));
        if (f && f->atom_count < result->atom_count &&
            f->has_quantifier <= result->has_quantifier && f->has_bounded <= result->has_bounded)
            result = f;
    }
    return service_raise(env, t, result);
}

/* For f without quantifiers: the lowered f without those that its roots bring. */
static const formula *without_roots(elim_env *env, const theory *t, const formula *f,
                                    const formula *assumption)
{
    f = service_lower(env, t, f);
    if (f && f->has_quantifier && !t->ops->admits_bounded)
        return service_eliminate_lowered(env, t, f, assumption);
    return f ? shorten(env, t, f, assumption) : NULL;
}

/* The atom's truth value if it has one, or one plain atom for one with a partial term. */
static const formula *settle_atom(elim_env *env, const formula *atom, void *context)
{
    const theory *t = context;
    const formula *plain =
        has_function(atom) ? without_roots(env, t, atom, formula_truth(env, true)) : atom;
    if (!plain || plain->has_quantifier || plain->atom_count > (size_t)atom->occurs.partial)
        return plain ? atom : NULL;
    return plain == atom ? atom : service_raise(env, t, plain);
}

/* With abs(x) left as it is, f may be shorter than its lowered form. Its roots go where a short
 * elimination shows that this saves atoms. */
static const formula *simplify_with_functions(elim_env *env, const theory *t, const formula *f,
                                              const formula *lowered, const formula *assumption)
{
    bool paused = explain_pause(env);
    env_quota quota = env_quota_begin(env, tuned(env, simplify_steps));
    const formula *settled = formula_map_atoms(env, f, settle_atom, (void *)t);
    if (env_quota_end(env, quota) || env_recover(env, FAILURE_UNSUPPORTED))
        settled = f;
    const formula *best = simplify(env, t, settled, assumption);
    if (best && best->atom_count > 1 && !f->has_quantifier && lowered->has_quantifier) {
        quota = env_quota_begin(env, tuned(env, simplify_steps));
        const formula *plain = service_raise(env, t, without_roots(env, t, settled, assumption));
        if (!env_quota_end(env, quota) && !env_recover(env, FAILURE_UNSUPPORTED) && plain &&
            !plain->has_quantifier)
            best = formula_shorter(best, plain);
    }
    explain_resume(env, paused);
    return best;
}

const formula *service_simplify(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    assumption = service_lower_assumption(env, t, assumption);
    const formula *lowered = assumption ? service_lower(env, t, f) : NULL;
    const formula *result = lowered ? shorten(env, t, lowered, assumption) : NULL;
    if (result && result->atom_count > 0 && has_function(f)) {
        const formula *other = simplify_with_functions(env, t, f, lowered, assumption);
        if (other && (other->atom_count < result->atom_count ||
                      other->has_quantifier < result->has_quantifier))
            return env_failed(env) ? NULL : other;
    }
    return raise_shorter(env, t, f, result);
}

const formula *service_two_level(elim_env *env, const theory *t, formula_kind outer,
                                 const formula *f)
{
    return service_raise(env, t, formula_two_level(env, t, outer, service_lower(env, t, f)));
}

static const method *method_named(elim_env *env, const theory *t, const char *name)
{
    text names = {0};
    const method *found = NULL;
    for (const method *const *m = t->ops->methods; m && *m; m++) {
        text_printf(&names, "%s%s", names.length > 0 ? ", " : "", (*m)->name);
        if (!strcmp((*m)->name, name))
            found = *m;
    }
    if (!found)
        env_fail(env, "%s has no method %s%s%s", t->ops->name, name,
                 names.length > 0 ? "; its methods are " : "", text_string(&names));
    text_clear(&names);
    return found;
}

/* The first method that teaches and, in a silent trial, is done after few steps; or NULL. */
static const method *choose_lesson(elim_env *env, task job)
{
    const method *chosen = NULL;
    bool paused = explain_pause(env);
    for (const method *const *m = job.theory->ops->methods; m && *m && !chosen; m++) {
        if (!(*m)->teaches)
            continue;
        env_quota quota = env_quota_begin(env, tuned(env, lesson_steps));
        const formula *result = method_run(env, *m, job);
        if (!env_quota_end(env, quota) && !env_recover(env, FAILURE_UNSUPPORTED) && result)
            chosen = *m;
    }
    explain_resume(env, paused);
    return chosen;
}

/* Where the trace is on, it may show a method that is good to follow. That is an aside: the result
 * is that of the usual way. */
static const formula *eliminate_with_lesson(elim_env *env, task job)
{
    const formula *shown = NULL;
    if (job.formula->has_quantifier && trace_begin(env)) {
        const method *lesson = choose_lesson(env, job);
        if (lesson) {
            explain(env, "method", NULL, "%s (%s)", lesson->name, lesson->summary);
            shown = method_run(env, lesson, job);
        }
        trace_end(env);
    }
    if (!shown)
        return service_eliminate_lowered(env, job.theory, job.formula, job.assumption);
    bool paused = explain_pause(env);
    const formula *result = service_eliminate_lowered(env, job.theory, job.formula, job.assumption);
    explain_resume(env, paused);
    if (result && result != shown)
        explain_rewrite(env, "result", NULL, shown, result, "the same, as rlqe states it");
    return result;
}

const formula *service_eliminate(elim_env *env, const theory *t, const formula *f,
                                 const formula *assumption, const char *method_name)
{
    const method *named = method_name ? method_named(env, t, method_name) : NULL;
    assumption = env_failed(env) ? NULL : service_lower_assumption(env, t, assumption);
    const formula *lowered =
        assumption ? formula_rename_away(env, service_lower(env, t, f), assumption) : NULL;
    if (!lowered)
        return NULL;
    task job = {t, lowered, assumption, NULL};
    return raise_shorter(env, t, f,
                         named ? method_run(env, named, job) : eliminate_with_lesson(env, job));
}

/* Appends the variables of the leading "ex" and "bex", and returns what they must satisfy. A bound
 * joins the body, so its free variables must not be caught by the quantifiers after it. */
static const formula *take_bounded_block(elim_env *env, const formula *f, term_list *block)
{
    const formula *whole = f, *bounds = formula_truth(env, true);
    for (; bounds && (f->kind == FORMULA_EX || f->kind == FORMULA_BEX); f = formula_body(f)) {
        const term *x = f->variable;
        if (formula_mentions(whole, x))
            break;
        if (!term_list_has(block, x))
            vector_push(block, x);
        else if (formula_mentions(bounds, x))
            bounds = formula_quantifier(env, FORMULA_EX, x, bounds);
        if (f->kind == FORMULA_BEX)
            bounds = formula_and(env, bounds, f->parts[0]);
    }
    return formula_and(env, bounds, f);
}

static bool find_answers(elim_env *env, const theory *t, const term_list *block,
                         const formula *body, const formula *assumption, answer_list *found)
{
    if (block->count > 0)
        return (t->ops->answers ? t->ops->answers : search_answers)(env, t, block, body, assumption,
                                                                    found);
    const formula *condition = service_eliminate_lowered(env, t, body, assumption);
    if (condition && condition->kind != FORMULA_FALSE)
        vector_push(found, (answer){.condition = condition});
    return condition != NULL;
}

bool service_answers(elim_env *env, const theory *t, const formula *f, const formula *assumption,
                     term_list *block, answer_list *found)
{
    f = service_resolve(env, t, f) ? formula_nnf(env, f) : NULL; /* errors show the whole of f */
    bool universal = f && (f->kind == FORMULA_ALL || f->kind == FORMULA_BALL);
    f = universal ? formula_negate(env, f) : f;
    if (!f)
        return false;
    const formula *body = service_lower(env, t,
                                        f->has_bounded ? take_bounded_block(env, f, block)
                                                       : block_take(f, FORMULA_EX, block));
    /* The block's names stay, so what is assumed of free variables with those names must go. */
    assumption = block_conjuncts_without(env, block, service_lower_assumption(env, t, assumption));
    body = formula_rename_away(env, body, assumption);
    if (!body || !find_answers(env, t, block, body, assumption, found))
        return false;
    for (size_t i = 0; i < found->count; i++) {
        const formula *condition = found->items[i].condition;
        if (universal)
            condition = simplify(env, t, formula_negate(env, condition), NULL);
        found->items[i].condition = service_raise(env, t, condition);
    }
    if (universal && found->count == 0) {
        block->count = 0;
        vector_push(found, (answer){.condition = formula_truth(env, true)});
    }
    return !env_failed(env);
}

/* A theory may take the free variables as parameters where it could not quantify them. */
static bool is_false_for_all_parameters(elim_env *env, const theory *t, const formula *f)
{
    env_listener listener = env->listener;
    env->listener = (env_listener){0};
    env_quota quota = env_quota_begin(env, tuned(env, refutation_steps));
    f = service_eliminate_lowered(env, t, f, formula_truth(env, true));
    bool gave_up = env_quota_end(env, quota) || env_recover(env, FAILURE_UNSUPPORTED);
    env->listener = listener;
    return !gave_up && !env_failed(env) && f->kind == FORMULA_FALSE;
}

/* For a theory without a solver: whether the existential closure is true. */
static verdict satisfy_by_elimination(elim_env *env, const theory *t, const formula *open)
{
    if (is_false_for_all_parameters(env, t, open))
        return VERDICT_UNSAT;
    term_list variables = {0};
    formula_free_variables(open, &variables);
    const formula *f = formula_quantify(env, FORMULA_EX, &variables, open);
    vector_clear(&variables);
    f = env_failed(env) ? NULL : service_eliminate_lowered(env, t, f, formula_truth(env, true));
    if (f && !formula_is_truth(f))
        env_unsupported(env, "this formula cannot be decided in %s", t->ops->name);
    return env_failed(env) ? VERDICT_FAILED : f->kind == FORMULA_TRUE ? VERDICT_SAT : VERDICT_UNSAT;
}

verdict service_satisfy(elim_env *env, const theory *t, const formula *f,
                        const term_list *variables, fraction *values)
{
    return service_satisfy_lowered(env, t, service_lower(env, t, f), variables, values);
}

verdict service_satisfy_lowered(elim_env *env, const theory *t, const formula *f,
                                const term_list *variables, fraction *values)
{
    if (!f)
        return VERDICT_FAILED;
    for (size_t i = 0; variables && i < variables->count; i++)
        values[i] = (fraction){0};
    verdict found = search_satisfy(env, t, f, variables, values);
    if (!env_recover(env, FAILURE_UNSUPPORTED))
        return found;
    if (!t->ops->satisfy)
        return satisfy_by_elimination(env, t, f);
    found = t->ops->satisfy(env, t, f, variables, values) ? VERDICT_SAT : VERDICT_UNSAT;
    return env_failed(env) ? VERDICT_FAILED : found;
}
