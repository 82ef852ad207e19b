/* Virtual substitution for linear formulas (Weispfenning 1988; Sturm 2000). */
#include "theories/dvfsf/eliminate.h"

#include "core/algebra/poly_text.h"
#include "core/logic/conflict.h"
#include "core/logic/eliminate.h"
#include "core/logic/minimise.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/dvfsf/test_points.h"
#include "theories/dvfsf/tuning.def"

static const char *point_text(elim_env *env, const padic_point *point)
{
    padic_point centre = *point;
    centre.reach = poly_si(env, 0);
    text out = {0};
    text_add(&out, fraction_text(
                       env, padic_point_value(env, point->kind == POINT_TERM ? point : &centre)));
    if (point->kind == POINT_NEAR)
        text_add(&out, " + epsilon");
    else if (point->kind == POINT_GENERIC)
        text_printf(&out, " + u*(%s), for a generic unit u",
                    fraction_text(
                        env, fraction_make(env, point->reach,
                                           poly_multiply(env, point->scale, point->centre.slope))));
    return heap_string(env, &out);
}

static const formula *substitute_all(elim_env *env, const theory *t, const term *x,
                                     const formula *f, void *context)
{
    (void)context;
    padic_set set = padic_set_of(env, t, x, f, false);
    formula_list cases = {0};
    for (size_t i = 0; i < set.points.count && !env_should_stop(env); i++) {
        const padic_point *point = &set.points.items[i];
        const formula *there = simplify(env, t, padic_case(env, &set, point, f), NULL);
        explain(env, "test point", there, "%s = %s", term_text(env, x), point_text(env, point));
        vector_push(&cases, there);
        if (formula_decides(FORMULA_OR, there))
            break;
    }
    padic_set_clear(&set);
    f = formula_list_finish(env, FORMULA_OR, &cases);
    bool paused = explain_pause(env);
    f = env_failed(env)
            ? NULL
            : minimise(env, t, f, formula_truth(env, true), tuned(env, padic_step_steps));
    explain_resume(env, paused);
    return f;
}

static const formula *eliminate(elim_env *env, const theory *t, const formula *f,
                                const formula *assumption)
{
    f = eliminate_by_steps(env, t, &(elimination_step){.eliminate = substitute_all}, f, assumption);
    return f ? minimise(env, t, f, assumption, tuned(env, padic_result_steps)) : NULL;
}

const method valued_substitution = {
    .name = "substitution",
    .summary = "virtual substitution of centres, and of points on spheres around them",
    .first_turn = &tuning_padic_first_turn,
    .eliminate = eliminate,
};

/* The search for witnesses: a path chooses a point for each variable in turn. */
typedef struct answer_search {
    const theory *theory;
    const term_list *block;
    const formula *assumption;
    fraction *path; /* each value may speak of the later variables */
    answer_list *found;
} answer_search;

static fraction substitute_fraction(elim_env *env, fraction f, const term *x, fraction image)
{
    size_t degree = MAX(poly_degree(f.numerator, x), poly_degree(f.denominator, x));
    return fraction_make(
        env, poly_at_fraction(env, f.numerator, x, image.numerator, image.denominator, degree),
        poly_at_fraction(env, f.denominator, x, image.numerator, image.denominator, degree));
}

static void add_answer(elim_env *env, const answer_search *search, const formula *condition)
{
    size_t count = search->block->count;
    fraction *values = memory_copy(search->path, count, sizeof *values);
    for (size_t i = count; i-- > 0;)
        for (size_t j = 0; j < i && !env_failed(env); j++)
            values[j] = substitute_fraction(env, values[j], search->block->items[i], values[i]);
    answer_list_add(env, search->found, (answer){condition, values}, count);
}

/* Tells whether the search is over, since an answer holds everywhere or something has failed. */
static bool gather_answers(elim_env *env, const answer_search *search, size_t depth,
                           const formula *f)
{
    f = simplify(env, search->theory, f, search->assumption);
    if (!f || f->kind == FORMULA_FALSE)
        return !f;
    if (depth == search->block->count) {
        if (f->kind == FORMULA_TRUE)
            answer_list_clear(search->found);
        add_answer(env, search, f);
        return f->kind == FORMULA_TRUE;
    }
    padic_set set = padic_set_of(env, search->theory, search->block->items[depth], f, true);
    bool is_over = false;
    for (size_t i = 0; i < set.points.count && !is_over && !env_should_stop(env); i++) {
        search->path[depth] = padic_point_value(env, &set.points.items[i]);
        is_over =
            gather_answers(env, search, depth + 1, padic_case(env, &set, &set.points.items[i], f));
    }
    padic_set_clear(&set);
    return is_over || env_failed(env);
}

bool valued_answers(elim_env *env, const theory *t, const term_list *block, const formula *body,
                    const formula *assumption, answer_list *found)
{
    answer_search search = {t, block, assumption, memory_new(block->count, sizeof(fraction)),
                            found};
    gather_answers(env, &search, 0,
                   body->has_quantifier ? eliminate(env, t, body, assumption) : body);
    free(search.path);
    answer_list_drop_covered(env, t, found, assumption);
    for (size_t i = 0; i < found->count && !env_failed(env); i++)
        found->items[i].condition = minimise(env, t, found->items[i].condition, assumption,
                                             tuned(env, padic_result_steps) / found->count);
    return !env_failed(env);
}

/* Adds the indeterminates of f but p to the set, and tells whether f is linear in them. */
static bool gather_variables(elim_env *env, const formula *f, map *variables)
{
    formula_list atoms = {0};
    formula_atoms(f, &atoms);
    const term *prime = prime_constant(env);
    bool is_linear = true;
    for (size_t i = 0; i < 2 * atoms.count; i++) {
        value_comparison c = {.left = atoms.items[i / 2]->poly, .right = poly_si(env, 0)};
        comparison_read(atoms.items[i / 2], &c);
        const poly *side = i % 2 ? c.right : c.left;
        for (const summand *s = side->summands; s < side->summands + side->count; s++) {
            is_linear &= s->monomial->degree - monomial_exponent(s->monomial, prime) <= 1;
            for (size_t j = 0; j < s->monomial->count; j++)
                if (s->monomial->powers[j].base != prime)
                    map_enter(variables, s->monomial->powers[j].base)->number++;
        }
    }
    vector_clear(&atoms);
    return is_linear;
}

/* Depth first, with the rarest variable next. Without variables, a simplified formula other than
 * "false" holds for some prime. */
static bool is_satisfiable(elim_env *env, const theory *t, const formula *f)
{
    f = simplify(env, t, f, NULL);
    if (!f || formula_is_truth(f))
        return f && f->kind == FORMULA_TRUE;
    bool found = false;
    if (f->kind == FORMULA_OR) {
        for (size_t i = 0; i < f->count && !found; i++)
            found = is_satisfiable(env, t, f->parts[i]);
        return found;
    }
    map variables = {0};
    if (!gather_variables(env, f, &variables))
        env_unsupported(env, "the solver for valued fields was given a nonlinear atom");
    map_entry rarest = {.number = SIZE_MAX};
    for (size_t i = 0; i < variables.count; i++)
        rarest = variables.entries[i].number < rarest.number ? variables.entries[i] : rarest;
    map_clear(&variables);
    if (!rarest.key || env_failed(env))
        return true;
    padic_set set = padic_set_of(env, t, rarest.key, f, false);
    for (size_t i = 0; i < set.points.count && !found && !env_should_stop(env); i++)
        found = is_satisfiable(env, t, padic_case(env, &set, &set.points.items[i], f));
    padic_set_clear(&set);
    return found;
}

solver *valued_new_solver(elim_env *env, const theory *t, const formula *f)
{
    map variables = {0};
    bool is_linear = gather_variables(env, f, &variables);
    map_clear(&variables);
    if (!is_linear)
        return env_unsupported(env, "over the p-adic numbers only linear formulas can be decided");
    return conflict_solver_new(t, is_satisfiable);
}
