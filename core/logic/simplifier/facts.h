/* The atoms that the simplifier knows to hold, by subject, as a stack. */
#ifndef ELIM_CORE_LOGIC_SIMPLIFIER_FACTS_H
#define ELIM_CORE_LOGIC_SIMPLIFIER_FACTS_H

#include "core/logic/simplify.h"

typedef struct fact {
    const poly *subject;
    const formula *atom; /* NULL once withdrawn */
} fact;

/* "facts known = {0};" */
struct facts {
    map by_subject; /* subject -> formula_list */
    VECTOR(fact) stack;
    uint64_t signature; /* of all atoms so far */
};

void facts_push(facts *known, const poly *subject, const formula *atom);
void facts_truncate(facts *known, size_t height);

/* Takes back the entry of the stack that is the latest on its subject, or puts it in again. */
void facts_withdraw(facts *known, size_t index);
void facts_restore(facts *known, size_t index, const formula *atom);

/* Whether a fact speaks of x; facts_copy_without pushes the others. */
bool facts_mention(const facts *known, const term *x);
void facts_copy_without(facts *copy, const facts *known, const term *x);

void facts_clear(facts *known);

#endif
