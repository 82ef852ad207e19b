/* Which predefined names a logic leaves free: in QF_LIA a script may declare its own to_int. A free
 * name keeps its predefined meaning until it is declared. Once it has been used in that meaning it
 * is taken, so that no stored term changes its meaning later. */
#ifndef ELIM_CORE_SYNTAX_SMTLIB_LOGICS_H
#define ELIM_CORE_SYNTAX_SMTLIB_LOGICS_H

#include <stdbool.h>
#include <stdint.h>

/* "smt_logic logic = {0};" is the logic ALL. */
typedef struct smt_logic {
    bool lacks_integers, lacks_reals;
    uint32_t used; /* a bit for each name that a logic can leave free */
} smt_logic;

void smt_logic_set(smt_logic *logic, const char *name);

/* For the name of a predefined function or sort. */
bool smt_logic_leaves_free(const smt_logic *logic, const char *name);
void smt_logic_note_use(smt_logic *logic, const char *name);

#endif
