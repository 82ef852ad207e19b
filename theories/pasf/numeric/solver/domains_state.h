/* The insides of the domains, shared by the propagation and the searches on top of it. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_SOLVER_DOMAINS_STATE_H
#define ELIM_THEORIES_PASF_NUMERIC_SOLVER_DOMAINS_STATE_H

#include "theories/pasf/numeric/solver/domains.h"

enum {
    LOWER = 0,
    UPPER = 1
};

#define NONE SIZE_MAX

/* Why something holds: twice the index of a bound, or twice that of a literal plus one. */
typedef size_t cause;
typedef VECTOR(size_t) index_list;

/* A primitive polynomial without constant term. A variable is a form too. */
typedef struct form form;
struct form {
    const poly *poly;
    VECTOR(form *) variables; /* empty for a variable */
    VECTOR(form *) users;     /* of a variable: the other forms that have a literal */
    index_list holes;         /* the literals on it that are no bounds */
    size_t bounds[2];
    size_t literal_count, failures, round, tightenings;
    bool queued;
};

/* "form KIND value", modulo `modulus` for a congruence; no kind is strict. Without a form, the kind
 * is RELATION_ALWAYS or RELATION_NEVER. */
typedef struct constraint {
    form *form;
    relation kind;
    fmpz value, modulus;
} constraint;

/* form >= value for LOWER, -form >= value for UPPER */
typedef struct bound {
    form *form;
    int side;
    fmpz value;
    size_t previous, first_cause, visit;
} bound;

typedef struct assertion {
    const formula *literal;
    const constraint *constraint;
    size_t bound_count, visit;
} assertion;

struct domains {
    map forms, constraints;
    VECTOR(assertion) assertions;
    VECTOR(bound) trail;
    index_list causes;  /* of the bounds, one after the other */
    index_list pending; /* of the bound in the making, or of the conflict */
    VECTOR(form *) queue;
    size_t round, visit;
    size_t small_domain, most_tightenings; /* tuning constants */
};

static inline const fmpz *bound_value(const domains *d, const form *f, int side)
{
    return f->bounds[side] == NONE ? NULL : &d->trail.items[f->bounds[side]].value;
}

/* The upper bound less the lower one, or small_domain if that is smaller. */
static inline size_t spread(const domains *d, const form *f)
{
    const fmpz *lower = bound_value(d, f, LOWER), *upper = bound_value(d, f, UPPER);
    if (!lower || !upper || COEFF_IS_MPZ(*lower) || COEFF_IS_MPZ(*upper))
        return d->small_domain;
    return MIN((size_t)(-*upper - *lower), d->small_domain);
}

/* NULL if no literal has had the variable. */
form *domains_variable(elim_env *env, const domains *d, const term *x);

/* Records a bound with the pending causes, unless it is no news. False on a conflict, whose causes
 * stay pending. The value is used up. */
bool domains_tighten(domains *d, form *f, int side, fmpz_t value);
/* The same for moving a bound that lies in a hole. */
bool domains_recheck(domains *d, form *f, int side);
/* Empties the queue; false on a conflict, or if there was one before. */
bool domains_propagate(elim_env *env, domains *d, bool consistent);
/* Keeps the first bounds of the trail. */
void domains_undo(domains *d, size_t bound_count);

/* Replaces the pending bounds from `first` on by their causes, and tells whether that bound was
 * among them. */
bool domains_resolve(domains *d, size_t first);
/* Appends the literals behind the pending causes. */
void domains_blame(domains *d, formula_list *conflict);

#endif
