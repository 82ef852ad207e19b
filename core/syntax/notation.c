#include "core/syntax/notation.h"

#include <string.h>

const symbol *notation_symbol(const notation *n, const char *name)
{
    for (const symbol *s = n->symbols; s && s->name; s++)
        if (!strcmp(s->name, name))
            return s;
    return NULL;
}

const symbol *notation_function(const notation *n, const term *t)
{
    const symbol *s = t->arity > 0 ? notation_symbol(n, t->name) : NULL;
    return s && s->kind == SYMBOL_FUNCTION && s->arity == t->arity ? s : NULL;
}

const symbol *notation_infix(const notation *n, const char *start)
{
    const symbol *found = NULL;
    for (const symbol *s = n->symbols; s && s->name; s++)
        if (s->infix && !strncmp(s->infix, start, strlen(s->infix)) &&
            (!found || strlen(s->infix) > strlen(found->infix)))
            found = s;
    return found;
}

const formula *notation_atom(elim_env *env, const symbol *s, const poly *const *arguments)
{
    bool negated = s->kind == SYMBOL_NEGATION;
    const poly *exchanged[] = {arguments[s->arity - 1], arguments[0]};
    const term *t = term_apply(env, term_name(env, negated ? s->negates : s->name),
                               s->mirrors ? exchanged : arguments, s->arity);
    return formula_atom(env, negated ? RELATION_FAILS : RELATION_HOLDS, poly_term(env, t));
}

infix_atom notation_read_infix(const notation *n, const formula *atom)
{
    bool negated = atom->relation == RELATION_FAILS;
    const term *t = negated || atom->relation == RELATION_HOLDS ? poly_as_term(atom->poly) : NULL;
    for (const symbol *s = n->symbols; t && t->arity == 2 && s && s->name; s++)
        if (s->infix && s->kind == (negated ? SYMBOL_NEGATION : SYMBOL_RELATION) &&
            !strcmp(negated ? s->negates : s->name, t->name))
            return (infix_atom){s, t->arguments[s->mirrors], t->arguments[!s->mirrors]};
    return (infix_atom){0};
}
