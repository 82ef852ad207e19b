#include "theories/theories.h"

#include "theories/acfsf/acfsf.h"
#include "theories/ibalp/ibalp.h"
#include "theories/ofsf/ofsf.h"
#include "theories/orders/orders.h"
#include "theories/pasf/pasf.h"
#include "theories/terms/terms.h"
#include "theories/trees/trees.h"

const context_declaration *const theories_contexts[] = {
    &pasf_context,  &ofsf_context,     &acfsf_context, &rationals_context,
    &dlo_context,   &discrete_context, &talp_context,  &fol_context,
    &trees_context, &ibalp_context,    NULL,
};
