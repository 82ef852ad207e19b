/* Cases on several parameters: few descriptions that fit all their cells, each with a short
 * condition.
 */
#ifndef ELIM_THEORIES_OFSF_REDUCE_PARAMETERS_H
#define ELIM_THEORIES_OFSF_REDUCE_PARAMETERS_H

#include "theories/ofsf/reduce/write.h"

const formula *write_by_parameters(writer *w, const reduction *r);

#endif
