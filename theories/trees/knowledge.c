#include "theories/trees/knowledge.h"

#include "theories/trees/boolean.h"

enum {
    MOST_SYSTEMS = 256,      /* a disjunction that would bring more is not taken note of */
    LISTED_SUBFORMULAS = 16, /* subformula(f, g) for a ground g this small becomes equations */
    SHOWN_SYSTEMS = 4,
};

static equation sides_of(const poly *predicate)
{
    return (equation){syntax_argument(predicate, 0), syntax_argument(predicate, 1)};
}

static const poly *make_same(elim_env *env, const poly *f, const poly *g)
{
    return shape_make(env, SHAPE_SAME, (const poly *[]){f, g});
}

/* Appends the unifier, unless that is NULL. */
static bool solve(elim_env *env, equation e, equation_list *unifier)
{
    equation_list problem = {&e, 1, 1}, found = {0};
    bool paused = explain_pause(env);
    bool solvable = unify(env, &tree_language, &problem, (unify_options){0},
                          unifier ? unifier : &found) == UNIFY_FOUND;
    explain_resume(env, paused);
    vector_clear(&found);
    return solvable;
}

/* The formulas that the system shows to be subformulas of g. */
static map known_subformulas(elim_env *env, const poly *system, const poly *g)
{
    map parts = {0};
    syntax_gather(env, &parts, g);
    for (size_t before = 0; before < parts.count && !env_should_stop(env);) {
        before = parts.count;
        for (size_t i = 0; i < syntax_arity(system); i++) {
            const poly *literal = syntax_argument(system, i);
            if (shape_of(literal) == SHAPE_SUBFORMULA && map_has(&parts, sides_of(literal).right))
                syntax_gather(env, &parts, sides_of(literal).left);
        }
    }
    return parts;
}

/* f is in g only if it matches a part of g or lies in a variable's value, and then it also unifies
 * with that variable. Nor can g be in a proper part of f. */
static bool subformula_can_hold(elim_env *env, const poly *system, equation e)
{
    map parts = {0};
    bool possible = false;
    syntax_gather(env, &parts, e.right);
    for (size_t i = 0; i < parts.count && !possible && !env_should_stop(env); i++)
        possible = solve(env, (equation){e.left, parts.entries[i].key}, NULL);
    map_clear(&parts);
    for (size_t i = 0; possible && i < syntax_arity(e.left); i++) {
        parts = known_subformulas(env, system, syntax_argument(e.left, i));
        possible = !map_has(&parts, e.right);
        map_clear(&parts);
    }
    return possible;
}

/* The formula that the system's equivalences make a tautology. */
static const poly *known_equivalences(elim_env *env, const poly *system)
{
    const poly *all = shape_truth(env, true);
    for (size_t i = 0; i < syntax_arity(system); i++) {
        const poly *literal = syntax_argument(system, i);
        if (shape_of(literal) == SHAPE_EQUIVALENT)
            all = boolean_join(
                env, SHAPE_AND, all,
                boolean_equivalence(env, sides_of(literal).left, sides_of(literal).right));
    }
    return all;
}

/* Whether the predicate follows from the system's predicates that are not negated. */
static bool must_hold(elim_env *env, const poly *system, const poly *predicate)
{
    equation e = sides_of(predicate);
    if (shape_of(predicate) == SHAPE_SAME)
        return e.left == e.right;
    if (shape_of(predicate) == SHAPE_EQUIVALENT)
        return boolean_is_tautology(
            env, boolean_join(env, SHAPE_OR, boolean_not(env, known_equivalences(env, system)),
                              boolean_equivalence(env, e.left, e.right)));
    map parts = known_subformulas(env, system, e.right);
    bool found = map_has(&parts, e.left);
    map_clear(&parts);
    return found;
}

static bool is_consistent(elim_env *env, const poly *system)
{
    for (size_t i = 0; i < syntax_arity(system) && !env_should_stop(env); i++) {
        const poly *literal = syntax_argument(system, i);
        shape kind = shape_of(literal);
        if (kind == SHAPE_NOT && must_hold(env, system, syntax_argument(literal, 0)))
            return false;
        if (kind == SHAPE_SUBFORMULA && !subformula_can_hold(env, system, sides_of(literal)))
            return false;
    }
    return !boolean_is_never_tautology(env, known_equivalences(env, system));
}

/* The system after the substitution, with the literals appended. Clears the list. */
static const poly *extend(elim_env *env, const poly *system, const equation_list *sigma,
                          poly_list *added)
{
    map images = substitution_images(sigma);
    poly_list literals = {0};
    for (size_t i = 0; i < syntax_arity(system); i++) {
        const poly *literal = syntax_argument(system, i);
        vector_push(&literals, sigma->count > 0 ? syntax_replace(env, literal, &images) : literal);
    }
    for (size_t i = 0; i < added->count; i++)
        vector_push(&literals, added->items[i]);
    system = shape_list(env, literals.items, literals.count);
    vector_clear(&literals);
    vector_clear(added);
    map_clear(&images);
    return system;
}

static const poly *instantiate(elim_env *env, const poly *system, const poly *t)
{
    map images = {0};
    for (size_t i = 0; i < syntax_arity(system); i++) {
        const poly *literal = syntax_argument(system, i);
        if (shape_of(literal) == SHAPE_SAME)
            map_put(&images, sides_of(literal).left, sides_of(literal).right);
    }
    t = syntax_replace(env, t, &images);
    map_clear(&images);
    return t;
}

/* The system with an instantiated predicate given that truth value; NULL if it cannot have it. */
static const poly *with_predicate(elim_env *env, const poly *system, const poly *predicate,
                                  bool truth)
{
    if (must_hold(env, system, predicate))
        return truth ? system : NULL;
    equation_list unifier = {0};
    poly_list added = {0};
    if (shape_of(predicate) == SHAPE_SAME && !solve(env, sides_of(predicate), &unifier)) {
        vector_clear(&unifier);
        return truth ? NULL : system;
    }
    if (!truth)
        vector_clear(&unifier);
    for (size_t i = 0; i < unifier.count; i++)
        vector_push(&added, make_same(env, unifier.items[i].left, unifier.items[i].right));
    if (added.count == 0)
        vector_push(&added, truth ? predicate : boolean_not(env, predicate));
    system = extend(env, system, &unifier, &added);
    vector_clear(&unifier);
    return system && (!truth || is_consistent(env, system)) ? system : NULL;
}

static void add_system(knowledge *known, const poly *system)
{
    if (system && !poly_list_has(known, system))
        vector_push(known, system);
}

/* A subformula of a ground formula is one of its few parts. Tells whether it came to that. */
static bool add_each_part(elim_env *env, const poly *system, equation e, knowledge *result)
{
    map parts = {0};
    bool listed = !tree_find_variable(env, e.right) && syntax_gather(env, &parts, e.right) &&
                  parts.count <= LISTED_SUBFORMULAS && result->count + parts.count <= MOST_SYSTEMS;
    for (size_t i = 0; listed && i < parts.count; i++)
        add_system(result,
                   with_predicate(env, system, make_same(env, e.left, parts.entries[i].key), true));
    map_clear(&parts);
    return listed;
}

static knowledge assume_predicate(elim_env *env, const knowledge *known, const poly *predicate,
                                  bool truth)
{
    knowledge result = {0};
    for (size_t i = 0; i < known->count && !env_should_stop(env); i++) {
        const poly *system = known->items[i], *instance = instantiate(env, system, predicate);
        if (instance && !(truth && shape_of(instance) == SHAPE_SUBFORMULA &&
                          add_each_part(env, system, sides_of(instance), &result)))
            add_system(&result, with_predicate(env, system, instance, truth));
    }
    return result;
}

static knowledge copy(const knowledge *known)
{
    knowledge result = {0};
    for (size_t i = 0; i < known->count; i++)
        vector_push(&result, known->items[i]);
    return result;
}

static knowledge assume_each(elim_env *env, const knowledge *known, const poly *junction,
                             bool truth)
{
    knowledge result = copy(known);
    for (size_t i = 0; i < syntax_arity(junction); i++) {
        knowledge next = knowledge_assume(env, &result, syntax_argument(junction, i), truth);
        vector_clear(&result);
        result = next;
    }
    return result;
}

static knowledge assume_some(elim_env *env, const knowledge *known, const poly *junction,
                             bool truth)
{
    knowledge result = {0};
    for (size_t i = 0; i < syntax_arity(junction); i++) {
        knowledge part = knowledge_assume(env, known, syntax_argument(junction, i), truth);
        for (size_t k = 0; k < part.count; k++)
            add_system(&result, part.items[k]);
        vector_clear(&part);
        if (result.count > MOST_SYSTEMS) {
            vector_clear(&result);
            return copy(known);
        }
    }
    return result;
}

knowledge knowledge_assume(elim_env *env, const knowledge *known, const poly *condition, bool truth)
{
    if (known->count == 0 || !condition || env_should_stop(env))
        return (knowledge){0};
    shape kind = shape_of(condition);
    switch (kind) {
    case SHAPE_TRUE:
    case SHAPE_FALSE:
        return (kind == SHAPE_TRUE) == truth ? copy(known) : (knowledge){0};
    case SHAPE_NOT:
        return knowledge_assume(env, known, syntax_argument(condition, 0), !truth);
    case SHAPE_AND:
    case SHAPE_OR:
    case SHAPE_LIST:
        return (kind == SHAPE_AND) == truth ? assume_each(env, known, condition, truth)
                                            : assume_some(env, known, condition, truth);
    default:
        return assume_predicate(env, known, condition, truth);
    }
}

knowledge knowledge_of_nothing(elim_env *env)
{
    knowledge known = {0};
    vector_push(&known, shape_list(env, NULL, 0));
    return known;
}

bool knowledge_allows(elim_env *env, const knowledge *known, const poly *condition, bool truth)
{
    bool allows = false;
    for (size_t i = 0; i < known->count && !allows; i++) {
        knowledge one = {&known->items[i], 1, 1};
        knowledge result = knowledge_assume(env, &one, condition, truth);
        allows = result.count > 0;
        vector_clear(&result);
    }
    return allows;
}

truth_value knowledge_decide(elim_env *env, const knowledge *known, const poly *condition)
{
    if (!knowledge_allows(env, known, condition, true))
        return TRUTH_FALSE;
    return knowledge_allows(env, known, condition, false) ? TRUTH_NOTDEF : TRUTH_TRUE;
}

const char *knowledge_text(elim_env *env, const knowledge *known)
{
    if (known->count == 1 && syntax_arity(known->items[0]) == 0)
        return "for every assignment";
    text out = {0};
    for (size_t i = 0; i < MIN(known->count, SHOWN_SYSTEMS); i++)
        text_printf(&out, "%s %s", i == 0 ? "under" : " or", syntax_text(env, known->items[i]));
    text_add(&out, known->count > SHOWN_SYSTEMS ? " or ..." : "");
    return heap_string(env, &out);
}
