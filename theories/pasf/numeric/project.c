/* Projection of a conjunction. Equations and congruences are solved first. The inequalities lose
 * their unknowns by exact Fourier-Motzkin steps while those stay small, then by isl. Where that is
 * too dear, or a witness is wanted, the solution at hand picks one case of Cooper's method. */
#include "theories/pasf/numeric/project.h"

#include "theories/pasf/numeric/exact.h"
#include "theories/pasf/numeric/feasible.h"
#include "theories/pasf/numeric/floors.h"
#include "theories/pasf/numeric/fourier.h"

enum {

    EXACT_STEPS = 1000000, /* isl's first quota */
    FEW_RESIDUES = 16,
    MANY_RESIDUES = 1 << 20,
};

/* A way to remove an unknown: move it at the solution until it meets this row. */
typedef struct guided_step {
    size_t column, row;
    size_t cases; /* how many results there are for the row, up to MANY_RESIDUES */
} guided_step;

/* How far the unknown can move against the row, and what slack that leaves. */
static void room(fmpz_t distance, fmpz_t slack, const linear_system *s, const row *r, size_t column)
{
    _fmpz_vec_dot(slack, r->entries, s->point, system_width(s));
    fmpz_tdiv_qr(distance, slack, slack, &r->entries[column]);
}

static size_t residue_cases(const linear_system *s, const row *r, size_t column)
{
    const fmpz *a = &r->entries[column];
    if (fmpz_is_pm1(a))
        return 1;
    if (row_unknown_count(s, r) == 1)
        return 2;
    return fmpz_bits(a) < FLINT_BIT_COUNT(MANY_RESIDUES) ? 1 + FLINT_ABS(fmpz_get_si(a))
                                                         : MANY_RESIDUES;
}

/* The first row that the unknown meets on that side; its column is 0 if there is none. */
static guided_step nearest_bound(const linear_system *s, size_t column, int sign)
{
    guided_step best = {0};
    fmpz_t distance, least, slack;
    fmpz_init(distance);
    fmpz_init(least);
    fmpz_init(slack);
    for (size_t i = 0; i < s->rows.count; i++) {
        const row *r = &s->rows.items[i];
        if (fmpz_sgn(&r->entries[column]) != sign)
            continue;
        room(distance, slack, s, r, column);
        int order = best.column ? fmpz_cmpabs(distance, least) : -1;
        size_t cases = residue_cases(s, r, column);
        if (order < 0 || (order == 0 && cases < best.cases)) {
            best = (guided_step){column, i, cases};
            fmpz_set(least, distance);
        }
    }
    fmpz_clear(distance);
    fmpz_clear(least);
    fmpz_clear(slack);
    return best;
}

/* The step with the fewest results over all solutions; its column is 0 if no unknown is left. */
static guided_step best_guided_step(const linear_system *s)
{
    guided_step best = {0};
    size_t least = SIZE_MAX;
    for (size_t j = 1; j < system_width(s); j++) {
        if (!system_is_unknown(s, j))
            continue;
        usage u = fourier_usage(s, j);
        for (int sign = 1; sign >= -1; sign -= 2) {
            guided_step step = nearest_bound(s, j, sign);
            size_t cost = step.cases * (sign > 0 ? u.lower : u.upper);
            if (step.column && cost < least) {
                best = step;
                least = cost;
            }
        }
    }
    return best;
}

static void take_guided_step(projection *p, guided_step step)
{
    linear_system *s = &p->system;
    row *r = &s->rows.items[step.row];
    fmpz_t distance, slack;
    fmpz_init(distance);
    fmpz_init(slack);
    room(distance, slack, s, r, step.column);
    fmpz_sub(&s->point[step.column], &s->point[step.column], distance);
    if (row_unknown_count(s, r) == 1) {
        fourier_equate_to_extreme(p, step.column, step.row);
    } else {
        r->kind = RELATION_EQ;
        fmpz_sub(r->entries, r->entries, slack);
    }
    fmpz_clear(distance);
    fmpz_clear(slack);
}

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

/* isl gets more time the more cases the guided step would leave. With few, it is tried again only
 * after 1, 2, 4, ... setbacks. */
static uint64_t exact_steps(size_t cases, size_t setbacks)
{
    if (cases <= FEW_RESIDUES && (setbacks & (setbacks - 1)) != 0)
        return 0;
    return (uint64_t)EXACT_STEPS * (1 + setbacks / 4) * (1 + cases / 2);
}

/* NULL if the steps ran out. */
static const formula *try_exact(elim_env *env, const linear_system *s, uint64_t steps)
{
    env_quota quota = env_quota_begin(env, steps);
    const formula *result = exact_projection(env, s);
    return env_quota_end(env, quota) || env_recover(env, FAILURE_UNSUPPORTED) ? NULL : result;
}

static bool serves(const projection *p, const size_t *unknowns, const poly **values, size_t count)
{
    const linear_system *s = &p->system;
    fmpz *point = _fmpz_vec_init(system_width(s));
    _fmpz_vec_set(point, s->point, system_width(s));
    for (size_t k = 0; k < count; k++)
        linear_value_at(&point[unknowns[k]], p->point, values[k]);
    bool holds = system_holds(s, point);
    _fmpz_vec_clear(point, system_width(s));
    return holds;
}

/* Writes the unknowns in use in the order for least points, and returns their number. */
static size_t order_unknowns(projection *p, bool triangular, size_t *unknowns)
{
    if (triangular)
        return system_triangulate(p->env, &p->system, unknowns);
    size_t count = 0;
    for (size_t j = 1; j < system_width(&p->system); j++) {
        usage u = fourier_usage(&p->system, j);
        if (system_is_unknown(&p->system, j) && u.lower + u.upper > 0)
            unknowns[count++] = j;
    }
    return count;
}

/* isl is quicker in short columns, but only in triangular ones is there always a least point. */
static size_t find_least_points(projection *p, size_t cases, integer_projector *history,
                                size_t *unknowns)
{
    env_quota quota = env_quota_begin(p->env, exact_steps(cases, history->setbacks));
    size_t count = 0;
    bool known = false;
    for (int attempt = 0; attempt < 2 && !known && !env_failed(p->env); attempt++) {
        history->triangular = attempt == 1;
        count = order_unknowns(p, history->triangular, unknowns);
        known = exact_least_points(p->env, &p->system, unknowns, count, &history->least_points);
        env_recover(p->env, FAILURE_UNSUPPORTED);
    }
    return env_quota_end(p->env, quota) || !known ? 0 : count;
}

/* Equates the unknowns to the case of the least point that serves for these parameters. False if
 * isl was too dear. `problem` is NULL unless it determines the system. */
static bool try_least_point(projection *p, const formula *problem, size_t cases,
                            integer_projector *history)
{
    linear_system before;
    system_copy(&before, &p->system);
    size_t *unknowns = memory_new(system_width(&p->system), sizeof *unknowns);
    size_t count = problem && problem == history->solved
                       ? order_unknowns(p, history->triangular, unknowns)
                       : find_least_points(p, cases, history, unknowns);
    const poly_list *values = &history->least_points;
    bool found = false;
    for (size_t i = 0; count > 0 && i + count <= values->count && !found; i += count) {
        found = serves(p, unknowns, values->items + i, count);
        for (size_t k = 0; k < count && found; k++)
            fourier_equate(p, unknowns[k], values->items[i + k]);
    }
    history->solved = found ? problem : NULL;
    system_clear(found ? &before : &p->system);
    if (!found)
        p->system = before;
    free(unknowns);
    return found;
}

void integer_projector_clear(integer_projector *history)
{
    vector_clear(&history->least_points);
}

static const formula *conditions_on_parameters(elim_env *env, const linear_system *s)
{
    formula_list atoms = {0};
    for (size_t i = 0; i < s->rows.count; i++) {
        const row *r = &s->rows.items[i];
        if (row_unknown_count(s, r) > 0)
            continue;
        const poly *p = system_poly(env, s, r->entries);
        vector_push(&atoms,
                    relation_is_order(r->kind)
                        ? floor_atom(env, r->kind, p)
                        : formula_congruence(env, r->kind, p, poly_integer(env, &r->modulus)));
    }
    return formula_list_finish(env, FORMULA_AND, &atoms);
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

/* Removes the unknowns, and returns what the parameters must satisfy besides the rows. */
static const formula *remove_unknowns(projection *p, size_t *setbacks)
{
    elim_env *env = p->env;
    linear_system *s = &p->system;
    for (bool sharp, tried = false; prepare(p, false);) {
        const formula *rest = project_by_optimum(env, s);
        if (rest)
            return rest;
        if (shade(p, SHADOW_EXACT, &sharp) || system_shorten_columns(env, s))
            continue;
        guided_step step = best_guided_step(s);
        if (!tried) {
            tried = true;
            rest = try_exact(env, s, exact_steps(step.cases, *setbacks));
            if (rest)
                return rest;
            ++*setbacks;
        }
        p->extent = EXTENT_PART;
        if (!env_failed(env))
            take_guided_step(p, step);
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
        guided_step step = best_guided_step(s);
        if (step.cases > 2 && system_shorten_columns(p->env, s))
            continue;
        if (!step.column)
            return formula_truth(p->env, true);
        if (p->extent != EXTENT_WHOLE)
            problem = NULL;
        p->extent = EXTENT_PART;
        if (step.cases > 2 && !tried) {
            tried = true;
            if (try_least_point(p, problem, step.cases, history))
                continue;
            history->setbacks++;
        }
        if (!env_failed(p->env))
            take_guided_step(p, step);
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
        rest = remove_unknowns(&p, &history->setbacks);
    }
    if (!rest)
        env_fail(env, "internal error: the projection of integer constraints lost its solution");
    const formula *result = formula_and(env, conditions_on_parameters(env, &p.system), rest);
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
    return solvable ? conditions_on_parameters(p->env, s) : formula_truth(p->env, false);
}

bool project_shadows(elim_env *env, const integer_point *point, const term_list *variables,
                     const formula_list *literals, const formula **inner, const formula **outer)
{
    bool sharp = true;
    for (shadow kind = SHADOW_REAL; kind == SHADOW_REAL || (kind == SHADOW_DARK && !sharp);
         kind++) {
        projection p = {.env = env, .point = point};
        begin(&p, variables, literals, false);
        *inner = cast_shadow(&p, kind, &sharp);
        if (kind == SHADOW_REAL)
            *outer = *inner;
        system_clear(&p.system);
    }
    return !env_failed(env);
}
