/* Counting and listing what a formula is made of. */
#include "core/algebra/poly_divide.h"
#include "core/logic/tableau.h"
#include "core/logic/traverse.h"
#include "core/session/commands/commands.h"
#include "core/session/display.h"
#include "core/session/state.h"

static const formula *operand(const invocation *call)
{
    return call->arguments[0]->formula;
}

static const value *value_count(elim_env *env, size_t count)
{
    return count > WORD_MAX ? env_fail(env, "there are too many to count")
                            : value_si(env, (slong)count);
}

static size_t add_saturating(size_t a, size_t b)
{
    return a > SIZE_MAX - b ? SIZE_MAX : a + b;
}

static const value *run_rlatnum(const invocation *call)
{
    return value_count(call->env, operand(call)->atom_count);
}

static const value *run_rldepth(const invocation *call)
{
    return value_count(call->env, operand(call)->depth);
}

static void order_bottom_up(elim_env *env, const formula *f, map *order)
{
    if (map_has(order, f) || env_should_stop(env))
        return;
    for (size_t i = 0; i < f->count; i++)
        order_bottom_up(env, f->parts[i], order);
    map_add(order, f);
}

/* Each distinct subformula with the number of times that it is printed. */
static map count_subformulas(elim_env *env, const formula *f)
{
    map counts = {0};
    order_bottom_up(env, f, &counts);
    if (env_failed(env))
        return counts;
    map_find(&counts, f)->number = 1;
    for (size_t i = counts.count; i--;) {
        const formula *whole = counts.entries[i].key;
        for (size_t j = 0; j < whole->count; j++) {
            map_entry *part = map_find(&counts, whole->parts[j]);
            part->number = add_saturating(part->number, counts.entries[i].number);
        }
    }
    return counts;
}

static const value *run_rlqnum(const invocation *call)
{
    map counts = count_subformulas(call->env, operand(call));
    size_t total = 0;
    for (size_t i = 0; i < counts.count; i++) {
        const formula *f = counts.entries[i].key;
        if (f->kind == FORMULA_EX || f->kind == FORMULA_ALL)
            total = add_saturating(total, counts.entries[i].number);
    }
    map_clear(&counts);
    return value_count(call->env, total);
}

typedef enum piece {
    PIECE_ATOM,
    PIECE_TERM,
    PIECE_FACTOR
} piece;

static void tally(map *pieces, const void *key, size_t count)
{
    map_entry *entry = map_enter(pieces, key);
    entry->number = add_saturating(entry->number, count);
}

static void tally_atom(elim_env *env, map *pieces, piece kind, const formula *atom, size_t count)
{
    if (kind == PIECE_ATOM) {
        tally(pieces, atom, count);
    } else if (kind == PIECE_TERM && !poly_is_zero(atom->poly)) {
        tally(pieces, atom->poly, count);
    } else if (kind == PIECE_FACTOR && !poly_is_constant(atom->poly)) {
        factorization found = poly_factorize(env, atom->poly);
        for (size_t i = 0; i < found.factors.count; i++)
            tally(pieces, found.factors.items[i].base, count);
        factorization_clear(&found);
    }
}

static const value *list_pieces(const invocation *call, piece kind, bool with_counts)
{
    elim_env *env = call->env;
    map counts = count_subformulas(env, operand(call)), pieces = {0};
    for (size_t i = 0; i < counts.count && !env_should_stop(env); i++) {
        const formula *f = counts.entries[i].key;
        if (f->kind == FORMULA_ATOM)
            tally_atom(env, &pieces, kind, f, counts.entries[i].number);
    }
    value_list items = {0};
    for (size_t i = 0; i < pieces.count; i++) {
        const map_entry *entry = &pieces.entries[i];
        const value *v =
            kind == PIECE_ATOM ? value_formula(env, entry->key) : value_poly(env, entry->key);
        vector_push(&items, with_counts ? value_pair(env, v, value_count(env, entry->number)) : v);
    }
    map_clear(&counts);
    map_clear(&pieces);
    return value_list_finish(env, &items);
}

static const value *run_rlatl(const invocation *call)
{
    return list_pieces(call, PIECE_ATOM, false);
}

static const value *run_rlatml(const invocation *call)
{
    return list_pieces(call, PIECE_ATOM, true);
}

static const value *run_rlterml(const invocation *call)
{
    return list_pieces(call, PIECE_TERM, false);
}

static const value *run_rltermml(const invocation *call)
{
    return list_pieces(call, PIECE_TERM, true);
}

static const value *run_rlifacl(const invocation *call)
{
    return list_pieces(call, PIECE_FACTOR, false);
}

static const value *run_rlifacml(const invocation *call)
{
    return list_pieces(call, PIECE_FACTOR, true);
}

static const value *list_variables(const invocation *call, bool are_free)
{
    term_list variables = {0};
    if (are_free)
        session_free_variables(call->session, operand(call), &variables);
    else
        formula_bound_variables(operand(call), &variables);
    const value *list = value_terms(call->env, &variables);
    vector_clear(&variables);
    return list;
}

static const value *run_rlfvarl(const invocation *call)
{
    return list_variables(call, true);
}

static const value *run_rlbvarl(const invocation *call)
{
    return list_variables(call, false);
}

static const value *run_rlvarl(const invocation *call)
{
    return value_pair(call->env, run_rlfvarl(call), run_rlbvarl(call));
}

/* {{x, the greatest degree of x in a factor}, ...} */
static const value *list_degrees(elim_env *env, const value *variables, const value *factors)
{
    value_list pairs = {0};
    for (size_t i = 0; i < variables->count && !env_should_stop(env); i++) {
        size_t degree = 0;
        for (size_t j = 0; j < factors->count; j++)
            degree = MAX(degree, poly_degree(value_as_poly(factors->items[j]),
                                             value_as_term(variables->items[i])));
        vector_push(&pairs, value_pair(env, variables->items[i], value_count(env, degree)));
    }
    return value_list_finish(env, &pairs);
}

static const value *run_rlifacdegl(const invocation *call)
{
    const value *variables = run_rlvarl(call), *factors = list_pieces(call, PIECE_FACTOR, false);
    if (env_failed(call->env))
        return NULL;
    return value_pair(call->env, list_degrees(call->env, variables->items[0], factors),
                      list_degrees(call->env, variables->items[1], factors));
}

static const value *run_rltnf(const invocation *call)
{
    const value *terms = call->arguments[1];
    poly_list polys = {0};
    for (size_t i = 0; i < terms->count && !env_failed(call->env); i++)
        if (value_as_poly(terms->items[i]))
            vector_push(&polys, value_as_poly(terms->items[i]));
        else
            env_fail(call->env, "rltnf splits on the signs of polynomials, not of %s",
                     display_briefly(call->session, terms->items[i]));
    bool is_ordered = session_context(call->session)->carrier != CARRIER_OTHER;
    const formula *f =
        tableau_split_on_signs(call->env, call->theory, operand(call), &polys, is_ordered);
    vector_clear(&polys);
    return value_formula(call->env, f);
}

static const value *run_rlmatrix(const invocation *call)
{
    const formula *f = operand(call);
    while (f->kind == FORMULA_EX || f->kind == FORMULA_ALL)
        f = formula_body(f);
    return value_formula(call->env, f);
}

typedef struct abbreviations {
    bool factors;
    const char *stem;
    size_t next;
    map taken;
    map bound;
    map names; /* polynomial -> the polynomial that is its name */
} abbreviations;

/* What holds a bound variable has no meaning outside the formula, so it gets no name. */
static const poly *abbreviate(elim_env *env, abbreviations *work, const poly *p)
{
    for (size_t i = 0; i < work->bound.count; i++)
        if (poly_mentions(p, work->bound.entries[i].key))
            return p;
    if (!map_has(&work->names, p))
        map_put(&work->names, p,
                poly_term(env, term_name_apart(env, work->stem, ++work->next, &work->taken)));
    const poly *name = map_get(&work->names, p);
    map_add(&work->taken, poly_as_term(name));
    return name;
}

static const formula *abbreviate_atom(elim_env *env, const formula *atom, void *context)
{
    abbreviations *work = context;
    if (poly_is_constant(atom->poly) || atom->relation >= RELATION_HOLDS)
        return atom;
    if (!work->factors)
        return formula_with_polys(env, atom, abbreviate(env, work, atom->poly), atom->modulus);
    factorization found = poly_factorize(env, atom->poly);
    const poly *product = found.unit;
    for (size_t i = 0; i < found.factors.count; i++) {
        poly_factor factor = found.factors.items[i];
        product = poly_multiply(
            env, product, poly_power(env, abbreviate(env, work, factor.base), factor.multiplicity));
    }
    factorization_clear(&found);
    return env_failed(env) ? NULL : formula_with_polys(env, atom, product, atom->modulus);
}

static const value *run_rlstruct(const invocation *call)
{
    elim_env *env = call->env;
    const value *factors = call->arguments[1], *stem = call->arguments[2];
    abbreviations work = {.factors = !factors || factors->formula->kind == FORMULA_TRUE,
                          .stem = stem ? stem->string : "v"};
    term_list bound = {0};
    formula_bound_variables(operand(call), &bound);
    for (size_t i = 0; i < bound.count; i++)
        map_add(&work.bound, bound.items[i]);
    formula_gather_all(&work.taken, operand(call));
    const formula *f = formula_map_atoms(env, operand(call), abbreviate_atom, &work);
    value_list definitions = {0};
    for (size_t i = 0; i < work.names.count; i++)
        vector_push(&definitions, value_equation(env, value_poly(env, work.names.entries[i].value),
                                                 value_poly(env, work.names.entries[i].key)));
    vector_clear(&bound);
    map_clear(&work.taken);
    map_clear(&work.bound);
    map_clear(&work.names);
    return value_pair(env, value_formula(env, f), value_list_finish(env, &definitions));
}

const command inspection_commands[] = {
    {.name = "rlatnum",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The number of atoms, with repeats.",
     .example = "rlset reals$ rlatnum ex(x, x > 0 and x < a);",
     .run = run_rlatnum},
    {.name = "rlqnum",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The number of ex and all quantifiers.",
     .example = "rlset reals$ rlqnum all(x, ex(y, x < y));",
     .run = run_rlqnum},
    {.name = "rldepth",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The number of nested levels; an atom has 0.",
     .example = "rlset reals$ rldepth ex(x, x > 0 and x < a);",
     .run = run_rldepth},
    {.name = "rlatl",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The distinct atoms.",
     .example = "rlset reals$ rlatl ex(x, x > 0 and (x > 0 or x < a));",
     .run = run_rlatl},
    {.name = "rlatml",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The distinct atoms, each with its count.",
     .example = "rlset reals$ rlatml ex(x, x > 0 and (x > 0 or x < a));",
     .run = run_rlatml},
    {.name = "rlterml",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The distinct nonzero left sides of the atoms.",
     .example = "rlset reals$ rlterml ex(x, x > a or x = a);",
     .run = run_rlterml},
    {.name = "rltermml",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The distinct nonzero left sides of the atoms, each with its count.",
     .example = "rlset reals$ rltermml ex(x, x > a or x = a);",
     .run = run_rltermml},
    {.name = "rlifacl",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The irreducible factors of the left sides of the atoms.",
     .example = "rlset reals$ rlifacl ex(x, x^2 > 1 or x = 1);",
     .run = run_rlifacl},
    {.name = "rlifacml",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The irreducible factors of the left sides, each with its count.",
     .example = "rlset reals$ rlifacml ex(x, x^2 > 1 or x = 1);",
     .run = run_rlifacml},
    {.name = "rlfvarl",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The free variables, sorted.",
     .example = "rlset reals$ rlfvarl ex(x, a < x < b);",
     .run = run_rlfvarl},
    {.name = "rlbvarl",
     .aliases = "rlqvarl",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The bound variables, sorted.",
     .example = "rlset reals$ rlbvarl ex(x, a < x < b);",
     .run = run_rlbvarl},
    {.name = "rlvarl",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The free and the bound variables, as two lists.",
     .example = "rlset reals$ rlvarl ex(x, a < x < b);",
     .run = run_rlvarl},
    {.name = "rlifacdegl",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The free and the bound variables, each with its greatest degree in an irreducible "
                "factor.",
     .example = "rlset reals$ rlifacdegl ex(x, x^4 = a^2 or x > b);",
     .run = run_rlifacdegl},
    {.name = "rltnf",
     .parameters = {REQUIRED("formula", FORMULA), REQUIRED("terms", LIST)},
     .needs_context = true,
     .summary = "An equivalent that is split into cases on the signs of the terms, in their order.",
     .details = "In a context without an order of numbers, the cases are = 0 and <> 0.",
     .example = "rlset reals$ rltnf(x*y > 0 or x = 0 and z > 0, {x});",
     .run = run_rltnf},
    {.name = "rlmatrix",
     .parameters = {REQUIRED("formula", FORMULA)},
     .needs_context = true,
     .summary = "The formula without its leading quantifiers.",
     .example = "rlset reals$ rlmatrix all(x, ex(y, x < y));",
     .run = run_rlmatrix},
    {.name = "rlstruct",
     .parameters = {REQUIRED("formula", FORMULA), OPTIONAL("fac", FLAG),
                    OPTIONAL("basename", WORD)},
     .needs_context = true,
     .summary = "The formula with names for the factors of its atoms, and what they stand for.",
     .details = "With fac = no whole left sides get names.",
     .example = "rlset reals$ rlstruct(x^2 > 1);",
     .run = run_rlstruct},
    {0},
};
