/* elim, the program. */
#include "repl/limits/guard.h"
#include "repl/limits/standby.h"
#include "repl/mark.h"
#include "repl/prompt/prompt.h"
#include "repl/shell.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static exit_status print_text(const char *lines)
{
    if (fputs(lines, stdout) >= 0 && fflush(stdout) == 0)
        return STATUS_OK;
    fprintf(stderr, "elim: standard output: %s\n", strerror(errno));
    return STATUS_ERROR;
}

static exit_status print_parameters(void)
{
    char *table = options_list_parameters();
    exit_status status = print_text(table);
    free(table);
    return status;
}

static exit_status run(const options *o)
{
    shell sh;
    shell_open(&sh, o);
    bool goes_to_input = o->jobs.count == 0 || o->interactive;
    bool prompts = goes_to_input && !o->smt2 && isatty(STDIN_FILENO);
    guard_set_prompt(prompts);
    for (size_t i = 0; i < o->jobs.count && shell_run_job(&sh, &o->jobs.items[i]); i++)
        continue;
    if (prompts && !shell_is_over(&sh))
        prompt_run(&sh);
    else if (goes_to_input && !shell_is_over(&sh) && sh.status != STATUS_INTERRUPT)
        shell_run_job(&sh, &(job){"-", false});
    exit_status status = sh.output_lost ? STATUS_ERROR : sh.status;
    shell_close(&sh);
    flint_cleanup_master();
    return status;
}

int main(int argc, char **argv)
{
    options o;
    exit_status status = STATUS_USAGE;
    if (options_read(&o, argc, argv))
        status = o.help               ? print_text(options_help)
                 : o.version          ? print_text("elim " ELIM_VERSION "\n")
                 : o.lists_parameters ? print_parameters()
                 : o.marks            ? mark_run(&o)
                                      : run(&o);
    options_clear(&o);
    standby_note_exit((int)status);
    return (int)status;
}
