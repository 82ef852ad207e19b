/* From Skolem form to clauses: drop "all", distribute "or" over "and", and give each clause its own
 * variables. Clauses and literals stay in the order of the formula. */
#include "theories/terms/fol/clauses.h"

#include "core/logic/traverse.h"
#include "theories/terms/tuning.def"

#include <string.h>

enum {
    MOST_CLAUSES = 100000,
};

void clause_list_clear(clause_list *clauses)
{
    for (size_t i = 0; i < clauses->count; i++)
        vector_clear(&clauses->items[i]);
    vector_clear(clauses);
}

/* Whether the atoms differ at most in their polarity and in the order of their sides. */
static bool same_subject(elim_env *env, const formula *a, const formula *b)
{
    if (relation_is_order(a->relation) != relation_is_order(b->relation))
        return false;
    return a->poly == b->poly ||
           (relation_is_order(a->relation) && a->occurs.signature == b->occurs.signature &&
            a->poly == poly_negate(env, b->poly));
}

static const formula *find_subject(elim_env *env, const formula_list *clause,
                                   const formula *literal)
{
    env_spend(env, clause->count / 8);
    for (size_t i = 0; i < clause->count; i++)
        if (same_subject(env, clause->items[i], literal))
            return clause->items[i];
    return NULL;
}

static bool subsumes(elim_env *env, const formula_list *a, const formula_list *b)
{
    for (size_t i = 0; i < a->count; i++) {
        const formula *found = find_subject(env, b, a->items[i]);
        if (!found || found->relation != a->items[i]->relation)
            return false;
    }
    return true;
}

/* Removes each clause that holds all the literals of another; of equal ones the first stays. */
static void remove_subsumed(elim_env *env, clause_list *clauses)
{
    if (clauses->count > tuned(env, fol_subsumption_clauses))
        return;
    for (size_t i = clauses->count; i-- > 0 && !env_should_stop(env);) {
        formula_list *clause = &clauses->items[i];
        bool redundant = false;
        for (size_t k = 0; k < clauses->count && !redundant; k++)
            redundant = k != i && clauses->items[k].count <= clause->count &&
                        subsumes(env, &clauses->items[k], clause);
        if (redundant) {
            vector_clear(clause);
            memmove(clause, clause + 1, (--clauses->count - i) * sizeof *clause);
        }
    }
}

/* Appends "a or b", unless it is a tautology. */
static void add_union(elim_env *env, const formula_list *a, const formula_list *b,
                      clause_list *clauses)
{
    formula_list joined = {0};
    for (size_t i = 0; i < a->count; i++)
        vector_push(&joined, a->items[i]);
    for (size_t i = 0; i < b->count; i++) {
        const formula *found = find_subject(env, a, b->items[i]);
        if (!found) {
            vector_push(&joined, b->items[i]);
        } else if (found->relation != b->items[i]->relation) {
            vector_clear(&joined);
            return;
        }
    }
    vector_push(clauses, joined);
}

static bool check_count(elim_env *env, size_t count)
{
    return count <= MOST_CLAUSES ||
           env_fail(env,
                    "the clause form passes the limit of %d clauses; name large subformulas "
                    "by new predicates",
                    MOST_CLAUSES);
}

/* Replaces `clauses` by those of "clauses or factor". */
static void multiply(elim_env *env, clause_list *clauses, const clause_list *factor)
{
    clause_list product = {0};
    check_count(env, clauses->count * factor->count);
    for (size_t i = 0; i < clauses->count; i++)
        for (size_t k = 0; k < factor->count && !env_should_stop(env); k++)
            add_union(env, &clauses->items[i], &factor->items[k], &product);
    clause_list_clear(clauses);
    *clauses = product;
    if (factor->count > 1)
        remove_subsumed(env, clauses);
}

static clause_list distribute(elim_env *env, const formula *f)
{
    clause_list clauses = {0};
    if (f->kind == FORMULA_FALSE || f->kind == FORMULA_ATOM || f->kind == FORMULA_OR)
        vector_push(&clauses, (formula_list){0});
    if (f->kind == FORMULA_ATOM)
        vector_push(&clauses.items[0], f);
    for (size_t i = 0; i < f->count && !env_should_stop(env); i++) {
        clause_list part = distribute(env, f->parts[i]);
        if (f->kind == FORMULA_OR) {
            multiply(env, &clauses, &part);
        } else if (check_count(env, clauses.count + part.count)) {
            for (size_t k = 0; k < part.count; k++)
                vector_push(&clauses, part.items[k]);
            part.count = 0;
        }
        clause_list_clear(&part);
    }
    return clauses;
}

typedef struct standardising {
    elim_env *env;
    const term_theory *language;
    map *taken;
    map used;    /* the variables of the clauses so far */
    map numbers; /* a stem, as a name -> the last number that was put after it */
} standardising;

/* x2 for x1; x1 for a name that would read as a constant once its quantifier is gone. */
static const term *new_variable(standardising *s, const term *old)
{
    text stem = {0};
    text_add(&stem, s->language->is_variable(s->language, old) ? old->name : "x");
    while (strchr("0123456789", stem.bytes[stem.length - 1]))
        text_truncate(&stem, stem.length - 1);
    map_entry *last = map_enter(&s->numbers, term_name(s->env, text_string(&stem)));
    const term *name = term_name_apart(s->env, text_string(&stem), ++last->number, s->taken);
    map_add(s->taken, name);
    text_clear(&stem);
    return name;
}

/* Drops the quantifiers of a Skolem form, which binds each variable once. */
static const formula *open_formula(standardising *s, const formula *f)
{
    elim_env *env = s->env;
    if (!f || env_should_stop(env))
        return NULL;
    if (!f->has_quantifier)
        return f;
    if (f->kind == FORMULA_ALL) {
        const formula *body = f->parts[0];
        if (!s->language->is_variable(s->language, f->variable))
            body = formula_substitute(env, body, f->variable,
                                      poly_term(env, new_variable(s, f->variable)));
        return open_formula(s, body);
    }
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&parts, open_formula(s, f->parts[i]));
    return formula_list_finish(env, f->kind, &parts);
}

static void standardise(standardising *s, formula_list *clause)
{
    map terms = {0}, images = {0};
    fol_gather_terms(&terms, clause);
    for (size_t i = 0; i < terms.count; i++) {
        const term *x = terms.entries[i].key;
        if (term_theory_is_variable_name(&s->language->base, x) && !map_add(&s->used, x))
            map_put(&images, x, poly_term(s->env, new_variable(s, x)));
    }
    for (size_t i = 0; images.count > 0 && i < clause->count; i++)
        clause->items[i] = formula_substitute_all(s->env, clause->items[i], &images);
    map_clear(&terms);
    map_clear(&images);
}

static void explain_clauses(elim_env *env, const char *rule, const clause_list *clauses)
{
    if (!trace_begin(env))
        return;
    formula_list parts = {0};
    for (size_t i = 0; i < clauses->count; i++)
        vector_push(&parts, formula_connect(env, FORMULA_OR, clauses->items[i].items,
                                            clauses->items[i].count));
    explain(env, rule, formula_connect(env, FORMULA_AND, parts.items, parts.count), "");
    vector_clear(&parts);
    trace_end(env);
}

bool fol_clauses(elim_env *env, const term_theory *language, const formula *f, map *taken,
                 clause_list *clauses)
{
    standardising s = {.env = env, .language = language, .taken = taken};
    const formula *skolem = fol_skolemise(env, language, f, taken);
    const formula *matrix = open_formula(&s, skolem);
    if (matrix) {
        if (matrix != skolem)
            explain(env, "drop the universal quantifiers", matrix, "");
        *clauses = distribute(env, matrix);
        remove_subsumed(env, clauses);
        explain_clauses(env, "conjunctive normal form", clauses);
        size_t names = taken->count;
        for (size_t i = 0; i < clauses->count && !env_should_stop(env); i++)
            standardise(&s, &clauses->items[i]);
        if (taken->count > names)
            explain_clauses(env, "give each clause its own variables", clauses);
    }
    map_clear(&s.used);
    map_clear(&s.numbers);
    return !env_failed(env);
}
