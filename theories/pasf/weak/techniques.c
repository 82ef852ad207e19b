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

techniques techniques_in_force(const elim_env *env)
{
    return (techniques){
        .simplify = env_switch(env, &pasf_simplify_switch),
        .gauss = env_switch(env, &pasf_gauss_switch),
        .gauss_condensing = env_switch(env, &pasf_gauss_condensing_switch),
        .bound_approximation = env_switch(env, &pasf_bound_approximation_switch),
        .structural_sets = env_switch(env, &pasf_structural_sets_switch),
        .structural_condensing = env_switch(env, &pasf_structural_condensing_switch),
        .conflation = env_switch(env, &pasf_conflation_switch),
    };
}

bool techniques_all_on(const elim_env *env)
{
    techniques use = techniques_in_force(env);
    return use.simplify && use.gauss && use.gauss_condensing && use.bound_approximation &&
           use.structural_sets && use.structural_condensing && use.conflation;
}
