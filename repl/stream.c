#include "repl/stream.h"

#include "repl/limits/guard.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

stream stream_open(int descriptor, color_choice choice)
{
    const char *kind = getenv("TERM");
    const char *no_color = getenv("NO_COLOR");
    stream s = {.descriptor = descriptor, .terminal = isatty(descriptor)};
    s.capable = s.terminal && kind && *kind && strcmp(kind, "dumb") != 0;
    s.color = choice == COLOR_AUTO ? s.capable && !(no_color && *no_color) : choice == COLOR_ALWAYS;
    return s;
}

size_t stream_columns(const stream *s)
{
    struct winsize size;
    return ioctl(s->descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

void stream_fit_session(shell *sh)
{
    if (sh->output.terminal)
        session_set_width(sh->session, stream_columns(&sh->output));
}

static bool write_all(int descriptor, const char *string)
{
    for (size_t left = strlen(string); left > 0;) {
        ssize_t count = write(descriptor, string, left);
        if (count < 0 && errno == EAGAIN)
            poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, -1);
        else if (count < 0 && errno != EINTR)
            return false;
        string += MAX(count, 0);
        left -= (size_t)MAX(count, 0);
    }
    return true;
}

void stream_write(shell *sh, const stream *s, const char *string)
{
    if (sh->output_lost)
        return;
    guard_suspend(true);
    bool is_vital = s == &sh->output || s == &sh->channels[SMT_REGULAR_CHANNEL];
    if (!write_all(s->descriptor, string) && is_vital) {
        fprintf(stderr, "elim: %s: %s\n",
                s->descriptor == STDOUT_FILENO ? "standard output" : "the output channel",
                strerror(errno));
        sh->output_lost = true;
        sh->env->interrupted = true;
    }
    guard_suspend(false);
}

void stream_add_styled(const stream *s, text *out, const char *style, const char *string)
{
    bool styled = s->color && style && *string;
    text_add(out, styled ? style : "");
    text_add(out, string);
    text_add(out, styled ? STYLE_PLAIN : "");
}

void stream_write_styled(shell *sh, const stream *s, const char *style, const char *string,
                         const char *ending)
{
    text whole = {0};
    stream_add_styled(s, &whole, style, string);
    text_add(&whole, ending);
    stream_write(sh, s, text_string(&whole));
    text_clear(&whole);
}
