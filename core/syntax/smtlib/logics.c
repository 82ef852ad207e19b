#include "core/syntax/smtlib/logics.h"

#include "core/base/memory.h"

#include <string.h>

typedef enum origin {
    FROM_EITHER,
    FROM_INTS,
    FROM_REALS,
    FROM_REALS_INTS,
    FROM_Z3,
} origin;

static const struct {
    const char *name;
    origin origin;
} names[] = {
    {"+", FROM_EITHER},
    {"-", FROM_EITHER},
    {"*", FROM_EITHER},
    {"<", FROM_EITHER},
    {"<=", FROM_EITHER},
    {">", FROM_EITHER},
    {">=", FROM_EITHER},
    {"Int", FROM_INTS},
    {"div", FROM_INTS},
    {"mod", FROM_INTS},
    {"abs", FROM_INTS},
    {"Real", FROM_REALS},
    {"/", FROM_REALS},
    {"to_int", FROM_REALS_INTS},
    {"to_real", FROM_REALS_INTS},
    {"is_int", FROM_REALS_INTS},
    {"^", FROM_Z3},
    {"root-obj", FROM_Z3},
};

/* Logics are named after their theories. One that is not, such as HORN, has them all. */
void smt_logic_set(smt_logic *logic, const char *name)
{
    bool has_both = strstr(name, "IRA") != NULL;
    bool has_integers = has_both || strstr(name, "IA") || strstr(name, "IDL");
    bool has_reals = has_both || strstr(name, "RA") || strstr(name, "RDL");
    bool is_known = has_integers || has_reals || strstr(name, "UF") || strstr(name, "BV");
    logic->lacks_integers = is_known && !has_integers;
    logic->lacks_reals = is_known && !has_reals;
}

static size_t position(const char *name)
{
    size_t i = 0;
    while (i < ARRAY_LENGTH(names) &&
           (names[i].name[0] != name[0] || strcmp(names[i].name, name) != 0))
        i++;
    return i;
}

bool smt_logic_leaves_free(const smt_logic *logic, const char *name)
{
    size_t i = position(name);
    if (i == ARRAY_LENGTH(names) || logic->used >> i & 1)
        return false;
    const bool is_lacking[] = {
        [FROM_EITHER] = logic->lacks_integers && logic->lacks_reals,
        [FROM_INTS] = logic->lacks_integers,
        [FROM_REALS] = logic->lacks_reals,
        [FROM_REALS_INTS] = logic->lacks_integers || logic->lacks_reals,
        [FROM_Z3] = true,
    };
    return is_lacking[names[i].origin];
}

void smt_logic_note_use(smt_logic *logic, const char *name)
{
    logic->used |= UINT32_C(1) << position(name);
}
