/* Elimination by covering with projections. */
#include "theories/pasf/numeric/projection/cover.h"

#include "core/algebra/poly_text.h"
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

/* Moves the conjuncts that are linked to variable `first` by variables of the block, and those
 * variables, to the group. */
static void take_group(elim_env *env, term_list *block, formula_list *conjuncts,
                       term_list *variables, formula_list *group)
{
    vector_push(variables, block->items[0]);
    for (size_t next = 0; next < variables->count && !env_should_stop(env); next++) {
        size_t kept = 0, first = group->count;
        for (size_t i = 0; i < conjuncts->count; i++)
            if (formula_mentions(conjuncts->items[i], variables->items[next]))
                vector_push(group, conjuncts->items[i]);
            else
                conjuncts->items[kept++] = conjuncts->items[i];
        conjuncts->count = kept;
        kept = 0;
        for (size_t k = 0; k < block->count; k++) {
            const term *x = block->items[k];
            bool linked = false;
            for (size_t i = first; i < group->count && !linked; i++)
                linked = formula_mentions(group->items[i], x);
            if (linked && x != variables->items[0])
                vector_push(variables, x);
            else if (x != variables->items[0])
                block->items[kept++] = x;
        }
        block->count = kept;
    }
}

/* Conjuncts that share no variable of the block are projected apart. The block is used up. */
static const formula *project_block(elim_env *env, const theory *t, term_list *block,
                                    const formula *matrix, const formula *context)
{
    formula_list conjuncts = {0};
    formula_list_add_parts(&conjuncts, FORMULA_AND, matrix);
    const formula *result = formula_truth(env, true);
    while (block->count > 0 && result && result->kind != FORMULA_FALSE) {
        term_list variables = {0};
        formula_list group = {0};
        take_group(env, block, &conjuncts, &variables, &group);
        const formula *f = formula_list_finish(env, FORMULA_AND, &group);
        if (f && f->kind != FORMULA_TRUE)
            f = project_group(env, t, &variables, f, context);
        result = env_failed(env) ? NULL : formula_and(env, result, f);
        vector_clear(&variables);
    }
    return formula_and(env, formula_list_finish(env, FORMULA_AND, &conjuncts), result);
}

typedef struct walk {
    elim_env *env;
    const theory *theory;
    map visited, results; /* of shared parts; a result holds in every context */
    size_t open_blocks;
} walk;

static const formula *eliminate(walk *w, const formula *f, const formula *context);

/* Drops the existential quantifiers that are under no universal one. */
static const formula *open_up(elim_env *env, const formula *f, term_list *block, map *opened)
{
    if (!f->has_quantifier || f->kind == FORMULA_ALL)
        return f;
    const formula *result = map_get(opened, f);
    if (result || env_should_stop(env))
        return result;
    if (f->kind == FORMULA_EX) {
        vector_push(block, f->variable);
        result = open_up(env, formula_body(f), block, opened);
    } else {
        formula_list parts = {0};
        for (size_t i = 0; i < f->count; i++)
            vector_push(&parts, open_up(env, f->parts[i], block, opened));
        result = formula_list_finish(env, f->kind, &parts);
    }
    map_put(opened, f, result);
    return result;
}

static const formula *matrix_of(walk *w, term_list *block, const formula *body,
                                const formula *context)
{
    map opened = {0};
    body = open_up(w->env, body, block, &opened);
    map_clear(&opened);
    w->open_blocks++;
    body = body ? eliminate(w, body, context) : NULL;
    w->open_blocks--;
    return with_ranges(w->env, simplify(w->env, w->theory, body, NULL));
}

static const formula *eliminate_block(walk *w, const formula *f, const formula *context)
{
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
    if (result && w->open_blocks > 0)
        result = shorten_between_blocks(env, w->theory, result, context);
    vector_clear(&block);
    explain_outdent(env);
    if (result && universal) {
        result = formula_negate(env, result);
        explain(env, "negation", result, "");
    }
    return result;
}

/* The quantified parts of a junction matter only where its atoms leave it undecided. */
static const formula *eliminate_parts(walk *w, const formula *f, const formula *context)
{
    formula_list parts = {0};
    vector_push(&parts, context);
    for (size_t i = 0; i < f->count; i++)
        if (f->parts[i]->kind == FORMULA_ATOM)
            vector_push(&parts,
                        f->kind == FORMULA_AND ? f->parts[i] : formula_negate(w->env, f->parts[i]));
    context = formula_list_finish(w->env, FORMULA_AND, &parts);
    formula_kind decisive = f->kind == FORMULA_AND ? FORMULA_FALSE : FORMULA_TRUE;
    for (size_t i = 0; i < f->count; i++) {
        vector_push(&parts, context ? eliminate(w, f->parts[i], context) : NULL);
        if (!vector_last(&parts) || vector_last(&parts)->kind == decisive)
            break;
    }
    return formula_list_finish(w->env, f->kind, &parts);
}

static const formula *eliminate(walk *w, const formula *f, const formula *context)
{
    if (!f->has_quantifier)
        return f;
    const formula *result = map_get(&w->results, f);
    if (result || env_should_stop(w->env))
        return result;
    if (!map_add(&w->visited, f))
        context = formula_truth(w->env, true);
    result = (formula_is_junction(f) ? eliminate_parts : eliminate_block)(w, f, context);
    if (context->kind == FORMULA_TRUE)
        map_put(&w->results, f, result);
    return result;
}

const formula *cover_eliminate(elim_env *env, const theory *t, const formula *f,
                               const formula *context)
{
    walk w = {.env = env, .theory = t};
    const formula *result = eliminate(&w, f, context);
    map_clear(&w.visited);
    map_clear(&w.results);
    return result;
}

const formula *cover_matrix(elim_env *env, const theory *t, term_list *block, const formula *body,
                            const formula *context)
{
    walk w = {.env = env, .theory = t};
    const formula *result = matrix_of(&w, block, body, context);
    map_clear(&w.visited);
    map_clear(&w.results);
    return result;
}
