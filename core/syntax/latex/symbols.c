#include "core/syntax/latex/symbols.h"

#include "core/base/memory.h"

#include <string.h>

/* Of several rows that fit, the first counts. */
static const struct {
    uint32_t character;
    const char *command;
} symbols[] = {
    {0x3b1, "alpha"},
    {0x3b2, "beta"},
    {0x3b3, "gamma"},
    {0x3b4, "delta"},
    {0x3b5, "varepsilon"},
    {0x3b5, "epsilon"},
    {0x3b6, "zeta"},
    {0x3b7, "eta"},
    {0x3b8, "theta"},
    {0x3d1, "vartheta"},
    {0x3b9, "iota"},
    {0x3ba, "kappa"},
    {0x3bb, "lambda"},
    {0x3bc, "mu"},
    {0x3bd, "nu"},
    {0x3be, "xi"},
    {0x3c0, "pi"},
    {0x3c1, "rho"},
    {0x3f1, "varrho"},
    {0x3c3, "sigma"},
    {0x3c2, "varsigma"},
    {0x3c4, "tau"},
    {0x3c5, "upsilon"},
    {0x3c6, "varphi"},
    {0x3c6, "phi"},
    {0x3c7, "chi"},
    {0x3c8, "psi"},
    {0x3c9, "omega"},
    {0x393, "Gamma"},
    {0x394, "Delta"},
    {0x398, "Theta"},
    {0x39b, "Lambda"},
    {0x39e, "Xi"},
    {0x3a0, "Pi"},
    {0x3a3, "Sigma"},
    {0x3a5, "Upsilon"},
    {0x3a6, "Phi"},
    {0x3a8, "Psi"},
    {0x3a9, "Omega"},
    {0x2200, "forall"},
    {0x2203, "exists"},
    {0x2227, "land"},
    {0x2228, "lor"},
    {0xac, "lnot"},
    {0x2192, "to"},
    {0x2190, "leftarrow"},
    {0x2194, "leftrightarrow"},
    {0x21d2, "Rightarrow"},
    {0x21d0, "Leftarrow"},
    {0x21d4, "Leftrightarrow"},
    {0x2264, "le"},
    {0x2265, "ge"},
    {0x2260, "ne"},
    {0x2261, "equiv"},
    {0xd7, "times"},
    {0xb7, "cdot"},
    {0x22c5, "cdot"},
    {0x221e, "infty"},
    {0x22a4, "top"},
    {0x22a5, "bot"},
    {0x21a6, "mapsto"},
    {0x2208, "in"},
};

const char *latex_command_of(uint32_t character)
{
    for (size_t i = 0; i < ARRAY_LENGTH(symbols); i++)
        if (symbols[i].character == character)
            return symbols[i].command;
    return NULL;
}

uint32_t latex_character_of(const char *command, size_t length)
{
    for (size_t i = 0; i < ARRAY_LENGTH(symbols); i++)
        if (strlen(symbols[i].command) == length && !memcmp(symbols[i].command, command, length))
            return symbols[i].character;
    return 0;
}
