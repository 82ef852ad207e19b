/* The steps before and after solving, and the intervals of a line. */
#include "core/logic/reduce.h"

#include "core/logic/block.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/solved.h"
#include "core/logic/traverse.h"

const char line_indifferent[1];

/* Takes the interval that starts at that cell from the labels. */
static void take_interval(const void **labels, size_t cells, size_t first, line_limit_list *limits)
{
    const void *label = labels[first];
    line_limit_list holes = {0};
    size_t last = first, end = first + 1, start = first, before = limits->count;
    for (; end < cells; end++) {
        if (labels[end] == label)
            last = end;
        else if (end % 2 && labels[end] != line_indifferent && last + 1 == end &&
                 labels[end + 1] == label)
            vector_push(&holes, (line_limit){RELATION_NE, end / 2, first, false});
        else if (labels[end] != line_indifferent)
            break;
    }
    while (start > 0 && labels[start - 1] == line_indifferent)
        start--;
    if (first == last && first % 2 && (start > 0 || end < cells)) {
        vector_push(limits, (line_limit){RELATION_EQ, first / 2, first, false});
    } else {
        if (start > 0)
            vector_push(limits, (line_limit){first % 2 ? RELATION_GE : RELATION_GT, (first - 1) / 2,
                                             first, false});
        if (end < cells)
            vector_push(limits,
                        (line_limit){last % 2 ? RELATION_LE : RELATION_LT, last / 2, first, false});
    }
    for (size_t i = 0; i < holes.count; i++)
        vector_push(limits, holes.items[i]);
    if (limits->count == before)
        vector_push(limits, (line_limit){RELATION_ALWAYS, 0, first, false});
    vector_last(limits).is_last = true;
    for (size_t i = first; i <= last; i++)
        labels[i] = labels[i] == label ? NULL : labels[i];
    vector_clear(&holes);
}

void line_intervals(const void *const *labels, size_t cells, line_limit_list *limits)
{
    const void **left = memory_copy(labels, cells, sizeof *left);
    for (size_t i = 0; i < cells; i++)
        if (left[i] && left[i] != line_indifferent)
            take_interval(left, cells, i, limits);
    free(left);
}

/* An application that is no function counts as one variable. */
static void gather_variables(const formula *f, term_list *variables)
{
    formula_list atoms = {0};
    map terms = {0};
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count; i++)
        poly_gather_terms(&terms, atoms.items[i]->poly);
    term_list_add_keys(variables, &terms);
    map_clear(&terms);
    vector_clear(&atoms);
}

/* What the assumption says of these variables. */
static const formula *project_assumption(elim_env *env, const reduction *r, const term_list *own)
{
    if (!formula_mentions_any(r->assumption, own))
        return formula_truth(env, true);
    term_list all = {0};
    gather_variables(r->assumption, &all);
    const formula *f = r->assumption;
    for (size_t i = 0; f && i < all.count; i++)
        if (!term_list_has(own, all.items[i])) {
            const term *y = term_scratch(env);
            f = formula_quantifier(env, FORMULA_EX, y,
                                   formula_substitute(env, f, all.items[i], poly_term(env, y)));
        }
    vector_clear(&all);
    if (f && f->has_quantifier)
        f = service_eliminate_lowered(env, r->theory, f, formula_truth(env, true));
    return f && f->has_quantifier ? formula_truth(env, true) : f;
}

/* A condition on one parameter reads best if it is solved too. */
static const formula *solve_part(elim_env *env, reduction r, const formula *part)
{
    term_list variables = {0}, unknowns = {0};
    gather_variables(part, &variables);
    block_restrict(r.unknowns, part, &unknowns);
    const formula *result = part;
    if (unknowns.count > 0 || variables.count == 1) {
        r.formula = part;
        r.unknowns = unknowns.count > 0 ? &unknowns : &variables;
        r.assumption =
            unknowns.count > 0 ? project_assumption(env, &r, &variables) : formula_truth(env, true);
        result = r.assumption ? r.solve(env, &r) : NULL;
    }
    vector_clear(&variables);
    vector_clear(&unknowns);
    return result;
}

static int compare_levels(const void *left, const void *right, void *unknowns)
{
    size_t a = solved_level(*(const formula *const *)left, unknowns);
    size_t b = solved_level(*(const formula *const *)right, unknowns);
    return (a > b) - (a < b);
}

static const formula *solve_parts(elim_env *env, const reduction *r, const formula *f)
{
    term_list variables = {0};
    formula_list parts = {0}, solved = {0};
    gather_variables(f, &variables);
    block_split(env, &variables, f, &parts);
    for (size_t i = 0; i < parts.count && !env_should_stop(env); i++)
        formula_list_add_parts(&solved, FORMULA_AND, solve_part(env, *r, parts.items[i]));
    if (!env_failed(env))
        vector_sort(&solved, compare_levels, (void *)r->unknowns);
    vector_clear(&variables);
    vector_clear(&parts);
    f = formula_list_finish(env, FORMULA_AND, &solved);
    return env_failed(env) ? NULL : f;
}

const formula *reduce(elim_env *env, const reduction *r)
{
    const formula *f = simplify(env, r->theory, r->formula, r->assumption);
    if (f && (f->has_quantifier || !formula_mentions_any(f, r->unknowns)))
        f = service_eliminate_lowered(env, r->theory, f, r->assumption);
    if (f && f->has_quantifier)
        return env_fail(env, "a quantifier is left, so there is no solved form");
    if (!f || formula_is_truth(f))
        return f;
    bool paused = explain_pause(env);
    f = solve_parts(env, r, f);
    explain_resume(env, paused);
    return f;
}

/* The atom in the user's notation. It stays solved if that leaves the unknown alone on its side. */
static const formula *raise_atom(elim_env *env, const formula *atom, void *context)
{
    const theory *t = context;
    const term *x = atom->solved_for;
    atom = service_raise(env, t, simplify_atoms(env, t, formula_solved_for(env, atom, NULL)));
    if (!atom || !x || atom->kind != FORMULA_ATOM || poly_degree(atom->poly, x) != 1)
        return atom;
    const poly *slope = poly_coefficient(env, atom->poly, x, 1);
    const poly *rest = poly_coefficient(env, atom->poly, x, 0);
    return solved_atom(
        env, x, poly_leading_sign(slope) > 0 ? atom->relation : relation_mirror(atom->relation),
        fraction_make(env, poly_negate(env, rest), slope));
}

static const formula *reduce_and_raise(elim_env *env, const reduction *r)
{
    const formula *f = reduce(env, r);
    return f && r->theory->ops->raise ? formula_map_atoms(env, f, raise_atom, (void *)r->theory)
                                      : f;
}

const formula *reduce_linear(elim_env *env, const theory *t, const formula *f,
                             const term_list *unknowns, const formula *assumption)
{
    return reduce_and_raise(env,
                            &(reduction){t, f, unknowns, assumption, false, reduce_last_unknown});
}

const formula *reduce_linear_with_gaps(elim_env *env, const theory *t, const formula *f,
                                       const term_list *unknowns, const formula *assumption)
{
    return reduce_and_raise(env,
                            &(reduction){t, f, unknowns, assumption, true, reduce_last_unknown});
}
