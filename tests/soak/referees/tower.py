"""Dynamic evaluation: polynomials in a tower of quantified variables, for the two fields.

A variable is generic, or a root of a polynomial whose coefficients lie lower in the tower. A
generic one notes each polynomial that was taken not to vanish; its roots are tried later.

A polynomial is an int, or (level, c0, c1, ...) with coefficients of lower levels."""

import itertools
import math

from support import substitute

from .plain import plain
from .referee import Referee


def level(p):
    return p[0] if isinstance(p, tuple) else -1


def coefficients(p, n):
    return list(p[1:]) if level(p) == n else [p]


def polynomial(n, parts):
    while parts and parts[-1] == 0:
        parts = parts[:-1]
    return (n, *parts) if len(parts) > 1 else parts[0] if parts else 0


def add(p, q):
    n = max(level(p), level(q))
    if n < 0:
        return p + q
    pairs = itertools.zip_longest(coefficients(p, n), coefficients(q, n), fillvalue=0)
    return polynomial(n, [add(a, b) for a, b in pairs])


def content(p):
    return math.gcd(*map(content, p[1:])) if isinstance(p, tuple) else abs(p)


def divided(p, d):
    return (p[0], *[divided(c, d) for c in p[1:]]) if isinstance(p, tuple) else p // d


def primitive(p):
    return divided(p, content(p) or 1)


class Variable:
    def __init__(self):
        self.root_of, self.pending, self.seen = None, [], set()

    def note(self, p):
        if p not in self.seen:
            self.seen.add(p)
            self.pending.append(p)


class Tower(Referee):
    STEPS = 30_000

    def truth(self, f, point):
        self.tower = []
        return super().truth(plain(substitute(f, point)), {})

    def choose_factor(self, x, factor, cofactor):
        """Makes x a root of one of the two, and tells whether that is the first."""
        raise NotImplementedError

    def multiply(self, p, q):
        if level(p) < level(q):
            p, q = q, p
        n = level(p)
        if n < 0:
            self.spend(1 + (p.bit_length() + q.bit_length()) // 500)
            return p * q
        right = coefficients(q, n)
        parts = [0] * (len(p) + len(right) - 2)
        for (i, a), (j, b) in itertools.product(enumerate(p[1:]), enumerate(right)):
            if a != 0 and b != 0:
                parts[i + j] = add(parts[i + j], self.multiply(a, b))
        return polynomial(n, parts)

    def value(self, t, point):
        if not isinstance(t, tuple):
            return point[t] if isinstance(t, str) else t
        p, q = self.value(t[1], point), self.value(t[2], point)
        if t[0] == "^":
            return self.multiply(p, self.value(("^", t[1], q - 1), point)) if q else 1
        if t[0] == "*":
            return self.multiply(p, q)
        return add(p, q if t[0] == "+" else self.multiply(q, -1))

    def pseudo_divide(self, p, q):
        """(quotient, remainder) for p times a power of the leading coefficient of q."""
        n, quotient = level(q), 0
        while level(p) == n and len(p) >= len(q):
            step = polynomial(n, [0] * (len(p) - len(q)) + [p[-1]])
            quotient = add(self.multiply(quotient, q[-1]), step)
            p = add(self.multiply(p, q[-1]), self.multiply(q, self.multiply(step, -1)))
        return primitive(quotient), primitive(p)

    def trimmed(self, p, n):
        """p without the leading coefficients in variable n that vanish."""
        parts = coefficients(p, n)
        while parts and self.vanishes(parts[-1]):
            parts.pop()
        return polynomial(n, parts)

    def gcd(self, p, q):
        """p must be trimmed, and have the higher level. A unit is 1."""
        n = level(p)
        while level(q) == n:
            p, q = q, self.trimmed(self.pseudo_divide(p, q)[1], n)
        return p if q == 0 else 1

    def vanishes(self, p):
        n = level(p)
        if n < 0:
            return p == 0
        x = self.tower[n]
        if x.root_of is None:
            p = self.trimmed(p, n)
            if level(p) == n:
                x.note(primitive(p))
            return p == 0
        common = self.gcd(x.root_of, self.trimmed(self.pseudo_divide(p, x.root_of)[1], n))
        if common == 1 or len(common) == len(x.root_of):
            return common != 1
        return self.choose_factor(x, common, self.pseudo_divide(x.root_of, common)[0])
