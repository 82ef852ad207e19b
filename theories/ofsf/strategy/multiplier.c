/* The S-lemma (Yakubovich 1971). Let f and g have degree at most 2 in the block x. If g is negative
 * somewhere, then
 *
 *     not ex x (g <= 0 and f < 0)  <=>  ex m (m >= 0 and all x (f + m*g >= 0)),
 *
 * and the same holds for g < 0. It holds for g = 0, with m of any sign, if g takes both signs and
 * is not linear (Xia, Wang and Sheu 2016). The right side says that a matrix is positive
 * semidefinite, so one variable is left however many x has. */
#include "theories/ofsf/strategy/multiplier.h"

#include "core/algebra/matrix.h"
#include "core/logic/descent.h"
#include "core/logic/normal_form.h"
#include "core/logic/simplify.h"
#include "theories/ofsf/cells/tuning.def"
#include "theories/ofsf/strategy.h"
#include "theories/ofsf/strategy/contest.h"

/* "ex block (g RELATION 0 and f < 0)", where the relation is =, <= or <. If f is not strict, it is
 * f <= 0, and the relation is not strict either. */
typedef struct quadrics {
    term_list block;
    const poly *f, *g;
    relation relation;
    bool is_strict;
} quadrics;

static size_t block_degree(const term_list *block, const monomial *m)
{
    size_t degree = 0;
    for (size_t i = 0; i < block->count; i++)
        degree += monomial_exponent(m, block->items[i]);
    return degree;
}

static bool is_quadric(const term_list *block, const formula *atom)
{
    size_t degree = 0;
    for (size_t i = 0; atom->kind == FORMULA_ATOM && i < atom->poly->count; i++)
        degree = MAX(degree, block_degree(block, atom->poly->summands[i].monomial));
    return degree == 2;
}

/* Reads a block, or its negation if it is universal. The list of variables has to be cleared. */
static bool read_quadrics(elim_env *env, const formula *binder, quadrics *q)
{
    bool universal = binder->kind == FORMULA_ALL;
    const formula *body = formula_block(binder, binder->kind, &q->block);
    if (q->block.count < 2 || body->kind != (universal ? FORMULA_OR : FORMULA_AND) ||
        body->count != 2)
        return false;
    const poly *polys[2];
    relation relations[2];
    for (size_t i = 0; i < 2; i++) {
        if (!is_quadric(&q->block, body->parts[i]))
            return false;
        relation r =
            universal ? relation_negate(body->parts[i]->relation) : body->parts[i]->relation;
        polys[i] = r & RELATION_GT ? poly_negate(env, body->parts[i]->poly) : body->parts[i]->poly;
        relations[i] = r & RELATION_GT ? relation_mirror(r) : r;
    }
    size_t first = relations[1] == RELATION_LT || relations[0] == RELATION_EQ;
    q->f = polys[first];
    q->g = polys[!first];
    q->relation = relations[!first];
    q->is_strict = relations[first] == RELATION_LT;
    return (q->is_strict || relations[first] == RELATION_LE) && q->relation != RELATION_NEVER &&
           !(q->relation & RELATION_GT);
}

static bool has_only_quadrics(elim_env *env, const formula *f)
{
    quadrics q = {0};
    bool all = !formula_is_binder(f) || read_quadrics(env, f, &q);
    vector_clear(&q.block);
    for (size_t i = 0; formula_is_junction(f) && f->has_quantifier && i < f->count && all; i++)
        all = !env_should_stop(env) && has_only_quadrics(env, f->parts[i]);
    return all;
}

static bool applies(elim_env *env, const task *job)
{
    return has_only_quadrics(env, job->formula);
}

/* The summands of p whose degrees in the block are in the range. */
static const poly *part_of(elim_env *env, const term_list *block, const poly *p, size_t least,
                           size_t most)
{
    poly_builder sum = {0};
    for (const summand *s = p->summands; s < p->summands + p->count; s++)
        if (least <= block_degree(block, s->monomial) && block_degree(block, s->monomial) <= most)
            poly_builder_add_summand(&sum, &s->coefficient, s->monomial);
    return poly_builder_finish(env, &sum);
}

/* The symmetric M with 2*p = (x, 1) * M * (x, 1). Its first rows and columns are the Hessian. */
static poly_matrix matrix_of(elim_env *env, const term_list *block, const poly *p)
{
    size_t n = block->count;
    poly_matrix m = poly_matrix_new(env, n + 1, n + 1);
    for (size_t i = 0; i < n && !env_should_stop(env); i++) {
        const poly *slope = poly_derivative(env, p, block->items[i]);
        for (size_t j = 0; j < n; j++)
            *poly_matrix_at(&m, i, j) = poly_derivative(env, slope, block->items[j]);
        *poly_matrix_at(&m, i, n) = *poly_matrix_at(&m, n, i) = part_of(env, block, slope, 0, 0);
    }
    *poly_matrix_at(&m, n, n) = poly_scale_si(env, part_of(env, block, p, 0, 0), 2);
    return m;
}

typedef struct multiplication {
    descent walk;
    const term *multiplier, *shift;
    map contests; /* "context impl formula" -> contest */
} multiplication;

/* Substitution copes with many parameters, and the other methods with a higher degree. */
static const formula *solve(multiplication *self, const formula *f, const formula *context)
{
    static const method *const itself[] = {&multiplier_method, NULL};
    elim_env *env = self->walk.env;
    const theory *t = self->walk.theory;
    f = simplify(env, t, f, context);
    const formula *key = formula_binary(env, FORMULA_IMPL, context, f);
    if (key && !env_failed(env) && !map_has(&self->contests, key)) {
        const formula *found = method_run(env, &cubic_method, (task){t, f, context, NULL});
        if (env_recover(env, FAILURE_UNSUPPORTED) || !env_failed(env))
            map_enter(&self->contests, key)->data =
                contest_new(t, found ? found : f, context, itself);
    }
    return key && !env_failed(env) ? contest_find(env, map_find(&self->contests, key)->data) : NULL;
}

/* Sylvester's criterion for the first rows and columns. */
static const formula *is_definite(elim_env *env, const poly_matrix *m, size_t rows)
{
    formula_list minors = {0};
    for (size_t k = 1; k <= rows && !env_should_stop(env); k++)
        vector_push(&minors, formula_sign(env, RELATION_GT, poly_matrix_minor(env, m, k)));
    return formula_list_finish(env, FORMULA_AND, &minors);
}

/* M is semidefinite if det(M + t) has no negative coefficient. It is overwritten. */
static const formula *is_semidefinite(elim_env *env, poly_matrix *m, const term *t)
{
    for (size_t i = 0; i < m->rows; i++)
        *poly_matrix_at(m, i, i) = poly_add(env, *poly_matrix_at(m, i, i), poly_term(env, t));
    const poly *characteristic = poly_matrix_minor(env, m, m->rows);
    formula_list signs = {0};
    for (size_t k = 0; k < m->rows; k++)
        vector_push(&signs,
                    formula_sign(env, RELATION_GE, poly_coefficient(env, characteristic, t, k)));
    return formula_list_finish(env, FORMULA_AND, &signs);
}

/* Where the Hessian is regular, M is semidefinite if that is definite and the determinant is not
 * negative, which is much shorter than the general test. */
static const formula *has_multiplier(multiplication *self, const quadrics *q,
                                     const formula *context)
{
    elim_env *env = self->walk.env;
    size_t n = q->block.count;
    const poly *multiplier = poly_term(env, self->multiplier);
    poly_matrix m =
        matrix_of(env, &q->block, poly_add(env, q->f, poly_multiply(env, multiplier, q->g)));
    const formula *range = q->relation == RELATION_EQ ? formula_truth(env, true)
                                                      : formula_sign(env, RELATION_GE, multiplier);
    const formula *cases[] = {is_definite(env, &m, n + !q->is_strict), formula_truth(env, false)};
    if (q->is_strict) {
        cases[0] = formula_and(env, cases[0],
                               formula_sign(env, RELATION_GE, poly_matrix_minor(env, &m, n + 1)));
        cases[1] = formula_sign(env, RELATION_EQ, poly_matrix_minor(env, &m, n));
        cases[1] = formula_and(env, cases[1], is_semidefinite(env, &m, self->shift));
    }
    poly_matrix_clear(&m);
    for (size_t i = 0; i < 2; i++)
        cases[i] = solve(self,
                         formula_quantifier(env, FORMULA_EX, self->multiplier,
                                            formula_and(env, range, cases[i])),
                         context);
    return formula_or(env, cases[0], cases[1]);
}

static const formula *somewhere(multiplication *self, const quadrics *q, const formula *f,
                                const formula *context)
{
    return solve(self, formula_quantify(self->walk.env, FORMULA_EX, &q->block, f), context);
}

/* Where the quadratic part of g is 0. */
static const formula *is_linear(elim_env *env, const quadrics *q)
{
    poly_matrix m = matrix_of(env, &q->block, q->g);
    formula_list zeros = {0};
    for (size_t i = 0; i < q->block.count; i++)
        for (size_t j = 0; j <= i; j++)
            vector_push(&zeros, formula_sign(env, RELATION_EQ, *poly_matrix_at(&m, i, j)));
    poly_matrix_clear(&m);
    return formula_list_finish(env, FORMULA_AND, &zeros);
}

/* The solutions that the lemma leaves out have linear equations: if g keeps one sign, its gradient
 * is 0 at its zeros. They are looked for only where the lemma does not apply. */
static const formula *degenerate_solutions(elim_env *env, const quadrics *q)
{
    const formula *zero = formula_sign(env, RELATION_EQ, q->g);
    for (size_t i = 0; i < q->block.count; i++)
        zero = formula_and(
            env, zero,
            formula_sign(env, RELATION_EQ, poly_derivative(env, q->g, q->block.items[i])));
    if (q->relation == RELATION_EQ)
        zero = formula_or(
            env, zero,
            formula_and(env, is_linear(env, q),
                        formula_sign(env, RELATION_EQ, part_of(env, &q->block, q->g, 0, 1))));
    return formula_and(env, zero, formula_sign(env, RELATION_LT, q->f));
}

static const formula *by_strict_lemma(multiplication *self, const quadrics *q,
                                      const formula *context)
{
    elim_env *env = self->walk.env;
    const formula *slater = somewhere(self, q, formula_sign(env, RELATION_LT, q->g), context);
    if (q->relation == RELATION_EQ) {
        slater = formula_and(env, slater,
                             somewhere(self, q, formula_sign(env, RELATION_GT, q->g), context));
        slater = formula_and(env, slater, formula_negate(env, is_linear(env, q)));
    }
    const formula *result =
        formula_and(env, slater, formula_negate(env, has_multiplier(self, q, context)));
    if (q->relation == RELATION_LT)
        return result;
    const formula *rest =
        formula_and(env, formula_negate(env, slater), degenerate_solutions(env, q));
    return formula_or(env, result, somewhere(self, q, rest, context));
}

static const formula *is_convex(elim_env *env, const term_list *block, const poly *p)
{
    poly_matrix m = matrix_of(env, block, p);
    const formula *definite = is_definite(env, &m, block->count);
    poly_matrix_clear(&m);
    return definite;
}

/* If the Hessian of g is definite, f has a minimum under the constraint. If that is positive, the
 * lemma gives an m for f minus it, and a slightly larger m makes M definite; where g is not
 * negative, any large m does. Two inequalities may change their roles. */
static const formula *by_compactness(multiplication *self, const quadrics *q,
                                     const formula *context)
{
    elim_env *env = self->walk.env;
    const poly *other = q->relation == RELATION_EQ ? poly_negate(env, q->g) : q->f;
    const formula *compact =
        formula_or(env, is_convex(env, &q->block, q->g), is_convex(env, &q->block, other));
    const formula *body = formula_and(env, formula_sign(env, q->relation, q->g),
                                      formula_sign(env, RELATION_LE, q->f));
    const formula *rest =
        somewhere(self, q, formula_and(env, formula_negate(env, compact), body), context);
    return formula_or(
        env, rest,
        formula_and(env, compact, formula_negate(env, has_multiplier(self, q, context))));
}

static const formula *eliminate_block(descent *walk, const formula *f, const formula *context)
{
    quadrics q = {0};
    read_quadrics(walk->env, f, &q);
    const formula *result =
        (q.is_strict ? by_strict_lemma : by_compactness)(walk->method, &q, context);
    vector_clear(&q.block);
    return f->kind == FORMULA_ALL ? formula_negate(walk->env, result) : result;
}

static void *start(elim_env *env, const task *job)
{
    multiplication *self = memory_new(1, sizeof *self);
    self->walk = (descent){env, job->theory, eliminate_block, self,
                           .largest_neighbour = DESCENT_LARGEST_CONTEXT};
    self->multiplier = term_scratch(env);
    self->shift = term_scratch(env);
    return self;
}

static const formula *resume(elim_env *env, const task *job, void *state)
{
    multiplication *self = state;
    return simplify(env, job->theory, descend(&self->walk, job->formula, job->assumption),
                    job->assumption);
}

static void retrace(elim_env *env, const task *job, void *state, const formula *result)
{
    (void)state;
    explain_rewrite(env, "S-lemma", NULL, job->formula, result,
                    "one quadric bounds another if a combination of the two is never negative");
}

static void release(void *state)
{
    multiplication *self = state;
    for (size_t i = 0; i < self->contests.count; i++)
        contest_free(self->contests.entries[i].data);
    map_clear(&self->contests);
    descent_clear(&self->walk);
    free(self);
}

const method multiplier_method = {
    .name = "multiplier",
    .summary = "the S-lemma, which turns two quadrics into a matrix with one variable",
    .applies = applies,
    .needs = "blocks of several variables over two atoms of degree 2 in them",
    .first_turn = &tuning_multiplier_turn,
    .start = start,
    .resume = resume,
    .free = release,
    .retrace = retrace,
};
