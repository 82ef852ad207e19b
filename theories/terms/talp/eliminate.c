/* Walks the tree of cases: for the formula that is left, and for the values on the way to it. */
#include "theories/terms/talp/eliminate.h"

#include "core/logic/block.h"
#include "core/logic/descent.h"
#include "core/logic/minimise.h"
#include "core/logic/normal_form.h"
#include "core/logic/search.h"
#include "core/logic/simplify.h"
#include "core/syntax/print.h"
#include "theories/terms/talp/cases.h"
#include "theories/terms/tuning.def"

static const formula *project(talp_block *block, const formula *f);

static void explain_case(elim_env *env, const talp_case *c)
{
    if (c->variable)
        explain(env, c->rule, c->rest, "%s := %s", syntax_text(env, c->variable),
                syntax_text(env, c->value));
    else if (c->assumed)
        explain(env, c->rule, c->rest, "%s", formula_text(env, c->assumed));
    else
        explain(env, c->rule, c->rest, "there are enough terms to make every disequation true");
}

/* The junction of the projections of the parts, which are cleared. */
static const formula *project_parts(talp_block *block, formula_kind kind, formula_list *parts)
{
    for (size_t i = 0; i < parts->count; i++) {
        parts->items[i] = project(block, parts->items[i]);
        if (formula_decides(kind, parts->items[i]))
            parts->count = i + 1;
    }
    return formula_list_finish(block->env, kind, parts);
}

static const formula *project_cases(talp_block *block, const formula *f)
{
    elim_env *env = block->env;
    talp_case_list cases = {0};
    formula_list results = {0};
    talp_split(block, f, false, &cases);
    while (!env_failed(env) && cases.count > 1 && vector_last(&cases).assumed &&
           vector_last(&cases).rest->kind == FORMULA_FALSE)
        cases.count--;
    for (size_t i = 0; i < cases.count && !env_failed(env); i++) {
        explain_case(env, &cases.items[i]);
        if (cases.count > 1)
            explain_indent(env);
        vector_push(&results, project(block, cases.items[i].rest));
        if (cases.count > 1)
            explain_outdent(env);
        if (formula_decides(FORMULA_OR, vector_last(&results)))
            break;
    }
    vector_clear(&cases);
    return formula_list_finish(env, FORMULA_OR, &results);
}

static const formula *project(talp_block *block, const formula *f)
{
    elim_env *env = block->env;
    if (!f || env_should_stop(env))
        return NULL;
    const formula *result = map_get(&block->results, f);
    if (result)
        return result;
    term_list variables = talp_block_variables(block, f);
    if (variables.count == 0)
        return f;
    env_report_progress(env, "splitting into cases", "", block->results.count);
    formula_list parts = {0};
    if (f->kind == FORMULA_OR)
        formula_list_add_parts(&parts, FORMULA_OR, f);
    else
        block_split(env, &variables, f, &parts);
    vector_clear(&variables);
    result = parts.count > 1 ? project_parts(block, f->kind, &parts) : project_cases(block, f);
    vector_clear(&parts);
    result = env_failed(env) ? NULL : simplify(env, &block->algebra.language.base, result, NULL);
    map_put(&block->results, f, result);
    return result;
}

const formula *talp_project(elim_env *env, const talp *algebra, const term_list *variables,
                            const formula *body)
{
    talp_block block;
    body = talp_block_init(env, &block, algebra, variables, body);
    const formula *result = project(&block, body);
    talp_block_clear(&block);
    return result;
}

typedef struct witness_search {
    talp_block block;
    const term_list *variables;
    equation_list trail;    /* the values given on the way to the current case */
    const formula *goal;    /* "ex variables body" */
    const formula *covered; /* the disjunction of the conditions so far */
    answer_list *found;
    size_t first; /* the first answer of this search */
} witness_search;

/* A value mentions only variables that got theirs later, or never: those may be any term. */
static void add_answer(witness_search *search, const formula *condition)
{
    elim_env *env = search->block.env;
    const talp *algebra = &search->block.algebra;
    map images = {0};
    for (size_t i = 0; i < search->block.variables.count; i++)
        map_put(&images, search->block.variables.entries[i].key,
                talp_first_ground_term(env, algebra));
    for (size_t i = search->trail.count; i-- > 0 && !env_failed(env);) {
        equation e = search->trail.items[i];
        map_put(&images, e.left, talp_normal_term(env, algebra, e.right, &images));
    }
    if (!env_failed(env)) {
        while (condition == search->goal && search->found->count > search->first)
            free(vector_pop(search->found).values);
        answer made = {condition, memory_new(search->variables->count, sizeof *made.values)};
        for (size_t i = 0; i < search->variables->count; i++)
            made.values[i] = fraction_poly(
                env, talp_normal_term(env, algebra, poly_term(env, search->variables->items[i]),
                                      &images));
        vector_push(search->found, made);
    }
    map_clear(&images);
}

/* The conditions so far, or this one. */
static const formula *widened(witness_search *search, const formula *condition)
{
    elim_env *env = search->block.env;
    return simplify(env, &search->block.algebra.language.base,
                    formula_or(env, search->covered, condition), NULL);
}

static void find_witnesses(witness_search *search, const formula *f)
{
    talp_block *block = &search->block;
    elim_env *env = block->env;
    if (search->covered == search->goal)
        return;
    bool paused = explain_pause(env);
    const formula *condition = project(block, f);
    explain_resume(env, paused);
    const formula *wider = widened(search, condition);
    if (!wider || wider == search->covered)
        return;
    if (condition == f) {
        add_answer(search, f);
        search->covered = f == search->goal ? f : wider;
        return;
    }
    talp_case_list cases = {0};
    if (f->kind == FORMULA_OR)
        for (size_t i = 0; i < f->count; i++)
            vector_push(&cases, (talp_case){"case", NULL, NULL, f->parts[i], f->parts[i]});
    else
        talp_split(block, f, true, &cases);
    for (size_t i = 0; i < cases.count && search->covered != search->goal && !env_failed(env);
         i++) {
        const talp_case *c = &cases.items[i];
        size_t height = search->trail.count;
        if (c->variable)
            vector_push(&search->trail, (equation){c->variable, c->value});
        if (c->rest->kind != FORMULA_FALSE)
            explain_case(env, c);
        find_witnesses(search, c->rest);
        search->trail.count = height;
    }
    vector_clear(&cases);
}

bool talp_witnesses(elim_env *env, const talp *algebra, const term_list *variables,
                    const formula *body, answer_list *found)
{
    witness_search search = {.variables = variables,
                             .covered = formula_truth(env, false),
                             .found = found,
                             .first = found->count};
    body = talp_block_init(env, &search.block, algebra, variables, body);
    bool paused = explain_pause(env);
    search.goal = project(&search.block, body);
    explain_resume(env, paused);
    if (search.goal)
        find_witnesses(&search, body);
    talp_block_clear(&search.block);
    vector_clear(&search.trail);
    return !env_failed(env);
}

static const formula *shorten(elim_env *env, const theory *self, const formula *f,
                              const formula *assumption, uint64_t steps)
{
    bool paused = explain_pause(env);
    f = minimise(env, self, f, assumption, steps);
    explain_resume(env, paused);
    return f;
}

static const formula *eliminate_block(descent *walk, const formula *f, const formula *context)
{
    elim_env *env = walk->env;
    const theory *self = walk->theory;
    term_list variables = {0};
    const formula *body = formula_block(f, f->kind, &variables);
    bool universal = f->kind == FORMULA_ALL;
    body = descend(walk, body, context);
    if (body && universal)
        body = formula_negate(env, body);
    if (body)
        explain(env, universal ? "look for a counterexample" : "eliminate",
                formula_quantify(env, FORMULA_EX, &variables, body), "");
    explain_indent(env);
    const formula *result = talp_project(env, talp_of(self), &variables, body);
    explain_outdent(env);
    if (result && universal)
        result = formula_negate(env, result);
    result = shorten(env, self, result, formula_truth(env, true), tuned(env, talp_block_steps));
    if (result)
        explain(env, universal ? "negate the cases" : "join the cases", result, "");
    vector_clear(&variables);
    return result;
}

static const formula *eliminate_all(elim_env *env, const theory *self, const formula *f)
{
    return descend_once((descent){env, self, .eliminate_block = eliminate_block}, f);
}

const formula *talp_eliminate(elim_env *env, const theory *self, const formula *f,
                              const formula *assumption)
{
    const formula *joined = eliminate_all(env, self, f);
    const formula *result = shorten(env, self, joined, assumption, tuned(env, talp_result_steps));
    if (result && result != joined)
        explain_rewrite(env, "simplify", NULL, joined, result, "");
    return result;
}

const formula *talp_eliminate_by_search(elim_env *env, const theory *self, const formula *f,
                                        const formula *assumption)
{
    return minimise(env, self, search_eliminate(env, self, f, assumption), assumption,
                    tuned(env, talp_result_steps));
}

bool talp_answers(elim_env *env, const theory *self, const term_list *variables,
                  const formula *body, const formula *assumption, answer_list *found)
{
    size_t kept = found->count;
    talp_witnesses(env, talp_of(self), variables, eliminate_all(env, self, body), found);
    for (size_t i = kept; i < found->count; i++) {
        answer a = found->items[i];
        a.condition = shorten(env, self, a.condition, assumption, tuned(env, talp_block_steps));
        if (a.condition && a.condition->kind != FORMULA_FALSE)
            found->items[kept++] = a;
        else
            free(a.values);
    }
    found->count = kept;
    return !env_failed(env);
}
