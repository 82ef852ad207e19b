"""The meaning of a tree at a point, by brute force."""

import operator
from fractions import Fraction

from .tree import BINDERS, as_tree


class Undefined(ArithmeticError):
    """A term has no value; the atom that holds it is false."""


def divide(a, b):
    if b == 0:
        raise Undefined
    return Fraction(a) / b if isinstance(a, int) else a / b


def modulo(a, m):
    if m == 0:
        raise Undefined
    return a % abs(m)


def congruent(a, b, m):
    return a == b if m == 0 else (a - b) % m == 0


FUNCTIONS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": divide,
    "neg": operator.neg,
    "^": lambda a, n: a ** int(n),
    "abs": abs,
    "min": min,
    "max": max,
    "s": lambda a: a + 1,
    "mod": modulo,
    "div": lambda a, m: (a - modulo(a, m)) // m,
    "list": lambda *items: list(items),
    "not": operator.not_,
    "equiv": operator.eq,
    "impl": operator.le,
    "repl": operator.ge,
}
ATOMS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "cong": congruent,
    "ncong": lambda *operands: not congruent(*operands),
}


def evaluate(tree, point=None, domain=range(-20, 21), reach=range(-100, 101)):
    """The value with the names as in the dict `point`.

    "ex" and "all" range over `domain`. "bex" and "ball" range over `reach`, and raise OverflowError
    if their bound holds at one of its ends.
    """

    def value(t, point):
        if isinstance(t, str):
            return point[t]
        if not isinstance(t, tuple):
            return t.numerator if isinstance(t, Fraction) and t.denominator == 1 else t
        head = t[0]
        if head in ATOMS:
            try:
                return ATOMS[head](*[value(part, point) for part in t[1:]])
            except Undefined:
                return False
        if head in ("and", "or"):
            return (all if head == "and" else any)(value(part, point) for part in t[1:])
        if head not in BINDERS:
            return FUNCTIONS[head](*[value(part, point) for part in t[1:]])
        points = ({**point, t[1]: x} for x in (domain if len(t) == 3 else reach))
        if len(t) == 4:
            if any(value(t[2], {**point, t[1]: end}) for end in (reach[0], reach[-1])):
                raise OverflowError(f"the range of {t[1]} is not within {reach}")
            points = (inner for inner in points if value(t[2], inner))
        return (any if head.endswith("ex") else all)(value(t[-1], inner) for inner in points)

    return value(as_tree(tree), point or {})
