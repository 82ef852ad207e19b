"""Decision trees against their meaning, on small ground formulas."""

import functools

from support import equations, show, substitute, subterms, subtrees
from support.generate import random_term

from ..trial import call
from .unification import unifier

CONNECTIVES = {"and": 2, "or": 2, "not": 1}
VARIABLES = ("x", "y", "z")
CONSTANTS = ("a", "b", "c", True, False)
ASSIGNMENTS = 60


def binary(t):
    """The reader flattens a and b and c, which groups to the left."""
    if not isinstance(t, tuple):
        return t
    parts = [binary(part) for part in t[1:]]
    if t[0] in ("and", "or"):
        return functools.reduce(lambda left, right: (t[0], left, right), parts)
    return (t[0], *parts)


def truth_table(f):
    if not isinstance(f, tuple):
        return {"a": 0x0F, "b": 0x33, "c": 0x55, True: 0xFF, False: 0}[f]
    left, right = truth_table(f[1]), truth_table(f[2]) if f[2:] else 0
    return {"not": left ^ 0xFF, "and": left & right, "or": left | right}[f[0]]


def holds(c, assignment):
    """A list of equations holds if one of them does."""
    if isinstance(c, bool):
        return c
    if c[0] == "not":
        return not holds(c[1], assignment)
    if c[0] in ("and", "or", "list"):
        return (all if c[0] == "and" else any)(holds(part, assignment) for part in c[1:])
    f, g = substitute(c[1], assignment), substitute(c[2], assignment)
    if c[0] == "equivalent":
        return truth_table(f) == truth_table(g)
    return f == g if c[0] == "same" else f in subterms((0, g))


def exit_of(tree, assignment):
    while tree[0] != "leaf":
        if holds(tree[1], assignment):
            tree = tree[2]
        elif tree[0] == "test":
            tree = tree[3]
        else:
            return "stopped"
    return tree


def assignments(rng, subject):
    """Random ones seldom satisfy a predicate, so most start from a solution of a few."""
    predicates = [t for t in subtrees(subject) if t[0] in ("same", "subformula", "equivalent")]
    for _ in range(ASSIGNMENTS):
        pairs = []
        for kind, f, g in rng.sample(predicates, min(len(predicates), rng.randint(0, 4))):
            pair = f, rng.choice(list(subterms((0, g)))[1:]) if kind == "subformula" else g
            if unifier([*pairs, pair]) is not None:
                pairs.append(pair)
        solved = unifier(pairs)
        rest = {x: random_term(rng, CONSTANTS, CONNECTIVES, rng.randint(0, 2)) for x in VARIABLES}
        yield {x: substitute(substitute(x, solved), rest) for x in VARIABLES}


def size(tree):
    return sum(1 for _ in subterms(tree))


def simplification(trial):
    tree = trial.parts["tree"]
    simple = binary(
        trial.ask(call("treesimpl", tree), ["on rlexplain"] * (trial.rng.random() < 0.1))
    )
    if simple is not None:
        trial.require(size(simple) <= size(tree), "which is larger")
        for assignment in assignments(trial.rng, tree):
            same = exit_of(simple, assignment) == exit_of(tree, assignment)
            trial.require(same, f"which differs at {show(equations(assignment.items()))}")
        trial.tally.counts["sampled"] += 1


def running(trial):
    tree = trial.parts["tree"]
    assignment = next(assignments(trial.rng, tree))
    reached = trial.ask(call("treerun", tree, equations(assignment.items())))
    trial.require(reached in (None, exit_of(tree, assignment)), "which is the wrong exit")
    trial.require(binary(trial.ask(call("", tree))) in (None, tree), "which is another tree")
    trial.tally.counts["proved"] += 1


def valuation(trial):
    condition, given = trial.parts["condition"], trial.parts["given"]
    verdict = trial.ask(call("treevalue", condition, given))
    if isinstance(verdict, bool):
        for assignment in assignments(trial.rng, ("and", condition, given)):
            right = not holds(given, assignment) or holds(condition, assignment) == verdict
            trial.require(right, f"which is wrong at {show(equations(assignment.items()))}")
        trial.tally.counts["sampled"] += 1
