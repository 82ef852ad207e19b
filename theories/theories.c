#include "theories/theories.h"

#include "theories/ofsf/ofsf.h"
#include "theories/pasf/pasf.h"

const context_declaration *const theories_contexts[] = {
    &pasf_context,
    &ofsf_context,
    NULL,
};
