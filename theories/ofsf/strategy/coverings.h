/* Coverings of one formula in several orders of its variables, on which their cost hangs. */
#ifndef ELIM_THEORIES_OFSF_STRATEGY_COVERINGS_H
#define ELIM_THEORIES_OFSF_STRATEGY_COVERINGS_H

#include "core/logic/method.h"
#include "theories/ofsf/cells/solution.h"

typedef struct coverings coverings;

coverings *coverings_new(task job);
void coverings_free(coverings *self);

/* A quantifier-free equivalent. After FAILURE_QUOTA it can be called again. */
const formula *coverings_find(elim_env *env, coverings *self);

/* The order that has found it, or NULL. */
solution *coverings_winner(const coverings *self);

/* Declines, naming the limit on degrees. */
const formula *coverings_refuse_degree(elim_env *env);

#endif
