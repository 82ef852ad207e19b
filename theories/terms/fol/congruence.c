/* The equations join classes of subterms, and so do applications of one symbol to arguments in the
 * same classes. The classes then form a model, unless one holds two numerals or both sides of a
 * disequation, or a predicate both holds and fails on the same classes. */
#include "theories/terms/fol/congruence.h"

#include "core/logic/conflict.h"
#include "theories/terms/syntax.h"

typedef struct closure {
    elim_env *env;
    map parents; /* each subterm -> another of its class, or NULL; a numeral is always the root */
    bool contradictory;
} closure;

static const poly *representative(const closure *c, const poly *t)
{
    for (const poly *parent = t; parent; parent = map_get(&c->parents, t)) {
        t = parent;
        env_spend(c->env, 1);
    }
    return t;
}

/* Tells whether the classes were different. */
static bool join(closure *c, const poly *a, const poly *b)
{
    a = representative(c, a);
    b = representative(c, b);
    if (a == b)
        return false;
    c->contradictory |= poly_is_constant(a) && poly_is_constant(b);
    map_put(&c->parents, poly_is_constant(a) ? b : a, poly_is_constant(a) ? a : b);
    return true;
}

static const poly *on_representatives(const closure *c, const poly *t)
{
    poly_list arguments = {0};
    for (size_t i = 0; i < syntax_arity(t); i++)
        vector_push(&arguments, representative(c, syntax_argument(t, i)));
    t = syntax_with_arguments(c->env, t, arguments.items);
    vector_clear(&arguments);
    return t;
}

static void close_under_congruence(closure *c)
{
    for (bool changed = true; changed;) {
        map first_with = {0};
        changed = false;
        for (size_t i = 0; i < c->parents.count && !env_should_stop(c->env); i++) {
            const poly *t = c->parents.entries[i].key;
            map_entry *entry = map_enter(&first_with, on_representatives(c, t));
            if (entry->value)
                changed |= join(c, t, entry->value);
            else
                entry->value = t;
        }
        map_clear(&first_with);
    }
}

static void assume(closure *c, const formula *literal)
{
    equation sides = {0};
    if (!relation_is_order(literal->relation))
        syntax_gather(c->env, &c->parents, literal->poly);
    else if (syntax_sides(c->env, literal, &sides) &&
             syntax_gather(c->env, &c->parents, sides.left) &&
             syntax_gather(c->env, &c->parents, sides.right) && literal->relation == RELATION_EQ)
        join(c, sides.left, sides.right);
}

/* `predicates` has the relation of each predicate met so far, on representatives. */
static bool is_violated(const closure *c, const formula *literal, map *predicates)
{
    equation sides = {0};
    if (relation_is_order(literal->relation))
        return literal->relation == RELATION_NE && syntax_sides(c->env, literal, &sides) &&
               representative(c, sides.left) == representative(c, sides.right);
    map_entry *entry = map_enter(predicates, on_representatives(c, literal->poly));
    if (entry->number == RELATION_NEVER)
        entry->number = literal->relation;
    return entry->number != literal->relation;
}

static verdict decide(elim_env *env, solver *self, const formula_list *literals)
{
    (void)self;
    closure c = {.env = env};
    map predicates = {0};
    for (size_t i = 0; i < literals->count; i++)
        assume(&c, literals->items[i]);
    close_under_congruence(&c);
    for (size_t i = 0; i < literals->count && !env_should_stop(env); i++)
        c.contradictory |= is_violated(&c, literals->items[i], &predicates);
    map_clear(&c.parents);
    map_clear(&predicates);
    return env_failed(env) ? VERDICT_FAILED : c.contradictory ? VERDICT_UNSAT : VERDICT_SAT;
}

static verdict check(elim_env *env, solver *self, const formula_list *literals, effort how,
                     formula_list *conflict)
{
    return how == EFFORT_QUICK ? VERDICT_OPEN
                               : conflict_check(env, self, decide, literals, conflict);
}

static void release(solver *self)
{
    free(self);
}

solver *fol_new_solver(elim_env *env, const theory *self, const formula *f)
{
    static const solver_ops ops = {.check = check, .free = release};
    (void)self;
    if (f->has_quantifier)
        return env_unsupported(env, "fol decides only formulas without quantifiers");
    return memory_copy(&(solver){&ops}, 1, sizeof(solver));
}
