"""Seeded random formulas, as text. ELIM_TEST_SEED and ELIM_TEST_SCALE vary and lengthen a run."""

import os
import random

from .parse import RELATIONS


def scaled(count):
    return max(1, round(count * float(os.environ.get("ELIM_TEST_SCALE", 1))))


def seeded(name):
    """A source of random numbers of its own for each name."""
    return random.Random(f"{name} {os.environ.get('ELIM_TEST_SEED', 0)}")


class Generator:
    """Draws from `rng`. Override `atom` for a theory whose atoms are no polynomial relations."""

    def __init__(
        self,
        rng,
        relations=RELATIONS,
        degree=1,
        coefficient=3,
        constant=6,
        moduli=(),
        connectives=("and", "and", "or", "or", "impl", "equiv", "not"),
    ):
        self.rng, self.relations, self.degree = rng, relations, degree
        self.coefficient, self.constant = coefficient, constant
        self.moduli, self.connectives = moduli, connectives

    def polynomial(self, names):
        rng, summands = self.rng, []
        for _ in range(rng.randint(1, 3) if names else 0):
            factors = rng.choices(names, k=rng.randint(1, self.degree))
            size = rng.choice((1, rng.randint(1, self.coefficient)))
            summands.append("*".join([f"({rng.choice((-1, 1)) * size})", *factors]))
        return " + ".join([*summands, f"({rng.randint(-self.constant, self.constant)})"])

    def atom(self, names):
        rng = self.rng
        if self.moduli and rng.random() < 0.25:
            name = rng.choice(("cong", "ncong"))
            return f"{name}({self.polynomial(names)}, 0, {rng.choice(self.moduli)})"
        return f"{self.polynomial(names)} {rng.choice(self.relations)} 0"

    def matrix(self, names, atoms):
        """A quantifier-free formula with that many atoms."""
        return self.formula(names, (), atoms)

    def formula(self, free, bound, atoms):
        """A formula in which the names of `bound` are quantified, in order, at random places."""
        rng, names = self.rng, list(free)
        if bound and (atoms == 1 or rng.random() < 0.6):
            body = self.formula([*names, bound[0], bound[0]], bound[1:], atoms)
            return f"{rng.choice(('ex', 'all'))}({bound[0]}, {body})"
        if atoms == 1:
            return self.atom(names)
        connective = rng.choice(self.connectives)
        if connective == "not":
            return f"not({self.formula(names, bound, atoms)})"
        left, split = rng.randint(1, atoms - 1), rng.randint(0, len(bound))
        return (
            f"({self.formula(names, bound[:split], left)}) {connective} "
            f"({self.formula(names, bound[split:], atoms - left)})"
        )


def random_term(rng, leaves, arities, depth):
    """A tree over the function symbols of the dict `arities`."""
    if depth == 0 or not arities or rng.random() < 0.35:
        return rng.choice(leaves)
    symbol = rng.choice(list(arities))
    return (symbol, *(random_term(rng, leaves, arities, depth - 1) for _ in range(arities[symbol])))
