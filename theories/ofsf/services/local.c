/* Local elimination (Dolzmann and Weispfenning 2000). An atom in the local parameters alone is
 * decided at the suggested point, and that is assumed from then on. So virtual substitution follows
 * only the cases that occur around the point. */
#include "theories/ofsf/services/services.h"

#include "core/algebra/poly_text.h"
#include "core/logic/normal_form.h"
#include "core/logic/services.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "core/session/display.h"
#include "theories/ofsf/substitution/driver.h"

typedef struct local_driver {
    driver base;
    map point; /* local parameter -> its equation, a value */
} local_driver;

static bool is_local(const local_driver *d, const formula *f)
{
    map terms = {0};
    formula_gather_all(&terms, f);
    bool local = !f->has_quantifier;
    for (size_t i = 0; i < terms.count; i++)
        local &= map_has(&d->point, terms.entries[i].key);
    map_clear(&terms);
    return local;
}

/* For a positive formula in the local parameters. */
static bool holds_at_point(elim_env *env, const local_driver *d, const formula *f)
{
    if (f->kind != FORMULA_ATOM) {
        bool is_conjunction = f->kind == FORMULA_AND || f->kind == FORMULA_TRUE;
        for (size_t i = 0; i < f->count && !env_should_stop(env); i++)
            if (holds_at_point(env, d, f->parts[i]) != is_conjunction)
                return !is_conjunction;
        return is_conjunction;
    }
    const poly *p = f->poly;
    for (size_t i = 0; i < d->point.count; i++) {
        const term *x = d->point.entries[i].key;
        fraction at = ((const value *)d->point.entries[i].value)->items[1]->scalar;
        p = poly_at_fraction(env, p, x, at.numerator, at.denominator, poly_degree(p, x));
    }
    return relation_allows(f->relation, poly_leading_sign(p));
}

/* f with its local parts decided. Of a junction that one of them decides, only that is assumed. */
static const formula *localise(elim_env *env, local_driver *d, const formula *f)
{
    if (!f || env_should_stop(env))
        return NULL;
    if (f->kind == FORMULA_ATOM && is_local(d, f)) {
        bool holds = holds_at_point(env, d, f);
        const formula *known = holds ? f : formula_opposite(env, f);
        vector_push(&d->base.assumed, known);
        d->base.assumption = formula_and(env, d->base.assumption, known);
        return formula_truth(env, holds);
    }
    if (!formula_is_junction(f))
        return f;
    for (size_t i = 0; i < f->count; i++)
        if (is_local(d, f->parts[i]) &&
            holds_at_point(env, d, f->parts[i]) == (f->kind == FORMULA_OR))
            return localise(env, d, f->parts[i]);
    formula_list parts = {0};
    for (size_t i = 0; i < f->count; i++)
        vector_push(&parts, localise(env, d, f->parts[i]));
    return formula_list_finish(env, f->kind, &parts);
}

static const formula *specialise(elim_env *env, driver *self, const formula *f)
{
    f = localise(env, (local_driver *)self, f);
    return f ? simplify(env, self->theory, f, self->assumption) : NULL;
}

/* A name that is not free in f is of no concern. */
static bool read_point(const invocation *call, const formula *f, map *point)
{
    const value *equations = call->arguments[2];
    map named = {0};
    for (size_t i = 0; i < equations->count && !env_failed(call->env); i++) {
        const value *e = equations->items[i];
        const term *x = e->kind == VALUE_EQUATION ? value_as_term(e->items[0]) : NULL;
        if (!x || !value_is_number(e->items[1]))
            env_fail(call->env,
                     "a point gives numbers to variables, as in {a = 1, b = 1/2}; %s does not",
                     display_briefly(call->session, e));
        else if (!map_add(&named, x))
            env_fail(call->env, "the point gives %s two values", term_text(call->env, x));
        else if (formula_mentions(f, x))
            map_put(point, x, e);
    }
    map_clear(&named);
    return !env_failed(call->env);
}

static const value *list_assumptions(const invocation *call, const formula_list *assumed)
{
    elim_env *env = call->env;
    const formula *given = call->arguments[1]->formula;
    const formula *made = formula_junction(env, FORMULA_AND, assumed->items, assumed->count);
    const formula *shorter = service_simplify(env, call->theory, made, given);
    if (!shorter)
        return NULL;
    formula_list atoms = {0};
    value_list items = {0};
    formula_list_add_parts(&atoms, FORMULA_AND, given);
    formula_list_add_parts(&atoms, FORMULA_AND,
                           shorter->depth <= (shorter->kind == FORMULA_AND) ? shorter : made);
    for (size_t i = 0; i < atoms.count; i++)
        vector_push(&items, value_formula(env, atoms.items[i]));
    vector_clear(&atoms);
    return value_list_finish(env, &items);
}

static const formula *eliminate_locally(elim_env *env, local_driver *d, const formula *f)
{
    formula_list given = {0};
    formula_list_add_parts(&given, FORMULA_AND, d->base.assumption);
    for (size_t i = 0; i < given.count; i++)
        if (is_local(d, given.items[i]) && !holds_at_point(env, d, given.items[i]))
            env_fail(env, "the assumptions do not hold at the point");
    vector_clear(&given);
    f = env_failed(env) ? NULL : driver_run(env, &d->base, f);
    f = f ? specialise(env, &d->base, f) : NULL;
    f = f ? service_eliminate_lowered(env, d->base.theory, f, d->base.assumption) : NULL;
    return f ? specialise(env, &d->base, f) : NULL;
}

static const value *run_rllqe(const invocation *call)
{
    elim_env *env = call->env;
    const formula *given = service_lower_assumption(env, call->theory, call->arguments[1]->formula);
    const formula *f = service_lower(env, call->theory, call->arguments[0]->formula);
    const formula *both = formula_rename_apart(env, formula_binary(env, FORMULA_AND, given, f));
    local_driver d = {.base = {.theory = call->theory,
                               .assumption = given,
                               .reach = SUBSTITUTE_QUADRATIC,
                               .generic = &(map){0},
                               .specialise = specialise}};
    f = both && read_point(call, both, &d.point) ? eliminate_locally(env, &d, both->parts[1])
                                                 : NULL;
    const value *assumptions = f ? list_assumptions(call, &d.base.assumed) : NULL;
    driver_clear(&d.base);
    map_clear(&d.point);
    return value_pair(env, assumptions, value_formula(env, f));
}

const command rllqe_command = {
    .name = "rllqe",
    .parameters = {{"formula", PARAMETER_FORMULA, false},
                   {"assume", PARAMETER_CONJUNCTION, false},
                   {"point", PARAMETER_LIST, false}},
    .needs_context = true,
    .summary = "Eliminates quantifiers around a point, and gives {assumptions, formula}.",
    .details =
        "The point gives numbers to some free variables. The assumptions are atoms in those "
        "that hold at the point, and the formula is equivalent to the input where they hold.",
    .example = "rlset ofsf$ rllqe(ex(x, a*x^2 + b*x + c = 0), {}, {a = 1});",
    .run = run_rllqe,
};
