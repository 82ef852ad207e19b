/* The axioms are the instances of tautologies, and
 *
 *     t = t
 *     s1 = t1 and ... and sn = tn impl u(s1, ..., sn) = u(t1, ..., tn)        for a term u
 *     s1 = t1 and ... and sn = tn impl (A(s1, ..., sn) equiv A(t1, ..., tn))  for an atom A
 *     all(x, F(x)) impl F(t)  and  F(t) impl ex(x, F(x))                      if t is free for x
 *
 * The rules are modus ponens, and those of generalisation: from "G impl F" to "G impl all(x, F)",
 * and from "F impl G" to "ex(x, F) impl G", where x is not free in G. */
#include "theories/terms/proofs/hilbert.h"

#include "core/logic/rewrite.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"

typedef struct derivation {
    elim_env *env;
    const term_theory *language;
    map axioms, lines; /* each formula so far -> its number */
    text hint;         /* the side condition that the current line has broken */
} derivation;

/* The calculus has no <> and no repl. */
static const formula *spell_out(rewriter *r, const formula *f)
{
    if (f->kind == FORMULA_ATOM && (f->relation == RELATION_NE || f->relation == RELATION_FAILS))
        return formula_not(r->env,
                           formula_solved_for(r->env, formula_opposite(r->env, f), f->solved_for));
    f = f->kind == FORMULA_ATOM ? f : rewrite_parts(r, f);
    return f && f->kind == FORMULA_REPL
               ? formula_binary(r->env, FORMULA_IMPL, f->parts[1], f->parts[0])
               : f;
}

static bool is_equation(const formula *f)
{
    return f->kind == FORMULA_ATOM && f->relation == RELATION_EQ;
}

/* A predicate is both of its sides. Of t = t, only the atom's mark tells t. */
static equation sides_of(elim_env *env, const formula *atom)
{
    equation sides = {atom->poly, atom->poly};
    if (atom->solved_for && poly_is_zero(atom->poly))
        sides.left = sides.right = poly_term(env, atom->solved_for);
    else if (is_equation(atom))
        syntax_sides(env, atom, &sides);
    return sides;
}

static bool is_free(elim_env *env, const term *x, const formula *f)
{
    if (f->variable == x || env_should_stop(env))
        return false;
    if (f->kind == FORMULA_ATOM) {
        equation sides = sides_of(env, f);
        return poly_mentions(sides.left, x) || poly_mentions(sides.right, x);
    }
    for (size_t i = 0; i < f->count; i++)
        if (is_free(env, x, f->parts[i]))
            return true;
    return false;
}

/* A proposition for each atom and each quantified formula. */
static const formula *skeleton(rewriter *r, const formula *f)
{
    if (f->kind != FORMULA_ATOM && !formula_is_binder(f))
        return f->count > 0 ? rewrite_parts(r, f) : f;
    size_t *letters = r->context;
    const term *letter = term_name_apart(r->env, "p", ++*letters, &(map){0});
    return formula_atom(r->env, RELATION_HOLDS, poly_term(r->env, letter));
}

static bool is_tautology(const derivation *d, const formula *f)
{
    size_t letters = 0;
    f = formula_not(d->env, rewrite_with(d->env, skeleton, &letters, f));
    return service_satisfy(d->env, &d->language->base, f, NULL, NULL) == VERDICT_UNSAT;
}

static bool replaces_equals(elim_env *env, const formula_list *equations, const poly *s,
                            const poly *t);

static bool replaces_arguments(elim_env *env, const formula_list *equations, const poly *s,
                               const poly *t)
{
    bool agree = syntax_same_symbol(s, t) && !env_should_stop(env);
    for (size_t i = 0; agree && i < syntax_arity(s); i++)
        agree = replaces_equals(env, equations, syntax_argument(s, i), syntax_argument(t, i));
    return agree;
}

/* Whether t is s with right sides of the equations in some places of their left sides. */
static bool replaces_equals(elim_env *env, const formula_list *equations, const poly *s,
                            const poly *t)
{
    for (size_t i = 0; i < equations->count; i++) {
        equation e = sides_of(env, equations->items[i]);
        if (e.left == s && e.right == t)
            return true;
    }
    return s == t || replaces_arguments(env, equations, s, t);
}

static bool gather_equations(elim_env *env, const formula *f, formula_list *equations)
{
    if (is_equation(f))
        vector_push(equations, f);
    for (size_t i = 0; f->kind == FORMULA_AND && i < f->count; i++)
        if (env_should_stop(env) || !gather_equations(env, f->parts[i], equations))
            return false;
    return f->kind == FORMULA_AND || is_equation(f);
}

static bool is_congruence(elim_env *env, const formula_list *equations, const formula *f)
{
    if (is_equation(f))
        return replaces_equals(env, equations, sides_of(env, f).left, sides_of(env, f).right);
    if (f->kind != FORMULA_EQUIV || f->parts[0]->kind != FORMULA_ATOM ||
        f->parts[1]->kind != FORMULA_ATOM || f->parts[0]->relation != f->parts[1]->relation)
        return false;
    equation a = sides_of(env, f->parts[0]), b = sides_of(env, f->parts[1]);
    if (!is_equation(f->parts[0]))
        return replaces_arguments(env, equations, a.left, b.left);
    return replaces_equals(env, equations, a.left, b.left) &&
           replaces_equals(env, equations, a.right, b.right);
}

static bool is_identity_axiom(elim_env *env, const formula *f)
{
    if (f->kind != FORMULA_IMPL)
        return is_equation(f) && poly_is_zero(f->poly);
    formula_list equations = {0};
    bool is_axiom = gather_equations(env, f->parts[0], &equations) &&
                    is_congruence(env, &equations, f->parts[1]);
    vector_clear(&equations);
    return is_axiom;
}

typedef struct instantiation {
    elim_env *env;
    const term *x;
    const poly *t;
    const term *captured; /* a variable of t that a quantifier would bind */
} instantiation;

/* Whether g is f with t for the free occurrences of x. */
static bool is_instance(instantiation *in, const formula *f, const formula *g)
{
    elim_env *env = in->env;
    if (!is_free(env, in->x, f))
        return f == g;
    if (f->kind != g->kind || f->count != g->count || f->variable != g->variable)
        return false;
    if (f->variable && poly_mentions(in->t, f->variable))
        in->captured = f->variable;
    for (size_t i = 0; i < f->count; i++)
        if (!is_instance(in, f->parts[i], g->parts[i]))
            return false;
    if (f->kind != FORMULA_ATOM)
        return true;
    map images = {0};
    map_put(&images, poly_term(env, in->x), in->t);
    equation a = sides_of(env, f), b = sides_of(env, g);
    a = (equation){syntax_replace(env, a.left, &images), syntax_replace(env, a.right, &images)};
    map_clear(&images);
    if (env_failed(env) || f->relation != g->relation)
        return false;
    if (poly_is_constant(a.left) && poly_is_constant(a.right))
        return g->poly == poly_subtract(env, a.left, a.right);
    return a.left == b.left && a.right == b.right;
}

/* The term that makes g an instance of the binder's body, or NULL. */
static const poly *instance_term(derivation *d, const formula *binder, const formula *g)
{
    elim_env *env = d->env;
    formula_list atoms = {0};
    map candidates = {0};
    map_add(&candidates, poly_term(env, binder->variable));
    formula_atoms(g, &atoms);
    for (size_t i = 0; i < atoms.count; i++) {
        equation sides = sides_of(env, atoms.items[i]);
        equations_gather(env, &candidates, &(equation_list){.items = &sides, .count = 1});
    }
    const poly *found = NULL;
    for (size_t i = 0; i < candidates.count && !found && !env_should_stop(env); i++) {
        instantiation in = {env, binder->variable, candidates.entries[i].key, NULL};
        if (!is_instance(&in, binder->parts[0], g))
            continue;
        if (!in.captured)
            found = in.t;
        else if (d->hint.length == 0)
            text_printf(&d->hint, "%s is not free for %s, since the quantifier on %s captures it",
                        syntax_text(env, in.t), in.x->name, in.captured->name);
    }
    vector_clear(&atoms);
    map_clear(&candidates);
    return found;
}

static size_t number_in(const map *numbers, const formula *f)
{
    const map_entry *entry = map_find(numbers, f);
    return entry ? entry->number : 0;
}

/* The line that the implication generalises in this one of its parts, or 0. A name that an axiom
 * uses as a constant is not arbitrary. */
static size_t generalised_line(derivation *d, const formula *f, size_t part)
{
    const formula *parts[] = {f->parts[0], f->parts[1]};
    const term *x = parts[part]->variable;
    parts[part] = parts[part]->parts[0];
    size_t line = number_in(&d->lines, formula_with_parts(d->env, f, parts));
    if (line > 0 && is_free(d->env, x, parts[1 - part])) {
        text_truncate(&d->hint, 0);
        text_printf(&d->hint, "line %zu cannot be generalised, since %s is free in its %s", line,
                    x->name, part == 1 ? "premise" : "conclusion");
        return 0;
    }
    for (size_t i = 0; line > 0 && i < d->axioms.count; i++)
        if (!d->language->is_variable(d->language, x) &&
            is_free(d->env, x, d->axioms.entries[i].key)) {
            text_truncate(&d->hint, 0);
            text_printf(&d->hint,
                        "line %zu cannot be generalised, since %s is a constant of axiom %zu", line,
                        x->name, d->axioms.entries[i].number);
            return 0;
        }
    return line;
}

static void justify_by_quantifier(derivation *d, const formula *f, text *reason)
{
    for (size_t part = 0; part < 2 && reason->length == 0; part++) {
        const formula *binder = f->parts[part];
        const char *name = binder->kind == FORMULA_ALL ? "all" : "ex";
        if (!formula_is_binder(binder))
            continue;
        if ((binder->kind == FORMULA_ALL) == (part == 0)) {
            const poly *t = instance_term(d, binder, f->parts[1 - part]);
            if (t)
                text_printf(reason, "axiom of %s, with %s := %s", name, binder->variable->name,
                            syntax_text(d->env, t));
        } else {
            size_t line = generalised_line(d, f, part);
            if (line > 0)
                text_printf(reason, "generalisation %zu, by %s", line, name);
        }
    }
}

/* Leaves the reason empty if there is none. */
static void justify(derivation *d, const formula *f, text *reason)
{
    if (map_has(&d->axioms, f)) {
        text_printf(reason, "axiom %zu", number_in(&d->axioms, f));
        return;
    }
    for (size_t i = d->lines.count; i-- > 0 && !env_should_stop(d->env);) {
        const formula *major = d->lines.entries[i].key;
        if (major->kind != FORMULA_IMPL || major->parts[1] != f)
            continue;
        size_t minor = number_in(&d->lines, major->parts[0]), line = d->lines.entries[i].number;
        if (minor > 0) {
            text_printf(reason, "modus ponens %zu, %zu", minor, line);
            return;
        }
        if (d->hint.length == 0)
            text_printf(&d->hint, "the premise of line %zu is no earlier line", line);
    }
    if (is_identity_axiom(d->env, f))
        text_add(reason, "axiom of identity");
    else if (f->kind == FORMULA_IMPL)
        justify_by_quantifier(d, f, reason);
    if (reason->length == 0 && is_tautology(d, f))
        text_add(reason, "tautology");
}

static void enter(map *numbers, const formula *f, size_t number)
{
    if (f && map_add(numbers, f))
        map_find(numbers, f)->number = number;
}

const char *hilbert_check(elim_env *env, const term_theory *language, const formula_list *lines,
                          const formula_list *axioms, reason_list *reasons)
{
    derivation d = {.env = env, .language = language};
    const char *fault = NULL;
    bool paused = explain_pause(env);
    for (size_t i = 0; i < axioms->count; i++)
        enter(&d.axioms, rewrite_with(env, spell_out, NULL, axioms->items[i]), i + 1);
    for (size_t i = 0; i < lines->count && !fault && !env_should_stop(env); i++) {
        const formula *f = rewrite_with(env, spell_out, NULL, lines->items[i]);
        text reason = {0};
        text_truncate(&d.hint, 0);
        if (f)
            justify(&d, f, &reason);
        enter(&d.lines, f, i + 1);
        if (reason.length > 0)
            vector_push(reasons, heap_string(env, &reason));
        else
            fault = d.hint.length > 0 ? heap_string(env, &d.hint)
                                      : "it is no axiom, and no rule gives it from earlier lines";
    }
    explain_resume(env, paused);
    map_clear(&d.axioms);
    map_clear(&d.lines);
    text_clear(&d.hint);
    return fault;
}
