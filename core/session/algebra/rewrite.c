/* Applying the rules in force, from the inside out. A rule for one term replaces that term. Any
 * other rule replaces the first monomial of its pattern, wherever that divides a monomial. */
#include "core/logic/traverse.h"
#include "core/session/algebra/calculus.h"
#include "core/session/algebra/pattern.h"
#include "core/session/algebra/rules.h"
#include "core/session/evaluator/arithmetic.h"
#include "core/session/evaluator/evaluate.h"

typedef struct attempt {
    session *session;
    const value *rule;
    const value *result; /* of the right side, once the rule has applied */
} attempt;

static void *fail_endless(session *s, const value *rule)
{
    return env_fail(s->env,
                    "the rule %.200s does not come to an end: it has applied %d times in a row",
                    rules_text(s->env, rule), RULES_MAX_STEPS);
}

static void push_bindings(session *s, const value *rule, const map *bindings)
{
    elim_env *env = s->env;
    for (size_t i = 0; i < rule->count; i++)
        names_push_local(s, term_name(env, rule->items[i]->items[0]->string),
                         rule->items[i]->items[1]);
    term_list variables = {0};
    rules_gather_variables(env, rule->rule->parts[0], &variables);
    for (size_t k = 0; k < variables.count; k++) {
        const poly *bound = map_get(bindings, pattern_variable(env, k));
        if (bound)
            names_push_local(s, variables.items[k],
                             value_fraction(env, calculus_argument(s, bound)));
    }
    vector_clear(&variables);
}

/* Like a procedure's body, the condition and the right side see no locals but their own. */
static bool try_rule(matcher *m)
{
    attempt *a = m->context;
    session *s = a->session;
    if (s->now.call_depth >= RULES_MAX_STEPS)
        return fail_endless(s, a->rule);
    size_t frame = s->names.frame;
    bool in_atom = s->now.in_atom, in_logic = s->now.in_logic, holds = true;
    s->names.frame = s->names.locals.count;
    s->now.in_logic |= in_atom;
    s->now.in_atom = false;
    s->now.call_depth++;
    heap_scope scope = heap_open(s->env);
    push_bindings(s, a->rule, &m->bindings);
    const node *right = a->rule->rule->parts[1], *condition = a->rule->rule->parts[2];
    if (condition->kind == NODE_NOTHING || (evaluate_condition(s, condition, &holds) && holds))
        a->result = value_or_zero(s->env, evaluate(s, right));
    evaluate_stray_jump(s);
    if (s->now.jump.statement)
        env_fail(s->env, "a rule cannot end the program");
    s->now.jump = (jump){0};
    s->now.call_depth--;
    s->now.in_atom = in_atom;
    s->now.in_logic = in_logic;
    s->names.locals.count = s->names.frame;
    s->names.frame = frame;
    if (a->result && session_collection_due(s, &scope)) {
        heap_keep(s->env, a->result);
        session_collect(s, &scope);
    }
    return a->result;
}

static const value *apply_to_whole(session *s, const value *rule, const poly *subject)
{
    attempt a = {s, rule, NULL};
    matcher m = {.env = s->env, .accept = try_rule, .context = &a};
    pattern_matches(&m, scalar_as_argument(s, rule->scalar), subject);
    map_clear(&m.bindings);
    return a.result;
}

const value *rules_apply_once(session *s, const value *rule, const value *v)
{
    const value *result =
        v->kind == VALUE_SCALAR ? apply_to_whole(s, rule, scalar_as_argument(s, v->scalar)) : NULL;
    return result || env_failed(s->env) ? result : v;
}

typedef struct rewriting {
    session *session;
    const value *rules;
    const value *last_applied;
    map terms; /* term -> its image, or NULL if it stays */
    map done;  /* formula or list -> its image */
} rewriting;

/* NULL for a rule that is not for one term. */
static const term *term_of_rule(const value *rule)
{
    const term *t = poly_as_term(rule->scalar.numerator);
    return t && poly_is_si(rule->scalar.denominator, 1) && !pattern_is_power(t) ? t : NULL;
}

static fraction rewrite_fraction(rewriting *w, fraction f);

static const value *with_rewritten_arguments(rewriting *w, const term *t)
{
    session *s = w->session;
    fraction *arguments = memory_new(t->arity, sizeof *arguments);
    bool changes = false;
    for (size_t i = 0; i < t->arity; i++) {
        arguments[i] = rewrite_fraction(w, fraction_poly(s->env, t->arguments[i]));
        changes |=
            arguments[i].numerator != t->arguments[i] || !poly_is_si(arguments[i].denominator, 1);
    }
    const value *image = changes && !env_failed(s->env)
                             ? value_fraction(s->env, calculus_rebuild(s, t, arguments))
                             : NULL;
    free(arguments);
    const term *made = value_as_term(image);
    return made && names_stored(s, made) ? names_read(s, made) : image;
}

static const value *term_image(rewriting *w, const term *t)
{
    const map_entry *known = map_find(&w->terms, t);
    if (known || env_should_stop(w->session->env))
        return known ? known->value : NULL;
    const value *image = t->arity ? with_rewritten_arguments(w, t) : NULL;
    for (size_t i = 0; !image && i < w->rules->count; i++) {
        const value *rule = w->rules->items[i];
        const term *pattern = term_of_rule(rule);
        if (pattern && pattern->head == t->head)
            image = apply_to_whole(w->session, rule, poly_term(w->session->env, t));
        w->last_applied = image ? rule : w->last_applied;
    }
    map_put(&w->terms, t, image);
    return image;
}

static fraction raised(session *s, fraction base, size_t exponent)
{
    return exponent == 1
               ? base
               : scalar_power(s, base, fraction_poly(s->env, poly_si(s->env, (slong)exponent)));
}

/* The rule (c*m + rest)/d => right, solved for its first monomial m. */
static fraction solved_for_lead(const attempt *a, const map *bindings)
{
    session *s = a->session;
    elim_env *env = s->env;
    fraction pattern = a->rule->scalar, right = pattern;
    const summand *lead = pattern.numerator->summands;
    const poly *rest = poly_subtract(env, pattern.numerator,
                                     poly_summand(env, &lead->coefficient, lead->monomial));
    map images = {0};
    for (size_t i = 0; i < bindings->count; i++)
        if (bindings->entries[i].value)
            map_put(&images, bindings->entries[i].key, value_poly(env, bindings->entries[i].value));
    const value *parts = substitute_value(
        s, value_pair(env, value_poly(env, rest), value_poly(env, pattern.denominator)), &images);
    map_clear(&images);
    if (parts && (pattern_has_variables(parts->items[0]->scalar.numerator) ||
                  pattern_has_variables(parts->items[1]->scalar.numerator)))
        env_fail(env,
                 "in a rule for a sum or a quotient, the first summand must hold each variable");
    if (env_failed(env) || !scalar_from_value(s, a->result, &right))
        return right;
    right = scalar_subtract(s, scalar_multiply(s, right, parts->items[1]->scalar),
                            parts->items[0]->scalar);
    return scalar_divide(s, right, fraction_poly(env, poly_integer(env, &lead->coefficient)));
}

/* The monomial with the instance subject/cofactor replaced, as often as that divides it. */
static fraction replace_instance(session *s, const monomial *subject, const monomial *cofactor,
                                 fraction replacement)
{
    size_t times = SIZE_MAX;
    const monomial *rest = subject;
    for (const power *p = subject->powers; p < subject->powers + subject->count; p++)
        if (monomial_exponent(cofactor, p->base) < p->exponent)
            times = MIN(times, p->exponent / (p->exponent - monomial_exponent(cofactor, p->base)));
    for (const power *p = subject->powers; p < subject->powers + subject->count; p++)
        rest = monomial_with_exponent(
            s->env, rest, p->base,
            p->exponent - times * (p->exponent - monomial_exponent(cofactor, p->base)));
    return scalar_multiply(s, raised(s, replacement, times),
                           fraction_poly(s->env, poly_summand(s->env, &(fmpz){1}, rest)));
}

static bool apply_to_monomial(rewriting *w, const monomial *subject, fraction *image)
{
    session *s = w->session;
    for (size_t i = 0; i < w->rules->count && !env_failed(s->env); i++) {
        attempt a = {s, w->rules->items[i], NULL};
        matcher m = {.env = s->env, .accept = try_rule, .context = &a};
        if (!term_of_rule(a.rule) &&
            pattern_divides(&m, a.rule->scalar.numerator->summands[0].monomial, subject))
            *image = replace_instance(s, subject, m.cofactor, solved_for_lead(&a, &m.bindings));
        map_clear(&m.bindings);
        if (a.result) {
            w->last_applied = a.rule;
            return true;
        }
    }
    return false;
}

static bool rewrite_monomial(rewriting *w, const monomial *m, fraction *image)
{
    session *s = w->session;
    bool changes = false;
    for (size_t j = 0; j < m->count; j++)
        changes |= term_image(w, m->powers[j].base) != NULL;
    if (!changes)
        return apply_to_monomial(w, m, image);
    *image = fraction_poly(s->env, poly_si(s->env, 1));
    for (size_t j = 0; j < m->count && !env_failed(s->env); j++) {
        fraction factor = fraction_poly(s->env, poly_term(s->env, m->powers[j].base));
        scalar_from_value(s, map_get(&w->terms, m->powers[j].base), &factor);
        *image = scalar_multiply(s, *image, raised(s, factor, m->powers[j].exponent));
    }
    return true;
}

/* One pass over the summands. Tells whether a rule has applied. */
static bool rewrite_poly(rewriting *w, const poly *p, fraction *image)
{
    session *s = w->session;
    scalar_sum sum = {0};
    bool changes = false;
    for (const summand *t = p->summands; t < p->summands + p->count && !env_should_stop(s->env);
         t++) {
        fraction part;
        if (!rewrite_monomial(w, t->monomial, &part)) {
            poly_builder_add_summand(&sum.whole, &t->coefficient, t->monomial);
            continue;
        }
        changes = true;
        scalar_sum_add(
            &sum,
            scalar_multiply(s, part, fraction_poly(s->env, poly_integer(s->env, &t->coefficient))));
    }
    *image = scalar_sum_finish(s, &sum);
    return changes;
}

static fraction rewrite_fraction(rewriting *w, fraction f)
{
    for (size_t round = 0; !env_should_stop(w->session->env); round++) {
        fraction top, bottom;
        bool changes = rewrite_poly(w, f.numerator, &top);
        changes |= rewrite_poly(w, f.denominator, &bottom);
        if (!changes || env_failed(w->session->env))
            break;
        if (round == RULES_MAX_STEPS)
            fail_endless(w->session, w->last_applied);
        f = scalar_divide(w->session, top, bottom);
    }
    return f;
}

/* The partial terms that stay are noted, since the atom is false where they are undefined even if
 * they cancel now. */
static const formula *rewrite_atom(rewriting *w, const formula *atom)
{
    session *s = w->session;
    size_t mark = s->partial_terms.count;
    map_clear(&w->terms);
    s->now.in_atom = true;
    fraction image = rewrite_fraction(w, fraction_poly(s->env, atom->poly));
    fraction modulus = rewrite_fraction(
        w, fraction_poly(s->env, atom->modulus ? atom->modulus : poly_si(s->env, 0)));
    s->now.in_atom = false;
    bool stays = image.numerator == atom->poly && !atom->modulus;
    if (stays || atom->modulus || env_failed(s->env)) {
        s->partial_terms.count = mark;
        return stays || env_failed(s->env) ? atom
                                           : atoms_congruence(s, atom->relation, image, modulus);
    }
    for (size_t i = 0; i < w->terms.count && !session_notation(s)->free_terms; i++) {
        const term *t = w->terms.entries[i].key;
        if (!w->terms.entries[i].value &&
            (t->function == FUNCTION_QUOTIENT || t->function == FUNCTION_SQRT))
            vector_push(&s->partial_terms, t);
    }
    return atoms_make(s, atom->relation, image, mark);
}

static const formula *rewrite_formula(rewriting *w, const formula *f);

static const formula *rewrite_parts(rewriting *w, const formula *f)
{
    formula_list parts = {0};
    for (size_t i = 0; f && i < f->count; i++)
        vector_push(&parts, rewrite_formula(w, f->parts[i]));
    const formula *image =
        env_failed(w->session->env) ? NULL : formula_with_parts(w->session->env, f, parts.items);
    vector_clear(&parts);
    return image;
}

/* A bound variable is hidden under a name that no rule knows, so that none replaces or captures
 * it. */
static const formula *rewrite_binder(rewriting *w, const formula *f)
{
    elim_env *env = w->session->env;
    map taken = {0};
    formula_gather_all(&taken, f);
    const formula *hidden = formula_rebind(env, f, term_name_apart(env, "'", 0, &taken));
    const formula *image = rewrite_parts(w, hidden);
    if (image && image != hidden) {
        formula_gather_all(&taken, image);
        f = formula_rebind(env, image,
                           formula_mentions(image, f->variable)
                               ? formula_variable_like(env, f->variable, 0, &taken)
                               : f->variable);
    }
    map_clear(&taken);
    return f;
}

static const formula *rewrite_formula(rewriting *w, const formula *f)
{
    if (env_should_stop(w->session->env))
        return NULL;
    const formula *image = formula_is_truth(f) ? f : map_get(&w->done, f);
    if (image)
        return image;
    image = f->kind == FORMULA_ATOM ? rewrite_atom(w, f)
            : formula_is_binder(f)  ? rewrite_binder(w, f)
                                    : rewrite_parts(w, f);
    map_put(&w->done, f, image);
    return image;
}

static const value *rewrite_value(rewriting *w, const value *v);

static const value *rewrite_items(rewriting *w, const value *v)
{
    elim_env *env = w->session->env;
    const value *image = map_get(&w->done, v);
    if (image)
        return image;
    value_list items = {0};
    bool changes = false;
    for (size_t i = 0; i < v->count && !env_failed(env); i++) {
        vector_push(&items, rewrite_value(w, v->items[i]));
        changes |= vector_last(&items) != v->items[i];
    }
    image = env_failed(env) ? NULL : changes ? value_with_items(env, v, items.items) : v;
    vector_clear(&items);
    map_put(&w->done, v, image);
    return image;
}

static const value *rewrite_value(rewriting *w, const value *v)
{
    session *s = w->session;
    if (env_should_stop(s->env))
        return NULL;
    if (v->formula) {
        bool in_atom = s->now.in_atom, is_substituting = s->now.is_substituting;
        s->now.is_substituting = true;
        const formula *image = rewrite_formula(w, v->formula);
        s->now.in_atom = in_atom;
        s->now.is_substituting = is_substituting;
        map_clear(&w->terms);
        return image == v->formula ? v : value_formula(s->env, image);
    }
    if (v->kind != VALUE_SCALAR)
        return v->count && !v->rule ? rewrite_items(w, v) : v;
    const value *whole = value_as_term(v) ? term_image(w, value_as_term(v)) : NULL;
    if (whole && whole->kind != VALUE_SCALAR)
        return whole;
    fraction image = rewrite_fraction(w, v->scalar);
    return image.numerator == v->scalar.numerator && image.denominator == v->scalar.denominator
               ? v
               : value_fraction(s->env, image);
}

const value *rules_apply(session *s, const value *v)
{
    rewriting w = {.session = s, .rules = s->names.declared.rules};
    if (!v || !w.rules || s->names.is_reading_pattern || value_is_number(v))
        return v;
    w.last_applied = w.rules->items[0];
    const value *image = rewrite_value(&w, v);
    map_clear(&w.terms);
    map_clear(&w.done);
    return env_failed(s->env) ? NULL : image;
}
