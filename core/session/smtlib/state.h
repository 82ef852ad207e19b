/* What the files of the SMT-LIB driver share. */
#ifndef ELIM_CORE_SESSION_SMTLIB_STATE_H
#define ELIM_CORE_SESSION_SMTLIB_STATE_H

#include "core/logic/optimum.h"
#include "core/logic/solver.h"
#include "core/session/smtlib/smtlib.h"
#include "core/syntax/smtlib/translate.h"

/* The options that are true or false. What a :produce option announces is there without it too. */
typedef enum smt_flag {
    SMT_PRINT_SUCCESS,
    SMT_PRODUCE_MODELS,
    SMT_PRODUCE_ASSERTIONS,
    SMT_PRODUCE_ASSIGNMENTS,
    SMT_PRODUCE_CORES,
    SMT_PRODUCE_ASSUMPTIONS,
    SMT_PRODUCE_INTERPOLANTS,
    SMT_FLAG_COUNT,
} smt_flag;

struct smtlib {
    elim_env *env;
    const context_declaration *const *contexts;
    heap_scope scope;
    smt_reader reader;
    smt_script script;
    text *response;
    smtlib_host host;
    bool flags[SMT_FLAG_COUNT];
    char *channel_names[SMT_CHANNEL_COUNT]; /* NULL until they are set */
    bool has_exited;
    bool gave_up; /* the command failed, and its response "unknown" stands */
    text reason_unknown;

    /* The last check, while it stands. The model is computed when it is asked for. */
    verdict verdict; /* VERDICT_FAILED if there is none */
    smt_pool check_pool;
    const smt_expression *assumed; /* may be NULL */
    fraction_list model;           /* by declaration; empty until then */
    optimum_list optima;           /* the first counts; empty without objectives */
};

/* A translated formula, with the theory of its variables' sort. */
typedef struct formula_in_theory {
    const formula *formula;
    smt_sort sort;
    theory plain;
    const theory *with_floors; /* serves instead if the formula is mixed, and is NULL otherwise */
} formula_in_theory;

static inline const theory *smtlib_theory(const formula_in_theory *posed)
{
    return posed->with_floors ? posed->with_floors : &posed->plain;
}

/* Ends the translation of f, as translate_finish does; false after a failure. */
bool smtlib_pose(smtlib *s, translator *t, const formula *f, formula_in_theory *posed);

/* Decides the assertions with the last check's assumptions, and fills s->model if that is wanted.
 */
verdict smtlib_solve(smtlib *s, bool wants_model);

void smtlib_forget_check(smtlib *s);
void smtlib_reset_options(smtlib *s);

/* Appends a quantifier-free formula in the script's constants to the response. */
void smtlib_write_formula(smtlib *s, const formula *f, smt_sort sort);

/* An algebraic number in the form that smt_write_number takes. */
fraction smtlib_as_one_number(smtlib *s, fraction number);

/* Optimises the objectives where f holds, and fills s->optima. From then on a solution of f is
 * optimal where the second formula holds. */
verdict smtlib_optimise(smtlib *s, translator *t, const formula *f);
const formula *smtlib_are_optimal(smtlib *s, translator *t);

/* The context for a sort, or NULL with FAILURE_UNSUPPORTED. */
const context_declaration *smtlib_context(elim_env *env, const context_declaration *const *contexts,
                                          smt_sort sort);

/* The commands. They append to s->response, and record a failure in env. */
void smtlib_check(smtlib *s, const smt_expression *c);
void smtlib_get_model(smtlib *s, const smt_expression *c);
void smtlib_get_value(smtlib *s, const smt_expression *c);
void smtlib_get_assignment(smtlib *s, const smt_expression *c);
void smtlib_get_core(smtlib *s, const smt_expression *request);
void smtlib_get_interpolant(smtlib *s, const smt_expression *c);
void smtlib_get_objectives(smtlib *s, const smt_expression *c);
void smtlib_get_qe(smtlib *s, const smt_expression *c);
void smtlib_apply(smtlib *s, const smt_expression *c);
void smtlib_set_option(smtlib *s, const smt_expression *c);
void smtlib_get_option(smtlib *s, const smt_expression *c);
void smtlib_get_info(smtlib *s, const smt_expression *c);

/* Whether a command of this name, ours or another solver's, leaves the assertions alone. */
bool smtlib_only_asks(const char *name);

#endif
