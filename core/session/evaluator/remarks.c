#include "core/session/evaluator/remarks.h"

#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/session/state.h"
#include "core/session/vocabulary/lookup.h"

#include <string.h>

enum {
    MOST_REMEMBERED_NAMES = 2000,
    LONGEST_COMPARED_NAME = 30,
    LONGEST_SYMBOL = 3, /* a longer name is a word, whose case matters only as a variable */
    MOST_FORMULAS_IN_A_STATEMENT = 8, /* a loop is not to pay for each of its calls */
};

#define REMARKED SIZE_MAX

/* One bit for each capital with which the text spells the name; false if it has other signs. */
static bool read_capitals(const char *written, const char *name, size_t *capitals)
{
    *capitals = 0;
    for (size_t i = 0; name[i]; i++) {
        bool is_capital = written[i] >= 'A' && written[i] <= 'Z';
        if (i == LONGEST_COMPARED_NAME || name[i] != written[i] + (is_capital ? 'a' - 'A' : 0))
            return false;
        *capitals |= (size_t)is_capital << i;
    }
    return true;
}

static const char *spelled(elim_env *env, const char *name, size_t capitals)
{
    text out = {0};
    for (size_t i = 0; name[i]; i++)
        text_add_char(&out, (char)(capitals >> i & 1 ? name[i] - 'a' + 'A' : name[i]));
    return heap_string(env, &out);
}

/* The keys are hashes, since the names themselves may be collected. */
static void compare_spelling(session *s, const term *name, size_t capitals)
{
    map *spellings = &s->remarks.spellings;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the key is only compared */
    const void *key = (const void *)(uintptr_t)((name->name_key ^ name->header.hash) | 1);
    map_entry *first = map_find(spellings, key);
    if (!first && spellings->count < MOST_REMEMBERED_NAMES)
        map_enter(spellings, key)->number = capitals;
    if (!first || first->number == capitals || first->number == REMARKED)
        return;
    if (strlen(name->name) > LONGEST_SYMBOL && (names_stored(s, name) || !s->settings.context))
        return;
    if (!lookup_command(s, name) && !words_contain("true false nil", name->name))
        env_notice(s->env, "%s and %s are one name; after 'off raise; off lower;' they are two",
                   spelled(s->env, name->name, first->number),
                   spelled(s->env, name->name, capitals));
    first->number = REMARKED;
}

/* In Prolog, a capital marks a variable. */
static void check_constant(session *s, const node *call, const char *source_text)
{
    const context_declaration *context = s->settings.context;
    for (size_t i = 0; i < call->count && !s->remarks.on_constant; i++) {
        const node *n = call->parts[i];
        char initial = source_text[n->offset];
        if (n->kind != NODE_NAME || initial < 'A' || initial > 'Z' || names_stored(s, n->name) ||
            context->is_variable(s->settings.theory, n->name))
            continue;
        s->remarks.on_constant = true;
        env_notice(s->env, "%c%s is a constant, whatever its case; variables are %s", initial,
                   n->name->name + 1, context->variable_names);
    }
}

void remarks_on_names(session *s, const node *tree, const char *source_text)
{
    if (session_notation(s)->propositions)
        return;
    bool has_constants = s->settings.context && s->settings.context->variable_names;
    node_list pending = {0};
    vector_push(&pending, tree);
    while (pending.count) {
        const node *n = vector_pop(&pending);
        size_t capitals;
        if (n->kind == NODE_NAME && !names_keep_case(s->env) &&
            read_capitals(source_text + n->offset, n->name->name, &capitals))
            compare_spelling(s, n->name, capitals);
        has_constants &= n->kind != NODE_QUANTIFIER && n->kind != NODE_PROCEDURE;
        if (has_constants && n->kind == NODE_CALL)
            check_constant(s, n, source_text);
        if (n->kind != NODE_SWITCH && n->kind != NODE_LOAD && !node_is_named(n, NODE_CALL, "rlset"))
            for (size_t i = n->count; i-- > 0;)
                vector_push(&pending, n->parts[i]);
    }
    vector_clear(&pending);
}

void remarks_note_imaginary(session *s)
{
    s->remarks.has_stored_imaginary |=
        s->now.silent || s->now.call_depth || (s->now.tree && s->now.tree->kind == NODE_ASSIGNMENT);
}

/* Whether the name is x with one or two letters before or after it. */
static bool looks_like_product(const term *t, const term *x)
{
    size_t length = strlen(t->name), own = strlen(x->name);
    if (t->arity || length <= own || length > own + 2)
        return false;
    const char *others = !strncmp(t->name, x->name, own)            ? t->name + own
                         : !strcmp(t->name + length - own, x->name) ? t->name
                                                                    : "";
    return strspn(others, "abcdefghijklmnopqrstuvwxyz") >= length - own;
}

static void check_products(session *s, const formula *f, const term_list *free_variables)
{
    term_list bound = {0};
    formula_list atoms = {0};
    map used = {0};
    formula_bound_variables(f, &bound);
    formula_atoms(f, &atoms);
    for (size_t i = 0; i < atoms.count; i++) {
        poly_gather_all(&used, atoms.items[i]->poly);
        if (atoms.items[i]->modulus)
            poly_gather_all(&used, atoms.items[i]->modulus);
    }
    for (size_t i = 0; i < bound.count && !env_should_stop(s->env); i++) {
        const term *x = bound.items[i];
        for (size_t j = 0; !map_has(&used, x) && j < free_variables->count; j++) {
            const term *t = free_variables->items[j];
            if (s->remarks.on_product || !looks_like_product(t, x))
                continue;
            s->remarks.on_product = true;
            env_notice(s->env, "%s does not occur, since %s is one name; a product needs '*'",
                       x->name, t->name);
        }
    }
    map_clear(&used);
    vector_clear(&atoms);
    vector_clear(&bound);
}

static bool has_term(const formula *f, const term *t)
{
    map terms = {0};
    if (f->occurs.signature & term_bit(t))
        formula_gather_all(&terms, f);
    bool found = map_has(&terms, t);
    map_clear(&terms);
    return found;
}

void remarks_on_formula(session *s, const formula *f)
{
    remarks *r = &s->remarks;
    const notation *n = session_notation(s);
    if (n->two_sided || s->now.remarked_formulas++ >= MOST_FORMULAS_IN_A_STATEMENT)
        return;
    if (r->has_stored_imaginary && !r->on_imaginary && has_term(f, s->imaginary_unit)) {
        r->on_imaginary = true;
        env_notice(s->env, "i is a variable in this formula, but an earlier assignment took i^2 "
                           "for -1; give the variable another name");
    }
    if (!r->on_pi && formula_mentions(f, term_name(s->env, "pi"))) {
        r->on_pi = true;
        env_notice(s->env, "pi is taken as a variable; for the number, assume bounds such as "
                           "3.14 < pi < 3.15");
    }
    if (!r->on_product && f->has_quantifier) {
        term_list free_variables = {0};
        formula_free_variables(f, &free_variables);
        check_products(s, f, &free_variables);
        vector_clear(&free_variables);
    }
}
