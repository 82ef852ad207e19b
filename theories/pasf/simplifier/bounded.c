/* Simplifying bounded quantifiers (Lasaruk 2005, section 2.2.3). The rules are stated for bex,
 * whose bound and body form one conjunction; ball is treated as its negation. Each rule returns its
 * argument if it does not apply. */
#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "core/logic/traverse.h"
#include "theories/pasf/simplifier/atom.h"
#include "theories/pasf/simplifier/range.h"
#include "theories/pasf/simplifier/simplifier.h"

typedef struct bounded {
    elim_env *env;
    const theory *theory;
    const formula *whole, *bound, *body;
    const term *k;
    bool existential;
    formula_kind junction;      /* of the body: "and" under bex, "or" under ball */
    formula_list limits, parts; /* of the bound and of the body */
} bounded;

/* A part of the body as it stands in the bex; also the way back. */
static const formula *as_existential(const bounded *b, const formula *f)
{
    return b->existential ? f : formula_negate(b->env, f);
}

static const formula *join(const bounded *b, const formula *condition, const formula *body)
{
    const formula *parts[] = {as_existential(b, condition), body};
    return parts[0] && body ? formula_junction(b->env, b->junction, parts, 2) : NULL;
}

/* The quantifier's value if only k = point matters. */
static const formula *at_point(const bounded *b, const poly *point)
{
    const formula *f = join(b, formula_substitute(b->env, b->bound, b->k, point),
                            formula_substitute(b->env, b->body, b->k, point));
    return simplify_atoms(b->env, b->theory, f);
}

/* 1 for a lower bound on k with a unit coefficient, -1 for an upper one, otherwise 0. */
static int limit_side(const bounded *b, const formula *f)
{
    int unit = pasf_unit_coefficient(b->env, f, b->k);
    if (unit == 0 || !relation_is_bound(f->relation))
        return 0;
    return f->relation & RELATION_GT ? unit : -unit;
}

static bool occurs_in_a_bound(elim_env *env, const formula *f, const term *k)
{
    if (!f->has_bounded || !(f->occurs.signature & term_bit(k)) || env_should_stop(env))
        return false;
    if (f->kind >= FORMULA_BEX && formula_mentions(f->parts[0], k))
        return true;
    for (size_t i = 0; i < f->count; i++)
        if (occurs_in_a_bound(env, f->parts[i], k))
            return true;
    return false;
}

/* Whether f can only become true, never false, as k moves in the direction 1 or -1. */
static bool is_monotone(elim_env *env, const formula *f, const term *k, int direction)
{
    if (env_should_stop(env))
        return false;
    if (!formula_mentions(f, k))
        return true;
    if (f->kind == FORMULA_ATOM) {
        const poly *c = poly_leading_coefficient(env, f->poly, k);
        return relation_is_bound(f->relation) && poly_degree(f->poly, k) == 1 &&
               poly_is_constant(c) &&
               relation_allows(f->relation, poly_leading_sign(c) * direction);
    }
    if (f->kind >= FORMULA_BEX && formula_mentions(f->parts[0], k))
        return false;
    for (size_t i = 0; i < f->count; i++)
        if (!is_monotone(env, f->parts[i], k, direction))
            return false;
    return true;
}

static const formula *drop_trivial(const bounded *b)
{
    if (b->bound->kind == FORMULA_FALSE ||
        b->body->kind == (b->existential ? FORMULA_FALSE : FORMULA_TRUE))
        return formula_truth(b->env, !b->existential);
    return b->whole;
}

/* bex(k, B, k = t and f) <=> B[t] and f[t]. Variables are kept out of inner bounds, where they
 * would stand in the way of their own elimination. */
static const formula *use_equation(const bounded *b)
{
    for (size_t i = 0; i < b->limits.count + b->parts.count; i++) {
        bool in_bound = i < b->limits.count;
        const formula *f = in_bound ? b->limits.items[i] : b->parts.items[i - b->limits.count];
        relation wanted = in_bound || b->existential ? RELATION_EQ : RELATION_NE;
        if (f->kind != FORMULA_ATOM || f->relation != wanted ||
            !pasf_unit_coefficient(b->env, f, b->k))
            continue;
        const poly *point = pasf_tight_point(b->env, f, b->k);
        if (in_bound || poly_is_constant(point) || !occurs_in_a_bound(b->env, b->body, b->k))
            return at_point(b, point);
    }
    return b->whole;
}

/* Parts without k leave the quantifier, and parts in k alone strengthen the bound. */
static const formula *sort_parts(const bounded *b)
{
    formula_list outside = {0}, inside = {0};
    const formula *bound = b->bound;
    for (size_t i = 0; i < b->parts.count; i++) {
        const formula *part = b->parts.items[i];
        if (!formula_mentions(part, b->k))
            vector_push(&outside, part);
        else if (!part->has_bounded && !part->has_quantifier && !range_parameter(part, b->k))
            bound = formula_and(b->env, bound, as_existential(b, part));
        else
            vector_push(&inside, part);
    }
    bool moved = inside.count < b->parts.count;
    const formula *body = formula_list_finish(b->env, b->junction, &inside);
    vector_push(&outside, formula_bounded(b->env, b->whole->kind, b->k, bound, body));
    const formula *result = formula_list_finish(b->env, b->junction, &outside);
    return moved ? result : b->whole;
}

/* Whether the end that limit i states belongs to the range whenever anything does. */
static bool is_attained(const bounded *b, size_t i, int side)
{
    bool others_allow = true;
    for (size_t j = 0; j < b->limits.count && others_allow; j++)
        others_allow = j == i || is_monotone(b->env, b->limits.items[j], b->k, -side);
    if (others_allow)
        return true;
    const poly *end = pasf_tight_point(b->env, b->limits.items[i], b->k);
    const formula *there = formula_substitute(b->env, b->bound, b->k, end);
    there = there ? simplify_atoms(b->env, b->theory, there) : NULL;
    return there && there->kind == FORMULA_TRUE;
}

/* A body that improves towards one end of the range need only be tried there. */
static const formula *use_best_end(const bounded *b)
{
    for (size_t i = 0; i < b->limits.count; i++) {
        int side = limit_side(b, b->limits.items[i]);
        if (side != 0 && is_monotone(b->env, b->body, b->k, b->existential ? -side : side) &&
            is_attained(b, i, side))
            return at_point(b, pasf_tight_point(b->env, b->limits.items[i], b->k));
    }
    return b->whole;
}

/* The number of values from one limit to the other; NULL unless the bound is just these two. */
static const poly *range_length(const bounded *b)
{
    if (b->limits.count != 2)
        return NULL;
    const formula *first = b->limits.items[0], *second = b->limits.items[1];
    int side = limit_side(b, first);
    if (side * limit_side(b, second) != -1)
        return NULL;
    const poly *width = poly_subtract(b->env, pasf_tight_point(b->env, second, b->k),
                                      pasf_tight_point(b->env, first, b->k));
    return poly_add_si(b->env, poly_scale_si(b->env, width, side), 1);
}

/* Decides cong(k + d, 0, m) for a parametric m if the range's length is m, -m or m^2, or one more
 * than that: then the range has one value where m = 0. */
static const formula *use_parametric_period(const bounded *b, const poly *length)
{
    elim_env *env = b->env;
    const poly *m = b->body->modulus;
    const poly *sizes[] = {m, poly_negate(env, m), poly_multiply(env, m, m)};
    const relation signs[] = {RELATION_GT, RELATION_LT, RELATION_NE};
    for (size_t i = 0; i < ARRAY_LENGTH(sizes); i++) {
        const poly *spare = poly_subtract(env, length, sizes[i]);
        if (!poly_is_zero(spare) && !poly_is_si(spare, 1))
            continue;
        const formula *f = pasf_normal_order(env, signs[i], m);
        if (!poly_is_zero(spare)) {
            const formula *there =
                formula_substitute(env, formula_atom(env, RELATION_EQ, b->body->poly), b->k,
                                   pasf_tight_point(b->env, b->limits.items[0], b->k));
            f = formula_or(env, f, formula_and(env, formula_atom(env, RELATION_EQ, m), there));
        }
        return f ? simplify_atoms(env, b->theory, as_existential(b, f)) : NULL;
    }
    return b->whole;
}

/* A range as long as the modulus holds every residue. */
static const formula *use_full_period(const bounded *b)
{
    elim_env *env = b->env;
    const poly *length = b->body->modulus ? range_length(b) : NULL;
    if (!length || poly_degree(b->body->poly, b->k) != 1)
        return b->whole;
    const poly *p = b->body->poly, *m = b->body->modulus;
    const poly *c = poly_coefficient(env, p, b->k, 1), *spare = poly_subtract(env, length, m);
    bool solves = (b->body->relation == RELATION_CONG) == b->existential;
    if (!poly_is_constant(m))
        return solves && pasf_unit_coefficient(env, b->body, b->k)
                   ? use_parametric_period(b, length)
                   : b->whole;
    if (!poly_is_constant(c) || !poly_is_constant(spare) || poly_leading_sign(spare) < 0)
        return b->whole;
    if (!solves)
        return formula_truth(env, b->existential);
    fmpz_t common;
    fmpz_init(common);
    fmpz_gcd(common, poly_constant_term(c), poly_constant_term(m));
    const formula *result = pasf_normal_congruence(
        env, b->body->relation, poly_reductum(env, p, b->k), poly_integer(env, common));
    fmpz_clear(common);
    return result;
}

/* The rules do not look into abs(k) and its like. */
static bool is_an_argument(const formula *f, const term *k)
{
    map terms = {0};
    if (f->occurs.application)
        formula_gather_all(&terms, f);
    bool found = false;
    for (size_t i = 0; i < terms.count; i++) {
        const term *application = terms.entries[i].key;
        for (size_t j = 0; j < application->arity; j++)
            found |= poly_mentions(application->arguments[j], k);
    }
    map_clear(&terms);
    return found;
}

static const struct {
    const char *name;
    const formula *(*apply)(const bounded *b);
} rules[] = {
    {"trivial range", drop_trivial},  {"single value", use_equation},
    {"strengthen bound", sort_parts}, {"end of range", use_best_end},
    {"full period", use_full_period},
};

const formula *pasf_simplify_bounded(elim_env *env, const theory *t, const formula *f,
                                     const facts *known)
{
    (void)known;
    if (is_an_argument(f, f->variable))
        return f;
    bounded b = {.env = env,
                 .theory = t,
                 .whole = f,
                 .bound = f->parts[0],
                 .body = f->parts[1],
                 .k = f->variable,
                 .existential = f->kind == FORMULA_BEX,
                 .junction = f->kind == FORMULA_BEX ? FORMULA_AND : FORMULA_OR};
    formula_list_add_parts(&b.limits, FORMULA_AND, b.bound);
    formula_list_add_parts(&b.parts, b.junction, b.body);
    const formula *result = f;
    for (size_t i = 0; i < ARRAY_LENGTH(rules) && result == f; i++) {
        result = rules[i].apply(&b);
        if (result && result != f)
            explain_rewrite(env, rules[i].name, NULL, f, result, "the range of %s",
                            term_text(env, b.k));
    }
    vector_clear(&b.limits);
    vector_clear(&b.parts);
    return env_failed(env) ? NULL : result;
}
