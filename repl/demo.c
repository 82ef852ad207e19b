#include "repl/demo.h"

#include "repl/limits/guard.h"
#include "repl/stream.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

/* Reads up to the end of a line, and no further. The time is not charged to the statement. */
static void wait_for_enter(shell *sh)
{
    bool keyboard_elsewhere = sh->input_in_use && sh->output.terminal && !isatty(STDIN_FILENO);
    if (sh->input_in_use && !isatty(STDIN_FILENO) && !keyboard_elsewhere)
        return;
    int keyboard = keyboard_elsewhere ? open("/dev/tty", O_RDONLY) : STDIN_FILENO;
    double before = env_elapsed(sh->env);
    char key = 0;
    guard_suspend(true);
    while (key != '\n' && !sh->env->interrupted && read(keyboard, &key, 1) == 1)
        continue;
    sh->env->started += env_elapsed(sh->env) - before;
    guard_suspend(false);
    if (keyboard_elsewhere && keyboard >= 0)
        close(keyboard);
    if (sh->output.terminal && key != '\n')
        stream_write(sh, &sh->output, "\n");
}

void demo_pause(void *context)
{
    shell *sh = context;
    if (!sh->output.terminal || sh->options->json || (!sh->input_in_use && !isatty(STDIN_FILENO)))
        return;
    stream_write_styled(sh, &sh->output, STYLE_FAINT, "[Enter] ", "");
    wait_for_enter(sh);
}

/* At a terminal the user's Enter ends the statement's line. */
void demo_show(shell *sh, const session_statement *statement)
{
    text comments = {0};
    text code = {0};
    text_add_bytes(&comments, statement->text, statement->comment_length);
    text_add_bytes(&code, statement->text + statement->comment_length,
                   statement->length - statement->comment_length);
    const char *remarks = text_string(&comments);
    remarks += strspn(remarks, " \t");
    remarks += *remarks == '\n';
    bool echoed = sh->output.terminal && (sh->input_in_use || isatty(STDIN_FILENO));
    stream_write_styled(sh, &sh->output, STYLE_FAINT, remarks, "");
    stream_write_styled(sh, &sh->output, STYLE_STRONG, text_string(&code), echoed ? " " : "\n");
    text_clear(&code);
    text_clear(&comments);
    wait_for_enter(sh);
}
