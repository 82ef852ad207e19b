/* Picks from a positive formula that holds in a model the literals that make it hold, with a liking
 * for those whose projection is large. Parts without a variable of the block are taken whole. */
#ifndef ELIM_THEORIES_PASF_NUMERIC_PROJECTION_PICKER_H
#define ELIM_THEORIES_PASF_NUMERIC_PROJECTION_PICKER_H

#include "core/logic/solver.h"

/* "picker p = {.env = env, .block = block};" */
typedef struct picker {
    elim_env *env;
    const term_list *block;
    model *model;
    map bound; /* formula -> whether it has a variable of the block */
    map costs; /* formula -> how much its best implicant restricts them */
    map taken;
    formula_list literals, free_parts;
} picker;

/* Sets the literals, and returns the conjunction of the parts that were taken whole. */
const formula *picker_choose(picker *p, model *m, const formula *f);

/* The conjunction of the literals; with `one_sided`, each disequation is the inequality that holds
 * in the model. */
const formula *picker_conjunction(const picker *p, bool one_sided);

void picker_clear(picker *p);

#endif
