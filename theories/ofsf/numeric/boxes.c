/* Either all unbounded variables lie within -1 and 1, or one of them, x, is the largest in absolute
 * value and beyond. Then x = 1/t or x = -1/t with 0 < t <= 1, and each other one is s/t with
 * -1 <= s <= 1. The new variables keep the old names. That a chart includes t = 0 can only make the
 * method decline. */
#include "theories/ofsf/numeric/boxes.h"

#include "core/logic/traverse.h"
#include "theories/ofsf/cells/cell_problem.h"
#include "theories/ofsf/intervals.h"
#include "theories/ofsf/numeric/bisection.h"

#include <flint/fmpq_vec.h>

struct boxes {
    const formula *formula;
    term_list variables, unbounded;
    fmpq *ends;
    size_t chart; /* two for each unbounded variable, and then the finite one */
    bisection *current;
};

boxes *boxes_new(elim_env *env, const formula *f)
{
    boxes *self = memory_new(1, sizeof *self);
    self->formula = f;
    gather_indeterminates(&self->variables, f);
    formula_list conjuncts = {0};
    for (size_t i = 0; i < (f->kind == FORMULA_AND ? f->count : 1); i++) {
        const formula *part = f->kind == FORMULA_AND ? f->parts[i] : f;
        if (part->kind == FORMULA_ATOM)
            vector_push(&conjuncts, part);
    }
    self->ends = _fmpq_vec_init(2 * (slong)self->variables.count + 1);
    intervals_enclose(env, &conjuncts, &self->variables, self->ends, &self->unbounded);
    vector_clear(&conjuncts);
    if (!env_failed(env))
        return self;
    boxes_free(self);
    return NULL;
}

void boxes_free(boxes *self)
{
    if (!self)
        return;
    bisection_free(self->current);
    _fmpq_vec_clear(self->ends, 2 * (slong)self->variables.count + 1);
    vector_clear(&self->variables);
    vector_clear(&self->unbounded);
    free(self);
}

static size_t unbounded_degree(const boxes *self, const monomial *m)
{
    size_t degree = 0;
    for (const power *part = m->powers; part < m->powers + m->count; part++)
        degree += term_list_has(&self->unbounded, part->base) ? part->exponent : 0;
    return degree;
}

/* The polynomial is multiplied by the power of t that clears its denominators. */
static const formula *atom_in_chart(elim_env *env, const formula *atom, void *context)
{
    const boxes *self = context;
    const term *x = self->unbounded.items[self->chart / 2];
    const poly *p = atom->poly;
    size_t degree = 0;
    for (const summand *s = p->summands; s < p->summands + p->count; s++)
        degree = MAX(degree, unbounded_degree(self, s->monomial));
    poly_builder sum = {0};
    for (const summand *s = p->summands; s < p->summands + p->count; s++) {
        const poly *t =
            poly_power(env, poly_term(env, x), degree - unbounded_degree(self, s->monomial));
        const poly *rest =
            poly_summand(env, &s->coefficient, monomial_with_exponent(env, s->monomial, x, 0));
        fmpz sign = self->chart % 2 && monomial_exponent(s->monomial, x) % 2 ? -1 : 1;
        poly_builder_add_scaled(&sum, &sign, poly_multiply(env, rest, t));
    }
    return formula_sign(env, atom->relation, poly_builder_finish(env, &sum));
}

static bisection *open_chart(elim_env *env, boxes *self)
{
    const term *largest =
        self->chart < 2 * self->unbounded.count ? self->unbounded.items[self->chart / 2] : NULL;
    for (size_t i = 0; i < self->variables.count; i++)
        if (term_list_has(&self->unbounded, self->variables.items[i])) {
            fmpq_set_si(&self->ends[2 * i], self->variables.items[i] == largest ? 0 : -1, 1);
            fmpq_one(&self->ends[2 * i + 1]);
        }
    const formula *f =
        largest ? formula_map_atoms(env, self->formula, atom_in_chart, self) : self->formula;
    return f ? bisection_new(env, f, &self->variables, self->ends) : NULL;
}

truth boxes_run(elim_env *env, boxes *self)
{
    for (; self->chart <= 2 * self->unbounded.count; self->chart++) {
        self->current = self->current ? self->current : open_chart(env, self);
        truth satisfiable = self->current ? bisection_run(env, self->current) : TRUTH_OPEN;
        if (satisfiable != TRUTH_FALSE)
            return satisfiable;
        bisection_free(self->current);
        self->current = NULL;
    }
    return TRUTH_FALSE;
}
