/* Elimination with powers and products, from the innermost block outwards. Outer variables are
 * parameters of a block, so only products within it matter. */
#include "theories/pasf/nonlinear/parts.h"

#include "core/logic/block.h"
#include "core/logic/descent.h"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/numeric.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/tuning.def"
#include "theories/pasf/weak/expand.h"
#include "theories/pasf/weak/linearity.h"
#include "theories/pasf/weak/methods.h"

bool nonlinear_applies(elim_env *env, const formula *f)
{
    return !linearity_holds(env, linearity_unbind(env, f, false)) && !env_failed(env);
}

void *blocks_decline(elim_env *env, const term_list *block, const formula *f)
{
    const formula *whole = formula_quantify(env, FORMULA_EX, block, f);
    if (linearity_check(
            env, linearity_unbind(env, whole ? formula_name_scratch(env, whole) : NULL, false)))
        return env_unsupported(
            env, "a variable without a finite range has a parameter as its coefficient or modulus");
    if (!env_recover(env, FAILURE_UNSUPPORTED))
        return NULL;
    char *cause = memory_copy_string(text_string(&env->message));
    env_unsupported(env, "%s; %s", cause,
                    block_is_closed(block, f)
                        ? "the ranges are not seen to be finite, and neither a search, a small "
                          "modulus nor the reals settle the question"
                        : "with parameters, only powers of a single variable and finite ranges can "
                          "be eliminated");
    free(cause);
    return NULL;
}

/* The next block would take a floor term for a parameter. */
static const formula *eliminate_linear(elim_env *env, const theory *t, const formula *f,
                                       const formula *context)
{
    if (!f)
        return NULL;
    bool shows_floors = env_switch(env, &numeric_divmod_switch);
    env_set_switch(env, &numeric_divmod_switch, false);
    f = (numeric_applies(env, f) ? numeric_eliminate : parametric_eliminate)(env, t, f, context);
    env_set_switch(env, &numeric_divmod_switch, shows_floors);
    if (f && remainders_occur(f))
        return env_unsupported(
            env, "a linear part has coefficients that are too large to do without div");
    return f;
}

static bool add_piece(elim_env *env, const formula *piece, void *context)
{
    (void)env;
    formula_list *pieces = context;
    vector_push(pieces, piece);
    return true;
}

static bool visit_leaves(elim_env *env, branching b, const formula *f, piece_visitor visit,
                         void *context)
{
    if (!f)
        return false;
    vector_push(&b.open, f);
    for (const formula *leaf; (leaf = branching_next(env, &b)) && visit(env, leaf, context);)
        continue;
    branching_clear(&b);
    if (env_recover(env, FAILURE_UNSUPPORTED))
        blocks_decline(env, b.block, f);
    return !env_failed(env);
}

static const formula *join_leaves(elim_env *env, branching b, const formula *f)
{
    formula_list leaves = {0};
    bool done = visit_leaves(env, b, f, add_piece, &leaves);
    f = formula_list_finish(env, FORMULA_OR, &leaves);
    return done ? f : NULL;
}

/* A search of infinite ranges seldom ends where there are parameters. */
static branching splitter(elim_env *env, const theory *t, const term_list *block, bool numeric,
                          const formula *f)
{
    bool closed = f && block_is_closed(block, f);
    return (branching){t, block, numeric,
                       .patience =
                           closed ? tuned(env, integer_patience) : tuned(env, integer_glance)};
}

/* The matrix made linear by splitting ranges, if that is quick, or else with its powers on bounded
 * variables. NULL, which is no failure, if neither works. */
static const formula *linearise_quickly(elim_env *env, const theory *t, const term_list *block,
                                        const formula *f)
{
    env_quota quota = env_quota_begin(env, tuned(env, integer_glance));
    const formula *linear = join_leaves(env, splitter(env, t, block, false, f), f);
    bool failed = env_quota_end(env, quota) || env_recover(env, FAILURE_UNSUPPORTED);
    if (failed)
        linear = powers_linearise(env, t, block, f);
    if (linear)
        explain_rewrite(env, failed ? "Cauchy bound" : "finite ranges", NULL, f, linear,
                        failed ? "beyond it the leading coefficients decide"
                               : "they are split until the rest is linear");
    return linear;
}

static const formula *project(elim_env *env, const theory *t, const term_list *block,
                              const formula *f, const formula *context);

static const formula *project_parts(elim_env *env, const theory *t, const term_list *block,
                                    formula_kind kind, formula_list *parts, const formula *context)
{
    /* A part that is beyond us does not matter if another decides. */
    const formula *declined = NULL;
    for (size_t i = 0; i < parts->count && !env_should_stop(env); i++) {
        const formula *part = project(env, t, block, parts->items[i], context);
        if (env_recover(env, FAILURE_UNSUPPORTED))
            declined = parts->items[i];
        else if (formula_decides(kind, parts->items[i] = part))
            return part;
    }
    return declined ? blocks_decline(env, block, declined) : formula_list_finish(env, kind, parts);
}

/* Eliminates the variables that have numbers as coefficients, or else one that is linear and leaves
 * no bounded quantifier. NULL, which is no failure, if there is none. */
static const formula *project_some(elim_env *env, const theory *t, const term_list *block,
                                   const formula *f, const formula *context)
{
    term_list offenders = {0}, plain = {0};
    atoms_offenders(f, block, true, &offenders);
    for (size_t i = 0; i < block->count; i++)
        if (!term_list_has(&offenders, block->items[i]))
            vector_push(&plain, block->items[i]);
    const formula *result = NULL;
    for (size_t i = 0; i <= offenders.count && !result && !env_should_stop(env); i++) {
        const term_list *some = i == 0 ? &plain : TERM_LIST_OF(offenders.items[i - 1]);
        if (some->count > 0 && atoms_are_linear(f, some))
            result = eliminate_linear(env, t, formula_quantify(env, FORMULA_EX, some, f), context);
        if (env_recover(env, FAILURE_UNSUPPORTED) || (result && result->has_bounded && i > 0))
            result = NULL;
    }
    vector_clear(&offenders);
    vector_clear(&plain);
    return result;
}

/* The conjuncts of f that bound x by parameters, if they do so on both sides; otherwise NULL. */
static const formula *range_of(elim_env *env, const formula *f, const term *x,
                               const term_list *others)
{
    formula_list bounds = {0};
    relation sides = RELATION_NEVER;
    for (size_t i = 0; f->kind == FORMULA_AND && i < f->count; i++) {
        const formula *atom = f->parts[i];
        if (atom->kind != FORMULA_ATOM || !relation_is_bound(atom->relation) ||
            poly_degree(atom->poly, x) != 1 || formula_mentions_any(atom, others))
            continue;
        const poly *c = poly_coefficient(env, pasf_bound_slack(env, atom), x, 1);
        if (poly_is_constant(c)) {
            sides |= relation_of_sign(poly_leading_sign(c));
            vector_push(&bounds, atom);
        }
    }
    const formula *both = formula_list_finish(env, FORMULA_AND, &bounds);
    return sides == RELATION_NE ? both : NULL;
}

/* A variable between two bounds in the parameters becomes that of a bounded quantifier. */
static const formula *project_under_range(elim_env *env, const theory *t, const term_list *block,
                                          const formula *f, const formula *context)
{
    term_list offenders = {0}, others = {0};
    atoms_offenders(f, block, false, &offenders);
    const formula *bound = NULL;
    const term *x = NULL;
    for (size_t i = 0; i < offenders.count && !bound; i++) {
        x = offenders.items[i];
        others.count = 0;
        for (size_t k = 0; k < block->count; k++)
            if (block->items[k] != x)
                vector_push(&others, block->items[k]);
        bound = range_of(env, f, x, &others);
    }
    f = bound ? formula_bounded(env, FORMULA_BEX, x, bound, project(env, t, &others, f, context))
              : blocks_decline(env, block, f);
    vector_clear(&offenders);
    vector_clear(&others);
    return f;
}

/* f is not linear in the block, and does not fall into parts. */
static const formula *project_whole(elim_env *env, const theory *t, const term_list *block,
                                    const formula *f, const formula *context)
{
    bool closed = block_is_closed(block, f);
    const formula *next =
        closed ? powers_linearise(env, t, block, f) : linearise_quickly(env, t, block, f);
    if (next)
        return eliminate_linear(env, t, formula_quantify(env, FORMULA_EX, block, next), context);
    if (closed) {
        sentence s = {block, memory_new(block->count, sizeof(fraction))};
        next = sentence_decide(env, t, f, s);
        free(s.values);
        return next;
    }
    next = project_some(env, t, block, f, context);
    if (!next)
        next = join_leaves(env, splitter(env, t, block, false, f), f);
    if (env_recover(env, FAILURE_UNSUPPORTED))
        return project_under_range(env, t, block, f, context);
    return project(env, t, block, next, context);
}

static const formula *project(elim_env *env, const theory *t, const term_list *block,
                              const formula *f, const formula *context)
{
    f = simplify(env, t, f, NULL);
    const formula *lowered = nonlinear_lower_degrees(env, t, block, f);
    if (!lowered)
        return NULL;
    if (lowered != f)
        explain_rewrite(env, "lower degrees", NULL, f, lowered,
                        "by roots, factors, divisors, residues and equations");
    f = lowered;
    term_list variables = {0};
    formula_list parts = {0};
    block_restrict(block, f, &variables);
    if (f->kind == FORMULA_OR)
        formula_list_add_parts(&parts, FORMULA_OR, f);
    else
        block_split(env, &variables, f, &parts);
    if (!nonlinear_applies(env, formula_quantify(env, FORMULA_EX, &variables, f)))
        f = variables.count == 0
                ? f
                : eliminate_linear(env, t, formula_quantify(env, FORMULA_EX, &variables, f),
                                   context);
    else if (parts.count > 1)
        f = project_parts(env, t, &variables, f->kind, &parts, context);
    else
        f = project_whole(env, t, &variables, f, context);
    vector_clear(&variables);
    vector_clear(&parts);
    return env_failed(env) ? NULL : f;
}

static const formula *eliminate_block(descent *d, const formula *f, const formula *context)
{
    elim_env *env = d->env;
    if (!nonlinear_applies(env, f))
        return eliminate_linear(env, d->theory, f, context);
    bool universal = f->kind == FORMULA_ALL;
    term_list block = {0};
    f = remainders_flip(env, universal ? formula_negate(env, f) : f);
    f = descend(d, block_open(env, f, context, &block), context);
    if (f)
        explain(env, universal ? "counterexamples" : "existential block",
                formula_quantify(env, FORMULA_EX, &block, f), "with powers or products");
    explain_indent(env);
    f = project(env, d->theory, &block, f, context);
    explain_outdent(env);
    vector_clear(&block);
    return universal ? formula_negate(env, f) : f;
}

const formula *nonlinear_eliminate(elim_env *env, const theory *t, const formula *f,
                                   const formula *assumption)
{
    if (nonlinear_applies(env, f)) {
        descent d = {env, t, eliminate_block, .largest_neighbour = 1};
        f = descend(&d, formula_rename_apart(env, f), assumption);
        descent_clear(&d);
    }
    return eliminate_linear(env, t, f, assumption);
}

const formula *blocks_open(elim_env *env, const theory *t, term_list *block, const formula *body)
{
    body = block_open(env, remainders_flip(env, formula_rename_apart(env, body)),
                      formula_truth(env, true), block);
    return descend_once((descent){env, t, eliminate_block, .largest_neighbour = 1}, body);
}

/* Sets `all` to the block followed by the variables that it gains, and `gained` to those alone. */
static const formula *open_beside(elim_env *env, const theory *t, const term_list *block,
                                  const formula *body, term_list *all, term_list *gained)
{
    vector_reserve(all, block->count + 1);
    for (size_t i = 0; i < block->count; i++)
        vector_push(all, block->items[i]);
    body = blocks_open(env, t, all, body);
    *gained = (term_list){all->items + block->count, all->count - block->count, 0};
    return body;
}

bool nonlinear_pieces(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                      piece_visitor visit, void *context)
{
    if (numeric_applies(env, formula_quantify(env, FORMULA_EX, unknowns, f))) {
        visit(env, f, context);
        return !env_failed(env);
    }
    term_list all = {0}, gained;
    f = open_beside(env, t, unknowns, f, &all, &gained);
    f = f && f->has_bounded ? expand_by_walking(env, t, f, formula_truth(env, true)) : f;
    branching b = splitter(env, t, &all, true, f);
    if (gained.count == 0)
        visit_leaves(env, b, f, visit, context);
    else if ((f = formula_quantify(env, FORMULA_EX, &gained, join_leaves(env, b, f))))
        visit(env, f, context);
    vector_clear(&all);
    return !env_failed(env);
}

const formula *nonlinear_union(elim_env *env, const theory *t, const formula *f,
                               const term_list *unknowns)
{
    formula_list pieces = {0};
    bool done = nonlinear_pieces(env, t, f, unknowns, add_piece, &pieces);
    f = formula_list_finish(env, FORMULA_OR, &pieces);
    return done ? f : NULL;
}

const formula *nonlinear_as_linear(elim_env *env, const theory *t, const term_list *block,
                                   const formula *body)
{
    term_list all = {0}, gained;
    body = nonlinear_lower_degrees(env, t, &all, open_beside(env, t, block, body, &all, &gained));
    const formula *linear = body ? linearise_quickly(env, t, &all, body) : NULL;
    if (body && !linear && !block_is_closed(&all, body))
        linear = join_leaves(env, splitter(env, t, &all, false, body), body);
    else if (body && !linear)
        blocks_decline(env, &all, body);
    linear = formula_quantify(env, FORMULA_EX, &gained, linear);
    vector_clear(&all);
    return linear;
}

static bool applies(elim_env *env, const task *job)
{
    return nonlinear_applies(env, job->formula);
}

static const formula *eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    return notice_of_ranges(env, nonlinear_eliminate(env, t, f, assumption));
}

const method pasf_nonlinear = {
    .name = "nonlinear",
    .summary = "powers of one variable, finite ranges, and sentences that a relaxation settles",
    .applies = applies,
    .needs = "a power or a product of quantified variables",
    .first_turn = &tuning_integer_turn,
    .eliminate = eliminate,
};
