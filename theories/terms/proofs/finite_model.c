/* Backtracking over the entries of the symbols' tables, as in SEM (Zhang and Zhang 1995). The
 * formula is evaluated on the entries so far; where that leaves it open, the search branches on an
 * entry that it has asked for. Elements that no entry mentions are alike, so only the first of them
 * is tried: the least number heuristic. */
#include "theories/terms/proofs/finite_model.h"

#include "core/logic/normal_form.h"
#include "theories/terms/fol/skolem.h"
#include "theories/terms/tuning.def"

typedef enum kleene {
    KLEENE_FALSE,
    KLEENE_OPEN,
    KLEENE_TRUE,
} kleene;

/* A symbol applied to elements. */
typedef struct entry {
    const poly *application;
    bool is_predicate;
} entry;

typedef struct structure {
    elim_env *env;
    map elements;  /* numerals, those of the formula first */
    map tables[2]; /* of the functions and the predicates: an entry -> an element, or 0 or 1 */
    map bound;     /* a variable -> its element, or NULL */
    entry wanted;  /* the first that the open part of the formula lacks */
} structure;

/* NULL if an entry is missing. */
static const poly *element_of(structure *m, const poly *t, bool is_predicate)
{
    if (env_should_stop(m->env))
        return NULL;
    const poly *known = poly_is_constant(t) ? t : map_get(&m->bound, poly_as_term(t));
    if (known)
        return known;
    poly_list arguments = {0};
    bool is_known = true;
    for (size_t i = 0; is_known && i < syntax_arity(t); i++) {
        vector_push(&arguments, element_of(m, syntax_argument(t, i), false));
        is_known = vector_last(&arguments) != NULL;
    }
    if (is_known) {
        t = syntax_with_arguments(m->env, t, arguments.items);
        known = map_get(&m->tables[is_predicate], t);
        if (!known && !m->wanted.application)
            m->wanted = (entry){t, is_predicate};
    }
    vector_clear(&arguments);
    return known;
}

static kleene atom_truth(structure *m, const formula *atom)
{
    equation sides;
    bool holds;
    if (relation_is_order(atom->relation)) {
        syntax_sides(m->env, atom, &sides);
        const poly *left = element_of(m, sides.left, false);
        const poly *right = left ? element_of(m, sides.right, false) : NULL;
        if (!right)
            return KLEENE_OPEN;
        holds = (left == right) == (atom->relation == RELATION_EQ);
    } else {
        const poly *bit = element_of(m, atom->poly, true);
        if (!bit)
            return KLEENE_OPEN;
        holds = poly_is_zero(bit) == (atom->relation == RELATION_FAILS);
    }
    return holds ? KLEENE_TRUE : KLEENE_FALSE;
}

/* Of a formula in negation normal form. */
static kleene truth(structure *m, const formula *f)
{
    if (env_should_stop(m->env))
        return KLEENE_FALSE;
    if (f->kind == FORMULA_ATOM)
        return atom_truth(m, f);
    bool needs_all = f->kind == FORMULA_AND || f->kind == FORMULA_ALL || f->kind == FORMULA_TRUE;
    kleene result = needs_all ? KLEENE_TRUE : KLEENE_FALSE, decisive = KLEENE_TRUE - result;
    entry wanted = m->wanted;
    const poly *outer = f->variable ? map_get(&m->bound, f->variable) : NULL;
    for (size_t i = 0; i < (f->variable ? m->elements.count : f->count) && result != decisive;
         i++) {
        if (f->variable)
            map_put(&m->bound, f->variable, m->elements.entries[i].key);
        kleene part = truth(m, f->parts[f->variable ? 0 : i]);
        result = needs_all ? MIN(result, part) : MAX(result, part);
    }
    if (f->variable)
        map_put(&m->bound, f->variable, outer);
    if (result != KLEENE_OPEN)
        m->wanted = wanted;
    return result;
}

/* Whether further entries make f true. So far they mention only the first `mentioned` elements. */
static bool extend(structure *m, const formula *f, size_t mentioned)
{
    m->wanted = (entry){0};
    kleene now = truth(m, f);
    if (now != KLEENE_OPEN || env_failed(m->env))
        return now == KLEENE_TRUE && !env_failed(m->env);
    entry e = m->wanted;
    for (size_t i = 0; i < syntax_arity(e.application); i++)
        mentioned =
            MAX(mentioned, map_find(&m->elements, syntax_argument(e.application, i))->number);
    for (size_t i = 0; i < (e.is_predicate ? 2 : MIN(mentioned + 1, m->elements.count)); i++) {
        map_put(&m->tables[e.is_predicate], e.application,
                e.is_predicate ? poly_si(m->env, (slong)i) : m->elements.entries[i].key);
        if (extend(m, f, e.is_predicate ? mentioned : MAX(mentioned, i + 1)))
            return true;
    }
    map_put(&m->tables[e.is_predicate], e.application, NULL);
    return false;
}

/* Elements are numbered from 1. */
static void add_element(structure *m, const poly *numeral)
{
    if (map_add(&m->elements, numeral))
        map_find(&m->elements, numeral)->number = m->elements.count;
}

/* Numerals by their size; entries by their symbol, and then by their arguments. */
static int compare_terms(const poly *a, const poly *b)
{
    if (poly_is_constant(a))
        return fmpz_cmp(poly_constant_term(a), poly_constant_term(b));
    int order = term_compare(poly_as_term(a)->head, poly_as_term(b)->head);
    for (size_t i = 0; order == 0 && i < MIN(syntax_arity(a), syntax_arity(b)); i++)
        order = compare_terms(syntax_argument(a, i), syntax_argument(b, i));
    return order;
}

static int compare_keys(const void *left, const void *right, void *context)
{
    (void)context;
    return compare_terms(((const map_entry *)left)->key, ((const map_entry *)right)->key);
}

static map_entry *sorted_entries(const map *table)
{
    map_entry *entries = memory_new(table->count + 1, sizeof *entries);
    for (size_t i = 0; i < table->count; i++)
        entries[i] = table->entries[i];
    memory_sort(entries, table->count, sizeof *entries, compare_keys, NULL);
    return entries;
}

static const value *structure_value(const structure *m)
{
    elim_env *env = m->env;
    value_list items = {0}, domain = {0};
    map_entry *entries = sorted_entries(&m->elements);
    for (size_t i = 0; i < m->elements.count; i++)
        vector_push(&domain, value_poly(env, entries[i].key));
    free(entries);
    vector_push(&items,
                value_equation(env, value_name(env, "domain"), value_list_finish(env, &domain)));
    for (size_t is_predicate = 0; is_predicate < 2; is_predicate++) {
        entries = sorted_entries(&m->tables[is_predicate]);
        for (size_t i = 0; i < m->tables[is_predicate].count; i++) {
            const poly *image = entries[i].value;
            if (image)
                vector_push(&items,
                            value_equation(env, value_poly(env, entries[i].key),
                                           is_predicate ? value_truth(env, !poly_is_zero(image))
                                                        : value_poly(env, image)));
        }
        free(entries);
    }
    return value_list_finish(env, &items);
}

const value *finite_model(elim_env *env, const formula *f)
{
    structure m = {.env = env};
    const value *found = NULL;
    f = formula_nnf(env, f);
    poly_list named = {0};
    if (f)
        fol_numerals(env, f, &named);
    for (size_t i = 0; i < named.count; i++)
        add_element(&m, named.items[i]);
    vector_clear(&named);
    size_t numerals = m.elements.count;
    slong next = 1;
    for (size_t further = numerals == 0;
         !found && further <= tuned(env, fol_model_elements) && !env_should_stop(env); further++) {
        while (m.elements.count < numerals + further)
            add_element(&m, poly_si(env, next++));
        env_quota quota = env_quota_begin(env, tuned(env, fol_model_steps));
        bool holds = extend(&m, f, numerals);
        if (!env_quota_end(env, quota) && holds)
            found = structure_value(&m);
        map_clear(&m.tables[0]);
        map_clear(&m.tables[1]);
    }
    map_clear(&m.elements);
    map_clear(&m.bound);
    return found;
}
