#include "theories/terms/unification/substitution.h"

static int compare_bindings(const void *left, const void *right, void *context)
{
    (void)context;
    const equation *a = left, *b = right;
    return term_compare(poly_as_term(a->left), poly_as_term(b->left));
}

map substitution_images(const equation_list *sigma)
{
    map images = {0};
    for (size_t i = 0; i < sigma->count; i++)
        map_put(&images, sigma->items[i].left, sigma->items[i].right);
    return images;
}

bool substitution_compose(elim_env *env, equation_list *sigma, const equation_list *theta)
{
    map first = substitution_images(sigma), second = substitution_images(theta);
    sigma->count = 0;
    for (size_t i = 0; i < first.count && !env_failed(env); i++) {
        const poly *image = syntax_replace(env, first.entries[i].value, &second);
        if (image && image != first.entries[i].key)
            vector_push(sigma, (equation){first.entries[i].key, image});
    }
    for (size_t i = 0; i < theta->count; i++)
        if (!map_has(&first, theta->items[i].left))
            vector_push(sigma, theta->items[i]);
    vector_sort(sigma, compare_bindings, NULL);
    map_clear(&first);
    map_clear(&second);
    return !env_failed(env);
}

/* `images` holds what each subterm of the patterns has been matched with. */
static bool match_pair(elim_env *env, const term_theory *language, equation e, map *images,
                       equation_list *stack)
{
    const poly *earlier = map_get(images, e.left);
    if (earlier) {
        if (earlier != e.right)
            explain(env, "conflict", NULL, "%s would be both %s and %s", syntax_text(env, e.left),
                    syntax_text(env, earlier), syntax_text(env, e.right));
        return earlier == e.right;
    }
    map_put(images, e.left, e.right);
    if (term_theory_is_variable(language, e.left)) {
        explain(env, "bind", NULL, "%s := %s", syntax_text(env, e.left), syntax_text(env, e.right));
        return true;
    }
    if (!syntax_same_symbol(e.left, e.right)) {
        explain(env, "symbol clash", NULL, "no instance of %s is %s", syntax_text(env, e.left),
                syntax_text(env, e.right));
        return false;
    }
    for (size_t i = syntax_arity(e.left); i-- > 0;)
        vector_push(stack, (equation){syntax_argument(e.left, i), syntax_argument(e.right, i)});
    return true;
}

bool substitution_match(elim_env *env, const term_theory *language, const equation_list *problem,
                        equation_list *matcher)
{
    equation_list stack = {0};
    map images = {0};
    for (size_t i = problem->count; i-- > 0;)
        vector_push(&stack, problem->items[i]);
    bool matches = true;
    while (matches && stack.count > 0 && !env_should_stop(env))
        matches = match_pair(env, language, vector_pop(&stack), &images, &stack);
    if (matches && matcher) {
        for (size_t i = 0; i < images.count; i++) {
            equation e = {images.entries[i].key, images.entries[i].value};
            if (e.left != e.right && term_theory_is_variable(language, e.left))
                vector_push(matcher, e);
        }
        vector_sort(matcher, compare_bindings, NULL);
    }
    vector_clear(&stack);
    map_clear(&images);
    return matches;
}

/* The further substitution must take x sigma to x theta for every variable x, also for one that
 * only occurs in a value: so {x = y} is not more general than {x = a}. */
bool substitution_is_more_general(elim_env *env, const term_theory *language,
                                  const equation_list *sigma, const equation_list *theta)
{
    map subterms = {0}, first = substitution_images(sigma), second = substitution_images(theta);
    equation_list problem = {0};
    equations_gather(env, &subterms, sigma);
    equations_gather(env, &subterms, theta);
    for (size_t i = 0; i < subterms.count && !env_failed(env); i++) {
        const poly *x = subterms.entries[i].key;
        if (term_theory_is_variable(language, x))
            vector_push(&problem, (equation){syntax_replace(env, x, &first),
                                             syntax_replace(env, x, &second)});
    }
    bool more_general = !env_failed(env) && substitution_match(env, language, &problem, NULL);
    vector_clear(&problem);
    map_clear(&subterms);
    map_clear(&first);
    map_clear(&second);
    return more_general;
}

bool substitution_is_idempotent(elim_env *env, const equation_list *sigma)
{
    map range = {0};
    for (size_t i = 0; i < sigma->count; i++)
        syntax_gather(env, &range, sigma->items[i].right);
    size_t i = 0;
    while (i < sigma->count && !map_has(&range, sigma->items[i].left))
        i++;
    if (i < sigma->count)
        explain(env, "not idempotent", NULL, "%s is bound, and occurs in a value",
                syntax_text(env, sigma->items[i].left));
    map_clear(&range);
    return i == sigma->count;
}

bool substitution_is_renaming(elim_env *env, const equation_list *sigma)
{
    map domain = substitution_images(sigma), range = {0};
    size_t i = 0;
    while (i < sigma->count && map_has(&domain, sigma->items[i].right) &&
           map_add(&range, sigma->items[i].right))
        i++;
    if (i < sigma->count)
        explain(env, "no renaming", NULL, "the value %s %s",
                syntax_text(env, sigma->items[i].right),
                map_has(&domain, sigma->items[i].right) ? "is taken twice"
                                                        : "is not one of the bound variables");
    map_clear(&domain);
    map_clear(&range);
    return i == sigma->count;
}

bool substitution_is_relevant(elim_env *env, const term_theory *language,
                              const equation_list *sigma, const equation_list *problem)
{
    map subterms = {0};
    equations_gather(env, &subterms, problem);
    size_t i = subterms.count;
    equations_gather(env, &subterms, sigma);
    while (i < subterms.count && !term_theory_is_variable(language, subterms.entries[i].key))
        i++;
    bool relevant = i == subterms.count;
    if (!relevant)
        explain(env, "not relevant", NULL, "%s does not occur in the problem",
                syntax_text(env, subterms.entries[i].key));
    map_clear(&subterms);
    return relevant;
}
