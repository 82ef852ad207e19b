#include "theories/pasf/weak/techniques.h"

const switch_declaration pasf_simplify_switch = {
    "rlpasfsimplify", NULL, true,
    "Integer elimination by test points simplifies its intermediate results."};
const switch_declaration pasf_gauss_switch = {
    "rlpasfgauss", NULL, true,
    "Integer elimination takes its test points from equations where it can."};
const switch_declaration pasf_gauss_condensing_switch = {
    "rlpasfgc", "rlpasffgc", true,
    "The solution of an equation is substituted only into the parts that must hold with it."};
const switch_declaration pasf_bound_approximation_switch = {
    "rlpasfbapprox", NULL, true,
    "A test point spans the least to the greatest value of the bounded variables in it, instead "
    "of copying their quantifiers."};
const switch_declaration pasf_structural_sets_switch = {
    "rlpasfses", NULL, true,
    "The range of a test point depends only on the congruences that must hold with its atom."};
const switch_declaration pasf_structural_condensing_switch = {
    "rlpasfsc", NULL, true,
    "A test point is substituted only into the parts that must hold with its atom."};
const switch_declaration pasf_conflation_switch = {
    "rlpasfconf", "rlpasfkonf", true, "Equal test points from different places are merged."};
const switch_declaration pasf_symmetric_switch = {
    "rlpasfsymmetric", NULL, false,
    "Test points surround every atom on both sides, as in Lasaruk's Theorem 3.1.12."};

techniques techniques_in_force(const elim_env *env)
{
    return (techniques){
        .symmetric = env_switch(env, &pasf_symmetric_switch),
        .simplify = env_switch(env, &pasf_simplify_switch),
        .gauss = env_switch(env, &pasf_gauss_switch),
        .gauss_condensing = env_switch(env, &pasf_gauss_condensing_switch),
        .bound_approximation = env_switch(env, &pasf_bound_approximation_switch),
        .structural_sets = env_switch(env, &pasf_structural_sets_switch),
        .structural_condensing = env_switch(env, &pasf_structural_condensing_switch),
        .conflation = env_switch(env, &pasf_conflation_switch),
    };
}

bool techniques_are_default(const elim_env *env)
{
    techniques use = techniques_in_force(env);
    return !use.symmetric && use.simplify && use.gauss && use.gauss_condensing &&
           use.bound_approximation && use.structural_sets && use.structural_condensing &&
           use.conflation;
}
