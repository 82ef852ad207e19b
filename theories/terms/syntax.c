#include "theories/terms/syntax.h"

#include "core/algebra/poly_text.h"

enum {
    TEXT_SYMBOLS = 80,   /* a term with more symbols is cut short */
    TEXT_DEPTH = 3,      /* to this depth */
    TEXT_ARGUMENTS = 6,  /* and this width */
    TEXT_EQUATIONS = 20, /* the same for a list */
};

/* A term on the explicit stack of a walk, and the next argument to enter. */
typedef struct visit {
    const poly *term;
    size_t next;
} visit;

size_t syntax_arity(const poly *t)
{
    const term *application = poly_as_term(t);
    return application ? application->arity : 0;
}

const poly *syntax_argument(const poly *t, size_t index)
{
    return poly_as_term(t)->arguments[index];
}

bool syntax_same_symbol(const poly *a, const poly *b)
{
    const term *left = poly_as_term(a), *right = poly_as_term(b);
    return left && right ? left->head == right->head && left->arity == right->arity : a == b;
}

const poly *syntax_name(elim_env *env, const char *name)
{
    return poly_term(env, term_name(env, name));
}

const poly *syntax_apply(elim_env *env, const char *name, const poly *const *arguments,
                         size_t arity)
{
    for (size_t i = 0; i < arity; i++)
        if (!arguments[i])
            return NULL;
    return poly_term(env, term_apply(env, term_name(env, name), arguments, arity));
}

const poly *syntax_with_arguments(elim_env *env, const poly *t, const poly *const *arguments)
{
    const term *old = poly_as_term(t);
    for (size_t i = 0; old && i < old->arity; i++)
        if (arguments[i] != old->arguments[i])
            return poly_term(env, term_apply(env, old->head, arguments, old->arity));
    return t;
}

bool syntax_gather(elim_env *env, map *set, const poly *t)
{
    VECTOR(visit) stack = {0};
    if (!map_has(set, t))
        vector_push(&stack, (visit){t, 0});
    while (stack.count > 0 && !env_should_stop(env)) {
        visit *top = &vector_last(&stack);
        if (top->next == syntax_arity(top->term)) {
            map_add(set, vector_pop(&stack).term);
            continue;
        }
        const poly *argument = syntax_argument(top->term, top->next++);
        if (syntax_arity(argument) == 0)
            map_add(set, argument);
        else if (!map_has(set, argument))
            vector_push(&stack, (visit){argument, 0});
    }
    vector_clear(&stack);
    return !env_failed(env);
}

bool equations_gather(elim_env *env, map *set, const equation_list *equations)
{
    for (size_t i = 0; i < equations->count; i++)
        if (!syntax_gather(env, set, equations->items[i].left) ||
            !syntax_gather(env, set, equations->items[i].right))
            return false;
    return true;
}

bool syntax_contains(elim_env *env, const poly *t, const poly *part)
{
    if ((part->occurs.signature & ~t->occurs.signature) != 0)
        return false;
    map subterms = {0};
    bool found = syntax_gather(env, &subterms, t) && map_has(&subterms, part);
    map_clear(&subterms);
    return found;
}

const poly *syntax_replace(elim_env *env, const poly *t, map *images)
{
    VECTOR(visit) stack = {0};
    poly_list done = {0}; /* the images of the arguments entered so far */
    vector_push(&stack, (visit){t, 0});
    while (stack.count > 0 && !env_should_stop(env)) {
        visit *top = &vector_last(&stack);
        const poly *image = top->next == 0 ? map_get(images, top->term) : NULL;
        size_t arity = syntax_arity(top->term);
        if (!image && top->next < arity) {
            const poly *argument = syntax_argument(top->term, top->next++);
            vector_push(&stack, (visit){argument, 0});
            continue;
        }
        if (!image && arity > 0) {
            done.count -= arity;
            image = syntax_with_arguments(env, top->term, done.items + done.count);
            map_put(images, top->term, image);
        }
        vector_push(&done, image ? image : top->term);
        stack.count--;
    }
    const poly *result = env_failed(env) ? NULL : done.items[0];
    vector_clear(&stack);
    vector_clear(&done);
    return result;
}

bool syntax_sides(elim_env *env, const formula *atom, equation *sides)
{
    const poly *p = atom->poly;
    const poly *side[2] = {NULL, NULL};
    for (size_t i = 0; i < p->count; i++) {
        const summand *s = &p->summands[i];
        if (s->monomial->degree == 0)
            continue;
        size_t which = fmpz_sgn(&s->coefficient) < 0;
        if (s->monomial->degree > 1 || !fmpz_is_pm1(&s->coefficient) || side[which])
            return false;
        side[which] = poly_term(env, s->monomial->powers[0].base);
    }
    const poly *numeral = poly_integer(env, poly_constant_term(p));
    if (side[0] && side[1] && !poly_is_zero(numeral))
        return false;
    sides->left = side[0] ? side[0] : numeral;
    sides->right = side[1] ? side[1] : poly_subtract(env, sides->left, p);
    return true;
}

/* Whether t has no more symbols than the allowance, which it uses up. */
static bool fits(const poly *t, size_t *allowance)
{
    if (*allowance == 0)
        return false;
    --*allowance;
    for (size_t i = 0; i < syntax_arity(t); i++)
        if (!fits(syntax_argument(t, i), allowance))
            return false;
    return true;
}

static void write_short(elim_env *env, text *out, const poly *t, size_t allowance, size_t depth)
{
    size_t arity = syntax_arity(t);
    if (arity == 0 || fits(t, &allowance)) {
        poly_write(env, out, t, POLY_NATURAL);
        return;
    }
    size_t shown = depth == TEXT_DEPTH ? 0 : MIN(arity, TEXT_ARGUMENTS);
    text_printf(out, "%s(", poly_as_term(t)->name);
    for (size_t i = 0; i < shown; i++) {
        write_short(env, out, syntax_argument(t, i), TEXT_ARGUMENTS, depth + 1);
        text_add(out, i + 1 < arity ? ", " : "");
    }
    text_add(out, shown < arity ? "...)" : ")");
}

const char *syntax_text(elim_env *env, const poly *t)
{
    text out = {0};
    if (t)
        write_short(env, &out, t, TEXT_SYMBOLS, 0);
    return heap_string(env, &out);
}

const char *syntax_symbol_text(elim_env *env, const poly *t)
{
    const term *application = poly_as_term(t);
    return application ? application->name : poly_text(env, t);
}

const char *equations_text(elim_env *env, const equation *items, size_t count)
{
    text out = {0};
    text_add_char(&out, '{');
    for (size_t i = 0; i < MIN(count, TEXT_EQUATIONS); i++)
        text_printf(&out, "%s%s = %s", i > 0 ? ", " : "", syntax_text(env, items[i].left),
                    syntax_text(env, items[i].right));
    text_add(&out, count > TEXT_EQUATIONS ? ", ...}" : "}");
    return heap_string(env, &out);
}
