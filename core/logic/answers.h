/* Answers to "ex block body": cases, each with its witnesses. */
#ifndef ELIM_CORE_LOGIC_ANSWERS_H
#define ELIM_CORE_LOGIC_ANSWERS_H

#include "core/logic/formula.h"

struct theory;

/* Where `condition` holds, values[i] for variable i of the block make the body true. */
typedef struct answer {
    const formula *condition;
    fraction *values; /* owned: one for each variable */
} answer;

typedef VECTOR(answer) answer_list;

/* Takes over the values. If an earlier answer has the same `width` ones, its condition grows. */
void answer_list_add(elim_env *env, answer_list *answers, answer added, size_t width);

/* Makes one answer of those whose first `width` values are the same. */
void answer_list_join(elim_env *env, answer_list *answers, size_t width);

/* Drops answers whose conditions the others cover wherever the assumption holds, as far as the
 * theory's solver shows that within a budget. Earlier answers are preferred. */
void answer_list_drop_covered(elim_env *env, const struct theory *t, answer_list *answers,
                              const formula *assumption);

void answer_list_clear(answer_list *answers);

#endif
