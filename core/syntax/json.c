#include "core/syntax/json.h"

#include "core/logic/solved.h"
#include "core/syntax/decode.h"
#include "core/syntax/print.h"

#include <string.h>

void json_bytes(text *out, const char *bytes, size_t count)
{
    text_add_char(out, '"');
    for (size_t i = 0; i < count; i++) {
        unsigned char c = (unsigned char)bytes[i];
        if (c == '"' || c == '\\') {
            text_printf(out, "\\%c", c);
        } else if (c == '\n') {
            text_add(out, "\\n");
        } else if (c < 0x20 || c == 0x7f) {
            text_printf(out, "\\u%04x", c);
        } else if (c < 0x80) {
            text_add_char(out, (char)c);
        } else {
            size_t length = utf8_valid_length(bytes + i, count - i);
            if (length == 0) {
                text_add(out, "\\ufffd");
                continue;
            }
            text_add_bytes(out, bytes + i, length);
            i += length - 1;
        }
    }
    text_add_char(out, '"');
}

void json_string(text *out, const char *string)
{
    json_bytes(out, string, strlen(string));
}

static void open_node(text *out, const char *op)
{
    text_printf(out, "{\"op\":\"%s\",\"args\":[", op);
}

static void close_node(text *out)
{
    text_add(out, "]}");
}

/* A comma, unless this is the first of the arguments. */
static void separate(text *out)
{
    if (out->bytes[out->length - 1] != '[')
        text_add_char(out, ',');
}

static void write_integer(text *out, const fmpz_t n)
{
    text_add(out, "{\"op\":\"integer\",\"value\":\"");
    integer_write(out, n);
    text_add(out, "\"}");
}

static void write_poly(elim_env *env, text *out, const poly *p);

static void write_term(elim_env *env, text *out, const term *t)
{
    text_printf(out, "{\"op\":\"%s\",\"name\":", t->arity ? "apply" : "name");
    json_string(out, t->name);
    if (t->arity == 0) {
        text_add_char(out, '}');
        return;
    }
    text_add(out, ",\"args\":[");
    for (size_t i = 0; i < t->arity; i++) {
        separate(out);
        write_poly(env, out, t->arguments[i]);
    }
    close_node(out);
}

static void write_power(elim_env *env, text *out, power p)
{
    if (p.exponent > 1)
        open_node(out, "^");
    write_term(env, out, p.base);
    if (p.exponent > 1)
        text_printf(out, ",{\"op\":\"integer\",\"value\":\"%zu\"}]}", p.exponent);
}

static void write_summand(elim_env *env, text *out, const summand *s)
{
    const monomial *m = s->monomial;
    bool with_coefficient = m->count == 0 || !fmpz_is_one(&s->coefficient);
    bool product = m->count + with_coefficient > 1;
    if (product)
        open_node(out, "*");
    if (with_coefficient)
        write_integer(out, &s->coefficient);
    for (size_t i = 0; i < m->count; i++) {
        if (product)
            separate(out);
        write_power(env, out, m->powers[i]);
    }
    if (product)
        close_node(out);
}

static void write_poly(elim_env *env, text *out, const poly *p)
{
    if (env_should_stop(env))
        return;
    if (p->count == 0) {
        write_integer(out, poly_constant_term(p));
    } else if (p->count == 1) {
        write_summand(env, out, &p->summands[0]);
    } else {
        open_node(out, "+");
        for (size_t i = 0; i < p->count && !env_should_stop(env); i++) {
            separate(out);
            write_summand(env, out, &p->summands[i]);
        }
        close_node(out);
    }
}

static void write_polys(elim_env *env, text *out, const char *op, const poly *const *polys,
                        size_t count)
{
    open_node(out, op);
    for (size_t i = 0; i < count; i++) {
        separate(out);
        write_poly(env, out, polys[i]);
    }
    close_node(out);
}

void json_fraction(elim_env *env, text *out, fraction f)
{
    if (poly_is_si(f.denominator, 1))
        write_poly(env, out, f.numerator);
    else
        write_polys(env, out, "/", (const poly *[]){f.numerator, f.denominator}, 2);
}

static void write_atom(elim_env *env, text *out, const formula *atom, const notation *n)
{
    if (atom->relation == RELATION_HOLDS || atom->relation == RELATION_FAILS) {
        write_polys(env, out, atom->relation == RELATION_HOLDS ? "holds" : "fails", &atom->poly, 1);
        return;
    }
    if (atom->solved_for && !poly_is_zero(atom->poly) && relation_is_order(atom->relation)) {
        open_node(out, relation_symbol(atom->relation));
        write_term(env, out, atom->solved_for);
        separate(out);
        json_fraction(env, out, solved_bound(env, atom));
        close_node(out);
        return;
    }
    atom_sides sides = print_sides(env, atom, n);
    const poly *operands[] = {sides.left, sides.right, atom->modulus};
    write_polys(env, out, relation_symbol(sides.relation), operands,
                relation_is_congruence(sides.relation) ? 3 : 2);
}

void json_formula(elim_env *env, text *out, const formula *f, const notation *n)
{
    if (env_should_stop(env))
        return;
    if (f->kind == FORMULA_ATOM) {
        write_atom(env, out, f, n);
        return;
    }
    open_node(out, print_connective(f->kind));
    if (formula_is_binder(f))
        write_term(env, out, f->variable);
    for (size_t i = 0; i < f->count; i++) {
        separate(out);
        json_formula(env, out, f->parts[i], n);
    }
    close_node(out);
}
