/* Declarations, assertions and the stack; see script.h. */
#include "core/syntax/smtlib/script.h"

#include "core/syntax/smtlib/operators.h"
#include "core/syntax/smtlib/translate.h"

#include <string.h>

#define MOST_LEVEL_DIGITS 9

void *smt_fail(elim_env *env, smt_script *script, const smt_expression *e, const char *format, ...)
{
    if (env_failed(env))
        return NULL;
    text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    script->fault_offset = e->offset;
    env_fail(env, "%s", text_string(&message));
    text_clear(&message);
    return NULL;
}

static map *names_of(smt_script *script, const smt_declaration *d)
{
    return d->is_sort ? &script->sorts : &script->functions;
}

static smt_level current_level(const smt_script *script)
{
    return (smt_level){.declarations = script->declarations.count,
                       .assertions = script->assertions.count,
                       .objectives = script->objectives.count,
                       .pools = script->pools.count,
                       .was_incomplete = script->incomplete,
                       .used_names = script->logic.used};
}

static void return_to(smt_script *script, smt_level level)
{
    while (script->declarations.count > level.declarations) {
        const smt_declaration *d = &vector_pop(&script->declarations);
        map_enter(names_of(script, d), d->name)->number = 0;
    }
    while (script->pools.count > level.pools)
        smt_pool_clear(&vector_pop(&script->pools));
    script->assertions.count = level.assertions;
    script->objectives.count = level.objectives;
    script->incomplete = level.was_incomplete;
    script->logic.used = level.used_names;
}

void smt_script_clear(smt_script *script)
{
    return_to(script, (smt_level){0});
    vector_clear(&script->declarations);
    vector_clear(&script->assertions);
    vector_clear(&script->objectives);
    vector_clear(&script->pools);
    vector_clear(&script->levels);
    map_clear(&script->functions);
    map_clear(&script->sorts);
    script->depth = 0;
    script->logic = (smt_logic){0};
}

void smt_script_keep(elim_env *env, const smt_script *script)
{
    for (size_t i = 0; i < script->functions.count; i++)
        heap_keep(env, script->functions.entries[i].key);
    for (size_t i = 0; i < script->sorts.count; i++)
        heap_keep(env, script->sorts.entries[i].key);
}

static const smt_declaration *find(const smt_script *script, const map *names, const term *name)
{
    const map_entry *entry = map_find(names, name);
    return entry && entry->number > 0 ? &script->declarations.items[entry->number - 1] : NULL;
}

const smt_declaration *smt_script_find(const smt_script *script, const term *name)
{
    return find(script, &script->functions, name);
}

static bool find_basic_sort(const char *name, smt_sort *sort)
{
    for (*sort = SORT_BOOL; strcmp(name, smt_sort_name(*sort)) != 0; ++*sort)
        if (*sort == SORT_REAL)
            return false;
    return true;
}

bool smt_script_sort(elim_env *env, smt_script *script, const smt_expression *e, smt_sort *sort)
{
    if (e->kind == SMT_SYMBOL) {
        const smt_declaration *alias = find(script, &script->sorts, term_name(env, e->text));
        if (alias) {
            *sort = alias->sort;
            return true;
        }
        if (find_basic_sort(e->text, sort)) {
            smt_logic_note_use(&script->logic, e->text);
            return true;
        }
    }
    text written = {0};
    smt_write_expression(env, &written, e);
    smt_fail(env, script, e, "the sort %s is not supported: only Bool, Int and Real are",
             heap_string(env, &written));
    return false;
}

static bool declare(elim_env *env, smt_script *script, const smt_expression *name,
                    smt_declaration d)
{
    smt_sort basic;
    if (name->kind != SMT_SYMBOL)
        return smt_fail(env, script, name, "a symbol is due here");
    d.name = term_name(env, name->text);
    bool is_predefined =
        d.is_sort ? find_basic_sort(name->text, &basic) : smt_is_predefined(name->text);
    if (find(script, names_of(script, &d), d.name) ||
        (is_predefined && !smt_logic_leaves_free(&script->logic, name->text)))
        return smt_fail(env, script, name, "%s has a meaning already", name->text);
    vector_push(&script->declarations, d);
    map_enter(names_of(script, &d), d.name)->number = script->declarations.count;
    return true;
}

/* Checks a term, and declares the names that its annotations give. */
static bool check_term(elim_env *env, smt_script *script, const smt_declaration *d)
{
    translator t;
    translator_init(&t, env, script);
    t.workshop.only_checks = true;
    bool fits = translate_definition(&t, d) != NULL;
    for (size_t i = 0; fits && i < t.labels.count; i++) {
        const smt_label *label = &t.labels.items[i];
        fits =
            declare(env, script, label->name,
                    (smt_declaration){.sort = label->sort, .is_label = true, .body = label->body});
    }
    translator_clear(&t);
    return fits;
}

static bool is_empty_list(const smt_expression *e)
{
    return e->kind == SMT_LIST && e->count == 0;
}

static bool run_declare(elim_env *env, smt_script *script, const smt_expression *c)
{
    smt_declaration d = {0};
    if (c->count == 4 && !is_empty_list(c->items[2]))
        return smt_fail(env, script, c->items[2], "uninterpreted functions are not supported");
    return smt_script_sort(env, script, c->items[c->count - 1], &d.sort) &&
           declare(env, script, c->items[1], d);
}

static bool run_define(elim_env *env, smt_script *script, const smt_expression *c)
{
    smt_declaration d = {.parameters = c->count == 5 ? c->items[2] : NULL,
                         .body = c->items[c->count - 1]};
    return smt_script_sort(env, script, c->items[c->count - 2], &d.sort) &&
           check_term(env, script, &d) && declare(env, script, c->items[1], d);
}

static bool run_define_sort(elim_env *env, smt_script *script, const smt_expression *c)
{
    smt_declaration d = {.is_sort = true};
    if (!is_empty_list(c->items[2]))
        return smt_fail(env, script, c->items[2], "sorts with parameters are not supported");
    return smt_script_sort(env, script, c->items[3], &d.sort) &&
           declare(env, script, c->items[1], d);
}

static bool run_assert(elim_env *env, smt_script *script, const smt_expression *c)
{
    if (!check_term(env, script, &(smt_declaration){.sort = SORT_BOOL, .body = c->items[1]}))
        return false;
    vector_push(&script->assertions, c->items[1]);
    return true;
}

static bool run_objective(elim_env *env, smt_script *script, const smt_expression *c)
{
    if (!check_term(env, script, &(smt_declaration){.sort = SORT_REAL, .body = c->items[1]}))
        return false;
    vector_push(&script->objectives, c);
    return true;
}

static bool count_levels(elim_env *env, smt_script *script, const smt_expression *c, size_t *count)
{
    *count = 1;
    if (c->count == 1)
        return true;
    if (c->items[1]->kind != SMT_NUMERAL || strlen(c->items[1]->text) > MOST_LEVEL_DIGITS)
        return smt_fail(env, script, c->items[1], "a numeral of at most %d digits is due here",
                        MOST_LEVEL_DIGITS);
    *count = strtoul(c->items[1]->text, NULL, 10);
    return true;
}

static bool run_push(elim_env *env, smt_script *script, const smt_expression *c)
{
    smt_level level = current_level(script);
    if (!count_levels(env, script, c, &level.repeats))
        return false;
    if (level.repeats > 0)
        vector_push(&script->levels, level);
    script->depth += level.repeats;
    return true;
}

static bool run_pop(elim_env *env, smt_script *script, const smt_expression *c)
{
    size_t count;
    if (!count_levels(env, script, c, &count))
        return false;
    if (count > script->depth)
        return smt_fail(env, script, c, "cannot pop %zu: only %zu pushed", count, script->depth);
    for (script->depth -= count; count > 0;) {
        smt_level *top = &vector_last(&script->levels);
        size_t taken = MIN(count, top->repeats);
        return_to(script, *top);
        count -= taken;
        top->repeats -= taken;
        script->levels.count -= top->repeats == 0;
    }
    return true;
}

static bool run_reset(elim_env *env, smt_script *script, const smt_expression *c)
{
    (void)env;
    (void)c;
    smt_logic logic = script->logic;
    smt_script_clear(script);
    script->logic = logic;
    script->logic.used = 0;
    return true;
}

static bool run_set_logic(elim_env *env, smt_script *script, const smt_expression *c)
{
    if (c->items[1]->kind != SMT_SYMBOL)
        return smt_fail(env, script, c->items[1], "the name of a logic is due here");
    smt_logic_set(&script->logic, c->items[1]->text);
    return true;
}

typedef struct script_command {
    const char *name, *usage;
    size_t least, most; /* arguments */
    bool (*run)(elim_env *env, smt_script *script, const smt_expression *c);
} script_command;

static const script_command commands[] = {
    {"assert", " TERM", 1, 1, run_assert},
    {"declare-const", " NAME SORT", 2, 2, run_declare},
    {"declare-fun", " NAME () SORT", 3, 3, run_declare},
    {"define-const", " NAME SORT TERM", 3, 3, run_define},
    {"define-fun", " NAME ((NAME SORT) ...) SORT TERM", 4, 4, run_define},
    {"define-sort", " NAME () SORT", 3, 3, run_define_sort},
    {"minimize", " TERM", 1, 1, run_objective},
    {"maximize", " TERM", 1, 1, run_objective},
    {"set-logic", " LOGIC", 1, 1, run_set_logic},
    {"push", " NUMERAL", 0, 1, run_push},
    {"pop", " NUMERAL", 0, 1, run_pop},
    {"reset-assertions", "", 0, 0, run_reset},
};

static const script_command *find_command(const smt_expression *c)
{
    for (size_t i = 0; c->count > 0 && i < ARRAY_LENGTH(commands); i++)
        if (smt_is_word(c->items[0], commands[i].name))
            return &commands[i];
    return NULL;
}

bool smt_script_takes(const smt_expression *c)
{
    const char *name = c->count > 0 ? c->items[0]->text : "";
    return find_command(c) || strncmp(name, "declare-", strlen("declare-")) == 0 ||
           strncmp(name, "define-", strlen("define-")) == 0;
}

bool smt_script_run(elim_env *env, smt_script *script, const smt_expression *c, smt_pool *pool)
{
    const script_command *command = find_command(c);
    smt_level before = current_level(script);
    script->fault_offset = c->offset;
    if (!command) {
        script->incomplete |= strstr(c->items[0]->text, "-rec") != NULL; /* asserts its equations */
        return smt_fail(env, script, c, "%s is not supported", c->items[0]->text);
    }
    if (c->count - 1 < command->least || c->count - 1 > command->most)
        smt_fail(env, script, c, "the form is (%s%s)", command->name, command->usage);
    if (env_failed(env) || !command->run(env, script, c)) {
        return_to(script, before);
        script->incomplete |= command->run == run_assert || command->run == run_objective;
        return false;
    }
    if (command->run == run_assert || command->run == run_define || command->run == run_objective) {
        vector_push(&script->pools, *pool);
        *pool = (smt_pool){0};
    }
    return true;
}
