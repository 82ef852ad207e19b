/* SMT-LIB terms as formulas and numbers. "let" and definitions are shared, not expanded. */
#ifndef ELIM_CORE_SYNTAX_SMTLIB_TRANSLATE_H
#define ELIM_CORE_SYNTAX_SMTLIB_TRANSLATE_H

#include "core/syntax/smtlib/script.h"

typedef struct smt_binding {
    const term *name;
    const meaning *meaning;
    size_t hidden; /* 1 + the index of the binding that it hides, or 0 */
} smt_binding;

/* (! body :named name) */
typedef struct smt_label {
    const smt_expression *name, *body;
    smt_sort sort;
} smt_label;

typedef struct translator {
    workshop workshop;
    smt_script *script;
    VECTOR(smt_binding) bindings;
    map innermost;        /* name -> 1 + the index of its binding, or 0 */
    size_t first_visible; /* a definition's body does not see its caller's bindings */
    size_t oldest_used;   /* of the bindings, since this was last reset */
    map in_use;           /* variable -> whether an open quantifier binds it */
    map values;           /* constant -> the meaning that replaces it; the caller's to fill */
    VECTOR(smt_label) labels;
} translator;

void translator_init(translator *t, elim_env *env, smt_script *script);
void translator_clear(translator *t);

const meaning *translate_term(translator *t, const smt_expression *e);
const formula *translate_formula(translator *t, const smt_expression *e);

/* The body, with variables for the parameters; it must have the declared sort. */
const meaning *translate_definition(translator *t, const smt_declaration *d);

/* The conjunction of the script's assertions. */
const formula *translate_assertions(translator *t);

/* Whether the constants fix the value of all that was translated; FAILURE_UNSUPPORTED if not. */
bool translate_is_determined(const translator *t);

/* Two ways to settle the helpers made so far; later terms get new ones. The first binds them in f.
 * The second leaves them free, and returns their definitions, which can always be met. */
const formula *translate_close(translator *t, const formula *f);
const formula *translate_definitions(translator *t);

/* Ends the translation: binds the helpers of f, finds its sort (Bool if it has no numeric variable)
 * and turns Boolean variables into atoms of that sort: p = 1, or among numbers p > 0. Where Int
 * stands beside Real, the formula is mixed: all its variables are reals, and an Int x has become
 * floor(x). The last function does that to a polynomial. */
const formula *translate_finish(translator *t, const formula *f, smt_sort *sort);
bool translate_is_mixed(const translator *t);
const poly *translate_finish_number(const translator *t, const poly *p);

#endif
