/* The signature of a term algebra, and the part that each name plays in it. */
#ifndef ELIM_THEORIES_TERMS_TALP_SIGNATURE_H
#define ELIM_THEORIES_TERMS_TALP_SIGNATURE_H

#include "core/session/value.h"
#include "theories/terms/language.h"

typedef struct constructor {
    char *name;
    size_t arity;
    char **selectors; /* the names inv_f1, inv_f2, ... */
} constructor;

typedef enum role_kind {
    ROLE_VARIABLE,
    ROLE_CONSTRUCTOR,
    ROLE_SELECTOR
} role_kind;

typedef struct role {
    role_kind kind;
    const constructor *symbol; /* NULL for a variable, and for the constants other1, other2, ... */
    size_t place;              /* of a selector, from 0 */
} role;

typedef struct signature_entry {
    char *name;
    role role;
} signature_entry;

typedef struct talp {
    term_theory language;
    VECTOR(constructor) symbols;     /* as the user listed them */
    VECTOR(signature_entry) entries; /* symbols and selectors, sorted by name */
    size_t constant_count;
    bool is_infinite;    /* there are also the constants other1, other2, ... */
    bool keeps_polarity; /* the simplifier does not trade x <> a and x <> b for x = c */
} talp;

static inline const talp *talp_of(const theory *self)
{
    return (const talp *)self;
}

/* From rlset's arguments {name, arity}, ... and perhaps the word "infinite". */
talp *talp_new(elim_env *env, const theory_ops *ops, const value *arguments);
void talp_free(talp *algebra);

/* As term_theory_check, but with selectors. */
bool talp_check_terms(elim_env *env, const talp *algebra, const map *subterms);

bool talp_is_symbol(const theory *self, const char *name);
role talp_role(const talp *algebra, const poly *t); /* of its outermost name */

/* Whether every term starts with one of the listed symbols. Without a constant there is no ground
 * term, and nothing is concluded from that. */
static inline bool talp_is_closed(const talp *algebra)
{
    return !algebra->is_infinite && algebra->constant_count > 0;
}

bool talp_require_ground_terms(elim_env *env, const talp *algebra);

/* Appends the first `count` terms, or all if there are fewer, of a fixed sequence of distinct
 * ground terms, small ones first, that start with none of the `excluded` constructors. */
void talp_ground_terms(elim_env *env, const talp *algebra, const map *excluded, size_t count,
                       poly_list *terms);
const poly *talp_first_ground_term(elim_env *env, const talp *algebra);

#endif
