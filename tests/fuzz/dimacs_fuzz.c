/* The reader of DIMACS and QDIMACS. */
#include "tests/fuzz/fuzz.h"
#include "theories/ibalp/dimacs.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    session *s = fuzz_open();
    source *input = fuzz_source(data, size);
    dimacs_read(session_env(s), input);
    source_free(input);
    session_close(s);
    return 0;
}
