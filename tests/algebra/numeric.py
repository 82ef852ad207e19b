"""Printed terms as complex numbers."""

import cmath
import math
import operator

import support

OPERATIONS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": lambda a, n: a ** int(n.real),
    "neg": lambda a: 0 - a,
    "abs": abs,
    "arbcomplex": lambda n: complex(0.37 + 0.11 * n.real, 0.83 / n.real),
}


def roots(coefficients):
    """Of the polynomial with these coefficients, the leading one first (Durand and Kerner)."""
    monic = [c / coefficients[0] for c in coefficients]
    found = [(0.4 + 0.9j) ** k for k in range(len(monic) - 1)]
    for _ in range(500):
        for k, z in enumerate(found):
            step = sum(c * z**n for n, c in enumerate(reversed(monic)))
            for w in found[:k] + found[k + 1 :]:
                step /= z - w
            found[k] = z - step
    return found


def number(tree, point):
    """`point` gives the names their values, and each root_of its own under its tag."""
    if isinstance(tree, str):
        return complex({"i": 1j, "e": cmath.e, **point}[tree])
    if not isinstance(tree, tuple):
        return complex(tree)
    if tree[0] == "root_of":
        return point[tree[3]]
    if tree[0] == "root":  # solve gives only real cube roots
        constant = number(tree[1], {"t": 0})
        cube = (constant / (constant - number(tree[1], {"t": 1}))).real
        return complex(math.copysign(abs(cube) ** (1 / 3), cube))
    function = OPERATIONS.get(tree[0]) or getattr(cmath, tree[0])
    return function(*(number(part, point) for part in tree[1:]))


def value(text, point):
    return number(support.parse(text), point)
