/* Rules as values, the set of those in force, and the statements that change it. */
#include "core/session/algebra/rules.h"

#include "core/session/algebra/commands.h"
#include "core/session/algebra/pattern.h"
#include "core/session/display.h"
#include "core/session/evaluator/evaluate.h"
#include "core/syntax/parser.h"

#include <string.h>

void rules_gather_variables(elim_env *env, const node *n, term_list *names)
{
    if (n->kind == NODE_PATTERN && !term_list_has(names, n->name))
        vector_push(names, n->name);
    for (size_t i = 0; i < n->count && !env_should_stop(env); i++)
        if (n->parts[i]->kind != NODE_RULE)
            rules_gather_variables(env, n->parts[i], names);
}

static void gather_names(elim_env *env, const node *n, map *names)
{
    if (n->kind == NODE_NAME || n->kind == NODE_CALL)
        map_add(names, n->name);
    for (size_t i = 0; i < n->count && !env_should_stop(env); i++)
        gather_names(env, n->parts[i], names);
}

/* A name, or an indexed one, stands for itself here even if it has a value. */
static const value *evaluate_left_side(session *s, const node *n)
{
    n = evaluate_head(s, n);
    const binding *b = n->kind == NODE_CALL ? names_find(s, n->name) : NULL;
    if (n->kind == NODE_NAME && !names_find_local(s, n->name))
        return declaration_allows(s, n->name) ? value_term(s->env, n->name) : NULL;
    if (n->kind == NODE_CALL && !evaluate_callee(s, n) && !(b && b->procedure))
        return value_term(s->env, evaluate_indexed(s, n));
    return evaluate(s, n);
}

static const value *read_pattern(session *s, const node *left)
{
    term_list variables = {0};
    rules_gather_variables(s->env, left, &variables);
    size_t locals = s->names.locals.count;
    for (size_t k = 0; k < variables.count; k++)
        names_push_local(s, variables.items[k], value_term(s->env, pattern_variable(s->env, k)));
    vector_clear(&variables);
    bool was_reading = s->names.is_reading_pattern, in_atom = s->now.in_atom;
    s->names.is_reading_pattern = true;
    s->now.in_atom = false;
    const value *v = evaluate_left_side(s, left);
    s->names.is_reading_pattern = was_reading;
    s->now.in_atom = in_atom;
    s->names.locals.count = locals;
    if (v && (v->kind != VALUE_SCALAR || poly_is_constant(v->scalar.numerator)))
        return env_fail(s->env, "the left side of a rule needs a name or a term, but is %s",
                        display_briefly(s, v));
    return v;
}

static const value *captured_local(elim_env *env, const char *name, const value *v)
{
    return value_pair(env, value_string(env, name), v);
}

/* A rule may outlive the procedure or loop that made it, so it keeps the locals that it reads. */
static const value *make_rule(session *s, const node *n)
{
    const value *pattern = read_pattern(s, n->parts[0]);
    if (!pattern)
        return evaluate_blame(s, n->parts[0]);
    map names = {0};
    term_list variables = {0};
    value_list captured = {0};
    gather_names(s->env, n, &names);
    rules_gather_variables(s->env, n->parts[0], &variables);
    for (size_t i = 0; i < names.count; i++) {
        const term *name = names.entries[i].key;
        const local *l = names_find_local(s, name);
        if (l && !term_list_has(&variables, name))
            vector_push(&captured, captured_local(s->env, name->name, l->cell.stored));
    }
    map_clear(&names);
    vector_clear(&variables);
    return value_rule(s->env, n, pattern->scalar, value_list_finish(s->env, &captured));
}

const value *evaluate_rule(session *s, const node *n)
{
    if (n == s->now.tree || (s->now.in_logic && !s->now.call_depth))
        return env_fail(s->env, "'=>' makes a rule for let or where; did you mean 'impl' or '>='?");
    return make_rule(s, n);
}

static const value *rule_of_equation(session *s, const value *equation)
{
    elim_env *env = s->env;
    const value *left = equation->items[0];
    if (left->kind != VALUE_SCALAR || poly_is_constant(left->scalar.numerator))
        return env_fail(env, "%s is no rule", display_briefly(s, equation));
    const node *n = parse_statement(env, "left => right", 0, &(notation){0}).tree;
    return n ? value_rule(env, n, left->scalar,
                          value_pair(env, captured_local(env, "left", left),
                                     captured_local(env, "right", equation->items[1])))
             : NULL;
}

void rules_write(elim_env *env, text *out, const value *rule, const print_style *style)
{
    map spellings = {0};
    print_style flat = *style;
    flat.width = 0;
    for (size_t i = 0; i < rule->count; i++) {
        const value *v = rule->items[i]->items[1];
        const fmpz *n = value_as_integer(v);
        bool is_bare = value_as_term(v) || (n && fmpz_sgn(n) >= 0) || v->kind == VALUE_LIST;
        text spelling = {0};
        text_add(&spelling, is_bare ? "" : "(");
        display_value(env, &spelling, v, &flat);
        text_add(&spelling, is_bare ? "" : ")");
        map_put(&spellings, term_name(env, rule->items[i]->items[0]->string),
                heap_string(env, &spelling));
    }
    parser_respell(env, out, rule->rule->string, 0, strlen(rule->rule->string), &spellings);
    map_clear(&spellings);
}

const char *rules_text(elim_env *env, const value *rule)
{
    text out = {0};
    rules_write(env, &out, rule, &(print_style){.natural = true});
    return heap_string(env, &out);
}

static bool add_rules(session *s, const value *v, value_list *rules)
{
    if (v && v->kind == VALUE_EQUATION)
        v = rule_of_equation(s, v);
    if (!v || env_should_stop(s->env))
        return false;
    if (v->kind == VALUE_RULE && pattern_is_variable(poly_as_term(v->scalar.numerator)))
        return env_fail(s->env, "%s would apply to everything", display_briefly(s, v));
    if (v->kind == VALUE_RULE)
        vector_push(rules, v);
    else if (v->kind != VALUE_LIST)
        return env_fail(s->env, "expected a rule such as x^2 => 1, or a list of them, not %s",
                        display_briefly(s, v));
    for (size_t i = 0; v->kind == VALUE_LIST && i < v->count; i++)
        if (!add_rules(s, v->items[i], rules))
            return false;
    return true;
}

/* The rules that the parts of a node give, from `first` on, as a list. A name for equations is read
 * as it was stored, since the very rules that it gave would change their left sides. */
static const value *evaluate_rules(session *s, const node *n, size_t first)
{
    bool in_logic = s->now.in_logic, is_complete = true;
    value_list rules = {0};
    s->now.in_logic = false;
    for (size_t i = first; is_complete && i < n->count; i++) {
        const node *part = n->parts[i];
        const value *stored = part->kind == NODE_NAME && !names_find_local(s, part->name)
                                  ? names_stored(s, part->name)
                                  : NULL;
        is_complete = add_rules(s, stored && stored->count ? stored : evaluate(s, part), &rules) ||
                      evaluate_blame(s, part);
    }
    s->now.in_logic = in_logic;
    const value *list = value_list_finish(s->env, &rules);
    return is_complete ? list : NULL;
}

static bool nodes_equal(elim_env *env, const node *a, const node *b)
{
    if (a->kind != b->kind || a->variant != b->variant || a->name != b->name ||
        a->number != b->number || a->count != b->count || env_should_stop(env) ||
        (a->string && strcmp(a->string, b->string) != 0))
        return false;
    for (size_t i = 0; i < a->count; i++)
        if (!nodes_equal(env, a->parts[i], b->parts[i]))
            return false;
    return true;
}

static bool has_pattern(elim_env *env, const value *rule, const void *scalar)
{
    (void)env;
    const fraction *pattern = scalar;
    return rule->scalar.numerator == pattern->numerator &&
           rule->scalar.denominator == pattern->denominator;
}

static bool conditions_equal(elim_env *env, const value *a, const value *b)
{
    map names = {0};
    bool are_equal = nodes_equal(env, a->rule->parts[2], b->rule->parts[2]);
    gather_names(env, a->rule->parts[2], &names);
    for (size_t i = 0; i < a->count; i++)
        for (size_t j = 0; j < b->count; j++)
            if (map_has(&names, term_name(env, a->items[i]->items[0]->string)) &&
                value_equal(env, a->items[i]->items[0], b->items[j]->items[0]))
                are_equal &= value_equal(env, a->items[i], b->items[j]);
    map_clear(&names);
    return are_equal;
}

/* Whether a rule of the list has the same left side and condition. */
static bool has_rival(elim_env *env, const value *rule, const void *list)
{
    const value *rules = list;
    for (size_t i = 0; i < rules->count; i++)
        if (has_pattern(env, rule, &rules->items[i]->scalar) &&
            conditions_equal(env, rule, rules->items[i]))
            return true;
    return false;
}

static bool is_for_term(elim_env *env, const value *rule, const void *t)
{
    (void)env;
    const term *pattern = poly_as_term(rule->scalar.numerator);
    return pattern && (pattern == t || pattern->head == t);
}

static void set_rules(session *s, const value *rules)
{
    s->names.declared.rules = rules && rules->count ? rules : NULL;
    names_make_stale(&s->names);
}

/* Tells whether there was one to remove. */
static bool remove_rules(session *s, bool (*goes)(elim_env *, const value *, const void *),
                         const void *context)
{
    const value *rules = s->names.declared.rules;
    value_list kept = {0};
    for (size_t i = 0; rules && i < rules->count; i++)
        if (!goes(s->env, rules->items[i], context))
            vector_push(&kept, rules->items[i]);
    bool removes = rules && kept.count < rules->count;
    if (removes)
        set_rules(s, value_items(s->env, kept.items, kept.count));
    vector_clear(&kept);
    return removes;
}

/* Rules without variables come first. Within each kind the newest list does, in its own order. */
static void add_to_force(session *s, const value *added)
{
    const value *lists[] = {added, s->names.declared.rules};
    value_list ordered[2] = {0};
    for (size_t k = 0; k < ARRAY_LENGTH(lists); k++) {
        for (size_t i = 0; lists[k] && i < lists[k]->count; i++) {
            value_list *kind =
                &ordered[pattern_has_variables(lists[k]->items[i]->scalar.numerator)];
            vector_push(kind, lists[k]->items[i]);
        }
    }
    for (size_t i = 0; i < ordered[1].count; i++)
        vector_push(&ordered[0], ordered[1].items[i]);
    vector_clear(&ordered[1]);
    set_rules(s, value_list_finish(s->env, &ordered[0]));
}

/* A rule for a name replaces its value. Returns the former ones as {{name, value}, ...}. */
static const value *take_values(session *s, const value *rules)
{
    value_list taken = {0};
    for (size_t i = 0; i < rules->count; i++) {
        const term *t = poly_as_term(rules->items[i]->scalar.numerator);
        const value *stored = t ? names_stored(s, t) : NULL;
        if (!stored)
            continue;
        vector_push(&taken, value_pair(s->env, value_term(s->env, t), stored));
        names_assign(s, t, value_term(s->env, t), true);
    }
    return value_list_finish(s->env, &taken);
}

const value *evaluate_where(session *s, const node *n)
{
    const value *rules = evaluate_rules(s, n, 1), *outer = s->names.declared.rules;
    if (!rules)
        return NULL;
    const value *taken = take_values(s, rules);
    add_to_force(s, rules);
    const value *v = rules_apply(s, evaluate(s, n->parts[0]));
    set_rules(s, outer);
    for (size_t i = 0; i < taken->count; i++)
        names_assign(s, value_as_term(taken->items[i]->items[0]), taken->items[i]->items[1], false);
    if (v && taken->count)
        v = substitute_value(s, v, NULL);
    return v;
}

bool rules_clear_pattern(session *s, const node *left)
{
    const value *v = left->kind == NODE_RULE ? make_rule(s, left) : read_pattern(s, left);
    if (v && !(v->rule ? remove_rules(s, has_rival, value_items(s->env, &v, 1))
                       : remove_rules(s, has_pattern, &v->scalar)))
        env_notice(s->env, "there is no such rule to clear");
    return v;
}

void rules_clear_term(session *s, const term *t)
{
    remove_rules(s, is_for_term, t);
}

bool rules_depend_on(const session *s, const term *name)
{
    const value *rules = s->names.declared.rules;
    map names = {0};
    for (size_t i = 0; rules && i < rules->count; i++)
        gather_names(s->env, rules->items[i]->rule->parts[2], &names);
    bool depends = map_has(&names, name->head);
    map_clear(&names);
    return depends;
}

static const value *run_let(const invocation *call)
{
    session *s = call->session;
    const value *rules = evaluate_rules(s, call->syntax, 0);
    if (!rules)
        return NULL;
    take_values(s, rules);
    remove_rules(s, has_rival, rules);
    add_to_force(s, rules);
    return value_none(s->env);
}

static const value *run_clearrules(const invocation *call)
{
    const value *rules = evaluate_rules(call->session, call->syntax, 0);
    if (rules && rules->count && !remove_rules(call->session, has_rival, rules))
        env_notice(call->env, "none of these rules is in force");
    return rules ? value_none(call->env) : NULL;
}

const command rule_commands[] = {
    {.name = "let",
     .parameters = {REQUIRED("rules", REST)},
     .role = ROLE_SYNTAX,
     .is_statement = true,
     .summary = "Puts rules in force: x^2 = 2, f(~n) => n + 1 when n > 0, or lists of them.",
     .details = "They hold until they are cleared, and apply again to their results. A rule for a "
                "power or a product also rewrites its multiples. 'for all x such that c let f(x) "
                "= u' is the rule f(~x) => u when c.",
     .example = "let w^2 = 2; (w + 1)^3;",
     .run = run_let},
    {.name = "clearrules",
     .parameters = {REQUIRED("rules", REST)},
     .role = ROLE_SYNTAX,
     .is_statement = true,
     .summary = "Takes the rules with these left sides and conditions out of force.",
     .example = "circle := {s^2 => 1 - c^2}$ let circle; clearrules circle; s^2;",
     .run = run_clearrules},
    {0},
};
