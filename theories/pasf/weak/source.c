#include "theories/pasf/weak/source.h"

#include "core/logic/traverse.h"
#include "theories/pasf/simplifier/atom.h"

typedef struct collector {
    setting setting;
    const term *x;
    int direction;        /* 0 for all atoms */
    formula_list binders; /* around the current place, outermost first */
    map conflated;        /* a formula that stands for a source -> 1 + its index */
    source_list *sources;
} collector;

void source_list_clear(source_list *sources)
{
    for (size_t i = 0; i < sources->count; i++) {
        vector_clear(&sources->items[i].binders);
        vector_clear(&sources->items[i].places);
    }
    vector_clear(sources);
}

static void collector_clear(collector *c)
{
    vector_clear(&c->binders);
    map_clear(&c->conflated);
}

static void add_source(collector *c, source found, size_t place)
{
    elim_env *env = c->setting.env;
    const formula *key =
        formula_and(env, found.guard,
                    c->direction == 0 ? found.atom : formula_atom(env, found.relation, found.poly));
    for (size_t i = c->binders.count; i-- > 0 && key;) {
        const formula *binder = c->binders.items[i];
        if (!formula_mentions(key, binder->variable))
            continue;
        key = formula_bounded(env, FORMULA_BEX, binder->variable, binder->parts[0], key);
        vector_push(&found.binders, binder);
    }
    for (size_t i = 0, j = found.binders.count; i + 1 < j; i++, j--) {
        const formula *inner = found.binders.items[i];
        found.binders.items[i] = found.binders.items[j - 1];
        found.binders.items[j - 1] = inner;
    }
    map_entry *entry = map_enter(&c->conflated, key);
    if (entry->number == 0 || !c->setting.use.conflation) {
        vector_push(c->sources, found);
        entry->number = c->sources->count;
    } else {
        vector_clear(&found.binders);
    }
    vector_push(&c->sources->items[entry->number - 1].places, place);
}

static void consider_atom(collector *c, const formula *atom, size_t place)
{
    setting s = c->setting;
    elim_env *env = s.env;
    source found = {.atom = atom,
                    .relation = atom->relation,
                    .poly = atom->poly,
                    .guard = formula_truth(env, true)};
    if (c->direction == 0) {
        add_source(c, found, place);
        return;
    }
    if (atom->modulus) {
        if (!(setting_signs(s, atom->modulus) & RELATION_EQ))
            return;
        found.guard = pasf_normal_order(env, RELATION_EQ, atom->modulus);
        found.relation = atom->relation == RELATION_CONG ? RELATION_EQ : RELATION_NE;
    } else if (relation_is_bound(atom->relation)) {
        found.relation = RELATION_GE;
        found.poly = pasf_bound_slack(env, atom);
    }
    const poly *n = poly_coefficient(env, found.poly, c->x, 1);
    if (found.relation == RELATION_NE && (poly_is_si(n, 1) || poly_is_si(n, -1))) {
        /* Coming from one side, x <> r acts like a strict bound. */
        found.relation = RELATION_GE;
        found.poly = poly_scale_si(env, found.poly, -c->direction * poly_leading_sign(n));
        found.poly = poly_add_si(env, found.poly, -1);
    } else if (found.relation == RELATION_GE &&
               !relation_allows(setting_signs(s, n), -c->direction)) {
        return;
    }
    add_source(c, found, place);
}

static void collect(collector *c, const formula *f, size_t place)
{
    if (env_should_stop(c->setting.env) || !formula_mentions(f, c->x))
        return;
    if (f->kind == FORMULA_ATOM)
        consider_atom(c, f, place);
    if (formula_is_binder(f))
        vector_push(&c->binders, f);
    for (size_t i = 0; i < f->count; place += f->parts[i++]->atom_count)
        collect(c, f->parts[i], place);
    c->binders.count -= formula_is_binder(f);
}

void sources_in_direction(setting s, const formula *f, const term *x, int direction,
                          source_list *sources)
{
    collector c = {.setting = s, .x = x, .direction = direction, .sources = sources};
    collect(&c, f, 0);
    collector_clear(&c);
}

void sources_of_all_atoms(setting s, const formula *f, const term *x, source_list *sources)
{
    sources_in_direction(s, f, x, 0, sources);
}

static size_t equation_price(elim_env *env, const formula *atom, const term *x)
{
    if (atom->relation != RELATION_EQ || poly_degree(atom->poly, x) == 0)
        return GAUSS_IMPOSSIBLE;
    const poly *n = poly_coefficient(env, atom->poly, x, 1);
    if (!poly_is_constant(n))
        return 5 + n->degree;
    return fmpz_is_pm1(poly_constant_term(n)) ? 1 : 2;
}

static size_t cheapest_conjunct(elim_env *env, const formula *f, const term *x, size_t *price)
{
    size_t cheapest = 0;
    *price = GAUSS_IMPOSSIBLE;
    for (size_t i = 0; i<f->count && * price> 1; i++) {
        size_t part = gauss_price(env, f->parts[i], x);
        if (part < *price) {
            *price = part;
            cheapest = i;
        }
    }
    return cheapest;
}

/* An equation under ball pins nothing down, since the range may be empty. */
size_t gauss_price(elim_env *env, const formula *f, const term *x)
{
    size_t price = GAUSS_IMPOSSIBLE;
    if (!(f->occurs.signature & term_bit(x)) || env_should_stop(env))
        return price;
    switch (f->kind) {
    case FORMULA_ATOM:
        return equation_price(env, f, x);
    case FORMULA_BEX:
        return gauss_price(env, formula_body(f), x);
    case FORMULA_AND:
        cheapest_conjunct(env, f, x, &price);
        return price;
    case FORMULA_OR:
        price = 0;
        for (size_t i = 0; i < f->count && price != GAUSS_IMPOSSIBLE; i++) {
            size_t part = gauss_price(env, f->parts[i], x);
            price = part == GAUSS_IMPOSSIBLE ? part : price + part;
        }
        return price;
    default:
        return price;
    }
}

/* Takes the equation as a source. It holds otherwise only where its coefficient vanishes. */
static const formula *take_equation(collector *c, const formula *atom, size_t place)
{
    elim_env *env = c->setting.env;
    source found = {.atom = atom,
                    .relation = RELATION_EQ,
                    .poly = atom->poly,
                    .guard = formula_truth(env, true)};
    add_source(c, found, place);
    return formula_and(env,
                       formula_sign(env, RELATION_EQ, poly_coefficient(env, atom->poly, c->x, 1)),
                       formula_sign(env, RELATION_EQ, poly_reductum(env, atom->poly, c->x)));
}

static const formula *take_gauss(collector *c, const formula *f, size_t place)
{
    elim_env *env = c->setting.env;
    if (env_should_stop(env))
        return NULL;
    if (f->kind == FORMULA_BALL || !formula_mentions(f, c->x))
        return f;
    if (f->kind == FORMULA_ATOM)
        return f->relation == RELATION_EQ ? take_equation(c, f, place) : f;
    if (f->kind == FORMULA_BEX) {
        vector_push(&c->binders, f);
        const formula *body = take_gauss(c, f->parts[1], place + f->parts[0]->atom_count);
        c->binders.count--;
        if (body && body->kind == FORMULA_FALSE)
            return body;
        return formula_bounded(env, FORMULA_BEX, f->variable, f->parts[0], body);
    }
    size_t price = GAUSS_IMPOSSIBLE;
    size_t chosen = f->kind == FORMULA_AND ? cheapest_conjunct(env, f, c->x, &price) : 0;
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; place += f->parts[i++]->atom_count) {
        bool taken = price == GAUSS_IMPOSSIBLE || i == chosen;
        vector_push(&parts, taken ? take_gauss(c, f->parts[i], place) : f->parts[i]);
    }
    return formula_list_finish(env, f->kind, &parts);
}

const formula *sources_of_gauss(setting s, const formula *f, const term *x, source_list *sources)
{
    collector c = {.setting = s, .x = x, .direction = -1, .sources = sources};
    const formula *rest = take_gauss(&c, f, 0);
    collector_clear(&c);
    return rest;
}

/* All the `count` places lie in f, which starts at `start`. Where they lie in several conjuncts,
 * each needs the others whole; and under ball every alternative may be needed. */
static const formula *condense_at(elim_env *env, const formula *f, size_t start,
                                  const size_t *places, size_t count)
{
    if (env_should_stop(env))
        return NULL;
    if (f->kind == FORMULA_BEX) {
        const formula *body =
            condense_at(env, f->parts[1], start + f->parts[0]->atom_count, places, count);
        return formula_bounded(env, FORMULA_BEX, f->variable, f->parts[0], body);
    }
    if (!formula_is_junction(f))
        return f;
    formula_list parts = {0};
    for (size_t i = 0, next = 0; i < f->count; start += f->parts[i++]->atom_count) {
        size_t first = next;
        while (next < count && places[next] - start < f->parts[i]->atom_count)
            next++;
        size_t inside = next - first;
        if (f->kind == FORMULA_OR ? inside > 0 : inside == count)
            vector_push(&parts, condense_at(env, f->parts[i], start, places + first, inside));
        else if (f->kind == FORMULA_AND)
            vector_push(&parts, f->parts[i]);
    }
    return formula_list_finish(env, f->kind, &parts);
}

const formula *condense(elim_env *env, const formula *f, const place_list *places)
{
    return condense_at(env, f, 0, places->items, places->count);
}
