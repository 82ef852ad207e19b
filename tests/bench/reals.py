"""Polynomial problems over the reals: families that grow with a size, and random ones."""

import itertools
import random
from collections.abc import Iterator

from harness import Problem


def textbook() -> Iterator[tuple[str, str]]:
    for degree in range(3, 9):
        yield f"positive-{degree}", f"all(x, x > 0 impl x^{degree} + a*x^2 + b*x + 1 > 0)"
    for degree in range(3, 7):
        yield f"root-in-unit-{degree}", f"ex(x, 0 < x and x < 1 and x^{degree} + a*x + b = 0)"
    for count in range(2, 7):
        names = [f"x{i}" for i in range(count)]
        ball = " + ".join(f"{x}^2" for x in names)
        block = "{" + ", ".join(names) + "}"
        yield f"ball-product-{count}", f"ex({block}, {ball} < 1 and {'*'.join(names)} > 1)"
        yield f"ball-plane-{count}", f"ex({block}, {ball} <= r and {' + '.join(names)} = s)"
    yield "folium", "ex(t, x*(1 + t^3) = 3*t and y*(1 + t^3) = 3*t^2)"
    yield "disc-in-parabola", "all({x, y}, x^2 + (y - c)^2 <= r impl y >= x^2)"
    yield "cubic-monotone", "all({x, y}, x < y impl x^3 + a*x^2 + b*x < y^3 + a*y^2 + b*y)"
    yield "stable-poles", "all({u, v}, (u^2 - v^2 + a*u + b = 0 and 2*u*v + a*v = 0) impl u < 0)"


def coordinates(points: str, dimension: int) -> str:
    return "{" + ", ".join(f"{p}{i}" for p in points for i in range(dimension)) + "}"


def distance(p: str, q: str, dimension: int) -> str:
    """Its square."""
    return " + ".join(f"({p}{i} - {q}{i})^2" for i in range(dimension))


def geometry() -> Iterator[tuple[str, str]]:
    """Figures in general position: many variables, tied by equations of degree 2."""
    for n in range(2, 7):
        corners = "abcdefg"[:n + 1]
        edges = [f"{distance(p, q, n)} = 1" for p, q in itertools.combinations(corners, 2)]
        sphere = [f"{distance(p, 'm', n)} = r^2" for p in corners]
        yield f"simplex-radius-{n}", (f"ex({coordinates(corners + 'm', n)}, "
                                      f"{' and '.join([*edges, *sphere, 'r > 0'])})")
    for n in range(2, 6):
        joints = "abcdef"[:n + 1]
        links = [f"{distance(joints[i], joints[i + 1], 2)} = {4 ** i}" for i in range(n)]
        reach = f"{distance('a', joints[-1], 2)} = r^2"
        yield f"arm-reach-{n}", f"ex({coordinates(joints, 2)}, {' and '.join([*links, reach])})"
    for n in (2, 3):
        sides = " and ".join(f"{s} > 0 and {distance(p, q, n)} = {s}^2"
                             for s, (p, q) in zip("uvw", ("ab", "bc", "ca")))
        yield f"triangle-sides-{n}", f"ex({coordinates('abc', n)}, {sides})"
        middle = " and ".join(f"2*m{i} = a{i} + b{i}" for i in range(n))
        yield f"median-{n}", (f"ex({coordinates('abcm', n)}, {sides} and {middle} and "
                              f"{distance('c', 'm', n)} = 1)")
        yield f"ball-in-ball-{n}", (f"ex({coordinates('ab', n)}, {distance('a', 'b', n)} = d^2 and "
                                    f"all({coordinates('p', n)}, {distance('a', 'p', n)} <= 1 impl "
                                    f"{distance('b', 'p', n)} <= r^2))")


def many_parameters() -> Iterator[tuple[str, str]]:
    """Degrees above 2, with more parameters than cells can take."""
    for n in range(3, 7):
        general = " + ".join([f"x^{n}", *(f"a{i}*x^{i}" for i in range(n))])
        yield f"sign-definite-{n}", f"all(x, x >= 0 impl {general} > 0)"
    for n in range(1, 5):
        p, q, r = (" + ".join(f"{u}{i}*{v}{i}" for i in range(n)) for u, v in ("ab", "bc", "ca"))
        yield f"composite-quartic-{n}", f"all(x, x^4 + ({p})*x^2 + ({q})*x + {r} >= 0)"
    yield "cubic-root-sign", "ex(x, x^3 + a*x^2 + b*x + c = 0 and d*x^2 + e*x + 1 > 0)"
    yield "two-cubics", "ex(x, x^3 + a*x + b < 0 and x^3 + c*x^2 + d > 0)"


def random_formula(rng: random.Random, prefix: str, free: str, degree: int) -> str:
    bound = [f"x{i}" for i in range(len(prefix))]

    def atom() -> str:
        monomials = [f"{rng.choice(bound)}^{degree}"] + [
            "*".join(rng.choices([*bound, *free], k=rng.randint(1, degree))) for _ in range(2)]
        summands = [f"({rng.choice((-3, -2, -1, 1, 2, 3))})*{m}" for m in monomials]
        relation = rng.choice(("<", "<=", ">", ">=", "="))
        return f"{' + '.join(summands)} {relation} {rng.randint(-4, 4)}"

    def join(left: str, right: str) -> str:
        return f"({left} {rng.choice(('and', 'and', 'or'))} {right})"

    formula = join(join(atom(), atom()), join(atom(), atom()))
    for letter, x in reversed(list(zip(prefix, bound))):
        formula = f"{'ex' if letter == 'e' else 'all'}({x}, {formula})"
    return formula


def problems(seeds: int = 3) -> Iterator[Problem]:
    for name, formula in textbook():
        yield Problem("reals-textbook", name, "ofsf", formula)
    for name, formula in geometry():
        yield Problem("reals-geometry", name, "ofsf", formula)
    for name, formula in many_parameters():
        yield Problem("reals-parameters", name, "ofsf", formula)
    for prefix, free, degree in [("e", "ab", 3), ("a", "ab", 4), ("ee", "ab", 2), ("ae", "a", 2),
                                 ("ee", "a", 3)]:
        for seed in range(seeds):
            name = f"degree-{degree}-{prefix}-{seed}"
            yield Problem("reals-random", name, "ofsf",
                          random_formula(random.Random(name), prefix, free, degree))
