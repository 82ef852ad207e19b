/* Quantifier elimination and answers in a term algebra. */
#ifndef ELIM_THEORIES_TERMS_TALP_ELIMINATE_H
#define ELIM_THEORIES_TERMS_TALP_ELIMINATE_H

#include "theories/terms/talp/signature.h"

/* "ex variables body" without the quantifiers, and its answers, for a quantifier-free body. */
const formula *talp_project(elim_env *env, const talp *algebra, const term_list *variables,
                            const formula *body);
bool talp_witnesses(elim_env *env, const talp *algebra, const term_list *variables,
                    const formula *body, answer_list *found);

/* The entries of theory_ops. */
const formula *talp_eliminate(elim_env *env, const theory *self, const formula *f,
                              const formula *assumption);
const formula *talp_eliminate_by_search(elim_env *env, const theory *self, const formula *f,
                                        const formula *assumption);
bool talp_answers(elim_env *env, const theory *self, const term_list *variables,
                  const formula *body, const formula *assumption, answer_list *found);

#endif
