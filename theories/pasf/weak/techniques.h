/* The switches of the elimination by test points. */
#ifndef ELIM_THEORIES_PASF_WEAK_TECHNIQUES_H
#define ELIM_THEORIES_PASF_WEAK_TECHNIQUES_H

#include "core/base/env.h"

typedef struct techniques {
    bool symmetric, simplify;
    bool gauss, gauss_condensing;
    bool bound_approximation;
    bool structural_sets, structural_condensing, conflation;
} techniques;

extern const switch_declaration pasf_simplify_switch, pasf_gauss_switch,
    pasf_gauss_condensing_switch, pasf_bound_approximation_switch, pasf_structural_sets_switch,
    pasf_structural_condensing_switch, pasf_conflation_switch, pasf_symmetric_switch;

techniques techniques_in_force(const elim_env *env);

bool techniques_are_default(const elim_env *env);

#endif
