#include "core/logic/prover/valuation.h"

void valuation_clear(valuation *v)
{
    valuation_set_model(v, NULL);
    vector_clear(&v->truths);
}

void valuation_grow(valuation *v)
{
    while (v->truths.count < v->relevance->circuit->gates.count)
        vector_push(&v->truths, (remembered_truth){0});
}

void valuation_set_model(valuation *v, model *m)
{
    if (v->model)
        v->model->ops->free(v->model);
    v->model = m;
    v->model_time = v->assignment_time = ++v->now;
}

void valuation_note_assignment(valuation *v)
{
    v->assignment_time = ++v->now;
}

/* Whether some input has this truth value. */
static bool has_input(elim_env *env, valuation *v, sat_literal l, bool truth)
{
    const sat_literals *inputs = &v->relevance->circuit->gates.items[l].inputs;
    uint32_t i = v->truths.items[l].hint;
    for (size_t tried = 0; tried < inputs->count; tried++) {
        if (valuation_holds(env, v, inputs->items[i]) == truth) {
            v->truths.items[l].hint = i;
            return true;
        }
        i = i + 1 < inputs->count ? i + 1 : 0;
    }
    return false;
}

bool valuation_holds(elim_env *env, valuation *v, sat_literal l)
{
    const circuit *c = v->relevance->circuit;
    const gate *g = &c->gates.items[l];
    if (g->kind == GATE_PROPOSITION)
        return sat_value(&c->sat, l) > 0;
    if (g->kind == GATE_ATOM && !v->model)
        return relevance_standing(v->relevance, l) != STANDING_IDLE;
    uint64_t time = g->has_proposition || !v->model ? v->assignment_time : v->model_time;
    remembered_truth *truth = &v->truths.items[l];
    if (truth->time == time)
        return truth->holds;
    if (env_should_stop(env))
        return false;

    if (g->kind != GATE_ATOM)
        truth->holds =
            g->kind == GATE_ANY_OF ? has_input(env, v, l, true) : !has_input(env, v, l, false);
    else if (v->truths.items[l ^ 1].time == time)
        truth->holds = !v->truths.items[l ^ 1].holds;
    else
        truth->holds = v->model->ops->holds(env, v->model, g->formula);
    truth->time = env_failed(env) ? 0 : time;
    return truth->holds;
}

typedef struct implicant_search {
    valuation *valuation;
    const map *whole;
    uint64_t time;
    sat_literals certain, choices;
} implicant_search;

static bool is_taken(const implicant_search *search, sat_literal l)
{
    return search->valuation->truths.items[l].taken == search->time;
}

static void take(implicant_search *search, sat_literal l)
{
    if (is_taken(search, l))
        return;
    search->valuation->truths.items[l].taken = search->time;
    vector_push(&search->certain, l);
}

/* Lower is better: few inputs left to take, no equation, and of use in many disjunctions. */
static size_t price(const implicant_search *search, sat_literal l)
{
    const gate *g = &search->valuation->relevance->circuit->gates.items[l];
    if (map_has(search->whole, g->formula))
        return g->kind != GATE_ATOM;
    size_t size = g->has_proposition ? 100 : 0;
    for (size_t i = 0; i < g->inputs.count; i++)
        size += !is_taken(search, g->inputs.items[i]);
    if (g->kind == GATE_ATOM)
        size = 1;
    bool is_equation = g->kind == GATE_ATOM && g->formula->relation == RELATION_EQ;
    return 128 * size + 64 * is_equation + 63 - MIN(g->choosers.count, 63);
}

static void choose(elim_env *env, implicant_search *search, const sat_literals *inputs)
{
    for (size_t i = 0; i < inputs->count; i++)
        if (is_taken(search, inputs->items[i]))
            return;
    sat_literal best = SAT_NONE;
    size_t best_price = SIZE_MAX;
    for (size_t i = 0; i < inputs->count; i++) {
        size_t candidate = price(search, inputs->items[i]);
        if (candidate < best_price && valuation_holds(env, search->valuation, inputs->items[i])) {
            best = inputs->items[i];
            best_price = candidate;
        }
    }
    if (best != SAT_NONE)
        take(search, best);
    else
        env_unsupported(env, "the solver's model does not satisfy the formula");
}

/* A choice is put off until all that is certain has been taken, which may settle it. */
void valuation_implicant(elim_env *env, valuation *v, sat_literal l, const map *whole,
                         formula_list *literals)
{
    const gate *gates = v->relevance->circuit->gates.items;
    implicant_search search = {.valuation = v, .whole = whole, .time = ++v->now};
    size_t certain_done = 0, choices_done = 0;
    take(&search, l);
    while (!env_should_stop(env)) {
        if (certain_done == search.certain.count) {
            if (choices_done == search.choices.count)
                break;
            choose(env, &search, &gates[search.choices.items[choices_done++]].inputs);
            continue;
        }
        sat_literal next = search.certain.items[certain_done++];
        const gate *g = &gates[next];
        if (g->formula && (g->inputs.count == 0 || map_has(whole, g->formula))) {
            vector_push(literals, g->formula);
            continue;
        }
        if (g->kind == GATE_ANY_OF)
            vector_push(&search.choices, next);
        for (size_t i = 0; g->kind == GATE_ALL_OF && i < g->inputs.count; i++)
            take(&search, g->inputs.items[i]);
    }
    vector_clear(&search.certain);
    vector_clear(&search.choices);
}
