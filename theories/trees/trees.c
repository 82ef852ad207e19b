/* The commands of the context. */
#include "theories/trees/trees.h"

#include "core/session/session.h"
#include "theories/trees/knowledge.h"

#include <string.h>

/* A term, a truth value or a list of those, as a term. */
static const poly *read_term(elim_env *env, const value *v, const char *where)
{
    if (v->kind == VALUE_FORMULA && formula_is_truth(v->formula))
        return shape_truth(env, v->formula->kind == FORMULA_TRUE);
    if (v->kind == VALUE_EQUATION)
        return env_fail(env, "at %s: write an equation between formulas as same(f, g)", where);
    if (v->kind != VALUE_LIST)
        return value_as_poly(v)
                   ? value_as_poly(v)
                   : env_fail(env, "at %s: this is no formula, condition or tree", where);
    poly_list items = {0};
    for (size_t i = 0; i < v->count && !env_should_stop(env); i++)
        vector_push(&items, read_term(env, v->items[i], where));
    const poly *list = env_failed(env) ? NULL : shape_list(env, items.items, items.count);
    vector_clear(&items);
    return list;
}

static const poly *read_tree(const invocation *call)
{
    const poly *t = read_term(call->env, call->arguments[0], "root");
    return tree_check(call->env, t, "root") ? t : NULL;
}

static const value *make_predicate(const invocation *call, shape kind, const char *name)
{
    const poly *sides[] = {read_term(call->env, call->arguments[0], name),
                           read_term(call->env, call->arguments[1], name)};
    const poly *predicate = shape_make(call->env, kind, sides);
    return tree_check_condition(call->env, predicate, name) ? value_poly(call->env, predicate)
                                                            : NULL;
}

static const value *run_same(const invocation *call)
{
    return make_predicate(call, SHAPE_SAME, "same");
}

static const value *run_subformula(const invocation *call)
{
    return make_predicate(call, SHAPE_SUBFORMULA, "subformula");
}

static const value *run_equivalent(const invocation *call)
{
    return make_predicate(call, SHAPE_EQUIVALENT, "equivalent");
}

static const value *run_leaf(const invocation *call)
{
    elim_env *env = call->env;
    const value *label = call->arguments[0];
    const poly *name = NULL;
    if (label->kind != VALUE_STRING) {
        name = read_term(env, label, "leaf");
    } else {
        size_t length = 0;
        while ((unsigned char)label->string[length] >= ' ' && label->string[length] != '\x7f')
            length++;
        if (length == 0 || label->string[length] != '\0')
            return env_fail(env, "a leaf's label must be one line of text, and not empty");
        text marked = {0};
        text_printf(&marked, "%c%s", TERM_STRING_MARK, label->string);
        name = syntax_name(env, text_string(&marked));
        text_clear(&marked);
    }
    return value_poly(env, shape_make(env, SHAPE_LEAF, &name));
}

/* A subtree that is a node was checked when it was made, or will be when the tree is used; checking
 * it here again would make building a tree quadratic. */
static const poly *read_subtree(elim_env *env, const value *v, const char *where)
{
    const poly *t = read_term(env, v, where);
    bool is_node = t && shape_of(t) >= SHAPE_LEAF && shape_of(t) <= SHAPE_GIVEN;
    return is_node || tree_check(env, t, where) ? t : NULL;
}

static const value *run_test(const invocation *call)
{
    elim_env *env = call->env;
    const poly *condition = read_term(env, call->arguments[0], "test > condition");
    if (!tree_check_condition(env, condition, "test > condition"))
        return NULL;
    const poly *yes = read_subtree(env, call->arguments[1], "test > yes");
    const poly *no = read_subtree(env, call->arguments[2], "test > no");
    return value_poly(env, shape_make(env, SHAPE_TEST, (const poly *[]){condition, yes, no}));
}

/* A single equation stands for the list of it. */
static const poly *read_equations(elim_env *env, const value *v, const char *where)
{
    const poly *list = read_term(env, v, where);
    if (list && shape_of(list) == SHAPE_SAME)
        list = shape_list(env, &list, 1);
    return tree_check_equations(env, list, where) ? list : NULL;
}

static const value *run_given(const invocation *call)
{
    elim_env *env = call->env;
    const poly *equations = read_equations(env, call->arguments[0], "given > equations");
    const poly *next = read_subtree(env, call->arguments[1], "given > next");
    return value_poly(env, shape_make(env, SHAPE_GIVEN, (const poly *[]){equations, next}));
}

static const value *run_treesimpl(const invocation *call)
{
    const poly *t = read_tree(call);
    return t ? value_poly(call->env, tree_simplify(call->env, t)) : NULL;
}

/* The assignment with its truth values as terms. */
static const value *assignment_of_terms(elim_env *env, const value *assignment)
{
    if (assignment->kind == VALUE_EQUATION)
        return value_equation(env, assignment->items[0],
                              value_poly(env, read_term(env, assignment->items[1], "assignment")));
    if (assignment->kind != VALUE_LIST || env_should_stop(env))
        return assignment;
    value_list items = {0};
    for (size_t i = 0; i < assignment->count; i++)
        vector_push(&items, assignment_of_terms(env, assignment->items[i]));
    return value_list_finish(env, &items);
}

static const value *run_treerun(const invocation *call)
{
    elim_env *env = call->env;
    const poly *t = read_tree(call), *end = NULL;
    const value *given = t ? assignment_of_terms(env, call->arguments[1]) : NULL;
    equation_list assignment = {0};
    if (given && substitution_read(env, &tree_language, given, "the assignment", &assignment))
        end = tree_run(env, t, &assignment);
    vector_clear(&assignment);
    return value_poly(env, end);
}

static const value *run_treevalue(const invocation *call)
{
    elim_env *env = call->env;
    const poly *condition = read_term(env, call->arguments[0], "condition");
    const poly *equations = call->arguments[1]
                                ? read_equations(env, call->arguments[1], "equations")
                                : shape_list(env, NULL, 0);
    if (!equations || !tree_check_condition(env, condition, "condition"))
        return NULL;
    knowledge nothing = knowledge_of_nothing(env);
    knowledge known = knowledge_assume(
        env, &nothing, syntax_arity(equations) > 0 ? equations : shape_truth(env, true), true);
    truth_value truth = known.count > 0 ? knowledge_decide(env, &known, condition) : TRUTH_NOTDEF;
    for (size_t i = 0; trace_is_on(env) && i < known.count; i++) {
        static const char *const words[] = {"false", "true", "notdef"};
        knowledge one = {&known.items[i], 1, 1};
        explain(env, "evaluate", NULL, "%s %s", words[knowledge_decide(env, &one, condition)],
                knowledge_text(env, &one));
    }
    if (known.count == 0 && !env_failed(env))
        env_notice(env, "none of the equations has a solution");
    vector_clear(&nothing);
    vector_clear(&known);
    if (env_failed(env))
        return NULL;
    return truth == TRUTH_NOTDEF ? value_name(env, "notdef")
                                 : value_truth(env, truth == TRUTH_TRUE);
}

static const value *run_treedraw(const invocation *call)
{
    elim_env *env = call->env;
    const value *file = call->arguments[1], *format = call->arguments[2], *result = NULL;
    bool graphviz = format ? strcmp(format->string, "graphviz") == 0 : file != NULL;
    if (format && !graphviz && strcmp(format->string, "text") != 0)
        return env_fail(env, "treedraw has no format %s; it has text and graphviz", format->string);
    drawing_style style = graphviz                               ? DRAWING_GRAPHVIZ
                          : session_style(call->session).unicode ? DRAWING_UNICODE
                                                                 : DRAWING_ASCII;
    const poly *t = read_tree(call);
    text out = {0};
    if (t && tree_draw(env, &out, t, style)) {
        text_add(&out, file ? "\n" : "");
        if (!file)
            result = value_text(env, text_string(&out));
        else if (session_write_file(call->session, file->string, out.bytes, out.length))
            result = value_none(env);
    }
    text_clear(&out);
    return result;
}

static const command same_command = {
    .name = "same",
    .parameters = {{"f", PARAMETER_ANY, false}, {"g", PARAMETER_ANY, false}},
    .needs_context = true,
    .summary = "The condition, or equation, that two formulas are written alike.",
    .example = "rlset trees$ treevalue same(a and b, b and a);",
    .run = run_same,
};

static const command subformula_command = {
    .name = "subformula",
    .parameters = {{"f", PARAMETER_ANY, false}, {"g", PARAMETER_ANY, false}},
    .needs_context = true,
    .summary = "The condition that f is g or a part of it.",
    .example = "rlset trees$ treevalue subformula(x, a or not x);",
    .run = run_subformula,
};

static const command equivalent_command = {
    .name = "equivalent",
    .parameters = {{"f", PARAMETER_ANY, false}, {"g", PARAMETER_ANY, false}},
    .needs_context = true,
    .summary = "The condition that two formulas have the same truth table.",
    .example = "rlset trees$ treevalue equivalent(a and b, b and a);",
    .run = run_equivalent,
};

static const command leaf_command = {
    .name = "leaf",
    .parameters = {{"label", PARAMETER_ANY, false}},
    .needs_context = true,
    .summary = "An exit of a decision tree; the label is a name, a number or a string.",
    .example = "rlset trees$ leaf(accept);",
    .run = run_leaf,
};

static const command test_command = {
    .name = "test",
    .parameters = {{"condition", PARAMETER_ANY, false},
                   {"yes", PARAMETER_ANY, false},
                   {"no", PARAMETER_ANY, false}},
    .needs_context = true,
    .summary = "A node that branches on same, subformula and equivalent, joined by and, or, not.",
    .example = "rlset trees$ test(same(x, a), leaf(1), leaf(2));",
    .run = run_test,
};

static const command given_command = {
    .name = "given",
    .parameters = {{"equations", PARAMETER_ANY, false}, {"next", PARAMETER_ANY, false}},
    .needs_context = true,
    .summary = "A node that lets an assignment through if it solves at least one of the equations.",
    .example = "rlset trees$ given({same(x, a), same(x, not y)}, leaf(1));",
    .run = run_given,
};

static const command treesimpl_command = {
    .name = "treesimpl",
    .parameters = {{"tree", PARAMETER_ANY, false}},
    .needs_context = true,
    .summary = "A tree, never larger, that sends every assignment to the same exit.",
    .details =
        "Equations that cannot be solved on the way to their node are dropped, and so are the "
        "branches that nothing reaches. A node that stops everything becomes given({}, "
        "leaf(...)). With on rlexplain each cut is shown with its reason.",
    .example = "rlset trees$ treesimpl given({same(x, a)}, test(same(x, b), leaf(1), leaf(2)));",
    .run = run_treesimpl,
};

static const command treerun_command = {
    .name = "treerun",
    .parameters = {{"tree", PARAMETER_ANY, false}, {"assignment", PARAMETER_ANY, false}},
    .needs_context = true,
    .summary = "The leaf that an assignment of ground formulas reaches, or the name stopped.",
    .example = "rlset trees$ treerun(test(subformula(a, x), leaf(1), leaf(2)), {x = (a or b)});",
    .run = run_treerun,
};

static const command treevalue_command = {
    .name = "treevalue",
    .parameters = {{"condition", PARAMETER_ANY, false}, {"equations", PARAMETER_ANY, true}},
    .needs_context = true,
    .summary = "true or false if the condition is so for all assignments, and otherwise notdef.",
    .details =
        "With equations, only the assignments that solve at least one of them count, as after "
        "given. To ask for two equations at once, write same(x and y, a and b).",
    .example = "rlset trees$ treevalue(subformula(a, x), {same(x, a or y), same(x, not a)});",
    .run = run_treevalue,
};

static const command treedraw_command = {
    .name = "treedraw",
    .parameters = {{"tree", PARAMETER_ANY, false},
                   {"file", PARAMETER_STRING, true},
                   {"format", PARAMETER_WORD, true}},
    .needs_context = true,
    .summary = "A drawing of the tree; with a file name, Graphviz text written to that file.",
    .details = "The format is text or graphviz. The limit is 10,000 nodes.",
    .example = "rlset trees$ treedraw test(same(x, a), leaf(1), leaf(2));",
    .run = run_treedraw,
};

static theory *open_trees(elim_env *env, const value *arguments)
{
    return term_theory_open(env, &tree_language, arguments);
}

static const command *const commands[] = {
    &same_command,      &subformula_command, &equivalent_command,  &leaf_command,
    &test_command,      &given_command,      &treesimpl_command,   &treerun_command,
    &treevalue_command, &treedraw_command,   UNIFICATION_COMMANDS, NULL,
};

const context_declaration trees_context = {
    .name = "trees",
    .summary = "ground formulas over and, or, not, in decision trees",
    .details = "Trees are made of given, test and leaf; conditions of same, subformula and "
               "equivalent. A name is a variable if it starts with one of u to z, and otherwise a "
               "constant. Formulas are syntax: nothing reorders or simplifies them.",
    .ops = &tree_operations,
    .notation = {.two_sided = true, .free_terms = true, .connectives_are_terms = true},
    .open = open_trees,
    .is_variable = term_theory_is_variable_name,
    .close = term_theory_close,
    .commands = commands,
};
