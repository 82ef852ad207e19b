/* isl alone, as a peer: reads a set and prints it without quantifiers. */
#include <isl/ctx.h>
#include <isl/set.h>
#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    isl_ctx *context = isl_ctx_alloc();
    isl_set *set = isl_set_read_from_file(context, stdin);
    if (isl_set_dim(set, isl_dim_set) == 0) {
        isl_bool empty = isl_set_is_empty(set);
        puts(empty == isl_bool_true ? "false" : "true");
        return empty == isl_bool_error;
    }
    char *text = isl_set_to_str(isl_set_coalesce(isl_set_compute_divs(set)));
    return !text || puts(text) < 0;
}
