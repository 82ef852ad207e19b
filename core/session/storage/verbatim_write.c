/* Writing verbatim(...); verbatim.h describes it. */
#include "core/session/storage/verbatim.h"

#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/session/display.h"

#define LEAST_SHARED_DEPTH 6
#define LINE_WIDTH 100

typedef struct writer {
    elim_env *env;
    text *out;
    map references; /* deep term -> verbatim(k) */
    map shortened;  /* formula -> itself with references */
} writer;

static void gather_terms(elim_env *env, map *terms, const value *v)
{
    if (v->formula && v->formula->occurs.application)
        formula_gather_all(terms, v->formula);
    if (v->scalar.numerator) {
        poly_gather_all(terms, v->scalar.numerator);
        poly_gather_all(terms, v->scalar.denominator);
    }
    for (size_t i = 0; i < v->count && !env_should_stop(env); i++)
        gather_terms(env, terms, v->items[i]);
}

/* Each comes after those inside it. */
static term_list deep_terms(elim_env *env, const value *v)
{
    map terms = {0};
    term_list deep = {0};
    gather_terms(env, &terms, v);
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        if (t->depth >= LEAST_SHARED_DEPTH)
            vector_push(&deep, t);
    }
    map_clear(&terms);
    term_list_sort_by_depth(&deep);
    return deep;
}

static const poly *shorten_poly(const writer *w, const poly *p)
{
    if (!p || !p->occurs.application || !w->references.count)
        return p;
    poly_builder sum = {0};
    for (size_t i = 0; i < p->count; i++) {
        const monomial *m = p->summands[i].monomial;
        const poly *product = poly_integer(w->env, &p->summands[i].coefficient);
        for (size_t j = 0; j < m->count; j++) {
            const term *reference = map_get(&w->references, m->powers[j].base);
            const poly *base = poly_term(w->env, reference ? reference : m->powers[j].base);
            product =
                poly_multiply(w->env, product, poly_power(w->env, base, m->powers[j].exponent));
        }
        poly_builder_add(&sum, product);
    }
    return poly_builder_finish(w->env, &sum);
}

static const formula *shorten_formula(writer *w, const formula *f)
{
    if (!f->occurs.application || !w->references.count || env_should_stop(w->env))
        return f;
    if (f->kind == FORMULA_ATOM)
        return formula_with_polys(w->env, f, shorten_poly(w, f->poly), shorten_poly(w, f->modulus));
    if (!map_has(&w->shortened, f)) {
        formula_list parts = {0};
        for (size_t i = 0; i < f->count; i++)
            vector_push(&parts, shorten_formula(w, f->parts[i]));
        const formula *shortened = formula_with_parts(w->env, f, parts.items);
        map_put(&w->shortened, f, shortened ? shortened : f);
        vector_clear(&parts);
    }
    return map_get(&w->shortened, f);
}

static void write_value(writer *w, const value *v);

static void write_items(writer *w, const value *v, const char *opening, const char *separator,
                        const char *closing)
{
    text_add(w->out, opening);
    for (size_t i = 0; i < v->count && !env_should_stop(w->env); i++) {
        text_add(w->out, i ? separator : "");
        write_value(w, v->items[i]);
    }
    text_add(w->out, closing);
}

static void write_value(writer *w, const value *v)
{
    const print_style style = {0};
    if (v->kind == VALUE_EQUATION) {
        write_items(w, v, "(", ") = (", ")");
    } else if (value_is_list(v)) {
        write_items(w, v,
                    v->kind == VALUE_TABLE ? "table . {"
                    : v->is_counterexample ? "false . {"
                                           : "{",
                    ", ", "}");
    } else if (v->kind == VALUE_MATRIX) {
        write_items(w, v, "mat . {", ", ", "}");
    } else if (v->kind == VALUE_RULE) {
        const value *fields[] = {value_string(w->env, v->rule->string),
                                 value_fraction(w->env, v->scalar),
                                 value_items(w->env, v->items, v->count)};
        write_items(w, value_items(w->env, fields, ARRAY_LENGTH(fields)), "rule . {", ", ", "}");
    } else if (v->formula) {
        text_add(w->out, "ex({}, ");
        print_formula(w->env, w->out, shorten_formula(w, v->formula), &style);
        text_add(w->out, ")");
    } else if (v->string) {
        display_value(w->env, w->out, value_string(w->env, v->string), &style);
        text_add(w->out, v->kind == VALUE_TEXT ? " . {}" : "");
    } else if (v->kind == VALUE_SCALAR) {
        fraction f = {shorten_poly(w, v->scalar.numerator), shorten_poly(w, v->scalar.denominator)};
        print_fraction(w->env, w->out, f, &style);
    } else {
        text_add(w->out, "0");
    }
}

static void write_shared(const writer *w, const term *t)
{
    poly_list arguments = {0};
    for (size_t i = 0; i < t->arity; i++)
        vector_push(&arguments, shorten_poly(w, t->arguments[i]));
    text_add(w->out, ", ");
    term_write(w->env, w->out, term_apply(w->env, t->head, arguments.items, t->arity), POLY_REDLOG);
    vector_clear(&arguments);
}

void verbatim_write(elim_env *env, text *out, const value *v)
{
    writer w = {.env = env, .out = out};
    term_list deep = deep_terms(env, v);
    for (size_t k = 0; k < deep.count; k++) {
        const poly *index = poly_si(env, (slong)k);
        map_put(&w.references, deep.items[k],
                term_apply(env, term_name(env, "verbatim"), &index, 1));
    }
    size_t start = out->length;
    text_add(out, "verbatim(");
    write_value(&w, v);
    for (size_t k = 0; k < deep.count && !env_should_stop(env); k++)
        write_shared(&w, deep.items[k]);
    text_add(out, ")");
    if (!env_failed(env))
        print_wrap(out, start, &(print_style){.width = LINE_WIDTH});
    vector_clear(&deep);
    map_clear(&w.references);
    map_clear(&w.shortened);
}
