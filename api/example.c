/* Build with: cc example.c $(pkg-config --cflags --libs elim) */
#include <elim.h>
#include <stdio.h>

int main(void)
{
    elim_session *session = elim_open(0);
    elim_set_limits(session, 10, 0);
    elim_status status = elim_evaluate(session, "rlset integers; rlqe ex(x, 2x = y)");
    if (status == ELIM_OK)
        printf("%s\n", elim_result(session));
    else
        fprintf(stderr, "%s\n", elim_error(session));
    elim_close(session);
    return status != ELIM_OK;
}
