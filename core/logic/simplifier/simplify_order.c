/* The simplifier's default hooks: atoms as bounds on a subject in a dense order. */
#include "core/logic/simplify.h"

const formula *simplify_order_atom(elim_env *env, const formula *atom)
{
    if (!atom || atom->kind != FORMULA_ATOM || !relation_is_order(atom->relation))
        return atom;
    if (poly_is_constant(atom->poly))
        return formula_sign(env, atom->relation, atom->poly);
    relation r =
        poly_leading_sign(atom->poly) < 0 ? relation_mirror(atom->relation) : atom->relation;
    return formula_atom(env, r, poly_primitive(env, atom->poly));
}

const poly *simplify_subject(elim_env *env, const formula *atom)
{
    return poly_primitive(env, poly_without_constant(env, atom->poly));
}

/* A value of the subject, as the polynomial that vanishes there, with the signs that the known and
 * the given atoms allow that polynomial. */
typedef struct mark {
    const poly *poly;
    relation known, given;
} mark;

typedef VECTOR(mark) mark_list;

/* a*t + c vanishes at t = -c/a, and a is proportional to the leading coefficient. */
static int compare_marks(const void *left, const void *right, void *context)
{
    (void)context;
    const poly *p = ((const mark *)left)->poly, *q = ((const mark *)right)->poly;
    const fmpz *a = &p->summands[0].coefficient, *b = &q->summands[0].coefficient;
    if (fmpz_equal(a, b))
        return fmpz_cmp(poly_constant_term(q), poly_constant_term(p));
    fmpz_t difference;
    fmpz_init(difference);
    fmpz_mul(difference, poly_constant_term(q), a);
    fmpz_submul(difference, poly_constant_term(p), b);
    int order = fmpz_sgn(difference);
    fmpz_clear(difference);
    return order;
}

static void add_marks(mark_list *marks, const formula_list *atoms, bool known)
{
    for (size_t i = 0; i < atoms->count; i++) {
        const formula *atom = atoms->items[i];
        if (!relation_is_order(atom->relation))
            continue;
        mark added = {atom->poly, RELATION_ALWAYS, RELATION_ALWAYS};
        *(known ? &added.known : &added.given) = atom->relation;
        vector_push(marks, added);
    }
}

static void sort_and_merge(mark_list *marks)
{
    vector_sort(marks, compare_marks, NULL);
    size_t count = 0;
    for (size_t i = 0; i < marks->count; i++) {
        mark next = marks->items[i];
        if (count > 0 && compare_marks(&marks->items[count - 1], &next, NULL) == 0) {
            marks->items[count - 1].known &= next.known;
            marks->items[count - 1].given &= next.given;
        } else {
            marks->items[count++] = next;
        }
    }
    marks->count = count;
}

/* Appends the given atoms that say more than the others and the known ones. */
static bool combine_marks(elim_env *env, const mark_list *marks, formula_list *atoms)
{
    size_t first = 0, end = marks->count; /* from the greatest lower bound to the least upper one */
    for (size_t i = 0; i < marks->count; i++) {
        relation allowed = marks->items[i].known & marks->items[i].given;
        if (allowed == RELATION_NEVER)
            return false;
        if (!(allowed & RELATION_LT))
            first = i;
        if (!(allowed & RELATION_GT))
            end = MIN(end, i + 1);
    }
    if (first >= end)
        return marks->count == 0;
    for (const mark *m = marks->items + first; m < marks->items + end; m++) {
        relation allowed = m->known & m->given;
        if (allowed != m->known)
            vector_push(atoms,
                        formula_atom(env, allowed == RELATION_EQ ? allowed : m->given, m->poly));
    }
    return true;
}

/* Atoms that are no order relations can only repeat or contradict one another. */
static bool keep_new_predicates(elim_env *env, const formula_list *known, formula_list *atoms)
{
    map seen = {0};
    for (size_t i = 0; i < known->count; i++)
        if (!relation_is_order(known->items[i]->relation))
            map_add(&seen, known->items[i]);
    size_t count = 0;
    bool consistent = true;
    for (size_t i = 0; i < atoms->count; i++) {
        const formula *atom = atoms->items[i];
        if (relation_is_order(atom->relation) || !map_add(&seen, atom))
            continue;
        consistent &= !map_has(&seen, formula_opposite(env, atom));
        atoms->items[count++] = atom;
    }
    atoms->count = count;
    map_clear(&seen);
    return consistent;
}

bool simplify_combine_dense(elim_env *env, const formula_list *known, formula_list *atoms)
{
    mark_list marks = {0};
    add_marks(&marks, known, true);
    add_marks(&marks, atoms, false);
    sort_and_merge(&marks);
    env_spend(env, marks.count);
    bool consistent = keep_new_predicates(env, known, atoms) && combine_marks(env, &marks, atoms);
    vector_clear(&marks);
    return consistent;
}
