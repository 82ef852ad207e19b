/* FLINT's exact numbers, fmpz and fmpq, alike under FLINT 2.9 and 3. */
#ifndef ELIM_CORE_ALGEBRA_NUMBER_H
#define ELIM_CORE_ALGEBRA_NUMBER_H

#include "core/base/env.h"

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

uint32_t integer_hash(const fmpz_t n);
void integer_write(text *out, const fmpz_t n);

/* For messages and explained steps; the strings last until the next collection. */
const char *integer_text(elim_env *env, const fmpz_t n);
const char *rational_text(elim_env *env, const fmpq_t q);

#endif
