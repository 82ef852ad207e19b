#include "core/session/extension.h"

#include "core/logic/rounding.h"
#include "core/session/session.h"

static const context_declaration *find_extension(const session *s)
{
    for (const context_declaration *const *c = session_contexts(s); session_context(s) && *c; c++)
        if ((*c)->rounds_for == session_context(s))
            return *c;
    return NULL;
}

const theory *extension_for_formula(const session *s, const formula *f)
{
    const context_declaration *extension = find_extension(s);
    return extension && f && rounding_occurs(f) ? extension->rounding_theory : session_theory(s);
}

static bool value_rounds(elim_env *env, const value *v)
{
    if (!v || env_should_stop(env))
        return false;
    if (v->kind == VALUE_SCALAR)
        return rounding_occurs_in(v->scalar.numerator) || rounding_occurs_in(v->scalar.denominator);
    for (size_t i = 0; i < v->count; i++)
        if (value_rounds(env, v->items[i]))
            return true;
    return v->formula && rounding_occurs(v->formula);
}

static bool lists(const context_declaration *context, const command *c)
{
    for (const command *const *listed = context->commands; listed && *listed; listed++)
        if (*listed == c)
            return true;
    return false;
}

const theory *extension_for_call(const command *c, const invocation *call)
{
    const session *s = call->session;
    const context_declaration *extension = c->needs_context ? find_extension(s) : NULL;
    if (extension && (lists(extension, c) || !lists(session_context(s), c)))
        for (size_t i = 0; i < COMMAND_MAX_PARAMETERS; i++)
            if (value_rounds(call->env, call->arguments[i]))
                return extension->rounding_theory;
    return session_theory(s);
}
