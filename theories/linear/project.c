/* The projection of a conjunction of literals, exact or guided by a model. The model picks
 * the tightest bound on each variable (Loos and Weispfenning 1993; Bjorner and Janota 2015), and
 * that bound is also what a witness is made from. */
#include "theories/linear/model.h"
#include "theories/linear/polytope/polytope.h"
#include "theories/linear/tuning.def"

/* x is the root of the polynomial, which may have variables that are eliminated later. */
typedef struct definition {
    const term *x;
    const poly *poly;
} definition;

typedef struct projection {
    linear_domain domain;
    linear_model *model;    /* NULL for an exact projection */
    constraint_list system; /* holds in the model */
    term_list variables;    /* still to go */
    bool wants_witness;
    VECTOR(definition) definitions;
} projection;

static void add(elim_env *env, projection *p, relation r, const poly *q)
{
    if (p->domain.discrete && (r == RELATION_GT || r == RELATION_LT))
        constraint_add(env, &p->system, (relation)(r | RELATION_EQ),
                       poly_add_si(env, q, r == RELATION_LT ? 1 : -1));
    else
        constraint_add(env, &p->system, r, q);
}

static void define(projection *p, const term *x, const poly *q)
{
    vector_push(&p->definitions, (definition){x, q});
}

/* Replaces each disequation that has one of the variables by the side that the model is on. */
static void choose_sides(elim_env *env, projection *p, const term_list *variables)
{
    constraint_list old = p->system;
    p->system = (constraint_list){0};
    for (size_t i = 0; i < old.count; i++) {
        constraint c = old.items[i];
        if (c.relation == RELATION_NE && constraint_mentions(c, variables))
            add(env, p, relation_of_sign(linear_model_sign(p->model, c.poly)), c.poly);
        else
            vector_push(&p->system, c);
    }
    vector_clear(&old);
}

/* The bound that is nearest to x in the model; of equals, a strict one. NULL if there is none. */
static const constraint *tightest(const projection *p, const constraint_list *bounds, const term *x)
{
    const constraint *best = NULL;
    fmpq_t gap, least;
    fmpq_init(gap);
    fmpq_init(least);
    for (size_t i = 0; i < bounds->count; i++) {
        const constraint *c = &bounds->items[i];
        linear_model_evaluate(fmpq_numref(gap), p->model, c->poly);
        fmpz_abs(fmpq_denref(gap), linear_coefficient(c->poly, x));
        fmpq_canonicalise(gap);
        int order = best ? fmpq_cmp(gap, least) : -1;
        if (order < 0 || (order == 0 && c->relation < best->relation)) {
            best = c;
            fmpq_swap(gap, least);
        }
    }
    fmpq_clear(gap);
    fmpq_clear(least);
    return best;
}

/* Says that `best` is at least as tight as the other bounds on its side. */
static void add_dominance(elim_env *env, projection *p, const constraint_list *side,
                          const constraint *best, const term *x)
{
    for (size_t i = 0; i < side->count; i++) {
        const constraint *c = &side->items[i];
        if (c != best)
            constraint_add(env, &p->system,
                           best->relation == RELATION_GT ? RELATION_GE : c->relation,
                           linear_cancel(env, c->poly, best->poly, x));
    }
}

/* Goes on with the bounds on the other side and only the tightest on this one. */
static void resolve_against(elim_env *env, projection *p, const constraint_list *side,
                            const constraint *best, const constraint_list *opposite, const term *x)
{
    add_dominance(env, p, side, best, x);
    for (size_t i = 0; i < opposite->count; i++)
        constraint_add_resolvent(env, &p->system, *best, opposite->items[i], x);
}

/* A polynomial whose root is halfway between those of a lower and an upper bound. */
static const poly *midpoint(elim_env *env, const poly *lower, const poly *upper, const term *x)
{
    return poly_combine(env, linear_coefficient(upper, x), lower, linear_coefficient(lower, x),
                        upper);
}

/* A polynomial whose root is 1 inside the bound. */
static const poly *step_inside(elim_env *env, const poly *bound, const term *x)
{
    fmpz_t size;
    fmpz_init(size);
    fmpz_abs(size, linear_coefficient(bound, x));
    fmpz_neg(size, size);
    const poly *moved = poly_add_integer(env, bound, size);
    fmpz_clear(size);
    return moved;
}

static void eliminate_with_witness(elim_env *env, projection *p, const bound_split *split,
                                   const term *x)
{
    const constraint *lower = tightest(p, &split->lower, x), *upper = tightest(p, &split->upper, x);
    bool weak_lower = lower && lower->relation == RELATION_GE;
    bool weak_upper = upper && upper->relation == RELATION_GE;
    if (weak_upper && (!weak_lower || (split->upper.count < split->lower.count))) {
        resolve_against(env, p, &split->upper, upper, &split->lower, x);
        define(p, x, upper->poly);
    } else if (weak_lower) {
        resolve_against(env, p, &split->lower, lower, &split->upper, x);
        define(p, x, lower->poly);
    } else if (lower && upper) {
        add_dominance(env, p, &split->lower, lower, x);
        add_dominance(env, p, &split->upper, upper, x);
        constraint_add_resolvent(env, &p->system, *lower, *upper, x);
        define(p, x, midpoint(env, lower->poly, upper->poly, x));
    } else if (lower || upper) {
        add_dominance(env, p, lower ? &split->lower : &split->upper, lower ? lower : upper, x);
        define(p, x, step_inside(env, (lower ? lower : upper)->poly, x));
    } else {
        define(p, x, poly_term(env, x));
    }
}

static void eliminate_bounds(elim_env *env, projection *p, const bound_split *split, const term *x)
{
    const constraint_list *few = &split->lower, *many = &split->upper;
    if (few->count > many->count) {
        few = &split->upper;
        many = &split->lower;
    }
    if (few->count * many->count > few->count + many->count)
        resolve_against(env, p, few, tightest(p, few, x), many, x);
    else
        constraints_add_resolvents(env, &p->system, split, x);
}

/* Disequations do not matter if x has infinitely many values: where it is unbounded, or in a dense
 * order where its bounds are apart. Then they go, and the bounds become strict. */
static bool outgrow_disequations(const projection *p, bound_split *split)
{
    if (split->lower.count == 0 || split->upper.count == 0)
        return true;
    if (p->domain.discrete)
        return false;
    for (size_t i = 0; i < split->lower.count; i++)
        split->lower.items[i].relation = RELATION_GT;
    for (size_t i = 0; i < split->upper.count; i++)
        split->upper.items[i].relation = RELATION_GT;
    return true;
}

/* A bound on x that the model shares with one on the other side, or NULL. */
static const poly *pinning_bound(elim_env *env, const projection *p, const bound_split *split,
                                 const term *x)
{
    const constraint *lower = tightest(p, &split->lower, x), *upper = tightest(p, &split->upper, x);
    bool meet = lower && upper &&
                linear_model_sign(p->model, linear_cancel(env, lower->poly, upper->poly, x)) == 0;
    return meet ? lower->poly : NULL;
}

/* A pinned x is put into its disequations; a case for each of their sides would multiply. */
static void eliminate_variable(elim_env *env, projection *p, const term *x)
{
    constraint_list before = constraints_copy(&p->system);
    bound_split split = constraints_split(&p->system, x);
    const poly *pin = split.unequal.count > 0 ? pinning_bound(env, p, &split, x) : NULL;
    if (pin) {
        constraints_replace(&p->system, &before);
        constraints_substitute(env, &p->system, pin, x);
        define(p, x, pin);
    } else {
        if (split.unequal.count > 0 && (p->wants_witness || !outgrow_disequations(p, &split))) {
            bound_split_clear(&split);
            constraints_replace(&p->system, &before);
            choose_sides(env, p, TERM_LIST_OF(x));
            split = constraints_split(&p->system, x);
        }
        (p->wants_witness ? eliminate_with_witness : eliminate_bounds)(env, p, &split, x);
    }
    bound_split_clear(&split);
    vector_clear(&before);
}

static bool has_open_disequation(const projection *p)
{
    for (size_t i = 0; i < p->system.count; i++)
        if (p->system.items[i].relation == RELATION_NE &&
            constraint_mentions(p->system.items[i], &p->variables))
            return true;
    return false;
}

static bool try_exact_projection(elim_env *env, projection *p)
{
    constraint_list attempt = constraints_copy(&p->system);
    env_quota quota = env_quota_begin(env, tuned(env, linear_exact_projection_steps));
    polytope_project(env, &attempt, &p->variables, p->domain.differences);
    bool done = !env_quota_end(env, quota);
    if (done)
        constraints_replace(&p->system, &attempt);
    vector_clear(&attempt);
    return done;
}

static void use_equations(elim_env *env, projection *p)
{
    while (!env_should_stop(env)) {
        const term *x = NULL;
        size_t equation = constraints_find_equation(&p->system, &p->variables, &x);
        if (equation == SIZE_MAX)
            return;
        define(p, x, p->system.items[equation].poly);
        constraints_substitute(env, &p->system, p->system.items[equation].poly, x);
    }
}

/* Without disequations, the caller has already had its chance of an exact projection. */
static void eliminate_all(elim_env *env, projection *p)
{
    use_equations(env, p);
    bool may_be_exact = !p->wants_witness && has_open_disequation(p);
    while (p->variables.count > 0 && !env_should_stop(env)) {
        if (may_be_exact && !has_open_disequation(p)) {
            if (try_exact_projection(env, p))
                return;
            may_be_exact = false;
        }
        slong growth = 0;
        eliminate_variable(env, p, constraints_take_cheapest(&p->system, &p->variables, &growth));
        if (p->wants_witness)
            polytope_prune(env, &p->system);
    }
    polytope_prune(env, &p->system);
}

/* Solves the definitions from the last one back. */
static void read_witness(elim_env *env, projection *p, const term_list *variables,
                         fraction *witness)
{
    for (size_t i = p->definitions.count; i-- > 0 && !env_should_stop(env);) {
        definition solved = p->definitions.items[i];
        for (size_t j = 0; j < i; j++) {
            const poly **earlier = &p->definitions.items[j].poly;
            if (!fmpz_is_zero(linear_coefficient(*earlier, solved.x)))
                *earlier = poly_primitive(env, linear_cancel(env, *earlier, solved.poly, solved.x));
        }
        for (size_t j = 0; j < variables->count; j++)
            if (variables->items[j] == solved.x)
                witness[j] = fraction_make(
                    env, poly_negate(env, poly_coefficient(env, solved.poly, solved.x, 0)),
                    poly_coefficient(env, solved.poly, solved.x, 1));
    }
}

/* If no constraint ties the variables to other terms, any solution's values are witnesses. */
static bool is_separable(const projection *p)
{
    for (size_t i = 0; i < p->system.count; i++) {
        const poly *q = p->system.items[i].poly;
        if (!constraint_mentions(p->system.items[i], &p->variables))
            continue;
        for (size_t j = 0; j < q->count && q->summands[j].monomial->count > 0; j++)
            if (!term_list_has(&p->variables, q->summands[j].monomial->powers[0].base))
                return false;
    }
    return true;
}

static void drop_constraints_on_variables(projection *p)
{
    size_t kept = 0;
    for (size_t i = 0; i < p->system.count; i++)
        if (!constraint_mentions(p->system.items[i], &p->variables))
            p->system.items[kept++] = p->system.items[i];
    p->system.count = kept;
}

static void load(elim_env *env, projection *p, const term_list *variables,
                 const formula_list *literals)
{
    for (size_t i = 0; i < literals->count; i++)
        add(env, p, literals->items[i]->relation, literals->items[i]->poly);
    for (size_t i = 0; i < variables->count; i++) {
        const poly *x = poly_term(env, variables->items[i]);
        vector_push(&p->variables, variables->items[i]);
        if (p->domain.from_zero)
            add(env, p, RELATION_GE, x);
        if (p->domain.up_to_one)
            add(env, p, RELATION_LE, poly_add_si(env, x, -1));
    }
}

static const formula *finish(elim_env *env, projection *p)
{
    const formula *result = env_failed(env) ? NULL : constraints_formula(env, &p->system);
    vector_clear(&p->system);
    vector_clear(&p->variables);
    vector_clear(&p->definitions);
    return result;
}

const formula *linear_model_project(elim_env *env, model *self, const term_list *variables,
                                    const formula_list *literals, fraction *witness)
{
    linear_model *m = (linear_model *)self;
    projection p = {.domain = m->domain, .model = m, .wants_witness = witness != NULL};
    load(env, &p, variables, literals);
    for (size_t i = 0; i < literals->count; i++)
        linear_model_promise(env, m, literals->items[i]);
    if (is_separable(&p)) {
        drop_constraints_on_variables(&p);
        for (size_t i = 0; witness && i < variables->count; i++)
            witness[i] = self->ops->value(env, self, variables->items[i]);
    } else {
        eliminate_all(env, &p);
        if (witness)
            read_witness(env, &p, variables, witness);
    }
    for (size_t i = 0; i < p.system.count; i++)
        linear_model_promise(env, m,
                             formula_atom(env, p.system.items[i].relation, p.system.items[i].poly));
    return finish(env, &p);
}

const formula *linear_project_exactly(elim_env *env, linear_domain domain,
                                      const term_list *variables, const formula_list *literals)
{
    projection p = {.domain = domain};
    load(env, &p, variables, literals);
    if (has_open_disequation(&p))
        use_equations(env, &p);
    if (is_separable(&p))
        drop_constraints_on_variables(&p);
    else if (has_open_disequation(&p))
        env_unsupported(env, "a set with holes has no convex projection");
    else
        polytope_project(env, &p.system, &p.variables, domain.differences);
    return finish(env, &p);
}
