/* The tables of this folder, and the command that only asks the host. */
#include "core/session/show/commands.h"

static const value *run_pause(const invocation *call)
{
    const show_host *host = session_host(call->session);
    if (host && host->pause)
        host->pause(host->context);
    return value_none(call->env);
}

static const command pause_command = {
    .name = "pause",
    .runs_bare = true,
    .summary = "Waits for Enter, so that an audience can catch up.",
    .details = "Without a terminal it does nothing.",
    .example = "write \"What is 6*7?\"; pause; 6*7;",
    .run = run_pause,
};

static const command *const commands[] = {
    &show_help,    &show_apropos,   &show_names,  &show_switches, &show_history,
    &show_rllatex, &show_fromlatex, &show_rlplot, &pause_command, NULL,
};
static const switch_declaration *const switches[] = {&show_latex_switch, &show_all_steps_switch,
                                                     NULL};

const command *const *const show_command_tables[] = {commands, NULL};
const switch_declaration *const *const show_switch_tables[] = {switches, NULL};
