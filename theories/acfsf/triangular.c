/* The unknowns are treated from the last to the first. Pseudo-division leaves one equation p in the
 * unknown. Euclid's algorithm then frees p of its multiple roots and of those of the inequations.
 * Wherever a leading coefficient may vanish the system splits, and the condition goes to the
 * earlier unknowns. Each function takes over the system that it is given. */
#include "theories/acfsf/triangular.h"

#include "core/algebra/groebner_finite.h"
#include "core/logic/traverse.h"
#include "theories/acfsf/solver.h"

static void treat_unknown(triangulation *self, poly_system s, size_t level);

static bool is_over(const triangulation *self)
{
    return self->is_over || env_should_stop(self->cache->env);
}

static const term *unknown_of(const triangulation *self, size_t level)
{
    return self->unknowns->items[level - 1];
}

/* The members of s without the unknown of that level. */
static poly_system part_below(const triangulation *self, const poly_system *s, size_t level)
{
    poly_system below = {.is_false = s->is_false};
    for (size_t i = 0; i < s->zero.count; i++)
        if (!poly_mentions(s->zero.items[i], unknown_of(self, level)))
            vector_push(&below.zero, s->zero.items[i]);
    for (size_t i = 0; i < s->nonzero.count; i++)
        if (!poly_mentions(s->nonzero.items[i], unknown_of(self, level)))
            vector_push(&below.nonzero, s->nonzero.items[i]);
    return below;
}

static bool can_hold_below(const triangulation *self, const poly_system *s, size_t level)
{
    poly_system below = part_below(self, s, level);
    bool solvable = poly_system_is_solvable(self->cache, &below);
    poly_system_clear(&below);
    return solvable;
}

static bool has_parameters(const triangulation *self)
{
    return self->variables.count > self->unknowns->count;
}

/* A polynomial with the zeros of p where the part below holds, as short as comes cheaply. */
static const poly *tidy(const triangulation *self, const poly_system *s, size_t level,
                        const poly *p)
{
    elim_env *env = self->cache->env;
    poly_system below = part_below(self, s, level);
    const poly *rest =
        groebner_generic_remainder(env, p, &below.zero, &self->variables, MONOMIALS_LEX).numerator;
    p = rest && (rest->count <= p->count || !has_parameters(self)) ? rest : p;
    for (size_t i = 0; i < below.nonzero.count && !poly_is_zero(p); i++)
        while (!env_should_stop(env) &&
               (rest = poly_exact_quotient(env, p, below.nonzero.items[i])))
            p = rest;
    poly_system_clear(&below);
    return poly_primitive(env, p);
}

/* Splits s on whether c, which is without the unknown, is 0. s becomes the case that it is, and the
 * other case is returned. A case that cannot hold is false, and the other then gains nothing but an
 * equation. */
static poly_system split_on(const triangulation *self, poly_system *s, size_t level, const poly *c)
{
    poly_system nonzero = poly_system_copy(s), zero = poly_system_copy(s);
    poly_system_add_zero(self->cache, &zero, c);
    zero.is_false = !can_hold_below(self, &zero, level);
    if (!zero.is_false) {
        poly_system_add_nonzero(self->cache, &nonzero, c);
        nonzero.is_false = !can_hold_below(self, &nonzero, level);
    }
    poly_system_clear(s);
    *s = zero;
    return nonzero;
}

static void finish_row(triangulation *self, poly_system s, size_t level, const poly *equation)
{
    self->rows[level - 1].equation = equation;
    treat_unknown(self, s, level - 1);
}

/* An equation on its way, with the inequations whose roots it has yet to lose. */
typedef struct purge {
    size_t level;
    const poly *p;
    const poly_list *nonzero;
    size_t next;
    bool derives; /* the polynomial in turn is the derivative, which is divided out just once */
} purge;

static void purge_roots(triangulation *self, poly_system s, purge at);

/* Euclid's algorithm goes on with a, whose leading coefficient is not 0, and b. */
static void divide_out_gcd(triangulation *self, poly_system s, purge at, const poly *a,
                           const poly *b)
{
    elim_env *env = self->cache->env;
    const term *x = unknown_of(self, at.level);
    while (!s.is_false && !is_over(self) && !poly_is_zero(b = tidy(self, &s, at.level, b))) {
        poly_system generic = split_on(self, &s, at.level, poly_leading_coefficient(env, b, x));
        divide_out_gcd(self, generic, at, b, poly_pseudo_divide(env, a, b, x).remainder);
        b = poly_reductum(env, b, x);
    }
    if (!s.is_false && !is_over(self)) {
        bool coprime = poly_degree(a, x) == 0;
        if (!coprime)
            at.p = tidy(self, &s, at.level, poly_pseudo_divide(env, at.p, a, x).quotient);
        at.next += coprime && !at.derives;
        at.derives = false;
    }
    purge_roots(self, s, at);
}

static void purge_roots(triangulation *self, poly_system s, purge at)
{
    elim_env *env = self->cache->env;
    const term *x = unknown_of(self, at.level);
    if (s.is_false || is_over(self) || poly_degree(at.p, x) == 0) {
        poly_system_clear(&s);
        return;
    }
    at.derives &= poly_degree(at.p, x) > 1;
    if (!at.derives && at.next == at.nonzero->count) {
        finish_row(self, s, at.level, at.p);
        return;
    }
    const poly *q = at.derives ? poly_derivative(env, at.p, x) : at.nonzero->items[at.next];
    const poly *resultant = tidy(self, &s, at.level, poly_resultant(env, at.p, q, x));
    purge beyond = at;
    beyond.next += !at.derives;
    beyond.derives = false;
    purge_roots(self, split_on(self, &s, at.level, resultant), beyond);
    divide_out_gcd(self, s, at, at.p, poly_pseudo_divide(env, q, at.p, x).remainder);
}

/* Gives the unknown the values 0, 1, -1, 2, ... For a witness, each serves where those before fail.
 */
static void choose_values(triangulation *self, poly_system s, size_t level,
                          const poly_list *nonzero)
{
    elim_env *env = self->cache->env;
    const term *x = unknown_of(self, level);
    for (slong c = 0; !s.is_false && !is_over(self); c = (c <= 0) - c) {
        const poly *product = poly_si(env, 1);
        for (size_t i = 0; i < nonzero->count; i++)
            product = poly_multiply(env, product,
                                    poly_substitute(env, nonzero->items[i], x, poly_si(env, c)));
        poly_system failing = poly_system_copy(&s);
        finish_row(self, split_on(self, &failing, level, product), level,
                   poly_add_si(env, poly_term(env, x), -c));
        poly_system_clear(self->goal == TRIANGULAR_WITNESS ? &s : &failing);
        if (self->goal == TRIANGULAR_WITNESS)
            s = failing;
    }
    poly_system_clear(&s);
}

/* Without an equation: the row takes the inequations from `next` on, each by its true degree. */
static void settle_inequations(triangulation *self, poly_system s, size_t level,
                               const poly_list *nonzero, size_t next)
{
    elim_env *env = self->cache->env;
    const term *x = unknown_of(self, level);
    poly_list *row = &self->rows[level - 1].nonzero;
    if (next == nonzero->count) {
        if (self->goal == TRIANGULAR_DESCRIPTION || self->goal == TRIANGULAR_COUNT)
            finish_row(self, s, level, NULL);
        else
            choose_values(self, s, level, row);
        return;
    }
    for (const poly *q = nonzero->items[next]; !poly_is_zero(q) && !s.is_false && !is_over(self);
         q = poly_reductum(env, q, x)) {
        size_t before = row->count;
        if (poly_degree(q, x) > 0)
            vector_push(row, q);
        settle_inequations(self, split_on(self, &s, level, poly_leading_coefficient(env, q, x)),
                           level, nonzero, next + 1);
        row->count = before;
    }
    poly_system_clear(&s);
}

static bool is_univariate(const poly *p)
{
    map terms = {0};
    poly_gather_terms(&terms, p);
    bool only_one = terms.count == 1;
    map_clear(&terms);
    return only_one;
}

/* p is the only equation in the unknown, with a leading coefficient that is not 0; or NULL. */
static void treat_inequations(triangulation *self, poly_system s, size_t level, const poly *p)
{
    poly_system below = part_below(self, &s, level);
    poly_list own = {0};
    for (size_t i = 0; i < s.nonzero.count; i++)
        if (!poly_list_has(&below.nonzero, s.nonzero.items[i]))
            vector_push(&own, s.nonzero.items[i]);
    poly_system_clear(&s);
    bool simple = self->goal == TRIANGULAR_COUNT || self->goal == TRIANGULAR_POINTS;
    if (p) /* it is irreducible, so in one variable it has no multiple root */
        purge_roots(self, below, (purge){level, p, &own, 0, simple && !is_univariate(p)});
    else
        settle_inequations(self, below, level, &own, 0);
    vector_clear(&own);
}

static const poly *least_equation(const poly_system *s, const term *x)
{
    const poly *least = NULL;
    for (size_t i = 0; i < s->zero.count; i++) {
        const poly *p = s->zero.items[i];
        size_t degree = poly_degree(p, x);
        if (degree > 0 && (!least || degree < poly_degree(least, x) ||
                           (degree == poly_degree(least, x) && p->count < least->count)))
            least = p;
    }
    return least;
}

/* Takes the equations in the unknown out of s. Those other than p are returned. */
static poly_list take_equations(poly_system *s, const term *x, const poly *p)
{
    poly_list others = {0};
    for (size_t i = 0; i < s->zero.count; i++)
        if (s->zero.items[i] != p && poly_mentions(s->zero.items[i], x))
            vector_push(&others, s->zero.items[i]);
    for (size_t i = 0; i < others.count; i++)
        poly_list_remove(&s->zero, others.items[i]);
    poly_list_remove(&s->zero, p);
    return others;
}

/* The leading coefficient of p is not 0. */
static void divide_by(triangulation *self, poly_system s, size_t level, const poly *p,
                      const poly_list *others)
{
    elim_env *env = self->cache->env;
    const term *x = unknown_of(self, level);
    for (size_t i = 0; i < others->count && !s.is_false && !is_over(self); i++)
        poly_system_add_zero(
            self->cache, &s,
            tidy(self, &s, level, poly_pseudo_divide(env, others->items[i], p, x).remainder));
    if (least_equation(&s, x)) {
        poly_system_add_zero(self->cache, &s, p);
        treat_unknown(self, s, level);
    } else if (others->count == 0 ? !s.is_false : can_hold_below(self, &s, level)) {
        treat_inequations(self, s, level, p);
    } else {
        poly_system_clear(&s);
    }
}

static void treat_unknown(triangulation *self, poly_system s, size_t level)
{
    elim_env *env = self->cache->env;
    while (level > 0 && !s.is_false && !is_over(self)) {
        const term *x = unknown_of(self, level);
        const poly *p = least_equation(&s, x);
        if (!p) {
            if (!can_hold_below(self, &s, level))
                break;
            treat_inequations(self, s, level, NULL);
            return;
        }
        const factorization *factored = factor_cache_find(self->cache, p);
        if (factored->factors.count > 1) {
            const poly *factor = factored->factors.items[0].base;
            poly_system first = poly_system_copy(&s);
            poly_list_remove(&first.zero, p);
            poly_system_add_zero(self->cache, &first, factor);
            treat_unknown(self, first, level);
            poly_system_add_nonzero(self->cache, &s, factor);
            continue;
        }
        poly_list others = take_equations(&s, x, p);
        divide_by(self, split_on(self, &s, level, poly_leading_coefficient(env, p, x)), level, p,
                  &others);
        vector_push(&others, poly_reductum(env, p, x));
        for (size_t i = 0; i < others.count; i++)
            poly_system_add_zero(self->cache, &s, others.items[i]);
        vector_clear(&others);
    }
    if (level == 0 && !is_over(self) && poly_system_is_solvable(self->cache, &s))
        self->is_over = !self->visit(self, &s);
    poly_system_clear(&s);
}

/* Treats the equations under the inequations of s, and empties their list. */
static void treat_basis(triangulation *self, const poly_system *s, poly_list *basis)
{
    poly_system part = poly_system_copy(&(poly_system){.nonzero = s->nonzero});
    for (size_t i = 0; i < basis->count; i++)
        poly_system_add_zero(self->cache, &part, basis->items[i]);
    treat_unknown(self, part, self->unknowns->count);
    vector_clear(basis);
}

/* Without parameters, bases spare nearly all the divisions. Finitely many solutions are first
 * sorted by the factors of a linear form's characteristic polynomial. Where the form tells them
 * apart, each part is a class of conjugates, and its lexicographic basis is triangular. */
static void split_by_bases(triangulation *self, const poly_system *s)
{
    elim_env *env = self->cache->env;
    poly_list graded = {0}, basis = {0};
    quotient *q = NULL;
    if (groebner_basis(env, &s->zero, NULL, &graded) && !poly_is_constant(graded.items[0]))
        q = quotient_new(env, &graded, &self->variables, &(term_list){0});
    const term *x = term_scratch(env);
    const poly *form = poly_si(env, 0);
    for (size_t i = 0; i < self->variables.count; i++)
        form = poly_add(env, poly_scale_si(env, form, 3), poly_term(env, self->variables.items[i]));
    if (!q) {
        groebner_generic_basis(env, &graded, &self->variables, MONOMIALS_LEX, &basis);
        treat_basis(self, s, &basis);
    }
    const poly *whole = q ? quotient_characteristic(q, form, x) : poly_si(env, 1);
    const factorization *classes = factor_cache_find(self->cache, whole);
    for (size_t i = 0; i < classes->factors.count && !is_over(self); i++) {
        poly_factor own = classes->factors.items[i];
        const poly *others =
            poly_exact_quotient(env, whole, poly_power(env, own.base, own.multiplicity));
        if (others)
            quotient_lex_basis(q, &self->variables, quotient_compose(q, others, x, form), &basis);
        treat_basis(self, s, &basis);
    }
    quotient_free(q);
    vector_clear(&graded);
}

static void treat_conjunction(triangulation *self, const formula *f)
{
    formula_list literals = {0};
    formula_list_add_parts(&literals, FORMULA_AND, f);
    poly_system s = poly_system_of(self->cache, &literals);
    vector_clear(&literals);
    if (has_parameters(self) || s.is_false || s.zero.count < MAX(self->unknowns->count, 2)) {
        treat_unknown(self, s, self->unknowns->count);
        return;
    }
    split_by_bases(self, &s);
    poly_system_clear(&s);
}

static const formula *given_literal(elim_env *env, const formula *atom, void *context)
{
    const formula *literal = *(const formula **)context;
    return atom->poly == literal->poly ? formula_truth(env, atom->relation == literal->relation)
                                       : atom;
}

/* Shannon's expansion gives disjoint conjunctions. */
static void expand(triangulation *self, const formula *f)
{
    elim_env *env = self->cache->env;
    if (!f || f->kind == FORMULA_FALSE || is_over(self))
        return;
    formula_list parts = {0}, literals = {0};
    const formula *atom = NULL;
    formula_list_add_parts(&parts, FORMULA_AND, f);
    for (size_t i = 0; i < parts.count; i++)
        if (parts.items[i]->kind == FORMULA_ATOM)
            vector_push(&literals, parts.items[i]);
        else if (!atom)
            atom = parts.items[i];
    poly_system s = atom ? poly_system_of(self->cache, &literals) : (poly_system){0};
    if (!atom)
        treat_conjunction(self, f);
    for (int side = 0; atom && side < 2 && (side || poly_system_is_solvable(self->cache, &s));
         side++) {
        while (atom->count > 0)
            atom = atom->parts[0];
        const formula *literal = side ? formula_opposite(env, atom) : atom;
        expand(self, formula_and(env, literal, formula_map_atoms(env, f, given_literal, &literal)));
    }
    poly_system_clear(&s);
    vector_clear(&literals);
    vector_clear(&parts);
}

bool triangulate(triangulation *self, const formula *f)
{
    size_t count = self->unknowns->count;
    formula_list atoms = {0};
    poly_list polys = {0};
    if (f)
        formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count; i++)
        vector_push(&polys, atoms.items[i]->poly);
    for (size_t i = count; i-- > 0;)
        vector_push(&self->variables, self->unknowns->items[i]);
    groebner_parameters(&polys, self->unknowns, &self->variables);
    self->rows = memory_new(count, sizeof *self->rows);
    expand(self, f);
    for (size_t i = 0; i < count; i++)
        vector_clear(&self->rows[i].nonzero);
    free(self->rows);
    vector_clear(&self->variables);
    vector_clear(&polys);
    vector_clear(&atoms);
    return !env_failed(self->cache->env);
}
