/* Decision trees over propositional formulas. All three levels are terms, kept as they were typed:
 *
 *     formula    a variable, a constant, true, false, f and g, f or g, not f
 *     condition  same(f, g), subformula(f, g), equivalent(f, g), true, false, and, or, not
 *     tree       leaf(label), test(condition, yes, no), given({same(f, g), ...}, next)
 *
 * The variables stand for ground formulas. A "given" node lets an assignment through if it solves
 * at least one of the equations, and stops it otherwise. */
#ifndef ELIM_THEORIES_TREES_TREE_H
#define ELIM_THEORIES_TREES_TREE_H

#include "theories/terms/terms.h"

typedef enum shape {
    SHAPE_TRUE,
    SHAPE_FALSE,
    SHAPE_NOT,
    SHAPE_AND,
    SHAPE_OR,
    SHAPE_SAME,
    SHAPE_SUBFORMULA,
    SHAPE_EQUIVALENT,
    SHAPE_LEAF,
    SHAPE_TEST,
    SHAPE_GIVEN,
    SHAPE_LIST, /* of any length */
    SHAPE_ATOM, /* a variable or a constant */
    SHAPE_OTHER,
} shape;

extern const theory_ops tree_operations;
extern const term_theory tree_language;

shape shape_of(const poly *t);
const poly *shape_make(elim_env *env, shape kind, const poly *const *parts); /* not for a list */
const poly *shape_list(elim_env *env, const poly *const *items, size_t count);

static inline bool shape_is_connective(shape kind)
{
    return kind >= SHAPE_NOT && kind <= SHAPE_OR;
}

static inline const poly *shape_truth(elim_env *env, bool truth)
{
    return shape_make(env, truth ? SHAPE_TRUE : SHAPE_FALSE, NULL);
}

/* Whether t is well formed; if not, a failure that names the place, starting from `place`. */
bool tree_check(elim_env *env, const poly *t, const char *place);
bool tree_check_condition(elim_env *env, const poly *t, const char *place);
bool tree_check_equations(elim_env *env, const poly *list, const char *place);

/* The first variable of t, or NULL if it is ground. */
const poly *tree_find_variable(elim_env *env, const poly *t);

/* A tree that sends each assignment where t does, with no more nodes, equations or predicates. */
const poly *tree_simplify(elim_env *env, const poly *t);

/* The leaf that a ground assignment reaches, or the name "stopped". */
const poly *tree_run(elim_env *env, const poly *t, const equation_list *assignment);

typedef enum drawing_style {
    DRAWING_ASCII,
    DRAWING_UNICODE,
    DRAWING_GRAPHVIZ
} drawing_style;

bool tree_draw(elim_env *env, text *out, const poly *t, drawing_style style);

#endif
