/* The characters beyond ASCII that have a LaTeX command. */
#ifndef ELIM_CORE_SYNTAX_LATEX_SYMBOLS_H
#define ELIM_CORE_SYNTAX_LATEX_SYMBOLS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Commands are given without the backslash. The results are NULL and 0 where there is none. */
const char *latex_command_of(uint32_t character);
uint32_t latex_character_of(const char *command, size_t length);

static inline bool latex_is_greek(uint32_t character)
{
    return character >= 0x391 && character <= 0x3f5;
}

#endif
