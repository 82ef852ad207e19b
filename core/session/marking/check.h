/* Checking an answer against a reference: first its meaning, and then its form. */
#ifndef ELIM_CORE_SESSION_MARKING_CHECK_H
#define ELIM_CORE_SESSION_MARKING_CHECK_H

#include "core/session/session.h"

typedef enum answer_form {
    FORM_ANY,
    FORM_QF,
    FORM_NNF,
    FORM_PNF,
    FORM_DNF,
    FORM_CNF,
} answer_form;

typedef struct requirements {
    const formula *reference, *assumption;
    answer_form form;
    size_t most_atoms;
} requirements;

/* From the arguments of those names; `form` and `atoms` may be NULL. False after a failure. */
bool requirements_read(elim_env *env, requirements *wanted, const value *reference,
                       const value *form, const value *atoms, const value *assume);

typedef struct fault {
    const char *words;     /* NULL if there is no fault, and after a failure */
    const value *evidence; /* a point or a part, which completes the words; may be NULL */
    bool is_of_form;       /* the meaning is right */
} fault;

fault check_answer(session *s, const formula *given, const requirements *wanted);

#endif
