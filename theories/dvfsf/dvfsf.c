/* The tables of the context. */
#include "theories/dvfsf/dvfsf.h"

#include "core/algebra/poly_text.h"
#include "core/logic/resolve.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/dvfsf/eliminate.h"
#include "theories/dvfsf/primes.h"
#include "theories/dvfsf/simplify.h"

#include <string.h>

#define GREATEST_BOUND 10000 /* on the primes, in rlset(dvfsf, -n) */
#define MOST_PRIME_BITS 256

static bool admit(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    value_comparison c;
    if (atom->relation == RELATION_EQ || atom->relation == RELATION_NE || comparison_read(atom, &c))
        return true;
    if (atom->relation >= RELATION_HOLDS)
        return env_fail(env, "%s is no atom of the p-adic numbers", poly_text(env, atom->poly));
    return env_fail(env,
                    "%s is no relation of the p-adic numbers; values compare with |, ||, ~ and /~",
                    relation_symbol(atom->relation));
}

/* An outermost arithmetic function in the comparison, or NULL. */
static const term *find_function(value_comparison c)
{
    map terms = {0};
    poly_gather_terms(&terms, c.left);
    poly_gather_terms(&terms, c.right);
    const term *found = NULL;
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        if (t->function && (!found || t->depth > found->depth))
            found = t;
    }
    map_clear(&terms);
    return found;
}

/* Both sides are multiplied by each denominator, which must not be 0. */
static const formula *clear_denominators(elim_env *env, const formula *atom, void *context)
{
    value_comparison c;
    if (!comparison_read(atom, &c))
        return resolve_functions(env, atom, FUNCTIONS_OF_FIELDS);
    const term *q = find_function(c);
    if (!q)
        return atom;
    if (q->function != FUNCTION_QUOTIENT)
        return env_fail(env, "the term %s has no meaning in this context", term_text(env, q));
    size_t degree = MAX(poly_degree(c.left, q), poly_degree(c.right, q));
    const poly *top = q->arguments[0], *bottom = q->arguments[1];
    const formula *cleared =
        comparison_atom(env, c.relation, poly_at_fraction(env, c.left, q, top, bottom, degree),
                        poly_at_fraction(env, c.right, q, top, bottom, degree));
    return formula_map_atoms(env, formula_and(env, formula_sign(env, RELATION_NE, bottom), cleared),
                             clear_denominators, context);
}

static bool check_bound_variables(elim_env *env, const formula *f)
{
    term_list bound = {0};
    formula_list atoms = {0};
    formula_bound_variables(f, &bound);
    formula_atoms(f, &atoms);
    if (term_list_has(&bound, prime_constant(env)))
        env_fail(env, "p is the prime, and cannot be quantified");
    for (size_t i = 0; i < atoms.count && !env_should_stop(env); i++) {
        value_comparison c = {.left = atoms.items[i]->poly, .right = atoms.items[i]->poly};
        comparison_read(atoms.items[i], &c);
        for (size_t j = 0; j < 2 * bound.count; j++) {
            const term *around = poly_term_around(j % 2 ? c.right : c.left, bound.items[j / 2]);
            if (around)
                env_fail(env, "the term %s is no polynomial in the quantified variable %s",
                         term_text(env, around), term_text(env, bound.items[j / 2]));
        }
    }
    vector_clear(&bound);
    vector_clear(&atoms);
    return !env_failed(env);
}

static const formula *lower(elim_env *env, const theory *t, const formula *f)
{
    const formula *cleared = formula_map_atoms(env, f, clear_denominators, NULL);
    if (!cleared || !check_bound_variables(env, cleared))
        return NULL;
    return formula_substitute(env, cleared, prime_constant(env), field_prime(env, t));
}

static const method *const methods[] = {&valued_substitution, NULL};

static const theory_ops ops = {
    .name = "dvfsf",
    .admit = admit,
    .lower = lower,
    .simplify_atom = valued_simplify_atom,
    .subject = valued_subject,
    .combine = valued_combine,
    .methods = methods,
    .answers = valued_answers,
    .new_solver = valued_new_solver,
};

static theory *open_field(elim_env *env, const value *arguments)
{
    const fmpz *n = arguments->count == 1 ? value_as_integer(arguments->items[0]) : &(fmpz){0};
    if (arguments->count > 1 || !n)
        return env_fail(env, "dvfsf takes one whole number: a prime, 0 for all primes, or -n for "
                             "those up to n");
    if (fmpz_bits(n) > MOST_PRIME_BITS)
        return env_fail(env, "the prime may have at most %d bits", MOST_PRIME_BITS);
    if (fmpz_sgn(n) > 0 && !fmpz_is_probabprime(n))
        return env_fail(env, "%s is not a prime", integer_text(env, n));
    if (fmpz_cmp_si(n, -GREATEST_BOUND) < 0 || fmpz_equal_si(n, -1))
        return env_fail(env, "a bound on the primes lies between 2 and %d", GREATEST_BOUND);
    valued_field *field = memory_new(1, sizeof *field);
    field->base.ops = &ops;
    field->is_fixed = fmpz_sgn(n) > 0;
    fmpz_init_set(&field->primes, n);
    if (fmpz_sgn(n) < 0)
        fmpz_primorial(&field->primes, (ulong)-fmpz_get_si(n));
    return &field->base;
}

static void close_field(theory *t)
{
    fmpz_clear(&((valued_field *)t)->primes);
    free(t);
}

static bool is_variable(const theory *t, const term *x)
{
    (void)t;
    return x->arity == 0 ? strcmp(x->name, "p") != 0
                         : !notation_symbol(&dvfsf_context.notation, x->name);
}

static const formula *spell_out(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    return atom_is_ground(atom) ? primes_spell_out(env, atom) : atom;
}

static const value *run_rlexplats(const invocation *call)
{
    elim_env *env = call->env;
    const formula *f = service_resolve(env, call->theory, call->arguments[0]->formula);
    f = f ? simplify_atoms(env, call->theory, f) : NULL;
    return value_formula(env, f ? formula_map_atoms(env, f, spell_out, NULL) : NULL);
}

static const value *run_rlmkcanonic(const invocation *call)
{
    elim_env *env = call->env;
    const formula *f =
        service_eliminate(env, call->theory, call->arguments[0]->formula, NULL, NULL);
    f = simplify(env, call->theory, f, NULL);
    if (!f || formula_is_truth(f))
        return value_formula(env, f);
    if (f->kind != FORMULA_ATOM || !atom_is_ground(f))
        return env_fail(env, "rlmkcanonic takes a formula without free variables; rlall or rlex "
                             "closes this one");
    return value_formula(env, primes_spell_out(env, f));
}

static const command rlexplats_command = {
    .name = "rlexplats",
    .parameters = {{"formula", PARAMETER_FORMULA, false}},
    .needs_context = true,
    .summary = "Splits each atom without variables into atoms q ~ 1 or q /~ 1 on single primes.",
    .example = "rlset dvfsf$ rlexplats(x ~ 1 and 12 | 2);",
    .run = run_rlexplats,
};

static const command rlmkcanonic_command = {
    .name = "rlmkcanonic",
    .parameters = {{"formula", PARAMETER_FORMULA, false}},
    .needs_context = true,
    .summary = "A sentence as a list of primes: those it fails for, or those it holds for.",
    .details =
        "The result is a conjunction of atoms q ~ 1, each of which says that p is not q, or a "
        "disjunction of atoms q /~ 1, each of which says that it is.",
    .example = "rlset dvfsf$ rlmkcanonic ex(x, x ~ 1 and x - 1 ~ 1 and x - 2 ~ 1);",
    .run = run_rlmkcanonic,
};

static const command *const commands[] = {&rlexplats_command, &rlmkcanonic_command, NULL};

const context_declaration dvfsf_context = {
    .name = "dvfsf",
    .aliases = "padics",
    .summary = "the p-adic numbers",
    .details =
        "Atoms: = and <>, and between the values v of two terms, a | b for v(a) <= v(b), a || b "
        "for v(a) < v(b), a ~ b for v(a) = v(b), and a /~ b. The constant p is the prime, with "
        "v(p) = 1. rlset(dvfsf, 5) fixes it; with 0 or no number a result holds for every "
        "prime, and with -5 for every prime up to 5. Quantified variables must be linear.",
    .ops = &ops,
    .notation = {.symbols = valuation_symbols},
    .is_variable = is_variable,
    .open = open_field,
    .close = close_field,
    .commands = commands,
};
