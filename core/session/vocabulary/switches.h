/* The switches that the session itself reads, and those that it only accepts. */
#ifndef ELIM_CORE_SESSION_VOCABULARY_SWITCHES_H
#define ELIM_CORE_SESSION_VOCABULARY_SWITCHES_H

#include "core/base/env.h"

extern const switch_declaration nat_switch, allfac_switch, unicode_switch, rlbrop_switch,
    rlpcprint_switch, rlsimpl_switch, rlnzden_switch, rlposden_switch, rladdcond_switch,
    rlexplain_switch, rlverbose_switch, echo_switch, output_switch, time_switch, rlrealtime_switch,
    errcont_switch;

extern const switch_declaration *const session_switches[]; /* ends with NULL */

/* Both end with a NULL name. A context's declaration wins over an idle switch. A fixed one is a
 * mode of REDUCE that cannot be changed here. */
extern const switch_declaration idle_switches[], fixed_switches[];

/* Redlog's switches for the insides of algorithms that are not here. They are accepted, but have
 * no state. */
extern const char remote_switches[], remote_summary[];

#endif
