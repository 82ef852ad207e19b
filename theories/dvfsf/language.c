#include "theories/dvfsf/language.h"

#include <string.h>

enum {
    DIVIDES,
    STRICTLY_DIVIDES,
    ASSOCIATED,
    UNASSOCIATED
};

const symbol valuation_symbols[] = {
    [DIVIDES] = {"divides", SYMBOL_RELATION, 2, .infix = "|", .latex = "\\mid"},
    [STRICTLY_DIVIDES] = {"strictly_divides", SYMBOL_NEGATION, 2, .negates = "divides",
                          .mirrors = true, .infix = "||", .latex = "\\parallel"},
    [ASSOCIATED] = {"associated", SYMBOL_RELATION, 2, .infix = "~", .latex = "\\sim"},
    [UNASSOCIATED] = {"unassociated", SYMBOL_NEGATION, 2, .negates = "associated", .infix = "/~",
                      .latex = "\\not\\sim"},
    {0},
};

const term *prime_constant(elim_env *env)
{
    return term_name(env, "p");
}

const poly *field_prime(elim_env *env, const theory *t)
{
    return field_of(t)->is_fixed ? poly_integer(env, &field_of(t)->primes)
                                 : poly_term(env, prime_constant(env));
}

bool poly_is_ground(const poly *q)
{
    for (size_t i = 0; i < q->count; i++) {
        const monomial *m = q->summands[i].monomial;
        if (m->count > 1 || (m->count == 1 && (m->powers[0].base->arity ||
                                               strcmp(m->powers[0].base->name, "p") != 0)))
            return false;
    }
    return true;
}

bool comparison_read(const formula *atom, value_comparison *c)
{
    static const relation meanings[] = {[DIVIDES] = RELATION_LE,
                                        [STRICTLY_DIVIDES] = RELATION_LT,
                                        [ASSOCIATED] = RELATION_EQ,
                                        [UNASSOCIATED] = RELATION_NE};
    infix_atom infix = notation_read_infix(&(notation){.symbols = valuation_symbols}, atom);
    if (infix.symbol)
        *c =
            (value_comparison){meanings[infix.symbol - valuation_symbols], infix.left, infix.right};
    return infix.symbol;
}

const formula *comparison_atom(elim_env *env, relation r, const poly *left, const poly *right)
{
    static const size_t spellings[] = {[RELATION_LE] = DIVIDES,
                                       [RELATION_LT] = STRICTLY_DIVIDES,
                                       [RELATION_EQ] = ASSOCIATED,
                                       [RELATION_NE] = UNASSOCIATED};
    if (r == RELATION_NEVER || r == RELATION_ALWAYS)
        return formula_truth(env, r == RELATION_ALWAYS);
    if (r == RELATION_GE || r == RELATION_GT)
        return comparison_atom(env, relation_mirror(r), right, left);
    return notation_atom(env, &valuation_symbols[spellings[r]], (const poly *[]){left, right});
}
