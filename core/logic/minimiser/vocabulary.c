#include "core/logic/minimiser/vocabulary.h"

#include "core/logic/minimiser/tuning.def"
#include "core/logic/prover/circuit.h"
#include "core/logic/simplify.h"

/* Appends the atom's normal form and its negation, if that is one atom. */
static void add_variant(elim_env *env, const theory *t, const formula *atom, formula_list *pairs)
{
    if (atom && atom->poly->degree <= 1)
        atom = simplify_atoms(env, t, atom);
    if (!atom || atom->kind != FORMULA_ATOM)
        return;
    const formula *negation = circuit_negate_atom(env, t, atom);
    vector_push(pairs, atom);
    vector_push(pairs, negation);
}

static void add_congruences(elim_env *env, const theory *t, const formula *atom,
                            formula_list *pairs)
{
    const fmpz *modulus = poly_constant_term(atom->modulus);
    if (!poly_is_constant(atom->modulus) ||
        fmpz_cmp_ui(modulus, tuned(env, minimiser_largest_modulus)) > 0 || fmpz_sgn(modulus) <= 0)
        return;
    slong m = fmpz_get_si(modulus);
    for (slong d = 2; d <= m; d++) {
        slong residues = m % d != 0 ? 0 : d <= (slong)tuned(env, minimiser_residues) ? d : 1;
        for (slong r = 0; r < residues; r++)
            add_variant(env, t,
                        formula_congruence(env, RELATION_CONG, poly_add_si(env, atom->poly, r),
                                           poly_si(env, d)),
                        pairs);
    }
}

/* Atoms and their negations in turn, the given atom first; NULL after a failure. */
static const formula_list *variants_of(elim_env *env, oracle *o, const formula *atom)
{
    const map_entry *known = map_find(&o->variants, atom);
    if (known)
        return known->data;
    formula_list pairs = {0};
    const formula *negation = circuit_negate_atom(env, o->theory, atom);
    vector_push(&pairs, atom);
    vector_push(&pairs, negation);
    if (relation_is_congruence(atom->relation)) {
        add_congruences(env, o->theory, atom, &pairs);
    } else if (relation_is_order(atom->relation) && prover_solver(o->prover)->ops->ordered) {
        static const relation others[] = {RELATION_GE, RELATION_LE, RELATION_EQ};
        for (size_t i = 0; i < ARRAY_LENGTH(others); i++)
            if (others[i] != atom->relation && others[i] != relation_negate(atom->relation))
                add_variant(env, o->theory, formula_atom(env, others[i], atom->poly), &pairs);
    }
    if (env_failed(env)) {
        vector_clear(&pairs);
        return NULL;
    }
    return map_enter(&o->variants, atom)->data = memory_copy(&pairs, 1, sizeof pairs);
}

static void add_word(map *seen, const formula *const *pair, vocabulary *words)
{
    if (!map_add(seen, pair[0]))
        return;
    map_add(seen, pair[1]);
    vector_push(words, (word){pair[0], pair[1]});
}

void vocabulary_gather(elim_env *env, oracle *o, const formula_list *atoms, vocabulary *words)
{
    map seen = {0};
    for (int wants_kin = 0; wants_kin < 2; wants_kin++) {
        for (size_t i = 0; i < atoms->count && !oracle_is_spent(env, o); i++) {
            const formula *atom = atoms->items[i];
            if (wants_kin && atoms->count > tuned(env, minimiser_varied_atoms) &&
                atom->relation != RELATION_EQ && atom->relation != RELATION_NE)
                continue;
            const formula_list *pairs = variants_of(env, o, atom);
            for (size_t j = 0; pairs && j < (wants_kin ? pairs->count : 2); j += 2)
                add_word(&seen, pairs->items + j, words);
        }
    }
    map_clear(&seen);
}
