/* Words as sets. */
#ifndef ELIM_CORE_BASE_BITS_H
#define ELIM_CORE_BASE_BITS_H

#include <stddef.h>
#include <stdint.h>

/* Inline, since the compiler's own is a call where the processor's instruction is not assumed. */
static inline size_t count_bits(uint64_t x)
{
    x -= x >> 1 & UINT64_C(0x5555555555555555);
    x = (x & UINT64_C(0x3333333333333333)) + (x >> 2 & UINT64_C(0x3333333333333333));
    return ((x + (x >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f)) * UINT64_C(0x0101010101010101) >> 56;
}

/* The number of binary digits; 0 for 0. */
static inline size_t bit_length(uint64_t x)
{
    return x ? 64 - (size_t)__builtin_clzll(x) : 0;
}

#endif
