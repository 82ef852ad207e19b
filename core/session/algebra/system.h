/* Equations as the commands take them: terms, equations, matrices and lists of those. */
#ifndef ELIM_CORE_SESSION_ALGEBRA_SYSTEM_H
#define ELIM_CORE_SESSION_ALGEBRA_SYSTEM_H

#include "core/session/state.h"

typedef struct posed_system {
    poly_list equations;    /* each stands for p = 0 */
    poly_list denominators; /* also those that have cancelled */
    term_list unknowns;
    term_list radicals; /* i and the square roots, each before those inside it */
} posed_system;

/* Appends the equations; false after a failure. */
bool posed_system_add(session *s, posed_system *system, const value *v);

/* Takes the unknowns from a list, or if that is empty, from the equations. It checks that those are
 * polynomials in them, and finds the radicals. */
bool posed_system_set_unknowns(session *s, posed_system *system, const value *given,
                               const char *command_name);
void posed_system_clear(posed_system *system);

#endif
