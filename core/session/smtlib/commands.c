/* SMT-LIB at the prompt: readsmt and rlsmt. */
#include "core/logic/normal_form.h"
#include "core/logic/rewrite.h"
#include "core/logic/services.h"
#include "core/logic/traverse.h"
#include "core/session/smtlib/state.h"
#include "core/syntax/smtlib/translate.h"
#include "core/syntax/smtlib/write.h"

#include <string.h>

/* Runs the commands that declare and assert, and skips the others. */
static void read_script(elim_env *env, source *input, smt_script *script)
{
    smt_reader reader = {0};
    const smt_expression *c;
    while (!env_should_stop(env) && smt_read(env, &reader, input, &c) == SMT_READ_COMMAND) {
        const char *name = c->count > 0 ? c->items[0]->text : "";
        bool is_query = smtlib_only_asks(name) || strncmp(name, "set-", 4) == 0;
        if (strcmp(name, "exit") == 0)
            break;
        if (strcmp(name, "reset") == 0)
            smt_script_clear(script);
        else if (smt_script_takes(c))
            smt_script_run(env, script, c, &reader.pool);
        else if (!is_query)
            smt_fail(env, script, c, "there is no command %s", name);
        reader.fault_offset = script->fault_offset;
    }
    script->fault_offset = reader.fault_offset;
    smt_reader_clear(&reader);
}

static void add_place(elim_env *env, source *input, size_t offset)
{
    place where = source_place(input, offset);
    char *message = text_take(&env->message);
    text_printf(&env->message, "%s:%zu:%zu: %s", where.file, where.line, where.column, message);
    free(message);
}

static const formula *read_assertions(elim_env *env, source *input, smt_sort *sort)
{
    smt_script script = {0};
    translator t;
    read_script(env, input, &script);
    if (env->failure == FAILURE_INPUT)
        add_place(env, input, script.fault_offset);
    translator_init(&t, env, &script);
    const formula *f = translate_assertions(&t);
    f = translate_is_determined(&t) ? translate_finish(&t, f, sort) : NULL;
    translator_clear(&t);
    smt_script_clear(&script);
    return f;
}

static const value *run_readsmt(const invocation *call)
{
    elim_env *env = call->env;
    source *input = session_read_file(call->session, call->arguments[0]->string);
    smt_sort sort = SORT_BOOL;
    const formula *f = input ? read_assertions(env, input, &sort) : NULL;
    source_free(input);
    const context_declaration *home =
        f ? smtlib_context(env, session_contexts(call->session), sort) : NULL;
    if (!home)
        return NULL;
    const context_declaration *current = session_context(call->session);
    if (current != home && !(current && formula_is_truth(f))) {
        if (!session_set_context(call->session, home->name))
            return NULL;
        env_notice(env, "the context is now %s, for the sort %s", home->name, home->smt_sort);
    }
    return value_formula(env, f);
}

const command readsmt_command = {
    .name = "readsmt",
    .parameters = {{"file", PARAMETER_STRING, false}},
    .summary = "The assertions of an SMT-LIB file, as a formula.",
    .details =
        "The context is set to that of the file's sorts. A Bool variable p becomes p = 1, or "
        "beside numbers p > 0. Beside reals, an Int variable n becomes floor(n). Commands that "
        "only ask are skipped.",
    .example = "rlset pasf$ rlsmt(ex(x, y = 2*x), \"even.smt2\")$ rlqe readsmt \"even.smt2\";",
    .run = run_readsmt,
};

static const formula *range_of(const invocation *call, const term *x)
{
    const context_declaration *context = session_context(call->session);
    return context->smt_range(call->env, call->theory, poly_term(call->env, x));
}

static const formula *confine_quantifiers(rewriter *r, const formula *f)
{
    f = f->count > 0 ? rewrite_parts(r, f) : f;
    if (!f || (f->kind != FORMULA_EX && f->kind != FORMULA_ALL))
        return f;
    const formula *range = range_of(*(const invocation **)r->context, f->variable);
    const formula *body = f->kind == FORMULA_EX
                              ? formula_and(r->env, range, f->parts[0])
                              : formula_or(r->env, formula_negate(r->env, range), f->parts[0]);
    return formula_quantifier(r->env, f->kind, f->variable, body);
}

/* f with each variable kept to the values that the context has. */
static const formula *confine(const invocation *call, const formula *f)
{
    term_list variables = {0};
    formula_list parts = {0};
    formula_free_variables(f, &variables);
    for (size_t i = 0; i < variables.count; i++)
        vector_push(&parts, range_of(call, variables.items[i]));
    vector_push(&parts, rewrite_with(call->env, confine_quantifiers, &call, f));
    vector_clear(&variables);
    return formula_list_finish(call->env, FORMULA_AND, &parts);
}

/* Whether lowering has replaced a function of the context's own, such as a root, by its meaning. */
static bool loses_a_term(const formula *f, const formula *lowered)
{
    map before = {0}, after = {0};
    formula_gather_all(&before, f);
    formula_gather_all(&after, lowered);
    bool loses = false;
    for (size_t i = 0; i < before.count; i++) {
        const term *t = before.entries[i].key;
        loses |= t->arity > 0 && t->function == FUNCTION_NONE && !map_has(&after, t);
    }
    map_clear(&before);
    map_clear(&after);
    return loses;
}

static const value *run_rlsmt(const invocation *call)
{
    elim_env *env = call->env;
    const context_declaration *context = session_context(call->session);
    const theory *t = call->theory;
    if (!context->smt_sort && !t->ops->is_integer)
        return env_fail(env, "SMT-LIB has no sort for the context %s", context->name);
    smt_sort sort = t->ops->is_integer ? SORT_REAL : SORT_BOOL;
    while (sort < SORT_REAL && strcmp(smt_sort_name(sort), context->smt_sort) != 0)
        sort++;

    /* The functions of the sort's own context are written as they are, where SMT-LIB has them. */
    const formula *f = call->arguments[0]->formula;
    const formula *lowered = service_resolve(env, call->theory, f);
    if (!lowered)
        return NULL;
    if (f->occurs.partial || loses_a_term(f, lowered) ||
        context != smtlib_context(env, session_contexts(call->session), sort))
        f = lowered;
    if (context->smt_range && !(f = confine(call, f)))
        return NULL;
    text script = {0};
    map terms = {0}, sorts = {0};
    if (t->ops->is_integer)
        formula_gather_all(&terms, f);
    for (size_t i = 0; i < terms.count; i++) {
        const term *x = terms.entries[i].key;
        if (x->function == FUNCTION_NONE && t->ops->is_integer(t, x))
            map_enter(&sorts, x)->number = SORT_INT;
    }
    smt_write_script(env, &script, f, sort, &sorts);
    map_clear(&terms);
    map_clear(&sorts);
    const value *result = value_none(env);
    if (!call->arguments[1]) {
        result = value_text(env, text_string(&script));
    } else if (!env_failed(env)) {
        text_add_char(&script, '\n');
        session_write_file(call->session, call->arguments[1]->string, script.bytes, script.length);
    }
    text_clear(&script);
    return env_failed(env) ? NULL : result;
}

const command rlsmt_command = {
    .name = "rlsmt",
    .parameters = {{"f", PARAMETER_FORMULA, false}, {"file", PARAMETER_STRING, true}},
    .needs_context = true,
    .summary = "An SMT-LIB script that asserts the formula, shown or written to a file.",
    .example = "rlset pasf$ rlsmt ex(x, y = 2*x and x > 3);",
    .run = run_rlsmt,
};
