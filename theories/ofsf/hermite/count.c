/* rlcount. The number of solutions is found above sample points of the parameters, with polynomials
 * whose signs keep it. For each number that turns up, the cells' learner then finds a formula. */
#include "core/logic/block.h"
#include "core/logic/normal_form.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "theories/ofsf/cells/line_covering.h"
#include "theories/ofsf/cells/solution.h"
#include "theories/ofsf/hermite/fibre.h"
#include "theories/ofsf/hermite/hermite.h"

#define INFINITELY_MANY SIZE_MAX

typedef struct counted {
    size_t count;
    map needs;
} counted;

typedef struct census {
    const formula *body;
    size_t unknowns;
    equation_system system;
    bool has_equations;
    size_t wanted;       /* the count whose condition is being found; 0 for any other than 0 */
    VECTOR(size_t) seen; /* the positive counts so far */
    solution *last;      /* of the last condition; the next one takes over its space */
    map points;          /* point -> counted */
} census;

/* A count needs every sign as it is, and says nothing of the edge of its cell. */
static characterization reasons_for_count(characterization found)
{
    for (size_t i = 0; i < found.needs.count; i++)
        found.needs.entries[i].number = MAX(found.needs.entries[i].number, INVARIANT_SIGN);
    found.closed = false;
    return found;
}

/* Covers the line above the point. Solutions above a sector are infinitely many. Otherwise they lie
 * above sections, which stay apart since intervals without solutions stay between them. */
static size_t count_by_cells(elim_env *env, const census *self, cell_problem *p, real_point *point,
                             characterization *found)
{
    truth known = evaluate_at(env, &p->polys, point, self->body, found);
    if (known != TRUTH_OPEN || env_failed(env))
        return known != TRUTH_TRUE                                        ? 0
               : real_point_level(point) < p->free_count + self->unknowns ? INFINITELY_MANY
                                                                          : 1;
    line_covering tried = line_covering_open(env, &p->polys, point, NULL, NULL);
    size_t count = 0;
    real_point *sample;
    while (count != INFINITELY_MANY && (sample = line_covering_sample_outside(env, &tried, true)) &&
           !env_should_stop(env)) {
        characterization above = {0};
        size_t more = count_by_cells(env, self, p, sample, &above);
        above = reasons_for_count(above);
        cell_interval interval = cell_interval_around(env, &tried.line, sample, above);
        if (more == INFINITELY_MANY || (more > 0 && !cell_interval_is_section(&interval))) {
            count = INFINITELY_MANY;
            cell_interval_characterize(env, &tried.line, &interval, found);
            characterization_clear(&above);
        } else {
            count += more;
            line_covering_add(env, &tried, sample, above);
        }
    }
    if (count != INFINITELY_MANY && !env_failed(env)) {
        characterization_clear(found);
        *found = line_covering_characterize(env, &tried);
    }
    line_covering_clear(&tried);
    return count;
}

static counted count_afresh(elim_env *env, census *self, cell_problem *p, real_point *point)
{
    characterization found = {0};
    fibre f = {env,   &self->system, &p->polys,
               point, SIZE_MAX,      .needs = p->free_count ? &found.needs : NULL};
    if (!self->has_equations || !fibre_search(&f)) {
        characterization_clear(&found);
        f.count = count_by_cells(env, self, p, point, &found);
    }
    bool is_new = f.count > 0 && !env_failed(env);
    for (size_t i = 0; i < self->seen.count; i++)
        is_new &= self->seen.items[i] != f.count;
    if (is_new)
        vector_push(&self->seen, f.count);
    map_clear(&found.atoms);
    return (counted){f.count, reasons_for_count(found).needs};
}

static characterization count_above(elim_env *env, cell_problem *p, real_point *point)
{
    census *self = p->oracle_state;
    const counted *known = map_get(&self->points, point);
    if (!known) {
        counted fresh = count_afresh(env, self, p, point);
        if (env_failed(env))
            return (characterization){.truth = TRUTH_OPEN, .needs = fresh.needs};
        known = map_enter(&self->points, point)->data = memory_copy(&fresh, 1, sizeof fresh);
    }
    bool holds = self->wanted ? known->count == self->wanted : known->count > 0;
    characterization found = {.truth = holds ? TRUTH_TRUE : TRUTH_FALSE};
    needs_join(&found.needs, &known->needs);
    return found;
}

static const formula *find_condition(elim_env *env, const theory *t, census *self,
                                     const formula *problem, const formula *assumption)
{
    solution *s =
        solution_new(env, problem, assumption, ORDER_BY_DEGREE, NULL, verify_by_coverings);
    if (!s)
        return NULL;
    if (self->last) {
        projector unused = s->verifier.problem.polys;
        s->verifier.problem.polys = self->last->verifier.problem.polys;
        self->last->verifier.problem.polys = unused;
    }
    solution_free(self->last);
    self->last = s;
    s->verifier.problem.oracle = count_above;
    s->verifier.problem.oracle_state = self;
    const formula *found = solution_find(env, s);
    if (found)
        found = solution_shorten(env, s, NULL, solution_steps(env, found));
    return simplify(env, t, found, assumption);
}

static void add_case(elim_env *env, answer_list *found, const formula *condition, size_t count)
{
    if (!condition || condition->kind == FORMULA_FALSE)
        return;
    fraction *number = memory_new(1, sizeof *number);
    if (count != INFINITELY_MANY)
        *number = fraction_poly(env, poly_si(env, (slong)count));
    vector_push(found, (answer){condition, number});
}

/* The first condition, that there is a solution, is proved on cells with constant counts. So all
 * counts have been seen by then. The problem's matrix may be false, but never true, before the
 * unknowns have values; a last variable sees to that. */
static const formula *count_by_cases(elim_env *env, const theory *t, const formula *body,
                                     const term_list *unknowns, const formula *assumption,
                                     answer_list *found)
{
    census self = {.body = body, .unknowns = unknowns->count};
    self.has_equations =
        equation_system_init(env, &self.system, unknowns, body) && unknowns->count > 1;
    const term *last = term_scratch(env);
    const formula *matrix =
        formula_and(env, body, formula_atom(env, RELATION_EQ, poly_term(env, last)));
    const formula *problem = formula_quantify(env, FORMULA_EX, unknowns,
                                              formula_quantifier(env, FORMULA_ALL, last, matrix));
    const formula *some = problem ? find_condition(env, t, &self, problem, assumption) : NULL;
    for (size_t i = 0; i < self.seen.count && !env_failed(env); i++) {
        self.wanted = self.seen.items[i];
        add_case(env, found,
                 self.seen.count == 1 ? some : find_condition(env, t, &self, problem, assumption),
                 self.seen.items[i]);
    }
    for (size_t i = 0; i < self.points.count; i++) {
        map_clear(&((counted *)self.points.entries[i].data)->needs);
        free(self.points.entries[i].data);
    }
    map_clear(&self.points);
    solution_free(self.last);
    equation_system_clear(&self.system);
    vector_clear(&self.seen);
    return some;
}

bool hermite_count(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                   const formula *assumption, answer_list *found)
{
    bool paused = explain_pause(env);
    if (f->has_quantifier)
        f = service_eliminate_lowered(env, t, f, assumption);
    f = simplify(env, t, f, assumption);
    term_list occurring = {0};
    if (f)
        block_restrict(unknowns, f, &occurring);
    const formula *some = NULL;
    if (f && occurring.count == unknowns->count && occurring.count > 0) {
        some = count_by_cases(env, t, f, unknowns, assumption, found);
    } else if (f) {
        f = formula_quantify(env, FORMULA_EX, &occurring, f);
        some = service_eliminate_lowered(env, t, f, assumption);
        add_case(env, found, some, unknowns->count > 0 ? INFINITELY_MANY : 1);
    }
    if (some && !env_failed(env))
        add_case(env, found, simplify(env, t, formula_negate(env, some), assumption), 0);
    vector_clear(&occurring);
    explain_resume(env, paused);
    return !env_failed(env);
}
