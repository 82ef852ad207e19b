/* The decision procedure for conjunctions: the simplex, and a case split for each disequation that
 * its solution violates. */
#include "theories/linear/model.h"

#include "core/logic/traverse.h"

/* The tag of a bound that is no literal. */
#define AXIOM SIZE_MAX

typedef struct linear_solver {
    solver base;
    linear_domain domain;
    simplex *simplex;
    formula_list literals; /* of the last check; a literal's tag is its index */
    VECTOR(size_t) marks;  /* the simplex's mark before each of them, and after the last */
    simplex_tags core;
} linear_solver;

static bool is_linear(const formula *atom)
{
    return relation_is_order(atom->relation) && atom->poly->degree <= 1;
}

bool linear_accepts(const formula *f)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    bool accepted = true;
    for (size_t i = 0; i < atoms.count && accepted; i++)
        accepted = is_linear(atoms.items[i]);
    vector_clear(&atoms);
    return accepted;
}

void linear_assert(simplex *s, linear_domain domain, const poly *p, relation r, size_t tag)
{
    if (domain.discrete && !(r & RELATION_EQ)) {
        fmpq gap = {r == RELATION_LT ? 1 : -1, 1};
        simplex_assert_shifted(s, p, &gap, (simplex_relation)(r | RELATION_EQ), tag);
    } else {
        simplex_assert(s, p, (simplex_relation)r, tag);
    }
}

void linear_assert_ends(simplex *s, linear_domain domain, size_t tag)
{
    for (size_t i = 0; domain.from_zero && i < simplex_unknown_count(s); i++)
        simplex_assert_unknown(s, i, SIMPLEX_GE, 0, tag);
    for (size_t i = 0; domain.up_to_one && i < simplex_unknown_count(s); i++)
        simplex_assert_unknown(s, i, SIMPLEX_LE, 1, tag);
}

/* Brings the simplex to the literals, keeping those that the last check began with. */
static bool load(elim_env *env, linear_solver *self, const formula_list *literals)
{
    size_t shared = 0;
    while (shared < MIN(literals->count, self->literals.count) &&
           literals->items[shared] == self->literals.items[shared])
        shared++;
    simplex_backtrack(self->simplex, self->marks.items[shared]);
    self->literals.count = shared;
    self->marks.count = shared + 1;
    for (size_t i = shared; i < literals->count; i++) {
        const formula *literal = literals->items[i];
        if (env_should_stop(env))
            return false;
        if (!is_linear(literal))
            return env_unsupported(env, "the linear solver was given a nonlinear atom");
        if (literal->relation == RELATION_NE)
            simplex_sign(self->simplex, literal->poly); /* makes its unknowns known */
        else
            linear_assert(self->simplex, self->domain, literal->poly, literal->relation, i);
        vector_push(&self->literals, literal);
        vector_push(&self->marks, simplex_mark(self->simplex));
    }
    linear_assert_ends(self->simplex, self->domain, AXIOM);
    return true;
}

static size_t violated_disequation(elim_env *env, linear_solver *self)
{
    for (size_t i = 0; i < self->literals.count; i++) {
        const formula *literal = self->literals.items[i];
        if (literal->relation != RELATION_NE)
            continue;
        env_spend(env, 1);
        if (simplex_sign(self->simplex, literal->poly) == 0)
            return i;
    }
    return SIZE_MAX;
}

static bool has_tag_from(const simplex_tags *tags, size_t from, size_t tag)
{
    for (size_t i = from; i < tags->count; i++)
        if (tags->items[i] == tag)
            return true;
    return false;
}

static int compare_tags(const void *left, const void *right, void *context)
{
    (void)context;
    size_t a = *(const size_t *)left, b = *(const size_t *)right;
    return (a > b) - (a < b);
}

static void remove_repeats(simplex_tags *tags, size_t from)
{
    memory_sort(tags->items + from, tags->count - from, sizeof *tags->items, compare_tags, NULL);
    size_t kept = from;
    for (size_t i = from; i < tags->count; i++)
        if (i == from || tags->items[i] != tags->items[kept - 1])
            tags->items[kept++] = tags->items[i];
    tags->count = kept;
}

static verdict relax(elim_env *env, linear_solver *self)
{
    simplex_status status = simplex_check(env, self->simplex);
    if (status != SIMPLEX_INFEASIBLE)
        return status == SIMPLEX_FAILED ? VERDICT_FAILED : VERDICT_SAT;
    const simplex_tags *conflict = simplex_conflict(self->simplex);
    for (size_t i = 0; i < conflict->count; i++)
        vector_push(&self->core, conflict->items[i]);
    return VERDICT_UNSAT;
}

/* Appends a conflict to the core if there is no solution. A case whose conflict does not use its
 * own side settles the other case too. Over a field the search never backs up further: a convex set
 * avoids finitely many hyperplanes unless it lies in one of them. */
static verdict split_cases(elim_env *env, linear_solver *self)
{
    verdict result = relax(env, self);
    if (result != VERDICT_SAT)
        return result;
    size_t split = violated_disequation(env, self);
    if (split == SIZE_MAX) {
        simplex_settle(self->simplex);
        split = violated_disequation(env, self);
    }
    if (split == SIZE_MAX)
        return VERDICT_SAT;
    static const relation sides[] = {RELATION_GT, RELATION_LT};
    size_t mark = simplex_mark(self->simplex), start = self->core.count;
    for (size_t i = 0; i < ARRAY_LENGTH(sides); i++) {
        size_t from = self->core.count;
        linear_assert(self->simplex, self->domain, self->literals.items[split]->poly, sides[i],
                      split);
        result = split_cases(env, self);
        if (result != VERDICT_UNSAT)
            return result;
        simplex_backtrack(self->simplex, mark);
        if (!has_tag_from(&self->core, from, split)) {
            for (size_t j = from; j < self->core.count; j++)
                self->core.items[start + j - from] = self->core.items[j];
            self->core.count -= from - start;
            break;
        }
    }
    remove_repeats(&self->core, start);
    return VERDICT_UNSAT;
}

static verdict check(elim_env *env, solver *base, const formula_list *literals, effort how,
                     formula_list *conflict)
{
    linear_solver *self = (linear_solver *)base;
    if (!load(env, self, literals))
        return VERDICT_FAILED;
    self->core.count = 0;
    verdict result = how == EFFORT_FULL ? split_cases(env, self) : relax(env, self);
    if (result == VERDICT_SAT && how == EFFORT_QUICK)
        return VERDICT_OPEN;
    if (result == VERDICT_UNSAT) {
        remove_repeats(&self->core, 0);
        for (size_t i = 0; i < self->core.count && self->core.items[i] != AXIOM; i++)
            vector_push(conflict, literals->items[self->core.items[i]]);
    }
    return result;
}

static model *new_model(elim_env *env, solver *base)
{
    linear_solver *self = (linear_solver *)base;
    env_spend(env, 4 + simplex_unknown_count(self->simplex));
    return &linear_model_new(env, self->simplex, self->domain, &self->literals)->base;
}

static const formula *project_exactly(elim_env *env, solver *base, const term_list *variables,
                                      const formula_list *literals)
{
    return linear_project_exactly(env, ((linear_solver *)base)->domain, variables, literals);
}

static void keep_solver(elim_env *env, solver *base)
{
    const linear_solver *self = (linear_solver *)base;
    simplex_keep(env, self->simplex);
    for (size_t i = 0; i < self->literals.count; i++)
        heap_keep(env, self->literals.items[i]);
}

static void free_solver(solver *base)
{
    linear_solver *self = (linear_solver *)base;
    simplex_free(self->simplex);
    vector_clear(&self->literals);
    vector_clear(&self->marks);
    vector_clear(&self->core);
    free(self);
}

solver *linear_solver_new(linear_domain domain)
{
    static const solver_ops ops = {
        .check = check,
        .new_model = new_model,
        .project_exactly = project_exactly,
        .free = free_solver,
        .keep = keep_solver,
        .ordered = true,
    };
    linear_solver *self = memory_new(1, sizeof *self);
    self->base.ops = &ops;
    self->domain = domain;
    self->simplex = simplex_new();
    vector_push(&self->marks, 0);
    return &self->base;
}
