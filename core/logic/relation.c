#include "core/logic/formula.h"

/* The other relations come in pairs that differ in the lowest bit. */
relation relation_negate(relation r)
{
    return (relation)(r ^ (relation_is_order(r) ? RELATION_ALWAYS : 1));
}

relation relation_mirror(relation r)
{
    if (!relation_is_order(r))
        return r;
    return (relation)((r & RELATION_EQ) | (r & RELATION_LT ? RELATION_GT : 0) |
                      (r & RELATION_GT ? RELATION_LT : 0));
}

relation relation_of_sign(int sign)
{
    return sign < 0 ? RELATION_LT : sign > 0 ? RELATION_GT : RELATION_EQ;
}

bool relation_allows(relation r, int sign)
{
    return (r & relation_of_sign(sign)) != 0;
}

const char *relation_symbol(relation r)
{
    static const char *const symbols[] = {"never", "<",      "=",    "<=",    ">",     "<>",
                                          ">=",    "always", "cong", "ncong", "holds", "fails"};
    return symbols[r];
}

relation relation_of_product(relation a, relation b)
{
    return (a & RELATION_GT ? b : 0) | (a & RELATION_LT ? relation_mirror(b) : 0) |
           (a & RELATION_EQ);
}

relation relation_of_power(relation a, size_t exponent)
{
    return exponent % 2 ? a : (a & RELATION_EQ) | (a & RELATION_NE ? RELATION_GT : 0);
}
