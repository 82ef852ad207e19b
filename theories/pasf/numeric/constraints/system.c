/* Building and copying linear systems. */
#include "theories/pasf/numeric/constraints/system.h"

#include "theories/pasf/numeric/constraints/floors.h"

void reasons_join(reasons *sum, const reasons *part)
{
    for (size_t i = 0; i < REASON_WORDS; i++)
        sum->words[i] |= part->words[i];
    sum->cases |= part->cases;
}

bool reasons_have(const reasons *set, size_t atom)
{
    return set->words[atom / 64 % REASON_WORDS] >> atom % 64 & 1;
}

static fmpz *entries_new(const fmpz *source, size_t width)
{
    fmpz *entries = memory_new(width, sizeof *entries);
    if (source)
        _fmpz_vec_set(entries, source, width);
    return entries;
}

static void entries_free(fmpz *entries, size_t width)
{
    for (size_t j = 0; entries && j < width; j++)
        fmpz_clear(&entries[j]);
    free(entries);
}

static void entries_widen(fmpz **entries, size_t width)
{
    *entries = memory_resize(*entries, width + 1, sizeof **entries);
    fmpz_init(*entries + width);
}

static void row_clear(row *r, size_t width)
{
    fmpz_clear(&r->modulus);
    entries_free(r->entries, width);
}

row *system_add_row(linear_system *s, relation kind, const fmpz *entries)
{
    vector_push(&s->rows, (row){.kind = kind, .entries = entries_new(entries, system_width(s))});
    return &vector_last(&s->rows);
}

void system_remove_row(linear_system *s, size_t index)
{
    row_clear(&s->rows.items[index], system_width(s));
    row last = vector_pop(&s->rows);
    s->rows.items[index] = last;
}

size_t system_add_column(linear_system *s, const term *parameter)
{
    size_t width = system_width(s);
    for (size_t i = 0; i < s->rows.count; i++)
        entries_widen(&s->rows.items[i].entries, width);
    for (size_t i = 0; i < s->images.count; i++)
        entries_widen(&s->images.items[i].entries, width);
    if (s->point)
        entries_widen(&s->point, width);
    vector_push(&s->columns, parameter);
    return width;
}

/* The first unknowns stand in the order of `originals`, from column 1. */
static size_t column_of(const linear_system *s, const term *t)
{
    for (size_t i = 0; i < s->originals.count; i++)
        if (s->originals.items[i] == t)
            return i + 1;
    size_t column = s->originals.count + 1;
    while (s->columns.items[column] != t)
        column++;
    return column;
}

static row *add_poly(linear_system *s, relation kind, const poly *p)
{
    row *r = system_add_row(s, kind, NULL);
    fmpz_set(r->entries, poly_constant_term(p));
    for (size_t i = 0; i < linear_term_count(p); i++)
        fmpz_set(&r->entries[column_of(s, linear_term(p, i))], &p->summands[i].coefficient);
    return r;
}

static void add_atom(linear_system *s, const formula *atom)
{
    relation kind = atom->relation;
    row *r = add_poly(s, kind, atom->poly);
    if (relation_is_congruence(kind)) {
        fmpz_abs(&r->modulus, poly_constant_term(atom->modulus));
        if (fmpz_is_zero(&r->modulus))
            r->kind = kind == RELATION_CONG ? RELATION_EQ : RELATION_NE;
        return;
    }
    if (kind == RELATION_EQ || kind == RELATION_NE)
        return;
    r->kind = RELATION_GE;
    if (kind == RELATION_NEVER || kind == RELATION_ALWAYS)
        _fmpz_vec_zero(r->entries, system_width(s));
    if (kind & RELATION_LT)
        _fmpz_vec_neg(r->entries, r->entries, system_width(s));
    if (!(kind & RELATION_EQ))
        fmpz_sub_ui(r->entries, r->entries, 1);
}

/* q = div(e, d) is 0 <= e - d q <= d - 1. */
static void define_floor(linear_system *s, const term *floor)
{
    fmpz *lower = add_poly(s, RELATION_GE, floor->arguments[0])->entries;
    fmpz_neg(&lower[column_of(s, floor)], floor_divisor(floor));
    fmpz *upper = system_add_row(s, RELATION_GE, NULL)->entries;
    _fmpz_vec_neg(upper, lower, system_width(s));
    fmpz_add(upper, upper, floor_divisor(floor));
    fmpz_sub_ui(upper, upper, 1);
}

static bool depends_on(const term *t, const term_list *variables)
{
    if (!variables)
        return true;
    if (!term_is_floor(t))
        return term_list_has(variables, t);
    return poly_mentions_any(t->arguments[0], variables);
}

void system_init(linear_system *s, const formula_list *atoms, const term_list *variables)
{
    *s = (linear_system){0};
    map terms = {0};
    term_list parameters = {0};
    for (size_t i = 0; i < atoms->count; i++)
        linear_gather(&terms, atoms->items[i]->poly);
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        term_list *side = depends_on(t, variables) ? &s->originals : &parameters;
        vector_push(side, t);
    }
    for (size_t i = 0; i <= s->originals.count; i++)
        vector_push(&s->columns, NULL);
    for (size_t i = 0; i < parameters.count; i++)
        vector_push(&s->columns, parameters.items[i]);
    for (size_t i = 0; i < atoms->count; i++) {
        add_atom(s, atoms->items[i]);
        vector_last(&s->rows).why.words[i / 64 % REASON_WORDS] = UINT64_C(1) << i % 64;
    }
    for (size_t i = 0; i < s->originals.count; i++) {
        row image = {.modulus = 1, .entries = entries_new(NULL, system_width(s))};
        fmpz_one(&image.entries[i + 1]);
        vector_push(&s->images, image);
        if (term_is_floor(s->originals.items[i]))
            define_floor(s, s->originals.items[i]);
    }
    vector_clear(&parameters);
    map_clear(&terms);
}

static void rows_copy(row_list *copy, const row_list *rows, size_t width)
{
    for (size_t i = 0; i < rows->count; i++) {
        row r = rows->items[i];
        fmpz_init_set(&r.modulus, &rows->items[i].modulus);
        r.entries = entries_new(r.entries, width);
        vector_push(copy, r);
    }
}

void system_copy(linear_system *copy, const linear_system *s)
{
    *copy = (linear_system){0};
    for (size_t j = 0; j < system_width(s); j++)
        vector_push(&copy->columns, s->columns.items[j]);
    for (size_t i = 0; i < s->originals.count; i++)
        vector_push(&copy->originals, s->originals.items[i]);
    rows_copy(&copy->rows, &s->rows, system_width(s));
    rows_copy(&copy->images, &s->images, system_width(s));
    if (s->point)
        copy->point = entries_new(s->point, system_width(s));
}

void system_clear(linear_system *s)
{
    for (size_t i = 0; i < s->rows.count; i++)
        row_clear(&s->rows.items[i], system_width(s));
    for (size_t i = 0; i < s->images.count; i++)
        row_clear(&s->images.items[i], system_width(s));
    entries_free(s->point, system_width(s));
    vector_clear(&s->rows);
    vector_clear(&s->images);
    vector_clear(&s->columns);
    vector_clear(&s->originals);
}

void system_track(linear_system *s, const integer_point *point)
{
    s->point = entries_new(NULL, system_width(s));
    fmpz_one(s->point);
    for (size_t j = 1; j < system_width(s); j++)
        term_value_at(&s->point[j], point,
                      system_is_unknown(s, j) ? s->originals.items[j - 1] : s->columns.items[j]);
}

void system_watch_only(linear_system *s, const fmpz *entries)
{
    while (s->images.count > 0)
        row_clear(&vector_pop(&s->images), system_width(s));
    vector_push(&s->images, (row){.modulus = 1, .entries = entries_new(entries, system_width(s))});
    entries_free(s->point, system_width(s));
    s->point = NULL;
    s->originals.count = 0;
}

size_t row_unknown_count(const linear_system *s, const row *r)
{
    size_t count = 0;
    for (size_t j = 1; j < system_width(s); j++)
        count += !fmpz_is_zero(&r->entries[j]) && system_is_unknown(s, j);
    return count;
}

bool row_holds(const linear_system *s, const row *r, const fmpz *point)
{
    fmpz_t value;
    fmpz_init(value);
    _fmpz_vec_dot(value, r->entries, point, system_width(s));
    bool holds = integer_satisfies(value, r->kind, &r->modulus);
    fmpz_clear(value);
    return holds;
}

bool system_holds(const linear_system *s, const fmpz *point)
{
    for (size_t i = 0; i < s->rows.count; i++)
        if (!row_holds(s, &s->rows.items[i], point))
            return false;
    return true;
}

const poly *system_poly(elim_env *env, const linear_system *s, const fmpz *entries)
{
    poly_builder sum = {0};
    poly_builder_add(&sum, poly_integer(env, entries));
    for (size_t j = 1; j < system_width(s); j++)
        if (s->columns.items[j] && !fmpz_is_zero(&entries[j]))
            poly_builder_add_scaled(&sum, &entries[j], poly_term(env, s->columns.items[j]));
    return poly_builder_finish(env, &sum);
}

const formula *system_conditions(elim_env *env, const linear_system *s)
{
    formula_list atoms = {0};
    for (size_t i = 0; i < s->rows.count; i++) {
        const row *r = &s->rows.items[i];
        if (row_unknown_count(s, r) > 0)
            continue;
        const poly *p = system_poly(env, s, r->entries);
        vector_push(&atoms,
                    relation_is_order(r->kind)
                        ? floor_atom(env, r->kind, p)
                        : formula_congruence(env, r->kind, p, poly_integer(env, &r->modulus)));
    }
    return formula_list_finish(env, FORMULA_AND, &atoms);
}
