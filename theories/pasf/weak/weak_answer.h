/* Answers from test points (Lasaruk 2005, section 3.1.4). */
#ifndef ELIM_THEORIES_PASF_WEAK_WEAK_ANSWER_H
#define ELIM_THEORIES_PASF_WEAK_WEAK_ANSWER_H

#include "theories/pasf/weak/test_point.h"

#define WEAK_ANSWERS_OF_A_SENTENCE 8

/* Each choice from the ranges at which the condition holds makes the values a solution. */
typedef struct weak_answer {
    range_list ranges;
    const formula *condition; /* the ranges' variables are free in it */
    fraction *values;         /* owned */
    size_t count;
} weak_answer;

typedef VECTOR(weak_answer) weak_answer_list;

void weak_answer_clear(weak_answer *row);
void weak_answer_list_clear(weak_answer_list *rows);

/* Appends answers that together cover "ex block body". */
bool weak_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                  const formula *assumption, weak_answer_list *rows);

/* Appends an answer for each choice from the row's ranges that can succeed, and merges those with
 * equal values. It adds nothing once `enough` answers hold without condition. A range with a
 * parameter is an error unless it has an only value or a least one that a term can name. */
bool weak_answer_expand(elim_env *env, const theory *t, const weak_answer *row,
                        const formula *assumption, size_t enough, answer_list *found);

/* How many unconditional answers are worth giving: several for a sentence, otherwise one. */
size_t weak_answers_wanted(const formula *f);

#endif
