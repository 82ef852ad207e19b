"""Dense and discrete orders: random alternation, chains, and many points in an interval."""

import itertools
import random

from support import Generator

from harness import Problem


class Comparisons(Generator):
    def __init__(self, rng, depths):
        super().__init__(rng, connectives=("and", "or"))
        self.depths = depths

    def atom(self, names):
        left, right = ("s(" * depth + x + ")" * depth for x, depth in
                       zip(self.rng.sample(names, 2), self.rng.choices(self.depths, k=2)))
        return f"{left} {self.rng.choice(self.relations)} {right}"


def alternation(draw, prefix, atoms):
    names = ["a", "b", "c", *(f"x{i}" for i in range(len(prefix)))]
    formula = draw.matrix(names, atoms)
    for i in reversed(range(len(prefix))):
        x, low, high = names[i + 3], *draw.rng.sample(names[:i + 3], 2)
        bounds = f"{low} < {x} and {x} <= {high}"
        formula = (f"ex({x}, {bounds} and ({formula}))" if prefix[i] == "e" else
                   f"all({x}, {bounds} impl ({formula}))")
    return formula


def between(count, is_chain):
    names = [f"x{i}" for i in range(count)]
    if is_chain:
        atoms = [f"{x} < {y}" for x, y in zip(["a", *names], [*names, "b"])]
    else:
        atoms = [*(f"a < {x} and {x} < b" for x in names),
                 *(f"{x} <> {y}" for x, y in itertools.combinations(names, 2))]
    return f"ex({{{', '.join(names)}}}, {' and '.join(atoms)})"


def problems():
    rng = random.Random("orders")
    for context, depths in (("dlo", [0]), ("dlo, first, last", [0]), ("discrete", [0, 0, 1, 2])):
        label = "-".join(context.split(", "))
        for prefix, atoms in (("eea", 10), ("aeae", 12), ("eaeaee", 20)):
            yield Problem("orders", f"{label}-{prefix}", context,
                          alternation(Comparisons(rng, depths), prefix, atoms))
        yield Problem("orders", f"{label}-chain-50", context, between(50, True))
        yield Problem("orders", f"{label}-distinct-5", context, between(5, False))
