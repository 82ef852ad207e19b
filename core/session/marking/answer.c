#include "core/session/marking/answer.h"

#include "core/algebra/poly_text.h"
#include "core/logic/traverse.h"
#include "core/session/evaluator/evaluate.h"
#include "core/session/vocabulary/lookup.h"
#include "core/syntax/parser.h"

#include <flint/fmpz.h>
#include <string.h>

#define MOST_BYTES 100000 /* of an answer, with the abbreviations that it uses */
#define MOST_DIGITS 1000
#define GREATEST_EXPONENT 1000 /* those of nested powers multiply */

/* The commands that stand for a function or relation inside an atom. */
static const char term_functions[] =
    "abs ceiling cong div floor max min mod ncong quotient realroot root round sqrt";

typedef struct reader {
    session *session;
    const hand_in *hand_in;
    const formula *reference;
    size_t bytes; /* parsed so far */
} reader;

static const node *screen(reader *r, const assignment *a, const node *n, ulong outer);

/* An answer may stand in quotes as a whole. */
static const node *read_right_side(reader *r, const assignment *a, ulong outer)
{
    elim_env *env = r->session->env;
    r->bytes += a->end - a->start;
    if (r->bytes > MOST_BYTES)
        return env_fail(env, "the answer is longer than %d bytes", MOST_BYTES);
    notation n = *session_notation(r->session);
    n.keeps_case = names_keep_case(env);
    text side = {0};
    text_add_bytes(&side, text_string(&r->hand_in->input->content) + a->start, a->end - a->start);
    const node *tree = parse_statement(env, text_string(&side), 0, &n).tree;
    text_clear(&side);
    if (tree && tree->kind == NODE_STRING)
        tree = parse_statement(env, tree->string, 0, &n).tree;
    return tree ? screen(r, a, tree, outer) : NULL;
}

static bool number_is_allowed(elim_env *env, const node *n)
{
    const fmpz *integer = value_as_integer(value_poly(env, n->number));
    fmpz_t bound;
    fmpz_init_set_ui(bound, 10);
    fmpz_pow_ui(bound, bound, MOST_DIGITS);
    bool is_small = integer && fmpz_cmpabs(integer, bound) < 0;
    fmpz_clear(bound);
    return is_small || env_fail(env, "a number has more than %d digits", MOST_DIGITS);
}

/* A bound on the numerator and denominator of an exponent, which stops growing past the limit. */
static ulong exponent_size(elim_env *env, const node *n)
{
    const fmpz *k = n->kind == NODE_NUMBER ? value_as_integer(value_poly(env, n->number)) : NULL;
    if (k)
        return fmpz_cmp_ui(k, GREATEST_EXPONENT) > 0 ? GREATEST_EXPONENT + 1
                                                     : MAX(fmpz_get_ui(k), 1);
    if (n->kind != NODE_NEGATIVE && n->kind != NODE_PRODUCT && n->kind != NODE_DIVISOR)
        env_fail(env, "an exponent must be written as a number");
    ulong size = 1;
    for (size_t i = 0; i < n->count && size <= GREATEST_EXPONENT && !env_should_stop(env); i++)
        size *= exponent_size(env, n->parts[i]);
    return MIN(size, GREATEST_EXPONENT + 1);
}

static void *refuse_command(elim_env *env, const term *name)
{
    return env_fail(env, "%s is a command, and no command runs in a hand-in", name->name);
}

/* Where terms are free, cons(x, nil) is a term. As an operator, cons cannot be anything else. */
static bool call_is_allowed(session *s, const node *n)
{
    const notation *written = session_notation(s);
    const command *c = lookup_command(s, n->name);
    const symbol *declared = notation_symbol(written, n->name->name);
    if (!c || (declared && declared->arity > 0) || words_contain(term_functions, c->name))
        return true;
    if (!written->free_terms || !(c->gives_way || c->is_statement || c->role == ROLE_FUNCTION ||
                                  c->role == ROLE_TERM_FUNCTION))
        return refuse_command(s->env, n->name);
    names_change(s, n->name)->is_operator = true;
    return true;
}

static const node *screen_name(reader *r, const assignment *a, const node *n, ulong outer)
{
    const assignment *earlier = hand_in_find(r->hand_in, n->name->name, a);
    if (earlier && !formula_mentions(r->reference, n->name))
        return read_right_side(r, earlier, outer);
    const command *c = lookup_command(r->session, n->name);
    return c && c->runs_bare ? refuse_command(r->session->env, n->name) : n;
}

static const node *screen_parts(reader *r, const assignment *a, const node *n, ulong outer)
{
    node_list parts = {0};
    for (size_t i = 0; i < n->count && !env_failed(r->session->env); i++)
        vector_push(&parts, screen(r, a, n->parts[i], i && n->kind == NODE_POWER ? 1 : outer));
    node head = {.kind = n->kind, .variant = n->variant, .name = n->name, .count = n->count};
    const node *result =
        env_failed(r->session->env) ? NULL : node_new(r->session->env, &head, parts.items);
    vector_clear(&parts);
    return result;
}

/* The whitelist. It returns the tree with its abbreviations written out, or fails. `outer` is the
 * product of the exponents around it. */
static const node *screen(reader *r, const assignment *a, const node *n, ulong outer)
{
    elim_env *env = r->session->env;
    if (env_should_stop(env))
        return NULL;
    switch (n->kind) {
    case NODE_NUMBER:
        return number_is_allowed(env, n) ? n : NULL;
    case NODE_NAME:
        return screen_name(r, a, n, outer);
    case NODE_CALL:
        return call_is_allowed(r->session, n) ? screen_parts(r, a, n, outer) : NULL;
    case NODE_POWER:
        outer *= exponent_size(env, n->parts[1]);
        if (outer > GREATEST_EXPONENT)
            return env_fail(env, "an exponent is greater than %d", GREATEST_EXPONENT);
        return screen_parts(r, a, n, outer);
    case NODE_LIST:
    case NODE_SUM:
    case NODE_NEGATIVE:
    case NODE_PRODUCT:
    case NODE_DIVISOR:
    case NODE_COMPARISON:
    case NODE_RELATED:
    case NODE_CONNECTIVE:
    case NODE_QUANTIFIER:
        return screen_parts(r, a, n, outer);
    case NODE_NOTHING:
        return env_fail(env, "a formula is missing after ':='");
    default:
        return env_fail(env, "an answer is a formula, without statements, rules or strings");
    }
}

/* The key may have declared an operator whose name would otherwise look like a mistake. */
static void declare_operators(session *s, const formula *reference)
{
    map terms = {0};
    formula_gather_all(&terms, reference);
    for (size_t i = 0; i < terms.count; i++) {
        const term *t = terms.entries[i].key;
        if (t->arity && !t->function && !lookup_command(s, t->head) &&
            !notation_symbol(session_notation(s), t->name))
            names_change(s, t->head)->is_operator = true;
    }
    map_clear(&terms);
}

/* At the prompt a(x + 1) gets a notice. A student would only see a point that explains nothing. */
static bool has_unknown_operator(session *s)
{
    for (size_t i = 0; i < s->names.bindings.count; i++) {
        const binding *b = s->names.bindings.entries[i].data;
        if (b->is_announced)
            env_fail(s->env, "%s is no function here; for a product, write %s*(...)", b->name->name,
                     b->name->name);
    }
    return env_failed(s->env);
}

const formula *answer_read(session *s, const hand_in *h, const assignment *a,
                           const formula *reference)
{
    reader r = {.session = s, .hand_in = h, .reference = reference};
    declare_operators(s, reference);
    const node *tree = read_right_side(&r, a, 1);
    const formula *f = tree ? evaluate_formula(s, tree) : NULL;
    return f && !has_unknown_operator(s) ? session_formula(s, value_formula(s->env, f)) : NULL;
}
