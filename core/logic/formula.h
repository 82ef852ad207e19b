/* First-order formulas. They are shared, so equal formulas are the same pointer. A constructor
 * given NULL returns NULL, so calls chain.
 *
 * All theories use one kind of atom, "polynomial RELATION 0", and differ in the polynomials and
 * relations they admit: a < b is a - b < 0, and f(x) = y is f(x) - y = 0. So a formula outlives a
 * change of context, and substitution and inspection are written once. */
#ifndef ELIM_CORE_LOGIC_FORMULA_H
#define ELIM_CORE_LOGIC_FORMULA_H

#include "core/algebra/poly.h"

#define FORMULA_MAX_DEPTH 10000

/* An order relation is the set of signs that it allows, so & and | combine relations. */
typedef enum relation {
    RELATION_NEVER = 0,
    RELATION_LT = 1,
    RELATION_EQ = 2,
    RELATION_LE = 3,
    RELATION_GT = 4,
    RELATION_NE = 5,
    RELATION_GE = 6,
    RELATION_ALWAYS = 7,
    RELATION_CONG, /* the modulus divides the polynomial; 0 divides only 0 */
    RELATION_NCONG,
    RELATION_HOLDS, /* the polynomial is one term, read as a predicate */
    RELATION_FAILS,
} relation;

static inline bool relation_is_order(relation r)
{
    return r <= RELATION_ALWAYS;
}

static inline bool relation_is_congruence(relation r)
{
    return r == RELATION_CONG || r == RELATION_NCONG;
}

relation relation_negate(relation r);
relation relation_mirror(relation r);                 /* p r 0 <=> -p mirror(r) 0 */
relation relation_of_sign(int sign);                  /* LT, EQ or GT */
bool relation_allows(relation r, int sign);           /* for an order relation */
relation relation_of_product(relation a, relation b); /* the signs of p*q */
relation relation_of_power(relation a, size_t exponent);
const char *relation_symbol(relation r); /* "<=", "<>", "cong" */

typedef enum formula_kind {
    FORMULA_FALSE,
    FORMULA_TRUE,
    FORMULA_ATOM,
    FORMULA_NOT,
    FORMULA_AND, /* two parts or more */
    FORMULA_OR,
    FORMULA_IMPL, /* two parts */
    FORMULA_REPL,
    FORMULA_EQUIV,
    FORMULA_EX, /* one part, the body */
    FORMULA_ALL,
    FORMULA_BEX, /* two parts: the bound, which holds for finitely many values, and the body */
    FORMULA_BALL,
} formula_kind;

typedef struct formula formula;

struct formula {
    object header;
    occurrences occurs; /* free or bound */
    formula_kind kind;
    relation relation;      /* of an atom */
    const poly *poly;       /* of an atom */
    const poly *modulus;    /* of a congruence */
    const term *variable;   /* of a quantifier */
    const term *solved_for; /* of an atom that is printed with this alone on its left; or NULL */
    size_t atom_count;      /* with repeats, as printed; stops at SIZE_MAX */
    uint32_t depth;         /* 0 for an atom */
    bool has_quantifier;    /* ex or all */
    bool has_bounded;       /* bex or ball */
    bool is_positive;       /* without not, impl, repl and equiv: in negation normal form */
    size_t count;
    const formula *parts[];
};

typedef VECTOR(const formula *) formula_list;

/* Constructors that build exactly what they are given. */
const formula *formula_truth(elim_env *env, bool truth);
const formula *formula_atom(elim_env *env, relation r, const poly *p); /* no congruence */
const formula *formula_congruence(elim_env *env, relation r, const poly *p, const poly *modulus);
const formula *formula_not(elim_env *env, const formula *f);
const formula *formula_binary(elim_env *env, formula_kind kind, const formula *a, const formula *b);
const formula *formula_quantifier(elim_env *env, formula_kind kind, const term *x,
                                  const formula *body);
const formula *formula_bounded(elim_env *env, formula_kind kind, const term *x,
                               const formula *bound, const formula *body);

/* "and" or "or" of the parts as they are; of none it is a truth value, of one that part. */
const formula *formula_connect(elim_env *env, formula_kind kind, const formula *const *parts,
                               size_t count);

/* f with other parts, as many as it has; the atom with other polynomials. */
const formula *formula_with_parts(elim_env *env, const formula *f, const formula *const *parts);
const formula *formula_with_polys(elim_env *env, const formula *atom, const poly *p,
                                  const poly *modulus);

/* The binder with another variable and other parts; the atom with the negated relation. */
const formula *formula_with_variable(elim_env *env, const formula *f, const term *x,
                                     const formula *const *parts);
const formula *formula_opposite(elim_env *env, const formula *atom);

/* The atom, marked as solved for x, or with NULL as not solved. See solved.h. */
const formula *formula_solved_for(elim_env *env, const formula *atom, const term *x);

/* Constructors for algorithms. A junction ("and" or "or") is flattened and loses its truth values
 * and repeated parts. formula_sign is an order atom, or its truth value if p is constant. */
const formula *formula_junction(elim_env *env, formula_kind kind, const formula *const *parts,
                                size_t count);
const formula *formula_and(elim_env *env, const formula *a, const formula *b);
const formula *formula_or(elim_env *env, const formula *a, const formula *b);
const formula *formula_sign(elim_env *env, relation r, const poly *p);

/* The junction of the list, which is cleared. */
const formula *formula_list_finish(elim_env *env, formula_kind kind, formula_list *list);

/* Appends the parts of f if it is a junction of that kind, nothing if it is that junction's
 * neutral truth value, and otherwise f. */
void formula_list_add_parts(formula_list *list, formula_kind kind, const formula *f);

/* "ex" or "all" over the variables, the first one outermost. */
const formula *formula_quantify(elim_env *env, formula_kind kind, const term_list *variables,
                                const formula *body);

/* Appends the variables of f's leading quantifiers of that kind, and returns what follows them. */
const formula *formula_block(const formula *f, formula_kind kind, term_list *variables);

/* and <-> or, ex <-> all, bex <-> ball, true <-> false */
formula_kind formula_dual(formula_kind kind);

/* By a total order that depends on the structure alone. */
void formula_list_sort(formula_list *list);

static inline bool formula_is_truth(const formula *f)
{
    return f->kind <= FORMULA_TRUE;
}

static inline bool formula_is_junction(const formula *f)
{
    return f->kind == FORMULA_AND || f->kind == FORMULA_OR;
}

/* Whether the part makes the others of a junction irrelevant: a failure, or the absorbing truth. */
static inline bool formula_decides(formula_kind junction, const formula *part)
{
    return !part || part->kind == (junction == FORMULA_AND ? FORMULA_FALSE : FORMULA_TRUE);
}

/* The one with fewer atoms, the first of equals. NULL counts as longer than any formula. */
static inline const formula *formula_shorter(const formula *a, const formula *b)
{
    return !a || (b && b->atom_count < a->atom_count) ? b : a;
}

static inline bool formula_is_binder(const formula *f)
{
    return f->kind >= FORMULA_EX;
}

static inline const formula *formula_body(const formula *binder)
{
    return binder->parts[binder->count - 1];
}

#endif
