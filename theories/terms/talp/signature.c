#include "theories/terms/talp/signature.h"

#include <string.h>

enum {
    LARGEST_ARITY = 1000
};

static const char other_stem[] = "other";

/* The bare stem counts, so that no variable is ever renamed to one of them. */
static bool is_other_constant(const talp *algebra, const char *name)
{
    if (!algebra->is_infinite || strncmp(name, other_stem, strlen(other_stem)) != 0)
        return false;
    const char *digits = name + strlen(other_stem);
    return digits[strspn(digits, "0123456789")] == '\0';
}

static int compare_name_with_entry(const void *name, const void *entry)
{
    return strcmp(name, ((const signature_entry *)entry)->name);
}

static int compare_entries(const void *left, const void *right, void *context)
{
    (void)context;
    return compare_name_with_entry(((const signature_entry *)left)->name, right);
}

static role role_of_name(const talp *algebra, const char *name)
{
    const signature_entry *entry =
        algebra->entries.count == 0 ? NULL
                                    : bsearch(name, algebra->entries.items, algebra->entries.count,
                                              sizeof *entry, compare_name_with_entry);
    if (entry)
        return entry->role;
    return (role){is_other_constant(algebra, name) ? ROLE_CONSTRUCTOR : ROLE_VARIABLE, NULL, 0};
}

role talp_role(const talp *algebra, const poly *t)
{
    return role_of_name(algebra, poly_as_term(t)->name);
}

bool talp_is_symbol(const theory *self, const char *name)
{
    return role_of_name(talp_of(self), name).kind != ROLE_VARIABLE;
}

static bool is_variable(const term_theory *self, const term *name)
{
    return !talp_is_symbol(&self->base, name->name);
}

static bool admit_symbol(elim_env *env, const term_theory *self, const poly *t)
{
    if (!poly_as_term(t))
        return env_fail(env, "the number %s is not a term of the signature", syntax_text(env, t));
    role part = talp_role(talp_of(&self->base), t);
    size_t arity = part.kind == ROLE_SELECTOR ? 1 : part.symbol ? part.symbol->arity : 0;
    if (arity == syntax_arity(t))
        return true;
    if (part.kind == ROLE_VARIABLE && strncmp(poly_as_term(t)->name, "inv_", 4) == 0)
        return env_fail(env,
                        "%s in %s is no selector; after inv_ come a symbol of the signature and "
                        "the number of one of its arguments",
                        syntax_symbol_text(env, t), syntax_text(env, t));
    if (part.kind == ROLE_VARIABLE)
        return env_fail(env, "%s in %s is not in the signature; list it in rlset as {%s, %zu}",
                        syntax_symbol_text(env, t), syntax_text(env, t), syntax_symbol_text(env, t),
                        syntax_arity(t));
    return env_fail(env, "%s takes %zu argument%s, but has %zu in %s", syntax_symbol_text(env, t),
                    arity, arity == 1 ? "" : "s", syntax_arity(t), syntax_text(env, t));
}

/* Unification treats every symbol as a constructor. */
static bool admit_constructor(elim_env *env, const term_theory *self, const poly *t)
{
    if (poly_as_term(t) && talp_role(talp_of(&self->base), t).kind == ROLE_SELECTOR)
        return env_fail(env,
                        "%s has a selector, which unification and substitutions do not take; "
                        "use rlqea",
                        syntax_text(env, t));
    return admit_symbol(env, self, t);
}

bool talp_check_terms(elim_env *env, const talp *algebra, const map *subterms)
{
    talp with_selectors = *algebra;
    with_selectors.language.admit_symbol = admit_symbol;
    return term_theory_check(env, &with_selectors.language, subterms);
}

/* The first `length` bytes of the symbol's name make the selector's. */
static char *selector_name(const char *name, size_t length, size_t place)
{
    text out = {0};
    text_printf(&out, "inv_%.*s%zu", (int)length, name, place + 1);
    return text_take(&out);
}

static bool read_symbol(elim_env *env, talp *algebra, const value *item, size_t index)
{
    const term *word = value_as_term(item);
    if (word && (strcmp(word->name, "infinite") == 0 || strcmp(word->name, "infinity") == 0)) {
        algebra->is_infinite = true;
        return true;
    }
    bool is_pair = item->kind == VALUE_LIST && item->count == 2;
    const term *name = is_pair ? value_as_term(item->items[0]) : NULL;
    const poly *arity = is_pair ? value_as_poly(item->items[1]) : NULL;
    if (!name || name->arity > 0 || !arity || !poly_is_constant(arity))
        return env_fail(env, "item %zu of the signature is not {name, arity}, such as {f, 2}",
                        index + 1);
    const fmpz *count = poly_constant_term(arity);
    if (fmpz_sgn(count) < 0 || fmpz_cmp_ui(count, LARGEST_ARITY) > 0)
        return env_fail(env, "the arity of %s must be from 0 to %d", name->name, LARGEST_ARITY);
    constructor symbol = {memory_copy_string(name->name), fmpz_get_ui(count), NULL};
    symbol.selectors = memory_new(symbol.arity, sizeof *symbol.selectors);
    for (size_t place = 0; place < symbol.arity; place++)
        symbol.selectors[place] = selector_name(symbol.name, strlen(symbol.name), place);
    algebra->constant_count += symbol.arity == 0;
    vector_push(&algebra->symbols, symbol);
    return true;
}

static void add_entry(talp *algebra, const char *name, role part)
{
    vector_push(&algebra->entries, (signature_entry){memory_copy_string(name), part});
}

static bool index_names(elim_env *env, talp *algebra)
{
    for (size_t i = 0; i < algebra->symbols.count; i++) {
        const constructor *symbol = &algebra->symbols.items[i];
        if (is_other_constant(algebra, symbol->name))
            return env_fail(env, "%s names a further constant of an infinite signature",
                            symbol->name);
        add_entry(algebra, symbol->name, (role){ROLE_CONSTRUCTOR, symbol, 0});
        for (size_t place = 0; place < symbol->arity; place++)
            add_entry(algebra, symbol->selectors[place], (role){ROLE_SELECTOR, symbol, place});
    }
    vector_sort(&algebra->entries, compare_entries, NULL);
    for (size_t i = 1; i < algebra->entries.count; i++) {
        const signature_entry *a = &algebra->entries.items[i - 1], *b = a + 1;
        if (strcmp(a->name, b->name) != 0)
            continue;
        if (a->role.kind == ROLE_CONSTRUCTOR && b->role.kind == ROLE_CONSTRUCTOR)
            return env_fail(env, "the signature lists %s twice", a->name);
        return env_fail(env, "%s and %s both need the name %s; rename one of them",
                        a->role.symbol->name, b->role.symbol->name, a->name);
    }
    return true;
}

/* Redlog names a selector by the symbol's first letter. That is read too, where it is unique. */
static void index_short_selectors(talp *algebra)
{
    size_t sharing[256] = {0};
    for (size_t i = 0; i < algebra->symbols.count; i++)
        sharing[(unsigned char)algebra->symbols.items[i].name[0]] +=
            algebra->symbols.items[i].arity > 0;
    VECTOR(signature_entry) added = {0};
    for (size_t i = 0; i < algebra->symbols.count; i++) {
        const constructor *symbol = &algebra->symbols.items[i];
        for (size_t place = 0; place < symbol->arity; place++) {
            char *name = selector_name(symbol->name, 1, place);
            if (sharing[(unsigned char)symbol->name[0]] == 1 &&
                role_of_name(algebra, name).kind == ROLE_VARIABLE)
                vector_push(&added, (signature_entry){name, {ROLE_SELECTOR, symbol, place}});
            else
                free(name);
        }
    }
    for (size_t i = 0; i < added.count; i++)
        vector_push(&algebra->entries, added.items[i]);
    vector_clear(&added);
    vector_sort(&algebra->entries, compare_entries, NULL);
}

talp *talp_new(elim_env *env, const theory_ops *ops, const value *arguments)
{
    talp *algebra = memory_new(1, sizeof *algebra);
    algebra->language = (term_theory){{ops}, is_variable, admit_constructor};
    for (size_t i = 0; arguments && i < arguments->count && !env_should_stop(env); i++)
        read_symbol(env, algebra, arguments->items[i], i);
    if (env_failed(env) || !index_names(env, algebra)) {
        talp_free(algebra);
        return NULL;
    }
    index_short_selectors(algebra);
    return algebra;
}

void talp_free(talp *algebra)
{
    for (size_t i = 0; i < algebra->symbols.count; i++) {
        constructor *symbol = &algebra->symbols.items[i];
        for (size_t place = 0; place < symbol->arity; place++)
            free(symbol->selectors[place]);
        free(symbol->selectors);
        free(symbol->name);
    }
    for (size_t i = 0; i < algebra->entries.count; i++)
        free(algebra->entries.items[i].name);
    vector_clear(&algebra->symbols);
    vector_clear(&algebra->entries);
    free(algebra);
}

bool talp_require_ground_terms(elim_env *env, const talp *algebra)
{
    if (algebra->is_infinite || algebra->constant_count > 0)
        return true;
    return env_fail(env, "the signature has no constant, so there are no ground terms; add one, as "
                         "in rlset(talp, {a, 0}, {f, 1})");
}

static const poly *other_constant(elim_env *env, size_t number)
{
    text name = {0};
    text_printf(&name, "%s%zu", other_stem, number);
    const poly *constant = syntax_name(env, text_string(&name));
    text_clear(&name);
    return constant;
}

const poly *talp_first_ground_term(elim_env *env, const talp *algebra)
{
    for (size_t i = 0; i < algebra->symbols.count; i++)
        if (algebra->symbols.items[i].arity == 0)
            return syntax_name(env, algebra->symbols.items[i].name);
    return other_constant(env, 1);
}

/* Round 0 makes the constants. Each later round takes the next term made so far, and puts it as the
 * first argument of every function symbol. */
void talp_ground_terms(elim_env *env, const talp *algebra, const map *excluded, size_t count,
                       poly_list *terms)
{
    size_t wanted = terms->count + count, others = algebra->constant_count == 0;
    const poly *filler = talp_first_ground_term(env, algebra);
    poly_list made = {0}, arguments = {0};
    if (others > 0) {
        vector_push(&made, filler);
        vector_push(terms, filler);
    }
    bool grows = true;
    for (size_t round = 0; grows && terms->count < wanted && !env_should_stop(env); round++) {
        grows = round == 0;
        for (size_t i = 0; i < algebra->symbols.count; i++) {
            const constructor *symbol = &algebra->symbols.items[i];
            if ((symbol->arity == 0) != (round == 0))
                continue;
            arguments.count = 0;
            for (size_t place = 0; place < symbol->arity; place++)
                vector_push(&arguments, place == 0 ? made.items[round - 1] : filler);
            vector_push(&made, syntax_apply(env, symbol->name, arguments.items, symbol->arity));
            if (!map_has(excluded, symbol)) {
                vector_push(terms, vector_last(&made));
                grows = true;
            }
        }
    }
    while (algebra->is_infinite && terms->count < wanted && !env_should_stop(env))
        vector_push(terms, other_constant(env, ++others));
    terms->count = MIN(terms->count, wanted);
    vector_clear(&made);
    vector_clear(&arguments);
}
