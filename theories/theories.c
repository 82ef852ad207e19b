#include "theories/theories.h"

const context_declaration *const theories_contexts[] = {
    NULL,
};
