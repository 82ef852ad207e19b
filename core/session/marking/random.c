/* Random integers that are the same on every machine. The generator is SplitMix64 (Steele, Lea and
 * Flood 2014). Sheets that were handed out depend on its sequence, which must never change. */
#include "core/algebra/poly_text.h"
#include "core/session/commands/commands.h"
#include "core/session/display.h"
#include "core/session/marking/commands.h"
#include "core/session/state.h"

#include <flint/fmpz.h>

#define BITS_OF_A_DRAW 32

static uint64_t next_word(uint64_t *state)
{
    uint64_t z = *state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

static void draw_bits(elim_env *env, fmpz_t drawn, uint64_t *state, size_t count)
{
    fmpz_zero(drawn);
    while (count > 0 && !env_should_stop(env)) {
        size_t taken = MIN(count, BITS_OF_A_DRAW);
        fmpz_mul_2exp(drawn, drawn, taken);
        fmpz_add_ui(drawn, drawn, (ulong)(next_word(state) >> (64 - taken)));
        count -= taken;
    }
}

/* Draws that are too large are rejected, so that all values are equally likely. */
static const value *run_random(const invocation *call)
{
    elim_env *env = call->env;
    const fmpz *n = value_as_integer(call->arguments[0]);
    if (!n || fmpz_sgn(n) <= 0)
        return env_fail(env, "random needs a positive integer, not %s",
                        display_briefly(call->session, call->arguments[0]));
    fmpz_t drawn;
    fmpz_init(drawn);
    fmpz_sub_ui(drawn, n, 1);
    size_t bits = fmpz_bits(drawn);
    do
        draw_bits(env, drawn, &call->session->names.declared.random_state, bits);
    while (fmpz_cmp(drawn, n) >= 0 && !env_should_stop(env));
    const value *result = value_poly(env, poly_integer(env, drawn));
    fmpz_clear(drawn);
    return result;
}

static const value *run_random_new_seed(const invocation *call)
{
    const value *seed = call->arguments[0];
    const fmpz *n = value_as_integer(seed);
    if (!n && !seed->string)
        return env_fail(call->env, "random_new_seed needs an integer or a string, not %s",
                        display_briefly(call->session, seed));
    uint64_t state = 0;
    for (const char *c = n ? integer_text(call->env, n) : seed->string; c && *c; c++) {
        uint64_t mixed = state + (unsigned char)*c;
        state = next_word(&mixed);
    }
    call->session->names.declared.random_state = state;
    return value_none(call->env);
}

const command random_commands[] = {
    {.name = "random",
     .parameters = {REQUIRED("n", ANY)},
     .gives_way = true,
     .summary = "A random integer from 0 to n - 1.",
     .details = "The sequence is the same in each session and on each machine, until "
                "random_new_seed starts another. It is not fit for secrets.",
     .example = "for k := 1:5 collect 1 + random 6;",
     .run = run_random},
    {.name = "random_new_seed",
     .parameters = {REQUIRED("seed", ANY)},
     .summary = "Starts the sequence of random numbers that belongs to an integer or a string.",
     .example = "random_new_seed 4711$ random 100; random_new_seed \"Ada\"$ random 100;",
     .run = run_random_new_seed},
    {0},
};
