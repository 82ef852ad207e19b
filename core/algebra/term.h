/* Terms: the indeterminates of polynomials. A term is a name (x), or a name applied to polynomials:
 * an indexed name p(1), a function abs(x - 1), a first-order term f(x, g(y)). Terms are shared, so
 * equal terms are the same pointer, and a term is a DAG that may be far deeper than the stack. */
#ifndef ELIM_CORE_ALGEBRA_TERM_H
#define ELIM_CORE_ALGEBRA_TERM_H

#include "core/base/env.h"

typedef struct poly poly;
typedef struct term term;

/* A theory whose variables range over several sets declares a sort for each but the main one. Its
 * `lower` gives the variables their sorts, and `raise` takes them off. Renaming keeps a sort. */
typedef struct variable_sort {
    const char *name;
} variable_sort;

/* The applications that mean the same in all arithmetic, by name and number of arguments. A context
 * declares its own in its notation. */
typedef enum term_function {
    FUNCTION_NONE,
    FUNCTION_ABS,      /* abs(p) */
    FUNCTION_MIN,      /* min(p, q, ...) */
    FUNCTION_MAX,      /* max(p, q, ...) */
    FUNCTION_DIV,      /* div(p, m), with p = m*div(p, m) + mod(p, m) */
    FUNCTION_MOD,      /* mod(p, m), with 0 <= mod(p, m) < |m| */
    FUNCTION_SQRT,     /* sqrt(p), undefined for p < 0 */
    FUNCTION_QUOTIENT, /* quotient(p, q), written p/q, undefined for q = 0 */
    FUNCTION_FLOOR,    /* floor(p) */
    FUNCTION_CEILING,  /* ceiling(p) */
} term_function;

/* What occurs in a term, polynomial or formula, at any depth. */
typedef struct occurrences {
    uint64_t signature; /* one bit for each term: a quick test that a term is absent */
    bool application;   /* a term with arguments */
    bool partial;       /* a quotient or square root */
    bool scratch;       /* a scratch variable */
    bool loose;         /* a bound variable outside its binder */
} occurrences;

struct term {
    object header;
    occurrences occurs;
    const char *name;          /* without escapes; of the head, for an application */
    const term *head;          /* the name as a term; a name is its own head */
    uint64_t name_key;         /* the name's first bytes, for quick comparison */
    const variable_sort *sort; /* NULL for the main one; an application has its head's */
    const term *bound;         /* the variable that this application binds, or NULL */
    term_function function;
    uint32_t depth; /* 0 for a name */
    size_t arity;
    const poly *arguments[];
};

typedef VECTOR(const term *) term_list;

/* The head of a list inside a term, which is printed as {a, b}. */
#define TERM_BRACES "{}"

/* An argument that is a name with this first byte stands for a string, and is printed as one. */
#define TERM_STRING_MARK '"'

const term *term_name(elim_env *env, const char *name);

/* head(arguments), as written; poly_apply also evaluates. With no arguments, the head itself. */
const term *term_apply(elim_env *env, const term *head, const poly *const *arguments, size_t arity);

/* The same name or application in that sort, which may be NULL. In two sorts it is two terms. */
const term *term_in_sort(elim_env *env, const term *t, const variable_sort *sort);

/* Binders: root(p, a), realroot(p, k) and root_of(p, x, tag) bind a variable of p. That variable is
 * a term of its own, which differs from the free one of its name. So no substitution, assignment or
 * list of variables can meet it. term_apply makes a binder of such a head with a bound variable in
 * its arguments, and renames the variable if the free one of its name is there too. A realroot
 * whose variable is not TERM_ROOT_VARIABLE names it in a third argument. */
#define TERM_ROOT_VARIABLE "t_"

const term *term_bound(elim_env *env, const char *name);

/* The binder for an application as it is written, with a free variable, and the way back. Any other
 * term stays as it is. */
const term *term_close(elim_env *env, const term *t);
const term *term_open(elim_env *env, const term *t);

/* The application t with other arguments, evaluated as by poly_apply. */
const poly *term_rebuild(elim_env *env, const term *t, const poly *const *arguments);

/* A variable that differs from all others in this command, and that nobody can type. Bound ones
 * get proper names when a result reaches the session; a free one must not get there. */
const term *term_scratch(elim_env *env);

/* The first of stem<from>, stem<from + 1>, ... that is no key of `taken`, and not reserved; and the
 * same with the name and sort of x. Where a context gives that name another sort, it is
 * stem_<from>. */
const term *term_name_apart(elim_env *env, const char *stem, size_t from, const map *taken);
const term *term_rename_apart(elim_env *env, const term *x, size_t from, const map *taken);

/* The order of printing: applications first, then names by their bytes, scratch variables last. */
int term_compare(const term *a, const term *b);

void term_list_sort(term_list *list);

/* From the inside out: a term comes before those that hold it. */
void term_list_sort_by_depth(term_list *list);

void term_list_add_keys(term_list *list, const map *set); /* sorted among themselves */
bool term_list_has(const term_list *list, const term *t);

/* A borrowed list of the one term in the variable x; it must not grow or be cleared. */
#define TERM_LIST_OF(x) (&(const term_list){.items = &(x), .count = 1})

static inline bool function_rounds(term_function function)
{
    return function == FUNCTION_FLOOR || function == FUNCTION_CEILING;
}

static inline uint64_t term_bit(const term *t)
{
    return UINT64_C(1) << (t->header.hash & 63);
}

static inline void occurrences_join(occurrences *sum, occurrences part)
{
    sum->signature |= part.signature;
    sum->application |= part.application;
    sum->partial |= part.partial;
    sum->scratch |= part.scratch;
    sum->loose |= part.loose;
}

#endif
