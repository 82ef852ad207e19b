/* Which formulas the numeric engine takes, and their preparation. */
#include "theories/pasf/numeric/abstraction.h"

#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/constraints/point.h"
#include "theories/pasf/numeric/numeric.h"
#include "theories/pasf/numeric/projection/blocks.h"
#include "theories/pasf/numeric/shortening/shorten.h"

static bool is_linear_term(const term *t)
{
    return t->function == FUNCTION_NONE ||
           (term_is_floor(t) && t->arguments[0]->degree <= 1 && poly_is_constant(t->arguments[1]) &&
            poly_leading_sign(t->arguments[1]) > 0);
}

bool numeric_is_linear(const formula *f)
{
    formula_list atoms = {0};
    map terms = {0};
    formula_atoms(f, &atoms);
    bool linear = true;
    for (size_t i = 0; i < atoms.count && linear; i++) {
        const formula *atom = atoms.items[i];
        linear = atom->relation <= RELATION_NCONG && atom->poly->degree <= 1 &&
                 (!atom->modulus || poly_is_constant(atom->modulus));
        if (atom->occurs.application)
            poly_gather_all(&terms, atom->poly);
    }
    for (size_t i = 0; i < terms.count && linear; i++)
        linear = is_linear_term(terms.entries[i].key);
    vector_clear(&atoms);
    map_clear(&terms);
    return linear;
}

static bool is_parameter(const monomial *m, const term_list *bound)
{
    for (size_t i = 0; i < m->count; i++)
        if (m->powers[i].base->function != FUNCTION_NONE || term_list_has(bound, m->powers[i].base))
            return false;
    return true;
}

static const poly *variable_for(elim_env *env, abstraction *p, const monomial *m)
{
    if (!map_has(&p->products, m)) {
        const term *x = term_scratch(env);
        fmpz_t one = {1};
        map_put(&p->products, m, poly_term(env, x));
        map_put(&p->originals, x, poly_summand(env, one, m));
    }
    return map_get(&p->products, m);
}

static const formula *abstract_atom(elim_env *env, const formula *atom, void *context)
{
    abstraction *a = context;
    if (atom->poly->degree <= 1)
        return atom;
    poly_builder sum = {0};
    for (size_t i = 0; i < atom->poly->count; i++) {
        const summand *s = &atom->poly->summands[i];
        if (s->monomial->degree > 1 && is_parameter(s->monomial, &a->bound))
            poly_builder_add_scaled(&sum, &s->coefficient, variable_for(env, a, s->monomial));
        else
            poly_builder_add_summand(&sum, &s->coefficient, s->monomial);
    }
    return formula_with_polys(env, atom, poly_builder_finish(env, &sum), atom->modulus);
}

static const formula *abstract(elim_env *env, abstraction *p, const formula *f)
{
    formula_bound_variables(f, &p->bound);
    for (size_t i = 0; p->unknowns && i < p->unknowns->count; i++)
        vector_push(&p->bound, p->unknowns->items[i]);
    f = formula_map_atoms(env, f, abstract_atom, p);
    vector_clear(&p->bound);
    return f;
}

bool numeric_applies(elim_env *env, const formula *f)
{
    if (numeric_is_linear(f))
        return true;
    abstraction p = {0};
    f = abstract(env, &p, f);
    abstraction_clear(&p);
    return f && numeric_is_linear(f);
}

/* In a positive formula, this weakens. */
static const formula *linear_or_true(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    return numeric_is_linear(atom) ? atom : formula_truth(env, true);
}

static bool prepare(elim_env *env, abstraction *p, const formula *f, const formula *assumption)
{
    p->context = formula_truth(env, true);
    if (!assumption->has_quantifier && !assumption->has_bounded)
        p->context = abstract(env, p, assumption);
    if (p->context)
        p->context = formula_map_atoms(env, p->context, linear_or_true, NULL);
    f = p->context ? abstract(env, p, f) : NULL;
    if (f && !numeric_is_linear(f))
        return env_unsupported(env,
                               "this needs numbers as the coefficients of quantified variables "
                               "and as moduli");
    f = f ? formula_unbound(env, f) : NULL;
    /* The assumption speaks of free variables, so no bound one may share a name with them. */
    f = formula_binary(env, FORMULA_AND, p->context, f);
    f = f ? formula_rename_apart(env, f) : NULL;
    p->formula = f ? f->parts[1] : NULL;
    return !env_failed(env);
}

bool abstraction_init(elim_env *env, abstraction *p, const formula *f, const formula *assumption)
{
    *p = (abstraction){0};
    return prepare(env, p, f, assumption);
}

bool abstraction_of_solutions(elim_env *env, const theory *t, abstraction *p, const formula *f,
                              const term_list *unknowns, const formula *assumption)
{
    *p = (abstraction){.unknowns = unknowns};
    if (prepare(env, p, f, assumption) && p->formula->has_quantifier) {
        f = blocks_eliminate(env, t, p->formula, p->context);
        p->formula = f ? shorten_between_blocks(env, t, f, p->context) : NULL;
    }
    p->formula = env_failed(env) ? NULL : simplify(env, t, p->formula, p->context);
    return p->formula != NULL;
}

void abstraction_clear(abstraction *p)
{
    map_clear(&p->products);
    map_clear(&p->originals);
}
