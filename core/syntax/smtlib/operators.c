/* The predefined functions; see operators.h. An integer may stand where a real is due. */
#include "core/syntax/smtlib/operators.h"

#include <string.h>

#define MOST_DISTINCT 2000

typedef enum argument_rule {
    TAKES_FORMULAS,
    TAKES_NUMBERS,
    TAKES_INTEGERS,
    TAKES_ALIKE,
    TAKES_BRANCHES, /* a formula, and two that are alike */
} argument_rule;

typedef struct application {
    workshop *workshop;
    const meaning *const *arguments;
    size_t count, level;
    int variant; /* a formula_kind, relation or arithmetic */
} application;

struct smt_operator {
    const char *name;
    size_t least, most; /* arguments; 0 for any number */
    const meaning *(*apply)(const application *a);
    argument_rule rule;
    int variant;
};

static const meaning *constant(workshop *w, slong n)
{
    return meaning_number(w, SORT_INT, fraction_poly(w->env, poly_si(w->env, n)), 0);
}

static const meaning *apply_not(const application *a)
{
    return meaning_formula(a->workshop, formula_not(a->workshop->env, a->arguments[0]->formula),
                           a->level);
}

static const meaning *apply_junction(const application *a)
{
    formula_list parts = {0};
    for (size_t i = 0; i < a->count; i++)
        vector_push(&parts, a->arguments[i]->formula);
    return meaning_formula(a->workshop, formula_list_finish(a->workshop->env, a->variant, &parts),
                           a->level);
}

static const meaning *apply_implication(const application *a)
{
    const formula *f = a->arguments[a->count - 1]->formula;
    for (size_t i = a->count - 1; i-- > 0;)
        f = formula_binary(a->workshop->env, FORMULA_IMPL, a->arguments[i]->formula, f);
    return meaning_formula(a->workshop, f, a->level);
}

static const formula *parity(elim_env *env, const meaning *const *arguments, size_t count)
{
    if (count == 1)
        return arguments[0]->formula;
    const formula *left = parity(env, arguments, count / 2);
    const formula *right = parity(env, arguments + count / 2, count - count / 2);
    return formula_not(env, formula_binary(env, FORMULA_EQUIV, left, right));
}

static const meaning *apply_xor(const application *a)
{
    return meaning_formula(a->workshop, parity(a->workshop->env, a->arguments, a->count), a->level);
}

static const formula *relate(const application *a, size_t i, size_t j)
{
    const meaning *both[] = {a->arguments[i], a->arguments[j]};
    elim_env *env = a->workshop->env;
    if (both[0]->sort != SORT_BOOL) {
        const meaning *m = meaning_compare(a->workshop, a->variant, both[0], both[1]);
        return m ? m->formula : NULL;
    }
    return a->variant == RELATION_NE
               ? parity(env, both, 2)
               : formula_binary(env, FORMULA_EQUIV, both[0]->formula, both[1]->formula);
}

/* "distinct" relates all pairs, the others relate neighbours. */
static const meaning *apply_relation(const application *a)
{
    elim_env *env = a->workshop->env;
    bool all_pairs = a->variant == RELATION_NE && !a->workshop->only_checks;
    formula_list parts = {0};
    for (size_t j = 1; j < a->count; j++) {
        for (size_t i = all_pairs ? 0 : j - 1; i < j && !env_should_stop(env); i++) {
            const formula *part = relate(a, i, j);
            vector_push(&parts, part);
        }
    }
    return meaning_formula(a->workshop, formula_list_finish(env, FORMULA_AND, &parts), a->level);
}

static const meaning *apply_ite(const application *a)
{
    return meaning_choose(a->workshop, a->arguments[0], a->arguments[1], a->arguments[2]);
}

/* By halves, so that a long sum is not copied once for each summand. */
static const meaning *combine(workshop *w, arithmetic operation, const meaning *const *arguments,
                              size_t count)
{
    if (count == 1)
        return arguments[0];
    const meaning *left = combine(w, operation, arguments, count / 2);
    return meaning_compute(w, operation, left,
                           combine(w, operation, arguments + count / 2, count - count / 2));
}

static const meaning *apply_associative(const application *a)
{
    const meaning **operands = memory_copy(a->arguments, a->count, sizeof *operands);
    if (a->variant == ARITHMETIC_ADD)
        meaning_name_counts(a->workshop, operands, a->count);
    const meaning *result = combine(a->workshop, a->variant, operands, a->count);
    free(operands);
    return result;
}

static const meaning *apply_minus(const application *a)
{
    workshop *w = a->workshop;
    if (a->count == 1)
        return meaning_compute(w, ARITHMETIC_SUBTRACT, constant(w, 0), a->arguments[0]);
    return meaning_compute(w, ARITHMETIC_SUBTRACT, a->arguments[0],
                           combine(w, ARITHMETIC_ADD, a->arguments + 1, a->count - 1));
}

static const meaning *apply_division(const application *a)
{
    const meaning *result = a->arguments[0];
    for (size_t i = 1; i < a->count; i++)
        result = meaning_compute(a->workshop, a->variant, result, a->arguments[i]);
    return result;
}

static const meaning *apply_abs(const application *a)
{
    workshop *w = a->workshop;
    const meaning *x = a->arguments[0];
    const meaning *is_natural = meaning_compare(w, RELATION_GE, x, constant(w, 0));
    return meaning_choose(w, is_natural, x, apply_minus(a));
}

static const meaning *apply_power(const application *a)
{
    return meaning_power(a->workshop, a->arguments[0], a->arguments[1]);
}

static const meaning *apply_to_real(const application *a)
{
    return meaning_as(a->workshop, SORT_REAL, a->arguments[0]);
}

static const meaning *apply_to_int(const application *a)
{
    return meaning_compute(a->workshop, ARITHMETIC_DIV, a->arguments[0], constant(a->workshop, 1));
}

static const meaning *apply_is_int(const application *a)
{
    return meaning_divisible(a->workshop, a->arguments[0], poly_si(a->workshop->env, 1));
}

static const smt_operator operators[] = {
    {"*", 1, 0, apply_associative, TAKES_NUMBERS, ARITHMETIC_MULTIPLY},
    {"+", 1, 0, apply_associative, TAKES_NUMBERS, ARITHMETIC_ADD},
    {"-", 1, 0, apply_minus, TAKES_NUMBERS, 0},
    {"<=", 2, 0, apply_relation, TAKES_NUMBERS, RELATION_LE},
    {"<", 2, 0, apply_relation, TAKES_NUMBERS, RELATION_LT},
    {">=", 2, 0, apply_relation, TAKES_NUMBERS, RELATION_GE},
    {">", 2, 0, apply_relation, TAKES_NUMBERS, RELATION_GT},
    {"=", 2, 0, apply_relation, TAKES_ALIKE, RELATION_EQ},
    {"distinct", 2, MOST_DISTINCT, apply_relation, TAKES_ALIKE, RELATION_NE},
    {"and", 0, 0, apply_junction, TAKES_FORMULAS, FORMULA_AND},
    {"or", 0, 0, apply_junction, TAKES_FORMULAS, FORMULA_OR},
    {"not", 1, 1, apply_not, TAKES_FORMULAS, 0},
    {"=>", 2, 0, apply_implication, TAKES_FORMULAS, 0},
    {"xor", 1, 0, apply_xor, TAKES_FORMULAS, 0},
    {"ite", 3, 3, apply_ite, TAKES_BRANCHES, 0},
    {"/", 2, 0, apply_division, TAKES_NUMBERS, ARITHMETIC_DIVIDE},
    {"div", 2, 0, apply_division, TAKES_INTEGERS, ARITHMETIC_DIV},
    {"mod", 2, 2, apply_division, TAKES_INTEGERS, ARITHMETIC_MOD},
    {"abs", 1, 1, apply_abs, TAKES_NUMBERS, 0},
    {"^", 2, 2, apply_power, TAKES_NUMBERS, 0},
    {"to_real", 1, 1, apply_to_real, TAKES_NUMBERS, 0},
    {"to_int", 1, 1, apply_to_int, TAKES_NUMBERS, 0},
    {"is_int", 1, 1, apply_is_int, TAKES_NUMBERS, 0},
};

const smt_operator *smt_find_operator(const char *name)
{
    for (size_t i = 0; i < ARRAY_LENGTH(operators); i++)
        if (operators[i].name[0] == name[0] && strcmp(operators[i].name, name) == 0)
            return &operators[i];
    return NULL;
}

bool smt_is_predefined(const char *name)
{
    return smt_find_operator(name) || words_contain("true false root-obj", name);
}

/* What argument i should have been, or NULL if it fits. */
static const char *missed_sort(argument_rule rule, const meaning *const *arguments, size_t i)
{
    if (rule == TAKES_ALIKE || rule == TAKES_BRANCHES) {
        size_t first = rule == TAKES_BRANCHES;
        rule = i < first || arguments[first]->sort == SORT_BOOL ? TAKES_FORMULAS : TAKES_NUMBERS;
    }
    smt_sort sort = arguments[i]->sort;
    if (rule == TAKES_FORMULAS)
        return sort == SORT_BOOL ? NULL : "Bool";
    if (rule == TAKES_INTEGERS)
        return sort == SORT_INT ? NULL : "Int";
    return sort != SORT_BOOL ? NULL : "Int or Real";
}

const meaning *smt_apply(workshop *w, const smt_operator *op, const meaning *const *arguments,
                         size_t count)
{
    if (count < op->least || (op->most > 0 && count > op->most)) {
        size_t limit = count < op->least ? op->least : op->most;
        const char *side = op->least == op->most ? "" : count < limit ? "at least " : "at most ";
        return env_fail(w->env, "%s takes %s%zu argument%s, not %zu", op->name, side, limit,
                        limit == 1 ? "" : "s", count);
    }
    application a = {w, arguments, count, 0, op->variant};
    for (size_t i = 0; i < count; i++) {
        const char *wanted = missed_sort(op->rule, arguments, i);
        if (wanted)
            return env_fail(w->env, "argument %zu of %s is %s, but must be %s", i + 1, op->name,
                            smt_sort_name(arguments[i]->sort), wanted);
        a.level = MAX(a.level, arguments[i]->level);
    }
    return op->apply(&a);
}
