/* The context fol: first-order logic with equality, about any structure. Distinct numerals name
 * distinct things; nothing else is assumed of the symbols. */
#include "theories/terms/terms.h"

#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "core/session/session.h"
#include "core/syntax/print.h"
#include "theories/terms/fol/clauses.h"
#include "theories/terms/fol/congruence.h"

/* Adds the atom's terms to the set; a predicate counts as a term. */
static bool gather_atom(elim_env *env, const theory *self, map *subterms, const formula *atom)
{
    if (atom->relation == RELATION_HOLDS || atom->relation == RELATION_FAILS)
        return syntax_gather(env, subterms, atom->poly);
    if (atom->relation != RELATION_EQ && atom->relation != RELATION_NE)
        return env_fail(env, "fol has only predicates, = and <>, so %s is no atom",
                        formula_text(env, atom));
    return term_theory_gather_sides(env, self, subterms, atom);
}

static bool check_atoms(elim_env *env, const theory *self, const formula *f)
{
    formula_list atoms = {0};
    map subterms = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count && !env_failed(env); i++)
        gather_atom(env, self, &subterms, atoms.items[i]);
    term_theory_check(env, (const term_theory *)self, &subterms);
    vector_clear(&atoms);
    map_clear(&subterms);
    return !env_failed(env);
}

/* A proposition cannot be a variable too. */
static bool check_propositions(elim_env *env, const theory *self, const formula *f)
{
    formula_list atoms = {0};
    term_list bound = {0};
    map terms = {0};
    formula_atoms(f, &atoms);
    formula_bound_variables(f, &bound);
    fol_gather_terms(&terms, &atoms);
    for (size_t i = 0; i < atoms.count && !env_should_stop(env); i++) {
        const formula *atom = atoms.items[i];
        const term *name = relation_is_order(atom->relation) ? NULL : poly_as_term(atom->poly);
        if (name && name->arity == 0 &&
            (term_list_has(&bound, name) ||
             (map_has(&terms, name) && term_theory_is_variable_name(self, name))))
            env_fail(env, "%s is both a variable and a formula; truth values need rlset ibalp",
                     name->name);
    }
    vector_clear(&atoms);
    vector_clear(&bound);
    map_clear(&terms);
    return !env_failed(env);
}

static const formula *lower(elim_env *env, const theory *self, const formula *f)
{
    return check_atoms(env, self, f) && check_propositions(env, self, f) ? f : NULL;
}

/* One order of the sides for each equation, with a numeral on the right. */
static const formula *simplify_atom(elim_env *env, const theory *self, const formula *atom)
{
    (void)self;
    return simplify_order_atom(env, atom);
}

/* The factor keeps the proposition p apart from the equation p = 0. */
static const poly *subject(elim_env *env, const theory *self, const formula *atom)
{
    (void)self;
    return relation_is_order(atom->relation) ? atom->poly : poly_scale_si(env, atom->poly, 2);
}

/* Atoms on one subject are equal or opposite. */
static bool combine(elim_env *env, const theory *self, const formula_list *known,
                    formula_list *atoms)
{
    (void)env;
    (void)self;
    for (size_t i = 0; i < atoms->count; i++)
        if (atoms->items[i] != (known->count > 0 ? known->items[0] : atoms->items[0]))
            return false;
    atoms->count = known->count > 0 ? 0 : MIN(atoms->count, 1);
    return true;
}

static void *refuse_elimination(elim_env *env)
{
    return env_fail(env, "fol has no quantifier elimination: its symbols have no fixed meaning, so "
                         "ex(x, p(x)) has no equivalent without a quantifier, and validity is "
                         "undecidable; rlskolem and rlclauses keep satisfiability, and rlset talp "
                         "eliminates over terms");
}

static const formula *eliminate(elim_env *env, const theory *self, const formula *f,
                                const formula *assumption)
{
    f = simplify(env, self, f, assumption);
    return f && f->has_quantifier ? refuse_elimination(env) : f;
}

static bool answers(elim_env *env, const theory *self, const term_list *block, const formula *body,
                    const formula *assumption, answer_list *found)
{
    (void)self, (void)block, (void)body, (void)assumption, (void)found;
    return refuse_elimination(env);
}

static const theory_ops operations = {
    .name = "fol",
    .admit = check_atoms,
    .lower = lower,
    .simplify_atom = simplify_atom,
    .subject = subject,
    .combine = combine,
    .eliminate = eliminate,
    .answers = answers,
    .new_solver = fol_new_solver,
};

/* The names that have a value in the session: a new symbol with one of them would not stay. */
static map assigned_names(const invocation *call)
{
    map names = {0};
    name_entry_list entries = {0};
    session_list_names(call->session, &entries);
    for (size_t i = 0; i < entries.count; i++)
        map_add(&names, term_name(call->env, entries.items[i].name));
    vector_clear(&entries);
    return names;
}

static const value *run_rlskolem(const invocation *call)
{
    elim_env *env = call->env;
    const formula *f = service_resolve(env, call->theory, call->arguments[0]->formula);
    map taken = assigned_names(call);
    f = f ? fol_skolemise(env, (const term_theory *)call->theory, f, &taken) : NULL;
    map_clear(&taken);
    return value_formula(env, f);
}

static const value *run_rlclauses(const invocation *call)
{
    elim_env *env = call->env;
    const formula *f = service_resolve(env, call->theory, call->arguments[0]->formula);
    map taken = assigned_names(call);
    clause_list clauses = {0};
    value_list rows = {0};
    if (f)
        fol_clauses(env, (const term_theory *)call->theory, f, &taken, &clauses);
    for (size_t i = 0; i < clauses.count && !env_should_stop(env); i++) {
        value_list literals = {0};
        for (size_t k = 0; k < clauses.items[i].count; k++)
            vector_push(&literals, value_formula(env, clauses.items[i].items[k]));
        vector_push(&rows, value_list_finish(env, &literals));
    }
    clause_list_clear(&clauses);
    map_clear(&taken);
    const value *result = value_list_finish(env, &rows);
    return env_failed(env) ? NULL : result;
}

static const command rlskolem_command = {
    .name = "rlskolem",
    .parameters = {{"formula", PARAMETER_CONJUNCTION, false}},
    .needs_context = true,
    .summary = "The Skolem form: a formula without ex that is satisfiable exactly if this one is.",
    .details = "Quantifiers are moved inward first. The new symbols are sk1, sk2, and so on, apart "
               "from the formula's own. A free variable counts as universal. Give a list to treat "
               "several formulas together, so that their new symbols differ.",
    .example = "rlset fol$ rlskolem all(x, ex(y, loves(x, y)));",
    .run = run_rlskolem,
};

static const command rlclauses_command = {
    .name = "rlclauses",
    .parameters = {{"formula", PARAMETER_CONJUNCTION, false}},
    .needs_context = true,
    .summary = "The clause form of a formula, or of a list of them: a list of lists of literals.",
    .details = "The clauses of the Skolem form, each with variables of its own, without "
               "tautologies. With on rlexplain each stage is shown. The limit is 100,000 clauses.",
    .example = "rlset fol$ rlclauses all(x, man(x) impl ex(y, mother(y, x) and woman(y)));",
    .run = run_rlclauses,
};

static theory *open_logic(elim_env *env, const value *arguments)
{
    static const term_theory logic = {{&operations}, term_theory_is_late_letter, NULL};
    return term_theory_open(env, &logic, arguments);
}

static const command *const commands[] = {UNIFICATION_COMMANDS,
                                          &rlskolem_command,
                                          &rlclauses_command,
                                          &fol_prove_command,
                                          &fol_proof_command,
                                          &fol_equivalence_command,
                                          NULL};

static const switch_declaration *const switches[] = {&occurscheck_switch, NULL};

const context_declaration fol_context = {
    .name = "fol",
    .summary = "anything: first-order logic, without elimination",
    .details = "Atoms are p(t, ...), s = t and s <> t. A bare name is a variable if it is "
               "quantified or starts with one of u to z, and otherwise a constant.",
    .ops = &operations,
    .notation = {.two_sided = true, .free_terms = true, .predicates = true},
    .open = open_logic,
    .is_variable = term_theory_is_variable_name,
    .variable_names = "the names that start with u to z, or are quantified",
    .close = term_theory_close,
    .commands = commands,
    .switches = switches,
};
