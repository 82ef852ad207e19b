/* The motions are found by their vector fields, which is linear algebra. A field D moves each
 * quantified variable along with those of its own block only, and no free variable. Its flow
 * preserves the common zeros of some polynomials E if D maps their span into itself, and on those
 * zeros it preserves the sign of q if Dq is in the span of q and E. An atom matters only where the
 * equations of the conjunctions around it hold and the inequations of the disjunctions fail, so
 * these are its E. */
#include "theories/ofsf/invariance.h"

#include "core/logic/normal_form.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/tuning.def"

/* A field is the polynomial sum of (Dx * the direction of x), with a new variable as direction. */
typedef struct motions {
    elim_env *env;
    const term_list *block;
    const formula *f;
    map directions; /* quantified variable -> its direction */
    poly_list fields;
    poly_list zeros; /* E */
} motions;

typedef enum motion_kind {
    TRANSLATION,
    ROTATION,
    SCALING,
} motion_kind;

static const poly *direction_of(motions *m, const term *x)
{
    if (!map_has(&m->directions, x))
        map_put(&m->directions, x, term_scratch(m->env));
    return poly_term(m->env, map_get(&m->directions, x));
}

static const poly *velocity(const motions *m, const poly *field, const term *x)
{
    return poly_coefficient(m->env, field, map_get(&m->directions, x), 1);
}

static const poly *derive(const motions *m, const poly *field, const poly *p)
{
    poly_builder sum = {0};
    for (size_t i = 0; i < m->directions.count; i++) {
        const term *x = m->directions.entries[i].key;
        if (poly_mentions(field, m->directions.entries[i].value) && poly_mentions(p, x))
            poly_builder_add(
                &sum, poly_multiply(m->env, velocity(m, field, x), poly_derivative(m->env, p, x)));
    }
    return poly_builder_finish(m->env, &sum);
}

static void add_generators(motions *m, motion_kind kind, const term_list *block)
{
    elim_env *env = m->env;
    for (size_t i = 0; i < block->count && !env_should_stop(env); i++) {
        const poly *x = poly_term(env, block->items[i]), *dx = direction_of(m, block->items[i]);
        if (kind != ROTATION)
            vector_push(&m->fields, kind == SCALING ? poly_multiply(env, x, dx) : dx);
        for (size_t j = 0; kind == ROTATION && j < i; j++) {
            const poly *y = poly_term(env, block->items[j]), *dy = direction_of(m, block->items[j]);
            vector_push(&m->fields,
                        poly_subtract(env, poly_multiply(env, y, dx), poly_multiply(env, x, dy)));
        }
    }
}

static void add_inner_generators(motions *m, motion_kind kind, const formula *f)
{
    if (!f->has_quantifier || env_should_stop(m->env))
        return;
    term_list block = {0};
    if (formula_is_binder(f)) {
        const formula *body = formula_block(f, f->kind, &block);
        add_generators(m, kind, &block);
        add_inner_generators(m, kind, body);
    }
    for (size_t i = 0; formula_is_junction(f) && i < f->count; i++)
        add_inner_generators(m, kind, f->parts[i]);
    vector_clear(&block);
}

/* Gaussian elimination on polynomials, each of which is the image of a field. */
typedef struct echelon {
    map rows; /* leading monomial -> index */
    poly_list images, fields;
} echelon;

/* Either the image depends on the earlier ones, and the result is the field whose image is 0, or it
 * makes a new row, and the result is NULL. */
static const poly *echelon_add(elim_env *env, echelon *e, const poly *image, const poly *field)
{
    fmpz_t s, t;
    fmpz_init(s);
    fmpz_init(t);
    while (!poly_is_zero(image) && !env_should_stop(env)) {
        const map_entry *row = map_find(&e->rows, image->summands[0].monomial);
        if (!row)
            break;
        const poly *pivot = e->images.items[row->number];
        fmpz_gcd(t, &pivot->summands[0].coefficient, &image->summands[0].coefficient);
        fmpz_divexact(s, &pivot->summands[0].coefficient, t);
        fmpz_divexact(t, &image->summands[0].coefficient, t);
        fmpz_neg(t, t);
        image = poly_combine(env, s, image, t, pivot);
        field = poly_combine(env, s, field, t, e->fields.items[row->number]);
    }
    fmpz_clear(s);
    fmpz_clear(t);
    if (poly_is_zero(image))
        return poly_primitive(env, field);
    map_enter(&e->rows, image->summands[0].monomial)->number = e->images.count;
    vector_push(&e->images, image);
    vector_push(&e->fields, field);
    return NULL;
}

/* Keeps the combinations of the fields that preserve the sign of q. */
static void preserve_sign(motions *m, const poly *q)
{
    echelon e = {0};
    for (size_t i = 0; i <= m->zeros.count; i++)
        echelon_add(m->env, &e, i < m->zeros.count ? m->zeros.items[i] : q, poly_si(m->env, 0));
    size_t kept = 0;
    for (size_t i = 0; i < m->fields.count && !env_should_stop(m->env); i++) {
        const poly *field = m->fields.items[i];
        field = echelon_add(m->env, &e, derive(m, field, q), field);
        if (field)
            m->fields.items[kept++] = field;
    }
    m->fields.count = kept;
    map_clear(&e.rows);
    vector_clear(&e.images);
    vector_clear(&e.fields);
}

static void preserve(motions *m, const formula *f)
{
    if (m->fields.count == 0 || env_should_stop(m->env))
        return;
    if (f->kind == FORMULA_ATOM)
        preserve_sign(m, f->poly);
    size_t outer = m->zeros.count;
    for (size_t i = 0; formula_is_junction(f) && i < f->count; i++)
        if (f->parts[i]->kind == FORMULA_ATOM &&
            f->parts[i]->relation == (f->kind == FORMULA_AND ? RELATION_EQ : RELATION_NE))
            vector_push(&m->zeros, f->parts[i]->poly);
    for (size_t i = 0; i < f->count; i++)
        preserve(m, f->parts[i]);
    m->zeros.count = outer;
}

/* Sets the fields to a basis of those of that kind which preserve the formula. */
static void find_fields(motions *m, motion_kind kind)
{
    m->fields.count = 0;
    add_generators(m, kind, m->block);
    add_inner_generators(m, kind, m->f);
    preserve(m, m->f);
    if (env_failed(m->env))
        m->fields.count = 0;
}

static bool moves(const motions *m, const term *x)
{
    for (size_t i = 0; i < m->fields.count; i++)
        if (poly_mentions(m->fields.items[i], map_get(&m->directions, x)))
            return true;
    return false;
}

/* Of the candidates that some field moves, the one that weighs most in the formula; or NULL. */
static const term *heaviest_moved(const motions *m, const term_list *candidates)
{
    formula_list atoms = {0};
    if (m->fields.count > 0)
        formula_atoms(m->f, &atoms);
    const term *best = NULL;
    size_t most = 0;
    for (size_t i = 0; i < candidates->count; i++) {
        const term *x = candidates->items[i];
        size_t weight = 0;
        for (size_t j = 0; j < atoms.count; j++)
            for (size_t k = 0; k < atoms.items[j]->poly->count; k++)
                weight += monomial_exponent(atoms.items[j]->poly->summands[k].monomial, x);
        if (weight > most && moves(m, x)) {
            best = x;
            most = weight;
        }
    }
    vector_clear(&atoms);
    return best;
}

/* The dimension of those rotations that keep the point's coordinates at 0. */
static size_t count_rotations(motions *m, const poly_list *rotations, const poly_list *point)
{
    motions own = {.env = m->env, .directions = m->directions, .zeros = *point};
    for (size_t i = 0; i < rotations->count; i++)
        vector_push(&own.fields, rotations->items[i]);
    for (size_t i = 0; i < point->count; i++)
        preserve_sign(&own, point->items[i]);
    size_t count = own.fields.count;
    vector_clear(&own.fields);
    return count;
}

/* Of the variables that a translation still moves, the one whose value 0 spares most rotations:
 * another coordinate of the same point. */
static const term *next_coordinate(motions *m, const poly_list *rotations, poly_list *point)
{
    const term *best = NULL;
    size_t most = 0;
    for (size_t i = 0; i < m->block->count && !env_should_stop(m->env); i++) {
        if (!moves(m, m->block->items[i]))
            continue;
        vector_push(point, poly_term(m->env, m->block->items[i]));
        size_t count = count_rotations(m, rotations, point);
        point->count--;
        if (count > most) {
            best = m->block->items[i];
            most = count;
        }
    }
    return best;
}

/* A translation that moves x can make it 0, and those that leave it alone are left for the next. */
static const formula *choose_origin(motions *m, const term *x)
{
    poly_list translations = m->fields, point = {0};
    m->fields = (poly_list){0};
    find_fields(m, ROTATION);
    poly_list rotations = m->fields;
    m->fields = translations;
    formula_list conditions = {0};
    for (; x; x = next_coordinate(m, &rotations, &point)) {
        vector_push(&point, poly_term(m->env, x));
        vector_push(&conditions, formula_sign(m->env, RELATION_EQ, vector_last(&point)));
        preserve_sign(m, vector_last(&point));
    }
    vector_clear(&point);
    vector_clear(&rotations);
    return formula_list_finish(m->env, FORMULA_AND, &conditions);
}

/* The closure of the group of rotations is compact, so x has a maximum on each orbit. There each
 * field has Dx = 0 and DDx <= 0. */
static const formula *choose_axis(motions *m, const term *x)
{
    formula_list conditions = {0};
    for (size_t i = 0; i < m->fields.count; i++) {
        const poly *field = m->fields.items[i], *speed = velocity(m, field, x);
        vector_push(&conditions, formula_sign(m->env, RELATION_EQ, speed));
        vector_push(&conditions, formula_sign(m->env, RELATION_LE, derive(m, field, speed)));
    }
    return formula_list_finish(m->env, FORMULA_AND, &conditions);
}

/* A variable inside an application, such as f(x), has no derivative that is known. */
static const term *find_moved(motions *m, motion_kind kind)
{
    if (!m->f)
        return NULL;
    formula_list atoms = {0};
    term_list bound = {0};
    if (m->f->occurs.application) {
        formula_atoms(m->f, &atoms);
        formula_bound_variables(formula_quantify(m->env, FORMULA_EX, m->block, m->f), &bound);
    }
    bool hidden = false;
    for (size_t i = 0; i < atoms.count; i++)
        for (size_t j = 0; j < bound.count; j++)
            hidden |= poly_term_around(atoms.items[i]->poly, bound.items[j]) != NULL;
    vector_clear(&atoms);
    vector_clear(&bound);
    if (!hidden)
        find_fields(m, kind);
    return heaviest_moved(m, m->block);
}

static const formula *choose_place(motions *m)
{
    const term *x = find_moved(m, TRANSLATION);
    if (x)
        return choose_origin(m, x);
    x = find_moved(m, ROTATION);
    return x ? choose_axis(m, x) : NULL;
}

static const formula *choose_unit(motions *m)
{
    const term *x = find_moved(m, SCALING);
    formula_list values = {0};
    for (int value = 1; x && value >= -1; value--)
        vector_push(&values, formula_sign(m->env, RELATION_EQ,
                                          poly_add_si(m->env, poly_term(m->env, x), -value)));
    return x ? formula_list_finish(m->env, FORMULA_OR, &values) : NULL;
}

static const formula *choose(elim_env *env, const term_list *block, const formula *f,
                             const formula *(*way)(motions *m))
{
    env_quota quota = env_quota_begin(env, tuned(env, reals_motion_steps));
    motions m = {.env = env, .block = block, .f = formula_rename_apart(env, f)};
    const formula *condition = way(&m);
    map_clear(&m.directions);
    vector_clear(&m.fields);
    vector_clear(&m.zeros);
    if (env_quota_end(env, quota) || !condition)
        condition = formula_truth(env, true);
    return env_should_stop(env) ? NULL : condition;
}

const formula *invariance_place(elim_env *env, const term_list *block, const formula *f)
{
    return choose(env, block, f, choose_place);
}

const formula *invariance_scale(elim_env *env, const term_list *block, const formula *f)
{
    return choose(env, block, f, choose_unit);
}
