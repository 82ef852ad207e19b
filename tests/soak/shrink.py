"""Makes a failing case smaller while it fails in the same way."""

import dataclasses

from support.evaluate import ATOMS
from support.tree import BINDERS

from .referees.structures import PREDICATES

# Their operands are of another sort, and cannot take their place.
CLOSED = (*ATOMS, *PREDICATES, "same", "subformula", "equivalent", "leaf", "list")
MOST_ATTEMPTS = 1500


def smaller(tree):
    """Trees with one part hoisted or dropped, or one number made smaller."""
    if not isinstance(tree, tuple):
        if isinstance(tree, int) and tree > 1:
            yield from sorted({1, tree // 2})
        return
    if tree[0] in ("root", "realroot"):
        yield 1
        return
    if tree[0] in (*BINDERS, "given"):
        yield tree[-1]
    elif tree[0] not in CLOSED:
        yield from tree[2:] if tree[0] == "test" else tree[1:]
    if tree[0] == "list" or (tree[0] in ("and", "or") and len(tree) > 3):
        yield from (tree[:i] + tree[i + 1 :] for i in range(1, len(tree)))
    for i in range(len(tree) - 1 if tree[0] in BINDERS else 1, len(tree)):
        for part in smaller(tree[i]):
            yield (*tree[:i], part, *tree[i + 1 :])


def smaller_cases(case):
    for name, tree in case.parts.items():
        trivial = [True] if name in ("assumption", "other") and tree is not True else []
        for part in (*trivial, *smaller(tree)):
            yield dataclasses.replace(case, parts=case.parts | {name: part})


def shrunken(case, fault, fault_of):
    """(case, fault), where `fault_of` gives the fault of a case, or None."""
    attempts, progress = MOST_ATTEMPTS, True
    while progress:
        progress = False
        for candidate in smaller_cases(case):
            attempts -= 1
            if attempts < 0:
                break
            found = fault_of(candidate)
            if found and found.kind == fault.kind:
                case, fault, progress = candidate, found, True
                break
    return case, fault
