/* rlcount. Two ways take turns. Triangular systems count by their degrees. For a conjunction, the
 * rank of Hermite's form counts on each segment of a comprehensive Gröbner system. */
#include "core/algebra/groebner_finite.h"
#include "core/algebra/groebner_system.h"
#include "core/logic/normal_form.h"
#include "core/logic/portfolio.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "theories/acfsf/eliminate.h"
#include "theories/acfsf/solutions.h"
#include "theories/acfsf/solver.h"
#include "theories/acfsf/triangular.h"
#include "theories/acfsf/tuning.def"

typedef struct census {
    factor_cache cache;
    const task *job;
    const term_list *unknowns;
    answer_list counts;
    term_list variables, parameters; /* for ranks; the former with inverses */
} census;

/* The number is NULL for infinitely many. */
static void add_case(census *self, const formula *condition, const poly *number)
{
    elim_env *env = self->cache.env;
    const theory *t = self->job->theory;
    condition = simplify(env, t, condition, NULL);
    if (service_satisfy_lowered(env, t, formula_and(env, condition, self->job->assumption), NULL,
                                NULL) != VERDICT_SAT)
        return;
    fraction *values = memory_new(1, sizeof *values);
    if (number)
        *values = fraction_poly(env, number);
    answer_list_add(env, &self->counts, (answer){condition, values}, 1);
}

/* The systems are disjoint, so each adds its own solutions where its condition holds. */
static bool add_system(triangulation *systems, const poly_system *condition)
{
    census *self = systems->context;
    elim_env *env = self->cache.env;
    const poly *own = poly_si(env, 1);
    for (size_t i = 0; own && i < self->unknowns->count; i++) {
        const poly *p = systems->rows[i].equation;
        own = p ? poly_scale_si(env, own, (slong)poly_degree(p, self->unknowns->items[i])) : NULL;
    }
    const formula *inside = poly_system_formula(env, condition, NULL);
    answer_list before = self->counts;
    self->counts = (answer_list){0};
    for (size_t i = 0; i < before.count && !env_should_stop(env); i++) {
        const formula *old = before.items[i].condition;
        const poly *number = before.items[i].values->numerator;
        add_case(self, formula_and(env, old, inside),
                 number && own ? poly_add(env, number, own) : NULL);
        add_case(self, formula_and(env, old, formula_negate(env, inside)), number);
    }
    answer_list_clear(&before);
    return !env_failed(env) && (self->counts.count > 1 || self->counts.items->values->numerator);
}

static const formula *count_by_degrees(elim_env *env, const task *job, void *state)
{
    census *self = state;
    answer_list_clear(&self->counts);
    add_case(self, formula_truth(env, true), poly_si(env, 0));
    triangulate(&(triangulation){&self->cache, self->unknowns, TRIANGULAR_COUNT, add_system,
                                 .context = self},
                formula_and(env, job->formula, job->assumption));
    return job->formula;
}

/* Pivots for a general point of a segment are those outside the ideal of its conditions. */
typedef struct general_point {
    const segment *segment;
    poly_list pivots;
} general_point;

static bool is_outside_ideal(elim_env *env, void *context, const poly *p)
{
    general_point *point = context;
    bool outside = !segment_excludes(env, point->segment, &(poly_list){&p, 1, 1});
    if (outside)
        vector_push(&point->pivots, p);
    return outside;
}

/* The count on the segment, wherever none of the appended polynomials vanishes. They lie outside
 * the ideal of its conditions, so their zeros have larger ideals. */
static const poly *count_on(census *self, const segment *s, poly_list *doubtful)
{
    elim_env *env = self->cache.env;
    if (!segment_is_finite(env, s))
        return NULL;
    quotient *q = quotient_new(env, &s->minimal, &s->variables, &self->parameters);
    if (!q)
        return env_unsupported(env, "there are too many solutions for Hermite's form");
    general_point point = {.segment = s};
    conditional_rank found = quotient_count_distinct(q, NULL, is_outside_ideal, &point);
    size_t count = point.pivots.count;
    bool minor_suffices = is_outside_ideal(env, &point, found.minor);
    for (size_t i = 0; i < found.vanishing.count && minor_suffices; i++)
        minor_suffices = !is_outside_ideal(env, &point, found.vanishing.items[i]);
    for (size_t i = 0; i < (minor_suffices ? 1 : count); i++)
        vector_push(doubtful, minor_suffices ? found.minor : point.pivots.items[i]);
    vector_clear(&point.pivots);
    vector_clear(&found.vanishing);
    quotient_free(q);
    return poly_si(env, (slong)found.rank);
}

/* Counts where the system on the parameters holds, which is taken over; the generators have its
 * equations in their ideal. */
static void count_by_segments(census *self, const poly_list *generators, poly_system known)
{
    elim_env *env = self->cache.env;
    segment *s = poly_system_is_solvable(&self->cache, &known)
                     ? segment_new(env, generators, &self->variables)
                     : NULL;
    const formula *before = poly_system_formula(env, &known, NULL);
    for (size_t i = 0; s && i < s->conditions.count; i++)
        poly_system_add_zero(&self->cache, &known, s->conditions.items[i]);
    if (s && s->conditions.count > 0)
        add_case(
            self,
            formula_and(env, before, formula_negate(env, poly_system_formula(env, &known, NULL))),
            poly_si(env, 0));
    if (s && poly_system_is_solvable(&self->cache, &known)) {
        poly_system doubtful = poly_system_copy(&(poly_system){.zero = s->critical});
        const poly *number = count_on(self, s, &doubtful.zero), *h;
        for (size_t i = 0; i < doubtful.zero.count; i++)
            while (
                !env_should_stop(env) && !known.is_false &&
                (h = poly_system_doubtful_factor(&self->cache, &known, doubtful.zero.items[i]))) {
                poly_system special = poly_system_copy(&known);
                poly_system_add_zero(&self->cache, &special, h);
                vector_push(&s->basis, h);
                count_by_segments(self, &s->basis, special);
                s->basis.count--;
                poly_system_add_nonzero(&self->cache, &known, h);
            }
        add_case(self, poly_system_formula(env, &known, NULL), number);
        poly_system_clear(&doubtful);
    }
    segment_free(s);
    poly_system_clear(&known);
}

static bool is_conjunction(elim_env *env, const task *job)
{
    (void)env;
    return job->formula->kind == FORMULA_AND && job->formula->depth == 1;
}

static const formula *count_by_ranks(elim_env *env, const task *job, void *state)
{
    census *self = state;
    poly_list generators = {0};
    answer_list_clear(&self->counts);
    self->variables.count = self->parameters.count = 0;
    for (size_t i = 0; i < self->unknowns->count; i++)
        vector_push(&self->variables, self->unknowns->items[i]);
    for (size_t i = 0; i < job->formula->count; i++) {
        const formula *atom = job->formula->parts[i];
        vector_push(&generators, atom->relation == RELATION_EQ
                                     ? atom->poly
                                     : inverse_equation(env, atom->poly, &self->variables));
    }
    groebner_parameters(&generators, &self->variables, &self->parameters);
    count_by_segments(self, &generators, (poly_system){0});
    vector_clear(&generators);
    return job->formula;
}

bool acfsf_count(elim_env *env, const theory *t, const formula *f, const term_list *unknowns,
                 const formula *assumption, answer_list *found)
{
    static const method by_ranks = {.name = "Hermite's form",
                                    .applies = is_conjunction,
                                    .first_turn = &tuning_complex_rank_turn,
                                    .resume = count_by_ranks};
    static const method by_degrees = {.name = "triangular systems",
                                      .first_turn = &tuning_complex_turn,
                                      .resume = count_by_degrees};
    bool paused = explain_pause(env);
    f = f->has_quantifier ? service_eliminate_lowered(env, t, f, assumption) : f;
    census self = {.cache.env = env, .unknowns = unknowns};
    task job = {t, simplify(env, t, f, NULL), assumption, &self};
    self.job = &job;
    if (job.formula)
        portfolio_solve(env, (const method *[]){&by_degrees, &by_ranks, NULL}, job);
    for (size_t i = 0; i < self.counts.count; i++) {
        answer own = self.counts.items[i];
        own.condition = env_failed(env) ? NULL : acfsf_finish(env, t, own.condition, assumption);
        vector_push(found, own);
    }
    explain_resume(env, paused);
    vector_clear(&self.counts);
    vector_clear(&self.variables);
    vector_clear(&self.parameters);
    factor_cache_clear(&self.cache);
    return !env_failed(env);
}
