#include "theories/theories.h"

#include "theories/pasf/pasf.h"

const context_declaration *const theories_contexts[] = {
    &pasf_context,
#include "theories/ofsf/ofsf.h"

    const context_declaration *const theories_contexts[] = {
        &ofsf_context,
        NULL,
    };
