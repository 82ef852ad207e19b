/* Tests on a chain, and its equations with terms that
 * start with a constructor, have that chain as their subject and are combined by their heads. */
#include "theories/terms/talp/simplify.h"

#include "core/logic/simplify.h"
#include "theories/terms/talp/literal.h"

typedef VECTOR(talp_literal) literal_list;

const formula *talp_simplify_atom(elim_env *env, const theory *self, const formula *atom)
{
    map images = {0};
    const formula *normal = talp_normal_atom(env, talp_of(self), atom, &images);
    map_clear(&images);
    return normal;
}

static bool fixes_head(const talp *algebra, talp_literal l)
{
    return !l.value || talp_role(algebra, l.value).kind == ROLE_CONSTRUCTOR;
}

const poly *talp_subject(elim_env *env, const theory *self, const formula *atom)
{
    talp_literal l = talp_read_literal(env, talp_of(self), atom);
    return fixes_head(talp_of(self), l) ? l.chain : atom->poly;
}

static void read_literals(elim_env *env, const talp *algebra, const formula_list *atoms,
                          literal_list *literals)
{
    for (size_t i = 0; i < atoms->count; i++)
        vector_push(literals, talp_read_literal(env, algebra, atoms->items[i]));
}

static bool excludes_head(talp_literal l)
{
    return !l.positive && l.head && (!l.value || l.head->arity == 0);
}

/* Whether two literals on one subject contradict each other. */
static bool conflict(elim_env *env, const talp *algebra, talp_literal a, talp_literal b)
{
    if (!a.positive)
        return b.positive && conflict(env, algebra, b, a);
    if (!b.positive)
        return a.head == b.head && (!b.value || a.value == b.value);
    if (!a.value || !b.value)
        return a.head != b.head;
    const formula *both = talp_equal(env, algebra, a.value, b.value);
    return both && both->kind == FORMULA_FALSE;
}

/* The constructors that the literals exclude, but for the one at `skipped`. */
static map excluded_heads(const literal_list *literals, size_t skipped)
{
    map excluded = {0};
    for (size_t i = 0; i < literals->count; i++)
        if (i != skipped && excludes_head(literals->items[i]))
            map_add(&excluded, literals->items[i].head);
    return excluded;
}

/* Whether l contradicts the literals other than the one at `skipped`. */
static bool refuted(elim_env *env, const talp *algebra, const literal_list *literals,
                    size_t skipped, talp_literal l)
{
    env_spend(env, literals->count / 8);
    for (size_t i = 0; i < literals->count; i++)
        if (i != skipped && conflict(env, algebra, literals->items[i], l))
            return true;
    if (!talp_is_closed(algebra) || !excludes_head(l) ||
        literals->count + 1 < algebra->symbols.count)
        return false;
    map excluded = excluded_heads(literals, skipped);
    map_add(&excluded, l.head);
    bool exhausted = excluded.count == algebra->symbols.count;
    map_clear(&excluded);
    return exhausted;
}

/* Two atoms or more that leave a single head become the test for it. The atoms are the literals
 * from `first` on. */
static void name_last_head(elim_env *env, const talp *algebra, const literal_list *literals,
                           size_t first, formula_list *atoms)
{
    size_t excluding = 0;
    for (size_t i = first; i < literals->count; i++)
        excluding += excludes_head(literals->items[i]);
    if (excluding < 2)
        return;
    map excluded = excluded_heads(literals, SIZE_MAX);
    if (excluded.count + 1 == algebra->symbols.count) {
        const constructor *last = algebra->symbols.items;
        while (map_has(&excluded, last))
            last++;
        size_t kept = 0;
        for (size_t i = 0; i < atoms->count; i++)
            if (!excludes_head(literals->items[first + i]))
                atoms->items[kept++] = atoms->items[i];
        atoms->count = kept;
        const formula *test = talp_starts_with(env, algebra, literals->items[first].chain, last);
        if (test)
            vector_push(atoms, test);
    }
    map_clear(&excluded);
}

bool talp_combine(elim_env *env, const theory *self, const formula_list *known, formula_list *atoms)
{
    const talp *algebra = talp_of(self);
    literal_list literals = {0};
    read_literals(env, algebra, known, &literals);
    read_literals(env, algebra, atoms, &literals);
    bool satisfiable = true;
    for (size_t i = known->count; satisfiable && i < literals.count && !env_should_stop(env); i++)
        satisfiable = !refuted(env, algebra, &literals, i, literals.items[i]);
    for (size_t i = atoms->count; satisfiable && i-- > 0 && !env_should_stop(env);) {
        size_t at = known->count + i;
        talp_literal opposite = literals.items[at];
        opposite.positive = !opposite.positive;
        if (refuted(env, algebra, &literals, at, opposite)) {
            literals.items[at] = vector_pop(&literals);
            atoms->items[i] = vector_pop(atoms);
        }
    }
    if (satisfiable && talp_is_closed(algebra) && !algebra->keeps_polarity)
        name_last_head(env, algebra, &literals, known->count, atoms);
    vector_clear(&literals);
    return satisfiable;
}

static bool is_ground(elim_env *env, const talp *algebra, const poly *t)
{
    map subterms = {0};
    bool ground = syntax_gather(env, &subterms, t);
    for (size_t i = 0; ground && i < subterms.count; i++)
        ground = talp_role(algebra, subterms.entries[i].key).kind == ROLE_CONSTRUCTOR;
    map_clear(&subterms);
    return ground;
}

/* The ground term that the chain is known to be, or NULL. */
static const poly *known_value(elim_env *env, const talp *algebra, const facts *known,
                               const poly *chain)
{
    const formula_list *atoms = facts_about(known, chain);
    for (size_t i = 0; i < atoms->count; i++) {
        talp_literal l = talp_read_literal(env, algebra, atoms->items[i]);
        if (l.positive && l.value && is_ground(env, algebra, l.value))
            return l.value;
    }
    return NULL;
}

static bool known_not_to_start_with(elim_env *env, const talp *algebra, const facts *known,
                                    const poly *chain, const constructor *f)
{
    const formula_list *atoms = facts_about(known, chain);
    for (size_t i = 0; i < atoms->count; i++)
        if (conflict(env, algebra, talp_read_literal(env, algebra, atoms->items[i]),
                     (talp_literal){true, chain, NULL, f}))
            return true;
    return false;
}

/* If inv_fi(c) starts with f, so does c: otherwise the two would be the same term. */
static bool known_from_argument(elim_env *env, const talp *algebra, const facts *known,
                                const poly *chain, const constructor *f)
{
    for (size_t place = 0; place < f->arity; place++) {
        const formula_list *atoms = facts_about(known, talp_select(env, algebra, f, place, chain));
        for (size_t i = 0; i < atoms->count; i++) {
            talp_literal l = talp_read_literal(env, algebra, atoms->items[i]);
            if (l.positive && l.head == f)
                return true;
        }
    }
    return false;
}

/* What the facts on other chains than `subject` make of the term, or NULL. */
static const poly *known_image(elim_env *env, const talp *algebra, const facts *known,
                               const poly *subject, const poly *t)
{
    role outer = talp_role(algebra, t);
    if (outer.kind == ROLE_CONSTRUCTOR)
        return NULL;
    const poly *ground = t == subject ? NULL : known_value(env, algebra, known, t);
    if (ground || outer.kind != ROLE_SELECTOR)
        return ground;
    const poly *inner = syntax_argument(t, 0);
    return inner != subject && known_not_to_start_with(env, algebra, known, inner, outer.symbol)
               ? inner
               : NULL;
}

/* Makes the innermost replacement that the facts allow; the simplifier comes back for more. */
const formula *talp_refine_atom(elim_env *env, const theory *self, const formula *atom,
                                const facts *known)
{
    const talp *algebra = talp_of(self);
    const poly *subject = talp_subject(env, self, atom);
    talp_literal l = talp_read_literal(env, algebra, atom);
    if (!l.value && known_from_argument(env, algebra, known, l.chain, l.head))
        return formula_truth(env, l.positive);
    map subterms = {0}, images = {0};
    syntax_gather(env, &subterms, l.chain);
    if (l.value)
        syntax_gather(env, &subterms, l.value);
    for (size_t i = 0; i < subterms.count && images.count == 0 && !env_should_stop(env); i++) {
        const poly *t = subterms.entries[i].key;
        const poly *image = known_image(env, algebra, known, subject, t);
        if (image)
            map_put(&images, t, image);
    }
    const formula *refined =
        images.count > 0 ? talp_normal_atom(env, algebra, atom, &images) : atom;
    map_clear(&subterms);
    map_clear(&images);
    return env_failed(env) ? NULL : refined;
}
