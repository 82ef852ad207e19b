#include "core/logic/simplifier/facts.h"

#include "core/logic/traverse.h"

const formula_list *facts_about(const facts *known, const poly *subject)
{
    static const formula_list none = {0};
    const formula_list *atoms = map_get(&known->by_subject, subject);
    return atoms ? atoms : &none;
}

void facts_restore(facts *known, size_t index, const formula *atom)
{
    map_entry *entry = map_enter(&known->by_subject, known->stack.items[index].subject);
    if (!entry->data)
        entry->data = memory_new(1, sizeof(formula_list));
    vector_push((formula_list *)entry->data, atom);
    known->stack.items[index].atom = atom;
}

void facts_push(facts *known, const poly *subject, const formula *atom)
{
    vector_push(&known->stack, (fact){.subject = subject});
    facts_restore(known, known->stack.count - 1, atom);
    known->signature |= atom->occurs.signature;
}

void facts_withdraw(facts *known, size_t index)
{
    fact *withdrawn = &known->stack.items[index];
    if (withdrawn->atom)
        ((formula_list *)map_find(&known->by_subject, withdrawn->subject)->data)->count--;
    withdrawn->atom = NULL;
}

void facts_truncate(facts *known, size_t height)
{
    while (known->stack.count > height)
        facts_withdraw(known, --known->stack.count);
}

bool facts_mention(const facts *known, const term *x)
{
    for (size_t i = 0; known->signature & term_bit(x) && i < known->stack.count; i++)
        if (known->stack.items[i].atom && formula_mentions(known->stack.items[i].atom, x))
            return true;
    return false;
}

void facts_copy_without(facts *copy, const facts *known, const term *x)
{
    for (size_t i = 0; i < known->stack.count; i++) {
        const fact *next = &known->stack.items[i];
        if (next->atom && !formula_mentions(next->atom, x))
            facts_push(copy, next->subject, next->atom);
    }
}

void facts_clear(facts *known)
{
    for (size_t i = 0; i < known->by_subject.count; i++) {
        formula_list *atoms = known->by_subject.entries[i].data;
        vector_clear(atoms);
        free(atoms);
    }
    map_clear(&known->by_subject);
    vector_clear(&known->stack);
}
