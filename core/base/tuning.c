#include "core/base/tuning.h"

#include <string.h>

void tuning_set(elim_env *env, const tuning *constant, uint64_t value)
{
    vector_push(&env->tuned, (tuned_value){constant->name, value});
}

/* By name, since each source file has its own copy of a section. The last setting wins. */
uint64_t tuning_look_up(const elim_env *env, const tuning *constant)
{
    for (size_t i = env->tuned.count; i-- > 0;)
        if (!strcmp(env->tuned.items[i].name, constant->name))
            return env->tuned.items[i].value;
    return constant->preset;
}
