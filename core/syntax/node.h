/* The syntax tree of a statement. Nodes are heap objects, so a procedure is just a pointer. */
#ifndef ELIM_CORE_SYNTAX_NODE_H
#define ELIM_CORE_SYNTAX_NODE_H

#include "core/logic/formula.h"

typedef enum node_kind {
    NODE_NOTHING,
    NODE_NUMBER,
    NODE_STRING,
    NODE_NAME, /* variant: written in capitals, as a proposition */
    NODE_CALL, /* name(parts); variant: the call_form */
    NODE_LIST,
    NODE_CONS,

    NODE_SUM,
    NODE_NEGATIVE,
    NODE_PRODUCT,
    NODE_DIVISOR, /* a part of a product, never the first */
    NODE_POWER,

    NODE_COMPARISON, /* the first side, then one NODE_RELATED or more */
    NODE_RELATED,    /* variant: the relation; its part is the next side */
    NODE_CONNECTIVE, /* variant: the formula_kind, from FORMULA_NOT to FORMULA_EQUIV */
    NODE_QUANTIFIER, /* variant: the formula_kind; variables, any bound, body */

    NODE_PATTERN, /* name: ~x */
    NODE_RULE,    /* left, right, condition; string: its text, as "left => right when condition" */
    NODE_WHERE,   /* body, rules... */

    NODE_ASSIGNMENT, /* target, value */
    NODE_IF,         /* condition, then, else */
    NODE_WHILE,      /* condition, body */
    NODE_REPEAT,     /* condition, body */
    NODE_FOR,        /* name; variant: the loop_action; start, step, end, body */
    NODE_FOR_EACH,   /* name; variant: the loop_action; list, body */
    NODE_GROUP,
    NODE_BLOCK,
    NODE_LOCAL, /* name; its part is the first value */
    NODE_LABEL, /* name */
    NODE_GOTO,  /* name */
    NODE_RETURN,
    NODE_PROCEDURE, /* name; the parameters, then the body; string: its text */

    NODE_WRITE,
    NODE_SWITCH, /* variant: on */
    NODE_CLEAR,
    NODE_OPERATOR,
    NODE_ARRAY,
    NODE_IN,
    NODE_LOAD,
    NODE_END,
    NODE_QUIT,
} node_kind;

typedef enum call_form {
    CALL_ENCLOSED,  /* f(a, b) */
    CALL_BARE,      /* f a */
    CALL_STATEMENT, /* depend y, x; control.c lists the words that have this form */
} call_form;

typedef enum loop_action {
    ACTION_DO,
    ACTION_SUM,
    ACTION_PRODUCT,
    ACTION_COLLECT,
    ACTION_JOIN,
    ACTION_MKAND,
    ACTION_MKOR,
} loop_action;

typedef struct node node;

struct node {
    object header;
    node_kind kind;
    int variant;
    size_t offset; /* in the source, for errors */
    const term *name;
    const poly *number;
    const char *string;
    size_t count;
    const node *parts[];
};

typedef VECTOR(const node *) node_list;

/* A node with the fields of `head`, which says how many parts there are. NULL if a part is. */
const node *node_new(elim_env *env, const node *head, const node *const *parts);

bool node_is_named(const node *n, node_kind kind, const char *name);

#endif
