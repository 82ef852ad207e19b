/* Making and ordering formulas. */
#include "core/logic/formula.h"

#include <string.h>

static void keep_formula_parts(elim_env *env, const object *self)
{
    const formula *f = (const formula *)self;
    heap_keep(env, f->poly);
    heap_keep(env, f->modulus);
    heap_keep(env, f->variable);
    heap_keep(env, f->solved_for);
    for (size_t i = 0; i < f->count; i++)
        heap_keep(env, f->parts[i]);
}

static const object_type formula_type = {.keep_parts = keep_formula_parts};

/* What tells one formula from another. */
typedef struct shape {
    formula_kind kind;
    relation relation;
    const poly *poly, *modulus;
    const term *variable, *solved_for;
    const formula *const *parts;
    size_t count;
} shape;

static bool has_shape(const formula *f, const shape *s)
{
    return f->kind == s->kind && f->relation == s->relation && f->poly == s->poly &&
           f->modulus == s->modulus && f->variable == s->variable &&
           f->solved_for == s->solved_for && f->count == s->count &&
           (s->count == 0 || !memcmp(f->parts, s->parts, s->count * sizeof *s->parts));
}

static void fill(formula *f, const shape *s)
{
    f->kind = s->kind;
    f->relation = s->relation;
    f->poly = s->poly;
    f->modulus = s->modulus;
    f->variable = s->variable;
    f->solved_for = s->solved_for;
    f->count = s->count;
    f->atom_count = s->kind == FORMULA_ATOM;
    f->has_quantifier = s->kind == FORMULA_EX || s->kind == FORMULA_ALL;
    f->has_bounded = s->kind == FORMULA_BEX || s->kind == FORMULA_BALL;
    f->is_positive = s->kind <= FORMULA_ATOM || formula_is_junction(f) || formula_is_binder(f);
    if (s->poly)
        f->occurs = s->poly->occurs;
    if (s->modulus)
        occurrences_join(&f->occurs, s->modulus->occurs);
    if (s->solved_for)
        f->occurs.signature |= s->solved_for->occurs.signature;
    if (s->variable)
        f->occurs = s->variable->occurs;
    for (size_t i = 0; i < s->count; i++) {
        const formula *part = f->parts[i] = s->parts[i];
        occurrences_join(&f->occurs, part->occurs);
        f->atom_count += MIN(part->atom_count, SIZE_MAX - f->atom_count);
        f->depth = MAX(f->depth, part->depth + 1);
        f->has_quantifier |= part->has_quantifier;
        f->has_bounded |= part->has_bounded;
        f->is_positive &= part->is_positive;
    }
}

static const formula *intern(elim_env *env, const shape *s)
{
    uint32_t hash = hash_mix(3, (uint64_t)s->kind << 8 | s->relation);
    if (s->poly)
        hash = hash_mix(hash, s->poly->header.hash);
    if (s->modulus)
        hash = hash_mix(hash, s->modulus->header.hash);
    if (s->variable)
        hash = hash_mix(hash, s->variable->header.hash);
    for (size_t i = 0; i < s->count; i++) {
        if (!s->parts[i])
            return NULL;
        if (s->parts[i]->depth >= FORMULA_MAX_DEPTH)
            return env_fail(env, "a formula is nested more than %d levels deep", FORMULA_MAX_DEPTH);
        hash = hash_mix(hash, s->parts[i]->header.hash);
    }
    env_spend(env, 1 + s->count / 4);
    for (const object *o = heap_bucket(env, hash); o; o = o->next_in_bucket)
        if (o->hash == hash && o->type == &formula_type && has_shape((const formula *)o, s))
            return (const formula *)o;
    formula *f =
        heap_new_shared(env, &formula_type, sizeof(formula) + s->count * sizeof *s->parts, hash);
    fill(f, s);
    return f;
}

const formula *formula_truth(elim_env *env, bool truth)
{
    return intern(env, &(shape){.kind = truth ? FORMULA_TRUE : FORMULA_FALSE});
}

const formula *formula_atom(elim_env *env, relation r, const poly *p)
{
    if (!p)
        return NULL;
    if (r == RELATION_NEVER || r == RELATION_ALWAYS)
        return formula_truth(env, r == RELATION_ALWAYS);
    return intern(env, &(shape){.kind = FORMULA_ATOM, .relation = r, .poly = p});
}

const formula *formula_congruence(elim_env *env, relation r, const poly *p, const poly *modulus)
{
    if (!p || !modulus)
        return NULL;
    return intern(env,
                  &(shape){.kind = FORMULA_ATOM, .relation = r, .poly = p, .modulus = modulus});
}

const formula *formula_opposite(elim_env *env, const formula *atom)
{
    return intern(env, &(shape){.kind = FORMULA_ATOM,
                                .relation = relation_negate(atom->relation),
                                .poly = atom->poly,
                                .modulus = atom->modulus});
}

const formula *formula_solved_for(elim_env *env, const formula *atom, const term *x)
{
    return intern(env, &(shape){.kind = FORMULA_ATOM,
                                .relation = atom->relation,
                                .poly = atom->poly,
                                .modulus = atom->modulus,
                                .solved_for = x});
}

const formula *formula_not(elim_env *env, const formula *f)
{
    return intern(env, &(shape){.kind = FORMULA_NOT, .parts = &f, .count = 1});
}

const formula *formula_binary(elim_env *env, formula_kind kind, const formula *a, const formula *b)
{
    return intern(env, &(shape){.kind = kind, .parts = (const formula *[]){a, b}, .count = 2});
}

const formula *formula_quantifier(elim_env *env, formula_kind kind, const term *x,
                                  const formula *body)
{
    return x ? intern(env, &(shape){.kind = kind, .variable = x, .parts = &body, .count = 1})
             : NULL;
}

const formula *formula_bounded(elim_env *env, formula_kind kind, const term *x,
                               const formula *bound, const formula *body)
{
    const formula *parts[] = {bound, body};
    return x ? intern(env, &(shape){.kind = kind, .variable = x, .parts = parts, .count = 2})
             : NULL;
}

const formula *formula_connect(elim_env *env, formula_kind kind, const formula *const *parts,
                               size_t count)
{
    if (count <= 1)
        return count == 1 ? parts[0] : formula_truth(env, kind == FORMULA_AND);
    return intern(env, &(shape){.kind = kind, .parts = parts, .count = count});
}

const formula *formula_with_parts(elim_env *env, const formula *f, const formula *const *parts)
{
    return f ? formula_with_variable(env, f, f->variable, parts) : NULL;
}

const formula *formula_with_variable(elim_env *env, const formula *f, const term *x,
                                     const formula *const *parts)
{
    if (f->count == 0)
        return f;
    return intern(env, &(shape){.kind = f->kind, .variable = x, .parts = parts, .count = f->count});
}

const formula *formula_with_polys(elim_env *env, const formula *atom, const poly *p,
                                  const poly *modulus)
{
    if (!atom)
        return NULL;
    return atom->modulus ? formula_congruence(env, atom->relation, p, modulus)
                         : formula_atom(env, atom->relation, p);
}

const formula *formula_sign(elim_env *env, relation r, const poly *p)
{
    if (p && poly_is_constant(p))
        return formula_truth(env, relation_allows(r, poly_leading_sign(p)));
    return formula_atom(env, r, p);
}

const formula *formula_quantify(elim_env *env, formula_kind kind, const term_list *variables,
                                const formula *body)
{
    for (size_t i = variables->count; i-- > 0;)
        body = formula_quantifier(env, kind, variables->items[i], body);
    return body;
}

const formula *formula_block(const formula *f, formula_kind kind, term_list *variables)
{
    for (; f && f->kind == kind; f = formula_body(f))
        vector_push(variables, f->variable);
    return f;
}

formula_kind formula_dual(formula_kind kind)
{
    static const formula_kind pairs[][2] = {{FORMULA_FALSE, FORMULA_TRUE},
                                            {FORMULA_AND, FORMULA_OR},
                                            {FORMULA_EX, FORMULA_ALL},
                                            {FORMULA_BEX, FORMULA_BALL}};
    for (size_t i = 0; i < ARRAY_LENGTH(pairs); i++)
        if (kind == pairs[i][0] || kind == pairs[i][1])
            return pairs[i][kind == pairs[i][0]];
    return kind;
}

/* Equations, then lower and upper bounds, then the rest: the order in which one reads them. */
static int relation_rank(relation r)
{
    static const int ranks[] = {0, 4, 0, 3, 2, 5, 1, 0, 6, 7, 8, 9};
    return ranks[r];
}

static int compare_atoms(const formula *a, const formula *b)
{
    if (!a->modulus != !b->modulus)
        return a->modulus ? 1 : -1;
    if (a->poly->degree != b->poly->degree)
        return a->poly->degree < b->poly->degree ? -1 : 1;
    int order = poly_compare_variable_parts(a->poly, b->poly);
    if (order == 0) /* x > 1 before x < 3 */
        order = fmpz_cmp(poly_constant_term(b->poly), poly_constant_term(a->poly));
    if (order == 0 && a->modulus)
        order = poly_compare(a->modulus, b->modulus);
    return order ? order : relation_rank(a->relation) - relation_rank(b->relation);
}

static int formula_compare(const formula *a, const formula *b)
{
    while (a != b) {
        if (a->kind != b->kind)
            return a->kind < b->kind ? -1 : 1;
        if (a->kind == FORMULA_ATOM)
            return compare_atoms(a, b);
        if (a->atom_count != b->atom_count)
            return a->atom_count < b->atom_count ? -1 : 1;
        if (a->variable != b->variable)
            return term_compare(a->variable, b->variable);
        size_t i = 0;
        while (i < a->count && i < b->count && a->parts[i] == b->parts[i])
            i++;
        if (i == a->count || i == b->count)
            return a->count < b->count ? -1 : 1;
        a = a->parts[i];
        b = b->parts[i];
    }
    return 0;
}

static int compare_listed(const void *left, const void *right, void *context)
{
    (void)context;
    return formula_compare(*(const formula *const *)left, *(const formula *const *)right);
}

void formula_list_sort(formula_list *list)
{
    vector_sort(list, compare_listed, NULL);
}
