/* The stages up to Skolem form. Quantifiers are moved inward first, so that the new functions get
 * few arguments. */
#include "theories/terms/fol/skolem.h"

#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "core/logic/traverse.h"

typedef struct skolemisation {
    elim_env *env;
    map *taken;
    term_list universal; /* the free variables, then those of the enclosing "all" */
    size_t symbols;
} skolemisation;

static const poly *skolem_term(skolemisation *s, const formula *existential)
{
    poly_list arguments = {0};
    for (size_t i = 0; i < s->universal.count; i++)
        if (formula_mentions(existential, s->universal.items[i]))
            vector_push(&arguments, poly_term(s->env, s->universal.items[i]));
    const term *symbol = term_name_apart(s->env, "sk", ++s->symbols, s->taken);
    map_add(s->taken, symbol);
    const poly *t = syntax_apply(s->env, symbol->name, arguments.items, arguments.count);
    vector_clear(&arguments);
    explain(s->env, "Skolem term", NULL, "%s := %s", term_text(s->env, existential->variable),
            syntax_text(s->env, t));
    return t;
}

/* f is positive, and binds each variable once. */
static const formula *skolemise(skolemisation *s, const formula *f)
{
    elim_env *env = s->env;
    if (!f || env_should_stop(env))
        return NULL;
    if (!f->has_quantifier)
        return f;
    if (f->kind == FORMULA_EX)
        return skolemise(s, formula_substitute(env, f->parts[0], f->variable, skolem_term(s, f)));
    if (f->kind == FORMULA_ALL) {
        vector_push(&s->universal, f->variable);
        const formula *body = skolemise(s, f->parts[0]);
        s->universal.count--;
        return formula_quantifier(env, FORMULA_ALL, f->variable, body);
    }
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&parts, skolemise(s, f->parts[i]));
    return formula_list_finish(env, f->kind, &parts);
}

static const formula *decide_identity(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    return relation_is_order(atom->relation) ? formula_sign(env, atom->relation, atom->poly) : atom;
}

static const formula *drop_trivial_parts(elim_env *env, const formula *f)
{
    return formula_map_atoms(env, f, decide_identity, NULL);
}

/* Each equiv is written as a disjunction, and doubles its atoms. Nested ones would then give
 * millions of clauses for a chain of five; negating twice writes them as conjunctions. */
static const formula *nnf_for_clauses(elim_env *env, const formula *f)
{
    const formula *nnf = formula_nnf(env, f);
    bool is_nested = nnf && nnf->atom_count / 2 > f->atom_count;
    return is_nested ? formula_negate(env, formula_negate(env, f)) : nnf;
}

static const formula *prepare(elim_env *env, const formula *f)
{
    static const struct {
        const char *name;
        const formula *(*apply)(elim_env *env, const formula *f);
    } stages[] = {
        {"drop trivial parts", drop_trivial_parts},
        {"negation normal form", nnf_for_clauses},
        {"move quantifiers inward", formula_miniscope},
        {"rename bound variables", formula_rename_apart},
    };
    for (size_t i = 0; f && i < ARRAY_LENGTH(stages); i++) {
        bool paused = explain_pause(env);
        const formula *next = stages[i].apply(env, f);
        explain_resume(env, paused);
        if (next && next != f)
            explain(env, stages[i].name, next, "");
        f = next;
    }
    return f;
}

void fol_gather_terms(map *terms, const formula_list *atoms)
{
    for (size_t i = 0; i < atoms->count; i++) {
        const formula *atom = atoms->items[i];
        const term *predicate = relation_is_order(atom->relation) ? NULL : poly_as_term(atom->poly);
        if (!predicate)
            poly_gather_all(terms, atom->poly);
        for (size_t k = 0; predicate && k < predicate->arity; k++)
            poly_gather_all(terms, predicate->arguments[k]);
    }
}

void fol_numerals(elim_env *env, const formula *f, poly_list *numerals)
{
    formula_list atoms = {0};
    map terms = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count; i++) {
        equation sides = {atoms.items[i]->poly, atoms.items[i]->poly};
        if (relation_is_order(atoms.items[i]->relation))
            syntax_sides(env, atoms.items[i], &sides);
        if (!poly_is_constant(atoms.items[i]->poly))
            equations_gather(env, &terms, &(equation_list){.items = &sides, .count = 1});
    }
    for (size_t i = 0; i < terms.count; i++)
        if (poly_is_constant(terms.entries[i].key))
            vector_push(numerals, terms.entries[i].key);
    vector_clear(&atoms);
    map_clear(&terms);
}

void fol_free_variables(const term_theory *language, const formula *f, term_list *variables)
{
    formula_list atoms = {0};
    term_list names = {0};
    map terms = {0};
    formula_atoms(f, &atoms);
    fol_gather_terms(&terms, &atoms);
    formula_free_variables(f, &names);
    for (size_t i = 0; i < names.count; i++)
        if (map_has(&terms, names.items[i]) &&
            term_theory_is_variable_name(&language->base, names.items[i]))
            vector_push(variables, names.items[i]);
    vector_clear(&atoms);
    vector_clear(&names);
    map_clear(&terms);
}

const formula *fol_skolemise(elim_env *env, const term_theory *language, const formula *f,
                             map *taken)
{
    formula_gather_all(taken, f);
    f = prepare(env, f);
    if (!f)
        return NULL;
    formula_gather_all(taken, f);
    for (size_t i = 0; i < taken->count; i++)
        map_add(taken, ((const term *)taken->entries[i].key)->head);
    skolemisation s = {.env = env, .taken = taken};
    fol_free_variables(language, f, &s.universal);
    const formula *result = skolemise(&s, f);
    if (result && result != f)
        explain(env, "Skolem form", result, "");
    vector_clear(&s.universal);
    return result;
}
