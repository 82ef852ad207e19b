/* The Omega test (Pugh 1991, "The Omega test: a fast and practical integer programming algorithm
 * for dependence analysis"), as an elimination from conjunctions with parameters (Norrish 2003,
 * "Complete integer decision procedures as derived rules in HOL").
 *
 * For lower bounds L <= l*x and upper bounds u*x <= U, the real shadow says u*L <= l*U of each
 * pair, and is necessary. The dark shadow says l*U - u*L >= (l - 1)*(u - 1), and is sufficient.
 * Outside it, a solution lies on a splinter l*x = L + i with 0 <= i <= (m*l - m - l)/m, where m is
 * the largest u. */
#include "theories/pasf/textbook/textbook.h"

#include "core/algebra/poly_text.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/simplifier/atom.h"

/* "ex x" before a conjunction of normal atoms. */
typedef struct problem {
    const theory *theory;
    const term *x;
    const formula *conjunction;
    formula_list atoms;
} problem;

/* The bound "poly >= 0", and the absolute value of its coefficient of x. */
typedef struct row {
    const poly *poly;
    const fmpz *size;
} row;

typedef VECTOR(row) row_list;

static const formula *eliminate_from(elim_env *env, const theory *t, const term *x,
                                     const formula *f);

static const formula *question(elim_env *env, const problem *p)
{
    return formula_quantifier(env, FORMULA_EX, p->x, p->conjunction);
}

static row row_of(elim_env *env, const poly *q, const term *x)
{
    const poly *coefficient = poly_coefficient(env, q, x, 1);
    if (poly_leading_sign(coefficient) < 0)
        coefficient = poly_negate(env, coefficient);
    return (row){q, poly_constant_term(coefficient)};
}

/* q = 0 as "c*x = t", with c > 0. */
static void write_equation(elim_env *env, text *out, const poly *q, const term *x)
{
    if (poly_leading_sign(poly_coefficient(env, q, x, 1)) < 0)
        q = poly_negate(env, q);
    const poly *rest = poly_coefficient(env, q, x, 0);
    text_printf(out, "%s = %s", poly_text(env, poly_subtract(env, q, rest)),
                poly_text(env, poly_negate(env, rest)));
}

/* ex x (c*x = t and F) holds if c divides t, and F does with each atom times c and t for c*x. The
 * congruence comes first. */
static const formula *substitute(elim_env *env, const problem *p, const poly *equation,
                                 const formula *used)
{
    if (poly_leading_sign(poly_coefficient(env, equation, p->x, 1)) < 0)
        equation = poly_negate(env, equation);
    const poly *c = poly_coefficient(env, equation, p->x, 1);
    const poly *value = poly_negate(env, poly_coefficient(env, equation, p->x, 0));
    formula_list parts = {0};
    if (!poly_is_si(c, 1))
        vector_push(&parts, formula_congruence(env, RELATION_CONG, value, c));
    for (size_t i = 0; i < p->atoms.count && !env_should_stop(env); i++) {
        const formula *atom = p->atoms.items[i];
        if (atom == used)
            continue;
        if (formula_mentions(atom, p->x))
            atom =
                formula_with_polys(env, atom, poly_at_fraction(env, atom->poly, p->x, value, c, 1),
                                   atom->modulus ? poly_multiply(env, atom->modulus, c) : NULL);
        vector_push(&parts, atom);
    }
    return formula_list_finish(env, FORMULA_AND, &parts);
}

static void explain_substitution(elim_env *env, const char *rule, const formula *before,
                                 const formula *after, const poly *equation, const term *x)
{
    text detail = {0};
    write_equation(env, &detail, equation, x);
    explain_rewrite(env, rule, NULL, before, after, "substitute %s", text_string(&detail));
    text_clear(&detail);
}

static const formula *use_equation(elim_env *env, const problem *p, const formula *equation)
{
    const formula *result = substitute(env, p, equation->poly, equation);
    if (trace_begin(env)) {
        explain_substitution(env, "equation", question(env, p), result, equation->poly, p->x);
        trace_end(env);
    }
    return result;
}

/* A congruence c*x + t = 0 modulo m is the equation c*x + t = m*k in a new variable. Substitution
 * leaves a congruence for k modulo c, which is taken next. As |c| <= m/2 in a normal atom, this is
 * Euclid's algorithm, and it ends with one congruence less. */
static const formula *use_congruence(elim_env *env, const problem *p, const formula *congruence)
{
    const term *k = textbook_new_variable(env, "k", p->conjunction);
    const poly *equation = poly_subtract(
        env, congruence->poly, poly_multiply(env, congruence->modulus, poly_term(env, k)));
    const formula *rest = substitute(env, p, equation, congruence);
    if (trace_begin(env)) {
        explain_substitution(env, "congruence as an equation", question(env, p),
                             formula_quantifier(env, FORMULA_EX, k, rest), equation, p->x);
        trace_end(env);
    }
    return eliminate_from(env, p->theory, k, rest);
}

/* The atoms of which one holds where a disequation or an incongruence does. */
static formula_list alternatives_of(elim_env *env, const formula *atom)
{
    formula_list cases = {0};
    if (atom->relation == RELATION_NE) {
        vector_push(&cases, formula_atom(env, RELATION_LT, atom->poly));
        vector_push(&cases, formula_atom(env, RELATION_GT, atom->poly));
        return cases;
    }
    const fmpz *modulus = poly_constant_term(atom->modulus);
    textbook_admit_cases(env, modulus);
    for (slong i = 1; fmpz_cmp_si(modulus, i) > 0 && !env_should_stop(env); i++)
        vector_push(&cases, formula_congruence(env, RELATION_CONG, poly_add_si(env, atom->poly, -i),
                                               atom->modulus));
    return cases;
}

static const formula *split(elim_env *env, problem *p, size_t index)
{
    const formula *atom = p->atoms.items[index];
    formula_list cases = alternatives_of(env, atom);
    explain_rewrite(env, "split", atom, atom,
                    formula_junction(env, FORMULA_OR, cases.items, cases.count), "");
    for (size_t i = 0; i < cases.count && !env_should_stop(env); i++) {
        p->atoms.items[index] = cases.items[i];
        const formula *branch = formula_junction(env, FORMULA_AND, p->atoms.items, p->atoms.count);
        explain(env, "case", formula_quantifier(env, FORMULA_EX, p->x, branch), "");
        explain_indent(env);
        cases.items[i] = eliminate_from(env, p->theory, p->x, branch);
        explain_outdent(env);
    }
    return formula_list_finish(env, FORMULA_OR, &cases);
}

static const formula *shadow(elim_env *env, const row_list *lower, const row_list *upper, bool dark)
{
    formula_list parts = {0};
    fmpz_t gap = {0};
    for (size_t i = 0; i < lower->count; i++) {
        for (size_t j = 0; j < upper->count && !env_should_stop(env); j++) {
            row below = lower->items[i], above = upper->items[j];
            if (dark) {
                fmpz_sub_ui(gap, above.size, 1);
                fmpz_submul(gap, above.size, below.size);
                fmpz_add(gap, gap, below.size);
            }
            const poly *sum = poly_combine(env, above.size, below.poly, below.size, above.poly);
            vector_push(&parts, formula_atom(env, RELATION_GE, poly_add_integer(env, sum, gap)));
        }
    }
    fmpz_clear(gap);
    return formula_list_finish(env, FORMULA_AND, &parts);
}

/* For the trace: the real shadow's inequalities, before their sides are collected. */
static void explain_shadow(elim_env *env, const char *rule, const char *remark, const term *x,
                           const row_list *lower, const row_list *upper, const formula *before,
                           const formula *after)
{
    if (!trace_begin(env))
        return;
    text pairs = {0};
    for (size_t i = 0; i < lower->count; i++) {
        for (size_t j = 0; j < upper->count && !env_should_stop(env); j++) {
            row below = lower->items[i], above = upper->items[j];
            const poly *from = poly_negate(env, poly_coefficient(env, below.poly, x, 0));
            const poly *to = poly_coefficient(env, above.poly, x, 0);
            const poly *middle = poly_scale(env, poly_term(env, x), below.size);
            text_printf(&pairs, "%s%s <= %s <= %s", i + j ? ", " : "",
                        poly_text(env, poly_scale(env, from, above.size)),
                        poly_text(env, poly_scale(env, middle, above.size)),
                        poly_text(env, poly_scale(env, to, below.size)));
        }
    }
    explain_rewrite(env, rule, NULL, before, after, "%s; from %s", remark, text_string(&pairs));
    text_clear(&pairs);
    trace_end(env);
}

static const fmpz *largest_size(const row_list *rows)
{
    const fmpz *largest = rows->items[0].size;
    for (size_t i = 1; i < rows->count; i++)
        if (fmpz_cmp(rows->items[i].size, largest) > 0)
            largest = rows->items[i].size;
    return largest;
}

/* The equations of the splinters; m is the largest coefficient of an upper bound. */
static formula_list splinters_of(elim_env *env, const row_list *lower, const fmpz_t m)
{
    formula_list equations = {0};
    fmpz_t count = {0}, total = {0};
    for (size_t i = 0; i < lower->count; i++) {
        /* floor((m*l - m - l)/m) + 1 = l - ceil(l/m) */
        fmpz_cdiv_q(count, lower->items[i].size, m);
        fmpz_sub(count, lower->items[i].size, count);
        fmpz_add(total, total, count);
        textbook_admit_cases(env, total);
        for (slong j = 0; fmpz_cmp_si(count, j) > 0 && !env_should_stop(env); j++)
            vector_push(&equations,
                        formula_atom(env, RELATION_EQ, poly_add_si(env, lower->items[i].poly, -j)));
    }
    fmpz_clear(count);
    fmpz_clear(total);
    return equations;
}

static const formula *on_splinter(elim_env *env, const problem *p, const formula *splinter)
{
    const formula *result =
        simplify(env, p->theory, substitute(env, p, splinter->poly, NULL), NULL);
    if (trace_begin(env)) {
        const formula *before =
            formula_quantifier(env, FORMULA_EX, p->x, formula_and(env, splinter, p->conjunction));
        explain_substitution(env, "splinter", before, result, splinter->poly, p->x);
        trace_end(env);
    }
    return result;
}

static const formula *inexact_shadows(elim_env *env, const problem *p, const row_list *lower,
                                      const row_list *upper, const formula *others)
{
    const formula *real = formula_and(env, shadow(env, lower, upper, false), others);
    explain_shadow(env, "real shadow", "necessary", p->x, lower, upper, NULL, real);
    real = simplify_atoms(env, p->theory, real);
    if (formula_decides(FORMULA_AND, real)) {
        explain_rewrite(env, "no real solution", NULL, question(env, p), real, "");
        return real;
    }
    const formula *dark = formula_and(env, shadow(env, lower, upper, true), others);
    explain(env, "dark shadow", dark,
            "sufficient; L <= l*%s and u*%s <= U leave a gap of (l - 1)*(u - 1)",
            term_text(env, p->x), term_text(env, p->x));
    dark = simplify_atoms(env, p->theory, dark);
    if (!dark || dark == real) {
        explain_rewrite(env, "the shadows agree", NULL, question(env, p), dark, "");
        return dark;
    }
    formula_list cases = splinters_of(env, lower, largest_size(upper));
    explain(env, "between the shadows", NULL,
            "l*%s = L + i for 0 <= i <= (m*l - m - l)/m, with the largest u as m = %s",
            term_text(env, p->x), integer_text(env, largest_size(upper)));
    explain_indent(env);
    for (size_t i = 0; i < cases.count && !env_should_stop(env); i++)
        cases.items[i] = on_splinter(env, p, cases.items[i]);
    explain_outdent(env);
    const formula *result = formula_or(env, dark, formula_list_finish(env, FORMULA_OR, &cases));
    explain_rewrite(env, "the dark shadow or a splinter", NULL, question(env, p), result, "");
    return result;
}

/* Only bounds are left on x. */
static const formula *use_bounds(elim_env *env, const problem *p)
{
    row_list lower = {0}, upper = {0};
    formula_list without_x = {0};
    for (size_t i = 0; i < p->atoms.count; i++) {
        const formula *atom = p->atoms.items[i];
        if (!formula_mentions(atom, p->x)) {
            vector_push(&without_x, atom);
            continue;
        }
        const poly *slack = pasf_bound_slack(env, atom);
        bool is_lower = poly_leading_sign(poly_coefficient(env, slack, p->x, 1)) > 0;
        row_list *side = is_lower ? &lower : &upper;
        vector_push(side, row_of(env, slack, p->x));
    }
    const formula *result = formula_list_finish(env, FORMULA_AND, &without_x);
    if (lower.count == 0 || upper.count == 0) {
        explain_rewrite(env, "no bound on one side", NULL, question(env, p), result,
                        "%s can be as %s as it needs", term_text(env, p->x),
                        lower.count > 0 ? "large" : "small");
    } else if (fmpz_is_one(largest_size(&lower)) || fmpz_is_one(largest_size(&upper))) {
        result = formula_and(env, shadow(env, &lower, &upper, false), result);
        explain_shadow(env, "exact shadow", "one side has unit coefficients", p->x, &lower, &upper,
                       question(env, p), result);
    } else {
        result = inexact_shadows(env, p, &lower, &upper, result);
    }
    vector_clear(&lower);
    vector_clear(&upper);
    return result;
}

/* The index of the first atom with x and that relation, or the number of atoms. */
static size_t find_atom(const problem *p, relation r)
{
    size_t i = 0;
    while (i < p->atoms.count &&
           (p->atoms.items[i]->relation != r || !formula_mentions(p->atoms.items[i], p->x)))
        i++;
    return i;
}

static const formula *apply_rule(elim_env *env, problem *p)
{
    size_t i = find_atom(p, RELATION_EQ);
    if (i < p->atoms.count)
        return use_equation(env, p, p->atoms.items[i]);
    i = find_atom(p, RELATION_CONG);
    if (i < p->atoms.count)
        return use_congruence(env, p, p->atoms.items[i]);
    i = MIN(find_atom(p, RELATION_NCONG), find_atom(p, RELATION_NE));
    return i < p->atoms.count ? split(env, p, i) : use_bounds(env, p);
}

/* Divides by the gcd of the coefficients and rounds the constant. An atom with nothing to divide
 * keeps the form in which the reader knows it. */
static const formula *normal_atom(elim_env *env, const formula *atom, void *context)
{
    (void)context;
    const formula *normal = pasf_normal_atom(env, atom);
    /* The simplifier writes "odd" as "not even", which a split would turn back without end. */
    if (normal && normal->kind == FORMULA_ATOM && normal->relation == RELATION_NCONG &&
        poly_is_si(normal->modulus, 2))
        return formula_congruence(env, RELATION_CONG, poly_add_si(env, normal->poly, -1),
                                  normal->modulus);
    if (!normal || normal->kind != FORMULA_ATOM || atom->modulus)
        return normal;
    const poly *before = poly_without_constant(env, atom->poly);
    const poly *after = poly_without_constant(env, normal->poly);
    return before == after || before == poly_negate(env, after) ? atom : normal;
}

static const formula *eliminate_from(elim_env *env, const theory *t, const term *x,
                                     const formula *f)
{
    if (!f || env_should_stop(env))
        return NULL;
    problem p = {t, x, formula_map_atoms(env, f, normal_atom, NULL), {0}};
    if (p.conjunction != f)
        explain_rewrite(env, "normalise", NULL, f, p.conjunction,
                        "divide by the gcd and round; reduce by the modulus");
    if (!p.conjunction || !formula_mentions(p.conjunction, x))
        return p.conjunction;
    formula_list_add_parts(&p.atoms, FORMULA_AND, p.conjunction);
    for (size_t i = 0; i < p.atoms.count; i++)
        textbook_coefficient(env, p.atoms.items[i], x);
    const formula *result = env_failed(env) ? NULL : apply_rule(env, &p);
    vector_clear(&p.atoms);
    return env_failed(env) ? NULL : result;
}

static const formula *eliminate_step(elim_env *env, const theory *t, const term *x,
                                     const formula *f, void *context)
{
    (void)context;
    return eliminate_from(env, t, x, f);
}

static const formula *eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    static const elimination_step step = {
        .eliminate = eliminate_step, .needs_conjunction = true, .as_written = true};
    return textbook_eliminate(env, t, &step, f, assumption);
}

const method pasf_omega = {
    .name = "omega",
    .summary = "Pugh's Omega test, with its shadows and splinters",
    .applies = textbook_applies,
    .needs = TEXTBOOK_NEEDS,
    .eliminate = eliminate,
};
