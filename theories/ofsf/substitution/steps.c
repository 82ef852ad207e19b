/* The rules are named as in Weispfenning, "Quantifier elimination for real algebra: the quadratic
 * case and beyond" (1997). */
#include "theories/ofsf/substitution/steps.h"

#include "core/algebra/poly_divide.h"
#include "core/algebra/poly_text.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "core/syntax/print.h"

#include <string.h>

enum {
    SHOWN_ATOMS = 4,     /* with more, the rules are named but not applied atom by atom */
    LARGEST_TRIAL = 100, /* squares of numbers up to this are taken out of a radicand */
};

/* (u + v*sqrt(radicand))/below */
typedef struct surd {
    const poly *u, *v, *radicand, *below;
} surd;

static surd in_lowest_terms(elim_env *env, surd s)
{
    fmpz_t content, square;
    fmpz_init(content);
    fmpz_init(square);
    poly_content(content, s.radicand);
    for (slong k = 2; k <= LARGEST_TRIAL && !fmpz_is_zero(content); k++) {
        fmpz_set_si(square, k * k);
        while (fmpz_divisible(content, square)) {
            fmpz_divexact(content, content, square);
            s.radicand = poly_divide_integer(env, s.radicand, square);
            s.v = poly_scale_si(env, s.v, k);
        }
    }
    fmpz_clear(content);
    fmpz_clear(square);
    const poly *common = poly_gcd(env, poly_gcd(env, s.below, s.v), s.u);
    common = poly_scale_si(env, common, poly_leading_sign(s.below));
    if (env_failed(env))
        return s;
    surd lowest = {poly_exact_quotient(env, s.u, common), poly_exact_quotient(env, s.v, common),
                   s.radicand, poly_exact_quotient(env, s.below, common)};
    return lowest.u && lowest.v && lowest.below ? lowest : s;
}

static const char *surd_text(elim_env *env, surd s)
{
    if (env_failed(env))
        return "";
    if (poly_is_zero(s.v))
        return fraction_text(env, fraction_make(env, s.u, s.below));
    s = in_lowest_terms(env, s);
    const poly *one = poly_si(env, 1), *size = poly_scale_si(env, s.v, poly_leading_sign(s.v));
    bool is_sum = !poly_is_zero(s.u), divided = s.below != one, minus = size != s.v;
    text out = {0};
    if (is_sum)
        text_printf(&out, "%s%s %c ", divided ? "(" : "", poly_text(env, s.u), minus ? '-' : '+');
    else if (minus)
        text_add(&out, "-");
    if (size != one)
        text_printf(&out, poly_is_sum(size) ? "(%s)*" : "%s*", poly_text(env, size));
    text_printf(&out, "sqrt(%s)%s", poly_text(env, s.radicand), is_sum && divided ? ")" : "");
    if (divided) {
        const char *below = poly_text(env, s.below);
        text_printf(&out, strpbrk(below, "* ") ? "/(%s)" : "/%s", below);
    }
    return heap_string(env, &out);
}

/* The value of (r1*x + r0)/below at a quadratic root. */
static surd linear_value(elim_env *env, const root *r, const poly *r1, const poly *r0,
                         const poly *below)
{
    const poly *twice = poly_scale_si(env, r->a, 2);
    return (surd){poly_subtract(env, poly_multiply(env, twice, r0), poly_multiply(env, r->b, r1)),
                  poly_scale_si(env, r1, r->slope), root_discriminant(env, r),
                  poly_multiply(env, twice, below)};
}

static surd value_at(elim_env *env, const root *r, const term *x, const poly *p)
{
    const poly *unknown = poly_term(env, x), *below = poly_si(env, 1);
    const poly *minimal = poly_add(env, poly_multiply(env, r->a, unknown), r->b);
    minimal = poly_add(env, poly_multiply(env, minimal, unknown), r->c);
    if (env_failed(env))
        return (surd){below, below, below, below};
    pseudo_division division = poly_pseudo_divide(env, p, minimal, x);
    if (env_failed(env))
        return (surd){below, below, below, below};
    for (size_t i = 0; i < division.steps; i++)
        below = poly_multiply(env, below, r->a);
    return linear_value(env, r, poly_coefficient(env, division.remainder, x, 1),
                        poly_coefficient(env, division.remainder, x, 0), below);
}

static const char *root_name(elim_env *env, const root *r)
{
    static const char *const branches[] = {"left", "falling", "right"};
    if (root_is_linear(r))
        return fraction_text(env, fraction_make(env, poly_negate(env, r->c), r->b));
    if (!r->cubic)
        return surd_text(env,
                         linear_value(env, r, poly_si(env, 1), poly_si(env, 0), poly_si(env, 1)));
    text out = {0};
    text_printf(&out, "the root of %s on its %s branch", poly_text(env, r->cubic),
                branches[r->branch]);
    return heap_string(env, &out);
}

const char *point_text(elim_env *env, const test_point *point)
{
    if (point->kind == POINT_INFINITE)
        return point->side > 0 ? "infinity" : "-infinity";
    text out = {0};
    text_add(&out, root_name(env, &point->root));
    if (point->kind == POINT_BESIDE || point->kind == POINT_STEP)
        text_printf(&out, " %c %s", point->side > 0 ? '+' : '-',
                    point->kind == POINT_STEP ? "1" : "epsilon");
    return heap_string(env, &out);
}

void explain_plan(elim_env *env, const plan *p)
{
    size_t count = p->points.count;
    const char *reason = "";
    if (count > 1 && p->points.items[0].kind == POINT_INFINITE)
        reason = p->points.items[0].side < 0
                     ? ", far left and where an atom turns true as it rises"
                     : ", far right and where an atom turns true as it falls";
    explain(env, p->by_equation ? "solve an equation" : "choose test points", NULL,
            "%zu %s for %s%s", count, count == 1 ? "point" : "points", term_text(env, p->x),
            reason);
}

static formula_list atoms_with(const formula *f, const term *x)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    size_t kept = 0;
    for (size_t i = 0; i < atoms.count; i++)
        if (poly_degree(atoms.items[i]->poly, x))
            atoms.items[kept++] = atoms.items[i];
    atoms.count = kept;
    return atoms;
}

/* What f says just beside x, as a formula in x. */
static const formula *beside_variable(elim_env *env, const formula *f, const choice *chosen)
{
    root itself = {poly_si(env, 0), poly_si(env, 1), poly_negate(env, poly_term(env, chosen->x)),
                   .slope = 1, .guard = formula_truth(env, true)};
    return point_substitute(env, f, chosen->x,
                            &(test_point){POINT_BESIDE, chosen->point.side, .root = itself});
}

/* The values of the polynomials at the root, and the rule for each relation that meets a surd. */
static void explain_square_root(elim_env *env, const formula *f, const choice *chosen, bool applied)
{
    static const char *const rules[] = {
        "= 0 iff u*v <= 0 and u^2 = v^2*D",
        "< 0 iff (u < 0 and u^2 > v^2*D) or (v <= 0 and (u < 0 or u^2 < v^2*D))",
        "<= 0 iff (u <= 0 and u^2 >= v^2*D) or (v <= 0 and u^2 <= v^2*D)",
    };
    bool used[3] = {false};
    formula_list atoms = atoms_with(f, chosen->x);
    map shown = {0};
    text lines = {0};
    for (size_t i = 0; i < atoms.count && applied && !env_should_stop(env); i++) {
        const poly *p = atoms.items[i]->poly;
        relation r = atoms.items[i]->relation;
        surd there = value_at(env, &chosen->point.root, chosen->x, p);
        if (!poly_is_zero(there.v))
            used[r == RELATION_EQ || r == RELATION_NE ? 0 : r & RELATION_EQ ? 2 : 1] = true;
        if (!map_has(&shown, p))
            text_printf(&lines, "%s%s is %s", lines.length ? "\n" : "", poly_text(env, p),
                        surd_text(env, there));
        map_add(&shown, p);
    }
    for (size_t i = 0; i < 3; i++)
        if (used[i])
            text_printf(&lines, "\nu + v*sqrt(D) %s", rules[i]);
    if (atoms.count)
        explain(env, "rule for a square root", NULL, "%s",
                applied ? text_string(&lines) : "u + v*sqrt(D) has the sign of its larger summand");
    text_clear(&lines);
    map_clear(&shown);
    vector_clear(&atoms);
}

static void explain_rules(elim_env *env, const driver *d, const formula *f, const choice *chosen,
                          bool applied)
{
    static const char *const beside_branch[] = {
        "t < root iff F(t) < 0 and F'(t) >= 0 and F''(t) <= 0",
        "t < root iff (F(t) > 0 and F'(t) <= 0) or (F'(t) > 0 and F''(t) < 0)",
        "t > root iff F(t) > 0 and F'(t) >= 0 and F''(t) >= 0",
    };
    const test_point *point = &chosen->point;
    const root *r = &point->root;
    if (point->kind == POINT_INFINITE) {
        explain(env, "rule for infinity", NULL, "the highest term that is not 0 gives the sign");
        return;
    }
    const formula *guard = simplify(env, d->theory, r->guard, formula_truth(env, true));
    if (guard && guard->kind != FORMULA_TRUE)
        explain(env, "guard", NULL, "the root exists if %s", formula_text(env, guard));
    if (point->kind == POINT_BESIDE) {
        f = applied ? beside_variable(env, f, chosen) : f;
        explain(env, "rule for epsilon", applied ? f : NULL,
                "a value of 0 leaves the sign to the derivatives%s",
                applied ? "; so test at the root" : "");
    }
    if (r->cubic)
        explain(env, "rule for a cubic F", NULL, "%s", beside_branch[r->branch]);
    else if (f && !root_is_linear(r))
        explain_square_root(env, f, chosen, applied && point->kind != POINT_STEP);
    else if (root_is_linear(r) && !poly_is_constant(r->b))
        explain(env, "rule for a quotient", NULL, "an even power of %s clears the denominators",
                poly_text(env, r->b));
}

/* What each atom becomes where the point exists. */
static void explain_atoms(elim_env *env, const driver *d, const formula_list *atoms,
                          const choice *chosen)
{
    test_point point = chosen->point;
    point.root.guard = formula_truth(env, true);
    for (size_t i = 0; i < atoms->count && !env_should_stop(env); i++) {
        if (atoms->items[i] == point.origin && point.kind == POINT_ROOT)
            continue;
        const formula *there = point_substitute(env, atoms->items[i], chosen->x, &point);
        there = there ? simplify(env, d->theory, there, formula_truth(env, true)) : NULL;
        if (there && there->atom_count <= SHOWN_ATOMS)
            explain(env, "atom", NULL, "%s becomes %s", formula_text(env, atoms->items[i]),
                    formula_text(env, there));
        else if (there)
            explain(env, "atom", there, "%s becomes", formula_text(env, atoms->items[i]));
    }
}

void explain_point(elim_env *env, const driver *d, const formula *f, const choice *chosen)
{
    if (!trace_begin(env))
        return;
    const test_point *point = &chosen->point;
    explain(env, "substitute", NULL, "%s = %s%s%s", term_text(env, chosen->x),
            point_text(env, point), point->origin ? ", from " : "",
            point->origin ? formula_text(env, point->origin) : "");
    formula_list atoms = atoms_with(f, chosen->x);
    bool applied = atoms.count <= SHOWN_ATOMS && !f->has_quantifier;
    bool is_plain = point->kind == POINT_ROOT && root_is_linear(&point->root) &&
                    poly_is_constant(point->root.b);
    explain_indent(env);
    explain_rules(env, d, f, chosen, applied);
    if (applied && !is_plain && f->kind != FORMULA_ATOM)
        explain_atoms(env, d, &atoms, chosen);
    explain_outdent(env);
    vector_clear(&atoms);
    trace_end(env);
}

const formula *under_assumption(elim_env *env, const driver *d, const formula *f)
{
    return f && d->assumption->kind != FORMULA_TRUE ? formula_and(env, d->assumption, f) : f;
}
