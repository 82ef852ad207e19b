#include "theories/mixed/mask.h"

#include "core/logic/normal_form.h"
#include "core/logic/traverse.h"
#include "theories/ofsf/ofsf.h"
#include "theories/pasf/pasf.h"

theory mask_reals(void)
{
    return (theory){ofsf_context.ops};
}

theory mask_integers(void)
{
    return (theory){pasf_context.ops};
}

static const formula *hide_foreign(elim_env *env, mask *m, const formula *atom)
{
    if (!map_has(&m->literals, atom)) {
        const term *b = term_scratch(env);
        map_put(&m->flags, b, atom);
        map_put(&m->literals, atom, formula_atom(env, RELATION_GT, poly_term(env, b)));
        map_put(&m->literals, formula_opposite(env, atom),
                formula_atom(env, RELATION_LE, poly_term(env, b)));
    }
    return map_get(&m->literals, atom);
}

static const formula *hide_atom(elim_env *env, const formula *atom, void *context)
{
    mask *m = context;
    if (m->for_integers ? !sort_poly_is_integer(m->theory, atom->poly) : atom->modulus != NULL)
        return hide_foreign(env, m, atom);
    map terms = {0};
    if (atom->occurs.application)
        poly_gather_terms(&terms, atom->poly);
    for (size_t i = 0; i < terms.count; i++) {
        const term *x = terms.entries[i].key;
        if (x->function == FUNCTION_DIV && !map_has(&m->hidden, x)) {
            const term *k = sort_integer_scratch(env);
            map_put(&m->hidden, x, poly_term(env, k));
            map_put(&m->floors, k, poly_term(env, x));
        }
    }
    map_clear(&terms);
    return formula_substitute_all(env, atom, &m->hidden);
}

const formula *mask_hide(elim_env *env, mask *m, const formula *f)
{
    return f ? formula_map_atoms(env, f, hide_atom, m) : NULL;
}

const formula *mask_facts(elim_env *env, const mask *m)
{
    formula_list known = {0};
    for (size_t i = 0; i < m->hidden.count; i++) {
        const term *x = m->hidden.entries[i].key;
        if (poly_leading_sign(x->arguments[0]) < 0)
            continue;
        const poly *ceiling = poly_substitute_all(
            env, ceiling_of(env, m->theory, x->arguments[0], poly_constant_term(x->arguments[1])),
            &m->hidden);
        const poly *gap = poly_subtract(env, ceiling, m->hidden.entries[i].value);
        if (gap->occurs.application)
            continue;
        vector_push(&known, formula_sign(env, RELATION_GE, gap));
        vector_push(&known, formula_sign(env, RELATION_LE, poly_add_si(env, gap, -1)));
    }
    return formula_list_finish(env, FORMULA_AND, &known);
}

static const term *flag_in(const mask *m, const poly *p)
{
    for (size_t i = 0; p->occurs.scratch && i < m->flags.count; i++)
        if (poly_mentions(p, m->flags.entries[i].key))
            return m->flags.entries[i].key;
    return NULL;
}

static const formula *show_atom(elim_env *env, const formula *atom, void *context)
{
    const mask *m = context;
    const term *b = flag_in(m, atom->poly);
    if (!b) {
        const formula *shown = formula_substitute_all(env, atom, &m->floors);
        if (shown && !shown->modulus && poly_is_constant(shown->poly))
            return formula_sign(env, shown->relation, shown->poly);
        if (!shown || !atom->solved_for)
            return shown;
        return formula_solved_for(env, shown,
                                  map_has(&m->floors, atom->solved_for) ? NULL : atom->solved_for);
    }
    const formula *foreign = map_get(&m->flags, b), *cases[2];
    for (slong bit = 0; bit < 2; bit++) {
        cases[bit] = formula_substitute(env, atom, b, poly_si(env, bit));
        cases[bit] = cases[bit] ? show_atom(env, cases[bit], context) : NULL;
    }
    if (cases[0] == cases[1])
        return cases[0];
    return formula_or(env, formula_and(env, formula_opposite(env, foreign), cases[0]),
                      formula_and(env, foreign, cases[1]));
}

const formula *mask_show(elim_env *env, const mask *m, const formula *f)
{
    return f ? formula_map_atoms(env, f, show_atom, (void *)m) : NULL;
}

fraction mask_show_value(elim_env *env, const mask *m, fraction witness)
{
    if (flag_in(m, witness.numerator) || flag_in(m, witness.denominator))
        env_unsupported(env, "no term is known for a witness here");
    return (fraction){poly_substitute_all(env, witness.numerator, &m->floors),
                      poly_substitute_all(env, witness.denominator, &m->floors)};
}

void mask_clear(mask *m)
{
    map_clear(&m->hidden);
    map_clear(&m->floors);
    map_clear(&m->literals);
    map_clear(&m->flags);
}

typedef struct separation {
    const theory *theory;
    const term_list *integers;
} separation;

/* The summands of p that mention one of the integers. */
static const poly *integer_part(elim_env *env, const separation *s, const poly *p)
{
    poly_builder sum = {0};
    for (const summand *part = p->summands; part < p->summands + p->count; part++)
        if (poly_mentions_any(poly_summand(env, &part->coefficient, part->monomial), s->integers))
            poly_builder_add_summand(&sum, &part->coefficient, part->monomial);
    return poly_builder_finish(env, &sum);
}

/* For an integer j, j + r >= 0 is j + floor(r) >= 0, and j + r <= 0 is j + ceiling(r) <= 0. */
static const formula *separate_atom(elim_env *env, const formula *atom, void *context)
{
    const separation *s = context;
    const poly *j = integer_part(env, s, atom->poly);
    if (poly_is_zero(j) || sort_poly_is_integer(s->theory, atom->poly))
        return atom;
    if (!sort_poly_is_integer(s->theory, j))
        return env_unsupported(env, "an integer variable or floor that is multiplied by a real "
                                    "must have a finite range; without one, this is undecidable");
    fmpz_t content;
    fmpz_init(content);
    poly_content(content, j);
    const poly *r = poly_subtract(env, atom->poly, j);
    j = poly_divide_integer(env, j, content);
    const formula *at_least =
        formula_atom(env, RELATION_GE, poly_add(env, j, floor_of(env, s->theory, r, content)));
    const formula *at_most =
        formula_atom(env, RELATION_LE, poly_add(env, j, ceiling_of(env, s->theory, r, content)));
    fmpz_clear(content);
    bool is_weak = relation_allows(atom->relation, 0);
    relation weak = is_weak ? atom->relation : relation_negate(atom->relation);
    const formula *holds =
        formula_and(env, relation_allows(weak, -1) ? formula_truth(env, true) : at_least,
                    relation_allows(weak, 1) ? formula_truth(env, true) : at_most);
    return is_weak ? holds : formula_negate(env, holds);
}

const formula *mask_separate(elim_env *env, const theory *t, const term_list *integers,
                             const formula *f)
{
    return f ? formula_map_atoms(env, f, separate_atom, &(separation){t, integers}) : NULL;
}
