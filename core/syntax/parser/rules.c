/* Rules. All their forms become "left => right when condition", with ~ before each pattern
 * variable on the left. The words here are not reserved: they count only in these places. */
#include "core/syntax/parser/state.h"

void parser_respell(elim_env *env, text *out, const char *source_text, size_t start, size_t end,
                    const map *spellings)
{
    const lexer l = {.text = source_text};
    text name = {0};
    bool follows_tilde = false;
    for (size_t offset = start; offset < end && !env_should_stop(env);) {
        token t = lexer_read(&l, offset, false);
        if (t.kind == TOKEN_EXHAUSTED || t.start >= end)
            break;
        const char *spelling = NULL;
        if (t.kind == TOKEN_NAME && spellings && !follows_tilde) {
            text_truncate(&name, 0);
            token_spell(&l, &t, &name);
            spelling = map_get(spellings, term_name(env, text_string(&name)));
        }
        text_add(out, t.start > offset && offset > start ? " " : "");
        if (spelling)
            text_add(out, spelling);
        else
            text_add_bytes(out, source_text + t.start, t.end - t.start);
        follows_tilde = source_text[t.start] == '~';
        offset = t.end;
    }
    text_clear(&name);
}

typedef struct excerpt {
    const node *tree; /* NULL if it is left out */
    size_t start, end;
} excerpt;

/* What "for all x, y such that c" says about each of its rules. */
typedef struct rule_header {
    map variables; /* x -> "~x" */
    excerpt condition;
} rule_header;

static excerpt parse_excerpt(parser *p, const node *(*parse)(parser *), const char *stop_words)
{
    const char *outer = p->stop_words;
    size_t start = p->current.start;
    p->stop_words = stop_words;
    const node *tree = parse(p);
    p->stop_words = outer;
    return (excerpt){tree, start, p->previous_end};
}

static const node *with_patterns(parser *p, const node *n, const map *variables)
{
    if (n->kind == NODE_NAME && map_has(variables, n->name))
        return parser_leaf(p, NODE_PATTERN, n->offset, n->name);
    if (!n->count || n->string || !variables->count || env_should_stop(p->env))
        return n;
    size_t mark = p->pending.count;
    for (size_t i = 0; i < n->count; i++)
        parser_push(p, with_patterns(p, n->parts[i], variables));
    return parser_build(p, mark, n->kind, n->variant, n->offset, n->name);
}

static const node *build_rule(parser *p, const rule_header *header, excerpt left, excerpt right,
                              excerpt condition)
{
    if (env_failed(p->env))
        return NULL;
    const excerpt sections[] = {left, right, condition};
    static const char *const openings[] = {"", " => ", " when "};
    const node *parts[ARRAY_LENGTH(sections)];
    text written = {0};
    for (size_t i = 0; i < ARRAY_LENGTH(sections); i++) {
        parts[i] =
            sections[i].tree ? sections[i].tree : parser_leaf(p, NODE_NOTHING, left.start, NULL);
        text_add(&written, sections[i].tree ? openings[i] : "");
        if (sections[i].tree)
            parser_respell(p->env, &written, p->lexer.text, sections[i].start, sections[i].end,
                           i ? NULL : &header->variables);
    }
    parts[0] = with_patterns(p, parts[0], &header->variables);
    node head = {.kind = NODE_RULE, .offset = left.start, .count = ARRAY_LENGTH(parts)};
    head.string = heap_string(p->env, &written);
    return env_failed(p->env) ? NULL : node_new(p->env, &head, parts);
}

/* From the "=>" or "=" on. */
static const node *parse_replacement(parser *p, const rule_header *header, excerpt left)
{
    parser_advance(p);
    excerpt right = parse_excerpt(p, parse_rule_part, "when"), condition = header->condition;
    if (right.tree && !condition.tree && parser_accept_word(p, "when"))
        condition = parse_excerpt(p, parse_rule_part, NULL);
    return build_rule(p, header, left, right, condition);
}

const node *parse_rule(parser *p, const node *left, size_t start)
{
    if (left->kind >= NODE_COMPARISON && left->kind != NODE_PATTERN)
        return parser_expected(p, "a rule");
    return parse_replacement(p, &(rule_header){0}, (excerpt){left, start, p->previous_end});
}

/* Here an equation is a rule too. Any other item is to evaluate to rules. */
static void parse_rules(parser *p, const rule_header *header)
{
    const node *item;
    do {
        excerpt left = parse_excerpt(p, parse_side, p->stop_words);
        item = left.tree;
        if (item && (p->current.kind == TOKEN_EQ || parser_at_symbol(p, "=>")))
            item = parse_replacement(p, header, left);
        else if (item && header->variables.count)
            item = parser_expected(p, "'=' or '=>'");
    } while (parser_push(p, item) && parser_accept(p, TOKEN_COMMA));
}

const node *parse_where(parser *p, const node *body)
{
    size_t mark = p->pending.count, offset = p->current.start;
    parser_advance(p);
    parser_push(p, body);
    parse_rules(p, &(rule_header){0});
    return parser_build(p, mark, NODE_WHERE, 0, offset, NULL);
}

static const node *parse_let_under(parser *p, const rule_header *header)
{
    size_t mark = p->pending.count, offset = p->current.start;
    const term *word = parse_name(p);
    parse_rules(p, header);
    return parser_build(p, mark, NODE_CALL, CALL_STATEMENT, offset, word);
}

const node *parse_let(parser *p)
{
    return parse_let_under(p, &(rule_header){0});
}

/* Each item becomes a rule without a right side. */
static const node *parse_clear_under(parser *p, const rule_header *header)
{
    size_t mark = p->pending.count, offset = p->current.start;
    parser_advance(p);
    while (parser_push(p, build_rule(p, header, parse_excerpt(p, parse_side, NULL), (excerpt){0},
                                     header->condition)) &&
           parser_accept(p, TOKEN_COMMA))
        continue;
    return parser_build(p, mark, NODE_CLEAR, 0, offset, NULL);
}

static bool parse_header(parser *p, rule_header *header)
{
    do {
        text marked = {0};
        text_printf(&marked, "~%.*s", (int)(p->current.end - p->current.start),
                    p->lexer.text + p->current.start);
        const char *spelling = heap_string(p->env, &marked);
        if (p->current.kind == TOKEN_OPEN)
            return env_fail(p->env, "'for all' begins a rule; did you mean all(x, ...)?");
        const term *name = parse_name(p);
        if (!name)
            return false;
        map_put(&header->variables, name, spelling);
    } while (parser_accept(p, TOKEN_COMMA));
    if (parser_accept_word(p, "such") &&
        (parser_accept_word(p, "that") || parser_expected(p, "'that'")))
        header->condition = parse_excerpt(p, parse_rule_part, "let clear");
    return !env_failed(p->env);
}

const node *parse_for_all(parser *p)
{
    rule_header header = {0};
    const node *n = NULL;
    parser_advance(p);
    if (parse_header(p, &header))
        n = token_is(&p->current, "let") ? parse_let_under(p, &header)
            : token_is(&p->current, "clear")
                ? parse_clear_under(p, &header)
                : env_fail(
                      p->env,
                      "'for all' begins a rule, and needs 'let' here; did you mean all(x, ...)?");
    map_clear(&header.variables);
    return n;
}
