#include "theories/terms/unification/commands.h"

#include "theories/terms/unification/substitution.h"
#include "theories/terms/unification/unify.h"

#include <string.h>

const switch_declaration occurscheck_switch = {
    .name = "occurscheck",
    .initially_on = true,
    .summary = "unify fails where a variable would have to contain itself.",
};

static const term_theory *language_of(const invocation *call)
{
    return (const term_theory *)call->theory;
}

/* A term, or the one that a predicate's atom consists of; NULL for anything else. */
static const poly *as_term(const value *v)
{
    if (v->kind == VALUE_FORMULA && v->formula->kind == FORMULA_ATOM &&
        v->formula->relation == RELATION_HOLDS)
        return v->formula->poly;
    return value_as_poly(v);
}

static bool as_equation(elim_env *env, const value *v, equation *sides)
{
    if (v->kind == VALUE_FORMULA)
        return v->formula->kind == FORMULA_ATOM && v->formula->relation == RELATION_EQ &&
               syntax_sides(env, v->formula, sides);
    if (v->kind != VALUE_EQUATION)
        return false;
    *sides = (equation){as_term(v->items[0]), as_term(v->items[1])};
    return sides->left && sides->right;
}

/* Reads a list of equations, or a single one. */
static bool read_equations(elim_env *env, const value *given, const char *role,
                           equation_list *equations)
{
    bool is_list = given->kind == VALUE_LIST;
    for (size_t i = 0; i < (is_list ? given->count : 1); i++) {
        equation sides;
        if (as_equation(env, is_list ? given->items[i] : given, &sides))
            vector_push(equations, sides);
        else if (is_list)
            return env_fail(env, "item %zu of %s is not an equation between terms", i + 1, role);
        else
            return env_fail(env, "%s must be a list of equations, such as {x = f(y)}", role);
    }
    return true;
}

static bool check_terms(elim_env *env, const term_theory *language, const equation_list *equations)
{
    map subterms = {0};
    bool admitted =
        equations_gather(env, &subterms, equations) && term_theory_check(env, language, &subterms);
    map_clear(&subterms);
    return admitted;
}

/* Reads two terms, two lists of as many terms, or equations alone. */
static bool read_problem(elim_env *env, const value *left, const value *right,
                         equation_list *problem)
{
    if (!right && as_term(left))
        return env_fail(env, "a second term is missing; give two terms, or a list of equations");
    if (!right)
        return read_equations(env, left, "the problem", problem);
    bool lists = left->kind == VALUE_LIST && right->kind == VALUE_LIST;
    if (lists && left->count != right->count)
        return env_fail(env, "the lists have %zu and %zu terms", left->count, right->count);
    for (size_t i = 0; i < (lists ? left->count : 1); i++) {
        equation sides = {as_term(lists ? left->items[i] : left),
                          as_term(lists ? right->items[i] : right)};
        if (!sides.left || !sides.right)
            return env_fail(env,
                            "the %s side is not a term; give two terms, or a list of equations",
                            sides.left ? "right" : "left");
        vector_push(problem, sides);
    }
    return true;
}

bool substitution_read(elim_env *env, const term_theory *language, const value *given,
                       const char *role, equation_list *sigma)
{
    if (!read_equations(env, given, role, sigma) || !check_terms(env, language, sigma))
        return false;
    map places = {0};
    size_t kept = 0;
    for (size_t i = 0; i < sigma->count && !env_should_stop(env); i++) {
        equation binding = sigma->items[i];
        map_entry *place = map_enter(&places, binding.left);
        if (!term_theory_is_variable(language, binding.left))
            env_fail(env, "item %zu of %s binds %s, which is not a variable", i + 1, role,
                     syntax_text(env, binding.left));
        else if (place->number > 0)
            env_fail(env, "%s binds %s twice, in items %zu and %zu", role,
                     syntax_text(env, binding.left), place->number, i + 1);
        place->number = i + 1;
        if (binding.left != binding.right)
            sigma->items[kept++] = binding;
    }
    sigma->count = kept;
    map_clear(&places);
    return !env_failed(env);
}

/* The substitution if `exists`, else false. Clears the list. */
static const value *finish_substitution(elim_env *env, bool exists, equation_list *sigma)
{
    value_list bindings = {0};
    for (size_t i = 0; exists && i < sigma->count && !env_should_stop(env); i++)
        vector_push(&bindings, value_equation(env, value_poly(env, sigma->items[i].left),
                                              value_poly(env, sigma->items[i].right)));
    vector_clear(sigma);
    const value *list = value_list_finish(env, &bindings);
    return env_failed(env) ? NULL : exists ? list : value_truth(env, false);
}

/* Clears the list. */
static const value *finish_test(elim_env *env, bool truth, equation_list *sigma)
{
    vector_clear(sigma);
    return env_failed(env) ? NULL : value_truth(env, truth);
}

static bool read_options(const invocation *call, unify_options *options)
{
    static const char *const names[] = {[UNIFY_HUET] = "huet",
                                        [UNIFY_ROBINSON] = "robinson",
                                        [UNIFY_RULES] = "rules",
                                        [UNIFY_DAG] = "dag"};
    const value *named = call->arguments[2], *form = call->arguments[3];
    size_t index = 0;
    while (named && index < ARRAY_LENGTH(names) && strcmp(named->string, names[index]) != 0)
        index++;
    if (index == ARRAY_LENGTH(names))
        return env_fail(call->env, "unify has no method %s; it has robinson, rules, dag and huet",
                        named->string);
    options->method = (unify_method)index;
    options->allow_cycles = !env_switch(call->env, &occurscheck_switch);
    options->triangular = form && strcmp(form->string, "triangular") == 0;
    if (form && !options->triangular && strcmp(form->string, "idempotent") != 0)
        return env_fail(call->env, "unify has no form %s; it has idempotent and triangular",
                        form->string);
    return true;
}

static const value *run_unify(const invocation *call)
{
    elim_env *env = call->env;
    equation_list problem = {0}, unifier = {0};
    unify_options options = {0};
    unify_outcome outcome = UNIFY_FAILED;
    if (read_options(call, &options) &&
        read_problem(env, call->arguments[0], call->arguments[1], &problem))
        outcome = unify(env, language_of(call), &problem, options, &unifier);
    if (outcome == UNIFY_CYCLIC)
        env_notice(env, "the solution is cyclic: these equations describe infinite terms");
    vector_clear(&problem);
    return finish_substitution(env, outcome >= UNIFY_FOUND, &unifier);
}

static const value *run_match(const invocation *call)
{
    elim_env *env = call->env;
    equation_list problem = {0}, matcher = {0};
    bool matches = read_problem(env, call->arguments[0], call->arguments[1], &problem) &&
                   check_terms(env, language_of(call), &problem) &&
                   substitution_match(env, language_of(call), &problem, &matcher);
    vector_clear(&problem);
    return finish_substitution(env, matches, &matcher);
}

static const value *run_compose(const invocation *call)
{
    elim_env *env = call->env;
    const value *factors = call->arguments[0];
    equation_list product = {0};
    for (size_t i = 0; factors && i < factors->count && !env_failed(env); i++) {
        equation_list factor = {0};
        text role = {0};
        text_printf(&role, "substitution %zu", i + 1);
        if (substitution_read(env, language_of(call), factors->items[i], text_string(&role),
                              &factor))
            substitution_compose(env, &product, &factor);
        text_clear(&role);
        vector_clear(&factor);
    }
    if (!env_failed(env))
        check_terms(env, language_of(call), &product);
    return finish_substitution(env, true, &product);
}

/* Whether argument `special` is an instance of argument `general`, as terms or as substitutions. */
static bool is_more_general(const invocation *call, size_t general, size_t special)
{
    static const char *const roles[] = {"the first substitution", "the second substitution"};
    elim_env *env = call->env;
    const term_theory *language = language_of(call);
    const value *a = call->arguments[general], *b = call->arguments[special];
    equation_list first = {0}, second = {0};
    bool holds;
    if (as_term(a) || as_term(b))
        holds = read_problem(env, a, b, &first) && check_terms(env, language, &first) &&
                substitution_match(env, language, &first, NULL);
    else
        holds = substitution_read(env, language, a, roles[general], &first) &&
                substitution_read(env, language, b, roles[special], &second) &&
                substitution_is_more_general(env, language, &first, &second);
    vector_clear(&first);
    vector_clear(&second);
    return holds;
}

static const value *run_moregeneral(const invocation *call)
{
    bool truth = is_more_general(call, 0, 1);
    return env_failed(call->env) ? NULL : value_truth(call->env, truth);
}

static const value *run_variant(const invocation *call)
{
    bool truth = is_more_general(call, 0, 1) && is_more_general(call, 1, 0);
    return env_failed(call->env) ? NULL : value_truth(call->env, truth);
}

static bool read_first(const invocation *call, equation_list *sigma)
{
    return substitution_read(call->env, language_of(call), call->arguments[0], "the substitution",
                             sigma);
}

static const value *run_idempotent(const invocation *call)
{
    equation_list sigma = {0};
    bool truth = read_first(call, &sigma) && substitution_is_idempotent(call->env, &sigma);
    return finish_test(call->env, truth, &sigma);
}

static const value *run_renaming(const invocation *call)
{
    equation_list sigma = {0};
    bool truth = read_first(call, &sigma) && substitution_is_renaming(call->env, &sigma);
    return finish_test(call->env, truth, &sigma);
}

static const value *run_relevant(const invocation *call)
{
    elim_env *env = call->env;
    equation_list sigma = {0}, problem = {0};
    bool truth = read_first(call, &sigma) &&
                 read_problem(env, call->arguments[1], call->arguments[2], &problem) &&
                 check_terms(env, language_of(call), &problem) &&
                 substitution_is_relevant(env, language_of(call), &sigma, &problem);
    vector_clear(&problem);
    return finish_test(env, truth, &sigma);
}

const command unify_command = {
    .name = "unify",
    .parameters = {{"left", PARAMETER_ANY, false},
                   {"right", PARAMETER_ANY, true},
                   {"method", PARAMETER_WORD, true},
                   {"form", PARAMETER_WORD, true}},
    .needs_context = true,
    .summary = "A most general unifier of two terms or of a list of equations, or false.",
    .details = "The method is huet (the default, almost linear), robinson, rules (Martelli and "
               "Montanari) or dag (Corbin and Bidoit). The unifier is idempotent; with form = "
               "triangular each binding may use the variables bound after it, which keeps it "
               "short. With off occurscheck a cyclic solution is given in that form. With on "
               "rlexplain each step is shown, and the reason for a failure.",
    .example = "rlset fol$ unify(f(x, g(a)), f(g(y), g(y)));",
    .run = run_unify,
};

const command match_command = {
    .name = "match",
    .parameters = {{"pattern", PARAMETER_ANY, false}, {"instance", PARAMETER_ANY, true}},
    .needs_context = true,
    .summary = "The substitution that turns a pattern into a term, or false.",
    .details = "Only the pattern is instantiated. A list {pattern = term, ...} is matched at once.",
    .example = "rlset fol$ match(f(x, y), f(g(z), a));",
    .run = run_match,
};

const command compose_command = {
    .name = "compose",
    .parameters = {{"substitutions", PARAMETER_REST, false}},
    .needs_context = true,
    .summary = "The substitution that applies the given ones in turn, from the left.",
    .example = "rlset fol$ compose({x = f(y)}, {y = a});",
    .run = run_compose,
};

const command moregeneral_command = {
    .name = "moregeneral",
    .parameters = {{"general", PARAMETER_ANY, false}, {"special", PARAMETER_ANY, false}},
    .needs_context = true,
    .summary = "Whether the second substitution, or term, is an instance of the first.",
    .details = "A substitution is more general than each composition that starts with it.",
    .example = "rlset fol$ moregeneral({x = y}, {x = a, y = a});",
    .run = run_moregeneral,
};

const command variant_command = {
    .name = "variant",
    .parameters = {{"left", PARAMETER_ANY, false}, {"right", PARAMETER_ANY, false}},
    .needs_context = true,
    .summary = "Whether two terms, or two substitutions, differ only by a renaming.",
    .example = "rlset fol$ variant(f(x, y), f(y, z));",
    .run = run_variant,
};

const command idempotent_command = {
    .name = "idempotent",
    .parameters = {{"substitution", PARAMETER_ANY, false}},
    .needs_context = true,
    .summary = "Whether applying a substitution twice is the same as applying it once.",
    .example = "rlset fol$ idempotent {x = f(y), y = a};",
    .run = run_idempotent,
};

const command renaming_command = {
    .name = "renaming",
    .parameters = {{"substitution", PARAMETER_ANY, false}},
    .needs_context = true,
    .summary = "Whether a substitution permutes the variables that it binds.",
    .example = "rlset fol$ renaming {x = y, y = x};",
    .run = run_renaming,
};

const command relevant_command = {
    .name = "relevant",
    .parameters = {{"substitution", PARAMETER_ANY, false},
                   {"left", PARAMETER_ANY, false},
                   {"right", PARAMETER_ANY, true}},
    .needs_context = true,
    .summary =
        "Whether a substitution uses only variables of two terms, or of a list of equations.",
    .example = "rlset fol$ relevant({x = y}, f(x), f(y));",
    .run = run_relevant,
};
