/* Where the parameters occur only in a few coefficients, these are taken as new variables. The
 * general problem is solved once, and the coefficients are put back into its answer (Iwane, Yanami
 * and Anai 2014). Cells then depend on the number of coefficients, not on what they are made of. */
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/strategy.h"
#include "theories/ofsf/strategy/contest.h"
#include "theories/ofsf/tuning.def"

typedef struct abstraction {
    term_list block;
    map names;  /* primitive coefficient -> its variable, or NULL while they are only counted */
    map values; /* the reverse */
    contest *general;
} abstraction;

static const poly *name_coefficient(elim_env *env, abstraction *a, const poly *c)
{
    if (poly_is_constant(c))
        return c;
    const poly *primitive = poly_primitive(env, c);
    const term *name = map_enter(&a->names, primitive)->value;
    const poly *unit = name ? poly_exact_quotient(env, c, primitive) : NULL;
    return unit ? poly_multiply(env, unit, poly_term(env, name)) : c;
}

/* p is a polynomial in the variables of the block from that index on. */
static const poly *abstract(elim_env *env, abstraction *a, const poly *p, size_t index)
{
    if (index == a->block.count)
        return name_coefficient(env, a, p);
    const term *x = a->block.items[index];
    poly_builder sum = {0};
    for (; !poly_is_zero(p) && !env_should_stop(env); p = poly_reductum(env, p, x))
        poly_builder_add(
            &sum,
            poly_multiply(env, abstract(env, a, poly_leading_coefficient(env, p, x), index + 1),
                          poly_power(env, poly_term(env, x), poly_degree(p, x))));
    return poly_builder_finish(env, &sum);
}

static const formula *abstract_atom(elim_env *env, const formula *atom, void *context)
{
    return formula_sign(env, atom->relation, abstract(env, context, atom->poly, 0));
}

static void find_coefficients(elim_env *env, abstraction *a, const formula *f)
{
    formula_map_atoms(env, formula_block(f, f->kind, &a->block), abstract_atom, a);
}

static void clear(abstraction *a)
{
    contest_free(a->general);
    vector_clear(&a->block);
    map_clear(&a->names);
    map_clear(&a->values);
}

/* It gains if the variables get fewer, or stay few while the degrees fall. */
static bool applies(elim_env *env, const task *job)
{
    const formula *f = job->formula;
    if (!formula_is_binder(f) || !strategy_matrix(f))
        return false;
    abstraction a = {0};
    find_coefficients(env, &a, f);
    map parameters = {0};
    bool nonlinear = false, hides_variable = false;
    for (size_t i = 0; i < a.names.count; i++) {
        const poly *c = a.names.entries[i].key;
        poly_gather_terms(&parameters, c);
        nonlinear |= c->degree > 1;
        hides_variable |= poly_mentions_any(c, &a.block);
    }
    bool gains = a.names.count < parameters.count ||
                 (nonlinear && a.names.count + a.block.count <= tuned(env, reals_few_variables));
    map_clear(&parameters);
    clear(&a);
    return gains && !hides_variable;
}

static void *start(elim_env *env, const task *job)
{
    static const method *const itself[] = {&coefficients_method, NULL};
    abstraction *a = memory_new(1, sizeof *a);
    find_coefficients(env, a, job->formula);
    for (size_t i = 0; i < a->names.count; i++) {
        a->names.entries[i].value = term_scratch(env);
        map_put(&a->values, a->names.entries[i].value, a->names.entries[i].key);
    }
    const formula *matrix = formula_map_atoms(env, strategy_matrix(job->formula), abstract_atom, a);
    const formula *general = simplify(
        env, job->theory, formula_quantify(env, job->formula->kind, &a->block, matrix), NULL);
    if (!env_failed(env))
        a->general = contest_new(job->theory, general, formula_truth(env, true), itself);
    return a;
}

static const formula *resume(elim_env *env, const task *job, void *state)
{
    abstraction *a = state;
    const formula *found = contest_finish(env, a->general);
    found = found ? formula_substitute_all(env, found, &a->values) : NULL;
    return simplify(env, job->theory, found, job->assumption);
}

static void retrace(elim_env *env, const task *job, void *state, const formula *result)
{
    size_t count = ((const abstraction *)state)->names.count;
    explain_rewrite(env, "general coefficients", NULL, job->formula, result,
                    "solved with %zu new variable%s for the coefficients", count,
                    count == 1 ? "" : "s");
}

static void release(void *state)
{
    clear(state);
    free(state);
}

const method coefficients_method = {
    .name = "coefficients",
    .summary = "solves the problem for general coefficients, and puts the given ones in",
    .applies = applies,
    .needs = "one block of quantifiers, with the parameters in a few coefficients",
    .first_turn = &tuning_reals_coefficients_turn,
    .start = start,
    .resume = resume,
    .free = release,
    .retrace = retrace,
};
