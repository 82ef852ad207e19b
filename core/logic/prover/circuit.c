#include "core/logic/prover/circuit.h"

#include "core/logic/tuning.def"

static sat_literal new_literal(circuit *c)
{
    vector_push(&c->gates, (gate){0});
    vector_push(&c->gates, (gate){0});
    return sat_new_variable(&c->sat);
}

void circuit_init(circuit *c, const theory *t)
{
    *c = (circuit){.theory = t};
    sat_init(&c->sat);
    vector_push(&c->gates, (gate){.kind = GATE_ALL_OF});
    vector_push(&c->gates, (gate){.kind = GATE_ANY_OF});
}

void circuit_clear(circuit *c)
{
    for (size_t i = 0; i < c->gates.count; i++) {
        vector_clear(&c->gates.items[i].inputs);
        vector_clear(&c->gates.items[i].choosers);
    }
    for (size_t i = 0; i < c->subjects.count; i++) {
        range_list *ranges = c->subjects.entries[i].data;
        for (size_t j = 0; j < ranges->count; j++)
            fmpq_clear(&ranges->items[j].point);
        vector_clear(ranges);
        free(ranges);
    }
    vector_clear(&c->gates);
    map_clear(&c->literals);
    map_clear(&c->subjects);
    sat_clear(&c->sat);
}

/* Files the order atom k*subject + constant REL 0 of literal l under its subject. */
static void add_range(elim_env *env, circuit *c, sat_literal l)
{
    const formula *atom = c->gates.items[l].formula;
    if (!relation_is_order(atom->relation) || poly_is_constant(atom->poly))
        return;
    const poly *subject = poly_primitive(env, poly_without_constant(env, atom->poly));
    if (env_failed(env))
        return;
    map_entry *entry = map_enter(&c->subjects, subject);
    if (!entry->data)
        entry->data = memory_new(1, sizeof(range_list));
    range_list *ranges = entry->data;
    if (ranges->count >= tuned(env, prover_ranges))
        return;

    range added = {.literal = l, .relation = atom->relation};
    if (poly_leading_sign(atom->poly) < 0)
        added.relation = relation_mirror(added.relation);
    fmpq_init(&added.point);
    fmpq_set_fmpz_frac(&added.point, poly_constant_term(atom->poly),
                       &atom->poly->summands[0].coefficient);
    fmpq_mul_fmpz(&added.point, &added.point, &subject->summands[0].coefficient);
    fmpq_neg(&added.point, &added.point);

    size_t position = ranges->count;
    vector_push(ranges, added);
    for (; position > 0 && fmpq_cmp(&ranges->items[position - 1].point, &added.point) > 0;
         position--) {
        ranges->items[position] = ranges->items[position - 1];
        c->gates.items[ranges->items[position].literal].position = (uint32_t)position;
    }
    env_spend(env, (ranges->count - position) / 4);
    ranges->items[position] = added;
    c->gates.items[l].position = (uint32_t)position;
    c->gates.items[l].subject = (uint32_t)(entry - c->subjects.entries) + 1;
}

/* For lower.point <= upper.point. */
static bool are_disjoint(const range *lower, const range *upper)
{
    if (!(lower->relation & RELATION_GT) && !(upper->relation & RELATION_LT) &&
        !fmpq_equal(&lower->point, &upper->point))
        return true;
    return !(lower->relation & upper->relation) && fmpq_equal(&lower->point, &upper->point);
}

bool circuit_exclude_neighbours(elim_env *env, circuit *c, sat_literal l)
{
    const gate *g = &c->gates.items[l];
    if (g->subject == 0)
        return true;
    const range_list *ranges = c->subjects.entries[g->subject - 1].data;
    size_t first = g->position - MIN(g->position, tuned(env, prover_neighbours));
    size_t end = MIN(ranges->count, g->position + tuned(env, prover_neighbours));
    env_spend(env, (end - first) / 8);
    for (size_t i = first; i < end; i++) {
        sat_literal other = ranges->items[i].literal;
        if (other != l && sat_value(&c->sat, other) >= 0 &&
            are_disjoint(&ranges->items[MIN(i, g->position)],
                         &ranges->items[MAX(i, g->position)]) &&
            !sat_imply(&c->sat, l, other ^ 1))
            return false;
    }
    return true;
}

/* The normal form of a linear atom, if that is an atom again. */
static const formula *normalise(elim_env *env, const theory *t, const formula *atom)
{
    if (!atom || !t->ops->simplify_atom || atom->poly->degree > 1)
        return atom;
    const formula *normal = t->ops->simplify_atom(env, t, atom);
    return !normal || normal->kind == FORMULA_ATOM ? normal : atom;
}

const formula *circuit_negate_atom(elim_env *env, const theory *t, const formula *atom)
{
    return atom ? normalise(env, t, formula_opposite(env, atom)) : NULL;
}

sat_literal circuit_atom(const circuit *c, const formula *atom)
{
    return (sat_literal)map_find(&c->literals, atom)->number;
}

static sat_literal encode_atom(elim_env *env, circuit *c, const formula *atom)
{
    if (relation_is_order(atom->relation)) {
        if (poly_is_constant(atom->poly) || atom->relation == RELATION_NEVER ||
            atom->relation == RELATION_ALWAYS)
            return relation_allows(atom->relation, poly_leading_sign(atom->poly)) ? SAT_TRUE
                                                                                  : SAT_FALSE;
    }
    atom = normalise(env, c->theory, atom);
    if (atom && map_has(&c->literals, atom))
        return circuit_atom(c, atom);
    const formula *negation = circuit_negate_atom(env, c->theory, atom);
    if (!negation || env_failed(env))
        return SAT_NONE;
    if (map_has(&c->literals, negation))
        return circuit_atom(c, negation) ^ 1;
    sat_literal l = new_literal(c);
    c->gates.items[l] = (gate){.kind = GATE_ATOM, .formula = atom};
    c->gates.items[l ^ 1] = (gate){.kind = GATE_ATOM, .formula = negation};
    map_enter(&c->literals, atom)->number = l;
    map_enter(&c->literals, negation)->number = l ^ 1;
    add_range(env, c, l);
    add_range(env, c, l ^ 1);
    return l;
}

static sat_literal encode_proposition(circuit *c, const formula *f)
{
    sat_literal l = new_literal(c);
    c->gates.items[l] = (gate){.kind = GATE_PROPOSITION, .has_proposition = true, .formula = f};
    c->gates.items[l ^ 1] = (gate){.kind = GATE_PROPOSITION, .has_proposition = true};
    return l;
}

/* Takes over the inputs. */
static void define_gate(circuit *c, sat_literal l, gate_kind kind, sat_literals inputs)
{
    gate *g = &c->gates.items[l];
    g->kind = kind;
    for (size_t i = 0; i < inputs.count; i++) {
        gate *input = &c->gates.items[inputs.items[i]];
        g->has_proposition |= input->has_proposition;
        if (kind == GATE_ANY_OF)
            vector_push(&input->choosers, l);
        else
            sat_add_clause(&c->sat, (sat_literal[]){l ^ 1, inputs.items[i]}, 2);
    }
    if (kind == GATE_ANY_OF) {
        vector_push(&inputs, l ^ 1);
        sat_add_clause(&c->sat, inputs.items, inputs.count--);
    }
    g->inputs = inputs;
}

/* The formula that has a variable: f without its negations, and "equiv" as two implications. */
static const formula *unwrap(elim_env *env, const formula *f, bool *negated)
{
    for (; f && f->kind == FORMULA_NOT; f = f->parts[0])
        *negated = !*negated;
    if (!f || f->kind != FORMULA_EQUIV)
        return f;
    return formula_and(env, formula_binary(env, FORMULA_IMPL, f->parts[0], f->parts[1]),
                       formula_binary(env, FORMULA_REPL, f->parts[0], f->parts[1]));
}

static sat_literal encode(elim_env *env, circuit *c, const formula *f, bool negated);

static bool encode_connective(elim_env *env, circuit *c, const formula *f, sat_literal l)
{
    bool negated = l & 1;
    sat_literals inputs = {0};
    inputs.capacity = f->count + 1;
    inputs.items = memory_new(inputs.capacity, sizeof *inputs.items);
    for (size_t i = 0; i < f->count; i++) {
        bool is_premise = f->kind == (i == 0 ? FORMULA_IMPL : FORMULA_REPL);
        sat_literal input = encode(env, c, f->parts[i], negated != is_premise);
        if (input == SAT_NONE) {
            vector_clear(&inputs);
            return false;
        }
        vector_push(&inputs, input);
    }
    define_gate(c, l, (f->kind == FORMULA_AND) != negated ? GATE_ALL_OF : GATE_ANY_OF, inputs);
    c->gates.items[l].formula = negated ? NULL : f;
    return true;
}

static sat_literal encode(elim_env *env, circuit *c, const formula *f, bool negated)
{
    f = unwrap(env, f, &negated);
    if (!f || env_should_stop(env))
        return SAT_NONE;
    if (formula_is_truth(f))
        return (f->kind == FORMULA_FALSE) ^ negated;

    bool is_leaf = f->kind == FORMULA_ATOM || formula_is_binder(f);
    const map_entry *known = map_find(&c->literals, f);
    sat_literal l = known                     ? (sat_literal)known->number
                    : f->kind == FORMULA_ATOM ? encode_atom(env, c, f)
                    : is_leaf                 ? encode_proposition(c, f)
                                              : new_literal(c);
    if (l == SAT_NONE)
        return SAT_NONE;
    if (!known)
        map_enter(&c->literals, f)->number = l;
    l ^= negated;
    if (c->gates.items[l].kind == GATE_UNUSED && !encode_connective(env, c, f, l))
        return SAT_NONE;
    return l;
}

sat_literal circuit_encode(elim_env *env, circuit *c, const formula *f)
{
    return encode(env, c, f, false);
}

sat_literal circuit_find(elim_env *env, const circuit *c, const formula *f)
{
    bool negated = false;
    f = unwrap(env, f, &negated);
    if (f && formula_is_truth(f))
        return (f->kind == FORMULA_FALSE) ^ negated;
    const map_entry *known = f ? map_find(&c->literals, f) : NULL;
    if (!known)
        return SAT_NONE;
    sat_literal l = (sat_literal)known->number ^ negated;
    return c->gates.items[l].kind == GATE_UNUSED ? SAT_NONE : l;
}
