"""Polynomial problems over the reals: families that grow with a size, and random ones."""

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
    for prefix, free, degree in [("e", "ab", 3), ("a", "ab", 4), ("ee", "ab", 2), ("ae", "a", 2),
                                 ("ee", "a", 3)]:
        for seed in range(seeds):
            name = f"degree-{degree}-{prefix}-{seed}"
            yield Problem("reals-random", name, "ofsf",
                          random_formula(random.Random(name), prefix, free, degree))
