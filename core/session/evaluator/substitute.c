/* Simultaneous substitution of values for terms, for "sub" and for evaluating a stored value again.
 * Unlike the logic layer's, it takes fractions, and evaluates the terms that it changes. What does
 * not change stays the same object. */
#include "core/logic/traverse.h"
#include "core/session/algebra/calculus.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"

typedef struct substitution {
    session *session;
    const map *images; /* NULL for the assigned names */
    map terms;         /* term -> its scalar value, or NULL if it stays */
    map done;          /* formula or list -> its image */
    map image_terms;   /* all that occurs in the images */
    bool divides;      /* quotient terms are worked out */
    bool in_matrix;    /* whose entries stay scalars, as in a polynomial */
} substitution;

static void substitution_clear(substitution *work)
{
    map_clear(&work->terms);
    map_clear(&work->done);
    map_clear(&work->image_terms);
}

static const value *given_image(const substitution *work, const term *t)
{
    return work->images ? map_get(work->images, t) : names_read(work->session, t);
}

static const value *if_scalar(const value *v)
{
    return v && v->kind == VALUE_SCALAR ? v : NULL;
}

/* A formula or list that a name stands for is not put into a polynomial, so it is not even read. */
static const value *assigned_scalar(session *s, const term *t)
{
    return if_scalar(names_stored(s, t)) ? if_scalar(names_read(s, t)) : NULL;
}

static const value *scalar_image(const substitution *work, const term *t)
{
    return work->images ? map_get(work->images, t) : assigned_scalar(work->session, t);
}

static bool monomial_changes(const substitution *work, const monomial *m)
{
    for (size_t j = 0; j < m->count; j++)
        if (map_get(&work->terms, m->powers[j].base))
            return true;
    return false;
}

static bool poly_changes(const substitution *work, const poly *p)
{
    for (size_t i = 0; p && i < p->count; i++)
        if (monomial_changes(work, p->summands[i].monomial))
            return true;
    return false;
}

/* The images of p's terms are known. */
static fraction poly_image(const substitution *work, const poly *p)
{
    session *s = work->session;
    elim_env *env = s->env;
    scalar_sum sum = {0};
    for (size_t i = 0; i < p->count && !env_should_stop(env); i++) {
        const monomial *m = p->summands[i].monomial;
        if (!monomial_changes(work, m)) {
            poly_builder_add_summand(&sum.whole, &p->summands[i].coefficient, m);
            continue;
        }
        fraction product = fraction_poly(env, poly_integer(env, &p->summands[i].coefficient));
        for (size_t j = 0; j < m->count; j++) {
            const value *image = map_get(&work->terms, m->powers[j].base);
            fraction factor = fraction_poly(env, poly_term(env, m->powers[j].base));
            scalar_from_value(s, image, &factor);
            if (m->powers[j].exponent > 1)
                factor = scalar_power(
                    s, factor, fraction_poly(env, poly_si(env, (slong)m->powers[j].exponent)));
            product = scalar_multiply(s, product, factor);
        }
        scalar_sum_add(&sum, product);
    }
    return scalar_sum_finish(s, &sum);
}

static const value *application_image(const substitution *work, const term *t)
{
    session *s = work->session;
    bool changes =
        work->divides && t->function == FUNCTION_QUOTIENT && !poly_is_constant(t->arguments[1]);
    for (size_t i = 0; i < t->arity; i++)
        changes |= poly_changes(work, t->arguments[i]);
    bool is_partial = t->function == FUNCTION_QUOTIENT || t->function == FUNCTION_SQRT;
    if (!changes && is_partial && s->now.in_atom)
        vector_push(&s->partial_terms, t);
    if (!changes)
        return assigned_scalar(s, t);
    fraction *arguments = memory_new(t->arity, sizeof *arguments);
    for (size_t i = 0; i < t->arity; i++)
        arguments[i] = poly_image(work, t->arguments[i]);
    const value *image = value_fraction(s->env, calculus_rebuild(s, t, arguments));
    free(arguments);
    const value *assigned = value_as_term(image) ? assigned_scalar(s, value_as_term(image)) : NULL;
    return assigned ? assigned : image;
}

static void push_unknown_terms(const substitution *work, const poly *p, term_list *pending)
{
    for (size_t i = 0; p && i < p->count; i++) {
        const monomial *m = p->summands[i].monomial;
        for (size_t j = 0; j < m->count; j++)
            if (!map_has(&work->terms, m->powers[j].base))
                vector_push(pending, m->powers[j].base);
    }
}

/* Finds the images of all terms in a and b, innermost first, and tells whether one changes. */
static bool prepare(substitution *work, const poly *a, const poly *b)
{
    term_list pending = {0};
    push_unknown_terms(work, a, &pending);
    push_unknown_terms(work, b, &pending);
    while (pending.count && !env_should_stop(work->session->env)) {
        const term *t = vector_last(&pending);
        size_t height = pending.count;
        if (!map_has(&work->terms, t)) {
            const value *image = scalar_image(work, t);
            for (size_t i = 0; !image && i < t->arity; i++)
                push_unknown_terms(work, t->arguments[i], &pending);
            if (pending.count > height)
                continue;
            map_put(&work->terms, t, image || !t->arity ? image : application_image(work, t));
        }
        pending.count--;
    }
    vector_clear(&pending);
    return poly_changes(work, a) || poly_changes(work, b);
}

static const formula *atom_image(substitution *work, const formula *atom)
{
    session *s = work->session;
    size_t mark = s->partial_terms.count;
    if (atom->solved_for && poly_is_zero(atom->poly)) {
        const poly *side = poly_term(s->env, atom->solved_for);
        prepare(work, side, NULL);
        return atoms_mark_equal_sides(s, atom, value_fraction(s->env, poly_image(work, side)));
    }
    if (atom->occurs.partial)
        map_clear(&work->terms); /* so that each partial term is noted for this atom */
    if (!prepare(work, atom->poly, atom->modulus)) {
        s->partial_terms.count = mark;
        return atom;
    }
    fraction image = poly_image(work, atom->poly);
    if (!atom->modulus)
        return atoms_make(s, atom->relation, image, mark);
    fraction modulus = poly_image(work, atom->modulus);
    s->partial_terms.count = mark;
    return atoms_congruence(s, atom->relation, image, modulus);
}

static const formula *formula_image(substitution *work, const formula *f);

static const formula *parts_image(substitution *work, const formula *f, const term *variable)
{
    elim_env *env = work->session->env;
    formula_list parts = {0};
    for (size_t i = 0; i < f->count && !env_failed(env); i++)
        vector_push(&parts, formula_image(work, f->parts[i]));
    const formula *image = env_failed(env) ? NULL
                           : variable      ? formula_with_variable(env, f, variable, parts.items)
                                           : formula_with_parts(env, f, parts.items);
    vector_clear(&parts);
    return image;
}

static const formula *substitute_formula(session *s, const formula *f, const map *images,
                                         const term *variable);

/* A name after x that is no key of `taken` and has no value. */
static const term *unused_name(session *s, const term *x, map *taken)
{
    for (size_t i = 0; i < s->names.bindings.count; i++)
        map_add(taken, s->names.bindings.entries[i].key);
    return term_name_apart(s->env, x->name, 0, taken);
}

/* Below a binder whose variable is replaced or brought in, only the images that matter there are
 * used, and the variable is renamed if one of them holds it. */
static const formula *binder_image(substitution *work, const formula *f)
{
    session *s = work->session;
    const term *x = f->variable;
    map inner = {0}, taken = {0};
    formula_gather_all(&taken, f);
    bool captures = false;
    for (size_t i = 0; i < work->images->count; i++) {
        const term *key = work->images->entries[i].key;
        const value *image = work->images->entries[i].value;
        if (!map_has(&taken, key) || poly_mentions(poly_term(s->env, key), x) ||
            !formula_mentions(f, key))
            continue;
        map_put(&inner, key, image);
        captures |= poly_mentions(image->scalar.numerator, x) ||
                    poly_mentions(image->scalar.denominator, x);
    }
    if (captures) {
        for (size_t i = 0; i < work->image_terms.count; i++)
            map_add(&taken, work->image_terms.entries[i].key);
        x = unused_name(s, x, &taken);
        map_put(&inner, f->variable, value_term(s->env, x));
    }
    map_clear(&taken);
    const formula *image = substitute_formula(s, f, &inner, x);
    map_clear(&inner);
    return image;
}

static const formula *formula_image(substitution *work, const formula *f)
{
    if (env_should_stop(work->session->env))
        return NULL;
    if (!f->count)
        return f->kind == FORMULA_ATOM ? atom_image(work, f) : f;
    const formula *image = map_get(&work->done, f);
    if (image)
        return image;
    bool clashes = f->variable &&
                   (map_has(work->images, f->variable) || map_has(&work->image_terms, f->variable));
    image = clashes ? binder_image(work, f) : parts_image(work, f, f->variable);
    map_put(&work->done, f, image);
    return image;
}

/* With a variable, f is a binder that has been dealt with, and is to bind that one. */
static const formula *substitute_formula(session *s, const formula *f, const map *images,
                                         const term *variable)
{
    substitution work = {.session = s, .images = images};
    for (size_t i = 0; (f->has_quantifier || f->has_bounded) && i < images->count; i++) {
        const value *image = images->entries[i].value;
        poly_gather_all(&work.image_terms, image->scalar.numerator);
        poly_gather_all(&work.image_terms, image->scalar.denominator);
    }
    const formula *image = variable ? parts_image(&work, f, variable) : formula_image(&work, f);
    substitution_clear(&work);
    return image;
}

static const value *formula_value_image(const substitution *work, const value *v)
{
    session *s = work->session;
    map terms = {0}, images = {0};
    formula_gather_all(&terms, v->formula);
    for (size_t i = 0; i < terms.count && !env_should_stop(s->env); i++) {
        const value *image = scalar_image(work, terms.entries[i].key);
        if (image)
            map_put(&images, terms.entries[i].key, image);
    }
    s->now.in_atom = true;
    const formula *f = images.count ? substitute_formula(s, v->formula, &images, NULL) : v->formula;
    s->now.in_atom = false;
    map_clear(&terms);
    map_clear(&images);
    return f == v->formula ? v : value_formula(s->env, f);
}

static const value *value_image(substitution *work, const value *v);

/* An answer with ranges, {bex(k, bound, f), {bound}, {x = value}}, is a binder as a whole: k means
 * the same in all three items. This is the number of such variables; 0 for any other value. */
static size_t count_ranges(const value *v)
{
    if (v->kind != VALUE_LIST || v->count != 3 || !v->items[0]->formula ||
        v->items[1]->kind != VALUE_LIST || v->items[2]->kind != VALUE_LIST)
        return 0;
    const formula *f = v->items[0]->formula;
    for (size_t i = 0; i < v->items[1]->count; i++, f = formula_body(f))
        if (f->kind < FORMULA_BEX || !v->items[1]->items[i]->formula)
            return 0;
    return v->items[1]->count;
}

static void gather_value(elim_env *env, map *terms, const value *v)
{
    if (v->formula)
        formula_gather_all(terms, v->formula);
    if (v->kind == VALUE_SCALAR) {
        poly_gather_all(terms, v->scalar.numerator);
        poly_gather_all(terms, v->scalar.denominator);
    }
    for (size_t i = 0; i < v->count && !env_should_stop(env); i++)
        gather_value(env, terms, v->items[i]);
}

/* f with those of its first `count` quantifiers renamed whose variables are keys of `clashing`. */
static const formula *rename_ranges(session *s, const formula *f, size_t count, const map *clashing,
                                    map *taken, map *renamed)
{
    if (!f || count == 0)
        return f;
    if (map_has(clashing, f->variable)) {
        const term *y = unused_name(s, f->variable, taken);
        map_add(taken, y);
        map_put(renamed, f->variable, value_term(s->env, y));
        f = formula_rebind(s->env, f, y);
    }
    if (!f)
        return NULL;
    const formula *parts[] = {f->parts[0],
                              rename_ranges(s, f->parts[1], count - 1, clashing, taken, renamed)};
    return formula_with_parts(s->env, f, parts);
}

/* The same answer, over variables that the substitution neither replaces nor brings in. */
static const value *ranges_apart(const substitution *work, const value *row)
{
    session *s = work->session;
    map taken = {0}, clashing = {0}, renamed = {0};
    gather_value(s->env, &taken, row);
    for (size_t i = 0; i < taken.count; i++) {
        const value *image = scalar_image(work, taken.entries[i].key);
        if (image) {
            map_add(&clashing, taken.entries[i].key);
            gather_value(s->env, &clashing, image);
        }
    }
    for (size_t i = 0; i < clashing.count; i++)
        map_add(&taken, clashing.entries[i].key);
    for (size_t i = 0; work->images && i < work->images->count; i++)
        map_add(&taken, work->images->entries[i].key);
    const formula *f =
        rename_ranges(s, row->items[0]->formula, count_ranges(row), &clashing, &taken, &renamed);
    if (renamed.count > 0) {
        const value *items[] = {value_formula(s->env, f),
                                substitute_value(s, row->items[1], &renamed),
                                substitute_value(s, row->items[2], &renamed)};
        row = value_items(s->env, items, ARRAY_LENGTH(items));
    }
    map_clear(&taken);
    map_clear(&clashing);
    map_clear(&renamed);
    return row;
}

static const value *items_image(substitution *work, const value *v)
{
    const value *image = map_get(&work->done, v);
    if (image)
        return image;
    const value *apart = count_ranges(v) ? ranges_apart(work, v) : v;
    value_list items = {0};
    bool changes = false, in_matrix = work->in_matrix;
    work->in_matrix |= v->kind == VALUE_MATRIX;
    for (size_t i = 0; apart && i < v->count && !env_failed(work->session->env); i++) {
        vector_push(&items, value_image(work, apart->items[i]));
        changes |= vector_last(&items) != v->items[i];
    }
    work->in_matrix = in_matrix;
    if (!env_failed(work->session->env))
        image = changes ? value_with_items(work->session->env, v, items.items) : v;
    vector_clear(&items);
    map_put(&work->done, v, image);
    return image;
}

static const value *value_image(substitution *work, const value *v)
{
    session *s = work->session;
    if (env_should_stop(s->env))
        return NULL;
    if (v->kind == VALUE_FORMULA)
        return formula_value_image(work, v);
    if (v->kind != VALUE_SCALAR)
        return v->count ? items_image(work, v) : v;
    const value *whole =
        value_as_term(v) && !work->in_matrix ? given_image(work, value_as_term(v)) : NULL;
    if (whole)
        return whole;
    if (!prepare(work, v->scalar.numerator, v->scalar.denominator))
        return v;
    return value_fraction(s->env, scalar_divide(s, poly_image(work, v->scalar.numerator),
                                                poly_image(work, v->scalar.denominator)));
}

static const value *run(substitution work, const value *v)
{
    session *s = work.session;
    bool in_atom = s->now.in_atom, is_substituting = s->now.is_substituting;
    s->now.in_atom = false;
    s->now.is_substituting = true;
    const value *image = value_image(&work, v);
    substitution_clear(&work);
    s->now.in_atom = in_atom;
    s->now.is_substituting = is_substituting;
    return env_failed(s->env) ? NULL : image;
}

const value *substitute_value(session *s, const value *v, const map *images)
{
    return run((substitution){.session = s, .images = images}, v);
}

const value *substitute_quotients(session *s, const value *v)
{
    if (v->kind != VALUE_SCALAR || !v->scalar.numerator->occurs.partial ||
        session_notation(s)->free_terms)
        return v;
    return run((substitution){.session = s, .images = &(map){0}, .divides = true}, v);
}
