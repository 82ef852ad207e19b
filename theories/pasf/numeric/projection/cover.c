/* Elimination by covering with projections. */
#include "theories/pasf/numeric/projection/cover.h"

#include "core/algebra/poly_text.h"
#include "core/logic/block.h"
#include "core/logic/descent.h"
#include "core/logic/normal_form.h"
#include "core/logic/prover.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/projection/picker.h"
#include "theories/pasf/numeric/projection/project.h"
#include "theories/pasf/numeric/shortening/shorten.h"

static const char *block_text(elim_env *env, const term_list *block)
{
    text names = {0};
    for (size_t i = 0; i < block->count; i++)
        text_printf(&names, "%s%s", i ? ", " : "", term_text(env, block->items[i]));
    return heap_string(env, &names);
}

static void add_case(elim_env *env, const term_list *block, answer next, answer_list *found)
{
    vector_push(found, next);
    if (next.condition)
        explain(env, "projection", next.condition, "case %zu, found by search, without %s",
                found->count, block_text(env, block));
    env_report_progress(env, "projecting", "", found->count);
}

/* Covers most of "ex block f" by the dark shadows of its conjunctions, and tells whether that is
 * all. Exact projections are dear and ragged, and most of their fringes lie inside other shadows.
 */
static bool cover_roughly(elim_env *env, const theory *t, const term_list *block, const formula *f,
                          const formula *context, answer_list *found)
{
    const formula *goal = formula_and(env, context, f);
    prover *search = prover_new(env, t, goal);
    picker p = {.env = env, .block = block};
    bool more = search && prover_assert(env, search, goal), complete = true;
    while (more && prover_check(env, search, NULL, NULL) == VERDICT_SAT) {
        const formula *rest = picker_choose(&p, prover_model(env, search), f), *inner, *outer;
        if (!rest ||
            !project_shadows(env, numeric_model_point(p.model), block, &p.literals, &inner, &outer))
            break;
        complete = complete && inner == outer;
        inner = simplify(env, t, formula_and(env, rest, inner), NULL);
        outer = simplify(env, t, formula_and(env, rest, outer), NULL);
        if (inner && inner->kind != FORMULA_FALSE)
            add_case(env, block, (answer){inner, NULL}, found);
        more = outer && prover_assert(env, search, formula_negate(env, outer));
    }
    prover_free(search);
    picker_clear(&p);
    return complete;
}

/* The implicant has no solution outside its projection, but that would be hard to prove again. */
static bool rule_out(const picker *p, prover *search, const formula *rest, extent covered)
{
    const formula *implicant =
        formula_and(p->env, picker_conjunction(p, covered == EXTENT_SIDES), rest);
    return implicant && prover_assert(p->env, search, formula_negate(p->env, implicant));
}

/* Adds cases until they cover "ex block f"; with `witnesses`, each has values. */
static bool enumerate(elim_env *env, const theory *t, const term_list *block, const formula *f,
                      const formula *context, bool witnesses, answer_list *found)
{
    const formula *goal = formula_and(env, context, f);
    prover *search = prover_new(env, t, goal);
    picker p = {.env = env, .block = block};
    bool more = search && prover_assert(env, search, goal);
    integer_projector history = {0};
    for (size_t blocked = 0; more;) {
        while (more && blocked < found->count)
            more =
                prover_assert(env, search, formula_negate(env, found->items[blocked++].condition));
        if (!more || prover_check(env, search, NULL, NULL) != VERDICT_SAT)
            break;
        answer next = {.values = witnesses ? memory_new(block->count, sizeof(fraction)) : NULL};
        const formula *rest = picker_choose(&p, prover_model(env, search), f);
        const formula *piece = rest ? project_literals(env, numeric_model_point(p.model), block,
                                                       &p.literals, next.values, &history)
                                    : NULL;
        next.condition = simplify(env, t, formula_and(env, rest, piece), NULL);
        add_case(env, block, next, found);
        more = next.condition && next.condition->kind != FORMULA_TRUE &&
               (history.extent == EXTENT_PART || rule_out(&p, search, rest, history.extent));
    }
    prover_free(search);
    picker_clear(&p);
    integer_projector_clear(&history);
    return !env_failed(env);
}

bool cover_answers(elim_env *env, const theory *t, const term_list *block, const formula *matrix,
                   const formula *context, answer_list *found)
{
    return enumerate(env, t, block, matrix, context, true, found);
}

static bool is_closed_by(const formula *f, const term_list *block)
{
    term_list variables = {0};
    formula_free_variables(f, &variables);
    bool closed = true;
    for (size_t i = 0; i < variables.count && closed; i++)
        closed = term_list_has(block, variables.items[i]);
    vector_clear(&variables);
    return closed;
}

static const formula *decide(elim_env *env, const theory *t, const term_list *block,
                             const formula *f)
{
    prover *search = prover_new(env, t, f);
    verdict found = search && prover_assert(env, search, f) ? prover_check(env, search, NULL, NULL)
                                                            : VERDICT_FAILED;
    prover_free(search);
    if (found == VERDICT_FAILED)
        return NULL;
    const formula *truth = formula_truth(env, found == VERDICT_SAT);
    explain(env, "decision", truth, "the search finds %s solution for %s",
            found == VERDICT_SAT ? "a" : "no", block_text(env, block));
    return truth;
}

static bool has_choice(const formula *f)
{
    return f->kind == FORMULA_OR || f->depth > 1;
}

/* "x = 1 or x = 2 or x = 4" as "1 <= x <= 4 and x <> 3", which the solver can reason about without
 * trying each value. Other formulas, and sparse values, stay. */
static const formula *as_range(elim_env *env, const formula *f)
{
    if (f->kind != FORMULA_OR)
        return f;
    const poly *low = f->parts[0]->poly, *high = low;
    map listed = {0};
    for (size_t i = 0; i < f->count && low; i++) {
        const formula *part = f->parts[i];
        if (part->kind != FORMULA_ATOM || part->relation != RELATION_EQ ||
            !poly_is_constant(poly_subtract(env, part->poly, low))) {
            low = NULL;
            break;
        }
        map_add(&listed, part->poly);
        if (fmpz_cmp(poly_constant_term(part->poly), poly_constant_term(low)) > 0)
            low = part->poly;
        if (fmpz_cmp(poly_constant_term(part->poly), poly_constant_term(high)) < 0)
            high = part->poly;
    }
    if (low && fmpz_cmp_ui(poly_constant_term(poly_subtract(env, low, high)), 2 * f->count) < 0) {
        formula_list parts = {0};
        vector_push(&parts, formula_atom(env, RELATION_GE, low));
        vector_push(&parts, formula_atom(env, RELATION_LE, high));
        for (const poly *p = high; p != low && !env_should_stop(env); p = poly_add_si(env, p, 1))
            if (!map_has(&listed, p))
                vector_push(&parts, formula_atom(env, RELATION_NE, p));
        f = formula_list_finish(env, FORMULA_AND, &parts);
    }
    map_clear(&listed);
    return f;
}

static const formula *with_ranges(elim_env *env, const formula *f)
{
    formula_list parts = {0};
    if (f)
        formula_list_add_parts(&parts, FORMULA_AND, f);
    for (size_t i = 0; i < parts.count; i++)
        parts.items[i] = as_range(env, parts.items[i]);
    return f ? formula_list_finish(env, FORMULA_AND, &parts) : NULL;
}

static const formula *project_group(elim_env *env, const theory *t, const term_list *block,
                                    const formula *f, const formula *context)
{
    if (is_closed_by(f, block))
        return decide(env, t, block, f);
    answer_list pieces = {0};
    formula_list cases = {0};
    bool covered = has_choice(f) && cover_roughly(env, t, block, f, context, &pieces);
    bool done =
        !env_failed(env) && (covered || enumerate(env, t, block, f, context, false, &pieces));
    for (size_t i = 0; i < pieces.count && done; i++)
        vector_push(&cases, pieces.items[i].condition);
    answer_list_clear(&pieces);
    return done ? formula_list_finish(env, FORMULA_OR, &cases) : NULL;
}

/* Conjuncts that share no variable of the block are projected apart. */
static const formula *project_block(elim_env *env, const theory *t, const term_list *block,
                                    const formula *matrix, const formula *context)
{
    formula_list groups = {0};
    block_split(env, block, matrix, &groups);
    for (size_t i = 0; i < groups.count && !env_should_stop(env); i++) {
        term_list variables = {0};
        block_restrict(block, groups.items[i], &variables);
        if (variables.count > 0)
            groups.items[i] = project_group(env, t, &variables, groups.items[i], context);
        vector_clear(&variables);
        if (formula_decides(FORMULA_AND, groups.items[i]))
            break;
    }
    const formula *result = formula_list_finish(env, FORMULA_AND, &groups);
    return env_failed(env) ? NULL : result;
}

/* The walk's method is the number of blocks around the current one. */
static const formula *matrix_of(descent *walk, term_list *block, const formula *body,
                                const formula *context)
{
    size_t *open_blocks = walk->method;
    ++*open_blocks;
    body = descend(walk, block_open(walk->env, body, context, block), context);
    --*open_blocks;
    return with_ranges(walk->env, simplify(walk->env, walk->theory, body, NULL));
}

static const formula *eliminate_block(descent *w, const formula *f, const formula *context)
{
    const size_t *open_blocks = w->method;
    elim_env *env = w->env;
    bool universal = f->kind == FORMULA_ALL;
    if (universal)
        f = formula_negate(env, f);
    if (!f)
        return NULL;
    explain(env, universal ? "counterexamples" : "existential block", f,
            universal ? "all(x, f) is not(ex(x, not(f)))" : "");
    explain_indent(env);
    term_list block = {0};
    const formula *result = matrix_of(w, &block, f, context);
    if (result)
        result = project_block(env, w->theory, &block, result, context);
    if (result && *open_blocks > 0)
        result = shorten_between_blocks(env, w->theory, result, context);
    vector_clear(&block);
    explain_outdent(env);
    if (result && universal) {
        result = formula_negate(env, result);
        explain(env, "negation", result, "");
    }
    return result;
}

const formula *cover_eliminate(elim_env *env, const theory *t, const formula *f,
                               const formula *context)
{
    descent w = {env, t, eliminate_block, &(size_t){0}, .largest_neighbour = 1};
    const formula *result = descend(&w, f, context);
    descent_clear(&w);
    return result;
}

const formula *cover_matrix(elim_env *env, const theory *t, term_list *block, const formula *body,
                            const formula *context)
{
    descent w = {env, t, eliminate_block, &(size_t){0}, .largest_neighbour = 1};
    const formula *result = matrix_of(&w, block, body, context);
    descent_clear(&w);
    return result;
}
