#include "theories/terms/language.h"

#include "core/algebra/poly_text.h"
#include "core/session/value.h"
#include "core/syntax/print.h"

theory *term_theory_open(elim_env *env, const term_theory *pattern, const value *arguments)
{
    if (arguments && arguments->count > 0)
        return env_fail(env, "the context %s takes no arguments", pattern->base.ops->name);
    return memory_copy(pattern, 1, sizeof *pattern);
}

void term_theory_close(theory *self)
{
    free(self);
}

bool term_theory_is_late_letter(const term_theory *self, const term *name)
{
    (void)self;
    return name->name[0] >= 'u' && name->name[0] <= 'z';
}

bool term_theory_is_variable_name(const theory *self, const term *t)
{
    const term_theory *language = (const term_theory *)self;
    return t->arity == 0 && language->is_variable(language, t);
}

bool term_theory_is_variable(const term_theory *language, const poly *t)
{
    const term *name = poly_as_term(t);
    return name && term_theory_is_variable_name(&language->base, name);
}

static bool check_arity(elim_env *env, const poly *t, const poly *other_use)
{
    if (!other_use || syntax_arity(other_use) == syntax_arity(t))
        return true;
    size_t arity = syntax_arity(other_use);
    return env_fail(env, "%s has %zu argument%s in %s, but %zu in %s", syntax_symbol_text(env, t),
                    arity, arity == 1 ? "" : "s", syntax_text(env, other_use), syntax_arity(t),
                    syntax_text(env, t));
}

bool term_theory_check(elim_env *env, const term_theory *language, const map *set)
{
    map uses = {0}; /* function symbol -> its first application */
    for (size_t i = 0; i < set->count && !env_should_stop(env); i++) {
        const poly *t = set->entries[i].key;
        const term *application = poly_as_term(t);
        if (!application && !poly_is_constant(t)) {
            env_fail(env, "%s is not a term: this context has no arithmetic", poly_text(env, t));
        } else if (t->occurs.partial) {
            env_fail(env, "%s is not a term: sqrt and quotients belong to arithmetic",
                     syntax_text(env, t));
        } else if (language->admit_symbol && !language->admit_symbol(env, language, t)) {
            break;
        } else if (application && application->arity > 0 &&
                   check_arity(env, t, map_get(&uses, application->head)) &&
                   !map_has(&uses, application->head)) {
            map_put(&uses, application->head, t);
        }
    }
    for (size_t i = 0; i < uses.count && !env_should_stop(env); i++) {
        const poly *bare = poly_term(env, uses.entries[i].key);
        if (map_has(set, bare))
            check_arity(env, bare, uses.entries[i].value);
    }
    map_clear(&uses);
    return !env_failed(env);
}

bool term_theory_gather_sides(elim_env *env, const theory *self, map *set, const formula *atom)
{
    equation sides;
    if (!syntax_sides(env, atom, &sides))
        return env_fail(env, "%s does not compare two terms: %s has no arithmetic",
                        formula_text(env, atom), self->ops->name);
    return syntax_gather(env, set, sides.left) && syntax_gather(env, set, sides.right);
}
