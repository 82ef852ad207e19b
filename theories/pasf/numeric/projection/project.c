/* Projection of a conjunction. Equations and congruences are solved first. The inequalities lose
 * their unknowns by exact Fourier-Motzkin steps while those stay small, then by isl. Where that is
 * too dear, or a witness is wanted, the solution at hand picks one case of Cooper's method. */
#include "theories/pasf/numeric/projection/project.h"

#include "theories/pasf/numeric/constraints/exact.h"
#include "theories/pasf/numeric/constraints/floors.h"
#include "theories/pasf/numeric/projection/cooper.h"
#include "theories/pasf/numeric/solver/feasible.h"
#include "theories/pasf/numeric/solver/polyhedron.h"
#include "theories/pasf/tuning.def"

static bool has_parameter(const linear_system *s, const row *r)
{
    for (size_t j = 1; j < system_width(s); j++)
        if (s->columns.items[j] && !fmpz_is_zero(&r->entries[j]))
            return true;
    return false;
}

/* The only row with both parameters and unknowns; NULL if there are none or more. */
static const row *only_link(const linear_system *s, size_t *links)
{
    const row *link = NULL;
    *links = 0;
    for (size_t i = 0; i < s->rows.count; i++)
        if (has_parameter(s, &s->rows.items[i]) && row_unknown_count(s, &s->rows.items[i]) > 0)
            link = ++*links == 1 ? &s->rows.items[i] : NULL;
    return link;
}

/* If only one row links parameters and unknowns, it holds for some solution of the others just if
 * it holds for the best. NULL, which is no failure, if there are more. */
static const formula *project_by_optimum(elim_env *env, const linear_system *s)
{
    size_t links = 0, width = system_width(s);
    const row *link = only_link(s, &links);
    if (!link)
        return links == 0 ? formula_truth(env, true) : NULL;
    linear_system inner;
    system_copy(&inner, s);
    for (size_t i = s->rows.count; i-- > 0;)
        if (has_parameter(s, &s->rows.items[i]))
            system_remove_row(&inner, i);
    fmpz *objective = _fmpz_vec_init(width + 1), *maximum = objective + width;
    for (size_t j = 1; j < width; j++)
        if (system_is_unknown(s, j))
            fmpz_set(&objective[j], &link->entries[j]);
    const formula *result = formula_truth(env, true);
    if (feasible_maximum(env, &inner, objective, maximum))
        result = floor_atom(env, RELATION_GE,
                            poly_add_integer(env, system_poly(env, s, link->entries), maximum));
    _fmpz_vec_clear(objective, width + 1);
    system_clear(&inner);
    return result;
}

/* isl gets more time the more cases the guided step would leave. Once it has failed where those are
 * few, it takes turns with them. */
static uint64_t exact_steps(const elim_env *env, const integer_projector *history, size_t cases)
{
    if (cases <= tuned(env, integer_few_residues) && env->work < history->retry_at)
        return 0;
    return tuned(env, integer_isl_steps) * (1 + cases / 2) + history->wasted;
}

/* Without witnesses isl soon gets its next turn, since each of Cooper's cases slows the search for
 * the next, and one exact projection ends them. */
static void note_setback(const elim_env *env, integer_projector *history, uint64_t steps,
                         bool for_witness)
{
    history->wasted += steps;
    if (steps > 0)
        history->retry_at = env->work + (for_witness ? 2 * history->wasted : history->wasted / 4);
}

/* NULL if the steps ran out. */
static const formula *try_exact(elim_env *env, const linear_system *s, uint64_t steps)
{
    env_quota quota = env_quota_begin(env, steps);
    const formula *result = exact_projection(env, s);
    return env_quota_end(env, quota) || env_recover(env, FAILURE_UNSUPPORTED) ? NULL : result;
}

void integer_projector_clear(integer_projector *history)
{
    vector_clear(&history->least_points);
}

/* Unknowns that no row restricts are left at 0. */
static void read_witness(elim_env *env, const linear_system *s, const term_list *variables,
                         fraction *witness)
{
    for (size_t i = 0; i < variables->count; i++) {
        witness[i] = fraction_poly(env, poly_si(env, 0));
        for (size_t k = 0; k < s->originals.count; k++) {
            const row *image = &s->images.items[k];
            if (s->originals.items[k] == variables->items[i])
                witness[i] = fraction_make(env, system_poly(env, s, image->entries),
                                           poly_integer(env, &image->modulus));
        }
    }
}

static void begin(projection *p, const term_list *variables, const formula_list *literals,
                  bool for_witness)
{
    system_init(&p->system, literals, variables);
    system_track(&p->system, p->point);
    p->listable = cooper_is_listable(p->env, &p->system);
    while (!for_witness && fourier_drop_unbounded(&p->system) && !env_should_stop(p->env))
        env_spend(p->env, p->system.rows.count);
}

/* Takes the steps that cost nothing, until only inequalities have unknowns. False if there is no
 * solution. */
static bool prepare(projection *p, bool for_witness)
{
    linear_system *s = &p->system;
    while (system_reduce(p->env, s) && !env_should_stop(p->env)) {
        env_spend(p->env, s->rows.count * system_width(s) / 2);
        if ((for_witness || !fourier_drop_unbounded(s)) && !fourier_open_exclusions(p) &&
            !fourier_solve_pinned(p))
            return true;
    }
    return false;
}

/* Eliminates the next unknown, if it is cheap; tells whether the system has changed. */
static bool shade(projection *p, shadow kind, bool *sharp)
{
    size_t before = p->system.rows.count, column = fourier_choose(p, kind);
    if (p->system.rows.count < before)
        return true;
    if (column && !fourier_step(p, column, kind))
        *sharp = false;
    return column != 0;
}

static bool list_point(projection *p)
{
    if (p->listable) {
        cooper_fix_unknowns(p);
        p->extent = EXTENT_PART;
    }
    return p->listable;
}

/* Removes the unknowns, and returns what the parameters must satisfy besides the rows. */
static const formula *remove_unknowns(projection *p, integer_projector *history)
{
    elim_env *env = p->env;
    linear_system *s = &p->system;
    for (bool sharp, tried = false; prepare(p, false);) {
        const formula *rest = project_by_optimum(env, s);
        if (rest)
            return rest;
        if (shade(p, p->listable ? SHADOW_SHARP : SHADOW_EXACT, &sharp) || list_point(p) ||
            system_shorten_columns(env, s))
            continue;
        guided_step step = cooper_choose(s);
        if (!tried) {
            tried = true;
            uint64_t steps = exact_steps(env, history, step.cases);
            /* Cooper's cases are cheap to find, but it is dear to prove that they are all. */
            if (steps > 0)
                steps += tuned(env, integer_isl_head_start);
            rest = try_exact(env, s, steps);
            if (rest)
                return rest;
            note_setback(env, history, steps, false);
        }
        p->extent = EXTENT_PART;
        if (!env_failed(env))
            cooper_step(p, step);
    }
    return NULL;
}

/* The same by equations alone, so that the images become a witness. */
static const formula *determine_unknowns(projection *p, const formula *problem,
                                         integer_projector *history)
{
    linear_system *s = &p->system;
    for (bool tried = false; prepare(p, true);) {
        polyhedron_prune(p->env, s);
        guided_step step = cooper_choose(s);
        if (step.cases > 2 && (list_point(p) || system_shorten_columns(p->env, s)))
            continue;
        if (!step.column)
            return formula_truth(p->env, true);
        if (p->extent != EXTENT_WHOLE)
            problem = NULL;
        p->extent = EXTENT_PART;
        if (step.cases > 2 && !tried) {
            tried = true;
            uint64_t steps = exact_steps(p->env, history, step.cases);
            if (cooper_least_point(p, problem, steps, history))
                continue;
            note_setback(p->env, history, steps, true);
        }
        if (!env_failed(p->env))
            cooper_step(p, step);
    }
    return NULL;
}

const formula *project_literals(elim_env *env, const integer_point *point,
                                const term_list *variables, const formula_list *literals,
                                fraction *witness, integer_projector *history)
{
    projection p = {.env = env, .point = point};
    begin(&p, variables, literals, witness != NULL);
    const formula *rest = NULL;
    if (witness) {
        const formula *body = formula_connect(env, FORMULA_AND, literals->items, literals->count);
        rest = determine_unknowns(&p, formula_quantify(env, FORMULA_EX, variables, body), history);
    } else {
        rest = remove_unknowns(&p, history);
    }
    if (!rest)
        env_fail(env, "internal error: the projection of integer constraints lost its solution");
    const formula *result = formula_and(env, system_conditions(env, &p.system), rest);
    history->extent = p.extent;
    if (witness && result)
        read_witness(env, &p.system, variables, witness);
    system_clear(&p.system);
    return env_failed(env) ? NULL : result;
}

/* Sets *sharp to false unless the shadow is the projection. */
static const formula *cast_shadow(projection *p, shadow kind, bool *sharp)
{
    const linear_system *s = &p->system;
    bool solvable = prepare(p, false);
    while (solvable && shade(p, kind, sharp))
        solvable = prepare(p, false);
    for (size_t i = 0; i < s->rows.count && solvable; i++)
        if (row_unknown_count(s, &s->rows.items[i]) > 0) {
            *sharp = false;
            solvable = kind == SHADOW_REAL;
        }
    return solvable ? system_conditions(p->env, s) : formula_truth(p->env, false);
}

bool project_shadows(elim_env *env, const model *m, const term_list *variables,
                     const formula_list *literals, const formula **inner, const formula **outer)
{
    bool sharp = true;
    for (shadow kind = SHADOW_REAL; kind == SHADOW_REAL || (kind == SHADOW_DARK && !sharp);
         kind++) {
        projection p = {.env = env, .point = numeric_model_point(m)};
        begin(&p, variables, literals, false);
        *inner = cast_shadow(&p, kind, &sharp);
        if (kind == SHADOW_REAL)
            *outer = *inner;
        system_clear(&p.system);
    }
    return !env_failed(env);
}
