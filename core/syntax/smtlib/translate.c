/* The translation of terms; see translate.h. */
#include "core/syntax/smtlib/translate.h"

#include "core/logic/traverse.h"
#include "core/syntax/smtlib/operators.h"

#include <string.h>

typedef VECTOR(const meaning *) meaning_list;

#define fail(t, e, ...) smt_fail((t)->workshop.env, (t)->script, (e), __VA_ARGS__)

void translator_init(translator *t, elim_env *env, smt_script *script)
{
    *t = (translator){.script = script};
    workshop_init(&t->workshop, env);
}

void translator_clear(translator *t)
{
    workshop_clear(&t->workshop);
    vector_clear(&t->bindings);
    vector_clear(&t->labels);
    map_clear(&t->innermost);
    map_clear(&t->in_use);
    map_clear(&t->values);
}

/* The bindings from `first` on belong to one list, in which a name comes once. */
static void bind(translator *t, size_t first, const smt_expression *name, const meaning *m)
{
    const term *key = term_name(t->workshop.env, name->text);
    map_entry *entry = map_enter(&t->innermost, key);
    if (entry->number > first)
        fail(t, name, "%s is bound twice in one list", name->text);
    vector_push(&t->bindings, (smt_binding){key, m, entry->number});
    entry->number = t->bindings.count;
}

static void unbind(translator *t, size_t first)
{
    while (t->bindings.count > first) {
        smt_binding old = vector_pop(&t->bindings);
        map_enter(&t->innermost, old.name)->number = old.hidden;
    }
}

static bool check_pairs(translator *t, const smt_expression *list, const char *second)
{
    const smt_expression *wrong = list->kind == SMT_LIST ? NULL : list;
    for (size_t i = 0; i < list->count && !wrong; i++)
        if (list->items[i]->count != 2 || list->items[i]->items[0]->kind != SMT_SYMBOL)
            wrong = list->items[i];
    return !wrong || fail(t, wrong, "a list of (NAME %s) is due here", second);
}

static const meaning *variable(translator *t, smt_sort sort, const term *x, size_t level)
{
    t->workshop.has_integers |= sort == SORT_INT;
    t->workshop.has_reals |= sort == SORT_REAL;
    map_enter(&t->workshop.sorts, x)->number = sort;
    return meaning_variable(&t->workshop, sort, x, level);
}

static const meaning *with_sort(translator *t, const smt_expression *e, const meaning *m,
                                smt_sort sort)
{
    if (!m || m->sort == sort || (m->sort == SORT_INT && sort == SORT_REAL))
        return meaning_as(&t->workshop, sort, m);
    return fail(t, e, "this term is %s, but must be %s", smt_sort_name(m->sort),
                smt_sort_name(sort));
}

/* Digits, with or without a point. */
static const meaning *read_number(translator *t, const char *digits, bool negative)
{
    elim_env *env = t->workshop.env;
    char *copy = memory_copy_string(digits), *point = strchr(copy, '.');
    fmpq_t q;
    fmpq_init(q);
    if (point) {
        size_t decimals = strlen(point + 1);
        memmove(point, point + 1, decimals + 1);
        fmpz_set_ui(fmpq_denref(q), 10);
        fmpz_pow_ui(fmpq_denref(q), fmpq_denref(q), decimals);
    }
    fmpz_set_str(fmpq_numref(q), copy, 10);
    fmpq_canonicalise(q);
    if (negative)
        fmpq_neg(q, q);
    const meaning *m =
        meaning_number(&t->workshop, point ? SORT_REAL : SORT_INT, fraction_rational(env, q), 0);
    fmpq_clear(q);
    free(copy);
    return m;
}

/* -3 and -0.5 are symbols by the standard, but many tools write them. */
static bool is_negative_number(const smt_expression *e)
{
    if (e->quoted || e->text[0] != '-')
        return false;
    const char *end = e->text + 1 + strspn(e->text + 1, "0123456789");
    if (end > e->text + 1 && *end == '.')
        end += 1 + strspn(end + 1, "0123456789");
    return end > e->text + 1 && *end == '\0';
}

static const meaning *expand(translator *t, const smt_declaration *d, const meaning_list *arguments)
{
    workshop *w = &t->workshop;
    if (w->only_checks)
        return meaning_variable(w, d->sort, d->name, 0);
    const formula *key = formula_atom(w->env, RELATION_FAILS, poly_term(w->env, d->name));
    size_t level = 0;
    for (size_t i = 0; i < arguments->count; i++) {
        key = formula_binary(w->env, FORMULA_REPL, key, meaning_key(w, arguments->items[i]));
        level = MAX(level, arguments->items[i]->level);
    }
    const meaning *result = workshop_recall(w, key);
    if (result || !key)
        return result;
    size_t first = t->bindings.count, first_visible = t->first_visible;
    t->first_visible = first;
    for (size_t i = 0; i < arguments->count; i++)
        bind(t, first, d->parameters->items[i]->items[0], arguments->items[i]);
    result = with_sort(t, d->body, translate_term(t, d->body), d->sort);
    unbind(t, first);
    t->first_visible = first_visible;
    workshop_remember(w, key, level, result);
    return result;
}

/* `e` is the application, or the name alone. */
static const meaning *apply_declared(translator *t, const smt_expression *e,
                                     const smt_declaration *d, meaning_list *arguments)
{
    size_t arity = d->parameters ? d->parameters->count : 0;
    if (arguments->count != arity)
        return fail(t, e, "%s takes %zu argument%s, not %zu", d->name->name, arity,
                    arity == 1 ? "" : "s", arguments->count);
    for (size_t i = 0; i < arity; i++) {
        smt_sort sort;
        if (!smt_script_sort(t->workshop.env, t->script, d->parameters->items[i]->items[1],
                             &sort) ||
            !(arguments->items[i] = with_sort(t, e->items[i + 1], arguments->items[i], sort)))
            return NULL;
    }
    if (d->body)
        return expand(t, d, arguments);
    const meaning *value = map_get(&t->values, d->name);
    return value ? value : variable(t, d->sort, d->name, 0);
}

static const meaning *translate_symbol(translator *t, const smt_expression *e)
{
    elim_env *env = t->workshop.env;
    const term *name = term_name(env, e->text);
    const map_entry *bound = map_find(&t->innermost, name);
    if (bound && bound->number > t->first_visible) {
        t->oldest_used = MIN(t->oldest_used, bound->number - 1);
        return t->bindings.items[bound->number - 1].meaning;
    }
    const smt_declaration *d = smt_script_find(t->script, name);
    if (d)
        return apply_declared(t, e, d, &(meaning_list){0});
    if (strcmp(e->text, "true") == 0 || strcmp(e->text, "false") == 0)
        return meaning_formula(&t->workshop, formula_truth(env, e->text[0] == 't'), 0);
    if (is_negative_number(e))
        return read_number(t, e->text + 1, true);
    return fail(t, e, smt_find_operator(e->text) ? "%s needs arguments" : "%s is not declared",
                e->text);
}

static const meaning *translate_let(translator *t, const smt_expression *e)
{
    if (e->count != 3)
        return fail(t, e, "the form is (let ((NAME TERM) ...) TERM)");
    const smt_expression *pairs = e->items[1];
    if (!check_pairs(t, pairs, "TERM"))
        return NULL;
    meaning_list values = {0};
    for (size_t i = 0; i < pairs->count; i++) {
        const meaning *m = translate_term(t, pairs->items[i]->items[1]);
        vector_push(&values, m);
    }
    size_t first = t->bindings.count;
    for (size_t i = 0; i < values.count; i++)
        bind(t, first, pairs->items[i]->items[0], values.items[i]);
    vector_clear(&values);
    const meaning *result = translate_term(t, e->items[2]);
    unbind(t, first);
    return result;
}

/* A variable with this name, unless that would capture one that a binding may hold, or give one
 * variable two sorts. */
static const term *claim_variable(translator *t, const char *name, smt_sort sort)
{
    const term *x = term_name(t->workshop.env, name);
    const map_entry *earlier = map_find(&t->workshop.sorts, x);
    if (smt_script_find(t->script, x) || map_enter(&t->in_use, x)->number ||
        (earlier && earlier->number != sort))
        x = term_scratch(t->workshop.env);
    map_enter(&t->in_use, x)->number = true;
    return x;
}

/* Binds the sorted variables on the innermost level, and translates the body. */
static const meaning *translate_under(translator *t, const smt_expression *pairs,
                                      const smt_expression *body, term_list *variables)
{
    size_t first = t->bindings.count;
    if (!check_pairs(t, pairs, "SORT"))
        return NULL;
    for (size_t i = 0; i < pairs->count; i++) {
        smt_sort sort;
        if (!smt_script_sort(t->workshop.env, t->script, pairs->items[i]->items[1], &sort))
            break;
        const term *x = claim_variable(t, pairs->items[i]->items[0]->text, sort);
        vector_push(variables, x);
        bind(t, first, pairs->items[i]->items[0],
             variable(t, sort, x, t->workshop.binders.count - 1));
    }
    const meaning *result = translate_term(t, body);
    unbind(t, first);
    for (size_t i = 0; i < variables->count; i++)
        map_enter(&t->in_use, variables->items[i])->number = false;
    return result;
}

static const meaning *translate_quantifier(translator *t, const smt_expression *e,
                                           formula_kind kind)
{
    workshop *w = &t->workshop;
    if (e->count != 3)
        return fail(t, e, "the form is (%s ((NAME SORT) ...) TERM)", e->items[0]->text);
    term_list variables = {0};
    workshop_open_binder(w);
    const meaning *body = translate_under(t, e->items[1], e->items[2], &variables);
    body = with_sort(t, e->items[2], body, SORT_BOOL);
    const formula *f = workshop_close_binder(w, kind, body ? body->formula : NULL);
    f = formula_quantify(w->env, kind, &variables, f);
    vector_clear(&variables);
    return body ? meaning_formula(w, f, MIN(body->level, w->binders.count - 1)) : NULL;
}

/* A label on a term that uses a binding from outside it cannot be referred to, and is ignored. */
static const meaning *translate_annotated(translator *t, const smt_expression *e)
{
    if (e->count < 3 || e->items[2]->kind != SMT_KEYWORD)
        return fail(t, e, "the form is (! TERM :ATTRIBUTE ...)");
    size_t oldest_used = t->oldest_used;
    t->oldest_used = SIZE_MAX;
    const meaning *m = translate_term(t, e->items[1]);
    for (size_t i = 2; m && t->oldest_used >= t->bindings.count && i + 1 < e->count; i++)
        if (smt_is_word(e->items[i], ":named"))
            vector_push(&t->labels, (smt_label){e->items[i + 1], e->items[1], m->sort});
    t->oldest_used = MIN(t->oldest_used, oldest_used);
    return m;
}

static const meaning *translate_qualified(translator *t, const smt_expression *e)
{
    smt_sort sort;
    if (e->count != 3)
        return fail(t, e, "the form is (as NAME SORT)");
    if (!smt_script_sort(t->workshop.env, t->script, e->items[2], &sort))
        return NULL;
    return with_sort(t, e->items[1], translate_term(t, e->items[1]), sort);
}

/* ((_ divisible n) x) */
static const meaning *translate_indexed(translator *t, const smt_expression *e)
{
    const smt_expression *head = e->items[0];
    if (head->count < 2 || !smt_is_word(head->items[0], "_") ||
        !smt_is_word(head->items[1], "divisible"))
        return fail(t, head, "of the indexed functions only (_ divisible N) is supported");
    const meaning *divisor =
        head->count == 3 && e->count == 2 && head->items[2]->kind == SMT_NUMERAL
            ? translate_term(t, head->items[2])
            : NULL;
    if (!divisor || poly_is_zero(divisor->cases[0].value.numerator))
        return fail(t, e, "the form is ((_ divisible N) TERM), with N above 0");
    return meaning_divisible(&t->workshop,
                             with_sort(t, e->items[1], translate_term(t, e->items[1]), SORT_INT),
                             divisor->cases[0].value.numerator);
}

/* z3's (root-obj p k) is the k-th real root of p, a polynomial in a variable x of its own. */
static const meaning *translate_root(translator *t, const smt_expression *e)
{
    elim_env *env = t->workshop.env;
    if (e->count != 3 || e->items[2]->kind != SMT_NUMERAL)
        return fail(t, e, "the form is (root-obj POLYNOMIAL NUMERAL)");
    const term *x = term_scratch(env);
    translator inner;
    translator_init(&inner, env, t->script);
    bind(&inner, 0, &(smt_expression){.text = "x"},
         meaning_variable(&inner.workshop, SORT_REAL, x, 0));
    const meaning *m =
        with_sort(&inner, e->items[1], translate_term(&inner, e->items[1]), SORT_REAL);
    const poly *p = m && m->count == 1 ? m->cases[0].value.numerator : NULL;
    translator_clear(&inner);
    map terms = {0};
    if (p)
        poly_gather_terms(&terms, p);
    bool is_univariate = terms.count == 1 && map_has(&terms, x);
    map_clear(&terms);
    if (!is_univariate)
        return fail(t, e->items[1], "a polynomial in x alone is due here");
    t->script->fault_offset = e->items[2]->offset;
    return meaning_root(&t->workshop, p, x, strtoul(e->items[2]->text, NULL, 10));
}

static const meaning *translate_application(translator *t, const smt_expression *e)
{
    elim_env *env = t->workshop.env;
    const smt_expression *head = e->items[0];
    const smt_operator *op = smt_find_operator(head->text);
    const smt_declaration *d = op && !smt_logic_leaves_free(&t->script->logic, head->text)
                                   ? NULL
                                   : smt_script_find(t->script, term_name(env, head->text));
    if (!d)
        smt_logic_note_use(&t->script->logic, head->text);
    if (!d && strcmp(head->text, "root-obj") == 0)
        return translate_root(t, e);
    if (!op && !d)
        return fail(t, head, "the function %s is not declared, or not supported", head->text);
    meaning_list arguments = {0};
    for (size_t i = 1; i < e->count && !env_failed(env); i++) {
        const meaning *m = translate_term(t, e->items[i]);
        vector_push(&arguments, m);
    }
    const meaning *result = NULL;
    if (!env_failed(env)) {
        t->script->fault_offset = e->offset;
        result = d ? apply_declared(t, e, d, &arguments)
                   : smt_apply(&t->workshop, op, arguments.items, arguments.count);
    }
    vector_clear(&arguments);
    return result;
}

const meaning *translate_term(translator *t, const smt_expression *e)
{
    if (env_should_stop(t->workshop.env))
        return NULL;
    if (e->kind == SMT_NUMERAL || e->kind == SMT_DECIMAL)
        return read_number(t, e->text, false);
    if (e->kind == SMT_SYMBOL)
        return translate_symbol(t, e);
    if (e->kind == SMT_BITS || e->kind == SMT_STRING)
        return fail(t, e, "%s are not supported", e->kind == SMT_BITS ? "bit-vectors" : "strings");
    if (e->count == 0 || e->items[0]->kind > SMT_SYMBOL)
        return fail(t, e, "a term is due here");
    const smt_expression *head = e->items[0];
    if (head->kind == SMT_LIST)
        return translate_indexed(t, e);
    if (smt_is_word(head, "let"))
        return translate_let(t, e);
    if (smt_is_word(head, "forall") || smt_is_word(head, "exists"))
        return translate_quantifier(t, e, head->text[0] == 'e' ? FORMULA_EX : FORMULA_ALL);
    if (smt_is_word(head, "!"))
        return translate_annotated(t, e);
    return smt_is_word(head, "as") ? translate_qualified(t, e) : translate_application(t, e);
}

const formula *translate_formula(translator *t, const smt_expression *e)
{
    const meaning *m = with_sort(t, e, translate_term(t, e), SORT_BOOL);
    return m ? m->formula : NULL;
}

const meaning *translate_definition(translator *t, const smt_declaration *d)
{
    term_list variables = {0};
    const meaning *m = d->parameters ? translate_under(t, d->parameters, d->body, &variables)
                                     : translate_term(t, d->body);
    vector_clear(&variables);
    return with_sort(t, d->body, m, d->sort);
}

const formula *translate_assertions(translator *t)
{
    formula_list parts = {0};
    for (size_t i = 0; i < t->script->assertions.count; i++) {
        const formula *part = translate_formula(t, t->script->assertions.items[i]);
        vector_push(&parts, part);
    }
    return formula_list_finish(t->workshop.env, FORMULA_AND, &parts);
}

static const formula *encode_proposition(elim_env *env, const formula *atom, void *context)
{
    if (atom->relation != RELATION_HOLDS)
        return atom;
    if (*(const smt_sort *)context == SORT_BOOL)
        return formula_atom(env, RELATION_EQ, poly_add_si(env, atom->poly, -1));
    return formula_atom(env, RELATION_GT, atom->poly);
}

bool translate_is_determined(const translator *t)
{
    return t->workshop.open_values.count == 0 ||
           env_unsupported(
               t->workshop.env,
               "a divisor may be 0, or a power undefined, where SMT-LIB leaves the value open");
}

const formula *translate_close(translator *t, const formula *f)
{
    f = workshop_close_binder(&t->workshop, FORMULA_EX, f);
    workshop_open_binder(&t->workshop);
    return f;
}

const formula *translate_definitions(translator *t)
{
    smt_binder *outermost = &t->workshop.binders.items[0];
    const formula *f = formula_list_finish(t->workshop.env, FORMULA_AND, &outermost->definitions);
    outermost->helpers.count = 0;
    return translate_close(t, f);
}

bool translate_is_mixed(const translator *t)
{
    return t->workshop.has_integers && t->workshop.has_reals;
}

const poly *translate_finish_number(const translator *t, const poly *p)
{
    elim_env *env = t->workshop.env;
    map terms = {0}, images = {0};
    if (translate_is_mixed(t))
        poly_gather_all(&terms, p);
    for (size_t i = 0; i < terms.count; i++) {
        const map_entry *known = map_find(&t->workshop.sorts, terms.entries[i].key);
        const poly *x = known && known->number == SORT_INT ? poly_term(env, known->key) : NULL;
        if (x)
            map_put(&images, known->key, poly_apply(env, term_name(env, "floor"), &x, 1));
    }
    p = images.count > 0 ? poly_substitute_all(env, p, &images) : p;
    map_clear(&terms);
    map_clear(&images);
    return p;
}

/* A congruence, which may be of reals here, says that p/m is its own floor. */
static const formula *encode_integers(elim_env *env, const formula *atom, void *context)
{
    const poly *p = translate_finish_number(context, atom->poly);
    if (!relation_is_congruence(atom->relation))
        return formula_with_polys(env, atom, p, NULL);
    const poly *quotient =
        poly_apply(env, term_name(env, "div"), (const poly *[]){p, atom->modulus}, 2);
    return formula_atom(env, RELATION_EQ,
                        poly_subtract(env, p, poly_multiply(env, atom->modulus, quotient)));
}

const formula *translate_finish(translator *t, const formula *f, smt_sort *sort)
{
    workshop *w = &t->workshop;
    f = translate_close(t, f);
    if (!f || env_failed(w->env))
        return NULL;
    *sort = w->has_reals      ? SORT_REAL
            : w->has_integers ? SORT_INT
            : w->has_helpers  ? SORT_REAL
                              : SORT_BOOL;
    if (translate_is_mixed(t))
        f = formula_map_atoms(w->env, f, encode_integers, t);
    return formula_map_atoms(w->env, f, encode_proposition, sort);
}
