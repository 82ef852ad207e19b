/* Normal forms that hold in every theory. */
#ifndef ELIM_CORE_LOGIC_NORMAL_FORM_H
#define ELIM_CORE_LOGIC_NORMAL_FORM_H

#include "core/logic/theory.h"

/* The negation normal form of f, and of "not f": negations go into the relations. Only an atom with
 * a partial term keeps its "not", since it is false both ways where the term is undefined. */
const formula *formula_nnf(elim_env *env, const formula *f);
const formula *formula_negate(elim_env *env, const formula *f);

/* bex(k, B, f) as ex(k, B and f), and ball(k, B, f) as all(k, not B or f), in a positive f. */
const formula *formula_unbound(elim_env *env, const formula *f);

/* "B and f" for bex(k, B, f), and "not B or f" for ball(k, B, f). */
const formula *formula_relativize(elim_env *env, const formula *bounded);

/* Renames bound variables (x to x1, x2, ...) until each is bound once and is not also free. */
const formula *formula_rename_apart(elim_env *env, const formula *f);

/* Renames the bound variables of f that occur in `other`. */
const formula *formula_rename_away(elim_env *env, const formula *f, const formula *other);

/* The prenex form, with few alternations. */
const formula *formula_prenex(elim_env *env, const formula *f);

/* The negation normal form with each "ex" and "all" as far inside as it goes, or dropped. */
const formula *formula_miniscope(elim_env *env, const formula *f);

/* The disjunctive (FORMULA_OR) or conjunctive (FORMULA_AND) normal form, simplified and without
 * subsumed members. A quantifier prefix stays; other quantified parts count as atoms. */
const formula *formula_two_level(elim_env *env, const theory *t, formula_kind outer,
                                 const formula *f);

#endif
