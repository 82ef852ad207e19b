"""Linear real arithmetic: projections of random polytopes, and alternating quantifiers."""

import random

from support import Generator

from harness import Problem


def polytope(rng, bound, free, rows):
    """Sparse constraints that the origin satisfies."""
    def row():
        summands = [f"({rng.choice((-5, -4, -3, -2, -1, 1, 2, 3, 4, 5))})*{x}"
                    for x in rng.sample(bound + free, 4)]
        return f"{' + '.join(summands)} + {rng.randint(0, 20)} >= 0"

    return f"ex({{{', '.join(bound)}}}, {' and '.join(row() for _ in range(rows))})"


def alternation(rng, prefix, atoms):
    """Each variable ranges between two terms in earlier ones, so that no quantifier is idle."""
    draw = Generator(rng, relations=("<", "<=", ">", ">="), coefficient=5, constant=10,
                     connectives=("and", "or"))
    names = ["a", "b", *(f"x{i}" for i in range(len(prefix)))]
    formula = draw.matrix(names, atoms)
    for i in reversed(range(len(prefix))):
        x, low, high = names[i + 2], *rng.choices(names[:i + 2], k=2)
        bounds = f"{low} - {rng.randint(0, 4)} <= 2*{x} and {x} <= {rng.randint(1, 9)} - {high}"
        formula = (f"ex({x}, {bounds} and ({formula}))" if prefix[i] == "e" else
                   f"all({x}, {bounds} impl ({formula}))")
    return formula


def problems():
    rng = random.Random("linear")
    for bound, free, rows in ((3, 2, 10), (6, 2, 18), (12, 2, 30), (20, 2, 50), (3, 4, 14),
                              (6, 3, 20), (4, 6, 16)):
        formula = polytope(rng, [f"x{i}" for i in range(bound)], list("abcdfg"[:free]), rows)
        yield Problem("polytopes", f"{bound}+{free}x{rows}", "ofsf", formula)
    for prefix, atoms in (("ae", 8), ("eae", 8), ("aea", 10), ("aeae", 10), ("eeaee", 12)):
        yield Problem("linear-alternation", prefix, "ofsf", alternation(rng, prefix, atoms))
