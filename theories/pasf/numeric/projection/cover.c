/* Elimination by covering with projections. */
#include "theories/pasf/numeric/projection/cover.h"

#include "core/algebra/poly_text.h"
#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/prover.h"
#include "core/logic/simplify.h"

#include "theories/pasf/numeric/projection/picker.h"
#include "theories/pasf/numeric/projection/project.h"
#include "theories/pasf/simplifier/atom.h"

enum {
    SHORTEST_GALLOP = 3
};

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

/* Where each region is a bound on one form, as in optimisation, it may gain little on the last. So
 * the next solution is sought a stride beyond it, which doubles while there is one. */
typedef struct gallop {
    const formula *edge; /* the last region, if it is such a bound */
    size_t streak;       /* of the regions before it on the same form */
} gallop;

static void note_region(gallop *g, const formula *region)
{
    bool is_edge = region && region->kind == FORMULA_ATOM && relation_is_bound(region->relation);
    bool parallel =
        is_edge && g->edge && poly_compare_variable_parts(region->poly, g->edge->poly) == 0;
    *g = (gallop){is_edge ? region : NULL, parallel ? g->streak + 1 : 0};
}

static verdict next_solution(elim_env *env, prover *search, gallop *g)
{
    if (g->streak >= SHORTEST_GALLOP) {
        const poly *stride = poly_power(env, poly_si(env, 2), g->streak - 1);
        const poly *p = (g->edge->relation & RELATION_GT ? poly_add : poly_subtract)(
            env, g->edge->poly, stride);
        const formula *beyond = formula_atom(env, relation_negate(g->edge->relation), p);
        verdict found = prover_check(env, search, &(formula_list){&beyond, 1, 1}, NULL);
        if (found != VERDICT_UNSAT)
            return found;
        g->streak = 0;
    }
    return prover_check(env, search, NULL, NULL);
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
    gallop progress = {0};
    while (more && next_solution(env, search, &progress) == VERDICT_SAT) {
        const formula *rest = picker_choose(&p, prover_model(env, search), f), *inner, *outer;
        if (!rest ||
            !project_shadows(env, numeric_model_point(p.model), block, &p.literals, &inner, &outer))
            break;
        complete = complete && inner == outer;
        inner = simplify(env, t, formula_and(env, rest, inner), NULL);
        outer = simplify(env, t, formula_and(env, rest, outer), NULL);
        if (inner && inner->kind != FORMULA_FALSE)
            add_case(env, block, (answer){inner, NULL}, found);
        note_region(&progress, outer);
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

const formula *cover_block(elim_env *env, const theory *t, const term_list *block,
                           const formula *matrix, const formula *context)
{
    if (block_is_closed(block, matrix))
        return decide(env, t, block, matrix);
    answer_list pieces = {0};
    formula_list cases = {0};
    bool covered = has_choice(matrix) && cover_roughly(env, t, block, matrix, context, &pieces);
    bool done =
        !env_failed(env) && (covered || enumerate(env, t, block, matrix, context, false, &pieces));
    for (size_t i = 0; i < pieces.count && done; i++)
        vector_push(&cases, pieces.items[i].condition);
    answer_list_clear(&pieces);
    return done ? formula_list_finish(env, FORMULA_OR, &cases) : NULL;
}
