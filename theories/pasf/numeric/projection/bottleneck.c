#include "theories/pasf/numeric/projection/bottleneck.h"

#include "core/algebra/poly_text.h"
#include "core/logic/block.h"
#include "core/logic/simplify.h"
#include "core/logic/traverse.h"
#include "theories/pasf/numeric/constraints/floors.h"
#include "theories/pasf/numeric/projection/regions.h"
#include "theories/pasf/numeric/shortening/line.h"
#include "theories/pasf/tuning.def"

typedef struct bottleneck {
    const term_list *block;
    const poly *form;  /* primitive; NULL until a linking atom shows it */
    const term *value; /* stands for the form */
    size_t links;      /* the atoms that have both the form and a parameter */
} bottleneck;

static const poly *part_in_block(elim_env *env, const poly *p, const term_list *block)
{
    poly_builder sum = {0};
    for (size_t i = 0; i < linear_term_count(p); i++)
        if (term_list_has(block, linear_term(p, i)))
            poly_builder_add_summand(&sum, &p->summands[i].coefficient, p->summands[i].monomial);
    return poly_builder_finish(env, &sum);
}

/* The atom with the value for the form; NULL if it has the variables in another way. */
static const formula *through_form(elim_env *env, const formula *atom, void *context)
{
    bottleneck *b = context;
    if (poly_has_floor(atom->poly))
        return NULL;
    const poly *part = part_in_block(env, atom->poly, b->block);
    if (poly_is_zero(part))
        return atom;
    const poly *form = poly_primitive(env, part);
    if (form->count < 2 || (b->form && form != b->form))
        return NULL;
    b->form = form;
    b->links += part->count < linear_term_count(atom->poly);
    fmpz_t factor;
    fmpz_init(factor);
    fmpz_divexact(factor, &part->summands[0].coefficient, &form->summands[0].coefficient);
    const poly *image = poly_scale(env, poly_term(env, b->value), factor);
    fmpz_clear(factor);
    return formula_with_polys(env, atom, poly_add(env, poly_subtract(env, atom->poly, part), image),
                              atom->modulus);
}

/* The values that the form takes where `inside` holds, without floor terms; or NULL. */
static const formula *describe_values(elim_env *env, const theory *t, const bottleneck *b,
                                      const formula *inside)
{
    const formula *definition =
        formula_atom(env, RELATION_EQ, poly_subtract(env, b->form, poly_term(env, b->value)));
    env_quota quota = env_quota_begin(env, tuned(env, integer_bottleneck_steps));
    const formula *values = simplify(env, t, formula_and(env, inside, definition), NULL);
    values = values ? regions_project(env, t, b->block, values, formula_truth(env, true)) : NULL;
    values =
        values ? line_describe(env, values, b->value, tuned(env, integer_bottleneck_values)) : NULL;
    values = simplify(env, t, values, NULL);
    return env_quota_end(env, quota) ? NULL : values;
}

const formula *bottleneck_project(elim_env *env, const theory *t, const term_list *block,
                                  const formula *matrix, const formula *context)
{
    if (block->count < 2 || matrix->kind != FORMULA_AND)
        return NULL;
    bottleneck b = {.block = block, .value = term_scratch(env)};
    formula_list inner = {0}, outer = {0};
    for (size_t i = 0; i < matrix->count && (outer.count == 0 || vector_last(&outer)); i++) {
        const formula *part = matrix->parts[i];
        if (block_is_closed(block, part))
            vector_push(&inner, part);
        else
            vector_push(&outer, formula_map_atoms(env, part, through_form, &b));
    }
    const formula *inside = formula_list_finish(env, FORMULA_AND, &inner);
    const formula *outside = formula_list_finish(env, FORMULA_AND, &outer);
    /* One link is an optimum or an equation, and the projection sees that by itself. */
    if (!inside || !outside || b.links < 2)
        return NULL;
    bool paused = explain_pause(env); /* the steps would show the nameless value */
    const formula *f =
        simplify(env, t, formula_and(env, outside, describe_values(env, t, &b, inside)), NULL);
    f = f ? regions_project(env, t, TERM_LIST_OF(b.value), f, context) : NULL;
    explain_resume(env, paused);
    if (f)
        explain_rewrite(env, "one form", NULL, formula_quantify(env, FORMULA_EX, block, matrix), f,
                        "the values of %s are found first", poly_text(env, b.form));
    return f;
}
