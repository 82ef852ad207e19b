/* One quantifier at a time, from the inside. The body's polynomials, with the derivative of their
 * product, are saturated; by Rolle's theorem the table then has a column at each of their roots and
 * in each interval between. The body is evaluated in every column. Wherever the sign of a
 * coefficient is open the work splits into cases, and the result is the disjunction of those in
 * which the formula comes out true. */
#include "theories/ofsf/tarski/tarski.h"

#include "core/algebra/poly_text.h"
#include "core/logic/descent.h"
#include "core/logic/minimise.h"
#include "core/logic/traverse.h"
#include "core/syntax/print.h"
#include "theories/ofsf/tarski/system.h"
#include "theories/ofsf/tuning.def"

typedef struct elimination {
    elim_env *env;
    const term *x;
    const formula *body;
    bool universal;
    sign_case signs;
    map rows; /* the body's polynomials -> their members in the current system */
} elimination;

typedef struct column_reader {
    const elimination *elimination;
    const sign_column *column;
} column_reader;

static const formula *read_atom(elim_env *env, const formula *atom, void *context)
{
    const column_reader *reader = context;
    size_t index = map_find(&reader->elimination->rows, atom->poly)->number;
    return formula_truth(env, relation_allows(atom->relation, reader->column->signs[index]));
}

static void explain_body_rows(const elimination *p, const tarski_system *system,
                              const tarski_table *table)
{
    index_list rows = {0};
    for (size_t i = 0; i < p->rows.count; i++)
        vector_push(&rows, p->rows.entries[i].number);
    explain(p->env, "the body's rows", NULL,
            "a later column takes the sign of a neighbour that is not 0%s",
            tarski_table_text(system, table, &rows));
    vector_clear(&rows);
}

static const formula *evaluate_table(const elimination *p, const tarski_system *system)
{
    elim_env *env = p->env;
    tarski_table table = {0};
    size_t column = 0;
    if (tarski_table_build(system, &table) && trace_begin(env)) {
        explain_body_rows(p, system, &table);
        trace_end(env);
    }
    for (; column < table.count && !env_failed(env); column++) {
        const formula *truth =
            formula_map_atoms(env, p->body, read_atom, &(column_reader){p, &table.items[column]});
        if (truth && (truth->kind == FORMULA_TRUE) != p->universal)
            break;
    }
    bool found = column < table.count;
    const formula *result = env_failed(env) ? NULL : formula_truth(env, found != p->universal);
    if (result)
        explain(env, "evaluate", NULL, "%s, as the body %s in %s%s",
                found != p->universal ? "true" : "false", p->universal == found ? "fails" : "holds",
                found ? "column " : "every column",
                found ? tarski_table_heading(env, &table, column) : "");
    tarski_table_clear(&table);
    return result;
}

/* Enters the body's polynomials, and the derivative of the product of those that are not 0. */
static bool start_system(elimination *p, tarski_system *system)
{
    elim_env *env = p->env;
    int sign = 0;
    for (size_t i = 0; i < p->rows.count; i++) {
        const poly *given = p->rows.entries[i].key;
        if (poly_degree(given, p->x) == 0 && !sign_case_find(&p->signs, given, &sign))
            return false;
    }
    for (size_t i = 0; i < p->rows.count; i++)
        if (!tarski_system_add(system, fraction_poly(env, p->rows.entries[i].key),
                               &p->rows.entries[i].number))
            return false;
    const poly *product = poly_si(env, 1);
    for (size_t i = 0; i < system->members.count; i++) {
        const poly *factor = system->members.items[i].value.numerator;
        if (!poly_is_zero(factor))
            product = poly_multiply(env, product, factor);
        if (product->count > 2 * TARSKI_MAX_SUMMANDS)
            return tarski_refuse(env, TARSKI_MAX_SUMMANDS, "summands in a polynomial");
    }
    size_t index = 0;
    return tarski_system_add(system, fraction_poly(env, poly_derivative(env, product, p->x)),
                             &index);
}

static const formula *solve_case(elimination *p, tarski_system *saturated);

/* The disjunction over the signs that the open factor may have. */
static const formula *split(elimination *p, tarski_system *saturated)
{
    static const relation order[] = {RELATION_EQ, RELATION_LT, RELATION_GT};
    elim_env *env = p->env;
    const poly *factor = p->signs.open;
    relation possible = p->signs.possible;
    formula_list cases = {0};
    if (possible == RELATION_NEVER)
        explain(env, "empty case", NULL, "these assumptions contradict each other");
    for (size_t i = 0; i < ARRAY_LENGTH(order) && !env_should_stop(env); i++) {
        if ((possible & order[i]) == 0)
            continue;
        const formula *assumed = formula_sign(env, order[i], factor);
        explain(env, "case", NULL, "%s", formula_text(env, assumed));
        explain_indent(env);
        case_mark mark = sign_case_enter(&p->signs, factor, order[i]);
        vector_push(&cases, formula_and(env, assumed, solve_case(p, saturated)));
        sign_case_leave(&p->signs, mark);
        explain_outdent(env);
    }
    const formula *result = formula_list_finish(env, FORMULA_OR, &cases);
    return env_failed(env) ? NULL : result;
}

/* Where the formula is true within the current case. A system that is saturated there is so in all
 * its subcases, since the signs of its leading coefficients are fixed. */
static const formula *solve_case(elimination *p, tarski_system *saturated)
{
    elim_env *env = p->env;
    if (saturated && tarski_system_find_signs(saturated))
        return evaluate_table(p, saturated);
    if (saturated)
        return env_failed(env) ? NULL : split(p, saturated);
    tarski_system system = {.env = env, .x = p->x, .signs = &p->signs};
    bool complete = start_system(p, &system) && tarski_system_saturate(&system);
    const formula *result = NULL;
    if (complete) {
        explain(env, "saturate", NULL, "%s", tarski_system_text(&system));
        result = solve_case(p, &system);
    }
    tarski_system_clear(&system);
    return complete || env_failed(env) ? result : split(p, NULL);
}

static const formula *shorten(elim_env *env, const theory *self, const formula *f,
                              const formula *assumption)
{
    if (!f)
        return NULL;
    bool paused = explain_pause(env);
    const formula *shorter = minimise(env, self, f, assumption, tuned(env, tarski_minimiser_steps));
    explain_resume(env, paused);
    if (shorter && shorter != f)
        explain_rewrite(env, "simplify", NULL, f, shorter, "");
    return shorter;
}

static const formula *eliminate_one(elim_env *env, const theory *self, const formula *quantified)
{
    elimination p = {
        .env = env,
        .x = quantified->variable,
        .body = formula_body(quantified),
        .universal = quantified->kind == FORMULA_ALL,
        .signs = sign_case_make(env, self, formula_truth(env, true)),
    };
    formula_list atoms = {0};
    formula_atoms(p.body, &atoms);
    for (size_t i = 0; i < atoms.count; i++)
        map_add(&p.rows, atoms.items[i]->poly);
    vector_clear(&atoms);
    explain(env, "eliminate", quantified, "%s", term_text(env, p.x));
    explain_indent(env);
    const formula *result = formula_mentions(p.body, p.x) ? solve_case(&p, NULL) : p.body;
    explain_outdent(env);
    if (result && p.signs.questions > 0)
        explain_rewrite(env, "join the true cases", NULL, quantified, result, "");
    map_clear(&p.rows);
    sign_case_clear(&p.signs);
    return shorten(env, self, result, formula_truth(env, true));
}

static const formula *eliminate_block(descent *walk, const formula *f, const formula *context)
{
    f = formula_quantifier(walk->env, f->kind, f->variable,
                           descend(walk, formula_body(f), context));
    return f ? eliminate_one(walk->env, walk->theory, f) : NULL;
}

const formula *tarski_eliminate(elim_env *env, const theory *self, const formula *f,
                                const formula *assumption)
{
    const formula *result =
        descend_once((descent){env, self, .eliminate_block = eliminate_block}, f);
    bool is_short = formula_is_binder(f) && assumption->kind == FORMULA_TRUE;
    return is_short ? result : shorten(env, self, result, assumption);
}
