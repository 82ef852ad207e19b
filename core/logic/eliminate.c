#include "core/logic/eliminate.h"

#include "core/algebra/poly_text.h"
#include "core/logic/block.h"
#include "core/logic/descent.h"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"

typedef struct driver {
    elim_env *env;
    const theory *theory;
    const elimination_step *step;
} driver;

static const formula *eliminate_block(const driver *d, const term_list *block, const formula *f);

static const formula *same_atom(elim_env *env, const formula *atom, void *context)
{
    (void)env, (void)context;
    return atom;
}

/* Simplifies between the steps. A formula that is to stay as written is only flattened. */
static const formula *prepare(const driver *d, const formula *f, const formula *assumption)
{
    if (!d->step->as_written)
        return simplify(d->env, d->theory, f, assumption);
    return f ? formula_map_atoms(d->env, f, same_atom, NULL) : NULL;
}

static size_t atoms_mentioning(elim_env *env, const term *x, const formula *f, void *context)
{
    (void)env, (void)context;
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    size_t count = 0;
    for (size_t i = 0; i < atoms.count; i++)
        count += formula_mentions(atoms.items[i], x);
    vector_clear(&atoms);
    return count;
}

/* Removes the cheapest variable from the block; of equals, the innermost. */
static const term *take_cheapest(const driver *d, term_list *block, const formula *f)
{
    size_t best = 0, least = SIZE_MAX;
    for (size_t i = 0; block->count > 1 && i < block->count; i++) {
        size_t cost = (d->step->cost ? d->step->cost : atoms_mentioning)(d->env, block->items[i], f,
                                                                         d->step->context);
        if (cost <= least) {
            least = cost;
            best = i;
        }
    }
    const term *x = block->items[best];
    for (block->count--; best < block->count; best++)
        block->items[best] = block->items[best + 1];
    return x;
}

/* ex x (f or g) is ex x f or ex x g. */
static const formula *eliminate_in_each(const driver *d, const term_list *block, const formula *f)
{
    formula_list cases = {0};
    for (size_t i = 0; i < f->count; i++) {
        vector_push(&cases, eliminate_block(d, block, f->parts[i]));
        if (formula_decides(FORMULA_OR, vector_last(&cases)))
            break;
    }
    return prepare(d, formula_list_finish(d->env, FORMULA_OR, &cases), NULL);
}

static const formula *apply_step(const driver *d, const term *x, const formula *f)
{
    elim_env *env = d->env;
    env_report_progress(env, "eliminating", x->occurs.scratch ? NULL : x->name, f->atom_count);
    explain(env, "eliminate", formula_quantifier(env, FORMULA_EX, x, f), "%s", term_text(env, x));
    explain_indent(env);
    const formula *found = d->step->eliminate(env, d->theory, x, f, d->step->context);
    const formula *result = simplify(env, d->theory, found, NULL);
    if (result != found)
        explain_rewrite(env, "simplify", NULL, found, result, "");
    explain_outdent(env);
    return result;
}

static bool has_disjunction(const formula *f)
{
    for (size_t i = 0; f->kind == FORMULA_AND && i < f->count; i++)
        if (f->parts[i]->kind == FORMULA_OR)
            return true;
    return f->kind == FORMULA_OR;
}

/* f is prepared. */
static const formula *eliminate_variable(const driver *d, const term *x, const formula *f)
{
    elim_env *env = d->env;
    if (!f || env_should_stop(env))
        return NULL;
    formula_list dependent = {0}, independent = {0};
    block_partition(TERM_LIST_OF(x), f, &dependent, &independent);
    f = formula_list_finish(env, FORMULA_AND, &dependent);
    if (f && d->step->needs_conjunction && f->kind == FORMULA_AND && has_disjunction(f)) {
        const formula *cases = formula_two_level(env, d->theory, FORMULA_OR, f);
        explain_rewrite(env, "disjunctive normal form", NULL, f, cases, "");
        f = eliminate_variable(d, x, cases);
    } else if (f && f->kind == FORMULA_OR) {
        f = eliminate_in_each(d, TERM_LIST_OF(x), f);
    } else if (f && !formula_is_truth(f)) {
        f = apply_step(d, x, f);
    }
    vector_push(&independent, f);
    return prepare(d, formula_list_finish(env, FORMULA_AND, &independent), NULL);
}

/* "ex block f", for a prepared f without ex and all. */
static const formula *eliminate_block(const driver *d, const term_list *block, const formula *f)
{
    if (!f || env_should_stop(d->env))
        return NULL;
    term_list rest = {0};
    for (size_t i = 0; i < block->count; i++)
        if (!term_list_has(&rest, block->items[i]) && formula_mentions(f, block->items[i]))
            vector_push(&rest, block->items[i]);
    if (rest.count > 0 && f->kind == FORMULA_OR) {
        f = eliminate_in_each(d, &rest, f);
    } else if (rest.count > 0) {
        const term *x = take_cheapest(d, &rest, f);
        f = eliminate_block(d, &rest, eliminate_variable(d, x, f));
    }
    vector_clear(&rest);
    return f;
}

static const formula *eliminate_quantifiers(descent *walk, const formula *f, const formula *context)
{
    const driver *d = walk->method;
    elim_env *env = d->env;
    term_list block = {0};
    const formula *body = descend(walk, formula_block(f, f->kind, &block), context);
    if (f->kind == FORMULA_ALL) {
        body = formula_negate(env, body);
        explain_rewrite(env, "all as not ex", NULL, f,
                        formula_not(env, formula_quantify(env, FORMULA_EX, &block, body)), "");
    }
    const formula *result = eliminate_block(d, &block, prepare(d, body, NULL));
    if (f->kind == FORMULA_ALL) {
        result = formula_negate(env, result);
        explain_rewrite(env, "negate", NULL, f, result, "");
    }
    vector_clear(&block);
    return result;
}

const formula *eliminate_by_steps(elim_env *env, const theory *t, const elimination_step *step,
                                  const formula *f, const formula *assumption)
{
    driver d = {env, t, step};
    descent walk = {env, t, eliminate_quantifiers, .method = &d};
    f = descend_once(walk, prepare(&d, f, assumption));
    return simplify(env, t, f, assumption);
}
