/* Combining the bounds, holes and congruences on one subject (Lasaruk 2005, section 2.2.2). The
 * atoms and the facts become a set of values, and the set becomes the atoms that the facts lack. */
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/simplifier/simplifier.h"
#include "theories/pasf/simplifier/value_set.h"

const poly *pasf_subject(elim_env *env, const theory *t, const formula *atom)
{
    (void)t;
    return poly_without_constant(env, atom->poly);
}

typedef struct combination {
    elim_env *env;
    const poly *subject;
    const formula_list *known;
    value_set given; /* by the facts, and by the atoms stated so far */
    value_set all;   /* by the facts and all atoms */
    formula_list stated;
    bool contradictory;
} combination;

static const poly *subject_minus(const combination *c, const fmpz_t n)
{
    return poly_subtract(c->env, c->subject, poly_integer(c->env, n));
}

static void state(combination *c, const formula *f)
{
    if (f->kind == FORMULA_ATOM)
        vector_push(&c->stated, f);
    c->contradictory |= f->kind == FORMULA_FALSE;
}

static void state_order(combination *c, relation r, const fmpz_t n)
{
    state(c, pasf_normal_order(c->env, r, subject_minus(c, n)));
}

/* A smaller modulus can change the subject, so `given` learns the class before it is normalised. */
static void state_class(combination *c, relation r, const fmpz_t residue, const fmpz_t modulus)
{
    const formula *atom =
        formula_congruence(c->env, r, subject_minus(c, residue), poly_integer(c->env, modulus));
    value_set_add(&c->given, atom, true);
    state(c, pasf_normal_atom(c->env, atom));
}

static void state_classes(combination *c)
{
    const value_set *all = &c->all;
    fmpz_t modulus;
    fmpz_init(modulus);
    modulus_beyond(modulus, &all->within.modulus, &c->given.within.modulus);
    if (!fmpz_is_one(modulus))
        state_class(c, RELATION_CONG, &all->within.residue, modulus);
    fmpz_clear(modulus);
    for (size_t i = 0; i < all->excluded.count; i++) {
        const residue_class *excluded = &all->excluded.items[i];
        if (!excluded->known)
            state_class(c, RELATION_NCONG, &excluded->residue, &excluded->modulus);
    }
}

static bool is_parametric(const formula *atom)
{
    return atom->modulus && !poly_is_constant(atom->modulus);
}

/* ncong(p, 0, m) implies p <> 0, whatever m is. */
static bool implies_nonzero(const formula_list *atoms, const poly *p)
{
    for (size_t i = 0; i < atoms->count; i++)
        if (atoms->items[i]->relation == RELATION_NCONG && atoms->items[i]->poly == p)
            return true;
    return false;
}

static void state_holes(combination *c, const formula_list *parametric)
{
    const class_list *holes = &c->all.holes;
    for (size_t i = 0; i < holes->count; i++) {
        const fmpz *n = &holes->items[i].residue;
        bool repeated = i > 0 && fmpz_equal(n, &holes->items[i - 1].residue);
        if (!repeated && !holes->items[i].known && value_set_spans(&c->all, n) &&
            !implies_nonzero(parametric, subject_minus(c, n)))
            state_order(c, RELATION_NE, n);
    }
}

static void state_ends(combination *c)
{
    value_set_settle(c->env, &c->given);
    const interval *all = &c->all.range, *given = &c->given.range;
    if (all->has_low && (!given->has_low || !fmpz_equal(all->low, given->low)))
        state_order(c, RELATION_GE, all->low);
    if (all->has_high && (!given->has_high || !fmpz_equal(all->high, given->high)))
        state_order(c, RELATION_LE, all->high);
}

/* A congruence with a parametric modulus meets only itself, its negation and a single value. */
static void state_parametric(combination *c, const formula *atom, map *holding)
{
    elim_env *env = c->env;
    if (interval_is_point(&c->all.range) && atom->poly == subject_minus(c, c->all.range.low)) {
        c->contradictory |= atom->relation == RELATION_NCONG;
        return;
    }
    relation opposite = relation_negate(atom->relation);
    c->contradictory |=
        map_has(holding, formula_congruence(env, opposite, atom->poly, atom->modulus));
    if (map_add(holding, atom))
        state(c, atom);
}

static void state_all(combination *c, const formula_list *atoms)
{
    formula_list parametric = {0};
    map holding = {0};
    for (size_t i = 0; i < c->known->count + atoms->count; i++) {
        bool known = i < c->known->count;
        const formula *atom = known ? c->known->items[i] : atoms->items[i - c->known->count];
        if (!is_parametric(atom))
            continue;
        vector_push(&parametric, atom);
        if (known)
            map_add(&holding, atom);
        else
            state_parametric(c, atom, &holding);
    }
    if (!interval_is_point(&c->all.range)) {
        state_classes(c);
        state_holes(c, &parametric);
        state_ends(c);
    } else {
        c->contradictory |= implies_nonzero(&parametric, subject_minus(c, c->all.range.low));
        if (!interval_is_point(&c->given.range))
            state_order(c, RELATION_EQ, c->all.range.low);
    }
    map_clear(&holding);
    vector_clear(&parametric);
}

bool pasf_combine(elim_env *env, const theory *t, const formula_list *known, formula_list *atoms)
{
    if (atoms->count == 0 || known->count + atoms->count == 1)
        return true;
    combination c = {.env = env, .subject = pasf_subject(env, t, atoms->items[0]), .known = known};
    value_set_init(&c.given);
    value_set_init(&c.all);
    for (size_t i = 0; i < known->count; i++) {
        value_set_add(&c.given, known->items[i], true);
        value_set_add(&c.all, known->items[i], true);
    }
    for (size_t i = 0; i < atoms->count; i++)
        value_set_add(&c.all, atoms->items[i], false);
    value_set_settle(env, &c.given);
    value_set_settle(env, &c.all);
    c.contradictory = c.all.empty;
    if (!c.contradictory)
        state_all(&c, atoms);
    vector_clear(atoms);
    *atoms = c.stated;
    value_set_clear(&c.given);
    value_set_clear(&c.all);
    return !c.contradictory;
}
