/* What is known of the assignments that reach a node: each satisfies one of a list of systems. A
 * system is a list of solved equations same(x, f), and of other predicates or their negations, in
 * which those variables no longer occur. Knowledge may admit more assignments than can arrive,
 * never fewer; so "true" and "false" are always right, and "notdef" may be only cautious. */
#ifndef ELIM_THEORIES_TREES_KNOWLEDGE_H
#define ELIM_THEORIES_TREES_KNOWLEDGE_H

#include "theories/trees/tree.h"

typedef poly_list knowledge; /* empty if no assignment arrives */

typedef enum truth_value {
    TRUTH_FALSE,
    TRUTH_TRUE,
    TRUTH_NOTDEF
} truth_value;

knowledge knowledge_of_nothing(elim_env *env);

/* What is known once the condition has that truth value. A list holds if one of its items does. The
 * caller clears the result. */
knowledge knowledge_assume(elim_env *env, const knowledge *known, const poly *condition,
                           bool truth);

/* Whether the condition may have that truth value. */
bool knowledge_allows(elim_env *env, const knowledge *known, const poly *condition, bool truth);

truth_value knowledge_decide(elim_env *env, const knowledge *known, const poly *condition);

const char *knowledge_text(elim_env *env, const knowledge *known); /* for explained steps */

#endif
