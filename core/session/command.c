#include "core/session/command.h"

const char *parameter_kind_text(parameter_kind kind)
{
    static const char *const texts[PARAMETER_REST + 1] = {
        [PARAMETER_FORMULA] = "a formula",
        [PARAMETER_CONJUNCTION] = "a formula or a list of them",
        [PARAMETER_SCALAR] = "a number or a term",
        [PARAMETER_TERMS] = "a term or a list of them",
        [PARAMETER_POLY] = "a polynomial without a denominator",
        [PARAMETER_COUNT] = "an integer from 0 below 2^63",
        [PARAMETER_VARIABLE] = "a variable",
        [PARAMETER_VARIABLES] = "a variable or a list of them",
        [PARAMETER_LIST] = "a list",
        [PARAMETER_STRING] = "a string in quotes",
        [PARAMETER_WORD] = "a name",
        [PARAMETER_FLAG] = "yes or no",
    };
    return texts[kind];
}

size_t command_parameter_count(const command *c)
{
    size_t count = 0;
    while (count < COMMAND_MAX_PARAMETERS && c->parameters[count].name)
        count++;
    return count;
}

const char *command_usage(elim_env *env, const command *c)
{
    size_t count = command_parameter_count(c), open = 0;
    text out = {0};
    text_add(&out, c->name);
    const char *opening = c->is_statement ? " " : "(";
    for (size_t i = 0; i < count; i++) {
        const parameter *p = &c->parameters[i];
        open += p->optional;
        text_printf(&out, "%s%s%s%s%s", i ? "" : opening, p->optional ? "[" : "", i ? ", " : "",
                    p->name, p->kind == PARAMETER_REST ? "..." : "");
    }
    text_repeat(&out, ']', open);
    text_add(&out, c->is_statement ? "" : count ? ")" : c->runs_bare ? "" : "()");
    return heap_string(env, &out);
}

void command_variables(const value *argument, term_list *variables)
{
    for (size_t i = 0; argument && i < argument->count; i++)
        vector_push(variables, value_as_term(argument->items[i]));
}

const value *command_answers(elim_env *env, const term_list *block, const answer_list *answers,
                             bool otherwise)
{
    value_list rows = {0};
    for (size_t i = 0; i < answers->count; i++)
        vector_push(&rows, value_pair(env, value_formula(env, answers->items[i].condition),
                                      value_point(env, block, answers->items[i].values)));
    if (!answers->count)
        vector_push(&rows, value_pair(env, value_truth(env, otherwise), value_items(env, NULL, 0)));
    return value_list_finish(env, &rows);
}
