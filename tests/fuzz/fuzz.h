/* What the fuzz targets share: a session that touches no file and stops soon. */
#ifndef ELIM_TESTS_FUZZ_FUZZ_H
#define ELIM_TESTS_FUZZ_FUZZ_H

#include "core/session/session.h"
#include "core/session/show/show.h"
#include "theories/theories.h"

#define FUZZ_POLLS 20000
#define FUZZ_STATEMENTS 100

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The interrupt at the last poll also exercises every path that unwinds. */
static inline session *fuzz_open(void)
{
    session *s = session_open(&(session_options){.contexts = theories_contexts,
                                                 .command_tables = show_command_tables,
                                                 .switch_tables = show_switch_tables,
                                                 .without_files = true});
    session_env(s)->polls_left = FUZZ_POLLS;
    session_env(s)->time_limit = 1;
    return s;
}

/* In two pieces, so that every way to cut a character or a token occurs. */
static inline source *fuzz_source(const uint8_t *data, size_t size)
{
    source *input = source_new("fuzz");
    source_feed(input, (const char *)data, size / 2);
    source_feed(input, (const char *)data + size / 2, size - size / 2);
    source_finish(input);
    return input;
}

#endif
