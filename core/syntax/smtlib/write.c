/* The SMT-LIB printer; see write.h. */
#include "core/syntax/smtlib/write.h"

#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/syntax/smtlib/expression.h"
#include "core/syntax/smtlib/operators.h"

#include <string.h>

typedef struct writer {
    elim_env *env;
    text *out;
    smt_sort main_sort;
    smt_sort sort; /* of the term that is being written */
    const map *sorts;
    bool is_mixed;
    bool keeps_names; /* they came from SMT-LIB */
    map symbols;      /* variable -> the name that it is written with */
    map taken;        /* all terms of the formula, and those names */
    map binders;      /* variable -> how many open quantifiers bind it */
    map constants;
    bool is_nonlinear; /* also with div, mod or abs, which the logic LIA leaves out */
} writer;

static smt_sort variable_sort_of(const writer *w, const term *x)
{
    const map_entry *known = map_find(w->sorts, x);
    return known ? (smt_sort)known->number : w->main_sort;
}

static bool is_proposition(const writer *w, const term *x)
{
    return w->main_sort == SORT_BOOL || variable_sort_of(w, x) == SORT_BOOL;
}

static bool is_integer_term(const writer *w, const term *t)
{
    return w->main_sort == SORT_INT || t->function == FUNCTION_DIV ||
           t->function == FUNCTION_FLOOR || t->function == FUNCTION_CEILING ||
           (t->function == FUNCTION_NONE && variable_sort_of(w, t) == SORT_INT);
}

static bool is_integer_poly(const writer *w, const poly *p)
{
    for (size_t i = 0; i < p->count; i++)
        for (size_t j = 0; j < p->summands[i].monomial->count; j++)
            if (!is_integer_term(w, p->summands[i].monomial->powers[j].base))
                return false;
    return true;
}

/* Solvers keep names that start with @ or a point for themselves, and some these words. */
static bool is_available(const char *name)
{
    return !words_contain(
               "_ ! as let par match exists forall lambda implies iff rem pi euler select store",
               name) &&
           !smt_is_predefined(name) && name[0] != '@' && name[0] != '.';
}

/* Its own name where SMT-LIB allows that, and otherwise a similar one that is new. */
static const term *choose_symbol(writer *w, const term *x)
{
    if (w->keeps_names && x->arity == 0 && !x->occurs.scratch)
        return x;
    text name = {0};
    if (x->arity > 0)
        term_write(w->env, &name, x, POLY_REDLOG);
    else
        text_add(&name, x->occurs.scratch ? "k" : x->name);
    for (size_t i = 0; i < name.length; i++)
        if (strchr("|\\\177", name.bytes[i]) || (unsigned char)name.bytes[i] < ' ' ||
            (unsigned char)name.bytes[i] > 127 || (i == 0 && strchr("@.", name.bytes[i])))
            name.bytes[i] = '_';
    const term *symbol = term_name(w->env, text_string(&name));
    if (!is_available(symbol->name) || (symbol != x && map_has(&w->taken, symbol)))
        symbol = term_name_apart(w->env, symbol->name, w->symbols.count + 1, &w->taken);
    map_add(&w->taken, symbol);
    text_clear(&name);
    return symbol;
}

static void write_variable(writer *w, const term *x)
{
    const term *symbol = map_get(&w->symbols, x);
    if (!symbol)
        map_put(&w->symbols, x, symbol = choose_symbol(w, x));
    if (map_enter(&w->binders, x)->number == 0)
        map_add(&w->constants, x);
    smt_write_symbol(w->out, symbol->name);
}

static void write_poly(writer *w, const poly *p);

/* The arguments are bound by a "let" whose body holds nothing else, so nothing is captured. */
static void write_extremum(writer *w, const term *t)
{
    for (size_t i = 0; i < t->arity; i++) {
        text_add(w->out, i + 1 < t->arity ? "(let ((a " : "");
        write_poly(w, t->arguments[i]);
        text_add(w->out, i + 1 < t->arity ? ") (b " : "");
    }
    for (size_t i = 1; i < t->arity; i++)
        text_printf(w->out, ")) (ite (%s a b) a b))", t->function == FUNCTION_MIN ? "<=" : ">=");
}

static void write_pattern(writer *w, const char *pattern, const poly *p, const poly *q);

static void write_pattern_as(writer *w, smt_sort sort, const char *pattern, const poly *p,
                             const poly *q)
{
    smt_sort outer = w->sort;
    w->sort = sort;
    w->is_mixed |= sort != w->main_sort;
    write_pattern(w, pattern, p, q);
    w->sort = outer;
}

/* floor, ceiling, div or mod, with an argument that need not be an integer. */
static void write_rounding(writer *w, const term *t)
{
    const poly *p = t->arguments[0], *n = t->arity > 1 ? t->arguments[1] : NULL;
    w->is_mixed |= w->main_sort == SORT_REAL;
    if (!n && is_integer_poly(w, p))
        write_poly(w, p);
    else if (!n)
        write_pattern_as(w, SORT_REAL,
                         t->function == FUNCTION_FLOOR ? "(to_int #)" : "(- (to_int (- #)))", p,
                         NULL);
    else if (!poly_is_constant(n) || poly_is_zero(n))
        env_unsupported(w->env, "SMT-LIB has no %s of reals by a term", t->name);
    else
        write_pattern_as(w, SORT_REAL,
                         t->function == FUNCTION_MOD ? "(- # (* @ (to_real (to_int (/ # @)))))"
                         : poly_leading_sign(n) > 0  ? "(to_int (/ # @))"
                                                     : "(- (to_int (/ # @)))",
                         p, poly_scale_si(w->env, n, poly_leading_sign(n)));
}

static void write_term(writer *w, const term *t)
{
    bool divides = t->function == FUNCTION_DIV || t->function == FUNCTION_MOD;
    if (w->sort == SORT_REAL && is_integer_term(w, t)) {
        write_pattern_as(w, SORT_INT, "(to_real #)", poly_term(w->env, t), NULL);
    } else if (t->function == FUNCTION_NONE) {
        write_variable(w, t);
    } else if (t->function == FUNCTION_FLOOR || t->function == FUNCTION_CEILING ||
               (divides && w->main_sort == SORT_REAL)) {
        write_rounding(w, t);
    } else if (t->function == FUNCTION_QUOTIENT && w->sort == SORT_REAL &&
               poly_is_constant(t->arguments[1]) && !poly_is_zero(t->arguments[1])) {
        write_pattern(w, "(/ # @)", t->arguments[0], t->arguments[1]);
    } else if (t->function == FUNCTION_QUOTIENT || t->function == FUNCTION_SQRT) {
        env_unsupported(w->env, "SMT-LIB cannot say where a quotient or square root is undefined");
    } else if (t->function == FUNCTION_MIN || t->function == FUNCTION_MAX) {
        write_extremum(w, t);
    } else if (t->function == FUNCTION_ABS && w->sort == SORT_REAL) {
        text_add(w->out, "(let ((a ");
        write_poly(w, t->arguments[0]);
        text_add(w->out, ")) (ite (>= a 0.0) a (- a)))");
    } else {
        w->is_nonlinear = true;
        text_printf(w->out, "(%s", t->name);
        for (size_t i = 0; i < t->arity; i++) {
            text_add_char(w->out, ' ');
            write_poly(w, t->arguments[i]);
        }
        text_add_char(w->out, ')');
    }
}

static void write_summand(writer *w, const summand *s)
{
    const monomial *m = s->monomial;
    bool has_number = m->degree == 0 || !fmpz_is_one(&s->coefficient);
    bool is_product = m->degree + has_number > 1;
    w->is_nonlinear |= m->degree > 1;
    text_add(w->out, is_product ? "(*" : "");
    if (has_number) {
        text_repeat(w->out, ' ', is_product);
        smt_write_integer(w->out, &s->coefficient, w->sort);
    }
    for (size_t i = 0; i < m->count; i++) {
        for (size_t k = 0; k < m->powers[i].exponent && !env_should_stop(w->env); k++) {
            text_repeat(w->out, ' ', is_product);
            write_term(w, m->powers[i].base);
        }
    }
    text_add(w->out, is_product ? ")" : "");
}

static void write_poly(writer *w, const poly *p)
{
    if (p->count == 0)
        smt_write_integer(w->out, poly_constant_term(p), w->sort);
    text_add(w->out, p->count > 1 ? "(+" : "");
    for (size_t i = 0; i < p->count && !env_should_stop(w->env); i++) {
        text_repeat(w->out, ' ', p->count > 1);
        write_summand(w, &p->summands[i]);
    }
    text_add(w->out, p->count > 1 ? ")" : "");
}

/* Each # in the pattern stands for p and each @ for q. */
static void write_pattern(writer *w, const char *pattern, const poly *p, const poly *q)
{
    for (; *pattern; pattern++) {
        if (*pattern == '#' || *pattern == '@')
            write_poly(w, *pattern == '#' ? p : q);
        else
            text_add_char(w->out, *pattern);
    }
}

/* Positive summands stand on the left, the others on the right. */
static void write_comparison(writer *w, const formula *atom)
{
    static const char *const patterns[] = {
        "false", "(< # @)", "(= # @)", "(<= # @)", "(> # @)", "(not (= # @))", "(>= # @)", "true",
    };
    poly_builder positive = {0};
    for (size_t i = 0; i < atom->poly->count; i++) {
        const summand *s = &atom->poly->summands[i];
        if (fmpz_sgn(&s->coefficient) > 0 && s->monomial->degree > 0)
            poly_builder_add_summand(&positive, &s->coefficient, s->monomial);
    }
    const poly *left = poly_builder_finish(w->env, &positive);
    write_pattern(w, patterns[atom->relation], left, poly_subtract(w->env, left, atom->poly));
}

static void write_congruence(writer *w, const formula *atom)
{
    const char *pattern = "(= (mod # @) 0)";
    if (w->sort == SORT_REAL)
        pattern = poly_is_zero(atom->modulus) ? "(= # 0.0)" : "(is_int (/ # @))";
    else if (!poly_is_constant(atom->modulus))
        pattern = "(ite (= @ 0) (= # 0) (= (mod # @) 0))";
    else if (poly_is_zero(atom->modulus))
        pattern = "(= # 0)";
    w->is_nonlinear |= !poly_is_zero(atom->modulus);
    w->is_mixed |= w->sort == SORT_REAL;
    text_add(w->out, atom->relation == RELATION_NCONG ? "(not " : "");
    write_pattern(w, pattern, atom->poly, atom->modulus);
    text_add(w->out, atom->relation == RELATION_NCONG ? ")" : "");
}

static void write_formula(writer *w, const formula *f);

static const formula *atom_at(writer *w, const formula *atom, const term *x, slong value)
{
    atom = formula_substitute(w->env, atom, x, poly_si(w->env, value));
    return atom && relation_is_order(atom->relation)
               ? formula_sign(w->env, atom->relation, atom->poly)
               : atom;
}

/* An atom in a Boolean variable is a choice between its values at 1 and at 0. */
static void write_choice(writer *w, const formula *atom, const term *x)
{
    const formula *yes = atom_at(w, atom, x, 1), *no = atom_at(w, atom, x, 0);
    if (!yes || !no || yes == no) {
        write_formula(w, yes);
    } else if (formula_is_truth(yes) && formula_is_truth(no)) {
        text_add(w->out, yes->kind == FORMULA_FALSE ? "(not " : "");
        write_variable(w, x);
        text_add(w->out, yes->kind == FORMULA_FALSE ? ")" : "");
    } else {
        text_add(w->out, "(ite ");
        write_variable(w, x);
        text_add_char(w->out, ' ');
        write_formula(w, yes);
        text_add_char(w->out, ' ');
        write_formula(w, no);
        text_add_char(w->out, ')');
    }
}

static void write_atom(writer *w, const formula *atom)
{
    for (size_t i = 0; i < atom->poly->count; i++) {
        const monomial *m = atom->poly->summands[i].monomial;
        for (size_t j = 0; j < m->count; j++) {
            if (is_proposition(w, m->powers[j].base)) {
                write_choice(w, atom, m->powers[j].base);
                return;
            }
        }
    }
    smt_sort outer = w->sort;
    if (outer == SORT_REAL && atom->poly->degree > 0 && is_integer_poly(w, atom->poly) &&
        (!atom->modulus || is_integer_poly(w, atom->modulus)))
        w->sort = SORT_INT;
    w->is_mixed |= w->sort != outer;
    if (relation_is_congruence(atom->relation))
        write_congruence(w, atom);
    else if (w->sort == SORT_BOOL)
        write_formula(w, formula_sign(w->env, atom->relation, atom->poly));
    else
        write_comparison(w, atom);
    w->sort = outer;
}

static void write_parts(writer *w, const char *head, const formula *f)
{
    text_printf(w->out, "(%s", head);
    for (size_t i = 0; i < f->count; i++) {
        text_add_char(w->out, ' ');
        write_formula(w, f->parts[f->kind == FORMULA_REPL ? 1 - i : i]);
    }
    text_add_char(w->out, ')');
}

static void write_quantifier(writer *w, const formula *f)
{
    bool exists = f->kind == FORMULA_EX || f->kind == FORMULA_BEX;
    const formula *body = f;
    map block = {0};
    text_add(w->out, exists ? "(exists (" : "(forall (");
    for (; body->kind == f->kind && map_add(&block, body->variable); body = body->parts[0]) {
        const term *x = body->variable;
        map_enter(&w->binders, x)->number++;
        text_add(w->out, body == f ? "(" : " (");
        write_variable(w, x);
        text_printf(w->out, " %s)", smt_sort_name(variable_sort_of(w, x)));
        if (f->count == 2)
            break;
    }
    text_add(w->out, ") ");
    if (f->count == 2)
        write_parts(w, exists ? "and" : "=>", f);
    else
        write_formula(w, body);
    text_add_char(w->out, ')');
    for (size_t i = 0; i < block.count; i++)
        map_enter(&w->binders, block.entries[i].key)->number--;
    map_clear(&block);
}

static void write_formula(writer *w, const formula *f)
{
    static const char *const heads[] = {
        [FORMULA_FALSE] = "false", [FORMULA_TRUE] = "true", [FORMULA_NOT] = "not",
        [FORMULA_AND] = "and",     [FORMULA_OR] = "or",     [FORMULA_IMPL] = "=>",
        [FORMULA_REPL] = "=>",     [FORMULA_EQUIV] = "="};
    if (!f || env_should_stop(w->env))
        return;
    if (formula_is_truth(f))
        text_add(w->out, heads[f->kind]);
    else if (f->kind == FORMULA_ATOM)
        write_atom(w, f);
    else if (formula_is_binder(f))
        write_quantifier(w, f);
    else
        write_parts(w, heads[f->kind], f);
}

static void writer_clear(writer *w)
{
    map_clear(&w->symbols);
    map_clear(&w->taken);
    map_clear(&w->binders);
    map_clear(&w->constants);
}

void smt_write_formula(elim_env *env, text *out, const formula *f, smt_sort sort, const map *sorts)
{
    writer w = {env, out, sort, sort, sorts, .keeps_names = true};
    formula_gather_all(&w.taken, f);
    write_formula(&w, f);
    writer_clear(&w);
}

void smt_write_script(elim_env *env, text *out, const formula *f, smt_sort sort, const map *sorts)
{
    text assertion = {0};
    writer w = {env, &assertion, sort, sort, sorts, .keeps_names = false};
    formula_gather_all(&w.taken, f);
    write_formula(&w, f);

    w.out = out;
    if (sort == SORT_BOOL)
        text_add(out, "(set-logic UF)\n");
    else if (w.is_mixed || sorts->count > 0)
        text_printf(out, "(set-logic AUF%cIRA)\n", w.is_nonlinear ? 'N' : 'L');
    else
        text_printf(out, "(set-logic %c%cA)\n", w.is_nonlinear ? 'N' : 'L', *smt_sort_name(sort));
    term_list constants = {0};
    for (size_t i = 0; i < w.constants.count; i++)
        vector_push(&constants, w.constants.entries[i].key);
    term_list_sort(&constants);
    for (size_t i = 0; i < constants.count; i++) {
        text_add(out, "(declare-const ");
        write_variable(&w, constants.items[i]);
        text_printf(out, " %s)\n", smt_sort_name(variable_sort_of(&w, constants.items[i])));
    }
    text_printf(out, "(assert %s)\n(check-sat)", text_string(&assertion));
    vector_clear(&constants);
    text_clear(&assertion);
    writer_clear(&w);
}
