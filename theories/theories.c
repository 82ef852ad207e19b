#include "theories/theories.h"

#include "theories/acfsf/acfsf.h"
#include "theories/dcfsf/dcfsf.h"
#include "theories/dvfsf/dvfsf.h"
#include "theories/ibalp/ibalp.h"
#include "theories/mixed/mixed.h"
#include "theories/ofsf/ofsf.h"
#include "theories/orders/orders.h"
#include "theories/pasf/pasf.h"
#include "theories/terms/terms.h"
#include "theories/trees/trees.h"

const context_declaration *const theories_contexts[] = {
    &pasf_context,      &ofsf_context,  &acfsf_context,
    &rationals_context, &dlo_context,   &discrete_context,
    &talp_context,      &fol_context,   &trees_context,
    &ibalp_context,     &dvfsf_context, &dcfsf_context,
    &mixed_context,     NULL,
};

#undef TUNING
#define TUNING(name, preset, least, most, meaning) {#name, (preset), (least), (most), (meaning)},

const tuning theories_tuning[] = {
#include "core/algebra/real/tuning.def"
#include "core/algebra/tuning.def"
#include "core/logic/minimiser/tuning.def"
#include "core/logic/optimiser/tuning.def"
#include "core/logic/reasons/tuning.def"
#include "core/logic/tuning.def"
#include "core/session/tuning.def"
#include "theories/acfsf/tuning.def"
#include "theories/dcfsf/tuning.def"
#include "theories/dvfsf/tuning.def"
#include "theories/ibalp/tuning.def"
#include "theories/linear/tuning.def"
#include "theories/mixed/tuning.def"
#include "theories/ofsf/cells/tuning.def"
#include "theories/ofsf/hermite/tuning.def"
#include "theories/ofsf/numeric/tuning.def"
#include "theories/ofsf/reduce/tuning.def"
#include "theories/ofsf/services/tuning.def"
#include "theories/ofsf/tuning.def"
#include "theories/orders/tuning.def"
#include "theories/pasf/numeric/shortening/tuning.def"
#include "theories/pasf/tuning.def"
#include "theories/terms/tuning.def"
    {0},
};
