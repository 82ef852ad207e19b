#include "core/logic/theory.h"

void answer_list_clear(answer_list *answers)
{
    for (size_t i = 0; i < answers->count; i++)
        free(answers->items[i].values);
    vector_clear(answers);
}
