"""The real numbers, by a cylindrical decomposition that grows as the evaluation needs it.

Whether a polynomial vanishes is decided exactly, and the remainder sequences that this takes are
the projection. Any other sign is read from an approximation."""

import decimal
from decimal import Decimal

from support.evaluate import ATOMS

from .tower import Tower, Variable, level, polynomial

DIGITS = 300


def horner(coefficients, x):
    total = 0
    for c in reversed(coefficients):
        total = total * x + c
    return total


class Real(Tower):
    def truth(self, f, point):
        with decimal.localcontext(decimal.Context(prec=DIGITS)):
            return super().truth(f, point)

    def approximate(self, p):
        if level(p) < 0:
            return Decimal(p)
        return horner([self.approximate(c) for c in p[1:]], self.tower[p[0]].at)

    def choose_factor(self, x, factor, cofactor):
        is_first = abs(self.approximate(factor)) < abs(self.approximate(cofactor))
        x.root_of = factor if is_first else cofactor
        return is_first

    def atom(self, f, point):
        p = self.value(f[1], point)
        return ATOMS[f[0]](0 if self.vanishes(p) else self.approximate(p), 0)

    def crossings(self, p):
        """Where the polynomial with these coefficients changes its sign, in order."""
        if len(p) < 3:
            return [-p[0] / p[1]]
        slope, bound = [k * c for k, c in enumerate(p)][1:], 1 + max(map(abs, p)) / abs(p[-1])
        ends = [-2 * bound, *self.crossings(slope), 2 * bound]
        return [
            self.newton(p, slope, low, high)
            for low, high in zip(ends, ends[1:])
            if horner(p, low) * horner(p, high) < 0
        ]

    def newton(self, p, slope, low, high):
        rises, x = horner(p, low) < 0, (low + high) / 2
        while True:
            self.spend(len(p))
            y, gradient = horner(p, x), horner(slope, x)
            low, high = (x, high) if (y < 0) == rises else (low, x)
            step = y / gradient if gradient else high - low
            if min(abs(step), high - low) < Decimal(10) ** -(DIGITS // 2):
                return x - step if gradient and abs(step) <= high - low else x
            x = x - step if low < x - step < high else (low + high) / 2

    def extend(self, basis, p):
        """Adds the roots of p to a list of square-free polynomials that have none in common."""
        n = level(p)
        derivative = polynomial(n, [self.multiply(c, k) for k, c in enumerate(p[1:])][1:])
        for q in (derivative, *basis):
            common = self.gcd(p, q) if level(p) == level(q) == n else 1
            if common != 1:
                p = self.pseudo_divide(p, common)[0]
        if level(p) == n:
            basis.append(p)

    def samples(self, basis):
        """(value, polynomial) for each root, and (value, None) for a generic point between."""
        roots = sorted(
            ((r, p) for p in basis for r in self.crossings([*map(self.approximate, p[1:])])),
            key=lambda root: root[0],
        )
        ends = [r for r, _ in roots] or [0]
        ends = [ends[0] - 1, *ends, ends[-1] + 1] if roots else [0, 1]
        share = Decimal(hash((len(self.tower), 1)) % 2**60 + 2**59) / 2**61
        return [(low + share * (high - low), None) for low, high in zip(ends, ends[1:])] + roots

    def quantifier(self, f, point):
        x, sought, basis = Variable(), f[0] == "ex", []
        inner = point | {f[1]: (len(self.tower), 0, 1)}
        self.tower.append(x)
        found, is_complete = False, False
        while not found and not is_complete:
            for x.at, x.root_of in self.samples(basis):
                found = found or self.holds(f[2], inner) == sought
            is_complete = not x.pending
            while x.pending:
                self.extend(basis, x.pending.pop())
        self.tower.pop()
        return found == sought
